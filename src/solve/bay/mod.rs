//! Stage 1: the moves within one bay.

mod exact;
pub mod heuristic;
mod incumbent;
mod packed_layout;
#[cfg(test)]
mod plain_search;
mod problem;
mod restrictions;
mod skyline;
mod solve;
pub mod stack_set;
mod stacks;
#[cfg(test)]
mod tests;
mod unsortable;

pub use packed_layout::{PackedLayout, blank_problem};
pub use problem::{BayProblem, BaySolution};
pub use solve::{first_solution, lower_bound_moves, solve, states_to_prove};
