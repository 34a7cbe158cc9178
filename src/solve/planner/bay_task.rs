//! Stage 1 for a batch of bays, on a worker.

use std::cell::Cell;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Settings;
use crate::model::plan::BayStatus;
use crate::model::yard::Block;
use crate::runtime::{Deadline, Pacer, Stop, Task};
use crate::solve::bay::{self, BayProblem, BaySolution, PackedLayout, blank_problem};
use crate::solve::method::BaySolver;

/// All that a bay's search depends on, but for its layout and its time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BayMethod {
    blank: BayProblem,
    solver: BaySolver,
    seed: u64,
}

impl BayMethod {
    pub fn new(block: &Block, settings: &Settings) -> Self {
        Self { blank: blank_problem(block), solver: settings.bay_solver, seed: settings.seed }
    }
}

#[derive(Serialize, Deserialize)]
pub struct BayTask {
    pub(super) methods: Vec<BayMethod>,
    /// Each with the key under which it is reported, and the index of its method.
    pub(super) bays: Vec<(usize, usize, PackedLayout)>,
    /// The time for each bay. With none, it gets the greedy plan and the root bound.
    pub(super) slice: Option<Duration>,
    /// Bays that are not reached in this time are not reported.
    pub(super) limit: Duration,
}

#[derive(Serialize, Deserialize)]
pub struct BayNews {
    pub(super) key: usize,
    pub(super) solution: BaySolution,
    /// It is more than a first plan.
    pub(super) searched: bool,
    /// The search ran to its own end, so more time would change nothing.
    pub(super) finished: bool,
}

impl Task for BayTask {
    type Report = Vec<BayNews>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Vec<BayNews>)) {
        let pacer = Pacer::new(self.limit, cancelled, report);
        for &(key, method, ref layout) in self.bays.iter().take_while(|_| !pacer.is_over()) {
            let method = &self.methods[method];
            let note = |solution, finished| {
                pacer.note(|news| {
                    news.pop_if(|last| last.key == key);
                    news.push(BayNews { key, solution, searched: self.slice.is_some(), finished });
                });
            };
            let problem = layout.problem(&method.blank);
            let interrupted = Cell::new(self.slice.is_none());
            let solution = match self.slice.map(Deadline::after) {
                None => bay::first_solution(&problem),
                Some(slice) => {
                    let stop = || {
                        interrupted.set(pacer.is_over() || slice.has_passed());
                        interrupted.get()
                    };
                    method.solver.solve(&problem, method.seed, &stop, &mut |best| note(best.clone(), false))
                }
            };
            let finished = solution.status == BayStatus::Optimal || !interrupted.get();
            note(solution, finished);
        }
        pacer.send();
    }
}
