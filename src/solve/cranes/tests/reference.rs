//! Optima that independent solvers proved.

use super::cases::Case;
use super::solved;
use crate::files::read_block_json;
use crate::model::plan::ScheduleStatus;
use crate::model::yard::{Block, Time};
use crate::solve::paper;

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/data/{path}", env!("CARGO_MANIFEST_DIR"))).expect(path)
}

/// Each row names a block, a number of cranes and the optimum in seconds.
fn assert_all_proven(table: &str, rows: usize, block: impl Fn(&str) -> Block) {
    let table = read(table);
    assert_eq!(table.lines().count(), rows + 1);
    for row in table.lines().skip(1) {
        let cells: Vec<&str> = row.split(',').collect();
        let schedule = solved(&Case::new(block(cells[0]), cells[1].parse().unwrap()), 100);
        let optimum = Time::from_secs(cells[2].parse().unwrap());
        assert_eq!((schedule.makespan, schedule.status), (optimum, ScheduleStatus::Optimal), "{row}");
    }
}

#[test]
fn the_optima_of_table_2_are_proven() {
    assert_all_proven("paper/optima.csv", 9, |bays| {
        let mut block = paper::table_2();
        block.bays.truncate(bays.parse().unwrap());
        block
    });
}

#[test]
fn the_optima_of_the_generated_blocks_are_proven() {
    assert_all_proven("cranes/optima.csv", 20, |file| read_block_json(&read(&format!("cranes/{file}"))).unwrap().block);
}

#[test]
fn table_2_is_proven_with_five_and_six_cranes() {
    for cranes in [5, 6] {
        assert_eq!(solved(&Case::new(paper::table_2(), cranes), 300).status, ScheduleStatus::Optimal);
    }
}
