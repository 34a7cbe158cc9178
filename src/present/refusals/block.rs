//! Why a block, a recipe, an edit or a move is refused.

use std::fmt::{self, Display, Formatter};

use crate::model::edit::RefusedEdit;
use crate::model::yard::limits::{BAY_NUMBER, BLOCKS, CRANES, STACKS, TIERS, TIME};
use crate::model::yard::{
    CraneFigure, Dimension, IllegalMove, InvalidBlock, InvalidRecipe, TimingFigure, stack_number,
};

impl Display for InvalidBlock {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Size { dimension, count, most } => write!(
                f,
                "The block has {count} {dimension}. Give it at least 1, and no more than the limit of {most}."
            ),
            Self::LaneTooHigh(lane) => {
                write!(f, "The lane is set to {lane} containers. Give it from 0 to the limit of {TIERS}.")
            }
            Self::NoRoomForLane => write!(
                f,
                "The lane counts as a stack, and the block is already at the limit of {STACKS}. Set the lane to 0."
            ),
            Self::BayOutOfOrder(bay) => {
                write!(f, "Bay {bay} is listed twice or out of order. Give each bay its own number.")
            }
            Self::BayNumber(bay) => write!(f, "Bay {bay} is past the limit of {BAY_NUMBER}. Renumber the bays."),
            Self::Work { bay, work } => {
                write!(f, "Bay {bay} has {} s of work. Give a time from 0 to {} s.", work.secs(), TIME.secs())
            }
            Self::StackCount { bay, stacks, block_stacks } => {
                write!(f, "Bay {bay} has {stacks} stacks and the block {block_stacks}. Make them agree.")
            }
            Self::StackTooHigh { bay, stack, height, max_tiers } => write!(
                f,
                "Bay {bay}, stack {stack} is {height} high and the height limit is {max_tiers}. \
                 Raise the limit or lower the stack."
            ),
            Self::LaneOverfull { bay, height } => {
                write!(
                    f,
                    "Bay {bay} has {height} in the truck lane, which is more than the rules allow. Give the lane that much room."
                )
            }
            Self::TooManyCranes(cranes) => {
                write!(f, "The block lists {cranes} cranes and the limit is {CRANES}. List fewer.")
            }
            Self::StartBay { crane } => {
                write!(f, "Crane {crane} starts past bay {BAY_NUMBER}, the limit. Give it a lower start bay.")
            }
            Self::ReadyTime { crane, ready } => {
                write!(f, "Crane {crane} is ready at {} s. Give a time from 0 to {} s.", ready.secs(), TIME.secs())
            }
            Self::Timing { figure, time, least, most } => {
                write!(f, "{figure} is {}. Give a time from {} to {} s.", time.secs(), least.secs(), most.secs())
            }
            Self::SafetyDistance(bays) => {
                write!(f, "safety_bays is {bays}. Give a distance from 1 to {BAY_NUMBER} bays.")
            }
            Self::Motion { figure, value, least, most } => {
                write!(f, "The crane's {figure} is {value}. Give a figure from {least} to {most}.")
            }
        }
    }
}

impl Display for Dimension {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Bays => "bays",
            Self::Stacks => "stacks",
            Self::Tiers => "tiers",
        })
    }
}

/// As block files name it.
impl Display for TimingFigure {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Move => "move_s",
            Self::Travel => "travel_s",
            Self::Trip => "trip_s",
        })
    }
}

impl Display for CraneFigure {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TrolleyEmpty => "trolley speed, empty",
            Self::TrolleyLoaded => "trolley speed, loaded",
            Self::TrolleyRamp => "trolley ramp",
            Self::HoistEmpty => "hoist speed, empty",
            Self::HoistLoaded => "hoist speed, loaded",
            Self::HoistRamp => "hoist ramp",
            Self::StackPitch => "stack pitch",
            Self::TierHeight => "tier height",
            Self::Headroom => "headroom",
            Self::LockOn => "lock-on time",
        })
    }
}

impl Display for InvalidRecipe {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Block(cause) => cause.fmt(f),
            Self::Fill(share) => write!(f, "The fill is {share}. Give a share from 0 to 1."),
            Self::TargetShare(share) => write!(f, "The share of targets is {share}. Give a share from 0 to 1."),
            Self::BlockCount(count) => write!(f, "{count} blocks were asked for. Give from 1 to {BLOCKS}."),
            Self::TooManyContainers => {
                f.write_str("The yard would pass the limit of 200,000 containers. Ask for fewer or smaller blocks.")
            }
        }
    }
}

impl Display for RefusedEdit {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSuchBay(bay) => write!(f, "The block has no bay {bay}. Choose one that it has."),
            Self::NoSuchStack(index) => {
                write!(f, "The bay has no stack {}. Choose one that it has.", stack_number(*index))
            }
            Self::EmptySlot(slot) => {
                write!(f, "Stack {}, tier {} is empty. Choose a container.", stack_number(slot.stack), slot.tier + 1)
            }
            Self::FullStack { stack, max_tiers } => write!(
                f,
                "Stack {stack} is at the height limit of {max_tiers}. \
                 Choose another stack, or take a container off it first."
            ),
            Self::Block(cause) => cause.fmt(f),
        }
    }
}

/// A clause, to be set in a sentence.
impl Display for IllegalMove {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let stack = stack_number(self.stack());
        match self {
            Self::NoSuchStack(_) => write!(f, "the bay has no stack {stack}"),
            Self::SameStack(_) => write!(f, "the container is already on stack {stack}"),
            Self::Locked(_) => write!(f, "stack {stack} is locked"),
            Self::Empty(_) => write!(f, "stack {stack} is empty"),
            Self::Full(_) => write!(f, "stack {stack} is full"),
            Self::InTheWay(..) => write!(f, "stack {stack} is too high to pass over under the clearance rule"),
            Self::Fixed(_) => write!(f, "the top container of stack {stack} may not be moved"),
            Self::Closed(_) => write!(f, "stack {stack} holds a container that must stay, so nothing may be set on it"),
            Self::NoRoof(_) => write!(f, "nothing can be set on the out-of-gauge load on stack {stack}"),
            Self::OtherLength(_) => write!(f, "the top container of stack {stack} is of another length"),
            Self::NotForTheTruck(_) => write!(f, "the top container of stack {stack} may not be sent away"),
        }
    }
}
