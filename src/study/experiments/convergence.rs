//! Figure 9a: the best makespan, generation by generation, for one run of each method.

use super::findings::{Findings, Picture, exact_name, figure, percent_above};
use super::setup::{Setup, admit};
use super::task::{Subject, Trial};
use super::{Study, printed};
use crate::model::plan::{BayPlan, ScheduleStatus};
use crate::model::words::counted;
use crate::present::chart::{Axis, Guide, Ink, LineChart, Point, Series, Stroke};
use crate::present::refusals::StudyError;
use crate::solve::method::{CraneSolver, Method};

pub(super) fn study<'a>(setup: &'a Setup, bays: &[BayPlan]) -> Result<Study<'a>, StudyError> {
    let workload = setup.workload(bays);
    admit(&workload, setup.cranes)?;
    let solvers = setup.methods.into_iter().chain([CraneSolver::Auto]);
    let tasks = solvers.map(|solver| setup.task(workload.clone(), Subject::Cranes(solver, setup.cranes), 0));
    Ok(Study::new(tasks, |trials| present(setup, trials)))
}

fn present(setup: &Setup, trials: &[Option<Trial>]) -> Findings {
    let title = format!("Best makespan by generation, {}", counted(setup.cranes, "crane"));
    let mut chart = LineChart::new(title, Axis::whole("Generation"), Axis::number("Makespan (min)"));
    for (index, (method, trial)) in setup.methods.iter().zip(trials).enumerate() {
        let Some(trial) = trial else { continue };
        let mut points: Vec<Point> = trial.curve.iter().map(|&(at, time)| (f64::from(at), time.minutes())).collect();
        let (size, _) = method.budget();
        points.push(((trial.evaluations.div_ceil(size) - 1) as f64, trial.minutes()));
        points.dedup();
        chart.series.push(Series::new(method.label(), Ink::Series(index), Stroke::Steps, points));
    }
    let exact = trials[3].as_ref().map(|trial| &trial.plan.schedule);
    chart.guides.extend(exact.map(|exact| {
        let name = if exact.status == ScheduleStatus::Optimal { "Proven optimum" } else { "Lower bound" };
        let minutes = exact.lower_bound.minutes();
        Guide::horizontal(format!("{name}, {}", figure(minutes)), minutes, Ink::Text)
    }));
    if let Some((minutes, ..)) = printed::TABLE_4.get(setup.cranes.wrapping_sub(2)).filter(|_| setup.is_the_papers()) {
        chart.guides.push(Guide::horizontal(format!("IGA as printed, {}", figure(*minutes)), *minutes, Ink::Series(3)));
    }
    let table = chart.table();
    let notes = crop(&mut chart).then(|| "GA and TS start from random schedules, above the top of the chart.".into());
    let verdict = trials[0].as_ref().zip(exact).map(|(iga, exact)| {
        let (found_at, gap) =
            (iga.curve.last().map_or(0, |best| best.0), percent_above(iga.minutes(), exact.makespan.minutes()));
        format!(
            "IGA reaches {} min in generation {found_at}, {}% above {}.",
            figure(iga.minutes()),
            figure(gap),
            exact_name(exact)
        )
    });
    Findings {
        verdict,
        pictures: vec![Picture::Curves { chart: Box::new(chart), table }],
        table: None,
        notes: Vec::from_iter(notes),
    }
}

/// A random start is so poor that it would flatten every curve. Keeps the first curve whole and the end of each other,
/// and says whether anything was cut.
fn crop(chart: &mut LineChart) -> bool {
    let ends = || chart.series.iter().filter_map(|series| Some(series.points.last()?.1));
    let Some(&(_, start)) = chart.series.first().and_then(|series| series.points.first()) else { return false };
    let (low, high) = (ends().fold(start, f64::min), ends().fold(start, f64::max));
    let (ceiling, mut is_cut) = (high + (0.5 * (high - low)).max(0.01 * high), false);
    for points in chart.series.iter_mut().map(|series| &mut series.points) {
        let above = points.iter().take_while(|point| point.1 > ceiling).count();
        if above > 0 {
            points.splice(..above, [(points[above].0, ceiling)]);
            is_cut = true;
        }
    }
    is_cut
}
