//! The list of the jobs that the browser keeps, in storage that may be full, blocked or shared with other tabs.
//!
//! A tab writes over a job only if it has seen that job's latest version. Otherwise it goes on under a new identity, so
//! two tabs that change one job end up with one each.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::files::job::Job;

const LAST_KEY: &str = "premarshal.last-job";
const CARD_PREFIX: &str = "premarshal.job.";
/// Of the jobs that hold none of the user's own work, only so many are kept.
const MOST_PLAIN_JOBS: usize = 12;

pub trait Storage {
    fn read(&self, key: &str) -> Option<String>;
    /// Says whether the value was stored.
    fn write(&mut self, key: &str, value: &str) -> bool;
    fn remove(&mut self, key: &str);
    fn keys(&self) -> Vec<String>;
}

/// A job's identity. It is drawn at random.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct JobId(pub u64);

/// One stay of a job in one tab. All the history entries of that stay share it. It is drawn at random.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct StayId(pub u64);

/// One version of a job.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp {
    pub job: JobId,
    pub revision: u32,
    pub written_in: StayId,
}

impl Stamp {
    /// Whether this is what `stay` showed when it had `seen`, or what it went on to write.
    pub fn follows(self, seen: Self, stay: StayId) -> bool {
        self == seen || (self.written_in == stay && self.revision >= seen.revision)
    }
}

/// What the list says of a job, without reading it. Add to it, but never rename.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct JobCard {
    pub stamp: Stamp,
    pub name: String,
    /// The names of its source files.
    pub files: Vec<String>,
    pub blocks: usize,
    /// Of its plan, if it has one with moves.
    pub moves: usize,
    /// When it was last changed or left, in milliseconds since 1970.
    pub saved_at: u64,
    pub is_edited: bool,
    pub has_own_work: bool,
}

impl JobCard {
    pub fn of(job: &Job, stamp: Stamp, saved_at: u64) -> Self {
        Self {
            stamp,
            name: job.yard.name.clone(),
            files: job.source.iter().flat_map(|source| source.names()).map(String::from).collect(),
            blocks: job.yard.blocks.len(),
            moves: job.plan.as_ref().map_or(0, |plan| plan.ship.move_count()),
            saved_at,
            is_edited: job.is_edited(),
            has_own_work: job.has_own_work(),
        }
    }

    /// Whether the user should be told what became of it. One that was only generated can be made again.
    pub fn is_worth_a_word(&self) -> bool {
        self.has_own_work || !self.files.is_empty()
    }
}

pub struct Catalog<S> {
    storage: S,
    /// Cards that the storage refused. They last as long as the page.
    unstored: BTreeMap<JobId, JobCard>,
}

fn key(job: JobId) -> String {
    format!("{CARD_PREFIX}{}", job.0)
}

impl<S: Storage> Catalog<S> {
    pub fn new(storage: S) -> Self {
        Self { storage, unstored: BTreeMap::new() }
    }

    pub fn card(&self, job: JobId) -> Option<JobCard> {
        self.unstored.get(&job).cloned().or_else(|| serde_json::from_str(&self.storage.read(&key(job))?).ok())
    }

    /// Newest first.
    pub fn cards(&self) -> Vec<JobCard> {
        let keys = self.storage.keys();
        let stored = keys.iter().filter_map(|key| key.strip_prefix(CARD_PREFIX)?.parse().ok()).map(JobId);
        let jobs = stored.filter(|job| !self.unstored.contains_key(job)).chain(self.unstored.keys().copied());
        let mut cards: Vec<JobCard> = jobs.filter_map(|job| self.card(job)).collect();
        cards.sort_by_key(|card| Reverse(card.saved_at));
        cards
    }

    /// The job that was open last, in any tab.
    pub fn last(&self) -> Option<JobCard> {
        self.card(JobId(self.storage.read(LAST_KEY)?.parse().ok()?))
    }

    pub fn set_last(&mut self, job: JobId) {
        if !self.storage.write(LAST_KEY, &job.0.to_string()) {
            // Or the next visit would pass an older job off as the last one.
            self.storage.remove(LAST_KEY);
        }
    }

    /// Whether another tab has written to the job since this version.
    pub fn is_overtaken(&self, seen: Stamp) -> bool {
        self.card(seen.job).is_some_and(|card| card.stamp != seen)
    }

    /// The stamp for the version after `seen`. `unused` is its identity if it needs a new one.
    pub fn next_stamp(&self, seen: Option<Stamp>, stay: StayId, unused: JobId) -> Stamp {
        let job = seen.filter(|&seen| !self.is_overtaken(seen)).map_or(unused, |seen| seen.job);
        Stamp { job, revision: seen.map_or(0, |seen| seen.revision + 1), written_in: stay }
    }

    /// The job in which `stay` went on after it had `seen`.
    pub fn job_after(&self, seen: Stamp, stay: StayId) -> JobId {
        let later = self.cards().into_iter().map(|card| card.stamp).filter(|stamp| stamp.follows(seen, stay));
        // A duplicated tab shares its stay, so the job that was seen comes first.
        later.max_by_key(|stamp| (stamp.job == seen.job, stamp.revision)).unwrap_or(seen).job
    }

    /// Says whether the storage took it.
    pub fn add(&mut self, card: JobCard) -> bool {
        let job = card.stamp.job;
        let is_stored = self.storage.write(&key(job), &serde_json::to_string(&card).expect("a card has no map"));
        match is_stored {
            true => self.unstored.remove(&job),
            false => self.unstored.insert(job, card),
        };
        is_stored
    }

    pub fn discard(&mut self, job: JobId) {
        self.unstored.remove(&job);
        self.storage.remove(&key(job));
    }

    /// The oldest of the jobs that can be opened or generated again.
    pub fn surplus(&self) -> Vec<JobId> {
        let (read, invented): (Vec<_>, Vec<_>) =
            self.cards().into_iter().filter(|card| !card.has_own_work).partition(|card| !card.files.is_empty());
        // Counted apart, so that pressing Generate never pushes out a ship.
        [read, invented]
            .iter()
            .flat_map(|cards| cards.iter().skip(MOST_PLAIN_JOBS))
            .map(|card| card.stamp.job)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::links::tests::Memory;

    /// Writes the next version, as the stay and with the new identity that are both this number.
    fn write(tab: &mut Catalog<Memory>, seen: Option<Stamp>, number: u64) -> Stamp {
        let stamp = tab.next_stamp(seen, StayId(number), JobId(number));
        tab.add(JobCard { stamp, saved_at: number, ..JobCard::default() });
        stamp
    }

    #[test]
    fn two_tabs_that_change_one_job_end_up_with_one_each() {
        let storage = Memory::default();
        let (mut first, mut second) = (Catalog::new(storage.clone()), Catalog::new(storage));
        let shared = write(&mut first, None, 1);
        let by_second = write(&mut second, Some(shared), 2);
        assert!(by_second.job == shared.job && first.is_overtaken(shared));
        let by_first = first.next_stamp(Some(shared), StayId(1), JobId(3));
        first.add(JobCard { stamp: by_first, ..JobCard::default() });
        assert_eq!([1, 2].map(|stay| first.job_after(shared, StayId(stay))), [JobId(3), JobId(1)]);
        assert!(by_first.follows(shared, StayId(1)) && !by_second.follows(shared, StayId(1)));
    }

    #[test]
    fn a_version_from_before_the_last_change_does_not_pass_for_it() {
        let mut tab = Catalog::new(Memory::default());
        let earlier = write(&mut tab, None, 1);
        assert!(!earlier.follows(write(&mut tab, Some(earlier), 1), StayId(1)));
    }

    #[test]
    fn only_jobs_with_no_work_of_the_users_are_ever_surplus() {
        let mut tab = Catalog::new(Memory::default());
        let card = |job| JobCard { stamp: Stamp { job: JobId(job), ..Stamp::default() }, ..JobCard::default() };
        tab.add(JobCard { has_own_work: true, ..card(100) });
        tab.add(JobCard { files: vec!["ship.csv".into()], ..card(101) });
        (1..=MOST_PLAIN_JOBS as u64 + 2).for_each(|number| _ = write(&mut tab, None, number));
        assert_eq!(tab.surplus(), [JobId(2), JobId(1)]);
    }

    #[test]
    fn with_no_room_the_list_is_held_in_memory() {
        let storage = Memory { is_full: true, ..Memory::default() };
        let mut tab = Catalog::new(storage.clone());
        assert!(!tab.add(JobCard::default()));
        assert_eq!((tab.cards().len(), Catalog::new(storage).cards().len()), (1, 0));
    }
}
