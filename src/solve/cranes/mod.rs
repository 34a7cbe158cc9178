//! Stage 2: which crane does which bay, and when.

mod anneal;
mod assign;
mod bounds;
mod model;
mod order;
mod paths;
mod probe;
mod problem;
mod routes;
mod setup;
mod solve;
mod steps;
mod sweep;
#[cfg(test)]
mod tests;
mod timeline;

pub use bounds::lower_bound;
pub use model::greatest_common_divisor;
pub use problem::{CraneJob, CraneProblem};
pub use routes::{RouteTimer, from_routes};
pub use setup::{ImpossibleSetup, validate};
pub use solve::solve;
pub use sweep::first_schedule;
