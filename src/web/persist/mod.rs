//! Links, history and the browser's storage.

mod earlier_jobs;
mod history;
mod session;
mod share_button;

use leptos::prelude::*;

pub use earlier_jobs::Drafts;
use session::{Banner, Session};
pub use share_button::ShareButton;

use super::homework::Desk;
use super::learn::Classroom;
use crate::web::state::{Screen, Store, use_store};
use crate::web::widgets::{Icon, icon};

/// Opens what the address or the browser's storage holds.
/// Says whether that was a block.
pub fn start(store: Store, classroom: Classroom, desk: Desk) -> bool {
    let session = Session::new(store, classroom, desk);
    provide_context(session);
    session.start()
}

/// Says what became of a link, or of edits.
#[component]
pub fn Persistence() -> impl IntoView {
    let session = expect_context::<Session>();
    let screen = use_store().screen;
    let banner = move |banner: Banner| {
        let paper = matches!(banner, Banner::Restored(_)).then(|| {
            let address = if screen.get() == Screen::Compare { "#compare/paper" } else { "#plan/paper" };
            view! { <a class="button" href=address>"Open the paper's block"</a> }
        });
        let (class, role, text, draft) = match banner {
            Banner::Fault(text) => ("bad", "alert", text, None),
            Banner::Warning(text) => ("warning", "alert", text.into(), None),
            Banner::Restored(name) => {
                ("", "status", format!("This is \"{name}\", the block that was last open in this browser."), None)
            }
            Banner::Kept(draft, name) => {
                let text = format!("Your edits to \"{name}\" are kept, under \"Edit the block\" on the Plan screen.");
                ("", "status", text, Some(draft))
            }
        };
        let reopen = move |draft| {
            view! { <button type="button" on:click=move |_| session.open_draft(draft)>"Bring them back"</button> }
        };
        view! {
            <div class=format!("banner notice {class}") role=role>
                <p>{text}</p>
                {draft.map(reopen)} {paper}
                <button type="button" class="quiet square" aria-label="Dismiss" on:click=move |_| session.banner.set(None)>
                    {icon(Icon::Close)}
                </button>
            </div>
        }
    };
    let applies = move |banner: &Banner| {
        !matches!(banner, Banner::Restored(_)) || matches!(screen.get(), Screen::Plan | Screen::Compare)
    };
    (move || session.banner.get().filter(applies).map(banner)).into_any()
}
