//! The search for a short window, on a worker.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Backlog;
use super::problem::{Fit, WindowProblem};
use super::search::WindowSearch;
use crate::model::plan::UncheckedPlan;
use crate::model::yard::Time;
use crate::runtime::{Pacer, Stop, Task};
use crate::solve::cranes::CraneProblem;

#[derive(Serialize, Deserialize)]
pub struct WindowTask {
    pub backlog: Backlog,
    /// Stage 2 for the work in full, with each fleet that may be used, largest first.
    pub fleets: Vec<CraneProblem>,
    pub window: Time,
    pub seed: u64,
    pub limit: Duration,
}

impl Task for WindowTask {
    /// The best plan that fits, if it is new.
    type Report = Option<UncheckedPlan>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Option<UncheckedPlan>)) {
        let pacer = Pacer::new(self.limit, cancelled, report);
        let stop = || pacer.is_over();
        let ladders = self.backlog.ladders(self.limit / 2, &stop);
        let rungs: Vec<_> = ladders.iter().map(|ladder| ladder.rungs.clone()).collect();
        let problem = |whole| WindowProblem { whole, ladders: rungs.clone(), window: self.window };
        let fleets: Vec<_> = self.fleets.into_iter().map(problem).collect();
        let search = WindowSearch {
            rehandle_worth: self.backlog.rehandle_worth(),
            seed: self.seed,
            stop_annealing: &|| stop() || pacer.remaining() < self.limit / 4,
            stop: &stop,
        };
        let mut note = |fit: &Fit| {
            let bays = self.backlog.plans(&ladders, &fit.rungs);
            pacer.note(|news| *news = Some(UncheckedPlan { bays, schedule: fit.schedule.clone() }));
        };
        search.run(&fleets, &mut note).inspect(note);
        pacer.send();
    }
}
