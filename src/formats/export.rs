//! The files that can be handed back.

use serde::{Deserialize, Serialize};

use crate::plan::Plan;
use crate::yard::Block;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Export {
    /// A table to fill in.
    Template,
    Block(Box<Block>, BlockFormat),
    Plan(Box<Plan>, PlanFormat),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BlockFormat {
    Json,
    Csv,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum PlanFormat {
    WorkOrdersCsv,
    WorkOrdersXlsx,
    /// The block as the plan leaves it.
    FinalLayout(BlockFormat),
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
