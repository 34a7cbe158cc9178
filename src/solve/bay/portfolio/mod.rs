//! The search for a bay's fewest moves: a portfolio of exact and heuristic runners, on one worker or several.
//!
//! Every worker runs the same opening, and then the runners that are dealt to it. No runner's course depends on
//! another's, so workers need no messages from each other, and the winning plan is the same on any number of them.

mod heuristic_runner;
mod opening;
mod progress;
mod report;
mod runner;
mod settings;
#[cfg(test)]
mod tests;
mod worker;

pub use report::{PortfolioResult, WorkerReport};
pub use runner::WorkerId;
pub use settings::PortfolioSettings;
pub use worker::{minimise_moves, run_worker};
