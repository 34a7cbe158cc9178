//! Table 2: IABC against the exact search, bay by bay, and its convergence over the block.

use std::collections::BTreeMap;
use std::time::Duration;

use super::Study;
use super::findings::{Findings, NONE, Picture, figure, percent_above, seconds};
use super::setup::Setup;
use super::task::{Subject, Trial};
use crate::model::plan::{BayPlan, BayStatus};
use crate::model::words::counted;
use crate::model::yard::{Bay, Block, Layout, Time};
use crate::present::chart::{Axis, Guide, Ink, LineChart, Point, Series, Stroke, Table};

const HEAD: [&str; 9] = [
    "Bay",
    "Targets",
    "IABC (min)",
    "Exact (min)",
    "Gap (%)",
    "Found in generation",
    "IABC time (s)",
    "IABC status",
    "Exact status",
];

pub(super) fn study<'a>(setup: &'a Setup, bays: &[BayPlan]) -> Study<'a> {
    let with_layouts = || setup.block.bays.iter().zip(bays).filter(|(bay, _)| bay.layout().is_some());
    let alone = |bay: &Bay| Block { crane_starts: Vec::new(), rail_ends: false, ..setup.block_of(vec![bay.clone()]) };
    let tasks = with_layouts().map(|(bay, _)| setup.task(alone(bay), Subject::Bay(setup.iabc), 0));
    let exact: Vec<BayPlan> = with_layouts().map(|(_, plan)| plan.clone()).collect();
    Study::new(tasks, move |trials| present(setup, &exact, trials))
}

/// IABC's run on a bay, and the exact search's plan for it.
type Pair<'a> = (&'a Trial, &'a BayPlan);

fn is_sorted_by_both(&(trial, exact): &Pair) -> bool {
    trial.plan.bays[0].status.is_sorted() && exact.status.is_sorted()
}

fn present(setup: &Setup, exact: &[BayPlan], trials: &[Option<Trial>]) -> Findings {
    let pairs: Vec<Pair> =
        trials.iter().zip(exact).filter_map(|(trial, exact)| Some((trial.as_ref()?, exact))).collect();
    let sorted: Vec<Pair> = pairs.iter().copied().filter(is_sorted_by_both).collect();
    let mut notes = Vec::new();
    if sorted.len() < pairs.len() {
        let left = counted(pairs.len() - sorted.len(), "bay");
        notes.push(format!("The chart and the totals leave out {left} that one method or both left unsorted."));
    }
    let is_proven = sorted.iter().all(|(_, exact)| exact.status == BayStatus::Optimal);
    Findings {
        verdict: (pairs.len() == trials.len() && !sorted.is_empty()).then(|| verdict(&pairs, &sorted, is_proven)),
        pictures: Vec::from_iter((!sorted.is_empty()).then(|| convergence(setup, &sorted, is_proven))),
        table: Some(Table::new(
            "Table 2: IABC against the exact search, bay by bay",
            &HEAD,
            pairs.iter().map(row).collect(),
        )),
        notes,
    }
}

fn row(pair: &Pair) -> Vec<String> {
    let (trial, exact) = *pair;
    let (ours, bays) = (&trial.plan.bays[0], &trial.plan.block.bays);
    let targets = bays.iter().filter_map(Bay::layout).flat_map(Layout::containers).filter(|it| it.is_target()).count();
    vec![
        ours.bay.to_string(),
        targets.to_string(),
        figure(ours.work.minutes()),
        figure(exact.work.minutes()),
        figure(is_sorted_by_both(pair).then(|| percent_above(ours.work.minutes(), exact.work.minutes()))),
        trial.curve.last().map_or(NONE.into(), |(generation, _)| generation.to_string()),
        seconds(trial.elapsed),
        ours.status.name().into(),
        exact.status.name().into(),
    ]
}

fn verdict(all: &[Pair], sorted: &[Pair], is_proven: bool) -> String {
    let ours: f64 = sorted.iter().map(|(trial, _)| trial.minutes()).sum();
    let exact: f64 = sorted.iter().map(|(_, exact)| exact.work.minutes()).sum();
    let matched = sorted.iter().filter(|(trial, exact)| trial.plan.bays[0].work <= exact.work).count();
    let elapsed: Duration = all.iter().map(|(trial, _)| trial.elapsed).sum();
    format!(
        "IABC {} in {matched} of {}. It needs {} min of work against {}, {}% {}, and took {:.1} s in all.",
        if is_proven { "matches the proven optimum" } else { "does as well as the exact search" },
        counted(sorted.len(), "bay"),
        figure(ours),
        figure(exact),
        figure(percent_above(ours, exact).abs()),
        if ours < exact { "less" } else { "more" },
        elapsed.as_secs_f64()
    )
}

/// The bays' work added up, from the first generation in which all of them are sorted.
fn convergence(setup: &Setup, sorted: &[Pair], is_proven: bool) -> Picture {
    let mut changes: BTreeMap<u32, Time> = BTreeMap::from([(setup.iabc.generations, Time::ZERO)]);
    for (trial, _) in sorted {
        let mut was = Time::ZERO;
        for &(generation, work) in &trial.curve {
            *changes.entry(generation).or_default() += work - std::mem::replace(&mut was, work);
        }
    }
    let first = sorted.iter().filter_map(|(trial, _)| Some(trial.curve.first()?.0)).max().unwrap_or(0);
    let totals = changes.into_iter().scan(Time::ZERO, |total, (generation, change)| {
        *total += change;
        Some((f64::from(generation), total.minutes()))
    });
    let points: Vec<Point> = totals.filter(|point| point.0 >= f64::from(first)).collect();
    let title = format!("Work in {} by generation", counted(sorted.len(), "bay"));
    let mut chart = LineChart::new(title, Axis::whole("Generation").reaching(0.0), Axis::number("Work (min)"));
    chart.series.push(Series::new("IABC", Ink::Series(0), Stroke::Steps, points));
    let bound = sorted.iter().map(|(_, exact)| exact.lower_bound).sum::<Time>().minutes();
    let name = if is_proven { "Proven optimum" } else { "Lower bound" };
    chart.guides.push(Guide::horizontal(format!("{name}, {}", figure(bound)), bound, Ink::Text));
    Picture::Curves { table: chart.table(), chart: Box::new(chart) }
}
