use std::cell::Cell;

use super::aimed_bay::AimedBay;
use super::decoder::decode;
use super::*;
use crate::model::check::check;
use crate::model::plan::{Aim, Plan};
use crate::model::random::below;
use crate::model::yard::{Bay, Block, CraneMotion, Layout, Recipe, Rules, Time, Timing, generate};
use crate::solve::cranes::{CraneProblem, first_schedule};

const NEVER: Stop = &|| false;

fn brief(generations: u32) -> IabcParameters {
    IabcParameters { generations, ..IabcParameters::default() }
}

fn bay(stacks: &[&[u32]], rules: Rules) -> BayProblem {
    BayProblem { layout: Layout::from_orders(stacks), max_tiers: 4, rules, timing: Timing::default() }
}

fn paper_bays(seed: u64, bays: usize) -> Vec<BayProblem> {
    let block = generate(&Recipe { seed, bays, ..Recipe::default() }).unwrap();
    block.bays.iter().filter_map(Bay::layout).map(|layout| BayProblem::new(&block, layout)).collect()
}

/// A small bay that may be mixed or full, with tied orders and now and then a locked stack.
fn awkward_bay(seed: u64, rules: Rules) -> BayProblem {
    let rng = &mut rng(seed);
    let (stacks, max_tiers) = (1 + below(rng, 6), 1 + below(rng, 4));
    let stack = |_| (0..below(rng, max_tiers + 1)).map(|_| below(rng, 5) as u32).collect::<Vec<_>>();
    let mut layout = Layout::from_orders(&(0..stacks).map(stack).collect::<Vec<_>>());
    layout.stacks.iter_mut().for_each(|stack| stack.locked = below(rng, 7) == 0);
    let crane = (below(rng, 4) == 0).then(CraneMotion::default);
    BayProblem { layout, max_tiers, rules, timing: Timing { crane, ..Timing::default() } }
}

/// Solves, and has the checker replay every plan reported on the way.
fn solved(problem: &BayProblem, parameters: IabcParameters, seed: u64, stop: Stop) -> BaySolution {
    let BayProblem { layout, max_tiers, rules, timing } = problem.clone();
    let stacks = layout.stacks.len();
    let bays = vec![Bay { number: 1, content: layout.into() }];
    let block = Block { stacks, max_tiers, rules, timing, ..Block::new("Test", bays) };
    let mut last = None;
    let solution = Iabc::new(problem, parameters, seed, stop).run(stop, &mut |_, solution| {
        let schedule = first_schedule(&CraneProblem::new(&block, [solution.work], 1));
        let plan = Plan {
            block: block.clone(),
            bays: vec![solution.for_bay(1)],
            schedule,
            window: None,
            aim: Aim::Sorted,
            cut_by_window: false,
            shares_fleet: false,
        };
        assert_eq!(check(&plan), [], "{problem:?}");
        last = Some(solution.clone());
    });
    assert_eq!(last.as_ref(), Some(&solution));
    solution
}

fn code(stack_numbers: &[u8]) -> Code {
    stack_numbers.iter().map(|number| number - 1).collect()
}

#[test]
fn the_second_level_counts_down_within_each_stack() {
    let genes = genes(&code(&[3, 5, 1, 5, 1, 3, 7, 7, 5, 3]));
    assert_eq!(genes.first, [3, 5, 1, 5, 1, 3, 7, 7, 5, 3]);
    assert_eq!(genes.second, [3, 3, 2, 2, 1, 2, 2, 1, 1, 1]);
}

#[test]
fn initial_codes_use_the_odd_stacks_within_the_height_limit() {
    let problem = &paper_bays(1, 1)[0];
    let population = Iabc::new(problem, brief(1), 1, NEVER).generation().population;
    assert_eq!(population.len(), 20);
    for Individual { genes, .. } in &population {
        assert_eq!(genes.first.len(), 10);
        assert!(genes.first.iter().all(|stack| stack % 2 == 1) && genes.second.iter().all(|&tier| tier <= 4));
    }
    assert!(population.iter().any(|source| source.genes != population[0].genes));
}

#[test]
fn verification_sends_the_excess_to_the_stack_that_holds_least() {
    let coding = Coding::new(&paper_bays(1, 1)[0]);
    let mut overfull = code(&[1, 1, 1, 1, 1, 1, 3, 3, 7, 7]);
    coding.verify(&mut overfull, &mut rng(1));
    assert_eq!(overfull[6..], code(&[3, 3, 7, 7]));
    overfull.sort_unstable();
    assert_eq!(overfull, code(&[1, 1, 1, 1, 3, 3, 5, 5, 7, 7]));
}

#[test]
fn the_crossover_trades_the_marked_genes_and_no_others() {
    let (mut one, mut other) = (code(&[1, 1, 3, 3, 5]), code(&[7, 5, 5, 1, 3]));
    operators::exchange(&mut one, &mut other, &[0, 3]);
    assert_eq!((one, other), (code(&[7, 1, 3, 1, 5]), code(&[1, 5, 5, 3, 3])));
}

#[test]
fn the_mutation_replaces_one_gene_by_another_odd_stack() {
    let (stacks, before) = (code(&[1, 3, 5, 7]), code(&[1, 3, 5, 7, 7]));
    for seed in 0..50 {
        let mut after = before.clone();
        operators::replace(&mut after, &stacks, &mut rng(seed));
        assert_eq!(before.iter().zip(&after).filter(|(was, is)| was != is).count(), 1);
        assert!(after.iter().all(|gene| stacks.contains(gene)));
    }
}

#[test]
fn the_scouts_search_gives_figure_4() {
    let mut source = code(&[3, 5, 1, 5, 1, 3, 7, 7, 5, 3]);
    operators::scout(&mut source, &code(&[1, 7, 3, 5, 3, 7, 1, 3, 1, 5]), (2, 7));
    assert_eq!(source, code(&[3, 5, 7, 5, 3, 7, 1, 1, 5, 3]));
}

#[test]
fn a_source_is_abandoned_at_the_limit_and_never_worsens_before_it() {
    let ever_worsens = |limit| {
        let mut colony = Iabc::new(&paper_bays(2, 1)[0], IabcParameters { limit, ..brief(1) }, 1, NEVER);
        (0..30).any(|_| {
            let before: Vec<Cost> = colony.sources.iter().map(|source| source.cost).collect();
            colony.step(NEVER, &mut Recorder::default());
            colony.sources.iter().zip(before).any(|(source, before)| source.cost > before)
        })
    };
    assert!(ever_worsens(3));
    assert!(!ever_worsens(1000));
}

#[test]
fn an_equal_source_is_taken_with_the_fixed_probability() {
    // Container 2 can go to stack 2 or stack 3 in one move.
    let problem = bay(&[&[1, 2], &[], &[]], Rules::CLASSIC);
    for (tie_rate, kept) in [(0.0, [1, 2]), (1.0, [1, 3])] {
        let mut colony = Iabc::new(&problem, IabcParameters { tie_rate, ..brief(1) }, 1, NEVER);
        colony.sources[0] = HoneySource { cost: colony.objective.cost(&code(&[1, 2])), code: code(&[1, 2]), trials: 0 };
        colony.challenge(0, &mut code(&[1, 3]), &mut Recorder::default());
        assert_eq!(colony.sources[0].code, code(&kept));
    }
}

#[test]
fn the_decoder_makes_legal_moves_to_the_coded_layout_and_no_fewer_than_its_bound() {
    let mut reached = 0;
    for (seed, rules) in (0..300).flat_map(|seed| Rules::all().map(move |rules| (seed, rules))) {
        let problem = awkward_bay(seed, rules);
        let coding = Coding::new(&problem);
        let (code, mut bay) = (coding.random(&mut rng(seed)), AimedBay::new(&problem, &coding));
        bay.aim_at(&code);
        let bound = bay.moves_needed;
        let (is_reached, mut layout) = (decode(&mut bay), problem.layout.clone());
        for &step in &bay.moves {
            assert_eq!(layout.allows(step, problem.max_tiers, rules), Ok(()), "{problem:?}");
            layout.apply(step);
        }
        if is_reached {
            reached += 1;
            assert!(bound <= bay.moves.len());
            for ((&stack, tier), &order) in code.iter().zip(code::tiers(&code)).zip(&coding.orders) {
                assert_eq!(layout.stacks[usize::from(stack)].containers[tier - 1].order, order);
            }
        }
    }
    assert!(reached > 1500, "{reached}");
}

#[test]
fn the_decoder_lowers_a_full_stack_that_bars_the_way() {
    let problem = bay(&[&[1, 2], &[0, 0, 0, 0], &[], &[]], Rules::PAPER);
    let solution = solved(&problem, brief(20), 1, NEVER);
    assert!(solution.status.is_sorted());
    assert_eq!(solution.moves.len(), 3);
}

#[test]
fn every_plan_is_valid_and_no_better_than_the_exact_search_proves() {
    for (seed, rules) in (0..25).flat_map(|seed| Rules::all().map(move |rules| (seed, rules))) {
        let problem = awkward_bay(seed, rules);
        let ours = solved(&problem, IabcParameters { swarm: 5, ..brief(15) }, seed, NEVER);
        let asked = Cell::new(0);
        let exact = bay::solve(&problem, 1, &|| asked.replace(asked.get() + 1) > 5, &mut |_| {});
        match exact.status {
            BayStatus::Optimal if ours.status == BayStatus::Optimal => assert_eq!(ours.work, exact.work),
            BayStatus::Optimal => assert!(!ours.status.is_sorted() || ours.work >= exact.work),
            BayStatus::Unsortable => assert!(!ours.status.is_sorted()),
            _ => {}
        }
    }
}

#[test]
fn bays_of_the_papers_kind_are_sorted_and_a_seed_repeats() {
    for problem in paper_bays(3, 5) {
        let solution = solved(&problem, brief(30), 7, NEVER);
        assert!(solution.status.is_sorted());
        assert_eq!(solution, solved(&problem, brief(30), 7, NEVER));
    }
}

#[test]
fn a_sorted_bay_is_left_alone() {
    let solution = solved(&bay(&[&[2, 1], &[0], &[3]], Rules::PAPER), brief(10), 1, NEVER);
    assert_eq!((solution.work, solution.status), (Time::ZERO, BayStatus::Optimal));
}

#[test]
fn it_stops_when_asked_whatever_its_parameters() {
    let absurd = IabcParameters { swarm: 0, limit: 0, generations: u32::MAX, mutation_rate: f64::NAN, tie_rate: 7.0 };
    for (parameters, allowed) in [(brief(100_000), 0), (brief(100_000), 100), (absurd, 100)] {
        let asked = Cell::new(0);
        solved(&paper_bays(2, 1)[0], parameters, 1, &|| asked.replace(asked.get() + 1) >= allowed);
        assert!(asked.get() <= allowed + 3, "{}", asked.get());
    }
}

#[test]
fn recording_shows_each_operator_and_does_not_change_the_search() {
    let problem = &paper_bays(2, 1)[0];
    let [mut watched, mut plain] = [(); 2].map(|()| Iabc::new(problem, brief(1), 1, NEVER));
    let generation = watched.recorded_step(NEVER);
    plain.step(NEVER, &mut Recorder::default());
    assert_eq!(generation.population, plain.generation().population);
    for operator in [Operator::Exchange, Operator::Replacement, Operator::Scouting, Operator::Verification] {
        assert_eq!(generation.operations.iter().filter(|seen| seen.operator == operator).count(), 1, "{operator:?}");
    }
}
