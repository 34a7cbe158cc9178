//! The plan file.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::VERSION;
use super::block::BlockFile;
use super::figures::ValidFigures;
use super::fleet::StayFile;
use super::night::{AnswersFile, NightFile};
use super::swaps::{SwapFile, swap_files, swaps_of};
use super::values::{Decimal, MoveEnd, Whole, Word};
use crate::files::block_as_read::Supplied;
use crate::files::{Figures, InputError, Opened, Overrides};
use crate::model::plan::{
    Aim, BayPlan, BayStatus, CranePlan, PathPoint, Plan, Schedule, ScheduleStatus, Swaps, TimedJob,
};
use crate::model::yard::{Block, Move, limits};
use crate::present::notes::{FilePlace, JsonFault};

/// The moves in each bay of a block, and the cranes' schedule.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Plan"))]
#[serde(deny_unknown_fields)]
pub(super) struct PlanFile {
    /// For editors. It is not read.
    #[serde(rename = "$schema", skip_serializing_if = "Option::is_none")]
    schema: Option<String>,
    /// 1.
    version: Option<Whole>,
    /// What the plan's figures rest on, for whoever reads the file. It is written from the block's `guessed`, and is not read.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    conditions: Vec<String>,
    /// The block as solved, with every default filled in.
    block: BlockFile,
    /// The time available before loading, if the plan was made for one.
    #[serde(skip_serializing_if = "Option::is_none")]
    window_s: Option<Decimal>,
    /// `sorted`, unless the plan makes only the moves that have the ship loaded sooner.
    #[serde(skip_serializing_if = "Option::is_none")]
    aim: Option<Word<Aim>>,
    /// Whether the window kept out work that the aim called for.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    cut_by_window: bool,
    /// Whether its cranes come from a ship plan's fleet. Each then has a `stay`.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    shares_fleet: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, schemars(with = "Option<super::figures::FiguresFile>"))]
    figures: Option<ValidFigures>,
    /// The most by which a swapped container's weight differs from that of the one whose slot it takes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    swap_within_kg: Option<Whole>,
    /// The block has the load orders after these swaps.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    swaps: Option<Vec<SwapFile>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub night: Option<NightFile>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reading: Option<AnswersFile>,
    /// One for every bay of the block.
    bays: Vec<BayPlanFile>,
    schedule: ScheduleFile,
}

/// A plan file with no block, for where the block is stored beside it.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BarePlanFile {
    window_s: Option<Decimal>,
    aim: Option<Word<Aim>>,
    cut_by_window: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    shares_fleet: bool,
    bays: Vec<BayPlanFile>,
    schedule: ScheduleFile,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "BayPlan"))]
#[serde(deny_unknown_fields, expecting = "an object with bay, moves, work_s, lower_bound_s and status")]
struct BayPlanFile {
    bay: Whole,
    #[serde(default)]
    moves: Vec<MoveFile>,
    work_s: Decimal,
    /// No plan sorts the bay in less.
    lower_bound_s: Decimal,
    status: Word<BayStatus>,
}

/// From one stack to another, by their numbers. The lane is 0, and the truck that takes a container away is -1.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Move"))]
#[serde(expecting = "a move as [from, to]")]
struct MoveFile(MoveEnd, MoveEnd);

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Schedule"))]
#[serde(deny_unknown_fields, expecting = "an object with makespan_s, lower_bound_s, status and cranes")]
struct ScheduleFile {
    makespan_s: Decimal,
    /// For the bays' work as it stands.
    lower_bound_s: Decimal,
    status: Word<ScheduleStatus>,
    /// In rail order, unless they come and go.
    cranes: Vec<CraneFile>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Crane"))]
#[serde(deny_unknown_fields, expecting = "an object with jobs and path")]
struct CraneFile {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    stay: Option<StayFile>,
    /// What a block's own crane goes by, if that is not its place on the rail: one before it is down.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    number: Option<Whole>,
    /// In time order.
    jobs: Vec<JobFile>,
    /// Points joined by straight lines. The crane stands still before the first and after the last.
    path: Vec<PointFile>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Job"))]
#[serde(deny_unknown_fields, expecting = "an object with bay, start_s and end_s")]
struct JobFile {
    bay: Whole,
    start_s: Decimal,
    end_s: Decimal,
}

/// A time in seconds, and a position in bay numbers.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "PathPoint"))]
#[serde(expecting = "a point as [time_s, position]")]
struct PointFile(Decimal, Decimal);

impl PlanFile {
    /// Only a plan that stands by itself has them: a ship plan holds those of all its blocks.
    pub fn take_swaps(&mut self) -> Result<Option<Arc<Swaps>>, InputError> {
        swaps_of(self.swap_within_kg.take(), self.swaps.take())
    }

    /// Overrides make another block of it, so the plan is kept only where there are none. A profile adds nothing to it.
    pub fn open(self, name: &str, supplied: Supplied) -> Result<Opened, InputError> {
        let Self { block, window_s, aim, cut_by_window, shares_fleet, figures, bays, schedule, .. } = self;
        let opened = block.into_block_as_read(name)?.finish(Supplied { profile: None, ..supplied })?;
        let overrides = supplied.overrides_for(&opened.block.name);
        let plan =
            BarePlanFile { window_s, aim, cut_by_window, shares_fleet, bays, schedule }.for_block(&opened.block)?;
        let figures = figures.map(|figures| figures.0);
        Ok(Opened { plan: (overrides == Overrides::default()).then_some(plan), figures, ..opened })
    }

    pub fn of(plan: &Plan, swaps: Option<&Swaps>, figures: Option<&Figures>) -> Self {
        let BarePlanFile { window_s, aim, cut_by_window, shares_fleet, bays, schedule } = BarePlanFile::of(plan);
        Self {
            schema: None,
            version: Some(VERSION),
            conditions: plan.conditions().iter().map(ToString::to_string).collect(),
            block: (&plan.block).into(),
            window_s,
            aim,
            cut_by_window,
            shares_fleet,
            figures: figures.copied().map(ValidFigures),
            swap_within_kg: swaps.map(|swaps| Whole(swaps.within_kg)),
            swaps: swaps.map(swap_files),
            night: None,
            reading: None,
            bays,
            schedule,
        }
    }
}

impl BarePlanFile {
    pub fn for_block(self, block: &Block) -> Result<Plan, InputError> {
        let window = self.window_s.map(Decimal::time);
        if window.is_some_and(|window| !limits::allows_window(window)) {
            return Err(InputError::new(JsonFault::WindowOutOfRange).at(FilePlace::Field("window_s".into())));
        }
        let bay = |bay: BayPlanFile| BayPlan {
            bay: bay.bay.0,
            moves: bay.moves.into_iter().map(|MoveFile(from, to)| Move { from: from.0, to: to.0 }).collect(),
            work: bay.work_s.time(),
            lower_bound: bay.lower_bound_s.time(),
            status: bay.status.0,
        };
        let job = |job: JobFile| TimedJob { bay: job.bay.0, start: job.start_s.time(), end: job.end_s.time() };
        let point = |PointFile(time, position)| PathPoint { time: time.time(), position: position.0 };
        let crane = |crane: CraneFile| CranePlan {
            jobs: crane.jobs.into_iter().map(job).collect(),
            path: crane.path.into_iter().map(point).collect(),
            stay: crane.stay.map(Into::into),
            number: crane.number.map(|number| number.count().clamp(1, limits::CRANES)),
        };
        let mut bays: Vec<BayPlan> = self.bays.into_iter().map(bay).collect();
        bays.sort_by_key(|entry| entry.bay);
        Ok(Plan {
            block: block.clone(),
            bays,
            schedule: Schedule {
                makespan: self.schedule.makespan_s.time(),
                lower_bound: self.schedule.lower_bound_s.time(),
                status: self.schedule.status.0,
                cranes: self.schedule.cranes.into_iter().map(crane).collect(),
            },
            window,
            aim: self.aim.map(|aim| aim.0).unwrap_or_default(),
            cut_by_window: self.cut_by_window,
            shares_fleet: self.shares_fleet,
        })
    }

    pub fn of(plan: &Plan) -> Self {
        let bay = |bay: &BayPlan| BayPlanFile {
            bay: Whole(bay.bay),
            moves: bay.moves.iter().map(|step| MoveFile(MoveEnd(step.from), MoveEnd(step.to))).collect(),
            work_s: bay.work.into(),
            lower_bound_s: bay.lower_bound.into(),
            status: Word(bay.status),
        };
        let job = |job: &TimedJob| JobFile { bay: Whole(job.bay), start_s: job.start.into(), end_s: job.end.into() };
        let crane = |crane: &CranePlan| CraneFile {
            stay: crane.stay().map(Into::into),
            number: crane.number.map(Whole::of),
            jobs: crane.jobs.iter().map(job).collect(),
            path: crane.path.iter().map(|point| PointFile(point.time.into(), Decimal(point.position))).collect(),
        };
        Self {
            window_s: plan.window.map(Into::into),
            aim: (plan.aim != Aim::Sorted).then_some(Word(plan.aim)),
            cut_by_window: plan.cut_by_window,
            shares_fleet: plan.shares_fleet,
            bays: plan.bays.iter().map(bay).collect(),
            schedule: ScheduleFile {
                makespan_s: plan.schedule.makespan.into(),
                lower_bound_s: plan.schedule.lower_bound.into(),
                status: Word(plan.schedule.status),
                cranes: plan.schedule.cranes.iter().map(crane).collect(),
            },
        }
    }
}
