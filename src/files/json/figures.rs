//! The figures in a plan file or a ship plan.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};

use super::values::{Decimal, Whole};
use crate::files::{Figures, PlanIssue};
use crate::model::ship::Terminal;
use crate::model::yard::InvalidText;

/// What the plan was judged by. Whatever is left out has the default of its flag.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Figures"))]
#[serde(deny_unknown_fields)]
pub(super) struct FiguresFile {
    /// If it is left out, they are those that the containers name, or else 2.
    #[serde(skip_serializing_if = "Option::is_none")]
    quay_cranes: Option<Whole>,
    /// One lift onto the ship.
    quay_s: Option<Decimal>,
    /// For each quay crane.
    trucks: Option<Whole>,
    /// From a block to the quay.
    drive_s: Option<Decimal>,
    /// In each block, during loading.
    yard_cranes: Option<Whole>,
    rehandle_s: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ship_hour_price: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    crane_hour_price: Option<Decimal>,
    /// The time of day at which the plan starts, such as 22:00.
    #[serde(skip_serializing_if = "Option::is_none")]
    shift_start: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    issue: Option<IssueFile>,
}

/// What heads the plan's work orders, once they have been given out.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Issue"))]
#[serde(deny_unknown_fields, expecting = "an object with number and date")]
pub struct IssueFile {
    number: Whole,
    /// Such as 2030-03-05.
    date: String,
}

impl IssueFile {
    pub fn of(PlanIssue { number, date }: PlanIssue) -> Self {
        Self { number: Whole(number), date: date.to_string() }
    }

    pub fn open(&self) -> Result<PlanIssue, InvalidText> {
        Ok(PlanIssue { number: self.number.0, date: self.date.parse()? })
    }
}

/// Its ranges are checked as it is read, so that a fault has a line.
pub(super) struct ValidFigures(pub Figures);

impl Serialize for ValidFigures {
    fn serialize<S: serde::Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
        let Figures { terminal, ship_hour_price, crane_hour_price, shift_start, issue } = self.0;
        let file = FiguresFile {
            quay_cranes: terminal.quay_cranes.map(Whole::of),
            quay_s: Some(terminal.lift.into()),
            trucks: Some(Whole::of(terminal.trucks)),
            drive_s: Some(terminal.drive.into()),
            yard_cranes: Some(Whole::of(terminal.yard_cranes)),
            rehandle_s: Some(terminal.rehandle.into()),
            ship_hour_price: ship_hour_price.map(Decimal),
            crane_hour_price: crane_hour_price.map(Decimal),
            shift_start: shift_start.map(|start| start.to_string()),
            issue: issue.map(IssueFile::of),
        };
        file.serialize(writer)
    }
}

impl<'de> Deserialize<'de> for ValidFigures {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let (file, usual) = (FiguresFile::deserialize(reader)?, Terminal::USUAL);
        let figures = Figures {
            terminal: Terminal {
                quay_cranes: file.quay_cranes.map(Whole::count),
                lift: file.quay_s.map_or(usual.lift, Decimal::time),
                trucks: file.trucks.map_or(usual.trucks, Whole::count),
                drive: file.drive_s.map_or(usual.drive, Decimal::time),
                yard_cranes: file.yard_cranes.map_or(usual.yard_cranes, Whole::count),
                rehandle: file.rehandle_s.map_or(usual.rehandle, Decimal::time),
            },
            ship_hour_price: file.ship_hour_price.map(|price| price.0),
            crane_hour_price: file.crane_hour_price.map(|price| price.0),
            shift_start: file.shift_start.map(|text| text.parse()).transpose().map_err(D::Error::custom)?,
            issue: file.issue.as_ref().map(IssueFile::open).transpose().map_err(D::Error::custom)?,
        };
        figures.validate().map_err(D::Error::custom)?;
        Ok(Self(figures))
    }
}
