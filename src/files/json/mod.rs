//! Block, plan, yard, ship plan and profile files, version 1.

mod bay;
mod block;
mod figures;
mod fleet;
mod lines;
mod list;
mod night;
mod parse;
mod plan;
mod profile;
#[cfg(test)]
mod schema;
mod ship;
mod swaps;
#[cfg(test)]
mod tests;
mod timing;
mod values;

use std::sync::Arc;

use serde::Deserialize;
use serde::de::IgnoredAny;

use self::block::BlockFile;
pub(super) use self::figures::IssueFile;
use self::figures::ValidFigures;
pub(super) use self::fleet::FleetFile;
pub(super) use self::night::{AnswersFile, NightFile};
use self::parse::parse;
pub(super) use self::plan::BarePlanFile;
use self::plan::PlanFile;
use self::profile::ProfileFile;
use self::ship::{ShipPlanFile, YardFile, field_text};
use self::values::Whole;
use super::block_as_read::{FoundBlocks, Supplied};
use super::{Figures, Form, Handover, InputError, Opened, OpenedYard, Profile};
use crate::model::plan::Plan;
use crate::model::ship::{ShipPlan, Yard};
use crate::model::yard::Block;
use crate::present::notes::JsonFault;

const VERSION: Whole = Whole(1);

/// Reads a block file, or a plan file and the block in it.
pub fn read_block_json(text: &str) -> Result<Opened, InputError> {
    let mut found = read(text, "Block", Supplied::default())?;
    match found.yard_name {
        None => Ok(found.blocks.remove(0)),
        Some(_) => Err(InputError::new(JsonFault::YardForBlock)),
    }
}

/// Reads a yard file, or a ship plan and its yard. A block or its plan counts as a yard of one block.
pub fn read_yard_json(text: &str) -> Result<OpenedYard, InputError> {
    Ok(read(text, "Block", Supplied::default())?.into_yard(Vec::new()))
}

pub fn yard_json(yard: &Yard) -> String {
    ship::list_text(&field_text("name", &yard.name), "blocks", yard.blocks.iter().map(|block| block_json(block)))
}

pub fn ship_plan_json(ship: &ShipPlan, figures: Option<&Figures>, handover: &Handover) -> String {
    let mut fields = figures.map(|&figures| field_text("figures", &ValidFigures(figures))).unwrap_or_default();
    if let Some(swaps) = &ship.swaps {
        fields += &field_text("swap_within_kg", &swaps.within_kg);
        fields += &field_text("swaps", &swaps::swap_files(swaps));
    }
    if let Some(fleet) = &ship.fleet {
        fields += &field_text("fleet", &FleetFile::of(fleet));
    }
    fields.extend(NightFile::of(ship, handover.report.as_ref()).map(|night| field_text("night", &night)));
    fields.extend(AnswersFile::of(&handover.answers).map(|reading| field_text("reading", &reading)));
    ship::list_text(&fields, "plans", ship.plans.iter().map(|plan| plan_json(plan, None)))
}

/// In the form of a block, the plan must be for just one. Only a ship plan has a place for a fleet.
pub fn plan_json_as(form: Form, ship: &ShipPlan, figures: Option<&Figures>, handover: &Handover) -> String {
    match form {
        Form::Block if ship.fleet.is_none() => {
            let mut file = PlanFile::of(&ship.plans[0], ship.swaps.as_deref(), figures);
            (file.night, file.reading) =
                (NightFile::of(ship, handover.report.as_ref()), AnswersFile::of(&handover.answers));
            lines::to_text(&file)
        }
        _ => ship_plan_json(ship, figures, handover),
    }
}

#[cfg(test)]
pub fn read_plan_json(text: &str) -> Result<Plan, InputError> {
    Ok(Plan::clone(&read_judged_plan_json(text)?.0.plans[0]))
}

/// Reads a plan file, with its figures. The plan may break any rule: that is for the checker to say.
pub fn read_judged_plan_json(text: &str) -> Result<(ShipPlan, Option<Figures>, Handover), InputError> {
    let OpenedYard { plan, figures, form, handover, .. } = read_yard_json(text)?;
    if form == Form::Yard {
        return Err(InputError::new(JsonFault::YardForBlock));
    }
    plan.map(|plan| (plan, figures, handover)).ok_or_else(|| InputError::new(JsonFault::BlockForPlan))
}

pub fn block_json(block: &Block) -> String {
    lines::to_text(&BlockFile::from(block))
}

pub fn plan_json(plan: &Plan, figures: Option<&Figures>) -> String {
    lines::to_text(&PlanFile::of(plan, None, figures))
}

pub fn profile_json(profile: &Profile) -> String {
    lines::to_text(&ProfileFile::from(profile))
}

/// Whether the text is meant as a profile. It need not be a sound one.
#[cfg(feature = "files")]
pub(super) fn is_profile(text: &str) -> bool {
    let names_one = || text.split("\"profile\"").skip(1).any(|after| after.trim_start().starts_with(':'));
    !text.trim_start().starts_with('[')
        && parse::<Outline>(text).map_or_else(|_| names_one(), |outline| outline.profile.is_some())
}

pub fn read_profile_json(text: &str) -> Result<Profile, InputError> {
    check_version(parse::<Outline>(text)?.version)?;
    parse::<ProfileFile>(text)?.open()
}

/// Just enough of a file to tell its kind and version, which decide how the rest is read.
#[derive(Deserialize)]
struct Outline {
    version: Option<Whole>,
    block: Option<IgnoredAny>,
    schedule: Option<IgnoredAny>,
    blocks: Option<IgnoredAny>,
    plans: Option<IgnoredAny>,
    profile: Option<IgnoredAny>,
}

/// `name` is for a block that has none of its own.
pub(super) fn read(text: &str, name: &str, supplied: Supplied) -> Result<FoundBlocks, InputError> {
    super::check_size(text.as_bytes())?;
    let text = text.trim_start_matches('\u{feff}');
    if !text.trim_start().starts_with('{') {
        return Err(InputError::new(JsonFault::NotAnObject));
    }
    let outline: Outline = parse(text)?;
    check_version(outline.version)?;
    if outline.profile.is_some() {
        return Err(InputError::new(JsonFault::ProfileForYard));
    }
    Ok(if outline.plans.is_some() {
        let mut file = parse::<ShipPlanFile>(text)?;
        let (night, reading) = (file.night.take(), file.reading.take());
        with_handover(file.open(name, supplied)?, night, reading)?
    } else if outline.blocks.is_some() {
        let file = parse::<YardFile>(text)?;
        FoundBlocks::of_yard(&file.name.clone().unwrap_or_else(|| name.into()), file.open(supplied)?)
    } else if outline.block.is_some() || outline.schedule.is_some() {
        let mut file = parse::<PlanFile>(text)?;
        let (swaps, night, reading) = (file.take_swaps()?, file.night.take(), file.reading.take());
        with_handover(FoundBlocks::from(file.open(name, supplied)?).before_swaps(swaps), night, reading)?
    } else {
        parse::<BlockFile>(text)?.into_block_as_read(name)?.finish(supplied)?.into()
    })
}

/// The night belongs to the plan, and goes if a flag has made another block of it.
fn with_handover(
    mut found: FoundBlocks,
    night: Option<NightFile>,
    reading: Option<AnswersFile>,
) -> Result<FoundBlocks, InputError> {
    let plans: Option<Vec<&Plan>> = found.blocks.iter().map(|opened| opened.plan.as_ref()).collect();
    let (past, report) = night.zip(plans).map(|(night, plans)| night.open(&plans)).transpose()?.unwrap_or_default();
    found.past = past.map(Arc::new);
    found.handover = Handover { report, answers: reading.map(AnswersFile::open).transpose()?.unwrap_or_default() };
    Ok(found)
}

fn check_version(version: Option<Whole>) -> Result<(), InputError> {
    match version {
        None | Some(VERSION) => Ok(()),
        Some(Whole(found)) => Err(InputError::new(JsonFault::OtherVersion { found, known: VERSION.0 })),
    }
}
