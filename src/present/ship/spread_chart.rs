//! The range of the saving if the load list changes, in a sentence and a picture.

use crate::model::ship::{ListChanges, Spread};
use crate::model::words::counted;
use crate::model::yard::Time;
use crate::present::chart::{Axis, Frame, Ink, Key, Legend, Paint, Rect, Scene, Size, Table};

const BARS: usize = 24;

pub struct SpreadChart<'a> {
    pub spread: &'a Spread,
    pub changes: ListChanges,
    /// The saving with the list as it stands.
    pub unchanged: Time,
}

impl SpreadChart<'_> {
    pub const TITLE: &'static str = "If the list changes";

    pub fn sentence(&self) -> String {
        let [low, middle, high] = [10, 50, 90].map(|percent| saving(self.spread.percentile(percent)));
        format!(
            "If {}% of the containers stay behind and the rest shift by up to {}, the plan saves from {low} to {high} \
             in 8 runs out of 10. The middle of {} is {middle}.",
            self.changes.rolled_percent,
            counted(self.changes.jitter as usize, "place"),
            counted(self.spread.savings().len(), "run"),
        )
    }

    /// Each bar's start in minutes and its count, and the bars' width.
    fn bars(&self) -> (Vec<(f64, usize)>, f64) {
        let (least, most) = (self.spread.percentile(0).minutes(), self.spread.percentile(100).minutes());
        let width = ((most - least) / BARS as f64).max((most.abs() / 80.0).max(0.5));
        let bar = |saved: &Time| (((saved.minutes() - least) / width) as usize).min(BARS - 1);
        let alike = self.spread.savings().chunk_by(|a, b| bar(a) == bar(b));
        (alike.map(|runs| (least + width * bar(&runs[0]) as f64, runs.len())).collect(), width)
    }

    pub fn scene(&self, size: Size) -> Scene {
        let ((bars, width), mut scene) = (self.bars(), Scene::new(Self::TITLE, size));
        let (usual, rare, mark) =
            (Paint::fill(Ink::Accent), Paint::fill(Ink::Other), Paint::stroke(Ink::Text, 1.5).dashed());
        let legend = Legend(vec![
            (Key::Patch(usual), "8 runs out of 10".into()),
            (Key::Line(mark), "With the list as it is".into()),
        ]);
        let ends =
            bars.iter().flat_map(|&(start, _)| [start, start + width]).chain([0.0, self.unchanged.minutes() * 1.03]);
        let across = ends.fold(Axis::whole("Time saved at the berth (minutes)"), Axis::reaching);
        let up = bars.iter().map(|&(_, runs)| runs as f64).fold(Axis::whole("Runs").reaching(0.0), Axis::reaching);
        let frame = Frame::new(Rect::new(0.0, 0.0, size.width, size.height - legend.height(size.width)), across, up);
        frame.draw(&mut scene);
        let (low, high) = (self.spread.percentile(10).minutes(), self.spread.percentile(90).minutes());
        for (start, runs) in bars {
            let (left, top) = frame.place((start, runs as f64));
            let bar = Rect::new(left, top, (frame.x(start + width) - left - 0.5).max(1.0), frame.plot.bottom() - top);
            scene.rect(bar, if start + width > low && start <= high { usual } else { rare });
        }
        let x = frame.x(self.unchanged.minutes());
        scene.line((x, frame.plot.y), (x, frame.plot.bottom()), mark);
        legend.draw(&mut scene);
        scene
    }

    pub fn table(&self) -> Table {
        let row = |percent| vec![format!("{percent}%"), format!("{:.0}", self.spread.percentile(percent).minutes())];
        Table::new(Self::TITLE, &["Share of runs", "Saves at most (min)"], [0, 10, 25, 50, 75, 90, 100].map(row).into())
    }
}

/// `loss` is how much later the ship is loaded after only the moves that pay than after all of them.
pub fn loss_words(loss: &Spread, changes: ListChanges) -> String {
    let minutes = |percent| Time::from_secs(60 * loss.percentile(percent).minutes().round().max(0.0) as i64);
    let outcome = match [50, 90].map(minutes) {
        [_, Time::ZERO] => "as much".into(),
        [Time::ZERO, high] => format!("about as much, and {high} less or worse in 1 run out of 10"),
        [middle, _] => format!("about {middle} less"),
    };
    format!(
        "If the list changes ({}% stay behind, the rest shift by up to {}), the shorter plan saves {outcome}.",
        changes.rolled_percent,
        counted(changes.jitter as usize, "place"),
    )
}

/// To the minute.
fn saving(time: Time) -> String {
    match time.minutes().round() as i64 {
        0 => "nothing".into(),
        minutes @ ..0 => format!("a loss of {}", Time::from_secs(-60 * minutes)),
        minutes => Time::from_secs(60 * minutes).to_string(),
    }
}
