//! Finds the job for a visit: a reload, Back or Forward, a link, or a new tab. It comes whole, or the page says why not.

use futures::future::abortable;
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::banner::Banner;
use super::history::{HistoryEntry, HistoryState, Write};
use super::keeper::{FoundJob, Lost, Version, fresh_number, small_copy};
use super::migration::{Leftovers, migrate};
use super::session::{JobStay, Session};
use crate::files::job::Job;
use crate::files::links::{Address, JobCard, Place, Snapshot, StayId};
use crate::model::yard::first_block;
use crate::web::state::Screen;
use crate::web::storage;

/// What a visit leads to.
enum Destination {
    /// The job that is open, with this block if the history names one.
    Same(Option<usize>),
    /// From a link, or from before the browser kept jobs.
    New(Snapshot),
    Kept {
        found: FoundJob,
        stay: StayId,
        open_block: Option<usize>,
    },
}

impl Session {
    pub(super) async fn start(self) {
        let leftovers = migrate(self.keeper).await;
        self.watch();
        window_event_listener(ev::popstate, move |_| self.arrive(Leftovers::default()));
        self.arrive(leftovers);
    }

    /// The browser has moved to another entry.
    fn arrive(self, leftovers: Leftovers) {
        self.fetch(async move {
            let (destination, banner) = match self.destination(&leftovers).await {
                Ok(found) => found,
                Err(banner) => (Destination::Same(None), Some(banner)),
            };
            self.arrival.set_value(None);
            self.enter(destination);
            Place::of(&storage::fragment()).inspect(|&place| self.go(place));
            self.banner.update(|shown| *shown = banner.or(shown.take().filter(Banner::outlasts_a_visit)));
            self.is_ready.set(true);
            self.save();
        });
    }

    /// Opens a job from the list.
    pub(super) fn bring_back(self, card: JobCard) {
        let stay = self.stays.read_value().get(&card.stamp.job).copied().unwrap_or(StayId(fresh_number()));
        self.fetch(async move {
            let found = self.find_listed(&card).await;
            self.arrival.set_value(None);
            let found = match found {
                Ok(found) => found,
                Err(banner) => return self.banner.set(Some(banner)),
            };
            let is_other = found.version == Version::Other;
            self.enter(Destination::Kept { found, stay, open_block: None });
            self.stay.write_value().first_write = Some(Write::Push);
            self.store.screen.set(if card.blocks > 1 { Screen::Ship } else { Screen::Plan });
            if is_other {
                self.banner.set(Some(Banner::OtherVersion(card.name)));
            }
        });
    }

    /// Only the last that was asked for arrives.
    fn fetch(self, fetching: impl Future<Output = ()> + 'static) {
        if self.is_ready.get_untracked() {
            self.keep();
        }
        let (fetching, handle) = abortable(fetching);
        self.arrival.write_value().replace(handle).inspect(|earlier| earlier.abort());
        spawn_local(async move { _ = fetching.await });
    }

    async fn destination(self, leftovers: &Leftovers) -> Result<(Destination, Option<Banner>), Banner> {
        let is_first = !self.is_ready.get_untracked();
        let loose = |record: &str| leftovers.shelf.job_of(record).map(Destination::New).map_err(Banner::Damaged);
        match HistoryState::current() {
            HistoryState::Entry(entry) if !is_first && entry.stay == self.stay.read_value().id => {
                Ok((Destination::Same(Some(entry.open_block)), None))
            }
            HistoryState::Entry(entry) => self.destination_of_entry(*entry).await,
            HistoryState::Loose(Some(record)) => Ok((loose(&record)?, None)),
            HistoryState::Loose(None) if !is_first => Err(Banner::Gone(None)),
            HistoryState::Loose(None) => self.last_job(leftovers).await,
            HistoryState::New => match self.linked() {
                Ok(Some(snapshot)) => Ok((Destination::New(snapshot), self.displaced_by_link())),
                Ok(None) if is_first => self.last_job(leftovers).await,
                Ok(None) => Ok((Destination::Same(None), None)),
                Err(banner) if is_first => Ok((self.last_job(leftovers).await?.0, Some(banner))),
                Err(banner) => Err(banner),
            },
        }
    }

    async fn destination_of_entry(self, entry: HistoryEntry) -> Result<(Destination, Option<Banner>), Banner> {
        let HistoryEntry { stay, stamp, name, open_block, copy } = entry;
        let found = self.keeper.find(stamp, stay, copy).await.map_err(|lost| lost.banner(&name))?;
        let banner = (found.version == Version::Other).then_some(Banner::OtherVersion(name));
        Ok((Destination::Kept { found, stay, open_block: Some(open_block) }, banner))
    }

    /// The job that a typed or followed address carries.
    fn linked(self) -> Result<Option<Snapshot>, Banner> {
        let fragment = storage::fragment();
        match Address::parse(&fragment) {
            Ok(address) => Ok(address.snapshot),
            // A link within the page.
            Err(_) if document().get_element_by_id(&fragment).is_some() => Ok(None),
            Err(fault) => Err(Banner::BadLink(fault)),
        }
    }

    fn displaced_by_link(self) -> Option<Banner> {
        let catalog = self.keeper.catalog.read_value();
        let open = self.stay.read_value().stamp.and_then(|stamp| catalog.card(stamp.job));
        Banner::of_displaced(open.or_else(|| catalog.last())?)
    }

    /// A new tab starts from the job that was open last in any tab.
    async fn last_job(self, leftovers: &Leftovers) -> Result<(Destination, Option<Banner>), Banner> {
        let last = self.keeper.catalog.read_value().last();
        let (destination, job, is_other) = match (last, &leftovers.open_record) {
            (Some(card), _) => {
                let found = match self.find_listed(&card).await {
                    // Nothing of the user's is lost, so the visit need not begin with a fault.
                    Err(Banner::Gone(_)) if !card.is_worth_a_word() => return Ok((Destination::Same(None), None)),
                    found => found?,
                };
                let (job, is_other) = (found.job.clone(), found.version == Version::Other);
                (Destination::Kept { found, stay: StayId(fresh_number()), open_block: None }, job, is_other)
            }
            (None, Some(record)) => {
                let snapshot = leftovers.shelf.job_of(record).map_err(Banner::Damaged)?;
                (Destination::New(snapshot.clone()), snapshot.job, false)
            }
            (None, None) => return Ok((Destination::Same(None), None)),
        };
        let (name, blocks) = (job.yard.name.clone(), job.yard.blocks.len());
        let banner = match is_other {
            true => Some(Banner::OtherVersion(name)),
            false => (*job.yard.blocks[0] != *first_block()).then_some(Banner::Restored { name, blocks }),
        };
        Ok((destination, banner))
    }

    async fn find_listed(self, card: &JobCard) -> Result<FoundJob, Banner> {
        self.keeper.find(card.stamp, card.stamp.written_in, None).await.map_err(|lost| lost.banner(&card.name))
    }

    fn enter(self, destination: Destination) {
        let store = self.store;
        let open_block = match destination {
            Destination::Same(open_block) => open_block,
            Destination::New(Snapshot { job, open_block }) => {
                let entered = store.job.read_untracked().entered;
                let is_open = store.open(Job { entered, ..job });
                if is_open {
                    self.stay.set_value(JobStay::new(Write::Replace));
                }
                is_open.then_some(open_block)
            }
            Destination::Kept { found: FoundJob { job, stamp, version }, stay, open_block } => {
                store.restore(job.clone());
                let (copy, kept) = (small_copy(&job, stamp), (version != Version::Copy).then_some(job));
                self.stay.set_value(JobStay {
                    id: stay,
                    stamp: Some(stamp),
                    kept,
                    copy,
                    ..JobStay::new(Write::Replace)
                });
                open_block
            }
        };
        open_block.inspect(|&index| store.show_block(index));
        // With nothing else to show, the first screen's block stays.
        let is_unsolved = store.job.read_untracked().plan.is_none() && !store.solving.get_untracked();
        if is_unsolved && !self.is_ready.get_untracked() {
            store.solve();
        }
    }
}

impl Lost {
    fn banner(self, name: &str) -> Banner {
        match self {
            Self::Gone => Banner::Gone(Some(name.into())),
            Self::Damaged(fault) => Banner::Damaged(fault),
        }
    }
}
