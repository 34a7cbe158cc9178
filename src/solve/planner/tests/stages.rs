use super::*;
use crate::model::plan::BayStatus;
use crate::model::yard::{Bay, BayContent, CraneStart, Layout, Rules, Time};
use crate::solve::bay::BayProblem;
use crate::solve::method::{BaySolver, CraneSolver, Method};
use crate::solve::planner::unchecked::crane_problem;
use crate::solve::planner::{least_lanes, solve_bays};

#[test]
fn a_proven_plan_is_the_same_on_any_number_of_workers() {
    let block = small_block(1);
    let plans =
        [1, 3, 8].map(|count| Watched::new(count).solve(&block, &unhurried(), &BayCache::default()).0.unwrap().plan);
    assert!(plans[0].is_optimal());
    assert_eq!((plans[0].blocking_after(), plans[0].schedule.cranes.len()), (0, 2));
    assert!(plans.iter().all(|plan| *plan == plans[0]));
}

#[test]
fn a_second_solve_redoes_only_the_bays_that_changed() {
    let (workers, cache, mut block) = (Watched::new(2), BayCache::default(), small_block(2));
    let first = workers.solve(&block, &unhurried(), &cache).0.unwrap().plan;
    assert!(workers.bays_sent.take() >= 7);

    let bays =
        block_on(solve_bays(&workers, &[&block], &Settings { cranes: Some(3), ..unhurried() }, &cache, &mut |_| ()));
    assert_eq!((bays.unwrap(), workers.bays_sent.take()), (vec![first.bays.clone()], 0));

    block.bays[3].content = small_block(3).bays.remove(0).content;
    let second = workers.solve(&block, &unhurried(), &cache).0.unwrap().plan;
    assert!((1..=2).contains(&workers.bays_sent.take()), "a first plan, then perhaps a search");
    assert_eq!(second, solved(&block, &unhurried()).plan);

    block.rules = Rules::CLASSIC;
    workers.solve(&block, &unhurried(), &cache).0.unwrap();
    assert!(workers.bays_sent.take() >= 7);
}

#[test]
fn a_bay_that_cannot_be_sorted_does_not_sink_the_block() {
    let bay = |number, stacks: &[&[u32]]| Bay { number, content: BayContent::from(Layout::from_orders(stacks)) };
    let bays = vec![bay(1, &[&[1, 2], &[3, 4]]), bay(2, &[&[1, 2], &[]])];
    let block = Block { stacks: 2, max_tiers: 2, rules: Rules::CLASSIC, ..Block::new("Tight", bays) };
    let plan = solved(&block, &unhurried()).plan;
    assert_eq!([plan.bays[0].status, plan.bays[1].status], [BayStatus::Unsortable, BayStatus::Optimal]);
}

#[test]
fn a_chosen_method_gives_its_own_result() {
    let block = small_block(4);
    let bay_solver = "iabc".parse::<BaySolver>().unwrap().with("generations", 1.0).unwrap();
    let crane_solver = "ga".parse::<CraneSolver>().unwrap().with("generations", 1.0).unwrap();
    let plan = solved(&block, &Settings { bay_solver, crane_solver, seed: 5, ..unhurried() }).plan;
    for (bay, planned) in block.bays.iter().zip(&plan.bays) {
        let own = bay_solver.solve(&BayProblem::new(&block, bay.layout().unwrap()), 5, &|| false, &mut |_| ());
        assert_eq!(*planned, own.for_bay(bay.number));
    }
    assert_eq!(
        plan.schedule,
        crane_solver.solve(&crane_problem(&block, &plan.bays, 2), 5, None, &|| false, &mut |_| ())
    );
}

#[test]
fn a_failed_worker_is_an_error_after_a_valid_plan() {
    let workers = Watched { fails_cranes: true, ..Watched::new(2) };
    let (outcome, seen) = workers.solve(&small_block(1), &unhurried(), &BayCache::default());
    assert_eq!(outcome.unwrap_err().to_string(), "A worker failed: it was killed.");
    assert!(!seen.is_empty());
}

#[test]
fn no_time_at_all_still_gives_a_valid_plan() {
    let plan = solved(&small_block(1), &Settings { time_limit: Duration::ZERO, ..unhurried() }).plan;
    assert_eq!(plan.bays.len(), 7);
}

#[test]
fn bad_input_is_refused_before_any_search() {
    let mut crowded = small_block(1);
    crowded.crane_starts = [3, 4].map(|bay| CraneStart { bay: Some(bay), ..CraneStart::default() }).to_vec();
    for (block, settings, words) in [
        (crowded, unhurried(), "at least 2 bays apart"),
        (small_block(1), Settings { cranes: Some(17), ..unhurried() }, "limit of 16"),
        (small_block(1), Settings { window: Some(Default::default()), ..unhurried() }, "above 0"),
        (Block::new("Empty", Vec::new()), unhurried(), "0 bays"),
    ] {
        let workers = Watched::new(1);
        let message = workers.solve(&block, &settings, &BayCache::default()).0.unwrap_err().to_string();
        assert!(message.contains(words) && workers.bays_sent.get() == 0, "{message}");
    }
}

#[test]
fn workers_that_share_hard_bays_give_the_plan_that_one_would() {
    let recipe =
        Recipe { seed: 3, bays: 3, stacks: 7, max_tiers: 6, fill: 0.64, target_share: 1.0, rules: Rules::CLASSIC };
    let block = generate(&recipe).unwrap();
    let plans =
        [1, 3, 9].map(|count| Watched::new(count).solve(&block, &unhurried(), &BayCache::default()).0.unwrap().plan);
    assert!(plans[0].is_optimal() && plans.iter().all(|plan| *plan == plans[0]));
}

#[test]
fn a_lone_bay_is_not_begun_again_when_one_of_its_workers_ends_early() {
    let block = crate::solve::bay::tests::uneven_block();
    let workers = Watched::new(4);
    assert!(workers.solve(&block, &unhurried(), &BayCache::default()).0.unwrap().plan.is_optimal());
    assert_eq!(workers.portfolio_parts_sent.get(), 4);
}

#[test]
fn a_lane_sorts_a_busy_block_whose_plans_pass_the_checker_even_when_cut_short() {
    let recipe =
        Recipe { bays: 8, stacks: 4, fill: 0.9, target_share: 1.0, rules: Rules::CLASSIC, ..Recipe::default() };
    let mut block = generate(&recipe).unwrap();
    let plan = solved(&block, &unhurried()).plan;
    let lanes = block_on(least_lanes(&Watched::new(1), &plan, unhurried().time_limit)).unwrap();
    block.rules.lane = lanes.iter().filter_map(|(_, least)| least.lane).max().unwrap();
    let sorted = solved(&block, &unhurried()).plan;
    assert!(lanes.len() > 2 && sorted.is_optimal() && sorted.blocking_after() == 0);
    let window = Some(Time::from_millis(sorted.schedule.makespan.millis() / 2));
    let settings = Settings { cranes: Some(2), window, time_limit: Duration::from_secs(1), ..unhurried() };
    assert!(solved(&block, &settings).plan.is_cut_short());
}
