//! A solve for the ship that may swap like containers. It keeps them only if the ship is then loaded no later.

use std::sync::Arc;

use super::progress::all_finished;
use super::solve::{Payoff, solve, solve_for};
use super::{BayCache, Outcome, PlanWorkers, Progress, Settings, SolveError, Stage};
use crate::model::plan::{Aim, Swaps};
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
#[derive(Clone, Copy, Debug, Default)]
pub struct ShipGoal {
    pub terminal: Terminal,
    pub aim: Aim,
    /// `None` keeps the list as it is.
    pub swap_within_kg: Option<u32>,
}

pub struct ShipOutcome {
    pub blocks: Vec<Outcome>,
    pub swaps: Option<Arc<Swaps>>,
}

impl ShipOutcome {
    pub fn plan(&self) -> ShipPlan {
        ShipPlan { plans: self.blocks.iter().map(|outcome| outcome.plan.clone()).collect(), swaps: self.swaps.clone() }
    }
}

/// As [`solve`]. The plans that it reports on its way have no swaps.
pub async fn solve_ship(
    workers: &dyn PlanWorkers,
    yard: &Yard,
    settings: &Settings,
    goal: ShipGoal,
    cache: &BayCache,
    on_progress: &mut dyn FnMut(Progress),
) -> Result<ShipOutcome, SolveError> {
    let aim = (goal.aim == Aim::Ship).then_some(goal.terminal);
    let Some(within_kg) = goal.swap_within_kg else {
        return Ok(ShipOutcome { blocks: solve(workers, yard, settings, aim, cache, on_progress).await?, swaps: None });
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
    let unswapped = ShipOutcome { blocks: solve(workers, yard, &first, aim, cache, &mut with_no_swaps).await?, swaps };
    let latest = loadings(workers, &unswapped.plan(), goal.terminal).await?.with.end;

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
        let (new_yard, payoff) =
            (yard.with_swaps(Some(&swaps)), aim.map(|terminal| Payoff { terminal, latest: Some(latest) }));
        let (rest, mut on_progress) = (within(deadline.remaining()), |progress: Progress| report(progress.finished));
        let swapped = ShipOutcome {
            blocks: solve_for(workers, &new_yard, &rest, payoff, cache, &mut on_progress).await?,
            swaps: Some(swaps),
        };
        let plan = swapped.plan();
        plan.swap_violations().pop().map_or(Ok(()), |broken| Err(SolveError::SwapRejected(broken)))?;
        if loadings(workers, &plan, goal.terminal).await?.with.end <= latest {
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
