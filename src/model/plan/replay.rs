//! A plan against the clock: which crane makes which move of which container, from when to when.
//!
//! The plan must have passed the checker, which has a replay of its own.

use super::{Plan, Span, TimedJob};
use crate::model::yard::{Container, MoveGeometry, Time};

/// A crane's job in one bay. Of its moves it keeps only the times, since a large plan has a million.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Visit {
    pub crane: usize,
    /// Among the block's bays.
    pub bay_index: usize,
    pub job: TimedJob,
    move_ends: Vec<Time>,
    pauses: Vec<Span>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TimedMove {
    pub start: Time,
    pub end: Time,
    pub container: Container,
    pub at: MoveGeometry,
}

impl Plan {
    /// Crane by crane, each in time order.
    pub fn visits(&self) -> impl Iterator<Item = Visit> {
        let routes = self.schedule.cranes.iter().enumerate();
        routes.flat_map(move |(crane, route)| route.jobs.iter().filter_map(move |&job| Visit::new(self, crane, job)))
    }
}

impl Visit {
    fn new(plan: &Plan, crane: usize, job: TimedJob) -> Option<Self> {
        let block = &plan.block;
        let bay_index = block.bay_index(job.bay)?;
        let times = |layout| block.timing.move_times(layout, block.max_tiers, &plan.bays[bay_index].moves);
        let pauses =
            Vec::from_iter(plan.schedule.cranes[crane].pauses().iter().copied().filter(|&pause| job.holds(pause)));
        let ends = block.bays[bay_index].layout().into_iter().flat_map(times).scan(job.start, |end, time| {
            *end = after_any_pause(&pauses, *end) + time;
            Some(*end)
        });
        Some(Self { crane, bay_index, job, move_ends: ends.collect(), pauses })
    }

    pub fn move_ends(&self) -> &[Time] {
        &self.move_ends
    }

    pub fn move_start(&self, index: usize) -> Time {
        index.checked_sub(1).map_or(self.job.start, |last| after_any_pause(&self.pauses, self.move_ends[last]))
    }

    pub fn is_paused(&self, time: Time) -> bool {
        self.pauses.iter().any(|pause| (pause.start..pause.end).contains(&time))
    }

    pub fn moves_done(&self, time: Time) -> usize {
        self.move_ends.partition_point(|&end| end <= time)
    }

    /// `plan` is the one that the visit is of. A bay that is given only as work has no moves.
    pub fn moves(&self, plan: &Plan) -> impl Iterator<Item = TimedMove> {
        let mut layout = plan.block.bays[self.bay_index].layout().cloned().unwrap_or_default();
        MoveGeometry::along(&layout, &plan.bays[self.bay_index].moves).enumerate().map(move |(index, at)| {
            let container = layout.stack(at.from).containers[at.from_tier].clone();
            layout.apply(at.step());
            TimedMove { start: self.move_start(index), end: self.move_ends[index], container, at }
        })
    }
}

fn after_any_pause(pauses: &[Span], time: Time) -> Time {
    pauses.iter().find(|pause| pause.start == time).map_or(time, |pause| pause.end)
}
