//! The loading model, on a worker.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::model::ship::{ListChanges, Loadings, Spread, Terminal, YardToLoad};
use crate::runtime::{Pacer, Stop, Task};

#[derive(Serialize, Deserialize)]
pub struct LoadingTask {
    pub yards: [YardToLoad; 2],
    pub terminal: Terminal,
    /// Without them, only the totals come back.
    pub wants_lifts: bool,
}

impl Task for LoadingTask {
    type Report = Loadings;

    fn run(self, _: Stop, report: &mut dyn FnMut(Loadings)) {
        let mut loadings = Loadings::of(&self.yards, &self.terminal);
        if !self.wants_lifts {
            loadings.without.lifts.clear();
            loadings.with.lifts.clear();
        }
        report(loadings);
    }
}

#[derive(Serialize, Deserialize)]
pub struct ChangesTask {
    pub yards: [YardToLoad; 2],
    pub terminal: Terminal,
    pub changes: ListChanges,
    /// The runs that do not fit in this time are left out.
    pub limit: Duration,
}

impl Task for ChangesTask {
    type Report = Option<Spread>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Option<Spread>)) {
        let pacer = Pacer::new(self.limit, cancelled, report);
        let runs = self.changes.savings(&self.yards, &self.terminal).enumerate();
        let spread = Spread::of(runs.take_while(|&(run, _)| run == 0 || !pacer.is_over()).map(|(_, saved)| saved));
        pacer.note(|news| *news = spread);
        pacer.send();
    }
}
