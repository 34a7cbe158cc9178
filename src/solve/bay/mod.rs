//! Stage 1: the moves within one bay.

mod clearing;
mod exact;
pub mod heuristic;
mod incumbent;
mod least_lane;
mod packed_layout;
#[cfg(test)]
pub mod plain_search;
mod portfolio;
mod problem;
mod restrictions;
mod sending;
mod skyline;
mod solve;
pub mod stack_set;
mod stacks;
#[cfg(test)]
pub mod tests;
mod unsortable;

pub use clearing::{least_work_to_clear, shortest_clearings};
pub use least_lane::{LeastLane, least_lane};
pub use packed_layout::{PackedLayout, blank_problem};
pub use portfolio::{PortfolioResult, WorkerId, WorkerReport};
pub use problem::{BayProblem, BaySolution};
pub use sending::uncovering_by_truck;
pub use solve::{first_solution, lower_bound_moves, solve, solve_as_worker, states_to_prove};
