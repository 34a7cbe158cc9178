//! The load list that is written from a plan, and read back with the inventory.

use std::sync::Arc;

use super::*;
use crate::files::{ColumnChoice, NewList, Role, read_yard_json, yard_json};
use crate::present::notes::NewListNote;

const YARD: &str = "Unit,Block,Bay,Stack,Tier\nA,N,1,1,1\nB,N,1,1,2\nC,S,1,1,1\nD,S,1,1,2";
const LIST: &str = "No,Container,Yard Pos,vlocation,QC,Move Time,Weight,Seal\r\n\
    1,c,S0111,010282,QC2,2030-03-05 06:00:00,9000,'=s3\r\n\
    2,,,,QC2,2030-03-05 06:01:00,,hatch cover\r\n\
    3,A,N0111,010484,QC1,2030-03-05 06:02:00,9100,s1\r\n\
    4,GONE,,030282,QC1,2030-03-05 06:04:00,9200,s4\r\n\
    5,B,N0112,030486,QC1,2030-03-05 06:06:00,9300,\r\n\
    6,B,N0112,030486,QC1,2030-03-05 06:06:00,9300,\r\n";

/// Each container takes the slot of the next, and the last that of the first.
fn swapped(yard: &Yard, ring: &[&str]) -> Yard {
    let all = of_each(yard, Container::clone);
    let mut yard = yard.clone();
    for held in yard.blocks.iter_mut().flat_map(|block| Arc::make_mut(block).containers_mut()) {
        if let Some(at) = ring.iter().position(|&id| held.id.as_deref() == Some(id)) {
            held.take_slot_of(
                all.iter().find(|other| other.id.as_deref() == Some(ring[(at + 1) % ring.len()])).unwrap(),
            );
        }
    }
    yard
}

/// It goes through a file, which must hold all that is needed.
fn new_list(yard: &Yard) -> NewList {
    let saved = read_yard_json(&yard_json(yard)).unwrap().yard;
    assert_eq!(saved, *yard);
    NewList::of_blocks(&Vec::from_iter(saved.blocks.iter().map(|block| &**block)))
}

#[track_caller]
fn assert_reads_back(inventory: &str, yard: &Yard) {
    let slot = |held: &Container| (held.order, held.quay_crane.clone(), held.planned, held.weight_kg);
    let again = open_both(inventory, &new_list(yard).csv(), &Choices::default());
    assert_eq!(of_each(&again.yard, slot), of_each(yard, slot));
}

#[test]
fn with_no_swaps_the_list_is_as_it_was() {
    for block in [None, Some("S".to_owned())] {
        let list = new_list(&open_both(YARD, LIST, &Choices { block: block.clone(), ..Choices::default() }).yard);
        assert_eq!(list.csv(), LIST);
        assert_eq!(list.notes, [NewListNote::NotPlanned(if block.is_some() { 3 } else { 1 })]);
    }
}

#[test]
fn the_slot_stays_in_its_row_and_the_rest_follows_the_box() {
    let yard = swapped(&open_both(YARD, LIST, &Choices::default()).yard, &["A", "B", "C"]);
    let list = new_list(&yard);
    assert_eq!(
        Vec::from_iter(list.csv().lines().skip(1)),
        [
            "1,B,N0112,010282,QC2,2030-03-05 06:00:00,9300,",
            "2,,,,QC2,2030-03-05 06:01:00,,hatch cover",
            "3,c,S0111,010484,QC1,2030-03-05 06:02:00,9000,'=s3",
            "4,GONE,,030282,QC1,2030-03-05 06:04:00,9200,s4",
            "5,A,N0111,030486,QC1,2030-03-05 06:06:00,9100,s1",
            "6,A,N0111,030486,QC1,2030-03-05 06:06:00,9100,s1",
        ]
    );
    assert!(list.notes[0].to_string().contains("No, vlocation, QC"), "{}", list.notes[0]);
    assert_reads_back(YARD, &yard);
}

#[test]
fn a_column_is_the_slots_by_its_name_its_cells_or_the_users_word() {
    let named = Choices { list_columns: vec![(Role::Slot, ColumnChoice::Named("X".into()))], ..Choices::default() };
    for (columns, cells, choices, is_the_slots) in [
        ("Position", ["0110282", "0130404"], &Choices::default(), true),
        ("Planned Position", ["V-DAWN-020182", "V-DAWN-020204"], &Choices::default(), true),
        ("Position", ["Y-DEMO-3A25C02", "Y-DEMO-3A25D04"], &Choices::default(), false),
        ("Position", ["420211", "420213"], &Choices::default(), false),
        ("Bay,Row,Tier", ["1,2,82", "3,4,84"], &Choices::default(), true),
        ("Bay,Row,Tier", ["1,2,1", "3,4,2"], &Choices::default(), false),
        ("Stow", ["a", "b"], &Choices::default(), true),
        ("Shipper", ["a", "b"], &Choices::default(), false),
        ("Gate in", ["2030-03-01 06:00", "2030-03-02 06:00"], &Choices::default(), false),
        ("X", ["a", "b"], &named, true),
    ] {
        let list = |[first, second]: [&str; 2], [one, other]: [&str; 2]| {
            format!("Container,Load Seq,{columns}\r\n{first},1,{one}\r\n{second},2,{other}\r\n")
        };
        let yard = swapped(&open_both(YARD, &list(["A", "C"], cells), choices).yard, &["A", "C"]);
        assert_eq!(new_list(&yard).csv(), list(["C", "A"], if is_the_slots { cells } else { [cells[1], cells[0]] }));
    }
}

#[test]
fn an_inventory_with_an_order_is_its_own_list() {
    let inventory =
        "Unit,Bay,Stack,Tier,Shipper,Load Seq,Stowage\nA,1,1,1,Acme,1,010282\nB,1,1,2,Acme,2,010284\nC,1,2,1,Acme,,";
    let yard = swapped(&open_with(inventory, &Choices::default()).yard, &["A", "B"]);
    assert_eq!(
        new_list(&yard).csv(),
        "Unit,Bay,Stack,Tier,Load Seq,Stowage\r\nB,1,1,2,1,010282\r\nA,1,1,1,2,010284\r\n"
    );
    assert_reads_back(inventory, &yard);
}

#[test]
fn a_json_yard_gives_plain_columns() {
    let text = r#"{"blocks": [{"bays": [{"stacks": [[{"id": "A", "order": 1, "quay_crane": "7", "planned_s": 0},
        {"id": "B", "order": 4, "quay_crane": "8", "planned_s": 60}, {"id": "C"}]]}]}]}"#;
    let yard = swapped(&read_yard_json(text).unwrap().yard, &["A", "B"]);
    assert_eq!(new_list(&yard).csv(), "container,load_order,quay_crane,planned_s\r\nB,1,7,0\r\nA,4,8,60\r\n");
    assert_reads_back(text, &yard);

    let unnamed =
        new_list(&read_yard_json(r#"{"blocks": [{"name": "N", "bays": [{"stacks": [[0, 3]]}]}]}"#).unwrap().yard);
    assert_eq!(unnamed.csv(), "container,load_order,where\r\n,3,N: bay 1 stack 1 tier 2\r\n");
    assert_eq!(unnamed.notes, [NewListNote::PlainColumns, NewListNote::NoNumbers(1)]);
}

#[test]
fn rows_that_no_longer_fit_the_yard_are_not_written_as_if_they_did() {
    let changes: [fn(&mut Yard); 4] = [
        |yard| _ = yard.blocks.pop(),
        |yard| Arc::make_mut(&mut yard.blocks[0]).containers_mut().for_each(|held| held.order = Some(9)),
        |yard| Arc::make_mut(&mut yard.blocks[0]).containers_mut().take(1).for_each(|held| held.order = None),
        |yard| Arc::make_mut(&mut yard.blocks[1]).containers_mut().for_each(|held| _ = held.order.get_or_insert(9)),
    ];
    for change in changes {
        let mut yard = open_both(YARD, LIST, &Choices::default()).yard;
        change(&mut yard);
        assert_eq!(new_list(&yard).notes, [NewListNote::PlainColumns]);
    }
}
