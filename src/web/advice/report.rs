//! The report to take away: one page of advice, then a work order for each crane.

use std::sync::Arc;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;

use super::order_pages::order_pages;
use super::study::{FleetStudy, Paper, use_study};
use super::summary::{saving_figures, verdict};
use super::use_loading;
use crate::model::plan::{Condition, Plan};
use crate::model::yard::Block;
use crate::present::advice::{FleetChart, ReturnsChart, assumptions, unsorted_bays};
use crate::present::chart::{PathChart, Scene, Size};
use crate::web::state::{Screen, Store, use_store};
use crate::web::widgets::{Chart, focus_invalid_input};

const HALF: Size = Size::new(400.0, 225.0);
const FULL: Size = Size::new(820.0, 215.0);

/// Hidden on screen. It stands in for the Plan screen on paper, while there is a finished plan.
#[component]
pub fn PrintedReport() -> impl IntoView {
    let (store, study) = (use_store(), use_study());
    follow_printing(study.printing);
    Effect::new(move || {
        let is_in_a_fleet = store.finished_plan.get_untracked().is_some_and(|plan| plan.shares_fleet);
        match (study.printing.get(), store.screen.get_untracked()) {
            (Some(Paper::DirectorsPage), _) => store.issue_plan(),
            (Some(paper), Screen::Plan) if is_in_a_fleet && paper != Paper::NewSheets => store.issue_plan(),
            (Some(_), Screen::Plan | Screen::Ship) => _ = store.issue_orders(),
            _ => {}
        }
    });
    let wanted = Memo::new(move |_| study.printing.get().filter(|_| store.screen.get() == Screen::Plan));
    move || match wanted.get()? {
        Paper::NewSheets => {
            let sheets =
                order_pages(&*store.finished_ship_plan.get()?, store.plan_figures.get().heading(), Paper::NewSheets);
            Some(view! { <article class="report">{sheets}</article> }.into_any())
        }
        _ => Some(report(store, study, store.finished_plan.get()?)),
    }
}

pub fn print_report(study: FleetStudy, paper: Paper) {
    if focus_invalid_input() {
        return;
    }
    study.printing.set(Some(paper));
    // The report is drawn after the click's handler returns, and printing blocks until its dialog closes.
    set_timeout(|| _ = window().print(), std::time::Duration::ZERO);
}

/// The listeners last as long as the page.
fn follow_printing(printing: RwSignal<Option<Paper>>) {
    let begin = move || printing.update(|paper| _ = paper.get_or_insert(Paper::Everything));
    window_event_listener(leptos::ev::beforeprint, move |_| begin());
    window_event_listener(leptos::ev::afterprint, move |_| printing.set(None));
    // Some browsers, and previews of the print style, tell only through the media query.
    if let Ok(Some(paper)) = window().match_media("print") {
        let query = paper.clone();
        let follow = move || {
            if query.matches() {
                begin();
            }
        };
        paper.set_onchange(Some(Closure::<dyn Fn()>::new(follow).into_js_value().unchecked_ref()));
    }
}

fn report(store: Store, study: FleetStudy, plan: Arc<Plan>) -> AnyView {
    let notes = store.notes.get();
    let headings = std::iter::once("The file").chain(std::iter::repeat(""));
    let assumed = headings.zip(notes.iter().map(ToString::to_string)).chain(assumptions(&plan));
    let assumed = assumed.map(|(heading, text)| view! { <dt>{heading}</dt> <dd>{text}</dd> }).collect_view();
    let charts = study.findings.get().filter(|_| plan.has_work_to_share()).map(|findings| {
        let returns = findings.returns_chart();
        view! {
            <div class="report-charts">
                {printed_figure(FleetChart::TITLE, findings.fleet_chart().scene(HALF), findings.obstacle())}
                {printed_figure(ReturnsChart::TITLE, returns.scene(HALF), Some(returns.caption()))}
            </div>
        }
    });
    // The verdict already says what "unsortable" rests on.
    let conditions =
        plan.conditions().into_iter().filter(|condition| !matches!(condition, Condition::UnsortableAsGuessed { .. }));
    let orders = match plan.shares_fleet {
        true => view! { <p>"The drivers' sheets cover all blocks. Print them from the Ship screen."</p> }.into_any(),
        false => order_pages(&store.as_ship_plan(plan.clone()), store.plan_figures.get().heading(), Paper::Everything),
    };
    view! {
        <article class="report">
            <section class="report-summary">
                <header>
                    <h1>"Pre-marshalling plan: "{plan.block.name.clone()}</h1>
                    <p class="hint">{byline(store, [&plan.block])}</p>
                </header>
                {use_loading().verdict.get().filter(|_| !store.has_several_blocks()).map(|ship| view! {
                    <p><strong>{ship.headline()}</strong> " " {ship.details(&store.terminal.get()).join(" ")}</p>
                })}
                {study.recommendation().map(verdict)}
                {unsorted_bays(&plan).map(|text| view! { <p>{text}</p> })}
                {expect_context::<super::lane::Lanes>().0.get().map(|advice| view! { <p>{advice.sentence()}</p> })}
                {conditions.map(|condition| view! { <p class="notice warning">{condition.to_string()}</p> }).collect_view()}
                {saving_figures(&plan, store.terminal.get().rehandle)}
                {charts}
                {printed_figure("Where each crane is", PathChart::of(&plan).scene(FULL), None)}
                <h2>"Assumptions"</h2>
                <dl class="report-assumptions">{assumed}</dl>
            </section>
            {orders}
        </article>
    }
    .into_any()
}

/// The ship, the files and the date.
pub fn byline<'a>(store: Store, blocks: impl IntoIterator<Item = &'a Block>) -> String {
    let mut targets = blocks.into_iter().flat_map(Block::containers).filter(|container| container.is_target());
    let ship = targets.find_map(|container| Some(format!("For {}", container.vessel.as_ref()?)));
    let date = String::from(js_sys::Date::new_0().to_date_string());
    let source = store.job.read_untracked().source.clone();
    let files = source.map(|source| format!("From {}", source.names().collect::<Vec<_>>().join(" and ")));
    let issue = store.plan_figures.get().issue.map(|issue| format!("Issue {}", issue.number));
    [ship, files, issue, Some(date), Some("Premarshal".into())].into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

pub fn printed_figure(title: &'static str, scene: Scene, caption: Option<String>) -> AnyView {
    view! {
        <div>
            <h2>{title}</h2>
            <Chart scene=move |_| scene.clone() />
            <p class="hint">{caption}</p>
        </div>
    }
    .into_any()
}
