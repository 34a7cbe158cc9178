//! While the Ship screen is in view, follows the job's plan with its trade-off and its spread. It never changes the plan unasked.

use std::sync::Arc;
use std::time::Duration;

use futures::StreamExt;
use leptos::prelude::*;

use super::ladder::LadderStudy;
use crate::files::job::{Job, JobPlan, PlanInputs};
use crate::model::plan::Swaps;
use crate::model::ship::{ListChanges, ShipPlan, Spread, Terminal, YardToLoad};
use crate::model::yard::Block;
use crate::present::ship::{ShownPlan, TradeChart, loss_words};
use crate::runtime::Runs;
use crate::solve::planner::{self, FleetTrial, Settings, ShipGoal, SolveError};
use crate::solve::ship::{ChangesTask, Tradeoff, TradeoffTask};
use crate::web::advice::{Loaded, LoadingStudy, use_loading};
use crate::web::pause::pause;
use crate::web::state::{Same, Screen, Store, optional_memo};
use crate::web::workers::{SideSolver, Solvers};

const LONGEST_RUNS: Duration = Duration::from_secs(5);

/// The parts of one full plan, timed at one terminal.
pub struct PartOffers {
    full: Arc<ShipPlan>,
    terminal: Terminal,
    pub tradeoff: Tradeoff,
    /// Whether the search for them has ended.
    pub is_final: bool,
}

/// Other fleets, for one plan and one terminal.
#[derive(Clone)]
struct FleetTrials {
    ship: Same<ShipPlan>,
    terminal: Terminal,
    trials: Vec<FleetTrial>,
}

#[derive(Clone, Copy)]
pub struct ShipStudy {
    pub store: Store,
    pub loading: LoadingStudy,
    pub ladder: LadderStudy,
    /// The last plan that sorts all that the window allows. It is the job's own, unless that has only the moves that pay.
    full: RwSignal<Option<Arc<JobPlan>>>,
    /// While they are for the job as it stands.
    pub offers: Memo<Option<Same<PartOffers>>>,
    pub fault: RwSignal<Option<SolveError>>,
    pub changes: RwSignal<ListChanges>,
    /// With the loading and the changes that it is for.
    pub spread: RwSignal<Option<(Spread, Same<Loaded>, ListChanges)>>,
    /// How much less the moves that pay save than all of them, with the offers and the changes that it is for.
    loss: RwSignal<Option<(Spread, Same<PartOffers>, ListChanges)>>,
    other_fleets: RwSignal<Option<FleetTrials>>,
}

pub fn use_ship() -> ShipStudy {
    expect_context()
}

/// Call it once, above every component of this module.
pub fn start(store: Store) {
    let (full, found) = (RwSignal::new(None::<Arc<JobPlan>>), RwSignal::new(None::<Same<PartOffers>>));
    let current_full =
        optional_memo(move || Some(full.get().filter(|full| is_full_for(full, &store.job.read()))?.ship.clone()));
    let offers = Memo::new(move |_| {
        let (offers, full) = found.get().zip(current_full.get())?;
        (Arc::ptr_eq(&offers.full, &full) && offers.terminal == store.terminal.get()).then_some(offers)
    });
    let study = ShipStudy {
        store,
        loading: use_loading(),
        ladder: LadderStudy::start(store, use_loading()),
        full,
        offers,
        fault: RwSignal::default(),
        changes: RwSignal::new(ListChanges { rolled_percent: 5.0, jitter: 5, runs: ListChanges::USUAL_RUNS, seed: 0 }),
        spread: RwSignal::default(),
        loss: RwSignal::default(),
        other_fleets: RwSignal::default(),
    };
    provide_context(study);
    store.on_new_job(move || {
        full.set(None);
        found.set(None);
        study.spread.set(None);
        study.loss.set(None);
        study.other_fleets.set(None);
        study.fault.set(None);
    });
    Effect::new(move || {
        if store.finished_ship_plan.get().is_some_and(|ship| !ship.aims_at_ship()) {
            full.set(store.job.read_untracked().plan.clone());
        }
    });

    // The long searches wait for the first loading and the ladder, which they would otherwise hold up.
    let is_due = move || {
        store.screen.get() == Screen::Ship
            && !store.is_under_way.get()
            && study.ladder.has_ended()
            && study.loading.last.get().is_some_and(|loaded| {
                loaded.has_lifts && loaded.plan.has_sequence() && loaded.terminal == store.terminal.get()
            })
    };
    let lacks_full = move || {
        let job = store.job.read();
        let is_aimed = |plan: &Arc<JobPlan>| plan.ship.aims_at_ship() && plan.inputs.has_search_of(&job.inputs());
        job.plan.as_ref().is_some_and(is_aimed) && current_full.read().is_none() && !store.solving.get()
    };
    store.whenever(
        move || {
            (is_due() && lacks_full())
                .then(|| (Same(store.yard.get()), store.settings.get(), store.ship_plan.get().map(Same)))
        },
        move |(.., own)| study.seek_full(store.job.read_untracked().inputs(), own.and_then(|own| own.swaps.clone())),
    );
    store.whenever(
        move || study.loading.current.get().filter(|_| is_due()).zip(Some(study.changes.get())),
        move |(loaded, changes)| study.vary(loaded, changes),
    );
    store.whenever(
        move || current_full.get().filter(|_| is_due()).map(|full| (Same(full), store.terminal.get())),
        move |(Same(full), terminal)| study.trade(full, terminal, found),
    );
    store.whenever(
        move || offers.get().filter(|offers| offers.is_final && is_due()).zip(Some(study.changes.get())),
        move |(offers, changes)| study.weigh_loss(offers, changes),
    );
    store.whenever(
        move || {
            let is_due = store.screen.get() == Screen::Ship && !store.is_under_way.get() && study.ladder.has_ended();
            let ship = store.finished_ship_plan.get().filter(|ship| is_due && ship.fleet.is_some())?;
            Some((Same(ship), store.terminal.get()))
        },
        move |(ship, terminal)| study.try_other_fleets(ship, terminal),
    );
}

/// Whether the job's plan could be a part of it.
fn is_full_for(full: &JobPlan, job: &Job) -> bool {
    !job.is_under_way()
        && full.is_for(&job.inputs())
        && job.plan.as_ref().is_none_or(|own| job.is_out_of_date() || own.ship.swapped() == full.ship.swapped())
}

impl ShipStudy {
    /// Whether the plan, or the estimate for it, is not yet that of the job as it stands.
    pub fn is_pending(self) -> bool {
        self.store.finished_ship_plan.read().is_none() || self.loading.current.read().is_none()
    }

    /// Lends the chart to `read`, once there is one.
    pub fn with_trade_chart<T>(self, read: impl FnOnce(&TradeChart) -> T) -> Option<T> {
        let (offers, loaded) = self.offers.get().zip(self.loading.last.get())?;
        Some(read(&TradeChart {
            tradeoff: &offers.tradeoff,
            is_cut_short: offers.full.is_cut_short(),
            shown: ShownPlan::of(&loaded.plan, loaded.loadings.with.end),
            prices: self.store.figures.read().prices(),
        }))
    }

    /// Takes the plan at one of the trade-off's points, or else the full plan.
    pub fn take(self, point: Option<usize>) {
        let is_current = |full: &Arc<JobPlan>| is_full_for(full, &self.store.job.read_untracked());
        let Some(full) = self.full.get_untracked().filter(is_current) else { return };
        match self.offers.get_untracked().zip(point).filter(|(offers, point)| *point < offers.tradeoff.points.len()) {
            Some((offers, point)) => self.store.choose_part(full, offers.tradeoff.bays_at(point, &offers.full.bays())),
            None => self.store.choose_whole(&full),
        }
    }

    /// Once they are ready for the job's plan.
    pub fn other_fleets(self) -> Option<Vec<FleetTrial>> {
        let (found, own) = self.other_fleets.get().zip(self.store.finished_ship_plan.get())?;
        (found.ship == Same(own) && found.terminal == self.store.terminal.get()).then_some(found.trials)
    }

    pub fn has_full(self) -> bool {
        self.full.get().is_some_and(|full| is_full_for(&full, &self.store.job.read()))
    }

    /// What a changed list costs the plan that has only the moves that pay.
    pub fn loss_words(self) -> Option<String> {
        let (spread, offers, changes) = self.loss.get()?;
        (Some(offers) == self.offers.get() && changes == self.changes.get()).then(|| loss_words(&spread, changes))
    }

    fn or_fault<T>(self, outcome: Result<T, impl Into<SolveError>>) -> Option<T> {
        outcome.map_err(|fault| self.fault.set(Some(fault.into()))).ok()
    }

    /// For a job that was opened or brought back with only the moves that pay.
    async fn seek_full(self, inputs: PlanInputs, known_swaps: Option<Arc<Swaps>>) {
        let (cache, yard) = (self.store.cache(), inputs.yard.with_swaps(known_swaps.as_deref()));
        let goal = ShipGoal { swap_within_kg: None, ..inputs.goal() };
        let outcome = planner::solve_ship(&Solvers, &yard, &inputs.settings, goal, &cache, &mut |_| ()).await;
        if let Some(outcome) = self.or_fault(outcome) {
            self.full.set(Some(Arc::new(JobPlan::found(outcome.with_swaps(known_swaps).ship, inputs))));
        }
    }

    async fn try_other_fleets(self, ship: Same<ShipPlan>, terminal: Terminal) {
        pause(Duration::from_millis(20)).await;
        let (inputs, cache) = ((self.store.settings.get_untracked(), terminal), self.store.cache());
        let trials = self.or_fault(planner::try_other_fleets(&SideSolver, &ship, inputs, &cache).await);
        self.other_fleets.set(Some(FleetTrials { ship, terminal, trials: trials.unwrap_or_default() }));
    }

    async fn weigh_loss(self, offers: Same<PartOffers>, changes: ListChanges) {
        pause(Duration::ZERO).await;
        let (whole, yard) = (offers.full.bays(), YardToLoad::of(offers.full.blocks()));
        let enough = offers.tradeoff.bays_at(offers.tradeoff.enough, &whole);
        let yards = [&enough, &whole].map(|bays| yard.after(|block, bay| &bays[block][bay].moves));
        let task = ChangesTask { yards, terminal: offers.terminal, changes, limit: LONGEST_RUNS / 5 };
        let spread = self.or_fault(Solvers.last_report(task).await).flatten();
        self.loss.set(spread.map(|spread| (spread, offers, changes)));
    }

    async fn vary(self, loaded: Same<Loaded>, changes: ListChanges) {
        pause(Duration::ZERO).await;
        let (yards, terminal) = (loaded.plan.before_and_after(), loaded.terminal);
        let spread = Solvers.last_report(ChangesTask { yards, terminal, changes, limit: LONGEST_RUNS }).await;
        self.spread.set(self.or_fault(spread).flatten().map(|spread| (spread, loaded, changes)));
    }

    /// Each offer is a part of `full`, so it fits the window if that does.
    async fn trade(self, full: Arc<ShipPlan>, terminal: Terminal, found: RwSignal<Option<Same<PartOffers>>>) {
        self.fault.set(None);
        pause(Duration::from_millis(20)).await;
        let Settings { seed, time_limit, .. } = self.store.settings.get_untracked();
        let blocks: Vec<&Block> = full.blocks().collect();
        let mut reports =
            Solvers.run(TradeoffTask::new(&blocks, &full.bays(), terminal, seed, time_limit).with_curve());
        let offer = |tradeoff, is_final| {
            found.set(Some(Same(Arc::new(PartOffers { full: full.clone(), terminal, tradeoff, is_final }))));
        };
        let mut last = None;
        while let Some(news) = reports.next().await {
            if let Some(tradeoff) = self.or_fault(news).flatten() {
                offer(last.insert(tradeoff).clone(), false);
            }
        }
        last.into_iter().for_each(|tradeoff| offer(tradeoff, true));
    }
}
