use super::*;
use crate::model::check::{MoveViolation, Violation, check};
use crate::model::yard::{CraneMotion, CraneStart, Rules, Time};

const TABLE_3: &str = include_str!("../../../tests/data/paper/table-3-plan.json");

fn refusal(text: &str) -> String {
    read_block_json(text).unwrap_err().to_string()
}

#[test]
fn a_plan_with_an_impossible_window_is_refused() {
    let plan = include_str!("../../../tests/data/paper/table-3-plan.json");
    let with = |window: &str| read_plan_json(&plan.replacen('{', &format!("{{\"window_s\": {window},"), 1));
    assert!(with("60").is_ok());
    for window in ["0", "-5", "99999999999"] {
        assert!(with(window).unwrap_err().to_string().starts_with("window_s: The window is out of range."));
    }
}

#[test]
fn the_papers_plan_reads_passes_and_is_written_back_unchanged() {
    let plan = read_plan_json(TABLE_3).unwrap();
    assert_eq!(check(&plan), []);
    let value = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    assert_eq!(value(&plan_json(&plan, None)), value(TABLE_3));
}

#[test]
fn every_added_field_comes_back() {
    let text = r#"{"bays": [{"bay": 2, "stacks": [[1, {"id": "a"}], [{"id": "b", "order": 2}]], "locked": [2]}]}"#;
    let mut block = read_block_json(text).unwrap().block;
    block.timing.per_trip = Time::from_millis(7500);
    block.timing.crane = Some(CraneMotion { headroom_m: 1.25, ..CraneMotion::default() });
    block.crane_starts = vec![CraneStart::default(), CraneStart { bay: Some(9), ready: Time::from_secs(60) }];
    block.rail_ends = true;
    block.site.position = Some("A{bay}{stack}{tier}".into());
    block.site.stack_names = vec!["A".into(), "B".into()];
    assert_eq!(read_block_json(&block_json(&block)), Ok(Opened { block, plan: None, figures: None, notes: vec![] }));
}

#[test]
fn defaults_follow_the_layout_and_are_listed() {
    let odd_even = read_block_json("\u{feff}{\"bays\": [{\"bay\": 1, \"stacks\": [[1, 2.0], [0]]}]}").unwrap();
    assert_eq!((odd_even.block.rules, odd_even.block.max_tiers, odd_even.block.stacks), (Rules::PAPER, 4, 2));
    assert_eq!(odd_even.notes.len(), 4, "{:?}", odd_even.notes);
    let one_kind = read_block_json(r#"{"bays": [{"bay": 1, "stacks": [[1, 2, 3, 4, 5], []]}]}"#).unwrap().block;
    assert_eq!((one_kind.rules, one_kind.max_tiers), (Rules::CLASSIC, 5));
}

#[test]
fn faults_have_a_place_a_cause_and_a_remedy() {
    assert_eq!(
        refusal("{\"bays\": [\n{\"bay\": 1, \"stacks\": [[{\"id\": \"a\", \"ordre\": 1}]]}]}"),
        "Line 2, column 42 (bays[0].stacks[0][0].ordre): There is no field \"ordre\". Did you mean \"order\"?"
    );
    for (text, part) in [
        (r#"{"max_tier": 4, "bays": []}"#, "Did you mean \"max_tiers\"?"),
        (r#"{"bays": [{"bay": 1, "stacks": [[-1]]}]}"#, "The value -1 does not belong here. Give a load order"),
        (r#"{"bays": [{"bay": 1.5, "work_s": 1}]}"#, "Give a whole number"),
        (r#"{"bays": [{"bay": 1, "work_s": 1e300}]}"#, "at most 11 digits"),
        (r#"{"bays": [{"bay": 1, "work_s": 1}, {"bay": 1, "work_s": 1}]}"#, "Bay 1 is listed twice"),
        (r#"{"bays": [{"bay": 1, "stacks": [[1]], "locked": [0]}]}"#, "Bay 1: Stack 0 is locked"),
        (r#"{"bays": [{"bay": 1, "stacks": [[1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1]]}]}"#, "limit of 16 tiers"),
        (r#"{"stacks": 4000000000, "bays": [{"bay": 1, "stacks": []}]}"#, "limit of 32"),
        (r#"{"rules": {"clearance": "low"}, "bays": []}"#, "Use one of: source-height, full-stack, none."),
        (r#"{"timing": 3, "bays": []}"#, "Give an object such as {\"move_s\": 120}."),
        (r#"{"version": 2, "yard": []}"#, "version 2"),
        (r#"{"bays": ["#, "stops short"),
    ] {
        assert!(refusal(text).contains(part), "{}", refusal(text));
    }
}

#[test]
fn a_plan_with_impossible_stacks_reads_so_that_the_checker_lists_them() {
    let text = r#"{"block": {"bays": [{"bay": 1, "stacks": [[1], []]}]},
        "bays": [{"bay": 1, "moves": [[0, 1], [1, 99]], "work_s": 0, "lower_bound_s": 0, "status": "optimal"}],
        "schedule": {"makespan_s": 0, "lower_bound_s": 0, "status": "optimal", "cranes": []}}"#;
    let violations = check(&read_plan_json(text).unwrap());
    let lacks_stack = |violation| matches!(violation, Violation::Move { cause: MoveViolation::NoSuchStack { .. }, .. });
    assert_eq!(violations.into_iter().map(lacks_stack).collect::<Vec<_>>(), [true, true]);
}
