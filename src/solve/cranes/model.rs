//! The problem in the units that the searches use. Every figure is in milliseconds, distances too.
//!
//! A crane's *level* is its position less one safety distance for each crane below it. Cranes then keep apart
//! exactly when their levels are in rail order, as if they had no width.
//!
//! A job's *hold* is its work and the time that a trip takes to start, since the crane cannot leave any sooner.
//! A *horizon* is a time by which every hold ends. A timetable's own is its makespan plus that trip time.

use std::ops::RangeInclusive;

use super::CraneProblem;
use crate::model::yard::Time;

/// Beyond any time or distance, and small enough that a few can be added.
pub const FAR: i64 = i64::MAX / 64;

#[derive(Clone, Copy, Debug)]
pub struct CraneSetup {
    pub ready: i64,
    /// The level at which it starts, unless the plan may choose.
    pub start: Option<i64>,
}

#[derive(Clone, Debug)]
pub struct CraneModel {
    /// By job, rising.
    pub position: Vec<i64>,
    pub hold: Vec<i64>,
    pub cranes: Vec<CraneSetup>,
    /// The travel of one bay.
    pub bay: i64,
    pub safety: i64,
    pub trip: i64,
    /// The levels that a rail with ends allows, which are the same for every crane.
    pub levels: Option<RangeInclusive<i64>>,
    /// For each two cranes, the first time at which they and all between them can move.
    mobile: Vec<i64>,
}

impl CraneModel {
    pub fn new(problem: &CraneProblem) -> Self {
        let bay = problem.travel.millis();
        let trip = problem.per_trip.millis();
        let distance = |bays: u32| i64::from(bays) * bay;
        let safety = distance(problem.safety_bays);
        let cranes: Vec<CraneSetup> = (0..)
            .zip(&problem.cranes)
            .map(|(below, crane)| CraneSetup {
                ready: crane.ready.millis(),
                start: crane.bay.map(|bay| distance(bay) - below * safety),
            })
            .collect();
        let fleet_width = (cranes.len() as i64 - 1) * safety;
        let levels = |rail: &RangeInclusive<u32>| distance(*rail.start())..=distance(*rail.end()) - fleet_width;
        Self {
            position: problem.jobs.iter().map(|job| distance(job.bay)).collect(),
            hold: problem.jobs.iter().map(|job| job.work.millis() + trip).collect(),
            mobile: mobile_times(&cranes, trip),
            cranes,
            bay,
            safety,
            trip,
            levels: problem.rail.as_ref().map(levels),
        }
    }

    /// The same yard seen from its other end: jobs and cranes are both in reverse order.
    pub fn mirrored(&self) -> Self {
        let flip = |level: i64| -level - (self.cranes.len() as i64 - 1) * self.safety;
        let mirror = |crane: &CraneSetup| CraneSetup { start: crane.start.map(flip), ..*crane };
        let cranes: Vec<CraneSetup> = self.cranes.iter().rev().map(mirror).collect();
        Self {
            position: self.position.iter().rev().map(|position| -position).collect(),
            hold: self.hold.iter().rev().copied().collect(),
            levels: self.levels.clone().map(|levels| flip(*levels.end())..=flip(*levels.start())),
            mobile: mobile_times(&cranes, self.trip),
            cranes,
            ..*self
        }
    }

    /// Whether the cranes start together, and where the plan likes.
    pub fn starts_freely(&self) -> bool {
        self.cranes.iter().all(|crane| crane.start.is_none() && crane.ready == self.cranes[0].ready)
    }

    /// Whether nothing tells one crane from another but their order.
    pub fn is_free(&self) -> bool {
        self.levels.is_none() && self.starts_freely()
    }

    pub fn first_ready(&self) -> i64 {
        self.cranes.iter().map(|crane| crane.ready).min().unwrap_or(0)
    }

    pub fn jobs(&self) -> usize {
        self.position.len()
    }

    pub fn level(&self, job: usize, crane: usize) -> i64 {
        self.position[job] - crane as i64 * self.safety
    }

    pub fn reaches(&self, crane: usize, job: usize) -> bool {
        self.levels.as_ref().is_none_or(|levels| levels.contains(&self.level(job, crane)))
    }

    pub fn mobile(&self, crane: usize, other: usize) -> i64 {
        self.mobile[crane * self.cranes.len() + other]
    }

    /// The crane itself if it reaches the job, or else the nearest that does.
    pub fn nearest_able(&self, crane: usize, job: usize) -> usize {
        if self.reaches(crane, job) {
            return crane;
        }
        let able = (0..self.cranes.len()).filter(|&other| self.reaches(other, job));
        able.min_by_key(|other| other.abs_diff(crane)).unwrap_or(crane)
    }

    /// The least time before and between the holds of a crane whose outermost jobs are these: it gets ready, goes
    /// to one of the two, and then to the other. It never falls as the two move apart.
    pub fn overhead(&self, crane: usize, first: usize, last: usize) -> i64 {
        let CraneSetup { ready, start } = self.cranes[crane];
        let low = self.level(first, crane);
        let high = self.level(last, crane);
        ready + start.map_or(0, |start| (start - low).abs().min((start - high).abs())) + high - low
    }

    /// Every horizon that a schedule without needless waiting can have is a multiple of this.
    pub fn grain(&self) -> i64 {
        let readies = self.cranes.iter().map(|crane| crane.ready);
        readies.chain([self.bay, self.trip]).fold(self.unit(), greatest_common_divisor)
    }

    /// Every crane's load is a multiple of this.
    pub fn unit(&self) -> i64 {
        self.hold.iter().copied().fold(0, greatest_common_divisor).max(1)
    }

    pub fn makespan(&self, horizon: i64) -> Time {
        Time::from_millis((horizon - self.trip).max(0))
    }
}

fn mobile_times(cranes: &[CraneSetup], trip: i64) -> Vec<i64> {
    let between = |a: usize, b: usize| cranes[a.min(b)..=a.max(b)].iter().fold(0, |last, crane| crane.ready.max(last));
    (0..cranes.len()).flat_map(|a| (0..cranes.len()).map(move |b| between(a, b) + trip)).collect()
}

pub fn greatest_common_divisor(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

/// `amount / parts`, rounded up.
pub fn divide_up(amount: i64, parts: i64) -> i64 {
    (amount + parts - 1).div_euclid(parts)
}

/// The sums of the first 0, 1, 2... values.
pub fn running_sums(values: impl IntoIterator<Item = i64>) -> impl Iterator<Item = i64> {
    std::iter::once(0).chain(values.into_iter().scan(0, |sum, value| {
        *sum += value;
        Some(*sum)
    }))
}
