//! The open block and the settings as text: a line of JSON, then the block file.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::files::{block_json, read_block_json};
use crate::model::yard::{Block, Time, limits};
use crate::solve::method::Method;
use crate::solve::planner::Settings;

pub(super) const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    pub block: Block,
    /// What was assumed when the block's file was read. Whoever is sent the block should see it too.
    pub assumptions: Vec<String>,
    pub settings: Settings,
    /// What one rehandle at loading is taken to cost.
    pub rehandle_time: Time,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RecordError {
    #[error("It was made by a newer version of Premarshal.")]
    Newer,
    #[error("{0}")]
    Damaged(String),
}

/// Every setting is written out, so that a record means the same if a default changes.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Header {
    version: u32,
    cranes: Option<usize>,
    window_s: Option<f64>,
    time_limit_s: f64,
    seed: u64,
    rehandle_s: f64,
    bay_solver: StoredMethod,
    crane_solver: StoredMethod,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    assumptions: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredMethod {
    name: String,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    parameters: BTreeMap<String, f64>,
}

impl StoredMethod {
    fn of(method: impl Method) -> Self {
        let parameters = method.parameters().into_iter().map(|parameter| (parameter.name.into(), parameter.value));
        Self { name: method.name().into(), parameters: parameters.collect() }
    }

    fn method<M: Method>(&self) -> Result<M, String> {
        self.parameters.iter().try_fold(self.name.parse()?, |method: M, (name, &value)| method.with(name, value))
    }
}

impl Header {
    fn settings(&self) -> Result<Settings, String> {
        let settings = Settings {
            cranes: self.cranes,
            window: self.window_s.map(Time::from_secs_f64),
            time_limit: Duration::try_from_secs_f64(self.time_limit_s)
                .map_err(|_| format!("Its time limit is {} s.", self.time_limit_s))?,
            seed: self.seed,
            bay_solver: self.bay_solver.method()?,
            crane_solver: self.crane_solver.method()?,
        };
        settings.validate()?;
        Ok(settings)
    }
}

impl Snapshot {
    pub fn record(&self) -> String {
        let settings = &self.settings;
        let header = Header {
            version: VERSION,
            cranes: settings.cranes,
            window_s: settings.window.map(Time::secs),
            time_limit_s: settings.time_limit.as_secs_f64(),
            seed: settings.seed,
            rehandle_s: self.rehandle_time.secs(),
            bay_solver: StoredMethod::of(settings.bay_solver),
            crane_solver: StoredMethod::of(settings.crane_solver),
            assumptions: self.assumptions.clone(),
        };
        let header = serde_json::to_string(&header).expect("the header's only map has text keys");
        format!("{header}\n{}", block_json(&self.block))
    }

    pub fn from_record(record: &str) -> Result<Self, RecordError> {
        let (header, block) = split(record);
        let unreadable = |_| RecordError::Damaged("Its settings cannot be read.".into());
        let header: serde_json::Value = serde_json::from_str(header).map_err(unreadable)?;
        match header["version"].as_u64() {
            Some(version) if version == u64::from(VERSION) => {}
            Some(1..) => return Err(RecordError::Newer),
            _ => return Err(RecordError::Damaged("It has no version.".into())),
        }
        let header = Header::deserialize(header).map_err(unreadable)?;
        let settings = header.settings().map_err(RecordError::Damaged)?;
        let opened = read_block_json(block).map_err(|fault| RecordError::Damaged(fault.to_string()))?;
        let rehandle_time = Time::from_secs_f64(header.rehandle_s);
        if !(Time::ZERO..=limits::TIME).contains(&rehandle_time) {
            return Err(RecordError::Damaged("Its time for a rehandle is out of range.".into()));
        }
        let assumptions = [header.assumptions, opened.assumptions].concat();
        Ok(Self { block: opened.block, assumptions, settings, rehandle_time })
    }
}

/// A record's first line and its block file.
pub(super) fn split(record: &str) -> (&str, &str) {
    record.split_once('\n').unwrap_or((record, ""))
}
