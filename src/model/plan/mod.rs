//! What a plan is: the moves in each bay and the cranes' schedule.

mod after;
mod breaks;
mod conditions;
mod fleet;
mod past;
mod replay;
mod schedule;
mod swaps;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub use breaks::{Breaks, Span};
pub use conditions::{Condition, UnsortableBasis};
pub use fleet::{FleetBound, FleetCrane, FleetPlan, InvalidFleet, Roster, YardFleet};
pub use past::{Driver, HeldSheet, NightSoFar, Relocation, SheetLine, Spot};
pub use replay::{TimedMove, Visit};
pub use schedule::{BlockStay, CranePlan, PathPoint, Schedule, ScheduleStatus, TimedJob};
pub use swaps::{Likeness, Swap, Swaps};

use crate::model::yard::{BayContent, Block, CraneStart, Move, Time};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    pub block: Block,
    /// One for each bay of the block, in the same order.
    pub bays: Vec<BayPlan>,
    pub schedule: Schedule,
    /// The time available before loading, if the plan was made for one.
    pub window: Option<Time>,
    pub aim: Aim,
    /// Whether the window kept out work that the aim called for. Read it through [`Plan::is_cut_short`].
    pub cut_by_window: bool,
    /// Whether its cranes come from one fleet for the yard. Each then has a [`BlockStay`], and there may be none.
    pub shares_fleet: bool,
}

/// What the moves are for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Aim {
    /// Every bay sorted, as in the paper.
    #[default]
    Sorted,
    /// Only the moves that have the ship loaded sooner, so a bay may be left unfinished on purpose.
    Ship,
}

impl Aim {
    pub const ALL: [Self; 2] = [Self::Sorted, Self::Ship];

    pub fn name(self) -> &'static str {
        ["sorted", "ship"][self as usize]
    }
}

/// What the searches found for a block, before the checker has seen it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct UncheckedPlan {
    pub bays: Vec<BayPlan>,
    pub schedule: Schedule,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BayPlan {
    pub bay: u32,
    pub moves: Vec<Move>,
    pub work: Time,
    /// No plan sorts the bay in less. It may exceed `work` where the moves stop short of sorted.
    pub lower_bound: Time,
    pub status: BayStatus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum BayStatus {
    /// Sorted, and proven least.
    Optimal,
    /// Sorted.
    Feasible,
    /// Proven impossible to sort.
    Unsortable,
    /// No sorted plan was found in time.
    Unsolved,
    /// The work came from the file.
    Given,
    /// Cut short or left alone to meet a window or for [`Aim::Ship`].
    Partial,
}

impl BayPlan {
    /// For a bay of which only the work is known.
    pub fn given(bay: u32, work: Time) -> Self {
        Self { bay, moves: Vec::new(), work, lower_bound: work, status: BayStatus::Given }
    }

    pub fn sent_away(&self) -> usize {
        Move::count_sent_away(&self.moves)
    }

    pub fn is_unsorted(&self) -> bool {
        !self.status.is_sorted() && self.status != BayStatus::Given
    }

    /// With less work in place of its own. A bay that was not sorted anyway keeps the reason.
    pub(crate) fn cut_to(&self, moves: &[Move], work: Time) -> Self {
        let keeps_status = self.status.lacks_sorting();
        Self {
            moves: moves.to_vec(),
            work,
            status: if keeps_status { self.status } else { BayStatus::Partial },
            ..*self
        }
    }
}

impl BayStatus {
    pub const ALL: [Self; 6] =
        [Self::Optimal, Self::Feasible, Self::Unsortable, Self::Unsolved, Self::Given, Self::Partial];

    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::Unsortable => "unsortable",
            Self::Unsolved => "unsolved",
            Self::Given => "given",
            Self::Partial => "partial",
        }
    }

    /// Whether no way to sort the bay is known, be there one or not.
    pub fn lacks_sorting(self) -> bool {
        matches!(self, Self::Unsortable | Self::Unsolved)
    }

    pub fn is_sorted(self) -> bool {
        matches!(self, Self::Optimal | Self::Feasible)
    }
}

impl Plan {
    /// One that sorts every bay, with the block's own cranes and no window.
    pub fn new(block: Block, UncheckedPlan { bays, schedule }: UncheckedPlan) -> Self {
        Self { block, bays, schedule, window: None, aim: Aim::Sorted, cut_by_window: false, shares_fleet: false }
    }

    /// When and where the crane of this index joins the plan.
    pub fn crane_start(&self, crane: usize) -> CraneStart {
        match self.schedule.cranes.get(crane).and_then(CranePlan::stay) {
            Some(stay) => CraneStart { bay: None, ready: stay.during.start },
            None => self.block.crane_start(crane),
        }
    }

    /// See [`Time::shown_beside`].
    pub fn shown_finish(&self) -> Time {
        self.schedule.makespan.shown_beside(self.window)
    }

    pub fn bays_that_are(&self, status: BayStatus) -> usize {
        self.bays.iter().filter(|bay| bay.status == status).count()
    }

    pub fn unsorted_bays(&self) -> impl Iterator<Item = &BayPlan> {
        self.bays.iter().filter(|bay| bay.is_unsorted())
    }

    /// All the work of the bay of this index, if it is given only as work and the plan does less.
    pub fn cut_from(&self, bay: usize) -> Option<Time> {
        match self.block.bays[bay].content {
            BayContent::Work(whole) if self.bays[bay].work < whole => Some(whole),
            _ => None,
        }
    }

    pub fn move_count(&self) -> usize {
        self.bays.iter().map(|bay| bay.moves.len()).sum()
    }

    /// The time of all the moves, without travel and waiting.
    pub fn work(&self) -> Time {
        self.bays.iter().map(|bay| bay.work).sum()
    }

    /// How many containers leave on a truck.
    pub fn sent_away(&self) -> usize {
        self.bays.iter().map(BayPlan::sent_away).sum()
    }

    /// What the plan costs in crane hours: its work, and a second lift wherever each container that is sent away ends.
    pub fn crane_time(&self) -> Time {
        self.work() + self.block.timing.second_lifts(self.sent_away())
    }

    /// Whether the window kept out some of the work. Where every bay is to be sorted, nothing else makes one partial.
    pub fn is_cut_short(&self) -> bool {
        self.cut_by_window || self.aim == Aim::Sorted && self.bays.iter().any(|bay| bay.status == BayStatus::Partial)
    }

    /// Whether cranes have any work in this block, be it in the plan or kept out by the window.
    pub fn has_work_to_share(&self) -> bool {
        self.work() > Time::ZERO || self.is_cut_short()
    }

    /// Whether every bay's work and the schedule are proven least.
    pub fn is_optimal(&self) -> bool {
        self.schedule.status == ScheduleStatus::Optimal
            && self.bays.iter().all(|bay| matches!(bay.status, BayStatus::Optimal | BayStatus::Given))
    }
}
