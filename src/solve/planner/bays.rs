//! Stage 1 for a whole block: keeps every worker busy with bays.

use std::collections::HashMap;
use std::time::Duration;

use futures::stream::{self, AbortHandle, SelectAll, StreamExt, TryStreamExt, abortable};

use super::bay_queue::{Batch, BayQueue, Duty};
use super::bay_results::BayResults;
use super::bay_task::{BayNews, BayTask};
use super::{BayCache, PlanWorkers, Settings, SolveError};
use crate::model::plan::BayPlan;
use crate::model::yard::Block;
use crate::runtime::{Deadline, Reports};
use crate::solve::bay::WorkerReport;
use crate::solve::method::BaySolver;

/// Even the shortest time limit leaves this long for first plans.
const LEAST_FOR_FIRST_PLANS: Duration = Duration::from_millis(40);

/// Stage 1 alone, in the whole time limit. Progress says which bays are finished.
pub async fn solve_bays(
    workers: &dyn PlanWorkers,
    blocks: &[&Block],
    settings: &Settings,
    cache: &BayCache,
    on_progress: &mut dyn FnMut(&[bool]),
) -> Result<Vec<Vec<BayPlan>>, SolveError> {
    blocks.iter().try_for_each(|block| block.validate())?;
    settings.validate()?;
    let deadline = start_clock(workers, settings).await?;
    let mut results = BayResults::new(blocks, settings, cache);
    let mut on_news = |results: &BayResults| {
        on_progress(&results.finished());
        Ok(())
    };
    let stage = BayStage::new(workers, &mut results, settings, deadline);
    stage.finish(Duration::ZERO, &mut on_news).await?;
    Ok((0..blocks.len()).map(|block| results.plans(block)).collect())
}

/// The time limit counts from when a worker first answers: on a slow network, loading it could take all of it.
pub(super) async fn start_clock(workers: &dyn PlanWorkers, settings: &Settings) -> Result<Deadline, SolveError> {
    await_a_worker(workers).await?;
    Ok(Deadline::after(settings.time_limit))
}

/// It also lets the page draw, since the coordinator has no timer of its own.
pub(super) async fn await_a_worker(workers: &dyn PlanWorkers) -> Result<(), SolveError> {
    let nothing =
        BayTask { methods: Vec::new(), bays: Vec::new(), slice: None, seed_offset: None, limit: Duration::ZERO };
    workers.last_report(nothing).await?;
    Ok(())
}

type NewsListener<'a> = &'a mut dyn FnMut(&BayResults) -> Result<(), SolveError>;

pub(super) struct BayStage<'a, 'b> {
    workers: &'a dyn PlanWorkers,
    pub results: &'a mut BayResults<'b>,
    queue: BayQueue,
    deadline: Deadline,
}

impl<'a, 'b> BayStage<'a, 'b> {
    pub fn new(
        workers: &'a dyn PlanWorkers,
        results: &'a mut BayResults<'b>,
        settings: &Settings,
        deadline: Deadline,
    ) -> Self {
        let queue = BayQueue::new(results.demands(), workers.count().max(1), settings.bay_solver == BaySolver::Auto);
        Self { workers, results, queue, deadline }
    }

    /// Searches until every bay is finished or only `reserve` is left.
    pub async fn finish(mut self, reserve: Duration, on_news: NewsListener<'_>) -> Result<(), SolveError> {
        self.queue.allows_full_pass = true;
        self.search(reserve, on_news).await?;
        self.results.close();
        Ok(())
    }

    /// Before `finish`, it only gives each bay a first plan and a quick try.
    pub async fn search(&mut self, reserve: Duration, on_news: NewsListener<'_>) -> Result<(), SolveError> {
        let Self { workers, results, queue, deadline } = self;
        // A bay with no plan at all costs more than a hurried schedule, so first plans may eat into the reserve.
        let for_first_plans = || {
            deadline
                .remaining()
                .saturating_sub(reserve / 2)
                .max(LEAST_FOR_FIRST_PLANS.saturating_sub(deadline.elapsed()))
        };
        let for_searches = || deadline.remaining().saturating_sub(reserve);
        let (mut running, mut handles) = (SelectAll::new(), HashMap::<usize, AbortHandle>::new());
        loop {
            let demands = results.demands();
            for id in queue.recall(demands, for_searches()) {
                handles.remove(&id).inspect(AbortHandle::abort);
            }
            // No task waits in the pool's queue, where its own clock would not run.
            while !for_first_plans().is_zero()
                && let Some(batch) = queue.next(demands, for_searches())
            {
                let limit = if batch.slice.is_some() { for_searches() } else { for_first_plans() };
                let reports = start(*workers, results, &batch, limit);
                let (events, abort) = abortable(reports.chain(stream::iter([Ok(Event::End)])));
                running.push(events.map(move |event| (batch.id, event)));
                handles.insert(batch.id, abort);
            }
            let Some((id, event)) = running.next().await else { return Ok(()) };
            match event? {
                Event::News(news) => news.into_iter().for_each(|news| results.record(news)),
                Event::Portfolio { bay, report } => {
                    report.into_iter().for_each(|report| results.record_report(bay, *report))
                }
                Event::End => {
                    queue.end(id);
                    handles.remove(&id);
                    continue;
                }
            }
            on_news(results)?;
        }
    }
}

enum Event {
    News(Vec<BayNews>),
    Portfolio { bay: usize, report: Option<Box<WorkerReport>> },
    End,
}

fn start(workers: &dyn PlanWorkers, results: &BayResults, batch: &Batch, limit: Duration) -> Reports<Event> {
    let Duty::Portfolio(worker) = batch.duty else {
        return workers.run(results.task(batch, limit)).map_ok(Event::News).boxed_local();
    };
    let bay = batch.bays[0];
    let task = results.portfolio_task(bay, worker, limit.min(batch.slice.unwrap_or(limit)));
    workers.run(task).map_ok(move |report| Event::Portfolio { bay, report: report.map(Box::new) }).boxed_local()
}
