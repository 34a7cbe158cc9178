//! What an experiment shows, ready to be drawn, and how its figures are written.

use std::time::Duration;

use super::task::Trial;
use crate::model::plan::{Plan, Schedule, ScheduleStatus};
use crate::model::yard::Time;
use crate::present::chart::{LineChart, PathChart, Scene, Size, Table};

#[derive(Clone, Default)]
pub struct Findings {
    /// The result in a sentence, once there is one.
    pub verdict: Option<String>,
    pub pictures: Vec<Picture>,
    pub table: Option<Table>,
    /// What the reader must know to read the figures rightly.
    pub notes: Vec<String>,
}

#[derive(Clone)]
pub enum Picture {
    /// The chart may be cropped. The table is not.
    Curves { chart: Box<LineChart>, table: Table },
    /// The time axis runs to `until`, so that charts side by side share it.
    Paths { title: String, plan: Box<Plan>, until: Time },
}

impl Picture {
    pub fn title(&self) -> &str {
        match self {
            Self::Curves { chart, .. } => &chart.title,
            Self::Paths { title, .. } => title,
        }
    }

    pub fn scene(&self, width: f64) -> Scene {
        let size = Size::new(width, (width * 0.45).clamp(280.0, 340.0));
        match self {
            Self::Curves { chart, .. } => chart.scene(size),
            Self::Paths { plan, until, .. } => PathChart { until: *until, ..PathChart::of(plan) }.scene(size),
        }
    }

    pub fn table(&self) -> Table {
        match self {
            Self::Curves { table, .. } => table.clone(),
            Self::Paths { plan, .. } => PathChart::of(plan).table(),
        }
    }
}

/// A figure that does not apply, or is not there yet.
pub(super) const NONE: &str = "–";

/// To two places, as the paper prints minutes and percentages.
pub(super) fn figure(value: impl Into<Option<f64>>) -> String {
    // Adding zero keeps a tiny loss from reading "-0.00".
    let rounded = value.into().filter(|value| value.is_finite()).map(|value| (value * 100.0).round() / 100.0 + 0.0);
    rounded.map_or(NONE.into(), |value| format!("{value:.2}"))
}

pub(super) fn seconds(time: impl Into<Option<Duration>>) -> String {
    time.into().map_or(NONE.into(), |time| format!("{:.3}", time.as_secs_f64()))
}

/// How far `value` lies above `base`, in per cent of `base`.
pub(super) fn percent_above(value: f64, base: f64) -> f64 {
    if value == base { 0.0 } else { 100.0 * (value - base) / base }
}

/// What the exact search's makespan may be called.
pub(super) fn exact_name(schedule: &Schedule) -> &'static str {
    if schedule.status == ScheduleStatus::Optimal { "the proven optimum" } else { "the exact search's best" }
}

/// The exact search's status, for a table.
pub(super) fn proof(schedule: &Schedule) -> String {
    match schedule.status {
        ScheduleStatus::Optimal => "proven optimal".into(),
        ScheduleStatus::Feasible => format!("bound {}", figure(schedule.lower_bound.minutes())),
    }
}

/// The runs of one method that have ended.
pub(super) struct Sample {
    pub runs: usize,
    pub best: f64,
    pub worst: f64,
    pub mean: f64,
    pub mean_elapsed: Duration,
    pub mean_evaluations: u64,
}

impl Sample {
    /// Makespans are in minutes.
    pub fn of<'a>(trials: impl IntoIterator<Item = &'a Option<Trial>>) -> Option<Self> {
        let trials: Vec<&Trial> = trials.into_iter().flatten().collect();
        let (runs, minutes) = (trials.len(), || trials.iter().map(|trial| trial.minutes()));
        Some(Self {
            runs,
            best: minutes().reduce(f64::min)?,
            worst: minutes().reduce(f64::max)?,
            mean: minutes().sum::<f64>() / runs as f64,
            mean_elapsed: trials.iter().map(|trial| trial.elapsed).sum::<Duration>() / runs as u32,
            mean_evaluations: trials.iter().map(|trial| trial.evaluations).sum::<u64>() / runs as u64,
        })
    }
}
