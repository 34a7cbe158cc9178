//! The ship's report: the estimate and the blocks, then a work order for each crane.

use leptos::prelude::*;

use super::study::{ShipStudy, use_ship};
use crate::model::ship::ShipPlan;
use crate::present::advice::unsorted_bays;
use crate::present::chart::{Size, Table};
use crate::present::ship::{LadderRow, LoadingChart, SpreadChart, TradeChart, blocks_table, swap_words, swaps_table};
use crate::web::advice::{byline, order_pages, printed_figure, use_study};
use crate::web::state::{Screen, Store, use_store};
use crate::web::widgets::DataTable;

const HALF: Size = Size::new(400.0, 225.0);
const FULL_WIDTH: f64 = 820.0;

/// Hidden on screen. It stands in for the Ship screen on paper.
#[component]
pub fn ShipReport() -> impl IntoView {
    let (store, study, printing) = (use_store(), use_ship(), use_study().printing);
    let wanted = Memo::new(move |_| printing.get() && store.screen.get() == Screen::Ship && !study.is_pending());
    move || wanted.get().then(|| store.ship_plan.get()).flatten().map(|ship| report(store, study, &ship))
}

fn report(store: Store, study: ShipStudy, ship: &ShipPlan) -> AnyView {
    let verdict = study.loading.verdict.get().map(|verdict| {
        view! {
            <div class="verdict notice">
                <p class="verdict-headline">{verdict.headline()}</p>
                <p>{format!("The plan makes {}{}. {}", verdict.effort(), verdict.extent(), verdict.details(&store.terminal.get()).join(" "))}</p>
            </div>
        }
    });
    let loading = study.with_loading_chart(|chart| {
        printed_figure(LoadingChart::TITLE, chart.scene(FULL_WIDTH, chart.loadings.with.end), None)
    });
    let trade = study.with_trade_chart(|chart| {
        printed_figure(TradeChart::TITLE, chart.scene(HALF), chart.gain_words().or(Some(chart.advice())))
    });
    let spread =
        study.with_spread_chart(|chart| printed_figure(SpreadChart::TITLE, chart.scene(HALF), Some(chart.sentence())));
    let unsorted = ship.plans.iter().filter_map(|plan| Some(format!("{}. {}", plan.block.name, unsorted_bays(plan)?)));
    let notes: Vec<_> = store.notes.get().iter().map(|note| view! { <li>{note.to_string()}</li> }).collect();
    view! {
        <article class="report">
            <section class="report-summary">
                <header>
                    <h1>"Pre-marshalling for the ship: "{store.yard.get().name.clone()}</h1>
                    <p class="hint">{byline(store, ship.plans.iter().map(|plan| &plan.block))}</p>
                </header>
                {verdict}
                {swap_words(ship).map(|words| view! { <p>{words}</p> })}
                {loading}
                <div class="report-charts">{trade} {spread}</div>
                {whole_table(LadderRow::table(&study.ladder.rows.read()))}
                {whole_table(blocks_table(ship))}
                {unsorted.map(|text| view! { <p>{text}</p> }).collect_view()}
                {(!notes.is_empty()).then(|| view! { <h2>"Assumptions"</h2> })}
                <ul class="hint">{notes}</ul>
            </section>
            {swaps_table(ship).map(|swaps| view! { <section class="report-swaps">{whole_table(swaps)}</section> })}
            {ship.plans.iter().map(|plan| order_pages(plan, store.figures.get().shift_start)).collect_view()}
        </article>
    }
    .into_any()
}

fn whole_table(table: Table) -> AnyView {
    let page_rows = table.row_count.max(1);
    view! { <DataTable table=move || table.clone() page_rows /> }.into_any()
}
