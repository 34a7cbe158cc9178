//! Why there are no swaps, and what the checker found wrong with one.

use std::fmt::{self, Display, Formatter};

use crate::model::check::SwapViolation;
use crate::model::plan::Likeness;
use crate::model::ship::NoSwaps;

impl Display for Likeness {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Port => "port",
            Self::Length => "length",
            Self::Height => "height",
            Self::Type => "type",
            Self::FullOrEmpty => "full or empty state",
        })
    }
}

impl Display for NoSwaps {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let lacking = match self {
            Self::Sequence => {
                return f.write_str("No container can be swapped, since there is no load sequence yet.");
            }
            Self::Ports => "port",
            Self::Weights => "weight",
            Self::Numbers => "number",
        };
        write!(
            f,
            "No container can be swapped, since none has a {lacking}. Add that column to the yard's file or to the load list."
        )
    }
}

impl Display for SwapViolation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotInList => f.write_str("one of them is not in the load list"),
            Self::NumberUsedTwice => f.write_str("two containers in the list have the same number"),
            Self::OwnSlot => f.write_str("that is its own"),
            Self::TakesTwoSlots => f.write_str("it has taken a slot already"),
            Self::SlotTakenTwice => f.write_str("another container has taken that slot already"),
            Self::LeftWithoutSlot => f.write_str("that container gets no other slot"),
            Self::Unlike(likeness) => write!(f, "they do not have the same {likeness}"),
            Self::NoPort => f.write_str("one of them has no port"),
            Self::NoWeight => f.write_str("one of them has no weight"),
            Self::SpecialCargo => f.write_str("one of them is special cargo"),
            Self::Weight { apart_kg, within_kg } => {
                write!(f, "their weights are {apart_kg} kg apart, and at most {within_kg} kg is allowed")
            }
        }
    }
}
