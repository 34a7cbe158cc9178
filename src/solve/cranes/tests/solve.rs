//! How the search behaves towards its caller.

use super::cases::{Case, block};
use super::{solved, stop_at};
use crate::model::plan::{Schedule, ScheduleStatus};
use crate::model::random::{below, rng};
use crate::model::yard::{BayContent, Block, CraneStart, Time, limits};
use crate::solve::cranes::{first_schedule, solve};
use crate::solve::paper;

/// Work of any number of milliseconds, up to half an hour a bay.
fn uneven_block(bays: u32) -> Block {
    let (mut block, rng) = (block((1..=bays).map(|bay| (bay, 0))), &mut rng(7));
    block
        .bays
        .iter_mut()
        .for_each(|bay| bay.content = BayContent::Work(Time::from_millis(below(rng, 1_800_000) as i64)));
    block
}

fn with_set_up(mut block: Block, cranes: u32) -> Case {
    let stride = block.bays.len() as u32 / cranes;
    let start =
        |crane| CraneStart { bay: Some(2 + crane * stride), ready: Time::from_secs(i64::from(crane % 3) * 600) };
    block.crane_starts = (0..cranes).map(start).collect();
    block.timing.per_trip = Time::from_secs(15);
    block.rail_ends = true;
    Case::new(block, cranes as usize)
}

fn gap(schedule: &Schedule) -> f64 {
    schedule.makespan.secs() / schedule.lower_bound.secs() - 1.0
}

#[test]
fn no_work_takes_no_time() {
    let schedule = solved(&Case::new(block([(1, 0), (2, 0)]), 3), 1);
    assert_eq!((schedule.makespan, schedule.status), (Time::ZERO, ScheduleStatus::Optimal));
}

#[test]
fn reports_only_get_better_and_end_with_the_result() {
    let case = with_set_up(uneven_block(30), 4);
    let mut reports = Vec::new();
    let result = solve(&case.problem, 1, None, &stop_at(40), &mut |better| reports.push(case.checked(better.clone())));
    assert!(reports.len() > 2);
    assert!(reports.is_sorted_by(|a, b| a.makespan >= b.makespan && a.lower_bound <= b.lower_bound && gap(a) > gap(b)));
    assert_eq!([&reports[0], &reports[reports.len() - 1]], [&first_schedule(&case.problem), &result]);
}

#[test]
fn a_stop_at_any_moment_leaves_honest_figures() {
    for case in [Case::new(paper::table_2(), 6), with_set_up(uneven_block(12), 3)] {
        let proven = solved(&case, 2000);
        assert_eq!(proven.status, ScheduleStatus::Optimal);
        assert_eq!(proven, solved(&case, 4000));
        for asks in 1..20 {
            let stopped = solved(&case, asks);
            assert!((stopped.lower_bound..=stopped.makespan).contains(&proven.makespan), "{asks}");
        }
    }
}

#[test]
fn a_goal_ends_the_search_either_way() {
    let case = Case::new(paper::table_2(), 3);
    let towards =
        |millis| case.checked(solve(&case.problem, 1, Some(Time::from_millis(millis)), &|| false, &mut |_| {}));
    assert_eq!(towards(20_000_000), first_schedule(&case.problem));
    assert_eq!(towards(10_000_000), first_schedule(&case.problem));
    assert_eq!(towards(13_735_000).makespan, Time::from_secs(13_735));
    assert_eq!(towards(13_734_999).lower_bound, Time::from_secs(13_735));
}

#[test]
fn large_blocks_come_close_to_the_bound() {
    for case in
        [Case::new(uneven_block(300), 12), Case::new(uneven_block(1000), 16), with_set_up(uneven_block(300), 12)]
    {
        let gap = gap(&solved(&case, 200));
        assert!(gap < 0.01, "{gap}");
    }
}

#[test]
fn the_largest_figures_do_not_overflow() {
    let mut block = block((0..limits::BAYS as u32).map(|bay| (bay * 10 + 9, 10_000_000 - i64::from(bay))));
    block.timing.travel = Time::from_secs(36_000);
    block.timing.per_trip = Time::from_secs(36_000);
    block.crane_starts = vec![CraneStart { bay: Some(limits::BAY_NUMBER), ready: limits::TIME }];
    for safety_bays in [1, limits::BAY_NUMBER] {
        block.timing.safety_bays = safety_bays;
        let case = Case::new(block.clone(), limits::CRANES);
        assert!(solved(&case, 30).makespan <= case.checked(first_schedule(&case.problem)).makespan);
    }
}
