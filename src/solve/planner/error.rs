//! Why there is no plan. `present::refusals` words each cause.

use serde::{Deserialize, Serialize};

use super::InvalidSettings;
use crate::model::check::{ShipViolation, Violation};
use crate::model::plan::InvalidFleet;
use crate::model::ship::{InvalidTerminal, NoSwaps};
use crate::model::yard::{InvalidBlock, Time};
use crate::runtime::WorkerFailure;
use crate::solve::cranes::ImpossibleSetup;

/// Why a solve ended without a plan. Any plan that it reported before that is still valid.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum SolveError {
    Block(#[from] InvalidBlock),
    Settings(#[from] InvalidSettings),
    Terminal(#[from] InvalidTerminal),
    Cranes(#[from] ImpossibleSetup),
    Swaps(#[from] NoSwaps),
    Fleet(#[from] InvalidFleet),
    /// No block of the yard holds a container for the ship.
    NothingToLoad,
    /// With no ship time, nothing tells which moves pay.
    NoSequenceToAimAt,
    /// Only planning again goes on from the middle of a bay's job.
    LeftInLane {
        block: String,
        bay: u32,
    },
    Replan(#[from] NoReplan),
    /// One of a yard's blocks cannot be planned.
    InBlock {
        name: String,
        cause: Box<SolveError>,
    },
    /// A search crashed, or could not be started.
    Worker(#[from] WorkerFailure),
    /// The checker refused a solver's plan.
    Rejected(Vec<Violation>),
    ShipRejected(ShipViolation),
}

/// Why the rest of the night cannot be planned.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum NoReplan {
    /// In the block of this name, or in the whole fleet.
    NoCraneLeft(Option<String>),
    BeforeLastPlan {
        at: Time,
        last: Time,
    },
    /// No stack of the bay may take a container that is in its lane.
    StuckInLane {
        block: String,
        bay: u32,
    },
    /// One block's part of a fleet's plan, saved by itself.
    PartOfAFleet,
}
