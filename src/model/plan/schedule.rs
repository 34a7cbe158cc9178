//! The cranes' side of a plan: their jobs and their paths.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Span;
use crate::model::yard::Time;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Schedule {
    pub makespan: Time,
    /// For the bays' work as it stands.
    pub lower_bound: Time,
    pub status: ScheduleStatus,
    /// In rail order, unless they come and go.
    pub cranes: Vec<CranePlan>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ScheduleStatus {
    Optimal,
    Feasible,
}

impl ScheduleStatus {
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CranePlan {
    /// In time order.
    pub jobs: Vec<TimedJob>,
    /// At least one point, joined by straight lines. The crane stands still before the first and after the last.
    pub path: Vec<PathPoint>,
    /// `None` for a crane of the block's own, which is there throughout.
    pub stay: Option<BlockStay>,
    /// What such a crane goes by, if that is not its place on the rail: one before it is down.
    pub number: Option<usize>,
}

/// The time that a crane of the yard's fleet spends in one block.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BlockStay {
    /// Its index in the fleet.
    pub crane: usize,
    pub name: Arc<str>,
    pub during: Span,
    /// Each lies between two moves of a job, which takes that much longer.
    pub pauses: Vec<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TimedJob {
    pub bay: u32,
    pub start: Time,
    pub end: Time,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PathPoint {
    pub time: Time,
    /// In bay numbers.
    pub position: f64,
}

impl Schedule {
    /// For a block that no crane comes to.
    pub fn idle() -> Self {
        Self { makespan: Time::ZERO, lower_bound: Time::ZERO, status: ScheduleStatus::Feasible, cranes: Vec::new() }
    }

    /// The index by which the crane goes in the whole yard. It gives its colour.
    pub fn yard_index(&self, crane: usize) -> usize {
        let route = &self.cranes[crane];
        route.stay().map_or(route.number.map_or(crane, |number| number - 1), |stay| stay.crane)
    }

    /// The short number of the crane with this index in the yard. One that is named by a number keeps that.
    pub fn crane_mark(&self, yard_index: usize) -> usize {
        let own = self.cranes.iter().filter_map(CranePlan::stay).find(|stay| stay.crane == yard_index);
        own.and_then(|stay| stay.name.parse().ok()).filter(|&number| number < 100).unwrap_or(yard_index + 1)
    }

    /// "2", or "RTG7".
    pub fn crane_name(&self, crane: usize) -> String {
        self.cranes[crane].stay().map_or_else(|| (self.yard_index(crane) + 1).to_string(), |stay| stay.name.to_string())
    }
}

impl TimedJob {
    /// Whether the pause lies inside it.
    pub fn holds(&self, pause: Span) -> bool {
        self.start < pause.start && pause.end < self.end
    }
}

impl CranePlan {
    pub fn stay(&self) -> Option<&BlockStay> {
        self.stay.as_ref()
    }

    pub fn pauses(&self) -> &[Span] {
        self.stay().map_or(&[], |stay| &stay.pauses)
    }

    /// The stretches of a job between its pauses.
    pub fn busy_in(&self, job: &TimedJob) -> impl Iterator<Item = Span> {
        let pauses = self.pauses().iter().filter(|&&pause| job.holds(pause));
        let starts = std::iter::once(job.start).chain(pauses.clone().map(|pause| pause.end));
        starts.zip(pauses.map(|pause| pause.start).chain([job.end])).map(|(start, end)| Span { start, end })
    }

    pub fn work_in(&self, job: &TimedJob) -> Time {
        self.busy_in(job).map(Span::length).sum()
    }

    pub fn is_in_block(&self, time: Time) -> bool {
        self.stay().is_none_or(|stay| (stay.during.start..=stay.during.end).contains(&time))
    }

    pub fn position_at(&self, time: Time) -> f64 {
        let next = self.path.partition_point(|point| point.time <= time);
        match (next.checked_sub(1).map(|last| self.path[last]), self.path.get(next)) {
            (Some(from), Some(to)) => {
                let share = (time - from.time).secs() / (to.time - from.time).secs();
                from.position + share * (to.position - from.position)
            }
            (Some(point), None) | (None, Some(&point)) => point.position,
            (None, None) => f64::NAN,
        }
    }

    pub fn finish(&self) -> Time {
        self.jobs.last().map_or(Time::ZERO, |job| job.end)
    }
}
