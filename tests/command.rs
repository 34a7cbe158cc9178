//! The command as scripts use it: flags, output and exit status.
#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::NamedTempFile;

const TABLE_2: &str = "tests/data/paper/table-2.json";
const TABLE_3: &str = "tests/data/paper/table-3-plan.json";
/// For runs that end by proof, however slow the machine.
const UNHURRIED: &str = "--time-limit=3600";

struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

fn run(args: &[&str]) -> Run {
    let output = Command::new(env!("CARGO_BIN_EXE_premarshal")).args(args).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

fn file(text: impl ToString) -> NamedTempFile {
    let file = NamedTempFile::with_suffix(".json").unwrap();
    std::fs::write(&file, text.to_string()).unwrap();
    file
}

fn path(file: &NamedTempFile) -> &str {
    file.path().to_str().unwrap()
}

/// Solves, and has `check` accept the plan file.
fn solve(args: &[&str], status: i32) -> Value {
    let solved = run(&[&["solve", "--json"], args].concat());
    assert_eq!(solved.status, status, "{}", solved.stderr);
    let checked = run(&["check", path(&file(&solved.stdout))]);
    assert_eq!(checked.status, 0, "{}{}", checked.stdout, checked.stderr);
    serde_json::from_str(&solved.stdout).unwrap()
}

#[test]
fn a_seed_gives_the_same_block_in_every_release() {
    let block: Value = serde_json::from_str(&run(&["generate", "--seed", "7"]).stdout).unwrap();
    assert_eq!(block["bays"].as_array().unwrap().len(), 30);
    assert_eq!(
        block["bays"][29]["stacks"],
        json!([[9, 6], [0, 0], [4, 10], [0, 0, 0, 0], [8, 7], [], [5, 2, 3, 1], [0, 0, 0, 0]])
    );
}

#[test]
fn a_proven_plan_is_the_same_on_any_number_of_threads() {
    let block = file(run(&["generate", "--seed", "2", "--bays", "10", "--stacks", "6", "--fill", "0.5"]).stdout);
    let plan = solve(&[path(&block), UNHURRIED, "--threads=1"], 0);
    assert_eq!(plan["schedule"]["status"], "optimal");
    assert_eq!(plan["schedule"]["cranes"].as_array().unwrap().len(), 2);
    assert_eq!(plan, solve(&[path(&block), UNHURRIED, "--threads=5"], 0));
}

#[test]
fn a_bay_that_cannot_be_sorted_does_not_sink_the_block() {
    let bays =
        json!([{"bay": 1, "stacks": [[1, 2], [3, 4]]}, {"bay": 7, "stacks": [[1, 2], []]}, {"bay": 9, "work_s": 60}]);
    let plan = solve(&[path(&file(json!({"max_tiers": 2, "bays": bays}))), UNHURRIED], 0);
    let statuses: Vec<&Value> = plan["bays"].as_array().unwrap().iter().map(|bay| &bay["status"]).collect();
    assert_eq!(statuses, ["unsortable", "optimal", "given"]);
    assert_eq!(plan["schedule"]["makespan_s"], 120);
}

#[test]
fn no_time_at_all_still_gives_a_valid_plan() {
    let plan = solve(&["tests/data/bays/block-1.json", "--time-limit=0", "--cranes=3"], 0);
    assert_eq!(plan["bays"].as_array().unwrap().len(), 30);
}

#[test]
fn the_summary_gives_the_makespan_and_its_status() {
    let solved = run(&["solve", TABLE_2, UNHURRIED]);
    assert!(solved.stdout.contains("Makespan: 5 h 44 min (20600 s), optimal"), "{}", solved.stdout);
}

#[test]
fn a_window_picks_the_fleet_or_cuts_the_work_short() {
    let plan = solve(&[TABLE_2, UNHURRIED, "--window=4h"], 0);
    assert_eq!(plan["schedule"]["cranes"].as_array().unwrap().len(), 3);
    let plan = solve(&[TABLE_2, "--time-limit=0.5", "--window=2h30m", "--cranes=1"], 1);
    assert!(plan["schedule"]["makespan_s"].as_f64().unwrap() <= 9000.0);
}

#[test]
fn check_accepts_the_papers_schedule_and_lists_what_a_change_breaks() {
    assert_eq!(run(&["check", TABLE_3]).status, 0);
    let mut plan: Value = serde_json::from_slice(&std::fs::read(Path::new(TABLE_3)).unwrap()).unwrap();
    plan["block"]["timing"]["safety_bays"] = json!(3);
    plan["schedule"]["makespan_s"] = json!(20_739);
    let checked = run(&["check", path(&file(plan))]);
    assert_eq!(checked.status, 1);
    assert!(checked.stdout.contains("must be at least 3") && checked.stdout.contains("the last job ends at 20740 s"));
}

#[test]
fn bad_input_exits_with_2_and_says_why() {
    let misspelt = file(r#"{"bays": [{"bay": 1, "work": 5}]}"#);
    for (args, cause) in [
        (&["solve", "nowhere.json"][..], "nowhere.json"),
        (&["solve", path(&misspelt)], "work_s"),
        (&["solve", TABLE_2, "--cranes=17"], "limit of 16"),
        (&["solve", TABLE_2, "--window=6"], "2h30m"),
        (&["solve", TABLE_2, "--time-limit", "-1"], "number of seconds"),
        (&["solve", TABLE_2, "--time-limit=nan"], "number of seconds"),
        (&["solve", TABLE_2, "--threads=0"], "--threads"),
        (&["solve", TABLE_2, "--clearance=high"], "source-height"),
        (&["generate", "--stacks=33"], "limit of 32"),
        (&["check", TABLE_2], "plan"),
    ] {
        let refused = run(args);
        assert_eq!((refused.status, refused.stdout.as_str()), (2, ""), "{args:?}");
        assert!(refused.stderr.contains(cause), "{args:?}: {}", refused.stderr);
    }
}
