//! Any routes get valid times and natural paths.

use rand::seq::SliceRandom;

use super::cases::{Case, block};
use crate::model::plan::{Schedule, ScheduleStatus};
use crate::model::random::{below, rng};
use crate::model::yard::{Block, CraneStart, Time};
use crate::solve::cranes::{RouteTimer, first_schedule, from_routes};

fn bays(schedule: &Schedule) -> Vec<Vec<u32>> {
    schedule.cranes.iter().map(|crane| crane.jobs.iter().map(|job| job.bay).collect()).collect()
}

#[test]
fn any_routes_pass_the_checker_and_the_timer_agrees() {
    for seed in 0..super::seeds(5_000) {
        let case = Case::random(seed, 14, 6);
        let (rng, jobs) = (&mut rng(seed), &case.problem.jobs);
        let mut routes = vec![Vec::new(); case.problem.cranes.len()];
        let mut timer = RouteTimer::new(&case.problem);
        for job in 0..jobs.len() {
            routes[below(rng, case.problem.cranes.len())].push(job);
        }
        for _ in 0..2 {
            let schedule = case.checked(from_routes(&case.problem, &routes));
            assert_eq!(timer.makespan(&routes), schedule.makespan);
            for timed in schedule.cranes.iter().flat_map(|crane| &crane.jobs) {
                assert_eq!(timer.start(jobs.partition_point(|job| job.bay < timed.bay)), Some(timed.start));
            }
            routes.iter_mut().for_each(|route| route.shuffle(rng));
        }
        case.checked(first_schedule(&case.problem));
    }
}

#[test]
fn a_clash_becomes_waiting() {
    let case = Case::new(block([(1, 100), (2, 100)]), 2);
    let schedule = case.checked(from_routes(&case.problem, &[vec![1], vec![0]]));
    assert_eq!(schedule.cranes[1].jobs[0].start, Time::from_secs(115));
}

#[test]
fn a_job_out_of_reach_goes_to_the_nearest_crane_that_reaches_it() {
    let case = Case::new(Block { rail_ends: true, ..block([(1, 100), (5, 100), (9, 100)]) }, 3);
    let schedule = case.checked(from_routes(&case.problem, &[vec![2, 1], vec![], vec![0]]));
    assert_eq!(bays(&schedule), [vec![5, 1], vec![], vec![9]]);
}

#[test]
fn faulty_routes_are_timed_as_far_as_they_go() {
    let case = Case::new(block([(1, 100), (5, 100), (9, 100)]), 2);
    let schedule = from_routes(&case.problem, &[vec![0, 0, 7], vec![0, 1], vec![2]]);
    assert_eq!(bays(&schedule), [[1], [5]]);
    assert_eq!(schedule.status, ScheduleStatus::Feasible);
}

#[test]
fn cranes_with_no_job_stand_out_of_the_way() {
    let case = Case::new(block([(4, 100), (5, 100), (9, 100)]), 3);
    let schedule = case.checked(from_routes(&case.problem, &[vec![], vec![1, 0, 2], vec![]]));
    let positions = |crane: usize| schedule.cranes[crane].path.iter().map(|point| point.position).collect::<Vec<_>>();
    assert_eq!(positions(0), [2.0]);
    assert_eq!(positions(1), [5.0, 5.0, 4.0, 4.0, 9.0]);
    assert_eq!(positions(2), [11.0]);
}

#[test]
fn a_crane_gives_way_no_further_than_it_must() {
    let case = Case::new(block([(1, 100), (5, 10), (8, 100)]), 2);
    let schedule = case.checked(from_routes(&case.problem, &[vec![0, 2], vec![1]]));
    let path: Vec<_> = schedule.cranes[1].path.iter().map(|point| (point.time.secs(), point.position)).collect();
    assert_eq!(path, [(0.0, 5.0), (110.0, 5.0), (135.0, 10.0)]);
}

#[test]
fn a_crane_slows_down_rather_than_stop_too_briefly() {
    // Crane 2 must clear bay 5 for crane 1 by 125 s, and has 5 s in hand on the way to its own job.
    let mut block = block([(1, 95), (5, 100), (12, 100), (13, 140)]);
    block.timing.per_trip = Time::from_secs(10);
    block.crane_starts = [1, 3, 13].map(|bay| CraneStart { bay: Some(bay), ready: Time::ZERO }).to_vec();
    let case = Case::new(block, 3);
    let schedule = case.checked(from_routes(&case.problem, &[vec![0, 1], vec![2], vec![3]]));
    let path: Vec<_> = schedule.cranes[1].path.iter().map(|point| (point.time.secs(), point.position)).collect();
    assert_eq!(path, [(0.0, 3.0), (105.0, 3.0), (125.0, 7.0), (135.0, 8.0), (155.0, 12.0)]);
}

#[test]
fn a_job_waits_rather_than_pin_a_passing_crane_too_briefly() {
    // Crane 3 cannot leave bay 9 before 130 s, so bay 5 at 125 s would hold crane 2 at bay 7 for half a trip's start.
    let mut block = block([(1, 95), (5, 100), (9, 120), (12, 100)]);
    block.timing.per_trip = Time::from_secs(10);
    block.crane_starts = [1, 3, 9].map(|bay| CraneStart { bay: Some(bay), ready: Time::ZERO }).to_vec();
    let case = Case::new(block, 3);
    let schedule = case.checked(from_routes(&case.problem, &[vec![0, 1], vec![3], vec![2]]));
    assert_eq!(schedule.cranes[0].jobs[1].start, Time::from_secs(130));
}
