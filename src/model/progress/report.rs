//! What the planner has been told of the night, since the plan was made.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::OrderKey;
use crate::model::plan::{Driver, Spot};
use crate::model::ship::ShipPlan;
use crate::model::yard::Time;

/// The orders that are done, each with where its container went if that was not as planned.
pub type Ticks = BTreeMap<OrderKey, Option<SetDown>>;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ShiftReport {
    pub ticks: Ticks,
    /// How far the night has gone. `None` stands for the last tick.
    pub at: Option<Time>,
    /// All the cranes that are out, those that were so before this plan too.
    pub down: Vec<Driver>,
}

/// Where a driver set a container. All are indices, as in an [`OrderKey`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SetDown {
    pub block: usize,
    pub bay: usize,
    pub stack: usize,
    /// `None` if only the stack was said.
    pub tier: Option<usize>,
}

impl SetDown {
    pub fn is_at(self, ship: &ShipPlan, spot: &Spot) -> bool {
        ship.plans[self.block].block.spot(self.bay, self.stack, self.tier.unwrap_or(spot.tier)) == *spot
    }
}

impl ShiftReport {
    /// With no news since the plan was made.
    pub fn blank(ship: &ShipPlan) -> Self {
        Self { down: ship.past.as_ref().map(|past| past.down()).unwrap_or_default(), ..Self::default() }
    }

    pub fn set_down(&mut self, driver: &Driver, is_down: bool) {
        self.down.retain(|other| other != driver);
        self.down.extend(is_down.then(|| driver.clone()));
    }

    pub fn has_wrong_drops(&self) -> bool {
        self.ticks.values().any(Option::is_some)
    }
}
