//! Runs whichever solver was chosen.

use super::{BaySolver, CraneSolver};
use crate::model::plan::Schedule;
use crate::model::yard::{Block, CraneStart, Time};
use crate::runtime::Stop;
use crate::solve::bay::{self, BayProblem, BaySolution};
use crate::solve::cranes::{self, CraneProblem};
use crate::solve::paper::{CraneRun, Ga, Iabc, Iga, Tabu, run};

impl BaySolver {
    /// What a user should know of how the method treats this block. Every method's plan keeps every rule.
    pub fn caveat(&self, block: &Block) -> Option<String> {
        let is_restricted = |layout| BayProblem::new(block, layout).simplified().is_restricted();
        let (Self::Iabc(_), mut gaps) = (self, Vec::new()) else { return None };
        gaps.extend((block.rules.lane > 0).then_some("does not use the lane"));
        gaps.extend(block.rules.send_away.then_some("sends no container away"));
        if block.layouts().any(is_restricted) {
            gaps.push("leaves alone each stack with special cargo, a made-up container or the rarer length of its bay");
        }
        let ending = "Its plan keeps every rule, but may leave more rehandles than it need.";
        (!gaps.is_empty()).then(|| format!("IABC {}. {ending}", gaps.join(", and ")))
    }

    pub fn solve(
        &self,
        problem: &BayProblem,
        seed: u64,
        stop: Stop,
        on_better: &mut dyn FnMut(&BaySolution),
    ) -> BaySolution {
        match *self {
            Self::Auto => bay::solve(problem, seed, stop, on_better),
            Self::Iabc(parameters) => {
                Iabc::new(problem, parameters, seed, stop).run(stop, &mut |_, solution| on_better(solution))
            }
        }
    }
}

impl CraneSolver {
    /// With a `goal`, it returns once the makespan is within it or the bound is past it.
    pub fn solve(
        &self,
        problem: &CraneProblem,
        seed: u64,
        goal: Option<Time>,
        stop: Stop,
        on_better: &mut dyn FnMut(&Schedule),
    ) -> Schedule {
        self.run(problem, seed, goal, stop, &mut |_, schedule| on_better(schedule)).schedule
    }

    /// As [`Self::solve`], with the generation of each better schedule. The exact search counts none.
    pub fn run(
        &self,
        problem: &CraneProblem,
        seed: u64,
        goal: Option<Time>,
        stop: Stop,
        on_better: &mut dyn FnMut(u32, &Schedule),
    ) -> CraneRun {
        match *self {
            Self::Auto => {
                let schedule = cranes::solve(problem, seed, goal, stop, &mut |schedule| on_better(0, schedule));
                CraneRun { schedule, evaluations: 0 }
            }
            Self::Iga(parameters) => run(Iga::new(problem, parameters, seed, stop), goal, stop, on_better),
            Self::Ga(parameters) => run(Ga::new(problem, parameters, seed, stop), goal, stop, on_better),
            Self::Tabu(parameters) => run(Tabu::new(problem, parameters, seed, stop), goal, stop, on_better),
        }
    }

    /// What a user should know of how the method treats this set-up. Every method's plan keeps to all of it.
    pub fn caveat(&self, problem: &CraneProblem) -> Option<String> {
        let has_starts = problem.cranes.iter().any(|&start| start != CraneStart::default());
        (matches!(self, Self::Iga(_)) && has_starts).then(|| {
            "IGA first shares out the bays as if all cranes started at once and anywhere. Its plan keeps to the start \
             bays and ready times, but may finish later than it need."
                .into()
        })
    }
}
