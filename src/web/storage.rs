//! The browser's local storage and address. Storage may be refused, and the page carries on.

use leptos::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::files::links::{SharedValue, Storage, without_sentence};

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

pub fn fragment() -> String {
    fragment_in(&window().location().hash().unwrap_or_default())
}

/// Some programs escape the signs in a link that they pass on.
pub fn fragment_in(link: &str) -> String {
    let escaped = link.split_once('#').map_or(link, |(_, fragment)| fragment.trim_start_matches('#'));
    without_sentence(&js_sys::decode_uri_component(escaped).map_or_else(|_| escaped.into(), String::from)).into()
}

pub fn address_with(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}#{fragment}", address.split('#').next().unwrap_or_default())
}

/// A stored value as a signal, which follows what other tabs do to it.
pub struct KeptValue<T: 'static> {
    shared: StoredValue<SharedValue<T>>,
    pub value: ReadSignal<T>,
    set_value: WriteSignal<T>,
    /// Fires when another tab has changed it.
    pub elsewhere: Trigger,
    on_first_refusal: Callback<()>,
}

impl<T> Clone for KeptValue<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for KeptValue<T> {}

impl<T: Clone + Default + PartialEq + Serialize + DeserializeOwned + Send + Sync> KeptValue<T> {
    pub fn new(key: String, on_refusal: impl Fn() + Send + Sync + 'static) -> Self {
        let (shared, told) = (SharedValue::<T>::new(&Local::new(), key), std::sync::Once::new());
        let (value, set_value) = signal(shared.value().clone());
        let kept = Self {
            value,
            set_value,
            shared: StoredValue::new(shared),
            elsewhere: Trigger::new(),
            on_first_refusal: Callback::new(move |()| told.call_once(&on_refusal)),
        };
        let listener = window_event_listener(leptos::ev::storage, move |_| kept.catch_up());
        on_cleanup(move || listener.remove());
        kept
    }

    /// Says whether the change is safely stored.
    pub fn change(self, change: impl FnOnce(&mut T)) -> bool {
        self.catch_up();
        let is_stored = self.shared.write_value().change(&mut Local::new(), change);
        if !is_stored {
            self.on_first_refusal.run(());
        }
        self.show();
        is_stored
    }

    /// Goes on with the value under another key.
    pub fn turn_to(self, key: String) {
        self.shared.set_value(SharedValue::new(&Local::new(), key));
        self.show();
    }

    fn catch_up(self) {
        if self.shared.write_value().catch_up(&Local::new()) {
            self.show();
            self.elsewhere.notify();
        }
    }

    fn show(self) {
        self.set_value.set(self.shared.read_value().value().clone());
    }
}
