//! The files in `tests/data/yard-files/misread`. Each is invented, after an export that a list of names reads wrongly.

use super::*;
use crate::files::{NamedFile, Setting, read_files};
use crate::model::yard::{Container, Length, Special};

fn file(name: &str) -> NamedFile {
    NamedFile { name: name.into(), bytes: sample(&format!("misread/{name}")) }
}

fn whole_ship() -> Choices {
    Choices { all_blocks: true, ..Choices::default() }
}

#[track_caller]
fn opened(name: &str, choices: &Choices) -> OpenedYard {
    open_with(file(name).bytes, choices)
}

/// In the order of their numbers.
fn containers(opened: &OpenedYard) -> Vec<Container> {
    let mut all: Vec<_> = opened.yard.blocks.iter().flat_map(|block| block.containers().cloned()).collect();
    all.sort_by(|a, b| a.id.cmp(&b.id));
    all
}

#[track_caller]
fn each<T>(name: &str, part: impl Fn(&Container) -> T) -> Vec<T> {
    containers(&opened(name, &whole_ship())).iter().map(part).collect()
}

fn marks(container: &Container) -> String {
    Some(container.special.iter().map(Special::mark).collect::<Vec<_>>().join("+"))
        .filter(|marks| !marks.is_empty())
        .unwrap_or("-".into())
}

fn for_vessel(name: &str) -> Choices {
    Choices { vessel: Some(name.into()), ..whole_ship() }
}

#[test]
fn special_cargo_is_found_however_it_is_written() {
    for (name, expected) in [
        ("dg-by-cells.csv", "- DG - DG - DG -"),
        ("dg-yn.csv", "- DG - - - -"),
        ("odc.csv", "- OOG - - - -"),
        ("remarks.csv", "- DG DG RF"),
        ("type-beside-length.csv", "- RF - - - OOG"),
        ("temp0.csv", "- RF RF RF RF -"),
        ("temp-required.csv", "- RF"),
        ("catos.csv", "- - DG DG+RF DG OOG - - - -"),
        ("checkbox.xls", "- DG - - - - - -"),
        ("no-haz.csv", "- - - - - - DG - - - - -"),
        ("no-reefer.csv", "- - - - RF -"),
        ("len-one.csv", "- - RF OOG OOG -"),
    ] {
        assert_eq!(each(name, marks).join(" "), expected, "{name}");
    }
}

#[test]
fn a_load_lists_safety_columns_count() {
    let reading = read_files(&file("yard-ll.csv"), Some(&file("list-dg.csv")), &Choices::default());
    assert_eq!(containers(&reading.opened.unwrap()).iter().map(marks).collect::<Vec<_>>(), ["-", "DG", "OOG", "RF"]);
}

#[test]
fn lengths_are_read_in_metres_and_in_lines_own_codes() {
    let feet = |name| each(name, |container| container.length.map_or(0, Length::feet));
    assert_eq!((feet("len-m.csv"), feet("len-one.csv")), (vec![20, 40, 20, 40], vec![20, 40, 40, 40, 20, 40]));
    let unknown = sentences(&opened("trade.csv", &whole_ship())).into_iter().find(|note| note.contains("not known"));
    assert!(unknown.unwrap().ends_with(": 40HT (1 row), 9999 (1 row)."));
}

#[test]
fn blocks_are_found_in_any_column_list_or_sheet() {
    for (name, expected) in [
        ("location-is-block-silent.csv", &[("Block 1A", 3), ("Block 1B", 2)][..]),
        ("several-lists.json", &[("Block 41", 4)]),
        ("nested-blocks.json", &[("Block A", 3), ("Block B", 3)]),
        ("sheet-per-block.xlsx", &[("Block A1", 4), ("Block A2", 4)]),
        ("nested.xls", &[("yard", 8)]),
        ("hidden.xml", &[("yard", 4)]),
    ] {
        let yard = opened(name, &whole_ship()).yard;
        let blocks: Vec<_> =
            yard.blocks.iter().map(|block| (block.name.as_str(), block.containers().count())).collect();
        assert_eq!(blocks, expected, "{name}");
    }
    let lists = read_files(&file("several-lists.json"), None, &whole_ship()).table.unwrap().sheets;
    assert_eq!((lists.chosen.as_str(), lists.all.len()), ("yardContainerList", 2));
}

#[test]
fn two_names_never_pass_for_the_last_of_them() {
    let sheets = Choices { sheet: Some("A1,A2".into()), ..Choices::default() };
    let blocks = Choices { block: Some("1A,1B".into()), ..Choices::default() };
    for (name, choices) in [("sheet-per-block.xlsx", sheets), ("location-is-block-silent.csv", blocks)] {
        assert!(read_files(&file(name), None, &choices).faults[0].error.to_string().contains("Pick one of"), "{name}");
    }
}

#[test]
fn a_vessel_that_calls_twice_is_asked_about() {
    let asked = read_files(&file("two-voyages.csv"), None, &for_vessel("ALPHA")).questions;
    assert_eq!((asked.len(), asked[0].setting), (1, Setting::Vessel));
    for (voyage, expected) in [("ALPHA 001N", [1, 0, 0, 2, 0, 0]), ("002N", [0, 1, 2, 0, 0, 0])] {
        let loaded = containers(&opened("two-voyages.csv", &for_vessel(voyage)));
        assert_eq!(loaded.iter().map(|container| container.order.unwrap_or(0)).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_language_that_is_not_known_is_read_by_its_cells() {
    let loaded = containers(&opened("vietnamese.csv", &for_vessel("ALPHA")));
    let read: Vec<_> =
        loaded.iter().map(|held| (held.order, held.vessel.as_deref().unwrap(), held.weight_kg.unwrap())).collect();
    assert_eq!(
        read,
        [(Some(1), "ALPHA", 25_500), (None, "BETA", 9100), (Some(2), "ALPHA", 12_000), (None, "BETA", 8400)]
    );
}

#[test]
fn one_ships_list_is_known_though_nothing_floats() {
    let block = opened("ship-and-blockers.csv", &for_vessel("700001")).block();
    let stacks = || block.layouts().flat_map(|layout| &layout.stacks);
    assert!(block.guesswork.partial_list && stacks().all(|stack| stack.unknown == (stack.height() == 0)));
}

#[test]
fn white_space_and_letter_case_make_no_second_name() {
    assert_eq!(each("wrap.xls", |container| container.vessel.clone().unwrap()), vec![Box::from("OCEAN LARK"); 8]);
    assert_eq!(each("vessel-nbsp.csv", Container::is_target).iter().filter(|&&loads| loads).count(), 10);
    assert_eq!(opened("stack-case.csv", &whole_ship()).block().bays.len(), 2);
    let list = NamedFile {
        name: "list".into(),
        bytes: "Container,Seq,QC\nTSTU0000001,1,QC1\nTSTU0000002,2,qc1\nTSTU0000003,3,QC 1".into(),
    };
    let joined = read_files(&file("yard-ll.csv"), Some(&list), &Choices::default()).opened.unwrap();
    assert_eq!(
        containers(&joined).iter().filter_map(|held| held.quay_crane.as_deref()).collect::<Vec<_>>(),
        ["QC1"; 3]
    );
}

#[test]
fn times_load_in_their_order_and_stored_numbers_keep_their_value() {
    for name in ["zone.csv", "ap.csv", "dst.csv", "oracle.csv", "past-midnight.xlsx", "time.xml", "hhmm.csv"] {
        let orders = each(name, |container| container.order.unwrap());
        assert!(orders.iter().copied().eq(1..=orders.len() as u32), "{name}: {orders:?}");
    }
    assert_eq!(each("tonnes.xlsx", |container| container.weight_kg.unwrap()), [24_915, 3875, 18_000, 12_345]);
    assert_eq!(opened("mask.xml", &whole_ship()).block().site.position_code(1, 0, 1).unwrap(), "010102");
}

#[test]
fn a_refusal_names_the_cause() {
    let leaving_out = Choices { leave_out_faulty: true, fill_gaps: true, ..whole_ship() };
    for (name, choices, cause) in [
        ("ship-cells.csv", &leaving_out, "These are a ship's cells (tiers 02, 04, 82, 84), not slots in a yard."),
        (
            "short-code.csv",
            &whole_ship(),
            "\"6142\" is too short: it has no stack or tier. This concerns TSTU0000066, in Block 61.",
        ),
        ("headless.edi", &leaving_out, "EDIFACT ship plan"),
    ] {
        let faults = read_files(&file(name), None, choices).faults;
        assert!(faults.len() == 1 && faults[0].error.to_string().contains(cause), "{name}: {faults:?}");
    }
}
