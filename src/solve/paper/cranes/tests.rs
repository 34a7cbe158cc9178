use std::cell::Cell;

use super::chromosome::{Chromosome, Gene, by_bay_order, genes, regroup};
use super::objective::MakespanObjective;
use super::operators::{mutate_cranes, mutate_order, order_crossover, random_step};
use super::repair::repair;
use super::run::CraneSearch;
use super::*;
use crate::model::check::check;
use crate::model::plan::{Aim, BayPlan, BayStatus, Plan, Schedule, ScheduleStatus};
use crate::model::random::{below, rng};
use crate::model::yard::{Bay, BayContent, Block, CraneStart, Time};
use crate::runtime::Stop;
use crate::solve::cranes::{self, CraneProblem};
use crate::solve::method::{CraneSolver, Method};
use crate::solve::paper;
use crate::solve::paper::parameters::TabuParameters;
use crate::solve::paper::{IgaParameters, Operator};

const NEVER: Stop = &|| false;

fn work(block: &Block) -> impl Iterator<Item = Time> {
    block.bays.iter().map(|bay| if let BayContent::Work(work) = bay.content { work } else { Time::ZERO })
}

fn problem(block: &Block, cranes: usize) -> CraneProblem {
    CraneProblem::new(block, work(block), cranes)
}

/// The first bays of Table 2.
fn table_2(bays: usize, cranes: usize) -> CraneProblem {
    let mut problem = problem(&paper::table_2(), cranes);
    problem.jobs.truncate(bays);
    problem
}

/// From each crane's bay numbers, which start at 1 and have no gaps.
fn chromosome(routes: &[&[u16]]) -> Chromosome {
    (0..).zip(routes).flat_map(|(crane, route)| route.iter().map(move |bay| Gene { job: bay - 1, crane })).collect()
}

/// The three methods, with 10 evaluations in each of `generations`.
fn methods(generations: f64) -> impl Iterator<Item = CraneSolver> {
    CraneSolver::all().into_iter().skip(1).map(move |method| {
        let [size, iterations] = [0, 1].map(|index| method.parameters()[index].name);
        method.with(size, 10.0).unwrap().with(iterations, generations).unwrap()
    })
}

/// Solves, and has the checker replay every schedule reported on the way.
fn solved(block: &Block, cranes: usize, method: CraneSolver, seed: u64, stop: Stop) -> Schedule {
    let given = |(bay, work): (&Bay, Time)| BayPlan {
        bay: bay.number,
        moves: Vec::new(),
        work,
        lower_bound: work,
        status: BayStatus::Given,
    };
    let bays: Vec<BayPlan> = block.bays.iter().zip(work(block)).map(given).collect();
    let mut last = None;
    let schedule = method.solve(&problem(block, cranes), seed, None, stop, &mut |schedule| {
        let plan = Plan {
            block: block.clone(),
            bays: bays.clone(),
            schedule: schedule.clone(),
            window: None,
            aim: Aim::Sorted,
            cut_by_window: false,
            shares_fleet: false,
        };
        assert_eq!(check(&plan), [], "{method:?} on {block:?}");
        last = Some(plan.schedule);
    });
    assert_eq!(last.as_ref(), Some(&schedule));
    schedule
}

#[test]
fn figure_6_decodes_to_the_routes_in_the_text() {
    // The figure's own row of "order of operations" runs from right to left.
    let bays = [15, 12, 11, 13, 14, 7, 9, 10, 6, 8, 5, 4, 1, 3, 2];
    let cranes = [3, 3, 3, 3, 3, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1];
    let figure = bays.into_iter().zip(cranes).rev().map(|(bay, crane)| Gene { job: bay - 1, crane: crane - 1 });
    let mut objective = MakespanObjective::new(&table_2(15, 3));
    objective.time(figure.collect());
    let routes: Vec<Vec<u32>> =
        objective.schedule().cranes.iter().map(|crane| crane.jobs.iter().map(|job| job.bay).collect()).collect();
    assert_eq!(routes, [[2, 3, 1, 4, 5], [8, 6, 10, 9, 7], [14, 13, 11, 12, 15]]);
}

#[test]
fn the_routes_of_table_3_need_no_repair_and_take_the_printed_time() {
    let printed = chromosome(&[
        &[5, 1, 4, 3, 2, 6, 7, 9, 10, 11, 16, 15, 13, 12, 28],
        &[22, 29, 21, 20, 18, 8, 14, 17, 27, 23, 19, 25, 24, 26, 30],
    ]);
    let (problem, mut repaired) = (table_2(30, 2), printed.clone());
    assert!(repair(&problem, &mut repaired));
    assert_eq!(repaired, printed);
    assert_eq!(MakespanObjective::new(&problem).time(printed).makespan, Time::from_secs(20_740));
}

#[test]
fn initialisation_gives_the_first_bays_to_the_first_crane() {
    let problem = table_2(30, 3);
    let drawn: Vec<Chromosome> = (0..20).map(|seed| by_bay_order(&problem, &mut rng(seed))).collect();
    for mut chromosome in drawn.clone() {
        assert!(chromosome.is_sorted_by_key(|gene| gene.crane) && !chromosome.is_sorted_by_key(|gene| gene.job));
        chromosome.sort_by_key(|gene| gene.job);
        assert!(chromosome.is_sorted_by_key(|gene| gene.crane));
        assert!((8..=11).contains(&chromosome.iter().filter(|gene| gene.crane == 0).count()));
    }
    assert_ne!(drawn[0], drawn[1]);
}

#[test]
fn the_crossover_keeps_a_stretch_and_fills_in_from_the_other_parent() {
    let (one, other) = (chromosome(&[&[1, 2, 3], &[4, 5, 6]]), chromosome(&[&[4, 2, 1], &[6, 3, 5]]));
    let mut child = order_crossover(&one, &other, 3..5);
    let crossed = genes(&table_2(6, 2), &child);
    assert_eq!((crossed.first, crossed.second), (vec![2, 1, 6, 4, 5, 3], vec![1, 1, 2, 2, 2, 2]));
    // Bay 4 is kept on crane 1 in the midst of crane 2's bays, until they are regrouped.
    let other = chromosome(&[&[3, 2, 1, 4], &[6, 5]]);
    child = order_crossover(&other, &chromosome(&[&[1, 2], &[5, 6, 3, 4]]), 3..4);
    assert_eq!(genes(&table_2(6, 2), &child).second, [1, 1, 2, 1, 2, 2]);
    regroup(&mut child);
    assert_eq!(child, chromosome(&[&[1, 2, 4], &[5, 6, 3]]));
}

#[test]
fn the_two_mutations_give_figure_8() {
    let mut figure = chromosome(&[&[1, 5, 2], &[3, 4, 7], &[6, 8, 9, 10]]);
    mutate_cranes(&mut figure, |_| 1);
    assert_eq!(figure, chromosome(&[&[1, 8, 2], &[3, 5, 7], &[6, 4, 9, 10]]));
    mutate_order(&mut figure, |jobs| (jobs - 2, jobs - 1));
    assert_eq!(figure, chromosome(&[&[1, 2, 8], &[3, 7, 5], &[6, 4, 10, 9]]));
}

#[test]
fn repair_swaps_the_bays_of_cranes_that_cross() {
    let mut crossed = chromosome(&[&[5, 2], &[1, 6]]);
    assert!(repair(&table_2(6, 2), &mut crossed));
    assert_eq!(crossed, chromosome(&[&[1, 2], &[5, 6]]));
}

#[test]
fn repair_brings_forward_a_bay_that_is_far_enough_away() {
    let mut too_near = chromosome(&[&[3, 1], &[4, 6]]);
    assert!(repair(&table_2(6, 2), &mut too_near));
    assert_eq!(too_near, chromosome(&[&[3, 1], &[6, 4]]));
    assert!(!repair(&table_2(2, 2), &mut chromosome(&[&[1], &[2]])));
}

#[test]
fn a_baselines_step_keeps_every_job_and_can_change_a_cranes_share() {
    let (mut walker, rng) = (chromosome(&[&[1, 2, 3], &[4, 5], &[]]), &mut rng(1));
    let mut third_crane_worked = false;
    for _ in 0..100 {
        random_step(&mut walker, 3, rng);
        assert!(walker.is_sorted_by_key(|gene| gene.crane));
        assert_eq!((walker.len(), walker.iter().fold(0, |jobs, gene| jobs | 1 << gene.job)), (5, 0b11111));
        third_crane_worked |= walker[4].crane == 2;
    }
    assert!(third_crane_worked);
}

#[test]
fn tabu_search_goes_uphill_and_repeats_a_recent_step_only_for_a_new_best() {
    let mut search = Tabu::new(&table_2(6, 2), TabuParameters { tenure: 5, ..Default::default() }, 1, NEVER);
    let mut went_uphill = false;
    for _ in 0..200 {
        let (was, record, banned) =
            (search.current.makespan, search.objective().best.makespan, search.forbidden.clone());
        search.step(NEVER);
        assert!(search.forbidden.len() <= 5);
        assert!(search.current.makespan < record || !banned.contains(search.forbidden.back().unwrap()));
        went_uphill |= search.current.makespan > was;
    }
    assert!(went_uphill);
}

#[test]
fn the_three_methods_spend_the_same_budget() {
    for method in methods(20.0) {
        let mut curve = Vec::new();
        let run = method.run(&table_2(30, 2), 1, None, NEVER, &mut |at, better| curve.push((at, better.makespan)));
        assert_eq!(run.evaluations, 10 * 21, "{method:?}");
        assert!(curve.len() > 1 && curve.is_sorted_by(|one, next| one.0 < next.0 && one.1 > next.1));
        assert_eq!(curve.last().unwrap().1, run.schedule.makespan);
    }
    assert!(CraneSolver::all()[1..].iter().all(|method| method.budget() == (50, 1000)));
}

#[test]
fn every_schedule_is_valid_under_any_set_up_and_optimal_only_at_the_optimum() {
    for seed in 0..120 {
        let rng = &mut rng(seed);
        let mut number = 0;
        let bay = |_| {
            number += 1 + below(rng, 3) as u32;
            Bay { number, content: BayContent::Work(Time::from_secs(60 * below(rng, 6) as i64)) }
        };
        let mut block = Block::new("Test", (0..1 + seed % 7).map(bay).collect());
        let cranes = 1 + below(rng, 4);
        block.rail_ends = below(rng, 3) == 0;
        block.timing.per_trip = Time::from_secs(10 * below(rng, 2) as i64);
        if below(rng, 3) == 0 {
            let start = |crane| CraneStart { bay: Some(3 + 2 * crane), ready: Time::from_secs(below(rng, 200) as i64) };
            block.crane_starts = (0..cranes as u32).map(start).collect();
        }
        if cranes::validate(&problem(&block, cranes)).is_err() {
            continue;
        }
        let asked = Cell::new(0);
        let stop = || asked.replace(asked.get() + 1) > 20;
        let exact = cranes::solve(&problem(&block, cranes), 1, None, &stop, &mut |_| {});
        for method in methods(10.0) {
            let found = solved(&block, cranes, method, seed, NEVER);
            assert!(found.makespan >= exact.lower_bound);
            assert!(found.status != ScheduleStatus::Optimal || found.makespan <= exact.makespan);
        }
    }
}

#[test]
fn iga_beats_the_papers_mean_on_table_2_and_a_seed_repeats() {
    let iga = CraneSolver::Iga(IgaParameters::default());
    let runs = [1, 2, 1].map(|seed| solved(&paper::table_2(), 2, iga, seed, NEVER));
    assert!(runs.iter().all(|run| (343.33..=347.25).contains(&run.makespan.minutes())));
    assert_eq!(runs[0], runs[2]);
    assert_ne!(runs[0], runs[1]);
}

#[test]
fn each_method_stops_when_asked_or_at_its_goal() {
    for method in methods(100_000.0) {
        for allowed in [0, 100] {
            let asked = Cell::new(0);
            solved(&paper::table_2(), 3, method, 1, &|| asked.replace(asked.get() + 1) >= allowed);
            assert!(asked.get() <= allowed + 2);
        }
        for hours in [5, 7] {
            let run = method.run(&table_2(30, 2), 1, Some(Time::from_secs(hours * 3600)), NEVER, &mut |_, _| {});
            assert!(run.evaluations < 10_000);
            assert!(hours == 5 || run.schedule.makespan.minutes() <= 420.0);
        }
    }
}

#[test]
fn recording_shows_each_operator_and_does_not_change_the_search() {
    let [mut watched, mut plain] = [(); 2].map(|()| Iga::new(&table_2(15, 3), IgaParameters::default(), 1, NEVER));
    let generation = watched.recorded_step(NEVER);
    plain.step(NEVER);
    assert_eq!(generation.population, plain.generation().population);
    assert_eq!(generation.best.cost, Some(watched.schedule().makespan));
    for operator in [Operator::OrderCrossover, Operator::CraneMutation, Operator::OrderMutation, Operator::Repair] {
        assert_eq!(generation.operations.iter().filter(|seen| seen.operator == operator).count(), 1, "{operator:?}");
    }
}

#[test]
fn iga_says_that_it_does_not_plan_for_start_bays() {
    let (iga, mut problem) = (CraneSolver::Iga(IgaParameters::default()), table_2(9, 2));
    assert_eq!(iga.caveat(&problem), None);
    problem.cranes[1].bay = Some(4);
    assert!(iga.caveat(&problem).is_some_and(|caveat| caveat.contains("start bays")));
    assert_eq!(CraneSolver::Auto.caveat(&problem), None);
}
