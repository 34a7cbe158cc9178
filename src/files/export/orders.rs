//! Work orders as CSV, and as a workbook with a sheet for each crane.

use std::sync::Arc;

use rust_xlsxwriter::{Format, FormatBorder, Worksheet, XlsxError};

use super::workbook::{OrderBook, SummarySheet, as_number, safe_name};
use crate::files::{DriverSheet, Form, InputError, SheetHeading, WorkOrder, csv_text};
use crate::model::plan::Plan;
use crate::model::progress::Order;
use crate::model::ship::ShipPlan;
use crate::model::yard::{Block, Time};

/// Text is never written as anything else, whatever it looks like.
enum OrderCell {
    Text(String),
    Figure(f64),
    Clock(Time),
}

pub(super) struct Orders<'a> {
    /// It has at least one block.
    ship: &'a ShipPlan,
    heading: SheetHeading,
    names_blocks: bool,
    has_codes: bool,
    has_notes: bool,
}

/// A crane's name, and its orders with their blocks.
type CraneOrders<'a> = (String, Vec<(&'a Block, WorkOrder)>);

impl<'a> Orders<'a> {
    pub fn new(ship: &'a ShipPlan, form: Form, heading: SheetHeading) -> Self {
        let has_codes = ship.blocks().any(|block| block.site.position.is_some());
        let has_part = |plan: &Arc<Plan>| plan.visits().any(|visit| plan.cut_from(visit.bay_index).is_some());
        let has_notes = ship.blocks().any(|block| !note(block, None).is_empty()) || ship.plans.iter().any(has_part);
        Self { ship, heading, names_blocks: form == Form::Yard, has_codes, has_notes }
    }

    /// A ship's idle cranes are left out.
    fn cranes(&self) -> Vec<CraneOrders<'a>> {
        let ship = self.ship;
        let placed =
            |order: &Order| (&ship.plans[order.key.block].block, WorkOrder::of(&ship.plans[order.key.block], order));
        let drivers = ship
            .drivers()
            .into_iter()
            .filter(|own| !own.orders.is_empty() || !self.names_blocks && ship.past.is_none());
        drivers.map(|own| (own.driver.crane, own.orders.iter().map(placed).collect())).collect()
    }

    /// The column names and one row's cells, side by side so that they cannot fall out of step.
    /// Programs read these columns, so a new one goes after them all.
    fn cells(&self, block: &Block, crane: &str, order: &WorkOrder) -> Vec<(&'static str, OrderCell)> {
        let lift = order.lift.as_ref();
        let container = lift.map(|lift| &lift.container);
        let text = |text: Option<&str>| OrderCell::Text(text.unwrap_or_default().into());
        let figure = |figure: Option<u32>| figure.map_or(text(None), |figure| OrderCell::Figure(figure.into()));
        let load_order = match container {
            Some(container) if block.order_to_show(container).is_none() => {
                OrderCell::Text(block.order_in_words(container).to_lowercase())
            }
            _ => figure(container.and_then(|container| container.order)),
        };
        let mut cells = vec![
            ("Crane", name(crane.into())),
            ("Step", OrderCell::Figure(order.step.into())),
            ("Start", OrderCell::Clock(order.start)),
            ("End", OrderCell::Clock(order.end)),
            ("Bay", name(block.site.bay_name(order.bay))),
            ("Container", text(container.and_then(|container| container.id.as_deref()))),
            ("Load order", load_order),
        ];
        if self.names_blocks {
            cells.insert(0, ("Block", text(Some(&block.name))));
        }
        let (from, to) = (lift.map(|lift| &lift.from), lift.map(|lift| &lift.to));
        if self.has_codes {
            let slots = [("From", from), ("To", to)];
            cells.extend(slots.map(|(title, slot)| (title, text(slot.and_then(|slot| slot.code.as_deref())))));
        }
        for (titles, slot) in [(["From stack", "From tier"], from), (["To stack", "To tier"], to)] {
            let names = slot.map(|slot| [slot.stack.clone(), slot.tier.clone()]).unwrap_or_default();
            cells.extend(titles.into_iter().zip(names.map(name)));
        }
        cells.extend([
            ("Start (s)", OrderCell::Figure(order.start.secs())),
            ("End (s)", OrderCell::Figure(order.end.secs())),
            ("Length (ft)", figure(container.and_then(|container| Some(container.length?.feet())))),
            ("Weight (kg)", figure(container.and_then(|container| container.weight_kg))),
            ("Vessel", text(container.and_then(|container| container.vessel.as_deref()))),
            ("Special cargo", text(container.map(|container| container.special.to_string()).as_deref())),
        ]);
        if let Some(shift) = self.heading.shift {
            let times = [("Clock start", order.start), ("Clock end", order.end)];
            cells.extend(times.map(|(title, time)| (title, OrderCell::Text(shift.clock(time)))));
        }
        if self.has_notes {
            cells.push(("Note", OrderCell::Text(note(block, order.part.as_deref()))));
        }
        cells.push(("Done", text(None)));
        if let Some(issue) = self.heading.issue.filter(|_| self.ship.fleet.is_some() || self.ship.past.is_some()) {
            cells.push(("Issue", OrderCell::Figure(issue.number.into())));
        }
        if self.ship.past.is_some() {
            cells.push(("Change", text(order.is_new.then_some("new"))));
        }
        cells
    }

    fn titles(&self) -> Vec<&'static str> {
        self.cells(&self.ship.plans[0].block, "", &WorkOrder::default()).into_iter().map(|(title, _)| title).collect()
    }

    pub fn csv(&self) -> String {
        let spell = |(_, cell)| match cell {
            OrderCell::Text(text) => text,
            OrderCell::Figure(figure) => figure.to_string(),
            OrderCell::Clock(time) => time.clock(),
        };
        let mut rows: Vec<Vec<String>> = vec![self.titles().into_iter().map(String::from).collect()];
        for (crane, orders) in self.cranes() {
            let row = |(block, order)| self.cells(block, &crane, &order).into_iter().map(spell).collect();
            rows.extend(orders.into_iter().map(row));
        }
        csv_text(rows)
    }

    /// A fleet's workbook has the drivers' sheets. Programs read the other kind, which has the columns of the CSV.
    pub fn xlsx(&self, summaries: &[SummarySheet]) -> Result<Vec<u8>, InputError> {
        OrderBook::write(summaries, |book| {
            if self.ship.fleet.is_some() {
                let drivers = DriverSheet::all(self.ship, self.heading);
                return drivers.iter().try_for_each(|driver| book.add_driver(driver, self.heading.issue));
            }
            for (crane, orders) in self.cranes() {
                let block = orders.first().map_or(&self.ship.plans[0].block, |&(block, _)| block);
                let name = match self.names_blocks {
                    true => format!("{} crane {crane}", safe_name(&block.name, 16)),
                    false => format!("Crane {crane}"),
                };
                self.fill(book.add_sheet(&name)?, block, &crane, &orders)?;
            }
            Ok(())
        })
    }

    fn fill(
        &self,
        sheet: &mut Worksheet,
        block: &Block,
        crane: &str,
        orders: &[(&Block, WorkOrder)],
    ) -> Result<(), XlsxError> {
        let heading = Format::new().set_bold().set_border_bottom(FormatBorder::Thin);
        let clock = Format::new().set_num_format("[h]:mm:ss");
        // The text format keeps an id as text even when its cell is edited.
        let as_text = Format::new().set_num_format("@");
        sheet.write_row_with_format(0, 0, self.titles(), &heading)?;
        for (row, (_, order)) in (1u32..).zip(orders) {
            for (column, (_, cell)) in (0..).zip(self.cells(block, crane, order)) {
                match cell {
                    OrderCell::Text(text) => sheet.write_string_with_format(row, column, text, &as_text)?,
                    OrderCell::Figure(figure) => sheet.write_number(row, column, figure)?,
                    OrderCell::Clock(time) => {
                        sheet.write_number_with_format(row, column, time.secs() / 86_400.0, &clock)?
                    }
                };
            }
        }
        let start_column = 2 + u16::from(self.names_blocks);
        sheet.autofit().set_column_range_width(start_column, start_column + 1, 10)?;
        sheet.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?;
        sheet.set_landscape().set_print_fit_to_pages(1, 0).set_print_gridlines(true);
        let warning = block.guesswork.warning_for_orders().unwrap_or_default();
        let issue = self.heading.issue.map(|issue| format!("&C{issue}")).unwrap_or_default();
        // In a header, &A is the sheet's name, and &P and &N count the pages.
        sheet.set_header(format!("&L&A&R{warning}")).set_footer(format!("&L&A{issue}&RPage &P of &N"));
        Ok(())
    }
}

fn note(block: &Block, part: Option<&str>) -> String {
    let notes = [
        part,
        block.guesswork.partial_list.then_some("Partial list: check both slots"),
        block.guesswork.swaps.then_some("For the new load list"),
    ];
    notes.into_iter().flatten().collect::<Vec<_>>().join(". ")
}

/// A bay's, stack's or tier's name.
fn name(name: String) -> OrderCell {
    as_number(&name).map_or(OrderCell::Text(name), OrderCell::Figure)
}
