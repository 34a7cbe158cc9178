//! The open block and the settings as text: a line of JSON, then the block file or the yard file.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::files::{InputError, block_json, read_block_json, read_yard_json, yard_json};
use crate::model::ship::{InvalidTerminal, Terminal, Yard};
use crate::model::yard::{Block, Time};
use crate::solve::method::{InvalidMethod, Method};
use crate::solve::planner::{InvalidSettings, Settings};

pub(super) const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    pub block: Block,
    /// What was assumed when the block's file was read. Whoever is sent the block should see it too.
    pub assumptions: Vec<String>,
    pub settings: Settings,
    pub terminal: Terminal,
    /// The yard that the block is one of. Links carry it; the browser keeps it apart from the record.
    pub yard: Option<Yard>,
}

/// A yard as the browser keeps it. Add to it, but never rename.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct StoredYard {
    pub name: String,
    pub assumptions: Vec<String>,
    /// A block file for each.
    pub blocks: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum RecordError {
    #[error("It was made by a newer version of Premarshal.")]
    Newer,
    #[error(transparent)]
    Damaged(#[from] RecordDamage),
}

/// What is wrong inside a link or a stored record.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum RecordDamage {
    #[error("Its settings cannot be read.")]
    Header,
    #[error("It has no version.")]
    NoVersion,
    #[error("Its time limit is {0} s.")]
    TimeLimit(f64),
    #[error(transparent)]
    Method(#[from] InvalidMethod),
    #[error(transparent)]
    Settings(#[from] InvalidSettings),
    #[error(transparent)]
    Terminal(#[from] InvalidTerminal),
    #[error(transparent)]
    File(#[from] InputError),
    #[error("Its yard lacks its open block.")]
    NoOpenBlock,
    #[error("Its homework cannot be read.")]
    Homework,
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
    /// A record with none is from before the ship's loading was estimated.
    #[serde(default)]
    loading: Option<StoredTerminal>,
    /// If it is given, a yard file follows the header, and this is the name of its open block.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    open_block: Option<String>,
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

impl StoredMethod {
    fn of(method: impl Method) -> Self {
        let parameters = method.parameters().into_iter().map(|parameter| (parameter.name.into(), parameter.value));
        Self { name: method.name().into(), parameters: parameters.collect() }
    }

    fn method<M: Method>(&self) -> Result<M, InvalidMethod> {
        self.parameters.iter().try_fold(self.name.parse()?, |method: M, (name, &value)| method.with(name, value))
    }
}

impl Header {
    fn terminal(&self) -> Result<Terminal, RecordDamage> {
        let mut terminal = Terminal { rehandle: Time::from_secs_f64(self.rehandle_s), ..Terminal::USUAL };
        if let Some(StoredTerminal { quay_cranes, quay_s, trucks, drive_s, yard_cranes }) = self.loading {
            let (lift, drive) = (Time::from_secs_f64(quay_s), Time::from_secs_f64(drive_s));
            terminal = Terminal { quay_cranes, lift, trucks, drive, yard_cranes, ..terminal };
        }
        terminal.validate()?;
        Ok(terminal)
    }

    fn settings(&self) -> Result<Settings, RecordDamage> {
        let settings = Settings {
            cranes: self.cranes,
            window: self.window_s.map(Time::from_secs_f64),
            time_limit: Duration::try_from_secs_f64(self.time_limit_s)
                .map_err(|_| RecordDamage::TimeLimit(self.time_limit_s))?,
            seed: self.seed,
            bay_solver: self.bay_solver.method()?,
            crane_solver: self.crane_solver.method()?,
        };
        settings.validate()?;
        Ok(settings)
    }
}

impl Snapshot {
    /// With every setting at its default.
    pub fn of_block(block: Block) -> Self {
        Self { block, assumptions: Vec::new(), settings: Settings::default(), terminal: Terminal::USUAL, yard: None }
    }

    pub fn record(&self) -> String {
        let settings = &self.settings;
        let Terminal { quay_cranes, lift, trucks, drive, yard_cranes, rehandle } = self.terminal;
        let header = Header {
            version: VERSION,
            cranes: settings.cranes,
            window_s: settings.window.map(Time::secs),
            time_limit_s: settings.time_limit.as_secs_f64(),
            seed: settings.seed,
            rehandle_s: rehandle.secs(),
            loading: Some(StoredTerminal {
                quay_cranes,
                quay_s: lift.secs(),
                trucks,
                drive_s: drive.secs(),
                yard_cranes,
            }),
            open_block: self.yard.as_ref().map(|_| self.block.name.clone()),
            bay_solver: StoredMethod::of(settings.bay_solver),
            crane_solver: StoredMethod::of(settings.crane_solver),
            assumptions: self.assumptions.clone(),
        };
        let header = serde_json::to_string(&header).expect("the header's only map has text keys");
        format!("{header}\n{}", self.yard.as_ref().map_or_else(|| block_json(&self.block), yard_json))
    }

    pub fn from_record(record: &str) -> Result<Self, RecordError> {
        let (header, block) = split(record);
        let unreadable = |_| RecordDamage::Header;
        let header: serde_json::Value = serde_json::from_str(header).map_err(unreadable)?;
        match header["version"].as_u64() {
            Some(version) if version == u64::from(VERSION) => {}
            Some(1..) => return Err(RecordError::Newer),
            _ => return Err(RecordDamage::NoVersion.into()),
        }
        let header = Header::deserialize(header).map_err(unreadable)?;
        let settings = header.settings()?;
        let terminal = header.terminal()?;
        let Some(name) = header.open_block else {
            let opened = read_block_json(block).map_err(RecordDamage::File)?;
            let assumptions = [header.assumptions, opened.notes.iter().map(ToString::to_string).collect()].concat();
            return Ok(Self { block: opened.block, assumptions, settings, terminal, yard: None });
        };
        let (yard, _) = read_yard_json(block).map_err(RecordDamage::File)?;
        let block = yard.blocks.iter().find(|block| block.name == name);
        let block = Block::clone(block.ok_or(RecordDamage::NoOpenBlock)?);
        Ok(Self { block, assumptions: header.assumptions, settings, terminal, yard: Some(yard) })
    }
}

/// A record's first line and its block file.
pub(super) fn split(record: &str) -> (&str, &str) {
    record.split_once('\n').unwrap_or((record, ""))
}
