//! The column of inputs: the yard, its cranes, the equipment that loads the ship, and the downloads.

use leptos::prelude::*;

use super::study::use_ship;
use crate::files::{BlockFormat, Export, PlanFormat, csv_orders_caveat, ship_plan_json};
use crate::model::ship::{ShipPlan, Terminal, Yard};
use crate::model::words::counted;
use crate::model::yard::{Time, limits};
use crate::web::advice::{WindowControls, print_report, use_study};
use crate::web::files::{OpenFile, ShiftField, download};
use crate::web::state::use_store;
use crate::web::widgets::{NumberField, Select, file_stem, save_file};

#[component]
pub fn ShipControls() -> impl IntoView {
    let (store, study) = (use_store(), use_ship());
    let outline = move || {
        let yard = study.yard.get();
        let targets: usize = yard.blocks.iter().map(|block| block.target_count()).sum();
        format!("{}, {targets} to load.", counted(yard.blocks.len(), "block"))
    };
    let other_yard = move || {
        let open = store.yard.get().filter(|_| store.yard_block.get().is_none())?;
        let (label, block) = (format!("Back to {}", open.yard.name), open.yard.fullest()?.name.clone());
        Some(view! { <button type="button" on:click=move |_| store.open_yard_block(&block)>{label}</button> })
    };
    view! {
        <section class="controls card" aria-label="Inputs">
            <div class="control-group">
                <h2 class="eyebrow">"Yard"</h2>
                <div><p class="block-name">{move || study.yard.get().name.clone()}</p> <p class="hint">{outline}</p></div>
                <OpenFile />
                {other_yard}
                <button type="button" hidden=move || store.yard.read().is_some() on:click=move |_| store.open_example_yard()>
                    "Try an invented yard"
                </button>
            </div>
            <div class="control-group">
                <h2 class="eyebrow">"Each block, before the ship"</h2>
                <WindowControls />
            </div>
            <div class="control-group">
                <h2 class="eyebrow">"Loading the ship"</h2>
                <TerminalFields />
            </div>
            <Downloads />
        </section>
    }
    .into_any()
}

#[component]
fn TerminalFields() -> impl IntoView {
    let (terminal, study) = (use_store().terminal, use_ship());
    let options = Memo::new(move |_| {
        let is_named =
            study.yard.get().blocks.iter().flat_map(|block| block.containers()).any(|held| held.quay_crane.is_some());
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
                on_change=move |count| terminal.update(|terminal| *field(terminal) = count as usize)
            />
        }
    };
    let seconds = move |label: &'static str, min: f64, field: fn(&mut Terminal) -> &mut Time| {
        view! {
            <NumberField label min max=Terminal::LONGEST_STEP.secs() decimals=true value=move || field(&mut terminal.get()).secs()
                on_change=move |seconds| terminal.update(|terminal| *field(terminal) = Time::from_secs_f64(seconds))
            />
        }
    };
    view! {
        <div class="fields yard-fields">
            <Select label="Quay cranes" options value=move || terminal.get().quay_cranes
                on_change=move |count| terminal.write().quay_cranes = count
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
    let stem = move || file_stem(&study.yard.get().name);
    let write = move |export| download(stem(), export, move |fault| store.warn(fault));
    let orders = move |format: PlanFormat| {
        let Some(ship) = study.shown.get() else { return };
        write(Export::Ship(ShipPlan::clone(&ship), store.terminal.get(), format));
        if let PlanFormat::WorkOrdersCsv(_) = format {
            ship.plans.iter().find_map(|plan| csv_orders_caveat(plan)).inspect(|caveat| store.warn(caveat));
        }
    };
    let plan = move |_| {
        if let Some(ship) = study.shown.get() {
            save_file(&format!("{}-ship-plan.json", stem()), "application/json", ship_plan_json(&ship).as_bytes());
        }
    };
    let waits = move || study.is_outdated();
    view! {
        <div class="control-group ship-downloads">
            <h2 class="eyebrow">"Take away"</h2>
            <button type="button" class="primary" disabled=waits
                on:click=move |_| orders(PlanFormat::WorkOrdersXlsx(store.shift_start.get()))
            >"Workbook (Excel)"</button>
            <div class="fields yard-fields">
                <button type="button" disabled=waits on:click=move |_| print_report(fleet_study)>"Print report"</button>
                <button type="button" disabled=waits on:click=move |_| orders(PlanFormat::WorkOrdersCsv(store.shift_start.get()))>
                    "Orders (CSV)"
                </button>
                <button type="button" disabled=waits on:click=plan>"Plan (JSON)"</button>
                <button type="button" on:click=move |_| write(Export::Yard(Yard::clone(&study.yard.get()), BlockFormat::Json))>
                    "Yard (JSON)"
                </button>
            </div>
            <ShiftField />
        </div>
    }
    .into_any()
}
