//! The command on a whole ship: from a terminal's two files to the workbook.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

const SHIP: &str = "tests/data/yard-files/ship";

/// Words in capitals are files in the folder.
fn run(line: &str, folder: &Path) -> (i32, String) {
    let word = |word: &str| if word.starts_with(char::is_uppercase) { folder.join(word) } else { word.into() };
    let output = Command::new(env!("CARGO_BIN_EXE_premarshal")).args(line.split(' ').map(word)).output().unwrap();
    eprintln!("{line}: {}", String::from_utf8_lossy(&output.stderr));
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

fn json(line: &str, folder: &Path) -> Value {
    let (status, text) = run(line, folder);
    assert_eq!(status, 0, "{line}");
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

    let (_, orders) = run("export PLAN --shift-start 06:00", folder);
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
fn files_of_the_first_release_still_open() {
    let here = Path::new(".");
    assert_eq!(run("check tests/data/version-1/plan.json", here).0, 0);
    let saved: Value = serde_json::from_str(include_str!("data/version-1/block.json")).unwrap();
    assert_eq!(json("export tests/data/version-1/block.json --format block-json", here), saved);
    assert_eq!(json("export tests/data/version-1/plan.json --format block-json", here), saved);
    assert_eq!(json("export tests/data/version-1/block.csv --format block-json", here)["bays"], saved["bays"]);
}
