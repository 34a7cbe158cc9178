//! The plan as tables. A row's first cell takes the views to that bay, job or move.

use std::sync::Arc;

use leptos::prelude::*;

use super::stage::bring_into_view;
use crate::model::yard::Time;
use crate::present::chart::PathChart;
use crate::present::playback::{MoveList, Timeline, bays_table};
use crate::web::state::use_store;
use crate::web::widgets::{DataTable, Segmented};

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Bays,
    Jobs,
    Moves,
}

#[component]
pub fn Tables(timeline: Memo<Arc<Timeline>>) -> impl IntoView {
    let store = use_store();
    let tab = RwSignal::new(Tab::Bays);
    let tabs = [(Tab::Bays, "Bays"), (Tab::Jobs, "Cranes' jobs"), (Tab::Moves, "Moves")];
    let watch = move |start: Option<(usize, Time)>| {
        if let Some((crane, time)) = start {
            store.chosen_crane.set(Some(crane));
            store.clock.seek(time);
            bring_into_view();
        }
    };
    let pick_bay = Callback::new(move |row: usize| {
        timeline.get().plan.bays.get(row).inspect(|plan| store.choose_bay(plan.bay));
        bring_into_view();
    });
    let pick_job = Callback::new(move |row: usize| {
        let timeline = timeline.get();
        let routes = timeline.cranes().iter().enumerate();
        watch(routes.flat_map(|(crane, route)| route.jobs.iter().map(move |job| (crane, job.start))).nth(row));
    });
    let pick_move = Callback::new(move |row: usize| watch(MoveList::new(timeline.get()).start(row)));
    let chosen = Memo::new(move |_| timeline.get().block().bay_index(store.chosen_bay.get()));
    let table = move || match tab.get() {
        Tab::Bays => {
            view! { <DataTable table=move || bays_table(timeline.get()) hide_title=true on_pick=pick_bay chosen /> }
                .into_any()
        }
        Tab::Jobs => {
            let table = move || PathChart::of(&timeline.get().plan).table();
            view! { <DataTable table hide_title=true on_pick=pick_job /> }.into_any()
        }
        Tab::Moves => {
            let table = move || MoveList::new(timeline.get()).table();
            view! { <DataTable table hide_title=true on_pick=pick_move /> }.into_any()
        }
    };
    let planned = Memo::new(move |_| store.plan.read().is_some());
    let hint = move || match store.stale.get() {
        true => view! { <span class="badge warning">"Out of date"</span> }.into_any(),
        false => view! { <span class="hint">"Choose a row to see it in the views."</span> }.into_any(),
    };
    view! {
        <section class="card stack tight" aria-label="The plan in tables" hidden=move || !planned.get()>
            <div class="row">
                <h2>"The plan in tables"</h2>
                {hint}
                <div class="push">
                    <Segmented label="Table" options=tabs.map(|(tab, name)| (tab, name.to_owned())).to_vec()
                        value=move || tab.get() on_change=move |chosen| tab.set(chosen)
                    />
                </div>
            </div>
            {table}
        </section>
    }
    .into_any()
}
