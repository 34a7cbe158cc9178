//! Checks each plan and hands it to the caller, no more often than is useful.

use std::sync::Arc;
use std::time::Duration;

use super::SolveError;
use super::unchecked::{DraftPlan, checked};
use crate::model::plan::{Aim, Plan};
use crate::model::ship::ShipPlan;
use crate::model::yard::{Block, Time};
use crate::runtime::Deadline;

const SHORTEST_GAP: Duration = Duration::from_millis(120);
/// On a huge block a plan is slow to check and draw. The gap is at least this many times that cost.
const GAP_FOR_COST: u32 = 6;
/// In the page, checking holds up everything else. After this long, the other blocks wait for the next report.
pub(super) const LONGEST_TURN: Duration = Duration::from_millis(15);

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
    /// The containers that trade slots, and the plan for the new list.
    Swaps,
    /// The schedule for moves that the user chose.
    Part,
    /// What a plan from a file claims.
    Proofs,
    /// What is left of a night.
    Rest,
}

impl Stage {
    /// In words, for a progress line.
    pub fn label(self) -> &'static str {
        match self {
            Self::Bays => "Sorting the bays",
            Self::Cranes => "Scheduling the cranes",
            Self::Window => "Fitting the work to the window",
            Self::Aim => "Finding the moves that pay",
            Self::Swaps => "Swapping like containers",
            Self::Part => "Scheduling the chosen moves",
            Self::Proofs => "Proving the file's claims again",
            Self::Rest => "Planning what is left",
        }
    }
}

/// The state of a solve that is under way.
#[derive(Clone, Debug)]
pub struct Progress {
    /// The best plan so far, once every block has one. It has passed the checker, but may still overrun the window.
    /// A block's plan is the same allocation for as long as it has not changed.
    pub plan: Option<ShipPlan>,
    /// What is being worked on.
    pub stage: Stage,
    /// For each bay of each block, whether its search is over.
    pub finished: Vec<bool>,
    /// Since the solve began.
    pub elapsed: Duration,
}

pub(super) struct Publisher<'a> {
    blocks: &'a [&'a Block],
    window: Option<Time>,
    aim: Aim,
    deadline: Deadline,
    listener: &'a mut dyn FnMut(Progress),
    shown: Vec<Option<Arc<Plan>>>,
    /// How long each block's last plan took to check.
    costs: Vec<Duration>,
    /// The block that has waited longest to be looked at.
    next_block: usize,
    due: Duration,
}

impl<'a> Publisher<'a> {
    pub fn new(
        blocks: &'a [&'a Block],
        window: Option<Time>,
        deadline: Deadline,
        listener: &'a mut dyn FnMut(Progress),
    ) -> Self {
        let (shown, costs) = (vec![None; blocks.len()], vec![Duration::ZERO; blocks.len()]);
        Self { blocks, window, aim: Aim::Sorted, deadline, listener, shown, costs, next_block: 0, due: Duration::ZERO }
    }

    pub fn blocks(&self) -> &'a [&'a Block] {
        self.blocks
    }

    /// Plans for another aim are no longer shown.
    pub fn aim_at(&mut self, aim: Aim) {
        self.aim = aim;
        self.shown.fill(None);
    }

    /// The time to keep back for checking a block's last plan.
    pub fn cost(&self, block: usize) -> Duration {
        self.costs[block]
    }

    /// Reports progress if it is due. `newer` gives a block's plan, unless that is the one shown.
    pub fn offer(
        &mut self,
        stage: Stage,
        finished: impl FnOnce() -> Vec<bool>,
        newer: impl Fn(usize, Option<&Plan>) -> Option<DraftPlan>,
    ) -> Result<(), SolveError> {
        let began = self.deadline.elapsed();
        let could_hold_up_the_end = self.costs.iter().any(|&cost| self.deadline.remaining() < 2 * cost);
        if began < self.due || could_hold_up_the_end {
            return Ok(());
        }
        for _ in 0..self.blocks.len() {
            let (block, checking) = (self.next_block, self.deadline.elapsed());
            self.next_block = (block + 1) % self.blocks.len();
            if let Some(draft) = newer(block, self.shown[block].as_deref()) {
                self.check(block, draft)?;
                self.costs[block] = self.deadline.elapsed() - checking;
            }
            if self.deadline.elapsed() - began > LONGEST_TURN {
                break;
            }
        }
        self.report(stage, finished());
        self.due = began + SHORTEST_GAP.max((self.deadline.elapsed() - began) * GAP_FOR_COST);
        Ok(())
    }

    /// Reports a stage that follows the bays' searches, and has no plans to offer on its way.
    pub fn announce(&mut self, stage: Stage) {
        self.report(stage, all_finished(self.blocks));
    }

    /// Reports a fleet's search, with any plan that is new and has passed the checker.
    pub fn pass_on(&mut self, plan: Option<ShipPlan>, finished: Vec<bool>) {
        (self.listener)(Progress { plan, stage: Stage::Cranes, finished, elapsed: self.deadline.elapsed() });
    }

    /// The block's plan, which is shown from now on.
    pub fn check(&mut self, block: usize, draft: DraftPlan) -> Result<Arc<Plan>, SolveError> {
        let DraftPlan { unchecked, cut_by_window } = draft;
        let (window, aim) = (self.window, self.aim);
        let plan = checked(Plan { window, aim, cut_by_window, ..Plan::new(self.blocks[block].clone(), unchecked) })?;
        Ok(self.shown[block].insert(Arc::new(plan)).clone())
    }

    fn report(&mut self, stage: Stage, finished: Vec<bool>) {
        let plan = self.shown.iter().cloned().collect::<Option<_>>().map(ShipPlan::of_plans);
        (self.listener)(Progress { plan, stage, finished, elapsed: self.deadline.elapsed() });
    }
}

pub(super) fn all_finished(blocks: &[&Block]) -> Vec<bool> {
    vec![true; blocks.iter().map(|block| block.bays.len()).sum()]
}
