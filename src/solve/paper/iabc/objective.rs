//! What a honey source is worth, and the best plan that any source has given.

use std::collections::HashMap;

use super::aimed_bay::AimedBay;
use super::code::Code;
use super::decoder::decode;
use crate::model::yard::{Move, MoveGeometry, Time};
use crate::solve::bay::{BayProblem, BaySolution};

/// A colony meets the same codes again and again, so this many costs are remembered.
const REMEMBERED: usize = 50_000;

/// Smaller is better. The objective of eq. 1, with layouts that the decoder cannot reach ranked last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    /// The containers that the decoder left out of place.
    pub out_of_place: usize,
    pub work: Time,
}

pub struct WorkObjective {
    problem: BayProblem,
    bay: AimedBay,
    known: HashMap<Code, Cost>,
    quickest_move: Time,
    pub best: BaySolution,
}

impl WorkObjective {
    pub fn new(problem: &BayProblem, bay: AimedBay, lower_bound: Time) -> Self {
        let top = problem.max_tiers - 1;
        let shortest = MoveGeometry { trolley_at: 0, from: 0, from_tier: top, to: 1, to_tier: top };
        let timing = problem.timing;
        Self {
            problem: problem.clone(),
            bay,
            known: HashMap::new(),
            quickest_move: timing
                .crane
                .map_or(timing.per_move, |crane| crane.phases(shortest, problem.max_tiers).total()),
            best: problem.solution(Vec::new(), lower_bound),
        }
    }

    pub fn cost(&mut self, code: &[u8]) -> Cost {
        self.bay.aim_at(code);
        self.decoded(code)
    }

    /// The cost, unless it is plain without decoding that it is worse than `rival`.
    pub fn cost_against(&mut self, code: &[u8], rival: Cost) -> Option<Cost> {
        if let Some(&cost) = self.known.get(code) {
            return Some(cost);
        }
        self.bay.aim_at(code);
        let at_least = Cost { out_of_place: 0, work: self.quickest_move * self.bay.moves_needed as i64 };
        (at_least <= rival).then(|| self.decoded(code))
    }

    /// How much a source draws onlookers: the usual 1 / (1 + f), with f in moves.
    pub fn fitness(&self, cost: Cost) -> f64 {
        let penalty = 10.0 * cost.out_of_place as f64;
        1.0 / (1.0 + cost.work.secs() / self.quickest_move.secs() + penalty)
    }

    fn decoded(&mut self, code: &[u8]) -> Cost {
        let reached = decode(&mut self.bay);
        let cost = Cost { out_of_place: self.bay.out_of_place(), work: self.problem.work(&self.bay.moves) };
        if !self.best.status.is_sorted() || reached && cost.work < self.best.work {
            let moves = best_start(&self.problem, &self.bay.moves);
            let solution = self.problem.solution(moves.to_vec(), self.best.lower_bound);
            if solution.rank() < self.best.rank() {
                self.best = solution;
            }
        }
        if self.known.len() == REMEMBERED {
            self.known.clear();
        }
        self.known.insert(code.to_vec(), cost);
        cost
    }
}

/// The shortest start of `moves` that sorts the bay, or else leaves fewest blocking (eq. 17) and nothing worse.
fn best_start<'a>(problem: &BayProblem, moves: &'a [Move]) -> &'a [Move] {
    let (rules, mut layout) = (problem.rules, problem.layout.clone());
    let was_segregated = layout.is_segregated(rules);
    let mut best = (!layout.is_sorted(rules), layout.blocking(), 0);
    for (count, &step) in (1..).zip(moves) {
        layout.apply(step);
        if !was_segregated || layout.is_segregated(rules) {
            best = best.min((!layout.is_sorted(rules), layout.blocking(), count));
        }
    }
    &moves[..best.2]
}
