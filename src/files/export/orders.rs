//! Work orders as CSV, and as a workbook with a sheet for each crane.

use rust_xlsxwriter::{Format, FormatBorder, Workbook, Worksheet, XlsxError};

use crate::files::{InputError, ShiftStart, WorkOrder, csv_text, work_orders};
use crate::model::plan::Plan;
use crate::model::ship::ShipPlan;
use crate::model::yard::{Block, Time};
use crate::present::chart::Table;
use crate::present::notes::ExportFault;
use std::collections::HashSet;

/// Text is never written as anything else, whatever it looks like.
enum OrderCell {
    Text(String),
    Figure(f64),
    Clock(Time),
}

/// A sheet that comes before the cranes'.
pub(super) struct SummarySheet {
    pub name: &'static str,
    pub sentences: Vec<String>,
    pub table: Table,
}

pub(super) struct Orders<'a> {
    /// At least one.
    plans: Vec<&'a Plan>,
    shift: Option<ShiftStart>,
    names_blocks: bool,
    has_codes: bool,
    has_notes: bool,
}

impl<'a> Orders<'a> {
    pub fn of_block(plan: &'a Plan, shift: Option<ShiftStart>) -> Self {
        Self::new(vec![plan], shift, false)
    }

    pub fn of_ship(ship: &'a ShipPlan, shift: Option<ShiftStart>) -> Self {
        Self::new(ship.plans.iter().map(|plan| &**plan).collect(), shift, true)
    }

    fn new(plans: Vec<&'a Plan>, shift: Option<ShiftStart>, names_blocks: bool) -> Self {
        let has_codes = plans.iter().any(|plan| plan.block.site.position.is_some());
        let has_notes = plans.iter().any(|plan| !note(&plan.block).is_empty());
        Self { plans, shift, names_blocks, has_codes, has_notes }
    }

    /// Each crane's block, number and orders. A ship's idle cranes are left out.
    fn cranes(&self) -> impl Iterator<Item = (&'a Block, usize, Vec<WorkOrder>)> {
        let of_block =
            |&plan: &&'a Plan| (1..).zip(work_orders(plan)).map(|(crane, orders)| (&plan.block, crane, orders));
        self.plans.iter().flat_map(of_block).filter(|(.., orders)| !self.names_blocks || !orders.is_empty())
    }

    /// The column names and one row's cells, side by side so that they cannot fall out of step.
    /// Programs read these columns, so a new one goes after them all.
    fn cells(&self, block: &Block, crane: usize, step: usize, order: &WorkOrder) -> Vec<(&'static str, OrderCell)> {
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
            ("Crane", OrderCell::Figure(crane as f64)),
            ("Step", OrderCell::Figure(step as f64)),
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
        if let Some(shift) = self.shift {
            let times = [("Clock start", order.start), ("Clock end", order.end)];
            cells.extend(times.map(|(title, time)| (title, OrderCell::Text(shift.clock(time)))));
        }
        if self.has_notes {
            cells.push(("Note", OrderCell::Text(note(block))));
        }
        cells.push(("Done", text(None)));
        cells
    }

    fn titles(&self) -> Vec<&'static str> {
        let blank = WorkOrder { start: Time::ZERO, end: Time::ZERO, bay: 0, lift: None };
        self.cells(&self.plans[0].block, 0, 0, &blank).into_iter().map(|(title, _)| title).collect()
    }

    pub fn csv(&self) -> String {
        let spell = |(_, cell)| match cell {
            OrderCell::Text(text) => text,
            OrderCell::Figure(figure) => figure.to_string(),
            OrderCell::Clock(time) => time.clock(),
        };
        let mut rows: Vec<Vec<String>> = vec![self.titles().into_iter().map(String::from).collect()];
        for (block, crane, orders) in self.cranes() {
            let row = |(step, order)| self.cells(block, crane, step, order).into_iter().map(spell).collect();
            rows.extend((1..).zip(&orders).map(row));
        }
        csv_text(rows)
    }

    pub fn xlsx(&self, summaries: &[SummarySheet]) -> Result<Vec<u8>, InputError> {
        self.workbook(summaries)
            .map_err(|fault| InputError::new(ExportFault::WorkbookNotWritten { detail: fault.to_string() }))
    }

    fn workbook(&self, summaries: &[SummarySheet]) -> Result<Vec<u8>, XlsxError> {
        let (mut workbook, mut taken) = (Workbook::new(), HashSet::new());
        for summary in summaries {
            fill_summary(workbook.add_worksheet(), summary)?;
        }
        for (block, crane, orders) in self.cranes() {
            let name =
                if self.names_blocks { sheet_name(&block.name, crane, &mut taken) } else { format!("Crane {crane}") };
            self.fill(workbook.add_worksheet().set_name(name)?, block, crane, &orders)?;
        }
        workbook.save_to_buffer()
    }

    fn fill(&self, sheet: &mut Worksheet, block: &Block, crane: usize, orders: &[WorkOrder]) -> Result<(), XlsxError> {
        let heading = Format::new().set_bold().set_border_bottom(FormatBorder::Thin);
        let clock = Format::new().set_num_format("[h]:mm:ss");
        // The text format keeps an id as text even when its cell is edited.
        let as_text = Format::new().set_num_format("@");
        sheet.write_row_with_format(0, 0, self.titles(), &heading)?;
        for (step, order) in (1u32..).zip(orders) {
            for (column, (_, cell)) in (0..).zip(self.cells(block, crane, step as usize, order)) {
                match cell {
                    OrderCell::Text(text) => sheet.write_string_with_format(step, column, text, &as_text)?,
                    OrderCell::Figure(figure) => sheet.write_number(step, column, figure)?,
                    OrderCell::Clock(time) => {
                        sheet.write_number_with_format(step, column, time.secs() / 86_400.0, &clock)?
                    }
                };
            }
        }
        let start_column = 2 + u16::from(self.names_blocks);
        sheet.autofit().set_column_range_width(start_column, start_column + 1, 10)?;
        sheet.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?;
        sheet.set_landscape().set_print_fit_to_pages(1, 0).set_print_gridlines(true);
        let warning = block.guesswork.warning_for_orders().unwrap_or_default();
        // In a header, &A is the sheet's name, and &P and &N count the pages.
        sheet.set_header(format!("&L&A&R{warning}")).set_footer("&L&A&RPage &P of &N");
        Ok(())
    }
}

fn note(block: &Block) -> String {
    let notes = [
        block.guesswork.partial_list.then_some("Partial list: check both slots"),
        block.guesswork.swaps.then_some("For the new load list"),
    ];
    notes.into_iter().flatten().collect::<Vec<_>>().join(". ")
}

fn fill_summary(sheet: &mut Worksheet, summary: &SummarySheet) -> Result<(), XlsxError> {
    let SummarySheet { name: title, sentences, table } = summary;
    let (bold, titles) = (Format::new().set_bold(), sentences.len() as u32 + 1);
    for (row, sentence) in (0u32..).zip(sentences) {
        sheet.write_string_with_format(row, 0, sentence, &if row == 0 { bold.clone() } else { Format::new() })?;
    }
    sheet.write_row_with_format(titles, 0, &table.head, &bold)?;
    for (row, cells) in (titles + 1..).zip(table.rows()) {
        for (column, cell) in (0..).zip(cells) {
            match name(cell.clone()) {
                OrderCell::Figure(figure) => sheet.write_number(row, column, figure)?,
                _ => sheet.write_string(row, column, cell)?,
            };
        }
    }
    sheet.set_name(*title)?.set_column_range_width(0, 6, 18)?.set_column_width(7, 60)?;
    sheet.set_landscape().set_print_fit_to_pages(1, 0).set_footer("&L&A&RPage &P of &N");
    Ok(())
}

/// Excel takes 31 characters, only some signs, and no two names that differ only in case.
fn sheet_name(block: &str, crane: usize, taken: &mut HashSet<String>) -> String {
    let is_allowed = |c: &char| (c.is_alphanumeric() || " -_()".contains(*c)) && c.len_utf16() == 1;
    let block: String = block.chars().filter(is_allowed).take(16).collect();
    let name = format!("{block} crane {crane}");
    let numbered = (2..).map(|number| format!("{name} ({number})"));
    std::iter::once(name.clone()).chain(numbered).find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
}

/// A bay's, stack's or tier's name is a number only if it looks the same as one.
fn name(name: String) -> OrderCell {
    name.parse::<u16>()
        .ok()
        .filter(|number| number.to_string() == name)
        .map_or(OrderCell::Text(name), |number| OrderCell::Figure(number.into()))
}
