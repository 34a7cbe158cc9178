//! A night under way, in a plan file. Links and stored jobs spell it the same way.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::values::{Decimal, MoveEnd, Whole};
use crate::files::{InputError, KeptAnswers, SettledRow};
use crate::model::plan::{Driver, HeldSheet, NightSoFar, Plan, Relocation, SheetLine, Spot};
use crate::model::progress::{OrderKey, SetDown, ShiftReport};
use crate::model::ship::ShipPlan;
use crate::model::yard::{Time, limits};
use crate::present::notes::{FilePlace, JsonFault};

/// What has happened since the night began.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Night"))]
#[serde(deny_unknown_fields)]
pub struct NightFile {
    /// Only a plan that was made during the night has it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    before: Option<BeforeFile>,
    /// What has been reported since this plan was made.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    since: Option<SinceFile>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "NightBefore"))]
#[serde(deny_unknown_fields)]
struct BeforeFile {
    /// How far the night had gone. All times count from its start.
    at_s: Decimal,
    /// The last issue that was given out before this plan.
    issue: Whole,
    sheets: Vec<SheetFile>,
    /// Each container that is not where the last inventory has it.
    moved: Vec<RelocationFile>,
}

/// The sheet that a driver has.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Sheet"))]
#[serde(deny_unknown_fields)]
struct SheetFile {
    driver: DriverFile,
    issue: Whole,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    down: bool,
    /// From all of the driver's sheets, each with the slot where its container really went.
    done: Vec<LineFile>,
    rest: Vec<LineFile>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Driver"))]
#[serde(deny_unknown_fields)]
struct DriverFile {
    crane: String,
    /// For one of a block's own cranes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    block: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "SheetRow"))]
#[serde(deny_unknown_fields)]
struct LineFile {
    step: Whole,
    start_s: Decimal,
    lift: RelocationFile,
    /// For a bay that is given only as work, how much of it is to be done, unless all of it is.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    part_s: Option<Decimal>,
    /// Where a container that went elsewhere was to go.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    planned_to: Option<SpotFile>,
}

/// A container, and two slots.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Lift"))]
#[serde(expecting = "a lift as [container, from, to]")]
struct RelocationFile(String, SpotFile, SpotFile);

/// A block's name, a bay, a stack as in a move, and a tier from 1. Tier 0 stands for one that was not said.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Slot"))]
#[serde(expecting = "a slot as [block, bay, stack, tier]")]
struct SpotFile(String, Whole, MoveEnd, Whole);

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "NightSince"))]
#[serde(deny_unknown_fields)]
struct SinceFile {
    #[serde(default)]
    ticks: Vec<TickFile>,
    /// How far the night has gone. By default, to the last tick.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    at_s: Option<Decimal>,
    /// All the cranes that are out.
    #[serde(default)]
    down: Vec<DriverFile>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Tick"))]
#[serde(deny_unknown_fields)]
struct TickFile {
    block: String,
    bay: Whole,
    /// Among the bay's moves, from 1.
    #[serde(rename = "move")]
    number: Whole,
    /// Where the container went, if that was not as planned.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    to: Option<SpotFile>,
}

/// How the yard's tables were read. Planning again reads newer ones in the same way.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Reading"))]
#[serde(deny_unknown_fields)]
pub struct AnswersFile {
    /// What was said in the review, or by flags.
    #[serde(default, skip_serializing_if = "Map::is_empty")]
    choices: Map<String, Value>,
    /// Whether the load order came from a second file.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    load_list: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    settled_rows: Vec<SettledRow>,
}

impl AnswersFile {
    /// `None` if there is nothing to keep.
    pub fn of(answers: &KeptAnswers) -> Option<Self> {
        let file = || Self {
            choices: answers.choices.said(),
            load_list: answers.has_load_list,
            settled_rows: answers.rows.clone(),
        };
        (*answers != KeptAnswers::default()).then(file)
    }

    pub fn open(self) -> Result<KeptAnswers, InputError> {
        let damaged = |_| InputError::new(JsonFault::NotChoices).at(FilePlace::Field("reading.choices".into()));
        let choices = serde_json::from_value(Value::Object(self.choices)).map_err(damaged)?;
        Ok(KeptAnswers::new(&choices, self.load_list, self.settled_rows))
    }
}

impl NightFile {
    /// `None` if nothing has happened.
    pub fn of(ship: &ShipPlan, report: Option<&ShiftReport>) -> Option<Self> {
        let since =
            report.filter(|&report| *report != ShiftReport::blank(ship)).map(|report| SinceFile::of(report, ship));
        let before = ship.past.as_deref().map(BeforeFile::of);
        (before.is_some() || since.is_some()).then_some(Self { before, since })
    }

    /// Whether the ticks can be true is not known until the plan has been checked.
    pub fn open(self, plans: &[&Plan]) -> Result<(Option<NightSoFar>, Option<ShiftReport>), InputError> {
        let times =
            self.before.iter().map(|before| before.at_s).chain(self.since.iter().filter_map(|since| since.at_s));
        if times.map(Decimal::time).any(|at| !(Time::ZERO..=limits::TIME).contains(&at)) {
            return Err(InputError::new(JsonFault::TimeOutOfRange).at(FilePlace::Field("night, at_s".into())));
        }
        Ok((self.before.map(BeforeFile::open), self.since.map(|since| since.open(plans)).transpose()?))
    }
}

impl BeforeFile {
    fn of(NightSoFar { at, issue, sheets, moved }: &NightSoFar) -> Self {
        let line = |line: &SheetLine| LineFile {
            step: Whole(line.step),
            start_s: line.start.into(),
            lift: (&line.lift).into(),
            part_s: line.part.map(Into::into),
            planned_to: line.planned_to.as_ref().map(Into::into),
        };
        let sheet = |sheet: &HeldSheet| SheetFile {
            driver: (&sheet.driver).into(),
            issue: Whole(sheet.issue),
            down: sheet.is_down,
            done: sheet.done.iter().map(line).collect(),
            rest: sheet.rest.iter().map(line).collect(),
        };
        let (sheets, moved) = (sheets.iter().map(sheet).collect(), moved.iter().map(Into::into).collect());
        Self { at_s: (*at).into(), issue: Whole(*issue), sheets, moved }
    }

    fn open(self) -> NightSoFar {
        let line = |line: LineFile| SheetLine {
            step: line.step.0,
            start: line.start_s.time(),
            lift: line.lift.into(),
            part: line.part_s.map(Decimal::time),
            planned_to: line.planned_to.map(Into::into),
        };
        let sheet = |sheet: SheetFile| HeldSheet {
            driver: sheet.driver.into(),
            issue: sheet.issue.0,
            is_down: sheet.down,
            done: sheet.done.into_iter().map(line).collect(),
            rest: sheet.rest.into_iter().map(line).collect(),
        };
        let (sheets, moved) =
            (self.sheets.into_iter().map(sheet).collect(), self.moved.into_iter().map(Into::into).collect());
        NightSoFar { at: self.at_s.time(), issue: self.issue.0, sheets, moved }
    }
}

impl SinceFile {
    fn of(ShiftReport { ticks, at, down }: &ShiftReport, ship: &ShipPlan) -> Self {
        let named = |block: usize, bay: usize| {
            (ship.plans[block].block.name.clone(), Whole(ship.plans[block].block.bays[bay].number))
        };
        let slot = |to: SetDown| {
            let (block, bay) = named(to.block, to.bay);
            SpotFile(block, bay, MoveEnd(to.stack), Whole::of(to.tier.map_or(0, |tier| tier + 1)))
        };
        let tick = |(key, to): (&OrderKey, &Option<SetDown>)| {
            let (block, bay) = named(key.block, key.bay);
            TickFile { block, bay, number: Whole::of(key.turn + 1), to: to.map(slot) }
        };
        Self {
            ticks: ticks.iter().map(tick).collect(),
            at_s: at.map(Into::into),
            down: down.iter().map(Into::into).collect(),
        }
    }

    fn open(self, plans: &[&Plan]) -> Result<ShiftReport, InputError> {
        let find = |name: &str, bay: Whole| {
            let block = plans.iter().position(|plan| plan.block.name == name)?;
            Some((block, plans[block].block.bay_index(bay.0)?))
        };
        let slot = |SpotFile(block, bay, stack, tier)| {
            find(&block, bay).map(|(block, bay)| SetDown {
                block,
                bay,
                stack: stack.0,
                tier: tier.count().checked_sub(1),
            })
        };
        let tick = |tick: TickFile| {
            let ((block, bay), turn) = (find(&tick.block, tick.bay)?, tick.number.count().checked_sub(1)?);
            let planned = plans[block].bays.get(bay).filter(|planned| planned.work > Time::ZERO)?;
            let to = tick.to.map_or(Some(None), |to| slot(to).map(Some))?;
            (turn < planned.moves.len().max(1)).then_some((OrderKey { block, bay, turn }, to))
        };
        let placed = |(index, file)| {
            tick(file).ok_or_else(|| {
                InputError::new(JsonFault::NoSuchOrder).at(FilePlace::Field(format!("night.since.ticks[{index}]")))
            })
        };
        Ok(ShiftReport {
            ticks: self.ticks.into_iter().enumerate().map(placed).collect::<Result<_, _>>()?,
            at: self.at_s.map(Decimal::time),
            down: self.down.into_iter().map(Into::into).collect(),
        })
    }
}

impl From<&Driver> for DriverFile {
    fn from(Driver { crane, block }: &Driver) -> Self {
        Self { crane: crane.clone(), block: block.clone() }
    }
}

impl From<DriverFile> for Driver {
    fn from(DriverFile { crane, block }: DriverFile) -> Self {
        Self { crane, block }
    }
}

impl From<&Relocation> for RelocationFile {
    fn from(Relocation { container, from, to }: &Relocation) -> Self {
        Self(container.clone(), from.into(), to.into())
    }
}

impl From<RelocationFile> for Relocation {
    fn from(RelocationFile(container, from, to): RelocationFile) -> Self {
        Self { container, from: from.into(), to: to.into() }
    }
}

impl From<&Spot> for SpotFile {
    fn from(spot: &Spot) -> Self {
        Self(spot.block.clone(), Whole(spot.bay), MoveEnd(spot.stack), Whole::of(spot.tier + 1))
    }
}

impl From<SpotFile> for Spot {
    fn from(SpotFile(block, bay, stack, tier): SpotFile) -> Self {
        Self { block, bay: bay.0, stack: stack.0, tier: tier.count().saturating_sub(1) }
    }
}
