//! A load list that came alone. Only the user knows which inventory it is for, so it waits in view.

use leptos::prelude::*;

use super::intake::use_intake;
use crate::web::state::use_store;

#[component]
pub fn WaitingList() -> impl IntoView {
    let (store, intake) = (use_store(), use_intake());
    let name = Memo::new(move |_| intake.waiting_list.read().as_ref().map(|list| list.name.clone()));
    let offer = Memo::new(move |_| {
        let job = store.job.read();
        let without = if job.is_edited() { ", without my edits" } else { "" };
        Some(format!("Use it with {}{without}", job.source.as_ref()?.yard.name))
    });
    let banner = move |name: String| {
        let or_else =
            move || offer.read().is_some().then_some(" If it is a new list for the yard that is open, say so here.");
        view! {
            <div class="banner notice warning" role="alert">
                <p>{format!("{name} is a load list. Now open the yard's inventory.")} {or_else}</p>
                <button type="button" hidden=move || offer.read().is_none() on:click=move |_| intake.use_list_with_open_yard()>
                    {offer}
                </button>
                <button type="button" hidden=move || store.plan_figures.read().issue.is_none()
                    on:click=move |_| intake.plan_again_with(Vec::from_iter(intake.waiting_list.get()))
                >"Plan again, and keep the drivers' sheets"</button>
                <button type="button" on:click=move |_| intake.review_list_as_yard()>"It is an inventory"</button>
                <button type="button" on:click=move |_| intake.close()>"Cancel"</button>
            </div>
        }
    };
    (move || name.get().map(banner)).into_any()
}
