//! The time of a move, in milliseconds, from tables.

use crate::model::yard::limits::{STACKS, TIERS};
use crate::model::yard::{MoveGeometry, Time};
use crate::solve::bay::BayProblem;
use crate::solve::bay::skyline::TRUCK;
use crate::solve::bay::stacks::Stacks;

/// Hoisting never gets dearer with the tier, nor travel cheaper with the distance.
#[derive(Clone)]
pub struct Costs {
    /// By tier: down, locking on, and up.
    pub lift: [u64; TIERS],
    /// By tier: down with the container, and up.
    pub set_down: [u64; TIERS],
    /// By distance in stacks.
    pub loaded: [u64; STACKS + 1],
    /// By distance in stacks.
    pub empty: [u64; STACKS + 1],
    top_tier: usize,
}

pub fn millis(time: Time) -> u64 {
    time.millis() as u64
}

impl Costs {
    pub fn new(problem: &BayProblem) -> Self {
        let mut costs = Self {
            lift: [0; TIERS],
            set_down: [0; TIERS],
            loaded: [0; STACKS + 1],
            empty: [0; STACKS + 1],
            top_tier: problem.max_tiers - 1,
        };
        let Some(crane) = problem.timing.crane else {
            return Self { lift: [millis(problem.timing.per_move); TIERS], ..costs };
        };
        for index in 0..=STACKS {
            let at = MoveGeometry { trolley_at: 0, from: index, from_tier: index, to: 0, to_tier: index };
            let phases = crane.phases(at, problem.max_tiers);
            costs.empty[index] = millis(phases.travel_empty);
            costs.loaded[index] = millis(phases.travel_loaded);
            if index < problem.max_tiers {
                costs.lift[index] = millis(phases.lower_empty + phases.lock_on + phases.lift_loaded);
                costs.set_down[index] = millis(phases.lower_loaded + phases.lift_empty);
            }
        }
        costs
    }

    /// The time of a move about to be made on `stacks`.
    pub fn of(&self, stacks: &Stacks, trolley: usize, from: usize, to: usize) -> u64 {
        self.empty[stacks.skyline.distance(trolley, from)]
            + self.lift[stacks.height(from) - 1]
            + self.loaded[stacks.skyline.distance(from, to)]
            + self.set_down[if to == TRUCK { 0 } else { stacks.height(to) }]
    }

    pub fn quickest_move(&self) -> u64 {
        self.lift[self.top_tier] + self.loaded[1] + self.set_down[self.top_tier]
    }

    /// No plan of `moves` moves or more sorts the bay in less: each container that cannot stay is lifted from where
    /// it lies, and all else is as quick as can be.
    pub fn least_time(&self, stacks: &Stacks, moves: usize) -> Time {
        let tiers = stacks.unlocked().into_iter().flat_map(|stack| stacks.sorted_height(stack)..stacks.height(stack));
        let deeper: u64 = tiers.map(|tier| self.lift[tier] - self.lift[self.top_tier]).sum();
        Time::from_millis((moves as u64 * self.quickest_move() + deeper) as i64)
    }
}
