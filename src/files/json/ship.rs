//! The yard file and the ship plan: lists of block files and of plan files.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::VERSION;
use super::block::BlockFile;
use super::figures::ValidFigures;
use super::fleet::FleetFile;
use super::lines::to_text;
use super::night::{AnswersFile, NightFile};
use super::plan::PlanFile;
use super::swaps::{SwapFile, swaps_of};
use super::values::{AtMost, Listed, Whole};
use crate::files::block_as_read::{FoundBlocks, Supplied};
use crate::files::{InputError, Opened};
use crate::model::yard::limits;
use crate::present::notes::{FilePlace, JsonFault};

/// The blocks that hold one ship's containers. Load orders count across all of them.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Yard"))]
#[serde(deny_unknown_fields)]
pub(super) struct YardFile {
    /// For editors. It is not read.
    #[serde(rename = "$schema")]
    schema: Option<String>,
    /// 1.
    version: Option<Whole>,
    pub name: Option<String>,
    blocks: AtMost<BlockFile, { limits::BLOCKS }>,
}

/// A plan for each block that holds one of the ship's containers.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "ShipPlan"))]
#[serde(deny_unknown_fields)]
pub(super) struct ShipPlanFile {
    /// For editors. It is not read.
    #[serde(rename = "$schema")]
    schema: Option<String>,
    /// 1.
    version: Option<Whole>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, schemars(with = "Option<super::figures::FiguresFile>"))]
    figures: Option<ValidFigures>,
    /// The most by which a swapped container's weight differs from that of the one whose slot it takes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    swap_within_kg: Option<Whole>,
    /// The blocks have the load orders after these swaps.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    swaps: Option<Vec<SwapFile>>,
    /// With none, each block has its own cranes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    fleet: Option<FleetFile>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub night: Option<NightFile>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reading: Option<AnswersFile>,
    plans: AtMost<PlanFile, { limits::BLOCKS }>,
}

impl Listed for BlockFile {
    const PLURAL: &str = "blocks";
}

impl Listed for PlanFile {
    const PLURAL: &str = "plans";
}

impl YardFile {
    pub fn open(self, supplied: Supplied) -> Result<Vec<Opened>, InputError> {
        each(self.blocks.0, "blocks", |block, name| block.into_block_as_read(name)?.finish(supplied))
    }
}

impl ShipPlanFile {
    pub fn open(mut self, name: &str, supplied: Supplied) -> Result<FoundBlocks, InputError> {
        for (index, plan) in self.plans.0.iter_mut().enumerate() {
            if plan.take_swaps()?.is_some() {
                let place = |within| FilePlace::Entry { list: "plans".into(), index, within };
                return Err(InputError::new(JsonFault::SwapsInOneOfTheBlocks).within(place));
            }
        }
        let figures = self.figures.map(|figures| figures.0);
        let with_figures = |opened: Opened| Opened { figures: figures.or(opened.figures), ..opened };
        let blocks = each(self.plans.0, "plans", |plan, name| plan.open(name, supplied).map(with_figures))?;
        let fleet = self.fleet.map(FleetFile::open).transpose()?.map(Arc::new);
        Ok(FoundBlocks { fleet, ..FoundBlocks::of_yard(name, blocks) }
            .before_swaps(swaps_of(self.swap_within_kg, self.swaps)?))
    }
}

fn each<T>(
    files: Vec<T>,
    list: &str,
    open: impl Fn(T, &str) -> Result<Opened, InputError>,
) -> Result<Vec<Opened>, InputError> {
    if files.is_empty() {
        return Err(InputError::new(JsonFault::EmptyList).at(FilePlace::Field(list.into())));
    }
    let placed = |(index, file): (usize, T)| {
        open(file, &format!("Block {}", index + 1))
            .map_err(|fault| fault.within(|within| FilePlace::Entry { list: list.into(), index, within }))
    };
    files.into_iter().enumerate().map(placed).collect()
}

pub(super) fn field_text(name: &str, value: &impl Serialize) -> String {
    format!("\"{name}\": {}, ", to_text(value).trim_end())
}

/// Each entry keeps the lines that it has as a file of its own. `fields` go before the list.
pub(super) fn list_text(fields: &str, list: &str, entries: impl Iterator<Item = String>) -> String {
    let entries: Vec<String> = entries.map(|entry| entry.trim_end().into()).collect();
    format!("{{\"version\": {}, {fields}\"{list}\": [\n{}\n]}}\n", VERSION.0, entries.join(",\n"))
}
