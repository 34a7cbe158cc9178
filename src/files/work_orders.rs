//! A plan as the crane drivers need it: each move with its time, its container and its two slots.

use crate::model::plan::{Plan, TimedJob, TimedMove};
use crate::model::yard::site::Site;
use crate::model::yard::{AWAY, Container, Time};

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
    /// Empty for the truck.
    pub tier: String,
    pub code: Option<String>,
}

/// Says so if a spreadsheet would change a code or a container's number on opening the orders as CSV.
pub fn csv_orders_caveat(plan: &Plan) -> Option<String> {
    let looks_like_a_number = |text: &str| {
        let is_changed = text.contains(['E', 'e']) || text.starts_with('0') && text.len() > 1 || text.len() > 11;
        is_changed && text.starts_with(|c: char| c.is_ascii_digit()) && text.parse::<f64>().is_ok()
    };
    let looks_like_a_date = |text: &str| {
        let parts: Vec<&str> = text.split(['-', '/']).collect();
        (2..=3).contains(&parts.len()) && parts.iter().all(|part| part.parse::<u16>().is_ok())
    };
    let lifts = work_orders(plan).into_iter().flatten().filter_map(|order| order.lift);
    let mut texts = lifts.flat_map(|lift| [lift.from.code, lift.to.code, lift.container.id]).flatten();
    let text = texts.find(|text| looks_like_a_number(text) || looks_like_a_date(text))?;
    let what = if looks_like_a_date(&text) { "date" } else { "number" };
    Some(format!(
        "A spreadsheet that opens the CSV work orders will turn codes such as {text} into a {what}. \
         Use the Excel (xlsx) work orders, which keep them as text."
    ))
}

/// Each crane's orders, in time order. The plan must have passed the checker.
pub fn work_orders(plan: &Plan) -> Vec<Vec<WorkOrder>> {
    let mut orders = vec![Vec::new(); plan.schedule.cranes.len()];
    for visit in plan.visits() {
        let TimedJob { bay, start, end } = visit.job;
        let slot = |stack, tier| slot(&plan.block.site, bay, stack, tier);
        let order = |TimedMove { start, end, container, at }| {
            let lift = OrderedMove { container, from: slot(at.from, at.from_tier), to: slot(at.to, at.to_tier) };
            WorkOrder { start, end, bay, lift: Some(lift) }
        };
        match plan.block.bays[visit.bay_index].layout() {
            Some(_) => orders[visit.crane].extend(visit.moves(plan).map(order)),
            None => orders[visit.crane].push(WorkOrder { start, end, bay, lift: None }),
        }
    }
    orders
}

fn slot(site: &Site, bay: u32, stack: usize, tier: usize) -> SlotName {
    let tier_name = if stack == AWAY { String::new() } else { site.tier_name(tier) };
    SlotName { stack: site.stack_name(stack), tier: tier_name, code: site.position_code(bay, stack, tier) }
}
