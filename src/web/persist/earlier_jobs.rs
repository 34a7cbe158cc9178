//! The list of the other jobs that the browser keeps.

use leptos::prelude::*;
use wasm_bindgen::JsValue;

use super::migration::discard_loose_shelf;
use super::session::Session;
use crate::files::links::JobCard;
use crate::model::words::counted;
use crate::web::widgets::{Dialog, confirming_button};

const TITLE: &str = "Earlier work";

/// A link to the list, once there is anything in it.
#[component]
pub fn EarlierJobs() -> impl IntoView {
    let (session, open) = (expect_context::<Session>(), RwSignal::new(false));
    let cards = Memo::new(move |_| {
        session.keeper.changed.track();
        session.store.job.track();
        let own = session.stay.read_value().stamp.map(|stamp| stamp.job);
        let mut cards = session.keeper.catalog.read_value().cards();
        cards.retain(|card| Some(card.stamp.job) != own);
        cards
    });
    let row = move |card: JobCard| {
        let (job, name, facts) = (card.stamp.job, card.name.clone(), facts(&card));
        let reopen = move |_| {
            open.set(false);
            session.bring_back(card.clone());
        };
        let discard = move || {
            session.keeper.discard(job);
            leptos::task::spawn_local(discard_loose_shelf());
        };
        view! {
            <li>
                <div><strong>{name}</strong> <p class="hint">{facts}</p></div>
                <button type="button" class="small" on:click=reopen>"Reopen"</button>
                {confirming_button("Discard", "Discard for good?", "small", discard)}
            </li>
        }
    };
    view! {
        <button type="button" class="link" aria-haspopup="dialog" hidden=move || cards.read().is_empty()
            on:click=move |_| open.set(true)
        >{TITLE}</button>
        <Dialog title=TITLE open on_close=Callback::new(move |()| open.set(false))>
            <ul class="earlier-jobs">{move || cards.get().into_iter().map(row).collect_view()}</ul>
            <p class="hint">
                "Each comes back with its settings and its plan. This browser keeps your edits, and the plans that you chose "
                "or downloaded, until you discard them. Of the rest it keeps the newest. Safari may clear them all after a "
                "week with no visit, so download a plan to be sure of it."
            </p>
        </Dialog>
    }
    .into_any()
}

fn facts(card: &JobCard) -> String {
    let saved = js_sys::Date::new(&(card.saved_at as f64).into()).to_locale_string("default", &JsValue::UNDEFINED);
    let facts = [
        (!card.files.is_empty()).then(|| card.files.join(" and ")),
        (card.blocks > 1).then(|| counted(card.blocks, "block")),
        (card.moves > 0).then(|| counted(card.moves, "move")),
        card.is_edited.then(|| "edited".into()),
        Some(saved.into()),
    ];
    facts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}
