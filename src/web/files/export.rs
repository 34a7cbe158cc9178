//! The files that can be taken away, and the plan file itself.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::files::{
    BlockFormat, Export, FileReply, FileRequest, Form, PlanFormat, SheetHeading, csv_orders_caveat, plan_json_as,
    ship_plan_json,
};
use crate::model::plan::Plan;
use crate::model::ship::{ShipPlan, Yard};
use crate::present::chart::PathChart;
use crate::web::state::{Store, use_store};
use crate::web::widgets::{Dialog, FoldedIf, TextField, file_stem, focus_invalid_input, save_file, save_png};
use crate::web::workers::ask_files;

#[derive(Clone, Copy)]
enum ExportChoice {
    Plan(PlanFormat),
    Orders(fn(SheetHeading) -> PlanFormat),
    PathsPng,
    ChosenBayLp,
    Block(BlockFormat),
}

/// What is on offer, what it is for, and its formats.
type ExportRow = (&'static str, &'static str, &'static [(&'static str, ExportChoice)]);

const ROWS: [ExportRow; 4] = [
    (
        "Work orders",
        "Every move with its time, container and slots, in your file's own ids and codes. Excel has a sheet for each crane.",
        &[
            ("Excel", ExportChoice::Orders(PlanFormat::WorkOrdersXlsx)),
            ("CSV", ExportChoice::Orders(PlanFormat::WorkOrdersCsv)),
        ],
    ),
    (
        "Final layout",
        "The block as the plan leaves it. It opens again as a block.",
        &[
            ("CSV", ExportChoice::Plan(PlanFormat::FinalLayout(BlockFormat::Csv))),
            ("JSON", ExportChoice::Plan(PlanFormat::FinalLayout(BlockFormat::Json))),
        ],
    ),
    (
        "Crane paths",
        "The chart, for a slide or a report.",
        &[("SVG", ExportChoice::Plan(PlanFormat::PathsSvg)), ("PNG", ExportChoice::PathsPng)],
    ),
    (
        "Block",
        "The block as it stands now, with your edits.",
        &[("CSV", ExportChoice::Block(BlockFormat::Csv)), ("JSON", ExportChoice::Block(BlockFormat::Json))],
    ),
];

const MODEL: ExportRow = (
    "Model",
    "An LP file for CPLEX, Gurobi or HiGHS: the cranes' schedule, or the moves in the bay that is shown.",
    &[("Cranes", ExportChoice::Plan(PlanFormat::ScheduleLp)), ("Bay", ExportChoice::ChosenBayLp)],
);

/// Has the file worker write a file, and saves it under a name that starts with `stem`.
pub fn download(store: Store, stem: String, export: Export) {
    download_or(stem, export, move |fault| store.warn(fault));
}

/// Saves the finished plan with the figures that it is judged by: the open block's, or the whole yard's.
/// A fleet's plan is always saved whole, and so is one whose work has begun.
pub fn save_plan(store: Store, form: Form) {
    if focus_invalid_input() {
        return;
    }
    let (figures, handover) = (store.plan_figures.get_untracked(), store.job.read_untracked().handover());
    let is_whole = fleets_plan(store).is_some() || untrack(|| store.is_under_way.get() && store.has_several_blocks());
    let file = match if is_whole { Form::Yard } else { form } {
        Form::Block => store.finished_plan.get_untracked().map(|plan| {
            let name = format!("{}-plan.json", file_stem(&plan.block.name));
            (name, plan_json_as(form, &store.as_ship_plan(plan), Some(&figures), &handover))
        }),
        Form::Yard => store.finished_ship_plan.get_untracked().map(|ship| {
            let stem = file_stem(&store.yard.read_untracked().name);
            (format!("{stem}-ship-plan.json"), ship_plan_json(&ship, Some(&figures), &handover))
        }),
    };
    if let Some((name, text)) = file {
        store.issue_plan();
        save_file(&name, "application/json", text.as_bytes());
    }
}

fn fleets_plan(store: Store) -> Option<Arc<ShipPlan>> {
    store.finished_ship_plan.get_untracked().filter(|ship| ship.fleet.is_some())
}

fn download_or(stem: String, export: Export, on_fault: impl FnOnce(String) + 'static) {
    spawn_local(async move {
        match ask_files(FileRequest::Write(export)).await {
            Ok(FileReply::Written(Ok(file))) => {
                save_file(&format!("{stem}-{}", file.suffix), &file.media_type, &file.bytes)
            }
            Ok(FileReply::Written(Err(refusal))) => on_fault(refusal.to_string()),
            Ok(_) => on_fault("No file was written. Try again.".into()),
            Err(failure) => on_fault(format!("No file was written. {failure}")),
        }
    });
}

#[component]
pub fn ExportMenu(on_print: Callback<()>) -> impl IntoView {
    let open = RwSignal::new(false);
    let print = Callback::new(move |()| {
        if !focus_invalid_input() {
            open.set(false);
            on_print.run(());
        }
    });
    view! {
        <button type="button" aria-haspopup="dialog" on:click=move |_| open.set(!focus_invalid_input())>"Work orders and exports…"</button>
        <Dialog title="Export" open on_close=Callback::new(move |()| open.set(false))>{exports(print)}</Dialog>
    }
    .into_any()
}

fn exports(print: Callback<()>) -> AnyView {
    let (store, fault) = (use_store(), RwSignal::new(None::<String>));
    let lacks_plan = move || store.finished_plan.read().is_none();
    let codes_caveat = move || csv_orders_caveat(&*store.finished_plan.get()?);
    let row = move |(title, purpose, formats): ExportRow| {
        let button = move |&(name, offer): &(&'static str, ExportChoice)| {
            view! {
                <button type="button" aria-label=format!("{title}: {name}") on:click=move |_| take(store, offer, fault)
                    disabled=move || lacks_plan() && !matches!(offer, ExportChoice::Block(_))
                >{name}</button>
            }
        };
        view! {
            <li>
                <div><h3>{title}</h3> <p class="hint">{purpose}</p></div>
                {formats.iter().map(button).collect_view()}
            </li>
        }
    };
    view! {
        {move || lacks_plan().then(|| view! { <p class="notice">"All but the block need a finished plan for the current inputs."</p> })}
        <ShiftField />
        {move || codes_caveat().map(|caveat| view! { <p class="notice warning">{caveat}</p> })}
        <ul class="exports">
            <li>
                <div><h3>"Report"</h3> <p class="hint">"One page for a manager, then each crane's work orders. Print it, or save it as a PDF."</p></div>
                <button type="button" disabled=lacks_plan on:click=move |_| print.run(())>"Print report"</button>
            </li>
            {ROWS.map(row)}
        </ul>
        <FoldedIf when=store.is_terminals_yard title="For study: the mathematical model"><ul class="exports">{row(MODEL)}</ul></FoldedIf>
        {move || BlockFormat::Csv.caveat(&store.block.read()).map(|caveat| view! { <p class="hint">{caveat}</p> })}
        {move || fault.get().map(|fault| view! { <p class="notice bad" role="alert">{fault}</p> })}
    }
    .into_any()
}

#[component]
pub fn ShiftField() -> impl IntoView {
    view! {
        <div class="shift-field">
            {shift_input(use_store())}
            <p class="hint">"Optional. Work orders and the printed report then show clock times."</p>
        </div>
    }
    .into_any()
}

pub fn shift_input(store: Store) -> AnyView {
    let set = move |text: &str| {
        let start = Some(text).filter(|text| !text.is_empty()).map(str::parse).transpose()?;
        store.change_figures(|figures| figures.shift_start = start);
        Ok(())
    };
    view! {
        <TextField label="Shift starts at" placeholder="such as 06:00" on_change=set
            value=Signal::derive(move || store.figures.read().shift_start.map(|start| start.to_string()).unwrap_or_default())
        />
    }
    .into_any()
}

fn take(store: Store, offer: ExportChoice, fault: RwSignal<Option<String>>) {
    if focus_invalid_input() {
        return;
    }
    fault.set(None);
    let block = store.block.get_untracked();
    let (mut stem, terminal) = (file_stem(&block.name), store.terminal.get_untracked());
    let of_plan =
        |plan: &Arc<Plan>, format| Export::Plan(store.as_ship_plan(plan.clone()), Form::Block, terminal, format);
    let export = match (offer, store.finished_plan.get_untracked()) {
        (ExportChoice::Block(format), _) => Export::Yard(Yard::of_block(block), Form::Block, format),
        (_, None) => return,
        (ExportChoice::Plan(format), Some(plan)) => of_plan(&plan, format),
        (ExportChoice::Orders(format), Some(plan)) => match fleets_plan(store) {
            // A driver's orders run across the blocks.
            Some(ship) => {
                stem = file_stem(&store.yard.read_untracked().name);
                Export::Plan(ShipPlan::clone(&ship), Form::Yard, terminal, format(store.issue_orders()))
            }
            None => of_plan(&plan, format(store.issue_orders())),
        },
        (ExportChoice::ChosenBayLp, Some(plan)) => {
            of_plan(&plan, PlanFormat::BayLp { bay: store.chosen_bay.get_untracked(), steps: None })
        }
        (ExportChoice::PathsPng, Some(plan)) => {
            return save_png(&format!("{stem}-paths.png"), &PathChart::of(&plan).scene(PathChart::FILE_SIZE));
        }
    };
    if matches!(export, Export::Plan(..)) {
        store.issue_plan();
    }
    download_or(stem, export, move |message| _ = fault.try_set(Some(message)));
}
