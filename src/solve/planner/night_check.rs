//! Checks a fleet's night a few blocks at a time. It stands or falls as a whole, and in the page checking holds up all else.

use std::sync::Arc;

use super::bays::await_a_worker;
use super::progress::LONGEST_TURN;
use super::unchecked::checked;
use super::{PlanWorkers, SolveError};
use crate::model::plan::{Aim, BayPlan, FleetPlan, Plan, UncheckedPlan};
use crate::model::ship::ShipPlan;
use crate::model::yard::{Block, Time};
use crate::runtime::Deadline;

pub(super) struct NightCheck<'a> {
    /// Those that are still to be checked.
    rest: Box<dyn Iterator<Item = Plan> + 'a>,
    ship: ShipPlan,
}

impl<'a> NightCheck<'a> {
    /// `wanted` is the work that the aim calls for.
    pub fn new(
        blocks: &'a [&'a Block],
        wanted: &'a [Vec<BayPlan>],
        found: Vec<UncheckedPlan>,
        fleet: Arc<FleetPlan>,
        window: Option<Time>,
        aim: Aim,
    ) -> Self {
        let plan = move |(index, unchecked): (usize, UncheckedPlan)| Plan {
            cut_by_window: unchecked.bays != wanted[index],
            window,
            aim,
            shares_fleet: true,
            ..Plan::new(blocks[index].clone(), unchecked)
        };
        Self {
            rest: Box::new(found.into_iter().enumerate().map(plan)),
            ship: ShipPlan { fleet: Some(fleet), ..ShipPlan::default() },
        }
    }

    /// Returns the plan once all of it has passed.
    pub fn go_on(&mut self) -> Result<Option<ShipPlan>, SolveError> {
        let deadline = Deadline::after(LONGEST_TURN);
        for plan in self.rest.by_ref() {
            self.ship.plans.push(Arc::new(checked(plan)?));
            if deadline.has_passed() {
                return Ok(None);
            }
        }
        match self.ship.fleet_violations().pop() {
            Some(broken) => Err(SolveError::ShipRejected(broken)),
            None => Ok(Some(std::mem::take(&mut self.ship))),
        }
    }

    /// The page gets a turn after each part, and so draws the plan in a turn of its own.
    pub async fn finish(mut self, workers: &dyn PlanWorkers) -> Result<ShipPlan, SolveError> {
        loop {
            let checked = self.go_on()?;
            await_a_worker(workers).await?;
            if let Some(ship) = checked {
                return Ok(ship);
            }
        }
    }
}
