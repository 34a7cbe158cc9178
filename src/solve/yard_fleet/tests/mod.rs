//! Whole solves with one fleet. They end by count, under a time limit that no machine reaches.

mod checker;
mod exhaustive;
#[cfg(feature = "files")]
mod replay;

use std::sync::Arc;
use std::time::Duration;

use futures::executor::block_on;

use crate::files::read_yard_json;
use crate::model::plan::{Aim, Breaks, FleetBound, InvalidFleet, YardFleet};
use crate::model::ship::{Loadings, ShipPlan, Terminal, Yard};
use crate::model::yard::Time;
use crate::runtime::Threads;
use crate::solve::planner::{
    BayCache, Settings, ShipGoal, SolveError, schedule_part, solve_ship, try_other_fleets, with_proven_claims,
};
use crate::solve::ship::swappable_yard;

fn fleet(roster: &str, transfer_s: i64, breaks: &str) -> YardFleet {
    let breaks = Breaks::read(breaks, None).unwrap();
    YardFleet { roster: roster.parse().unwrap(), transfer: Time::from_secs(transfer_s), breaks }
}

fn settings(window: Option<Time>) -> Settings {
    Settings { window, time_limit: Duration::from_secs(600), ..Settings::default() }
}

fn workers() -> Threads {
    Threads::new(Some(1)).unwrap()
}

/// Every plan on the way is checked too.
fn try_night(yard: &Yard, fleet: YardFleet, window: Option<Time>, goal: ShipGoal) -> Result<ShipPlan, SolveError> {
    let goal = ShipGoal { fleet: Some(Arc::new(fleet)), ..goal };
    let mut check = |ship: &ShipPlan| assert_eq!(ship.violations(), []);
    let mut on_progress = |progress: crate::solve::planner::Progress| progress.plan.iter().for_each(&mut check);
    let outcome =
        block_on(solve_ship(&workers(), yard, &settings(window), goal, &BayCache::default(), &mut on_progress));
    outcome.map(|outcome| outcome.ship).inspect(check)
}

fn night(yard: &Yard, fleet: YardFleet, window: Option<Time>) -> ShipPlan {
    try_night(yard, fleet, window, ShipGoal::default()).unwrap()
}

/// Blocks A, B and so on, each with its bays' numbers and minutes of work.
fn yard_of_work(blocks: &[&[(u32, u32)]]) -> Yard {
    let block = |(name, bays): (char, &&[(u32, u32)])| {
        let bays = Vec::from_iter(
            bays.iter().map(|(bay, minutes)| format!(r#"{{"bay": {bay}, "work_s": {}}}"#, 60 * minutes)),
        );
        format!(r#"{{"name": "{name}", "bays": [{}]}}"#, bays.join(","))
    };
    let blocks = Vec::from_iter(('A'..).zip(blocks).map(block));
    read_yard_json(&format!(r#"{{"blocks": [{}]}}"#, blocks.join(","))).unwrap().yard
}

fn minutes(minutes: i64) -> Time {
    Time::from_secs(60 * minutes)
}

#[test]
fn a_crane_pays_for_the_transfer_from_where_it_stands() {
    let yard = yard_of_work(&[&[(1, 10)], &[(1, 30)]]);
    let finish = |roster| night(&yard, fleet(roster, 900, ""), None).makespan();
    assert_eq!(["2", "X@A,Y@B", "X@A,Y@A", "X@B", "X@gate"].map(finish), [30, 30, 45, 55, 70].map(minutes));
}

#[test]
fn two_cranes_share_a_block_where_that_is_sooner() {
    let ship = night(&yard_of_work(&[&[(1, 30), (9, 30)]]), fleet("2", 900, ""), None);
    assert_eq!(ship.fleet.as_ref().unwrap().bound, Some(FleetBound::Finish(minutes(30))));
    assert_eq!(ship.makespan(), minutes(30));
}

#[test]
fn many_cranes_in_one_block_do_as_well_as_its_own() {
    let yard = yard_of_work(&[&[(1, 10), (2, 30), (3, 10), (4, 20), (5, 20), (6, 30), (7, 10), (8, 10)]]);
    let own = Settings { cranes: Some(4), ..settings(None) };
    let own = block_on(solve_ship(&workers(), &yard, &own, ShipGoal::default(), &BayCache::default(), &mut |_| ()));
    assert_eq!(night(&yard, fleet("4", 900, ""), None).makespan(), own.unwrap().ship.makespan());
}

#[test]
fn a_break_after_the_window_changes_nothing() {
    for seed in [0, 1, 3, 4] {
        let cleared = |breaks| night(&swappable_yard(seed), fleet("3", 900, breaks), Some(minutes(5))).cleared();
        assert_eq!(cleared("5m-2h"), cleared(""), "seed {seed}");
    }
}

#[test]
fn the_fewest_cranes_are_those_that_finish_in_the_window() {
    let yard = yard_of_work(&[&[(1, 20)], &[(1, 20)], &[(1, 20)], &[(1, 20)]]);
    let cranes = |window| night(&yard, fleet("fewest", 600, ""), Some(minutes(window))).fleet.unwrap().cranes.len();
    assert_eq!([110, 109, 50, 49, 10].map(cranes), [1, 2, 2, 4, 4]);
    let refusal = try_night(&yard, fleet("fewest", 600, ""), None, ShipGoal::default());
    assert_eq!(refusal, Err(InvalidFleet::FewestWithoutWindow.into()));
}

#[test]
fn a_block_with_cranes_of_its_own_is_refused() {
    let mut yard = yard_of_work(&[&[(1, 20)], &[(1, 20)]]);
    Arc::make_mut(&mut yard.blocks[1]).rail_ends = true;
    let refusal = try_night(&yard, fleet("2", 900, ""), None, ShipGoal::default());
    assert_eq!(refusal, Err(InvalidFleet::OwnCranes("B".into()).into()));
}

#[test]
fn in_a_short_window_each_aim_does_best_by_its_own_measure() {
    let loaded = |ship: &ShipPlan| Loadings::of(&ship.before_and_after(), &Terminal::USUAL);
    let mut gains = 0;
    for seed in [0, 1, 3, 4] {
        let [sorted, aimed] = Aim::ALL.map(|aim| {
            let goal = ShipGoal { aim, ..ShipGoal::default() };
            try_night(&swappable_yard(seed), fleet("1", 120, ""), Some(minutes(12)), goal).unwrap()
        });
        assert!(sorted.is_cut_short() && sorted.cleared() >= aimed.cleared(), "seed {seed}");
        assert!(!aimed.is_cut_short() || loaded(&aimed).with.end <= loaded(&sorted).with.end, "seed {seed}");
        assert!(loaded(&aimed).soonest.is_none_or(|soonest| soonest <= loaded(&aimed).with.end));
        gains += usize::from(loaded(&aimed).with.end < loaded(&sorted).with.end);
    }
    assert!(gains > 0);
}

#[test]
fn a_part_of_a_night_keeps_its_moves_and_its_window() {
    let full = night(&swappable_yard(3), fleet("2", 180, "5m-8m"), Some(minutes(20)));
    let mut bays = full.bays();
    let first = bays.iter_mut().flatten().find(|bay| bay.work > Time::ZERO).unwrap();
    *first = first.cut_to(&[], Time::ZERO);
    let part = block_on(schedule_part(&workers(), &full, bays.clone(), &settings(Some(minutes(20))))).unwrap();
    assert_eq!((part.violations(), part.bays()), (vec![], bays));
}

#[test]
fn a_bound_from_a_file_stands_only_as_far_as_it_is_proven_again() {
    let proven =
        |ship: &ShipPlan| block_on(with_proven_claims(&workers(), ship, &BayCache::default())).unwrap().0.fleet;
    for window in [None, Some(minutes(15))] {
        let honest = night(&swappable_yard(3), fleet("2", 180, ""), window);
        assert_eq!(proven(&honest), honest.fleet);
        let mut boastful = honest.clone();
        let claim = window.map_or(FleetBound::Finish(honest.makespan()), |_| FleetBound::Cleared(0));
        Arc::make_mut(boastful.fleet.as_mut().unwrap()).bound = Some(claim);
        assert_eq!(proven(&boastful), honest.fleet);
    }
}

#[test]
fn one_crane_fewer_and_one_more_are_tried_under_their_own_names() {
    let ship = night(&yard_of_work(&[&[(1, 20)], &[(1, 20)], &[(1, 20)]]), fleet("X@A,Y", 600, ""), None);
    let trials = block_on(try_other_fleets(&workers(), &ship, (settings(None), Terminal::USUAL), &BayCache::default()));
    let figures = Vec::from_iter(trials.unwrap().iter().map(|trial| (trial.roster.to_string(), trial.finish)));
    assert_eq!(figures, [("X@A".into(), minutes(80)), ("X@A, Y, 3".into(), minutes(20))]);
}
