//! Makes a link to what the page shows.

use leptos::prelude::*;

use super::session::Session;
use crate::files::links::EASY_LINK_CHARACTERS;
use crate::files::{BlockFormat, Export, Form};
use crate::model::ship::Yard;
use crate::web::files::{download, save_plan};
use crate::web::state::{Screen, Store, use_store};
use crate::web::storage::address_with;
use crate::web::widgets::{Dialog, copy_field, file_stem};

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
    let snapshot = session.snapshot();
    match untrack(|| session.place()).link(&snapshot) {
        Ok(fragment) => {
            session.show_link(&fragment);
            link_view(address_with(&fragment), snapshot.job.own_plan().is_some())
        }
        Err(_) => file_instead(use_store()),
    }
}

fn file_instead(store: Store) -> AnyView {
    let (form, kind) =
        if untrack(|| store.has_several_blocks()) { (Form::Yard, "yard") } else { (Form::Block, "block") };
    let save_yard = move |_| {
        let yard = store.yard.get();
        download(store, file_stem(&yard.name), Export::Yard(Yard::clone(&yard), form, BlockFormat::Json));
    };
    view! {
        <p class="notice warning" role="alert">
            {format!("This {kind} is too large for a link. Send it as a file: it opens with all your edits. ")}
            "The plan's file also holds the plan and the terminal's figures."
        </p>
        <div class="row">
            <button type="button" class="primary" on:click=save_yard>{format!("Download the {kind}")}</button>
            <button type="button" disabled=move || store.finished_ship_plan.read().is_none() on:click=move |_| save_plan(store, form)>
                "Download the plan"
            </button>
        </div>
    }
    .into_any()
}

fn link_view(link: String, has_plan: bool) -> AnyView {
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
            "The block or yard, the settings, the prices and this screen are all inside the link, so nothing is sent to a server. "
            "Anyone who has the link can see them. "
            {if has_plan { "It holds this plan too." } else { "The plan is made again when it opens." }}
        </p>
        {copy_field("Link", Signal::stored(link), true)}
        {notes.into_iter().flatten().map(|note| view! { <p class="notice warning">{note}</p> }).collect_view()}
    }
    .into_any()
}
