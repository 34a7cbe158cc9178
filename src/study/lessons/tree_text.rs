//! The search tree in words. A node's name is a letter, so that every number on the screen counts moves.

use super::tree::{Fate, SearchTree, TurnRule};
use crate::model::words::counted;
use crate::model::yard::Move;

/// How [`SearchTree::next`] chooses from [`SearchTree::waiting_list`].
pub const TURN_RULES: [&str; 3] = [
    "The node with the lowest total.",
    "In a tie, the one with the lowest bound.",
    "Still a tie? The first of them in the list.",
];

/// From 0: A to Z, then AA, AB and so on.
fn letters(number: usize) -> String {
    let front = (number / 26).checked_sub(1).map(letters).unwrap_or_default();
    format!("{front}{}", char::from(b'A' + (number % 26) as u8))
}

impl SearchTree {
    /// Each new bay gets the next letter, and keeps it. One that was seen before is "C again".
    pub fn name(&self, index: usize) -> String {
        match self.nodes[index].fate {
            Fate::Repeat(twin) => format!("{} again", self.name(twin)),
            _ => letters(self.nodes[..index].iter().filter(|node| !node.is_repeat()).count()),
        }
    }

    /// The node in a list of them all, where no two entries are the same.
    pub fn listed(&self, index: usize) -> String {
        let node = &self.nodes[index];
        match node.parent.filter(|_| node.is_repeat()) {
            Some((parent, _)) => format!("{}, from {}", self.name(index), self.name(parent)),
            None => format!("{}: {}", self.name(index), node.fate.name()),
        }
    }

    /// Each waiting node's name, and its moves and bound added up: "1 + 3 = 4".
    pub fn waiting_list(&self) -> Vec<(String, String)> {
        let entry = |index: usize| {
            let node = &self.nodes[index];
            (self.name(index), format!("{} + {} = {}", node.moves, node.bound, node.least_total()))
        };
        self.waiting().map(entry).collect()
    }

    /// The nodes that [`Self::explain`] names, with this one last.
    pub(super) fn named_with(&self, index: usize) -> Vec<usize> {
        let node = &self.nodes[index];
        let twin = if let Fate::Repeat(twin) = node.fate { Some(twin) } else { None };
        node.parent.map(|(parent, _)| parent).into_iter().chain(twin).chain([index]).collect()
    }

    /// How the node was reached, and what became of it.
    pub fn explain(&self, index: usize) -> String {
        let (node, name) = (&self.nodes[index], self.name(index));
        let reached = node.parent.map_or("This is the bay at the start.".into(), |(parent, Move { from, to })| {
            let moved = node.layout.stacks[to].containers.last().map(|container| container.name()).unwrap_or_default();
            format!("From node {}, {moved} went from stack {} to stack {}.", self.name(parent), from + 1, to + 1)
        });
        let (made, total) = (counted(node.moves, "move"), node.least_total());
        let sum = match self.uses_bound {
            true => format!("Node {name} took {made} and has a bound of {}, so its total is {total}.", node.bound),
            false => format!("Node {name} took {made} and has no bound, so its total is {total}."),
        };
        let turn = match node.taken_by {
            Some(TurnRule::LowestTotal) => "It had the lowest total.",
            Some(TurnRule::LowestBound) => "It tied for the lowest total, and had the lowest bound.",
            Some(TurnRule::FirstInList) => "It tied on total and bound, and was first in the list.",
            None => "It waits for its turn.",
        };
        let fate = match node.fate {
            Fate::Waiting | Fate::Opened => format!("{sum} {turn}"),
            Fate::Repeat(twin) => format!("Cut: node {} is the same bay, and took no more moves.", self.name(twin)),
            Fate::Cut => format!(
                "{sum} Cut: no plan through it can be shorter than the plan of {}.",
                counted(self.optimum().unwrap_or(total), "move")
            ),
            Fate::Sorted => {
                format!(
                    "Node {name} is sorted, in {made}. No waiting node had a lower total, so no shorter plan exists."
                )
            }
        };
        format!("{reached} {fate}")
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::study::lessons::tree_bay;

    /// What a learner works out from the list's text and [`TURN_RULES`] alone: the node, and the rule that decides.
    fn reasoned_from(list: &[(String, String)]) -> (String, TurnRule) {
        let figure = |sum: &str, at: usize| sum.split(' ').nth(at).unwrap().parse::<usize>().unwrap();
        let mut left = list.to_vec();
        for (at, rule) in [(4, TurnRule::LowestTotal), (2, TurnRule::LowestBound)] {
            let lowest = left.iter().map(|(_, sum)| figure(sum, at)).min().unwrap();
            left.retain(|(_, sum)| figure(sum, at) == lowest);
            if left.len() == 1 {
                return (left.remove(0).0, rule);
            }
        }
        (left.remove(0).0, TurnRule::FirstInList)
    }

    #[test]
    fn the_stated_rules_predict_every_step_and_each_of_them_is_needed() {
        for uses_bound in [true, false] {
            let (mut tree, mut rules) = (SearchTree::grown(tree_bay(), uses_bound, 0), Vec::new());
            while tree.optimum().is_none() {
                let (name, rule) = reasoned_from(&tree.waiting_list());
                tree = SearchTree::grown(tree_bay(), uses_bound, tree.steps() + 1);
                assert_eq!((tree.name(tree.latest), tree.nodes[tree.latest].taken_by), (name, Some(rule)));
                rules.push(rule);
            }
            assert!(rules.contains(&TurnRule::LowestTotal) && rules.contains(&TurnRule::FirstInList));
            assert_eq!(rules.contains(&TurnRule::LowestBound), uses_bound);
        }
    }

    #[test]
    fn no_two_nodes_are_listed_alike_and_no_name_holds_a_digit() {
        assert_eq!([0, 25, 26, 27, 52].map(letters), ["A", "Z", "AA", "AB", "BA"]);
        for uses_bound in [true, false] {
            let tree = SearchTree::grown(tree_bay(), uses_bound, usize::MAX);
            let entries: HashSet<String> = (0..tree.nodes.len()).map(|index| tree.listed(index)).collect();
            assert_eq!(entries.len(), tree.nodes.len());
            assert!(entries.iter().all(|entry| !entry.contains(|letter: char| letter.is_ascii_digit())));
        }
    }
}
