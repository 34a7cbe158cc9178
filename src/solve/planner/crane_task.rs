//! Stage 2 on a worker.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::pacer::Pacer;
use crate::model::plan::Schedule;
use crate::model::search::Stop;
use crate::model::yard::Time;
use crate::runtime::{Task, WorkerFailure};
use crate::solve::cranes::CraneProblem;
use crate::solve::paper::CraneSolver;

#[derive(Serialize, Deserialize)]
pub struct CraneTask {
    /// It must have passed `schedule::validate`.
    pub problem: CraneProblem,
    pub solver: CraneSolver,
    pub seed: u64,
    /// The search ends once it is known whether this makespan can be met.
    pub goal: Option<Time>,
    pub limit: Duration,
}

type Search<'a> = &'a dyn Fn(&CraneProblem, u64, Option<Time>, Stop, &mut dyn FnMut(&Schedule)) -> Schedule;

impl Task for CraneTask {
    /// The best schedule, if it is new. The last report always has one.
    type Report = Option<Schedule>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Option<Schedule>)) {
        let search: Search = &|problem, seed, goal, stop, note| self.solver.solve(problem, seed, goal, stop, note);
        self.run_with(search, cancelled, report);
    }
}

impl CraneTask {
    pub fn run_with(&self, search: Search, cancelled: Stop, report: &mut dyn FnMut(Option<Schedule>)) {
        let pacer = Pacer::new(self.limit, cancelled, report);
        let mut note = |best: &Schedule| pacer.note(|news| *news = Some(best.clone()));
        let best = search(&self.problem, self.seed, self.goal, &|| pacer.is_over(), &mut note);
        note(&best);
        pacer.send();
    }
}

pub fn no_schedule() -> WorkerFailure {
    WorkerFailure("it ended with no schedule.".into())
}
