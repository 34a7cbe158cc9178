//! A yard, and its load order in a second file.

use super::*;
use crate::files::import::find_load_list;

const YARD: &str = "Unit,Bay,Stack,Tier,Vessel\nTSTU0000011,1,1,1,DAWN\nTSTU0000027,1,1,2,DAWN\n\
    TSTU0000032,1,2,1,DAWN\nTSTU0000048,1,2,2,DUSK";

fn joined(list: &str) -> Reading {
    read_files(&file(YARD), Some(&file(list)), &Choices::default())
}

#[test]
fn the_list_is_joined_by_number_however_it_is_spaced() {
    let reading = joined("Container,Seq,Crane\ntstu 000002-7,1,QC2\nTSTU0000011,2,QC1\nTSTU0000032,3,QC1");
    assert!(reading.is_clear(), "{reading:?}");
    let block = reading.opened.unwrap().block();
    assert_eq!(orders(&block), [(1, vec![vec![2, 1], vec![3, 0]])]);
    assert_eq!(block.containers().next().unwrap().quay_crane.as_deref(), Some("QC1"));
    assert!(!block.guesswork.load_order);
}

#[test]
fn containers_in_one_file_alone_are_named() {
    let reading = joined("Container,Seq\nTSTU0000011,1\nTSTU0000027,2\nTSTU0000099,3");
    let doubts: String = reading.guesses.into_iter().map(|guess| guess.note.to_string()).collect();
    assert!(doubts.contains("TSTU0000099") && doubts.contains("TSTU0000032"), "{doubts}");
    assert!(joined("Container,Seq\nTSTU0000099,1").opened.is_none());
}

#[test]
fn an_order_may_be_a_date_and_time() {
    let list =
        "Container,Load time\nTSTU0000011,01/02/2030 00:10\nTSTU0000027,31/01/2030 23:50\nTSTU0000032,01/02/2030 9:00";
    assert_eq!(orders(&joined(list).opened.unwrap().block()), [(1, vec![vec![2, 1], vec![3, 0]])]);
}

#[test]
fn the_list_is_told_from_the_yard_in_either_order() {
    let list = "Container,Seq\nTSTU0000011,1";
    let found = |texts: &[&str]| find_load_list(&texts.iter().map(|text| file(text)).collect::<Vec<_>>());
    assert_eq!(
        [found(&[YARD, list]), found(&[list, YARD]), found(&[list]), found(&[YARD])],
        [Some(1), Some(0), Some(0), None]
    );
    let work_plan =
        "containerNo,craneNo,workingStartTime\nTSTU0000011,7,2030-03-05 06:00:00\nTSTU0000027,7,2030-03-05 06:02:00";
    assert_eq!([found(&[work_plan]), found(&["containerNo,Platz\nTSTU0000011,Nord"])], [Some(0), None]);
}

#[test]
fn a_gap_in_one_block_shows_that_the_whole_file_is_a_partial_list() {
    let yard = file("Unit,Block,Bay,Stack,Tier\nA1,A,1,1,1\nA2,A,1,3,1\nB1,B,1,1,2\nB2,B,1,3,1");
    let list = file("Container,Seq\nA1,1\nA2,2\nB1,3\nB2,4");
    let block_a = read_files(&yard, Some(&list), &Choices { block: Some("A".into()), ..Choices::default() });
    assert!(block_a.opened.unwrap().block().bays[0].layout().unwrap().stacks[1].unknown);
}
