//! Turns what the browser kept before it kept jobs into jobs. No record is removed until its job has been written.

use leptos::prelude::*;

use super::keeper::Keeper;
use crate::files::job::Job;
use crate::files::links::{LooseShelf, Snapshot, Stamp, Storage, loose_records};
use crate::web::host::{shelved, unshelve};
use crate::web::storage::Local;

pub async fn loose_shelf() -> LooseShelf {
    LooseShelf { yard: shelved(LooseShelf::YARD_KEY).await, source: shelved(LooseShelf::SOURCE_KEY).await }
}

/// History entries of that time need the shelf for their yard, so it stays until the user begins to clear up.
pub async fn discard_loose_shelf() {
    if loose_records(&Local::new()).is_empty() {
        unshelve(LooseShelf::YARD_KEY).await;
        unshelve(LooseShelf::SOURCE_KEY).await;
    }
}

/// Returns the record that was open last, if it could not be kept as a job.
pub async fn migrate(keeper: Keeper) -> Option<String> {
    let mut storage = Local::new();
    let (records, is_first_visit) = (loose_records(&storage), keeper.catalog.read_value().cards().is_empty());
    if records.is_empty() && !is_first_visit {
        return None;
    }
    let (shelf, mut kept, mut open_record) = (loose_shelf().await, Vec::new(), None);
    let now = js_sys::Date::now() as u64;
    for record in records {
        let is_open = record.first_edited.is_none();
        let Ok(Snapshot { mut job, .. }) = shelf.job_of(&record.text) else {
            // It is reported once. A draft is left as it is.
            if is_open {
                storage.remove(&record.key);
                open_record = Some(record.text);
            }
            continue;
        };
        job.unedited.take_if(|_| !is_open);
        match keep_once(keeper, &mut kept, job, record.first_edited.unwrap_or(now)).await {
            Some(stamp) => {
                storage.remove(&record.key);
                is_open.then(|| keeper.catalog.write_value().set_last(stamp.job));
            }
            None => open_record = is_open.then_some(record.text),
        }
    }
    let is_kept = |job: &Job| kept.iter().any(|(known, _)| known.yard == job.yard);
    if let Some(job) = shelf.yard_job().filter(|job| is_first_visit && !is_kept(job)) {
        keeper.keep_now(&job, now).await;
    }
    open_record
}

/// The block that was open is often among the edited ones too.
async fn keep_once(keeper: Keeper, kept: &mut Vec<(Job, Stamp)>, job: Job, saved_at: u64) -> Option<Stamp> {
    let is_same = |known: &Job| (&known.yard, known.settings, known.figures) == (&job.yard, job.settings, job.figures);
    if let Some((_, stamp)) = kept.iter().find(|(known, _)| is_same(known)) {
        return Some(*stamp);
    }
    let stamp = keeper.keep_now(&job, saved_at).await?;
    kept.push((job, stamp));
    Some(stamp)
}
