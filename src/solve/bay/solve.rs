//! A bay's whole search: the fewest moves, and then the least crane time.
//!
//! Effort is counted, never timed, so the course of a search depends only on the problem and the seed.

use super::exact::{FewestMoves, LeastTime, root_bound};
use super::incumbent::Incumbent;
use super::portfolio::{PortfolioSettings, WorkerId, WorkerReport, minimise_moves, run_worker};
use super::unsortable::{hasten_unsortable, salvage};
use super::{BayProblem, BaySolution};
use crate::model::yard::{Time, Timing};
use crate::runtime::Stop;
use crate::solve::effort::{Effort, Halted, Meter, SLICE};

/// No plan sorts the bay in fewer moves. Zero if counting shows that none sorts it at all.
pub fn lower_bound_moves(problem: &BayProblem) -> usize {
    root_bound(&problem.simplified()).unwrap_or(0)
}

/// The states that the exact search looks at, with no help from the heuristic, to find the fewest moves and prove them.
pub fn states_to_prove(problem: &BayProblem, stop: Stop) -> Option<usize> {
    let problem = &problem.simplified();
    let mut search = FewestMoves::new(problem, root_bound(problem)?, 0);
    while search.advance(stop).ok()?.is_none() {}
    Some(search.states_judged())
}

/// A greedy plan and the root bound, at once.
pub fn first_solution(problem: &BayProblem) -> BaySolution {
    Incumbent::new(&problem.simplified(), 0, &mut |_| {}).best
}

/// Searches until it has a proof or is stopped. It reports the first solution, and then each better plan or bound.
pub fn solve(problem: &BayProblem, seed: u64, stop: Stop, on_better: &mut dyn FnMut(&BaySolution)) -> BaySolution {
    solve_with(problem, seed, &PortfolioSettings::default(), stop, on_better)
}

pub(super) fn solve_with(
    problem: &BayProblem,
    seed: u64,
    settings: &PortfolioSettings,
    stop: Stop,
    on_better: &mut dyn FnMut(&BaySolution),
) -> BaySolution {
    let problem = &problem.simplified();
    let by_moves = BayProblem { timing: Timing { crane: None, ..problem.timing }, ..problem.clone() };
    let mut known = Incumbent::new(problem, seed, on_better);
    if known.is_unsortable() {
        salvage(&mut known, &by_moves, settings, stop);
    } else {
        minimise_moves(&mut known, &by_moves, settings, stop, Effort::MAX);
    }
    if problem.timing.crane.is_some() && !stop() {
        if known.is_unsortable() {
            hasten_unsortable(&mut known, stop);
        } else {
            minimise_time(&mut known, stop);
        }
    }
    known.best
}

/// One worker's part of `solve`, for a bay with no crane motion. A [`super::PortfolioResult`] adds up the workers' reports.
pub fn solve_as_worker(
    problem: &BayProblem,
    seed: u64,
    id: WorkerId,
    stop: Stop,
    on_report: &mut dyn FnMut(WorkerReport),
) {
    let (problem, settings) = (&problem.simplified(), &PortfolioSettings::default());
    let mut ignore = |_: &BaySolution| {};
    let mut known = Incumbent::new(problem, seed, &mut ignore);
    if known.is_unsortable() {
        salvage(&mut known, problem, settings, stop);
        on_report(WorkerReport::unsplit(known.best, !stop()));
    } else {
        run_worker(&mut known, id, settings, stop, on_report);
    }
}

/// Searches under ever higher limits on crane time. Each limit that holds no plan becomes the bound.
fn minimise_time(known: &mut Incumbent, stop: Stop) {
    const INSTANT: Time = Time::from_millis(1);
    /// Longer plans are seldom proven, and gain more from polishing.
    const SHORT_PLAN: usize = 20;
    let mut search = LeastTime::new(known.problem);
    let polishing = if known.best.moves.len() <= SHORT_PLAN { SLICE / 16 } else { 4 * SLICE };
    let mut spent = 0;
    while !known.is_optimal() {
        let limit = (known.best.lower_bound + search.stride()).min(known.best.work - INSTANT);
        let pause = || {
            known.polish(polishing);
            known.is_optimal() || stop()
        };
        let mut meter = Meter::resume(spent, pause);
        let outcome = search.plan_within(limit, &mut meter);
        spent = meter.spent;
        drop(meter);
        match outcome {
            Ok(Some(moves)) => known.offer(moves),
            Ok(None) => known.prove_time(limit + INSTANT),
            Err(Halted) => return,
        }
    }
}
