//! Plans the ship while its screen is in view, and follows each plan with its loading, its trade-off and its spread.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use crate::model::plan::{Aim, BayPlan};
use crate::model::ship::{ListChanges, Loadings, ShipPlan, Spread, Terminal, Yard};
use crate::model::yard::{Block, Time};
use crate::present::ship::{ShipVerdict, TradeChart};
use crate::runtime::Runs;
use crate::solve::planner::{self, Settings, ShipProgress, SolveError, without_claims};
use crate::solve::ship::{ChangesTask, LoadingTask, Prices, Tradeoff, TradeoffTask};
use crate::web::pause::pause;
use crate::web::state::{Same, Screen, Store, whenever};
use crate::web::workers::Solvers;

/// A plan that is taken from the chart needs only its cranes' schedule.
const LONGEST_SCHEDULING: Duration = Duration::from_secs(2);
const LONGEST_RUNS: Duration = Duration::from_secs(5);

/// Every bay sorted, as far as the window allows.
pub struct FullPlan {
    inputs: (Same<Yard>, Settings),
    pub plan: Arc<ShipPlan>,
    /// Each block's work, with no window.
    whole: Vec<Vec<BayPlan>>,
}

/// A plan's loading, and the terminal that it is for.
pub struct Loaded {
    pub plan: Arc<ShipPlan>,
    pub terminal: Terminal,
    pub loadings: Loadings,
}

#[derive(Clone, Copy)]
pub struct ShipStudy {
    store: Store,
    /// The open yard, or else the open block as a yard of one.
    pub yard: Memo<Same<Yard>>,
    pub full: RwSignal<Option<Same<FullPlan>>>,
    pub shown: RwSignal<Option<Same<ShipPlan>>>,
    /// The bays of a plan that was taken from the chart, until it is scheduled.
    taken: RwSignal<Option<Same<Vec<Vec<BayPlan>>>>>,
    pub progress: RwSignal<Option<ShipProgress>>,
    pub fault: RwSignal<Option<String>>,
    pub loaded: RwSignal<Option<Same<Loaded>>>,
    pub verdict: Memo<Option<ShipVerdict>>,
    pub tradeoff: RwSignal<Option<Same<Tradeoff>>>,
    pub is_trading: RwSignal<bool>,
    /// For a ship hour and for a crane hour.
    pub prices: RwSignal<[Option<f64>; 2]>,
    pub changes: RwSignal<ListChanges>,
    pub spread: RwSignal<Option<(Spread, ListChanges)>>,
}

pub fn use_ship() -> ShipStudy {
    expect_context()
}

/// Call it once, above every component of this module.
pub fn start(store: Store) {
    let yard = Memo::new(move |_| {
        let alone = || Arc::new(Yard { name: store.block.read().name.clone(), blocks: vec![store.block.get()] });
        Same(store.current_yard().unwrap_or_else(alone))
    });
    let loaded = RwSignal::new(None::<Same<Loaded>>);
    let study = ShipStudy {
        store,
        yard,
        full: RwSignal::default(),
        shown: RwSignal::default(),
        taken: RwSignal::default(),
        progress: RwSignal::default(),
        fault: RwSignal::default(),
        loaded,
        verdict: Memo::new(move |_| loaded.get().and_then(|loaded| ShipVerdict::new(&loaded.plan, &loaded.loadings))),
        tradeoff: RwSignal::default(),
        is_trading: RwSignal::default(),
        prices: RwSignal::default(),
        changes: RwSignal::new(ListChanges { rolled_percent: 5.0, jitter: 5, runs: ListChanges::USUAL_RUNS, seed: 0 }),
        spread: RwSignal::default(),
    };
    provide_context(study);
    let in_view = move || (store.screen.get() == Screen::Ship).then_some(());
    let current = move || in_view().filter(|()| study.is_current());
    whenever(move || in_view().map(|()| (yard.get(), store.settings.get())), move |inputs| study.solve(inputs));
    whenever(
        move || current().and(study.taken.get()).zip(study.full.get()),
        move |(bays, full)| study.schedule(bays, full),
    );
    whenever(
        move || current().and(study.shown.get()).zip(Some(store.terminal.get())),
        move |(plan, terminal)| study.load(plan, terminal),
    );
    // The long searches wait for the first loading, which a single worker would otherwise keep waiting.
    let has_loaded =
        move || current().filter(|()| loaded.get().is_some_and(|loaded| loaded.terminal == store.terminal.get()));
    whenever(
        move || has_loaded().and(loaded.get()).zip(Some(study.changes.get())),
        move |(loaded, changes)| study.vary(loaded, changes),
    );
    whenever(
        move || has_loaded().and(study.full.get()).zip(Some(store.terminal.get())),
        move |(full, terminal)| study.trade(full, terminal),
    );
    // A yard's block is opened with no plan, so that it does not compete with the ship for the workers.
    let on_plan = Memo::new(move |_| store.screen.get() == Screen::Plan);
    Effect::watch(
        move || on_plan.get(),
        move |&on_plan, _, _| {
            if on_plan {
                study.fill_plan_screen()
            }
        },
        false,
    );
}

impl ShipStudy {
    fn is_current(self) -> bool {
        self.full.get().is_some_and(|full| full.inputs == (self.yard.get(), self.store.settings.get()))
    }

    pub fn is_outdated(self) -> bool {
        let is_loaded = self.loaded.get().zip(self.shown.get()).is_some_and(|(loaded, shown)| {
            Arc::ptr_eq(&loaded.plan, &shown.0) && loaded.terminal == self.store.terminal.get()
        });
        !self.is_current() || !is_loaded || self.taken.read().is_some()
    }

    pub fn prices(self) -> Option<Prices> {
        let [ship_hour, crane_hour] = self.prices.get();
        Some(Prices { ship_hour: ship_hour?, crane_hour: crane_hour? })
    }

    /// Lends the chart to `read`, once there is one.
    pub fn with_trade_chart<T>(self, read: impl FnOnce(&TradeChart) -> T) -> Option<T> {
        let (tradeoff, loaded) = self.tradeoff.get().zip(self.loaded.get())?;
        Some(read(&TradeChart {
            tradeoff: &tradeoff,
            shown: (loaded.plan.work(), loaded.loadings.with.end),
            prices: self.prices(),
        }))
    }

    /// Takes the plan at one of the trade-off's points, or the full plan.
    pub fn take(self, point: Option<usize>) {
        let Some(full) = self.full.get_untracked() else { return };
        let tradeoff = self.tradeoff.get_untracked();
        let bays = tradeoff.zip(point).filter(|(tradeoff, point)| *point < tradeoff.points.len());
        self.taken.set(bays.map(|(tradeoff, point)| Same(Arc::new(tradeoff.bays_at(point, &full.whole)))));
        if self.taken.read_untracked().is_none() {
            self.progress.set(None);
            self.show(full.plan.clone());
        }
    }

    /// Opens a block's part of the plan on the Plan screen.
    pub fn open_block(self, name: &str) {
        if self.store.yard_block.get_untracked().is_some() {
            self.store.open_yard_block(name);
        }
        self.store.screen.set(Screen::Plan);
    }

    fn fill_plan_screen(self) {
        let store = self.store;
        if store.plan.read_untracked().is_none() && !store.solving.get_untracked() {
            self.shown
                .get_untracked()
                .filter(|_| untrack(|| self.is_current()))
                .inspect(|shown| store.show_part_of(shown));
        }
        if store.plan.read_untracked().is_none() && !store.solving.get_untracked() {
            store.solve();
        }
    }

    fn show(self, plan: Arc<ShipPlan>) {
        self.store.show_part_of(&plan);
        self.shown.set(Some(Same(plan)));
    }

    fn or_fault<T>(self, outcome: Result<T, impl Into<SolveError>>) -> Option<T> {
        outcome.map_err(|fault| self.fault.set(Some(fault.into().to_string()))).ok()
    }

    async fn solve(self, inputs: (Same<Yard>, Settings)) {
        self.fault.set(None);
        self.taken.set(None);
        self.tradeoff.set(None);
        if self.full.get_untracked().is_some_and(|full| full.inputs.0.name != inputs.0.name) {
            self.forget();
        }
        // Opening a large yard is enough for one turn of the page.
        pause(Duration::ZERO).await;
        let (cache, mut on_progress) = (self.store.cache(), |progress| self.progress.set(Some(progress)));
        let outcomes = planner::solve_ship(&Solvers, &inputs.0, &inputs.1, None, &cache, &mut on_progress).await;
        self.progress.set(None);
        let Some(outcomes) = self.or_fault(outcomes) else { return self.forget() };
        let whole = outcomes.iter().map(|outcome| outcome.whole_bays.clone()).collect();
        let plan = Arc::new(ShipPlan::from_iter(outcomes));
        self.full.set(Some(Same(Arc::new(FullPlan { inputs, plan: plan.clone(), whole }))));
        let saved =
            self.store.saved_ship_plan.write_value().take().filter(|_| self.store.yard_block.get_untracked().is_some());
        match saved {
            Some(saved) => self.show(Arc::new(ShipPlan {
                plans: saved.plans.iter().map(|plan| Arc::new(without_claims(plan))).collect(),
            })),
            // A block by itself keeps the plan that the Plan screen has for it.
            None if self.store.yard_block.get_untracked().is_none() => self.shown.set(Some(Same(plan))),
            None => self.show(plan),
        }
    }

    fn forget(self) {
        self.full.set(None);
        self.shown.set(None);
        self.loaded.set(None);
        self.spread.set(None);
    }

    async fn schedule(self, bays: Same<Vec<Vec<BayPlan>>>, full: Same<FullPlan>) {
        let settings = Settings { time_limit: full.inputs.1.time_limit.min(LONGEST_SCHEDULING), ..full.inputs.1 };
        let mut on_progress = |progress| self.progress.set(Some(progress));
        let outcomes =
            planner::schedule_ship(&Solvers, &full.blocks(), bays.to_vec(), Aim::Ship, &settings, &mut on_progress)
                .await;
        self.progress.set(None);
        self.taken.set(None);
        if let Some(outcomes) = self.or_fault(outcomes) {
            self.show(Arc::new(outcomes.into_iter().collect()));
        }
    }

    async fn load(self, Same(plan): Same<ShipPlan>, terminal: Terminal) {
        pause(Duration::ZERO).await;
        let loadings =
            Solvers.last_report(LoadingTask { yards: plan.before_and_after(), terminal, wants_lifts: true }).await;
        self.loaded.set(self.or_fault(loadings).map(|loadings| Same(Arc::new(Loaded { plan, terminal, loadings }))));
    }

    async fn vary(self, loaded: Same<Loaded>, changes: ListChanges) {
        self.spread.set(None);
        pause(Duration::ZERO).await;
        let task = ChangesTask {
            yards: loaded.plan.before_and_after(),
            terminal: loaded.terminal,
            changes,
            limit: LONGEST_RUNS,
        };
        self.spread.set(self.or_fault(Solvers.last_report(task).await).flatten().zip(Some(changes)));
    }

    async fn trade(self, full: Same<FullPlan>, terminal: Terminal) {
        self.tradeoff.set(None);
        self.is_trading.set(true);
        pause(Duration::from_millis(20)).await;
        let Settings { seed, time_limit, .. } = full.inputs.1;
        let mut reports =
            Solvers.run(TradeoffTask::new(&full.blocks(), &full.whole, terminal, seed, time_limit).with_curve());
        while let Some(news) = futures::StreamExt::next(&mut reports).await {
            if let Some(tradeoff) = self.or_fault(news).flatten() {
                self.tradeoff.set(Some(Same(Arc::new(tradeoff))));
            }
        }
        self.is_trading.set(false);
    }
}

impl FullPlan {
    fn blocks(&self) -> Vec<&Block> {
        self.plan.plans.iter().map(|plan| &plan.block).collect()
    }
}

impl Loaded {
    pub fn end(&self) -> Time {
        self.loadings.with.end.max(self.loadings.without.end)
    }
}
