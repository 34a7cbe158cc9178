//! The command on a busy bay: from the reason it is unsorted to work orders that use the lane.

mod common;

use common::{json_file, json_in, run};
use serde_json::{Value, json};

#[test]
fn a_full_bay_is_explained_then_sorted_through_the_lane_that_is_offered() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, content: &Value| json_file(folder.path(), name, content);
    let block = file(
        "block.json",
        &json!({"max_tiers": 2, "bays": [{"stacks": [[3, 4], [5, 6], [1]]}, {"stacks": [[1, 2], [4, 3], [6, 5]]}]}),
    );
    let (_, summary) = run(&["solve", &block]);
    assert!(
        summary.contains(
            "For example, bay 1 has only 1 free slot. Room for 2 containers in the truck lane sorts them. Use --lane 2."
        ),
        "{summary}"
    );
    assert!(summary.contains("no free slot"), "{summary}");

    let (_, text) = run(&["solve", &block, "--lane", "2", "--json"]);
    let mut plan = json_in(&text);
    assert_eq!([&plan["block"]["lane"], &plan["bays"][1]["status"]], [&json!(2), &json!("optimal")]);
    assert!(plan["bays"][1]["moves"][0][1] == 0, "{plan}");
    let saved = file("plan.json", &plan);
    assert_eq!(run(&["check", &saved]).0, Some(0));
    assert!(run(&["export", &saved, "--format", "csv"]).1.contains(",lane,2,"));
    assert!(run(&["export", &saved, "--format", "block-csv"]).1.contains("lane_slots"));
    assert!(run(&["export", &saved, "--format", "lp", "--bay", "1"]).1.contains("does not use the lane"));
    assert!(run(&["solve", &saved, "--bay-solver", "iabc"]).1.contains("IABC does not use the lane"));

    plan["block"]["lane"] = json!(1);
    let (status, faults) = run(&["check", &file("narrow.json", &plan)]);
    assert!(status == Some(1) && faults.contains("the lane already holds its limit of 1"), "{faults}");
    assert_eq!(run(&["solve", &block, "--lane", "17"]).0, Some(2));
}
