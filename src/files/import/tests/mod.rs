mod benchmarks;
mod codes;
mod descriptions;
mod doubts;
mod faults;
mod hostile;
mod layouts;
mod meaningless_names;
mod merged;
mod misread_samples;
mod misreads;
mod new_lists;
mod newer_files;
mod no_sequence;
mod profiles;
mod real_faults;
mod samples;
mod sizes;
mod true_yard;
mod two_files;
mod work_plans;
mod yard_notes;

use futures::executor::block_on;

use super::{read, read_files};
use crate::files::{Choices, Export, NamedFile, OpenedYard, PlanFormat, Reading, write};
use crate::model::plan::Plan;
use crate::model::ship::Yard;
use crate::model::yard::{Block, Container, Layout};
use crate::runtime::Threads;
use crate::solve::planner::{BayCache, Settings, solve};

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/yard-files/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn planned(block: &Block) -> Plan {
    let settings = Settings { cranes: Some(1), ..Settings::default() };
    let (workers, yard) = (Threads::new(Some(1)).unwrap(), Yard::of_block(block.clone().into()));
    Plan::clone(&block_on(solve(&workers, &yard, &settings, None, &BayCache::default(), &mut |_| ())).unwrap()[0].plan)
}

fn csv_orders(plan: &Plan) -> String {
    String::from_utf8(write(&Export::of_plan(plan, PlanFormat::WorkOrdersCsv(Default::default()))).unwrap().bytes)
        .unwrap()
}

fn reading(content: impl AsRef<[u8]>) -> Reading {
    read("yard.csv", content.as_ref(), &Choices::default())
}

fn file(text: &str) -> NamedFile {
    NamedFile { name: "any.csv".into(), bytes: text.into() }
}

/// Opens a whole yard with its load list. It must raise no question and no fault.
#[track_caller]
fn open_both(yard: &str, list: &str, choices: &Choices) -> OpenedYard {
    let reading = read_files(&file(yard), Some(&file(list)), &Choices { all_blocks: true, ..choices.clone() });
    assert_eq!((reading.faults, reading.questions), (vec![], vec![]));
    reading.opened.unwrap()
}

/// Something of each container, in the order of their numbers.
fn of_each<T>(yard: &Yard, of: impl Fn(&Container) -> T) -> Vec<T> {
    let mut all: Vec<&Container> = yard.blocks.iter().flat_map(|block| block.containers()).collect();
    all.sort_by_key(|held| &held.id);
    all.into_iter().map(of).collect()
}

#[track_caller]
fn assert_says(opened: &OpenedYard, words: &str) {
    assert!(sentences(opened).iter().any(|sentence| sentence.contains(words)), "{:#?}", sentences(opened));
}

/// Opens a file that must raise no question and no fault.
#[track_caller]
fn open_with(content: impl AsRef<[u8]>, choices: &Choices) -> OpenedYard {
    let reading = read("yard.csv", content.as_ref(), choices);
    assert_eq!((reading.faults, reading.questions), (vec![], vec![]));
    reading.opened.unwrap()
}

/// Opens a file that must need no review.
#[track_caller]
fn open_clear(content: impl AsRef<[u8]>) -> Block {
    assert_eq!(reading(&content).guesses, []);
    open_with(content, &Choices::default()).block()
}

fn sentences(opened: &OpenedYard) -> Vec<String> {
    opened.notes.iter().map(ToString::to_string).collect()
}

fn faults(content: impl AsRef<[u8]>) -> Vec<String> {
    reading(content).faults.iter().map(|fault| fault.error.to_string()).collect()
}

/// Each bay's number and its stacks of load orders, with 0 for another ship.
fn orders(block: &Block) -> Vec<(u32, Vec<Vec<u32>>)> {
    let stacks = |layout: &Layout| {
        layout
            .stacks
            .iter()
            .map(|stack| stack.containers.iter().map(|held| held.order.unwrap_or(0)).collect())
            .collect()
    };
    block.bays.iter().map(|bay| (bay.number, stacks(bay.layout().unwrap()))).collect()
}
