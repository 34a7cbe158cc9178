//! One worker's runners, and the order in which it advances them.
//!
//! The order changes the time taken, but not the winner. A worker never waits, and runs what the proof needs before
//! what it may not need. So several workers take at most about twice as long as one, however unevenly the work falls.

use super::heuristic_runner::{HeuristicRunner, ProofStatus};
use super::opening::Opening;
use super::progress::{CandidatePlan, ENDED, PortfolioProgress, RunnerPosition};
use super::report::WorkerReport;
use super::runner::{Runner, SUBPROBLEMS, WorkerId};
use super::settings::PortfolioSettings;
use crate::model::yard::Move;
use crate::runtime::Stop;
use crate::solve::bay::exact::FewestMoves;
use crate::solve::bay::incumbent::Incumbent;
use crate::solve::bay::problem::BayProblem;
use crate::solve::effort::{Effort, Halted, SLICE};

/// A heuristic's clock gains this with each quantum: a subproblem's part of one slice of the exact search.
const TICK: Effort = SLICE / SUBPROBLEMS as Effort;

/// The whole search on one worker, which gives up after about `most_effort`.
pub fn minimise_moves(
    known: &mut Incumbent,
    by_moves: &BayProblem,
    settings: &PortfolioSettings,
    stop: Stop,
    most_effort: Effort,
) {
    let Some(mut worker) = PortfolioWorker::start(known, by_moves, WorkerId::ALONE, settings, stop) else { return };
    while worker.effort() <= most_effort && worker.advance(known, stop) {}
}

/// One worker's part of the search, with a report after each quantum. Only the reports of all workers together may
/// show that the search is over, so it may run until it is stopped.
pub fn run_worker(
    known: &mut Incumbent,
    id: WorkerId,
    settings: &PortfolioSettings,
    stop: Stop,
    on_report: &mut dyn FnMut(WorkerReport),
) {
    let Some(mut worker) = PortfolioWorker::start(known, known.problem, id, settings, stop) else {
        return on_report(WorkerReport::unsplit(known.best.clone(), known.has_fewest_moves() && !stop()));
    };
    while worker.advance(known, stop) {
        on_report(worker.report(known));
    }
    on_report(worker.report(known));
}

struct PacedHeuristic<'a> {
    runner: Runner,
    search: HeuristicRunner<'a>,
    /// Its next quantum is due once the worker's exact runners have spent more than this.
    due_after: Effort,
}

pub struct PortfolioWorker<'a> {
    settings: &'a PortfolioSettings,
    subproblems: Vec<(Runner, FewestMoves)>,
    heuristics: Vec<PacedHeuristic<'a>>,
    has_second_heuristic: bool,
    /// Since the opening.
    exact_effort: Effort,
    /// As the opening left it. The heuristics are told nothing later.
    proof: ProofStatus,
    /// Other workers' runners stay where the opening left them.
    progress: PortfolioProgress,
}

impl<'a> PortfolioWorker<'a> {
    /// Runs the opening. `None` if the search ends in it, or is stopped.
    pub fn start(
        known: &mut Incumbent,
        by_moves: &'a BayProblem,
        id: WorkerId,
        settings: &'a PortfolioSettings,
        stop: Stop,
    ) -> Option<Self> {
        let Opening { exact, heuristic, proof } = Opening::run(known, by_moves, settings, stop)?;
        let start = RunnerPosition { threshold: proof.bound, clock: exact.effort };
        let mut progress = PortfolioProgress::after_opening(start, heuristic.fewest_moves);
        // Only sorted plans are ranked by their clocks, so only one runner may find plans that do not sort the bay.
        let second = heuristic.fewest_moves.map(|moves| HeuristicRunner::new(by_moves, !known.seed, Some(moves)));
        let has_second_heuristic = second.is_some();
        if !has_second_heuristic {
            progress.set_position(Runner::SecondHeuristic, RunnerPosition { clock: ENDED, ..start });
        }
        let heuristics = [(Runner::MainHeuristic, Some(heuristic)), (Runner::SecondHeuristic, second)]
            .into_iter()
            .filter(|&(runner, _)| id.runs(runner))
            .filter_map(|(runner, search)| Some(PacedHeuristic { runner, search: search?, due_after: 0 }))
            .collect();
        let subproblems = Runner::exact()
            .filter(|&runner| id.runs(runner))
            .map(|runner| (runner, exact.subproblem(runner.index(), SUBPROBLEMS)))
            .collect();
        Some(Self { settings, subproblems, heuristics, has_second_heuristic, exact_effort: 0, proof, progress })
    }

    /// What its runners have spent, each with its part of the opening.
    pub fn effort(&self) -> Effort {
        let exact = self.subproblems.iter().map(|(_, search)| search.effort);
        exact.chain(self.heuristics.iter().map(|heuristic| heuristic.search.effort)).sum()
    }

    pub fn report(&self, known: &Incumbent) -> WorkerReport {
        WorkerReport { solution: known.best.clone(), progress: self.progress, is_final: self.is_over(known) }
    }

    fn is_over(&self, known: &Incumbent) -> bool {
        self.progress.is_decided() || known.is_unsortable()
    }

    /// Runs one quantum of one runner. Returns false if the worker has nothing left to do, or was stopped.
    pub fn advance(&mut self, known: &mut Incumbent, stop: Stop) -> bool {
        if self.is_over(known) {
            return false;
        }
        let is_due = |heuristic: usize| self.heuristics[heuristic].due_after < self.exact_effort;
        let outcome = match (self.next_subproblem(), self.next_heuristic()) {
            (Some(_), Some(heuristic)) if is_due(heuristic) => self.advance_heuristic(heuristic, known, stop),
            (Some(subproblem), _) => self.advance_subproblem(subproblem, known, stop),
            // Even if it is past this worker's leader, since another worker may have a better one with a later clock.
            (None, Some(heuristic)) => self.advance_heuristic(heuristic, known, stop),
            (None, None) => return false,
        };
        known.prove_moves(self.progress.bound());
        outcome.is_ok()
    }

    /// The lowest threshold, and then the earliest clock.
    fn next_subproblem(&self) -> Option<usize> {
        let runners = self.subproblems.iter().map(|&(runner, _)| runner).enumerate();
        let needed = runners.filter(|&(_, runner)| self.progress.needs(runner));
        needed.min_by_key(|&(_, runner)| self.progress.position(runner)).map(|(index, _)| index)
    }

    fn next_heuristic(&self) -> Option<usize> {
        (0..self.heuristics.len()).min_by_key(|&index| self.heuristics[index].due_after)
    }

    fn advance_subproblem(&mut self, index: usize, known: &mut Incumbent, stop: Stop) -> Result<(), Halted> {
        let (runner, search) = &mut self.subproblems[index];
        let (runner, began) = (*runner, search.effort);
        let plan = search.advance(stop)?;
        self.exact_effort += search.effort - began;
        let (threshold, clock) = (search.threshold, if plan.is_some() { ENDED } else { search.effort });
        self.progress.set_position(runner, RunnerPosition { threshold, clock });
        match plan {
            Some(plan) if plan.len() == threshold => self.enter(plan, began, runner, known),
            // A subproblem that has run ahead of other workers' may meet a plan below its threshold. One worker would
            // not find that plan, so it must not win.
            Some(plan) => known.offer(plan),
            None => {}
        }
        Ok(())
    }

    fn advance_heuristic(&mut self, index: usize, known: &mut Incumbent, stop: Stop) -> Result<(), Halted> {
        let runner = self.heuristics[index].runner;
        let (position, effort) = (self.progress.position(runner), self.quantum_of(&self.heuristics[index]));
        let outcome = self.heuristics[index].search.advance(effort, self.proof.bound, stop);
        // A quantum that was cut short is not the one that other runs make.
        let is_cut_short = stop();
        for plan in outcome.plans {
            match !is_cut_short && known.problem.is_sorted_by(&plan) {
                true => self.enter(plan, position.clock, runner, known),
                false => known.offer(plan),
            }
        }
        self.heuristics[index].search.conclude(known, effort, outcome.is_proven);
        if outcome.is_proven {
            self.progress.prove(known.bound_moves);
        }
        if is_cut_short {
            return Err(Halted);
        }
        self.progress.set_position(runner, RunnerPosition { clock: position.clock + TICK, ..position });
        self.heuristics[index].due_after += self.exact_effort_between(effort);
        Ok(())
    }

    /// The runner's part of the pace.
    fn quantum_of(&self, heuristic: &PacedHeuristic) -> Effort {
        let pace = heuristic.search.pace(self.proof, self.settings);
        let of_second = match pace {
            _ if !self.has_second_heuristic => 0,
            _ if pace <= self.settings.evenly_split_pace => pace / 2,
            _ => self.settings.second_pace,
        };
        if heuristic.runner == Runner::SecondHeuristic { of_second } else { pace - of_second }
    }

    /// What the exact runners spend between two such quanta of a heuristic. With all the subproblems it is one slice.
    /// A worker with fewer keeps the heuristic's clock level with theirs, but leaves them half of its time, or as much
    /// as one worker would if that is less.
    fn exact_effort_between(&self, quantum: Effort) -> Effort {
        quantum.clamp(TICK * self.subproblems.len() as Effort, SLICE)
    }

    fn enter(&mut self, plan: Vec<Move>, clock: Effort, runner: Runner, known: &mut Incumbent) {
        match self.progress.enter(CandidatePlan { moves: plan.len(), clock, found_by: Some(runner) }) {
            true => known.prefer(plan),
            false => known.offer(plan),
        }
    }
}
