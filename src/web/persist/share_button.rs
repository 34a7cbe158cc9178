//! Makes a link to what the page shows.

use std::sync::Arc;

use leptos::prelude::*;

use super::session::Session;
use crate::files::links::{EASY_LINK_CHARACTERS, Snapshot};
use crate::files::yard_json;
use crate::model::ship::Yard;
use crate::web::state::{Screen, use_store};
use crate::web::storage::address_with;
use crate::web::widgets::{Dialog, copy_field, file_stem, save_file};

#[component]
pub fn ShareButton() -> impl IntoView {
    let open = RwSignal::new(false);
    let screen = use_store().screen;
    view! {
        // Homework has links of its own.
        <button type="button" disabled=move || screen.get() == Screen::Homework on:click=move |_| open.set(true)>"Share"</button>
        <Dialog title="Share a link" open on_close=Callback::new(move |()| open.set(false))>{link_to_page()}</Dialog>
    }
    .into_any()
}

/// Makes the link, and puts it in the address bar and on the clipboard.
fn link_to_page() -> AnyView {
    let session = expect_context::<Session>();
    let yard = untrack(|| use_store().current_yard());
    match untrack(|| session.place()).link(&Snapshot { yard: yard.as_deref().cloned(), ..session.snapshot() }) {
        Ok(fragment) => {
            session.show_link(&fragment);
            link_view(address_with(&fragment))
        }
        Err(fault) => match yard {
            Some(yard) => file_instead(yard),
            None => view! { <p class="notice bad" role="alert">{fault.to_string()}</p> }.into_any(),
        },
    }
}

fn file_instead(yard: Arc<Yard>) -> AnyView {
    let save = move |_| {
        save_file(&format!("{}-yard.json", file_stem(&yard.name)), "application/json", yard_json(&yard).as_bytes())
    };
    view! {
        <p class="notice warning" role="alert">"This yard is too large for a link. Send it as a file: it opens with all your edits."</p>
        <div><button type="button" class="primary" on:click=save>"Download the yard"</button></div>
    }
    .into_any()
}

fn link_view(link: String) -> AnyView {
    let notes = [
        (link.len() > EASY_LINK_CHARACTERS).then(|| {
            format!(
                "It is {} characters long. Some mail and chat programs cut such a link; a file is safer.",
                link.len()
            )
        }),
        link.starts_with("file:").then(|| {
            "It starts with the place of this file on your computer. Others can add the part from \"#\" onwards to the \
             address of their own copy."
                .into()
        }),
    ];
    view! {
        <p>
            "The block or yard, the settings and this screen are all inside the link, so nothing is sent to a server. "
            "Anyone who has the link can see them."
        </p>
        {copy_field("Link", Signal::stored(link), true)}
        {notes.into_iter().flatten().map(|note| view! { <p class="notice warning">{note}</p> }).collect_view()}
    }
    .into_any()
}
