//! Each crane's share of work, travel and waiting.

use super::CraneDay;
use crate::present::chart::{Anchor, Ink, Key, Label, Legend, Paint, Rect, Scene, Size, Table};

const ROW: f64 = 24.0;
const NAME_WIDTH: f64 = 62.0;
const FIGURES_WIDTH: f64 = 156.0;
const TRAVEL: Paint = Paint::fill(Ink::Text);
const WAITING: Paint = Paint::fill(Ink::Other);

pub struct SharesChart(pub Vec<CraneDay>);

impl SharesChart {
    pub const TITLE: &str = "Each crane's time";

    pub fn scene(&self, width: f64) -> Scene {
        let legend = Legend(vec![
            (Key::Patch(Paint::fill(Ink::Series(0))), "Work, in the crane's colour".into()),
            (Key::Patch(TRAVEL), "Travel".into()),
            (Key::Patch(WAITING), "Waiting".into()),
        ]);
        let height = ROW * (self.0.len() + 1) as f64 + legend.height(width);
        let mut scene = Scene::new(Self::TITLE, Size::new(width, height));
        let figures = |scene: &mut Scene, y, texts: [String; 3], ink| {
            for (columns_after, text) in [2.0, 1.0, 0.0].into_iter().zip(texts) {
                scene.label(
                    Label::new((width - columns_after * FIGURES_WIDTH / 3.0, y), text).anchor(Anchor::End).ink(ink),
                );
            }
        };
        figures(&mut scene, ROW / 2.0, ["Work", "Travel", "Waiting"].map(String::from), Ink::Muted);
        for (crane, day) in self.0.iter().enumerate() {
            let (y, mut x) = (ROW * (crane as f64 + 1.5), NAME_WIDTH);
            scene.label(Label::new((0.0, y), format!("Crane {}", crane + 1)).anchor(Anchor::Start).ink(Ink::Text));
            for (share, paint) in day.shares().into_iter().zip([Paint::fill(Ink::Series(crane)), TRAVEL, WAITING]) {
                let length = (width - NAME_WIDTH - FIGURES_WIDTH).max(0.0) * share / 100.0;
                scene.rect(Rect::new(x, y - 7.0, length, 14.0), paint);
                x += length;
            }
            figures(&mut scene, y, day.shares().map(|share| format!("{share:.1}%")), Ink::Text);
        }
        legend.draw(&mut scene);
        scene
    }

    pub fn table(&self) -> Table {
        let row = |(number, day): (usize, &CraneDay)| {
            let times = [day.work, day.travel, day.waiting].map(|time| time.to_the_second());
            [number.to_string()]
                .into_iter()
                .chain(times)
                .chain(day.shares().map(|share| format!("{share:.1}")))
                .collect()
        };
        let head = ["Crane", "Work", "Travel", "Waiting", "Work (%)", "Travel (%)", "Waiting (%)"];
        Table::new(Self::TITLE, &head, (1..).zip(&self.0).map(row).collect())
    }
}
