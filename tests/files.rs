//! Terminals' files through the command: the flags that it asks for, and what it hands back.
#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

use std::process::Command;

use tempfile::{TempDir, tempdir};

/// Runs in `folder`, with `@name` standing for a sample. Gives standard output, or on bad input standard error.
fn run(folder: &TempDir, line: &str) -> Result<String, String> {
    let samples = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/yard-files/");
    let args = line.split(' ').map(|arg| arg.replace('@', samples));
    let output = Command::new(env!("CARGO_BIN_EXE_premarshal")).args(args).current_dir(folder).output().unwrap();
    match (output.status.code(), String::from_utf8(output.stderr).unwrap()) {
        (Some(0), _) => Ok(String::from_utf8(output.stdout).unwrap()),
        (Some(2), message) => Err(message),
        other => panic!("{line}: {other:?}"),
    }
}

#[test]
fn the_command_names_the_flags_that_open_a_file() {
    let folder = tempdir().unwrap();
    for (file, flags) in [
        ("no-sequence.csv", &["--vessel DAWN", "--ports NLRTM,SGSIN"][..]),
        ("bad-floating.csv", &["--fill-gaps"]),
        ("bad-double-booked.csv", &["--leave-out 4"]),
    ] {
        let refusal = run(&folder, &format!("solve @{file}")).unwrap_err();
        assert!(flags.iter().all(|flag| refusal.contains(flag)), "{refusal}");
        run(&folder, &format!("solve @{file} {}", flags.join(" "))).unwrap();
    }
}

#[test]
fn a_file_with_no_order_is_planned_with_no_sequence_and_its_list_comes_back() {
    let folder = tempdir().unwrap();
    assert!(run(&folder, "solve @no-sequence.csv --vessel DAWN").unwrap_err().contains("Give --no-sequence"));
    let plan = run(&folder, "solve @no-sequence.csv --vessel DAWN --no-sequence --not-this-ship SGSIN --json").unwrap();
    std::fs::write(folder.path().join("plan.json"), plan).unwrap();
    assert_eq!(run(&folder, "export plan.json --format load-list").unwrap(), "container\r\nA\r\nC\r\n");

    let list = "Unit,Stowage\r\nB,010282\r\nA,010284\r\n";
    std::fs::write(folder.path().join("list.csv"), list).unwrap();
    let plan = run(&folder, "solve @no-sequence.csv --load-list list.csv --row-order --json").unwrap();
    std::fs::write(folder.path().join("plan.json"), plan).unwrap();
    assert_eq!(run(&folder, "export plan.json --format load-list").unwrap(), list);
}

#[test]
fn a_doubtful_column_is_asked_about_once_and_the_profile_answers_after_that() {
    let folder = tempdir().unwrap();
    let table = "unit,bay,stack,tier,order,Z9\nA,1,1,1,1,1A\nB,1,1,2,2,1A\nC,3,2,1,3,2B\nD,3,2,2,4,2B";
    std::fs::write(folder.path().join("yard.csv"), table).unwrap();
    let refusal = run(&folder, "solve yard.csv --all-blocks").unwrap_err();
    assert!(refusal.contains("--columns block=Z9") && refusal.contains("--columns ignore=Z9"), "{refusal}");

    let answers = "--all-blocks --columns block=Z9 --stacks 3 --move-s 90 --trucks 6 --movable reefer";
    run(&folder, &format!("export yard.csv {answers} --format profile -o North.json")).unwrap();
    let summary = run(&folder, "solve yard.csv --all-blocks --profile North.json").unwrap();
    assert!(summary.contains("terminal profile \"North\""), "{summary}");
    let used = |flags: &str| {
        let plan = run(&folder, &format!("solve yard.csv --all-blocks --json --profile North.json{flags}")).unwrap();
        let plan: serde_json::Value = serde_json::from_str(&plan).unwrap();
        let block = &plan["plans"][1]["block"];
        [&block["stacks"], &block["timing"]["move_s"], &plan["figures"]["trucks"], &block["rules"]["movable"]]
            .map(ToString::to_string)
    };
    assert_eq!(used(""), ["3", "90", "6", "[\"reefer\"]"]);
    assert_eq!(used(" --stacks 4 --move-s 60 --trucks 2 --movable none"), ["4", "60", "2", "null"]);
    assert!(run(&folder, "solve yard.csv --profile yard.csv").unwrap_err().contains("not a terminal profile"));
}

#[test]
fn a_block_as_csv_says_what_it_leaves_out() {
    let folder = tempdir().unwrap();
    std::fs::write(folder.path().join("b.json"), r#"{"rail_ends": true, "bays": [{"work_s": 60}]}"#).unwrap();
    let notes = |format| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_premarshal"));
        let output = command.args(["export", "b.json", "--format", format]).current_dir(&folder).output().unwrap();
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(notes("block-csv").contains("leaves out the rail's ends") && !notes("block-json").contains("leaves out"));
}

#[test]
fn a_table_goes_in_and_work_orders_and_a_finished_layout_come_out() {
    let folder = tempdir().unwrap();
    let plan = run(&folder, "solve @forty-foot.csv --json --time-limit 3600").unwrap();
    std::fs::write(folder.path().join("plan.json"), plan).unwrap();

    let orders = run(&folder, "export plan.json --format csv").unwrap();
    assert!(orders.contains(",1,B,2,1,2,3,1,") && orders.contains(",2,D,4,2,2,4,1,"), "{orders}");
    run(&folder, "export plan.json -o orders.xlsx").unwrap();
    assert!(std::fs::read(folder.path().join("orders.xlsx")).unwrap().starts_with(b"PK"));
    run(&folder, "export plan.json -o paths.png").unwrap();
    assert!(std::fs::read(folder.path().join("paths.png")).unwrap().starts_with(b"\x89PNG"));

    run(&folder, "export plan.json --format final-csv -o final.csv").unwrap();
    assert!(run(&folder, "solve final.csv --json").unwrap().contains("\"makespan_s\": 0,"));
    let refusal = run(&folder, "export plan.json --format final-json -o ./plan.json").unwrap_err();
    assert!(refusal.contains("is the file being read"), "{refusal}");
}
