//! The ship's time, the work that it takes, and what the estimate rests on.

use leptos::prelude::*;

use super::study::use_ship;
use crate::files::job::PlanInputs;
use crate::model::words::counted;
use crate::present::ship::{ShipVerdict, TradeChart};
use crate::web::progress::ProgressFigures;
use crate::web::state::{SolveState, Store, use_store};
use crate::web::widgets::{Fold, with_codes_kept};

#[component]
pub fn ShipHeadline() -> impl IntoView {
    let (store, study) = (use_store(), use_ship());
    let verdict = study.loading.verdict;
    let of = move |words: fn(&ShipVerdict) -> String| move || verdict.read().as_ref().map(words);
    let or_dash = move |words| move || of(words)().unwrap_or_else(|| "–".into());
    let condition = move || Some(view! { <dd class="condition">{verdict.read().as_ref()?.condition()?}</dd> });
    let planned =
        Memo::new(move |_| study.loading.last.get().filter(|loaded| loaded.has_a_ship_time())?.loadings.planned);
    let standing = move || match (&*store.solve_state.read(), verdict.get()) {
        (SolveState::Running(search), _) => search.line(store.settings.read().time_limit),
        _ if store.ship_plan.read().is_none() => "There is no plan for this yard yet.".into(),
        _ if study.loading.current.read().is_none() => "Working it out…".into(),
        (state, Some(verdict)) => {
            format!("{} {}", verdict.details(&store.terminal.get()).join(" "), state.caveat())
        }
        _ => "There is no container with a load order here, so there is no loading to estimate.".into(),
    };
    let fault = move || match &*store.solve_state.read() {
        SolveState::Failed(fault) => Some(fault.to_string()),
        _ => study.fault.read().as_ref().map(ToString::to_string),
    };
    let is_unfinished = move || matches!(*store.solve_state.read(), SolveState::Stopped | SolveState::Failed(_));
    let assumed = Memo::new(move |_| store.notes.read().len());
    let assumptions = move || {
        let lines = move || {
            store.notes.get().iter().map(|note| view! { <li>{with_codes_kept(&note.to_string())}</li> }).collect_view()
        };
        view! {
            <Fold title="What was read and assumed" summary=Signal::derive(move || counted(assumed.get(), "note"))>
                <ul class="hint">{lines}</ul>
            </Fold>
        }
    };
    view! {
        <section class="headline ship-headline card" aria-label="The ship">
            <dl class:has-plan=move || planned.get().is_some()>
                <div>
                    <dt>{move || verdict.read().as_ref().map_or(ShipVerdict::SHIP_TIME, ShipVerdict::measure)}</dt>
                    <dd>{or_dash(ShipVerdict::figure)} " " <small>{of(ShipVerdict::contrast)}</small></dd>
                    {condition}
                </div>
                {move || planned.get().map(|end| view! { <div><dt>"The terminal's plan"</dt><dd>{end.to_the_minute()}</dd></div> })}
                <div><dt>"Moves before it comes"</dt><dd>{or_dash(ShipVerdict::effort)} <small>{of(ShipVerdict::extent)}</small></dd></div>
                <div><dt>"Crane work"</dt><dd>{or_dash(|ship| ship.work.to_the_minute())}</dd></div>
            </dl>
            <div class="standing">
                <p role="status">{standing}</p>
                <button type="button" class="link" hidden=move || !store.solving.get() on:click=move |_| store.stop()>"Stop"</button>
                <button type="button" class="link" hidden=move || !is_unfinished() || store.stale.get()
                    on:click=move |_| store.solve()
                >"Solve"</button>
            </div>
            {move || fault().map(|fault| view! { <p class="notice bad" role="alert">{fault}</p> })}
            <Advice />
            <ProgressFigures />
            {move || (assumed.get() > 0).then(assumptions)}
        </section>
    }
    .into_any()
}

/// Why the plan is out of date.
fn outdated_words(store: Store) -> &'static str {
    let job = store.job.read();
    match job
        .plan
        .as_ref()
        .is_some_and(|plan| plan.is_for(&PlanInputs { terminal: plan.inputs.terminal, ..job.inputs() }))
    {
        true => {
            "Out of date: these moves were chosen for other figures of the terminal, and may no longer be the ones that pay."
        }
        false => {
            "Out of date: the inputs have changed, and this plan is for the earlier ones. It stays until you press Solve."
        }
    }
}

/// It keeps its place while the search runs, so that the page does not jump.
#[component]
fn Advice() -> impl IntoView {
    let (store, study) = (use_store(), use_ship());
    let is_outdated = Memo::new(move |_| store.stale.get() && !store.solving.get());
    let is_aimed = move || store.ship_plan.get().is_some_and(|ship| ship.aims_at_ship());
    let is_ready = move || {
        !store.solving.get()
            && study.loading.current.read().is_some()
            && study.offers.get().is_some_and(|offers| offers.is_final)
    };
    let enough = Memo::new(move |_| {
        let offer = |chart: &TradeChart| {
            let is_offered = if store.stale.get() { chart.has_moves_to_spare() } else { chart.offers_enough() };
            is_offered.then_some(chart.tradeoff.enough)
        };
        study.with_trade_chart(offer).flatten().filter(|_| is_ready())
    });
    let words = move || match is_outdated.get() {
        true if is_ready() => {
            format!(
                "{} With the new figures: {}",
                outdated_words(store),
                study.with_trade_chart(|chart| chart.enough_words()).unwrap_or_default()
            )
        }
        true => outdated_words(store).into(),
        false => {
            let advice = study.with_trade_chart(|chart| chart.advice()).filter(|_| is_ready());
            advice.unwrap_or_else(|| "Looking for the moves that pay…".into())
        }
    };
    let loss = move || {
        let is_cut =
            enough.get().is_some() || is_ready() && study.with_trade_chart(|chart| chart.shows_enough()) == Some(true);
        study.loss_words().filter(|_| is_cut)
    };
    let whole = move || match study.with_trade_chart(|chart| chart.is_cut_short) {
        Some(true) => "Do all that fits",
        _ => "Do all the work",
    };
    view! {
        <div class="notice ship-advice" class:warning=is_outdated
            hidden=move || store.is_under_way.get() || !is_outdated.get() && study.loading.last.get().is_none_or(|loaded| !loaded.has_a_ship_time())
        >
            <p aria-live="polite">{words} " " <span class="list-loss">{loss}</span></p>
            <button type="button" class="primary" hidden=move || enough.get().is_none() on:click=move |_| study.take(enough.get())>
                "Make only those moves"
            </button>
            <button type="button" hidden=move || !is_aimed() || !study.has_full() on:click=move |_| study.take(None)>{whole}</button>
            <button type="button" class="primary" hidden=move || !is_outdated.get() || is_aimed() && study.has_full()
                on:click=move |_| store.solve()
            >"Solve"</button>
        </div>
    }
    .into_any()
}
