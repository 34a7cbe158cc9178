//! The fleet's night: its verdict, each crane's line through the yard, and what one crane fewer or more would do.

use std::sync::Arc;

use leptos::prelude::*;

use super::study::{ShipStudy, use_ship};
use crate::model::words::{counted, with_units_kept};
use crate::present::chart::Table;
use crate::present::ship::{NightChart, NightVerdict, PickedJob, trials_table};
use crate::solve::planner::FleetTrial;
use crate::web::advice::{Paper, print_report, use_study};
use crate::web::state::{Screen, Store, optional_memo};
use crate::web::widgets::{Figure, Kept};

#[component]
pub fn NightCard() -> impl IntoView {
    let (study, fleet_study) = (use_ship(), use_study());
    let store = study.store;
    let plan = optional_memo(move || Some(store.shown_plan.get()?.ship.clone()).filter(|ship| ship.fleet.is_some()));
    let verdict = Memo::new(move |_| {
        let (ship, loaded) = (plan.get()?, study.loading.current.get());
        let loaded = loaded.as_ref().filter(|loaded| Arc::ptr_eq(&loaded.plan, &ship));
        NightVerdict::of(&ship, loaded.map(|loaded| &loaded.loadings))
    });
    let words = move |part: fn(NightVerdict) -> String| move || verdict.get().map(part).as_deref().map(with_units_kept);
    let shift = Memo::new(move |_| store.figures.read().shift_start);
    let has_work =
        move || plan.get().is_some_and(|ship| ship.plans.iter().any(|plan| !plan.schedule.cranes.is_empty()));
    let open = move |index: usize| {
        let job = plan.get_untracked().and_then(|ship| NightChart::new(&ship, None).jobs().nth(index));
        job.into_iter().for_each(|job| open_bay(store, job));
    };
    let can_aim = move || {
        !store.is_under_way.get()
            && store.finished_ship_plan.get().is_some_and(|ship| ship.is_cut_short() && ship.has_sequence())
    };
    view! {
        <Kept when=Signal::derive(move || plan.read().is_some())>
            <section class="card stack tight night" class:stale=store.stale aria-label="The night">
                <div aria-live="polite" aria-busy=move || store.solving.get().to_string()>
                    <p class="verdict-headline">{words(|verdict| verdict.headline)}</p>
                    <p>
                        {words(|verdict| verdict.routes)} " " {words(|verdict| verdict.proof)}
                        {move || store.solving.get().then_some("Still searching for a better plan…")}
                    </p>
                </div>
                <div class="row">
                    <button type="button" class="primary" disabled=move || study.is_pending() || !has_work()
                        on:click=move |_| print_report(fleet_study, Paper::DriversSheets)
                    >"Drivers' sheets"</button>
                    <button type="button" hidden=move || !can_aim() on:click=move |_| store.solve_for_the_ship()>
                        "Choose the moves that load the ship soonest"
                    </button>
                </div>
                <div hidden=move || !has_work()>
                    <Figure title=NightChart::TITLE on_pick=Callback::new(open)
                        scene=move |width| plan.get().map(|ship| NightChart::new(&ship, shift.get()).scene(width)).unwrap_or_default()
                        table=move || plan.get().map_or_else(
                            || Table::new(NightChart::TITLE, &["Crane"], Vec::new()),
                            |ship| NightChart::new(&ship, shift.get()).table(),
                        )
                    />
                    <p class="hint">"Thick strokes are work. Click one to see its bay, or choose a block below."</p>
                </div>
                {trials(study)}
            </section>
        </Kept>
    }
    .into_any()
}

fn open_bay(store: Store, PickedJob { block, bay, start }: PickedJob) {
    let Some(plan) = store.shown_plan.get_untracked() else { return };
    store.show_block(plan.blocks[block]);
    store.choose_bay(bay);
    store.clock.seek(start);
    store.screen.set(Screen::Plan);
}

fn trials(study: ShipStudy) -> AnyView {
    let store = study.store;
    let own = Memo::new(move |_| {
        FleetTrial::of(&*store.finished_ship_plan.get()?, study.loading.current.get()?.loadings.with.end)
    });
    let trials = Memo::new(move |_| {
        let mut trials = [study.other_fleets()?, vec![own.get()?]].concat();
        trials.sort_by_key(|trial| trial.cranes);
        Some(trials)
    });
    let row = move |(trial, mut cells): (FleetTrial, Vec<String>)| {
        let (is_own, name) = (own.get().is_some_and(|own| own.cranes == trial.cranes), counted(trial.cranes, "crane"));
        let take = move |_| {
            store.change_fleet(|choice| Arc::make_mut(&mut choice.fleet).roster = trial.roster.clone());
            store.solve();
        };
        view! {
            <tr aria-current=is_own.then_some("true")>
                <th scope="row">{name.clone()}</th>
                {cells.split_off(1).into_iter().map(|cell| view! { <td>{with_units_kept(&cell)}</td> }).collect_view()}
                <td>{(!is_own).then(|| view! {
                    <button type="button" class="small" aria-label=format!("Use {name}") on:click=take>"Use"</button>
                })}</td>
            </tr>
        }
    };
    let rows = move || {
        trials.get().map(|trials| trials.iter().cloned().zip(trials_table(&trials).rows()).map(row).collect_view())
    };
    let Table { title, head, .. } = trials_table(&[]);
    let head = head.into_iter().map(|name| view! { <th scope="col">{name}</th> }).collect_view();
    let hint = move || {
        if trials.read().is_some() { "From short searches, with the same remedies." } else { "Working it out…" }
    };
    view! {
        <div class="remedies other-fleets" hidden=store.is_under_way>
            <div class="row"><h3>{title.clone()}</h3> <span class="hint">{hint}</span></div>
            <table aria-label=title>
                <thead><tr>{head}<td /></tr></thead>
                <tbody>{rows}</tbody>
            </table>
        </div>
    }
    .into_any()
}
