//! What links and the browser's storage hold. Later releases must go on reading all of it: see docs/links.md.

mod address;
mod answer_code;
mod catalog;
mod header;
mod homework;
mod kept_profiles;
mod loose_records;
mod saved_work;
mod snapshot;
mod stored_job;
#[cfg(test)]
mod tests;

pub use address::{Address, EASY_LINK_CHARACTERS, HomeworkPage, Place};
pub use answer_code::{answer_code, find_codes};
pub use catalog::{Catalog, JobCard, JobId, Stamp, StayId, Storage};
pub use homework::{fingerprint, homework_from_link, homework_link};
pub use kept_profiles::KeptProfiles;
pub use loose_records::{LooseShelf, loose_records};
pub use saved_work::SavedWork;
pub use snapshot::Snapshot;
pub use stored_job::StoredJob;
