//! The fleet of a ship plan, and its cranes' stays in each block. Links and stored jobs spell a fleet the same way.

use serde::{Deserialize, Serialize};

use super::values::{AtMost, Decimal, Listed, Whole};
use crate::files::InputError;
use crate::model::plan::{BlockStay, Breaks, FleetBound, FleetCrane, FleetPlan, Roster, Span, YardFleet};
use crate::model::yard::{CraneStart, Time, limits};
use crate::present::notes::{FilePlace, JsonFault};

/// One fleet of cranes for all the blocks.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Fleet"))]
#[serde(deny_unknown_fields, expecting = "an object with cranes and transfer_s")]
pub struct FleetFile {
    cranes: AtMost<FleetCraneFile, { limits::CRANES }>,
    /// Whether they are the fewest that were found to finish in the window.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    fewest: bool,
    /// From the last bay in one block to the first in another.
    transfer_s: Decimal,
    /// No move or travel is under way in one, and the lane is empty.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    breaks: Vec<SpanFile>,
    /// These cranes do the bays' work, as it stands, no sooner.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    lower_bound_s: Option<Decimal>,
    /// Where the window cuts the work short: no plan clears more blocking containers.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    most_cleared: Option<Whole>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "FleetCrane"))]
#[serde(deny_unknown_fields, expecting = "an object with name")]
struct FleetCraneFile {
    name: String,
    /// The name of the block where it stands. With none, it starts where the plan likes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    block: Option<String>,
    /// Its bay in that block, in a plan that was made during the night.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    start_bay: Option<Whole>,
    /// From when it is free, in such a plan.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    ready_s: Option<Decimal>,
}

/// When a crane of the fleet is in this block. Any transfer ends as it arrives.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Stay"))]
#[serde(deny_unknown_fields, expecting = "an object with crane, name, arrives_s and leaves_s")]
pub(super) struct StayFile {
    /// Its number in the fleet, from 1.
    crane: Whole,
    name: String,
    arrives_s: Decimal,
    leaves_s: Decimal,
    /// Each lies between two moves of a job, which takes that much longer.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pauses: Vec<SpanFile>,
}

/// A start and an end, in seconds.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Span"))]
#[serde(expecting = "a stretch of time as [start_s, end_s]")]
struct SpanFile(Decimal, Decimal);

impl Listed for FleetCraneFile {
    const PLURAL: &str = "cranes";
}

fn span_files(spans: &[Span]) -> Vec<SpanFile> {
    spans.iter().map(|span| SpanFile(span.start.into(), span.end.into())).collect()
}

fn spans_of(files: Vec<SpanFile>) -> Vec<Span> {
    files.into_iter().map(|SpanFile(start, end)| Span { start: start.time(), end: end.time() }).collect()
}

impl FleetFile {
    pub fn of(FleetPlan { asked, cranes, bound }: &FleetPlan) -> Self {
        let crane = |crane: &FleetCrane| FleetCraneFile {
            name: crane.name.to_string(),
            block: crane.block.clone(),
            start_bay: crane.start.bay.map(Whole),
            ready_s: (crane.start.ready != Time::ZERO).then(|| crane.start.ready.into()),
        };
        Self {
            cranes: AtMost(cranes.iter().map(crane).collect()),
            fewest: asked.roster == Roster::Fewest,
            transfer_s: asked.transfer.into(),
            breaks: span_files(asked.breaks.spans()),
            lower_bound_s: if let Some(FleetBound::Finish(time)) = *bound { Some(time.into()) } else { None },
            most_cleared: if let Some(FleetBound::Cleared(most)) = *bound { Some(Whole::of(most)) } else { None },
        }
    }

    /// Before there is a plan.
    pub fn of_asked(asked: &YardFleet) -> Self {
        Self::of(&FleetPlan {
            asked: asked.clone(),
            cranes: asked.roster.listed().unwrap_or_default().to_vec(),
            bound: None,
        })
    }

    /// Its cranes and its transfer are for the checker to judge.
    pub fn open(self) -> Result<FleetPlan, InputError> {
        let fault = |fault, field: &str| InputError::new(fault).at(FilePlace::Field(format!("fleet.{field}")));
        let breaks = Breaks::new(spans_of(self.breaks)).ok_or_else(|| fault(JsonFault::NotBreaks, "breaks"))?;
        let bound = match (self.lower_bound_s, self.most_cleared) {
            (Some(_), Some(_)) => return Err(fault(JsonFault::TwoBounds, "most_cleared")),
            (time, most) => {
                time.map(|time| FleetBound::Finish(time.time())).or(most.map(|most| FleetBound::Cleared(most.count())))
            }
        };
        let crane = |FleetCraneFile { name, block, start_bay, ready_s }| {
            let start =
                CraneStart { bay: start_bay.map(|bay| bay.0), ready: ready_s.map_or(Time::ZERO, Decimal::time) };
            FleetCrane { name: name.into(), block, start }
        };
        let cranes = Vec::from_iter(self.cranes.0.into_iter().map(crane));
        if cranes.iter().any(|crane| !(Time::ZERO..=limits::TIME).contains(&crane.start.ready)) {
            return Err(fault(JsonFault::TimeOutOfRange, "cranes, ready_s"));
        }
        let roster = if self.fewest { Roster::Fewest } else { Roster::Listed(cranes.clone()) };
        Ok(FleetPlan { asked: YardFleet { roster, transfer: self.transfer_s.time(), breaks }, cranes, bound })
    }
}

impl From<&BlockStay> for StayFile {
    fn from(BlockStay { crane, name, during, pauses }: &BlockStay) -> Self {
        let (arrives_s, leaves_s) = (during.start.into(), during.end.into());
        Self { crane: Whole::of(crane + 1), name: name.to_string(), arrives_s, leaves_s, pauses: span_files(pauses) }
    }
}

impl From<StayFile> for BlockStay {
    /// A number that no fleet has stays one.
    fn from(StayFile { crane, name, arrives_s, leaves_s, pauses }: StayFile) -> Self {
        Self {
            crane: crane.count().wrapping_sub(1).min(limits::CRANES),
            name: name.into(),
            during: Span { start: arrives_s.time(), end: leaves_s.time() },
            pauses: spans_of(pauses),
        }
    }
}
