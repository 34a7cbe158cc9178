//! Finds how each row gives its position, by columns or by a code, and shares the rows among the blocks.

use std::borrow::Cow;
use std::collections::HashMap;

use super::code::{Cut, Parts, may_be_number, plain_code};
use super::code_search;
use super::moments::is_moment;
use super::numbers::is_blank;
use super::pick::{self, Picker, folded};
use super::short_codes;
use super::table::Inventory;
use crate::files::import::grid::{DATE_MARK, Row};
use crate::files::import::log::{Log, needs};
use crate::files::{Choices, CodeView, Fault, InputError, Role, Setting};
use crate::model::words::last_part;
use crate::present::notes::{ColumnNote, FileNote, FilePlace, Pickable, RowNumbers, SpoiltAs, TableFault, excerpt};

/// One block's rows.
pub(super) struct Positions<'a> {
    /// Those whose block cannot be told are here too.
    pub rows: Vec<Row<'a>>,
    pub cut: Option<Cut>,
    /// Whether the code gives the position. If not, it serves only to write work orders in.
    pub by_code: bool,
    block: String,
}

/// The table's rows, block by block.
pub(super) struct Blocks<'a> {
    /// In order of appearance. A table that names no block has one with no name.
    pub all: Vec<Positions<'a>>,
    pub chosen: usize,
}

impl Positions<'_> {
    pub fn block_name(&self) -> Option<String> {
        let name = if self.by_code { last_part(&self.block) } else { &self.block };
        match name.chars().count() {
            0 => None,
            1..=4 if name.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit()) => {
                Some(format!("Block {name}"))
            }
            _ => Some(name.into()),
        }
    }
}

pub(super) fn cut_up<'c>(positions: &Positions, codes: &'c [Cow<str>]) -> Vec<Option<Parts<'c>>> {
    codes.iter().map(|code| positions.cut.as_ref()?.apply(code)).collect()
}

/// Each row's bay, stack and tier, as it spells them.
pub(super) fn slot_names<'a: 'c, 'c>(
    table: &Inventory<'a>,
    positions: &Positions<'a>,
    parts: &[Option<Parts<'c>>],
) -> Vec<[&'c str; 3]> {
    let names = |(&row, parts): (&Row<'a>, &Option<Parts<'c>>)| {
        let cut = parts.as_ref().filter(|_| positions.by_code).map_or([""; 3], Parts::names);
        let in_column = |part: usize| Some(table.cell(row, Role::OF_POSITION[part])).filter(|cell| !is_blank(cell));
        [0, 1, 2].map(|part| if cut[part].is_empty() { in_column(part).unwrap_or("") } else { cut[part] })
    };
    positions.rows.iter().zip(parts).map(names).collect()
}

/// `is_target` steers the suggestion towards the block with the most to load.
pub(super) fn read<'a>(
    table: &Inventory<'a>,
    is_target: &dyn Fn(Row<'a>) -> bool,
    choices: &Choices,
    log: &mut Log,
) -> Result<Blocks<'a>, Fault> {
    let by_code = table.is_by_code();
    let codes_of = |rows: &[Row<'a>]| rows.iter().map(|&row| table.cell(row, Role::Position)).collect::<Vec<_>>();
    if by_code {
        refuse_spoilt_codes(table)?;
    }
    let starts = block_starts(table, log);
    let mut blocks;
    if by_code && starts.is_empty() {
        let cut = choose_cut(&codes_of(&table.rows), None, choices, log)?;
        let narrowed: Vec<Cow<str>> = codes_of(&table.rows).into_iter().map(plain_code).collect();
        let codes: Vec<&str> = narrowed.iter().map(AsRef::as_ref).collect();
        let names = short_codes::blocks_of(&codes, &codes.iter().map(|code| cut.apply(code)).collect::<Vec<_>>());
        blocks = split(table, &names, is_target, choices, log)?;
        blocks.all.iter_mut().for_each(|block| block.cut = Some(cut.clone()));
    } else {
        let block_of = |row: Row| starts[..starts.partition_point(|&(start, _)| start <= row.number())].last();
        let names: Vec<_> = table.rows.iter().map(|&row| block_of(row).map(|&(_, block)| block.to_owned())).collect();
        blocks = split(table, &names, is_target, choices, log)?;
        // A block of a few rows says little of how the site's codes are cut.
        let of_site = code_search::search(codes_of(&table.rows).into_iter())
            .filter(|found| found.is_sure && blocks.all.len() > 1);
        for (index, block) in blocks.all.iter_mut().enumerate() {
            let codes = codes_of(&block.rows);
            let of_site = of_site.as_ref().map(|found| &found.cut);
            let of_site = of_site.filter(|cut| {
                codes.iter().filter(|code| cut.apply(&plain_code(code)).is_some()).count() * 2 > codes.len()
            });
            block.cut = match index == blocks.chosen && by_code {
                true => Some(choose_cut(&codes, of_site, choices, log)?),
                false if by_code => choose_cut(&codes, of_site, choices, &mut Log::default()).ok(),
                false => of_site.cloned().or_else(|| Some(code_search::search(codes.into_iter())?.cut)),
            };
        }
    }
    blocks.all.iter_mut().for_each(|block| block.by_code = by_code);
    if !by_code && !table.has(Role::Bay) {
        log.guess(Some(Setting::Columns), ColumnNote::NoBay);
    }
    if choices.block.is_some() && blocks.all[0].block.is_empty() && log.view.sheets.all.len() < 2 {
        log.note(FileNote::NoBlocks);
    }
    Ok(blocks)
}

/// A spreadsheet reads `01-01-1` as a date and `1E0112` as a number, and the code cannot be had back.
pub(super) fn spoilt_as(code: &str) -> Option<SpoiltAs> {
    let has_year =
        || code.split(|c: char| !c.is_ascii_digit()).any(|figure| figure.len() == 4 && figure.starts_with(['1', '2']));
    if code.ends_with(DATE_MARK) || code.len() >= 8 && has_year() && is_moment(code) {
        return Some(SpoiltAs::Date);
    }
    (code.contains("E+") && code.replace(',', ".").parse::<f64>().is_ok()).then_some(SpoiltAs::Number)
}

fn refuse_spoilt_codes(table: &Inventory) -> Result<(), Fault> {
    let Some(column) = table.column(Role::Position) else { return Ok(()) };
    let codes = table.sample(column);
    let spoilt: Vec<(&str, SpoiltAs)> = codes.iter().filter_map(|&code| Some((code, spoilt_as(code)?))).collect();
    let Some(&(code, spoilt_as)) = spoilt.first().filter(|_| spoilt.len() * 2 > codes.len()) else { return Ok(()) };
    let cause = TableFault::SpoiltCodes { spoilt_as, example: code.trim_end_matches(DATE_MARK).into() };
    Err(InputError::new(cause).at(FilePlace::Column(table.title(column))).into())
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
        log.guess(None, FileNote::BlockFromAbove(RowNumbers::of(blank.into_iter().map(|(number, _)| number))));
    }
    named
}

/// `names` has each row's block, if it can be told.
fn split<'a>(
    table: &Inventory<'a>,
    names: &[Option<String>],
    is_target: &dyn Fn(Row<'a>) -> bool,
    choices: &Choices,
    log: &mut Log,
) -> Result<Blocks<'a>, Fault> {
    let tally = pick::tally(names.iter().flatten());
    let empty = |block: &str| Positions { rows: Vec::new(), cut: None, by_code: false, block: block.into() };
    if tally.is_empty() {
        return Ok(Blocks { all: vec![Positions { rows: table.rows.clone(), ..empty("") }], chosen: 0 });
    }
    let mut all: Vec<Positions> = tally.iter().map(|(block, _)| empty(block)).collect();
    let places: HashMap<String, usize> = (0..).zip(&tally).map(|(place, (block, _))| (folded(block), place)).collect();
    let to_load = pick::tally(
        table.rows.iter().zip(names).filter(|&(&row, _)| is_target(row)).filter_map(|(_, name)| name.as_ref()),
    );
    let suggestion = pick::commonest(if to_load.is_empty() { &tally } else { &to_load });
    log.view.blocks = Picker { what: Pickable::Block, all: tally }.pick(
        choices.block.as_deref().or(choices.all_blocks.then_some(&suggestion)),
        &suggestion,
        log,
    )?;
    let chosen = places[&folded(&log.view.blocks.chosen)];
    for (&row, name) in table.rows.iter().zip(names) {
        all[name.as_ref().map_or(chosen, |name| places[&folded(name)])].rows.push(row);
    }
    if all.len() > 1 && !choices.reads_all_blocks() {
        let other_rows = table.rows.len() - all[chosen].rows.len();
        log.note(FileNote::BlockRead { name: all[chosen].block.clone(), other_rows });
    }
    Ok(Blocks { all, chosen })
}

/// `of_site` is how the file's codes are cut, taken all together.
fn choose_cut(codes: &[&str], of_site: Option<&Cut>, choices: &Choices, log: &mut Log) -> Result<Cut, Fault> {
    let codes = codes.iter().copied();
    let mut shown = codes.clone().filter(|code| !is_blank(code)).map(plain_code);
    let first = excerpt(&shown.clone().next().unwrap_or_default(), 40);
    let pattern = choices.position_code.clone();
    let may_be_numbers = pattern.is_none() && shown.clone().all(|code| may_be_number(&code));
    log.view.code =
        Some(CodeView { pattern: pattern.clone().unwrap_or_default(), example: first.clone(), parts: None });
    let refuse = |cause: TableFault| needs(Setting::PositionCode, cause);
    let (cut, is_sure) = match (&pattern, of_site) {
        (None, Some(cut)) => (cut.clone(), true),
        (Some(pattern), _) => (Cut::new(pattern).map_err(refuse)?, true),
        (None, None) => code_search::search(codes)
            .map(|found| (found.cut, found.is_sure))
            .ok_or_else(|| refuse(TableFault::UnknownCodes { example: first.clone() }))?,
    };
    let cut_up = |code: &str| {
        let parts = cut.apply(code)?;
        let [bay, stack, tier] = parts.names();
        Some((excerpt(code, 40), [parts.block, bay, stack, tier].map(|part| excerpt(part, 40))))
    };
    let misfit = || refuse(TableFault::PatternDoesNotFit { pattern: cut.pattern.clone(), example: first });
    let (example, parts) = shown.find_map(|code| cut_up(&code)).ok_or_else(misfit)?;
    let note = ColumnNote::CodesCut { pattern: cut.pattern.clone(), example: example.clone(), parts: parts.clone() };
    if is_sure && !may_be_numbers {
        log.note(note)
    } else {
        log.guess(Some(Setting::PositionCode), note)
    }
    log.view.code = Some(CodeView { pattern: cut.pattern.clone(), example, parts: Some(parts) });
    Ok(cut)
}
