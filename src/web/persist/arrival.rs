//! Finds the job for a visit: a reload, Back or Forward, a link, or a new tab. It comes whole, or the page says why not.

use futures::future::abortable;
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::banner::Banner;
use super::history::{HistoryEntry, HistoryState, Write};
use super::keeper::{FoundJob, Lost, Version, fresh_number};
use super::migration::{loose_shelf, migrate};
use super::session::{JobStay, Session, earlier_stay};
use crate::files::job::Job;
use crate::files::links::{Address, JobCard, Place, Snapshot, StayId};
use crate::model::yard::first_block;
use crate::present::notes::FileNote;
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
        let open_record = migrate(self.keeper).await;
        self.watch();
        window_event_listener(ev::popstate, move |_| self.arrive(None));
        self.arrive(open_record);
    }

    /// The browser has moved to another entry. `open_record` is for a first visit: see [`migrate`].
    fn arrive(self, open_record: Option<String>) {
        self.fetch(async move {
            let (destination, banner) = match self.destination(open_record).await {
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
        let stay = earlier_stay(card.stamp.job).unwrap_or(StayId(fresh_number()));
        self.fetch(async move {
            let found = self.find_listed(&card).await;
            self.arrival.set_value(None);
            let found = match found {
                Ok(found) => found,
                Err(banner) => return self.banner.set(Some(banner)),
            };
            let is_other = !found.version.is_as_left();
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

    async fn destination(self, open_record: Option<String>) -> Result<(Destination, Option<Banner>), Banner> {
        let is_first = !self.is_ready.get_untracked();
        match HistoryState::current() {
            HistoryState::Entry(entry) if !is_first && self.is_of_open_job(&entry) => {
                Ok((Destination::Same(Some(entry.open_block)), None))
            }
            HistoryState::Entry(entry) => self.destination_of_entry(*entry).await,
            HistoryState::Loose(Some(record)) => destination_of_loose(&record).await,
            HistoryState::Loose(None) if !is_first => Err(Banner::Gone(None)),
            HistoryState::Loose(None) => self.last_job(open_record).await,
            HistoryState::New => match self.linked() {
                Ok(Some(snapshot)) => Ok((Destination::New(snapshot), self.displaced_by_link())),
                Ok(None) if is_first => self.last_job(open_record).await,
                Ok(None) => Ok((Destination::Same(None), None)),
                Err(banner) if is_first => Ok((self.last_job(open_record).await?.0, Some(banner))),
                Err(banner) => Err(banner),
            },
        }
    }

    /// A stay can lead to two jobs, once two tabs have changed one.
    fn is_of_open_job(self, entry: &HistoryEntry) -> bool {
        let (stay, catalog) = (self.stay.read_value(), self.keeper.catalog.read_value());
        entry.stay == stay.id && stay.stamp.is_some_and(|own| own.job == catalog.job_after(entry.stamp, entry.stay))
    }

    async fn destination_of_entry(self, entry: HistoryEntry) -> Result<(Destination, Option<Banner>), Banner> {
        let HistoryEntry { stay, stamp, name, open_block, copy } = entry;
        let found = self.keeper.find(stamp, stay, copy).await.map_err(|lost| lost.banner(&name))?;
        let banner = (!found.version.is_as_left()).then_some(Banner::OtherVersion(name));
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
        Banner::of_displaced(self.own_card().or_else(|| self.keeper.catalog.read_value().last())?)
    }

    /// A new tab starts from the job that was open last in any tab.
    async fn last_job(self, open_record: Option<String>) -> Result<(Destination, Option<Banner>), Banner> {
        let last = self.keeper.catalog.read_value().last();
        let card = match (last, open_record) {
            (Some(card), _) => card,
            (None, Some(record)) => return destination_of_loose(&record).await,
            (None, None) => return Ok((Destination::Same(None), None)),
        };
        let found = match self.find_listed(&card).await {
            // Nothing of the user's is lost, so the visit need not begin with a fault.
            Err(Banner::Gone(_)) if !card.is_worth_a_word() => return Ok((Destination::Same(None), None)),
            found => found?,
        };
        let JobCard { name, blocks, .. } = card;
        let banner = match found.version.is_as_left() {
            false => Some(Banner::OtherVersion(name)),
            true => (*found.job.yard.blocks[0] != *first_block()).then_some(Banner::Restored { name, blocks }),
        };
        Ok((Destination::Kept { found, stay: StayId(fresh_number()), open_block: None }, banner))
    }

    async fn find_listed(self, card: &JobCard) -> Result<FoundJob, Banner> {
        self.keeper.find(card.stamp, card.stamp.written_in, None).await.map_err(|lost| lost.banner(&card.name))
    }

    fn enter(self, destination: Destination) {
        let store = self.store;
        let open_block = match destination {
            Destination::Same(open_block) => open_block,
            Destination::New(Snapshot { job, open_block }) => {
                let entered = store.job.read_untracked().entered.clone();
                let is_open = store.open(Job { entered, ..job });
                if is_open {
                    self.stay.set_value(JobStay::new(Write::Replace));
                }
                is_open.then_some(open_block)
            }
            Destination::Kept { found: FoundJob { job, stamp, version }, stay, open_block } => {
                store.restore(job.clone());
                let kept = matches!(version, Version::Kept | Version::Other).then_some(job);
                self.stay.set_value(JobStay::resumed(stay, stamp, kept));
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

async fn destination_of_loose(record: &str) -> Result<(Destination, Option<Banner>), Banner> {
    let snapshot = loose_shelf().await.job_of(record).map_err(Banner::Damaged)?;
    let banner = snapshot.job.notes.contains(&FileNote::RestOfYardGone.into()).then_some(Banner::BlockAlone);
    Ok((Destination::New(snapshot), banner))
}

impl Lost {
    fn banner(self, name: &str) -> Banner {
        match self {
            Self::Gone => Banner::Gone(Some(name.into())),
            Self::Damaged(fault) => Banner::Damaged(fault),
        }
    }
}
