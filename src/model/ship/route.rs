//! The night of one of the fleet's cranes, across the blocks.

use super::ShipPlan;
use crate::model::plan::{BlockStay, CranePlan, Plan, Span};

/// One stay in a block, with the transfer that leads to it.
#[derive(Clone, Copy, Debug)]
pub struct RouteLeg<'a> {
    /// Among the ship's plans.
    pub block: usize,
    pub plan: &'a Plan,
    /// Among the cranes of that plan's schedule.
    pub index: usize,
    pub stay: &'a BlockStay,
    /// `None` where the crane starts its night.
    pub transfer: Option<Span>,
}

impl RouteLeg<'_> {
    pub fn crane(&self) -> &CranePlan {
        &self.plan.schedule.cranes[self.index]
    }
}

impl ShipPlan {
    /// For each crane of the fleet, in time order. There are none where each block has its own cranes.
    pub fn routes(&self) -> Vec<Vec<RouteLeg<'_>>> {
        let Some(fleet) = &self.fleet else { return Vec::new() };
        let mut routes = vec![Vec::new(); fleet.cranes.len()];
        for (block, plan) in self.plans.iter().enumerate() {
            for (index, stay) in
                plan.schedule.cranes.iter().enumerate().filter_map(|(index, crane)| Some((index, crane.stay()?)))
            {
                let transfer = Some(Span { start: stay.during.start - fleet.asked.transfer, end: stay.during.start });
                routes[stay.crane].push(RouteLeg { block, plan, index, stay, transfer });
            }
        }
        for (route, crane) in routes.iter_mut().zip(&fleet.cranes) {
            route.sort_by_key(|leg| leg.stay.during);
            if let Some(first) = route.first_mut() {
                first.transfer.take_if(|_| crane.block.as_ref().is_none_or(|block| *block == first.plan.block.name));
            }
        }
        routes
    }
}
