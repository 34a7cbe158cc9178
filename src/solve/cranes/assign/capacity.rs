//! The rule "capacity": the most that each crane can hold within a horizon.
//!
//! A crane's load is a sum of the jobs between its outermost two, and leaves time to travel between them. Work below
//! its lowest job that the lower cranes have no room for falls to higher cranes. It then clashes with every job of
//! this crane, which has to wait it out. The same goes for work above.

use std::ops::Range;

use super::loads::Loads;
use crate::solve::cranes::model::{CraneModel, FAR, divide_up, running_sums};
use crate::solve::cranes::steps::steps;
use crate::solve::effort::Meter;

/// Each pass uses the last one's capacities. Later ones seldom change anything.
const PASSES: usize = 3;

pub struct Capacities<'a> {
    model: &'a CraneModel,
    horizon: i64,
    sums: Vec<i64>,
    shortest_hold: i64,
    /// With this much work to choose from, a crane is taken to fill its time, which saves a long look on large blocks.
    ample: i64,
    /// By crane.
    pub load: Vec<i64>,
    from: Vec<Vec<i64>>,
}

impl<'a> Capacities<'a> {
    /// `None` proves that no schedule is within the horizon.
    pub fn new(model: &'a CraneModel, horizon: i64, meter: &mut Meter) -> Option<Self> {
        let mut all = Self {
            model,
            horizon,
            sums: running_sums(model.hold.iter().copied()).collect(),
            shortest_hold: model.hold.iter().copied().min().unwrap_or(0),
            ample: horizon + 8 * model.hold.iter().copied().max().unwrap_or(0),
            load: model.cranes.iter().map(|crane| (horizon - crane.ready).max(0)).collect(),
            from: vec![vec![0; model.jobs()]; model.cranes.len()],
        };
        let mut loads = Loads::new(model.unit(), horizon);
        for _ in 0..PASSES {
            let before = all.spare();
            for crane in 0..model.cranes.len() {
                for first in 0..model.jobs() {
                    if all.from(crane, first) >= 0 && !meter.is_halted() {
                        all.from[crane][first] = all.most_from(crane, first, &mut loads, meter);
                    }
                }
                if meter.is_halted() {
                    return Some(all);
                }
                all.load[crane] = all.from[crane].iter().copied().fold(0, i64::max).min(all.load[crane]);
                if all.spare() < 0 {
                    return None;
                }
            }
            if all.spare() == before {
                break;
            }
        }
        Some(all)
    }

    /// The most that the crane can hold if this job is its lowest. It is negative if the job cannot be.
    pub fn from(&self, crane: usize, job: usize) -> i64 {
        self.from[crane][job]
    }

    /// The capacity that the cranes above `crane` lose if this is the lowest job left to them.
    pub fn loss_above(&self, crane: usize, job: usize) -> i64 {
        (crane + 1..self.load.len()).map(|above| (self.load[above] - self.from(above, job)).max(0)).fold(FAR, i64::min)
    }

    pub fn holds(&self, jobs: Range<usize>) -> i64 {
        self.sums[jobs.end] - self.sums[jobs.start]
    }

    /// The time for holds of a crane whose outermost jobs are these, if it never waits.
    pub fn alone(&self, crane: usize, first: usize, last: usize) -> i64 {
        if self.model.reaches(crane, last) { self.horizon - self.model.overhead(crane, first, last) } else { -FAR }
    }

    /// The same, with the waiting that the other jobs force on it.
    pub fn room(&self, crane: usize, first: usize, last: usize) -> i64 {
        let span = self.model.position[last] - self.model.position[first];
        let waiting = self.wait_below(crane, first) + self.wait_above(crane, last);
        self.alone(crane, first, last).min(self.horizon - span - waiting)
    }

    fn spare(&self) -> i64 {
        self.load.iter().sum::<i64>() - self.holds(0..self.model.jobs())
    }

    /// Loads too light for the other cranes to make up the rest do not count.
    fn most_from(&self, crane: usize, first: usize, loads: &mut Loads, meter: &mut Meter) -> i64 {
        let model = self.model;
        let needed = (self.load[crane] - self.spare()).max(model.hold[first]);
        let idle = self.horizon - needed - self.wait_below(crane, first);
        meter.spend(steps(3));
        if idle < 0 || !model.reaches(crane, first) {
            return -FAR;
        }
        let work_above = self.holds(0..model.jobs()) - self.load[crane + 1..].iter().sum::<i64>();
        let too_near = |&sum: &i64| sum - self.sums[first] < needed || self.wait(work_above - sum, crane) > idle;
        let mut most = needed - 1;
        let mut added = first;
        loads.reset(model.hold[first]);
        for last in self.sums.partition_point(too_near) - 1..model.jobs() {
            let ceiling = loads.whole_units(self.alone(crane, first, last));
            if ceiling <= most || self.holds(first..last) > self.ample {
                most = most.max(ceiling);
                break;
            }
            meter.spend(steps(2 + last - added));
            (added + 1..last).for_each(|job| loads.add(model.hold[job]));
            added = added.max(last.saturating_sub(1));
            let top = if last > first { model.hold[last] } else { 0 };
            most = most.max(loads.greatest_within(self.room(crane, first, last) - top).map_or(0, |load| load + top));
        }
        if most >= needed { most } else { -FAR }
    }

    fn wait_below(&self, crane: usize, first: usize) -> i64 {
        self.wait(self.holds(0..first) - self.load[..crane].iter().sum::<i64>(), self.load.len() - 1 - crane)
    }

    fn wait_above(&self, crane: usize, last: usize) -> i64 {
        self.wait(self.holds(last + 1..self.model.jobs()) - self.load[crane + 1..].iter().sum::<i64>(), crane)
    }

    /// The least that the busiest of these cranes holds, if they share this much work.
    fn wait(&self, work: i64, cranes: usize) -> i64 {
        match (work, cranes) {
            (..=0, _) => 0,
            (_, 0) => FAR,
            _ => divide_up(work, cranes as i64).max(self.shortest_hold),
        }
    }
}
