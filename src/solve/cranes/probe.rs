//! Asks whether any schedule is within a given horizon.

use std::ops::ControlFlow::{Break, Continue};

use super::assign::{AssignmentBeam, Coverage};
use super::model::CraneModel;
use super::order::{Verdict, order_within};
use super::sweep::best_sweep;
use super::timeline::Timetable;
use crate::solve::cranes::steps::{part_of, steps};
use crate::solve::effort::{Effort, Meter};

/// The answers to be had with a given effort.
pub struct Prober<'a> {
    model: &'a CraneModel,
    /// The block seen from its other end, which is often much easier or harder to search.
    mirror: CraneModel,
}

#[derive(Clone, Copy)]
pub struct Probe {
    pub horizon: i64,
    /// The effort that each crane's turn may take.
    pub effort: Effort,
    pub mirrored: bool,
    pub salt: u32,
}

impl<'a> Prober<'a> {
    pub fn new(model: &'a CraneModel) -> Self {
        Self { model, mirror: model.mirrored() }
    }

    /// Returns true if it proves that no schedule is within the horizon. Any shorter timetable that it meets replaces
    /// `best`, and it ends once that is within the horizon.
    pub fn refutes(&self, probe: Probe, best: &mut Timetable, meter: &mut Meter) -> bool {
        let (exhaustive, visited) = self.search(probe, Coverage::Any, best, meter);
        let is_open = |best: &Timetable| best.horizon > probe.horizon;
        if !is_open(best) || (exhaustive && !visited) {
            return is_open(best);
        }
        // Start bays and ready times can leave an assignment that breaks no bound with no order within the horizon.
        if !self.model.starts_freely() {
            self.search(probe, Coverage::Sweeps, best, meter);
        }
        visited && is_open(best) && self.search(probe, Coverage::All, best, meter).0
    }

    /// Returns whether it was exhaustive, and whether it visited any assignment.
    fn search(&self, probe: Probe, scope: Coverage, best: &mut Timetable, meter: &mut Meter) -> (bool, bool) {
        let model = self.model;
        let Probe { horizon, effort, mirrored, salt } = probe;
        let mut is_decided = true;
        let mut visited = false;
        let mut visit = |seen: &[usize], meter: &mut Meter| {
            visited = true;
            let unmirrored = || seen.iter().rev().map(|crane| model.cranes.len() - 1 - crane).collect();
            let crane_of: Vec<usize> = if mirrored { unmirrored() } else { seen.to_vec() };
            meter.spend(steps(20 + model.jobs() * (4 + model.cranes.len())));
            let sweep = best_sweep(model, &crane_of);
            if sweep.horizon < best.horizon {
                *best = sweep;
            }
            if best.horizon > horizon {
                match order_within(model, &crane_of, horizon, meter, meter.spent + part_of(effort, 8)) {
                    Verdict::Within(timetable) => *best = timetable,
                    Verdict::Impossible => {}
                    Verdict::Unknown => is_decided = false,
                }
            }
            if best.horizon <= horizon { Break(()) } else { Continue(()) }
        };
        let beam = AssignmentBeam { horizon, effort, scope, salt };
        let exhaustive = beam.search(if mirrored { &self.mirror } else { model }, meter, &mut visit);
        (exhaustive && is_decided, visited)
    }
}
