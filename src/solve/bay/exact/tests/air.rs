//! The search with parking in the air, against the real exhaustive search and against its own.

use super::*;
use crate::model::test_scale::seeds;
use crate::solve::bay::exact::air::AirSearch;
use crate::solve::bay::exact::dive_context::DiveContext;
use crate::solve::bay::exact::table::RefutedStates;
use crate::solve::bay::stacks::RankedContainer;
use crate::solve::effort::Effort;
use std::collections::HashSet;

fn may_suffice_in_the_air(state: &State, allowed: usize) -> bool {
    let (table, meter) = (&mut RefutedStates::new(), &mut Meter::new(|| false));
    let context = &mut DiveContext { table, rng: &mut rng(0), meter, ends: Effort::MAX, judged: &mut 0 };
    state.has_room() && AirSearch::new(state).may_suffice(&mut state.clone(), allowed, context)
}

#[test]
fn no_plan_has_fewer_parkings_than_one_in_the_air() {
    let (rng, mut refuted) = (&mut rng(13), 0);
    for problem in small_bays(13, 30, 7).filter(|problem| !problem.has_misfits() && !problem.rules.send_away) {
        walk(&problem, rng, |state, position| {
            if let Some(allowed) =
                (0..4).rev().find(|&allowed| state.has_room() && !may_suffice_in_the_air(state, allowed))
            {
                refuted += 1;
                let allowance = problem.timing.per_move * (state.loose + allowed) as i64;
                assert!(!has_plan(&problem, position, allowance), "{problem:?} {position:?}");
            }
        });
    }
    assert!(refuted > 100, "{refuted}");
}

/// Tries every step of the easier problem, with no bound but room and no pruning rule.
fn has_plan_in_the_air(
    state: &mut State,
    aloft: &[RankedContainer],
    allowed: usize,
    seen: &mut HashSet<(u64, Vec<u64>, usize)>,
) -> bool {
    let mut in_order: Vec<u64> = aloft.iter().map(|container| container.bits()).collect();
    in_order.sort_unstable();
    if state.loose == 0 || !state.has_room() || !seen.insert((state.key(), in_order, allowed)) {
        return state.loose == 0;
    }
    let comes_down = (0..aloft.len()).any(|index| {
        let rest = [&aloft[..index], &aloft[index + 1..]].concat();
        let mut floors = (state.takers(aloft[index]) & !state.unfinished).into_iter();
        floors.any(|to| state.with_settled(to, aloft[index], |state| has_plan_in_the_air(state, &rest, allowed, seen)))
    });
    comes_down
        || state.unfinished.into_iter().any(|from| {
            let mut floors = (state.settling_places(from) & state.stacks.destinations(from)).into_iter();
            let lifted = state.lift(from);
            let leads_on = floors
                .any(|to| state.with_settled(to, lifted, |state| has_plan_in_the_air(state, aloft, allowed, seen)))
                || (allowed > 0 && has_plan_in_the_air(state, &[aloft, &[lifted]].concat(), allowed - 1, seen));
            state.put(from, lifted);
            leads_on
        })
}

/// Bays too large for the real exhaustive search, where several containers are in the air at once.
#[test]
fn the_search_in_the_air_misses_no_plan_and_beats_the_bound_on_parkings() {
    let (rng, mut stronger) = (&mut rng(14), 0);
    for (seed, rules) in (0..seeds(1)).flat_map(|seed| Rules::all().map(move |rules| (seed, rules))) {
        let recipe = Recipe { bays: 25, stacks: 5, max_tiers: 5, fill: 0.6, target_share: 0.8, rules, seed };
        for problem in generated(recipe) {
            let mut state = floors::highest(&problem, false);
            floors::set(&mut state, &floors::heights(&random_floors(&problem, rng).0));
            let Some(least) = (0..9).find(|&allowed| may_suffice_in_the_air(&state, allowed)) else { continue };
            if let Some(too_few) = least.checked_sub(1) {
                assert!(
                    !has_plan_in_the_air(&mut state, &[], too_few, &mut HashSet::new()),
                    "{problem:?} {:?}",
                    floors::heights(&state)
                );
                stronger += usize::from(parkings::may_suffice(&state, too_few, &mut 0));
            }
        }
    }
    assert!(stronger > 3, "{stronger}");
}
