use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::files::{Choices, read, read_block_json, read_plan_json};
use crate::model::yard::{
    Bay, BayContent, Clearance, Container, Guesswork, Layout, Length, Rules, Segregation, Special, Specials, Stack,
    Time,
};

/// Two cranes: one sorts bay 4 in two moves, and the other has a bay given by its work.
const PLAN: &str = r#"{"block": {"name": "=A1", "max_tiers": 3,
    "site": {"position": "1A{bay}{stack}{tier}", "bay_digits": 2, "stack_names": ["A", "B", "C"]}, "bays": [
    {"bay": 4, "stacks": [[{"id": "a", "order": 1}, {"id": "=1+1", "order": 2}, {"id": "007"}], [], []]},
    {"bay": 9, "work_s": 60}]},
  "bays": [{"bay": 4, "moves": [[1, 3], [1, 3]], "work_s": 240, "lower_bound_s": 240, "status": "optimal"},
    {"bay": 9, "moves": [], "work_s": 60, "lower_bound_s": 60, "status": "given"}],
  "schedule": {"makespan_s": 240, "lower_bound_s": 240, "status": "optimal", "cranes": [
    {"jobs": [{"bay": 4, "start_s": 0, "end_s": 240}], "path": [[0, 4]]},
    {"jobs": [{"bay": 9, "start_s": 0, "end_s": 60}], "path": [[0, 9]]}]}}"#;

fn export(format: PlanFormat) -> Vec<u8> {
    write(&Export::of_plan(&read_plan_json(PLAN).unwrap(), format)).unwrap().bytes
}

fn reopen(bytes: &[u8]) -> Block {
    let reading = read("export", bytes, &Choices::default());
    assert!(reading.is_clear(), "{reading:?}\n{}", String::from_utf8_lossy(bytes));
    reading.opened.unwrap().block()
}

#[test]
fn work_orders_use_the_files_own_ids_and_codes() {
    let expected = [
        "Crane,Step,Start,End,Bay,Container,Load order,From,To,From stack,From tier,To stack,To tier,Start (s),End (s),\
         Length (ft),Weight (kg),Vessel,Special cargo,Done",
        "1,1,0:00:00,0:02:00,04,007,other ship,1A04A3,1A04C1,A,3,C,1,0,120,,,,,",
        "1,2,0:02:00,0:04:00,04,'=1+1,2,1A04A2,1A04C2,A,2,C,2,120,240,,,,,",
        "2,1,0:00:00,0:01:00,09,,,,,,,,,0,60,,,,,",
    ];
    assert_eq!(
        String::from_utf8(export(PlanFormat::WorkOrdersCsv(Default::default()))).unwrap().lines().collect::<Vec<_>>(),
        expected
    );
}

#[test]
fn work_orders_say_what_is_lifted_when_by_the_clock_and_on_what_list() {
    let mut plan = read_plan_json(PLAN).unwrap();
    let Some(layout) = plan.block.bays[0].layout_mut() else { unreachable!() };
    for container in &mut layout.stacks[0].containers {
        container.length = Some(Length::Feet40);
        container.special = Specials::from_iter([Special::Reefer]);
        (container.weight_kg, container.vessel) = (Some(21_500), Some("DAWN".into()));
    }
    plan.block.rules.movable = Specials::from_iter([Special::Reefer]);
    plan.block.guesswork.partial_list = true;
    let format = PlanFormat::WorkOrdersCsv(crate::files::SheetHeading { shift: "23:59".parse().ok(), issue: None });
    let text = String::from_utf8(write(&Export::of_plan(&plan, format)).unwrap().bytes).unwrap();
    let lines: Vec<&str> = text.lines().collect();
    assert!(lines[0].ends_with("Special cargo,Clock start,Clock end,Note,Done"), "{text}");
    assert!(
        lines[1].ends_with(",40,21500,DAWN,reefer,23:59:00,00:01:00 day 2,Partial list: check both slots,"),
        "{text}"
    );
}

#[test]
fn the_workbook_has_a_sheet_for_each_crane_and_no_formula() {
    let mut workbook = Xlsx::new(Cursor::new(export(PlanFormat::WorkOrdersXlsx(Default::default())))).unwrap();
    assert_eq!(workbook.sheet_names(), ["Crane 1", "Crane 2"]);
    let sheet = workbook.worksheet_range("Crane 1").unwrap();
    assert_eq!([&sheet[(1, 5)], &sheet[(2, 5)]], [&Data::String("007".into()), &Data::String("=1+1".into())]);
    assert!(workbook.worksheet_formula("Crane 1").unwrap().is_empty());
}

#[test]
fn the_final_layout_opens_with_nothing_left_to_do() {
    for format in [BlockFormat::Json, BlockFormat::Csv] {
        let block = reopen(&export(PlanFormat::FinalLayout(format)));
        assert!(block.bays[0].layout().unwrap().is_sorted(block.rules));
        assert_eq!(block.bays[1].content, BayContent::Work(Time::ZERO));
        assert_eq!((block.name.as_str(), block.site.position_code(4, 1, 0).unwrap().as_str()), ("=A1", "1A04B1"));
    }
}

#[test]
fn a_plan_that_breaks_a_rule_is_not_exported() {
    let broken = read_plan_json(&PLAN.replace("[[1, 3], [1, 3]]", "[[1, 3], [2, 3]]")).unwrap();
    let refusal = write(&Export::of_plan(&broken, PlanFormat::WorkOrdersCsv(Default::default()))).unwrap_err();
    assert!(refusal.to_string().contains("stack 2 is empty"), "{refusal}");
}

#[test]
fn the_template_opens_as_it_stands() {
    let block = reopen(&write(&Export::Template).unwrap().bytes);
    assert_eq!((block.stacks, block.max_tiers, block.blocking()), (3, 4, 2));
}

fn any_block() -> impl Strategy<Value = Block> {
    let container = (0..5u32, prop::option::of("[=+@'\"<;,a-z箱-]{0,3}"), prop::option::of(0..96usize));
    let stack = (prop::collection::vec(container, 0..4), prop::bool::weighted(0.2));
    let bay = (1..40u32, prop::collection::vec(stack, 3), prop::option::weighted(0.2, 0..9_000_000i64));
    (prop::collection::vec(bay, 1..4), 0..3usize, 0..3usize, 1..9000i64).prop_map(
        |(bays, segregation, clearance, travel)| {
            let (mut number, mut serial) = (0, 0);
            let mut container = |(order, id, cargo): (u32, Option<String>, Option<usize>)| {
                serial += 1;
                let plain = Container { id: id.map(|id| format!("{id}x{serial}")), ..Container::numbered(order) };
                let Some(cargo) = cargo else { return plain };
                Container {
                    length: Some(Length::ALL[cargo % 3]),
                    special: Special::ALL.into_iter().filter(|&class| (cargo / 3) >> class as usize & 1 == 1).collect(),
                    made_up: cargo >= 80,
                    weight_kg: Some(cargo as u32 * 300 + 2000),
                    vessel: Some(["DAWN", "DUSK"][cargo % 2].into()),
                    quay_crane: (order > 0).then(|| format!("QC{}", cargo % 2).into()),
                    planned: (order > 0).then(|| Time::from_millis(cargo as i64 * 61_500)),
                    port: Some(["SGSIN", "New York / NYC"][cargo % 2].into()),
                    height: [None, Some("9ft6"), Some("1")][cargo % 3].map(Box::from),
                    type_code: [None, Some("45R1"), Some("GP / Tk")][cargo / 3 % 3].map(Box::from),
                    is_empty: [None, Some(true), Some(false)][cargo / 9 % 3],
                    ..plain
                }
            };
            let mut block = Block::new("Round trip", Vec::new());
            for (gap, stacks, work) in bays {
                number += gap;
                let stacks = stacks.into_iter().map(|(held, locked)| Stack {
                    containers: held.into_iter().map(&mut container).collect(),
                    locked,
                    unknown: locked && gap % 2 == 0,
                });
                let content = match work.filter(|_| !block.bays.is_empty()) {
                    Some(work) => BayContent::Work(Time::from_millis(work)),
                    None => BayContent::from(Layout::of(stacks.collect())),
                };
                block.bays.push(Bay { number, content });
            }
            block.timing.travel = Time::from_millis(travel);
            Block {
                stacks: 3,
                guesswork: Guesswork {
                    load_order: travel % 2 == 0,
                    partial_list: travel % 3 == 0,
                    ..Guesswork::default()
                },
                rules: Rules {
                    segregation: Segregation::ALL[segregation],
                    clearance: Clearance::ALL[clearance],
                    movable: Specials::NONE.with(Special::Reefer, travel % 5 == 0),
                    lane: usize::from(travel % 3 == 0),
                    send_away: travel % 4 == 0,
                },
                ..block
            }
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_block_comes_back_from_json_and_csv(block in any_block()) {
        prop_assert_eq!(&read_block_json(&block_json(&block)).unwrap().block, &block);
        prop_assert_eq!(&reopen(block_csv::block_csv(&[&block]).as_bytes()), &block);
    }
}
