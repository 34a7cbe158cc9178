//! The command with one fleet for the yard.

mod common;

use std::io::Cursor;

use calamine::{Reader, Xlsx};
use common::{json_file, json_in, run};

const FILES: [&str; 4] = [
    "tests/data/yard-files/night/yard.csv",
    "--load-list",
    "tests/data/yard-files/night/work-plan.csv",
    "--all-blocks",
];

fn solve(flags: &str) -> (Option<i32>, String) {
    run(&[&["solve"], &FILES[..], &["--time-limit", "2"], &Vec::from_iter(flags.split(' '))].concat())
}

#[test]
fn a_night_is_planned_checked_and_given_to_its_drivers() {
    let folder = tempfile::tempdir().unwrap();
    let (status, printed) = solve("--yard-fleet RTG7,RTG9@3a,RTG2@4D --window 3h --breaks 1h-1h30m --json");
    assert!(printed.contains("Crane RTG2 stands in \"4D\", which is not one of the ship's blocks."), "{printed}");
    let mut plan = json_in(&printed);
    assert_eq!((status, &plan["fleet"]["cranes"][1]["block"]), (Some(1), &"Block 3A".into()));
    let saved = json_file(folder.path(), "plan.json", &plan);
    let (status, verdict) = run(&["check", &saved]);
    assert!(status == Some(0) && verdict.contains("Cranes: 3."), "{verdict}");

    let orders = run(&["export", &saved, "--issue", "2"]).1;
    assert!(orders.contains("Block,Crane,Step,Start,End,Bay,Container,Load order,From,To,"), "{orders}");
    assert!(orders.contains(",Done,Issue") && orders.contains(",RTG2,1,0:15:00,"), "{orders}");

    let path = folder.path().join("night.xlsx");
    run(&["export", &saved, "--shift-start", "22:00", "--date", "2030-03-04", "-o", path.to_str().unwrap()]);
    let mut workbook = Xlsx::new(Cursor::new(std::fs::read(path).unwrap())).unwrap();
    assert_eq!(workbook.sheet_names(), ["Ship", "Crane RTG7", "Crane RTG9", "Crane RTG2"]);
    let sheet = workbook.worksheet_range("Crane RTG2").unwrap();
    let rows = Vec::from_iter(sheet.rows().map(|row| Vec::from_iter(row.iter().map(ToString::to_string)).join("|")));
    assert!(rows[0].starts_with("Crane RTG2 · Issue 1, 2030-03-04"), "{rows:?}");
    assert_eq!(rows[2], "Step|Time|Block|Container|Length|Weight|From|To|Done");
    assert!(rows[3].starts_with("|22:00|Transfer to Block ") && rows[4].starts_with("1|22:15|"), "{rows:?}");
    assert!(rows.iter().any(|row| row.starts_with("|23:00|Break until 23:30")), "{rows:?}");

    plan["fleet"]["transfer_s"] = 901.into();
    let (status, verdict) = run(&["check", &json_file(folder.path(), "slow.json", &plan)]);
    assert!(status == Some(1) && verdict.contains("a transfer takes 901 s"), "{verdict}");
}

#[test]
fn a_ships_summary_opens_with_its_verdict() {
    for flags in ["--seed 0", "--yard-fleet 3"] {
        let (status, summary) = solve(flags);
        assert!(status == Some(0) && summary.starts_with("The ship is loaded in "), "{summary}");
        assert_eq!(
            summary.contains("No schedule for this work is shorter by more than"),
            flags.contains("fleet"),
            "{summary}"
        );
    }
}

#[test]
fn a_fleet_that_cannot_be_is_refused_with_its_cause() {
    for (flags, cause) in [
        ("--yard-fleet 17", "from 1 to 16"),
        ("--yard-fleet A,a", "Two cranes are called a"),
        ("--yard-fleet A@9Z", "the yard has no such block"),
        ("--yard-fleet fewest", "Give a window"),
        ("--yard-fleet 2 --breaks 3h-2h", "its start and then its end"),
        ("--yard-fleet 2 --breaks 01:00-01:30", "count from the start"),
        ("--yard-fleet 2 --transfer 11h", "from 0 s to 10 h"),
        ("--yard-fleet 2 --cranes 2", "cannot be used with"),
        ("--transfer 5m", "--yard-fleet"),
    ] {
        let (status, printed) = solve(flags);
        assert!(status == Some(2) && printed.contains(cause), "{flags}: {printed}");
    }
}
