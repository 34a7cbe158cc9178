//! Both stages in order, and the sharing of time between them.
//!
//! In the page a solve is coordinated on the main thread, so every search is a task for a worker.

mod bay_queue;
mod bay_results;
mod bay_task;
mod bays;
mod cache;
mod claims;
mod crane_task;
mod cranes;
mod error;
mod fleet;
mod fleet_comparison;
mod ladder;
mod lanes;
mod night;
mod night_check;
mod other_fleets;
mod outcome;
mod part;
mod portfolio_task;
mod progress;
mod replan;
mod reserve;
mod schedule;
mod settings;
mod solve;
mod swapping;
#[cfg(test)]
mod tests;
mod unchecked;

pub use bay_task::BayTask;
pub use bays::solve_bays;
pub use cache::BayCache;
pub use claims::{Confirmation, with_proven_claims, without_claims};
pub use crane_task::CraneTask;
pub use error::{NoReplan, SolveError};
pub use fleet::{Shortfall, usable_fleets};
pub use fleet_comparison::{CHARTED_FLEETS, Finish, Fleet, compare_fleets};
pub use ladder::{LadderInputs, Remedies, RemedyRung};
pub use lanes::{LaneTask, least_lanes};
pub use other_fleets::{FleetTrial, try_other_fleets};
pub use outcome::{Outcome, ShipOutcome};
pub use part::schedule_part;
pub use portfolio_task::PortfolioTask;
pub use progress::{Progress, Stage};
pub use replan::{Replan, Replanned};
pub use settings::{InvalidSettings, Settings};
pub use solve::solve;
pub use swapping::{ShipGoal, solve_ship};
pub use unchecked::checked_plan;

use crate::runtime::Runs;
use crate::solve::ship::{LoadingTask, SwapTask, TradeoffTask};
use crate::solve::window::{CurveTask, WindowTask};
use crate::solve::yard_fleet::{ClearingTask, FleetTask, RestTask};

/// Workers that can run every task of a solve.
pub trait PlanWorkers: BlockWorkers + YardWorkers {}

impl<W: BlockWorkers + YardWorkers> PlanWorkers for W {}

/// Those tasks that concern all blocks at once.
pub trait YardWorkers:
    Runs<TradeoffTask> + Runs<SwapTask> + Runs<LoadingTask> + Runs<FleetTask> + Runs<ClearingTask> + Runs<RestTask>
{
}

impl<W: Runs<TradeoffTask> + Runs<SwapTask> + Runs<LoadingTask> + Runs<FleetTask> + Runs<ClearingTask> + Runs<RestTask>>
    YardWorkers for W
{
}

/// Those tasks that concern one block at a time.
pub trait BlockWorkers:
    Runs<BayTask> + Runs<PortfolioTask> + Runs<CraneTask> + Runs<WindowTask> + Runs<CurveTask>
{
}

impl<W: Runs<BayTask> + Runs<PortfolioTask> + Runs<CraneTask> + Runs<WindowTask> + Runs<CurveTask>> BlockWorkers for W {}
