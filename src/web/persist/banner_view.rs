//! Shows the banner, with the way back to the job that it names.

use leptos::prelude::*;

use super::banner::Banner;
use super::session::Session;
use crate::files::links::JobCard;
use crate::web::state::{Screen, use_store};
use crate::web::widgets::{Icon, icon};

#[component]
pub fn Persistence() -> impl IntoView {
    let (session, store) = (expect_context::<Session>(), use_store());
    let screen = store.screen;
    let banner = move |banner: Banner| {
        let text = banner.text(&store.yard.read_untracked().name);
        let paper = matches!(banner, Banner::Restored { .. }).then(|| {
            let address = if screen.get() == Screen::Compare { "#compare/paper" } else { "#plan/paper" };
            view! { <a class="button" href=address>"Open the paper's block"</a> }
        });
        let (class, role) = match banner {
            Banner::BadLink(_) | Banner::Damaged(_) | Banner::Gone(_) => ("bad", "alert"),
            Banner::OtherVersion(_) | Banner::BlockAlone | Banner::AtRisk(_) => ("warning", "alert"),
            Banner::Restored { .. } | Banner::Displaced(_) | Banner::EarlierPlan(_) => ("", "status"),
        };
        let offer = match banner {
            Banner::Displaced(card) if card.is_edited => Some(("Bring them back", card)),
            Banner::Displaced(card) | Banner::EarlierPlan(card) => Some(("Bring it back", card)),
            _ => None,
        };
        let bring_back = move |(label, card): (&'static str, JobCard)| {
            view! { <button type="button" on:click=move |_| session.bring_back(card.clone())>{label}</button> }
        };
        view! {
            <div class=format!("banner notice {class}") role=role>
                <p>{text}</p>
                {offer.map(bring_back)} {paper}
                <button type="button" class="quiet square" aria-label="Dismiss" on:click=move |_| session.banner.set(None)>
                    {icon(Icon::Close)}
                </button>
            </div>
        }
    };
    let applies = move |banner: &Banner| {
        !matches!(banner, Banner::Restored { .. })
            || matches!(screen.get(), Screen::Plan | Screen::Ship | Screen::Compare)
    };
    (move || session.banner.get().filter(applies).map(banner)).into_any()
}
