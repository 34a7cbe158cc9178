//! What the user asks of the planner.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::model::yard::{Time, limits};
use crate::solve::method::{BaySolver, CraneSolver, InvalidMethod, Method};

/// How a block is to be planned.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    /// `None` means the fewest that finish in the window, or 2 if there is no window.
    pub cranes: Option<usize>,
    /// The time available before loading. Work that does not fit is cut short.
    pub window: Option<Time>,
    /// For both stages together.
    pub time_limit: Duration,
    /// The same seed gives the same search.
    pub seed: u64,
    /// The method for the moves in each bay.
    pub bay_solver: BaySolver,
    /// The method for the cranes' schedule.
    pub crane_solver: CraneSolver,
}

/// A setting that is out of range.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum InvalidSettings {
    Cranes(usize),
    Window(Time),
    TimeLimit,
    Method(#[from] InvalidMethod),
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            cranes: None,
            window: None,
            time_limit: Duration::from_secs(10),
            seed: 0,
            bay_solver: BaySolver::default(),
            crane_solver: CraneSolver::default(),
        }
    }
}

impl Settings {
    /// The number of cranes, unless the window is to decide it.
    pub fn fixed_cranes(&self) -> Option<usize> {
        self.cranes.or(self.window.is_none().then_some(2))
    }

    /// Names the first setting that is out of range.
    pub fn validate(&self) -> Result<(), InvalidSettings> {
        if let Some(cranes) = self.cranes.filter(|cranes| !(1..=limits::CRANES).contains(cranes)) {
            return Err(InvalidSettings::Cranes(cranes));
        }
        if let Some(window) = self.window.filter(|&window| !limits::allows_window(window)) {
            return Err(InvalidSettings::Window(window));
        }
        if self.time_limit.as_secs_f64() > limits::TIME.secs() {
            return Err(InvalidSettings::TimeLimit);
        }
        self.bay_solver.validate()?;
        Ok(self.crane_solver.validate()?)
    }
}
