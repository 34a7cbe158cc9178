//! The sets of jobs that one crane can take from those left.
//!
//! Sets grow from the lowest job up. A job passed over is a *hole*, left to a higher crane. Taking comes before
//! passing over, so the sets with the fewest and highest holes come first.

use std::ops::ControlFlow::{self, Break, Continue};

use super::full_sets::Mask;
use super::layer::{Left, Partial, ProfileStep, reach_at};
use super::turn::Turn;
use crate::solve::cranes::model::{FAR, running_sums};
use crate::solve::cranes::order::least_route_end;
use crate::solve::cranes::steps::steps;
use crate::solve::effort::{Effort, Meter};

pub trait Chooser {
    /// Only scores below this are wanted.
    fn cutoff(&self) -> i64;
    fn offer(&mut self, partial: Partial, meter: &mut Meter) -> ControlFlow<()>;
}

/// A set in the making.
#[derive(Clone, Copy)]
struct GrowingSet {
    load: i64,
    intact: Mask,
    /// The capacity that the higher cranes have lost to the lowest hole, or for want of full sets.
    loss: i64,
    /// How far a chain can go on from the next job taken: its holds, less the level at its end.
    tail: i64,
    hole_work: i64,
    /// The crane that takes the lowest hole works at least this far up the block.
    hole_reach: i64,
}

#[derive(Default)]
pub struct Scratch {
    jobs: Vec<usize>,
    sums: Vec<i64>,
    gaps: Vec<i64>,
    taken: Vec<usize>,
    holes: Vec<u16>,
    profile: Vec<ProfileStep>,
}

pub struct JobSets<'a, 'm, C> {
    pub turn: &'a Turn<'a>,
    pub before: Partial<'a>,
    pub scratch: &'a mut Scratch,
    pub chooser: &'a mut C,
    pub meter: &'a mut Meter<'m>,
    /// Where the meter's budget ends.
    pub limit: Effort,
}

/// What the cranes from this one up have to spare.
#[derive(Clone, Copy)]
struct Spare {
    /// Their time, less the holds and the least travel that covers the jobs.
    time: i64,
    /// No higher crane can hold less than this.
    least_load: i64,
}

impl<C: Chooser> JobSets<'_, '_, C> {
    /// Breaks if it has not offered every set that is wanted.
    pub fn offer_all(&mut self) -> ControlFlow<()> {
        let turn = self.turn;
        let model = self.turn.model;
        let Scratch { jobs, sums, gaps, taken, holes, .. } = &mut *self.scratch;
        refill(jobs, self.before.left.jobs(model.jobs()));
        refill(sums, running_sums(jobs.iter().map(|&job| model.hold[job])));
        refill(gaps, jobs.windows(2).map(|pair| model.position[pair[1]] - model.position[pair[0]]));
        taken.clear();
        holes.clear();
        self.meter.spend(steps(4 + jobs.len() / 3));
        let work = sums[jobs.len()];
        let travelled = gaps.len().saturating_sub(turn.above);
        if travelled < gaps.len() {
            gaps.select_nth_unstable(travelled);
        }
        let needed = work - turn.capacity_above;
        let capacities = &turn.capacities.load[turn.crane..];
        let spare = Spare {
            time: turn.time + turn.time_above - work - gaps[..travelled].iter().sum::<i64>(),
            least_load: capacities[1..].iter().min().map_or(0, |least| least - (capacities[0] - needed)),
        };
        // Rule "spare time".
        if spare.time < 0 {
            return Continue(());
        }
        let intact = self.before.intact;
        let root =
            GrowingSet { load: 0, intact, loss: turn.loss_without(intact), tail: -FAR, hole_work: 0, hole_reach: -FAR };
        // Rule "idle cranes": with nothing to pin them, an idle one could as well be the highest.
        if !model.is_free() {
            self.offer(0, root, spare)?;
        }
        self.grow(0, root, spare)
    }

    fn work(&self) -> i64 {
        self.scratch.sums[self.scratch.jobs.len()]
    }

    /// Takes one more job from `from` on, in every way.
    fn grow(&mut self, from: usize, mut node: GrowingSet, spare: Spare) -> ControlFlow<()> {
        let turn = self.turn;
        let model = self.turn.model;
        let holes = self.scratch.holes.len();
        let mut top = from;
        for index in from..self.scratch.jobs.len() {
            self.meter.spend(steps(1));
            if !self.meter.is_within(self.limit) {
                return Break(());
            }
            let Scratch { jobs, sums, taken, .. } = &*self.scratch;
            let job = jobs[index];
            let missing = self.wanted_load(node) - node.load;
            top = top.max(index);
            while top < jobs.len() && sums[top + 1] - sums[index] < missing {
                top += 1;
            }
            if top == jobs.len() {
                break;
            }
            // Passing over more jobs only moves the top of the set further up.
            let first = taken.first().copied();
            let last = jobs[top];
            let breaks_chains =
                model.level(last, turn.crane) + node.tail + missing.max(0) > turn.horizon - turn.first_ready;
            if breaks_chains
                || first.is_some_and(|first| !self.can_span(first, last, node.load + missing.max(0), node, spare))
            {
                break;
            }
            if let Some(with) = self.take(job, node) {
                self.scratch.taken.push(job);
                self.offer(index + 1, with, spare)?;
                self.grow(index + 1, with, spare)?;
                self.scratch.taken.pop();
            }
            if turn.above == 0 {
                break;
            }
            node = self.pass_over(index, node, spare);
        }
        self.scratch.holes.truncate(holes);
        Continue(())
    }

    /// The load that leaves the higher cranes no more than they can hold, and beats the cutoff.
    fn wanted_load(&self, node: GrowingSet) -> i64 {
        let for_score = |&hole: &u16| {
            self.burden(node, 0) - self.turn.model.position[usize::from(hole)] - self.chooser.cutoff() + 1
        };
        (self.burden(node, 0) - self.turn.capacity_above).max(self.scratch.holes.first().map_or(0, for_score))
    }

    /// The capacity that the higher cranes need if this crane holds the load.
    fn burden(&self, node: GrowingSet, load: i64) -> i64 {
        self.work() - load + node.loss
    }

    /// Rules "capacity" and "spare time", for a set whose outermost jobs are these.
    fn can_span(&self, first: usize, last: usize, load: i64, node: GrowingSet, spare: Spare) -> bool {
        let overhead = self.turn.model.overhead(self.turn.crane, first, last);
        overhead + load <= self.turn.horizon && self.overlap(first, last, node) <= spare.time
    }

    /// The stretch that both this crane and the one that takes the lowest hole have to travel.
    fn overlap(&self, first: usize, last: usize, node: GrowingSet) -> i64 {
        let position = &self.turn.model.position;
        let from = |&hole: &u16| position[last].min(node.hole_reach) - position[first.max(usize::from(hole))];
        self.scratch.holes.first().map_or(0, from).max(0)
    }

    fn take(&self, job: usize, node: GrowingSet) -> Option<GrowingSet> {
        let turn = self.turn;
        let hold = self.turn.model.hold[job];
        let level = turn.model.level(job, turn.crane);
        let load = node.load + hold;
        let tail = node.tail.max(-level) + hold;
        let keeps_capacity =
            load <= turn.capacities.load[turn.crane] && (node.load > 0 || turn.capacities.from(turn.crane, job) >= 0);
        let keeps_own_route = turn.release[job] + hold <= turn.horizon;
        let keeps_chains = || reach_at(self.before.profile, level).max(level + turn.head(job)) + tail <= turn.horizon;
        let fits = keeps_capacity && keeps_own_route && keeps_chains();
        // Rule "full sets".
        let intact = node.intact & !turn.spoils[job];
        let loss = || if intact == node.intact { node.loss } else { node.loss.max(turn.loss_without(intact)) };
        fits.then(|| GrowingSet { load, tail, intact, loss: loss(), ..node })
    }

    fn pass_over(&mut self, index: usize, mut node: GrowingSet, spare: Spare) -> GrowingSet {
        let turn = self.turn;
        let Scratch { jobs, sums, holes, .. } = &mut *self.scratch;
        let job = jobs[index];
        if holes.is_empty() {
            let end = sums.partition_point(|&sum| sum < sums[index] + spare.least_load);
            node.hole_reach = turn.model.position[jobs[end.clamp(index + 1, jobs.len()) - 1]];
            node.loss = node.loss.max(turn.loss[job]);
        }
        holes.push(job as u16);
        node.hole_work += turn.model.hold[job];
        node.tail = node.tail.max(turn.tail_through(usize::from(holes[0]), job, node.hole_work));
        node
    }

    /// Works out from scratch what the set has gathered job by job, and compares.
    #[cfg(debug_assertions)]
    fn audit(&self, node: GrowingSet) {
        let turn = self.turn;
        let Scratch { taken, holes, .. } = &*self.scratch;
        assert_eq!(node.load, taken.iter().map(|&job| turn.model.hold[job]).sum::<i64>());
        assert_eq!(node.hole_work, holes.iter().map(|&job| turn.model.hold[usize::from(job)]).sum::<i64>());
        assert_eq!(node.intact, taken.iter().fold(self.before.intact, |intact, &job| intact & !turn.spoils[job]));
        let to_lowest_hole = holes.first().map_or(0, |&hole| turn.loss[usize::from(hole)]);
        assert_eq!(node.loss, turn.loss_without(node.intact).max(to_lowest_hole));
        let through_taken = |from: usize| {
            let holds: i64 = taken[from..].iter().map(|&job| turn.model.hold[job]).sum();
            holds - turn.model.level(taken[from], turn.crane)
        };
        let through_holes = |last: usize| {
            let job = usize::from(holes[last]);
            let work = holes[..=last].iter().map(|&hole| turn.model.hold[usize::from(hole)]).sum();
            let above: i64 = taken.iter().filter(|&&later| later > job).map(|&later| turn.model.hold[later]).sum();
            turn.tail_through(holes[0].into(), job, work) + above
        };
        let tails = (0..taken.len()).map(through_taken).chain((0..holes.len()).map(through_holes));
        assert_eq!(node.tail, tails.max().unwrap_or(-FAR));
    }

    /// Offers the set as it stands, which leaves the holes and all from `rest` on.
    fn offer(&mut self, rest: usize, mut node: GrowingSet, spare: Spare) -> ControlFlow<()> {
        #[cfg(debug_assertions)]
        self.audit(node);
        let turn = self.turn;
        let model = self.turn.model;
        // Rule "capacity".
        if self.work() - node.load > turn.capacity_above {
            return Continue(());
        }
        let Scratch { jobs, taken, holes, .. } = &*self.scratch;
        let lowest = holes.first().map(|&hole| usize::from(hole)).or(jobs.get(rest).copied());
        // Rule "lowest hole".
        node.loss = node.loss.max(lowest.map_or(0, |lowest| turn.loss[lowest]));
        let burden = self.burden(node, node.load);
        let score = lowest.map_or(-FAR, |lowest| burden - model.position[lowest]);
        let travel = |(&first, &last): (&usize, &usize)| {
            model.position[last] - model.position[first] - self.overlap(first, last, node)
        };
        let wasted = turn.time - node.load - taken.first().zip(taken.last()).map_or(0, travel);
        let breaks_capacity = burden > turn.capacity_above;
        let breaks_spare_time = wasted > spare.time;
        if score >= self.chooser.cutoff() || breaks_capacity || breaks_spare_time {
            return Continue(());
        }
        self.meter.spend(steps(4 + taken.len() / 2));
        // Rule "one crane's route".
        if !model.starts_freely() && least_route_end(model, taken, &turn.release) > turn.horizon {
            return Continue(());
        }
        let Scratch { jobs, taken, holes, profile, .. } = &mut *self.scratch;
        turn.extend_profile(self.before.profile, taken, lowest.unwrap_or(model.jobs()), profile);
        // The jobs above the set may begin with holes that lower cranes left.
        let own_holes = holes.len();
        let above = &jobs[rest..];
        let inherited = (0..above.len()).take_while(|&at| above[at] + above.len() - at < model.jobs()).count();
        holes.extend(above[..inherited].iter().map(|&job| job as u16));
        let left = Left { holes, next: model.jobs() - (above.len() - inherited) };
        if turn.admits(profile, &mut left.jobs(model.jobs())) {
            self.chooser.offer(Partial { left, profile, intact: node.intact, score }, self.meter)?;
        }
        holes.truncate(own_holes);
        Continue(())
    }
}

fn refill<T>(items: &mut Vec<T>, with: impl Iterator<Item = T>) {
    items.clear();
    items.extend(with);
}
