//! A whole solve: the bays, the moves that pay if only those are wanted, then the cranes.
//!
//! All blocks share the workers, the time limit and the window. A block is a yard of one.

use std::cell::RefCell;
use std::time::Duration;

use super::bay_results::BayResults;
use super::bays::{BayStage, start_clock};
use super::fleet::fleets_of_each;
use super::night::{Cutting, NightStage, setups};
use super::progress::{Publisher, all_finished};
use super::reserve::Reserves;
use super::schedule::schedule;
use super::unchecked::quick_plan;
use super::{BayCache, Outcome, PlanWorkers, Progress, Settings, ShipOutcome, SolveError, Stage};
use crate::model::plan::{Aim, BayPlan, Plan, YardFleet};
use crate::model::ship::{Terminal, Yard};
use crate::model::yard::{Block, Time};
use crate::runtime::WorkerFailure;
use crate::solve::ship::TradeoffTask;

/// How long the first report waits for every bay to have a plan.
const FIRST_PLAN_WAIT: Duration = Duration::from_millis(600);
/// For a fleet's plan to show while the hard bays are searched.
const FOR_A_FIRST_NIGHT: Duration = Duration::from_millis(900);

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
    Ok(solve_for(workers, yard, settings, (aim, None), cache, on_progress).await?.blocks)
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
    (aim, fleet): (Option<Payoff>, Option<&YardFleet>),
    cache: &BayCache,
    on_progress: &mut dyn FnMut(Progress),
) -> Result<ShipOutcome, SolveError> {
    let blocks: Vec<&Block> = yard.blocks_to_plan().map(|(_, block)| &**block).collect();
    if blocks.is_empty() {
        return Err(SolveError::NothingToLoad);
    }
    if let Some((block, bay)) = blocks.iter().find_map(|block| Some((block.name.clone(), block.bay_using_lane()?))) {
        return Err(SolveError::LeftInLane { block, bay });
    }
    if aim.is_some() && !yard.has_sequence() {
        return Err(SolveError::NoSequenceToAimAt);
    }
    aim.map_or(Ok(()), |payoff| payoff.terminal.validate())?;
    // For the plans that are shown on the way. A fleet's blocks have none of their own.
    let own_cranes = match fleet {
        Some(fleet) => validate_for_fleet(&blocks, settings, fleet).map(|()| Vec::new())?,
        None => fleets_of_each(&blocks, settings)?,
    };
    let deadline = start_clock(workers, settings).await?;
    let mut reserves = Reserves::first(&blocks, settings, aim.is_some(), fleet.is_some());
    let publisher = RefCell::new(Publisher::new(&blocks, settings.window, deadline, on_progress));

    let mut results = BayResults::new(&blocks, settings, cache);
    let mut on_news = |results: &BayResults| {
        if !results.has_every_plan() && deadline.elapsed() < FIRST_PLAN_WAIT {
            return Ok(());
        }
        let newer = |block: usize, shown: Option<&Plan>| {
            let cranes = own_cranes.get(block)?;
            let bays = Some(results.plans(block)).filter(|bays| shown.is_none_or(|plan| plan.bays != *bays))?;
            Some(quick_plan(blocks[block], bays, cranes, settings.window))
        };
        publisher.borrow_mut().offer(Stage::Bays, || results.finished(), newer)
    };
    let route = async |fleet, time_limit, aim, work: &[Vec<BayPlan>], cutting: Cutting<'_>, finished: Vec<bool>| {
        let mut on_news = |plan| publisher.borrow_mut().pass_on(plan, finished.clone());
        let settings = Settings { time_limit, ..*settings };
        NightStage { workers, blocks: &blocks, fleet, settings, aim, on_news: &mut on_news }.run(work, cutting).await
    };
    let plans = |results: &BayResults| Vec::from_iter((0..blocks.len()).map(|block| results.plans(block)));
    let mut stage = BayStage::new(workers, &mut results, settings, deadline);
    stage.search(reserves.total(), &mut on_news).await?;
    match fleet {
        None => reserves.try_cranes(workers, &blocks, stage.results, settings).await?,
        Some(fleet) if !stage.results.is_all_finished() && settings.time_limit >= 5 * FOR_A_FIRST_NIGHT => {
            let (work, finished) = (plans(stage.results), stage.results.finished());
            let first = route(fleet, FOR_A_FIRST_NIGHT, Aim::Sorted, &work, Cutting::ClearingInHaste, finished).await?;
            publisher.borrow_mut().pass_on(Some(first), stage.results.finished());
        }
        Some(_) => {}
    }
    stage.finish(reserves.total(), &mut on_news).await?;
    let whole = plans(&results);
    drop(results);

    let mut bays = whole.clone();
    if let Some(Payoff { terminal, latest }) = aim {
        publisher.borrow_mut().aim_at(Aim::Ship);
        publisher.borrow_mut().announce(Stage::Aim);
        let limit = deadline.remaining().saturating_sub(reserves.cranes + reserves.afterwards);
        let task = TradeoffTask::new(&blocks, &bays, terminal, settings.seed, limit).no_later_than(latest);
        let tradeoff = workers.last_report(task).await?.ok_or(WorkerFailure::NoAnswer)?;
        bays = tradeoff.bays_at(tradeoff.enough, &bays);
    }
    let settings = Settings { time_limit: deadline.remaining().saturating_sub(reserves.afterwards), ..*settings };
    let Some(fleet) = fleet else { return Ok(schedule(workers, &blocks, bays, &settings, &publisher).await?.into()) };
    let (aim, cutting) =
        aim.map_or((Aim::Sorted, Cutting::Clearing), |payoff| (Aim::Ship, Cutting::Loading(payoff.terminal, &whole)));
    let ship = route(fleet, settings.time_limit, aim, &bays, cutting, all_finished(&blocks)).await?;
    Ok(ShipOutcome { ship, blocks: Vec::new() })
}

fn validate_for_fleet(blocks: &[&Block], settings: &Settings, fleet: &YardFleet) -> Result<(), SolveError> {
    settings.validate()?;
    for block in blocks {
        block
            .validate()
            .map_err(|cause| SolveError::InBlock { name: block.name.clone(), cause: Box::new(cause.into()) })?;
    }
    setups(blocks, fleet, settings.window)?;
    Ok(())
}
