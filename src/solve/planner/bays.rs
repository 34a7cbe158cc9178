//! Stage 1 for a whole block: keeps every worker busy with bays.

use std::time::Duration;

use futures::stream::{self, SelectAll, StreamExt};

use super::bay_queue::BayQueue;
use super::bay_results::BayResults;
use super::bay_task::BayTask;
use super::{BayCache, PlanWorkers, Settings, SolveError};
use crate::model::plan::BayPlan;
use crate::model::yard::Block;
use crate::runtime::Deadline;
use crate::solve::method::BaySolver;

/// Even the shortest time limit leaves this long for first plans.
const LEAST_FOR_FIRST_PLANS: Duration = Duration::from_millis(40);

/// Stage 1 alone, in the whole time limit. Progress says which of the block's bays are finished.
pub async fn solve_bays(
    workers: &dyn PlanWorkers,
    block: &Block,
    settings: &Settings,
    cache: &BayCache,
    on_progress: &mut dyn FnMut(&[bool]),
) -> Result<Vec<BayPlan>, SolveError> {
    block.validate().and_then(|()| settings.validate()).map_err(SolveError::Input)?;
    let deadline = start_clock(workers, settings).await?;
    let mut results = BayResults::new(&[block], settings, cache);
    let mut on_news = |results: &BayResults, _| {
        on_progress(&results.finished());
        Ok(())
    };
    search(workers, &mut results, settings, deadline, Duration::ZERO, &mut on_news).await?;
    Ok(results.plans(0))
}

/// The time limit counts from when a worker first answers: on a slow network, loading it could take all of it.
pub(super) async fn start_clock(workers: &dyn PlanWorkers, settings: &Settings) -> Result<Deadline, SolveError> {
    let nothing = BayTask { methods: Vec::new(), bays: Vec::new(), slice: None, limit: Duration::ZERO };
    workers.last_report(nothing).await?;
    Ok(Deadline::after(settings.time_limit))
}

/// Searches until every bay is finished or only `reserve` is left. `on_news` is told whether any plan has changed.
pub(super) async fn search(
    workers: &dyn PlanWorkers,
    results: &mut BayResults<'_>,
    settings: &Settings,
    deadline: Deadline,
    reserve: Duration,
    on_news: &mut dyn FnMut(&BayResults, bool) -> Result<(), SolveError>,
) -> Result<(), SolveError> {
    // A bay with no plan at all costs more than a hurried schedule, so first plans may eat into the reserve.
    let for_first_plans = || {
        deadline.remaining().saturating_sub(reserve / 2).max(LEAST_FOR_FIRST_PLANS.saturating_sub(deadline.elapsed()))
    };
    let for_searches = || deadline.remaining().saturating_sub(reserve);
    let count = workers.count().max(1);
    let mut queue = BayQueue::new(&results.demands(), count, settings.bay_solver == BaySolver::Auto);
    let (mut running, mut busy) = (SelectAll::new(), 0);
    loop {
        // No task waits in the pool's queue, where its own clock would not run.
        while busy < count
            && !for_first_plans().is_zero()
            && let Some(batch) = queue.next(&results.demands(), for_searches())
        {
            let limit = if batch.slice.is_some() { for_searches() } else { for_first_plans() };
            let reports = workers.run(results.task(&batch, limit)).map(Event::News);
            running.push(reports.chain(stream::iter([Event::End(batch)])));
            busy += 1;
        }
        match running.next().await {
            Some(Event::News(news)) => {
                let changes = news?.into_iter().map(|news| results.record(news)).filter(|&changed| changed).count();
                on_news(results, changes > 0)?;
            }
            Some(Event::End(batch)) => {
                queue.end(&batch);
                busy -= 1;
            }
            None => break,
        }
    }
    results.close();
    Ok(())
}

enum Event<News, Batch> {
    News(News),
    End(Batch),
}
