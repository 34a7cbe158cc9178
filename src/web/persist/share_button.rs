//! Makes a link to what the page shows.

use leptos::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlInputElement;

use super::browser::address_with;
use super::session::Session;
use crate::files::links::EASY_LINK_CHARACTERS;
use crate::web::widgets::Dialog;

#[component]
pub fn ShareButton() -> impl IntoView {
    let open = RwSignal::new(false);
    view! {
        <button type="button" on:click=move |_| open.set(true)>"Share"</button>
        <Dialog title="Share a link" open on_close=Callback::new(move |()| open.set(false))>{link_to_page()}</Dialog>
    }
    .into_any()
}

/// Makes the link, and puts it in the address bar and on the clipboard.
fn link_to_page() -> AnyView {
    let session = expect_context::<Session>();
    match session.place().link(&session.snapshot()) {
        Ok(fragment) => {
            session.show_link(&fragment);
            link_view(address_with(&fragment))
        }
        Err(fault) => view! { <p class="notice bad" role="alert">{fault.to_string()}</p> }.into_any(),
    }
}

fn link_view(link: String) -> AnyView {
    let (field, status) = (NodeRef::<leptos::html::Input>::new(), RwSignal::new(""));
    let copy = move |field: HtmlInputElement| {
        field.select();
        leptos::task::spawn_local(async move {
            // A page that is not served securely has no clipboard.
            let clipboard = window().navigator().clipboard();
            let is_copied =
                !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(&field.value())).await.is_ok();
            status.try_set(if is_copied { "Link copied." } else { "Select the link and copy it." });
        });
    };
    field.on_load(copy);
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
            "The block, the settings and this screen are all inside the link, so nothing is sent to a server. "
            "Anyone who has the link can see them."
        </p>
        <div class="share-link">
            <input type="text" readonly aria-label="Link" node_ref=field value=link
                on:focus=move |_| _ = field.get_untracked().map(|field| field.select())
            />
            <button type="button" class="primary" on:click=move |_| _ = field.get_untracked().map(copy)>"Copy"</button>
        </div>
        <p role="status">{status}</p>
        {notes.into_iter().flatten().map(|note| view! { <p class="notice warning">{note}</p> }).collect_view()}
    }
    .into_any()
}
