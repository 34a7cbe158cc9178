//! Writes jobs to the browser's database, and finds them again. One that is not yet written, or cannot be, stays in memory.

use std::collections::BTreeMap;
use std::time::Duration;

use futures::FutureExt;
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::files::job::Job;
use crate::files::links::{Catalog, JobCard, JobId, Stamp, StayId, StoredJob};
use crate::present::notes::RecordError;
use crate::web::host::{shelve, shelved, unshelve};
use crate::web::pause::{giving_way, pause};
use crate::web::storage::Local;

/// A history entry holds no larger copy of a job, since browsers copy and limit what it holds.
const LARGEST_COPY_BYTES: usize = 500_000;
/// With more, writing a job out in one turn of the page would be felt.
const MOST_CONTAINERS_AT_ONCE: usize = 12_000;
/// A block with more bays is written once its edits pause, so that each of them stays quick.
const MANY_BAYS: usize = 300;
const LARGE_BLOCK_PAUSE: Duration = Duration::from_secs(1);

/// What the user stands to lose because the browser refused a job.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Risk {
    Changes,
    /// It is too large for the history too.
    Reload,
}

pub struct FoundJob {
    pub job: Job,
    pub stamp: Stamp,
    pub version: Version,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Version {
    /// The one that was asked for.
    Kept,
    /// The one that was asked for, which only the history still had.
    Copy,
    /// Another tab has changed the job since, or its last change was never written.
    Other,
    /// The one that was asked for, but a later change reached only the catalog. It goes on under that change's stamp.
    Behind,
}

impl Version {
    pub fn is_as_left(self) -> bool {
        matches!(self, Self::Kept | Self::Copy)
    }
}

pub enum Lost {
    Gone,
    Damaged(RecordError),
}

struct Unwritten {
    stamp: Stamp,
    job: Job,
    is_listed: bool,
    /// Whether writing it has yet to be tried.
    is_due: bool,
}

#[derive(Clone, Copy)]
pub struct Keeper {
    pub catalog: StoredValue<Catalog<Local>, LocalStorage>,
    /// This tab or another has changed the catalog.
    pub changed: Trigger,
    pub risk: RwSignal<Option<Risk>>,
    unwritten: StoredValue<BTreeMap<JobId, Unwritten>>,
    is_writing: StoredValue<bool>,
}

/// Within the whole numbers that JavaScript holds exactly.
pub fn fresh_number() -> u64 {
    (js_sys::Math::random() * 2f64.powi(52)) as u64
}

fn shelf_key(job: JobId) -> String {
    format!("job.{}", job.0)
}

/// The job as a history entry holds it, if it is small enough.
pub fn small_copy(job: &Job, stamp: Stamp) -> Option<StoredJob> {
    let job = (job.container_count() <= MOST_CONTAINERS_AT_ONCE).then(|| Job { source: None, ..job.clone() })?;
    StoredJob::of(&job, stamp, async || ()).now_or_never().filter(|copy| copy.text_bytes() <= LARGEST_COPY_BYTES)
}

impl Keeper {
    pub fn new() -> Self {
        Self {
            catalog: StoredValue::new_local(Catalog::new(Local::new())),
            changed: Trigger::new(),
            risk: RwSignal::default(),
            unwritten: StoredValue::default(),
            is_writing: StoredValue::default(),
        }
    }

    /// Keeps the version that follows `seen`, or a new job.
    pub fn keep(self, job: &Job, seen: Option<Stamp>, stay: StayId) -> JobCard {
        let stamp = self.catalog.read_value().next_stamp(seen, stay, JobId(fresh_number()));
        let card = JobCard::of(job, stamp, js_sys::Date::now() as u64);
        let is_listed = self.catalog.write_value().add(card.clone());
        self.unwritten.write_value().insert(stamp.job, Unwritten { stamp, job: job.clone(), is_listed, is_due: true });
        if seen.is_none() {
            let surplus = self.catalog.read_value().surplus();
            surplus.into_iter().for_each(|job| self.discard(job));
        }
        self.changed.notify();
        if !std::mem::replace(&mut self.is_writing.write_value(), true) {
            spawn_local(self.write_all());
        }
        card
    }

    /// Keeps a job that no tab has open, and says whether the browser took it.
    pub async fn keep_now(self, job: &Job, saved_at: u64) -> Option<Stamp> {
        let stamp = Stamp { job: JobId(fresh_number()), ..Stamp::default() };
        let is_shelved = shelve(&shelf_key(stamp.job), &StoredJob::of(job, stamp, giving_way()).await).await;
        (is_shelved && self.catalog.write_value().add(JobCard::of(job, stamp, saved_at))).then_some(stamp)
    }

    async fn write_all(self) {
        while let Some((stamp, job)) = self.next_due() {
            if job.yard.blocks.iter().any(|block| block.bays.len() > MANY_BAYS) {
                pause(LARGE_BLOCK_PAUSE).await;
            }
            if self.is_latest(stamp) {
                self.write(stamp, &job).await;
            }
        }
        self.is_writing.set_value(false);
    }

    fn next_due(self) -> Option<(Stamp, Job)> {
        let mut unwritten = self.unwritten.write_value();
        let next = unwritten.values_mut().find(|next| next.is_due)?;
        next.is_due = false;
        Some((next.stamp, next.job.clone()))
    }

    fn is_latest(self, stamp: Stamp) -> bool {
        self.unwritten.read_value().get(&stamp.job).is_some_and(|latest| latest.stamp == stamp)
    }

    async fn write(self, stamp: Stamp, job: &Job) {
        let stored = StoredJob::of(job, stamp, giving_way()).await;
        // A job with no card could never be found or discarded, and one that another tab has taken over is that tab's.
        let is_listed = self.unwritten.read_value().get(&stamp.job).is_some_and(|latest| latest.is_listed);
        let is_own =
            self.catalog.read_value().card(stamp.job).is_some_and(|card| card.stamp.written_in == stamp.written_in);
        let is_written = is_listed && is_own && shelve(&shelf_key(stamp.job), &stored).await;
        if !self.is_latest(stamp) {
            return;
        }
        if is_written || !is_own {
            self.unwritten.write_value().remove(&stamp.job);
        } else {
            let risk = job.has_changes_by_hand().then_some(Risk::Changes);
            self.risk.set(risk.or_else(|| small_copy(job, stamp).is_none().then_some(Risk::Reload)));
        }
    }

    pub fn discard(self, job: JobId) {
        self.catalog.write_value().discard(job);
        self.unwritten.write_value().remove(&job);
        self.changed.notify();
        spawn_local(async move { unshelve(&shelf_key(job)).await });
    }

    /// The job as `stay` last had it. Failing that, it is `copy`, and failing that another version of the job.
    pub async fn find(self, seen: Stamp, stay: StayId, copy: Option<StoredJob>) -> Result<FoundJob, Lost> {
        let id = self.catalog.read_value().job_after(seen, stay);
        let in_memory = self.unwritten.read_value().get(&id).map(|latest| (latest.stamp, latest.job.clone()));
        if let Some((stamp, job)) = in_memory.filter(|(stamp, _)| stamp.follows(seen, stay)) {
            return Ok(FoundJob { stamp, job, version: Version::Kept });
        }
        // Read before the database, or a change that another tab makes meanwhile would count as lost.
        let latest = self.catalog.read_value().card(id).map(|card| card.stamp);
        let (stored, version) = match (shelved::<StoredJob>(&shelf_key(id)).await, copy) {
            (Some(stored), _) if stored.stamp.follows(seen, stay) => (stored, Version::Kept),
            (stored, Some(mut copy)) => {
                // Every version of a job has the same files.
                copy.source = stored.and_then(|stored| stored.source);
                (copy, Version::Copy)
            }
            (stored, None) => (stored.ok_or(Lost::Gone)?, Version::Other),
        };
        let is_unwritten = |latest: &Stamp| latest.follows(seen, stay) && latest.revision > stored.stamp.revision;
        let (stamp, version) = match latest.filter(is_unwritten) {
            Some(latest) if version.is_as_left() => (latest, Version::Behind),
            _ => (stored.stamp, version),
        };
        Ok(FoundJob { stamp, version, job: stored.into_job(giving_way()).await.map_err(Lost::Damaged)? })
    }
}
