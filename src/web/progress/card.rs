//! The card for a night under way. It is one closed line until someone needs it.

use leptos::prelude::*;

use super::figures::night_count;
use super::news::SheetNewsView;
use super::ticks::TickList;
use crate::files::{Export, ShiftStart, time_of};
use crate::model::ship::ShipPlan;
use crate::model::yard::Time;
use crate::solve::planner::NoReplan;
use crate::web::files::{NewsFile, NewsPicker, download};
use crate::web::state::{Store, use_store};
use crate::web::widgets::{Entered, Fold, TextField, file_stem, focus_invalid_field};

#[component]
pub fn ProgressCard() -> impl IntoView {
    let store = use_store();
    let summary = move || match night_count(store).filter(|_| store.is_under_way.get()) {
        Some(count) => count.sentence(),
        None => "Tick what is done, plan the rest, and hand the result back".into(),
    };
    view! {
        <section class="card progress" aria-label="During the night">
            <Fold title="During the night" summary=Signal::derive(summary) unfolds=store.is_under_way>
                <SheetNewsView />
                <p class="hint" hidden=move || store.ship_plan.read().is_some()>"This follows once there is a plan."</p>
                <fieldset class="stack" disabled=move || !store.takes_reports() hidden=move || store.ship_plan.read().is_none()>
                    <TickList />
                    {planning_again(store)}
                    {handing_back(store)}
                </fieldset>
            </Fold>
        </section>
    }
    .into_any()
}

fn planning_again(store: Store) -> AnyView {
    let shift = Memo::new(move |_| store.figures.read().shift_start);
    let words = move |at: Time| {
        shift.get().filter(|_| at < ShiftStart::DAY).map_or_else(|| at.exactly(), |shift| time_of(at, Some(shift)))
    };
    let set_at = move |text: &str| -> Entered {
        let at = (!text.is_empty()).then(|| ShiftStart::read_elapsed(text, shift.get_untracked())).transpose()?;
        let last = store.ship_plan.get_untracked().and_then(|ship| Some(ship.past.as_ref()?.at));
        if let Some((at, last)) = at.zip(last).filter(|(at, last)| at < last) {
            return Err(NoReplan::BeforeLastPlan { at, last }.into());
        }
        Ok(store.change_report(|report| report.at = at)?)
    };
    let plan_again = move |_| {
        if !focus_invalid_field(":is(.progress, .controls)") {
            store.plan_again();
        }
    };
    let example = move || if shift.get().is_some() { "such as 00:30" } else { "such as 2h30m" }.to_owned();
    view! {
        <div class="stack tight progress-step">
            <h3>"2. Plan the rest"</h3>
            <div class="row progress-actions">
                <TextField label="Time now" placeholder=Signal::derive(example) on_change=set_at
                    value=Signal::derive(move || store.report.get().and_then(|report| report.at).map(words).unwrap_or_default())
                />
                <button type="button" class="primary" on:click=plan_again>
                    {move || if store.is_planning_again() { "Planning…" } else { "Plan again" }}
                </button>
                <NewsPicker kind=NewsFile::LoadList />
                <NewsPicker kind=NewsFile::Inventory />
            </div>
            <p class="hint">
                "With no time, it goes on from the last tick. A newer file plans again at once, so tick first. "
                "If the window has moved, change it in the inputs."
            </p>
        </div>
    }
    .into_any()
}

fn handing_back(store: Store) -> AnyView {
    let save = move |is_as_ticked: bool| {
        let Some((ship, report)) = store.ship_plan.get().zip(store.report.get()) else { return };
        let stem =
            format!("{}-{}", file_stem(&store.yard.read().name), if is_as_ticked { "ticked" } else { "planned" });
        store.issue_plan();
        download(store, stem, Export::Changes(ShipPlan::clone(&ship), is_as_ticked.then(|| report.ticks.clone())));
    };
    let is_off_plan = move || store.stale.get() || store.report.get().is_some_and(|report| report.has_wrong_drops());
    view! {
        <div class="stack tight progress-step">
            <h3>"3. Hand it back"</h3>
            <div class="row">
                <button type="button" on:click=move |_| save(true)>"Changes as ticked (CSV)"</button>
                <button type="button" disabled=is_off_plan on:click=move |_| save(false)>"Changes as planned (CSV)"</button>
            </div>
            <p class="hint">
                "For the terminal system: each container that is in another slot than the last inventory says. "
                {move || is_off_plan().then_some("For the whole plan, plan again first.")}
            </p>
        </div>
    }
    .into_any()
}
