//! Keeping the page for use with no network.

use std::time::Duration;

use leptos::prelude::*;

use super::host;
use super::state::use_store;

/// Stores the hosted site in the browser, and offers the one-file build.
#[component]
pub fn OfflineCopy() -> impl IntoView {
    let stored = RwSignal::new(false);
    let store_site = move || {
        wasm_bindgen_futures::spawn_local(async move {
            stored.try_set(host::keep_offline().await.is_ok_and(|kept| kept.is_truthy()));
        });
    };
    // Storing fetches the file worker too, which the first screen should not wait for.
    let solving = use_store().solving;
    Effect::new(move |asked: Option<bool>| {
        asked == Some(true) || (!solving.get()).then(|| set_timeout(store_site, Duration::from_secs(1))).is_some()
    });
    host::HOSTED.with(|&hosted| hosted).then(|| {
        view! {
            <span>
                {move || stored.get().then_some("This page now works offline. ")}
                <a href="premarshal.html" download="premarshal.html">"Keep the whole app as one file"</a>
            </span>
        }
    })
}
