//! The Plan screen.

mod controls;
mod headline;
mod stage;
mod tables;

use std::sync::Arc;

use leptos::prelude::*;

use crate::present::playback::{Headline, Timeline};
use crate::web::advice::AdvicePanel;
use crate::web::editor::BlockEditor;
use crate::web::progress::ProgressCard;
use crate::web::state::use_store;
use crate::web::widgets::FoldsChartTools;

#[component]
pub fn PlanScreen() -> impl IntoView {
    let store = use_store();
    provide_context(FoldsChartTools(store.is_terminals_yard));
    let timeline = Memo::new(move |_| {
        Arc::new(store.plan.get().map_or_else(|| Timeline::at_rest(&store.block.read()), Timeline::new))
    });
    let headline = Memo::new(move |_| store.plan.read().as_deref().map(Headline::of));
    let is_in_yard = Memo::new(move |_| store.has_several_blocks());
    view! {
        <div class="plan">
            <controls::Controls headline />
            <div class=move || if store.stale.get() { "plan-result stale" } else { "plan-result" }>
                <headline::HeadlineCard headline />
                <stage::Stage timeline />
            </div>
            <div class="plan-more stack">
                {move || (!is_in_yard.get()).then(ProgressCard)}
                <BlockEditor />
                <AdvicePanel />
                <tables::Tables timeline />
            </div>
        </div>
    }
    .into_any()
}
