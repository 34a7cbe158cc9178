//! The ship on paper: one page for the director, the planner's pages, and a sheet for each driver.

use leptos::prelude::*;

use super::study::{ShipStudy, use_ship};
use crate::files::Figures;
use crate::model::ship::ShipPlan;
use crate::present::advice::unsorted_bays;
use crate::present::chart::{Size, Table};
use crate::present::ship::{
    DirectorAnswer, DirectorPage, LadderRow, LoadingChart, NightChart, NightVerdict, SpreadChart, TradeChart,
    blocks_table, swap_words, swaps_table,
};
use crate::web::advice::{Paper, byline, order_pages, printed_figure, use_study};
use crate::web::state::{Screen, Store, use_store};
use crate::web::widgets::{DataTable, with_codes_kept};

const HALF: Size = Size::new(400.0, 225.0);
const FULL_WIDTH: f64 = 820.0;

/// Hidden on screen. It stands in for the Ship screen on paper.
#[component]
pub fn ShipReport() -> impl IntoView {
    let (store, study, printing) = (use_store(), use_ship(), use_study().printing);
    let wanted =
        Memo::new(move |_| printing.get().filter(|_| store.screen.get() == Screen::Ship && !study.is_pending()));
    move || {
        let (paper, ship) = wanted.get().zip(store.ship_plan.get())?;
        Some(view! {
            <article class="report">
                {matches!(paper, Paper::Everything | Paper::DirectorsPage).then(|| directors_page(store, study, &ship))}
                {(paper == Paper::Everything).then(|| planners_pages(store, study, &ship))}
                {(paper != Paper::DirectorsPage).then(|| order_pages(&ship, store.plan_figures.get().heading(), paper))}
            </article>
        })
    }
}

fn directors_page(store: Store, study: ShipStudy, ship: &ShipPlan) -> Option<AnyView> {
    let loaded = study.loading.current.get()?;
    let Figures { terminal, ship_hour_price, crane_hour_price, shift_start: shift, .. } = store.figures.get();
    let is_yard_edited = store.job.read_untracked().has_edited_stacks();
    let page = DirectorPage {
        ship,
        loadings: &loaded.loadings,
        terminal,
        ship_hour_price,
        crane_hour_price,
        shift,
        is_yard_edited,
    };
    let verdict = study.loading.verdict.get().map(|verdict| {
        view! {
            <div class="verdict notice">
                <p class="verdict-headline">{verdict.headline()}</p>
                <p>{ship.has_sequence().then(|| verdict.blame())}</p>
            </div>
        }
    });
    let answer = |DirectorAnswer { question, figure, sentences }| {
        view! { <div><dt>{question}</dt> <dd class="saving-value">{figure}</dd> {sentences.into_iter().map(|text| view! { <dd>{text}</dd> }).collect_view()}</div> }
    };
    let loading =
        study.with_loading_chart(|chart| printed_figure(LoadingChart::TITLE, chart.scene(FULL_WIDTH, None), None));
    let grounds = page.grounds().into_iter().map(|(heading, text)| view! { <dt>{heading}</dt> <dd>{text}</dd> });
    let page = view! {
        <section class="report-summary director">
            <header>
                <h1>"Pre-marshalling for the ship: "{store.yard.get().name.clone()}</h1>
                <p class="hint">{byline(store, ship.blocks())}</p>
            </header>
            {verdict}
            <dl class="savings">{page.answers().map(answer)}</dl>
            <p class="hint">{page.worked_blocks()}</p>
            {loading}
            <h2>"What these figures rest on"</h2>
            <dl class="report-assumptions">{grounds.collect_view()}</dl>
        </section>
    };
    Some(page.into_any())
}

fn planners_pages(store: Store, study: ShipStudy, ship: &ShipPlan) -> AnyView {
    let loaded = study.loading.current.get();
    let night = NightVerdict::of(ship, loaded.as_ref().map(|loaded| &loaded.loadings)).map(|verdict| {
        let scene = NightChart::new(ship, store.figures.get().shift_start).scene(FULL_WIDTH);
        printed_figure(NightChart::TITLE, scene, Some(verdict.sentences().collect::<Vec<_>>().join(" ")))
    });
    let trade = study.with_trade_chart(|chart| {
        printed_figure(TradeChart::TITLE, chart.scene(HALF), chart.gain_words().or(Some(chart.advice())))
    });
    let spread =
        study.with_spread_chart(|chart| printed_figure(SpreadChart::TITLE, chart.scene(HALF), Some(chart.sentence())));
    let unsorted = ship.plans.iter().filter_map(|plan| Some(format!("{}. {}", plan.block.name, unsorted_bays(plan)?)));
    let notes: Vec<_> =
        store.notes.get().iter().map(|note| view! { <li>{with_codes_kept(&note.to_string())}</li> }).collect();
    view! {
        <section class="report-summary report-details">
            <h1>"For the planner"</h1>
            {night}
            {swap_words(ship).map(|words| view! { <p>{words}</p> })}
            <div class="report-charts">{trade} {spread}</div>
            {whole_table(LadderRow::table(&study.ladder.rows.read()))}
            {whole_table(blocks_table(ship))}
            {unsorted.map(|text| view! { <p>{text}</p> }).collect_view()}
            {(!notes.is_empty()).then(|| view! { <h2>"What was read and assumed"</h2> })}
            <ul class="hint">{notes}</ul>
        </section>
        {swaps_table(ship).map(|swaps| view! { <section class="report-swaps">{whole_table(swaps)}</section> })}
    }
    .into_any()
}

fn whole_table(table: Table) -> AnyView {
    let page_rows = table.row_count.max(1);
    view! { <DataTable table=move || table.clone() page_rows /> }.into_any()
}
