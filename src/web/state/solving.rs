//! Starts and stops the search. There is at most one, and a search that was cancelled is never heard from again.

use std::sync::Arc;
use std::time::Duration;

use futures::future::abortable;
use leptos::prelude::*;

use super::{Inputs, Store};
use crate::model::plan::Plan;
use crate::runtime::Deadline;
use crate::solve::planner::{self, Progress, Stage};
use crate::solve::ranking::PlanRank;
use crate::web::workers;

#[derive(Clone, Debug, PartialEq)]
pub enum SolveState {
    /// No search has run for the plan on show.
    Idle,
    Running(RunningSearch),
    Finished(Duration),
    /// The plan came from a file. Whether all that the file claims was proven again.
    Opened {
        is_confirmed: bool,
    },
    Stopped,
    Failed(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct RunningSearch {
    pub stage: Stage,
    /// For each bay of the block, whether its search is over.
    pub finished: Vec<bool>,
    pub elapsed: Duration,
}

impl Store {
    /// Solves the open block with the settings as they stand, in place of any search under way.
    pub fn solve(self) {
        self.start_search(Stage::Bays, |inputs| self.search_for(inputs));
    }

    /// Gives the plan on show those claims of its file that can be proven here.
    pub(super) fn prove_again(self, claimed: Plan) {
        self.start_search(Stage::Proofs, |inputs| async move {
            let outcome = planner::with_proven_claims(&workers::Solvers, &claimed, &self.cache()).await;
            self.search.set_value(None);
            match outcome {
                Ok(plan) => {
                    self.solve_state.set(SolveState::Opened { is_confirmed: plan == claimed });
                    self.result.set(Some((Arc::new(plan), inputs)));
                }
                Err(fault) => self.solve_state.set(SolveState::Failed(fault.to_string())),
            }
        });
    }

    fn start_search<F: Future<Output = ()> + 'static>(self, stage: Stage, search: impl FnOnce(Inputs) -> F) {
        self.cancel_search();
        let inputs = self.inputs();
        let finished = vec![false; inputs.block.bays.len()];
        self.solve_state.set(SolveState::Running(RunningSearch { stage, finished, elapsed: Duration::ZERO }));
        let (search, handle) = abortable(search(inputs.clone()));
        self.search.set_value(Some((handle, inputs)));
        wasm_bindgen_futures::spawn_local(async move { _ = search.await });
    }

    /// Ends the search and keeps its best plan.
    pub fn stop(self) {
        if self.cancel_search() {
            self.solve_state.set(SolveState::Stopped);
        }
    }

    /// Says whether there was one.
    pub(super) fn cancel_search(self) -> bool {
        let search = self.search.write_value().take();
        search.map(|(handle, _)| handle.abort()).is_some()
    }

    /// Its result would be stale on arrival.
    pub(super) fn stop_when_inputs_change(self) {
        Effect::new(move || {
            let (block, settings) = (self.block.get(), self.settings.get());
            if self.search.read_value().as_ref().is_some_and(|(_, inputs)| !inputs.are(&block, &settings)) {
                self.stop();
            }
        });
    }

    async fn search_for(self, inputs: Inputs) {
        let timer = Deadline::after(inputs.settings.time_limit);
        // Solving again must not cost the user a better plan that they already have.
        let to_beat = self.plan.get_untracked().filter(|_| !self.stale.get_untracked()).map(|plan| PlanRank::of(&plan));
        let mut on_progress = |Progress { plan, stage, finished, elapsed }| {
            if to_beat.is_none_or(|old| PlanRank::of(&plan) < old) {
                self.result.set(Some((plan, inputs.clone())));
            }
            self.solve_state.set(SolveState::Running(RunningSearch { stage, finished, elapsed }));
        };
        let (workers, cache) = (workers::Solvers, self.cache());
        let outcome = planner::solve(&workers, &inputs.block, &inputs.settings, &cache, &mut on_progress).await;
        self.search.set_value(None);
        match outcome {
            Ok(plan) => {
                // One of the paper's methods is chosen to see what it finds, so its result stands.
                let is_auto = (inputs.settings.bay_solver, inputs.settings.crane_solver) == Default::default();
                if !is_auto || to_beat.is_none_or(|old| PlanRank::of(&plan) <= old) {
                    self.result.set(Some((Arc::new(plan), inputs)));
                }
                self.solve_state.set(SolveState::Finished(timer.elapsed()));
            }
            Err(fault) => self.solve_state.set(SolveState::Failed(fault.to_string())),
        }
    }
}
