//! What stage 2 is asked.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::model::yard::{Block, CraneStart, Time};

/// A bay with work, done by one crane without a break.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CraneJob {
    pub bay: u32,
    pub work: Time,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CraneProblem {
    /// In rising order of bay, each with some work.
    pub jobs: Vec<CraneJob>,
    /// One for each crane, in rail order.
    pub cranes: Vec<CraneStart>,
    pub travel: Time,
    pub per_trip: Time,
    pub safety_bays: u32,
    pub rail: Option<RangeInclusive<u32>>,
}

impl CraneProblem {
    /// `work` has an entry for each bay of the block. Bays with none are passed over.
    pub fn new(block: &Block, work: impl IntoIterator<Item = Time>, cranes: usize) -> Self {
        let jobs = block.bays.iter().zip(work).map(|(bay, work)| CraneJob { bay: bay.number, work });
        Self {
            jobs: jobs.filter(|job| job.work > Time::ZERO).collect(),
            cranes: (0..cranes).map(|crane| block.crane_start(crane)).collect(),
            travel: block.timing.travel,
            per_trip: block.timing.per_trip,
            safety_bays: block.timing.safety_bays,
            rail: block.rail(),
        }
    }
}
