//! Work orders on paper. Browsers do not all number pages, so the orders are cut into pages here.

use leptos::prelude::*;

use crate::files::{ShiftStart, SlotName, WorkOrder, work_orders};
use crate::model::plan::Plan;
use crate::model::words::counted;
use crate::model::yard::site::Site;
use crate::model::yard::{Block, Time};
use crate::present::advice::CraneDay;
use crate::present::chart::Table;
use crate::web::widgets::DataTable;

/// So many fit on A4 and on Letter even if every row takes two lines.
const ROWS_ON_A_PAGE: usize = 25;
const HEAD: [&str; 12] =
    ["No.", "Start", "End", "Bay", "Container", "Length", "Weight", "Vessel", "Special", "From", "To", "Done"];

pub fn order_pages(plan: &Plan, shift: Option<ShiftStart>) -> AnyView {
    let mut pages = Vec::new();
    for (index, (orders, day)) in work_orders(plan).into_iter().zip(CraneDay::all(plan)).enumerate() {
        let rows: Vec<_> = (1..).zip(orders).map(|(number, order)| row(&plan.block, number, order, shift)).collect();
        let (crane, [work, travel, waiting]) = (&plan.schedule.cranes[index], day.shares());
        let outline = format!(
            "{}, done at {}. Work {work:.1}%, travel {travel:.1}%, waiting {waiting:.1}%. {}",
            counted(crane.jobs.len(), "bay"),
            clock(crane.finish(), shift),
            shift.map_or("Times count from the plan's start.".into(), |start| format!("The shift starts at {start}."))
        );
        let title = format!("Work order for crane {}: {}", index + 1, plan.block.name);
        for (number, on_page) in (1..).zip(rows.chunks(ROWS_ON_A_PAGE)) {
            let table = Table::new(&title, &HEAD, on_page.to_vec());
            let warning = plan.block.guesswork.warning_for_orders();
            pages.push(view! {
                <section class="report-order">
                    <div class="row">
                        <h2>{title.clone()}</h2>
                        <p class="push">{format!("Page {number} of {}", rows.len().div_ceil(ROWS_ON_A_PAGE))}</p>
                    </div>
                    <p class="hint">{outline.clone()}</p>
                    {warning.map(|warning| view! { <p class="notice warning">{warning}</p> })}
                    <DataTable table=move || table.clone() page_rows=ROWS_ON_A_PAGE hide_title=true />
                </section>
            });
        }
    }
    pages.into_any()
}

fn clock(time: Time, shift: Option<ShiftStart>) -> String {
    shift.map_or_else(|| time.clock(), |start| start.clock(time))
}

fn row(block: &Block, number: usize, order: WorkOrder, shift: Option<ShiftStart>) -> Vec<String> {
    let place = |SlotName { stack, tier, code }| match code {
        _ if stack == Site::LANE_NAME => format!("Truck lane, tier {tier}"),
        _ if stack == Site::AWAY_NAME => "Away, on a truck".into(),
        Some(code) => code,
        None => format!("Stack {stack}, tier {tier}"),
    };
    let mut row =
        vec![number.to_string(), clock(order.start, shift), clock(order.end, shift), block.site.bay_name(order.bay)];
    match order.lift {
        None => row.push("The bay's work".into()),
        Some(lift) => {
            let container = lift.container;
            let order = block.order_in_words(&container);
            row.extend([
                container.id.unwrap_or(order),
                container.length.map(|length| length.to_string()).unwrap_or_default(),
                container.weight_kg.map(|weight| format!("{:.1} t", f64::from(weight) / 1000.0)).unwrap_or_default(),
                container.vessel.unwrap_or_default().into(),
                container.special.to_string(),
                place(lift.from),
                place(lift.to),
            ]);
        }
    }
    row.resize(HEAD.len(), String::new());
    row
}
