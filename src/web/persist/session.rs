//! Keeps the address, the history and the storage in step with the page.
//!
//! A new screen or a new job is a new history entry. Back and Forward between entries of one job change only the screen
//! and the open block, so they never take back an edit or a plan.

use std::mem;
use std::sync::OnceLock;

use futures::future::AbortHandle;
use leptos::ev;
use leptos::prelude::*;

use super::banner::Banner;
use super::history::{HistoryEntry, Write, WritingPace};
use super::keeper::{Keeper, fresh_number, small_copy};
use crate::files::job::Job;
use crate::files::links::{Address, JobCard, JobId, Place, Snapshot, Stamp, StayId, Storage, StoredJob};
use crate::web::homework::Desk;
use crate::web::learn::Classroom;
use crate::web::state::{Screen, Store};
use crate::web::storage::{self, Local};

/// One stay of a job in this tab.
pub(super) struct JobStay {
    pub id: StayId,
    /// The version of the job that was last read or written.
    pub stamp: Option<Stamp>,
    /// The job as storage has it under that stamp.
    pub kept: Option<Job>,
    /// That version for history entries, made when the first is written.
    copy: OnceLock<Option<StoredJob>>,
    /// Whether what a link carries has changed since the address was last looked at.
    has_new_link: bool,
    /// Until its first entry is written: whether it needs a new one.
    pub first_write: Option<Write>,
}

impl JobStay {
    pub fn new(first_write: Write) -> Self {
        Self {
            id: StayId(fresh_number()),
            stamp: None,
            kept: None,
            copy: OnceLock::new(),
            has_new_link: false,
            first_write: Some(first_write),
        }
    }

    /// `kept` is `None` if the storage lacks that version.
    pub fn resumed(id: StayId, stamp: Stamp, kept: Option<Job>) -> Self {
        Self { id, stamp: Some(stamp), kept, ..Self::new(Write::Replace) }
    }
}

fn stay_key(job: JobId) -> String {
    format!("premarshal.stay.{}", job.0)
}

/// The stay that the job last had in this tab, so that its history entries follow it when it is brought back.
pub(super) fn earlier_stay(job: JobId) -> Option<StayId> {
    Local::of_this_tab().read(&stay_key(job))?.parse().ok().map(StayId)
}

#[derive(Clone, Copy)]
pub struct Session {
    pub(super) store: Store,
    classroom: Classroom,
    desk: Desk,
    pub(super) keeper: Keeper,
    pub(super) stay: StoredValue<JobStay>,
    /// Of the present history entry.
    written_place: StoredValue<Place>,
    pace: StoredValue<WritingPace>,
    /// While another job is being fetched, the history is not this one's to write.
    pub(super) arrival: StoredValue<Option<AbortHandle>>,
    pub(super) banner: RwSignal<Option<Banner>>,
    /// Whether the first job is open. Until then the page draws nothing.
    pub(super) is_ready: RwSignal<bool>,
}

impl Session {
    pub(super) fn new(store: Store, classroom: Classroom, desk: Desk) -> Self {
        Self {
            store,
            classroom,
            desk,
            keeper: Keeper::new(),
            stay: StoredValue::new(JobStay::new(Write::Replace)),
            written_place: StoredValue::new(Place::Plan),
            pace: StoredValue::default(),
            arrival: StoredValue::default(),
            banner: RwSignal::default(),
            is_ready: RwSignal::default(),
        }
    }

    pub(super) fn watch(self) {
        let store = self.store;
        store.on_new_job(move || {
            if self.is_ready.get_untracked() {
                self.leave();
            }
        });
        Effect::new(move |timer: Option<Option<TimeoutHandle>>| {
            timer.flatten().inspect(|timer| timer.clear());
            store.job.track();
            store.open_block.track();
            let is_an_edit =
                self.place() == self.written_place.get_value() && self.stay.read_value().first_write.is_none();
            let wait = self.pace.read_value().wait().filter(|_| is_an_edit);
            if let Some(wait) = wait {
                // Only the history needs to wait, and a reload may come first.
                if self.may_write() {
                    untrack(|| self.keep());
                }
                return set_timeout_with_handle(move || self.save(), wait).ok();
            }
            untrack(|| self.save());
            None
        });
        Effect::new(move || {
            if let Some(job) = store.superseded.get() {
                let card = self.keeper.keep(&job, None, StayId(fresh_number()));
                self.banner.set(Some(Banner::EarlierPlan(card)));
                store.superseded.set(None);
            }
        });
        let risk = Memo::new(move |_| self.keeper.risk.get());
        Effect::new(move || {
            if let Some(risk) = risk.get() {
                self.banner.set(Some(Banner::AtRisk(risk)));
            }
        });
        window_event_listener(ev::pagehide, move |_| {
            // With nothing new, an entry that could not be opened is left for a reload to open.
            if self.has_changed() || self.stay.read_value().copy.get().is_none() {
                self.save();
            }
        });
        window_event_listener(ev::storage, move |_| {
            self.keeper.changed.notify();
            let stamp = self.stay.read_value().stamp;
            // Another tab has written over the job, so this tab's version needs a place of its own.
            if stamp.is_some_and(|stamp| self.keeper.catalog.read_value().is_overtaken(stamp)) {
                self.stay.write_value().kept = None;
                self.keep();
                self.write_entry(None, Write::Replace);
            }
        });
    }

    /// The job is about to be replaced.
    fn leave(self) {
        if let Some(arrival) = self.arrival.write_value().take() {
            arrival.abort();
        }
        // Another tab may have discarded it meanwhile.
        if self.own_card().is_none() {
            self.stay.write_value().kept = None;
        }
        self.keep();
        // Or the job that was just on show could be the oldest, and the next to be dropped.
        let card = self.own_card().map(|card| JobCard { saved_at: js_sys::Date::now() as u64, ..card });
        let stay = mem::replace(&mut *self.stay.write_value(), JobStay::new(Write::Push));
        if let Some(card) = &card {
            self.keeper.catalog.write_value().add(card.clone());
            Local::of_this_tab().write(&stay_key(card.stamp.job), &stay.id.0.to_string());
        }
        let is_next_plan = untrack(|| self.store.is_planning_again());
        self.banner.set(if is_next_plan { card.map(Banner::EarlierPlan) } else { card.and_then(Banner::of_displaced) });
    }

    pub(super) fn own_card(self) -> Option<JobCard> {
        self.keeper.catalog.read_value().card(self.stay.read_value().stamp?.job)
    }

    pub(super) fn place(self) -> Place {
        match self.store.screen.get() {
            Screen::Plan => Place::Plan,
            Screen::Ship => Place::Ship,
            Screen::Homework => Place::Homework(self.desk.page.get()),
            Screen::Compare => Place::Compare,
            Screen::Learn => Place::Learn(self.classroom.lesson.get()),
        }
    }

    /// Shows the place that the address already has.
    pub(super) fn go(self, place: Place) {
        self.written_place.set_value(place);
        self.store.screen.set(match place {
            Place::Plan => Screen::Plan,
            Place::Ship => Screen::Ship,
            Place::Homework(page) => {
                self.desk.open(page, storage::fragment().split_once('?').map(|(_, payload)| payload));
                Screen::Homework
            }
            Place::Compare => Screen::Compare,
            Place::Learn(lesson) => {
                self.classroom.lesson.set(lesson);
                Screen::Learn
            }
        });
    }

    pub(super) fn snapshot(self) -> Snapshot {
        Snapshot { job: self.store.job.get_untracked(), open_block: self.store.open_block.get_untracked() }
    }

    fn has_changed(self) -> bool {
        self.stay
            .read_value()
            .kept
            .as_ref()
            .is_none_or(|kept| !self.store.job.read_untracked().is_unchanged_since(kept))
    }

    /// Brings the storage up to date.
    pub(super) fn keep(self) {
        if !self.has_changed() {
            return;
        }
        let (job, mut stay) = (self.store.job.get_untracked(), self.stay.write_value());
        let stamp = self.keeper.keep(&job, stay.stamp, stay.id).stamp;
        stay.has_new_link |= !stay.kept.as_ref().is_some_and(|kept| job.has_link_of(kept));
        (stay.stamp, stay.copy, stay.kept) = (Some(stamp), OnceLock::new(), Some(job));
    }

    fn may_write(self) -> bool {
        self.is_ready.get_untracked() && self.arrival.read_value().is_none()
    }

    /// Brings the storage and the history up to date.
    pub(super) fn save(self) {
        if !self.may_write() {
            return;
        }
        let place = untrack(|| self.place());
        let has_moved = mem::replace(&mut *self.written_place.write_value(), place) != place;
        let first_write = self.stay.write_value().first_write.take();
        if has_moved && first_write.is_none() {
            self.banner.update(|banner| _ = banner.take_if(|banner| banner.is_for_one_screen()));
        }
        self.keep();
        // A link stays in the address only while it still says what the page shows.
        let is_outdated = mem::take(&mut self.stay.write_value().has_new_link)
            && first_write.is_none()
            && Address::names_a_block(&storage::fragment());
        self.stay.read_value().stamp.inspect(|stamp| self.keeper.catalog.write_value().set_last(stamp.job));
        let how = if has_moved { Write::Push } else { first_write.unwrap_or(Write::Replace) };
        self.write_entry((how == Write::Push || is_outdated).then(|| self.fragment_for(place)).as_deref(), how);
    }

    fn write_entry(self, fragment: Option<&str>, how: Write) {
        let stay = self.stay.read_value();
        let Some(stamp) = stay.stamp.filter(|_| self.arrival.read_value().is_none()) else { return };
        let job = self.store.job.read_untracked();
        let (name, copy) = (job.yard.name.clone(), stay.copy.get_or_init(|| small_copy(&job, stamp)).clone());
        let open_block = self.store.open_block.get_untracked();
        self.pace.write_value().count();
        HistoryEntry { stay: stay.id, stamp, name, open_block, copy }.write(fragment, how);
    }

    /// An address that is copied from the address bar should open the same thing for anyone.
    fn fragment_for(self, place: Place) -> String {
        match place {
            Place::Learn(lesson) if lesson.needs_the_block() => {
                place.link(&self.snapshot()).unwrap_or_else(|_| place.fragment())
            }
            Place::Homework(page) => self.desk.fragment(page),
            _ => place.fragment(),
        }
    }

    /// Puts a link to what the page shows in the address bar.
    pub(super) fn show_link(self, fragment: &str) {
        self.save();
        self.write_entry(Some(fragment), Write::Replace);
    }
}
