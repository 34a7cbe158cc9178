//! Why an edit is not made. `present::refusals` words each.

use crate::model::yard::{InvalidBlock, Slot};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum RefusedEdit {
    NoSuchBay(u32),
    /// By index.
    NoSuchStack(usize),
    EmptySlot(Slot),
    /// The stack goes by the site's name for it.
    FullStack {
        stack: String,
        max_tiers: usize,
    },
    Block(#[from] InvalidBlock),
}
