//! Why there is no plan or no estimate.

use std::fmt::{self, Display, Formatter};

use crate::model::ship::{Equipment, InvalidListChanges, InvalidTerminal, ListChanges, LoadingStep};
use crate::model::yard::limits::{CRANES, TIME};
use crate::runtime::WorkerFailure;
use crate::solve::cranes::ImpossibleSetup;
use crate::solve::method::{BaySolver, CraneSolver, InvalidMethod, Method};
use crate::solve::paper::InvalidParameter;
use crate::solve::planner::{InvalidSettings, NoReplan, SolveError};

const REJECTED: &str = "The checker refused the plan, which is a fault in Premarshal. Try another seed or method.";

impl Display for SolveError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Block(cause) => cause.fmt(f),
            Self::Settings(cause) => cause.fmt(f),
            Self::Terminal(cause) => cause.fmt(f),
            Self::Cranes(cause) => cause.fmt(f),
            Self::Swaps(cause) => cause.fmt(f),
            Self::Fleet(cause) => cause.fmt(f),
            Self::Worker(cause) => cause.fmt(f),
            Self::NothingToLoad => {
                f.write_str("No block holds a container to load. Give the load order, or a load list.")
            }
            Self::NoSequenceToAimAt => f.write_str(
                "The ship has no sequence yet, so the moves that pay cannot be told. Plan all the moves, or give the load order.",
            ),
            Self::LeftInLane { block, bay } => write!(
                f,
                "{block}, bay {bay} has containers in the truck lane, so work there has begun. Plan again from the plan \
                 that put them there."
            ),
            Self::Replan(cause) => cause.fmt(f),
            Self::InBlock { name, cause } => write!(f, "{name}: {cause}"),
            Self::Rejected(violations) => {
                f.write_str(REJECTED)?;
                violations.first().map_or(Ok(()), |first| write!(f, " {first}"))
            }
            Self::ShipRejected(violation) => write!(f, "{REJECTED} {violation}"),
        }
    }
}

impl Display for NoReplan {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoCraneLeft(None) => f.write_str("Every crane is down. Leave at least one at work."),
            Self::NoCraneLeft(Some(block)) => {
                write!(f, "Every crane in {block} is down, and it has work left. Leave at least one at work there.")
            }
            Self::BeforeLastPlan { at, last } => write!(
                f,
                "The night is said to be {} old, but this plan was made after {}. Give the time from the start of the night.",
                at.exactly(),
                last.exactly()
            ),
            Self::StuckInLane { block, bay } => write!(
                f,
                "{block}, bay {bay}: the rules allow no stack for a container that is in the lane. Have it set down, and give \
                 a newer inventory."
            ),
            Self::PartOfAFleet => f.write_str("This is one block's part of a fleet's plan. Give the whole ship plan."),
        }
    }
}

impl Display for InvalidSettings {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cranes(cranes) => {
                write!(f, "{cranes} cranes were asked for. Give at least 1, and no more than the limit of {CRANES}.")
            }
            Self::Window(window) => {
                write!(f, "The window is {} s. Give a time above 0 and up to {} s.", window.secs(), TIME.secs())
            }
            Self::TimeLimit => write!(f, "The time limit is past {} s. Give a shorter one.", TIME.secs()),
            Self::Method(cause) => cause.fmt(f),
        }
    }
}

impl Display for InvalidMethod {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSuchBaySolver(text) => {
                write!(f, "\"{text}\" is not a bay solver. Use one of: {}.", method_names::<BaySolver>())
            }
            Self::NoSuchCraneSolver(text) => {
                write!(f, "\"{text}\" is not a crane solver. Use one of: {}.", method_names::<CraneSolver>())
            }
            Self::NoSuchParameter { method, name, known } if known.is_empty() => {
                write!(f, "The method {method} has no parameters. Choose another method, or leave {name} out.")
            }
            Self::NoSuchParameter { method, name, known } => {
                write!(f, "The method {method} has no parameter \"{name}\". Use one of: {}.", known.join(", "))
            }
            Self::Parameter(cause) => cause.fmt(f),
        }
    }
}

fn method_names<M: Method>() -> String {
    M::all().iter().map(M::name).collect::<Vec<_>>().join(", ")
}

impl Display for InvalidParameter {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { name, value, least, most, whole } = self;
        let kind = if *whole { "a whole number" } else { "a probability" };
        write!(f, "The parameter {name} is {value}. Give {kind} from {least} to {most}.")
    }
}

impl Display for ImpossibleSetup {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::FleetSize(cranes) => write!(
                f,
                "The plan asks for {cranes} cranes. Give it at least 1, and no more than the limit of {CRANES}."
            ),
            Self::RailTooShort { cranes, room, first, last, safety } => write!(
                f,
                "The rail from bay {first} to {last} has room for {room} of the {cranes} cranes, which keep {safety} \
                 bays apart. Use fewer cranes, lower the safety distance, or let the rail run past the block's ends."
            ),
            Self::StartOffRail { crane, bay, first, last } => write!(
                f,
                "Crane {crane} starts at bay {bay}, but the rail's ends and the other cranes keep it between bays \
                 {first} and {last}. Start it there, or let the rail run past the block's ends."
            ),
            Self::StartsOutOfOrder { lower, lower_bay, upper, upper_bay } => write!(
                f,
                "Crane {upper} starts at bay {upper_bay}, below crane {lower} at bay {lower_bay}. Cranes cannot pass \
                 each other, so list them from the lowest bay up."
            ),
            Self::StartsTooClose { lower, lower_bay, upper, upper_bay, needed } => write!(
                f,
                "Crane {lower} starts at bay {lower_bay} and crane {upper} at bay {upper_bay}, but they must be at \
                 least {needed} bays apart. Move a start bay, or lower the safety distance."
            ),
            Self::BayOutOfReach { bay, cranes } => write!(
                f,
                "No crane can reach bay {bay}: with {cranes} cranes on a rail that ends with the block, the others \
                 have no room to give way. Use fewer cranes, lower the safety distance, or let the rail run past the \
                 block's ends."
            ),
        }
    }
}

impl Display for InvalidTerminal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Count { equipment, count, most } => {
                let what = match equipment {
                    Equipment::QuayCranes => "quay cranes",
                    Equipment::Trucks => "trucks for a quay crane",
                    Equipment::YardCranes => "yard cranes in a block",
                };
                write!(f, "The number of {what} is {count}. Give one from 1 to {most}.")
            }
            Self::Time { step, time, least, most } => {
                let what = match step {
                    LoadingStep::Lift => "A lift onto the ship",
                    LoadingStep::Drive => "The drive to the quay",
                    LoadingStep::Rehandle => "A rehandle",
                };
                write!(f, "{what} takes {} s. Give a time from {} to {} s.", time.secs(), least.secs(), most.secs())
            }
        }
    }
}

impl Display for InvalidListChanges {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::RolledPercent(share) => {
                write!(f, "{share}% of the containers are to be rolled. Give a share from 0 to 100.")
            }
            Self::Runs(runs) => write!(f, "{runs} runs were asked for. Give from 1 to {}.", ListChanges::MOST_RUNS),
        }
    }
}

impl Display for WorkerFailure {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let cause = match self {
            Self::NotStarted => "the browser would not start it.",
            Self::Panicked => "its search panicked.",
            Self::Silent => "it stopped answering, perhaps for lack of memory.",
            Self::NoAnswer => "it ended with no answer.",
            Self::WrongAnswer => "it answered another task.",
            Self::UnreadableMessage => "a message could not be read.",
            Self::Reported(cause) => cause,
        };
        write!(f, "A worker failed: {cause}")
    }
}
