//! The list of edited blocks that the browser keeps.

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::session::Session;
use crate::files::links::Draft;

#[component]
pub fn Drafts() -> impl IntoView {
    let session = expect_context::<Session>();
    let drafts = Memo::new(move |_| {
        session.drafts_changed.track();
        session.keeper.read_value().other_drafts()
    });
    // Discarding cannot be undone, so it takes a second press.
    let doomed = RwSignal::new(None::<Draft>);
    let row = move |draft: Draft| {
        let name = session.keeper.read_value().name(draft).unwrap_or_else(|| "Unnamed block".into());
        let when = js_sys::Date::new(&(draft.0 as f64).into()).to_locale_string("default", &JsValue::UNDEFINED);
        let discard = move |_| {
            if doomed.write().replace(draft) == Some(draft) {
                session.keeper.write_value().discard(draft);
                session.drafts_changed.notify();
            }
        };
        view! {
            <li class="row">
                <span><strong>{name}</strong> <span class="muted">", first edited " {String::from(when)}</span></span>
                <button type="button" class="small push" on:click=move |_| session.open_draft(draft)>"Reopen"</button>
                <button type="button" class="small" on:click=discard on:blur=move |_| _ = doomed.try_set(None)>
                    {move || if doomed.get() == Some(draft) { "Discard for good?" } else { "Discard" }}
                </button>
            </li>
        }
    };
    let list = move || {
        let drafts = Some(drafts.get()).filter(|drafts| !drafts.is_empty())?;
        Some(view! {
            <section class="drafts">
                <h3>"Other blocks that you edited"</h3>
                <ul>{drafts.into_iter().map(row).collect_view()}</ul>
                <p class="hint">"Safari may clear them after a week with no visit. Download a block to keep it."</p>
            </section>
        })
    };
    list.into_any()
}
