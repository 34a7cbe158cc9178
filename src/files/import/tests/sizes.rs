//! Whatever is written can be read.

use super::*;
use crate::files::import::read_plans;
use crate::files::size::readable_table;
use crate::files::{BlockFormat, Figures, Form, SizeLimit, block_json, plan_json, ship_plan_json, yard_json};
use crate::model::ship::ShipPlan;
use crate::model::yard::limits;

#[test]
fn all_that_is_written_to_be_opened_again_is_known_by_its_start() {
    let opened = open_with(sample("chinese.csv"), &Choices::default());
    let (plan, figures) = (planned(&opened.block()), Figures::default());
    let table = write(&Export::Yard(opened.yard.clone(), Form::Yard, BlockFormat::Csv)).unwrap().bytes;
    let ship = ship_plan_json(&ShipPlan::of_block(plan.clone().into()), Some(&figures), &Default::default());
    let texts = [block_json(&plan.block), yard_json(&opened.yard), plan_json(&plan, Some(&figures)), ship];
    for own in texts.map(String::into_bytes).into_iter().chain([table]) {
        assert_eq!(SizeLimit::of(&own), SizeLimit::Own);
    }
    for foreign in [sample("plain.csv"), sample("workbook.xlsx"), br#"{"version": 1, "units": [{"bay": 1}]}"#.to_vec()]
    {
        assert_eq!(SizeLimit::of(&foreign), SizeLimit::Foreign);
    }
    let refusal = SizeLimit::Own.check(limits::OWN_FILE_BYTES as u64 + 1).unwrap_err();
    assert!(refusal.to_string().contains("200 MB"));
}

#[test]
fn a_plan_past_the_limit_for_other_files_opens() {
    let mut plan = planned(&open_clear(sample("block.json")));
    plan.block.containers_mut().take(1).for_each(|held| held.vessel = Some("x".repeat(limits::FILE_BYTES).into()));
    let text = plan_json(&plan, None);
    assert!(read_plans(text.as_bytes()).unwrap().block() == plan.block);
}

#[test]
fn a_table_that_would_not_open_is_not_written() {
    assert!(readable_table("a\n".repeat(limits::ROWS + 1)).is_ok());
    for table in ["a\n".repeat(limits::ROWS + 2), "a".repeat(limits::LINE_BYTES + 1)] {
        assert!(readable_table(table).unwrap_err().to_string().contains("could not be opened again"));
    }
}
