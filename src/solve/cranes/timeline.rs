//! The interference rule: when a job can start, given the jobs placed before it.
//!
//! Two jobs clash if they share a crane, or the lower crane's is at the higher level. The later one then waits until
//! the earlier one's hold is over and all the cranes from one to the other can move, and then for the travel
//! between the two levels. A crane's start bay counts as a job that it holds until it can move.

use super::model::{CraneModel, FAR};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlacedJob {
    pub job: usize,
    pub crane: usize,
    pub start: i64,
}

/// Timed jobs for which collision-free paths exist.
#[derive(Clone, Debug)]
pub struct Timetable {
    /// In order of start.
    pub slots: Vec<PlacedJob>,
    pub horizon: i64,
}

#[derive(Clone, Copy)]
struct Stay {
    level: i64,
    start: i64,
    leave: i64,
    /// Of this visit and the crane's earlier ones.
    lowest: i64,
    highest: i64,
}

#[derive(Clone)]
pub struct Placements {
    /// By crane, in time order.
    visits: Vec<Vec<Stay>>,
    slots: Vec<PlacedJob>,
}

impl Placements {
    pub fn new(model: &CraneModel) -> Self {
        let mut timeline = Self { visits: vec![Vec::new(); model.cranes.len()], slots: Vec::new() };
        timeline.clear(model);
        timeline
    }

    pub fn clear(&mut self, model: &CraneModel) {
        self.slots.clear();
        for (visits, crane) in self.visits.iter_mut().zip(&model.cranes) {
            let leave = crane.ready + model.trip;
            visits.clear();
            visits.extend(crane.start.map(|level| Stay { level, start: -FAR, leave, lowest: level, highest: level }));
        }
    }

    /// No valid schedule starts the job sooner, if it comes after the placed jobs that it clashes with.
    pub fn earliest(&self, model: &CraneModel, job: usize, crane: usize) -> i64 {
        let level = model.level(job, crane);
        let mut start = model.cranes[crane].ready;
        for (other, visits) in self.visits.iter().enumerate() {
            let Some(last) = visits.last() else { continue };
            if other <= crane && last.highest > level {
                start = start.max(model.mobile(crane, other) + last.highest - level);
                start = after_clashes(visits, start, |visit| visit.level - level);
            }
            if other >= crane && last.lowest < level {
                start = start.max(model.mobile(crane, other) + level - last.lowest);
                start = after_clashes(visits, start, |visit| level - visit.level);
            }
        }
        start
    }

    /// The earliest start at which paths are sure to exist.
    ///
    /// Two jobs at one level pin the cranes between them. If the holds overlap by less than a trip takes to start, a
    /// crane passing through could neither keep moving nor stop for long enough, so such starts are passed over.
    pub fn earliest_safe(&self, model: &CraneModel, job: usize, crane: usize) -> i64 {
        self.earliest_safe_from(model, job, crane, 0)
    }

    pub fn earliest_safe_from(&self, model: &CraneModel, job: usize, crane: usize, from: i64) -> i64 {
        let mut start = self.earliest(model, job, crane).max(from);
        if model.trip > 0 {
            while let Some(later) = self.after_brief_pin(model, job, crane, start) {
                start = later;
            }
        }
        start
    }

    fn after_brief_pin(&self, model: &CraneModel, job: usize, crane: usize, start: i64) -> Option<i64> {
        let level = model.level(job, crane);
        let hold = model.hold[job];
        let is_brief = |overlap: i64| 0 < overlap && overlap < model.trip;
        (0..self.visits.len()).filter(|other| other.abs_diff(crane) > 1).find_map(|other| {
            // A crane that the plan places may be waiting at any level, but only one ready before it can be passing.
            let far = model.cranes[other];
            let mut between = model.cranes[other.min(crane) + 1..other.max(crane)].iter();
            if far.start.is_none()
                && is_brief(far.ready + model.trip - start)
                && between.any(|passing| passing.ready < far.ready)
            {
                return Some(far.ready + model.trip);
            }
            let near = |visit: &&Stay| visit.leave > start && (visit.lowest..=visit.highest).contains(&level);
            self.visits[other].iter().rev().take_while(near).filter(|visit| visit.level == level).find_map(|visit| {
                if is_brief(visit.leave - start) {
                    Some(visit.leave)
                } else {
                    is_brief(start + hold - visit.start).then_some(visit.start + model.trip - hold)
                }
            })
        })
    }

    pub fn push(&mut self, model: &CraneModel, slot: PlacedJob) {
        let level = model.level(slot.job, slot.crane);
        let visits = &mut self.visits[slot.crane];
        let (lowest, highest) = visits.last().map_or((FAR, -FAR), |last| (last.lowest, last.highest));
        let start = slot.start;
        let leave = slot.start + model.hold[slot.job];
        visits.push(Stay { level, start, leave, lowest: lowest.min(level), highest: highest.max(level) });
        self.slots.push(slot);
    }

    /// Works out from scratch what `push` and `pop` keep up to date, and compares.
    #[cfg(debug_assertions)]
    pub fn audit(&self, model: &CraneModel) {
        for (crane, stays) in self.visits.iter().enumerate() {
            let own = || self.slots.iter().filter(move |slot| slot.crane == crane);
            let levels = || model.cranes[crane].start.into_iter().chain(own().map(|slot| model.level(slot.job, crane)));
            assert!(stays.iter().map(|stay| stay.level).eq(levels()));
            assert_eq!(stays.last().map(|last| last.lowest), levels().min());
            assert_eq!(stays.last().map(|last| last.highest), levels().max());
            assert_eq!(self.leave(crane), own().next_back().map_or(0, |slot| slot.start + model.hold[slot.job]));
        }
    }

    pub fn pop(&mut self) {
        if let Some(slot) = self.slots.pop() {
            self.visits[slot.crane].pop();
        }
    }

    /// When the crane is through with what has been placed.
    pub fn leave(&self, crane: usize) -> i64 {
        self.visits[crane].last().filter(|visit| visit.start >= 0).map_or(0, |visit| visit.leave)
    }

    /// Starts afresh and places each job on its crane, in the order given.
    pub fn place_all(&mut self, model: &CraneModel, order: impl IntoIterator<Item = (usize, usize)>) {
        self.clear(model);
        for (job, crane) in order {
            let start = self.earliest_safe(model, job, crane);
            self.push(model, PlacedJob { job, crane, start });
        }
    }

    pub fn slots(&self) -> &[PlacedJob] {
        &self.slots
    }

    pub fn horizon(&self, model: &CraneModel) -> i64 {
        self.slots.iter().map(|slot| slot.start + model.hold[slot.job]).max().unwrap_or(0)
    }

    pub fn timetable(&self, model: &CraneModel) -> Timetable {
        let mut slots = self.slots.clone();
        slots.sort_by_key(|slot| slot.start);
        Timetable { slots, horizon: self.horizon(model) }
    }
}

/// Along a crane's visits, the time of leaving plus the overlap never falls, so the last clash is the one that binds.
fn after_clashes(visits: &[Stay], start: i64, overlap: impl Fn(&Stay) -> i64) -> i64 {
    let mut recent = visits.iter().rev().take_while(|visit| visit.leave + overlap(visit) > start);
    recent.find(|visit| overlap(visit) > 0).map_or(start, |visit| visit.leave + overlap(visit))
}
