//! The rule "full sets": the sets of jobs with which a crane reaches its capacity, for the cranes that have few.
//!
//! Where loads come in large units, a horizon is often within reach only if some crane gets one of a handful of dense
//! sets. Once lower cranes have spoilt them all, that crane holds at least a unit less.

use std::ops::ControlFlow::{self, Break, Continue};

use super::capacity::Capacities;
use crate::solve::cranes::model::CraneModel;
use crate::solve::cranes::steps::{part_of, steps};
use crate::solve::effort::{Effort, Meter};

/// A bit for each full set.
pub type Mask = u128;

const MOST_FOR_A_CRANE: usize = 48;

#[derive(Default)]
pub struct FullSets {
    /// Each with its crane, and its jobs in rising order.
    sets: Vec<(usize, Vec<usize>)>,
    /// For each crane whose full sets are all listed.
    masks: Vec<(usize, Mask)>,
}

impl FullSets {
    /// Lists what it can in about this much effort.
    pub fn new(model: &CraneModel, capacities: &Capacities, budget: Effort, meter: &mut Meter) -> Self {
        let mut all = Self::default();
        let worth_it = model.unit() > model.bay && budget > steps(model.jobs() * MOST_FOR_A_CRANE);
        for crane in (1..model.cranes.len()).filter(|&crane| worth_it && capacities.load[crane] > 0) {
            let most = MOST_FOR_A_CRANE.min(Mask::BITS as usize - all.sets.len());
            let limit = meter.spent + part_of(budget, model.cranes.len());
            let mut lister =
                Lister { model, capacities, crane, most, meter, limit, set: Vec::new(), found: Vec::new() };
            if lister.list().is_continue() {
                let bits = all.sets.len()..all.sets.len() + lister.found.len();
                all.masks.push((crane, bits.map(|bit| 1 << bit).sum()));
                all.sets.extend(lister.found.into_iter().map(|set| (crane, set)));
            }
        }
        all
    }

    /// How many cranes above this one have no full set left.
    pub fn spoilt_above(&self, crane: usize, intact: Mask) -> i64 {
        self.masks.iter().filter(|&&(above, mask)| above > crane && mask & intact == 0).count() as i64
    }

    /// By job: the sets of higher cranes that this crane spoils by taking it. Either they hold it, or it makes too
    /// long a chain with their jobs at lower levels.
    pub fn spoilt_by(&self, model: &CraneModel, crane: usize, longest_chain: i64) -> Vec<Mask> {
        let mut spoilt = vec![0; model.jobs()];
        for (bit, (above, set)) in self.sets.iter().enumerate().filter(|(_, (above, _))| *above > crane) {
            let mut members = set.iter().peekable();
            let mut load = 0;
            for (job, spoilt) in spoilt.iter_mut().enumerate() {
                let level = model.level(job, crane);
                while let Some(&member) = members.next_if(|&&member| model.level(member, *above) < level) {
                    load += model.hold[member];
                }
                if load > 0 && model.hold[job] + load + level - model.level(set[0], *above) > longest_chain {
                    *spoilt |= 1 << bit;
                }
            }
            set.iter().for_each(|&member| spoilt[member] |= 1 << bit);
        }
        spoilt
    }
}

struct Lister<'a, 'm> {
    model: &'a CraneModel,
    capacities: &'a Capacities<'a>,
    crane: usize,
    most: usize,
    meter: &'a mut Meter<'m>,
    limit: Effort,
    set: Vec<usize>,
    found: Vec<Vec<usize>>,
}

impl Lister<'_, '_> {
    /// Breaks if there are too many, or the budget runs out.
    fn list(&mut self) -> ControlFlow<()> {
        let capacities = self.capacities;
        let crane = self.crane;
        for first in (0..self.model.jobs()).filter(|&first| capacities.from(crane, first) >= capacities.load[crane]) {
            let alone = |&last: &usize| capacities.alone(crane, first, last) >= capacities.load[crane];
            let end = first + (first..self.model.jobs()).take_while(alone).count();
            self.meter.spend(steps(end - first));
            self.take(first, end, capacities.load[crane])?;
        }
        Continue(())
    }

    /// Takes the job, and then what is still missing from the later ones before `end`, in every way.
    fn take(&mut self, job: usize, end: usize, missing: i64) -> ControlFlow<()> {
        let capacities = self.capacities;
        let missing = missing - self.model.hold[job];
        self.meter.spend(steps(1));
        self.set.push(job);
        if missing == 0 && capacities.room(self.crane, self.set[0], job) >= capacities.load[self.crane] {
            self.found.push(self.set.clone());
        }
        if self.found.len() > self.most || !self.meter.is_within(self.limit) {
            return Break(());
        }
        for next in (job + 1..end).take_while(|&next| missing > 0 && capacities.holds(next..end) >= missing) {
            self.take(next, end, missing)?;
        }
        self.set.pop();
        Continue(())
    }
}
