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
