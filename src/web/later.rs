//! The page's second part: all that a first visit's first screen can do without. It loads when any of it is wanted.
//!
//! The build moves there whatever only [`SECOND_PART`] can reach, so name its views and readers nowhere else.

use leptos::prelude::*;
use wasm_split_helpers::{SplitLoaderError, wasm_split};

use super::{advice, compare, editor, files, host, learn, persist, plan};
use crate::files::links::{Address, LinkError, RecordError, Snapshot};

pub struct SecondPart {
    draw: fn(Later) -> AnyView,
    pub read_address: fn(&str) -> Result<Address, LinkError>,
    pub read_record: fn(&str) -> Result<Snapshot, RecordError>,
}

static SECOND_PART: SecondPart = SecondPart { draw, read_address: Address::parse, read_record: Snapshot::from_record };

#[wasm_split(rest, fallible)]
fn second_part() -> Result<&'static SecondPart, SplitLoaderError> {
    Ok(&SECOND_PART)
}

#[derive(Clone, Copy)]
pub enum Later {
    Compare,
    Learn,
    Editor,
    Review,
    Exports,
    Link,
    Methods,
    Recipe,
    Rules,
    Yard,
}

fn draw(view: Later) -> AnyView {
    match view {
        Later::Compare => compare::CompareScreen().into_any(),
        Later::Learn => learn::LearnScreen().into_any(),
        Later::Editor => editor::editor(),
        Later::Review => files::review(),
        Later::Exports => files::exports(),
        Later::Link => persist::link_to_page(),
        Later::Methods => compare::method_fields(),
        Later::Recipe => plan::recipe_fields(),
        Later::Rules => plan::rule_fields(),
        Later::Yard => advice::yard_fields(),
    }
}

thread_local! {
    /// How the last download ended. `None` until it has.
    static DOWNLOAD: ArcRwSignal<Option<Result<&'static SecondPart, String>>> = ArcRwSignal::default();
}

pub fn loaded() -> Option<&'static SecondPart> {
    DOWNLOAD.with(GetUntracked::get_untracked)?.ok()
}

/// Downloads the second part, unless it is here.
pub async fn load() -> Result<(), String> {
    if loaded().is_some() {
        return Ok(());
    }
    let outcome = match host::complete_page().await {
        Ok(_) => second_part().await.map_err(|fault| fault.to_string()),
        Err(thrown) => Err(host::message_of(thrown)),
    };
    // Of several callers only the first may tell, or the views would be drawn again.
    if loaded().is_none() {
        DOWNLOAD.with(|download| download.set(Some(outcome.clone())));
    }
    outcome.map(|_| ())
}

/// Shows the view once its code has arrived, and until then why it has not.
pub fn later(view: Later) -> AnyView {
    let ask = || wasm_bindgen_futures::spawn_local(async { _ = load().await });
    ask();
    let shown = move || match DOWNLOAD.with(Get::get) {
        Some(Ok(part)) => untrack(|| (part.draw)(view)),
        None => view! { <p class="hint" role="status">"Loading…"</p> }.into_any(),
        Some(Err(cause)) => view! {
            <div class="notice bad row" role="alert">
                <p>"This part of the page did not load: "{cause}</p>
                <button type="button" on:click=move |_| ask()>"Try again"</button>
            </div>
        }
        .into_any(),
    };
    shown.into_any()
}
