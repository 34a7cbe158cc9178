//! Stage 2 for every block, a few at a time.

use std::cell::{Cell, RefCell};

use futures::{StreamExt, TryStreamExt, stream};

use super::cranes::CraneStage;
use super::fleet::fleets_of_each;
use super::progress::Publisher;
use super::{Outcome, PlanWorkers, Settings, SolveError};
use crate::model::plan::BayPlan;
use crate::model::yard::{Block, Time};
use crate::runtime::Deadline;

/// Schedules each block's `bays`. Time that one block does not need goes to those after it.
pub(super) async fn schedule(
    workers: &dyn PlanWorkers,
    blocks: &[&Block],
    bays: Vec<Vec<BayPlan>>,
    settings: &Settings,
    publisher: &RefCell<Publisher<'_>>,
) -> Result<Vec<Outcome>, SolveError> {
    let deadline = Deadline::after(settings.time_limit);
    let fleets = fleets_of_each(blocks, settings)?;
    let (at_once, unstarted) = (workers.count().max(1), Cell::new(blocks.len()));
    let schedule_block = async |(index, bays): (usize, Vec<BayPlan>)| {
        let rounds = unstarted.replace(unstarted.get() - 1).div_ceil(at_once);
        let own_time = Deadline::after(deadline.remaining() / rounds as u32);
        let stage = CraneStage::new(workers, publisher, index, settings, &fleets[index], own_time, bays);
        stage.run().await.map(|outcome| (index, outcome))
    };
    let mut easiest_first: Vec<(usize, Vec<BayPlan>)> = bays.into_iter().enumerate().collect();
    easiest_first.sort_by_key(|(_, bays)| bays.iter().filter(|bay| bay.work > Time::ZERO).count());
    let mut outcomes: Vec<(usize, Outcome)> =
        stream::iter(easiest_first).map(schedule_block).buffer_unordered(at_once).try_collect().await?;
    outcomes.sort_by_key(|&(index, _)| index);
    Ok(outcomes.into_iter().map(|(_, outcome)| outcome).collect())
}
