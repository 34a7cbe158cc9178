//! A whole solve: the bays, the moves that pay if only those are wanted, then the cranes.
//!
//! All blocks share the workers, the time limit and the window. A block is a yard of one.

use std::cell::RefCell;
use std::time::Duration;

use super::bay_results::BayResults;
use super::bays::{BayStage, start_clock};
use super::fleet::fleets_of_each;
use super::progress::Publisher;
use super::reserve::Reserves;
use super::schedule::schedule;
use super::unchecked::quick_plan;
use super::{BayCache, Outcome, PlanWorkers, Progress, Settings, SolveError, Stage};
use crate::model::plan::{Aim, BayPlan, Plan};
use crate::model::ship::{Terminal, Yard};
use crate::model::yard::{Block, Time};
use crate::runtime::WorkerFailure;
use crate::solve::ship::TradeoffTask;

/// How long the first report waits for every bay to have a plan.
const FIRST_PLAN_WAIT: Duration = Duration::from_millis(600);

/// Plans each of [`Yard::blocks_to_plan`] within the time limit, and returns sooner once all is proven. Given a
/// terminal to `aim` at, it keeps only the moves that pay there. Dropping the future stops it.
pub async fn solve(
    workers: &dyn PlanWorkers,
    yard: &Yard,
    settings: &Settings,
    aim: Option<Terminal>,
    cache: &BayCache,
    on_progress: &mut dyn FnMut(Progress),
) -> Result<Vec<Outcome>, SolveError> {
    let aim = aim.map(|terminal| Payoff { terminal, latest: None });
    solve_for(workers, yard, settings, aim, cache, on_progress).await
}

/// What decides whether a move pays.
#[derive(Clone, Copy)]
pub(super) struct Payoff {
    pub terminal: Terminal,
    /// No move is left out if the ship is then loaded after this time.
    pub latest: Option<Time>,
}

pub(super) async fn solve_for(
    workers: &dyn PlanWorkers,
    yard: &Yard,
    settings: &Settings,
    aim: Option<Payoff>,
    cache: &BayCache,
    on_progress: &mut dyn FnMut(Progress),
) -> Result<Vec<Outcome>, SolveError> {
    let blocks: Vec<&Block> = yard.blocks_to_plan().map(|(_, block)| &**block).collect();
    if blocks.is_empty() {
        return Err(SolveError::NothingToLoad);
    }
    if aim.is_some() && !yard.has_sequence() {
        return Err(SolveError::NoSequenceToAimAt);
    }
    aim.map_or(Ok(()), |payoff| payoff.terminal.validate())?;
    let fleets = fleets_of_each(&blocks, settings)?;
    let deadline = start_clock(workers, settings).await?;
    let mut reserves = Reserves::first(&blocks, settings, aim.is_some());
    let mut publisher = Publisher::new(&blocks, settings.window, deadline, on_progress);

    let mut results = BayResults::new(&blocks, settings, cache);
    let mut on_news = |results: &BayResults| {
        if !results.has_every_plan() && deadline.elapsed() < FIRST_PLAN_WAIT {
            return Ok(());
        }
        let newer = |block: usize, shown: Option<&Plan>| {
            let bays = Some(results.plans(block)).filter(|bays| shown.is_none_or(|plan| plan.bays != *bays))?;
            Some(quick_plan(blocks[block], bays, &fleets[block], settings.window))
        };
        publisher.offer(Stage::Bays, || results.finished(), newer)
    };
    let mut stage = BayStage::new(workers, &mut results, settings, deadline);
    stage.search(reserves.total(), &mut on_news).await?;
    reserves.try_cranes(workers, &blocks, stage.results, settings).await?;
    stage.finish(reserves.total(), &mut on_news).await?;
    let mut bays: Vec<Vec<BayPlan>> = (0..blocks.len()).map(|block| results.plans(block)).collect();
    drop(results);

    if let Some(Payoff { terminal, latest }) = aim {
        publisher.aim_at(Aim::Ship);
        publisher.announce(Stage::Aim);
        let limit = deadline.remaining().saturating_sub(reserves.cranes + reserves.afterwards);
        let task = TradeoffTask::new(&blocks, &bays, terminal, settings.seed, limit).no_later_than(latest);
        let tradeoff = workers.last_report(task).await?.ok_or(WorkerFailure::NoAnswer)?;
        bays = tradeoff.bays_at(tradeoff.enough, &bays);
    }
    let settings = Settings { time_limit: deadline.remaining().saturating_sub(reserves.afterwards), ..*settings };
    schedule(workers, &blocks, bays, &settings, &RefCell::new(publisher)).await
}
