//! Which cranes are at work, and where the ticks leave each of them.

use super::Replan;
use crate::model::plan::{Driver, FleetCrane};
use crate::model::progress::{DriverOrders, Order};
use crate::model::ship::{ShipPlan, Yard};
use crate::model::yard::{Block, CraneStart, Time};
use crate::solve::planner::NoReplan;

pub(super) struct CranePlaces {
    /// How far the night has gone.
    pub at: Time,
    /// The cranes whose ticks lag behind that time, and by how much.
    pub behind: Vec<(Driver, Time)>,
    /// How far the ticks are past it.
    pub ahead: Time,
    /// A block's own are in rail order.
    pub cranes: Vec<CranePlace>,
    /// Whether there is a crane more than before, or the work is ahead of the clock.
    pub have_gained: bool,
    /// Whether any crane has come or gone.
    pub have_changed: bool,
}

#[derive(Clone)]
pub(super) struct CranePlace {
    pub driver: Driver,
    /// Where its last tick leaves it, and since when. `None` lets the plan choose.
    pub block: Option<String>,
    pub start: CraneStart,
    /// The bays with orders that have no tick, in the order in which it comes to them.
    pub bays: Vec<BayAhead>,
    /// Whether it is in the middle of the first.
    pub is_in_a_bay: bool,
    /// Whether its next order is under way by the plan, or is still to start.
    pub is_on_time: bool,
}

#[derive(Clone)]
pub(super) struct BayAhead {
    pub block: String,
    pub bay: u32,
    pub start: Time,
}

impl CranePlaces {
    pub fn new(replan: &Replan, yard: &Yard) -> Result<Self, NoReplan> {
        let (old, ticks) = (replan.old, &replan.standing.ticks);
        let drivers = old.drivers();
        // A driver may take the bays out of turn, so the clock goes by how many orders are done and not by which.
        let reached = |DriverOrders { orders, .. }: &DriverOrders| {
            Some(orders[orders.iter().filter(|order| ticks.contains_key(&order.key)).count().checked_sub(1)?].end)
        };
        let last_plan = old.past.as_ref().map_or(Time::ZERO, |past| past.at);
        let last_tick = drivers.iter().filter_map(reached).fold(last_plan, Time::max);
        let at = replan.at.unwrap_or(last_tick);
        if at < last_plan {
            return Err(NoReplan::BeforeLastPlan { at, last: last_plan });
        }
        let were_at_work = starts_in(old);
        let mut cranes = Vec::new();
        for (driver, block) in roster(replan, yard, &were_at_work) {
            let start = CraneStart { bay: None, ready: at };
            let joining = CranePlace { driver, block, start, bays: Vec::new(), is_in_a_bay: false, is_on_time: false };
            let known = were_at_work.iter().zip(&drivers).find(|(was, _)| was.driver == joining.driver);
            let place = known.map_or(joining, |(was, orders)| was.clone().after(orders, replan, at));
            cranes.push(match start_as_edited(old, yard, &place.driver) {
                Some(start) => CranePlace { start, is_on_time: false, ..place },
                None => place,
            });
        }
        let is_new = |crane: &CranePlace| were_at_work.iter().all(|was| was.driver != crane.driver);
        let has_new = cranes.iter().any(is_new);
        let have_changed = has_new || cranes.len() != were_at_work.len();
        let lag = |own: &DriverOrders| {
            let next = own.orders.get(own.orders.iter().filter(|order| ticks.contains_key(&order.key)).count())?;
            (next.end < at && !replan.down.contains(&own.driver)).then(|| (own.driver.clone(), at - next.start))
        };
        let (behind, ahead) = (drivers.iter().filter_map(lag).collect(), (last_tick - at).max(Time::ZERO));
        Ok(Self { at, behind, ahead, cranes, have_gained: has_new || at < last_tick, have_changed })
    }
}

/// Each crane as the plan starts with it, in the order of [`ShipPlan::drivers`].
fn starts_in(ship: &ShipPlan) -> Vec<CranePlace> {
    let place = |crane, own_block, block, start| CranePlace {
        driver: Driver { crane, block: own_block },
        block,
        start,
        bays: Vec::new(),
        is_in_a_bay: false,
        is_on_time: false,
    };
    if let Some(fleet) = &ship.fleet {
        return fleet
            .cranes
            .iter()
            .map(|crane| place(crane.name.to_string(), None, crane.block.clone(), crane.start))
            .collect();
    }
    let mut places = Vec::new();
    for plan in &ship.plans {
        let name = || Some(plan.block.name.clone());
        let own = |crane| place(plan.schedule.crane_name(crane), name(), name(), plan.block.crane_start(crane));
        places.extend((0..plan.schedule.cranes.len()).map(own));
    }
    places
}

/// Where the user has since said that one of a block's own cranes starts.
fn start_as_edited(old: &ShipPlan, yard: &Yard, driver: &Driver) -> Option<CraneStart> {
    let plan = old.plans.iter().find(|plan| driver.block.as_ref() == Some(&plan.block.name))?;
    let crane = (0..plan.schedule.cranes.len()).find(|&crane| plan.schedule.crane_name(crane) == driver.crane)?;
    Some(yard.blocks[yard.index_of(&plan.block.name)?].crane_start(crane))
        .filter(|&start| start != plan.block.crane_start(crane))
}

/// The cranes that are not down, each with the block where it is said to stand.
fn roster(replan: &Replan, yard: &Yard, were_at_work: &[CranePlace]) -> Vec<(Driver, Option<String>)> {
    let were_down = replan.old.past.as_ref().map(|past| past.down()).unwrap_or_default();
    let mut roster: Vec<(Driver, Option<String>)> = Vec::new();
    if let Some(fleet) = &replan.old.fleet {
        let listed = replan.fleet.and_then(|asked| asked.roster.listed()).unwrap_or(&fleet.cranes);
        let entry = |crane: &FleetCrane| (Driver { crane: crane.name.to_string(), block: None }, crane.block.clone());
        roster.extend(listed.iter().map(entry));
        let back = were_down.into_iter().filter(|driver| listed.iter().all(|crane| *crane.name != driver.crane));
        roster.extend(back.map(|driver| (driver, None)));
    } else {
        let usual = replan.old.plans.iter().map(|plan| plan.schedule.cranes.len()).fold(1, usize::max);
        for Block { name, .. } in yard.blocks.iter().map(|block| &**block) {
            let own = were_at_work.iter().map(|was| &was.driver).chain(&were_down);
            let own = own.filter(|driver| driver.block.as_ref() == Some(name));
            let mut numbers: Vec<usize> = own.filter_map(|driver| driver.crane.parse().ok()).collect();
            numbers.sort_unstable();
            if let Some(count) = replan.cranes.or(numbers.is_empty().then_some(usual)) {
                numbers = (1..=count).collect();
            }
            let entry =
                |number: usize| (Driver { crane: number.to_string(), block: Some(name.clone()) }, Some(name.clone()));
            roster.extend(numbers.into_iter().map(entry));
        }
    }
    roster.retain(|(driver, _)| !replan.down.contains(driver));
    roster
}

impl CranePlace {
    fn after(mut self, DriverOrders { orders, .. }: &DriverOrders, replan: &Replan, at: Time) -> Self {
        let is_done = |order: &Order| replan.standing.ticks.contains_key(&order.key);
        let bay_of = |order: &Order| {
            let block = &replan.old.plans[order.key.block].block;
            BayAhead { block: block.name.clone(), bay: block.bays[order.key.bay].number, start: order.start }
        };
        let is_same_bay = |a: &Order, b: &Order| (a.key.block, a.key.bay) == (b.key.block, b.key.bay);
        let last = orders.iter().rfind(|order| is_done(order));
        let mut next: Vec<&Order> = orders.iter().filter(|order| !is_done(order)).collect();
        next.dedup_by(|a, b| is_same_bay(a, b));
        let since = last.map_or(self.start.ready, |last| last.end);
        self.is_on_time =
            next.first().is_some_and(|next| since <= next.start && at <= next.end) && (since <= at || last.is_none());
        next.sort_by_key(|order| !last.is_some_and(|last| is_same_bay(last, order)));
        self.is_in_a_bay = last.zip(next.first()).is_some_and(|(last, next)| is_same_bay(last, next));

        // Once the night has begun, a crane that could start anywhere is where its sheet sent it.
        let could_start_there = |first: &&Order| match &self.block {
            None => true,
            Some(block) => *block == bay_of(first).block && self.start.bay.is_none() && !self.is_on_time,
        };
        let first = orders.first().filter(could_start_there).filter(|_| at > Time::ZERO);
        if let Some(BayAhead { block, bay, .. }) = last.or(first).map(bay_of) {
            (self.block, self.start.bay) = (Some(block), Some(bay));
        }
        self.start.ready = if last.is_some() { since.min(at) } else { since };
        Self { bays: next.into_iter().map(bay_of).collect(), ..self }
    }
}
