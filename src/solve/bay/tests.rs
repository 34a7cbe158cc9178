use std::cell::Cell;
use std::path::Path;

use super::plain_search::{best_rank, generated, replay, small_bays, with_crane};
use super::portfolio::PortfolioSettings;
use super::solve::solve_with;
use super::*;
use crate::files::read_block_json;
use crate::model::plan::BayStatus;
use crate::model::yard::{Block, Container, Layout, Recipe, Rules, Timing};
use crate::solve::effort::SLICE;

/// With a short opening, bays that are small enough to check are split into runners too.
pub(super) fn early_split() -> PortfolioSettings {
    PortfolioSettings { opening: SLICE, ..PortfolioSettings::default() }
}

/// One bay that outlasts the opening, and in which some subproblems are exhausted long before the proof.
pub fn uneven_block() -> Block {
    read_block_json(include_str!("../../../tests/data/threads-stall.json")).unwrap().block
}

/// Solves, stopping at the given call of the stop rules, and checks everything that is reported on the way.
fn solved(problem: &BayProblem, calls: usize) -> BaySolution {
    let (asked, mut reports) = (Cell::new(0), Vec::<BaySolution>::new());
    let stop = || asked.replace(asked.get() + 1) >= calls;
    let solution = solve_with(problem, 1, &early_split(), &stop, &mut |report| reports.push(report.clone()));
    let (start, rules) = (&problem.layout, problem.rules);
    for report in &reports {
        let end = replay(problem, &report.moves);
        assert_eq!((report.status.is_sorted(), report.work), (end.is_sorted(rules), problem.work(&report.moves)));
        assert!(end.blocking() <= start.blocking() && end.is_segregated(rules) >= start.is_segregated(rules));
        assert!(!solution.status.is_sorted() || report.lower_bound <= solution.lower_bound);
    }
    assert!(reports.is_sorted_by(|earlier, later| later.rank() <= earlier.rank()));
    assert_eq!((reports.first(), reports.last()), (Some(&first_solution(problem)), Some(&solution)));
    solution
}

fn proven(problem: &BayProblem) -> BaySolution {
    let solution = solved(problem, 1_000_000);
    assert!(matches!(solution.status, BayStatus::Optimal | BayStatus::Unsortable), "{problem:?}");
    solution
}

#[test]
fn small_bays_get_the_best_plan_there_is_sortable_or_not() {
    let by_time = small_bays(8, 10, 6).map(with_crane);
    for problem in small_bays(7, 20, 6).chain(by_time) {
        assert_eq!(proven(&problem).rank(), best_rank(&problem), "{problem:?}");
    }
}

#[test]
fn every_reference_optimum_is_matched_and_proven() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/bays");
    let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
    let optima = read("optima.csv");
    let rows: Vec<Vec<&str>> = optima.lines().skip(1).map(|line| line.split(',').collect()).collect();
    assert_eq!(rows.len(), 420);
    for rows in rows.chunk_by(|one, next| one[0] == next[0]) {
        let block = read_block_json(&read(rows[0][0])).unwrap().block;
        for row in rows {
            let bay = &block.bays[block.bay_index(row[1].parse().unwrap()).unwrap()];
            let solution = proven(&BayProblem::new(&block, bay.layout().unwrap()));
            assert_eq!(solution.status == BayStatus::Unsortable, row[2] == "unsortable", "{row:?}");
            match row[2] {
                "optimal" => assert_eq!(solution.moves.len().to_string(), row[3], "{row:?}"),
                "at-least" => assert!(solution.moves.len() >= row[3].parse().unwrap(), "{row:?}"),
                _ => {}
            }
        }
    }
}

#[test]
fn crane_motion_is_never_slower_than_the_fewest_moves_and_often_quicker() {
    let mut quicker = 0;
    for problem in generated(Recipe { bays: 10, stacks: 6, ..Recipe::default() }) {
        let timed =
            BayProblem { timing: Timing { crane: Some(Default::default()), ..problem.timing }, ..problem.clone() };
        let (fewest, quickest) = (timed.work(&proven(&problem).moves), proven(&timed).work);
        assert!(quickest <= fewest);
        quicker += usize::from(quickest < fewest);
    }
    assert!(quicker >= 3, "{quicker}");
}

#[test]
fn a_stopped_search_has_run_the_start_of_the_same_course() {
    let recipe = Recipe { bays: 1, stacks: 6, max_tiers: 8, fill: 0.75, rules: Rules::CLASSIC, ..Recipe::default() };
    let problem = &generated(recipe)[0];
    let course = |calls| {
        let (asked, mut reports) = (Cell::new(0), Vec::new());
        let stop = || asked.replace(asked.get() + 1) >= calls;
        solve_with(problem, 5, &early_split(), &stop, &mut |report| reports.push(report.clone()));
        reports
    };
    let (mut short, long) = (course(10), course(40));
    // The last report may be whatever the heuristic had in hand when it was stopped.
    short.pop();
    assert!(!short.is_empty() && long.starts_with(&short));
}

#[test]
fn the_largest_bays_get_a_plan_and_stop_when_asked() {
    for rules in Rules::all().step_by(2) {
        let problem = generated(Recipe { bays: 1, stacks: 32, max_tiers: 16, rules, ..Recipe::default() }).remove(0);
        for problem in [problem.clone(), with_crane(problem)] {
            assert!(lower_bound_moves(&problem) >= problem.layout.blocking());
            assert_ne!(solved(&problem, 3).status, BayStatus::Optimal);
        }
    }
}

#[test]
fn a_bay_with_too_many_targets_is_freed_of_blocking_containers_and_left() {
    let mut layout = Layout::from_orders(&[[1, 2, 3], [4, 5, 6], [9, 8, 7], [12, 11, 10], [15, 14, 13], [16, 18, 17]]);
    layout.stacks.resize(8, Default::default());
    layout.stacks[7].containers.push(Container::numbered(0));
    let problem = BayProblem { layout, max_tiers: 4, rules: Rules::PAPER, timing: Timing::default() };
    assert_eq!(first_solution(&problem).status, BayStatus::Unsortable);
    let unsegregated =
        BayProblem { rules: Rules { clearance: Rules::PAPER.clearance, ..Rules::CLASSIC }, ..problem.clone() };
    let solution = solve(&problem, 1, &|| false, &mut |_| {});
    assert_eq!(solution.rank(), (true, 0, proven(&unsegregated).work));
}
