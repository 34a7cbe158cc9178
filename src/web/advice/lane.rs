//! Follows a plan that leaves bays unsorted with the reason, and the lane that would sort them.

use leptos::prelude::*;

use crate::present::advice::{LaneAdvice, LaneOffer};
use crate::solve::method::BaySolver;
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
        let solver = store.settings.read_untracked().bay_solver;
        found.set(Some((plan.clone(), LaneAdvice::new(&plan, solver, lanes))));
    });
}

/// Offers the change that `choose` takes from the advice, and solves again with it.
pub fn lane_button(choose: impl Fn(&LaneAdvice) -> Option<LaneOffer> + Send + Sync + 'static) -> AnyView {
    let (store, Lanes(advice)) = (use_store(), expect_context());
    let offer = Memo::new(move |_| advice.read().as_ref().and_then(&choose));
    let take = move |_| {
        let Some(LaneOffer { lane, .. }) = offer.get() else { return };
        lane.inspect(|&lane| store.edit_block(|block| block.rules.lane = lane));
        store.change_settings(|settings| settings.bay_solver = BaySolver::Auto);
        store.solve();
    };
    view! {
        <button type="button" class="link" hidden=move || offer.get().is_none() on:click=take>
            {move || offer.get().map(LaneOffer::label)}
        </button>
    }
    .into_any()
}

pub fn lane_remedy() -> AnyView {
    let Lanes(advice) = expect_context();
    view! {
        <p class="remedy" hidden=move || advice.read().is_none()>
            {move || advice.read().as_ref().map(LaneAdvice::sentence)} " " {lane_button(LaneAdvice::offer)}
        </p>
    }
    .into_any()
}
