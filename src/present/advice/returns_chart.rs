//! Rehandles saved against hours worked, and the point of diminishing returns.

use crate::model::plan::Plan;
use crate::model::words::{counted, hours};
use crate::model::yard::Time;
use crate::present::chart::{Axis, Guide, Ink, LineChart, Scene, Series, Size, Stroke, Table};
use crate::solve::window::ReturnPoint;

/// As a share of the whole saving. A curve that rises less above its chord looks straight.
const LEAST_BEND: f64 = 0.1;

pub struct ReturnsChart<'a> {
    pub plan: &'a Plan,
    pub curve: &'a [ReturnPoint],
}

impl ReturnsChart<'_> {
    pub const TITLE: &'static str = "Rehandles saved by hours worked";

    /// Where an hour's work begins to save less than the block's average: the corner farthest above the chord.
    fn knee(&self) -> Option<ReturnPoint> {
        let [_, corners @ .., end] = self.curve else { return None };
        let lead = |point: &ReturnPoint| point.saved - end.saved * point.work.secs() / end.work.secs();
        corners
            .iter()
            .copied()
            .filter(|corner| lead(corner) > LEAST_BEND * end.saved)
            .max_by(|a, b| lead(a).total_cmp(&lead(b)))
    }

    fn planned(&self) -> ReturnPoint {
        let (block, bays) = (&self.plan.block, &self.plan.bays);
        let given: Time =
            block.bays.iter().zip(bays).filter(|(bay, _)| bay.layout().is_none()).map(|(_, plan)| plan.work).sum();
        let cleared = block.blocking() as f64 - self.plan.blocking_after() as f64;
        ReturnPoint {
            work: bays.iter().map(|bay| bay.work).sum(),
            saved: cleared + given.secs() / block.timing.per_move.secs(),
        }
    }

    pub fn scene(&self, size: Size) -> Scene {
        let place = |point: &ReturnPoint| (point.work.secs(), point.saved);
        let (across, up) = (Axis::time("Work, all cranes together"), Axis::whole("Rehandles saved"));
        let mut chart = LineChart::new(Self::TITLE, across.reaching(0.0), up.reaching(0.0));
        chart.series.push(Series::new(
            "Best work first",
            Ink::Edge,
            Stroke::Line,
            self.curve.iter().map(place).collect(),
        ));
        chart.series.push(Series::new("This plan", Ink::Accent, Stroke::Dots, vec![place(&self.planned())]));
        chart.guides.extend(self.knee().map(|knee| Guide::upright("Returns diminish", knee.work.secs(), Ink::Warning)));
        chart.scene(size)
    }

    pub fn table(&self) -> Table {
        let row = |pair: &[ReturnPoint]| {
            let rate = (pair[1].saved - pair[0].saved) / hours(pair[1].work - pair[0].work);
            vec![pair[1].work.to_the_second(), format!("{:.0}", pair[1].saved), format!("{rate:.1}")]
        };
        let head = ["Work, all cranes together", "Rehandles saved", "Saved an hour since the row above"];
        Table::new(Self::TITLE, &head, self.curve.windows(2).map(row).collect())
    }

    /// What the curve says, and how it was reached.
    pub fn caption(&self) -> String {
        let (end, blocking) = (self.curve.last().copied().unwrap_or_default(), self.plan.block.blocking());
        let mut caption = match self.knee() {
            Some(knee) => format!(
                "The first {} of work saves {}, and the other {} saves {:.0} more. The curve takes the most rewarding \
                 moves first, and leaves out travel.",
                knee.work,
                match self.plan.block.bays.iter().all(|bay| bay.layout().is_some()) {
                    true => format!("{:.0} of the {}", knee.saved, counted(blocking, "rehandle")),
                    false => counted(knee.saved.round() as usize, "rehandle"),
                },
                end.work - knee.work,
                end.saved - knee.saved
            ),
            None if end.saved == 0.0 && blocking > 0 => "No move was found that saves a rehandle.".into(),
            None if end.saved == 0.0 => "There are no rehandles to save.".into(),
            None => "Every hour of work saves about as much as the last.".into(),
        };
        if self.plan.block.bays.iter().any(|bay| bay.layout().is_none()) {
            let per_move = self.plan.block.timing.per_move.exactly();
            caption += &format!(" A bay given only as work counts one rehandle for each {per_move} of it.");
        }
        caption
    }
}
