//! What is done, what is left, and the ship's time if work stopped now.

use std::sync::Arc;

use leptos::prelude::*;

use crate::model::ship::YardToLoad;
use crate::model::words::counted;
use crate::model::yard::{Block, Guesswork, Time};
use crate::present::notes::InputError;
use crate::present::ship::NightCount;
use crate::runtime::Runs;
use crate::solve::ship::LoadingTask;
use crate::web::state::{Same, Store, use_store};
use crate::web::widgets::Kept;
use crate::web::workers::Solvers;

const IF_STOPPED: &str = "Ship loaded in, if work stops now (estimate)";

pub(super) fn night_count(store: Store) -> Option<NightCount> {
    Some(NightCount::new(&*store.ship_plan.get()?, &store.report.get()?.ticks))
}

#[component]
pub fn ProgressFigures() -> impl IntoView {
    let store = use_store();
    view! { <Kept when=store.is_under_way>{figures(store)}</Kept> }.into_any()
}

fn figures(store: Store) -> AnyView {
    let count = Memo::new(move |_| night_count(store));
    let inputs = Memo::new(move |_| {
        let (ship, report) = store.ship_plan.get().zip(store.report.get()).filter(|_| store.is_under_way.get())?;
        Some((Same(ship), Same(report), store.terminal.get()))
    });
    let found = RwSignal::new(None);
    store.whenever(
        move || inputs.get(),
        move |(ship, report, terminal)| async move {
            let if_stopped = match ship.as_ticked(&report.ticks) {
                Err(tick) => Err(InputError::of_tick(&ship, tick).to_string()),
                Ok(now) if !ship.has_sequence() => Ok((
                    "Still on top of the ship's containers",
                    now.blocks.iter().map(Block::blocking).sum::<usize>().to_string(),
                )),
                Ok(now) => {
                    let yards = [YardToLoad::default(), YardToLoad::of(now.blocks.iter())];
                    let loadings = Solvers.last_report(LoadingTask { yards, terminal, wants_lifts: false }).await;
                    let end = loadings.map(|loadings| {
                        if loadings.with.end == Time::ZERO { "–".into() } else { loadings.with.end.to_the_minute() }
                    });
                    end.map(|end| (IF_STOPPED, end)).map_err(|failure| failure.to_string())
                }
            };
            found.try_set(Some(((ship, report, terminal), Arc::new(if_stopped))));
        },
    );
    let current =
        move || found.get().filter(|(made_for, _)| Some(made_for) == inputs.read().as_ref()).map(|(_, found)| found);
    let figure = move || current().and_then(|found| Result::clone(&found).ok()).unwrap_or((IF_STOPPED, "…".into()));
    let fault = move || current().and_then(|found| Result::clone(&found).err());
    let is_guessed = move || store.ship_plan.get().is_some_and(|ship| ship.guesswork().load_order);
    let is_outdated = move || store.stale.get() && !store.solving.get();
    view! {
        <div class="notice night-figures" class:warning=is_outdated role="group" aria-label="The night so far">
            <p><span>"Done"</span> <strong>{move || count.get().map(|count| counted(count.done, count.unit))}</strong></p>
            <p><span>"Left"</span> <strong>{move || count.get().map(|count| counted(count.left, count.unit))}</strong></p>
            <p>
                <span>{move || figure().0}</span>
                <strong>{move || figure().1} " " <small>{move || is_guessed().then_some(Guesswork::IF_IN_THIS_ORDER)}</small></strong>
            </p>
            <div class="row push" hidden=move || !is_outdated()>
                "The inputs have changed."
                <button type="button" class="primary" on:click=move |_| store.plan_again()>"Plan again with them"</button>
            </div>
            {move || fault().map(|fault| view! { <div class="refusal" role="alert">{fault}</div> })}
        </div>
    }
    .into_any()
}
