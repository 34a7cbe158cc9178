//! The browser's history. Any call to it may be refused, and the page carries on.

use js_sys::Array;
use leptos::prelude::window;
use serde::{Deserialize, Serialize};

use crate::files::links::{Stamp, StayId, StoredJob};
use crate::web::storage::address_with;

/// It belongs to one tab. Add to it, but never rename.
#[derive(Clone, Serialize, Deserialize)]
pub struct HistoryEntry {
    pub stay: StayId,
    /// The version of the job that was on show.
    pub stamp: Stamp,
    /// Of the job, to tell the user if it is gone.
    pub name: String,
    pub open_block: usize,
    /// A small job, with no source files. It needs no storage, and no other tab can change it.
    pub copy: Option<StoredJob>,
}

/// What the history holds at the present place.
pub enum HistoryState {
    /// An address that was typed or followed.
    New,
    Entry(Box<HistoryEntry>),
    /// From before the browser kept jobs: the record of one block, unless that was too large.
    Loose(Option<String>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Write {
    Push,
    Replace,
}

impl HistoryState {
    pub fn current() -> Self {
        let Ok(state) = window().history().and_then(|history| history.state()) else { return Self::New };
        if state.is_array() {
            return Self::Loose(Array::from(&state).get(1).as_string());
        }
        serde_wasm_bindgen::from_value(state).map_or(Self::New, Self::Entry)
    }
}

impl HistoryEntry {
    /// With no fragment, the address stays as it is.
    pub fn write(&self, fragment: Option<&str>, how: Write) {
        let (Ok(history), Ok(state)) = (window().history(), serde_wasm_bindgen::to_value(self)) else { return };
        let address = fragment.map(address_with);
        _ = match how {
            Write::Push => history.push_state_with_url(&state, "", address.as_deref()),
            Write::Replace => history.replace_state_with_url(&state, "", address.as_deref()),
        };
    }
}

/// Safari refuses more than 100 history writes in 10 s, which a held arrow key would pass.
#[derive(Default)]
pub struct WritingPace {
    /// In milliseconds since 1970.
    recent: Vec<f64>,
}

impl WritingPace {
    const PERIOD_MS: f64 = 10_000.0;
    const UNHURRIED_WRITES: usize = 30;
    const PAUSE_MS: f64 = 250.0;

    pub fn count(&mut self) {
        let now = js_sys::Date::now();
        self.recent.retain(|at| now - at < Self::PERIOD_MS);
        self.recent.push(now);
    }

    /// How long the next write should wait, if at all.
    pub fn wait(&self) -> Option<std::time::Duration> {
        let left = self.recent.last()? + Self::PAUSE_MS - js_sys::Date::now();
        let must_wait = self.recent.len() > Self::UNHURRIED_WRITES && left > 0.0;
        must_wait.then(|| std::time::Duration::from_millis(left.min(Self::PAUSE_MS) as u64))
    }
}
