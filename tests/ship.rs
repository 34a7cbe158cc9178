//! The command on a whole ship: from a terminal's two files to the workbook.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

const SHIP: &str = "tests/data/yard-files/ship";

/// Words in capitals are files in the folder. It gives the exit status, the output and the messages.
fn run(line: &str, folder: &Path) -> (i32, String, String) {
    let word = |word: &str| if word.starts_with(char::is_uppercase) { folder.join(word) } else { word.into() };
    let output = Command::new(env!("CARGO_BIN_EXE_premarshal")).args(line.split(' ').map(word)).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn json(line: &str, folder: &Path) -> Value {
    let (status, text, messages) = run(line, folder);
    assert_eq!(status, 0, "{line}: {messages}");
    serde_json::from_str(&text).unwrap()
}

#[test]
fn two_files_give_a_ship_plan_that_is_checked_simulated_and_exported() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let plan = json(&format!("solve {SHIP}/yard.csv --load-list {SHIP}/load-list.csv --all-blocks --json"), folder);
    assert_eq!(plan["plans"].as_array().unwrap().len(), 8);
    std::fs::write(folder.join("PLAN"), plan.to_string()).unwrap();
    assert!(run("check PLAN", folder).1.contains("valid. Blocks: 8."));

    let loading = json("simulate PLAN --json --rolled 5 --jitter 3 --runs 20", folder);
    assert_eq!(loading["without"]["ship_s"], 41_550);
    let figure = |pointer| loading.pointer(pointer).unwrap().as_f64().unwrap();
    assert!(figure("/with/ship_s") < 38_000.0 && figure("/saved_s/p10") < figure("/saved_s/p90"), "{loading}");

    let (_, orders, _) = run("export PLAN --shift-start 06:00", folder);
    assert!(orders.starts_with("Block,Crane,Step") && orders.contains("Block 2D,") && orders.contains(",06:00:00,"));
    for format in ["-o ORDERS.xlsx", "-o PATHS.svg", "--format final-csv -o FINAL.csv", "--format lp --block 1a"] {
        assert_eq!(run(&format!("export PLAN {format}"), folder).0, 0, "{format}");
    }
    assert!(run("solve FINAL.csv --all-blocks", folder).1.contains("Moves:    0\n"));
}

#[test]
fn aiming_at_the_ship_keeps_its_time_with_fewer_moves() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let yard = run("generate --blocks 3 --bays 4 --stacks 5 --segregation none --clearance none", folder).1;
    std::fs::write(folder.join("YARD"), yard).unwrap();
    let [(all, full), (fewer, aimed)] = ["sorted", "ship"].map(|aim| {
        let plan = json(&format!("solve YARD --aim {aim} --json --time-limit 3"), folder);
        std::fs::write(folder.join("PLAN"), plan.to_string()).unwrap();
        let bays = plan["plans"].as_array().unwrap().iter().flat_map(|plan| plan["bays"].as_array().unwrap());
        let moves: usize = bays.map(|bay| bay["moves"].as_array().unwrap().len()).sum();
        (moves, json("simulate PLAN --json", folder)["with"]["ship_s"].as_f64().unwrap())
    });
    assert!(fewer < all && aimed <= full + 60.0, "{fewer} of {all} moves, {aimed} s against {full} s");
}

#[test]
fn a_window_gives_each_block_its_fewest_cranes() {
    let plan = json(&format!("solve {SHIP}/yard.json --window 80m --json"), Path::new("."));
    for plan in plan["plans"].as_array().unwrap() {
        let work: f64 = plan["bays"].as_array().unwrap().iter().map(|bay| bay["work_s"].as_f64().unwrap()).sum();
        let cranes = plan["schedule"]["cranes"].as_array().unwrap().len();
        assert!(plan["schedule"]["makespan_s"].as_f64().unwrap() <= 4800.0 && (work > 4400.0 || cranes == 1));
    }
}

#[test]
fn a_window_that_forbids_the_moves_that_pay_is_named_as_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let solve = "solve tests/data/window-aim-ship.json --aim ship --time-limit 2 --window";
    for window in ["1m", "10m"] {
        let (status, summary, _) = run(&format!("{solve} {window}"), folder.path());
        assert!(
            status == 1 && summary.contains("The window cuts the plan short") && !summary.contains("Leave "),
            "{summary}"
        );
    }
    let (status, plan, messages) = run(&format!("{solve} 10m --json"), folder.path());
    assert!(status == 1 && messages.contains("Block 1: No fleet finishes the work in 10 min."), "{messages}");
    assert_eq!(serde_json::from_str::<Value>(&plan).unwrap()["plans"][0]["cut_by_window"], true);
}

#[test]
fn a_plan_file_carries_the_figures_that_it_was_judged_by() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let flags = "--quay-cranes 4 --yard-cranes 1";
    for (blocks, is_the_ship) in [("", true), (" --block 1a", false)] {
        let mut plan = json(&format!("solve {SHIP}/yard.json{blocks} {flags} --json"), folder);
        plan["figures"]["shift_start"] = "22:00".into();
        std::fs::write(folder.join("PLAN"), plan.to_string()).unwrap();
        let loading = json("simulate PLAN --json", folder);
        assert_eq!(loading, json(&format!("simulate PLAN --json {flags}"), folder));
        assert_ne!(loading, json("simulate PLAN --json --quay-cranes 1", folder));
        assert!(!is_the_ship || loading["without"]["ship_s"] == 32_550);
        assert!(run("simulate PLAN", folder).2.contains("figures are those in the plan file"));
        assert!(run("export PLAN", folder).1.contains(",22:00:00,"));

        plan["figures"]["trucks"] = 0.into();
        std::fs::write(folder.join("PLAN"), plan.to_string()).unwrap();
        let (status, _, messages) = run("simulate PLAN", folder);
        assert!(status == 2 && messages.contains("(figures)") && messages.contains("from 1 to 100"), "{messages}");
    }
}

/// Fields may be added, and none may go or change.
fn has_all_of(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (_, Value::Object(fields)) => fields.iter().all(|(name, old)| has_all_of(&new[name], old)),
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| has_all_of(new, old))
        }
        _ => new == old,
    }
}

#[test]
fn files_of_the_first_release_with_ships_still_open() {
    let (here, kept) = (Path::new("."), "tests/data/version-1/with-ships");
    let saved = |name: &str| {
        serde_json::from_str::<Value>(&std::fs::read_to_string(format!("{kept}/{name}")).unwrap()).unwrap()
    };
    assert_eq!(json(&format!("export {kept}/yard.json --format block-json"), here), saved("yard.json"));
    assert_eq!(json(&format!("export {kept}/block.json --format block-json"), here), saved("block.json"));
    assert_eq!(json(&format!("export {kept}/plan.json --format block-json"), here), saved("block.json"));
    let loading = json(&format!("simulate {kept}/ship-plan.json --json"), here);
    assert!(has_all_of(&loading, &saved("ship-plan-loading.json")), "{loading}");
    assert_eq!(run(&format!("check {kept}/plan.json"), here).0, 0);
}

#[test]
fn files_of_the_first_release_still_open() {
    let here = Path::new(".");
    assert_eq!(run("check tests/data/version-1/plan.json", here).0, 0);
    let saved: Value = serde_json::from_str(include_str!("data/version-1/block.json")).unwrap();
    assert_eq!(json("export tests/data/version-1/block.json --format block-json", here), saved);
    assert_eq!(json("export tests/data/version-1/plan.json --format block-json", here), saved);
    assert!(has_all_of(
        &json("export tests/data/version-1/block.csv --format block-json", here)["bays"],
        &saved["bays"]
    ));
}
