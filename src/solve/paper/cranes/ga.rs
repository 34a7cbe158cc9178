//! The plain genetic algorithm of Duan et al., Table 6: IGA without its initialisation, its two mutations or its repair.

use super::chromosome::{at_random, regroup};
use super::objective::{MakespanObjective, Timed};
use super::operators::{order_crossover, random_step};
use super::population::{keep_best, parents, stretch};
use super::run::CraneSearch;
use crate::model::random::{Rng, rng};
use crate::runtime::Stop;
use crate::solve::cranes::CraneProblem;
use crate::solve::paper::draw::chance;
use crate::solve::paper::parameters::GaParameters;

pub struct Ga {
    parameters: GaParameters,
    objective: MakespanObjective,
    rng: Rng,
    population: Vec<Timed>,
}

impl Ga {
    pub fn new(problem: &CraneProblem, parameters: GaParameters, seed: u64, stop: Stop) -> Self {
        let (parameters, mut objective, mut rng) = (parameters.clamped(), MakespanObjective::new(problem), rng(seed));
        let population = objective.population(parameters.population, stop, || at_random(problem, &mut rng));
        Self { parameters, objective, rng, population }
    }
}

impl CraneSearch for Ga {
    fn generations(&self) -> u32 {
        self.parameters.generations
    }

    fn step(&mut self, stop: Stop) {
        let (size, rng) = (self.population.len(), &mut self.rng);
        let mut next = Vec::with_capacity(size);
        while next.len() < size {
            if stop() {
                return;
            }
            let [one, other] = parents(&self.population, rng);
            let genes = one.chromosome.len();
            // Keeping every gene makes the children copies.
            let kept = if chance(rng, self.parameters.crossover_rate) { stretch(rng, genes) } else { 0..genes };
            for (keeper, donor) in [(one, other), (other, one)].into_iter().take(size - next.len()) {
                let mut child = order_crossover(&keeper.chromosome, &donor.chromosome, kept.clone());
                regroup(&mut child);
                if chance(rng, self.parameters.mutation_rate) {
                    random_step(&mut child, self.objective.problem.cranes.len(), rng);
                }
                next.push(self.objective.recall(&child, keeper).unwrap_or_else(|| self.objective.time(child)));
            }
        }
        keep_best(&mut next, &self.objective.best);
        self.population = next;
    }

    fn objective(&self) -> &MakespanObjective {
        &self.objective
    }
}
