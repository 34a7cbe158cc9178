//! The browser's history. Any call to it may be refused, and the page carries on.

use js_sys::Array;
use leptos::prelude::window;
use wasm_bindgen::JsValue;

use crate::web::storage::address_with;

/// A history entry holds no longer record, since browsers copy and limit what it holds.
pub const LARGE_RECORD_BYTES: usize = 500_000;

/// What a history entry holds. It belongs to one tab and needs no storage, so a reload trusts it first.
pub struct HistoryEntry {
    /// Shared by all entries made while one block was open.
    pub opening: f64,
    pub record: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Write {
    Push,
    Replace,
}

impl HistoryEntry {
    /// `None` for an address that was typed or followed.
    pub fn current() -> Option<Self> {
        let state = window().history().ok()?.state().ok().filter(Array::is_array)?;
        let parts = Array::from(&state);
        Some(Self { opening: parts.get(0).as_f64()?, record: parts.get(1).as_string() })
    }

    /// With no fragment, the address stays as it is.
    pub fn write(opening: f64, record: &str, fragment: Option<&str>, how: Write) {
        let Ok(history) = window().history() else { return };
        let record = if record.len() > LARGE_RECORD_BYTES { JsValue::NULL } else { record.into() };
        let (state, address) = (Array::of2(&opening.into(), &record), fragment.map(address_with));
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
