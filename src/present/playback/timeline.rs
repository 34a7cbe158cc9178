//! A plan indexed by time.

use std::sync::Arc;

use crate::model::plan::{
    BayPlan, BayStatus, CranePlan, Plan, Schedule, ScheduleStatus, TimedMove, UncheckedPlan, Visit,
};
use crate::model::yard::{Bay, BayContent, Block, Time};

#[derive(Debug)]
pub struct Timeline {
    pub plan: Arc<Plan>,
    /// For each bay of the block, its job if it has one.
    visits: Vec<Option<Visit>>,
}

/// A crane goes by its [`Schedule::yard_index`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BayState {
    NoWork,
    Waiting,
    InWork { crane: usize },
    Done { crane: usize },
}

/// Whose moves a step goes through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    Crane(usize),
    /// By index.
    Bay(usize),
}

/// Two timelines of one plan are the same, and comparing more would be slow.
impl PartialEq for Timeline {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.plan, &other.plan)
    }
}

impl Timeline {
    /// The plan must have passed the checker.
    pub fn new(plan: Arc<Plan>) -> Self {
        let mut visits = vec![None; plan.block.bays.len()];
        for visit in plan.visits() {
            let bay = visit.bay_index;
            visits[bay] = Some(visit);
        }
        Self { plan, visits }
    }

    /// A block for which there is no plan yet: no cranes, and nothing moves.
    pub fn at_rest(block: &Block) -> Self {
        let (makespan, lower_bound) = (Time::ZERO, Time::ZERO);
        let untouched = |bay: &Bay| match bay.content {
            BayContent::Work(work) => BayPlan::given(bay.number, work),
            BayContent::Layout(_) => BayPlan { status: BayStatus::Partial, ..BayPlan::given(bay.number, Time::ZERO) },
        };
        let bays = block.bays.iter().map(untouched).collect();
        let schedule = Schedule { makespan, lower_bound, status: ScheduleStatus::Feasible, cranes: Vec::new() };
        Self::new(Arc::new(Plan::new(block.clone(), UncheckedPlan { bays, schedule })))
    }

    pub fn block(&self) -> &Block {
        &self.plan.block
    }

    pub fn cranes(&self) -> &[CranePlan] {
        &self.plan.schedule.cranes
    }

    /// Those that are in the block, with their indices.
    pub fn cranes_at(&self, time: Time) -> impl Iterator<Item = (usize, &CranePlan)> {
        self.cranes().iter().enumerate().filter(move |(_, crane)| crane.is_in_block(time))
    }

    /// Not so for a block at rest.
    pub fn has_a_plan(&self) -> bool {
        !self.cranes().is_empty() || self.plan.shares_fleet
    }

    pub fn visit(&self, bay: usize) -> Option<&Visit> {
        self.visits.get(bay)?.as_ref()
    }

    /// The index of the bay with this number, or of the next one there is.
    pub fn nearest_bay(&self, number: u32) -> usize {
        self.block().bays.partition_point(|bay| bay.number < number).min(self.visits.len() - 1)
    }

    /// The numbers of the bays that the plan does not finish.
    pub fn unsorted_bays(&self) -> impl Iterator<Item = u32> {
        self.plan.unsorted_bays().filter(|_| self.has_a_plan()).map(|plan| plan.bay)
    }

    pub fn bay_state(&self, bay: usize, time: Time) -> BayState {
        let yard_index = |visit: &Visit| self.plan.schedule.yard_index(visit.crane);
        match self.visit(bay) {
            None => BayState::NoWork,
            Some(visit) if time < visit.job.start => BayState::Waiting,
            Some(visit) if time < visit.job.end => BayState::InWork { crane: yard_index(visit) },
            Some(visit) => BayState::Done { crane: yard_index(visit) },
        }
    }

    pub fn moves_done(&self, bay: usize, time: Time) -> usize {
        self.visit(bay).map_or(0, |visit| visit.moves_done(time))
    }

    /// One of a bay's moves, by index.
    pub fn timed_move(&self, bay: usize, index: usize) -> Option<TimedMove> {
        self.visit(bay)?.moves(&self.plan).nth(index)
    }

    /// The number of the bay to show for a crane: the last that it began, or else its first.
    pub fn bay_of(&self, crane: usize, time: Time) -> Option<u32> {
        let jobs = &self.cranes().get(crane)?.jobs;
        jobs.get(jobs.partition_point(|job| job.start <= time).saturating_sub(1)).map(|job| job.bay)
    }

    /// The next instant at which one of the focus's moves or jobs starts or ends, or else the plan's end.
    pub fn step_forward(&self, focus: Focus, time: Time) -> Time {
        self.boundaries(focus).filter(|&boundary| boundary > time).min().unwrap_or(self.plan.schedule.makespan)
    }

    pub fn step_back(&self, focus: Focus, time: Time) -> Time {
        self.boundaries(focus).filter(|&boundary| boundary < time).max().unwrap_or_default()
    }

    fn boundaries(&self, focus: Focus) -> impl Iterator<Item = Time> {
        let visits = self.visits.iter().enumerate().filter_map(move |(bay, visit)| {
            visit.as_ref().filter(|visit| focus == Focus::Bay(bay) || focus == Focus::Crane(visit.crane))
        });
        visits.flat_map(|visit| [visit.job.start, visit.job.end].into_iter().chain(visit.move_ends().iter().copied()))
    }
}
