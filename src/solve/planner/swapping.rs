//! A solve for the ship that may swap like containers. It keeps them only if the ship is then loaded no later.

use std::sync::Arc;

use super::progress::all_finished;
use super::solve::{Payoff, solve_for};
use super::{BayCache, PlanWorkers, Progress, Settings, ShipOutcome, SolveError, Stage};
use crate::model::plan::{Aim, Swaps, YardFleet};
use crate::model::ship::{Loadings, ShipPlan, Terminal, Yard};
use crate::model::yard::Block;
use crate::runtime::Deadline;
use crate::solve::ship::{LoadingTask, SwapTask};

/// Of the time limit, for the plan that the swaps are held against.
const SHARE_WITHOUT_SWAPS: f64 = 0.2;
/// Of the time that is then left.
const SHARE_FOR_SWAPS: f64 = 0.7;
/// The search only estimates the ship's time, so its first swaps may turn out to be late.
const ATTEMPTS: u64 = 3;

/// What a plan is to do for the ship.
#[derive(Clone, Debug, Default)]
pub struct ShipGoal {
    pub terminal: Terminal,
    pub aim: Aim,
    /// `None` keeps the list as it is.
    pub swap_within_kg: Option<u32>,
    /// `None` gives each block its own cranes.
    pub fleet: Option<Arc<YardFleet>>,
}

/// As [`solve`](super::solve). The plans that it reports on its way have no swaps.
pub async fn solve_ship(
    workers: &dyn PlanWorkers,
    yard: &Yard,
    settings: &Settings,
    goal: ShipGoal,
    cache: &BayCache,
    on_progress: &mut dyn FnMut(Progress),
) -> Result<ShipOutcome, SolveError> {
    let payoff = |latest| (goal.aim == Aim::Ship).then_some(Payoff { terminal: goal.terminal, latest });
    let fleet = goal.fleet.as_deref();
    let Some(within_kg) = goal.swap_within_kg else {
        return solve_for(workers, yard, settings, (payoff(None), fleet), cache, on_progress).await;
    };
    yard.allows_swaps()?;
    goal.terminal.validate()?;
    let deadline = Deadline::after(settings.time_limit);
    let within = |time_limit| Settings { time_limit, ..*settings };
    let first = within(settings.time_limit.mul_f64(SHARE_WITHOUT_SWAPS));
    let swaps = Some(Arc::new(Swaps::none_within(within_kg)));
    let mut with_no_swaps = |progress: Progress| {
        on_progress(Progress { plan: progress.plan.map(|plan| ShipPlan { swaps: swaps.clone(), ..plan }), ..progress })
    };
    let unswapped =
        solve_for(workers, yard, &first, (payoff(None), fleet), cache, &mut with_no_swaps).await?.with_swaps(swaps);
    let latest = loadings(workers, &unswapped.ship, goal.terminal).await?.with.end;

    let blocks: Vec<&Block> = yard.blocks_to_plan().map(|(_, block)| &**block).collect();
    let mut report =
        |finished| on_progress(Progress { plan: None, stage: Stage::Swaps, finished, elapsed: deadline.elapsed() });
    for attempt in 0..ATTEMPTS {
        report(all_finished(&blocks));
        let (seed, limit) = (settings.seed.wrapping_add(attempt), deadline.remaining().mul_f64(SHARE_FOR_SWAPS));
        let list = workers.last_report(SwapTask::new(&blocks, within_kg, goal.terminal, latest, seed, limit)).await?;
        if list.is_empty() {
            break;
        }
        let swaps = Arc::new(Swaps { within_kg, list });
        let (new_yard, wanted) = (yard.with_swaps(Some(&swaps)), (payoff(Some(latest)), fleet));
        let (rest, mut on_progress) = (within(deadline.remaining()), |progress: Progress| report(progress.finished));
        let swapped =
            solve_for(workers, &new_yard, &rest, wanted, cache, &mut on_progress).await?.with_swaps(Some(swaps));
        swapped.ship.swap_violations().pop().map_or(Ok(()), |broken| Err(SolveError::ShipRejected(broken)))?;
        if loadings(workers, &swapped.ship, goal.terminal).await?.with.end <= latest {
            return Ok(swapped);
        }
    }
    Ok(unswapped)
}

/// Only their totals.
pub(super) async fn loadings(
    workers: &dyn PlanWorkers,
    ship: &ShipPlan,
    terminal: Terminal,
) -> Result<Loadings, SolveError> {
    Ok(workers.last_report(LoadingTask { yards: ship.before_and_after(), terminal, wants_lifts: false }).await?)
}
