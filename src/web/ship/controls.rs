//! The column of inputs: the yard, its cranes, the equipment that loads the ship, and the downloads.

use leptos::prelude::*;

use super::study::use_ship;
use crate::files::{BlockFormat, Export, Form, PlanFormat, SheetHeading, csv_orders_caveat, in_every_block};
use crate::model::plan::Swaps;
use crate::model::ship::{ShipPlan, Terminal, Yard};
use crate::model::words::counted;
use crate::model::yard::{Time, limits};
use crate::web::advice::{CraneControls, Paper, print_report, use_study};
use crate::web::files::{OpenFile, ShiftField, download, range_of, save_plan};
use crate::web::persist::EarlierJobs;
use crate::web::state::use_store;
use crate::web::widgets::{
    Checkbox, NumberField, OptionalNumberField, Select, file_stem, focus_invalid_input, with_codes_kept,
};

#[component]
pub fn ShipControls() -> impl IntoView {
    let store = use_store();
    let outline = move || {
        let yard = store.yard.get();
        let targets: usize = yard.blocks.iter().map(|block| block.target_count()).sum();
        format!("{}, {targets} to load.", counted(yard.blocks.len(), "block"))
    };
    view! {
        <section class="controls card" aria-label="Inputs">
            <div class="control-group">
                <h2 class="eyebrow">"Yard"</h2>
                <div><p class="block-name">{move || with_codes_kept(&store.yard.get().name)}</p> <p class="hint">{outline}</p></div>
                <OpenFile><EarlierJobs /></OpenFile>
                <button type="button" hidden=move || store.has_several_blocks() on:click=move |_| store.open_example_yard()>
                    "Try an invented yard"
                </button>
            </div>
            <div class="control-group">
                <h2 class="eyebrow">"Cranes before the ship"</h2>
                <CraneControls />
                <MoveTime />
            </div>
            <RemedyControls />
            <div class="control-group">
                <h2 class="eyebrow">"Loading the ship"</h2>
                <TerminalFields />
            </div>
            <Downloads />
        </section>
    }
    .into_any()
}

/// The ladder sets these too, and they allow the mixes that it does not list.
#[component]
fn RemedyControls() -> impl IntoView {
    let store = use_store();
    let can_swap = Memo::new(move |_| store.yard.read().allows_swaps().is_ok() || store.swapping.get().is_allowed);
    view! {
        <div class="control-group">
            <h2 class="eyebrow">"The plan may also"</h2>
            <Checkbox label="Send other ships' containers away" on_change=move |is_allowed| store.allow_sending_away(is_allowed)
                checked=move || store.yard.read().blocks.iter().any(|block| block.rules.send_away)
            />
            <div class="stack tight" hidden=move || !can_swap.get() || store.is_under_way.get()>
                <Checkbox label="Swap like containers" checked=move || store.swapping.get().is_allowed
                    on_change=move |is_allowed| store.change_swapping(|swapping| swapping.is_allowed = is_allowed)
                />
                <NumberField label="Alike within (kg)" min=0.0 max={Swaps::MOST_WITHIN_KG.into()}
                    value=move || store.swapping.get().within_kg.into()
                    on_change=move |kg| store.change_swapping(|swapping| swapping.within_kg = kg as u32)
                />
            </div>
        </div>
    }
    .into_any()
}

/// For all blocks at once. The Plan screen sets it for one.
#[component]
fn MoveTime() -> impl IntoView {
    let store = use_store();
    let times = Signal::derive(move || {
        range_of(store.yard.read().blocks.iter().map(|block| (block.timing.per_move.secs(), false)))
    });
    let set = move |seconds: Option<f64>| {
        seconds
            .inspect(|&seconds| store.edit_every_block(|block| block.timing.per_move = Time::from_secs_f64(seconds)));
    };
    view! {
        <div hidden=move || store.yard.read().blocks.iter().all(|block| block.timing.crane.is_some())>
            <OptionalNumberField label="One move, in every block (s)" min=0.001 max=36_000.0 decimals=true placeholder=times on_change=set
                value=move || in_every_block(&store.yard.read(), |block| block.timing.per_move.secs())
            />
        </div>
    }
    .into_any()
}

#[component]
fn TerminalFields() -> impl IntoView {
    let store = use_store();
    let terminal = store.terminal;
    let options = Memo::new(move |_| {
        let is_named =
            store.yard.get().blocks.iter().flat_map(|block| block.containers()).any(|held| held.quay_crane.is_some());
        let usual =
            (None, if is_named { "As listed".into() } else { format!("{} (usual)", Terminal::USUAL_QUAY_CRANES) });
        [usual]
            .into_iter()
            .chain((1..=Terminal::MOST_QUAY_CRANES).map(|count| (Some(count), count.to_string())))
            .collect::<Vec<_>>()
    });
    let count = move |label: &'static str, most: usize, field: fn(&mut Terminal) -> &mut usize| {
        view! {
            <NumberField label min=1.0 max={most as f64} value=move || *field(&mut terminal.get()) as f64
                on_change=move |count| store.change_figures(|figures| *field(&mut figures.terminal) = count as usize)
            />
        }
    };
    let seconds = move |label: &'static str, min: f64, field: fn(&mut Terminal) -> &mut Time| {
        view! {
            <NumberField label min max=Terminal::LONGEST_STEP.secs() decimals=true value=move || field(&mut terminal.get()).secs()
                on_change=move |seconds| store.change_figures(|figures| *field(&mut figures.terminal) = Time::from_secs_f64(seconds))
            />
        }
    };
    view! {
        <div class="fields yard-fields">
            <Select label="Quay cranes" options value=move || terminal.get().quay_cranes
                on_change=move |count| store.change_figures(|figures| figures.terminal.quay_cranes = count)
            />
            {seconds("One lift (s)", 1.0, |terminal| &mut terminal.lift)}
            {count("Trucks a crane", Terminal::MOST_TRUCKS, |terminal| &mut terminal.trucks)}
            {seconds("Drive to quay (s)", 0.0, |terminal| &mut terminal.drive)}
            {count("Yard cranes a block", limits::CRANES, |terminal| &mut terminal.yard_cranes)}
            {seconds("One rehandle (s)", 0.0, |terminal| &mut terminal.rehandle)}
        </div>
    }
    .into_any()
}

#[component]
fn Downloads() -> impl IntoView {
    let (store, study, fleet_study) = (use_store(), use_ship(), use_study());
    let is_shared = Memo::new(move |_| store.fleet.read().is_shared);
    let stem = move || file_stem(&store.yard.get().name);
    let write = move |export| download(store, stem(), export);
    let orders = move |format: fn(SheetHeading) -> PlanFormat| {
        let Some(ship) = store.finished_ship_plan.get().filter(|_| !focus_invalid_input()) else { return };
        let format = format(store.issue_orders());
        write(Export::Plan(ShipPlan::clone(&ship), Form::Yard, store.terminal.get(), format));
        if let PlanFormat::WorkOrdersCsv(_) = format {
            ship.plans.iter().find_map(|plan| csv_orders_caveat(plan)).inspect(|caveat| store.warn(caveat));
        }
    };
    let (waits, print) = (move || study.is_pending(), |paper| move |_| print_report(fleet_study, paper));
    let has_work = move || store.ship_plan.get().is_some_and(|ship| ship.makespan() > Time::ZERO);
    let issued = move || match (store.plan_figures.get().issue, store.figures.get().issue) {
        (Some(issue), _) => Some(format!("This plan is issue {}, of {}.", issue.number, issue.date)),
        (None, Some(last)) => {
            Some(format!("Issue {} was given out for another plan. This one will be the next.", last.number))
        }
        (None, None) => None,
    };
    view! {
        <div class="control-group ship-downloads">
            <h2 class="eyebrow">"Take away"</h2>
            <button type="button" class="primary" disabled=move || waits() || !has_work() on:click=print(Paper::DriversSheets)>
                "Print the drivers' sheets"
            </button>
            <button type="button" disabled=waits on:click=print(Paper::DirectorsPage)>"Print the director's page"</button>
            <button type="button" disabled=waits on:click=move |_| orders(PlanFormat::WorkOrdersXlsx)>"Workbook (Excel)"</button>
            <div class="fields yard-fields">
                <button type="button" disabled=waits on:click=print(Paper::Everything)>"Print it all"</button>
                <button type="button" disabled=waits on:click=move |_| orders(PlanFormat::WorkOrdersCsv)>
                    "Orders (CSV)"
                </button>
                <button type="button" disabled=waits on:click=move |_| save_plan(store, Form::Yard)>"Plan (JSON)"</button>
                <button type="button" on:click=move |_| write(Export::Yard(Yard::clone(&store.yard.get()), Form::Yard, BlockFormat::Json))>
                    "Yard (JSON)"
                </button>
            </div>
            {move || issued().map(|words| view! { <p class="hint">{words}</p> })}
            {move || (!is_shared.get()).then(ShiftField)}
        </div>
    }
    .into_any()
}
