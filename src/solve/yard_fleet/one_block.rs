//! Where all the work is in one block, every crane is at hand and there is no break, the night is plain stage 2.
//! That search lets cranes wait and give way, which counts when many share a block.

use super::problem::FleetProblem;
use crate::model::plan::{BlockStay, CranePlan, Schedule, Span};
use crate::model::yard::{CraneStart, Time, Timing};
use crate::solve::cranes::{CraneJob, CraneProblem};

impl FleetProblem<'_> {
    /// With the block's index. The jobs must have their whole work as their last option.
    pub fn as_one_block(&self) -> Option<(usize, CraneProblem)> {
        let (setup, block) = (self.setup, self.jobs.first()?.block);
        let is_plain = self.jobs.iter().all(|job| job.block == block)
            && setup.starts.iter().all(|start| start.is_at_hand(block))
            && setup.cranes.iter().all(|crane| crane.start == CraneStart::default())
            && setup.breaks.spans().is_empty();
        let jobs = self.jobs.iter().filter_map(|job| Some(CraneJob { bay: job.bay, work: job.options.last()?.work }));
        let Timing { travel, per_trip, safety_bays, .. } = setup.timings[block];
        let cranes = vec![CraneStart::default(); setup.cranes.len()];
        is_plain
            .then(|| (block, CraneProblem { jobs: jobs.collect(), cranes, travel, per_trip, safety_bays, rail: None }))
    }

    /// For each block. Cranes with no job stay out of it.
    pub fn schedules_around(&self, block: usize, found: &Schedule) -> Vec<Schedule> {
        let idle = Schedule::idle();
        let staying = |(crane, route): (usize, &CranePlan)| {
            let (name, during) =
                (self.setup.cranes[crane].name.clone(), Span { start: Time::ZERO, end: found.makespan });
            CranePlan { stay: Some(BlockStay { crane, name, during, pauses: Vec::new() }), ..route.clone() }
        };
        let cranes = found.cranes.iter().filter(|route| !route.jobs.is_empty()).enumerate().map(staying).collect();
        let mut schedules = vec![idle.clone(); self.setup.timings.len()];
        schedules[block] = Schedule { makespan: found.makespan, cranes, ..idle };
        schedules
    }
}
