//! Each driver's orders, and how they differ from the sheet that the driver has.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use crate::model::plan::{Driver, HeldSheet, Plan, Relocation, SheetLine, Spot, TimedJob, TimedMove};
use crate::model::ship::ShipPlan;
use crate::model::yard::site::Site;
use crate::model::yard::{Block, Container, MoveGeometry, Time};

/// One order of a plan, by indices: among the ship's plans, the block's bays and the bay's moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct OrderKey {
    pub block: usize,
    pub bay: usize,
    pub turn: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    pub key: OrderKey,
    /// Its number on the sheet. The numbers run on through the night, from one issue to the next.
    pub step: u32,
    /// Whether the driver's last sheet lacks it.
    pub is_new: bool,
    pub start: Time,
    pub end: Time,
    /// `None` for the work of a bay whose layout is not known.
    pub lift: Option<(Container, MoveGeometry)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DriverOrders {
    pub driver: Driver,
    /// In time order.
    pub orders: Vec<Order>,
    /// `None` in the night's first plan.
    pub change: Option<SheetChange>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SheetChange {
    /// The same moves in the same order. `later` is how far the last is from its time on that sheet.
    Kept { issue: u32, later: Time },
    /// `replaces` is the issue of the driver's sheet, if that has any rows left.
    Reissued { replaces: Option<u32>, withdrawn: Vec<SheetLine> },
}

impl ShipPlan {
    /// Every crane, those with no work and those that are down too. The plan must have passed the checker.
    pub fn drivers(&self) -> Vec<DriverOrders> {
        let mut by_block: Vec<_> = self.plans.iter().enumerate().map(|(block, plan)| orders_in(plan, block)).collect();
        let mut drivers = Vec::new();
        let mut add = |crane, block, orders| {
            drivers.push(DriverOrders { driver: Driver { crane, block }, orders, change: None });
        };
        if let Some(fleet) = &self.fleet {
            for (crane, legs) in fleet.cranes.iter().zip(self.routes()) {
                let orders = legs.iter().flat_map(|leg| std::mem::take(&mut by_block[leg.block][leg.index]));
                add(crane.name.to_string(), None, orders.collect());
            }
        } else {
            for (plan, cranes) in self.plans.iter().zip(by_block) {
                for (crane, orders) in cranes.into_iter().enumerate() {
                    add(plan.schedule.crane_name(crane), Some(plan.block.name.clone()), orders);
                }
            }
        }
        for HeldSheet { driver, .. } in self.past.iter().flat_map(|past| &past.sheets) {
            if drivers.iter().all(|known| known.driver != *driver) {
                drivers.push(DriverOrders { driver: driver.clone(), orders: Vec::new(), change: None });
            }
        }
        for driver in &mut drivers {
            let held = self.past.as_ref().and_then(|past| past.sheet_of(&driver.driver));
            let last_done = held.and_then(|held| held.done.iter().map(|line| line.step).max()).unwrap_or(0);
            (1..).zip(&mut driver.orders).for_each(|(count, order)| order.step = last_done.saturating_add(count));
            driver.change = self.past.is_some().then(|| self.compare(&mut driver.orders, held));
        }
        drivers
    }

    /// Marks the new orders. On a sheet that is kept, each keeps its number.
    fn compare(&self, orders: &mut [Order], held: Option<&HeldSheet>) -> SheetChange {
        let lines: Vec<SheetLine> = orders.iter().map(|order| self.line_of(order)).collect();
        let rest = held.map_or(&[][..], |held| &held.rest);
        if rest.iter().map(SheetLine::task).eq(lines.iter().map(SheetLine::task)) {
            orders.iter_mut().zip(rest).for_each(|(order, line)| order.step = line.step);
            let later = orders.last().zip(rest.last()).map_or(Time::ZERO, |(order, line)| order.start - line.start);
            return SheetChange::Kept { issue: held.map_or(0, |held| held.issue), later };
        }
        let mut unmatched: HashMap<_, usize> = HashMap::new();
        rest.iter().for_each(|line| *unmatched.entry(line.task()).or_default() += 1);
        let mut take = |task| unmatched.get_mut(&task).filter(|count| **count > 0).map(|count| *count -= 1).is_some();
        orders.iter_mut().zip(&lines).for_each(|(order, line)| order.is_new = !take(line.task()));
        let withdrawn = rest.iter().filter(|line| take(line.task())).cloned().collect();
        SheetChange::Reissued { replaces: held.filter(|_| !rest.is_empty()).map(|held| held.issue), withdrawn }
    }

    pub fn line_of(&self, Order { key, step, start, lift, .. }: &Order) -> SheetLine {
        let plan = &self.plans[key.block];
        let (block, part) = (&plan.block, plan.cut_from(key.bay).map(|_| plan.bays[key.bay].work));
        let spot = |stack, tier| block.spot(key.bay, stack, tier);
        let lift = match lift {
            Some((container, at)) => Relocation {
                container: block.label_of(container),
                from: spot(at.from, at.from_tier),
                to: spot(at.to, at.to_tier),
            },
            None => Relocation { container: String::new(), from: spot(0, 0), to: spot(0, 0) },
        };
        SheetLine { step: *step, start: *start, lift, part, planned_to: None }
    }

    /// The one that names the slots of this block. A block that has left the plan is taken to be like the first.
    pub fn site_of(&self, block: &str) -> &Site {
        &self.blocks().find(|known| known.name == block).unwrap_or(&self.plans[0].block).site
    }

    /// The number that its orders take, unless they have one.
    pub fn next_issue(&self) -> u32 {
        self.past.as_ref().map_or(1, |past| past.issue.saturating_add(1))
    }

    /// Whether any driver needs a new sheet, in a plan that was made during the night.
    pub fn changes_a_sheet(&self) -> bool {
        self.drivers().iter().any(DriverOrders::is_reissued)
    }
}

impl DriverOrders {
    pub fn is_reissued(&self) -> bool {
        matches!(self.change, Some(SheetChange::Reissued { .. }))
    }

    pub fn withdrawn(&self) -> &[SheetLine] {
        if let Some(SheetChange::Reissued { withdrawn, .. }) = &self.change { withdrawn } else { &[] }
    }
}

impl Block {
    pub fn spot(&self, bay_index: usize, stack: usize, tier: usize) -> Spot {
        Spot { block: self.name.clone(), bay: self.bays[bay_index].number, stack, tier }
    }
}

/// For each crane of the block's schedule. They have no numbers yet.
fn orders_in(plan: &Plan, block: usize) -> Vec<Vec<Order>> {
    let mut orders = vec![Vec::new(); plan.schedule.cranes.len()];
    for visit in plan.visits() {
        let order = |turn, start, end, lift| {
            let key = OrderKey { block, bay: visit.bay_index, turn };
            Order { key, step: 0, is_new: false, start, end, lift }
        };
        let of_move = |(turn, TimedMove { start, end, container, at })| order(turn, start, end, Some((container, at)));
        let TimedJob { start, end, .. } = visit.job;
        match plan.block.bays[visit.bay_index].layout() {
            Some(_) => orders[visit.crane].extend(visit.moves(plan).enumerate().map(of_move)),
            None => orders[visit.crane].push(order(0, start, end, None)),
        }
    }
    orders
}
