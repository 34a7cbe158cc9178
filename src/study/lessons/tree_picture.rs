//! The search tree as a picture: a row for each number of moves.

use super::tree::{Fate, SearchTree, TreeNode};
use crate::present::chart::{Anchor, Ink, Key, Label, Legend, Paint, Point, Rect, Scene, Size, Table};

const ROWS: usize = 5;
const ROW: f64 = 48.0;
const TOP: f64 = 30.0;
const MARGIN: f64 = 22.0;
/// A bay that was seen before has no letter, so it needs only this much of a node's width.
const REPEAT_SHARE: f64 = 0.35;

fn paint(fate: Fate) -> Paint {
    match fate {
        Fate::Waiting => Paint::fill(Ink::Surface).outlined(Ink::Accent, 1.5),
        Fate::Opened => Paint::fill(Ink::Accent),
        Fate::Repeat(_) => Paint::fill(Ink::Other),
        Fate::Cut => Paint::fill(Ink::Surface).outlined(Ink::Bad, 1.5),
        Fate::Sorted => Paint::fill(Ink::Good),
    }
}

impl Fate {
    pub fn name(self) -> &'static str {
        match self {
            Self::Waiting => "Waiting",
            Self::Opened => "Opened",
            Self::Repeat(_) => "Seen before",
            Self::Cut => "Cannot be better",
            Self::Sorted => "Sorted",
        }
    }
}

impl SearchTree {
    pub const TITLE: &'static str = "The search tree";

    /// Each node's place, and the width that it has there. Children keep the order of their parents, so that no two
    /// branches cross.
    fn places(&self, width: f64) -> Vec<(Point, f64)> {
        let share = |node: usize| if self.nodes[node].is_repeat() { REPEAT_SHARE } else { 1.0 };
        let mut places = vec![((0.0, 0.0), 0.0); self.nodes.len()];
        let (mut row, mut y) = (vec![0], TOP);
        while !row.is_empty() {
            let shares: f64 = row.iter().map(|&node| share(node)).sum();
            let pitch = ((width - MARGIN) / shares).min(90.0);
            let mut left = MARGIN + (width - MARGIN - pitch * shares) / 2.0;
            for &node in &row {
                let room = pitch * share(node);
                places[node] = ((left + room / 2.0, y), room);
                left += room;
            }
            let children = |parent| {
                (0..self.nodes.len()).filter(move |&node| self.nodes[node].parent.is_some_and(|(own, _)| own == parent))
            };
            row = row.into_iter().flat_map(children).collect();
            y += ROW;
        }
        places
    }

    /// A click picks a node by its index.
    pub fn scene(&self, width: f64, chosen: usize) -> Scene {
        let fates = [Fate::Waiting, Fate::Opened, Fate::Repeat(0), Fate::Cut, Fate::Sorted];
        let legend = Legend(fates.map(|fate| (Key::Patch(paint(fate)), fate.name().into())).into());
        let rows = self.nodes.iter().map(|node| node.moves + 1).fold(ROWS, usize::max);
        let mut scene = Scene::new(Self::TITLE, Size::new(width, ROW * rows as f64 + 16.0 + legend.height(width)));
        scene.label(Label::new((0.0, 8.0), "Moves made").anchor(Anchor::Start));
        (0..rows).for_each(|row| scene.label(Label::new((6.0, TOP + ROW * row as f64), row)));
        let places = self.places(width);
        for (node, &(place, _)) in self.nodes.iter().zip(&places) {
            node.parent.inspect(|&(parent, _)| scene.line(places[parent].0, place, Paint::stroke(Ink::Edge, 0.8)));
        }
        for (index, &(place, room)) in places.iter().enumerate() {
            scene.target(Rect::around(place, room, ROW), index);
        }
        // Those that the chosen node's words name are drawn last, and large enough for their letters in any row.
        let named = self.named_with(chosen);
        for index in (0..self.nodes.len()).filter(|index| !named.contains(index)).chain(named.iter().copied()) {
            let (node, (place, room)) = (&self.nodes[index], places[index]);
            let is_named = !node.is_repeat() && (named.contains(&index) || node.fate == Fate::Sorted);
            let most = if node.is_repeat() { 4.0 } else { 12.0 };
            let radius = (room / 2.0 - 1.0).clamp(if is_named { 11.0 } else { 1.5 }, most);
            self.draw_node(&mut scene, index, place, radius);
            if index == chosen {
                scene.circle(place, radius + 3.0, Paint::stroke(Ink::Text, 1.5));
            }
        }
        legend.draw(&mut scene);
        scene
    }

    fn draw_node(&self, scene: &mut Scene, index: usize, (x, y): Point, radius: f64) {
        let (node, name) = (&self.nodes[index], self.name(index));
        scene.circle((x, y), radius, paint(node.fate));
        if radius < 3.0 + 4.0 * name.len() as f64 {
            return;
        }
        let ink = if matches!(node.fate, Fate::Opened | Fate::Sorted) { Ink::Surface } else { Ink::Text };
        scene.label(Label::new((x, y), name).ink(ink).bold());
        // An opened node's total no longer matters, and its branches would cross it.
        if node.fate != Fate::Opened {
            let beneath = (x, y + radius + 11.0);
            scene.circle(beneath, 6.5, Paint::fill(Ink::Surface));
            scene.label(Label::new(beneath, node.least_total()).ink(Ink::Text));
        }
    }

    pub fn table(&self) -> Table {
        let row = |(index, node): (usize, &TreeNode)| {
            let parent = node.parent.map_or("–".into(), |(parent, _)| self.name(parent));
            let figures = [node.moves, node.bound, node.least_total()].map(|figure| figure.to_string());
            [self.name(index), parent].into_iter().chain(figures).chain([node.fate.name().into()]).collect()
        };
        let head = ["Node", "From node", "Moves made", "Bound", "Total", "State"];
        Table::new(Self::TITLE, &head, self.nodes.iter().enumerate().map(row).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::lessons::tree_bay;

    /// The chart's width on a 390 px phone.
    const PHONE: f64 = 330.0;

    fn is_drawn(scene: &Scene, name: &str) -> bool {
        scene.labels().filter(|label| label.text == name).count() == 1
    }

    #[test]
    fn with_the_bound_every_letter_is_on_its_circle_even_on_a_phone() {
        let tree = SearchTree::grown(tree_bay(), true, usize::MAX);
        let scene = tree.scene(PHONE, 0);
        for index in (0..tree.nodes.len()).filter(|&index| !tree.nodes[index].is_repeat()) {
            assert!(is_drawn(&scene, &tree.name(index)), "{}", tree.name(index));
        }
    }

    #[test]
    fn in_the_largest_tree_each_node_that_the_words_name_is_on_a_circle() {
        let tree = SearchTree::grown(tree_bay(), false, usize::MAX);
        for chosen in (0..tree.nodes.len()).step_by(5) {
            let (scene, words) = (tree.scene(PHONE, chosen), tree.explain(chosen));
            let names = words.split("ode ").skip(1).filter_map(|rest| rest.split([' ', ',', '.']).next());
            let names: Vec<&str> =
                names.filter(|word| word.chars().all(|letter| letter.is_ascii_uppercase())).collect();
            assert!(!names.is_empty() && names.iter().all(|name| is_drawn(&scene, name)), "{words}");
        }
    }
}
