//! Takes each row's position from its columns or its code, and keeps the rows of one block.

use super::code::{Cut, PATTERN_HELP};
use super::code_search;
use super::numbers::{is_blank, narrow};
use super::pick::{self, Picker};
use super::table::Inventory;
use crate::files::error::{excerpt, quoted};
use crate::files::import::grid::Row;
use crate::files::import::log::{Log, needs, rows};
use crate::files::{Choices, CodeView, Fault, Role, Setting};

pub(super) struct Positions<'a> {
    /// The rows of the chosen block, and any whose block cannot be told.
    pub rows: Vec<Row<'a>>,
    pub cut: Option<Cut>,
    /// Whether the code gives the position. If not, it serves only to write work orders in.
    pub by_code: bool,
    block: String,
}

impl Positions<'_> {
    pub fn block_name(&self) -> Option<String> {
        let name = if self.by_code { pick::last_part(&self.block) } else { &self.block };
        match name.chars().count() {
            0 => None,
            1..=4 if name.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit()) => {
                Some(format!("Block {name}"))
            }
            _ => Some(name.into()),
        }
    }
}

pub(super) fn read<'a>(table: &Inventory<'a>, choices: &Choices, log: &mut Log) -> Result<Positions<'a>, Fault> {
    let by_code = table.has(Role::Position) && !(table.has(Role::Stack) && table.has(Role::Tier));
    let mut positions = Positions { rows: table.rows.clone(), cut: None, by_code, block: String::new() };
    let starts = block_starts(table, log);
    let by_column = !starts.is_empty();
    if by_column {
        let block_of = |row: Row| starts[..starts.partition_point(|&(start, _)| start <= row.number())].last();
        keep_one_block(&mut positions, &|row| block_of(row).map(|&(_, block)| block.to_owned()), choices, log)?;
    }
    let codes = positions.rows.iter().map(|&row| table.cell(row, Role::Position));
    if by_code {
        let cut = choose_cut(codes, choices, log)?;
        if !by_column {
            let block_of = |row| Some(cut.apply(&narrow(table.cell(row, Role::Position)))?.block.to_owned());
            keep_one_block(&mut positions, &|row| block_of(row).filter(|block| !block.is_empty()), choices, log)?;
        }
        positions.cut = Some(cut);
    } else {
        positions.cut = code_search::search(codes).map(|found| found.cut);
        if !table.has(Role::Bay) {
            log.guess(Some(Setting::Columns), "No column gives the bay, so every container was put in bay 1.");
        }
    }
    if choices.block.is_some() && positions.block.is_empty() && log.view.sheets.all.len() < 2 {
        log.note("The file names no blocks, so all of it was read.");
    }
    Ok(positions)
}

/// The rows that name their block, or else the headings of several blocks. Each holds until the next.
fn block_starts<'a>(table: &Inventory<'a>, log: &mut Log) -> Vec<(u32, &'a str)> {
    let cells = table.rows.iter().map(|&row| (row.number(), table.cell(row, Role::Block)));
    let (blank, named): (Vec<_>, Vec<_>) = cells.partition(|(_, block)| is_blank(block));
    let has_several = |starts: &[(u32, &str)]| starts.iter().any(|(_, block)| !pick::is_same(block, starts[0].1));
    if named.is_empty() && has_several(&table.headings) {
        return table.headings.clone();
    }
    if !blank.is_empty() && has_several(&named) {
        let blank: Vec<u32> = blank.into_iter().map(|(number, _)| number).collect();
        log.guess(None, format!("Rows that name no block were put in the block named above them: {}.", rows(&blank)));
    }
    named
}

fn keep_one_block<'a>(
    positions: &mut Positions<'a>,
    block_of: &dyn Fn(Row<'a>) -> Option<String>,
    choices: &Choices,
    log: &mut Log,
) -> Result<(), Fault> {
    let all = pick::tally(positions.rows.iter().filter_map(|&row| block_of(row)));
    if all.is_empty() {
        return Ok(());
    }
    let (count, suggestion) = (all.len(), pick::commonest(&all));
    let picker = Picker { setting: Setting::Block, what: "block", all };
    log.view.blocks = picker.pick(choices.block.as_deref(), &suggestion, log)?;
    let chosen = log.view.blocks.chosen.clone();
    let before = positions.rows.len();
    positions.rows.retain(|&row| block_of(row).is_none_or(|block| pick::is_same(&block, &chosen)));
    if count > 1 {
        let others = before - positions.rows.len();
        log.note(format!("Block {} was read. Rows of other blocks were passed over: {others}.", excerpt(&chosen, 40)));
    }
    positions.block = chosen;
    Ok(())
}

fn choose_cut<'a>(
    codes: impl Iterator<Item = &'a str> + Clone,
    choices: &Choices,
    log: &mut Log,
) -> Result<Cut, Fault> {
    let mut shown = codes.clone().filter(|code| !is_blank(code)).map(narrow);
    let first = excerpt(&shown.clone().next().unwrap_or_default(), 40);
    let pattern = choices.position_code.clone();
    log.view.code =
        Some(CodeView { pattern: pattern.clone().unwrap_or_default(), example: first.clone(), parts: None });
    let refuse = |cause: String| needs(Setting::PositionCode, cause, PATTERN_HELP);
    let (cut, is_sure) = match &pattern {
        Some(pattern) => (Cut::new(pattern).map_err(refuse)?, true),
        None => code_search::search(codes)
            .map(|found| (found.cut, found.is_sure))
            .ok_or_else(|| refuse(format!("Position codes such as {} are cut in no known way.", quoted(&first))))?,
    };
    let cut_up = |code: &str| {
        let parts = cut.apply(code)?;
        let [bay, stack, tier] = parts.names();
        Some((excerpt(code, 40), [parts.block, bay, stack, tier].map(|part| excerpt(part, 40))))
    };
    let misfit = || refuse(format!("The pattern {} does not fit codes such as {}.", cut.pattern, quoted(&first)));
    let (example, parts) = shown.find_map(|code| cut_up(&code)).ok_or_else(misfit)?;
    let said = ["block", "bay", "stack", "tier"].iter().zip(&parts).filter(|(_, part)| !part.is_empty());
    let said: Vec<String> = said.map(|(what, part)| format!("{what} {part}")).collect();
    let text = format!("Position codes were cut as {}: {example} is {}.", cut.pattern, said.join(", "));
    if is_sure {
        log.note(text)
    } else {
        log.guess(Some(Setting::PositionCode), text)
    }
    log.view.code = Some(CodeView { pattern: cut.pattern.clone(), example, parts: Some(parts) });
    Ok(cut)
}
