//! The time that stage 1 leaves for stage 2. Whatever else it does not use goes there too.

use std::time::Duration;

use super::bay_results::BayResults;
use super::fleet::needs_work;
use super::{Outcome, PlanWorkers, Settings, Shortfall, SolveError, schedule_ship};
use crate::model::plan::Aim;
use crate::model::yard::Block;
use crate::runtime::Deadline;
use crate::solve::method::CraneSolver;

/// Before anything is known of how hard stage 2 is.
pub(super) fn first_reserve(block: &Block, settings: &Settings) -> Duration {
    let jobs = block.bays.iter().filter(|bay| needs_work(block, bay)).count();
    let limit = settings.time_limit;
    match jobs {
        _ if settings.window.is_some() => limit * 2 / 5,
        ..=1 => Duration::ZERO,
        // So few jobs are scheduled, with proof, in milliseconds.
        2..=8 if settings.crane_solver == CraneSolver::Auto => (limit / 20).min(Duration::from_millis(200)),
        _ => limit / 4,
    }
}

/// Tries stage 2 on the bays' plans as they stand, and hands back as much of `reserve` as it does not need.
pub(super) async fn tried_reserve(
    workers: &dyn PlanWorkers,
    blocks: &[&Block],
    results: &BayResults<'_>,
    settings: &Settings,
    reserve: Duration,
) -> Result<Duration, SolveError> {
    let step = (settings.time_limit / 100).min(Duration::from_secs(1));
    let is_auto = (settings.bay_solver, settings.crane_solver) == Default::default();
    if results.is_all_finished() || !results.has_every_plan() || !is_auto || reserve < settings.time_limit / 10 {
        return Ok(reserve);
    }
    let mut time_limit = step;
    for _ in 0..2 {
        let (clock, bays) =
            (Deadline::after(time_limit), (0..blocks.len()).map(|block| results.plans(block)).collect());
        let trial =
            schedule_ship(workers, blocks, bays, Aim::Sorted, &Settings { time_limit, ..*settings }, &mut |_| ())
                .await?;
        let took = clock.elapsed();
        if trial.iter().all(has_little_to_gain) {
            return Ok(reserve.min(2 * took + step));
        }
        // A huge plan takes so long to check that the trial overruns with no time to search. Then a longer one is due.
        if took < time_limit.mul_f64(1.1) || took > reserve / 4 {
            break;
        }
        time_limit = 2 * took;
    }
    Ok(reserve)
}

/// Less than one move, which is the least that stage 1 gains by a better plan.
fn has_little_to_gain(outcome: &Outcome) -> bool {
    let (schedule, per_move) = (&outcome.plan.schedule, outcome.plan.block.timing.per_move);
    let is_fleet_sure = outcome.too_few.iter().all(|&(_, shortfall)| shortfall != Shortfall::NotFound);
    schedule.makespan - schedule.lower_bound < per_move && is_fleet_sure && !outcome.is_cut_short()
}
