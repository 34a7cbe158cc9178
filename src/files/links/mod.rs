//! What links and the browser's storage hold. Later releases must go on reading all of it: see docs/links.md.

mod address;
mod answer_code;
mod catalog;
mod given_answers;
mod header;
mod homework;
mod homework_list;
mod kept_profiles;
mod loose_records;
mod saved_work;
mod shared_value;
mod snapshot;
mod stored_job;
mod students;
#[cfg(test)]
mod tests;

pub use address::{Address, EASY_LINK_CHARACTERS, HomeworkPage, Place, without_sentence};
pub use answer_code::{CODE_PREFIX, answer_code, read_code};
pub use catalog::{Catalog, JobCard, JobId, Stamp, StayId, Storage};
pub use given_answers::{GivenAnswers, HandIn};
pub use homework::{edition, fingerprint, homework_from_link, homework_link};
pub use homework_list::{HomeworkList, ListedHomework};
pub use kept_profiles::KeptProfiles;
pub use loose_records::{LooseShelf, loose_records};
pub use saved_work::SavedWork;
pub use shared_value::SharedValue;
pub use snapshot::Snapshot;
pub use stored_job::StoredJob;
pub use students::StudentKeys;
