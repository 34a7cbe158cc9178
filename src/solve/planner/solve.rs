//! A whole solve: the bays, then the cranes.

use std::time::Duration;

use super::bay_results::BayResults;
use super::bays::BayStage;
use super::cranes::CraneStage;
use super::progress::Publisher;
use super::reserve::{first_reserve, tried_reserve};
use super::unchecked::quick_plan;
use super::{BayCache, PlanWorkers, Progress, Settings, Shortfall, SolveError, Stage, bays, usable_fleets};
use crate::model::plan::{Aim, BayPlan, BayStatus, Plan};
use crate::model::ship::ShipPlan;
use crate::model::yard::Block;
use std::sync::Arc;

/// How long the first report waits for every bay to have a plan.
const FIRST_PLAN_WAIT: Duration = Duration::from_millis(600);

/// A plan, and what was learnt on the way to it.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub plan: Plan,
    /// The bays' work in full, which differs from the plan's where that is cut short.
    pub whole_bays: Vec<BayPlan>,
    /// The fleets that were tried and did not finish in the window, smallest first.
    pub too_few: Vec<(usize, Shortfall)>,
    /// Whether the fleet was left to the planner.
    pub chose_fleet: bool,
}

impl FromIterator<Outcome> for ShipPlan {
    fn from_iter<I: IntoIterator<Item = Outcome>>(outcomes: I) -> Self {
        Self { plans: outcomes.into_iter().map(|outcome| Arc::new(outcome.plan)).collect() }
    }
}

impl Outcome {
    /// Whether work was left out to meet the window.
    pub fn is_cut_short(&self) -> bool {
        self.plan.bays != self.whole_bays
    }
}

/// Whether the plan set out to sort every bay, and its window did not let it.
pub fn is_cut_short(plan: &Plan) -> bool {
    plan.aim == Aim::Sorted && plan.bays.iter().any(|bay| bay.status == BayStatus::Partial)
}

/// Plans the block within the time limit, and returns sooner once all is proven. Dropping the future stops it.
pub async fn solve(
    workers: &dyn PlanWorkers,
    block: &Block,
    settings: &Settings,
    cache: &BayCache,
    on_progress: &mut dyn FnMut(Progress),
) -> Result<Plan, SolveError> {
    Ok(solve_with_findings(workers, block, settings, cache, on_progress).await?.plan)
}

pub async fn solve_with_findings(
    workers: &dyn PlanWorkers,
    block: &Block,
    settings: &Settings,
    cache: &BayCache,
    on_progress: &mut dyn FnMut(Progress),
) -> Result<Outcome, SolveError> {
    let fleets = usable_fleets(block, settings)?;
    let deadline = bays::start_clock(workers, settings).await?;
    let mut publisher = Publisher::new(block, settings.window, Aim::Sorted, deadline, on_progress);

    let mut results = BayResults::new(&[block], settings, cache);
    let mut on_news = |results: &BayResults, changed| {
        if changed {
            publisher.outdate();
        }
        if !results.has_every_plan() && deadline.elapsed() < FIRST_PLAN_WAIT {
            return Ok(());
        }
        publisher
            .offer(Stage::Bays, results.finished(), || quick_plan(block, results.plans(0), &fleets, settings.window))
    };
    let mut stage = BayStage::new(workers, &mut results, settings, deadline);
    let reserve = first_reserve(block, settings);
    stage.search(reserve, &mut on_news).await?;
    let needed = tried_reserve(workers, &[block], stage.results, settings, reserve).await?;
    stage.finish(needed, &mut on_news).await?;
    let bays = results.plans(0);
    drop(results);

    CraneStage::new(workers, block, settings, &fleets, publisher, bays).run().await
}
