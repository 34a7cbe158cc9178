//! A sheet for each driver, to be read in a cab at night. Paper and the workbook show the same one.

use super::SheetHeading;
use crate::model::plan::{FleetPlan, NightSoFar, Plan};
use crate::model::progress::{DriverOrders, Order, SheetChange};
use crate::model::ship::{RouteLeg, ShipPlan};
use crate::model::words::counted;
use crate::model::yard::{AWAY, Guesswork, LANE, ShiftStart, Time};
use crate::present::conditions::{THE_BAYS_WORK, part_of_the_work};
use crate::present::ship::{sheet_words, withdrawn_words};

const HEAD: [&str; 11] =
    ["Step", "Time", "Block", "Container", "Length", "Weight", "Special", "From", "To", "Change", "Done"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DriverSheet {
    /// "Crane RTG7", or "Crane 1, Block 3A" for one of a block's own.
    pub title: String,
    /// How much there is to do, and how the times and the slots are to be read.
    pub outline: String,
    pub warning: Option<String>,
    /// Whether the driver lacks it. One that is not new has the moves that are left on an earlier issue.
    pub is_new: bool,
    /// Only those columns that a row fills, and the last, for the driver's ticks.
    pub head: Vec<&'static str>,
    pub rows: Vec<SheetRow>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SheetRow {
    /// A cell for each column.
    Move(Vec<String>),
    /// Where to start, a transfer or a break.
    Direction { time: String, text: String },
    /// A row of the driver's last sheet. They come last, so that none is taken for an order.
    Withdrawn(String),
}

impl DriverSheet {
    /// One for each crane that has work, or rows to withdraw. The plan must have passed the checker.
    pub fn all(ship: &ShipPlan, heading: SheetHeading) -> Vec<Self> {
        let routes = ship.routes();
        let sheet = |(crane, own): (usize, &DriverOrders)| {
            let route = ship.fleet.as_ref().zip(routes.get(crane));
            let directions = route.map(|(fleet, route)| directions(route, fleet, ship.past.as_deref(), heading.shift));
            Self::new(ship, own, directions.unwrap_or_default(), heading)
        };
        let is_needed = |(_, own): &(usize, &DriverOrders)| !own.orders.is_empty() || own.is_reissued();
        ship.drivers().iter().enumerate().filter(is_needed).map(sheet).collect()
    }

    fn new(ship: &ShipPlan, own: &DriverOrders, directions: Vec<(Time, String)>, heading: SheetHeading) -> Self {
        let (orders, shift) = (&own.orders, heading.shift);
        let block = |order: &Order| &ship.plans[order.key.block].block;
        let cells = Vec::from_iter(
            orders.iter().map(|order| cells(&ship.plans[order.key.block], order, ship.fleet.is_some(), shift)),
        );
        let is_filled = |&column: &usize| {
            cells.is_empty() || column == HEAD.len() - 1 || cells.iter().any(|row| !row[column].is_empty())
        };
        let columns: Vec<usize> = (0..HEAD.len()).filter(is_filled).collect();

        let direction = |(time, text)| (time, SheetRow::Direction { time: time_of(time, shift), text });
        let mut rows: Vec<(Time, SheetRow)> = directions.into_iter().map(direction).collect();
        for (order, cells) in orders.iter().zip(cells) {
            rows.push((order.start, SheetRow::Move(columns.iter().map(|&column| cells[column].clone()).collect())));
        }
        rows.sort_by_key(|&(time, _)| time);
        let withdrawn = match (own.withdrawn(), &orders[..]) {
            ([first, .., last], []) => {
                vec![format!("WITHDRAWN: all that was left, old steps {} to {}", first.step, last.step)]
            }
            (lines, _) => lines.iter().map(|line| withdrawn_words(ship, line)).collect(),
        };

        let in_any = |is_made: fn(Guesswork) -> bool| orders.iter().any(|order| is_made(block(order).guesswork));
        let (partial_list, swaps) = (in_any(|guessed| guessed.partial_list), in_any(|guessed| guessed.swaps));
        let news = sheet_words(ship, own, heading.issue.map(|issue| issue.number));
        Self {
            title: own.driver.title(),
            outline: news.into_iter().chain(outline(ship, orders, shift)).collect::<Vec<_>>().join(" "),
            warning: Guesswork { partial_list, swaps, ..Guesswork::default() }.warning_for_orders(),
            is_new: !matches!(own.change, Some(SheetChange::Kept { .. })),
            head: columns.iter().map(|&column| HEAD[column]).collect(),
            rows: rows.into_iter().map(|(_, row)| row).chain(withdrawn.into_iter().map(SheetRow::Withdrawn)).collect(),
        }
    }
}

fn outline(ship: &ShipPlan, orders: &[Order], shift: Option<ShiftStart>) -> Option<String> {
    let (first_block, end) = (&ship.plans[orders.first()?.key.block].block, orders.last()?.end.up_to_the_minute());
    let goes_to =
        |stack| orders.iter().any(|order| order.lift.as_ref().is_some_and(|(_, at)| [at.from, at.to].contains(&stack)));
    Some(format!(
        "{}, done {}. Slots read: {}.{}{}",
        counted(orders.len(), "step"),
        shift.map_or_else(
            || format!("after {end}. Times count from the start"),
            |_| format!("by {}", time_of(end, shift))
        ),
        first_block.site.slot_parts().join(", "),
        if goes_to(LANE) { " Lane 1 is the ground in the truck lane." } else { "" },
        if goes_to(AWAY) { " A truck takes its container away." } else { "" },
    ))
}

fn directions(
    route: &[RouteLeg],
    fleet: &FleetPlan,
    past: Option<&NightSoFar>,
    shift: Option<ShiftStart>,
) -> Vec<(Time, String)> {
    let Some(last) = route.last() else { return Vec::new() };
    let end = last.crane().finish();
    let (crane, now) = (&fleet.cranes[last.stay.crane], past.map_or(Time::ZERO, |past| past.at));
    let pauses = fleet.asked.breaks.spans().iter().filter(|pause| pause.start < end && now < pause.end);
    let mut directions = Vec::from_iter(
        pauses.map(|pause| (pause.start, format!("Break until {}", time_of(pause.end.up_to_the_minute(), shift)))),
    );
    let mut stands = crane.block.as_deref().map(|block| (block, crane.start.ready));
    for leg in route {
        let (block, own) = (&leg.plan.block, leg.stay.during);
        let bay = block.site.bay_name(leg.crane().path[0].position.round() as u32);
        let others = leg.plan.schedule.cranes.iter().filter_map(|crane| crane.stay());
        let beside = others.filter(|other| other.crane != leg.stay.crane && other.during.overlaps(own));
        let beside: String = beside.map(|other| format!(" Crane {} works there too.", other.name)).collect();
        let sets_off = leg.transfer.map_or(own.start, |transfer| transfer.start);
        if let Some((left, time)) = stands
            .replace((&block.name, own.end))
            .filter(|&(_, time)| time < sets_off && now < sets_off && past.is_some())
        {
            directions.push((time.max(now), format!("Drive out of {left}, and wait.")));
        }
        directions.push(match leg.transfer {
            Some(transfer) => (transfer.start, format!("Transfer to {}, bay {bay}.{beside}", block.name)),
            None => (own.start, format!("Start in {}, at bay {bay}.{beside}", block.name)),
        });
    }
    if last.stay.during.end < last.plan.schedule.makespan {
        directions.push((end, format!("Drive out of {}: other cranes still work there.", last.plan.block.name)));
    }
    directions
}

pub fn time_of(time: Time, shift: Option<ShiftStart>) -> String {
    let minutes = time.millis() / 60_000;
    match shift {
        None => format!("{}:{:02}", minutes / 60, minutes % 60),
        Some(shift) if time < ShiftStart::DAY => shift.after(time).to_string(),
        Some(shift) => format!(
            "{} day {}",
            shift.after(time),
            1 + (shift.since_midnight() + time).millis() / ShiftStart::DAY.millis()
        ),
    }
}

fn cells(plan: &Plan, order: &Order, names_block: bool, shift: Option<ShiftStart>) -> [String; HEAD.len()] {
    let block = &plan.block;
    let (site, bay) = (&block.site, block.bays[order.key.bay].number);
    let [container, length, weight, special, from, to] = match &order.lift {
        None => {
            let work = part_of_the_work(plan, order.key.bay).unwrap_or_else(|| THE_BAYS_WORK.into());
            [&work, "", "", "", &format!("Bay {}", site.bay_name(bay)), ""].map(String::from)
        }
        Some((container, at)) => [
            block.label_of(container),
            container.length.map(|length| length.to_string()).unwrap_or_default(),
            container.weight_kg.map(|weight| format!("{:.1} t", f64::from(weight) / 1000.0)).unwrap_or_default(),
            container.special.to_string(),
            site.slot_in_parts(bay, at.from, at.from_tier),
            site.slot_in_parts(bay, at.to, at.to_tier),
        ],
    };
    let (step, time) = (order.step.to_string(), time_of(order.start, shift));
    let (name, change) = (if names_block { block.short_name() } else { "" }, if order.is_new { "NEW" } else { "" });
    [step, time, name.into(), container, length, weight, special, from, to, change.into(), String::new()]
}
