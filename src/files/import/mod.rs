//! Tells from its content what kind of file some bytes are, and reads it.

mod aligned;
mod alike;
mod benchmark;
mod cell_text;
mod delimited;
mod drawn_bay;
mod edi;
mod encoding;
mod faults;
mod grid;
mod hand_ins;
mod inventory;
mod log;
mod markup;
mod newer;
mod order_columns;
mod records;
#[cfg(test)]
mod tests;
mod ticked_orders;
mod workbook;
mod xls_marks;
mod xls_size;
mod zip_headers;

pub use self::hand_ins::{read_class_list, read_hand_ins};
pub use self::newer::sources_for;
pub use self::ticked_orders::read_orders;

use self::grid::Grid;
use self::inventory::{ListLikeness, LoadList};
use self::log::Log;
use super::block_as_read::{FoundBlocks, Supplied, assume_rules};
use super::{
    Choices, Fault, InputError, KeptAnswers, NamedFile, OpenedYard, Profile, Reading, SizeLimit, check_size, json,
};
use crate::present::notes::{FileFault, FileNote, JsonFault, OrdersFault, ProfileNote};

/// Reads a file of any supported kind. `file_name` names a block that has no name of its own.
#[cfg(test)]
pub fn read(file_name: &str, bytes: &[u8], choices: &Choices) -> Reading {
    read_files(&NamedFile { name: file_name.into(), bytes: bytes.into() }, None, choices)
}

/// Reads a yard, with the load order from a second file if there is one. A block with no name takes its file's.
pub fn read_files(yard: &NamedFile, load_list: Option<&NamedFile>, choices: &Choices) -> Reading {
    let mut log = Log::new(choices);
    let profile = match choices.profile.as_deref().map(json::read_profile_json).transpose() {
        Ok(profile) => profile,
        Err(fault) => return fault.into(),
    };
    let supplied = Supplied { overrides: choices.overrides, sizes: &choices.block_sizes, profile: profile.as_ref() };
    let outcome = open(yard, load_list, choices, supplied, &mut log);
    if let Some(profile) = &profile {
        let is_plan = matches!(&outcome, Ok(Some(found)) if found.blocks.iter().any(|opened| opened.plan.is_some()));
        log.warn(if is_plan { profile.note_for_plan() } else { profile.note(log.has_layout_in_profile()) });
        if !log.view.columns.is_empty() && !log.view.is_in_profile && !profile.inventories.is_empty() {
            log.warn(ProfileNote::OtherLayout);
        }
    }
    let answers = KeptAnswers::new(choices, load_list.is_some(), std::mem::take(&mut log.settled));
    let mut reading = log.into_reading(outcome);
    // A plan file brings the answers for its own tables.
    if let Some(opened) = reading.opened.as_mut().filter(|_| reading.table.is_some() || load_list.is_some()) {
        opened.handover.answers = answers;
    }
    reading
}

/// Reads a terminal profile in any encoding. `None` if the file is not meant as one.
pub fn read_profile(bytes: &[u8]) -> Option<Result<Profile, InputError>> {
    let text = encoding::decode(bytes, None, &mut Log::default()).ok()?;
    json::is_profile(&text).then(|| json::read_profile_json(&text))
}

/// The file that is a load list. One by itself is so only if it gives no positions, and of two it is the more like one.
pub fn find_load_list(files: &[NamedFile]) -> Option<usize> {
    let likeness = |file| match content(file, None, Supplied::default(), &mut Log::default()) {
        Ok(Content::Tables(sheets)) => ListLikeness::of(&sheets),
        _ => ListLikeness::default(),
    };
    // The smaller is tried first, which nearly always saves reading a large yard twice.
    let mut by_size: Vec<usize> = (0..files.len()).collect();
    by_size.sort_by_key(|&index| files[index].bytes.len());
    let mut likest = None;
    for index in by_size {
        let likeness = likeness(&files[index]);
        if likeness.is_only_a_list() {
            return Some(index);
        }
        likest = likest.max(Some((likeness, index)));
    }
    likest.filter(|(likeness, _)| files.len() > 1 || likeness.could_be_a_list()).map(|(_, index)| index)
}

/// Reads a plan file or a ship plan in any encoding. The result has a plan, which is not yet checked.
pub fn read_plans(bytes: &[u8]) -> Result<OpenedYard, InputError> {
    check_size(bytes)?;
    let text = encoding::decode(bytes, None, &mut Log::default()).map_err(|fault| fault.error)?;
    let found = json::read(&text, "Block", Supplied::default())?;
    let is_for_a_ship = found.yard_name.is_some();
    let refusal = || InputError::new(if is_for_a_ship { JsonFault::YardForPlan } else { JsonFault::BlockForPlan });
    Some(found.into_yard(Vec::new())).filter(|opened| opened.plan.is_some()).ok_or_else(refusal)
}

/// What a file holds, before any meaning is given to a table's columns.
enum Content {
    Blocks(Box<FoundBlocks>),
    Tables(Vec<Grid>),
}

/// `Ok(None)` if the log has faults.
fn open(
    yard: &NamedFile,
    load_list: Option<&NamedFile>,
    choices: &Choices,
    supplied: Supplied,
    log: &mut Log,
) -> Result<Option<FoundBlocks>, Fault> {
    let content = content(yard, choices.encoding.as_deref(), supplied, log)?;
    let list = load_list.map(|file| read_load_list(file, choices, supplied.profile, log)).transpose()?;
    match content {
        Content::Tables(sheets) if order_columns::are_own(&sheets) => {
            Err(InputError::new(OrdersFault::AreOrders).into())
        }
        Content::Blocks(found) => {
            let mut found = *found;
            if choices.vessel.is_some() || choices.block.is_some() && found.yard_name.is_none() {
                log.note(FileNote::NothingToPick);
            }
            match &list {
                Some(list) => list.apply_to(&mut found.blocks, choices, log)?,
                None => inventory::sequence::apply_to(&mut found.blocks, choices, log),
            }
            if let Some(wanted) = choices.block.as_ref().filter(|_| found.yard_name.is_some()) {
                let past = found.past.take().filter(|_| found.fleet.is_none());
                found = inventory::pick_block(found.each_alone(), wanted, log)?.into();
                found.past = past.map(|past| past.in_block(&found.blocks[0].block.name).into());
            }
            list.iter().for_each(|list| list.kept.share_among(&mut found.blocks));
            // As for a table, the rules follow the blocks that were picked, under the load list's order.
            assume_rules(&mut found.blocks);
            Ok((!log.has_faults()).then_some(found))
        }
        Content::Tables(sheets) => inventory::read(stem(&yard.name), &sheets, list.as_ref(), choices, supplied, log),
    }
}

fn read_load_list(
    file: &NamedFile,
    choices: &Choices,
    profile: Option<&Profile>,
    log: &mut Log,
) -> Result<LoadList, Fault> {
    let mut own_log = Log::for_load_list(choices);
    let list = content(file, None, Supplied::default(), &mut own_log).and_then(|content| match content {
        Content::Tables(sheets) if order_columns::are_own(&sheets) => {
            Err(InputError::new(OrdersFault::AreOrders).into())
        }
        Content::Tables(sheets) => LoadList::read(&sheets, choices, profile, &mut own_log),
        Content::Blocks(_) => Err(InputError::new(FileFault::BlockAsLoadList).into()),
    });
    log.take_over(own_log);
    list.map_err(log::in_load_list)
}

fn content(file: &NamedFile, encoding: Option<&str>, supplied: Supplied, log: &mut Log) -> Result<Content, Fault> {
    check_size(&file.bytes)?;
    if let Some(sheets) = workbook::read(&file.bytes) {
        return Ok(Content::Tables(sheets?));
    }
    let text = encoding::decode(&file.bytes, encoding, log)?;
    edi::refuse(&text)?;
    // Records take much memory, and are never Premarshal's own.
    let may_be_records = file.bytes.len() as u64 <= SizeLimit::Foreign.bytes();
    if let Some(tables) = may_be_records.then(|| records::read(&text)).flatten().transpose()? {
        log.note(if tables.len() > 1 { FileNote::ListsOfRecords } else { FileNote::Records });
        return Ok(Content::Tables(tables));
    }
    if let Some(opened) = open_block_text(stem(&file.name), &text, supplied, log) {
        return Ok(Content::Blocks(Box::new(opened?)));
    }
    Ok(Content::Tables(markup::read(&text).unwrap_or_else(|| Ok(vec![delimited::read(&text)?]))?))
}

/// The formats that describe a whole block, unlike a table of containers. `None` if the text is none of them.
fn open_block_text(
    name: &str,
    text: &str,
    supplied: Supplied,
    log: &mut Log,
) -> Option<Result<FoundBlocks, InputError>> {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    let opens_json = matches!((marks.next(), marks.next()), (Some('{'), _) | (Some('['), Some('{' | '[' | ']')));
    if opens_json || text.contains("\"bays\":") {
        return Some(json::read(text, name, supplied));
    }
    let drawn = drawn_bay::read(name, text, log).map(Ok);
    let as_read = drawn.or_else(|| benchmark::read(name, text, supplied.overrides.max_tiers, log))?;
    Some(as_read.and_then(|as_read| as_read.finish(supplied)).map(FoundBlocks::from))
}

fn stem(file_name: &str) -> &str {
    file_name.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(file_name)
}

/// The number that `data` starts with.
fn little_endian<const BYTES: usize>(data: &[u8]) -> Option<usize> {
    Some(data.first_chunk::<BYTES>()?.iter().rev().fold(0, |high, &byte| high << 8 | usize::from(byte)))
}
