//! What the search for a fleet's routes is asked.

use serde::{Deserialize, Serialize};

use crate::model::plan::{Breaks, FleetCrane, InvalidFleet, YardFleet};
use crate::model::yard::{Block, LANE, Move, Time, Timing};
use crate::solve::bay::BayProblem;

/// The cranes, and all that times their travel.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FleetSetup {
    /// Each block has the name that the yard gives it.
    pub cranes: Vec<FleetCrane>,
    pub(super) starts: Vec<StartPlace>,
    /// For each block.
    pub(super) timings: Vec<Timing>,
    /// For each block, from its first bay number to its last.
    pub(super) lengths: Vec<u32>,
    pub(super) transfer: Time,
    pub(super) breaks: Breaks,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum StartPlace {
    Anywhere,
    In(usize),
    /// A block that has no plan.
    Elsewhere,
}

/// A bay with work.
pub(super) struct FleetJob {
    pub block: usize,
    /// Among its block's bays.
    pub index: usize,
    pub bay: u32,
    /// The first does nothing.
    pub options: Vec<JobOption>,
    /// No option before this one may be picked.
    pub least: u16,
    pub wait: JobWait,
}

/// Only the rest of a night has any.
#[derive(Clone, Copy, Default)]
pub(super) struct JobWait {
    /// Its crane does not leave for it sooner.
    pub sets_off: Time,
    pub not_before: Time,
    /// Whether a crane that stands in its block drives out for the wait.
    pub is_outside: bool,
}

#[derive(Default)]
pub(super) struct JobOption {
    pub moves: Vec<Move>,
    pub work: Time,
    /// The work, cut wherever the lane is empty. A break may fall between any two.
    pub stints: Vec<Time>,
}

pub(super) struct FleetProblem<'a> {
    pub setup: &'a FleetSetup,
    /// By block, then by bay.
    pub jobs: Vec<FleetJob>,
    /// Whether stage 2 times the routes, where cranes wait and give way. They then need not keep apart here.
    pub is_on_one_rail: bool,
}

impl FleetSetup {
    pub fn new(blocks: &[&Block], fleet: &YardFleet, cranes: &[FleetCrane]) -> Result<Self, InvalidFleet> {
        fleet.validate()?;
        if let Some(block) = blocks.iter().find(|block| block.has_own_cranes()) {
            return Err(InvalidFleet::OwnCranes(block.name.clone()));
        }
        Self::of_any_blocks(blocks, fleet, cranes)
    }

    /// Those that have their own cranes too.
    pub fn of_any_blocks(blocks: &[&Block], fleet: &YardFleet, cranes: &[FleetCrane]) -> Result<Self, InvalidFleet> {
        let (mut cranes, mut starts) = (cranes.to_vec(), Vec::new());
        for crane in &mut cranes {
            let found = crane.block_among(blocks.iter().map(|block| block.name.as_str()))?;
            found.inspect(|&index| crane.block = Some(blocks[index].name.clone()));
            let unplanned = if crane.block.is_some() { StartPlace::Elsewhere } else { StartPlace::Anywhere };
            starts.push(found.map_or(unplanned, StartPlace::In));
        }
        let timings = blocks.iter().map(|block| block.timing).collect();
        let length = |block: &&Block| {
            block.bays.last().zip(block.bays.first()).map_or(0, |(last, first)| last.number - first.number)
        };
        Ok(Self {
            cranes,
            starts,
            timings,
            lengths: blocks.iter().map(length).collect(),
            transfer: fleet.transfer,
            breaks: fleet.breaks.clone(),
        })
    }

    /// With the time to start and stop.
    pub(super) fn trip(&self, block: usize, from_bay: u32, to_bay: u32) -> Time {
        let Timing { per_trip, travel, .. } = self.timings[block];
        per_trip + travel * from_bay.abs_diff(to_bay).into()
    }

    /// The scale of the search's energies.
    pub(super) fn move_secs(&self) -> f64 {
        self.timings.iter().map(|timing| timing.per_move.secs()).sum::<f64>() / self.timings.len() as f64
    }
}

impl StartPlace {
    pub fn is_at_hand(self, block: usize) -> bool {
        self == Self::Anywhere || self == Self::In(block)
    }
}

impl JobOption {
    pub fn of_moves(problem: &BayProblem, moves: &[Move]) -> Self {
        let (mut stints, mut stint, mut in_lane) = (Vec::new(), Time::ZERO, problem.layout.lane.height() as i32);
        for (step, time) in moves.iter().zip(problem.timing.move_times(&problem.layout, problem.max_tiers, moves)) {
            stint += time;
            in_lane += i32::from(step.to == LANE) - i32::from(step.from == LANE);
            if in_lane == 0 {
                stints.push(std::mem::take(&mut stint));
            }
        }
        Self { moves: moves.to_vec(), work: stints.iter().copied().sum(), stints }
    }

    /// Its moves are not known, and so neither is where it could be put down.
    pub fn of_given(work: Time) -> Self {
        Self { moves: Vec::new(), work, stints: vec![work] }
    }
}
