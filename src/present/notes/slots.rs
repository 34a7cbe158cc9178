//! Notes on how a block's rows became its bays, stacks and work times.

use std::mem::discriminant;

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::phrases::{RowNumbers, Shortlist, quoted, with_commas};
use super::role::Role;
use crate::model::words::counted;
use crate::model::yard::{Special, Time};

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum SlotNote {
    #[error("Cells missing at the end of a line were read as blank: {0}.")]
    ShortRows(RowNumbers),
    #[error("Read as empty slots, since they name no container: {0}.")]
    EmptySlots(RowNumbers),
    #[error("{} count from 0 in the file, and from 1 in the plan.", stacks_or_tiers(*.0))]
    CountedFromZero(Role),
    #[error("{} go by letter, and an I or O that is never used was taken not to exist.", stacks_or_tiers(*.0))]
    LettersSkipped(Role),
    #[error("{} past 9 go by letter, with A for 10.", stacks_or_tiers(*.0))]
    LettersPastNine(Role),
    #[error(
        "The block's containers reach stack {widest}. It was taken to have {usual} stacks, as the file's other blocks do."
    )]
    UsualWidth { widest: usize, usual: usize },

    #[error("Containers that are never moved were made up to fill the gaps under {0}.")]
    GapsFilled(RowNumbers),
    #[error("The file was read as a full inventory: unlisted ground ({}) is empty.", counted(*.stacks, "stack"))]
    FullInventory { stacks: usize },
    #[error("The file was read as a partial list: unlisted ground ({}) is unknown, and is not used.", counted(*.stacks, "stack"))]
    PartialList { stacks: usize },
    #[error("A row that is left out is still a container in the yard. This locks {}, in bay {bays}.", counted(*.stacks, "stack"))]
    LeftOutLocks { stacks: usize, bays: Shortlist<u32> },
    #[error("Special cargo: {}. Unless its class is freed it is not moved, and nothing is set on its stack.", class_counts(.0))]
    SpecialCargo(Vec<(Special, usize)>),

    #[error("A container with no length of 20, 40 or 45 ft locks its stack: {0}.")]
    NoLength(RowNumbers),
    #[error("Stacks with a container of the wrong length for their bay were locked, in bay {bays}.")]
    WrongLength { bays: Shortlist<u32> },
    #[error("The 20 and 40 ft containers are not in odd and even bays, so no bays were taken to share ground.")]
    NoSharedGround,
    #[error("Bays {bays} share ground. Each stack there is open in one bay and locked in those it overlaps.")]
    SharedGround { bays: Shortlist<u32> },
    #[error("Stand-ins fill the tiers that a neighbouring bay's containers take under {0}.")]
    StandIns(RowNumbers),
    #[error(
        "Odd bays hold 20 ft containers and even bays 40 ft, so bay numbers count half bays. A crane takes {} from one \
         number to the next, and cranes stay {safety_bays} numbers apart.",
        .travel.exactly()
    )]
    HalfBays { travel: Time, safety_bays: u32 },

    #[error("In work times such as {}, the mark was read as grouping thousands.", quoted(.example))]
    WorkInThousands { example: String },
    #[error("Work times such as {} were read as hours and minutes.", quoted(.example))]
    WorkOnAClock { example: String },
    #[error("The work column names no unit, so its figures were read as seconds.")]
    WorkInSeconds,
}

impl SlotNote {
    pub(super) fn is_like(&self, other: &Self) -> bool {
        match self {
            Self::CountedFromZero(_) | Self::LettersSkipped(_) | Self::LettersPastNine(_) | Self::SpecialCargo(_) => {
                self == other
            }
            // All that the others hold is figures.
            _ => discriminant(self) == discriminant(other),
        }
    }
}

fn stacks_or_tiers(role: Role) -> &'static str {
    if role == Role::Tier { "Tiers" } else { "Stacks" }
}

fn class_counts(counts: &[(Special, usize)]) -> String {
    with_commas(counts.iter().map(|(class, count)| format!("{count} {}", class.name())))
}
