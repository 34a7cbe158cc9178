//! Stage 2 on a worker.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::model::plan::Schedule;
use crate::model::yard::Time;
use crate::runtime::{Pacer, Stop, Task};
use crate::solve::cranes::CraneProblem;
use crate::solve::method::CraneSolver;

#[derive(Serialize, Deserialize)]
pub struct CraneTask {
    /// It must have passed `cranes::validate`.
    pub problem: CraneProblem,
    pub solver: CraneSolver,
    pub seed: u64,
    /// The search ends once it is known whether this makespan can be met.
    pub goal: Option<Time>,
    pub limit: Duration,
}

impl Task for CraneTask {
    /// The best schedule, if it is new. The last report always has one.
    type Report = Option<Schedule>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Option<Schedule>)) {
        let pacer = Pacer::new(self.limit, cancelled, report);
        let mut note = |best: &Schedule| pacer.note(|news| *news = Some(best.clone()));
        let best = self.solver.solve(&self.problem, self.seed, self.goal, &|| pacer.is_over(), &mut note);
        note(&best);
        pacer.send();
    }
}
