//! The Ship screen: how much sooner the ship is loaded, and which moves are worth making.

mod charts;
mod controls;
mod headline;
mod ladder;
mod night;
mod report;
mod study;
mod swaps;
mod tiles;

use leptos::prelude::*;

use crate::web::progress::ProgressCard;
use crate::web::widgets::FoldsChartTools;

pub use report::ShipReport;
pub use study::start;

#[component]
pub fn ShipScreen() -> impl IntoView {
    // Opening a yard and leaving the last screen are enough for one turn of the page.
    let is_due = RwSignal::new(false);
    set_timeout(move || _ = is_due.try_set(true), std::time::Duration::ZERO);
    move || is_due.get().then(|| untrack(screen))
}

fn screen() -> AnyView {
    let study = study::use_ship();
    provide_context(FoldsChartTools(study.store.is_terminals_yard));
    let has_plan = Memo::new(move |_| study.store.ship_plan.read().is_some());
    let is_loaded =
        Memo::new(move |_| study.loading.last.get().is_some_and(|loaded| loaded.has_lifts && loaded.has_a_ship_time()));
    view! {
        <div class="plan ship-screen">
            <controls::ShipControls />
            <div class="ship-result stack">
                <div class:stale=move || study.is_pending()><headline::ShipHeadline /></div>
                <ProgressCard />
                <ladder::Ladder ladder=study.ladder />
                <night::NightCard />
                <div class="stack" class:stale=move || study.is_pending()>
                    <swaps::SwapsCard />
                    {move || has_plan.get().then(tiles::Tiles)}
                </div>
            </div>
            <div class="plan-more stack" class:stale=move || study.is_pending()>
                {move || is_loaded.get().then(|| view! {
                    <charts::LoadingCard />
                    <div class="columns ship-cards" hidden=study.store.is_under_way><charts::TradeCard /> <charts::ChangesCard /></div>
                })}
            </div>
        </div>
    }
    .into_any()
}
