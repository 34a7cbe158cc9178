use futures::executor::block_on;

use super::solving::{PATIENCE, SEED, bay_plan};
use super::*;
use crate::model::plan::BayStatus;
use crate::model::yard::{CraneMotion, Move, Recipe, Rules, generate};
use crate::runtime::Threads;
use crate::solve::bay::{self, BayProblem, BaySolution};
use crate::solve::paper;

pub(super) fn puzzle(slug: &str) -> BayProblem {
    BayChoice::from_slug(slug).unwrap().problem(&paper::table_2()).unwrap()
}

/// Solved to a proof, and checked.
pub(super) fn solved(problem: &BayProblem) -> BaySolution {
    let solution = bay::solve(problem, SEED, &|| false, &mut |_| {});
    bay_plan(problem, &solution).unwrap();
    solution
}

#[test]
fn the_puzzles_are_proven_and_graded_from_two_moves_up() {
    let solutions = PUZZLES.each_ref().map(|puzzle| solved(&puzzle.problem()));
    assert!(solutions.iter().all(|solution| solution.status == BayStatus::Optimal));
    assert_eq!(solutions.map(|solution| solution.moves.len()), [2, 3, 4, 5, 6, 7, 8, 10, 13, 16]);
}

#[test]
fn the_bound_chapter_opens_on_a_bay_whose_bound_is_met() {
    let Lesson::Bound(BayChoice::Puzzle(puzzle)) = Lesson::chapters()[2] else { panic!("it opens on a puzzle") };
    assert_eq!(Bound::new(&puzzle.problem()).total(), solved(&puzzle.problem()).moves.len());
}

#[test]
fn each_rule_adds_moves_to_the_bay_that_is_boxed_in() {
    let problem = puzzle("boxed-in");
    let fewest = |rules| solved(&BayProblem { rules, ..problem.clone() }).moves.len();
    let segregated = Rules { segregation: problem.rules.segregation, ..Rules::CLASSIC };
    assert!(fewest(Rules::CLASSIC) < fewest(segregated) && fewest(segregated) < fewest(problem.rules));
    let bound = Bound::new(&problem);
    assert!(0 < bound.blocking() && bound.blocking() < bound.must_move().count());
    assert!(bound.stranded().unwrap().walled_in);
}

#[test]
fn a_bay_of_the_open_block_is_a_puzzle_in_moves_whatever_its_crane() {
    let mut block = generate(&Recipe::default()).unwrap();
    block.timing.crane = Some(CraneMotion::default());
    let problem = BayChoice::Open(7).problem(&block).unwrap();
    assert_eq!((Some(&problem.layout), problem.timing.crane), (block.bays[6].layout(), None));
    assert_eq!(BayChoice::Open(31).problem(&block), None);
    assert_eq!(BayChoice::Open(1).problem(&paper::table_2()), None);
}

#[test]
fn a_worker_answers_with_the_solution_and_its_bound() {
    let answer = block_on(ask_bay(&Threads::new(Some(1)).unwrap(), puzzle("make-room"), PATIENCE)).unwrap();
    assert_eq!(answer.solution, solved(&puzzle("make-room")));
    assert!((2..=4).contains(&answer.root_bound));
}

#[test]
fn a_wrong_solution_is_not_passed_on() {
    let mut solution = solved(&puzzle("first-moves"));
    solution.moves[0] = Move { from: 2, to: 0 };
    assert!(bay_plan(&puzzle("first-moves"), &solution).unwrap_err().to_string().contains("stack 3 is empty"));
}

#[test]
fn the_first_run_of_each_search_improves_and_shows_every_operator() {
    for search in Search::ALL {
        let run = Run::new(search, search.first_seed(), &|| false).unwrap();
        let first_gains =
            || (1..12).map(|seed| Run::new(search, seed, &|| false).unwrap().next_improvement(0)).collect::<Vec<_>>();
        assert!(run.next_improvement(0).is_some_and(|generation| generation <= 5), "{search:?}: {:?}", first_gains());
        let best: Vec<_> = run.generations.iter().map(|(_, plan)| plan.schedule.makespan).collect();
        assert!(run.bound_is_met && best.is_sorted_by(|earlier, later| earlier >= later), "{search:?}");
        assert!((run.lower_bound..best[0]).contains(best.last().unwrap()), "{search:?}: {best:?}");
        let operations = || run.generations.iter().flat_map(|(generation, _)| &generation.operations);
        for operator in search.operators() {
            assert!(operations().any(|operation| operation.operator == operator), "{operator:?}");
        }
        for operation in operations() {
            assert_eq!(operator_text(operation.operator).rows.len(), operation.before.len() + operation.after.len());
            assert_eq!(operation.after[0].first.len(), run.headings.len());
        }
    }
}
