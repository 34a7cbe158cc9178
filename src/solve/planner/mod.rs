//! Both stages in order, and the sharing of time between them.
//!
//! In the page a solve is coordinated on the main thread, so every search is a task for a worker, those of `window` too.

mod bare_layout;
mod bay_queue;
mod bay_task;
mod bays;
mod board;
mod cache;
mod crane_task;
mod cranes;
mod draft;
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
pub use draft::checked_plan;
pub use error::SolveError;
pub use fleet::{Shortfall, usable_fleets};
pub use progress::{Progress, Stage};
pub use settings::Settings;
pub use solve::{Outcome, is_cut_short, solve, solve_with_findings};
pub use sweep::{CHARTED_FLEETS, Finish, Fleet, sweep_fleets};
pub use window::{CurveTask, ReturnPoint, WindowTask, returns_curve};
