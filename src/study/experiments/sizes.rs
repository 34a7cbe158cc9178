//! Table 5: IGA against an exact solver on the block's first few bays, and on all of them.

use super::findings::{Findings, NONE, Sample, figure, percent_above, proof, seconds};
use super::setup::{Setup, admit};
use super::task::{Subject, Trial};
use super::{Study, printed};
use crate::model::plan::BayPlan;
use crate::model::words::counted;
use crate::present::chart::Table;
use crate::present::refusals::StudyError;
use crate::solve::method::CraneSolver;

/// The paper takes "the average of multiple calculations", and does not say how many.
const RUNS: u64 = 5;

pub(super) fn study<'a>(setup: &'a Setup, bays: &[BayPlan]) -> Result<Study<'a>, StudyError> {
    admit(&setup.workload(bays), setup.cranes)?;
    let (mut sizes, mut tasks, mut notes) = (Vec::new(), Vec::new(), Vec::new());
    for size in (7..=11).filter(|&size| size < bays.len()).chain([bays.len()]) {
        let workload = setup.workload(&bays[..size]);
        if let Err(fault) = admit(&workload, setup.cranes) {
            notes.push(format!("The first {size} bays alone are left out. {fault}"));
            continue;
        }
        let runs = [(CraneSolver::Auto, 0)].into_iter().chain((0..RUNS).map(|run| (setup.iga(), run)));
        tasks
            .extend(runs.map(|(solver, run)| setup.task(workload.clone(), Subject::Cranes(solver, setup.cranes), run)));
        sizes.push(size);
    }
    Ok(Study::new(tasks, move |trials| present(setup, &sizes, trials, notes.clone())))
}

fn present(setup: &Setup, sizes: &[usize], trials: &[Option<Trial>], mut notes: Vec<String>) -> Findings {
    let has_printed = setup.is_the_papers() && setup.cranes == printed::CRANES;
    let mut head =
        vec!["Bays", "IGA (min)", "Exact (min)", "Gap (%)", "IGA time (s)", "Exact time (s)", "Exact status"];
    notes.push(format!("IGA's figure is the mean of {RUNS} seeds. As in the paper, the gap is a share of it."));
    if has_printed {
        head.extend(["Printed IGA (min)", "Printed CPLEX (min)", "Printed gap (%)", "Printed CPLEX time (min)"]);
        notes.push(
            "The paper calls CPLEX's figure a relaxed bound: it comes from a model with looser rules, so it may be \
             lower than any real schedule. The printed figures for 9 bays, and CPLEX's for 10, lie below the proven optimum: no schedule that keeps \
             the cranes apart reaches them. CPLEX was stopped at 11 bays without a proof."
                .into(),
        );
    }
    let (mut rows, mut gaps) = (Vec::new(), Vec::new());
    for (&size, trials) in sizes.iter().zip(trials.chunks_exact(1 + RUNS as usize)) {
        let (exact, iga) = (trials[0].as_ref(), Sample::of(&trials[1..]));
        let gap = exact.zip(iga.as_ref()).map(|(exact, iga)| -percent_above(exact.minutes(), iga.mean));
        let mut row = vec![
            size.to_string(),
            figure(iga.as_ref().map(|iga| iga.mean)),
            figure(exact.map(Trial::minutes)),
            figure(gap),
            seconds(iga.map(|iga| iga.mean_elapsed)),
            seconds(exact.map(|exact| exact.elapsed)),
            exact.map_or(NONE.into(), |exact| proof(&exact.plan.schedule)),
        ];
        if let Some((_, [iga, cplex, gap, time])) = printed::TABLE_5.iter().find(|row| has_printed && row.0 == size) {
            row.extend([figure(*iga), figure(*cplex), figure(*gap), time.map_or(NONE.into(), |time| time.to_string())]);
        }
        rows.push(row);
        gaps.extend(gap);
    }
    let widest = gaps.into_iter().reduce(f64::max).filter(|_| trials.iter().all(Option::is_some));
    let title = format!("Table 5: IGA against the exact search, {}", counted(setup.cranes, "crane"));
    Findings {
        verdict: widest.map(|gap| format!("IGA's widest gap to the exact search is {}%.", figure(gap))),
        table: Some(Table::new(title, &head, rows)),
        notes,
        ..Findings::default()
    }
}
