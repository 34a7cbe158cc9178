//! What links and the browser's storage hold. Later releases must go on reading all of it: see docs/links.md.

mod address;
mod answer_code;
mod catalog;
mod header;
mod homework;
mod saved_work;
#[cfg(test)]
mod tests;

pub use address::{Address, EASY_LINK_CHARACTERS, HomeworkPage, Place};
pub use answer_code::{answer_code, find_codes};
pub use catalog::{Draft, Keeper, Storage};
pub use header::{Snapshot, StoredYard};
pub use homework::{fingerprint, homework_from_link, homework_link};
pub use saved_work::SavedWork;
