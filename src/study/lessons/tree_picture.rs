//! The search tree as a picture: a row for each number of moves.

use super::tree::{Fate, SearchTree};
use crate::present::chart::{Anchor, Ink, Key, Label, Legend, Paint, Point, Rect, Scene, Size, Table};

const ROWS: usize = 5;
const ROW: f64 = 48.0;
const MARGIN: f64 = 22.0;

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

    /// Each row is spread evenly, with children in the order of their parents, so that no two branches cross.
    fn places(&self, width: f64) -> Vec<(Point, f64)> {
        let mut places = vec![((0.0, 0.0), 0.0); self.nodes.len()];
        let (mut row, mut y) = (vec![0], 30.0);
        while !row.is_empty() {
            let pitch = ((width - MARGIN) / row.len() as f64).min(90.0);
            let left = MARGIN + (width - MARGIN - pitch * row.len() as f64) / 2.0;
            row.iter()
                .enumerate()
                .for_each(|(at, &node)| places[node] = ((left + (at as f64 + 0.5) * pitch, y), pitch));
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
        let mut scene = Scene::new(Self::TITLE, Size::new(width, ROW * rows as f64 + 4.0 + legend.height(width)));
        scene.label(Label::new((0.0, 8.0), "Moves made").anchor(Anchor::Start));
        (0..rows).for_each(|row| scene.label(Label::new((6.0, 30.0 + ROW * row as f64), row)));
        let places = self.places(width);
        for (node, &(place, _)) in self.nodes.iter().zip(&places) {
            node.parent.inspect(|&(parent, _)| scene.line(places[parent].0, place, Paint::stroke(Ink::Edge, 0.8)));
        }
        for (index, (node, &(place, pitch))) in self.nodes.iter().zip(&places).enumerate() {
            let is_repeat = matches!(node.fate, Fate::Repeat(_));
            let radius = (pitch / 2.0 - 1.0)
                .clamp(if node.fate == Fate::Sorted { 5.0 } else { 1.5 }, if is_repeat { 6.0 } else { 12.0 });
            scene.circle(place, radius, paint(node.fate));
            if radius >= 7.0 {
                let ink = if matches!(node.fate, Fate::Opened | Fate::Sorted) { Ink::Surface } else { Ink::Text };
                scene.label(Label::new(place, node.least_total()).ink(ink).bold());
            }
            if index == chosen {
                scene.circle(place, radius + 3.5, Paint::stroke(Ink::Text, 1.5));
            }
            scene.target(Rect::around(place, pitch, ROW), index);
        }
        legend.draw(&mut scene);
        scene
    }

    pub fn table(&self) -> Table {
        let row = |(index, node): (usize, &super::tree::TreeNode)| {
            let parent = node.parent.map_or("–".into(), |(parent, _)| (parent + 1).to_string());
            vec![
                (index + 1).to_string(),
                parent,
                node.moves.to_string(),
                node.bound.to_string(),
                node.fate.name().into(),
            ]
        };
        Table::new(
            Self::TITLE,
            &["Node", "From node", "Moves made", "Bound", "State"],
            self.nodes.iter().enumerate().map(row).collect(),
        )
    }
}
