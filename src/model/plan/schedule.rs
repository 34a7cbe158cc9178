//! The cranes' side of a plan: their jobs and their paths.

use serde::{Deserialize, Serialize};

use crate::model::yard::Time;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Schedule {
    pub makespan: Time,
    /// For the bays' work as it stands.
    pub lower_bound: Time,
    pub status: ScheduleStatus,
    /// In rail order.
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

impl CranePlan {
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
