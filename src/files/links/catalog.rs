//! Keeps the open block, and every edited block, in storage that may be full, blocked or shared with other tabs.
//!
//! An edited block is a draft under a key of its own from its first edit, so nothing that opens later can replace it.

use std::collections::{BTreeMap, BTreeSet};

use super::header::split;

const OPEN_KEY: &str = "premarshal.open";
const DRAFT_PREFIX: &str = "premarshal.draft.";

pub trait Storage {
    fn read(&self, key: &str) -> Option<String>;
    /// Says whether the value was stored.
    fn write(&mut self, key: &str, value: &str) -> bool;
    fn remove(&mut self, key: &str);
    fn keys(&self) -> Vec<String>;
}

/// An edited block, known by when it was first edited: milliseconds since 1970.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Draft(pub u64);

impl Draft {
    fn key(self) -> String {
        format!("{DRAFT_PREFIX}{}", self.0)
    }
}

pub struct Keeper<S> {
    storage: S,
    /// Drafts that the storage refused. They last as long as the page.
    unstored: BTreeMap<Draft, String>,
    /// The open block's file before any edit, unless it was a draft when it opened.
    original: Option<String>,
    /// The open block's draft, and its record as this tab last saw it.
    current: Option<(Draft, String)>,
    holds_open_block: bool,
}

impl<S: Storage> Keeper<S> {
    pub fn new(storage: S) -> Self {
        Self { storage, unstored: BTreeMap::new(), original: None, current: None, holds_open_block: false }
    }

    /// The record of what was open last, in any tab.
    pub fn last_open(&self) -> Option<String> {
        self.storage.read(OPEN_KEY)
    }

    /// Another block has been opened.
    pub fn opened(&mut self, record: &str) {
        let block = split(record).1;
        let same = |draft| Some((draft, self.record(draft).filter(|kept| split(kept).1 == block)?));
        self.current = self.all_drafts().into_iter().rev().find_map(same);
        self.original = self.current.is_none().then(|| block.to_owned());
        self.store_open(record);
    }

    /// The open block or the settings have changed.
    pub fn changed(&mut self, record: &str, now: u64) {
        // A draft that another tab has written to or discarded is no longer this tab's to change.
        let own = self.current.take().filter(|(draft, seen)| self.record(*draft).as_ref() == Some(seen));
        let own = own.map(|(draft, _)| draft);
        if self.original.as_deref() == Some(split(record).1) {
            own.into_iter().for_each(|draft| self.discard(draft));
        } else {
            let unused = || self.all_drafts().last().map_or(now, |newest| now.max(newest.0.saturating_add(1)));
            let draft = own.unwrap_or_else(|| Draft(unused()));
            // If there is room for only one of the two, the draft gets it.
            self.storage.remove(OPEN_KEY);
            if self.storage.write(&draft.key(), record) {
                self.unstored.remove(&draft);
            } else {
                self.unstored.insert(draft, record.to_owned());
            }
            self.current = Some((draft, record.to_owned()));
        }
        self.store_open(record);
    }

    fn store_open(&mut self, record: &str) {
        self.holds_open_block = self.storage.write(OPEN_KEY, record);
        if !self.holds_open_block {
            // Or the next visit would pass an older block off as the last one.
            self.storage.remove(OPEN_KEY);
        }
    }

    fn all_drafts(&self) -> BTreeSet<Draft> {
        let stored = self.storage.keys().into_iter().filter_map(|key| key.strip_prefix(DRAFT_PREFIX)?.parse().ok());
        stored.map(Draft).chain(self.unstored.keys().copied()).collect()
    }

    pub fn open_draft(&self) -> Option<Draft> {
        self.current.as_ref().map(|(draft, _)| *draft)
    }

    /// All but the open block's, newest first.
    pub fn other_drafts(&self) -> Vec<Draft> {
        self.all_drafts().into_iter().rev().filter(|&draft| Some(draft) != self.open_draft()).collect()
    }

    pub fn record(&self, draft: Draft) -> Option<String> {
        self.unstored.get(&draft).cloned().or_else(|| self.storage.read(&draft.key()))
    }

    /// The name of a draft's block, found without reading its bays.
    pub fn name(&self, draft: Draft) -> Option<String> {
        let record = self.record(draft)?;
        let (_, from_name) = split(&record).1.split_once("\"name\":")?;
        serde_json::Deserializer::from_str(from_name).into_iter().next()?.ok()
    }

    pub fn discard(&mut self, draft: Draft) {
        self.unstored.remove(&draft);
        self.storage.remove(&draft.key());
    }

    pub fn holds_open_block(&self) -> bool {
        self.holds_open_block
    }

    /// Whether closing the page would lose an edit.
    pub fn is_at_risk(&self) -> bool {
        !self.unstored.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use crate::solve::paper;
    use std::cell::RefCell;
    use std::rc::Rc;

    use super::*;

    /// Clones share their contents, as tabs do.
    #[derive(Clone)]
    struct Memory {
        entries: Rc<RefCell<BTreeMap<String, String>>>,
        room: usize,
    }

    impl Storage for Memory {
        fn read(&self, key: &str) -> Option<String> {
            self.entries.borrow().get(key).cloned()
        }

        fn write(&mut self, key: &str, value: &str) -> bool {
            let fits = self.read(key).is_some() || self.keys().len() < self.room;
            if fits {
                self.entries.borrow_mut().insert(key.into(), value.into());
            }
            fits
        }

        fn remove(&mut self, key: &str) {
            self.entries.borrow_mut().remove(key);
        }

        fn keys(&self) -> Vec<String> {
            self.entries.borrow().keys().cloned().collect()
        }
    }

    fn tab(storage: &Memory, record: &str) -> Keeper<Memory> {
        let mut keeper = Keeper::new(storage.clone());
        keeper.opened(record);
        keeper
    }

    fn memory(room: usize) -> Memory {
        Memory { entries: Rc::default(), room }
    }

    fn kept(keeper: &Keeper<Memory>) -> Vec<String> {
        keeper.other_drafts().into_iter().filter_map(|draft| keeper.record(draft)).collect()
    }

    #[test]
    fn edits_outlast_the_next_block_and_the_page() {
        let storage = memory(9);
        let mut keeper = tab(&storage, "s\nA");
        keeper.changed("s\nA1", 5);
        keeper.changed("s\nA2", 6);
        keeper.opened("s\nB");
        let later = Keeper::new(storage);
        assert_eq!((kept(&later), later.last_open()), (vec!["s\nA2".into()], Some("s\nB".into())));
    }

    #[test]
    fn new_settings_and_undone_edits_leave_no_draft() {
        let mut keeper = tab(&memory(9), "s\nA");
        keeper.changed("t\nA", 5);
        assert_eq!((keeper.open_draft(), keeper.last_open()), (None, Some("t\nA".into())));
        keeper.changed("t\nA1", 6);
        keeper.changed("t\nA", 7);
        assert!(keeper.all_drafts().is_empty());
    }

    #[test]
    fn a_draft_that_is_opened_again_is_carried_on() {
        let storage = memory(9);
        tab(&storage, "s\nA").changed("s\nA1", 5);
        let mut keeper = tab(&storage, "t\nA1");
        keeper.changed("t\nA2", 6);
        keeper.changed("t\nA1", 7);
        keeper.opened("s\nB");
        assert_eq!(kept(&keeper), ["t\nA1"]);
    }

    #[test]
    fn two_tabs_on_one_draft_keep_both_lines_of_edits() {
        let storage = memory(9);
        let mut first = tab(&storage, "s\nA");
        first.changed("s\nA1", 5);
        let mut second = tab(&storage, "s\nA1");
        first.changed("s\nfirst", 5);
        second.changed("s\nsecond", 5);
        assert_eq!(kept(&Keeper::new(storage)), ["s\nsecond", "s\nfirst"]);
    }

    #[test]
    fn with_no_room_edits_are_held_in_memory_and_said_to_be_at_risk() {
        let mut keeper = tab(&memory(0), "s\nA");
        assert!(!keeper.is_at_risk());
        keeper.changed("s\nA1", 5);
        keeper.opened("s\nB");
        assert_eq!((kept(&keeper), keeper.is_at_risk()), (vec!["s\nA1".into()], true));
        keeper.discard(Draft(5));
        assert!(!keeper.is_at_risk());
    }

    #[test]
    fn the_last_room_goes_to_the_draft() {
        let storage = memory(1);
        tab(&storage, "s\nA").changed("s\nA1", 5);
        let later = Keeper::new(storage);
        assert_eq!((kept(&later), later.last_open()), (vec!["s\nA1".into()], None));
    }

    #[test]
    fn a_drafts_name_is_read_from_its_block_file() {
        let block = crate::model::yard::Block { name: "Quay \"name\": 7".into(), ..paper::table_2() };
        let mut keeper = tab(&memory(9), "s\nA");
        keeper.changed(&format!("s\n{}", crate::files::block_json(&block)), 5);
        assert_eq!(keeper.name(Draft(5)), Some(block.name));
    }
}
