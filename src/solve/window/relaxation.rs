//! Upper bounds on the worth that fits a window.

use super::problem::{Rung, WORTH_STEP, WindowProblem};
use crate::model::yard::Time;
use crate::solve::cranes::greatest_common_divisor;

/// Building a table takes about this many steps at most; a larger problem gets a coarser table.
const MOST_STEPS: i64 = 8_000_000;
const MOST_UNITS: i64 = 20_000;

/// Two knapsacks that pool the cranes' time and ignore where the bays lie. Neither always beats the other.
pub struct Relaxation([Knapsack; 2]);

/// What a choice has used of each knapsack.
#[derive(Clone, Copy, Default)]
pub struct CraneLoad([usize; 2]);

impl Relaxation {
    /// `offers` holds the rungs allowed for each job.
    pub fn new(problem: &WindowProblem, offers: &[Vec<Rung>]) -> Self {
        // Every job of a crane but its first follows a trip of one bay or more.
        let hop = (problem.whole.travel + problem.whole.per_trip).millis();
        let days =
            || problem.whole.cranes.iter().map(|crane| (problem.window - crane.ready).millis()).filter(|&day| day > 0);
        let with_hops = days().map(|day| day + hop).sum();

        // A crane with m jobs works no longer than the m longest, nor than its day less m - 1 hops; and its work is a
        // multiple of whatever divides every rung.
        let grain =
            offers.iter().flatten().fold(0, |grain, rung| greatest_common_divisor(grain, rung.work.millis())).max(1);
        let mut longest: Vec<i64> = offers.iter().filter_map(|rungs| Some(rungs.last()?.work.millis())).collect();
        longest.sort_by_key(|&work| -work);
        let most_work = |day: i64| {
            let sums = longest.iter().scan(0, |sum, work| {
                *sum += work;
                Some(*sum)
            });
            (0..).zip(sums).map(|(hops, sum)| sum.min((day - hops * hop) / grain * grain)).max().unwrap_or(0)
        };
        Self([Knapsack::new(offers, hop, with_hops), Knapsack::new(offers, 0, days().map(most_work).sum())])
    }

    /// `None` if that is more than the cranes can do.
    pub fn add(&self, CraneLoad(load): CraneLoad, work: Time) -> Option<CraneLoad> {
        let after = [0, 1].map(|which| load[which] + self.0[which].units(work));
        (after[0] <= self.0[0].capacity && after[1] <= self.0[1].capacity).then_some(CraneLoad(after))
    }

    /// The most that jobs from `job` on can add to `load`.
    pub fn most_worth(&self, job: usize, CraneLoad(load): CraneLoad) -> i64 {
        let most = |which: usize| self.0[which].best[job][self.0[which].capacity - load[which]];
        most(0).min(most(1))
    }
}

/// Whether one worth is more than another, ties between whole and cut bays aside.
pub fn outweighs(worth: i64, other: i64) -> bool {
    worth / WORTH_STEP > other / WORTH_STEP
}

/// A multiple-choice knapsack. Weights are rounded down to whole units, which can only raise the bound.
struct Knapsack {
    overhead: i64,
    unit: i64,
    capacity: usize,
    /// By first job, then by units left.
    best: Vec<Vec<i64>>,
}

impl Knapsack {
    fn new(offers: &[Vec<Rung>], overhead: i64, room: i64) -> Self {
        let rungs = offers.iter().map(|rungs| rungs.len() as i64 + 4).sum::<i64>();
        let grain = offers
            .iter()
            .flatten()
            .fold(0, |grain, rung| greatest_common_divisor(grain, rung.work.millis() + overhead));
        let unit = grain.max(1 + room / (MOST_STEPS / rungs.max(1)).clamp(1, MOST_UNITS));
        let capacity = (room / unit) as usize;
        let mut knapsack = Self { overhead, unit, capacity, best: vec![vec![0; capacity + 1]; offers.len() + 1] };
        for (job, rungs) in offers.iter().enumerate().rev() {
            let without = &knapsack.best[job + 1];
            let mut best = without.clone();
            for rung in rungs {
                let with_room = best.iter_mut().skip(knapsack.units(rung.work));
                with_room.zip(without).for_each(|(best, rest)| *best = (*best).max(rest + rung.worth));
            }
            knapsack.best[job] = best;
        }
        knapsack
    }

    fn units(&self, work: Time) -> usize {
        ((work.millis() + self.overhead) / self.unit).min(self.capacity as i64 + 1) as usize
    }
}
