//! The message that floats over the page.

use std::time::Duration;

use leptos::prelude::*;

use crate::web::state::{Notice, use_store};
use crate::web::widgets::{Icon, SAVED_EVENT, icon, with_codes_kept};

const IN_A_FRAME: &str =
    "If no file arrives, the site around this page blocks downloads. Open Premarshal in a tab of its own.";
const PASSING: Duration = Duration::from_secs(8);

#[component]
pub fn Notices() -> impl IntoView {
    let store = use_store();
    let notice = store.notice;
    if window().top().is_ok_and(|top| top != Some(window())) {
        window_event_listener_untyped(SAVED_EVENT, move |_| store.notify(IN_A_FRAME));
    }
    Effect::new(move |earlier: Option<Option<TimeoutHandle>>| {
        earlier.flatten().inspect(|timer| timer.clear());
        let passes = notice.read().as_ref().is_some_and(|notice| !notice.is_fault);
        passes.then(|| set_timeout_with_handle(move || notice.set(None), PASSING).ok()).flatten()
    });
    let toast = move |Notice { text, is_fault }| {
        view! {
            <div class=if is_fault { "toast notice bad" } else { "toast notice" } role=is_fault.then_some("alert")>
                <p>{with_codes_kept(&text)}</p>
                <button type="button" class="quiet square" aria-label="Dismiss" on:click=move |_| notice.set(None)>
                    {icon(Icon::Close)}
                </button>
            </div>
        }
    };
    view! { <div aria-live="polite">{move || notice.get().map(toast)}</div> }.into_any()
}
