//! The yard as it stands, and the sheets that the drivers have.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{DriverOrders, ImpossibleTick, OrderKey, SheetChange, Ticks};
use crate::model::plan::{Driver, HeldSheet, NightSoFar, Relocation, SheetLine, Spot};
use crate::model::ship::{ShipPlan, Yard};
use crate::model::yard::{Block, Guesswork, Time};

#[derive(Clone, Debug, PartialEq)]
pub struct Standing {
    /// With the load list as given, before any swaps.
    pub yard: Yard,
    pub ticks: Ticks,
    /// Since the last inventory.
    pub moved: Vec<Relocation>,
    /// For each tick that is not as planned.
    pub(super) landed: BTreeMap<OrderKey, Spot>,
}

impl Standing {
    pub fn by_ticks(ship: &ShipPlan, ticks: &Ticks, yard_name: &str) -> Result<Self, ImpossibleTick> {
        let mut ticked = ship.as_ticked(ticks)?;
        let undone = ship.swaps.as_ref().map(|swaps| swaps.undone_in(ticked.blocks.iter())).unwrap_or_default();
        for (block, undone) in ticked.blocks.iter_mut().zip(undone) {
            undone.into_iter().for_each(|undone| *block = undone);
        }
        let as_given =
            |block: Block| Arc::new(Block { guesswork: Guesswork { swaps: false, ..block.guesswork }, ..block });
        let yard = Yard { name: yard_name.into(), blocks: ticked.blocks.into_iter().map(as_given).collect() };
        Ok(Self { yard, ticks: ticks.clone(), moved: ticked.moved, landed: ticked.landed })
    }

    /// With the same stacks under a newer load list, or with other rules.
    pub fn with_yard(self, yard: Yard) -> Self {
        Self { yard: Yard { name: self.yard.name, ..yard }, ..self }
    }

    /// What the next plan follows. `issue` is that of `ship`, if its orders were given out.
    pub fn night_so_far(&self, ship: &ShipPlan, issue: Option<u32>, at: Time, down: &[Driver]) -> NightSoFar {
        let past = ship.past.as_deref();
        let sheet = |DriverOrders { driver, orders, change }: DriverOrders| {
            let blank =
                HeldSheet { driver: driver.clone(), issue: 0, is_down: false, done: Vec::new(), rest: Vec::new() };
            let mut sheet = past.and_then(|past| past.sheet_of(&driver)).cloned().unwrap_or(blank);
            if let Some(issue) = issue.filter(|_| !matches!(change, Some(SheetChange::Kept { .. }))) {
                (sheet.issue, sheet.rest) = (issue, orders.iter().map(|order| ship.line_of(order)).collect());
            }
            for order in orders.iter().filter(|order| self.ticks.contains_key(&order.key)) {
                let mut line = ship.line_of(order);
                sheet.rest.iter().position(|held| held.lift == line.lift).map(|index| sheet.rest.remove(index));
                let planned_to = self.landed.get(&order.key).map(|to| std::mem::replace(&mut line.lift.to, to.clone()));
                sheet.done.push(SheetLine { planned_to, ..line });
            }
            HeldSheet { is_down: down.contains(&driver), ..sheet }
        };
        NightSoFar {
            at,
            issue: issue.or(past.map(|past| past.issue)).unwrap_or(0),
            sheets: ship.drivers().into_iter().map(sheet).collect(),
            moved: self.moved.clone(),
        }
    }
}
