//! What is fixed while one crane chooses its jobs.

use super::capacity::Capacities;
use super::full_sets::{FullSets, Mask};
use super::layer::{ProfileStep, reach_at};
use super::{AssignmentBeam, Coverage};
use crate::solve::cranes::model::{CraneModel, FAR, divide_up};
use crate::solve::cranes::timeline::Placements;

pub struct Turn<'a> {
    pub model: &'a CraneModel,
    pub capacities: &'a Capacities<'a>,
    full_sets: &'a FullSets,
    unit: i64,
    pub crane: usize,
    pub horizon: i64,
    /// When the first of this crane and those above is ready.
    pub first_ready: i64,
    scope: Coverage,
    /// From when the crane is ready until the horizon.
    pub time: i64,
    /// How many cranes are above, and their capacity and time in all.
    pub above: usize,
    pub capacity_above: i64,
    pub time_above: i64,
    /// By job: the earliest that this crane can start it.
    pub release: Vec<i64>,
    /// By job: see [`Capacities::loss_above`].
    pub loss: Vec<i64>,
    /// By job: see [`FullSets::spoilt_by`].
    pub spoils: Vec<Mask>,
    /// By job: if it is the lowest left, no job of a higher crane is below this level.
    floor: Vec<i64>,
}

impl<'a> Turn<'a> {
    pub fn new(
        model: &'a CraneModel,
        capacities: &'a Capacities,
        full_sets: &'a FullSets,
        beam: AssignmentBeam,
        crane: usize,
    ) -> Self {
        let AssignmentBeam { horizon, scope, .. } = beam;
        let first_ready = model.cranes[crane..].iter().fold(FAR, |first, crane| first.min(crane.ready));
        let jobs = 0..model.jobs();
        let higher = crane + 1..model.cranes.len();
        let empty = Placements::new(model);
        let release = |job| if model.reaches(crane, job) { empty.earliest(model, job, crane) } else { FAR };
        let mut floor = vec![FAR; model.jobs() + 1];
        for job in jobs.clone().rev() {
            let highest = higher.clone().rfind(|&above| capacities.from(above, job) >= 0);
            floor[job] = floor[job + 1].min(highest.map_or(FAR, |above| model.level(job, above)));
        }
        Self {
            model,
            capacities,
            crane,
            horizon,
            first_ready,
            scope,
            full_sets,
            unit: model.unit(),
            spoils: full_sets.spoilt_by(model, crane, horizon - first_ready),
            time: (horizon - model.cranes[crane].ready).max(0),
            above: higher.len(),
            capacity_above: capacities.load[higher.clone()].iter().sum(),
            time_above: model.cranes[higher].iter().map(|above| (horizon - above.ready).max(0)).sum(),
            release: jobs.clone().map(release).collect(),
            loss: jobs.map(|job| capacities.loss_above(crane, job)).collect(),
            floor,
        }
    }

    /// When a chain with this job at its top can start. In a sweep it starts with that job; otherwise with any.
    pub fn head(&self, job: usize) -> i64 {
        if self.scope == Coverage::Sweeps { self.release[job] } else { self.first_ready }
    }

    /// The capacity that the higher cranes lose for want of their full sets.
    pub fn loss_without(&self, intact: Mask) -> i64 {
        self.unit * self.full_sets.spoilt_above(self.crane, intact)
    }

    /// How a chain from above can go on through jobs left to higher cranes: their holds, less the level at its end.
    /// `job` is the highest of them, `lowest` the lowest, and `work` all their holds.
    pub fn tail_through(&self, lowest: usize, job: usize, work: i64) -> i64 {
        match self.above {
            1 => work - self.model.level(lowest, self.crane + 1),
            above => self.model.hold[job].max(divide_up(work, above as i64)) - self.model.level(job, self.crane + 1),
        }
    }

    /// Rule "chains": whether the jobs left, in rising order, can each still be given to a higher crane.
    pub fn admits(&self, profile: &[ProfileStep], left: &mut dyn Iterator<Item = usize>) -> bool {
        let top = profile.first().map_or(-FAR, |step| step.level);
        let mut lowest = None;
        let mut work = 0;
        left.take_while(|&job| self.model.level(job, self.crane + 1) < top).all(|job| {
            work += self.model.hold[job];
            let tail = self.tail_through(*lowest.get_or_insert(job), job, work);
            reach_at(profile, self.model.level(job, self.crane + 1)) + tail <= self.horizon
        })
    }

    /// The profile once this crane has the jobs `taken`, as far down as the jobs from `lowest_left` up can feel it.
    pub fn extend_profile(
        &self,
        before: &[ProfileStep],
        taken: &[usize],
        lowest_left: usize,
        after: &mut Vec<ProfileStep>,
    ) {
        after.clear();
        let floor = self.floor[lowest_left];
        let mut record = |step: ProfileStep| {
            if step.level > floor && after.last().is_none_or(|last| step.reach > last.reach) {
                after.push(step);
            }
        };
        let mut older = before.iter().peekable();
        let mut reach = -FAR;
        for &job in taken.iter().rev() {
            let level = self.model.level(job, self.crane);
            while let Some(&step) = older.next_if(|step| step.level > level) {
                record(step);
                reach = reach.max(step.reach);
            }
            if level <= floor {
                return;
            }
            reach = reach.max(level + self.head(job)) + self.model.hold[job];
            record(ProfileStep { level, reach });
        }
        older.copied().for_each(record);
    }
}
