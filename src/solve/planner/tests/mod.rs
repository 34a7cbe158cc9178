//! Whole solves. They end by proof or by count, under a time limit that no machine reaches.

mod fleets;
mod queue;
mod stages;

use std::any::Any;
use std::cell::Cell;
use std::time::Duration;

use futures::executor::block_on;
use futures::{StreamExt, stream};

use super::{BayCache, BayTask, CraneTask, Outcome, PortfolioTask, Progress, Settings, SolveError, solve};
use crate::model::check::check;
use crate::model::ship::Yard;
use crate::model::yard::{Block, Recipe, generate};
use crate::runtime::{Reports, Runs, Task, Threads, WorkerFailure, Workers};

/// Threads that count the bays sent to them, and can fail in stage 2.
struct Watched {
    threads: Threads,
    bays_sent: Cell<usize>,
    portfolio_parts_sent: Cell<usize>,
    fails_cranes: bool,
}

impl Watched {
    fn new(count: usize) -> Self {
        Self {
            threads: Threads::exactly(count).unwrap(),
            bays_sent: Cell::new(0),
            portfolio_parts_sent: Cell::new(0),
            fails_cranes: false,
        }
    }

    /// Every plan on the way is checked.
    fn solve(
        &self,
        block: &Block,
        settings: &Settings,
        cache: &BayCache,
    ) -> (Result<Outcome, SolveError>, Vec<Progress>) {
        let (mut seen, yard) = (Vec::<Progress>::new(), Yard::of_block(block.clone().into()));
        let outcome = block_on(solve(self, &yard, settings, None, cache, &mut |progress| seen.push(progress)));
        let outcome = outcome.map(|mut outcomes| outcomes.remove(0));
        let shown = seen.iter().filter_map(|progress| progress.plan.as_ref()).flat_map(|ship| &ship.plans);
        for plan in shown.chain(outcome.iter().map(|outcome| &outcome.plan)) {
            assert_eq!(check(plan), []);
        }
        (outcome, seen)
    }
}

impl Workers for Watched {
    fn count(&self) -> usize {
        self.threads.count()
    }
}

impl<T: Task> Runs<T> for Watched {
    fn run(&self, task: T) -> Reports<T::Report> {
        let kind: &dyn Any = &task;
        if let Some(task) = kind.downcast_ref::<BayTask>() {
            self.bays_sent.update(|sent| sent + task.bays.len());
        }
        if kind.is::<PortfolioTask>() {
            self.bays_sent.update(|sent| sent + 1);
            self.portfolio_parts_sent.update(|sent| sent + 1);
        }
        if self.fails_cranes && kind.is::<CraneTask>() {
            return stream::iter([Err(WorkerFailure::Reported("it was killed.".into()))]).boxed_local();
        }
        self.threads.run(task)
    }
}

fn unhurried() -> Settings {
    Settings { time_limit: Duration::from_secs(100_000), ..Settings::default() }
}

fn solved(block: &Block, settings: &Settings) -> Outcome {
    Watched::new(2).solve(block, settings, &BayCache::default()).0.unwrap()
}

fn small_block(seed: u64) -> Block {
    generate(&Recipe { seed, bays: 7, stacks: 6, ..Recipe::default() }).unwrap()
}
