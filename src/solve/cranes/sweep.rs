//! Schedules in which all cranes sweep one way, and the first schedule.

use super::bounds::least_horizon;
use super::model::{CraneModel, FAR};
use super::timeline::{Placements, Timetable};
use super::{CraneProblem, paths};
use crate::model::plan::Schedule;

/// A fair schedule at once: each crane sweeps a stretch of bays of its own.
pub fn first_schedule(problem: &CraneProblem) -> Schedule {
    let model = CraneModel::new(problem);
    paths::schedule(&model, &first_timetable(&model), least_horizon(&model))
}

pub fn first_timetable(model: &CraneModel) -> Timetable {
    let mut too_short = 0;
    let mut enough = FAR;
    while enough - too_short > 1 {
        let horizon = too_short.midpoint(enough);
        if stretches(model, horizon).len() == model.jobs() { enough = horizon } else { too_short = horizon }
    }
    best_sweep(model, &stretches(model, enough))
}

/// The crane of each job, as far as they get when each in turn takes all it could do alone within the horizon.
fn stretches(model: &CraneModel, horizon: i64) -> Vec<usize> {
    let mut crane_of = Vec::new();
    for crane in 0..model.cranes.len() {
        let first = crane_of.len();
        let mut load = 0;
        let fits = |&job: &usize| {
            load += model.hold[job];
            model.reaches(crane, job) && load + model.overhead(crane, first, job) <= horizon
        };
        crane_of.extend((first..model.jobs()).take_while(fits).map(|_| crane));
    }
    crane_of
}

/// The better of the upward and the downward sweep, given each job's crane.
///
/// If the cranes start freely and together, no order of these jobs is better. A sweep's horizon is the time of a chain of
/// jobs at rising levels on ever lower cranes. They all clash with each other, so any order has to hold them one after
/// another and cover the levels between them.
pub fn best_sweep(model: &CraneModel, crane_of: &[usize]) -> Timetable {
    let mut order: Vec<(usize, usize)> = crane_of.iter().copied().enumerate().collect();
    order.sort_by_key(|&(job, crane)| model.level(job, crane));
    let mut timeline = Placements::new(model);
    timeline.place_all(model, order.iter().copied());
    let upward = timeline.timetable(model);
    timeline.place_all(model, order.iter().rev().copied());
    if timeline.horizon(model) < upward.horizon { timeline.timetable(model) } else { upward }
}
