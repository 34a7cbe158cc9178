//! A plan as the crane drivers need it: each move with its time, its container and its two slots.

use crate::model::plan::{Plan, TimedJob};
use crate::model::yard::site::Site;
use crate::model::yard::{Container, MoveGeometry, Time};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WorkOrder {
    pub start: Time,
    pub end: Time,
    pub bay: u32,
    /// `None` for the whole work of a bay whose layout is not known.
    pub lift: Option<OrderedMove>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OrderedMove {
    pub container: Container,
    pub from: SlotName,
    pub to: SlotName,
}

/// In the site's own names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SlotName {
    pub stack: String,
    pub tier: String,
    pub code: Option<String>,
}

/// Each crane's orders, in time order. The plan must have passed the checker.
pub fn work_orders(plan: &Plan) -> Vec<Vec<WorkOrder>> {
    plan.schedule.cranes.iter().map(|crane| crane.jobs.iter().flat_map(|job| orders_of(plan, job)).collect()).collect()
}

fn orders_of(plan: &Plan, &TimedJob { bay, start, end }: &TimedJob) -> Vec<WorkOrder> {
    let block = &plan.block;
    let known = block.bay_index(bay).and_then(|index| Some((block.bays[index].layout()?, &plan.bays[index].moves)));
    let Some((layout, moves)) = known else { return vec![WorkOrder { start, end, bay, lift: None }] };
    let times = block.timing.move_times(layout, block.max_tiers, moves);
    let (mut now, mut stacks) = (start, layout.clone());
    let order = |((&step, at), time): ((_, MoveGeometry), Time)| {
        let container = stacks.stacks[at.from].containers[at.from_tier].clone();
        stacks.apply(step);
        let (from, to) = (slot(&block.site, bay, at.from, at.from_tier), slot(&block.site, bay, at.to, at.to_tier));
        now += time;
        WorkOrder { start: now - time, end: now, bay, lift: Some(OrderedMove { container, from, to }) }
    };
    moves.iter().zip(MoveGeometry::along(layout, moves)).zip(times).map(order).collect()
}

fn slot(site: &Site, bay: u32, stack: usize, tier: usize) -> SlotName {
    SlotName { stack: site.stack_name(stack), tier: site.tier_name(tier), code: site.position_code(bay, stack, tier) }
}
