//! Finds the assignments of jobs to cranes that a schedule within a given horizon could have.
//!
//! A *chain* is a set of jobs that all clash with each other: their levels fall as their cranes rise or stay. Any
//! schedule holds them one after another and covers the levels between them, so no chain may be longer than the horizon.
//!
//! Cranes choose their jobs in turn, from the lowest up. Each turn keeps the most promising partial assignments that
//! its budget allows: a beam search, which is exhaustive whenever nothing had to be dropped.

mod capacity;
mod choices;
mod full_sets;
mod layer;
mod loads;
mod turn;

use std::ops::ControlFlow::{self, Continue};

pub use capacity::Capacities;

use super::model::{CraneModel, FAR};
use crate::solve::cranes::steps::{STEP, part_of, steps};
use crate::solve::effort::{Effort, Meter};
use choices::{Chooser, JobSets, Scratch};
use full_sets::{FullSets, Mask};
use layer::{Layer, Left, Partial, Room};
use turn::Turn;

/// For all layers together. The one being filled needs several times its share.
const MEMORY: usize = 48 << 20;
const EFFORT_FOR_EACH_KEPT: Effort = 200 * STEP;

/// Takes the crane of each job, and may end the search.
pub type AssignmentVisitor<'a> = &'a mut dyn FnMut(&[usize], &mut Meter) -> ControlFlow<()>;

/// Which assignments an exhaustive search visits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    /// Some whose downward sweep is within the horizon, if there are any.
    Sweeps,
    /// Some that break no bound, if any schedule is within the horizon.
    Any,
    /// All that break no bound.
    All,
}

#[derive(Clone, Copy)]
pub struct AssignmentBeam {
    pub horizon: i64,
    /// The effort that each crane's turn may take.
    pub effort: Effort,
    pub scope: Coverage,
    /// Breaks ties.
    pub salt: u32,
}

impl AssignmentBeam {
    /// Visits assignments, and returns whether the search was exhaustive.
    pub fn search(self, model: &CraneModel, meter: &mut Meter, visit: AssignmentVisitor) -> bool {
        let Some(capacities) = Capacities::new(model, self.horizon, meter) else { return true };
        let full_sets = FullSets::new(model, &capacities, part_of(self.effort, 2), meter);
        let entries = (self.effort / EFFORT_FOR_EACH_KEPT).clamp(1, 1 << 20) as usize;
        let room = Room { entries, bytes: MEMORY / (model.cranes.len() + 8) };
        let mut layers = vec![Layer::default()];
        layers[0].push(Partial { left: Left { holes: &[], next: 0 }, profile: &[], intact: Mask::MAX, score: 0 }, 0, 0);
        let mut scratch = Scratch::default();
        let mut exhaustive = true;
        for crane in 0..model.cranes.len() {
            let turn = Turn::new(model, &capacities, &full_sets, self, crane);
            meter.spend(steps(model.jobs() * 2));
            let parents = &layers[crane];
            let end = meter.spent + self.effort;
            let next = Layer::default();
            let visit = &mut *visit;
            let mut sieve =
                Sieve { beam: self, model, room, layers: &layers, parent: 0, next, cutoff: FAR, visit, ended: false };
            for parent in 0..parents.len() {
                // The better parents come first, and may take more than their share.
                let budget = end.saturating_sub(meter.spent);
                let limit = meter.spent + part_of(budget, (parents.len() - parent).isqrt());
                sieve.parent = parent;
                let before = parents.get(parent);
                let scratch = &mut scratch;
                let mut choices = JobSets { turn: &turn, before, scratch, chooser: &mut sieve, meter, limit };
                exhaustive &= choices.offer_all().is_continue();
                if sieve.ended || meter.is_halted() {
                    return false;
                }
            }
            sieve.trim(meter);
            exhaustive &= sieve.cutoff == FAR;
            let next = sieve.next;
            if next.len() == 0 {
                break;
            }
            layers[crane].drop_profiles();
            layers.push(next);
        }
        exhaustive
    }
}

/// Keeps the best choices of a turn, and passes on those that leave no job.
struct Sieve<'a> {
    beam: AssignmentBeam,
    model: &'a CraneModel,
    room: Room,
    layers: &'a [Layer],
    parent: usize,
    next: Layer,
    cutoff: i64,
    visit: AssignmentVisitor<'a>,
    ended: bool,
}

impl Sieve<'_> {
    fn trim(&mut self, meter: &mut Meter) {
        self.cutoff = self.next.trim(self.room, self.beam.scope != Coverage::All, meter).unwrap_or(self.cutoff);
    }

    /// A job belongs to the last crane that found it left.
    fn assignment(&self) -> Vec<usize> {
        let mut crane_of = vec![0; self.model.jobs()];
        let mut index = self.parent;
        for (crane, layer) in self.layers.iter().enumerate().rev() {
            layer.get(index).left.jobs(self.model.jobs()).for_each(|job| crane_of[job] = crane_of[job].max(crane));
            index = layer.parent(index);
        }
        crane_of
    }
}

impl Chooser for Sieve<'_> {
    fn cutoff(&self) -> i64 {
        self.cutoff
    }

    fn offer(&mut self, partial: Partial, meter: &mut Meter) -> ControlFlow<()> {
        let left = partial.left;
        if left.jobs(self.model.jobs()).next().is_none() {
            let crane_of = self.assignment();
            let flow = (self.visit)(&crane_of, meter);
            self.ended = flow.is_break();
            return flow;
        }
        let mix = |hash: u32, job: u32| (hash ^ job).wrapping_mul(0x9E37_79B1).rotate_left(15);
        let lot = left.holes.iter().map(|&job| u32::from(job)).fold(mix(self.beam.salt, left.next as u32), mix);
        self.next.push(partial, lot, self.parent);
        if self.next.fills(self.room, 2) {
            self.trim(meter);
        }
        Continue(())
    }
}
