//! What is assumed for a yard of several blocks, and what the notes say of each.

use super::*;
use crate::files::{NamedFile, read_files, read_yard_json};
use crate::model::yard::Rules;

/// A block of one bay: its name, and its stacks of load orders.
type OneBay = (&'static str, &'static [&'static [u32]]);

const TARGETS_ONLY: OneBay = ("A", &[&[1, 2], &[]]);
const ODD_EVEN: OneBay = ("B", &[&[3, 4], &[0], &[]]);
const ALSO_ODD_EVEN: OneBay = ("C", &[&[5], &[0]]);
const OTHER_SHIPS: OneBay = ("D", &[&[0], &[0]]);

const NO_RULES: &str = "Rules not given, so these are used: no segregation, over any stack.";
const PAPERS_RULES: &str = "Rules not given, so these are used: odd and even stacks, not over higher stacks, as in the \
    paper, since the containers already lie that way.";

fn as_json_and_csv(blocks: &[OneBay]) -> [String; 2] {
    let (mut json, mut csv) = (Vec::new(), String::from("container,block,bay,stack,tier,order\n"));
    for (name, stacks) in blocks {
        let mut written = vec![Vec::new(); stacks.len()];
        for (stack, orders) in (1..).zip(*stacks) {
            for (tier, order) in (1..).zip(*orders) {
                let id = format!("{name}{stack}{tier}");
                csv += &format!("{id},{name},1,{stack},{tier},{order}\n");
                written[stack - 1].push(serde_json::json!({"id": id, "order": order}));
            }
        }
        json.push(serde_json::json!({"name": name, "bays": [{"stacks": written}]}));
    }
    [serde_json::json!({"blocks": json}).to_string(), csv]
}

fn read_yard(text: &str, list: Option<&str>, block: Option<&str>) -> Reading {
    let file = |text: &str| NamedFile { name: "yard".into(), bytes: text.into() };
    let choices = Choices { all_blocks: true, block: block.map(String::from), ..Choices::default() };
    read_files(&file(text), list.map(file).as_ref(), &choices)
}

fn rules_of_the_ships_blocks(reading: &Reading) -> Vec<Rules> {
    let blocks = reading.opened.as_ref().unwrap().yard.blocks.iter();
    blocks.filter(|block| block.is_for_the_ship()).map(|block| block.rules).collect()
}

fn notes_on(subject: &str, reading: &Reading) -> Vec<String> {
    sentences(reading.opened.as_ref().unwrap()).into_iter().filter(|note| note.contains(subject)).collect()
}

#[test]
fn a_yard_gets_the_same_rules_as_json_and_as_a_table() {
    for (blocks, rules, note) in
        [([TARGETS_ONLY, ODD_EVEN], Rules::CLASSIC, NO_RULES), ([ODD_EVEN, ALSO_ODD_EVEN], Rules::PAPER, PAPERS_RULES)]
    {
        let texts = as_json_and_csv(&blocks);
        for text in &texts {
            let reading = read_yard(text, None, None);
            assert_eq!(rules_of_the_ships_blocks(&reading), [rules; 2], "{text}");
            assert_eq!(notes_on("Rules", &reading), [note], "{text}");
        }
        assert!(read_yard_json(&texts[0]).unwrap().yard.blocks.iter().all(|block| block.rules == rules));
    }
}

#[test]
fn a_block_with_nothing_for_the_ship_has_no_say_in_the_rules() {
    let [json, csv] = as_json_and_csv(&[ODD_EVEN, ALSO_ODD_EVEN, OTHER_SHIPS]).map(|text| read_yard(&text, None, None));
    assert_eq!([&json, &csv].map(rules_of_the_ships_blocks), [[Rules::PAPER; 2]; 2]);
    assert_eq!(notes_on("Rules", &json), [format!("B, C: {PAPERS_RULES}"), format!("D: {NO_RULES}")]);
}

#[test]
fn the_rules_follow_the_block_that_is_picked_and_the_load_list() {
    for text in as_json_and_csv(&[TARGETS_ONLY, ODD_EVEN]) {
        let picked = read_yard(&text, None, Some("B"));
        assert_eq!(notes_on("Rules", &picked), [PAPERS_RULES], "{text}");
        assert_eq!(picked.opened.unwrap().block().rules, Rules::PAPER, "{text}");
    }
    for text in as_json_and_csv(&[ODD_EVEN, ALSO_ODD_EVEN]) {
        let with_even_target = read_yard(&text, Some("Container,Seq\nB11,1\nB21,2\nC11,3"), None);
        assert_eq!(rules_of_the_ships_blocks(&with_even_target), [Rules::CLASSIC; 2], "{text}");
        assert_eq!(notes_on("Rules", &with_even_target), [NO_RULES], "{text}");
    }
}

#[test]
fn a_block_files_missing_rules_follow_the_load_list() {
    let block = r#"{"bays": [{"stacks": [[{"id": "B11", "order": 1}], [{"id": "B21", "order": 0}]]}]}"#;
    for (listed, rules, note) in [("B11", Rules::PAPER, PAPERS_RULES), ("B21", Rules::CLASSIC, NO_RULES)] {
        let reading = read_yard(block, Some(&format!("Container,Seq\n{listed},1")), None);
        assert_eq!(rules_of_the_ships_blocks(&reading), [rules], "{listed}");
        assert_eq!(notes_on("Rules", &reading), [note], "{listed}");
    }
}

#[test]
fn one_note_stands_for_several_blocks_only_if_they_differ_in_figures_alone() {
    let yard = r#"{"blocks": [
        {"name": "A", "rules": {"segregation": "by-stack"}, "timing": {"move_s": 90}, "bays": [{"stacks": [[1], []]}]},
        {"name": "B", "rules": {"clearance": "full-stack"}, "bays": [{"stacks": [[2, 3, 4, 5, 6], []]}]},
        {"name": "C", "rules": {"clearance": "none"}, "bays": [{"stacks": [[7, 7, 7, 7, 7, 7], []]}]}]}"#;
    let reading = read_yard(yard, None, None);
    assert_eq!(
        ["Rules", "Timing", "height"].map(|subject| notes_on(subject, &reading)),
        [
            [
                "A: Rules not given, so these are used: over any stack.",
                "B, C: Rules not given, so these are used: no segregation."
            ],
            [
                "A: Timing not given, so the paper's: 5 s a bay, cranes 2 bays apart.",
                "B, C: Timing not given, so the paper's: 120 s a move, 5 s a bay, cranes 2 bays apart."
            ],
            [
                "A: The height limit is not given: 4 tiers, the least that is assumed.",
                "B: The height limit is not given: 5 tiers, the highest stack. Likewise, with their own figures: C."
            ],
        ]
    );
}

#[test]
fn a_count_in_each_block_does_not_pass_for_the_whole_yards() {
    let [_, csv] = as_json_and_csv(&[("A", &[&[1], &[], &[2]]), ("B", &[&[3], &[], &[4]])]);
    assert_eq!(
        notes_on("unlisted", &read_yard(&csv, None, None)),
        ["In each block: The file was read as a full inventory: unlisted ground (1 stack) is empty."]
    );
}

#[test]
fn a_note_tells_apart_two_blocks_of_one_name() {
    let table =
        "position,order\nY-N-1A-01-01-1,1\nY-N-1A-01-02-1,2\nY-N-1A-01-03-1,5\nY-S-1A-01-01-1,3\nY-S-1A-01-03-1,4";
    let choices = Choices { all_blocks: true, position_code: Some("K-B-S-T".into()), ..Choices::default() };
    let reading = read("yard.csv", table.as_bytes(), &choices);
    let names: Vec<&str> =
        reading.opened.as_ref().unwrap().yard.blocks.iter().map(|block| block.name.as_str()).collect();
    assert_eq!(names, ["Block 1A", "Block 1A (2)"]);
    assert!(notes_on("unlisted", &reading)[0].contains("Block 1A (2)"), "{:?}", notes_on("unlisted", &reading));
}
