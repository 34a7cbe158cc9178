//! The improved genetic algorithm: Duan et al., section 3.2.

use super::chromosome::{Chromosome, Gene, by_bay_order, cranes_used, genes, regroup};
use super::objective::{MakespanObjective, Timed};
use super::operators::{mutate_cranes, mutate_order, order_crossover};
use super::population::{keep_best, parents, stretch};
use super::repair::repair;
use super::run::CraneSearch;
use crate::model::plan::Schedule;
use crate::model::random::{Rng, below, rng};
use crate::runtime::Stop;
use crate::solve::cranes::CraneProblem;
use crate::solve::paper::draw::{chance, two_points};
use crate::solve::paper::parameters::IgaParameters;
use crate::solve::paper::record::{Generation, Individual, Operation, Operator, Recorder};

/// A population at work on one crane problem.
pub struct Iga {
    parameters: IgaParameters,
    objective: MakespanObjective,
    rng: Rng,
    population: Vec<Timed>,
    generation: u32,
}

impl Iga {
    /// Draws the initial population. It has one individual at least, however soon `stop` turns true.
    pub fn new(problem: &CraneProblem, parameters: IgaParameters, seed: u64, stop: Stop) -> Self {
        let (parameters, mut objective, mut rng) = (parameters.clamped(), MakespanObjective::new(problem), rng(seed));
        let population = objective.population(parameters.population, stop, || {
            let mut chromosome = by_bay_order(problem, &mut rng);
            repair(problem, &mut chromosome);
            chromosome
        });
        Self { parameters, objective, rng, population, generation: 0 }
    }

    /// The best schedule so far.
    pub fn schedule(&self) -> Schedule {
        self.objective.schedule()
    }

    pub fn generation(&self) -> Generation {
        let individual = |timed: &Timed| Individual {
            genes: genes(&self.objective.problem, &timed.chromosome),
            cost: Some(timed.makespan),
        };
        Generation {
            number: self.generation,
            population: self.population.iter().map(individual).collect(),
            best: individual(&self.objective.best),
            operations: Vec::new(),
        }
    }

    pub fn recorded_step(&mut self, stop: Stop) -> Generation {
        let mut recorder = Recorder::switched_on();
        self.breed(stop, &mut recorder);
        Generation { operations: recorder.operations(), ..self.generation() }
    }

    fn breed(&mut self, stop: Stop, recorder: &mut Recorder) {
        self.generation += 1;
        let size = self.population.len();
        let (old, mut next) = (std::mem::take(&mut self.population), Vec::with_capacity(size));
        for bred in (0..size).step_by(2).take_while(|_| !stop()) {
            let pair = parents(&old, &mut self.rng);
            for (mut child, parent) in self.cross(pair, recorder).into_iter().zip(pair).take(size - bred) {
                self.mutate(&mut child, recorder);
                next.extend(self.raise(child, parent, recorder));
            }
        }
        // Sections 3.2.3 and 3.2.5: copies of survivors, drawn at random, replace those that were deleted.
        if next.is_empty() {
            next = old;
        }
        let survivors = next.len();
        while next.len() < size {
            next.push(next[below(&mut self.rng, survivors)].clone());
        }
        keep_best(&mut next, &self.objective.best);
        self.population = next;
    }

    fn cross(&mut self, pair: [&Timed; 2], recorder: &mut Recorder) -> [Chromosome; 2] {
        let [one, other] = pair.map(|parent| &parent.chromosome);
        if !chance(&mut self.rng, self.parameters.crossover_rate) {
            return [one.clone(), other.clone()];
        }
        let kept = stretch(&mut self.rng, one.len());
        let mut children = [order_crossover(one, other, kept.clone()), order_crossover(other, one, kept.clone())];
        if recorder.wants(Operator::OrderCrossover) {
            let genes = |chromosome: &Chromosome| genes(&self.objective.problem, chromosome);
            let (before, after) = (vec![genes(one), genes(other)], children.iter().map(genes).collect());
            recorder.add(Operation { operator: Operator::OrderCrossover, before, after, marked: kept.collect() });
        }
        children.iter_mut().for_each(|child| regroup(child));
        children
    }

    fn mutate(&mut self, child: &mut [Gene], recorder: &mut Recorder) {
        let (problem, rng) = (&self.objective.problem, &mut self.rng);
        let genes = |chromosome: &[Gene]| genes(problem, chromosome);
        if chance(rng, self.parameters.crane_mutation_rate) {
            let mutate = |child: &mut [Gene]| mutate_cranes(child, |jobs| below(rng, jobs));
            recorder.watch(Operator::CraneMutation, child, genes, mutate);
        }
        if chance(rng, self.parameters.order_mutation_rate) {
            let mutate = |child: &mut [Gene]| mutate_order(child, |jobs| two_points(rng, jobs));
            recorder.watch(Operator::OrderMutation, child, genes, mutate);
        }
    }

    /// Repairs and times a child, and says whether it survives.
    ///
    /// The paper deletes a child that has lost a crane or cannot be repaired. Here it is spared if it beats its parent
    /// even so, since on a short stretch of bays every schedule has cranes that wait.
    fn raise(&mut self, mut child: Chromosome, parent: &Timed, recorder: &mut Recorder) -> Option<Timed> {
        if let Some(copy) = self.objective.recall(&child, parent) {
            return Some(copy);
        }
        let problem = &self.objective.problem;
        let genes = |chromosome: &[Gene]| genes(problem, chromosome);
        let is_repaired = recorder.watch(Operator::Repair, &mut child[..], genes, |child| repair(problem, child));
        let is_whole = cranes_used(&child) >= cranes_used(&parent.chromosome);
        let child = self.objective.time(child);
        (is_repaired && is_whole || child.makespan < parent.makespan).then_some(child)
    }
}

impl CraneSearch for Iga {
    fn generations(&self) -> u32 {
        self.parameters.generations
    }

    fn step(&mut self, stop: Stop) {
        self.breed(stop, &mut Recorder::default());
    }

    fn objective(&self) -> &MakespanObjective {
        &self.objective
    }
}
