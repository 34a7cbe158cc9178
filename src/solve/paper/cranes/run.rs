//! Runs any of the three searches to its end.

use super::objective::MakespanObjective;
use crate::model::plan::Schedule;
use crate::model::yard::Time;
use crate::runtime::Stop;

pub trait CraneSearch {
    fn generations(&self) -> u32;

    /// One generation, or as much of it as `stop` allows. The problem must have a job.
    fn step(&mut self, stop: Stop);

    fn objective(&self) -> &MakespanObjective;
}

/// A finished search.
pub struct CraneRun {
    pub schedule: Schedule,
    pub evaluations: u64,
}

/// Ends after the last generation, at the lower bound, or once `goal` is met or shown to be out of reach.
/// `on_better` is told the generation of each better schedule.
pub fn run(
    mut search: impl CraneSearch,
    goal: Option<Time>,
    stop: Stop,
    on_better: &mut dyn FnMut(u32, &Schedule),
) -> CraneRun {
    let mut schedule = search.objective().schedule();
    on_better(0, &schedule);
    let bound = schedule.lower_bound;
    for generation in 1..=search.generations() {
        let best = schedule.makespan;
        if best <= bound || goal.is_some_and(|goal| best <= goal || goal < bound) || stop() {
            break;
        }
        search.step(stop);
        if search.objective().best.makespan < best {
            schedule = search.objective().schedule();
            on_better(generation, &schedule);
        }
    }
    CraneRun { schedule, evaluations: search.objective().evaluations }
}
