//! The browser's local storage and address. Storage may be refused, and the page carries on.

use leptos::prelude::*;

use crate::files::links::{SavedWork, Storage};

/// `None` where the browser blocks it.
pub struct Local(Option<web_sys::Storage>);

impl Local {
    pub fn new() -> Self {
        Self(window().local_storage().ok().flatten())
    }

    /// It outlasts a reload, and no other tab sees it.
    pub fn of_this_tab() -> Self {
        Self(window().session_storage().ok().flatten())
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

/// Work that is read from storage under this key, and written there whenever it changes.
pub fn kept_work(key: String, on_refusal: impl Fn() + 'static) -> RwSignal<SavedWork> {
    let work = RwSignal::new(SavedWork::from_text(&Local::new().read(&key).unwrap_or_default()));
    let keep = move |work: &SavedWork, earlier: Option<&SavedWork>, was_refused: Option<bool>| {
        let is_refused = Some(work) != earlier && !Local::new().write(&key, &work.text());
        if is_refused && was_refused != Some(true) {
            on_refusal();
        }
        is_refused || was_refused == Some(true)
    };
    Effect::watch(move || work.get(), keep, false);
    work
}
