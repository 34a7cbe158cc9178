//! Stage 1 for a batch of bays, on a worker.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Settings;
use super::bay_queue::Duty;
use crate::model::plan::BayStatus;
use crate::model::yard::{Block, Time};
use crate::runtime::{Deadline, Pacer, Stop, Task};
use crate::solve::bay::{self, BayProblem, BaySolution, PackedLayout, Seat, Standing, blank_problem};
use crate::solve::method::BaySolver;

/// A team's search may be decided by a clock alone, so its workers tell their standing this often.
const STANDING_PACE: Duration = Duration::from_millis(20);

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

    /// The time of every move, if several workers can share a search.
    pub fn shared_move_time(&self) -> Option<Time> {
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
    pub(super) duty: Duty,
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
    /// From one of a team. The solution is the plan that leads in it.
    pub(super) standing: Option<Standing>,
}

impl Task for BayTask {
    type Report = Vec<BayNews>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Vec<BayNews>)) {
        let pacer = Pacer::new(self.limit, cancelled, report);
        for &(key, method, ref layout) in self.bays.iter().take_while(|_| !pacer.is_over()) {
            let (method, searched) = (&self.methods[method], self.slice.is_some());
            let note = |solution, finished, standing| {
                pacer.note(|news| {
                    news.pop_if(|last| last.key == key);
                    news.push(BayNews { key, solution, searched, finished, standing });
                });
            };
            let problem = layout.problem(&method.blank);
            let Some(slice) = self.slice.map(Deadline::after) else {
                let first = bay::first_solution(&problem);
                let is_optimal = first.status == BayStatus::Optimal;
                note(first, is_optimal, None);
                continue;
            };
            let interrupted = Cell::new(false);
            let stop = || {
                interrupted.set(pacer.is_over() || slice.has_passed());
                interrupted.get()
            };
            let solve = |seed| method.solver.solve(&problem, seed, &stop, &mut |best| note(best.clone(), false, None));
            let (solution, has_ended, standing) = match self.duty {
                Duty::Alone => (solve(method.seed), true, None),
                Duty::SecondOpinion(raise) => (solve(method.seed.wrapping_add(raise)), false, None),
                Duty::Teamed(seat) => search_in_seat(&problem, method.seed, seat, &stop, &|solution, standing| {
                    note(solution, false, standing);
                    standing.inspect(|_| pacer.send());
                }),
            };
            note(solution, has_ended && !interrupted.get(), standing);
        }
        pacer.send();
    }
}

/// Returns the worker's solution, whether that is the whole search's, and its last standing.
fn search_in_seat(
    problem: &BayProblem,
    seed: u64,
    seat: Seat,
    stop: Stop,
    tell: &dyn Fn(BaySolution, Option<Standing>),
) -> (BaySolution, bool, Option<Standing>) {
    let best = RefCell::new(None);
    let mut on_better = |better: &BaySolution| {
        best.replace(Some(better.clone()));
        tell(better.clone(), None);
    };
    let (mut last, mut next_word) = (None, Deadline::after(STANDING_PACE));
    let mut on_turn = |standing: &Standing| {
        if last.replace(*standing).is_none_or(|last| standing.is_news_after(&last)) || next_word.has_passed() {
            next_word = Deadline::after(STANDING_PACE);
            best.borrow().iter().for_each(|best| tell(best.clone(), Some(*standing)));
        }
    };
    let (solution, has_ended) = bay::solve_in_seat(problem, seed, seat, stop, &mut on_better, &mut on_turn);
    (solution, has_ended, last)
}
