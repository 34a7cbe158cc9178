//! Planned times, and the lists that have none.

use super::*;
use crate::files::{block_json, read_block_json};

const YARD: &str = "Unit,Block,Bay,Stack,Tier\nA,N,1,1,1\nB,N,1,1,2\nC,S,1,1,1";

fn seconds(opened: &OpenedYard) -> Vec<Option<f64>> {
    of_each(&opened.yard, |held| held.planned.map(|planned| planned.secs()))
}

#[test]
fn times_count_from_the_earliest_in_any_block() {
    let rows = ["A,1,2030-03-05 00:01:30,2", "B,1,2030-03-05 02:00:00,3", "C,2,2030-03-04 23:59:00,1"];
    let by_time = rows.map(|row| &row[..row.len() - 2]).join("\n");
    for list in
        [format!("Container,QC,Move Time\n{by_time}"), format!("Container,QC,Move Time,Load Seq\n{}", rows.join("\n"))]
    {
        let opened = open_both(YARD, &list, &Choices::default());
        assert_eq!(seconds(&opened), [Some(150.0), Some(7260.0), Some(0.0)], "{list}");
        assert_says(&opened, "This is a crane work plan: by column Move Time, its lifts span 2 h 1 min.");
    }
    let inventory = "Unit,Block,Bay,Stack,Tier,QC,Load time\nA,N,1,1,1,1,2030-03-05 00:01:30\nB,N,1,1,2,,\nC,S,1,1,1,2,2030-03-04 23:59:00";
    let north = open_with(inventory, &Choices { block: Some("N".into()), ..Choices::default() });
    assert_eq!(seconds(&north), [Some(150.0), None]);
}

#[test]
fn of_a_start_and_an_end_the_start_is_the_planned_time() {
    for (head, [first, second]) in [("", ["", ""]), (",Load Seq", [",1", ",2"])] {
        let list = format!(
            "Container,QC,End Time,Start Time{head}\nA,1,2030-03-05 06:02,2030-03-05 06:00{first}\n\
             B,1,2030-03-05 06:09,2030-03-05 06:03{second}"
        );
        assert_eq!(seconds(&open_both(YARD, &list, &Choices::default())), [Some(0.0), Some(180.0)], "{list}");
    }
}

#[test]
fn times_that_are_no_whole_plan_give_only_the_order_and_say_why() {
    for (list, why) in [
        ("Container,Move Time\nA,2030-03-05 06:00\nB,2030-03-05 06:02", "no column names the quay crane"),
        ("Container,QC,Gate In\nA,1,2030-03-05 06:00\nB,1,2030-03-05 06:02", "when the containers came"),
        ("Container,QC,Move Time\nA,1,06:00\nB,1,06:02", "both a date and a time"),
        ("Container,QC,Move Time\nA,1,2030-03-05\nB,1,2030-03-06", "both a date and a time"),
        ("Container,QC,Move Time\nA,1,2030-03-05 06:00\nB,,2030-03-05 06:02", "missing in row 3"),
        ("Container,QC,Load Seq,Move Time\nA,1,1,2030-03-05 06:00\nB,1,2,", "missing in row 3"),
        ("Container,QC,Move Time\nA,1,2030-03-05 06:00\nB,1,2031-03-05 06:02", "more than 7 days, from row 2 to row 3"),
        ("Container,QC,Load Seq,Move Time\nA,1,1,2030-03-05 06:02\nB,1,2,2030-03-05 06:00", "row 3 loads after row 2"),
    ] {
        let opened = open_both(YARD, list, &Choices::default());
        assert_eq!(
            of_each(&opened.yard, |held| (held.order, held.planned)),
            [(Some(1), None), (Some(2), None)],
            "{list}"
        );
        assert_says(&opened, why);
    }
}

#[test]
fn a_block_file_has_the_seconds_and_refuses_those_out_of_range() {
    let block = |seconds| {
        read_block_json(&format!(r#"{{"bays": [{{"stacks": [[{{"order": 1, "planned_s": {seconds}}}]]}}]}}"#))
    };
    assert!(block_json(&block("90.5").unwrap().block).contains(r#""planned_s": 90.5"#));
    assert!(block("-1").is_err() && block("1e9").is_err());
}
