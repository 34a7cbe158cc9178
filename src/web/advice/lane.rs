//! Follows a plan that leaves bays unsorted with the reason, and the lane that would sort them.

use leptos::prelude::*;

use crate::present::advice::LaneAdvice;
use crate::solve::planner::least_lanes;
use crate::web::state::{Same, Screen, Store, use_store};
use crate::web::workers::Solvers;

/// For the finished plan. `None` until it is ready, and where every bay is sorted.
#[derive(Clone, Copy)]
pub struct Lanes(pub Memo<Option<LaneAdvice>>);

pub(super) fn start(store: Store) {
    let found = RwSignal::new(None);
    let plan = move || {
        store.finished_plan.get().filter(|_| store.screen.get() == Screen::Plan && !store.is_under_way.get()).map(Same)
    };
    provide_context(Lanes(Memo::new(move |_| {
        found.get().filter(|(own, _)| Some(own) == plan().as_ref()).and_then(|(_, advice)| advice)
    })));
    store.whenever(plan, move |plan| async move {
        let lanes = least_lanes(&Solvers, &plan, LaneAdvice::LONGEST_SEARCH).await.unwrap_or_default();
        found.set(Some((plan.clone(), LaneAdvice::new(&plan, lanes))));
    });
}

/// Offers the lane that `choose` takes from the advice, and solves again with it.
pub fn lane_button(choose: impl Fn(&LaneAdvice) -> Option<usize> + Send + Sync + 'static) -> AnyView {
    let (store, Lanes(advice)) = (use_store(), expect_context());
    let lane = Memo::new(move |_| advice.read().as_ref().and_then(&choose));
    let take = move |_| {
        if let Some(lane) = lane.get() {
            store.edit_block(|block| block.rules.lane = lane);
            store.solve();
        }
    };
    view! {
        <button type="button" class="link" hidden=move || lane.get().is_none() on:click=take>
            {move || lane.get().map(|lane| format!("Use a lane of {lane}"))}
        </button>
    }
    .into_any()
}

pub fn lane_remedy() -> AnyView {
    let Lanes(advice) = expect_context();
    view! {
        <p class="remedy" hidden=move || advice.read().is_none()>
            {move || advice.read().as_ref().map(LaneAdvice::sentence)} " " {lane_button(LaneAdvice::lane)}
        </p>
    }
    .into_any()
}
