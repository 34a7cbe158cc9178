//! The command on a yard with a crane work plan: planned times, swaps, sending away, and a ship with no sequence.

mod common;

use common::{json_file, json_in, run};
use serde_json::{Value, json};

const YARD: &str = "tests/data/yard-files/night/yard.csv";
const WORK_PLAN: &str = "tests/data/yard-files/night/work-plan.csv";

fn solved(list: &str, flags: &[&str]) -> Value {
    json_in(
        &run(&[&["solve", YARD, "--load-list", list, "--all-blocks", "--json", "--time-limit", "4"], flags].concat()).1,
    )
}

fn simulated(plan: &str, flags: &[&str]) -> Value {
    json_in(&run(&[&["simulate", plan, "--json"], flags].concat()).1)
}

/// The values come from a separate implementation of the same model.
#[test]
fn the_loading_keeps_to_the_planned_times() {
    let folder = tempfile::tempdir().unwrap();
    let plan = json_file(folder.path(), "plan.json", &solved(WORK_PLAN, &[]));
    for (yard_cranes, as_it_stands, no_rehandles) in [("2", 39_084.5, 32_600), ("1", 45_162.5, 33_989)] {
        let loading = simulated(&plan, &["--yard-cranes", yard_cranes]);
        assert_eq!(
            [&loading["planned_s"], &loading["without"]["ship_s"], &loading["no_rehandles"]["ship_s"]],
            [&json!(32_527), &json!(as_it_stands), &json!(no_rehandles)]
        );
        assert_eq!(loading["without"]["rehandles"], 487);
    }
    let words = run(&["simulate", &plan]).1;
    assert!(words.contains("own plan takes 9 h 2 min. As the yard stands the ship is 1 h 49 min late,"), "{words}");
    assert!(run(&["simulate", &plan, "--quay-cranes", "3"]).1.contains("The planned times are not used"));
}

#[test]
fn the_times_of_one_block_are_not_called_the_whole_lists() {
    let words = run(&["solve", YARD, "--load-list", WORK_PLAN, "--block", "1B", "--time-limit", "1"]).1;
    assert!(words.contains("of the list's 745 containers"), "{words}");
}

#[test]
fn swaps_are_checked_and_their_list_gives_the_same_loading() {
    let folder = tempfile::tempdir().unwrap();
    let mut plan = solved(WORK_PLAN, &["--swap-within", "1000", "--send-away"]);
    let saved = json_file(folder.path(), "plan.json", &plan);
    assert_eq!(run(&["check", &saved]).0, Some(0));
    assert_eq!(simulated(&saved, &[])["without"]["ship_s"], 39_084.5);
    assert!(run(&["export", &saved, "--format", "csv"]).1.contains("For the new load list"));

    let [whole, part] = [&[][..], &["--block", "3D"]].map(|flags| run(&[&["export", &saved], flags].concat()).1);
    assert_eq!(part.lines().skip(1).count(), whole.lines().filter(|row| row.contains("DEMO-3D")).count());
    assert!(part.contains("For the new load list"), "{part}");

    let list = folder.path().join("list.csv").to_str().unwrap().to_owned();
    assert_eq!(run(&["export", &saved, "--format", "load-list", "-o", &list]).0, Some(0));
    let slots = |path: &str| {
        let text = std::fs::read_to_string(path).unwrap();
        Vec::from_iter(text.lines().map(|line| line.split_once(',').unwrap().1.to_owned()))
    };
    assert_eq!(slots(&list), slots(WORK_PLAN));
    let slot_of_each = |plan: &Value| {
        let bays = plan["plans"].as_array().unwrap().iter().flat_map(|plan| plan["block"]["bays"].as_array().unwrap());
        let stacks = bays.flat_map(|bay| bay["stacks"].as_array().unwrap());
        let slot = |held: &Value| ["id", "order", "quay_crane", "planned_s"].map(|field| held[field].clone());
        Vec::from_iter(stacks.flat_map(|stack| stack.as_array().unwrap()).map(slot))
    };
    assert!(slot_of_each(&solved(&list, &[])) == slot_of_each(&plan));

    plan["swap_within_kg"] = json!(1);
    let (status, faults) = run(&["check", &json_file(folder.path(), "stricter.json", &plan)]);
    assert!(status == Some(1) && faults.contains("at most 1 kg is allowed"), "{faults}");
}

#[test]
fn with_no_sequence_no_ship_time_is_claimed() {
    let folder = tempfile::tempdir().unwrap();
    let plan = json_file(folder.path(), "plan.json", &solved(WORK_PLAN, &["--no-sequence", "--send-away"]));
    assert!(!simulated(&plan, &["--rolled", "5"]).to_string().contains("_s\""));
    let words = run(&["simulate", &plan]).1;
    assert!(words.contains("No ship time is given") && !words.contains("is loaded in"), "{words}");
    for flags in [["--aim", "ship"], ["--swap-within", "1000"]] {
        let (status, refusal) = run(&[&["solve", &plan], &flags[..]].concat());
        assert!(status == Some(2) && refusal.contains("sequence yet"), "{refusal}");
    }
}
