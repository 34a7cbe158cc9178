//! Table 7: plans of least crane time against plans of fewest moves, both timed by the crane's motion.

use super::findings::{Findings, NONE, figure, percent_above};
use super::setup::Setup;
use super::task::{Subject, Trial};
use super::{Study, printed, usable_fleets};
use crate::model::plan::{BayPlan, BayStatus, ScheduleStatus};
use crate::model::words::counted;
use crate::model::yard::{Bay, Block, Time, Timing};
use crate::present::chart::Table;
use crate::present::refusals::StudyError;
use crate::solve::method::CraneSolver;

const TITLE: &str = "Table 7: least crane time against fewest moves";

/// The block with one time for every move, and with each move timed by the crane's motion.
pub(super) fn both_timings(block: &Block) -> [Block; 2] {
    let with = |crane| Block { timing: Timing { crane, ..block.timing }, ..block.clone() };
    [with(None), with(Some(block.timing.crane.unwrap_or_default()))]
}

/// The same moves under the timing of `block`. What was proven of them under another no longer holds.
pub(super) fn retimed(block: &Block, bays: Vec<BayPlan>) -> Vec<BayPlan> {
    let retime = |(bay, plan): (&Bay, BayPlan)| match bay.layout() {
        None => plan,
        Some(layout) => BayPlan {
            work: block.timing.work(layout, block.max_tiers, &plan.moves),
            lower_bound: Time::ZERO,
            status: if plan.status.is_sorted() { BayStatus::Feasible } else { plan.status },
            ..plan
        },
    };
    block.bays.iter().zip(bays).map(retime).collect()
}

/// `schemes` are the plans of least time and of fewest moves.
pub(super) fn study<'a>(setup: &'a Setup, schemes: [&[BayPlan]; 2]) -> Result<Study<'a>, StudyError> {
    let workloads = schemes.map(|bays| setup.workload(bays));
    let (fleets, mut notes) = usable_fleets(&workloads.each_ref(), 1..=4)?;
    let mut tasks = Vec::new();
    for (&cranes, workload) in fleets.iter().flat_map(|cranes| workloads.iter().map(move |it| (cranes, it))) {
        let mut task = setup.task(workload.clone(), Subject::Cranes(CraneSolver::Auto, cranes), 0);
        // Times to the millisecond are slow to prove, and the last second gained does not show in the table.
        task.limit /= 8;
        tasks.push(task);
    }
    let unproven =
        schemes[0].iter().filter(|bay| matches!(bay.status, BayStatus::Feasible | BayStatus::Unsolved)).count();
    if unproven > 0 {
        notes.push(format!("In {} the least time is the best found, and is not proven.", counted(unproven, "bay")));
    }
    let [least, fewest] = schemes.map(|bays| {
        let (moves, work) =
            (bays.iter().map(|bay| bay.moves.len()).sum(), bays.iter().map(|bay| bay.work).sum::<Time>());
        format!("{} in {} min", counted(moves, "move"), figure(work.minutes()))
    });
    let verdict = format!("Planning for least time makes {least} of crane work; planning for fewest moves, {fewest}.");
    Ok(Study::new(tasks, move |trials| Findings {
        verdict: Some(verdict.clone()),
        table: Some(table(&fleets, trials)),
        notes: notes.clone(),
        ..Findings::default()
    }))
}

fn table(fleets: &[usize], trials: &[Option<Trial>]) -> Table {
    let row = |(cranes, pair): (&usize, &[Option<Trial>])| {
        let [least, fewest] = [0, 1].map(|scheme| pair[scheme].as_ref().map(Trial::minutes));
        let is_proven = pair.iter().flatten().all(|trial| trial.plan.schedule.status == ScheduleStatus::Optimal);
        let gap = fewest.zip(least).map(|(fewest, least)| percent_above(fewest, least));
        let status = gap.map_or(NONE, |_| if is_proven { "proven optimal" } else { "best found" });
        vec![cranes.to_string(), figure(least), figure(fewest), figure(gap), status.into()]
    };
    let head = ["Cranes", "Least time (min)", "Fewest moves (min)", "Gap (%)", "Schedules"];
    Table::new(TITLE, &head, fleets.iter().zip(trials.chunks_exact(2)).map(row).collect())
}

/// All that can be shown for the paper's own block, whose layouts are not published.
pub(super) fn as_printed() -> Findings {
    let row = |(cranes, row): (usize, [f64; 3])| [cranes.to_string()].into_iter().chain(row.map(figure)).collect();
    let head = ["Cranes", "Printed least time (min)", "Printed fewest moves (min)", "Printed gap (%)"];
    Findings {
        table: Some(Table::new(format!("{TITLE}, as printed"), &head, (1..).zip(printed::TABLE_7).map(row).collect())),
        notes: vec!["The printed 666.92 min for one crane is less than the 682 min of work in Table 2.".into()],
        ..Findings::default()
    }
}
