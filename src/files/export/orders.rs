//! Work orders as CSV, and as a workbook with a sheet for each crane.

use rust_xlsxwriter::{Format, FormatBorder, Workbook, Worksheet, XlsxError};

use crate::files::{InputError, WorkOrder, csv_text, work_orders};
use crate::model::plan::Plan;
use crate::model::yard::Time;
use crate::model::yard::site::Site;

/// Text is never written as anything else, whatever it looks like.
enum OrderCell {
    Text(String),
    Figure(f64),
    Clock(Time),
}

/// The column names and one row's cells, side by side so that they cannot fall out of step.
fn cells(site: &Site, crane: usize, step: usize, order: &WorkOrder) -> Vec<(&'static str, OrderCell)> {
    let lift = order.lift.as_ref();
    let text = |text: Option<&String>| OrderCell::Text(text.cloned().unwrap_or_default());
    let load_order = match lift.map(|lift| lift.container.order) {
        Some(Some(order)) => OrderCell::Figure(order.into()),
        Some(None) => OrderCell::Text("other ship".into()),
        None => text(None),
    };
    let mut cells = vec![
        ("Crane", OrderCell::Figure(crane as f64)),
        ("Step", OrderCell::Figure(step as f64)),
        ("Start", OrderCell::Clock(order.start)),
        ("End", OrderCell::Clock(order.end)),
        ("Bay", name(site.bay_name(order.bay))),
        ("Container", text(lift.and_then(|lift| lift.container.id.as_ref()))),
        ("Load order", load_order),
    ];
    let (from, to) = (lift.map(|lift| &lift.from), lift.map(|lift| &lift.to));
    if site.position.is_some() {
        cells.extend(
            [("From", from), ("To", to)].map(|(title, slot)| (title, text(slot.and_then(|slot| slot.code.as_ref())))),
        );
    }
    for (titles, slot) in [(["From stack", "From tier"], from), (["To stack", "To tier"], to)] {
        let names = slot.map(|slot| [slot.stack.clone(), slot.tier.clone()]).unwrap_or_default();
        cells.extend(titles.into_iter().zip(names.map(name)));
    }
    cells.push(("Start (s)", OrderCell::Figure(order.start.secs())));
    cells.push(("End (s)", OrderCell::Figure(order.end.secs())));
    cells
}

/// A bay's, stack's or tier's name is a number only if it looks the same as one.
fn name(name: String) -> OrderCell {
    name.parse::<u16>()
        .ok()
        .filter(|number| number.to_string() == name)
        .map_or(OrderCell::Text(name), |number| OrderCell::Figure(number.into()))
}

fn titles(site: &Site) -> Vec<&'static str> {
    let blank = WorkOrder { start: Time::ZERO, end: Time::ZERO, bay: 0, lift: None };
    cells(site, 0, 0, &blank).into_iter().map(|(title, _)| title).collect()
}

pub(super) fn csv(plan: &Plan) -> String {
    let site = &plan.block.site;
    let spell = |(_, cell)| match cell {
        OrderCell::Text(text) => text,
        OrderCell::Figure(figure) => figure.to_string(),
        OrderCell::Clock(time) => time.clock(),
    };
    let mut rows: Vec<Vec<String>> = vec![titles(site).into_iter().map(String::from).collect()];
    for (crane, orders) in (1..).zip(work_orders(plan)) {
        rows.extend(
            (1..).zip(&orders).map(|(step, order)| cells(site, crane, step, order).into_iter().map(spell).collect()),
        );
    }
    csv_text(rows)
}

pub(super) fn xlsx(plan: &Plan) -> Result<Vec<u8>, InputError> {
    let mut workbook = Workbook::new();
    let filled = (1..)
        .zip(work_orders(plan))
        .try_for_each(|(crane, orders)| fill(workbook.add_worksheet(), &plan.block.site, crane, &orders));
    filled
        .and_then(|()| workbook.save_to_buffer())
        .map_err(|fault| InputError::new(format!("The workbook cannot be written: {fault}"), "Export CSV instead."))
}

fn fill(sheet: &mut Worksheet, site: &Site, crane: usize, orders: &[WorkOrder]) -> Result<(), XlsxError> {
    let heading = Format::new().set_bold().set_border_bottom(FormatBorder::Thin);
    let clock = Format::new().set_num_format("[h]:mm:ss");
    // The text format keeps an id as text even when its cell is edited.
    let as_text = Format::new().set_num_format("@");
    sheet.set_name(format!("Crane {crane}"))?.write_row_with_format(0, 0, titles(site), &heading)?;
    for (step, order) in (1u32..).zip(orders) {
        for (column, (_, cell)) in (0..).zip(cells(site, crane, step as usize, order)) {
            match cell {
                OrderCell::Text(text) => sheet.write_string_with_format(step, column, text, &as_text)?,
                OrderCell::Figure(figure) => sheet.write_number(step, column, figure)?,
                OrderCell::Clock(time) => {
                    sheet.write_number_with_format(step, column, time.secs() / 86_400.0, &clock)?
                }
            };
        }
    }
    sheet.autofit().set_column_range_width(2, 3, 10)?;
    sheet.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?;
    sheet.set_landscape().set_print_fit_to_pages(1, 0).set_print_gridlines(true).set_header("&A").set_footer("&P / &N");
    Ok(())
}
