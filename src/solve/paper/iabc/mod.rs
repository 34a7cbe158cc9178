//! The improved artificial bee colony: Duan et al., section 3.1 and Algorithm 1.

mod aimed_bay;
mod code;
mod decoder;
mod hops;
mod objective;
mod operators;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use rand::seq::SliceRandom;

use super::draw::{chance, roulette, two_points};
use super::parameters::IabcParameters;
use super::record::{Generation, Individual, Operation, Operator, Recorder};
use crate::model::plan::BayStatus;
use crate::model::random::{Rng, rng};
use crate::runtime::Stop;
use crate::solve::bay::{self, BayProblem, BaySolution};
use aimed_bay::AimedBay;
use code::{Code, Coding, genes};
use objective::{Cost, WorkObjective};

#[derive(Clone)]
struct HoneySource {
    code: Code,
    cost: Cost,
    /// Scouts' searches since it last improved.
    trials: u32,
}

impl HoneySource {
    fn random(coding: &Coding, objective: &mut WorkObjective, rng: &mut Rng) -> Self {
        let code = coding.random(rng);
        Self { cost: objective.cost(&code), code, trials: 0 }
    }

    fn individual(&self) -> Individual {
        Individual { genes: genes(&self.code), cost: (self.cost.out_of_place == 0).then_some(self.cost.work) }
    }
}

/// A colony at work on one bay.
pub struct Iabc {
    parameters: IabcParameters,
    coding: Coding,
    objective: WorkObjective,
    rng: Rng,
    sources: Vec<HoneySource>,
    best: HoneySource,
    generation: u32,
    is_unsortable: bool,
}

impl Iabc {
    /// Draws the initial population. It has one source at least, however soon `stop` turns true.
    pub fn new(problem: &BayProblem, parameters: IabcParameters, seed: u64, stop: Stop) -> Self {
        let plain = problem.main_plain_part();
        let (parameters, coding, mut rng) = (parameters.clamped(), Coding::new(&plain), rng(seed));
        // Only what it proves is used, never its moves.
        let root = bay::first_solution(problem);
        let mut objective = WorkObjective::new(problem, AimedBay::new(&plain, &coding), root.lower_bound);
        let mut sources = vec![HoneySource::random(&coding, &mut objective, &mut rng)];
        while sources.len() < parameters.swarm as usize && !stop() {
            sources.push(HoneySource::random(&coding, &mut objective, &mut rng));
        }
        let best = sources.iter().min_by_key(|source| source.cost).unwrap_or(&sources[0]).clone();
        let is_unsortable = root.status == BayStatus::Unsortable;
        Self { parameters, coding, objective, rng, sources, best, generation: 0, is_unsortable }
    }

    /// The best plan so far.
    pub fn solution(&self) -> BaySolution {
        let best = self.objective.best.clone();
        if self.is_unsortable { best.unsortable() } else { best }
    }

    /// The load order that each gene stands for; 0 for another ship.
    pub fn orders(&self) -> Vec<u32> {
        self.coding.orders.iter().map(|order| order.unwrap_or(0)).collect()
    }

    pub fn generation(&self) -> Generation {
        Generation {
            number: self.generation,
            population: self.sources.iter().map(HoneySource::individual).collect(),
            best: self.best.individual(),
            operations: Vec::new(),
        }
    }

    pub fn recorded_step(&mut self, stop: Stop) -> Generation {
        let mut recorder = Recorder::switched_on();
        self.step(stop, &mut recorder);
        Generation { operations: recorder.operations(), ..self.generation() }
    }

    /// Runs the generations, or until the bound is met. `on_better` is told the generation of each better plan.
    pub fn run(mut self, stop: Stop, on_better: &mut dyn FnMut(u32, &BaySolution)) -> BaySolution {
        let mut reported = self.solution();
        on_better(0, &reported);
        while self.generation < self.parameters.generations && reported.status != BayStatus::Optimal && !stop() {
            self.step(stop, &mut Recorder::default());
            if self.objective.best.rank() < reported.rank() {
                reported = self.solution();
                on_better(self.generation, &reported);
            }
        }
        reported
    }

    fn step(&mut self, stop: Stop, recorder: &mut Recorder) {
        self.generation += 1;
        if !self.best.code.is_empty() {
            self.employ_bees(stop, recorder);
            self.send_onlookers(stop, recorder);
        }
    }

    /// Section 3.1.3. The sources pair off at random, and each child competes with its own parent.
    fn employ_bees(&mut self, stop: Stop, recorder: &mut Recorder) {
        let mut pairing: Vec<usize> = (0..self.sources.len()).collect();
        pairing.shuffle(&mut self.rng);
        if pairing.len() % 2 == 1 {
            pairing.push(pairing[0]);
        }
        let (mut children, mut marked) = ([Code::new(), Code::new()], Vec::new());
        for pair in pairing.chunks_exact(2).take_while(|_| !stop()) {
            children.iter_mut().zip(pair).for_each(|(child, &parent)| child.clone_from(&self.sources[parent].code));
            marked.clear();
            marked.extend((0..self.best.code.len()).filter(|_| chance(&mut self.rng, 0.5)));
            let [one, other] = &mut children;
            operators::exchange(one, other, &marked);
            if recorder.wants(Operator::Exchange) {
                let before = pair.iter().map(|&parent| genes(&self.sources[parent].code)).collect();
                let after = vec![genes(one), genes(other)];
                recorder.add(Operation { operator: Operator::Exchange, before, after, marked: marked.clone() });
            }
            for (child, &parent) in children.iter_mut().zip(pair) {
                if chance(&mut self.rng, self.parameters.mutation_rate) {
                    let replace = |code: &mut [u8]| operators::replace(code, &self.coding.stacks, &mut self.rng);
                    recorder.watch(Operator::Replacement, &mut child[..], genes, replace);
                }
                self.challenge(parent, child, recorder);
            }
        }
    }

    /// Algorithm 1, lines 7 to 15: each onlooker picks a source, which a scout searches around or abandons.
    fn send_onlookers(&mut self, stop: Stop, recorder: &mut Recorder) {
        let fitness: Vec<f64> = self.sources.iter().map(|source| self.objective.fitness(source.cost)).collect();
        let mut code = Code::new();
        for _ in (0..fitness.len()).take_while(|onlooker| onlooker % 2 == 1 || !stop()) {
            let index = roulette(&mut self.rng, &fitness);
            if self.sources[index].trials >= self.parameters.limit {
                let fresh = HoneySource::random(&self.coding, &mut self.objective, &mut self.rng);
                self.sources[index] = fresh;
                self.note_best(index);
                continue;
            }
            self.sources[index].trials += 1;
            code.clone_from(&self.sources[index].code);
            let (p1, p2) = two_points(&mut self.rng, code.len());
            operators::scout(&mut code, &self.best.code, (p1, p2));
            if recorder.wants(Operator::Scouting) {
                let mut halfway = code.clone();
                halfway.swap(p1, p2);
                recorder.add(Operation {
                    operator: Operator::Scouting,
                    before: vec![genes(&self.best.code), genes(&self.sources[index].code)],
                    after: vec![genes(&halfway), genes(&code)],
                    marked: (p1..=p2).collect(),
                });
            }
            self.challenge(index, &mut code, recorder);
        }
    }

    /// Section 3.1.4: a verified code replaces a worse source, and an equal one with a fixed probability.
    fn challenge(&mut self, index: usize, code: &mut [u8], recorder: &mut Recorder) {
        recorder.watch(Operator::Verification, code, genes, |code| self.coding.verify(code, &mut self.rng));
        let source = &mut self.sources[index];
        let takes_ties = chance(&mut self.rng, self.parameters.tie_rate);
        let Some(cost) = self.objective.cost_against(code, source.cost) else { return };
        match cost.cmp(&source.cost) {
            Ordering::Less => source.trials = 0,
            Ordering::Equal if takes_ties => {}
            _ => return,
        }
        source.code.copy_from_slice(code);
        source.cost = cost;
        self.note_best(index);
    }

    fn note_best(&mut self, index: usize) {
        if self.sources[index].cost < self.best.cost {
            self.best = self.sources[index].clone();
        }
    }
}
