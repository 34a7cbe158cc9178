//! The block file.

use std::ops::Not;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::bay::BayFile;
use super::list::ListPartFile;
use super::timing::TimingFile;
use super::values::{AtMost, Decimal, Listed, SpecialsFile, Whole, Word};
use super::{VERSION, check_version};
use crate::files::InputError;
use crate::files::block_as_read::BlockAsRead;
use crate::model::yard::limits::{BAYS, CRANES, STACKS, TIERS};
use crate::model::yard::site::Site;
use crate::model::yard::{Bay, Block, Clearance, CraneStart, Guesswork, Segregation, Time};
use crate::present::notes::{DefaultNote, FilePlace};

/// A yard block: its bays, and the rules and timing that they share.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Block"))]
#[serde(deny_unknown_fields, expecting = "a block, as in a block file")]
pub(super) struct BlockFile {
    /// For editors. It is not read.
    #[serde(rename = "$schema", skip_serializing_if = "Option::is_none")]
    schema: Option<String>,
    /// 1.
    version: Option<Whole>,
    name: Option<String>,
    /// The stacks in each bay. By default, those of the widest bay.
    stacks: Option<Whole>,
    /// The height limit. By default the highest stack, and at least 4.
    max_tiers: Option<Whole>,
    /// How many containers may be set down in the truck lane, which is stack 0 in moves. By default none.
    #[serde(skip_serializing_if = "Option::is_none")]
    lane: Option<Whole>,
    rules: Option<RulesFile>,
    timing: Option<TimingFile>,
    /// Where and when each crane starts, in rail order. Cranes not listed start freely.
    #[serde(default, skip_serializing_if = "AtMost::is_empty")]
    cranes: AtMost<CraneStartFile, CRANES>,
    /// Whether the rail ends at the first and last bay.
    #[serde(default, skip_serializing_if = "Not::not")]
    rail_ends: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    site: Option<SiteFile>,
    /// What the yard's list did not say: any of load-order, width, height, partial-list, no-sequence and swaps.
    #[serde(default, skip_serializing_if = "AtMost::is_empty")]
    guessed: AtMost<String, 6>,
    bays: AtMost<BayFile, BAYS>,
    #[serde(skip_serializing_if = "Option::is_none")]
    load_list: Option<ListPartFile>,
}

/// By default the paper's rules if the containers already lie odd-even, and otherwise none.
#[derive(Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Rules"))]
#[serde(deny_unknown_fields, expecting = "an object with segregation and clearance")]
struct RulesFile {
    segregation: Option<Word<Segregation>>,
    clearance: Option<Word<Clearance>>,
    /// The classes of special cargo that may be moved.
    #[serde(default, skip_serializing_if = "AtMost::is_empty")]
    movable: SpecialsFile,
    /// Whether another ship's ordinary container may be put on a truck, which is stack -1 in moves.
    #[serde(default, skip_serializing_if = "Not::not")]
    send_away: bool,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "CraneStart"))]
#[serde(deny_unknown_fields, expecting = "an object such as {\"start_bay\": 3, \"ready_s\": 600}")]
struct CraneStartFile {
    #[serde(skip_serializing_if = "Option::is_none")]
    start_bay: Option<Whole>,
    /// Until then the crane stands still.
    #[serde(skip_serializing_if = "Option::is_none")]
    ready_s: Option<Decimal>,
}

impl Listed for CraneStartFile {
    const PLURAL: &str = "cranes";
}

/// How the terminal names its slots, for work orders.
#[derive(Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Site"))]
#[serde(deny_unknown_fields, expecting = "an object such as {\"position\": \"A1{bay}{stack}{tier}\"}")]
struct SiteFile {
    /// A position code with {bay}, {stack} and {tier} where their names go.
    #[serde(skip_serializing_if = "Option::is_none")]
    position: Option<String>,
    /// Bay numbers are padded with zeros to this width.
    #[serde(skip_serializing_if = "Option::is_none")]
    bay_digits: Option<Whole>,
    /// What comes before each bay's number, as B does in B01.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    bay_prefix: String,
    /// Whether bays past 99 keep to two characters, with A0 for 100.
    #[serde(default, skip_serializing_if = "Not::not")]
    bay_letters: bool,
    #[serde(default, skip_serializing_if = "AtMost::is_empty")]
    stack_names: AtMost<String, STACKS>,
    #[serde(default, skip_serializing_if = "AtMost::is_empty")]
    tier_names: AtMost<String, TIERS>,
}

impl BlockFile {
    pub fn into_block_as_read(self, name: &str) -> Result<BlockAsRead, InputError> {
        check_version(self.version)?;
        let mut as_read = self.timing.unwrap_or_default().into_block_as_read();
        let stacks = self.stacks.map(Whole::count);
        if self.bays.0.iter().any(|bay| bay.bay.is_none()) {
            as_read.notes.push(DefaultNote::BayNumbers.into());
        }
        let mut bays: Vec<Bay> = Vec::new();
        for bay in self.bays.0 {
            let next = bays.last().map_or(1, |last| last.number.saturating_add(1));
            let number = bay.bay.map_or(next, |number| number.0);
            bays.push(bay.into_bay(number, stacks)?);
        }
        let start = |crane: CraneStartFile| CraneStart {
            bay: crane.start_bay.map(|bay| bay.0),
            ready: crane.ready_s.map_or(Time::ZERO, Decimal::time),
        };
        let (rules, site) = (self.rules.unwrap_or_default(), self.site.unwrap_or_default());
        Ok(BlockAsRead {
            name: self.name.unwrap_or_else(|| name.into()),
            bays,
            stacks,
            max_tiers: self.max_tiers.map(Whole::count),
            segregation: rules.segregation.map(|rule| rule.0),
            clearance: rules.clearance.map(|rule| rule.0),
            movable: (!rules.movable.is_empty()).then(|| rules.movable.0.into_iter().map(|class| class.0).collect()),
            lane: self.lane.map_or(0, Whole::count),
            send_away: rules.send_away,
            guesswork: Guesswork::of_names(self.guessed.0.iter().map(String::as_str))
                .map_err(|refusal| InputError::new(refusal).at(FilePlace::Field("guessed".into())))?,
            crane_starts: self.cranes.0.into_iter().map(start).collect(),
            rail_ends: self.rail_ends,
            list: self.load_list.map(|list| Arc::new(list.into())),
            site: Site {
                position: site.position,
                bay_digits: site.bay_digits.map_or(0, Whole::count),
                bay_prefix: site.bay_prefix,
                bay_letters: site.bay_letters,
                stack_names: site.stack_names.0,
                tier_names: site.tier_names.0,
            },
            ..as_read
        })
    }
}

impl From<&Block> for BlockFile {
    fn from(block: &Block) -> Self {
        let start = |start: &CraneStart| CraneStartFile {
            start_bay: start.bay.map(Whole),
            ready_s: (start.ready != Time::ZERO).then(|| start.ready.into()),
        };
        let site = &block.site;
        Self {
            schema: None,
            version: Some(VERSION),
            name: Some(block.name.clone()),
            stacks: Some(Whole::of(block.stacks)),
            max_tiers: Some(Whole::of(block.max_tiers)),
            lane: (block.rules.lane > 0).then(|| Whole::of(block.rules.lane)),
            rules: Some(RulesFile {
                segregation: Some(Word(block.rules.segregation)),
                clearance: Some(Word(block.rules.clearance)),
                movable: block.rules.movable.iter().map(Word).collect(),
                send_away: block.rules.send_away,
            }),
            timing: Some(block.timing.into()),
            cranes: block.crane_starts.iter().map(start).collect(),
            rail_ends: block.rail_ends,
            site: (*site != Site::default()).then(|| SiteFile {
                position: site.position.clone(),
                bay_digits: (site.bay_digits > 0).then(|| Whole::of(site.bay_digits)),
                bay_prefix: site.bay_prefix.clone(),
                bay_letters: site.bay_letters,
                stack_names: AtMost(site.stack_names.clone()),
                tier_names: AtMost(site.tier_names.clone()),
            }),
            guessed: block.guesswork.names().into_iter().map(String::from).collect(),
            bays: block.bays.iter().map(Into::into).collect(),
            load_list: block.list.as_deref().map(Into::into),
        }
    }
}
