//! Simulated annealing on the cranes' routes, for orders that neither a sweep nor the exact search finds.

use rand::RngExt;

use super::model::CraneModel;
use super::routes::RouteTimer;
use super::timeline::Timetable;
use crate::model::random::{Rng, below};
use crate::solve::cranes::steps::steps;
use crate::solve::effort::{Effort, Meter};

/// Jobs change cranes with others at most this many jobs away.
const NEIGHBOURHOOD: usize = 8;

/// Starts from the timetable and cools until the meter reaches the limit. Returns a shorter one, if it finds any.
pub fn anneal(
    model: &CraneModel,
    from: &Timetable,
    least_horizon: i64,
    rng: &mut Rng,
    meter: &mut Meter,
    limit: Effort,
) -> Option<Timetable> {
    let mut timer = RouteTimer::of(model.clone());
    let mut routes = vec![Vec::new(); model.cranes.len()];
    from.slots.iter().for_each(|slot| routes[slot.crane].push(slot.job));
    timer.horizon(&routes);
    let mut cost = overrun(&timer, model, least_horizon);
    let mut trial = routes.clone();
    let mut best = None;
    let mut horizon = from.horizon;
    let heat = (from.horizon - least_horizon) as f64 / f64::from(1 << below(rng, 5));
    let budget = limit.saturating_sub(meter.spent);
    while meter.is_within(limit) && horizon > least_horizon {
        meter.spend(steps(8 + model.jobs() * (2 + model.cranes.len() / 2)));
        trial.clone_from(&routes);
        change(model, &mut trial, rng);
        let trial_horizon = timer.horizon(&trial);
        if trial_horizon < horizon {
            best = Some(trial.clone());
            horizon = trial_horizon;
        }
        // Sums, products and square roots alone, which round the same way on every machine.
        let warmth = limit.saturating_sub(meter.spent) as f64 / budget as f64;
        let luck = rng.random::<f64>();
        let trial_cost = overrun(&timer, model, least_horizon);
        if trial_cost <= cost + heat * warmth * luck * luck * luck {
            std::mem::swap(&mut routes, &mut trial);
            cost = trial_cost;
        }
    }
    best.map(|routes| straighten(&mut timer, routes))
}

/// Turns each route into a sweep where that delays nobody, since cranes with time to spare are left wandering.
fn straighten(timer: &mut RouteTimer, mut routes: Vec<Vec<usize>>) -> Timetable {
    for crane in 0..routes.len() {
        let mut trial = routes.clone();
        trial[crane].sort_unstable();
        for _direction in 0..2 {
            let horizon = timer.horizon(&routes);
            let leave = timer.leave(crane);
            if timer.horizon(&trial) <= horizon && timer.leave(crane) <= leave {
                routes.clone_from(&trial);
            }
            trial[crane].reverse();
        }
    }
    timer.horizon(&routes);
    timer.timetable()
}

/// How far the cranes finish past the bound. Unlike the makespan, it rewards relief for any late crane.
fn overrun(timer: &RouteTimer, model: &CraneModel, least_horizon: i64) -> f64 {
    let late = (0..model.cranes.len()).map(|crane| (timer.leave(crane) - least_horizon).max(0) as f64);
    late.map(|late| late * late).sum::<f64>().sqrt()
}

fn change(model: &CraneModel, routes: &mut [Vec<usize>], rng: &mut Rng) {
    let job = below(rng, model.jobs());
    let (crane, index) = find(routes, job);
    let route = &mut routes[crane];
    let other = below(rng, route.len());
    let stretch = index.min(other)..=index.max(other);
    match below(rng, 10) {
        0 => route.reverse(),
        1 => route[stretch].reverse(),
        2 => route[stretch].rotate_left(1),
        3 => route[stretch].rotate_right(1),
        4 | 5 => {
            route.remove(index);
            let neighbour = (crane + 2 * below(rng, 2)).saturating_sub(1).min(routes.len() - 1);
            insert(model, routes, job, neighbour);
        }
        _ => {
            let offset = below(rng, 2 * NEIGHBOURHOOD + 1);
            let partner = (job + offset).saturating_sub(NEIGHBOURHOOD).min(model.jobs() - 1);
            let (partner_crane, partner_index) = find(routes, partner);
            if partner_crane == crane {
                routes[crane].swap(index, partner_index);
            } else {
                routes[crane].remove(index);
                routes[partner_crane].remove(partner_index);
                insert(model, routes, job, partner_crane);
                insert(model, routes, partner, crane);
            }
        }
    }
}

fn find(routes: &[Vec<usize>], job: usize) -> (usize, usize) {
    let on = |(crane, route): (usize, &Vec<usize>)| Some((crane, route.iter().position(|&other| other == job)?));
    routes.iter().enumerate().find_map(on).expect("every job is on a route")
}

/// Puts the job where it adds the least travel.
fn insert(model: &CraneModel, routes: &mut [Vec<usize>], job: usize, crane: usize) {
    let route = &mut routes[model.nearest_able(crane, job)];
    let distance = |a: usize, b: usize| (model.position[a] - model.position[b]).abs();
    let added = |&index: &usize| match (route[..index].last(), route.get(index)) {
        (Some(&before), Some(&after)) => distance(before, job) + distance(job, after) - distance(before, after),
        (Some(&end), None) | (None, Some(&end)) => distance(end, job),
        (None, None) => 0,
    };
    let index = (0..=route.len()).min_by_key(added).unwrap_or(0);
    route.insert(index, job);
}
