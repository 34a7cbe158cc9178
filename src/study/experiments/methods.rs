//! Table 6: IGA, the plain GA and tabu search over 20 seeds.

use super::findings::{Findings, NONE, Sample, exact_name, figure, percent_above, proof, seconds};
use super::setup::{Setup, admit};
use super::task::{Subject, Trial};
use super::{Study, printed};
use crate::model::plan::BayPlan;
use crate::model::words::counted;
use crate::present::chart::Table;
use crate::present::refusals::StudyError;
use crate::solve::method::{CraneSolver, Method};

const SEEDS: u64 = 20;
const WHY_WE_DIFFER: &str = "The paper ranks IGA far ahead. Here the three are close with two cranes, for two likely \
    reasons. The paper gives no parameters for GA and TS, and we give all three the same budget. And we turn each meeting \
    of cranes into waiting, so that every schedule they try is valid. With four cranes IGA's start and repair begin to pay.";
const HEAD: [&str; 8] = [
    "Method",
    "Best (min)",
    "Worst (min)",
    "Mean (min)",
    "Mean above IGA's (%)",
    "Mean time (s)",
    "Runs",
    "Evaluations a run",
];

pub(super) fn study<'a>(setup: &'a Setup, bays: &[BayPlan]) -> Result<Study<'a>, StudyError> {
    let workload = setup.workload(bays);
    admit(&workload, setup.cranes)?;
    // Seed by seed, so that a table that is stopped early is still even.
    let runs = (0..SEEDS).flat_map(|run| setup.methods.map(|method| (method, run)));
    let runs = [(CraneSolver::Auto, 0)].into_iter().chain(runs);
    let tasks = runs.map(|(solver, run)| setup.task(workload.clone(), Subject::Cranes(solver, setup.cranes), run));
    Ok(Study::new(tasks, |trials| present(setup, trials)))
}

fn present(setup: &Setup, trials: &[Option<Trial>]) -> Findings {
    let samples = [0, 1, 2].map(|method| Sample::of(trials[1 + method..].iter().step_by(3)));
    let above_iga = |minutes: f64| samples[0].as_ref().map(|iga| percent_above(minutes, iga.mean));
    let mut rows = Vec::new();
    for ((method, sample), printed) in setup.methods.iter().zip(&samples).zip(printed::TABLE_6) {
        rows.extend(sample.as_ref().map(|sample| {
            let figures = [Some(sample.best), Some(sample.worst), Some(sample.mean), above_iga(sample.mean)];
            let rest = [seconds(sample.mean_elapsed), sample.runs.to_string(), sample.mean_evaluations.to_string()];
            [method.label().into()].into_iter().chain(figures.map(figure)).chain(rest).collect::<Vec<String>>()
        }));
        if setup.is_the_papers() && setup.cranes == printed::CRANES {
            let name = format!("{}, as printed", method.label());
            rows.push([name].into_iter().chain(printed.map(figure)).chain([SEEDS.to_string(), NONE.into()]).collect());
        }
    }
    let exact = trials[0].as_ref();
    rows.extend(exact.map(|exact| {
        let figures = [Some(exact.minutes()); 3].into_iter().chain([above_iga(exact.minutes())]).map(figure);
        let name = format!("Exact, {}", proof(&exact.plan.schedule));
        [name].into_iter().chain(figures).chain([seconds(exact.elapsed), "1".into(), NONE.into()]).collect()
    }));
    let budgets = setup.methods.map(|method| method.budget()).map(|(size, iterations)| size * (iterations + 1));
    let note = match budgets.iter().all(|&budget| budget == budgets[0]) {
        true => format!("Each run may evaluate {} schedules, and ends sooner only at the lower bound.", budgets[0]),
        false => "The parameters give the methods unequal budgets of evaluations, so this is not a fair race.".into(),
    };
    let title = format!("Table 6: three methods over {SEEDS} seeds, {}", counted(setup.cranes, "crane"));
    Findings {
        verdict: exact.filter(|_| trials.iter().all(Option::is_some)).and_then(|exact| verdict(exact, &samples)),
        table: Some(Table::new(title, &HEAD, rows)),
        notes: [note].into_iter().chain(setup.is_the_papers().then(|| WHY_WE_DIFFER.into())).collect(),
        ..Findings::default()
    }
}

fn verdict(exact: &Trial, samples: &[Option<Sample>; 3]) -> Option<String> {
    let [iga, ga, tabu] =
        samples.each_ref().map(|sample| Some(figure(percent_above(sample.as_ref()?.mean, exact.minutes()))));
    let name = exact_name(&exact.plan.schedule);
    Some(format!("On average IGA ends {}% above {name}, GA {}% and TS {}%.", iga?, ga?, tabu?))
}
