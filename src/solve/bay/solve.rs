//! Shares a bay's effort between the exact searches and the heuristic.
//!
//! Effort is counted, never timed, so the course of a search depends only on the problem and the seed.

use super::exact::{FewestMoves, LeastTime, Reachable, Survey, root_bound};
use super::heuristic::Improver;
use super::incumbent::Incumbent;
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
    let (mut search, mut meter) = (FewestMoves::new(problem, 0), Meter::new(stop));
    let mut length = root_bound(problem)?;
    while search.plan_of(length, &mut meter).ok()?.is_none() {
        length += 1;
    }
    Some(search.states_judged())
}

/// A greedy plan and the root bound, at once.
pub fn first_solution(problem: &BayProblem) -> BaySolution {
    Incumbent::new(&problem.simplified(), 0, &mut |_| {}).best
}

/// Searches until it has a proof or is stopped. It reports the first solution, and then each better plan or bound.
pub fn solve(problem: &BayProblem, seed: u64, stop: Stop, on_better: &mut dyn FnMut(&BaySolution)) -> BaySolution {
    let problem = &problem.simplified();
    let by_moves = BayProblem { timing: Timing { crane: None, ..problem.timing }, ..problem.clone() };
    let mut known = Incumbent::new(problem, seed, on_better);
    if known.is_unsortable() {
        salvage(&mut known, &by_moves, stop);
    } else {
        minimise_moves(&mut known, &by_moves, stop, Effort::MAX);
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

/// Iterative deepening, which pauses after each slice for the other searches to take their turns.
pub(super) fn minimise_moves(known: &mut Incumbent, by_moves: &BayProblem, stop: Stop, most_effort: Effort) {
    let is_finished = |known: &Incumbent| {
        known.fewest_moves == Some(known.bound_moves) || known.is_optimal() || known.is_unsortable()
    };
    if is_finished(known) {
        return;
    }
    let mut search = FewestMoves::new(by_moves, known.seed);
    let mut rivals = Rivals { by_moves, improver: None, reachable: None, is_surveyed: false, slices: 0, effort: 0 };
    // Short rounds add up to a slice between them, so the count of effort outlives each round.
    let mut spent = 0;
    while !is_finished(known) {
        let length = known.bound_moves;
        let pause = || {
            rivals.take_turns(known, stop);
            is_finished(known) || rivals.effort > most_effort || stop()
        };
        let mut meter = Meter::resume(spent, pause);
        let outcome = search.plan_of(length, &mut meter);
        spent = meter.spent;
        drop(meter);
        match outcome {
            Ok(Some(moves)) => known.offer(moves),
            Ok(None) => known.prove_moves(length + 1),
            Err(Halted) => return,
        }
    }
}

/// The searches that run in the pauses of iterative deepening. An easy bay is done before they are even built.
struct Rivals<'a> {
    by_moves: &'a BayProblem,
    improver: Option<Improver>,
    reachable: Option<Reachable>,
    is_surveyed: bool,
    /// How many slices iterative deepening has had.
    slices: u64,
    /// The effort of all the searches together.
    effort: Effort,
}

impl Rivals<'_> {
    fn take_turns(&mut self, known: &mut Incumbent, stop: Stop) {
        self.slices += 1;
        let effort = self.heuristic_effort(known);
        self.effort += SLICE + effort;
        let improver = self.improver.get_or_insert_with(|| Improver::new(self.by_moves, known.seed));
        if let Some(moves) = improver.advance(effort, known.bound_moves, stop) {
            known.offer(moves);
        }
        known.polish(effort / 8);
        if known.fewest_moves.is_some() || self.is_surveyed {
            self.reachable = None;
            return;
        }
        let reachable = self.reachable.get_or_insert_with(|| Reachable::new(self.by_moves));
        let survey = reachable.advance(4 * SLICE);
        self.effort += 4 * SLICE;
        self.is_surveyed = survey != Survey::Unfinished;
        if self.is_surveyed {
            known.offer(reachable.best_plan());
        }
        match (survey, known.fewest_moves) {
            (Survey::Complete, Some(moves)) => known.prove_moves(moves),
            (Survey::Complete, None) => known.prove_unsortable(),
            _ => {}
        }
    }

    /// The heuristic's effort for each slice of exact search. It grows with a guess at the slices that a proof needs:
    /// each move of the gap multiplies the work so far by about the number of stacks.
    fn heuristic_effort(&self, known: &Incumbent) -> Effort {
        let Some(moves) = known.fewest_moves else { return 4 * SLICE };
        let growth = self.by_moves.layout.stacks.len() as u64;
        let needed = self.slices.saturating_mul(growth.saturating_pow((moves - known.bound_moves) as u32));
        match needed {
            ..100_000 => SLICE / 4,
            100_000..2_000_000 => SLICE,
            2_000_000..50_000_000 => 4 * SLICE,
            _ => 24 * SLICE,
        }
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
