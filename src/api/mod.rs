//! The library's public face. It wraps the inner types so that they are free to change.

mod ship;

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use crate::files::{self, Figures, Form, Handover};
use crate::model::yard::{self, Time};
use crate::model::{self, plan};
use crate::solve::planner::Settings;

pub use ship::{Estimate, ShipPlan, Terminal, Yard, solve_ship, solve_ship_for};

/// Input that was refused, with its place, cause and remedy, or a search that failed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn new(cause: impl fmt::Display) -> Self {
        Self(cause.to_string())
    }
}

fn duration(time: Time) -> Duration {
    Duration::from_millis(time.millis().try_into().unwrap_or(0))
}

/// An export block: its bays, rules and timing.
#[derive(Clone, Debug, PartialEq)]
pub struct Block(yard::Block);

impl Block {
    /// Reads a block file.
    ///
    /// # Errors
    /// If the text is not a valid block file, or is past a limit.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        files::read_block_json(text).map(|opened| Self(opened.block)).map_err(Error::new)
    }

    /// A random block in the setting of Duan, Zheng and Gan (2023): 30 bays and 300 containers to load.
    pub fn generate(seed: u64) -> Self {
        Self(
            yard::generate(&yard::Recipe { seed, ..yard::Recipe::default() })
                .expect("the default recipe is within the limits"),
        )
    }

    /// The block file, with every default filled in.
    pub fn to_json(&self) -> String {
        files::block_json(&self.0)
    }
}

/// How to plan a block. The default is 2 cranes, 10 seconds and a thread for each core.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    settings: Settings,
    threads: Option<usize>,
}

impl Options {
    /// Fixes the number of cranes, from 1 to 16.
    pub fn cranes(mut self, cranes: usize) -> Self {
        self.settings.cranes = Some(cranes);
        self
    }

    /// Sets the time available before loading. Unless the cranes are fixed, the plan uses the fewest that finish in it.
    /// Work that does not fit is cut short: see [`Plan::is_sorted`].
    pub fn window(mut self, window: Duration) -> Self {
        self.settings.window = Some(Time::from_secs_f64(window.as_secs_f64()));
        self
    }

    /// Limits the search, for both stages together. It ends sooner once everything is proven.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.settings.time_limit = limit;
        self
    }

    /// Sets how many searches run side by side. The most is one for each core, which is also what 0 means.
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = Some(threads);
        self
    }

    /// Seeds the searches.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }
}

/// The moves in each bay and the cranes' schedule. [`Plan::to_json`] gives every detail.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    plan: Arc<plan::Plan>,
    /// This and the rest are as its file has them, so that they are written out again.
    swaps: Option<Arc<plan::Swaps>>,
    past: Option<Arc<plan::NightSoFar>>,
    figures: Option<Figures>,
    handover: Handover,
}

impl Plan {
    /// Reads a plan file without judging it: see [`Plan::violations`].
    ///
    /// # Errors
    /// If the text is not a plan file.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        let (model::ship::ShipPlan { mut plans, swaps, past, .. }, figures, handover) =
            files::read_judged_plan_json(text).map_err(Error::new)?;
        Ok(Self { plan: plans.remove(0), swaps, past, figures, handover })
    }

    /// The plan file.
    pub fn to_json(&self) -> String {
        files::plan_json_as(Form::Block, &self.as_ship(), self.figures.as_ref(), &self.handover)
    }

    /// Replays the plan and describes every rule that it breaks. A plan from [`solve`] breaks none.
    pub fn violations(&self) -> Vec<String> {
        self.as_ship().violations().iter().map(|broken| broken.words(false)).collect()
    }

    fn alone(plan: Arc<plan::Plan>, figures: Option<Figures>) -> Self {
        Self { plan, swaps: None, past: None, figures, handover: Handover::default() }
    }

    fn as_ship(&self) -> model::ship::ShipPlan {
        model::ship::ShipPlan {
            plans: vec![self.plan.clone()],
            swaps: self.swaps.clone(),
            fleet: None,
            past: self.past.clone(),
        }
    }

    /// When the last crane finishes.
    pub fn makespan(&self) -> Duration {
        duration(self.plan.schedule.makespan)
    }

    /// How many cranes the plan has.
    pub fn cranes(&self) -> usize {
        self.plan.schedule.cranes.len()
    }

    /// How many container moves it makes, in all bays.
    pub fn moves(&self) -> usize {
        self.plan.move_count()
    }

    /// How many of those moves put another ship's container on a truck. The block's `rules.send_away` allows them.
    pub fn sent_away(&self) -> usize {
        self.plan.sent_away()
    }

    /// Whether every bay ends sorted, or has all its given work done.
    pub fn is_sorted(&self) -> bool {
        self.plan.bays.iter().all(|bay| bay.status.is_sorted() || bay.status == plan::BayStatus::Given)
    }

    /// Whether every bay's work, and the schedule for that work, are proven least.
    /// For a plan from [`Plan::from_json`] this is only what its file claims.
    pub fn is_optimal(&self) -> bool {
        self.plan.is_optimal()
    }
}

/// Plans a block. The plan has passed the checker.
///
/// # Errors
/// If an option is out of range, or the cranes cannot work the block as it is set up.
pub fn solve(block: &Block, options: &Options) -> Result<Plan, Error> {
    Ok(Plan::alone(ship::solve_with_aim(&block.clone().into(), options, None)?.plans.remove(0), None))
}
