//! The tabu search of Duan et al., Table 6, on the same chromosome as the genetic algorithms.

use std::collections::VecDeque;

use super::chromosome::at_random;
use super::objective::{MakespanObjective, Timed};
use super::operators::random_step;
use super::run::CraneSearch;
use crate::model::random::{Rng, rng};
use crate::runtime::Stop;
use crate::solve::cranes::CraneProblem;
use crate::solve::paper::parameters::TabuParameters;

pub struct Tabu {
    parameters: TabuParameters,
    objective: MakespanObjective,
    rng: Rng,
    pub(super) current: Timed,
    /// The jobs moved by each of the latest steps, oldest first.
    pub(super) forbidden: VecDeque<(u16, u16)>,
}

impl Tabu {
    /// Starts from the best of as many random schedules as an iteration has neighbours.
    pub fn new(problem: &CraneProblem, parameters: TabuParameters, seed: u64, stop: Stop) -> Self {
        let (parameters, mut objective, mut rng) = (parameters.clamped(), MakespanObjective::new(problem), rng(seed));
        objective.population(parameters.neighbours, stop, || at_random(problem, &mut rng));
        Self { parameters, current: objective.best.clone(), objective, rng, forbidden: VecDeque::new() }
    }
}

impl CraneSearch for Tabu {
    fn generations(&self) -> u32 {
        self.parameters.iterations
    }

    /// Goes to the best neighbour drawn, even uphill. A recent step may be repeated only for a new best.
    fn step(&mut self, stop: Stop) {
        let record = self.objective.best.makespan;
        let mut chosen: Option<(Timed, (u16, u16))> = None;
        for _ in (0..self.parameters.neighbours).take_while(|drawn| drawn % 2 == 1 || !stop()) {
            let mut neighbour = self.current.chromosome.clone();
            let moved = random_step(&mut neighbour, self.objective.problem.cranes.len(), &mut self.rng);
            let neighbour = self.objective.time(neighbour);
            let is_allowed = neighbour.makespan < record || !self.forbidden.contains(&moved);
            let is_best = chosen.as_ref().is_none_or(|(best, _)| neighbour.makespan < best.makespan);
            if is_best && is_allowed && neighbour.chromosome != self.current.chromosome {
                chosen = Some((neighbour, moved));
            }
        }
        // With every step forbidden the search stands still, and the oldest ban lapses.
        let is_stuck = chosen.is_none();
        if let Some((neighbour, moved)) = chosen {
            self.current = neighbour;
            self.forbidden.push_back(moved);
        }
        if is_stuck || self.forbidden.len() > self.parameters.tenure as usize {
            self.forbidden.pop_front();
        }
    }

    fn objective(&self) -> &MakespanObjective {
        &self.objective
    }
}
