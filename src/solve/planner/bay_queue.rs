//! Divides stage 1's time among the bays.
//!
//! A search that is run again starts from scratch, so there are few passes: a first plan for every bay, a quick try
//! that finishes the easy ones, and then equal slices of what is left. Workers with no bay of their own join others.

use std::cmp::Reverse;
use std::collections::VecDeque;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::model::yard::Time;
use crate::solve::bay::WorkerId;

/// A quick try is lost work if it does not finish its bay, so it gets this part of a fair slice at most.
const QUICK_TRY_PART: u32 = 10;
const LONGEST_QUICK_TRY: Duration = Duration::from_millis(50);
/// Searches look at the clock about this often.
const SHORTEST_SLICE: Duration = Duration::from_millis(1);
/// Slices are reckoned anew for each batch. One this long still makes the cost of its messages small.
const BATCH_TIME: Duration = Duration::from_millis(200);
/// In containers. It keeps the coordinator's pauses short.
const BATCH_SIZE: usize = 20_000;

/// Help is worth neither its messages nor a new worker in less time than this.
const SHORTEST_HELP: Duration = Duration::from_millis(150);

/// What the queue needs to know of a bay.
#[derive(Clone, Copy, Debug, Default)]
pub struct Demand {
    pub has_plan: bool,
    pub finished: bool,
    /// Between its plan and its bound: the wider, the longer a proof is likely to take.
    pub gap: Time,
    pub size: usize,
    /// Whether its search can run on several workers.
    pub is_parallel: bool,
}

/// What a worker does for each bay of its batch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Duty {
    Alone,
    /// Its part of the same search.
    Portfolio(WorkerId),
    /// A search of its own, with the seed raised by so much. It may better the plan, but never ends the bay's search.
    OtherSeed(u64),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Batch {
    pub id: usize,
    pub duty: Duty,
    pub bays: Vec<usize>,
    /// For each bay; `None` asks for first plans.
    pub slice: Option<Duration>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    First,
    QuickTry(Duration),
    Full,
}

struct BatchUnderWay {
    batch: Batch,
    /// The time that was left when it began.
    began_with: Duration,
}

pub struct BayQueue {
    workers: usize,
    pass: Pass,
    /// Whether the method has a quick first plan and proofs. A method with a fixed budget goes straight to the full pass.
    proves: bool,
    /// Until it is set, the queue ends before the full pass.
    pub allows_full_pass: bool,
    waiting: VecDeque<usize>,
    /// The other parts of a portfolio whose first part has been handed out.
    other_parts: Vec<Batch>,
    under_way: Vec<BatchUnderWay>,
    handed_out: usize,
    longest_slice: Vec<Duration>,
    /// For each bay, the most workers that its search has been given.
    most_workers: Vec<usize>,
    other_seeds: Vec<u64>,
}

impl BayQueue {
    pub fn new(bays: &[Demand], workers: usize, proves: bool) -> Self {
        Self {
            workers,
            pass: Pass::First,
            proves,
            allows_full_pass: false,
            waiting: (0..bays.len()).filter(|&bay| proves && !bays[bay].has_plan).collect(),
            other_parts: Vec::new(),
            under_way: Vec::new(),
            handed_out: 0,
            longest_slice: vec![Duration::ZERO; bays.len()],
            most_workers: vec![1; bays.len()],
            other_seeds: vec![0; bays.len()],
        }
    }

    /// Work for an idle worker, if there is one, given the time left for searching. `None` may change with time.
    pub fn next(&mut self, bays: &[Demand], remaining: Duration) -> Option<Batch> {
        if self.idle() == 0 || (self.pass != Pass::First && remaining.is_zero()) {
            return None;
        }
        if self.waiting.is_empty() && self.other_parts.is_empty() {
            self.start_pass(bays, remaining);
        }
        let batch = self.other_parts.pop().or_else(|| self.fill_batch(bays, remaining));
        let batch = Batch { id: self.handed_out, ..batch.or_else(|| self.other_seed(bays, remaining))? };
        self.handed_out += 1;
        self.under_way.push(BatchUnderWay { batch: batch.clone(), began_with: remaining });
        Some(batch)
    }

    pub fn end(&mut self, id: usize) {
        self.under_way.retain(|running| running.batch.id != id);
    }

    /// Ends the batches that should be cancelled, and returns their ids: help for a bay that is finished, and a young
    /// search that would get further if it began again with the idle workers.
    pub fn recall(&mut self, bays: &[Demand], remaining: Duration) -> Vec<usize> {
        let restarted = self.bay_to_restart(bays, remaining);
        if let Some(bay) = restarted {
            self.longest_slice[bay] = Duration::ZERO;
            self.most_workers[bay] = self.workers_free_for(bay);
        }
        let is_spare = |running: &mut BatchUnderWay| {
            let Batch { duty, bays: own, .. } = &running.batch;
            Some(own[0]) == restarted || (*duty != Duty::Alone && bays[own[0]].finished)
        };
        self.under_way.extract_if(.., is_spare).map(|running| running.batch.id).collect()
    }

    fn idle(&self) -> usize {
        self.workers - self.under_way.len()
    }

    fn workers_on(&self, bay: usize) -> impl Iterator<Item = &BatchUnderWay> {
        self.under_way.iter().filter(move |running| running.batch.bays.contains(&bay))
    }

    fn has_spare_workers(&self, remaining: Duration) -> bool {
        self.proves
            && self.pass == Pass::Full
            && self.waiting.is_empty()
            && self.idle() > 0
            && remaining >= SHORTEST_HELP
    }

    fn workers_free_for(&self, bay: usize) -> usize {
        (self.workers_on(bay).count() + self.idle()).min(WorkerId::MOST)
    }

    /// A restart must double the bay's workers. So there are two at most, and none for a worker that is idle only
    /// because it has ended its own part of this search.
    fn bay_to_restart(&self, bays: &[Demand], remaining: Duration) -> Option<usize> {
        let is_young = |running: &BatchUnderWay| {
            let Batch { duty, bays: own, .. } = &running.batch;
            let age = running.began_with.saturating_sub(remaining);
            own.len() == 1 && !matches!(duty, Duty::OtherSeed(_)) && (SHORTEST_HELP..remaining / 3).contains(&age)
        };
        let gains = |&bay: &usize| {
            bays[bay].is_parallel
                && !bays[bay].finished
                && self.workers_free_for(bay) >= 2 * self.most_workers[bay]
                && self.workers_on(bay).all(is_young)
        };
        let running =
            self.under_way.iter().map(|running| running.batch.bays[0]).filter(|_| self.has_spare_workers(remaining));
        running.filter(gains).min_by_key(|&bay| bays[bay].gap)
    }

    fn fill_batch(&mut self, bays: &[Demand], remaining: Duration) -> Option<Batch> {
        let waiting = self.waiting.len();
        let slice = match self.pass {
            Pass::First => None,
            Pass::QuickTry(slice) => Some(slice),
            Pass::Full => Some(self.fair_slice(remaining, waiting)),
        };
        // Batches shrink towards the end of a pass, so that the workers finish together.
        let most = waiting.div_ceil(4 * self.workers);
        let most = match (self.pass, slice) {
            (Pass::Full, Some(slice)) => most.min(1 + BATCH_TIME.div_duration_f64(slice) as usize),
            _ => most,
        };
        let mut batch = Batch { id: 0, duty: Duty::Alone, bays: Vec::new(), slice };
        let mut size = 0;
        while let Some(bay) = self.waiting.pop_front_if(|_| batch.bays.len() < most && size < BATCH_SIZE) {
            size += bays[bay].size;
            self.longest_slice[bay] = self.longest_slice[bay].max(slice.unwrap_or_default());
            batch.bays.push(bay);
        }
        let bay = *batch.bays.first()?;
        let is_parallel = bays[bay].is_parallel && self.proves && self.pass == Pass::Full;
        if is_parallel && let count @ 2.. = self.idle().div_ceil(waiting).min(WorkerId::MOST) {
            self.most_workers[bay] = self.most_workers[bay].max(count);
            let part = |index| Batch { duty: Duty::Portfolio(WorkerId { index, count }), ..batch.clone() };
            self.other_parts = (0..count).rev().map(part).collect();
            return self.other_parts.pop();
        }
        Some(batch)
    }

    /// For the bay that has had the least help, and of those the one with the widest gap.
    fn other_seed(&mut self, bays: &[Demand], remaining: Duration) -> Option<Batch> {
        let has_lasted = |running: &BatchUnderWay| running.began_with.saturating_sub(remaining) >= SHORTEST_HELP;
        let is_hard = |&bay: &usize| !bays[bay].finished && self.workers_on(bay).next().is_none_or(has_lasted);
        let hard = (0..bays.len()).filter(|_| self.has_spare_workers(remaining)).filter(is_hard);
        let bay = hard.min_by_key(|&bay| (self.other_seeds[bay], Reverse(bays[bay].gap)))?;
        self.other_seeds[bay] += 1;
        let duty = Duty::OtherSeed(self.other_seeds[bay]);
        Some(Batch { id: 0, duty, bays: vec![bay], slice: Some(remaining) })
    }

    fn start_pass(&mut self, bays: &[Demand], remaining: Duration) {
        // Slices can be reckoned only when it is known how many bays need one.
        if remaining.is_zero() || (self.pass != Pass::Full && !self.under_way.is_empty()) {
            return;
        }
        let is_searched = |bay| self.workers_on(bay).any(|running| !matches!(running.batch.duty, Duty::OtherSeed(_)));
        let mut open: Vec<usize> = (0..bays.len()).filter(|&bay| !bays[bay].finished && !is_searched(bay)).collect();
        // The likeliest proofs go first, so that the time they free goes to the rest.
        open.sort_by_key(|&bay| bays[bay].gap);
        let quick_try = (self.fair_slice(remaining, open.len()) / QUICK_TRY_PART).min(LONGEST_QUICK_TRY);
        if self.pass == Pass::First && self.proves && open.len() > self.workers && quick_try >= SHORTEST_SLICE {
            // The quick try's slices are all alike, and the longest searches are best begun first.
            open.reverse();
            self.pass = Pass::QuickTry(quick_try);
        } else if !self.allows_full_pass {
            return;
        } else {
            // A second run repeats the first, so it pays only if it is much longer. Dropping a bay lengthens the others'.
            let worth_it = |bay: usize, among| self.fair_slice(remaining, among) > self.longest_slice[bay].mul_f64(1.5);
            let mut by_need = open.clone();
            by_need.sort_by_key(|&bay| self.longest_slice[bay]);
            let kept = (1..=by_need.len()).rev().find(|&count| worth_it(by_need[count - 1], count)).unwrap_or(0);
            open.retain(|bay| by_need[..kept].contains(bay));
            self.pass = Pass::Full;
        }
        self.waiting = open.into();
    }

    /// The time for the next of `among` bays, if each worker divides what it has left into slices as even as can be.
    fn fair_slice(&self, remaining: Duration, among: usize) -> Duration {
        let idle = std::iter::repeat_n(remaining, self.idle().saturating_sub(1));
        let left_after = |BatchUnderWay { batch, began_with }: &BatchUnderWay| {
            began_with.saturating_sub(batch.slice.unwrap_or_default() * batch.bays.len() as u32).min(remaining)
        };
        let others = self.under_way.iter().map(left_after).chain(idle);
        let others: Vec<u128> = others.map(|left| left.as_micros()).collect();
        let own = remaining.as_micros();
        let taken_by_others = |slice: u128| others.iter().map(|left| left / slice).sum::<u128>();
        let (mut fits, mut too_long) = (1, own + 1);
        while fits + 1 < too_long {
            let slice = u128::midpoint(fits, too_long);
            if own / slice + taken_by_others(slice) >= among as u128 { fits = slice } else { too_long = slice }
        }
        let own_bays = (among as u128).saturating_sub(taken_by_others(fits)).max(1);
        (remaining / own_bays as u32).max(SHORTEST_SLICE)
    }
}
