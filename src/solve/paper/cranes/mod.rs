//! The paper's three searches for stage 2. They share a chromosome, an objective and a budget.

mod chromosome;
mod ga;
mod iga;
mod objective;
mod operators;
mod population;
mod repair;
mod run;
mod tabu;
#[cfg(test)]
mod tests;

pub use ga::Ga;
pub use iga::Iga;
pub use run::{CraneRun, run};
pub use tabu::Tabu;
