//! The plan's swaps, and the load list that they give.

use leptos::prelude::*;

use crate::files::{Export, Form, PlanFormat};
use crate::model::ship::ShipPlan;
use crate::model::words::counted;
use crate::present::chart::Table;
use crate::present::ship::{swap_words, swaps_table};
use crate::web::files::download;
use crate::web::state::use_store;
use crate::web::widgets::{DataTable, Fold, Kept, file_stem, focus_invalid_input};

#[component]
pub fn SwapsCard() -> impl IntoView {
    let store = use_store();
    let words = Memo::new(move |_| swap_words(&*store.ship_plan.get()?));
    let count = Memo::new(move |_| store.ship_plan.get().map_or(0, |ship| ship.swapped().len()));
    let table = move || {
        let table = store.ship_plan.get().and_then(|ship| swaps_table(&ship));
        table.unwrap_or_else(|| Table::new("Swaps", &["Container"], Vec::new()))
    };
    let save_list = move |_| {
        let Some(ship) = store.finished_ship_plan.get().filter(|_| !focus_invalid_input()) else { return };
        store.issue_plan();
        let export = Export::Plan(ShipPlan::clone(&ship), Form::Yard, store.terminal.get(), PlanFormat::LoadList);
        download(store, file_stem(&store.yard.get().name), export);
    };
    view! {
        <Kept when=Signal::derive(move || words.read().is_some())>
            <section class="card stack tight ship-swaps" aria-label="Swaps">
                <div class="row">
                    <p>{words}</p>
                    <button type="button" class="primary" hidden=move || count.get() == 0 on:click=save_list
                        disabled=move || store.finished_ship_plan.read().is_none()
                    >"New load list (CSV)"</button>
                </div>
                <div hidden=move || count.get() == 0>
                    <Fold title="What is swapped with what" summary=Signal::derive(move || counted(count.get(), "container"))>
                        <DataTable table page_rows=10 hide_title=true />
                    </Fold>
                </div>
            </section>
        </Kept>
    }
    .into_any()
}
