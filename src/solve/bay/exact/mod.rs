//! Searches that end in a proof, and what they are built from.

mod air;
#[cfg(debug_assertions)]
mod audit;
mod costs;
mod dive;
mod dive_context;
mod fewest_moves;
mod floors;
mod futile;
mod least_time;
mod order;
mod parkings;
mod polish;
mod reachable;
mod state;
mod table;
#[cfg(test)]
mod tests;
mod time_bound;
mod witness;

pub use costs::Costs;
pub use fewest_moves::FewestMoves;
pub use floors::root_bound;
pub use least_time::LeastTime;
pub use polish::Polisher;
pub use reachable::{Reachable, Survey};
pub use table::scramble;

use crate::solve::bay::stack_set::StackSet;
