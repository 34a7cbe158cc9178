use std::sync::Arc;
use std::time::Duration;

use futures::executor::block_on;

use super::findings::Picture;
use super::*;
use crate::model::plan::UncheckedPlan;
use crate::model::yard::{Block, CraneStart, Recipe, Time, generate};
use crate::present::refusals::StudyError;
use crate::runtime::Threads;
use crate::solve::cranes::ImpossibleSetup;
use crate::solve::cranes::{CraneProblem, first_schedule};
use crate::solve::method::Method;
use crate::solve::paper;
use crate::solve::planner::{BayCache, checked_plan};

/// Short runs, and a time limit that none comes near.
fn brief(block: Block) -> Setup {
    let mut setup = Setup::new(Arc::new(block), 1, Duration::from_secs(3600));
    setup.iabc.generations = 20;
    setup.methods = setup.methods.map(|method| {
        let [size, iterations] = [0, 1].map(|index| method.parameters()[index].name);
        method.with(size, 10.0).unwrap().with(iterations, 10.0).unwrap()
    });
    setup
}

fn small_block() -> Block {
    generate(&Recipe { seed: 2, bays: 6, stacks: 5, max_tiers: 3, fill: 0.5, ..Recipe::default() }).unwrap()
}

fn attempt(experiment: Experiment, setup: &Setup) -> Result<Findings, StudyError> {
    let (workers, mut last) = (Threads::new(Some(2)).unwrap(), None);
    let findings = block_on(run(experiment, &workers, setup, &BayCache::default(), &mut |step, _| last = Some(step)))?;
    assert!(last.is_none_or(|RunCount { done, total, .. }| done == total));
    assert!(findings.table.iter().all(|table| table.rows().all(|row| row.len() == table.head.len())));
    assert!(findings.pictures.iter().all(|picture| !picture.scene(390.0).to_svg().contains("NaN")));
    Ok(findings)
}

fn findings(experiment: Experiment, setup: &Setup) -> Findings {
    attempt(experiment, setup).unwrap()
}

fn column(findings: &Findings, name: &str) -> Vec<String> {
    let table = findings.table.as_ref().unwrap();
    let index = table.head.iter().position(|head| head == name).unwrap();
    table.rows().map(|row| row[index].clone()).collect()
}

fn numbers(findings: &Findings, name: &str) -> Vec<f64> {
    column(findings, name).iter().map(|cell| cell.parse().unwrap()).collect()
}

#[test]
fn table_4_has_igas_paths_the_optima_and_the_printed_figures() {
    let found = findings(Experiment::Fleets, &brief(paper::table_2()));
    assert_eq!(column(&found, "Schedule")[..3], ["2 cranes, IGA", "2 cranes, exact", "2 cranes, as printed"]);
    let makespans = numbers(&found, "Makespan (min)");
    let (table_3, by_iga) = found.pictures.split_at(2);
    let Picture::Paths { title, .. } = &table_3[0] else { panic!("Table 3 is shown by its paths") };
    assert!(title.starts_with("Table 3: 345.67"), "{title}");
    let fleets = makespans.chunks(3).zip(by_iga).zip([(343.33, 345.67), (228.92, 230.42), (172.58, 173.5)]);
    assert_eq!(fleets.len(), 3);
    for ((rows, picture), (optimum, printed)) in fleets {
        assert_eq!(rows[1..], [optimum, printed]);
        let Picture::Paths { plan, .. } = picture else { panic!("a fleet is shown by its paths") };
        assert!(rows[0] >= optimum && (plan.schedule.makespan.minutes() - rows[0]).abs() < 0.006);
    }
}

#[test]
fn table_5_proves_the_optimum_of_each_size() {
    let found = findings(Experiment::Sizes, &brief(paper::table_2()));
    assert_eq!(column(&found, "Bays"), ["7", "8", "9", "10", "11", "30"]);
    assert_eq!(numbers(&found, "Exact (min)"), [88.33, 100.42, 118.42, 122.58, 130.58, 343.33]);
    assert_eq!(column(&found, "Exact status"), ["proven optimal"; 6]);
    assert_eq!(column(&found, "Printed CPLEX (min)")[2], "112.58");
    let (iga, gap) = (numbers(&found, "IGA (min)")[5], numbers(&found, "Gap (%)")[5]);
    assert!(gap > 0.0 && (gap - 100.0 * (iga - 343.33) / iga).abs() < 0.01);
}

#[test]
fn table_6_runs_each_method_on_twenty_seeds_and_an_equal_budget() {
    let mut setup = brief(paper::table_2());
    let found = findings(Experiment::Methods, &setup);
    assert_eq!(column(&found, "Method")[4..], ["TS", "TS, as printed", "Exact, proven optimal"]);
    assert_eq!(column(&found, "Evaluations a run"), ["110", "–", "110", "–", "110", "–", "–"]);
    assert_eq!(column(&found, "Runs")[..6], ["20"; 6]);
    let [best, worst, mean] = ["Best (min)", "Worst (min)", "Mean (min)"].map(|name| numbers(&found, name));
    assert!((0..6).all(|row| best[6] <= best[row] && best[row] < mean[row] && mean[row] < worst[row]));
    assert!(found.notes[0].contains("110 schedules"));
    setup.methods[1] = setup.methods[1].with("population", 4.0).unwrap();
    assert!(findings(Experiment::Methods, &setup).notes[0].contains("not a fair race"));
}

#[test]
fn the_curves_fall_towards_the_optimum_and_their_table_is_not_cropped() {
    let found = findings(Experiment::Convergence, &brief(paper::table_2()));
    let Picture::Curves { chart, table } = &found.pictures[0] else { panic!("convergence is shown by curves") };
    assert_eq!(chart.series.len(), 3);
    for series in &chart.series {
        assert!(series.points.is_sorted_by(|one, next| one.0 <= next.0 && one.1 >= next.1));
        assert!(series.points.last().is_some_and(|&(generation, minutes)| generation == 10.0 && minutes > 343.33));
    }
    let rows: Vec<String> = table.rows().map(|row| row.join("|")).collect();
    assert!(rows.iter().any(|row| row.starts_with("TS|0|")));
    assert_eq!(rows[rows.len() - 2..], ["Proven optimum, 343.33||343.33", "IGA as printed, 345.67||345.67"]);
}

#[test]
fn printed_figures_are_shown_only_for_the_papers_own_block() {
    let mut slower = paper::table_2();
    slower.timing.travel = Time::from_secs(6);
    let three_cranes = Setup { cranes: 3, ..brief(paper::table_2()) };
    for (experiment, setup) in [(Experiment::Fleets, brief(slower)), (Experiment::Methods, three_cranes)] {
        let table = findings(experiment, &setup).table.unwrap();
        assert!(table.row_count > 0 && table.rows().all(|row| !row[0].contains("printed")));
    }
}

#[test]
fn iabc_is_set_against_the_optimum_in_each_bay_and_its_curve_ends_at_its_total() {
    let found = findings(Experiment::Bays, &brief(small_block()));
    let [ours, exact] = ["IABC (min)", "Exact (min)"].map(|name| numbers(&found, name));
    assert_eq!(column(&found, "Exact status"), ["optimal"; 6]);
    assert!(ours.iter().zip(&exact).all(|(ours, exact)| ours >= exact));
    let Picture::Curves { chart, .. } = &found.pictures[0] else { panic!("convergence is shown by curves") };
    assert_eq!(chart.series[0].points.last(), Some(&(20.0, ours.iter().sum())));
}

#[test]
fn table_7_times_both_schemes_by_motion_and_least_time_is_no_slower() {
    let found = findings(Experiment::Schemes, &brief(small_block()));
    assert_eq!(column(&found, "Cranes"), ["1", "2", "3", "4"]);
    let [least, fewest] = ["Least time (min)", "Fewest moves (min)"].map(|name| numbers(&found, name));
    assert!(least.iter().zip(&fewest).all(|(least, fewest)| least <= fewest) && least[0] < fewest[0]);
}

#[test]
fn a_block_with_no_layouts_says_why_stage_1_cannot_run() {
    let setup = brief(paper::table_2());
    let (bays, schemes) = (findings(Experiment::Bays, &setup), findings(Experiment::Schemes, &setup));
    assert!(bays.table.is_none() && bays.verdict.unwrap().contains("not its containers"));
    assert_eq!(column(&schemes, "Printed gap (%)"), ["9.22", "8.53", "7.09", "6.02"]);
}

#[test]
fn every_experiment_copes_with_a_block_that_needs_no_work() {
    let setup = brief(generate(&Recipe { bays: 1, fill: 0.0, ..Recipe::default() }).unwrap());
    for experiment in Experiment::ALL {
        assert!(findings(experiment, &setup).verdict.unwrap().contains('0'), "{experiment:?}");
    }
}

#[test]
fn a_fleet_that_the_rail_has_no_room_for_is_explained() {
    let mut block = Block { rail_ends: true, ..paper::table_2() };
    block.bays.truncate(6);
    let found = findings(Experiment::Fleets, &brief(block.clone()));
    assert_eq!(found.pictures.len(), 2);
    assert!(found.notes[0].starts_with("A fleet of 4 is left out."));
    block.crane_starts = vec![CraneStart { bay: Some(40), ready: Time::ZERO }];
    let refused = attempt(Experiment::Methods, &brief(block));
    assert!(matches!(refused, Err(StudyError::Cranes(ImpossibleSetup::StartOffRail { bay: 40, .. }))));
}

#[test]
fn runs_that_the_time_limit_cuts_short_are_owned_up_to() {
    let setup = Setup { time_limit: Duration::ZERO, ..brief(paper::table_2()) };
    assert!(findings(Experiment::Convergence, &setup).notes.iter().any(|note| note.contains("cut 3 runs short")));
}

#[test]
fn a_plan_that_breaks_a_rule_gets_no_further() {
    let block = paper::table_2();
    let schedule = first_schedule(&CraneProblem::new(&block, [], 2));
    assert!(checked_plan(&block, UncheckedPlan { bays: Vec::new(), schedule }, None).is_err());
}

#[test]
fn results_go_stale_only_with_what_they_depend_on() {
    let setup = brief(paper::table_2());
    let mut changed = setup.clone();
    changed.methods[2] = changed.methods[2].with("tenure", 3.0).unwrap();
    let is_stale = |experiment: &Experiment| experiment.essentials(&setup) != experiment.essentials(&changed);
    assert_eq!(
        Vec::from_iter(Experiment::ALL.into_iter().filter(is_stale)),
        [Experiment::Convergence, Experiment::Methods]
    );
}
