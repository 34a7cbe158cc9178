//! Block and plan files, version 1.

mod bay;
mod block;
mod lines;
mod parse;
mod plan;
#[cfg(test)]
mod schema;
#[cfg(test)]
mod tests;
mod timing;
mod values;

use serde::Deserialize;
use serde::de::IgnoredAny;

use self::block::BlockFile;
use self::parse::parse;
use self::plan::PlanFile;
use self::values::Whole;
use super::{InputError, Opened, Overrides};
use crate::model::plan::Plan;
use crate::model::yard::Block;

const VERSION: Whole = Whole(1);

/// Reads a block file, or a plan file and the block in it.
pub fn read_block_json(text: &str) -> Result<Opened, InputError> {
    read(text, "Block", Overrides::default())
}

/// Reads a plan file. The plan may break any rule: that is for the checker to say.
pub fn read_plan_json(text: &str) -> Result<Plan, InputError> {
    read_block_json(text)?.plan.ok_or_else(|| {
        InputError::new("This is a block file, not a plan.", "Solve it first, and use the plan file that gives.")
    })
}

pub fn block_json(block: &Block) -> String {
    lines::to_text(&BlockFile::from(block))
}

pub fn plan_json(plan: &Plan) -> String {
    lines::to_text(&PlanFile::from(plan))
}

/// Just enough of a file to tell its kind and version, which decide how the rest is read.
#[derive(Deserialize)]
struct Outline {
    version: Option<Whole>,
    block: Option<IgnoredAny>,
    schedule: Option<IgnoredAny>,
}

/// `name` is for a block that has none of its own.
pub(super) fn read(text: &str, name: &str, overrides: Overrides) -> Result<Opened, InputError> {
    InputError::check_size(text.len() as u64)?;
    let text = text.trim_start_matches('\u{feff}');
    if !text.trim_start().starts_with('{') {
        return Err(InputError::new(
            "A block or plan file is one JSON object, with nothing before its opening brace.",
            "Start from {\"bays\": [{\"bay\": 1, \"stacks\": [[1, 2], []]}]}.",
        ));
    }
    let outline: Outline = parse(text)?;
    check_version(outline.version)?;
    if outline.block.is_some() || outline.schedule.is_some() {
        parse::<PlanFile>(text)?.open(name, overrides)
    } else {
        parse::<BlockFile>(text)?.into_block_as_read(name)?.finish(overrides)
    }
}

fn check_version(version: Option<Whole>) -> Result<(), InputError> {
    match version {
        None | Some(VERSION) => Ok(()),
        Some(Whole(other)) => Err(InputError::new(
            format!("The file is version {other}, and this release reads version {}.", VERSION.0),
            "Open it with the release that wrote it.",
        )),
    }
}
