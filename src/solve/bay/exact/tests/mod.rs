//! Each bound, pruning rule and search against exhaustive search.

mod air;

use super::futile::Futile;
use super::state::{LabelledMove, State};
use super::time_bound::TimeBound;
use super::*;
use crate::model::random::{Rng, below, rng};
use crate::model::yard::{Clearance, Layout, Move, Rank, Recipe, Rules, Segregation, Time, Timing};
use crate::solve::bay::plain_search::{self, Position, best_rank, generated, has_plan, replay, with_crane};
use crate::solve::bay::skyline::TRUCK;
use crate::solve::bay::{BayProblem, solve};
use crate::solve::effort::{Halted, MICROSECOND, Meter};

/// The searches are handed simplified bays. That this loses no plan is tested on the whole solver.
fn small_bays(seed: u64, count: usize, most_containers: usize) -> impl Iterator<Item = BayProblem> {
    plain_search::small_bays(seed, count, most_containers).map(|problem| problem.simplified())
}

fn unhalted<T>(search: impl FnOnce(&mut Meter) -> Result<T, Halted>) -> T {
    search(&mut Meter::new(|| false)).unwrap()
}

fn first_plan_within(search: &mut FewestMoves, most: usize) -> Option<Vec<Move>> {
    std::iter::from_fn(|| (search.threshold <= most).then(|| search.advance(&|| false).unwrap())).flatten().next()
}

fn fewest_moves(problem: &BayProblem) -> Option<usize> {
    let (unsorted, _, work) = best_rank(problem);
    (!unsorted).then_some((work.millis() / problem.timing.per_move.millis()) as usize)
}

/// The start of the bay with random floors, as the searches hold it and as the exhaustive search does.
fn random_floors(problem: &BayProblem, rng: &mut Rng) -> (State, Position) {
    let (mut state, mut position) = (floors::highest(problem, true), Position::start(problem));
    for stack in state.stacks.unlocked() & !state.floors.lane {
        while state.floor(stack) > state.stacks.fixed_height(stack) && below(rng, 4) == 0 {
            state.loosen(stack);
        }
        position.floors[stack - state.floors.first_stack()] = state.floor(stack);
    }
    (state, position)
}

fn steps(state: &State) -> Vec<LabelledMove> {
    let mut steps = Vec::new();
    for from in state.unfinished {
        let legal = state.stacks.destinations(from);
        let floors = legal & state.settling_places(from);
        steps.extend(legal.into_iter().map(|to| LabelledMove::new(from, to, true)));
        let floors = floors.into_iter().chain(state.stacks.truck_for(from));
        steps.extend(floors.map(|to| LabelledMove::new(from, to, false)));
    }
    steps
}

/// Calls `visit` on the first few states of a random walk.
fn walk(problem: &BayProblem, rng: &mut Rng, mut visit: impl FnMut(&State, &Position)) {
    let (mut state, mut position) = random_floors(problem, rng);
    for _ in 0..3 {
        visit(&state, &position);
        let steps = steps(&state);
        let Some(&step) = steps.get(below(rng, steps.len().max(1))) else { return };
        state.apply(step);
        position = position.after(state.as_move(step), !step.parks);
    }
}

#[test]
fn the_root_bound_and_iterative_deepening_agree_with_exhaustive_search() {
    let (mut counted_out, mut tight, mut short) = (0, 0, 0);
    for problem in small_bays(1, 40, 6) {
        let (bound, optimum) = (root_bound(&problem), fewest_moves(&problem));
        counted_out += usize::from(bound.is_none());
        let Some(optimum) = optimum else { continue };
        assert!(bound.is_some_and(|bound| bound <= optimum), "{problem:?}");
        *(if bound == Some(optimum) { &mut tight } else { &mut short }) += 1;
        let plan = first_plan_within(&mut FewestMoves::new(&problem, 0, 0), optimum);
        let plan = plan.unwrap_or_else(|| panic!("the optimum was pruned: {problem:?}"));
        assert_eq!(plan.len(), optimum);
        assert!(replay(&problem, &plan).is_sorted(problem.rules));
    }
    assert!(counted_out > 20 && tight > 100 && short > 10, "{counted_out} {tight} {short}");
}

#[test]
fn no_plan_has_fewer_parkings_than_the_bound_or_less_room() {
    let (rng, mut refuted) = (&mut rng(2), 0);
    for problem in small_bays(2, 30, 7) {
        walk(&problem, rng, |state, position| {
            let too_few = |&allowed: &usize| !state.has_room() || !parkings::may_suffice(state, allowed, &mut 0);
            if let Some(allowed) = (0..3).rev().find(too_few) {
                refuted += 1;
                let allowance = problem.timing.per_move * (state.loose + allowed) as i64;
                assert!(!has_plan(&problem, position, allowance), "{problem:?} {position:?}");
            }
        });
    }
    assert!(refuted > 300, "{refuted}");
}

#[test]
fn no_choice_of_floors_parks_less_than_any_floors_would() {
    let (rng, mut refuted) = (&mut rng(10), 0);
    for problem in small_bays(10, 30, 7) {
        let Some(too_few) = parkings::for_any_floors(&floors::highest(&problem, true)).checked_sub(1) else { continue };
        let (state, position) = random_floors(&problem, rng);
        refuted += 1;
        assert!(
            !has_plan(&problem, &position, problem.timing.per_move * (state.loose + too_few) as i64),
            "{problem:?}"
        );
    }
    assert!(refuted > 30, "{refuted}");
}

#[test]
fn every_choice_of_floors_with_room_is_listed_once() {
    for problem in small_bays(11, 10, 7) {
        let mut state = floors::highest(&problem, true);
        let (highest, frozen, most_loose) = (floors::heights(&state), state.stacks.frozen_heights(), state.loose + 3);
        let mut listed = Vec::new();
        unhalted(|meter| {
            floors::each(&state, most_loose, meter, &mut |state, _| {
                listed.push(floors::heights(state));
                Ok(())
            })
        });
        let mut all = vec![highest];
        for stack in state.stacks.unlocked() {
            let lowered = |floors: floors::Floors| {
                (frozen[stack].min(highest[stack])..=highest[stack])
                    .map(move |floor| std::array::from_fn(|other| if other == stack { floor } else { floors[other] }))
            };
            all = all.into_iter().flat_map(lowered).collect();
        }
        all.retain(|choice| {
            floors::set(&mut state, choice);
            state.loose <= most_loose && state.has_room()
        });
        listed.sort_unstable();
        assert_eq!(listed, all, "{problem:?}");
    }
}

#[test]
fn a_floor_that_is_looser_than_a_useless_one_is_useless_too() {
    let (rng, mut compared) = (&mut rng(12), 0);
    let free =
        |problem: BayProblem| BayProblem { rules: Rules { clearance: Clearance::None, ..problem.rules }, ..problem };
    for problem in small_bays(12, 40, 7).map(free) {
        let (by_position, position) = random_floors(&problem, rng);
        let mut state = State::new(&problem, false);
        floors::set(&mut state, &floors::heights(&by_position));
        let allowance = problem.timing.per_move * (state.loose + below(rng, 2)) as i64 - problem.timing.per_move;
        let leads_on = |from, to| {
            has_plan(&problem, &position.after(state.as_move(LabelledMove::new(from, to, false)), true), allowance)
        };
        for (from, to) in
            steps(&state).into_iter().filter(|step| !step.parks).map(LabelledMove::ends).filter(|&(_, to)| to != TRUCK)
        {
            for looser in state.looser_floors(to, Rank::MAX) & state.settling_places(from) {
                compared += 1;
                assert!(leads_on(from, to) || !leads_on(from, looser), "{problem:?} {position:?}");
            }
        }
    }
    assert!(compared > 30, "{compared}");
}

#[test]
fn sending_a_container_at_once_loses_no_plan() {
    let (rng, mut sent) = (&mut rng(13), 0);
    for problem in plain_search::sending_bays(13, 60, 6).map(|problem| problem.simplified()) {
        walk(&problem, rng, |state, position| {
            let Some(from) = state.to_send_at_once() else { return };
            let after = position.after(state.as_move(LabelledMove::sending(from)), true);
            let time = |moves: usize| problem.timing.per_move * moves as i64;
            if let Some(moves) = (state.loose..state.loose + 2).find(|&moves| has_plan(&problem, position, time(moves)))
            {
                sent += 1;
                assert!(has_plan(&problem, &after, time(moves - 1)), "{problem:?} {position:?}");
            }
        });
    }
    assert!(sent > 100, "{sent}");
}

#[test]
fn no_plan_is_quicker_than_the_time_bound() {
    let (rng, mut met) = (&mut rng(3), 0);
    for problem in small_bays(3, 20, 5).map(with_crane) {
        let mut bound = TimeBound::new(Costs::new(&problem));
        walk(&problem, rng, |state, position| {
            if state.has_room() {
                let parkings = (0..2).take_while(|&allowed| !parkings::may_suffice(state, allowed, &mut 0)).count();
                let unparked =
                    bound.carrying(state, state.floors.column(position.trolley)) + bound.settling(state, &mut 0);
                let least = Time::from_millis((unparked + parkings as u64 * bound.parking) as i64);
                assert!(!has_plan(&problem, position, least - Time::from_millis(1)), "{problem:?} {position:?}");
                met += usize::from(state.loose > 0 && has_plan(&problem, position, least));
            }
        });
    }
    assert!(met > 10, "{met}");
}

/// Walks with the moves of an optimal plan to spend, and tells `Futile` only what exhaustive search has refuted.
#[test]
fn a_step_handed_down_as_futile_is_in_no_optimal_plan() {
    let (rng, mut handed_down) = (&mut rng(4), 0);
    for problem in small_bays(4, 25, 6) {
        let Some(optimum) = fewest_moves(&problem).filter(|&moves| moves <= 7) else { continue };
        let allowance = problem.timing.per_move * optimum as i64;
        let mut starts = (0..10).map(|_| random_floors(&problem, rng));
        let Some((mut state, mut position)) = starts.find(|(_, start)| has_plan(&problem, start, allowance)) else {
            continue;
        };
        let mut futile = Futile::default();
        for left in (0..optimum as i64).rev() {
            let mut useful = Vec::new();
            for step in steps(&state) {
                let (from, to) = step.ends();
                futile.add_detours(&state.stacks, from, state.stacks.destinations(from));
                let is_futile = to != TRUCK && futile.destinations(from, step.parks).has(to);
                handed_down += usize::from(is_futile);
                if has_plan(&problem, &position.after(state.as_move(step), !step.parks), problem.timing.per_move * left)
                {
                    assert!(!is_futile, "{problem:?} {position:?} {step:?}");
                    useful.push(step);
                } else if to != TRUCK {
                    futile.add(from, step.parks, StackSet::only(to));
                }
            }
            let Some(&step) = useful.get(below(rng, useful.len().max(1))) else { break };
            futile.clone().after(&state.stacks, step, &mut futile);
            state.apply(step);
            position = position.after(state.as_move(step), !step.parks);
        }
    }
    assert!(handed_down > 100, "{handed_down}");
}

#[test]
fn the_least_time_search_agrees_with_exhaustive_search() {
    for problem in small_bays(5, 15, 6).map(with_crane) {
        let (false, _, optimum) = best_rank(&problem) else { continue };
        let mut search = LeastTime::new(&problem);
        if optimum > Time::ZERO {
            let too_soon = optimum - Time::from_millis(1);
            assert_eq!(unhalted(|meter| search.plan_within(too_soon, meter)), None, "{problem:?}");
        }
        let plan = unhalted(|meter| search.plan_within(optimum, meter));
        let plan = plan.unwrap_or_else(|| panic!("the optimum was pruned: {problem:?}"));
        assert_eq!(problem.work(&plan), optimum, "{problem:?}");
        assert!(replay(&problem, &plan).is_sorted(problem.rules));
    }
}

/// Bays too large for exhaustive search, where the table matters: what it holds must not change the answer.
#[test]
fn the_least_time_is_the_same_with_an_empty_table_and_a_used_one() {
    for problem in generated(Recipe { bays: 60, stacks: 5, fill: 0.5, rules: Rules::CLASSIC, ..Recipe::default() }) {
        let problem = with_crane(problem);
        let least = solve(&problem, 0, &|| false, &mut |_| {}).work;
        let quicker = |limit| unhalted(|meter| LeastTime::new(&problem).plan_within(limit, meter));
        assert!(least == Time::ZERO || quicker(least - Time::from_millis(1)).is_none(), "{problem:?}");
        assert!(quicker(least).is_some(), "{problem:?}");
    }
}

#[test]
fn stacks_trade_places_in_the_key_only_where_their_order_does_not_matter() {
    for rules in Rules::all() {
        let key = |stacks: [&[u32]; 3], by_position| {
            let layout = Layout::from_orders(&stacks);
            State::new(&BayProblem { layout, max_tiers: 3, rules, timing: Timing::default() }, by_position).key()
        };
        let (start, mirrored, swapped) =
            ([&[1, 2][..], &[0], &[3]], [&[3][..], &[0], &[1, 2]], [&[0][..], &[1, 2], &[3]]);
        let is_free = rules.clearance == Clearance::None;
        assert_eq!(key(start, false) == key(mirrored, false), is_free);
        assert_eq!(key(start, false) == key(swapped, false), is_free && rules.segregation != Segregation::OddEven);
        assert_ne!(key(start, true), key(mirrored, true));
    }
}

#[test]
fn the_survey_of_reachable_layouts_finds_the_best_plan() {
    for problem in small_bays(6, 8, 6).flat_map(|problem| [problem.clone(), with_crane(problem)]) {
        let mut reachable = Reachable::new(&problem);
        while reachable.advance(MICROSECOND) != Survey::Complete {}
        let plan = reachable.best_plan();
        replay(&problem, &plan);
        assert_eq!(problem.solution(plan, Time::ZERO).rank(), best_rank(&problem), "{problem:?}");
    }
}

#[test]
fn polishing_removes_a_detour_and_keeps_the_bay_sorted() {
    let layout = Layout::from_orders(&[vec![1, 2], vec![], vec![], vec![], vec![], vec![3, 4]]);
    let problem = with_crane(BayProblem { layout, max_tiers: 3, rules: Rules::CLASSIC, timing: Timing::default() });
    let wasteful = [(5, 2), (2, 1), (0, 4)].map(|(from, to)| Move { from, to });
    let polished = Polisher::new(&problem, &wasteful, 1).advance(1000 * MICROSECOND).unwrap();
    assert!(replay(&problem, &polished).is_sorted(problem.rules));
    assert_eq!(polished.len(), 2);
    assert!(problem.work(&polished) < problem.work(&[Move { from: 5, to: 1 }, Move { from: 0, to: 4 }]));
}

#[test]
fn a_wall_that_nothing_passes_is_counted_with() {
    // Stack 1 must lose its top container, and there is no other stack on its side.
    let mut layout = Layout::from_orders(&[vec![1, 2], vec![5, 5], vec![], vec![]]);
    layout.stacks[1].locked = true;
    let bound = |clearance: &str| {
        let rules = Rules { clearance: clearance.parse().unwrap(), ..Rules::CLASSIC };
        root_bound(&BayProblem { layout: layout.clone(), max_tiers: 2, rules, timing: Timing::default() })
    };
    assert_eq!((bound("full-stack"), bound("source-height")), (None, Some(1)));
}
