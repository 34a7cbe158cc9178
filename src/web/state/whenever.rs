//! Work that follows its inputs.

use std::ops::Deref;
use std::sync::Arc;

use futures::future::abortable;
use leptos::prelude::*;

use super::Store;

/// Compared by address, since looking through a whole yard on every change would be felt.
pub struct Same<T>(pub Arc<T>);

impl<T> Clone for Same<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Same<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl Store {
    /// Runs `work` for the inputs, unless it last ran to its end for the same, in this job. New inputs, or none, stop it.
    pub fn whenever<K, F>(self, inputs: impl Fn() -> Option<K> + Send + Sync + 'static, work: impl Fn(K) -> F + 'static)
    where
        K: Clone + PartialEq + Send + Sync + 'static,
        F: Future<Output = ()> + 'static,
    {
        let (inputs, done) = (Memo::new(move |_| inputs()), StoredValue::new(None::<K>));
        self.on_new_job(move || _ = done.try_set_value(None));
        Effect::new(move || {
            let Some(inputs) = inputs.get().filter(|inputs| done.read_value().as_ref() != Some(inputs)) else { return };
            done.set_value(None);
            let (running, handle) = abortable(untrack(|| work(inputs.clone())));
            on_cleanup(move || handle.abort());
            leptos::task::spawn_local(async move {
                if running.await.is_ok() {
                    done.try_set_value(Some(inputs));
                }
            });
        });
    }
}
