//! Keeps the address, the history and the storage in step with the page.
//!
//! A new screen or a new block is a new history entry. Back and Forward between entries of one block change only the
//! screen, so they never take back an edit.

use std::mem;
use std::sync::Arc;
use std::time::Duration;

use leptos::ev;
use leptos::prelude::*;

use super::history::{HistoryEntry, LARGE_RECORD_BYTES, Write, WritingPace};
use crate::files::Opened;
use crate::files::links::{Address, Draft, Keeper, Place, Snapshot};
use crate::model::yard::{Block, first_block};
use crate::present::notes::Note;
use crate::web::homework::Desk;
use crate::web::learn::Classroom;
use crate::web::state::{OpenYard, Screen, Store};
use crate::web::storage::{self, Local};

/// A large block is written once its edits pause, so that each of them stays quick.
const LARGE_BLOCK_PAUSE: Duration = Duration::from_secs(1);
/// With more, drawing a block is enough for one turn of the page, and it is written in the next.
const MANY_BAYS: usize = 300;
const EDITS_AT_RISK: &str = "This browser's storage is full or blocked, so your edits will be gone once this tab is \
    closed. To keep them, share a link or download the block.";
const BLOCK_AT_RISK: &str = "This block does not fit in the browser's storage, so a reload will not bring it back.";

#[derive(Clone, PartialEq)]
pub enum Banner {
    Fault(String),
    Warning(&'static str),
    /// The block with this name is open, though the address is one that a visitor would expect the paper's block at.
    Restored(String),
    /// An edited block, with its name, has just made way for another.
    Kept(Draft, String),
}

/// What was last written.
struct Written {
    opening: f64,
    place: Place,
    record: String,
    /// Set when another block has opened since: whether it needs a history entry of its own.
    new_block: Option<Write>,
    warning: Option<&'static str>,
    pace: WritingPace,
}

#[derive(Clone, Copy)]
pub struct Session {
    store: Store,
    classroom: Classroom,
    desk: Desk,
    pub(super) keeper: StoredValue<Keeper<Local>, LocalStorage>,
    written: StoredValue<Written>,
    pub(super) banner: RwSignal<Option<Banner>>,
    pub(super) drafts_changed: Trigger,
}

impl Session {
    pub(super) fn new(store: Store, classroom: Classroom, desk: Desk) -> Self {
        let written = Written {
            opening: js_sys::Math::random(),
            place: Place::Plan,
            record: String::new(),
            new_block: Some(Write::Replace),
            warning: None,
            pace: WritingPace::default(),
        };
        Self {
            store,
            classroom,
            desk,
            keeper: StoredValue::new_local(Keeper::new(Local::new())),
            written: StoredValue::new(written),
            banner: RwSignal::new(None),
            drafts_changed: Trigger::new(),
        }
    }

    /// Says whether a block was restored.
    pub(super) fn start(self) -> bool {
        let (entry, last) = (HistoryEntry::current(), self.keeper.read_value().last_open());
        self.follow_place();
        let linked = entry.is_none().then(|| self.follow_address()).flatten();
        let is_plain_visit = entry.is_none() && linked.is_none() && self.banner.read_untracked().is_none();
        let restored = if let Some(snapshot) = linked {
            // So that the link is seen to displace the last visit's edits, if there were any.
            last.inspect(|record| self.keeper.write_value().opened(record));
            Some(snapshot)
        } else {
            entry.as_ref().inspect(|entry| self.written.write_value().opening = entry.opening);
            entry.and_then(|entry| entry.record).or(last).and_then(|record| self.read(&record))
        };
        let is_unusual = |snapshot: &&Snapshot| is_plain_visit && snapshot.block != *first_block();
        restored
            .as_ref()
            .filter(is_unusual)
            .inspect(|snapshot| self.banner.set(Some(Banner::Restored(snapshot.block.name.clone()))));
        let is_restored = restored.map(|snapshot| self.open(snapshot)).is_some();
        self.save();
        self.watch();
        is_restored
    }

    fn watch(self) {
        let store = self.store;
        store.on_replace(move || {
            if self.written.read_value().new_block.is_none() {
                self.save();
                self.banner.update(|banner| _ = banner.take_if(|banner| matches!(banner, Banner::Restored(_))));
                let mut written = self.written.write_value();
                (written.opening, written.new_block) = (js_sys::Math::random(), Some(Write::Push));
            }
        });
        Effect::new(move |timer: Option<Option<TimeoutHandle>>| {
            timer.flatten().inspect(|timer| timer.clear());
            store.block.track();
            store.settings.track();
            store.terminal.track();
            let place = self.place();
            let is_an_edit = self.written.with_value(|written| written.place == place && written.new_block.is_none());
            if is_an_edit && self.written.read_value().record.len() > LARGE_RECORD_BYTES {
                return set_timeout_with_handle(move || self.save(), LARGE_BLOCK_PAUSE).ok();
            }
            if store.block.read().bays.len() > MANY_BAYS {
                return set_timeout_with_handle(move || self.save(), Duration::ZERO).ok();
            }
            let wait = self.written.read_value().pace.wait();
            if let Some(wait) = wait.filter(|_| is_an_edit) {
                return set_timeout_with_handle(move || self.save(), wait).ok();
            }
            untrack(|| self.save());
            None
        });
        window_event_listener(ev::popstate, move |_| self.arrive());
        window_event_listener(ev::pagehide, move |_| {
            // With nothing new, an entry that could not be opened is left for a reload to open.
            if self.snapshot().record() != self.written.read_value().record {
                self.save();
            }
        });
        window_event_listener(ev::storage, move |_| self.drafts_changed.notify());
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

    fn go(self, place: Place) {
        self.written.write_value().place = place;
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
        Snapshot {
            block: Block::clone(&self.store.block.read_untracked()),
            assumptions: self.store.assumptions.get_untracked(),
            settings: self.store.settings.get_untracked(),
            terminal: self.store.terminal.get_untracked(),
            yard: None,
        }
    }

    fn read(self, record: &str) -> Option<Snapshot> {
        let report = |fault| self.banner.set(Some(Banner::Fault(format!("The saved block was not opened. {fault}"))));
        Snapshot::from_record(record).map_err(report).ok()
    }

    fn open(self, Snapshot { block, assumptions, settings, terminal, yard }: Snapshot) {
        self.store.terminal.set(terminal);
        if let Some(yard) = yard {
            self.store.yard.set(Some(Arc::new(OpenYard { yard: Arc::new(yard), assumptions: assumptions.clone() })));
        }
        self.store.open_with(
            Opened { block, plan: None, notes: assumptions.into_iter().map(Note::Kept).collect() },
            settings,
        );
    }

    /// The caller has saved the block that this replaces, and says whether this one needs a history entry.
    fn replace_block(self, snapshot: Snapshot, opening: f64, how: Write) {
        self.written.update_value(|written| (written.opening, written.new_block) = (opening, Some(how)));
        self.open(snapshot);
    }

    pub(super) fn open_draft(self, draft: Draft) {
        let record = self.keeper.read_value().record(draft);
        match record.map(|record| self.read(&record)) {
            Some(Some(snapshot)) => {
                self.save();
                self.replace_block(snapshot, js_sys::Math::random(), Write::Push);
            }
            Some(None) => {}
            None => self.banner.set(Some(Banner::Fault("Those edits have been discarded.".into()))),
        }
    }

    /// All that an entry of the page's own needs of its address: any link in it has been opened before.
    fn follow_place(self) {
        Place::of(&storage::fragment()).inspect(|&place| self.go(place));
    }

    /// Goes where a typed or followed address leads, and returns the block that it carries.
    fn follow_address(self) -> Option<Snapshot> {
        let fragment = storage::fragment();
        match Address::parse(&fragment) {
            Ok(Address { place, snapshot }) => {
                self.go(place);
                snapshot
            }
            // A link within the page.
            Err(_) if document().get_element_by_id(&fragment).is_some() => None,
            Err(fault) => {
                self.banner.set(Some(Banner::Fault(format!("{fault} The block shown is not the link's."))));
                None
            }
        }
    }

    /// The browser has moved to another entry: by Back or Forward, or to a new address.
    fn arrive(self) {
        self.keep(&self.snapshot().record());
        self.banner
            .update(|banner| _ = banner.take_if(|banner| matches!(banner, Banner::Fault(_) | Banner::Restored(_))));
        let arrival = match HistoryEntry::current() {
            None => self.follow_address().map(|snapshot| (snapshot, js_sys::Math::random())),
            Some(HistoryEntry { opening, record }) => {
                self.follow_place();
                let other_block = record.filter(|_| opening != self.written.read_value().opening);
                other_block.and_then(|record| self.read(&record)).map(|snapshot| (snapshot, opening))
            }
        };
        if let Some((snapshot, opening)) = arrival {
            self.replace_block(snapshot, opening, Write::Replace);
        }
        self.save();
    }

    /// Brings the storage and the history up to date.
    fn save(self) {
        let (place, record) = (untrack(|| self.place()), self.snapshot().record());
        let (opening, new_block, has_moved, has_changed) = {
            let mut written = self.written.write_value();
            let has_moved = mem::replace(&mut written.place, place) != place;
            (written.opening, written.new_block, has_moved, written.record != record)
        };
        self.keep(&record);
        let how = if has_moved { Write::Push } else { new_block.unwrap_or(Write::Replace) };
        // A link stays in the address only while it still says what the page shows.
        let is_outdated = new_block.is_none() && has_changed && Address::names_a_block(&storage::fragment());
        let fragment = (how == Write::Push || is_outdated).then(|| self.fragment_for(place));
        self.written.write_value().pace.count();
        HistoryEntry::write(opening, &record, fragment.as_deref(), how);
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

    /// Brings the storage up to date.
    fn keep(self, record: &str) {
        let (mut keeper, mut written) = (self.keeper.write_value(), self.written.write_value());
        if written.new_block.take().is_some() {
            let displaced = keeper.open_draft();
            keeper.opened(record);
            let displaced = displaced.filter(|&draft| Some(draft) != keeper.open_draft());
            let kept = displaced.and_then(|draft| Some(Banner::Kept(draft, keeper.name(draft)?)));
            if kept.is_some() || matches!(*self.banner.read_untracked(), Some(Banner::Kept(..))) {
                self.banner.set(kept);
            }
        } else if written.record != record {
            keeper.changed(record, js_sys::Date::now() as u64);
        } else {
            return;
        }
        record.clone_into(&mut written.record);
        let is_lost_on_reload = record.len() > LARGE_RECORD_BYTES && !keeper.holds_open_block();
        let warning = keeper.is_at_risk().then_some(EDITS_AT_RISK).or(is_lost_on_reload.then_some(BLOCK_AT_RISK));
        let is_new = mem::replace(&mut written.warning, warning) != warning;
        if let Some(text) = warning.filter(|_| is_new) {
            self.banner.set(Some(Banner::Warning(text)));
        }
        self.drafts_changed.notify();
    }

    /// Puts a link to what the page shows in the address bar.
    pub(super) fn show_link(self, fragment: &str) {
        self.save();
        self.written.with_value(|written| {
            HistoryEntry::write(written.opening, &written.record, Some(fragment), Write::Replace)
        });
    }
}
