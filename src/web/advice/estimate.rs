//! Follows the job's plan with the ship's loading, for both screens and their reports.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use crate::model::ship::{Loadings, ShipPlan, Terminal};
use crate::model::yard::Time;
use crate::present::ship::ShipVerdict;
use crate::runtime::Runs;
use crate::solve::ship::LoadingTask;
use crate::web::pause::pause;
use crate::web::state::{Same, Screen, Store};
use crate::web::workers::Solvers;

/// A plan's loading, and the terminal that it is for.
pub struct Loaded {
    pub plan: Arc<ShipPlan>,
    pub terminal: Terminal,
    pub loadings: Loadings,
    /// Without them, only the totals are known.
    pub has_lifts: bool,
}

#[derive(Clone, Copy)]
pub struct LoadingStudy {
    /// The last for this job. It stays while the next is worked out, so that the page does not jump.
    pub last: RwSignal<Option<Same<Loaded>>>,
    /// The same, while it is for the job's plan and terminal.
    pub current: Memo<Option<Same<Loaded>>>,
    /// `None` until `current` is ready, and if there is nothing to load.
    pub verdict: Memo<Option<ShipVerdict>>,
}

pub fn use_loading() -> LoadingStudy {
    expect_context()
}

pub(super) fn start(store: Store) {
    let last = RwSignal::new(None::<Same<Loaded>>);
    let current = Memo::new(move |_| {
        let (loaded, plan) = last.get().zip(store.ship_plan.get())?;
        (Arc::ptr_eq(&loaded.plan, &plan) && loaded.terminal == store.terminal.get()).then_some(loaded)
    });
    let verdict = Memo::new(move |_| current.get().and_then(|loaded| ShipVerdict::new(&loaded.plan, &loaded.loadings)));
    provide_context(LoadingStudy { last, current, verdict });
    store.on_new_job(move || last.set(None));
    let inputs = move || {
        // Only the Ship screen draws the lifts, and the Plan screen gives no time for one block of several.
        let wants_lifts = store.screen.get() == Screen::Ship;
        let plan = match wants_lifts {
            true => store.ship_plan.get()?,
            false => store.finished_ship_plan.get().filter(|_| !store.has_several_blocks())?,
        };
        let is_known = current.read().as_ref().is_some_and(|loaded| loaded.has_lifts || !wants_lifts);
        (!is_known).then(|| (Same(plan), store.terminal.get(), wants_lifts))
    };
    store.whenever(inputs, move |(Same(plan), terminal, wants_lifts)| async move {
        pause(Duration::ZERO).await;
        match Solvers.last_report(LoadingTask { yards: plan.before_and_after(), terminal, wants_lifts }).await {
            Ok(loadings) => last.set(Some(Same(Arc::new(Loaded { plan, terminal, loadings, has_lifts: wants_lifts })))),
            Err(failure) => store.warn(format!("The ship's time could not be worked out. {failure}")),
        }
    });
}

impl Loaded {
    /// Whether there is anything to load, and a sequence to load it by.
    pub fn has_a_ship_time(&self) -> bool {
        self.end() > Time::ZERO && self.plan.has_sequence()
    }

    pub fn end(&self) -> Time {
        self.loadings.with.end.max(self.loadings.without.end)
    }
}
