//! The interference rule against cranes that know no such rule: each second, each one stands, moves a bay or works.

use std::collections::HashSet;

use super::cases::{Case, block, pick};
use super::{seeds, solved};
use crate::model::random::{below, rng};
use crate::model::yard::{CraneStart, Time};
use crate::solve::cranes::{CraneProblem, validate};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct DrivenCrane {
    bay: i64,
    busy: i64,
    idle: i64,
    heading: i64,
}

/// The cranes, and a bit for each job that has been started.
type Yard = ([DrivenCrane; 3], u8);

fn seconds(time: Time) -> i64 {
    time.millis() / 1000
}

/// What a crane can do in the second from `now`, with the job that it starts.
fn options(problem: &CraneProblem, index: usize, crane: DrivenCrane, started: u8, now: i64) -> Vec<(DrivenCrane, u8)> {
    let (trip, still) = (seconds(problem.per_trip), DrivenCrane { bay: crane.bay, ..DrivenCrane::default() });
    if crane.busy > 0 || now < seconds(problem.cranes[index].ready) {
        return vec![(DrivenCrane { busy: (crane.busy - 1).max(0), ..still }, 0)];
    }
    let moves = [-1, 1].into_iter().filter(|&heading| crane.heading == heading || crane.idle == trip);
    let jobs =
        problem.jobs.iter().enumerate().filter(|(at, job)| i64::from(job.bay) == crane.bay && started >> at & 1 == 0);
    let moves =
        moves.map(|heading| (DrivenCrane { bay: crane.bay + heading, heading: heading * trip.signum(), ..still }, 0));
    let jobs = jobs.map(|(at, job)| (DrivenCrane { busy: seconds(job.work) - 1, ..still }, 1 << at));
    moves.chain(jobs).chain([(DrivenCrane { idle: trip.min(crane.idle + 1), ..still }, 0)]).collect()
}

/// Lets each crane in turn take each of its options that keeps it on the rail and clear of the one below.
fn each_way(problem: &CraneProblem, yard: Yard, options: impl Fn(usize) -> Vec<(DrivenCrane, u8)>) -> Vec<Yard> {
    let (safety, room) =
        (i64::from(problem.safety_bays), i64::from(problem.safety_bays) * (problem.cranes.len() as i64 - 1));
    let rail =
        problem.rail.as_ref().map_or(1 - room..=LAST_BAY + room, |rail| (*rail.start()).into()..=(*rail.end()).into());
    (0..problem.cranes.len()).fold(vec![yard], |yards, index| {
        let mut next = Vec::new();
        for (crane, job) in options(index).into_iter().filter(|(crane, _)| rail.contains(&crane.bay)) {
            for &(mut cranes, started) in
                yards.iter().filter(|yard| index == 0 || crane.bay - yard.0[index - 1].bay >= safety)
            {
                cranes[index] = crane;
                next.push((cranes, started | job));
            }
        }
        next
    })
}

const LAST_BAY: i64 = 4;

fn fewest_seconds(problem: &CraneProblem) -> i64 {
    let starts = |index: usize| {
        let bays = (-LAST_BAY..=2 * LAST_BAY)
            .filter(|&bay| problem.cranes[index].bay.is_none_or(|start| bay == i64::from(start)));
        bays.map(|bay| (DrivenCrane { bay, ..DrivenCrane::default() }, 0)).collect()
    };
    let mut yards: HashSet<Yard> = each_way(problem, Yard::default(), starts).into_iter().collect();
    let is_done = |(cranes, started): &Yard| {
        started.count_ones() as usize == problem.jobs.len() && cranes.iter().all(|crane| crane.busy == 0)
    };
    let mut now = 0;
    while !yards.iter().any(is_done) {
        let step = |&yard: &Yard| each_way(problem, yard, |index| options(problem, index, yard.0[index], yard.1, now));
        yards = yards.iter().flat_map(step).collect();
        now += 1;
    }
    now
}

#[test]
fn no_way_of_driving_the_cranes_beats_the_bound() {
    for seed in 0..seeds(150) {
        let rng = &mut rng(seed);
        let mut block = block((1..=LAST_BAY as u32).map(|bay| (bay, below(rng, 4) as i64)));
        block.timing.travel = Time::from_secs(1);
        block.timing.per_trip = Time::from_secs(pick(rng, &[0, 0, 1, 2]));
        block.rail_ends = below(rng, 3) == 0;
        let (cranes, safety_bays) = pick(rng, &[(2, 1), (2, 2), (2, 3), (3, 1)]);
        block.timing.safety_bays = safety_bays;
        let start = |_| CraneStart {
            bay: (below(rng, 2) == 0).then(|| 1 + below(rng, LAST_BAY as usize) as u32),
            ready: Time::from_secs(pick(rng, &[0, 0, 2, 5])),
        };
        block.crane_starts = (0..cranes).map(start).collect();
        let case = Case::new(block, cranes);
        if validate(&case.problem).is_ok() {
            let (schedule, driven) = (solved(&case, 30), Time::from_secs(fewest_seconds(&case.problem)));
            assert!(schedule.lower_bound <= driven, "seed {seed}");
            // These cranes cannot slow down, which can save a trip's start.
            assert!(schedule.makespan == driven || case.problem.per_trip > Time::ZERO, "seed {seed}");
        }
    }
}
