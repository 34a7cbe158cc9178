//! What a solve gives.

use std::sync::Arc;

use super::Shortfall;
use crate::model::plan::{BayPlan, Plan, Swaps};
use crate::model::ship::ShipPlan;

/// A block's plan, and what was learnt on the way to it.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub plan: Arc<Plan>,
    /// The bays' work before the window cut it short.
    pub whole_bays: Vec<BayPlan>,
    /// The fleets that were tried and did not finish in the window, smallest first.
    pub too_few: Vec<(usize, Shortfall)>,
    /// Whether the fleet was left to the planner.
    pub chose_fleet: bool,
}

impl FromIterator<Outcome> for ShipPlan {
    fn from_iter<I: IntoIterator<Item = Outcome>>(outcomes: I) -> Self {
        Self::of_plans(outcomes.into_iter().map(|outcome| outcome.plan).collect())
    }
}

pub struct ShipOutcome {
    pub ship: ShipPlan,
    /// One for each block, unless they share a fleet.
    pub blocks: Vec<Outcome>,
}

impl From<Vec<Outcome>> for ShipOutcome {
    fn from(blocks: Vec<Outcome>) -> Self {
        Self { ship: ShipPlan::of_plans(blocks.iter().map(|outcome| outcome.plan.clone()).collect()), blocks }
    }
}

impl ShipOutcome {
    pub fn with_swaps(self, swaps: Option<Arc<Swaps>>) -> Self {
        Self { ship: ShipPlan { swaps, ..self.ship }, ..self }
    }
}
