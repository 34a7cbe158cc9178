//! The swaps of a plan file or a ship plan.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::values::Whole;
use crate::files::InputError;
use crate::model::plan::{Swap, Swaps};
use crate::present::notes::{FilePlace, JsonFault};

/// One container that takes another's place in the load list. Both go by their ids.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Swap"))]
#[serde(deny_unknown_fields, expecting = "an object with container and takes_slot_of")]
pub(super) struct SwapFile {
    container: String,
    takes_slot_of: String,
}

pub(super) fn swap_files(swaps: &Swaps) -> Vec<SwapFile> {
    let file = |Swap { container, takes_slot_of }| SwapFile { container, takes_slot_of };
    swaps.list.iter().cloned().map(file).collect()
}

pub(super) fn swaps_of(
    within_kg: Option<Whole>,
    list: Option<Vec<SwapFile>>,
) -> Result<Option<Arc<Swaps>>, InputError> {
    let swap = |SwapFile { container, takes_slot_of }| Swap { container, takes_slot_of };
    let list: Vec<Swap> = list.into_iter().flatten().map(swap).collect();
    match within_kg {
        Some(Whole(within_kg)) => Ok(Some(Arc::new(Swaps { within_kg, list }))),
        None if list.is_empty() => Ok(None),
        None => Err(InputError::new(JsonFault::SwapsWithoutWeight).at(FilePlace::Field("swaps".into()))),
    }
}
