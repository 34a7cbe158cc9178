//! Starts and stops the search for the job's plan. There is at most one, and one that was cancelled is never heard from again.

use std::sync::Arc;
use std::time::Duration;

use futures::future::abortable;
use leptos::prelude::*;

use super::{Screen, Store};
use crate::files::job::{JobPlan, Origin, PlanInputs};
use crate::model::plan::{Aim, BayPlan, Plan};
use crate::model::ship::ShipPlan;
use crate::present::refusals::BrokenPlan;
use crate::runtime::Deadline;
use crate::solve::planner::{self, Confirmation, Progress, ShipGoal, SolveError, Stage, without_claims};
use crate::web::pause::pause;
use crate::web::workers::Solvers;

#[derive(Clone, Debug, PartialEq)]
pub enum SolveState {
    /// No search has run for the plan on show.
    Idle,
    Running(RunningSearch),
    Finished(Duration),
    /// The plan came from a file or a link.
    Opened(Confirmation),
    Stopped,
    Failed(SolveError),
}

#[derive(Clone, Debug, PartialEq)]
pub struct RunningSearch {
    pub stage: Stage,
    /// For each bay, whether its search is over.
    pub finished: Vec<bool>,
    pub elapsed: Duration,
}

impl SolveState {
    /// Anything unusual in how the search ended.
    pub fn caveat(&self) -> &'static str {
        match self {
            Self::Opened(Confirmation::Unfinished) => {
                "The quick check on opening did not repeat all of the file's proofs. Solve takes them further."
            }
            Self::Opened(Confirmation::Refuted) => {
                "The file claims more than could be proven here, and only what was proven is shown."
            }
            Self::Stopped => "Stopped: this is the best plan so far.",
            Self::Failed(_) => "This is the best plan before the search failed.",
            _ => "",
        }
    }
}

impl RunningSearch {
    pub fn line(&self, time_limit: Duration) -> String {
        if matches!(self.stage, Stage::Proofs | Stage::Part | Stage::Rest) {
            return format!("{}…", self.stage.label());
        }
        let (elapsed, limit) = (self.elapsed.as_secs_f64(), time_limit.as_secs_f64());
        let (done, bays) = (self.finished.iter().filter(|&&finished| finished).count(), self.finished.len());
        format!("{}, {elapsed:.0} of {limit} s: {done} of {bays} bays searched.", self.stage.label())
    }
}

impl Store {
    /// Solves the job as it stands, in place of any search under way. Once work has begun, only the rest is planned.
    pub fn solve(self) {
        if self.job.read_untracked().is_under_way() { self.plan_again() } else { self.solve_with(Aim::Sorted) }
    }

    /// For a window that is too short. The plan counts as chosen, so nothing replaces it unasked.
    pub fn solve_for_the_ship(self) {
        self.solve_with(Aim::Ship);
    }

    fn solve_with(self, aim: Aim) {
        self.stop();
        let inputs = self.inputs();
        // One of the paper's methods is chosen to see what it finds, so its result stands.
        let is_auto = (inputs.settings.bay_solver, inputs.settings.crane_solver) == Default::default();
        let earlier = self.job.read_untracked().plan.clone();
        self.start_search(Stage::Bays, async move {
            let best_of = |ship: ShipPlan, may_keep_earlier: bool| {
                let found = JobPlan::found(ship, inputs.clone());
                if found.ship.aims_at_ship() {
                    return JobPlan { origin: Origin::Chosen, ..found };
                }
                earlier.iter().filter(|_| may_keep_earlier).fold(found, |found, earlier| found.with_best_of(earlier))
            };
            let mut on_progress = |Progress { plan, stage, finished, elapsed }| {
                if let Some(ship) = plan {
                    self.best_so_far.set(Some(Arc::new(best_of(ship, true))));
                }
                self.solve_state.set(SolveState::Running(RunningSearch { stage, finished, elapsed }));
            };
            // Opening a large yard is enough for one turn of the page.
            if inputs.yard.blocks.len() > 1 {
                pause(Duration::ZERO).await;
            }
            let (timer, cache) = (Deadline::after(inputs.settings.time_limit), self.cache());
            let PlanInputs { yard, settings, .. } = &inputs;
            let goal = ShipGoal { aim, ..inputs.goal() };
            let outcome = planner::solve_ship(&Solvers, yard, settings, goal, &cache, &mut on_progress).await?;
            self.settle(best_of(outcome.ship, is_auto));
            Ok(SolveState::Finished(timer.elapsed()))
        });
    }

    /// Shows the plan with none of its claims, and then with those that can be proven here.
    pub(super) fn prove_again(self, plan: &JobPlan) {
        let claimed = plan.with_claims().clone();
        let unproven =
            JobPlan { ship: Arc::new(without_claims(&claimed)), claimed: Some(claimed.clone()), ..plan.clone() };
        self.set_job.write().plan = Some(Arc::new(unproven));
        self.start_search(Stage::Proofs, async move {
            let (ship, confirmation) = planner::with_proven_claims(&Solvers, &claimed, &self.cache()).await?;
            // It may have been ticked meanwhile.
            if let Some(plan) = self.set_job.write().plan.as_mut().map(Arc::make_mut) {
                (plan.ship, plan.claimed) = (Arc::new(ship), None);
            }
            Ok(SolveState::Opened(confirmation))
        });
    }

    /// Makes the job's plan the part of `full` that has these moves in each block's bays. `full` must be up to date.
    pub fn choose_part(self, full: Arc<JobPlan>, bays: Vec<Vec<BayPlan>>) {
        self.stop();
        let inputs = self.inputs();
        self.start_search(Stage::Part, async move {
            let ship = Arc::new(planner::schedule_part(&Solvers, &full.ship, bays, &inputs.settings).await?);
            self.settle(JobPlan {
                blocks: full.blocks.clone(),
                ..JobPlan::of_every_block(ship, inputs, Origin::Chosen)
            });
            Ok(SolveState::Idle)
        });
    }

    pub fn choose_whole(self, plan: &JobPlan) {
        self.stop();
        self.solve_state.set(SolveState::Idle);
        self.settle(JobPlan { origin: Origin::Chosen, issue: None, report: Arc::default(), ..plan.clone() });
    }

    /// Makes this the job's plan, and allows what it was allowed. It must be for the job as it otherwise stands.
    pub fn choose_remedies(self, ship: Arc<ShipPlan>) {
        self.stop();
        self.set_job.update(|job| job.allow_remedies_of(&ship));
        self.choose_whole(&JobPlan::found(ship, self.inputs()));
    }

    /// Takes the number of cranes from a plan for the open block. A yard's blocks share it, so they are all solved again.
    pub fn choose_fleet(self, plan: Plan) {
        let cranes = plan.schedule.cranes.len();
        let ship = self.as_ship_plan(Arc::new(plan));
        if let Some(refusal) = BrokenPlan::of(&ship) {
            return self.warn(refusal);
        }
        self.change_settings(|settings| settings.cranes = Some(cranes));
        match untrack(|| self.has_several_blocks()) {
            true => self.solve(),
            false => self.choose_whole(&JobPlan::found(ship, self.inputs())),
        }
    }

    fn inputs(self) -> PlanInputs {
        self.job.read_untracked().inputs()
    }

    fn settle(self, plan: JobPlan) {
        self.best_so_far.set(None);
        let superseded = self.set_job.write().set_plan(plan);
        if superseded.is_some() {
            self.superseded.set(superseded);
        }
    }

    fn keep_best_so_far(self) {
        if let Some(best) = self.best_so_far.get_untracked() {
            self.settle(JobPlan::clone(&best));
        }
    }

    pub(super) fn start_search(
        self,
        stage: Stage,
        search: impl Future<Output = Result<SolveState, SolveError>> + 'static,
    ) {
        let inputs = self.inputs();
        let finished = vec![false; inputs.yard.blocks_to_plan().map(|(_, block)| block.bays.len()).sum()];
        self.solve_state.set(SolveState::Running(RunningSearch { stage, finished, elapsed: Duration::ZERO }));
        let (search, handle) = abortable(async move {
            let ending = search.await.unwrap_or_else(SolveState::Failed);
            self.search.set_value(None);
            self.keep_best_so_far();
            self.solve_state.set(ending);
        });
        self.search.set_value(Some((handle, inputs)));
        wasm_bindgen_futures::spawn_local(async move { _ = search.await });
    }

    /// Ends the search and keeps its best plan.
    pub fn stop(self) {
        if self.cancel_search() {
            self.keep_best_so_far();
            self.solve_state.update(|state| {
                *state = match state {
                    SolveState::Running(RunningSearch { stage: Stage::Proofs, .. }) => {
                        SolveState::Opened(Confirmation::Unfinished)
                    }
                    SolveState::Running(RunningSearch { stage: Stage::Part | Stage::Rest, .. }) => SolveState::Idle,
                    _ => SolveState::Stopped,
                }
            });
        }
    }

    /// Says whether there was one.
    pub(super) fn cancel_search(self) -> bool {
        let search = self.search.write_value().take();
        search.map(|(handle, _)| handle.abort()).is_some()
    }

    /// New inputs end a search, whose result would be out of date on arrival. The Ship screen then starts the next.
    pub(super) fn follow_the_inputs(self) {
        let on_ship = Memo::new(move |_| self.screen.get() == Screen::Ship);
        let swapping = Memo::new(move |_| self.swapping.get().allowed_kg().map(|kg| (kg, self.terminal.get())));
        let follow = move || {
            let inputs = self.inputs();
            if self.search.read_value().as_ref().is_some_and(|(_, begun)| !begun.has_search_of(&inputs)) {
                self.stop();
            }
            if on_ship.get_untracked() && !self.solving.get_untracked() && self.job.read_untracked().wants_solving() {
                self.solve();
            }
        };
        Effect::watch(
            move || (self.yard.track(), self.settings.track(), swapping.track(), self.fleet.track(), on_ship.track()),
            move |_, _, _| follow(),
            false,
        );
    }
}
