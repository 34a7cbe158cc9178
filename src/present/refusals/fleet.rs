//! Why a fleet is refused, and what the checker found wrong with its night.

use std::fmt::{self, Display, Formatter};

use crate::model::check::{FleetViolation, StayViolation};
use crate::model::plan::{FleetCrane, InvalidFleet, YardFleet};
use crate::model::yard::limits;

impl Display for InvalidFleet {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Size(count) => write!(f, "The fleet has {count} cranes. Give it from 1 to {}.", limits::CRANES),
            Self::Name(name) => write!(
                f,
                "\"{name}\" is not a number of cranes or a crane's name. Write it like 3, or like RTG7, RTG9@44, with \
                 up to {} letters in a name.",
                FleetCrane::LONGEST_NAME
            ),
            Self::CountOrName(text) => write!(
                f,
                "\"{text}\" could be a number of cranes or one crane's name. Give the number alone, as in 3, or a name \
                 that starts with a letter, as in RTG3@44."
            ),
            Self::NameUsedTwice(name) => write!(f, "Two cranes are called {name}. Give each a name of its own."),
            Self::NoBlock(name) => {
                write!(
                    f,
                    "No block follows {name}@. Write the block where it stands, as in {name}@44, or leave out the @."
                )
            }
            Self::NoSuchBlock { crane, block } => {
                write!(f, "Crane {crane} stands in \"{block}\", but the yard has no such block. Check the name.")
            }
            Self::WhichBlock { crane, block } => {
                write!(f, "Crane {crane} stands in \"{block}\", which fits several blocks. Give the block's full name.")
            }
            Self::Transfer(time) => write!(
                f,
                "A transfer takes {}. Give a time from 0 s to {}.",
                time.exactly(),
                YardFleet::LONGEST_TRANSFER
            ),
            Self::FewestWithoutWindow => f.write_str(
                "The fewest cranes are those that finish in the window. Give a window, or a number of cranes.",
            ),
            Self::OwnCranes(block) => write!(
                f,
                "{block} has start bays, ready times or rail ends, which are for cranes that never leave it. Remove \
                 them, or give each block its own cranes."
            ),
        }
    }
}

impl Display for FleetViolation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(cause) => cause.fmt(f),
            Self::NotGiven => f.write_str("The blocks share a fleet, but the plan does not give it."),
            Self::BlockApart(block) => {
                write!(f, "{block} does not share the fleet and the window of the other blocks.")
            }
            Self::UnknownCrane { block, crane } => {
                write!(f, "{block}: crane {crane} is not in the fleet, or has another number there.")
            }
            Self::PastWindow { end, window } => {
                write!(f, "The fleet ends at {} s, after its window of {} s.", end.secs(), window.secs())
            }
            Self::BoundBeaten => f.write_str("The plan does better than the fleet's bound, so that bound is false."),
        }
    }
}

impl Display for StayViolation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::TransferTooShort { left_at, arrives, transfer } => write!(
                f,
                "it arrives at {} s, but is in another block until {} s, and a transfer takes {} s",
                arrives.secs(),
                left_at.secs(),
                transfer.secs()
            ),
            Self::BeforeReady { ready } => write!(f, "it is there before it is ready, at {} s", ready.secs()),
            Self::OtherStartBay(bay) => write!(f, "it does not start at bay {bay}, where it stands"),
            Self::BusyInBreak { at } => write!(f, "it works or travels at {} s, in a break", at.secs()),
            Self::NotGone { at } => {
                write!(f, "it has had no time to get clear when another crane arrives at {} s", at.secs())
            }
            Self::BetweenCranes { at } => {
                write!(f, "it comes or goes at {} s, when another crane stands on each side of it", at.secs())
            }
        }
    }
}
