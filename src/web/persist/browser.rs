//! The browser's storage and history. Any call to them may be refused, and the page carries on.

use js_sys::Array;
use leptos::prelude::window;
use wasm_bindgen::JsValue;

use crate::files::links::Storage;

/// A history entry holds no longer record, since browsers copy and limit what it holds.
pub const LARGE_RECORD_BYTES: usize = 500_000;

/// `None` where the browser blocks it.
pub struct Local(Option<web_sys::Storage>);

impl Local {
    pub fn new() -> Self {
        Self(window().local_storage().ok().flatten())
    }
}

impl Storage for Local {
    fn read(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get_item(key).ok()?
    }

    fn write(&mut self, key: &str, value: &str) -> bool {
        self.0.as_ref().is_some_and(|storage| storage.set_item(key, value).is_ok())
    }

    fn remove(&mut self, key: &str) {
        _ = self.0.as_ref().map(|storage| storage.remove_item(key));
    }

    fn keys(&self) -> Vec<String> {
        let Some(storage) = &self.0 else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }
}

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

/// Some programs escape the signs in a link that they pass on.
pub fn fragment() -> String {
    let hash = window().location().hash().unwrap_or_default();
    let escaped = hash.trim_start_matches('#');
    js_sys::decode_uri_component(escaped).map_or_else(|_| escaped.into(), String::from)
}

pub fn address_with(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}#{fragment}", address.split('#').next().unwrap_or_default())
}
