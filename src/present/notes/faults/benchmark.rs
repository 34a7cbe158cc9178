//! Faults in the research literature's instance files.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::present::notes::phrases::quoted;

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum BenchmarkFault {
    #[error("{} is not a whole number.", quoted(.0))]
    NotWhole(String),
    #[error("This passes the limit of {most} {what}.")]
    PastLimit { most: usize, what: InstancePart },
    #[error("The file announces {stated} {what} and lists {found}.")]
    Miscount { what: InstancePart, stated: u32, found: usize },
    #[error("The stack is said to be {height} high, but {figures} figures follow.")]
    WrongHeight { height: u32, figures: usize },
    #[error("This line is not a stack.")]
    NoLabel,
    #[error("This line is not a stack.")]
    NoBayAndStack,
    #[error("Stack {0} is out of turn.")]
    OutOfTurn(u32),
    #[error("Stack {stack} of bay {bay} is listed twice, or is not among stacks 1 to {width}.")]
    WrongStack { bay: u32, stack: u32, width: u32 },
    #[error("The file's {stacks} stacks cannot be shared evenly among its {bays} bays.")]
    UnevenBays { stacks: usize, bays: usize },
}

impl BenchmarkFault {
    pub(super) fn remedy(&self) -> &'static str {
        match self {
            Self::NotWhole(_) => "Correct it.",
            Self::PastLimit { .. } => "Use a smaller instance.",
            Self::Miscount { .. } => "Check that it is whole.",
            Self::WrongHeight { .. } => "Make them agree.",
            Self::NoLabel => "Write it like \"Stack 1: 3 1 2\".",
            Self::NoBayAndStack => "Start it with a bay, a stack and a height.",
            Self::OutOfTurn(_) => "List every stack once, in order.",
            Self::WrongStack { .. } => "Correct its number.",
            Self::UnevenBays { .. } => "List every stack, the empty ones too.",
        }
    }
}

/// What an instance has so many of.
#[derive(Clone, Copy, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum InstancePart {
    #[error("bays")]
    Bays,
    #[error("stacks")]
    Stacks,
    #[error("tiers")]
    Tiers,
    #[error("containers")]
    Containers,
}
