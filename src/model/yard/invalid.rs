//! Why a block or a recipe is refused. `present::refusals` words each.

use serde::{Deserialize, Serialize};

use super::Time;

/// Bays, stacks and cranes go by their numbers, as users see them.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum InvalidBlock {
    Size {
        dimension: Dimension,
        count: usize,
        most: usize,
    },
    LaneTooHigh(usize),
    /// The lane counts as a stack, and the block has the most that it may.
    NoRoomForLane,
    BayOutOfOrder(u32),
    BayNumber(u32),
    Work {
        bay: u32,
        work: Time,
    },
    StackCount {
        bay: u32,
        stacks: usize,
        block_stacks: usize,
    },
    StackTooHigh {
        bay: u32,
        stack: usize,
        height: usize,
        max_tiers: usize,
    },
    LaneOverfull {
        bay: u32,
        height: usize,
    },
    TooManyCranes(usize),
    StartBay {
        crane: usize,
    },
    ReadyTime {
        crane: usize,
        ready: Time,
    },
    Timing {
        figure: TimingFigure,
        time: Time,
        least: Time,
        most: Time,
    },
    SafetyDistance(u32),
    Motion {
        figure: CraneFigure,
        value: f64,
        least: f64,
        most: f64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Dimension {
    Bays,
    Stacks,
    Tiers,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TimingFigure {
    Move,
    Travel,
    Trip,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CraneFigure {
    TrolleyEmpty,
    TrolleyLoaded,
    TrolleyRamp,
    HoistEmpty,
    HoistLoaded,
    HoistRamp,
    StackPitch,
    TierHeight,
    Headroom,
    LockOn,
}

/// Why no block or yard is generated.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum InvalidRecipe {
    Block(#[from] InvalidBlock),
    Fill(f64),
    TargetShare(f64),
    BlockCount(usize),
    TooManyContainers,
}
