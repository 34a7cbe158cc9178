//! Checks each plan and hands it to the caller, no more often than is useful.

use std::sync::Arc;
use std::time::Duration;

use super::SolveError;
use super::unchecked::checked;
use crate::model::plan::{Aim, Plan, UncheckedPlan};
use crate::model::yard::{Block, Time};
use crate::runtime::Deadline;

const SHORTEST_GAP: Duration = Duration::from_millis(120);
/// On a huge block a plan is slow to check and draw. The gap is at least this many times that cost.
const GAP_FOR_COST: u32 = 6;

/// What the planner is working on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// The moves in each bay.
    Bays,
    /// The cranes' schedule.
    Cranes,
    /// The work to keep in a window that is too short.
    Window,
    /// The moves that have the ship loaded sooner.
    Aim,
    /// What a plan from a file claims.
    Proofs,
}

impl Stage {
    /// In words, for a progress line.
    pub fn label(self) -> &'static str {
        match self {
            Self::Bays => "Sorting the bays",
            Self::Cranes => "Scheduling the cranes",
            Self::Window => "Fitting the work to the window",
            Self::Aim => "Finding the moves that pay",
            Self::Proofs => "Proving the file's claims again",
        }
    }
}

/// The state of a solve that is under way.
#[derive(Clone, Debug)]
pub struct Progress {
    /// The best plan so far. It has passed the checker, but may still overrun the window.
    /// It is the same allocation for as long as it has not changed.
    pub plan: Arc<Plan>,
    /// What is being worked on.
    pub stage: Stage,
    /// For each bay of the block, whether its search is over.
    pub finished: Vec<bool>,
    /// Since the solve began.
    pub elapsed: Duration,
}

pub(super) struct Publisher<'a> {
    block: &'a Block,
    window: Option<Time>,
    aim: Aim,
    deadline: Deadline,
    listener: &'a mut dyn FnMut(Progress),
    /// `None` once there is a better one.
    shown: Option<Arc<Plan>>,
    due: Duration,
    cost: Duration,
}

impl<'a> Publisher<'a> {
    pub fn new(
        block: &'a Block,
        window: Option<Time>,
        aim: Aim,
        deadline: Deadline,
        listener: &'a mut dyn FnMut(Progress),
    ) -> Self {
        Self { block, window, aim, deadline, listener, shown: None, due: Duration::ZERO, cost: Duration::ZERO }
    }

    /// The time left for searching, with enough kept back to check the last plan.
    pub fn remaining(&self) -> Duration {
        self.deadline.remaining().saturating_sub(self.cost)
    }

    /// Notes that the best plan has changed.
    pub fn outdate(&mut self) {
        self.shown = None;
    }

    /// Reports progress if it is due. The plan is put together only if it has changed.
    pub fn offer(
        &mut self,
        stage: Stage,
        finished: Vec<bool>,
        unchecked: impl FnOnce() -> UncheckedPlan,
    ) -> Result<(), SolveError> {
        let began = self.deadline.elapsed();
        // A report that could hold up the end is left out.
        if began < self.due || (!self.due.is_zero() && self.remaining() < self.cost) {
            return Ok(());
        }
        let plan = match self.shown.take() {
            Some(plan) => plan,
            None => {
                let plan = Arc::new(self.checked(unchecked())?);
                self.cost = self.deadline.elapsed() - began;
                plan
            }
        };
        self.shown = Some(plan.clone());
        (self.listener)(Progress { plan, stage, finished, elapsed: self.deadline.elapsed() });
        self.due = began + SHORTEST_GAP.max((self.deadline.elapsed() - began) * GAP_FOR_COST);
        Ok(())
    }

    pub fn checked(&self, UncheckedPlan { bays, schedule }: UncheckedPlan) -> Result<Plan, SolveError> {
        checked(Plan { block: self.block.clone(), bays, schedule, window: self.window, aim: self.aim })
    }
}
