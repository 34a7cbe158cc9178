//! Runs the experiments one after another, and keeps their results while other screens are shown.

use std::sync::Arc;

use futures::future::{AbortHandle, abortable};
use leptos::prelude::*;

use super::tuning::Tunable;
use crate::present::refusals::StudyError;
use crate::solve::method::BaySolver;
use crate::study::experiments::{self, CountSource, CraneCount, Experiment, Findings, PlanState, RunCount, Setup};
use crate::web::state::Store;
use crate::web::workers;

/// The latest run of an experiment.
#[derive(Clone)]
pub struct Sheet {
    setup: Setup,
    pub findings: Arc<Findings>,
    pub ending: Ending,
}

#[derive(Clone, PartialEq)]
pub enum Ending {
    /// Still running, or stopped.
    Unfinished,
    Finished,
    Failed(StudyError),
}

thread_local! {
    static SHEETS: [ArcRwSignal<Option<Sheet>>; Experiment::ALL.len()] = Default::default();
}

#[derive(Clone, Copy)]
pub struct Lab {
    pub setup: Memo<Setup>,
    pub crane_count: Memo<CraneCount>,
    /// The first is running, or waits for the number of cranes.
    pub queue: RwSignal<Vec<Experiment>>,
    pub progress: RwSignal<Option<RunCount>>,
    store: Store,
    runner: StoredValue<Option<AbortHandle>>,
}

impl Lab {
    /// Its runs end with the screen, so that they never hold up a solve.
    pub fn new(store: Store) -> Self {
        let crane_count = Memo::new(move |_| crane_count(store));
        let lab = Self {
            setup: Memo::new(move |_| setup(store, crane_count.get().cranes)),
            crane_count,
            queue: RwSignal::default(),
            progress: RwSignal::default(),
            store,
            runner: StoredValue::default(),
        };
        on_cleanup(move || lab.abort());
        Effect::new(move || {
            if !lab.awaits_cranes() && lab.runner.read_value().is_none() {
                lab.start_next();
            }
            let running = lab.queue.read().first().copied();
            if running.is_some_and(|experiment| lab.is_stale(experiment)) {
                lab.stop();
            }
        });
        lab
    }

    pub fn sheet(experiment: Experiment) -> ArcRwSignal<Option<Sheet>> {
        SHEETS.with(|sheets| sheets[experiment as usize].clone())
    }

    /// Whether the experiment's results were made for other inputs.
    pub fn is_stale(self, experiment: Experiment) -> bool {
        let current = experiment.essentials(&self.setup.read());
        Self::sheet(experiment).read().as_ref().is_some_and(|sheet| sheet.setup != current)
    }

    /// Whether the experiment has run to its end on the inputs as they stand.
    pub fn is_current(self, experiment: Experiment) -> bool {
        let is_finished = Self::sheet(experiment).read().as_ref().is_some_and(|sheet| sheet.ending == Ending::Finished);
        is_finished && !self.is_stale(experiment) && !self.awaits_cranes()
    }

    /// While it does, nothing in the queue starts.
    pub fn awaits_cranes(self) -> bool {
        self.crane_count.get().source == CountSource::Pending
    }

    /// Adds to the queue those that are not in it.
    pub fn run(self, experiments: &[Experiment]) {
        let mut queue = self.queue.get_untracked();
        let was_idle = queue.is_empty();
        queue.extend(experiments.iter().filter(|experiment| !self.queue.read_untracked().contains(experiment)));
        self.queue.set(queue);
        if was_idle {
            self.start_next();
        }
    }

    /// What the running experiment has found so far is kept.
    pub fn stop(self) {
        self.abort();
        self.queue.set(Vec::new());
    }

    fn abort(self) {
        if let Some(runner) = self.runner.try_update_value(Option::take).flatten() {
            runner.abort();
        }
    }

    fn start_next(self) {
        self.runner.set_value(None);
        let Some(experiment) = self.queue.read_untracked().first().copied() else { return };
        let (setup, sheet) = (experiment.essentials(&self.setup.read_untracked()), Self::sheet(experiment));
        let show = {
            let setup = setup.clone();
            move |findings, ending| {
                sheet.set(Some(Sheet { setup: setup.clone(), findings: Arc::new(findings), ending }))
            }
        };
        show(Findings::default(), Ending::Unfinished);
        self.progress.set(None);
        if untrack(|| self.awaits_cranes()) {
            return;
        }
        let (run, runner) = abortable(async move {
            let mut on_progress = |progress, findings: Option<Findings>| {
                self.progress.set(Some(progress));
                findings.into_iter().for_each(|findings| show(findings, Ending::Unfinished));
            };
            let (workers, cache) = (workers::Solvers, self.store.cache());
            match experiments::run(experiment, &workers, &setup, &cache, &mut on_progress).await {
                Ok(findings) => show(findings, Ending::Finished),
                Err(fault) => show(Findings::default(), Ending::Failed(fault)),
            }
            self.queue.write().retain(|&queued| queued != experiment);
            self.start_next();
        });
        self.runner.set_value(Some(runner));
        wasm_bindgen_futures::spawn_local(async move { _ = run.await });
    }
}

fn crane_count(store: Store) -> CraneCount {
    let finished = store.finished_plan.get();
    let unfinished = if store.solving.get() { PlanState::Solving } else { PlanState::Missing };
    let plan = finished.as_deref().map_or(unfinished, PlanState::Finished);
    CraneCount::of(&store.block.read(), &store.settings.read(), store.fleet.read().is_shared, plan)
}

fn setup(store: Store, cranes: usize) -> Setup {
    let settings = store.settings.get();
    let mut setup = Setup { cranes, ..Setup::new(store.block.get(), settings.seed, settings.time_limit) };
    setup.methods = setup.methods.map(|method| method.tuned(store));
    if let BaySolver::Iabc(parameters) = BaySolver::Iabc(setup.iabc).tuned(store) {
        setup.iabc = parameters;
    }
    setup
}
