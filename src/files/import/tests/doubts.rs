//! Which unplaced columns are asked about, which are warned of, and which are only listed.

use super::*;
use crate::files::{ColumnChoice, NamedFile, Role, Setting, read_files};
use crate::model::yard::Special;

/// Twelve containers in six stacks of two, with one more column. Its cells repeat if there are too few.
fn with_column(name: &str, cells: &str) -> String {
    let row = |(at, cell): (usize, &str)| {
        format!("TSTU{at:07},{},{},{},{},{cell}\n", 1 + at / 6, 1 + at / 2 % 3, 1 + at % 2, 20 - at)
    };
    format!(
        "Container,Bay,Stack,Tier,Load Seq,{name}\n{}",
        String::from_iter((0..12).zip(cells.split('|').cycle()).map(row))
    )
}

fn special_count(opened: &OpenedYard, class: Special) -> usize {
    opened.block().containers().filter(|held| held.special.has(class)).count()
}

#[test]
fn the_columns_of_an_ordinary_export_open_at_once_and_are_listed() {
    for (name, cells) in [
        ("Category", "Export|Export|Import"),
        ("X3", "2200|3800|2300"),
        ("Tare", "2.2|2.3|4.1"),
        ("X4", "MSC|ONE|HLC"),
        ("X5", "FR|DE|NL|PL|PT"),
        ("X6", "N"),
        ("X7", "BK1234567||"),
        ("Gate in", "2030-01-05 08:00||"),
        ("Shipper", "Reefer Foods|Acme Holdings|Acme Holdings"),
        ("Voyage In", "001N|002N|003N"),
        ("TEU", "1|1|1|1|1|1|2|2|2|2|2|2"),
        ("Berth", "B1|B1|B2|B2"),
        ("Postcode", "|2000||3011"),
    ] {
        let reading = reading(with_column(name, cells));
        assert!(reading.is_clear(), "{name}: {:?} {:?}", reading.questions, reading.guesses);
        assert!(sentences(&reading.opened.unwrap()).contains(&format!("Columns not used: {name}.")), "{name}");
    }
    for (name, cells) in [
        ("X1", "F|F|F|E"),
        ("Kind", "FCL|FCL|MTY"),
        ("X2", "8.6|9.6|9.6"),
        ("isHeight", "Y|N|N"),
        ("POD", "SGSIN|NLRTM"),
    ] {
        let reading = reading(with_column(name, cells));
        assert!(reading.is_clear(), "{name}: {:?} {:?}", reading.questions, reading.guesses);
        assert!(reading.table.unwrap().columns.iter().all(|column| column.is_used()), "{name}");
    }
}

#[test]
fn a_mark_on_a_few_is_warned_of_with_its_values_until_it_is_settled() {
    for (cells, shown) in
        [("|Y||", "Y (3 rows)"), ("0|0|0|1", "1 (3 rows)"), ("Y|Y|Y|N", "N (3 rows)"), ("G|G|G|Z", "Z (3 rows)")]
    {
        let table = with_column("X9", cells);
        let Reading { guesses, questions, .. } = reading(&table);
        assert!(questions.is_empty() && guesses.len() == 1, "{cells}: {guesses:?}");
        assert!(guesses[0].note.to_string().ends_with(&format!("{shown}.")), "{guesses:?}");
        let ignored =
            Choices { columns: vec![(Role::Ignored, ColumnChoice::Named("X9".into()))], ..Choices::default() };
        assert!(read("yard.csv", table.as_bytes(), &ignored).is_clear(), "{cells}");
    }
}

#[test]
fn cells_that_point_to_special_cargo_or_another_yard_are_a_question() {
    for (cells, suggestion) in [
        ("6.1|||LQ|||4.3|||||", "hazardous=X9"),
        ("|DG||X7||", "remarks=X9"),
        ("1A|1A|1A|1A|1A|1A|1B|1B|1B|1B|1B|1B", "block=X9"),
    ] {
        assert_eq!(reading(with_column("X9", cells)).questions[0].suggestion, suggestion);
    }
}

#[test]
fn a_figure_that_stands_for_none_hides_no_mark() {
    for (cells, class) in [
        ("999|999|999|-18", Special::Reefer),
        ("-1|-1|-1|6.1", Special::Hazardous),
        ("|||3/1263/II", Special::Hazardous),
    ] {
        assert_eq!(special_count(&open_with(with_column("X9", cells), &Choices::default()), class), 3, "{cells}");
    }
}

#[test]
fn voyages_that_each_count_from_one_are_asked_about_however_they_are_written() {
    for (first, second) in [("2601", "2602"), ("V.12", "V.13"), ("2030-01-05", "2030-01-19"), ("N", "S")] {
        let table =
            format!("Bay,Stack,Tier,Seq,X9\n1,1,1,1,{first}\n1,1,2,1,{second}\n1,2,1,2,{second}\n1,2,2,2,{first}");
        assert_eq!(reading(table).questions[0].suggestion, "voyage=X9", "{first}");
    }
}

#[test]
fn one_mark_in_thousands_of_rows_is_found() {
    let row = |at: usize| {
        format!("TSTU{at:07},{},{},1,{at},{}\n", 1 + at / 10, 1 + at % 10, if at == 2900 { "6.1" } else { "" })
    };
    let table = format!("Container,Bay,Stack,Tier,Load Seq,X9\n{}", String::from_iter((1..3000).map(row)));
    assert_eq!(special_count(&open_with(table, &Choices::default()), Special::Hazardous), 1);
}

#[test]
fn naming_one_column_of_dangerous_goods_drops_no_other() {
    let table = "Container,Bay,Stack,Tier,Load Seq,IMDG,X9\nA,1,1,1,1,3,\nB,1,2,1,2,,Y\nC,1,3,1,3,,";
    let given = |choice| Choices { columns: vec![(Role::Hazardous, choice)], ..Choices::default() };
    assert_eq!(special_count(&open_with(table, &given(ColumnChoice::Named("X9".into()))), Special::Hazardous), 2);
    assert_eq!(special_count(&open_with(table, &given(ColumnChoice::Unused)), Special::Hazardous), 0);
}

#[test]
fn the_ships_hold_in_a_load_list_holds_nothing_back() {
    let file = |text: &str| NamedFile { name: "any".into(), bytes: text.into() };
    let yard = file("Container,Bay,Stack,Tier\nA,1,1,1\nB,1,2,1\nC,1,3,1");
    for list in ["Container,Seq,Hold\nA,1,2\nB,2,3\nC,3,1", "Container,Seq,Level\nA,1,Hold\nB,2,Deck\nC,3,Deck"] {
        assert_eq!(
            special_count(&read_files(&yard, Some(&file(list)), &Choices::default()).opened.unwrap(), Special::Hold),
            0,
            "{list}"
        );
    }
}

#[test]
fn codes_beside_columns_still_part_the_blocks() {
    let table =
        "Position,Bay,Row,Tier,Seq\nA1-01-01-1,1,1,1,1\nA1-01-01-2,1,1,2,2\nB2-03-01-1,3,1,1,3\nB2-03-02-1,3,2,1,4";
    assert_eq!(open_with(table, &Choices { all_blocks: true, ..Choices::default() }).yard.blocks.len(), 2);
}

#[test]
fn a_whole_yard_is_not_taken_for_one_ships_list() {
    for seed in 0..30 {
        let yard = super::true_yard::TrueYard::drawn(&mut crate::model::random::rng(seed));
        let rows: Vec<String> = yard.rows(false).iter().map(|row| row.join(",")).collect();
        let block =
            open_with(format!("Container,Bay,Row,Tier,ISO,IMDG,Weight,Seq\n{}", rows.join("\n")), &Choices::default())
                .block();
        let has_stack_of_others = block
            .layouts()
            .flat_map(|layout| &layout.stacks)
            .any(|stack| stack.height() > 0 && stack.containers.iter().all(|held| !held.is_target() && !held.made_up));
        assert!(!block.guesswork.partial_list || !has_stack_of_others, "seed {seed}");
    }
}

#[test]
fn scattered_stacks_are_one_ships_list_though_some_hold_nothing_for_it() {
    let row =
        |at: usize| format!("{},{},1,{}\n", 2 + at / 2 * 4, 1 + at * 3 % 10, if at.is_multiple_of(5) { 0 } else { at });
    let block =
        open_with(format!("Bay,Stack,Tier,Seq\n{}", String::from_iter((0..20).map(row))), &Choices::default()).block();
    assert!(block.guesswork.partial_list);
}

#[test]
fn both_rows_that_claim_a_slot_can_be_corrected_and_are_named() {
    let faults = reading("Container,Block,Bay,Stack,Tier,Seq\nA,1A,1,1,1,1\nB,1A,1,1,1,2").faults;
    assert!(faults[0].error.to_string().contains("This concerns A, B, in Block 1A."), "{}", faults[0].error);
    let cells: Vec<_> = faults[0].cells.iter().map(|cell| (cell.row, cell.column)).collect();
    assert_eq!(cells, [(2, 2), (2, 3), (2, 4), (3, 2), (3, 3), (3, 4)]);
}

#[test]
fn a_containers_own_lists_are_not_taken_for_the_yard() {
    let record = |id: &str, stack: u32| {
        format!(
            r#"{{"container": "{id}", "bay": 1, "stack": {stack}, "tier": 1, "order": {stack}, "events": [{{"location": "GATE01"}}, {{"location": "GATE02"}}]}}"#
        )
    };
    let text = format!("[{}, {}]", record("A", 1), record("B", 2));
    assert_eq!(orders(&open_with(text, &Choices::default()).block()), [(1, vec![vec![1], vec![2]])]);
}

#[test]
fn codes_that_may_be_numbers_with_thousands_are_a_guess_until_a_pattern_is_given() {
    let slots = ["111", "112", "121", "122", "131", "141", "311"];
    let table = |mark: &str| {
        let rows = (1..).zip(slots).map(|(order, slot)| format!("TSTU{order:07};420{mark}{slot};{order}\n"));
        format!("Container;Position;Load Seq\n{}", String::from_iter(rows))
    };
    assert!(reading(table("-")).is_clear());
    for mark in [".", " "] {
        let guesses = reading(table(mark)).guesses;
        assert!(guesses.iter().any(|guess| guess.setting == Some(Setting::PositionCode)), "{mark}: {guesses:?}");
    }
    let file = NamedFile { name: "yard.csv".into(), bytes: table(".").into() };
    let settled = read_files(&file, None, &Choices { position_code: Some("K-BST".into()), ..Choices::default() });
    assert!(settled.is_clear(), "{:?} {:?}", settled.guesses, settled.faults);
    assert_eq!(settled.opened.unwrap().block().name, "Block 420");
}

#[test]
fn a_small_block_is_cut_as_the_site_is_even_if_the_codes_may_be_numbers() {
    let stacks = (1..=5).flat_map(|bay| (1..=6).map(move |stack| (41, bay, stack, 1 + (bay + stack) % 4)));
    let slots = stacks.chain([(42, 1, 1, 4)]).flat_map(|(block, bay, stack, height)| {
        (1..=height).map(move |tier| format!("{block};{block}.{bay}{stack}{tier}"))
    });
    let rows = (1..).zip(slots).map(|(order, slot)| format!("TSTU{order:07};{slot};{order}\n"));
    let text = format!("Container;Block;Position;Load Seq\n{}", String::from_iter(rows));
    let opened = open_with(text, &Choices { block: Some("42".into()), ..Choices::default() });
    let cut = "Position codes were cut as K-BST: 42.111 is block 42, bay 1, stack 1, tier 1.";
    assert!(sentences(&opened).iter().any(|sentence| sentence == cut), "{:?}", sentences(&opened));
}
