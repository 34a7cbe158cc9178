//! The ship's time with the open block's plan and without, for the headline and the report.

use leptos::prelude::*;

use crate::model::ship::ShipPlan;
use crate::present::ship::ShipVerdict;
use crate::runtime::Runs;
use crate::solve::ship::LoadingTask;
use crate::web::state::{Same, Store, whenever};
use crate::web::workers::Solvers;

/// `None` until it is ready, and for a block that is only part of a ship.
#[derive(Clone, Copy)]
pub struct BlockEstimate(pub RwSignal<Option<ShipVerdict>>);

pub(super) fn start(store: Store) {
    let verdict = RwSignal::new(None);
    provide_context(BlockEstimate(verdict));
    store.on_replace(move || verdict.set(None));
    Effect::new(move || {
        if store.solving.get() || store.yard_block.get().is_some() {
            verdict.set(None);
        }
    });
    let inputs = move || {
        let plan = store.finished_plan.get().filter(|_| store.yard_block.get().is_none())?;
        Some((Same(plan), store.terminal.get(), store.solve_state.get()))
    };
    whenever(inputs, move |(plan, terminal, _)| async move {
        let ship = ShipPlan::of_block(plan.0);
        let loadings =
            Solvers.last_report(LoadingTask { yards: ship.before_and_after(), terminal, wants_lifts: false }).await;
        verdict.set(loadings.ok().and_then(|loadings| ShipVerdict::new(&ship, &loadings)));
    });
}
