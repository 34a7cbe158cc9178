//! One fleet for the whole yard: which bays are worth the trip, how far to take each, and who does it when.
//!
//! A crane's route is a list of sweeps, one for each block that it visits. Annealing moves bays between routes, and
//! in a short window it also picks each bay's plan from a menu. The bounds stand apart from the search.

mod anneal;
mod bounds;
mod fitting;
mod judge;
mod one_block;
mod problem;
mod rest;
mod routing;
mod stays;
mod task;
#[cfg(test)]
mod tests;
mod timing;
mod work;

pub use bounds::{ClearingTask, least_finish};
pub use problem::FleetSetup;
pub use rest::{KnownJob, KnownRoute, RestTask};
pub use task::{FleetGoal, FleetTask};
pub use work::YardWork;
