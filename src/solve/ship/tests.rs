use std::sync::Arc;
use std::time::Duration;

use futures::executor::block_on;

use super::pick_timer::PickTimer;
use super::*;
use crate::model::plan::BayPlan;
use crate::model::random::{below, rng};
use crate::model::ship::{Loading, Loadings, ShipPlan, Terminal, Yard, YardToLoad, generate_yard};
use crate::model::yard::{Block, Recipe, Rules, Time, generate};
use crate::runtime::{Runs, Threads};
use crate::solve::planner::{BayCache, Outcome, Settings, solve};

const AMPLE: Duration = Duration::from_secs(600);

fn small_yard(seed: u64) -> Yard {
    let recipe =
        Recipe { seed, bays: 2, stacks: 4, fill: 0.6, target_share: 0.6, rules: Rules::CLASSIC, ..Recipe::default() };
    match seed % 3 {
        // Its bays all have a container 1, a container 2 and so on.
        0 => Yard { name: String::new(), blocks: vec![Arc::new(generate(&Recipe { bays: 3, ..recipe }).unwrap())] },
        _ => generate_yard(&recipe, 2).unwrap(),
    }
}

fn terminal(seed: u64) -> Terminal {
    Terminal { quay_cranes: Some(1 + seed as usize % 2), trucks: 2 + seed as usize % 3, ..Terminal::USUAL }
}

fn solved(yard: &Yard, aim: Option<Terminal>) -> Vec<Outcome> {
    let (workers, settings) = (Threads::new(Some(1)).unwrap(), Settings { time_limit: AMPLE, ..Settings::default() });
    block_on(solve(&workers, yard, &settings, aim, &BayCache::default(), &mut |_| ())).unwrap()
}

fn ship_plan(outcomes: Vec<Outcome>) -> ShipPlan {
    outcomes.into_iter().collect()
}

fn task(yard: &Yard, terminal: Terminal) -> (TradeoffTask, YardToLoad) {
    let blocks: Vec<&Block> = yard.blocks.iter().map(|block| &**block).collect();
    let whole: Vec<Vec<BayPlan>> = solved(yard, None).into_iter().map(|outcome| outcome.whole_bays).collect();
    (TradeoffTask::new(&blocks, &whole, terminal, 0, AMPLE), YardToLoad::of(blocks.into_iter()))
}

#[test]
fn the_pick_timer_agrees_with_the_loading_model() {
    for seed in 0..12 {
        let (task, mut yard) = task(&small_yard(seed), terminal(seed));
        let (menus, rng) = (task.menus(AMPLE, &|| false), &mut rng(seed));
        let mut pick_timer = PickTimer::new(&yard, &menus, terminal(seed));
        for bay in (0..menus.len()).cycle().take(20) {
            let plan = below(rng, menus[bay].plans.len());
            pick_timer.pick(bay, plan);
            yard.bays[bay] = menus[bay].plans[plan].left.piles.clone();
            assert_eq!(
                pick_timer.finishes().iter().max(),
                Some(&Loading::of(&yard, &terminal(seed)).end),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn the_moves_that_pay_keep_the_ships_time_and_beat_any_choice_of_whole_bays() {
    let mut gain = 0;
    for seed in 0..9 {
        let (yard, terminal) = (small_yard(seed), terminal(seed));
        let (full, aimed) = (ship_plan(solved(&yard, None)), ship_plan(solved(&yard, Some(terminal))));
        let [before, after] = full.before_and_after();
        let goal = Loading::of(&after, &terminal).end + Tradeoff::GRACE;
        assert_eq!(aimed.violations(), []);
        assert!(Loadings::of(&aimed.before_and_after(), &terminal).with.end <= goal, "seed {seed}");
        let moves_if_in_time = |kept: usize| {
            let (mut yard, mut moves) = (before.clone(), 0);
            for (index, bay) in after.bays.iter().enumerate().filter(|(index, _)| kept >> index & 1 == 1) {
                yard.bays[index] = bay.clone();
                moves += full.plans[bay.block].bays[bay.index].moves.len();
            }
            (Loading::of(&yard, &terminal).end <= goal).then_some(moves)
        };
        let by_whole_bays = (0..1 << before.bays.len()).filter_map(moves_if_in_time).min().unwrap();
        assert!(aimed.move_count() <= by_whole_bays, "seed {seed}");
        gain += by_whole_bays - aimed.move_count();
    }
    assert!(gain > 0);
}

#[test]
fn where_digging_costs_nothing_the_yard_is_left_alone() {
    assert_eq!(
        ship_plan(solved(&small_yard(1), Some(Terminal { rehandle: Time::ZERO, ..Terminal::USUAL }))).move_count(),
        0
    );
}

#[test]
fn the_curve_falls_and_the_prices_choose_a_point_on_it() {
    let task = task(&small_yard(1), Terminal::USUAL).0.with_curve();
    let tradeoff = block_on(Threads::new(Some(1)).unwrap().last_report(task)).unwrap().unwrap();
    assert!(tradeoff.points.len() > 2 && tradeoff.points.is_sorted_by(|a, b| a.work < b.work && a.end > b.end));
    let best_at = |ship_hour, crane_hour| tradeoff.most_gainful(Prices { ship_hour, crane_hour });
    assert_eq!([best_at(1.0, 1000.0), best_at(1000.0, 1.0)], [0, tradeoff.points.len() - 1]);
}
