//! A solve for a whole ship. All blocks share the workers, the time limit and the window.

use std::cell::Cell;
use std::time::Duration;

use futures::{StreamExt, TryStreamExt, stream};

use super::bay_results::BayResults;
use super::bays::BayStage;
use super::cranes::CraneStage;
use super::progress::Publisher;
use super::reserve::tried_reserve;
use super::{BayCache, Outcome, PlanWorkers, Settings, SolveError, Stage, bays, usable_fleets};
use crate::model::plan::{Aim, BayPlan};
use crate::model::ship::{Terminal, Yard};
use crate::model::yard::Block;
use crate::runtime::{Deadline, WorkerFailure};
use crate::solve::ship::TradeoffTask;

/// How far a stage has come, in bays or in blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ShipProgress {
    pub stage: Stage,
    pub done: usize,
    pub all: usize,
}

/// Plans each block that is for the ship. Given a terminal to `aim` at, it keeps only the moves that pay there.
pub async fn solve_ship(
    workers: &dyn PlanWorkers,
    yard: &Yard,
    settings: &Settings,
    aim: Option<Terminal>,
    cache: &BayCache,
    on_progress: &mut dyn FnMut(ShipProgress),
) -> Result<Vec<Outcome>, SolveError> {
    let is_alone = yard.blocks.len() == 1;
    let blocks: Vec<&Block> =
        yard.blocks.iter().map(|block| &**block).filter(|block| is_alone || block.is_for_the_ship()).collect();
    if blocks.is_empty() {
        return Err(SolveError::NothingToLoad);
    }
    aim.map_or(Ok(()), |terminal| terminal.validate())?;
    blocks.iter().try_for_each(|block| fleets_of(block, settings).map(drop))?;
    let deadline = bays::start_clock(workers, settings).await?;

    let limit = settings.time_limit;
    let (for_cranes, for_aim) = match (settings.window, aim) {
        (None, None) => (limit / 4, Duration::ZERO),
        (Some(_), None) => (limit * 2 / 5, Duration::ZERO),
        (None, Some(_)) => (limit / 10, limit / 2),
        (Some(_), Some(_)) => (limit / 4, limit * 2 / 5),
    };
    let mut results = BayResults::new(&blocks, settings, cache);
    let mut on_news = |results: &BayResults, _| {
        let finished = results.finished();
        on_progress(ShipProgress {
            stage: Stage::Bays,
            done: finished.iter().filter(|&&is_over| is_over).count(),
            all: finished.len(),
        });
        Ok(())
    };
    // What follows a ship's plan needs time too: its loading, and its drawing or its file.
    let (mut reserve, for_what_follows) = (for_cranes + for_aim, limit / 20);
    let mut stage = BayStage::new(workers, &mut results, settings, deadline);
    stage.search(reserve, &mut on_news).await?;
    if aim.is_none() {
        reserve =
            reserve.min(tried_reserve(workers, &blocks, stage.results, settings, reserve).await? + for_what_follows);
    }
    stage.finish(reserve, &mut on_news).await?;
    let mut bays: Vec<Vec<BayPlan>> = (0..blocks.len()).map(|block| results.plans(block)).collect();
    drop(results);

    if let Some(terminal) = aim {
        on_progress(ShipProgress { stage: Stage::Aim, done: 0, all: blocks.len() });
        let task =
            TradeoffTask::new(&blocks, &bays, terminal, settings.seed, deadline.remaining().saturating_sub(for_cranes));
        let tradeoff = workers.last_report(task).await?.ok_or(WorkerFailure::NoAnswer)?;
        bays = tradeoff.bays_at(tradeoff.enough, &bays);
    }
    let settings = Settings { time_limit: deadline.remaining().saturating_sub(for_what_follows), ..*settings };
    schedule_ship(workers, &blocks, bays, aim.map_or(Aim::Sorted, |_| Aim::Ship), &settings, on_progress).await
}

/// Stage 2 for each block's `bays`. Time that one block does not need goes to those after it.
pub async fn schedule_ship(
    workers: &dyn PlanWorkers,
    blocks: &[&Block],
    bays: Vec<Vec<BayPlan>>,
    aim: Aim,
    settings: &Settings,
    on_progress: &mut dyn FnMut(ShipProgress),
) -> Result<Vec<Outcome>, SolveError> {
    let (deadline, at_once, unstarted) =
        (Deadline::after(settings.time_limit), workers.count().max(1), &Cell::new(blocks.len()));
    let schedule = async |(index, bays): (usize, Vec<BayPlan>)| {
        let turns = unstarted.replace(unstarted.get() - 1).div_ceil(at_once);
        let (block, mut unheard) = (blocks[index], |_| ());
        let fleets = fleets_of(block, settings)?;
        let own_time = Deadline::after(deadline.remaining() / turns as u32);
        let publisher = Publisher::new(block, settings.window, aim, own_time, &mut unheard);
        Ok::<_, SolveError>((index, CraneStage::new(workers, block, settings, &fleets, publisher, bays).run().await?))
    };
    let mut easiest_first: Vec<(usize, Vec<BayPlan>)> = bays.into_iter().enumerate().collect();
    easiest_first.sort_by_key(|(_, bays)| bays.iter().filter(|bay| bay.work.millis() > 0).count());
    let mut finished = stream::iter(easiest_first).map(schedule).buffer_unordered(at_once);
    let mut outcomes = vec![None; blocks.len()];
    while let Some((index, outcome)) = finished.try_next().await? {
        outcomes[index] = Some(outcome);
        on_progress(ShipProgress { stage: Stage::Cranes, done: outcomes.iter().flatten().count(), all: blocks.len() });
    }
    Ok(outcomes.into_iter().flatten().collect())
}

fn fleets_of(block: &Block, settings: &Settings) -> Result<Vec<usize>, SolveError> {
    usable_fleets(block, settings)
        .map_err(|cause| SolveError::InBlock { name: block.name.clone(), cause: Box::new(cause) })
}
