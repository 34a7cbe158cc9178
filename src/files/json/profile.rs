//! A terminal profile's file.

use serde::{Deserialize, Serialize};

use super::VERSION;
use super::figures::ValidFigures;
use super::values::{AtMost, Decimal, Listed, SpecialsFile, Whole, Word};
use crate::files::profile::is_same_block;
use crate::files::{BlockSize, Choices, Figures, InputError, KnownColumn, Profile, Role, TableLayout, YardTimes};
use crate::model::yard::{Timing, limits};
use crate::present::notes::{FilePlace, JsonFault, excerpt};

const MOST_LAYOUTS: usize = 100;

/// What holds for all of one terminal's files. Only `profile` is required.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Profile"))]
#[serde(deny_unknown_fields)]
pub(super) struct ProfileFile {
    version: Option<Whole>,
    /// The terminal's name.
    profile: String,
    /// The width of a block that is not listed.
    #[serde(skip_serializing_if = "Option::is_none")]
    stacks: Option<Whole>,
    /// The height limit of a block that is not listed.
    #[serde(skip_serializing_if = "Option::is_none")]
    max_tiers: Option<Whole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    timing: Option<TimesFile>,
    /// The equipment that loads a ship.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, schemars(with = "Option<super::figures::FiguresFile>"))]
    loading: Option<ValidFigures>,
    /// The classes of special cargo that may be moved.
    #[serde(skip_serializing_if = "Option::is_none")]
    movable: Option<SpecialsFile>,
    #[serde(default, skip_serializing_if = "AtMost::is_empty")]
    blocks: AtMost<SizeFile, { limits::BLOCKS }>,
    #[serde(default, skip_serializing_if = "AtMost::is_empty")]
    inventories: AtMost<LayoutFile, MOST_LAYOUTS>,
    #[serde(default, skip_serializing_if = "AtMost::is_empty")]
    load_lists: AtMost<LayoutFile, MOST_LAYOUTS>,
}

/// As in a block file.
#[derive(Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Timing"))]
#[serde(deny_unknown_fields, expecting = "an object such as {\"move_s\": 120}")]
struct TimesFile {
    #[serde(skip_serializing_if = "Option::is_none")]
    move_s: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    travel_s: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trip_s: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    safety_bays: Option<Whole>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Block"))]
#[serde(deny_unknown_fields, expecting = "an object such as {\"name\": \"1A\", \"stacks\": 6, \"max_tiers\": 5}")]
struct SizeFile {
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    stacks: Option<Whole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_tiers: Option<Whole>,
}

/// A table is known by the names of its columns.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Layout"))]
#[serde(deny_unknown_fields, expecting = "an object with a list of columns")]
struct LayoutFile {
    /// How position codes are cut, such as KBBST.
    #[serde(skip_serializing_if = "Option::is_none")]
    position_code: Option<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    zero_loads_first: bool,
    columns: AtMost<ColumnFile, { limits::COLUMNS }>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Column"))]
#[serde(deny_unknown_fields, expecting = "an object such as {\"name\": \"Unit\", \"role\": \"container\"}")]
struct ColumnFile {
    name: String,
    /// With none, the column is judged afresh in each file.
    #[serde(skip_serializing_if = "Option::is_none")]
    role: Option<Word<Role>>,
    /// It is not warned of, but still counts if its cells show what it is.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    passed_over: bool,
}

impl Listed for SizeFile {}
impl Listed for LayoutFile {}
impl Listed for ColumnFile {}

impl Choices {
    /// The profile that they name, if this release can read it.
    pub fn profile(&self) -> Option<Profile> {
        super::read_profile_json(self.profile.as_deref()?).ok()
    }
}

impl ProfileFile {
    pub fn open(self) -> Result<Profile, InputError> {
        let at = |field: &'static str| move |cause: InputError| cause.at(FilePlace::Field(field.into()));
        let mut blocks: Vec<(String, BlockSize)> = Vec::new();
        for SizeFile { name, stacks, max_tiers } in self.blocks.0 {
            let in_block = |cause: InputError| cause.at(FilePlace::Block(excerpt(&name, 60)));
            if blocks.iter().any(|(known, _)| is_same_block(known, &name)) {
                return Err(in_block(InputError::new(JsonFault::BlockListedTwice)));
            }
            let size = size(stacks, max_tiers).map_err(in_block)?;
            blocks.push((name, size));
        }
        if self.loading.as_ref().is_some_and(|loading| loading.0 != Figures::of_terminal(loading.0.terminal)) {
            return Err(at("loading")(InputError::new(JsonFault::NotOfTheLoading)));
        }
        let name = excerpt(self.profile.trim(), 60);
        if name.is_empty() {
            return Err(at("profile")(InputError::new(JsonFault::NoName)));
        }
        let layouts = |files: Vec<LayoutFile>| files.into_iter().map(LayoutFile::open).collect::<Result<Vec<_>, _>>();
        Ok(Profile {
            name,
            inventories: layouts(self.inventories.0).map_err(at("inventories"))?,
            load_lists: layouts(self.load_lists.0).map_err(at("load_lists"))?,
            size: size(self.stacks, self.max_tiers)?,
            blocks,
            timing: self.timing.unwrap_or_default().open().map_err(at("timing"))?,
            loading: self.loading.map(|loading| loading.0.terminal),
            movable: self.movable.map(|classes| classes.0.into_iter().map(|class| class.0).collect()),
        })
    }
}

fn size(stacks: Option<Whole>, max_tiers: Option<Whole>) -> Result<BlockSize, InputError> {
    let (stacks, max_tiers) = (stacks.map(Whole::count), max_tiers.map(Whole::count));
    limits::check_size(1, stacks.unwrap_or(1), max_tiers.unwrap_or(1)).map_err(InputError::new)?;
    Ok(BlockSize { stacks, max_tiers })
}

impl TimesFile {
    fn open(self) -> Result<YardTimes, InputError> {
        let [per_move, travel, per_trip] =
            [self.move_s, self.travel_s, self.trip_s].map(|time| time.map(Decimal::time));
        let (safety_bays, usual) = (self.safety_bays.map(|bays| bays.0), Timing::default());
        let whole = Timing {
            per_move: per_move.unwrap_or(usual.per_move),
            travel: travel.unwrap_or(usual.travel),
            per_trip: per_trip.unwrap_or(usual.per_trip),
            safety_bays: safety_bays.unwrap_or(usual.safety_bays),
            crane: None,
        };
        whole.validate().map_err(InputError::new)?;
        Ok(YardTimes { per_move, travel, per_trip, safety_bays })
    }
}

impl LayoutFile {
    fn open(self) -> Result<TableLayout, InputError> {
        let columns: Vec<_> = self
            .columns
            .0
            .into_iter()
            .map(|ColumnFile { name, role, passed_over }| KnownColumn {
                name,
                role: role.map(|role| role.0),
                is_passed_over: passed_over,
            })
            .collect();
        let is_repeated = |role: &Role| columns.iter().filter(|column| column.role == Some(*role)).count() > 1;
        if let Some(role) = Role::all().filter(|role| !role.takes_several_columns()).find(is_repeated) {
            return Err(InputError::new(JsonFault::RoleGivenTwice(role)));
        }
        if columns.is_empty() {
            return Err(InputError::new(JsonFault::EmptyList));
        }
        Ok(TableLayout { columns, position_code: self.position_code, zero_loads_first: self.zero_loads_first })
    }
}

impl From<&TableLayout> for LayoutFile {
    fn from(layout: &TableLayout) -> Self {
        let columns = layout.columns.iter().map(|column| ColumnFile {
            name: column.name.clone(),
            role: column.role.map(Word),
            passed_over: column.is_passed_over,
        });
        Self {
            position_code: layout.position_code.clone(),
            zero_loads_first: layout.zero_loads_first,
            columns: columns.collect(),
        }
    }
}

impl From<&Profile> for ProfileFile {
    fn from(profile: &Profile) -> Self {
        let YardTimes { per_move, travel, per_trip, safety_bays } = profile.timing;
        let [move_s, travel_s, trip_s] = [per_move, travel, per_trip].map(|time| time.map(Decimal::from));
        let block = |(name, size): &(String, BlockSize)| SizeFile {
            name: name.clone(),
            stacks: size.stacks.map(Whole::of),
            max_tiers: size.max_tiers.map(Whole::of),
        };
        Self {
            version: Some(VERSION),
            profile: profile.name.clone(),
            stacks: profile.size.stacks.map(Whole::of),
            max_tiers: profile.size.max_tiers.map(Whole::of),
            timing: (profile.timing != YardTimes::default()).then(|| TimesFile {
                move_s,
                travel_s,
                trip_s,
                safety_bays: safety_bays.map(Whole),
            }),
            loading: profile.loading.map(|terminal| ValidFigures(Figures::of_terminal(terminal))),
            movable: profile.movable.map(|classes| classes.iter().map(Word).collect()),
            blocks: profile.blocks.iter().map(block).collect(),
            inventories: profile.inventories.iter().map(LayoutFile::from).collect(),
            load_lists: profile.load_lists.iter().map(LayoutFile::from).collect(),
        }
    }
}
