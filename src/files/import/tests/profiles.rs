//! A terminal profile: what goes into it, and what it does for the next file.

use super::*;
use crate::files::{
    Answers, BlockSize, ColumnChoice, Overrides, Profile, Role, profile_json, read_profile, read_profile_json,
};
use crate::model::ship::Terminal;
use crate::model::yard::{Special, Time};

const TODAY: &str =
    "Box,Where,Folge,XA,XB\nA,1A-01-01-1,1,,\nB,1A-01-01-2,2,Y,\nC,1A-01-02-1,,,\nD,2B-01-01-1,3,,Y\nE,2B-01-02-1,,,";
/// With its columns in another order, a title above them, and a block more.
const TOMORROW: &str = "Yard list\nxb,Where,Box,XA,Folge\nY,1A-01-01-1,F,,\n,1A-01-02-1,G,Y,1\n,3C-01-01-1,H,,2";

fn answered() -> Profile {
    let columns =
        [(Role::Order, "Folge"), (Role::Hazardous, "XA")].map(|(role, name)| (role, ColumnChoice::Named(name.into())));
    let overrides = Overrides {
        stacks: Some(6),
        per_move: Some(Time::from_secs(90)),
        movable: Some([Special::Reefer].into_iter().collect()),
        ..Overrides::default()
    };
    let block_sizes = vec![("1a".into(), BlockSize { stacks: Some(7), max_tiers: Some(5) })];
    let choices = Choices { columns: columns.into(), overrides, block_sizes, all_blocks: true, ..Choices::default() };
    let reading = read("today.csv", TODAY.as_bytes(), &choices);
    let (yard, terminal) =
        (&reading.opened.as_ref().unwrap().yard, Terminal { trucks: 6, quay_cranes: Some(3), ..Terminal::USUAL });
    Answers { choices: &choices, reading: &reading, yard, terminal }
        .added_to(Profile { name: "North".into(), ..Profile::default() })
}

fn with(profile: &Profile) -> Choices {
    Choices { profile: Some(profile_json(profile)), all_blocks: true, ..Choices::default() }
}

#[test]
fn nobody_answers_twice_and_no_guess_becomes_a_fact() {
    let profile = answered();
    assert_eq!(profile.loading, Some(Terminal { trucks: 6, ..Terminal::USUAL }));
    let reading = read("tomorrow.csv", TOMORROW.as_bytes(), &with(&profile));
    assert!(reading.is_clear(), "{reading:?}");
    let opened = reading.opened.unwrap();
    let read: Vec<_> =
        opened.yard.blocks.iter().map(|block| (block.stacks, block.max_tiers, block.guesswork.names())).collect();
    assert_eq!(read, [(7, 5, vec![]), (6, 4, vec!["height"])]);
    let block = &opened.yard.blocks[0];
    assert_eq!((block.timing.per_move, block.rules.movable.has(Special::Reefer)), (Time::from_secs(90), true));
    assert_eq!(block.containers().map(|held| held.special.has(Special::Hazardous)).collect::<Vec<_>>(), [false, true]);
    assert!(sentences(&opened).iter().any(|note| note.starts_with("The terminal profile \"North\" was used")));
}

#[test]
fn the_users_choices_outrank_the_profile() {
    let overrides = Overrides { stacks: Some(3), movable: Some(Default::default()), ..Overrides::default() };
    let columns = vec![(Role::Hazardous, ColumnChoice::Named("xb".into()))];
    let block = open_with(TOMORROW, &Choices { overrides, columns, ..with(&answered()) }).yard.blocks[0].clone();
    assert_eq!((block.stacks, block.max_tiers, block.rules.movable.is_empty()), (3, 5, true));
    assert_eq!(block.containers().map(|held| held.special.has(Special::Hazardous)).collect::<Vec<_>>(), [true, false]);
}

#[test]
fn a_new_column_is_still_judged_and_another_layout_is_said_to_be_one() {
    let longer = TODAY.replace("XB\n", "XB,XC\n").replace(",3,,Y", ",3,,Y,6.1");
    let opened = open_with(longer, &with(&answered()));
    assert!(opened.yard.blocks[1].containers().next().unwrap().special.has(Special::Hazardous));
    let opened = open_with(TODAY.replace(",3,,Y", ",3,,6.1"), &with(&answered()));
    assert!(
        opened.yard.blocks[1].containers().next().unwrap().special.has(Special::Hazardous),
        "in a column that was passed over"
    );
    let other = open_with("bay,stack,tier,order\n1,1,1,1", &with(&answered()));
    assert!(sentences(&other).iter().any(|note| note.contains("does not know this table's columns")));
}

#[test]
fn a_file_that_outgrows_the_profile_is_believed_and_says_so() {
    let profile = read_profile_json(r#"{"profile": "Old", "stacks": 1, "max_tiers": 1}"#).unwrap();
    let opened = open_with("bay,stack,tier,order\n1,2,1,1\n1,2,2,2", &with(&profile));
    assert_eq!(
        (opened.block().stacks, opened.block().max_tiers, opened.block().guesswork.names()),
        (2, 2, vec!["width", "height"])
    );
    assert_eq!(sentences(&opened).iter().filter(|note| note.contains("The file was believed")).count(), 2);
}

#[test]
fn a_profile_of_version_1_still_opens() {
    let kept = std::fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/version-1/profile.json")).unwrap();
    assert_eq!(read_profile(&kept).unwrap().unwrap(), answered());
    assert_eq!(read_profile_json(&profile_json(&answered())).unwrap(), answered());
}

#[test]
fn a_bad_profile_is_refused_with_its_place_and_cause() {
    for (fields, words) in [
        (r#""version": 2"#, "version 2"),
        (r#""max_teirs": 5"#, "Did you mean \"max_tiers\"?"),
        (r#""blocks": [{"name": "1A", "max_tiers": 40}]"#, "1A: "),
        (r#""blocks": [{"name": "1A"}, {"name": "Block 1a"}]"#, "listed twice"),
        (r#""timing": {"move_s": 0}"#, "timing: "),
        (r#""loading": {"trucks": 0}"#, "truck"),
        (r#""inventories": [{"columns": [{"name": "A", "role": "danger"}]}]"#, "hazardous"),
        (r#""movable": ["reefer"],"#, "Line 1"),
    ] {
        let refusal =
            read_profile(format!(r#"{{"profile": "North", {fields}}}"#).as_bytes()).unwrap().unwrap_err().to_string();
        assert!(refusal.contains(words), "{fields}: {refusal}");
    }
    assert!(faults(profile_json(&answered()))[0].contains("terminal profile"));
    assert!(read_profile(TODAY.as_bytes()).is_none());
}
