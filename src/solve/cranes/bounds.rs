//! Lower bounds that need no search.

use super::CraneProblem;
use super::model::{CraneModel, divide_up, running_sums};
use super::timeline::Placements;
use crate::model::yard::Time;

/// No schedule finishes sooner. It needs no search, and [`solve`](super::solve) often proves more.
pub fn lower_bound(problem: &CraneProblem) -> Time {
    let model = CraneModel::new(problem);
    model.makespan(least_horizon(&model))
}

pub fn least_horizon(model: &CraneModel) -> i64 {
    if model.jobs() == 0 {
        return 0;
    }
    let best = longest_job(model).max(shared_load(model)).max(heaviest_crane(model)).max(crowding(model));
    divide_up(best, model.grain()) * model.grain()
}

/// Bound "longest job": each job has to be reached and done by some crane.
pub fn longest_job(model: &CraneModel) -> i64 {
    let empty = Placements::new(model);
    let soonest = |job: usize| {
        let able = (0..model.cranes.len()).filter(|&crane| model.reaches(crane, job));
        able.map(|crane| empty.earliest(model, job, crane) + model.hold[job]).min()
    };
    (0..model.jobs()).filter_map(soonest).max().unwrap_or(0)
}

/// Bound "shared load": the cranes that work share all the holds, and travel the whole block but for one gap
/// between each two of them.
pub fn shared_load(model: &CraneModel) -> i64 {
    let mut gaps: Vec<i64> = model.position.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let mut readies: Vec<i64> = model.cranes.iter().map(|crane| crane.ready).collect();
    gaps.sort();
    readies.sort();
    let holds: i64 = model.hold.iter().sum();
    let with = |working: usize| {
        let travel: i64 = gaps[..model.jobs() - working].iter().sum();
        divide_up(holds + travel + readies[..working].iter().sum::<i64>(), working as i64)
    };
    (1..=readies.len().min(model.jobs())).map(with).min().unwrap_or(0)
}

/// Bound "heaviest crane": some crane has at least the mean load, rounded up to a whole unit, and spans
/// bays that hold that much.
pub fn heaviest_crane(model: &CraneModel) -> i64 {
    let sums: Vec<i64> = running_sums(model.hold.iter().copied()).collect();
    let load = divide_up(sums[model.jobs()], model.unit() * model.cranes.len() as i64) * model.unit();
    let overhead = |first: usize| {
        let last = sums.partition_point(|&sum| sum < sums[first] + load) - 1;
        (0..model.cranes.len()).filter(|_| last < model.jobs()).map(|crane| model.overhead(crane, first, last)).min()
    };
    load + (0..model.jobs()).filter_map(overhead).min().unwrap_or(0)
}

/// Bound "crowding": bays within less than `n` safety distances have room for `n` cranes at once. Where that is one,
/// at least a bay's travel lies between each job and the next.
pub fn crowding(model: &CraneModel) -> i64 {
    let sums: Vec<i64> = running_sums(model.hold.iter().copied()).collect();
    let from = |first: usize, room: i64| {
        let end = model.position.partition_point(|&position| position < model.position[first] + room * model.safety);
        let travel = if room == 1 { (end - first - 1) as i64 * model.bay } else { 0 };
        divide_up(sums[end] - sums[first], room) + travel
    };
    let rooms = 1..=model.cranes.len() as i64;
    let longest = rooms.flat_map(|room| (0..model.jobs()).map(move |first| from(first, room))).max();
    longest.unwrap_or(0) + model.first_ready()
}
