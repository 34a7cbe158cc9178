//! Runs searches side by side and within time limits: on threads natively, on web workers in the page.
//!
//! It knows no particular task. Code that coordinates searches is async and sees only [`Runs`], so both fronts share it.

mod deadline;
mod pacer;
mod threads;
mod workers;

pub use deadline::Deadline;
pub use pacer::Pacer;
pub use threads::Threads;
pub use workers::{Reports, Runs, Task, WorkerFailure, Workers};

/// Says whether to give up. It may read a clock, so a search asks about once a millisecond.
pub type Stop<'a> = &'a dyn Fn() -> bool;
