//! Follows each finished plan with a comparison of the fleets and the curve of returns. It gives way to any solve.

use std::sync::Arc;
use std::time::Duration;

use futures::future::abortable;
use leptos::prelude::*;

use crate::model::plan::{Aim, BayPlan, Plan};
use crate::present::advice::{FleetChart, OtherFleets, Recommendation, ReturnsChart};
use crate::solve::planner::{self, BayCache, Finish, Fleet, Settings, SolveError};
use crate::solve::window::{ReturnPoint, returns_curve};
use crate::web::state::{Screen, Store};
use crate::web::workers;

/// A plan that was cut short needs its bays' work in full. That is in the cache, unless the plan came from a file.
const LONGEST_FOR_BAYS: Duration = Duration::from_secs(2);

#[derive(Clone)]
pub struct FleetFindings {
    /// The plan that they are about.
    plan: Arc<Plan>,
    settings: Settings,
    whole: Vec<BayPlan>,
    pub fleets: Vec<Fleet>,
    curve: Vec<ReturnPoint>,
}

#[derive(Clone, Copy)]
pub struct FleetStudy {
    /// The last finished plan for the open block. It stays while the next is sought, so that the page does not jump.
    pub plan: RwSignal<Option<Arc<Plan>>>,
    /// For `plan`; `None` until they are ready.
    pub findings: RwSignal<Option<Arc<FleetFindings>>>,
    pub fault: RwSignal<Option<String>>,
    /// What is wanted on paper, if anything is. It is long, so it is built only then.
    pub printing: RwSignal<Option<Paper>>,
}

/// A block's report is printed whole, unless only the new sheets are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paper {
    Everything,
    DirectorsPage,
    DriversSheets,
    /// Only those that planning again has changed.
    NewSheets,
}

pub fn use_study() -> FleetStudy {
    expect_context()
}

/// Call it once, above every component of this module.
pub fn start(store: Store) {
    let study = FleetStudy {
        plan: RwSignal::default(),
        findings: RwSignal::default(),
        fault: RwSignal::default(),
        printing: RwSignal::default(),
    };
    provide_context(study);
    super::estimate::start(store);
    super::lane::start(store);
    store.on_replace(move |_| {
        study.plan.set(None);
        study.findings.set(None);
    });
    let in_view = Memo::new(move |_| store.screen.get() == Screen::Plan);
    Effect::new(move || {
        let Some(plan) = store.finished_plan.get().filter(|_| in_view.get()) else { return };
        // Other fleets are tried for the whole yard, on the Ship screen, and only until work begins.
        if plan.shares_fleet || store.is_under_way.get() {
            study.plan.set(None);
            return study.findings.set(None);
        }
        let settings = store.settings.get_untracked();
        let kept = study.findings.get_untracked().and_then(|findings| findings.carried_over(&plan, &settings));
        study.plan.set(Some(plan.clone()));
        study.fault.set(None);
        study.findings.set(kept.map(Arc::new));
        if study.findings.read_untracked().is_some() {
            return;
        }
        let (search, handle) = abortable(async move {
            match FleetFindings::seek(plan, settings, store.cache()).await {
                Ok(findings) => study.findings.set(Some(Arc::new(findings))),
                Err(fault) => study.fault.set(Some(fault.to_string())),
            }
        });
        on_cleanup(move || handle.abort());
        wasm_bindgen_futures::spawn_local(async move { _ = search.await });
    });
}

impl FleetStudy {
    pub fn recommendation(self) -> Option<Recommendation> {
        let fleets = self.findings.get().map(|findings| OtherFleets::of_comparison(&findings.fleets));
        Some(Recommendation::new(&*self.plan.get()?, &fleets.unwrap_or_default()))
    }
}

impl FleetFindings {
    async fn seek(plan: Arc<Plan>, settings: Settings, cache: BayCache) -> Result<Self, SolveError> {
        let workers = workers::Solvers;
        let whole = if plan.is_cut_short() {
            let settings = Settings { time_limit: settings.time_limit.min(LONGEST_FOR_BAYS), ..settings };
            planner::solve_bays(&workers, &[&plan.block], &settings, &cache, &mut |_| ()).await?.remove(0)
        } else {
            plan.bays.clone()
        };
        let curve = returns_curve(&workers, &plan, &whole).await?;
        let fleets = planner::compare_fleets(&workers, &plan, &whole, &settings).await?;
        Ok(Self { plan, settings, whole, fleets, curve })
    }

    /// These findings, if they hold for `plan` too: it is the same plan again, or one that they offered.
    fn carried_over(&self, plan: &Arc<Plan>, settings: &Settings) -> Option<Self> {
        let offered = || {
            self.fleets.iter().any(|fleet| fleet.schedule() == Some(&plan.schedule))
                && (plan.window, &plan.bays, &plan.block) == (self.plan.window, &self.whole, &self.plan.block)
                && settings.crane_solver == self.settings.crane_solver
        };
        (Arc::ptr_eq(plan, &self.plan) || offered()).then(|| Self { plan: plan.clone(), ..self.clone() })
    }

    /// All the work, done by this many cranes. It has yet to be checked.
    pub fn plan_for(&self, cranes: usize) -> Option<Plan> {
        let schedule = self.fleets.iter().find(|fleet| fleet.cranes == cranes)?.schedule()?.clone();
        Some(Plan {
            block: self.plan.block.clone(),
            bays: self.whole.clone(),
            schedule,
            window: self.plan.window,
            aim: if self.plan.is_cut_short() { Aim::Sorted } else { self.plan.aim },
            cut_by_window: false,
            shares_fleet: false,
        })
    }

    pub fn fleet_chart(&self) -> FleetChart<'_> {
        let chosen = (!self.plan.is_cut_short()).then_some(self.plan.schedule.cranes.len());
        FleetChart { fleets: &self.fleets, window: self.plan.window, chosen }
    }

    pub fn returns_chart(&self) -> ReturnsChart<'_> {
        ReturnsChart { plan: &self.plan, curve: &self.curve }
    }

    /// Why the smallest fleet that the chart crosses out cannot be used.
    pub fn obstacle(&self) -> Option<String> {
        self.fleets.iter().take(planner::CHARTED_FLEETS).find_map(|fleet| match &fleet.finish {
            Finish::Impossible(why) => Some(format!("× {why}")),
            _ => None,
        })
    }
}
