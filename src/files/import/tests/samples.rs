//! The files in `tests/data/yard-files`.

use super::*;
use crate::files::Setting;
use crate::model::yard::Time;

#[test]
fn every_export_of_one_block_is_that_block_with_no_question_asked() {
    let expected = open_clear(sample("block.json"));
    for name in
        ["plain.csv", "unicode-text.txt", "report.csv", "chinese.csv", "spanish.csv", "workbook.xlsx", "workbook.xls"]
    {
        let block = open_clear(sample(name));
        let ids = |block: &Block| block.containers().map(|held| held.id.clone()).collect::<Vec<_>>();
        assert_eq!((orders(&block), ids(&block)), (orders(&expected), ids(&expected)), "{name}");
        let size_and_rules = |block: &Block| (block.stacks, block.max_tiers, block.rules, block.timing);
        assert_eq!(size_and_rules(&block), size_and_rules(&expected), "{name}");
    }
}

#[test]
fn the_sites_own_codes_can_be_written_again() {
    assert_eq!(open_clear(sample("report.csv")).site.position_code(4, 5, 1).unwrap(), "Y-DEMO-1A04F02");
    assert_eq!(open_clear(sample("chinese.csv")).site.position_code(4, 5, 1).unwrap(), "A10462");
    assert_eq!(open_clear(sample("spanish.csv")).site.stack_name(5), "F");
}

#[test]
fn bays_that_share_ground_never_share_a_stack() {
    let block = open_clear(sample("forty-foot.csv"));
    let locked = |bay| -> Vec<bool> {
        block.bays[block.bay_index(bay).unwrap()].layout().unwrap().stacks.iter().map(|stack| stack.locked).collect()
    };
    assert_eq!(locked(1), [false, true, false, true]);
    assert_eq!(locked(2), [true, false, true, false]);
    assert_eq!(locked(3), [false, true, false, true]);
    assert_eq!(locked(6), [false; 4]);
    assert_eq!((block.timing.travel, block.timing.safety_bays), (Time::from_millis(2500), 4));
}

#[test]
fn with_no_load_order_the_vessel_and_its_ports_are_asked_for() {
    let asked: Vec<Setting> =
        reading(sample("no-sequence.csv")).questions.iter().map(|question| question.setting).collect();
    assert_eq!(asked, [Setting::Vessel, Setting::Ports]);
    let choices =
        Choices { vessel: Some("dawn".into()), ports: vec!["SGSIN".into(), "NLRTM".into()], ..Choices::default() };
    let opened = open_with(sample("no-sequence.csv"), &choices);
    assert_eq!(orders(&opened.block()), [(1, vec![vec![1, 4], vec![2, 0], vec![3]])]);
    assert!(sentences(&opened).iter().any(|assumption| assumption.contains("derived")));
}

#[test]
fn ids_come_through_untouched() {
    let block = open_clear(sample("hostile-text.csv"));
    let ids: Vec<&str> = block.bays[0].layout().unwrap().containers().filter_map(|held| held.id.as_deref()).collect();
    assert_eq!(ids, ["=1+1", "<b>bold</b>", "@x \"q\", y", "ok"]);
}

#[test]
fn bad_files_are_refused_with_place_and_cause() {
    for (name, start) in [
        ("bad-double-booked.csv", "Row 4: Rows 3 and 4 both claim bay 1, stack 1, tier 2."),
        ("bad-floating.csv", "Row 3: The container at bay 1, stack 2, tier 3 has nothing under it."),
        ("bad-tier.csv", "Row 3, column tier: \"top\" is not a number."),
        ("bad-no-positions.csv", "No column gives a position. The columns are: container, type, tare. The table needs"),
    ] {
        let faults = faults(sample(name));
        assert!(faults.len() == 1 && faults[0].starts_with(start), "{faults:?}");
    }
}
