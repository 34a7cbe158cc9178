//! Stage 1 for a batch of bays, on a worker.

use std::cell::Cell;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Settings;
use crate::model::plan::BayStatus;
use crate::model::yard::{Block, Time};
use crate::runtime::{Deadline, Pacer, Stop, Task};
use crate::solve::bay::{self, BayProblem, BaySolution, PackedLayout, blank_problem};
use crate::solve::method::BaySolver;

/// All that a bay's search depends on, but for its layout and its time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BayMethod {
    pub(super) blank: BayProblem,
    solver: BaySolver,
    pub(super) seed: u64,
}

impl BayMethod {
    pub fn new(block: &Block, settings: &Settings) -> Self {
        Self { blank: blank_problem(block), solver: settings.bay_solver, seed: settings.seed }
    }

    /// The time of every move, if a search can run on several workers.
    pub fn parallel_move_time(&self) -> Option<Time> {
        (self.solver == BaySolver::Auto && self.blank.timing.crane.is_none()).then_some(self.blank.timing.per_move)
    }
}

#[derive(Serialize, Deserialize)]
pub struct BayTask {
    pub(super) methods: Vec<BayMethod>,
    /// Each with the key under which it is reported, and the index of its method.
    pub(super) bays: Vec<(usize, usize, PackedLayout)>,
    /// The time for each bay. With none, it gets the greedy plan and the root bound.
    pub(super) slice: Option<Duration>,
    /// As in [`super::bay_queue::Duty::OtherSeed`].
    pub(super) seed_offset: Option<u64>,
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
            let (method, searched) = (&self.methods[method], self.slice.is_some());
            let note = |solution, finished| {
                pacer.note(|news| {
                    news.pop_if(|last| last.key == key);
                    news.push(BayNews { key, solution, searched, finished });
                });
            };
            let problem = layout.problem(&method.blank);
            let Some(slice) = self.slice.map(Deadline::after) else {
                let first = bay::first_solution(&problem);
                let is_optimal = first.status == BayStatus::Optimal;
                note(first, is_optimal);
                continue;
            };
            let interrupted = Cell::new(false);
            let stop = || {
                interrupted.set(pacer.is_over() || slice.has_passed());
                interrupted.get()
            };
            let seed = method.seed.wrapping_add(self.seed_offset.unwrap_or(0));
            let solution = method.solver.solve(&problem, seed, &stop, &mut |best| note(best.clone(), false));
            note(solution, self.seed_offset.is_none() && !interrupted.get());
        }
        pacer.send();
    }
}
