//! All of a job but its yard and its files, as one line of JSON. Links and the browser's storage share it.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::files::job::{FleetChoice, Job, JobPlan, Origin, PlanInputs, Swapping, UserEntries};
use crate::files::json::{AnswersFile, BarePlanFile, FleetFile, IssueFile, NightFile};
use crate::files::{Figures, block_json, read_block_json};
use crate::model::plan::{Plan, Swap, Swaps};
use crate::model::progress::ShiftReport;
use crate::model::ship::{ShipPlan, Terminal, Yard};
use crate::model::yard::Time;
use crate::present::notes::{Note, RecordError};
use crate::solve::method::{InvalidMethod, Method};
use crate::solve::planner::{InvalidSettings, Settings};

pub(super) const VERSION: u32 = 1;

/// Every setting is written out, so that a record means the same if a default changes.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Header {
    version: u32,
    cranes: Option<usize>,
    window_s: Option<f64>,
    time_limit_s: f64,
    seed: u64,
    rehandle_s: f64,
    bay_solver: StoredMethod,
    crane_solver: StoredMethod,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assumptions: Vec<String>,
    /// A record with none is from before the ship's loading was estimated.
    #[serde(default)]
    loading: Option<StoredTerminal>,
    /// In a link, if it is given, a yard file follows the header, and this is the name of its open block.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub open_block: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    ship_hour_price: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    crane_hour_price: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    shift_start: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    plan: Option<StoredPlan>,
    /// Left out while swaps are off at 1,000 kg, so that earlier releases go on opening the record.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    swapping: Option<StoredSwapping>,
    /// A job with none gives each block its own cranes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    fleet: Option<StoredFleet>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    issue: Option<IssueFile>,
    /// Whether its containers or sizes were edited. It is left out if nothing at all was.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub has_edited_stacks: Option<bool>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reading: Option<AnswersFile>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredFleet {
    is_shared: bool,
    asked: FleetFile,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredSwapping {
    is_allowed: bool,
    within_kg: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredTerminal {
    quay_cranes: Option<usize>,
    quay_s: f64,
    trucks: usize,
    drive_s: f64,
    yard_cranes: usize,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredMethod {
    name: String,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    parameters: BTreeMap<String, f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredPlan {
    #[serde(with = "StoredOrigin")]
    origin: Origin,
    /// The settings, the terminal and the fleet as they were, with the plan's issue.
    made_for: Box<Header>,
    parts: Vec<StoredPart>,
    /// Whether what the parts claim has yet to be proven.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    is_unproven: bool,
    /// The blocks are stored with the list as it was before them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    swap_within_kg: Option<u32>,
    /// Each container, and the one whose slot it takes.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    swaps: Vec<(String, String)>,
    /// The cranes that it uses, and its bound.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    fleet: Option<FleetFile>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    night: Option<NightFile>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Origin", rename_all = "lowercase")]
enum StoredOrigin {
    Found,
    Chosen,
    Opened,
    Issued,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredPart {
    /// An index into the yard.
    block: usize,
    /// The block's file as it was, if it has been edited since.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    as_planned: Option<String>,
    plan: BarePlanFile,
}

impl Header {
    /// With no notes and no plan.
    pub fn of_settings(settings: &Settings, figures: &Figures) -> Self {
        let Terminal { quay_cranes, lift, trucks, drive, yard_cranes, rehandle } = figures.terminal;
        Self {
            version: VERSION,
            cranes: settings.cranes,
            window_s: settings.window.map(Time::secs),
            time_limit_s: settings.time_limit.as_secs_f64(),
            seed: settings.seed,
            rehandle_s: rehandle.secs(),
            bay_solver: StoredMethod::of(settings.bay_solver),
            crane_solver: StoredMethod::of(settings.crane_solver),
            assumptions: Vec::new(),
            loading: Some(StoredTerminal {
                quay_cranes,
                quay_s: lift.secs(),
                trucks,
                drive_s: drive.secs(),
                yard_cranes,
            }),
            open_block: None,
            ship_hour_price: figures.ship_hour_price,
            crane_hour_price: figures.crane_hour_price,
            shift_start: figures.shift_start.map(|start| start.to_string()),
            plan: None,
            swapping: None,
            fleet: None,
            issue: figures.issue.map(IssueFile::of),
            has_edited_stacks: None,
            reading: None,
        }
    }

    pub fn of_entries(UserEntries { settings, figures, fleet }: &UserEntries) -> Self {
        Self::of_settings(settings, figures).with_fleet(fleet, &FleetChoice::default())
    }

    pub fn entries(mut self) -> Result<UserEntries, RecordError> {
        Ok(UserEntries {
            settings: self.settings()?,
            figures: self.figures()?,
            fleet: self.take_fleet()?.unwrap_or_default(),
        })
    }

    fn with_fleet(self, choice: &FleetChoice, unsaid: &FleetChoice) -> Self {
        let stored = || StoredFleet { is_shared: choice.is_shared, asked: FleetFile::of_asked(&choice.fleet) };
        Self { fleet: (choice != unsaid).then(stored), ..self }
    }

    fn take_fleet(&mut self) -> Result<Option<FleetChoice>, RecordError> {
        let Some(StoredFleet { is_shared, asked }) = self.fleet.take() else { return Ok(None) };
        let fleet = asked.open()?.asked;
        fleet.validate().map_err(|_| RecordError::Unreadable)?;
        Ok(Some(FleetChoice { is_shared, fleet: Arc::new(fleet) }))
    }

    pub fn of_job(job: &Job, plan: Option<&Arc<JobPlan>>) -> Self {
        let Swapping { is_allowed, within_kg } = job.swapping;
        Self {
            swapping: (job.swapping != Swapping::default()).then_some(StoredSwapping { is_allowed, within_kg }),
            assumptions: job.notes.iter().map(Note::to_string).collect(),
            reading: AnswersFile::of(&job.answers),
            plan: plan.map(|plan| StoredPlan::of(plan, &job.yard)),
            has_edited_stacks: (job.is_edited() || job.has_edited_stacks()).then(|| job.has_edited_stacks()),
            ..Self::of_settings(&job.settings, &job.figures).with_fleet(&job.fleet, &FleetChoice::own_cranes())
        }
    }

    pub fn line(&self) -> String {
        serde_json::to_string(self).expect("the header's only map has text keys")
    }

    pub fn from_line(line: &str) -> Result<Self, RecordError> {
        #[derive(Deserialize)]
        struct Versioned {
            version: Option<u64>,
        }
        match serde_json::from_str::<Versioned>(line).map_err(|_| RecordError::Unreadable)?.version {
            Some(version) if version == u64::from(VERSION) => {}
            Some(1..) => return Err(RecordError::Newer),
            _ => return Err(RecordError::NoVersion),
        }
        serde_json::from_str(line).map_err(|_| RecordError::Unreadable)
    }

    pub fn settings(&self) -> Result<Settings, RecordError> {
        let time_limit = Duration::try_from_secs_f64(self.time_limit_s);
        let settings = Settings {
            cranes: self.cranes,
            window: self.window_s.map(Time::from_secs_f64),
            time_limit: time_limit.map_err(|_| RecordError::TimeLimit(self.time_limit_s))?,
            seed: self.seed,
            bay_solver: self.bay_solver.method().map_err(InvalidSettings::from)?,
            crane_solver: self.crane_solver.method().map_err(InvalidSettings::from)?,
        };
        settings.validate()?;
        Ok(settings)
    }

    pub fn figures(&self) -> Result<Figures, RecordError> {
        let mut terminal = Terminal { rehandle: Time::from_secs_f64(self.rehandle_s), ..Terminal::USUAL };
        if let Some(StoredTerminal { quay_cranes, quay_s, trucks, drive_s, yard_cranes }) = self.loading {
            let (lift, drive) = (Time::from_secs_f64(quay_s), Time::from_secs_f64(drive_s));
            terminal = Terminal { quay_cranes, lift, trucks, drive, yard_cranes, ..terminal };
        }
        let shift_start =
            self.shift_start.as_deref().map(str::parse).transpose().map_err(|_| RecordError::Unreadable)?;
        let Self { ship_hour_price, crane_hour_price, .. } = *self;
        let issue = self.issue.as_ref().map(IssueFile::open).transpose().map_err(|_| RecordError::Unreadable)?;
        let figures = Figures { terminal, ship_hour_price, crane_hour_price, shift_start, issue };
        figures.validate()?;
        Ok(figures)
    }

    /// The job's plan has yet to be checked.
    pub fn into_job(mut self, yard: Yard) -> Result<Job, RecordError> {
        let (settings, figures) = (self.settings()?, self.figures()?);
        let fleet = self.take_fleet()?.unwrap_or_else(FleetChoice::own_cranes);
        let notes = self.assumptions.into_iter().map(Note::Kept).collect();
        let swapping = self.swapping.map(|StoredSwapping { is_allowed, within_kg }| Swapping { is_allowed, within_kg });
        let job = Job {
            settings,
            figures,
            notes,
            swapping: swapping.unwrap_or_default(),
            fleet,
            answers: Arc::new(self.reading.map(AnswersFile::open).transpose()?.unwrap_or_default()),
            has_earlier_edits: self.has_edited_stacks.unwrap_or_default(),
            ..Job::new(yard.into(), UserEntries::default())
        };
        let plan = self.plan.map(|plan| plan.read(&job.yard)).transpose()?;
        Ok(Job { plan: plan.map(Arc::new), ..job })
    }
}

impl StoredMethod {
    fn of(method: impl Method) -> Self {
        let parameters = method.parameters().into_iter().map(|parameter| (parameter.name.into(), parameter.value));
        Self { name: method.name().into(), parameters: parameters.collect() }
    }

    fn method<M: Method>(&self) -> Result<M, InvalidMethod> {
        self.parameters.iter().try_fold(self.name.parse()?, |method: M, (name, &value)| method.with(name, value))
    }
}

impl StoredPlan {
    fn of(plan: &JobPlan, yard: &Yard) -> Self {
        let PlanInputs { yard: planned, settings, terminal, swap_within_kg, fleet } = &plan.inputs;
        let parts = plan.blocks.iter().zip(&plan.with_claims().plans).map(|(&block, part)| StoredPart {
            block,
            as_planned: (!planned.has_block_of(yard, block)).then(|| block_json(&planned.blocks[block])),
            plan: BarePlanFile::of(part),
        });
        let made_for = Header::of_settings(settings, &Figures { issue: plan.issue, ..Figures::of_terminal(*terminal) });
        let fleet = fleet.clone().map_or_else(FleetChoice::own_cranes, |fleet| FleetChoice { is_shared: true, fleet });
        let made_for = Box::new(made_for.with_fleet(&fleet, &FleetChoice::own_cranes()));
        let swaps = plan.ship.swapped().iter().map(|swap| (swap.container.clone(), swap.takes_slot_of.clone()));
        Self {
            origin: plan.origin,
            made_for,
            parts: parts.collect(),
            is_unproven: plan.claimed.is_some(),
            swap_within_kg: *swap_within_kg,
            swaps: swaps.collect(),
            fleet: plan.with_claims().fleet.as_deref().map(FleetFile::of),
            night: NightFile::of(&plan.ship, Some(&plan.report)),
        }
    }

    fn read(mut self, yard: &Yard) -> Result<JobPlan, RecordError> {
        let blocks: Vec<usize> = self.parts.iter().map(|part| part.block).collect();
        if blocks.last().is_none_or(|&last| last >= yard.blocks.len()) || !blocks.is_sorted_by(|a, b| a < b) {
            return Err(RecordError::NoSuchBlock);
        }
        let mut edited = Vec::new();
        for StoredPart { block, as_planned, .. } in &self.parts {
            if let Some(file) = as_planned {
                edited.push((*block, Arc::new(read_block_json(file)?.block)));
            }
        }
        let (yard, swap_within_kg) = (Arc::new(yard.with_blocks(edited)), self.swap_within_kg);
        let list = self.swaps.into_iter().map(|(container, takes_slot_of)| Swap { container, takes_slot_of }).collect();
        let swaps = swap_within_kg.map(|within_kg| Arc::new(Swaps { within_kg, list }));
        let swapped = yard.with_swaps(swaps.as_deref());
        let plan = |part: StoredPart| part.plan.for_block(&swapped.blocks[part.block]).map(Arc::new);
        let plans: Vec<Arc<Plan>> = self.parts.into_iter().map(plan).collect::<Result<_, _>>()?;
        let night = self.night.map(|night| night.open(&Vec::from_iter(plans.iter().map(|plan| &**plan))));
        let (past, report) = night.transpose()?.unwrap_or_default();
        let (settings, Figures { terminal, issue, .. }) = (self.made_for.settings()?, self.made_for.figures()?);
        let fleet = self.made_for.take_fleet()?.and_then(|choice| choice.shared());
        let inputs = PlanInputs { yard, settings, terminal, swap_within_kg, fleet };
        let fleet = self.fleet.map(FleetFile::open).transpose()?.map(Arc::new);
        let ship = Arc::new(ShipPlan { plans, swaps, fleet, past: past.map(Arc::new) });
        Ok(JobPlan {
            report: Arc::new(report.unwrap_or_else(|| ShiftReport::blank(&ship))),
            claimed: self.is_unproven.then(|| ship.clone()),
            ship,
            blocks,
            inputs,
            origin: self.origin,
            issue,
        })
    }
}
