//! Replaces the job, always as a whole, and picks the block of it that the Plan screen shows.

use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;

use super::{Screen, SolveState, Store};
use crate::files::OpenedYard;
use crate::files::job::{FleetChoice, Job};
use crate::model::ship::generate_stowed_yard;
use crate::model::yard::{Block, Recipe, Rules};
use crate::present::refusals::BrokenPlan;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Replaced {
    Job,
    /// By another of the same job.
    OpenBlock,
}

impl Store {
    /// A new job, with what the user has entered by hand so far.
    pub fn job_for(self, opened: impl Into<OpenedYard>) -> Job {
        Job::new(opened.into(), self.job.read_untracked().entered.clone())
    }

    /// Opens a job that is new to this browser, and says whether it did. Its plan is checked and proven again.
    ///
    /// One whose plan breaks a rule is refused with a message, and the job that is open stays.
    pub fn open(self, mut job: Job) -> bool {
        let claimed = job.plan.take();
        if let Some(refusal) = claimed.as_ref().and_then(|plan| BrokenPlan::of(&plan.ship)) {
            self.warn(refusal);
            return false;
        }
        self.replace_job(job);
        match claimed {
            Some(claimed) => self.prove_again(&claimed),
            None => self.solve(),
        }
        true
    }

    /// Opens it on the screen that suits it.
    pub fn open_and_show(self, job: Job) -> bool {
        let screen = if job.yard.blocks.len() > 1 { Screen::Ship } else { Screen::Plan };
        let is_open = self.open(job);
        if is_open {
            self.screen.set(screen);
        }
        is_open
    }

    /// Brings back a job that this browser kept, with its plan as it was.
    pub fn restore(self, job: Job) {
        let (wants_solving, unproven) = (job.wants_solving(), job.plan.clone().filter(|plan| plan.claimed.is_some()));
        self.replace_job(job);
        if let Some(plan) = unproven {
            self.prove_again(&plan);
        } else if wants_solving {
            self.solve();
        }
    }

    pub(super) fn replace_job(self, job: Job) {
        self.tell(Replaced::Job);
        self.cancel_search();
        self.best_so_far.set(None);
        self.solve_state.set(SolveState::Idle);
        self.notice.set(None);
        self.remarks.set(Arc::default());
        let fullest = job.yard.fullest();
        self.set_job.set(job);
        self.look_at(fullest);
    }

    /// Shows another of the job's blocks on the Plan screen.
    pub fn show_block(self, index: usize) {
        if index != self.open_block.get_untracked() && index < self.job.read_untracked().yard.blocks.len() {
            self.tell(Replaced::OpenBlock);
            self.look_at(index);
        }
    }

    fn look_at(self, index: usize) {
        self.set_open_block.set(index);
        self.clock.rewind();
        self.chosen_bay.set(first_bay(&self.block.get_untracked()));
        self.chosen_crane.set(Some(0));
    }

    /// Calls `listener` whenever the open block is about to be replaced, alone or with its job.
    pub fn on_replace(self, listener: impl Fn(Replaced) + 'static) {
        self.before_replace.update_value(|listeners| listeners.push(Rc::new(listener)));
    }

    pub fn on_new_job(self, listener: impl Fn() + 'static) {
        self.on_replace(move |replaced| {
            if replaced == Replaced::Job {
                listener();
            }
        });
    }

    fn tell(self, replaced: Replaced) {
        self.before_replace.get_value().iter().for_each(|listener| listener(replaced));
        self.replaced.notify();
    }

    pub fn open_example_yard(self) {
        let shape = Recipe { bays: 15, stacks: 6, max_tiers: 5, fill: 0.73, target_share: 0.16, ..Recipe::default() };
        let yard = generate_stowed_yard(&Recipe { rules: Rules::CLASSIC, ..shape }, 12);
        let mut job = self.job_for(yard.expect("the example is within the limits"));
        (job.settings.cranes, job.settings.window) = (None, None);
        job.fleet = FleetChoice::default();
        self.open_and_show(job);
    }
}

pub(super) fn first_bay(block: &Block) -> u32 {
    block.bays.first().map_or(1, |bay| bay.number)
}
