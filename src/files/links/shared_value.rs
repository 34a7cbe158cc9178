//! A stored value that several tabs change. Each change is made to the latest value, so none undoes another tab's.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::catalog::Storage;

/// It is stored as JSON, and not at all while it is the default. What cannot be read counts as the default.
pub struct SharedValue<T> {
    key: String,
    value: T,
    /// What the storage held when it was last read or written. If the browser refuses to write, `value` is ahead of it.
    seen: Option<String>,
}

impl<T: Clone + Default + PartialEq + Serialize + DeserializeOwned> SharedValue<T> {
    pub fn new(storage: &dyn Storage, key: String) -> Self {
        let mut shared = Self { key, value: T::default(), seen: None };
        shared.catch_up(storage);
        shared
    }

    pub fn value(&self) -> &T {
        &self.value
    }

    /// Says whether another tab had changed it.
    pub fn catch_up(&mut self, storage: &dyn Storage) -> bool {
        let stored = storage.read(&self.key);
        let is_changed = stored != self.seen;
        if is_changed {
            self.value = stored.as_deref().and_then(|text| serde_json::from_str(text).ok()).unwrap_or_default();
            self.seen = stored;
        }
        is_changed
    }

    /// Says whether the change is safely stored.
    pub fn change(&mut self, storage: &mut dyn Storage, change: impl FnOnce(&mut T)) -> bool {
        self.catch_up(storage);
        let before = self.value.clone();
        change(&mut self.value);
        if self.value == T::default() {
            storage.remove(&self.key);
            self.seen = None;
        } else if self.value != before {
            let text = serde_json::to_string(&self.value).expect("its maps have text keys");
            if !storage.write(&self.key, &text) {
                return false;
            }
            self.seen = Some(text);
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::links::tests::Memory;

    fn tab(storage: &Memory) -> SharedValue<Vec<u8>> {
        SharedValue::new(storage, "key".into())
    }

    #[test]
    fn a_tab_that_has_heard_nothing_keeps_what_another_did() {
        let storage = &mut Memory::default();
        let (mut first, mut second) = (tab(storage), tab(storage));
        second.change(storage, |work| work.extend([1, 2, 3]));
        first.change(storage, |work| work.push(4));
        assert_eq!(*tab(storage).value(), [1, 2, 3, 4]);
        second.change(storage, Vec::clear);
        assert!(first.catch_up(storage) && first.value().is_empty() && storage.keys().is_empty());
    }

    #[test]
    fn with_full_storage_the_work_goes_on_in_memory() {
        let storage = &mut Memory::default();
        let mut only = tab(storage);
        assert!(only.change(storage, |work| work.push(1)));
        storage.is_full = true;
        assert!(!only.change(storage, |work| work.push(2)) && !only.change(storage, |work| work.push(3)));
        assert_eq!(*only.value(), [1, 2, 3]);
    }
}
