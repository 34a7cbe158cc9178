//! A sheet for each driver, to be read in a cab at night. Paper and the workbook show the same one.

use super::{SheetHeading, SlotName, WorkOrder, work_orders};
use crate::model::plan::{Breaks, Plan};
use crate::model::ship::{RouteLeg, ShipPlan};
use crate::model::words::counted;
use crate::model::yard::site::Site;
use crate::model::yard::{Block, Guesswork, ShiftStart, Time};

const HEAD: [&str; 10] = ["Step", "Time", "Block", "Container", "Length", "Weight", "Special", "From", "To", "Done"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DriverSheet {
    /// "Crane RTG7", or "Crane 1, Block 3A" for one of a block's own.
    pub title: String,
    /// How much there is to do, and how the times and the slots are to be read.
    pub outline: String,
    pub warning: Option<String>,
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
}

impl DriverSheet {
    /// One for each crane that has work. The plan must have passed the checker.
    pub fn all(ship: &ShipPlan, SheetHeading { shift, .. }: SheetHeading) -> Vec<Self> {
        let Some(fleet) = &ship.fleet else {
            let of_block = |plan: &Plan| {
                let sheet = |(crane, orders): (usize, Vec<WorkOrder>)| {
                    let title = format!("Crane {}, {}", plan.schedule.crane_name(crane), plan.block.name);
                    Self::new(title, orders.into_iter().map(|order| (&plan.block, order)).collect(), Vec::new(), shift)
                };
                work_orders(plan).into_iter().enumerate().filter_map(sheet).collect::<Vec<_>>()
            };
            return ship.plans.iter().flat_map(|plan| of_block(plan)).collect();
        };
        let routes = ship.routes().into_iter().zip(fleet_orders(ship)).zip(&fleet.cranes);
        let sheets = routes.filter_map(|((route, orders), crane)| {
            Self::new(format!("Crane {}", crane.name), orders, directions(&route, &fleet.asked.breaks, shift), shift)
        });
        sheets.collect()
    }

    fn new(
        title: String,
        orders: Vec<(&Block, WorkOrder)>,
        directions: Vec<(Time, String)>,
        shift: Option<ShiftStart>,
    ) -> Option<Self> {
        let (first_block, end) = (orders.first()?.0, orders.last()?.1.end.up_to_the_minute());
        let names_blocks = !directions.is_empty();
        let row =
            |(step, (block, order)): (usize, &(&Block, WorkOrder))| cells(step, block, order, names_blocks, shift);
        let cells: Vec<[String; HEAD.len()]> = (1..).zip(&orders).map(row).collect();
        let is_filled = |&column: &usize| column == HEAD.len() - 1 || cells.iter().any(|row| !row[column].is_empty());
        let columns: Vec<usize> = (0..HEAD.len()).filter(is_filled).collect();

        let direction = |(time, text)| (time, SheetRow::Direction { time: time_of(time, shift), text });
        let mut rows: Vec<(Time, SheetRow)> = directions.into_iter().map(direction).collect();
        for ((_, order), cells) in orders.iter().zip(cells) {
            rows.push((order.start, SheetRow::Move(columns.iter().map(|&column| cells[column].clone()).collect())));
        }
        rows.sort_by_key(|&(time, _)| time);

        let in_any = |is_made: fn(Guesswork) -> bool| orders.iter().any(|(block, _)| is_made(block.guesswork));
        let (partial_list, swaps) = (in_any(|guessed| guessed.partial_list), in_any(|guessed| guessed.swaps));
        let warning = Guesswork { partial_list, swaps, ..Guesswork::default() }.warning_for_orders();
        let goes_to =
            |stack| orders.iter().any(|(_, order)| order.lift.as_ref().is_some_and(|lift| lift.to.stack == stack));
        let outline = format!(
            "{}, done {}. Slots read: {}.{}{}",
            counted(orders.len(), "step"),
            shift.map_or_else(
                || format!("after {end}. Times count from the start"),
                |_| format!("by {}", time_of(end, shift))
            ),
            first_block.site.slot_parts().join(", "),
            if goes_to(Site::LANE_NAME) { " Lane 1 is the ground in the truck lane." } else { "" },
            if goes_to(Site::AWAY_NAME) { " A truck takes its container away." } else { "" },
        );
        let (head, rows) =
            (columns.iter().map(|&column| HEAD[column]).collect(), rows.into_iter().map(|(_, row)| row).collect());
        Some(Self { title, outline, warning, head, rows })
    }
}

/// Each of the fleet's cranes' orders, across the blocks and in time order.
pub fn fleet_orders(ship: &ShipPlan) -> Vec<Vec<(&Block, WorkOrder)>> {
    let mut by_block: Vec<_> = ship.plans.iter().map(|plan| work_orders(plan)).collect();
    let mut routes = Vec::new();
    for legs in ship.routes() {
        let mut route = Vec::new();
        for leg in legs {
            route.extend(by_block[leg.block][leg.index].drain(..).map(|order| (&leg.plan.block, order)));
        }
        routes.push(route);
    }
    routes
}

fn directions(route: &[RouteLeg], breaks: &Breaks, shift: Option<ShiftStart>) -> Vec<(Time, String)> {
    let Some(last) = route.last() else { return Vec::new() };
    let end = last.crane().finish();
    let pauses = breaks.spans().iter().filter(|pause| pause.start < end);
    let mut directions = Vec::from_iter(
        pauses.map(|pause| (pause.start, format!("Break until {}", time_of(pause.end.up_to_the_minute(), shift)))),
    );
    for leg in route {
        let (block, own) = (&leg.plan.block, leg.stay.during);
        let bay = block.site.bay_name(leg.crane().path[0].position.round() as u32);
        let others = leg.plan.schedule.cranes.iter().filter_map(|crane| crane.stay());
        let beside = others.filter(|other| other.crane != leg.stay.crane && other.during.overlaps(own));
        let beside: String = beside.map(|other| format!(" Crane {} works there too.", other.name)).collect();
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

fn time_of(time: Time, shift: Option<ShiftStart>) -> String {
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

fn cells(
    step: usize,
    block: &Block,
    order: &WorkOrder,
    names_block: bool,
    shift: Option<ShiftStart>,
) -> [String; HEAD.len()] {
    let bay = block.site.bay_name(order.bay);
    let slot = |SlotName { stack, tier, .. }: &SlotName| match stack.as_str() {
        Site::LANE_NAME => format!("Lane {tier}"),
        Site::AWAY_NAME => "Truck".into(),
        _ => block.site.slot_in_parts([&bay, stack, tier]),
    };
    let [container, length, weight, special, from, to] = match &order.lift {
        None => ["The bay's work", "", "", "", &format!("Bay {bay}"), ""].map(String::from),
        Some(lift) => [
            lift.container.id.clone().unwrap_or_else(|| block.order_in_words(&lift.container)),
            lift.container.length.map(|length| length.to_string()).unwrap_or_default(),
            lift.container.weight_kg.map(|weight| format!("{:.1} t", f64::from(weight) / 1000.0)).unwrap_or_default(),
            lift.container.special.to_string(),
            slot(&lift.from),
            slot(&lift.to),
        ],
    };
    let name = if names_block { block.short_name() } else { "" };
    [
        step.to_string(),
        time_of(order.start, shift),
        name.into(),
        container,
        length,
        weight,
        special,
        from,
        to,
        String::new(),
    ]
}
