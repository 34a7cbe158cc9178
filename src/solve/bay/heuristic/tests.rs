use std::cell::Cell;
use std::collections::HashSet;

use rand::seq::SliceRandom;

use super::*;
use crate::model::random::{Rng, below, rng};
use crate::model::test_scale::cases;
use crate::model::yard::{Clearance, Container, Layout, Length, Recipe, Rules, Segregation, Timing};
use crate::solve::bay::plain_search::{self, alike_bays, best_rank, replay, with_cargo};
use crate::solve::effort::MICROSECOND;

const NEVER: Stop = &|| false;

fn bay(stacks: &[&[u32]], max_tiers: usize, rules: Rules) -> BayProblem {
    BayProblem { layout: Layout::from_orders(stacks), max_tiers, rules, timing: Timing::default() }
}

/// Segregated bays with no ties.
pub(super) fn generated(bays: usize, stacks: usize, max_tiers: usize, fill: f64, rules: Rules) -> Vec<BayProblem> {
    plain_search::generated(Recipe { bays, stacks, max_tiers, fill, rules, ..Recipe::default() })
}

/// The same containers in the same slots, shuffled without regard to kind, and tied in threes.
fn jumbled(mut problem: BayProblem, rng: &mut Rng) -> BayProblem {
    let mut orders: Vec<u32> = problem.layout.containers().map(|one| one.order.unwrap_or(0).div_ceil(3)).collect();
    orders.shuffle(rng);
    let slots = problem.layout.stacks.iter_mut().flat_map(|stack| &mut stack.containers);
    slots.zip(orders).for_each(|(slot, order)| *slot = Container::numbered(order));
    problem
}

/// Replays a plan and checks the no-worse rule. Smaller is better.
fn checked(problem: &BayProblem, moves: &[Move]) -> (bool, usize, usize) {
    let (start, end, rules) = (&problem.layout, replay(problem, moves), problem.rules);
    assert!(end.blocking() <= start.blocking(), "{problem:?}");
    assert!(end.is_segregated(rules) || !start.is_segregated(rules), "{problem:?}");
    (!end.is_sorted(rules), end.blocking(), moves.len())
}

/// The last plan of so many calls, each of which must beat the one before.
fn improved(problem: &BayProblem, calls: usize, micros: u64) -> Vec<Move> {
    let mut improver = Improver::new(problem, 1);
    let mut plans: Vec<_> = (0..calls).filter_map(|_| improver.advance(micros * MICROSECOND, 0, NEVER)).collect();
    let grades: Vec<_> = plans.iter().map(|plan| checked(problem, plan)).collect();
    assert!(grades.is_sorted_by(|earlier, later| later < earlier), "{problem:?}");
    plans.pop().unwrap()
}

#[test]
fn small_bays_nearly_always_get_the_best_plan_there_is() {
    let (mut sortable, mut sorted_at_once, mut best_found, mut worse) = (0, 0, 0, 0);
    for problem in alike_bays(31, 20, 7) {
        let (unsortable, blocking, work) = best_rank(&problem);
        let moves = improved(&problem, 3, 1000);
        let (unsorted, left, _) = checked(&problem, &moves);
        assert!((unsorted, left) >= (unsortable, blocking), "{problem:?}");
        worse += usize::from((unsorted, left) > (unsortable, blocking));
        sortable += usize::from(!unsortable);
        sorted_at_once += usize::from(!checked(&problem, &first_plan(&problem)).0);
        best_found += usize::from(problem.work(&moves) == work);
    }
    assert!(worse * 200 < cases(180), "{worse} leave more blocking than they need");
    assert!(sortable > 50 && sorted_at_once * 100 >= sortable * 95, "{sorted_at_once} of {sortable}");
    assert!(best_found >= cases(170), "{best_found} of {}", cases(180));
}

#[test]
fn the_first_plan_sorts_crowded_bays_of_real_sizes_under_every_rule() {
    let rng = &mut rng(5);
    for rules in Rules::all() {
        for (stacks, tiers, fill) in [(6, 4, 0.7), (8, 4, 0.8), (10, 6, 0.8), (16, 5, 0.85)] {
            for problem in generated(3, stacks, tiers, fill, rules) {
                for problem in [problem.clone(), jumbled(problem, rng)] {
                    let has_room = problem.layout.containers().count() + 2 * tiers <= stacks * tiers;
                    assert!(!checked(&problem, &first_plan(&problem)).0 || !has_room, "{problem:?}");
                }
            }
        }
    }
}

#[test]
fn a_lane_as_high_as_a_stack_sorts_a_bay_that_is_nearly_or_wholly_full() {
    for (stacks, tiers, fill) in [(7, 5, 0.85), (7, 5, 1.0), (12, 6, 0.97), (31, 4, 1.0)] {
        for problem in generated(4, stacks, tiers, fill, Rules { lane: tiers, ..Rules::CLASSIC }) {
            assert!(!checked(&problem, &improved(&problem, 3, 10_000)).0, "{problem:?}");
        }
    }
}

#[test]
fn sending_away_sorts_a_bay_that_is_wholly_full_with_few_moves_to_spare() {
    let rng = &mut rng(9);
    for rules in Rules::all().filter(|rules| rules.clearance == Clearance::None) {
        for (stacks, tiers) in [(7, 5), (12, 6), (32, 8)] {
            let mut problem = jumbled(generated(1, stacks, tiers, 1.0, Rules::CLASSIC).remove(0), rng);
            problem.rules = Rules { send_away: true, ..rules };
            for container in problem.layout.stacks.iter_mut().flat_map(|stack| &mut stack.containers) {
                container.order = container.order.filter(|_| below(rng, 3) > 0);
            }
            let (unsorted, _, moves) = checked(&problem, &improved(&problem, 3, 10_000));
            assert!(!unsorted && moves <= 3 * stacks * tiers / 2, "{moves} moves: {problem:?}");
        }
    }
}

#[test]
fn the_widest_and_the_tallest_bays_are_sorted_under_every_rule() {
    let rng = &mut rng(6);
    for rules in Rules::all() {
        for (stacks, tiers, fill) in [(32, 16, 0.85), (32, 3, 0.85), (6, 16, 0.65)] {
            let problem = jumbled(generated(1, stacks, tiers, fill, rules).remove(0), rng);
            assert!(!checked(&problem, &first_plan(&problem)).0, "{stacks} by {tiers} under {rules:?}");
        }
    }
}

#[test]
fn any_bay_gets_legal_plans_that_leave_it_no_worse() {
    let rng = &mut rng(7);
    for (round, rules) in (0..20).flat_map(|round| Rules::all().map(move |rules| (round, rules))) {
        let (stacks, tiers, fill) = (1 + below(rng, 14), 1 + below(rng, 8), [0.0, 0.5, 0.8, 0.95, 1.0][below(rng, 5)]);
        let mut problem = generated(1, stacks, tiers, fill, rules).remove(0);
        if below(rng, 2) == 0 {
            problem = jumbled(problem, rng);
        }
        problem.layout.stacks.iter_mut().for_each(|stack| stack.locked = below(rng, 8) == 0);
        problem.rules.lane = if round % 3 == 0 { 1 + below(rng, 6) } else { 0 };
        if round >= 12 {
            problem = with_cargo(problem, rng);
        }
        let full = improved(&problem, 4, 2000);
        let parts: Vec<_> = partial_plans(&problem, &full, NEVER).iter().map(|plan| checked(&problem, plan)).collect();
        assert!(parts.is_sorted_by(|shorter, longer| longer.1 < shorter.1 && longer.2 > shorter.2), "{problem:?}");
        let (last, whole) = (parts[parts.len() - 1], checked(&problem, &full));
        assert!(parts[0].2 == 0 && last.1 <= whole.1 && last.2 <= whole.2, "{problem:?}");
    }
}

#[test]
fn a_step_is_built_to_cross_a_locked_stack() {
    // Only from tier 3 can container 2 pass the locked stack, and nothing on its side is that high.
    let rules = Rules { segregation: Segregation::None, clearance: Clearance::SourceHeight, ..Rules::CLASSIC };
    let mut problem = bay(&[&[1, 2], &[3, 4], &[9, 9, 9], &[]], 3, rules);
    problem.layout.stacks[2].locked = true;
    assert!(!checked(&problem, &first_plan(&problem)).0);
}

#[test]
fn a_bay_that_cannot_be_segregated_still_loses_its_blocking_containers() {
    // Five targets do not fit in the two odd stacks.
    let problem = bay(&[&[1, 2], &[3, 4], &[5], &[]], 2, Rules::PAPER);
    let (unsorted, blocking, _) = checked(&problem, &first_plan(&problem));
    assert_eq!((unsorted, blocking), (true, 0));
}

#[test]
fn a_plan_that_ends_segregated_by_chance_counts_as_sorted() {
    let problem = bay(&[&[1, 2, 0], &[0], &[6, 6, 0]], 3, Rules::PAPER);
    assert!(!checked(&problem, &improved(&problem, 3, 1000)).0);
}

#[test]
fn effort_shortens_the_first_plan_under_every_rule() {
    let (mut before, mut after) = (0, 0);
    for rules in Rules::all() {
        let problem = jumbled(generated(1, 10, 6, 0.75, rules).remove(0), &mut rng(8));
        let (first, later) = (first_plan(&problem).len(), improved(&problem, 4, 10_000).len());
        assert!(later < first, "{first} became {later} under {rules:?}");
        (before, after) = (before + first, after + later);
    }
    assert!(after * 5 <= before * 4, "{before} became {after}");
}

#[test]
fn the_course_does_not_depend_on_how_effort_is_sliced() {
    for rules in [Rules::PAPER, Rules::CLASSIC] {
        let problem = jumbled(generated(1, 10, 6, 0.8, rules).remove(0), &mut rng(9));
        assert_eq!(improved(&problem, 1, 20_000), improved(&problem, 400, 50));
    }
}

#[test]
fn a_call_ends_when_told_to_stop_or_when_the_bound_is_met() {
    let problem = generated(1, 10, 6, 0.8, Rules::CLASSIC).remove(0);
    let asked = Cell::new(0);
    let plan = Improver::new(&problem, 1).advance(u64::MAX, 0, &|| asked.replace(asked.get() + 1) == 3).unwrap();
    assert_eq!(asked.get(), 4);
    assert_eq!(Improver::new(&problem, 1).advance(u64::MAX, plan.len(), NEVER), Some(plan));
}

/// The fewest blocking containers after at most 0, 1, ... `depth` moves, by breadth-first search.
fn fewest_blocking(problem: &BayProblem, depth: usize) -> Vec<usize> {
    let (mut layouts, mut fewest) = (HashSet::from([problem.layout.clone()]), vec![problem.layout.blocking()]);
    for _ in 0..depth {
        for layout in layouts.clone() {
            layouts.extend(layout.legal_moves(problem.max_tiers, problem.rules).map(|step| layout.after(&[step])));
        }
        let segregated = layouts.iter().filter(|layout| layout.is_segregated(problem.rules));
        fewest.extend(segregated.map(Layout::blocking).min());
    }
    fewest
}

#[test]
fn short_partial_plans_are_the_best_there_are_and_beat_prefixes() {
    let mut gains = 0;
    for problem in Rules::all().flat_map(|rules| generated(2, 6, 4, 0.7, rules)) {
        let full = improved(&problem, 1, 2000);
        let parts = partial_plans(&problem, &full, NEVER);
        for (moves, fewest) in fewest_blocking(&problem, full.len().min(3)).into_iter().enumerate() {
            let part = parts.iter().rfind(|part| part.len() <= moves).unwrap();
            assert_eq!(checked(&problem, part).1, fewest, "{moves} moves in {problem:?}");
            gains += usize::from(fewest < problem.layout.after(&full[..moves]).blocking());
        }
    }
    assert!(gains >= 10, "{gains}");
}

#[test]
fn partial_plans_fall_back_on_prefixes_when_stopped() {
    let problem = generated(1, 8, 5, 0.6, Rules::CLASSIC).remove(0);
    let full = first_plan(&problem);
    let parts = partial_plans(&problem, &full, &|| true);
    assert!(parts.len() > 2 && parts.iter().all(|part| full.starts_with(part)));
    assert_eq!(parts.last(), Some(&full));
}

#[test]
fn small_restricted_bays_nearly_always_lose_as_many_blocking_containers_as_they_can() {
    let cargo_rng = &mut rng(32);
    let mut worse = 0;
    for problem in alike_bays(32, 20, 7).map(|problem| with_cargo(problem, cargo_rng)) {
        let (unsortable, blocking, _) = best_rank(&problem);
        let (unsorted, left, _) = checked(&problem, &improved(&problem, 3, 2000));
        assert!((unsorted, left) >= (unsortable, blocking), "{problem:?}");
        worse += usize::from((unsorted, left) > (unsortable, blocking));
    }
    assert!(worse <= cases(5), "{worse} of {}", cases(180));
}

#[test]
fn the_first_plan_sorts_roomy_bays_with_two_lengths_and_special_cargo() {
    for mut problem in generated(30, 10, 6, 0.5, Rules::CLASSIC) {
        for (index, stack) in problem.layout.stacks.iter_mut().enumerate() {
            let length = if index % 2 == 0 { Length::Feet20 } else { Length::Feet40 };
            stack.containers.iter_mut().for_each(|container| container.length = Some(length));
            stack.containers.iter_mut().take(usize::from(index == 3)).for_each(|lowest| lowest.made_up = true);
        }
        problem.layout.stacks.resize(12, Default::default());
        assert!(!checked(&problem, &first_plan(&problem)).0, "{problem:?}");
    }
}

#[test]
fn a_lane_never_brings_two_lengths_together() {
    let mut problem = bay(&[&[2, 3], &[0], &[5], &[2, 4, 0]], 3, Rules { lane: 3, ..Rules::PAPER });
    for (stack, length) in
        problem.layout.stacks.iter_mut().zip([Length::Feet40, Length::Feet20, Length::Feet20, Length::Feet45])
    {
        stack.containers.iter_mut().for_each(|container| container.length = Some(length));
    }
    let cargo_rng = &mut rng(33);
    let others = alike_bays(33, 4, 8).map(|other| with_cargo(other, cargo_rng).with_lane(2));
    for problem in others.chain([problem]) {
        improved(&problem, 10, 2000);
    }
}
