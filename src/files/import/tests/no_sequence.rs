//! A ship with no sequence yet.

use super::*;
use crate::files::{BlockFormat, Form, SequenceChoice, Setting, plan_json, read_plan_json, yard_json};
use crate::model::ship::ShipPlan;

const YARD: &str = "Unit,Bay,Stack,Tier,POD\nA,1,1,1,SGSIN\nB,1,1,2,NLRTM\nC,1,1,3,AUSYD\nD,1,2,1,AUSYD";

fn choosing(sequence: SequenceChoice) -> Choices {
    Choices { sequence, ..Choices::default() }
}

#[track_caller]
fn assert_all_equal(opened: &OpenedYard, are_the_ships: &[bool]) {
    let expected: Vec<_> = are_the_ships.iter().map(|is_it| (is_it.then_some(1), None)).collect();
    assert_eq!(of_each(&opened.yard, |held| (held.order, held.planned)), expected);
    assert!(!opened.yard.has_sequence() && !opened.block().guesswork.load_order);
}

#[test]
fn the_ships_containers_are_told_by_vessel_port_list_or_order() {
    let none = choosing(SequenceChoice::NoSequence);
    let by_vessel = open_with(sample("no-sequence.csv"), &Choices { vessel: Some("DAWN".into()), ..none.clone() });
    assert_all_equal(&by_vessel, &[true, true, true, false, true]);

    let by_port = open_with(YARD, &Choices { other_ports: vec!["ausyd".into(), "USNYC".into()], ..none.clone() });
    assert_all_equal(&by_port, &[true, true, false, false]);
    assert_says(
        &by_port,
        "None of the vessel's containers goes to USNYC, so none was left behind for that. They go to ",
    );
    assert_says(&open_with(YARD, &none), "Every container was taken for the ship's");

    let work_plan = "Container,QC,Move Time\nA,1,2030-03-05 06:00\nB,1,2030-03-05 06:02\nD,1,soon";
    assert_all_equal(&open_both(YARD, work_plan, &none), &[true, true, false, true]);
    let ordered = "Unit,Bay,Stack,Tier,Load Seq\nA,1,1,1,4\nB,1,1,2,\nC,1,1,3,0\nD,1,2,1,7";
    assert_all_equal(&open_with(ordered, &none), &[true, false, false, true]);
    let saved = yard_json(&open_both(YARD, &work_plan.replace("soon", "2030-03-05 06:04"), &Choices::default()).yard);
    assert_all_equal(&open_with(saved, &none), &[true, true, false, true]);
}

#[test]
fn the_page_leaves_a_missing_order_open_and_keeps_one_that_is_given() {
    let page = choosing(SequenceChoice::NoGuess);
    let reading = read("yard.csv", YARD.as_bytes(), &page);
    assert!(!reading.is_clear() && reading.questions.is_empty());
    assert_eq!(reading.table.map(|table| (table.lacks_order, table.ports_to_mark.len())), Some((true, 3)));
    assert_all_equal(&open_both(YARD, "Container\nB\nA", &page), &[true, true, false, false]);
    assert!(open_both(YARD, "Container,Seq\nB,1\nA,2", &page).yard.has_sequence());
}

#[test]
fn rows_are_taken_for_the_order_only_with_a_warning_or_on_request() {
    for (sequence, is_doubted) in [(SequenceChoice::Unsaid, true), (SequenceChoice::Guess, false)] {
        let reading = read_files(&file(YARD), Some(&file("Container\nB\nA")), &choosing(sequence));
        assert_eq!(reading.guesses.iter().any(|guess| guess.setting == Some(Setting::RowOrder)), is_doubted);
        assert_eq!(orders(&reading.opened.unwrap().block())[0].1[0], [2, 1, 0]);
    }
}

#[test]
fn files_remember_it_until_a_list_gives_a_sequence() {
    let opened = open_both(YARD, "Container\nA\nB", &choosing(SequenceChoice::NoSequence));
    let plan = read_plan_json(&plan_json(&planned(&opened.block()), None)).unwrap();
    assert!(!ShipPlan::of_block(plan.into()).has_sequence());
    for format in [BlockFormat::Json, BlockFormat::Csv] {
        let saved =
            String::from_utf8(write(&Export::Yard(opened.yard.clone(), Form::Block, format)).unwrap().bytes).unwrap();
        assert_all_equal(&open_with(&saved, &Choices::default()), &[true, true, false, false]);
        assert!(open_both(&saved, "Container,Seq\nA,1\nB,2", &Choices::default()).yard.has_sequence());
    }
}

#[test]
fn work_orders_show_no_order() {
    let yard = "Unit,Bay,Stack,Tier\nA,1,1,1\nB,1,1,2\nC,1,1,3\nD,1,2,1\n,1,3,";
    let plan = planned(&open_both(yard, "Container\nA\nC\nD", &choosing(SequenceChoice::NoSequence)).block());
    let orders = csv_orders(&plan);
    assert!(orders.contains(",C,this ship,") && orders.contains(",B,other ship,"), "{orders}");
}
