//! The answer to "how many cranes, how long, and what do I save?"

use leptos::prelude::*;

use super::study::{FleetFindings, FleetStudy, use_study};
use super::summary::{saving_figures, verdict};
use crate::model::plan::Plan;
use crate::model::words::counted;
use crate::model::yard::Time;
use crate::present::advice::{CraneDay, FleetChart, ReturnsChart, SharesChart};
use crate::present::chart::{Scene, Size, Table};
use crate::web::state::{Store, use_store};
use crate::web::widgets::{Figure, Kept, NumberField, Segmented};

const CHART_HEIGHT: f64 = 250.0;

#[component]
pub fn AdvicePanel() -> impl IntoView {
    let (store, study) = (use_store(), use_study());
    let has_plan = Memo::new(move |_| study.plan.read().is_some());
    let has_work = Memo::new(move |_| study.plan.read().as_deref().is_some_and(Plan::has_work_to_share));
    let outdated = Memo::new(move |_| store.finished_plan.read().is_none());
    let is_in_a_fleet = move || store.plan.get().map_or_else(|| store.fleet.read().is_shared, |plan| plan.shares_fleet);
    let note = move || match (has_plan.get(), store.solving.get()) {
        (false, _) => "This follows once the search has ended.",
        (true, true) => "For the last plan, until the search ends.",
        (true, false) if outdated.get() => "Out of date: the inputs have changed.",
        (true, false) => "",
    };
    view! {
        <section class="card stack advice" class:stale=outdated hidden=move || is_in_a_fleet() || store.is_under_way.get() aria-labelledby="advice-title">
            <div class="row">
                <h2 id="advice-title">"How many cranes, and what it saves"</h2>
                <span class="hint">{note}</span>

            </div>
            <div aria-live="polite">{move || study.recommendation().map(verdict)}</div>
            <Kept when=has_work>{next_step(store, study)} {charts(store, study)} {what_it_saves(store, study)}</Kept>
        </section>
    }
    .into_any()
}

fn next_step(store: Store, study: FleetStudy) -> AnyView {
    let step = move || {
        let plan = store.finished_plan.get()?;
        let overruns = plan.window.is_some_and(|window| plan.schedule.makespan > window);
        overruns.then(|| {
            view! { <div><button type="button" on:click=move |_| store.solve()>"Cut the work to fit the window"</button></div> }
        })
    };
    let fault = move || {
        study
            .fault
            .get()
            .map(|fault| view! { <p class="notice bad" role="alert">"Other fleets could not be tried. "{fault}</p> })
    };
    (step, fault).into_any()
}

fn charts(store: Store, study: FleetStudy) -> AnyView {
    let open = move |cranes: usize| {
        let plan = study.findings.get_untracked().and_then(|findings| findings.plan_for(cranes));
        match plan {
            Some(plan) if store.finished_plan.read_untracked().is_some() => {
                store.choose_fleet(plan);
                store.notify(match untrack(|| store.has_several_blocks()) {
                    true => format!("Every block of the yard is planned again, with {}.", counted(cranes, "crane")),
                    false => format!("The plan for {} is open.", counted(cranes, "crane")),
                });
            }
            _ => store.notify("The chart is for the last plan. It is drawn again when a new search ends."),
        }
    };
    let findings = move || study.findings.get();
    let offered = Memo::new(move |_| {
        let fleets = findings().map_or(Vec::new(), |findings| findings.fleets.clone());
        let scheduled = fleets.iter().filter(|fleet| fleet.schedule().is_some());
        scheduled.map(|fleet| (fleet.cranes, counted(fleet.cranes, "crane"))).collect::<Vec<_>>()
    });
    let chosen = move || findings().and_then(|findings| findings.fleet_chart().chosen).unwrap_or(0);
    let fleets = figure(
        study,
        FleetChart::TITLE,
        |findings, size| findings.fleet_chart().scene(size),
        |findings| findings.fleet_chart().table(),
        Some(Callback::new(open)),
    );
    let returns = figure(
        study,
        ReturnsChart::TITLE,
        |findings, size| findings.returns_chart().scene(size),
        |findings| findings.returns_chart().table(),
        None,
    );
    view! {
        <div class="columns" aria-busy=move || (findings().is_none() && study.fault.read().is_none()).to_string()>
            <div class="stack tight">
                {fleets}
                <Segmented label="Open the plan for" options=offered value=chosen on_change=open />
                <p class="hint">{move || findings().and_then(|findings| findings.obstacle())}</p>
            </div>
            <div class="stack tight">
                {returns}
                <p class="hint">{move || findings().map(|findings| findings.returns_chart().caption())}</p>
            </div>
        </div>
    }
    .into_any()
}

/// It keeps its place, with a word of what is coming, until the findings are ready.
fn figure(
    study: FleetStudy,
    title: &'static str,
    scene: fn(&FleetFindings, Size) -> Scene,
    table: fn(&FleetFindings) -> Table,
    on_pick: Option<Callback<usize>>,
) -> AnyView {
    let scene = move |width| {
        let size = Size::new(width, CHART_HEIGHT);
        study.findings.get().map_or_else(
            || {
                let words = if study.fault.read().is_some() { "Not available" } else { "Working it out…" };
                Scene::note(title, size, words)
            },
            |findings| scene(&findings, size),
        )
    };
    let table = move || {
        study
            .findings
            .get()
            .map_or_else(|| Table::new(title, &["No data yet"], Vec::new()), |findings| table(&findings))
    };
    match on_pick {
        Some(on_pick) => view! { <Figure title scene table on_pick /> }.into_any(),
        None => view! { <Figure title scene table /> }.into_any(),
    }
}

fn what_it_saves(store: Store, study: FleetStudy) -> AnyView {
    let shares = move || SharesChart(study.plan.get().map_or(Vec::new(), |plan| CraneDay::all(&plan)));
    let has_containers = Memo::new(move |_| study.plan.get().is_some_and(|plan| plan.block.has_layouts()));
    view! {
        <div class="columns advice-savings">
            <div class="stack">
                {move || study.plan.get().map(|plan| saving_figures(&plan, store.terminal.get().rehandle))}
                <div class="rehandle-time" hidden=move || !has_containers.get()>
                    <NumberField label="Minutes a rehandle costs at loading" min=0.0 max=600.0 decimals=true
                        value=move || (store.terminal.get().rehandle.minutes() * 1000.0).round() / 1000.0
                        on_change=move |minutes| store.change_figures(|figures| figures.terminal.rehandle = Time::from_secs_f64(minutes * 60.0))
                    />
                </div>
            </div>
            <div class="stack tight">
                <Figure title=SharesChart::TITLE scene=move |width| shares().scene(width) table=move || shares().table() />
                <p class="hint">{CraneDay::HOW}</p>
            </div>
        </div>
    }
    .into_any()
}
