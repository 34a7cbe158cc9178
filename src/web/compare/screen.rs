//! The Compare screen: the paper's experiments on the open block.

use leptos::prelude::*;

use super::card::card;
use super::lab::Lab;
use super::tuning::{SeedField, parameter_fields};
use crate::model::words::counted;
use crate::model::yard::{Recipe, generate, limits};
use crate::solve::method::{BaySolver, CraneSolver, Method};
use crate::solve::paper;
use crate::study::experiments::Experiment;
use crate::web::state::{Store, use_store};
use crate::web::widgets::{Fold, NumberField};

/// Quick enough to start unasked, so that the screen does not open empty.
const FIRST: [Experiment; 2] = [Experiment::Convergence, Experiment::Fleets];

#[component]
pub fn CompareScreen() -> impl IntoView {
    let store = use_store();
    let lab = Lab::new(store);
    lab.run(&Vec::from_iter(FIRST.into_iter().filter(|&experiment| !untrack(|| lab.is_current(experiment)))));
    view! {
        <div class="stack compare">
            {introduction(store, lab)}
            {toolbar(store, lab)}
            {Experiment::ALL.map(|experiment| card(lab, experiment))}
        </div>
    }
    .into_any()
}

fn introduction(store: Store, lab: Lab) -> AnyView {
    let is_the_papers = Memo::new(move |_| lab.setup.read().is_the_papers());
    let switch = move |_| {
        let block =
            if is_the_papers.get_untracked() { generate(&Recipe::default()).ok() } else { Some(paper::table_2()) };
        if let Some(block) = block {
            lab.stop();
            store.open(store.job_for(block));
            lab.run(&FIRST);
        }
    };
    let offer = move || match is_the_papers.get() {
        true => (
            "This is the paper's own block, so its printed figures stand beside ours. ",
            "Open a block with containers",
        ),
        false => ("On the paper's own block, its printed figures stand beside ours. ", "Open the Table 2 example"),
    };
    let summary = Signal::derive(move || {
        lab.setup.with(|setup| format!("{}, seed {}", counted(setup.cranes, "crane"), setup.seed))
    });
    view! {
        <section class="card stack tight">
            <h2>"The paper's experiments, run on this block"</h2>
            <p class="compare-lead">
                "Duan, Zheng and Gan (2023) sort each bay with a bee colony and schedule the cranes with a genetic "
                "algorithm. Here their methods run beside our exact search, and every plan passes the checker. "
                "All schedules are for the same work: the exact search's moves in each bay. "
                "The makespan is the time when the last crane finishes."
            </p>
            <p>{move || offer().0}<button type="button" class="link" on:click=switch>{move || offer().1}</button></p>
            <p>{move || lab.crane_count.get().sentence()}</p>
            <Fold title="Parameters" summary>
                <div class="fields compare-fields">
                    <NumberField label="Cranes" min=1.0 max=limits::CRANES as f64
                        value=move || lab.setup.read().cranes as f64
                        on_change=move |cranes| store.change_settings(|settings| settings.cranes = Some(cranes as usize))
                    />
                    <SeedField />
                </div>
                <div class="compare-parameters">
                    {BaySolver::all().into_iter().map(parameter_fields).collect_view()}
                    {CraneSolver::all().into_iter().map(parameter_fields).collect_view()}
                </div>
            </Fold>
        </section>
    }
    .into_any()
}

fn toolbar(store: Store, lab: Lab) -> AnyView {
    let is_idle = Memo::new(move |_| lab.queue.read().is_empty());
    let status = move || match lab.queue.read().as_slice() {
        [] => store.block.with(|block| format!("{}, {}", block.name, counted(block.bays.len(), "bay"))),
        [running] => format!("Running {}", running.heading()[0]),
        [running, rest @ ..] => format!("Running {}, then {} more", running.heading()[0], rest.len()),
    };
    view! {
        <div class="card compare-toolbar">
            <button type="button" class="primary" on:click=move |_| lab.run(&Experiment::ALL)>"Run all"</button>
            <button type="button" aria-disabled=move || is_idle.get().to_string() on:click=move |_| lab.stop()>"Stop"</button>
            <p class="muted" role="status">{status}</p>
        </div>
    }
    .into_any()
}
