//! Why there is no plan. `present::refusals` words each cause.

use serde::{Deserialize, Serialize};

use super::InvalidSettings;
use crate::model::check::{ShipViolation, Violation};
use crate::model::plan::InvalidFleet;
use crate::model::ship::{InvalidTerminal, NoSwaps};
use crate::model::yard::InvalidBlock;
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
