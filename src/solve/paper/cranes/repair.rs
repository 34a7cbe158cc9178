//! Genetic repair: Duan et al., section 3.2.5.
//!
//! The cranes are run forward with no waiting. As in eq. 37 and 38, only cranes that are both working can conflict.

use std::ops::Range;

use super::chromosome::{Gene, span};
use super::operators::swap_jobs;
use crate::model::yard::Time;
use crate::solve::cranes::{CraneJob, CraneProblem};

/// A swap changes the past, so the cranes are run again until nothing changes, this many times at most.
const PASSES: usize = 4;

/// Says whether the chromosome is now free of conflicts.
pub fn repair(problem: &CraneProblem, chromosome: &mut [Gene]) -> bool {
    let mut run = BayRun { problem, chromosome, cranes: Vec::with_capacity(problem.cranes.len()) };
    (0..PASSES).map_while(|_| run.pass()).any(|swaps| swaps == 0)
}

struct RepairedCrane {
    /// The genes not yet begun.
    ahead: Range<usize>,
    /// The gene begun last.
    at: Option<usize>,
    free: Time,
}

struct BayRun<'a> {
    problem: &'a CraneProblem,
    chromosome: &'a mut [Gene],
    cranes: Vec<RepairedCrane>,
}

impl BayRun<'_> {
    /// The number of swaps made, or `None` at a conflict that no swap clears.
    fn pass(&mut self) -> Option<usize> {
        self.cranes.clear();
        for (index, start) in self.problem.cranes.iter().enumerate() {
            self.cranes.push(RepairedCrane { ahead: span(self.chromosome, index), at: None, free: start.ready });
        }
        let mut swaps = 0;
        while let Some((_, crane)) = self.next_free() {
            let gene = self.cranes[crane].ahead.start;
            if let Some((other, gap)) = self.conflict(crane, gene) {
                let partner = match gap {
                    ..0 => self.cranes[other].at?,
                    _ => self.cranes[crane].ahead.clone().find(|&later| self.conflict(crane, later).is_none())?,
                };
                if gap < 0 {
                    self.cranes[other].free = self.cranes[other].free + self.job(gene).work - self.job(partner).work;
                }
                swap_jobs(self.chromosome, gene, partner);
                swaps += 1;
            }
            let free = self.arrival(crane, gene) + self.job(gene).work;
            self.cranes[crane] = RepairedCrane { ahead: gene + 1..self.cranes[crane].ahead.end, at: Some(gene), free };
        }
        Some(swaps)
    }

    fn next_free(&self) -> Option<(Time, usize)> {
        self.cranes
            .iter()
            .zip(0..)
            .filter(|(crane, _)| !crane.ahead.is_empty())
            .map(|(it, index)| (it.free, index))
            .min()
    }

    fn job(&self, gene: usize) -> CraneJob {
        self.problem.jobs[usize::from(self.chromosome[gene].job)]
    }

    fn arrival(&self, crane: usize, gene: usize) -> Time {
        let RepairedCrane { at, free, .. } = self.cranes[crane];
        let from = at.map(|at| self.job(at).bay).or(self.problem.cranes[crane].bay);
        match from.map_or(0, |from| from.abs_diff(self.job(gene).bay)) {
            0 => free,
            bays => free + self.problem.per_trip + self.problem.travel * i64::from(bays),
        }
    }

    /// A crane that would be working too near, and the bays between the two in rail order: negative if they cross.
    fn conflict(&self, crane: usize, gene: usize) -> Option<(usize, i64)> {
        let (bay, arrival) = (i64::from(self.job(gene).bay), self.arrival(crane, gene));
        self.cranes.iter().enumerate().filter(|(_, other)| other.free > arrival).find_map(|(index, other)| {
            let places = index as i64 - crane as i64;
            let gap = (i64::from(self.job(other.at?).bay) - bay) * places.signum();
            (gap < i64::from(self.problem.safety_bays) * places.abs()).then_some((index, gap))
        })
    }
}
