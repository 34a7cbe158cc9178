//! Chooses like containers that trade their places in the load list, so that less is in the way.
//!
//! Annealing first lowers an estimate of each bay's moves, and then weighs the ship's time too. Nothing here is proven.

mod anneal;
mod likes;
mod outlook;
mod task;
#[cfg(test)]
pub mod tests;

pub use task::SwapTask;
