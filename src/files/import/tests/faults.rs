//! Faults in the data, and their fixes.

use super::*;
use crate::files::{Fix, NamedFile, read_files};

const FAULTY: &str = "unit,bay,stack,tier,order\nA,1,1,1,1\n\nB,1,1,1,2\nC,2,2,2,3\nD,1,33,1,4\nE,1,3,1,soon\nA,1,4,1,5\nF,,,,6\nG,1,5,1,1,200\n";

#[test]
fn all_faults_are_listed_together_each_with_its_fix() {
    let fixes: Vec<Option<Fix>> = reading(FAULTY).faults.iter().map(|fault| fault.fix.clone()).collect();
    let leave_out = |row| Fix::LeaveOut(vec![row]);
    assert_eq!(
        fixes,
        [leave_out(4), Fix::FillGaps, leave_out(6), leave_out(7), leave_out(8), leave_out(9), leave_out(10)].map(Some)
    );
}

#[test]
fn the_fixes_open_the_file_and_are_on_record() {
    let one_by_one = Choices { leave_out: vec![4, 6, 7, 8, 9, 10], fill_gaps: true, ..Choices::default() };
    let all_at_once = Choices { leave_out_faulty: true, fill_gaps: true, ..Choices::default() };
    for choices in [one_by_one, all_at_once] {
        let opened = open_with(FAULTY, &choices);
        assert_eq!([&orders(&opened.block())[0].1[0], &orders(&opened.block())[1].1[1]], [&[1][..], &[0, 3]]);
        assert!(sentences(&opened).contains(&"Left out as asked: rows 4, 6, 7, 8, 9, 10.".into()));
        assert!(sentences(&opened).iter().any(|assumption| assumption.ends_with("gaps under row 5.")));
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    for (rows, part) in [
        ("A,1,1,1,1\n\"B,1,1,2,2\nC,1,2,1,3", "Row 3: A quotation mark opens a cell and never closes."),
        ("A,1,1,1,1\nB,1,B,1,2\nC,1,2,1,3", "Row 3, column stack: \"B\" is not a number."),
        ("A,1,1,1,1\nB,1,2,0,2\nC,1,3,1,3", "Row 3, column tier: The tier is 0"),
        ("A,1,1,1,1.5", "\"1.5\" is not a load order."),
        ("A,1,1,1,-2", "\"-2\" is not a load order."),
        ("A,1,1,17,1", "limit of 16 tiers"),
        ("A,10000,1,1,1", "limit of 9999"),
        ("A,1,1,1,1\nDEMU4394601", "Row 3, column bay: The container has no position."),
        ("A,1,1,1,\nB,1,1,2,", "No column gives a load order."),
        ("", "no rows of containers"),
    ] {
        let faults = faults(format!("container,bay,stack,tier,order\n{rows}"));
        assert!(faults.len() == 1 && faults[0].contains(part), "{rows}: {faults:?}");
    }
}

#[test]
fn two_bays_cannot_hold_the_same_ground() {
    let faults = faults("size,bay,stack,tier,order\n20,1,1,1,1\n40,2,1,1,2");
    assert!(faults[0].contains("where row 2 stands in bay 1, on the same ground"), "{faults:?}");
}

#[test]
fn faults_are_gathered_by_their_kind_whatever_the_cells_say() {
    let rows = "A,1,1,1,soon\nB,1,2,1,\"say \"\"when\"\" later\"\nC,1,3,1,no idea\nD,1,4,1,x\nE,1,5,1,1\nF,1,6,1,2";
    assert_eq!(
        faults(format!("container,bay,stack,tier,Load Seq\n{rows}")),
        ["Rows 2, 3, 4, 5, column Load Seq: 4 rows have the same fault. In row 2: \"soon\" is not a load order. This \
          concerns A, B, C, D. Give a whole number from 1, or leave it blank for another ship's container."]
    );
}

#[test]
fn faults_with_different_remedies_are_not_gathered() {
    let table = "position,order\nA-1-1-1,1\nA-1-2-1,2\nA-1-3-1,3\nA-1-4-1,4\nA-1-5-1,5\n\
        A-1-xx-1,6\nA-2-xx-1,7\nA-3-xx-1,8\nA-4-1-xx,9\nA-5-1-xx,10";
    let choices = Choices { position_code: Some("K-B-S-T".into()), ..Choices::default() };
    let faults = read("yard.csv", table.as_bytes(), &choices).faults;
    let remedies: Vec<String> = faults.iter().filter_map(|fault| fault.error.remedy()).collect();
    let expected = ["stack", "stack", "stack", "tier", "tier"];
    assert_eq!(remedies, expected.map(|part| format!("Correct the {part}, or leave the row out.")));
}

#[test]
fn a_fault_in_the_load_list_says_so_and_reaches_the_page_whole() {
    let file = |text: &str| NamedFile { name: "any.csv".into(), bytes: text.into() };
    let (yard, list) =
        (file("Unit,Bay,Stack,Tier\nA,1,1,1\nB,1,2,1\nC,1,3,1"), file("Unit,Load Seq\nA,1\nB,soon\nC,2"));
    let reading = read_files(&yard, Some(&list), &Choices::default());
    assert_eq!(reading.faults[0].error.place().unwrap().to_string(), "Load list, row 3, column Load Seq");
    assert_eq!(postcard::from_bytes::<Reading>(&postcard::to_allocvec(&reading).unwrap()).unwrap(), reading);
}
