//! Chapter 6: a search tree, grown a node at a time by best-first search with chapter 3's bound.

use super::Bound;
use crate::model::yard::{Layout, Move, Rules, Timing};
use crate::solve::bay::BayProblem;

/// Small enough for its whole tree to be drawn, and with a bound that falls short, so that there is something to prove.
pub fn tree_bay() -> BayProblem {
    let layout = Layout::from_orders(&[&[1, 4][..], &[2, 5], &[3]]);
    BayProblem { layout, max_tiers: 3, rules: Rules::CLASSIC, timing: Timing::default() }
}

#[derive(Clone, Debug, PartialEq)]
pub struct TreeNode {
    /// With the move that leads from it. The root has none.
    pub parent: Option<(usize, Move)>,
    pub layout: Layout,
    pub moves: usize,
    /// The moves still needed, at least.
    pub bound: usize,
    pub fate: Fate,
    /// Once it has had its turn.
    pub taken_by: Option<TurnRule>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TurnRule {
    LowestTotal,
    LowestBound,
    FirstInList,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Waiting,
    Opened,
    /// The same bay as this other node, which took no more moves.
    Repeat(usize),
    /// No plan through it is shorter than the one that was found.
    Cut,
    Sorted,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SearchTree {
    problem: BayProblem,
    pub(super) uses_bound: bool,
    /// A node comes after its parent.
    pub nodes: Vec<TreeNode>,
    /// The node that the last step took.
    pub latest: usize,
}

impl TreeNode {
    /// No plan through this node is shorter.
    pub fn least_total(&self) -> usize {
        self.moves + self.bound
    }

    pub fn is_repeat(&self) -> bool {
        matches!(self.fate, Fate::Repeat(_))
    }
}

impl SearchTree {
    /// After so many steps, or at its end if that comes sooner. The bay must be small.
    pub fn grown(problem: BayProblem, uses_bound: bool, steps: usize) -> Self {
        let mut tree = Self { uses_bound, nodes: Vec::new(), latest: 0, problem };
        tree.add(None, tree.problem.layout.clone());
        for _ in 0..steps {
            let Some(next) = tree.next() else { break };
            tree.take(next);
        }
        tree
    }

    /// In the order in which they were made.
    pub fn waiting(&self) -> impl Iterator<Item = usize> {
        (0..self.nodes.len()).filter(|&index| self.nodes[index].fate == Fate::Waiting)
    }

    /// The node that opens next. Nothing may decide this that [`super::TURN_RULES`] does not tell the learner.
    pub fn next(&self) -> Option<usize> {
        self.waiting().min_by_key(|&index| (self.nodes[index].least_total(), self.nodes[index].bound))
    }

    /// The rule that sets the next node before all the others that wait.
    fn deciding_rule(&self, next: usize) -> TurnRule {
        let node = &self.nodes[next];
        let others = self.waiting().filter(|&other| other != next).map(|other| &self.nodes[other]);
        match others.filter(|other| other.least_total() == node.least_total()).map(|other| other.bound).min() {
            None => TurnRule::LowestTotal,
            Some(bound) if bound > node.bound => TurnRule::LowestBound,
            Some(_) => TurnRule::FirstInList,
        }
    }

    pub fn count(&self, fate: Fate) -> usize {
        self.nodes.iter().filter(|node| node.fate == fate).count()
    }

    pub fn steps(&self) -> usize {
        self.count(Fate::Opened) + self.count(Fate::Sorted)
    }

    /// Once it is proven.
    pub fn optimum(&self) -> Option<usize> {
        self.nodes.iter().find(|node| node.fate == Fate::Sorted).map(|node| node.moves)
    }

    fn take(&mut self, index: usize) {
        self.latest = index;
        self.nodes[index].taken_by = Some(self.deciding_rule(index));
        let layout = self.nodes[index].layout.clone();
        if layout.is_sorted(self.problem.rules) {
            self.nodes.iter_mut().filter(|node| node.fate == Fate::Waiting).for_each(|node| node.fate = Fate::Cut);
            self.nodes[index].fate = Fate::Sorted;
            return;
        }
        self.nodes[index].fate = Fate::Opened;
        for step in layout.legal_moves(self.problem.max_tiers, self.problem.rules) {
            self.add(Some((index, step)), layout.after(&[step]));
        }
    }

    fn add(&mut self, parent: Option<(usize, Move)>, layout: Layout) {
        let moves = parent.map_or(0, |(parent, _)| self.nodes[parent].moves + 1);
        let bound = if self.uses_bound {
            Bound::new(&BayProblem { layout: layout.clone(), ..self.problem.clone() }).total()
        } else {
            0
        };
        let twin = self.nodes.iter().position(|node| node.moves <= moves && node.layout == layout);
        self.nodes.push(TreeNode {
            parent,
            layout,
            moves,
            bound,
            fate: twin.map_or(Fate::Waiting, Fate::Repeat),
            taken_by: None,
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::yard::{Recipe, generate};
    use crate::solve::bay::states_to_prove;
    use crate::study::lessons::tests::solved;

    #[test]
    fn the_bound_shrinks_the_tree_and_the_full_solver_needs_less_still() {
        let [with, without] = [true, false].map(|uses_bound| SearchTree::grown(tree_bay(), uses_bound, usize::MAX));
        assert_eq!([with.optimum(), without.optimum()], [Some(4); 2]);
        let sizes = [states_to_prove(&tree_bay(), &|| false).unwrap(), with.nodes.len(), without.nodes.len()];
        assert!(with.nodes[0].bound < 4 && sizes[0] < sizes[1] && 3 * sizes[1] < sizes[2], "{sizes:?}");
        assert!(with.nodes.iter().all(|node| node.fate != Fate::Cut || node.least_total() >= 4));
    }

    #[test]
    fn it_proves_what_the_solver_proves() {
        for seed in 0..40 {
            let recipe =
                Recipe { seed, bays: 1, stacks: 3, max_tiers: 3, fill: 0.55, target_share: 1.0, rules: Rules::CLASSIC };
            let block = generate(&recipe).unwrap();
            let problem = BayProblem::new(&block, block.bays[0].layout().unwrap());
            assert_eq!(
                SearchTree::grown(problem.clone(), true, usize::MAX).optimum(),
                Some(solved(&problem).moves.len())
            );
        }
    }
}
