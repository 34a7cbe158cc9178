//! Branch and bound over the choices of rungs, with stage 2's exact search as the judge of what fits.

use std::cell::Cell;
use std::ops::Range;

use super::problem::{Fit, Rung, WindowProblem};
use super::relaxation::{CraneLoad, Relaxation, outweighs};
use crate::runtime::Stop;
use crate::solve::cranes;

/// Stage 2 asks whether to stop about once a millisecond. One hard choice must not take the time of all the others.
const ASKS_FOR_A_CHOICE: u32 = 60;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    WholeBays,
    AllRungs,
}

pub struct Exact<'a> {
    problem: &'a WindowProblem,
    allowed: Vec<Range<usize>>,
    relaxation: Relaxation,
}

struct ExactRun<'a> {
    rungs: Vec<usize>,
    best: &'a mut Fit,
    stop: Stop<'a>,
    stopped: bool,
    on_better: &'a mut dyn FnMut(&Fit),
}

impl<'a> Exact<'a> {
    pub fn new(problem: &'a WindowProblem, scope: Scope) -> Self {
        let allowed = |(job, ladder): (usize, &Vec<Rung>)| {
            let lowest = if scope == Scope::WholeBays { ladder.len() - 1 } else { 1 };
            lowest.max(1).min(problem.reach(job))..problem.reach(job)
        };
        let allowed: Vec<Range<usize>> = problem.ladders.iter().enumerate().map(allowed).collect();
        let offers: Vec<_> =
            problem.ladders.iter().zip(&allowed).map(|(ladder, rungs)| ladder[rungs.clone()].to_vec()).collect();
        Self { problem, allowed, relaxation: Relaxation::new(problem, &offers) }
    }

    /// No choice within the scope is worth more.
    pub fn upper_bound(&self) -> i64 {
        self.relaxation.most_worth(0, CraneLoad::default())
    }

    /// Replaces `best` with each better choice that it finds. `stop` is asked at every choice that is tried.
    pub fn improve(&self, best: &mut Fit, stop: Stop, on_better: &mut dyn FnMut(&Fit)) {
        let rungs = vec![0; self.allowed.len()];
        self.extend(&mut ExactRun { rungs, best, stop, stopped: false, on_better }, 0, CraneLoad::default(), 0);
    }

    /// Tries each job from `first` on as the next one to get work.
    fn extend(&self, run: &mut ExactRun, first: usize, load: CraneLoad, worth: i64) {
        for job in first..self.allowed.len() {
            for rung in self.allowed[job].clone().rev() {
                if run.stopped || !outweighs(worth + self.relaxation.most_worth(job, load), run.best.worth) {
                    return;
                }
                let added = self.problem.ladders[job][rung];
                let Some(load) = self.relaxation.add(load, added.work) else { continue };
                let worth = worth + added.worth;
                if outweighs(worth + self.relaxation.most_worth(job + 1, load), run.best.worth) {
                    run.rungs[job] = rung;
                    if self.may_fit(run, worth) {
                        self.extend(run, job + 1, load, worth);
                    }
                    run.rungs[job] = 0;
                }
            }
        }
    }

    /// More work never shortens a schedule, so a choice that cannot fit rules out all that include it.
    fn may_fit(&self, run: &mut ExactRun, worth: i64) -> bool {
        run.stopped |= (run.stop)();
        let chosen = self.problem.chosen(&run.rungs);
        let window = self.problem.window;
        if run.stopped || cranes::lower_bound(&chosen) > window {
            return false;
        }
        if !outweighs(worth, run.best.worth) {
            return true;
        }
        let asks = Cell::new(0);
        let enough = || asks.replace(asks.get() + 1) >= ASKS_FOR_A_CHOICE || (run.stop)();
        let schedule = cranes::solve(&chosen, 0, Some(window), &enough, &mut |_| ());
        let may_fit = schedule.lower_bound <= window;
        if schedule.makespan <= window {
            *run.best = Fit { rungs: run.rungs.clone(), worth, schedule };
            (run.on_better)(run.best);
        }
        may_fit
    }
}
