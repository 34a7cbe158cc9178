use super::*;
use crate::files::read_plan_json;
use crate::model::check::check;
use crate::model::yard::{BayContent, LANE, Layout};

/// Crane 1 does bay 3, which is given as work, and then turns a stack of bay 1 over by way of the lane.
fn plan() -> Plan {
    let text = r#"{
        "block": {"max_tiers": 2, "lane": 1, "rules": {"segregation": "none", "clearance": "none"},
            "bays": [{"bay": 1, "stacks": [[1, 2], [3]]}, {"bay": 3, "work_s": 50}]},
        "bays": [{"bay": 1, "moves": [[1, 0], [1, 2], [0, 1]], "work_s": 360, "lower_bound_s": 0, "status": "feasible"},
            {"bay": 3, "moves": [], "work_s": 50, "lower_bound_s": 50, "status": "given"}],
        "schedule": {"makespan_s": 420, "lower_bound_s": 0, "status": "feasible", "cranes": [{
            "jobs": [{"bay": 3, "start_s": 0, "end_s": 50}, {"bay": 1, "start_s": 60, "end_s": 420}],
            "path": [[50, 3], [60, 1]]}]}}"#;
    let plan = read_plan_json(text).unwrap();
    assert_eq!(check(&plan), []);
    plan
}

#[test]
fn the_replay_gives_each_move_its_time_its_container_and_its_slots() {
    let plan = plan();
    let [given, sorted] = &plan.visits().collect::<Vec<_>>()[..] else { panic!("there are two jobs") };
    assert_eq!((given.bay_index, given.moves(&plan).count()), (1, 0));
    let told = |TimedMove { start, end, container, at }| {
        (start.secs(), end.secs(), container.order.unwrap(), (at.from, at.from_tier), (at.to, at.to_tier))
    };
    assert_eq!(
        sorted.moves(&plan).map(told).collect::<Vec<_>>(),
        [(60.0, 180.0, 2, (0, 1), (LANE, 0)), (180.0, 300.0, 1, (0, 0), (1, 1)), (300.0, 420.0, 2, (LANE, 0), (0, 0))]
    );
    assert_eq!([179, 180, 420].map(|seconds| sorted.moves_done(Time::from_secs(seconds))), [0, 1, 3]);
}

#[test]
fn a_block_is_known_after_any_part_of_its_moves() {
    let plan = plan();
    let halfway = plan.block.after(|bay| plan.bays[bay].moves.get(..2).unwrap_or_default());
    let layout = halfway.bays[0].layout().unwrap();
    assert_eq!((&layout.stacks, layout.lane.height()), (&Layout::from_orders(&[&[][..], &[3, 1]]).stacks, 1));
    assert_eq!(halfway.bays[1], plan.block.bays[1]);

    let contents: Vec<_> = plan.final_block().bays.into_iter().map(|bay| bay.content).collect();
    assert_eq!(contents, [Layout::from_orders(&[&[2][..], &[3, 1]]).into(), BayContent::Work(Time::ZERO)]);
}
