//! Why an experiment, a lesson or a homework has no result.

use serde::{Deserialize, Serialize};

use crate::model::yard::InvalidRecipe;
use crate::runtime::WorkerFailure;
use crate::solve::cranes::ImpossibleSetup;
use crate::solve::method::InvalidMethod;
use crate::solve::planner::SolveError;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum StudyError {
    #[error(transparent)]
    Solve(#[from] SolveError),
    #[error(transparent)]
    Worker(#[from] WorkerFailure),
    #[error(transparent)]
    Method(#[from] InvalidMethod),
    #[error(transparent)]
    Recipe(#[from] InvalidRecipe),
    #[error(transparent)]
    Cranes(#[from] ImpossibleSetup),
    #[error("A fleet of {cranes} is left out. {cause}")]
    FleetLeftOut { cranes: usize, cause: ImpossibleSetup },
    #[error("The solver found no plan.")]
    NoPlan,
    #[error("This bay cannot be sorted. Choose another.")]
    Unsortable,
    #[error("That bay is sorted already. Choose another.")]
    SortedAlready,
    #[error(
        "The routes that students would start from are optimal already. Choose other bays, or another number of cranes."
    )]
    StartsOptimal,
    #[error("The open block needs a finished plan, with more bays of work than cranes.")]
    NoRoutesToSet,
    #[error("The solver could not prove this bay's fewest moves in time. Choose a smaller bay.")]
    MovesNotProven,
    #[error("The solver could not prove the best routes in time. Choose fewer cranes.")]
    RoutesNotProven,
    #[error("The exercise could not be drawn in time. Try again.")]
    NotDrawnInTime,
    #[error("There are more than 3,000 answers. Press Clear, and mark one class at a time.")]
    TooManyAnswers,
}
