//! Faults in ticked work orders, and ticks that cannot be true.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::model::progress::{ImpossibleTick, MissingBlock, TickFault};
use crate::model::ship::ShipPlan;
use crate::present::notes::phrases::{excerpt, quoted};

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum OrdersFault {
    #[error("The file has no work orders: no row names the columns Step, From and To.")]
    NotOrders,
    #[error("No row of this sheet names the columns Step, From and To.")]
    NoHeader,
    #[error("The work orders have no column Done.")]
    NoDoneColumn,
    #[error("The file holds Premarshal's work orders, not a yard or a load list.")]
    AreOrders,
    /// `issues` are the row's and the plan's, if both are known and they differ.
    #[error(
        "{} is not in this plan as it is written here.{}",
        excerpt(.order, 80),
        .issues.map(|(row, plan)| format!(" The row is from issue {row}, and the plan is issue {plan}.")).unwrap_or_default()
    )]
    NotInPlan { order: String, issues: Option<(u32, u32)> },
    #[error("{} is on a sheet that issue {by} has replaced.", excerpt(.order, 80))]
    Replaced { order: String, by: u32 },
    #[error("All of the file's ticks were taken in before this plan was made.")]
    AllTakenIn,
    #[error("{} was taken in as set down at {}, and a plan was made from that.", excerpt(.order, 80), excerpt(.slot, 40))]
    TakenInOtherwise { order: String, slot: String },
    #[error("It is not clear whether {} means that the move is done.", quoted(.0))]
    NotATick(String),
    #[error("{} is not a slot in the plan's blocks.", quoted(.0))]
    NoSuchSlot(String),
    #[error("To, To stack and To tier were changed, and name different slots.")]
    TwoSlots,
    #[error("The row has no tick, but its To is not the plan's.")]
    ToWithoutTick,
    #[error("{} cannot be done as ticked: {}.", excerpt(.order, 120), tick_cause(.cause))]
    Impossible { order: String, cause: TickFault },
}

impl OrdersFault {
    pub(super) fn of_tick(ship: &ShipPlan, ImpossibleTick { key, cause }: ImpossibleTick) -> Self {
        let named = ship.drivers().into_iter().find_map(|own| {
            let line = ship.line_of(own.orders.iter().find(|order| order.key == key)?);
            Some(format!("{}, step {} ({})", own.driver.title(), line.step, line.lift.container))
        });
        Self::Impossible { order: named.unwrap_or_else(|| "An order".into()), cause }
    }

    pub(super) fn remedy(&self) -> &'static str {
        match self {
            Self::NotOrders => "Give the CSV or the workbook that Premarshal wrote, with ticks in Done.",
            Self::NoHeader => "Put that row back, or delete the sheet.",
            Self::NoDoneColumn => "Put it back, and tick the rows there.",
            Self::AreOrders => {
                "Open their plan, and give them as ticked orders. In the command, that is replan PLAN --done FILE."
            }
            Self::NotInPlan { .. } => {
                "Open the plan that these orders were made from, or undo any change to the row but Done and To."
            }
            Self::Replaced { .. } => {
                "Tick it on the new sheet. If the driver went on with the old one, tick it in the plan before, and plan again from that."
            }
            Self::AllTakenIn => "Give the orders of the latest issue, or leave the file out.",
            Self::TakenInOtherwise { .. } => "Write that slot in To. If it was wrong, give a newer inventory.",
            Self::NotATick(_) => "Write x for a move that is done, and nothing for one that is not.",
            Self::NoSuchSlot(_) => {
                "Write it as the other rows do, or write lane or away. For any other place, give a newer inventory."
            }
            Self::TwoSlots => "Change only To, or only To stack and To tier.",
            Self::ToWithoutTick => "Tick it if the move was made. If not, the file may be for another plan.",
            Self::Impossible { cause, .. } => match cause {
                TickFault::NoSuchOrder => "Take that tick out of the plan file.",
                TickFault::NeedsEarlierMove => "Tick the earlier rows in that bay too, or take this tick away.",
                TickFault::Buried(_) | TickFault::SentAwayBefore => {
                    "Check where the earlier rows' containers went, or give a newer inventory in place of this tick."
                }
                _ => "Correct the slot in To, or give a newer inventory in place of this tick.",
            },
        }
    }
}

fn tick_cause(cause: &TickFault) -> String {
    match cause {
        TickFault::NoSuchOrder => "the plan does not have it".into(),
        TickFault::NeedsEarlierMove => "it needs an earlier move in its bay, which has no tick".into(),
        TickFault::Buried(top) => format!("by the other ticks, {} stands on it", excerpt(top, 40)),
        TickFault::SentAwayBefore => "by the other ticks, it has left on a truck".into(),
        TickFault::OtherTier(free) => format!("the next free tier of that stack is {}", excerpt(free, 10)),
        TickFault::StackFull => "that stack is full".into(),
        TickFault::LaneFull => "the block's rules give the lane no room for it".into(),
        TickFault::UnknownStack => "the inventory does not say what stands in that stack".into(),
        TickFault::OtherLength => "it would stand on a container of another length".into(),
        TickFault::TargetSentAway => "it is for this ship, so the plan must know where it is".into(),
    }
}

impl std::fmt::Display for MissingBlock {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let block = excerpt(&self.0, 60);
        write!(
            f,
            "The inventory has no {block}, where the plan has containers for the ship. Give one that has all the blocks."
        )
    }
}
