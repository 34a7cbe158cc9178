//! Several workers against one, in a simulation that counts effort in place of time.

use super::worker::PortfolioWorker;
use super::*;
use crate::model::test_scale::seeds;
use crate::model::yard::{Recipe, Rules};
use crate::solve::bay::incumbent::Incumbent;
use crate::solve::bay::plain_search::{generated, small_bays};
use crate::solve::bay::tests::{early_split, uneven_block};
use crate::solve::bay::{BayProblem, BaySolution};
use crate::solve::effort::{Effort, SLICE};

/// For each worker, the time that it takes for a unit of effort.
type Slownesses<'a> = &'a [u64];

/// The solution, and the time from the end of the opening until the reports show that it has won. `None` if the
/// search ends in the opening, or takes longer than `most_time`.
fn simulate(
    problem: &BayProblem,
    settings: &PortfolioSettings,
    slownesses: Slownesses,
    most_time: Effort,
) -> Option<(BaySolution, Effort)> {
    let (problem, count) = (&problem.simplified(), slownesses.len());
    let mut listeners = vec![|_: &BaySolution| {}; count];
    let mut workers = Vec::new();
    for (index, listener) in listeners.iter_mut().enumerate() {
        let mut known = Incumbent::new(problem, 1, listener);
        let worker = PortfolioWorker::start(&mut known, problem, WorkerId { index, count }, settings, &|| false)?;
        workers.push((worker, known));
    }
    // For each worker that is still at work, when its last quantum ends.
    let mut ends: Vec<(Effort, usize)> = (0..count).map(|index| (0, index)).collect();
    let mut result = PortfolioResult::default();
    loop {
        ends.sort_by_key(|&end| std::cmp::Reverse(end));
        let (now, index) = ends.pop().expect("some worker is at work until the search is decided");
        let (worker, known) = &mut workers[index];
        if now > most_time {
            return None;
        }
        if let (solution, true) = result.add(worker.report(known), problem.timing.per_move) {
            return Some((solution, now));
        }
        let before = worker.effort();
        if worker.advance(known, &|| false) {
            ends.push((now + (worker.effort() - before) * slownesses[index], index));
        }
    }
}

/// Says whether the bay outlasts the opening and is proven on one worker within `most_effort`.
fn compare_with_one_worker(
    problem: &BayProblem,
    settings: &PortfolioSettings,
    most_effort: Effort,
    cases: &[Slownesses],
) -> bool {
    let Some((alone, effort)) = simulate(problem, settings, &[1], most_effort) else { return false };
    for slownesses in cases {
        // Twice what the slowest of them would take alone, and one quantum of a heuristic.
        let most_time = (2 * effort + 24 * SLICE) * slownesses.iter().max().unwrap();
        let solution = simulate(problem, settings, slownesses, most_time).map(|(solution, _)| solution);
        assert_eq!(solution.as_ref(), Some(&alone), "with slownesses {slownesses:?} on {problem:?}");
    }
    true
}

#[test]
fn several_workers_find_the_plan_of_one_and_never_take_much_longer() {
    let recipe =
        Recipe { bays: 30, stacks: 7, max_tiers: 6, fill: 0.64, target_share: 1.0, rules: Rules::CLASSIC, seed: 3 };
    let bays = (0..seeds(1)).flat_map(|more| generated(Recipe { seed: recipe.seed + more, ..recipe }));
    let cases: [Slownesses; 8] =
        [&[1; 2], &[1; 4], &[1; 5], &[3, 1], &[1, 3], &[1, 3, 3], &[3, 3, 3, 1], &[1, 2, 3, 1, 2, 3]];
    // The few bays that take far longer than the rest are passed over.
    let compared = bays.filter(|problem| compare_with_one_worker(problem, &early_split(), 100 * SLICE, &cases)).count();
    assert!(compared > 3, "{compared}");
}

#[test]
fn so_they_do_under_every_rule_and_on_bays_that_cannot_be_sorted() {
    let settings = PortfolioSettings { opening: 1, ..PortfolioSettings::default() };
    let cases: [Slownesses; 2] = [&[1, 3], &[3, 1, 1, 2, 1, 1]];
    let compared =
        small_bays(5, 5, 7).filter(|problem| compare_with_one_worker(problem, &settings, 20 * SLICE, &cases));
    assert!(compared.count() > 10);
}

#[test]
fn so_they_do_on_a_bay_where_some_workers_soon_have_nothing_left_to_do() {
    let block = uneven_block();
    let problem = BayProblem::new(&block, block.bays[0].layout().unwrap());
    assert!(compare_with_one_worker(&problem, &PortfolioSettings::default(), Effort::MAX, &[&[1; 4], &[3, 3, 1]]));
}
