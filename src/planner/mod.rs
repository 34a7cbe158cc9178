//! Both stages in order, and the sharing of time between them.
//!
//! In the page this code runs on the main thread, so it only coordinates: every search is a task for a worker.

mod bare_layout;
mod bay_queue;
mod bay_task;
mod bays;
mod board;
mod cache;
mod crane_task;
mod cranes;
mod error;
mod fleet;
mod pacer;
mod progress;
mod settings;
mod solve;
mod sweep;
#[cfg(test)]
mod tests;
mod window;

pub use bay_task::BayTask;
pub use bays::solve_bays;
pub use cache::BayCache;
pub use crane_task::CraneTask;
pub use error::SolveError;
pub use fleet::{Shortfall, usable_fleets};
pub use progress::{Progress, Stage};
pub use settings::Settings;
pub use solve::{Outcome, is_cut_short, solve, solve_with_findings};
pub use sweep::{CHARTED_FLEETS, Finish, Fleet, sweep_fleets};
pub use window::{CurveTask, ReturnPoint, WindowTask, returns_curve};
