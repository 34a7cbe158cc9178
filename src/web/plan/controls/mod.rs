//! The column of inputs, ending in Solve and the downloads.

mod examples;
mod generator;
mod rules;

use std::time::Duration;

use leptos::html::Button;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

use crate::files::Form;
use crate::model::words::{counted, with_units_kept};
use crate::model::yard::{Bay, Block, first_block};
use crate::present::playback::Headline;
use crate::study::examples::{EXAMPLES, Example};
use crate::web::advice::{CraneControls, Paper, YardControls, print_report, use_study};
use crate::web::compare::MethodControls;
use crate::web::files::{ExportMenu, OpenFile, save_plan};
use crate::web::persist::EarlierJobs;
use crate::web::state::use_store;
use crate::web::widgets::{FoldedIf, Icon, NumberField, focus_invalid_field, icon, with_codes_kept};

const ID: &str = "inputs";

/// Shown where the inputs lie below the result, out of view.
#[component]
pub fn JumpToInputs() -> impl IntoView {
    let jump = |_| {
        if let Some(inputs) = document().get_element_by_id(ID) {
            inputs.scroll_into_view();
            _ = inputs.unchecked_into::<web_sys::HtmlElement>().focus();
        }
    };
    view! { <button type="button" class="link echo" on:click=jump>"Open a file, or change the cranes and rules"</button> }
}

#[component]
pub fn Controls(headline: Memo<Option<Headline>>) -> impl IntoView {
    let store = use_store();
    let (recipe, study) = (generator::RecipeForm::kept(), use_study());
    let example = Memo::new(move |_| Example::index_of(&store.block.read()));
    let lesson = move || EXAMPLES[example.get()?].lesson(&store.settings.read());
    let generate = move || {
        view! {
            <button type="button" title="A new random block" on:click=move |_| recipe.generate(store)>"Generate"</button>
            <generator::RecipeFold recipe />
        }
    };
    view! {
        <section id=ID class="controls card" aria-label="Inputs" tabindex="-1">
            <div class="control-group">
                <h2 class="eyebrow">"Block"</h2>
                <div>
                    <p class="block-name">{move || with_codes_kept(&store.block.read().name)}</p>
                    <p class="hint">{move || with_units_kept(&describe(&store.block.read(), lesson()))}</p>
                </div>
                <div class="examples"><examples::Examples shown=example /></div>
                <OpenFile><EarlierJobs /></OpenFile>
                {move || (!store.is_terminals_yard.get()).then(generate)}
            </div>
            <div class="control-group solve-inputs">
                <h2 class="eyebrow">"Fleet"</h2>
                <CraneControls />
            </div>
            <div class="control-group folds solve-inputs">
                <rules::RulesFold />
                <YardControls />
                <FoldedIf when=store.is_terminals_yard title="For study">
                    {store.is_terminals_yard.get_untracked().then(generate)}
                    <MethodControls />
                </FoldedIf>
            </div>
            <Actions headline />
            <div class="control-group">
                <DownloadPlan />
                <ExportMenu on_print=Callback::new(move |()| print_report(study, Paper::Everything)) />
            </div>
        </section>
    }
    .into_any()
}

fn describe(block: &Block, lesson: Option<&str>) -> String {
    let bays = counted(block.bays.len(), "bay");
    let containers = || block.bays.iter().filter_map(Bay::layout).flat_map(|layout| layout.containers());
    let facts = match block.bays.iter().find_map(Bay::layout) {
        None => format!("{bays}, given as work times."),
        Some(_) => {
            let targets = containers().filter(|container| container.is_target()).count();
            let (stacks, tiers) = (counted(block.stacks, "stack"), counted(block.max_tiers, "tier"));
            format!("{bays}, {stacks}, {tiers}, {targets} to load.")
        }
    };
    let is_invented = block == first_block();
    format!("{facts} {}", lesson.or(is_invented.then_some("An invented block.")).unwrap_or_default())
}

#[component]
fn Actions(headline: Memo<Option<Headline>>) -> impl IntoView {
    let store = use_store();
    let solve_button = NodeRef::<Button>::new();
    let solve = move |_| {
        // A refused entry never reached the settings, so solving now would answer another question.
        if !focus_invalid_field(".solve-inputs") {
            store.solve();
        }
    };
    let stop = move |_| {
        store.stop();
        // Stop is about to be disabled, which would drop the focus.
        solve_button.get().map(|button| button.focus());
    };
    let echo = move || match &*headline.read() {
        _ if store.solving.get() => "Searching…".into(),
        Some(_) if store.stale.get() => "The plan above is out of date.".into(),
        Some(headline) => format!("{} The plan is above.", headline.sentence),
        None => "No plan; see above.".into(),
    };
    let set_limit =
        move |seconds| store.change_settings(|settings| settings.time_limit = Duration::from_secs_f64(seconds));
    view! {
        <div class="control-group actions solve-inputs">
            <NumberField label="Time limit (s)" min=0.1 max=3600.0 decimals=true
                value=move || store.settings.read().time_limit.as_secs_f64() on_change=set_limit
            />
            <div class="action-buttons">
                <button type="button" class="primary" node_ref=solve_button on:click=solve>
                    {move || if store.is_under_way.get() { "Plan the rest" } else { "Solve" }}
                </button>
                <button type="button" disabled=move || !store.solving.get() on:click=stop>"Stop"</button>
            </div>
            <p class="hint echo" aria-hidden="true">{echo}</p>
        </div>
    }
    .into_any()
}

#[component]
fn DownloadPlan() -> impl IntoView {
    let store = use_store();
    view! {
        <button type="button" disabled=move || store.finished_plan.read().is_none() on:click=move |_| save_plan(store, Form::Block)>
            {icon(Icon::Download)} "Download plan"
        </button>
    }
    .into_any()
}
