//! The files that can be handed back.

use serde::{Deserialize, Serialize};

use super::{Form, Profile, SheetHeading};
use crate::model::progress::Ticks;
use crate::model::ship::{ShipPlan, Terminal, Yard};
use crate::model::yard::{Block, Time};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Export {
    /// A table to fill in.
    Template,
    Profile(Box<Profile>),
    /// In the form of a block, it must have just one.
    Yard(Yard, Form, BlockFormat),
    /// The same holds here. The terminal is for the estimate of the loading in a ship's workbook.
    Plan(ShipPlan, Form, Terminal, PlanFormat),
    /// The containers that end in another slot: by these ticks, or else by the whole plan.
    Changes(ShipPlan, Option<Ticks>),
}

#[cfg(test)]
impl Export {
    pub fn of_plan(plan: &crate::model::plan::Plan, format: PlanFormat) -> Self {
        Self::Plan(ShipPlan::of_block(plan.clone().into()), Form::Block, Terminal::USUAL, format)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BlockFormat {
    Json,
    Csv,
}

impl BlockFormat {
    /// What a file of this format cannot hold of the block.
    pub fn caveat(self, block: &Block) -> Option<String> {
        let settings = [
            (block.timing.crane.is_some(), "the crane's motion"),
            (block.timing.per_trip > Time::ZERO, "the time to start and stop"),
            (!block.crane_starts.is_empty(), "the cranes' starts"),
            (block.bay_using_lane().is_some(), "the containers in the lane"),
            (block.rail_ends, "the rail's ends"),
        ];
        let lost: Vec<&str> = settings.into_iter().filter_map(|(is_set, name)| is_set.then_some(name)).collect();
        (self == Self::Csv && !lost.is_empty())
            .then(|| format!("A block as CSV leaves out {}. As JSON it keeps everything.", lost.join(", ")))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum PlanFormat {
    WorkOrdersCsv(SheetHeading),
    WorkOrdersXlsx(SheetHeading),
    /// The block as the plan leaves it.
    FinalLayout(BlockFormat),
    /// The list after any swaps. [`NewList::notes`](super::NewList) says what to know of it.
    LoadList,
    PathsSvg,
    /// Stage 2 as a mixed-integer model.
    ScheduleLp,
    /// One bay's stage 1 as a mixed-integer model, by default with as many steps as the plan has moves there.
    BayLp {
        bay: u32,
        steps: Option<usize>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Download {
    /// What follows the block's name in the file's, such as `work-orders.csv`.
    pub suffix: String,
    pub media_type: String,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}
