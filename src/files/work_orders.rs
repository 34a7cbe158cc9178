//! A plan as the crane drivers need it: each move with its time, its container and its two slots.

use crate::model::plan::{Plan, TimedMove};
use crate::model::progress::Order;
use crate::model::yard::site::Site;
use crate::model::yard::{AWAY, Container, MoveGeometry, Time};
use crate::present::conditions::part_of_the_work;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WorkOrder {
    pub step: u32,
    pub is_new: bool,
    pub start: Time,
    pub end: Time,
    pub bay: u32,
    /// `None` for the work of a bay whose layout is not known.
    pub lift: Option<OrderedMove>,
    /// Says so if it is only a part of that work.
    pub part: Option<String>,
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
    let lifts = plan.visits().flat_map(|visit| {
        let lift = |made: TimedMove| OrderedMove::new(&plan.block.site, visit.job.bay, made.container, made.at);
        visit.moves(plan).map(lift).collect::<Vec<_>>()
    });
    let mut texts = lifts.flat_map(|lift| [lift.from.code, lift.to.code, lift.container.id]).flatten();
    let text = texts.find(|text| looks_like_a_number(text) || looks_like_a_date(text))?;
    let what = if looks_like_a_date(&text) { "date" } else { "number" };
    Some(format!(
        "A spreadsheet that opens the CSV work orders will turn codes such as {text} into a {what}. \
         Use the Excel (xlsx) work orders, which keep them as text."
    ))
}

impl WorkOrder {
    pub fn of(plan: &Plan, order: &Order) -> Self {
        let block = &plan.block;
        let (&Order { step, is_new, start, end, .. }, bay) = (order, block.bays[order.key.bay].number);
        let lift = order.lift.clone().map(|(container, at)| OrderedMove::new(&block.site, bay, container, at));
        Self { step, is_new, start, end, bay, lift, part: part_of_the_work(plan, order.key.bay) }
    }
}

impl OrderedMove {
    fn new(site: &Site, bay: u32, container: Container, at: MoveGeometry) -> Self {
        let slot = |stack, tier| SlotName {
            stack: site.stack_name(stack),
            tier: if stack == AWAY { String::new() } else { site.tier_name(tier) },
            code: site.position_code(bay, stack, tier),
        };
        Self { container, from: slot(at.from, at.from_tier), to: slot(at.to, at.to_tier) }
    }
}
