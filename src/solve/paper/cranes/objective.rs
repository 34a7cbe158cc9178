//! The makespan of a chromosome (eq. 19), counted against the budget.

use super::chromosome::{Chromosome, Gene};
use crate::model::plan::Schedule;
use crate::model::yard::Time;
use crate::runtime::Stop;
use crate::solve::cranes::{self, CraneProblem, RouteTimer};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timed {
    pub chromosome: Chromosome,
    /// With any conflict turned into waiting.
    pub makespan: Time,
}

pub struct MakespanObjective {
    pub problem: CraneProblem,
    /// The best chromosome timed so far.
    pub best: Timed,
    pub evaluations: u64,
    timer: RouteTimer,
    routes: Vec<Vec<usize>>,
}

impl MakespanObjective {
    pub fn new(problem: &CraneProblem) -> Self {
        Self {
            problem: problem.clone(),
            best: Timed { chromosome: Chromosome::new(), makespan: Time::ZERO },
            evaluations: 0,
            timer: RouteTimer::new(problem),
            routes: vec![Vec::new(); problem.cranes.len()],
        }
    }

    pub fn time(&mut self, chromosome: Chromosome) -> Timed {
        decode(&chromosome, &mut self.routes);
        let timed = Timed { chromosome, makespan: self.timer.makespan(&self.routes) };
        if self.evaluations == 0 || timed.makespan < self.best.makespan {
            self.best = timed.clone();
        }
        self.evaluations += 1;
        timed
    }

    /// A child that is the image of its parent needs no timing, though it uses up an evaluation all the same.
    pub fn recall(&mut self, child: &[Gene], parent: &Timed) -> Option<Timed> {
        let is_copy = child == parent.chromosome;
        self.evaluations += u64::from(is_copy);
        is_copy.then(|| parent.clone())
    }

    /// Draws and times `size` chromosomes, or as many as `stop` allows, but one at least.
    pub fn population(&mut self, size: u32, stop: Stop, mut draw: impl FnMut() -> Chromosome) -> Vec<Timed> {
        (0..size).take_while(|&drawn| drawn == 0 || !stop()).map(|_| self.time(draw())).collect()
    }

    pub fn schedule(&self) -> Schedule {
        let mut routes = self.routes.clone();
        decode(&self.best.chromosome, &mut routes);
        cranes::from_routes(&self.problem, &routes)
    }
}

/// Section 3.2.1: each crane's jobs, in order.
fn decode(chromosome: &[Gene], routes: &mut [Vec<usize>]) {
    routes.iter_mut().for_each(Vec::clear);
    chromosome.iter().for_each(|gene| routes[usize::from(gene.crane)].push(usize::from(gene.job)));
}
