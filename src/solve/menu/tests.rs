use super::*;
use crate::model::ship::YardToLoad;
use crate::model::yard::{CraneMotion, Layout, Move, Recipe, Rules, generate};
use crate::solve::bay::{BayProblem, heuristic};

/// Whatever the measure: legal plans that may stop where they do, of which none but the whole one is beaten.
fn sound_menu<M: Measure>(problem: &BayProblem, whole: &[Move], measure: &M) -> Menu<M::Left> {
    let mut draft = MenuDraft::new(problem, whole, measure);
    draft.search(&|| false);
    let menu = draft.finish();
    assert!(menu.plans[0].moves.is_empty() && menu.plans[menu.whole].moves == whole);
    assert!(menu.plans.is_sorted_by_key(|plan| plan.cost));
    for (index, plan) in menu.plans.iter().enumerate() {
        let mut end = problem.layout.clone();
        for &step in &plan.moves {
            assert_eq!(end.allows(step, problem.max_tiers, problem.rules), Ok(()));
            end.apply(step);
        }
        assert!(end.lane.containers.is_empty() && end.is_segregated(problem.rules));
        assert!(end.blocking() <= problem.layout.blocking());
        let as_good =
            menu.plans.iter().filter(|other| other.cost <= plan.cost && M::is_no_worse(&other.left, &plan.left));
        assert!(as_good.count() == 1 || index == menu.whole, "{problem:?}");
    }
    menu
}

#[test]
fn by_either_measure_a_menu_holds_sound_plans_that_are_not_all_beginnings() {
    let mut of_their_own = [0, 0];
    for (seed, rules) in (0..).zip(Rules::all()) {
        let rules = Rules { lane: seed as usize % 2, send_away: seed % 4 < 2, ..rules };
        let mut block = generate(&Recipe { seed, bays: 1, stacks: 6, rules, ..Recipe::default() }).unwrap();
        block.timing.crane = (seed % 3 == 0).then(CraneMotion::default);
        let problem = BayProblem::new(&block, block.bays[0].layout().unwrap());
        let (whole, yard) = (heuristic::first_plan(&problem), YardToLoad::of([&block].into_iter()));
        let by_blocking = sound_menu(&problem, &whole, &BlockingLeft);
        let by_rehandles = sound_menu(&problem, &whole, &RehandlesLeft::new(&yard.bays[0], &yard.places));
        of_their_own[0] += by_blocking.plans.iter().filter(|plan| !whole.starts_with(&plan.moves)).count();
        of_their_own[1] += by_rehandles.plans.iter().filter(|plan| !whole.starts_with(&plan.moves)).count();
    }
    assert!(of_their_own.iter().all(|&count| count > 0), "{of_their_own:?}");
}

#[test]
fn a_better_offer_takes_the_place_of_a_part_but_never_of_the_whole_plan() {
    let layout = Layout::from_orders(&[&[1, 2][..], &[3, 4], &[], &[]]);
    let problem = BayProblem { layout, max_tiers: 3, rules: Rules::CLASSIC, timing: Default::default() };
    let moves = |pairs: &[(usize, usize)]| Vec::from_iter(pairs.iter().map(|&(from, to)| Move { from, to }));
    let mut draft = MenuDraft::new(&problem, &moves(&[(0, 2), (2, 3), (1, 2)]), &BlockingLeft);
    assert!(draft.offer(&moves(&[(0, 2), (2, 3)])));
    assert!(draft.offer(&moves(&[(0, 2)])) && !draft.offer(&moves(&[(1, 2)])));
    assert!(draft.offer(&moves(&[(0, 2), (1, 3)])));
    let menu = draft.finish();
    let plans: Vec<_> = menu.plans.iter().map(|plan| (plan.moves.len(), plan.left)).collect();
    assert_eq!((plans, menu.whole), (vec![(0, 2), (1, 1), (2, 0), (3, 0)], 3));
}
