//! The files in `tests/data/yard-files/faults`. Each is invented, after a kind of trouble that real exports give.

use super::*;
use crate::files::{ColumnChoice, Correction, Role, Setting, csv_orders_caveat, plan_json};
use crate::model::plan::BayStatus;
use crate::model::yard::{BayContent, Length, Special, Time};

fn read_sample(name: &str, choices: &Choices) -> Reading {
    read(name, &sample(&format!("faults/{name}")), choices)
}

/// With the suggested answer to any question.
#[track_caller]
fn block_with(name: &str, choices: &Choices) -> Block {
    let reading = read_sample(name, choices);
    assert_eq!(reading.faults, [], "{name}");
    reading.opened.unwrap().block()
}

#[track_caller]
fn block(name: &str) -> Block {
    block_with(name, &Choices::default())
}

fn locks(block: &Block, bay: u32) -> Vec<bool> {
    block.bays[block.bay_index(bay).unwrap()].layout().unwrap().stacks.iter().map(|stack| stack.locked).collect()
}

#[test]
fn nothing_is_set_on_a_flat_rack_or_on_another_length() {
    for name in ["flat-rack.csv", "mixed-length.csv"] {
        let plan = planned(&block(name));
        assert_eq!((plan.bays[0].status, plan.move_count()), (BayStatus::Unsortable, 0), "{name}");
    }
    let mut freed = block("flat-rack.csv");
    freed.rules.movable = Special::ALL.into_iter().collect();
    assert_eq!(planned(&freed).bays[0].status, BayStatus::Unsortable);
}

#[test]
fn one_rare_type_code_does_not_hide_the_sizes() {
    let block = block("equipment-type.csv");
    assert_eq!(locks(&block, 2)[..3], [true; 3]);
    assert!(block.containers().any(|container| container.length == Some(Length::Feet45)));
}

#[test]
fn ground_that_a_partial_list_leaves_out_is_not_used_and_the_orders_say_so() {
    let block = block_with("load-list-only.csv", &Choices { fill_gaps: true, ..Choices::default() });
    assert_eq!((locks(&block, 1), block.guesswork.partial_list), (vec![false, true, false], true));
    let full = Choices { fill_gaps: true, unlisted: Some(crate::files::Unlisted::Empty), ..Choices::default() };
    let orders = csv_orders(&planned(&block_with("load-list-only.csv", &full)));
    assert!(orders.lines().last().unwrap().contains("Partial list"), "{orders}");
}

#[test]
fn a_row_that_is_left_out_still_covers_what_is_under_it() {
    let block = block_with("left-out.csv", &Choices { leave_out_faulty: true, ..Choices::default() });
    assert_eq!((locks(&block, 1)[0], planned(&block).move_count()), (true, 0));
}

#[test]
fn a_faulty_cell_can_be_corrected() {
    let [cell] = &read_sample("left-out.csv", &Choices::default()).faults[0].cells[..] else { panic!() };
    assert_eq!((cell.row, cell.text.as_str()), (4, "-1"));
    let corrections = vec![Correction { text: "3000".into(), ..cell.clone() }];
    let block = block_with("left-out.csv", &Choices { corrections, ..Choices::default() });
    assert_eq!((orders(&block)[0].1.clone(), locks(&block, 1)[0]), (vec![vec![1, 2, 4], vec![3]], false));
}

#[test]
fn a_verdict_that_rests_on_a_guess_says_so_in_the_plan_file() {
    assert!(plan_json(&planned(&block("narrow.csv")), None).contains("if the guessed width of 1 stack"));
    assert!(plan_json(&planned(&block("tare.csv")), None).contains("if the ship loads in this order"));
    assert_eq!(planned(&block("db-key.csv")).conditions(), []);
}

#[test]
fn the_right_columns_give_the_right_number_of_moves() {
    let ports = Choices { ports: vec!["SGSIN".into(), "NLRTM".into()], ..Choices::default() };
    let block_b = Choices { block: Some("B".into()), ..Choices::default() };
    let by_time =
        Choices { columns: vec![(Role::Order, ColumnChoice::Named("Move Time".into()))], ..Choices::default() };
    let plain = Choices::default();
    for (name, choices, containers, moves) in [
        ("tare.csv", &plain, 3, 0),
        ("port-name.csv", &ports, 3, 0),
        ("block-without-orders.csv", &block_b, 3, 0),
        ("sparse-position.csv", &plain, 4, 1),
        ("long-names.csv", &plain, 3, 1),
        ("rows.json", &plain, 3, 1),
        ("time-order.csv", &by_time, 3, 1),
    ] {
        let block = block_with(name, choices);
        assert_eq!((block.containers().count(), planned(&block).move_count()), (containers, moves), "{name}");
    }
    assert!(read_sample("tare.csv", &ports).opened.is_none());
}

#[test]
fn records_read_alike_at_the_top_in_an_object_and_one_to_a_line() {
    let records = String::from_utf8(sample("faults/rows.json")).unwrap();
    let lines = records.replace(['[', ']'], "").replace("},", "}");
    for text in [format!(r#"{{"count": 3, "data": {{"units": {records}}}}}"#), lines] {
        assert_eq!(orders(&open_clear(text)), orders(&block("rows.json")));
    }
}

#[test]
fn a_truck_is_no_vessel_and_a_database_key_no_container_number() {
    let reading = read_sample("carrier-out.csv", &Choices::default());
    assert_eq!(reading.table.unwrap().vessels.all, [("DAWN".into(), 2)]);
    assert!(csv_orders(&planned(&block("db-key.csv"))).contains("TSTU0000027"));
}

#[test]
fn a_sequence_that_restarts_in_each_queue_gives_way_to_the_move_times() {
    let reading = read_sample("work-list.txt", &Choices::default());
    assert!(!reading.is_clear());
    assert_eq!(orders(&reading.opened.unwrap().block())[0].1, [vec![1, 2], vec![3]]);
}

#[test]
fn an_unused_column_that_may_matter_opens_the_review() {
    for (name, cell) in [("Impediments", "CUSTOMS"), ("Remark", "keep reefer plugged"), ("Stow Seq 2", "7")] {
        let reading = reading(format!("unit,bay,stack,tier,load order,{name}\nA,1,1,1,1,{cell}\nB,1,2,1,2,"));
        assert!(reading.guesses.iter().any(|guess| guess.setting == Some(Setting::Columns)), "{name}");
    }
}

#[test]
fn markup_reads_as_a_spreadsheet_shows_it() {
    assert_eq!(orders(&block("html-entities.xls")), orders(&block("plain-twin.csv")));
    let reading = read_sample("xml-cdata.xls", &Choices::default());
    assert_eq!(reading.table.unwrap().vessels.all.len(), 2);
    let block = reading.opened.unwrap().block();
    assert!(block.containers().all(|container| container.id.as_ref().is_some_and(|id| id.len() == 11)));
}

#[test]
fn workbook_cells_read_as_the_sheet_shows_them() {
    assert!(csv_orders(&planned(&block("padded-codes.xlsx"))).contains(",010102,"));
    assert_eq!(block("work-as-time.xlsx").bays[0].content, BayContent::Work(Time::from_secs(1260)));
    let filtered = read_sample("filtered.xlsx", &Choices::default()).opened.unwrap();
    assert!(sentences(&filtered).iter().any(|note| note.contains("hidden")));
}

#[test]
fn codes_that_a_spreadsheet_would_spoil_are_warned_of() {
    let caveat = |name| csv_orders_caveat(&planned(&block(name)));
    assert!(caveat("codes-like-numbers.csv").unwrap().contains("xlsx"));
    assert_eq!(caveat("sparse-position.csv"), None);
}

#[test]
fn what_cannot_be_read_is_refused_for_what_it_is_and_once() {
    for (name, cause) in [
        ("formula-zeros.xlsx", "never worked out"),
        ("codes-as-dates.xlsx", "into dates"),
        ("password.xlsx", "password"),
        ("stow.edi", "EDIFACT ship plan"),
    ] {
        let faults = read_sample(name, &Choices::default()).faults;
        assert!(faults.len() == 1 && faults[0].error.cause().to_string().contains(cause), "{name}: {faults:?}");
    }
}

#[test]
fn bays_drawn_or_listed_as_text_are_read() {
    assert_eq!(orders(&block("grid.txt")), [(1, vec![vec![1, 3], vec![4], vec![2, 5], vec![6]])]);
    let two = block("two-bays.bay");
    assert_eq!((two.bays.len(), two.stacks), (2, 2));
}
