//! The ship's time, the work that it takes, and what the estimate rests on.

use leptos::prelude::*;

use super::study::use_ship;
use crate::model::plan::Aim;
use crate::model::words::counted;
use crate::present::ship::ShipVerdict;
use crate::web::state::use_store;
use crate::web::widgets::Fold;

#[component]
pub fn ShipHeadline() -> impl IntoView {
    let (store, study) = (use_store(), use_ship());
    let of = move |words: fn(&ShipVerdict) -> String| move || study.verdict.read().as_ref().map(words);
    let or_dash = move |words| move || of(words)().unwrap_or_else(|| "–".into());
    let condition = move || Some(view! { <dd class="condition">{study.verdict.read().as_ref()?.condition()?}</dd> });
    let standing = move || match (study.progress.get(), study.verdict.get(), study.loaded.get()) {
        (Some(progress), ..) => format!("{}: {} of {}…", progress.stage.label(), progress.done, progress.all),
        _ if study.fault.read().is_some() => String::new(),
        _ if study.is_outdated() => "Working it out…".into(),
        (_, Some(verdict), Some(loaded)) => format!("{} {}", verdict.trade(), verdict.basis(&loaded.terminal)),
        _ => "There is no container with a load order here, so there is no loading to estimate.".into(),
    };
    let assumed = Memo::new(move |_| store.assumptions.read().len());
    let assumptions = move || {
        let lines = move || store.assumptions.get().into_iter().map(|line| view! { <li>{line}</li> }).collect_view();
        view! {
            <Fold title="What was read and assumed" summary=Signal::derive(move || counted(assumed.get(), "note"))>
                <ul class="hint">{lines}</ul>
            </Fold>
        }
    };
    view! {
        <section class="headline ship-headline card" aria-label="The ship">
            <dl>
                <div>
                    <dt>"Ship loaded in (estimate)"</dt>
                    <dd>{or_dash(|ship| ship.with.to_string())} " " <small>{of(ShipVerdict::contrast)}</small></dd>
                    {condition}
                </div>
                <div><dt>"Moves before it comes"</dt><dd>{or_dash(ShipVerdict::effort)}</dd></div>
                <div><dt>"Crane work"</dt><dd>{or_dash(|ship| ship.work.to_string())}</dd></div>
            </dl>
            <p class="standing" role="status">{standing}</p>
            {move || study.fault.get().map(|fault| view! { <p class="notice bad" role="alert">{fault}</p> })}
            <Advice />
            {move || (assumed.get() > 1).then(assumptions)}
        </section>
    }
    .into_any()
}

/// It keeps its place while the search runs, so that the page does not jump.
#[component]
fn Advice() -> impl IntoView {
    let study = use_ship();
    let is_aimed = move || study.shown.get().is_some_and(|ship| ship.plans.iter().any(|plan| plan.aim == Aim::Ship));
    let enough = move || {
        let tradeoff = study.tradeoff.get().filter(|_| !study.is_trading.get())?;
        let point = &tradeoff.points[tradeoff.enough];
        (point.moves < tradeoff.full.1 && point.work != study.shown.get()?.work()).then_some(tradeoff.enough)
    };
    let words = move || {
        let advice = study.with_trade_chart(|chart| chart.advice()).filter(|_| !study.is_trading.get());
        advice.unwrap_or_else(|| "Looking for the moves that pay…".into())
    };
    view! {
        <div class="notice ship-advice" hidden=move || study.verdict.read().is_none()>
            <p aria-live="polite">{words}</p>
            <button type="button" class="primary" hidden=move || enough().is_none() on:click=move |_| study.take(enough())>
                "Make only those moves"
            </button>
            <button type="button" hidden=move || !is_aimed() on:click=move |_| study.take(None)>"Sort every bay"</button>
        </div>
    }
    .into_any()
}
