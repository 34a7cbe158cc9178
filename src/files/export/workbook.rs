//! What every workbook of work orders has: its summaries, its sheets' names, and a fleet's sheets for its drivers.

use std::collections::HashSet;

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};

use crate::files::{DriverSheet, InputError, PlanIssue, SheetRow};
use crate::present::chart::Table;
use crate::present::notes::ExportFault;

/// In points.
const CAB_TYPE: f64 = 15.0;

/// A sheet that comes before the cranes'.
pub(super) struct SummarySheet {
    pub name: &'static str,
    pub sentences: Vec<String>,
    pub table: Table,
}

/// Sheets whose names are made safe, and kept apart.
pub(super) struct OrderBook {
    workbook: Workbook,
    taken: HashSet<String>,
}

impl OrderBook {
    pub fn write(
        summaries: &[SummarySheet],
        add_cranes: impl FnOnce(&mut Self) -> Result<(), XlsxError>,
    ) -> Result<Vec<u8>, InputError> {
        let mut book = Self { workbook: Workbook::new(), taken: HashSet::new() };
        let summarised = summaries.iter().try_for_each(|summary| fill_summary(book.add_sheet(summary.name)?, summary));
        let bytes = summarised.and_then(|()| add_cranes(&mut book)).and_then(|()| book.workbook.save_to_buffer());
        bytes.map_err(|fault| InputError::new(ExportFault::WorkbookNotWritten { detail: fault.to_string() }))
    }

    /// Excel takes 31 characters, only some signs, and no two names that differ only in case.
    pub fn add_sheet(&mut self, name: &str) -> Result<&mut Worksheet, XlsxError> {
        let name = safe_name(name, 25);
        let numbered = (2..).map(|number| format!("{name} ({number})"));
        let free = std::iter::once(name.clone()).chain(numbered).find(|name| self.taken.insert(name.to_lowercase()));
        self.workbook.add_worksheet().set_name(free.unwrap_or_default())
    }

    pub fn add_driver(&mut self, driver: &DriverSheet, issue: Option<PlanIssue>) -> Result<(), XlsxError> {
        let (sheet, last) = (self.add_sheet(&driver.title)?, driver.head.len() as u16 - 1);
        // The text format keeps an id or a slot as text even when its cell is edited.
        let plain = Format::new().set_font_size(CAB_TYPE).set_num_format("@").set_align(FormatAlign::VerticalCenter);
        let cell = plain.clone().set_border(FormatBorder::Thin);
        let (bold, note) = (cell.clone().set_bold(), plain.clone().set_font_size(11).set_text_wrap());
        let direction = bold.clone().set_background_color(Color::RGB(0xe1e5ea)).set_text_wrap();
        let withdrawn = cell.clone().set_font_size(11).set_italic().set_background_color(Color::RGB(0xfbe3e0));

        let title = issue.map_or_else(|| driver.title.clone(), |issue| format!("{} · {issue}", driver.title));
        sheet.merge_range(0, 0, 0, last, &title, &plain.set_bold().set_font_size(20))?.set_row_height(0, 30)?;
        let notes = [std::slice::from_ref(&driver.outline), driver.warning.as_slice()].concat().join(" ");
        sheet.merge_range(1, 0, 1, last, &notes, &note)?.set_row_height(1, 16.0 * (1 + notes.len() / 80) as f64)?;
        sheet.write_row_with_format(2, 0, driver.head.iter().copied(), &bold)?;
        let mut widths: Vec<usize> = driver.head.iter().map(|name| name.len()).collect();
        for (row, content) in (3..).zip(&driver.rows) {
            match content {
                SheetRow::Move(cells) => {
                    sheet.write_row_with_format(row, 0, cells, &cell)?.set_row_height(row, 24)?;
                    widths.iter_mut().zip(cells).for_each(|(width, cell)| *width = cell.chars().count().max(*width));
                }
                SheetRow::Direction { time, text } => {
                    sheet.write_row_with_format(row, 0, ["", time], &direction)?;
                    sheet.merge_range(row, 2, row, last, text, &direction)?;
                    sheet.set_row_height(row, 24.0 * (1 + text.len() / 56) as f64)?;
                }
                SheetRow::Withdrawn(text) => {
                    sheet.merge_range(row, 0, row, last, text, &withdrawn)?.set_row_height(row, 24)?;
                }
            }
        }
        for (column, width) in (0..).zip(widths) {
            sheet.set_column_width(column, (width.min(30) as f64 + 1.5) * CAB_TYPE / 10.0)?;
        }
        sheet.set_freeze_panes(3, 0)?.set_repeat_rows(0, 2)?;
        sheet.set_print_fit_to_pages(1, 0).set_footer("&L&A&RPage &P of &N");
        Ok(())
    }
}

pub(super) fn safe_name(name: &str, longest: usize) -> String {
    let is_allowed = |c: &char| (c.is_alphanumeric() || " -_()".contains(*c)) && c.len_utf16() == 1;
    name.chars().filter(is_allowed).take(longest).collect()
}

/// A name is a number only if it looks the same as one.
pub(super) fn as_number(name: &str) -> Option<f64> {
    name.parse::<u16>().ok().filter(|number| number.to_string() == name).map(f64::from)
}

fn fill_summary(sheet: &mut Worksheet, SummarySheet { sentences, table, .. }: &SummarySheet) -> Result<(), XlsxError> {
    let (bold, titles) = (Format::new().set_bold(), sentences.len() as u32 + 1);
    for (row, sentence) in (0u32..).zip(sentences) {
        sheet.write_string_with_format(row, 0, sentence, &if row == 0 { bold.clone() } else { Format::new() })?;
    }
    sheet.write_row_with_format(titles, 0, &table.head, &bold)?;
    for (row, cells) in (titles + 1..).zip(table.rows()) {
        for (column, cell) in (0..).zip(cells) {
            match as_number(&cell) {
                Some(figure) => sheet.write_number(row, column, figure)?,
                None => sheet.write_string(row, column, cell)?,
            };
        }
    }
    sheet.set_column_range_width(0, 6, 18)?.set_column_width(7, 60)?;
    sheet.set_landscape().set_print_fit_to_pages(1, 0).set_footer("&L&A&RPage &P of &N");
    Ok(())
}
