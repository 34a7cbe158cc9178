//! The experiments of Duan et al., section 4, run on any block.

mod bays;
mod convergence;
mod crane_count;
mod experiment;
mod findings;
mod fleets;
mod methods;
mod printed;
mod run;
mod schemes;
mod setup;
mod sizes;
mod study;
mod task;
#[cfg(test)]
mod tests;

pub use crane_count::{CountSource, CraneCount, PlanState};
pub use experiment::Experiment;
pub use findings::Findings;
pub use run::{RunCount, run};
pub use setup::Setup;
use study::{Study, usable_fleets};
pub use task::ExperimentTask;
