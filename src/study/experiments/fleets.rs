//! Table 4 and Figures 9b and 10: IGA's schedules for 2, 3 and 4 cranes.

use super::findings::{Findings, Picture, figure, proof, seconds};
use super::setup::Setup;
use super::task::{Subject, Trial};
use super::{Study, printed, usable_fleets};
use crate::model::plan::{BayPlan, Plan, UncheckedPlan};
use crate::model::yard::Time;
use crate::present::chart::Table;
use crate::present::refusals::StudyError;
use crate::solve::cranes::{self, CraneProblem};
use crate::solve::method::CraneSolver;
use crate::solve::planner::checked_plan;

const MOST_CRANES: usize = 4;

pub(super) fn study<'a>(setup: &'a Setup, bays: &[BayPlan]) -> Result<Study<'a>, StudyError> {
    let workload = setup.workload(bays);
    let (fleets, notes) = usable_fleets(&[&workload], 2..=MOST_CRANES)?;
    let subjects = |&cranes: &usize| [setup.iga(), CraneSolver::Auto].map(|solver| Subject::Cranes(solver, cranes));
    let tasks: Vec<_> = fleets.iter().flat_map(subjects).map(|run| setup.task(workload.clone(), run, 0)).collect();
    Ok(Study::new(tasks, move |trials| Findings { notes: notes.clone(), ..present(setup, &fleets, trials) }))
}

fn present(setup: &Setup, fleets: &[usize], trials: &[Option<Trial>]) -> Findings {
    let until = trials.iter().flatten().map(|trial| trial.plan.schedule.makespan).max().unwrap_or_default();
    let (mut rows, mut pictures, mut finishes) = (Vec::new(), Vec::new(), Vec::new());
    for (&cranes, pair) in fleets.iter().zip(trials.chunks_exact(2)) {
        let row = |source: &str, makespan: f64, each: &[f64], time: String, status: String| {
            let each = (0..MOST_CRANES).map(|crane| figure(each.get(crane).copied()));
            [format!("{cranes} cranes, {source}"), figure(makespan)]
                .into_iter()
                .chain(each)
                .chain([time, status])
                .collect()
        };
        let our_row = |source, trial: &Trial, status| {
            let each: Vec<f64> = trial.plan.schedule.cranes.iter().map(|crane| crane.finish().minutes()).collect();
            row(source, trial.minutes(), &each, seconds(trial.elapsed), status)
        };
        if let Some(exact) = pair[1].as_ref().filter(|_| setup.is_the_papers() && cranes == printed::CRANES) {
            pictures.extend(beside_table_3(&exact.plan, until));
        }
        if let Some(iga) = &pair[0] {
            rows.push(our_row("IGA", iga, iga.plan.schedule.status.name().into()));
            pictures.push(Picture::Paths {
                title: format!("{cranes} cranes, by IGA"),
                plan: Box::new(iga.plan.clone()),
                until,
            });
            finishes.push(format!("{cranes} cranes take {}", iga.plan.schedule.makespan.rounded_up()));
        }
        rows.extend(pair[1].as_ref().map(|exact| our_row("exact", exact, proof(&exact.plan.schedule))));
        if setup.is_the_papers() {
            let (makespan, each, time) = printed::TABLE_4[cranes - 2];
            rows.push(row("as printed", makespan, each, figure(time), "from the paper".into()));
        }
    }
    let each = (1..=MOST_CRANES).map(|crane| format!("Crane {crane} (min)"));
    let head: Vec<String> = ["Schedule", "Makespan (min)"]
        .map(String::from)
        .into_iter()
        .chain(each)
        .chain(["Time (s)".into(), "Status".into()])
        .collect();
    let verdict = (finishes.len() == fleets.len()).then(|| format!("By IGA, {}.", finishes.join("; ")));
    let table = Table::new("Table 4: finish times by fleet size", &head, rows);
    Findings { verdict, pictures, table: Some(table), notes: Vec::new() }
}

/// The paper's own routes, timed here, and the exact search's beside them.
fn beside_table_3(exact: &Plan, until: Time) -> Vec<Picture> {
    let routes = printed::TABLE_3.map(|bays| bays.iter().map(|bay| bay - 1).collect::<Vec<_>>());
    let schedule = cranes::from_routes(
        &CraneProblem::new(&exact.block, exact.bays.iter().map(|bay| bay.work), routes.len()),
        &routes,
    );
    let printed = checked_plan(&exact.block, UncheckedPlan { bays: exact.bays.clone(), schedule }, None).ok();
    let both = [("Table 3", printed), ("Exact", Some(exact.clone()))];
    let picture = |(source, plan): (&str, Option<Plan>)| {
        let plan = plan?;
        let (title, until) =
            (format!("{source}: {} min", figure(plan.schedule.makespan.minutes())), until.max(plan.schedule.makespan));
        Some(Picture::Paths { title, plan: Box::new(plan), until })
    };
    both.into_iter().filter_map(picture).collect()
}
