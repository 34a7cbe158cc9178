//! What links and the browser's storage hold. Later releases must go on reading all of it: see docs/links.md.

mod address;
mod keeper;
mod snapshot;
#[cfg(test)]
mod tests;

pub use address::{Address, EASY_LINK_CHARACTERS, Place};
pub use keeper::{Draft, Keeper, Storage};
pub use snapshot::{Snapshot, StoredYard};
