//! The time that stage 1 leaves for what follows it. Whatever else it does not use goes there too.

use std::cell::RefCell;
use std::time::Duration;

use super::bay_results::BayResults;
use super::fleet::needs_work;
use super::progress::Publisher;
use super::schedule::schedule;
use super::{Outcome, PlanWorkers, Settings, Shortfall, SolveError};
use crate::model::yard::Block;
use crate::runtime::Deadline;
use crate::solve::method::CraneSolver;

/// So few jobs in a block are scheduled, with proof, in far less than this time.
const FEW_JOBS: (usize, Duration) = (8, Duration::from_millis(200));
/// About what one container adds to the loading's estimate, the drawing and the file.
const AFTERWARDS_FOR_A_CONTAINER: Duration = Duration::from_micros(5);

pub(super) struct Reserves {
    /// For the search for the moves that pay.
    aim: Duration,
    pub cranes: Duration,
    /// For what the caller does with the plan.
    pub afterwards: Duration,
}

impl Reserves {
    /// Before anything is known of how hard stage 2 is.
    pub fn first(blocks: &[&Block], settings: &Settings, aims_at_ship: bool, has_fleet: bool) -> Self {
        let limit = settings.time_limit;
        let (aim, cranes) = match (aims_at_ship, settings.window) {
            (false, None) if has_fleet => (Duration::ZERO, limit / 4),
            (false, Some(_)) if has_fleet => (Duration::ZERO, limit * 3 / 5),
            (true, None) if has_fleet => (limit * 2 / 5, limit / 5),
            (true, Some(_)) if has_fleet => (limit / 4, limit / 2),
            (false, None) => (Duration::ZERO, for_schedules(blocks, settings).min(limit / 4)),
            (false, Some(_)) => (Duration::ZERO, limit * 2 / 5),
            (true, None) => (limit / 2, for_schedules(blocks, settings).min(limit / 10)),
            (true, Some(_)) => (limit * 2 / 5, limit / 4),
        };
        let containers: usize = blocks.iter().map(|block| block.containers().count()).sum();
        let afterwards = (AFTERWARDS_FOR_A_CONTAINER * containers as u32).min(limit / 20);
        // A fleet's night is checked only once its search has ended.
        Self { aim, cranes, afterwards: if has_fleet { 2 * afterwards } else { afterwards } }
    }

    pub fn total(&self) -> Duration {
        self.aim + self.cranes + self.afterwards
    }

    /// Tries stage 2 on the bays' plans as they stand, and gives up as much of its reserve as it does not need.
    pub async fn try_cranes(
        &mut self,
        workers: &dyn PlanWorkers,
        blocks: &[&Block],
        results: &BayResults<'_>,
        settings: &Settings,
    ) -> Result<(), SolveError> {
        let step = (settings.time_limit / 100).min(Duration::from_secs(1));
        let is_auto = (settings.bay_solver, settings.crane_solver) == Default::default();
        // With an aim, the work that is scheduled will not be this work.
        let is_telling = is_auto && self.aim.is_zero() && results.has_every_plan();
        if !is_telling || results.is_all_finished() || self.cranes < settings.time_limit / 10 {
            return Ok(());
        }
        let mut time_limit = step;
        for _ in 0..2 {
            let (clock, mut unheard) = (Deadline::after(time_limit), |_| ());
            let publisher = RefCell::new(Publisher::new(blocks, settings.window, clock, &mut unheard));
            let bays = (0..blocks.len()).map(|block| results.plans(block)).collect();
            let trial = schedule(workers, blocks, bays, &Settings { time_limit, ..*settings }, &publisher).await?;
            let took = clock.elapsed();
            if trial.iter().all(has_little_to_gain) {
                self.cranes = self.cranes.min(2 * took + step);
                break;
            }
            // A huge plan takes so long to check that the trial overruns with no time to search. Then a longer one is due.
            if took < time_limit.mul_f64(1.1) || took > self.cranes / 4 {
                break;
            }
            time_limit = 2 * took;
        }
        Ok(())
    }
}

/// The most that the blocks' schedules can use, with no window.
fn for_schedules(blocks: &[&Block], settings: &Settings) -> Duration {
    let limit = settings.time_limit;
    let for_block = |block: &&Block| match block.bays.iter().filter(|bay| needs_work(block, bay)).count() {
        ..=1 => Duration::ZERO,
        jobs if jobs <= FEW_JOBS.0 && settings.crane_solver == CraneSolver::Auto => FEW_JOBS.1.min(limit / 20),
        _ => limit,
    };
    blocks.iter().map(for_block).sum()
}

/// Less than one move, which is the least that stage 1 gains by a better plan.
fn has_little_to_gain(outcome: &Outcome) -> bool {
    let (schedule, per_move) = (&outcome.plan.schedule, outcome.plan.block.timing.per_move);
    let is_fleet_sure = outcome.too_few.iter().all(|&(_, shortfall)| shortfall != Shortfall::NotFound);
    schedule.makespan - schedule.lower_bound < per_move && is_fleet_sure && !outcome.plan.cut_by_window
}
