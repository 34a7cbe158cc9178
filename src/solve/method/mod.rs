//! The choice between the default solvers and the paper's methods.

mod choice;
mod dispatch;

pub use choice::{BaySolver, CraneSolver, InvalidMethod, Method};
