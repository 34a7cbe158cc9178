//! The plan for a window that is too short: which bays to do, and how far.
//!
//! Each bay is a ladder of ever longer plans. A choice takes one rung of each and gives it to a crane. Annealing
//! finds a good choice and then, among its equals, one that finishes more bays. Branch and bound makes sure that no
//! choice of whole bays clears more.

mod anneal;
mod backlog;
mod choice;
mod curve;
mod exact;
mod problem;
mod relaxation;
mod search;
mod task;
#[cfg(test)]
mod tests;

pub use backlog::Backlog;
pub use curve::{CurveTask, ReturnPoint, returns_curve};
pub use task::WindowTask;
