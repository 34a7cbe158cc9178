//! What travels with a plan to the next shift: the ticks so far, and what was said about its files.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::{Choices, SequenceChoice};
use crate::model::progress::ShiftReport;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Handover {
    /// `None` if nothing has been reported since the plan was made.
    pub report: Option<ShiftReport>,
    pub answers: KeptAnswers,
}

/// How a yard's files were read, in a form that holds for newer ones.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct KeptAnswers {
    /// They name no rows, since a newer file has other numbers.
    pub choices: Choices,
    pub has_load_list: bool,
    pub rows: Vec<SettledRow>,
}

/// A row that was left out or corrected. Plan files keep this, so add to it but never rename.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub struct SettledRow {
    pub in_load_list: bool,
    /// Its container and its fault. A row of a newer file that has all these cells is settled in the same way.
    pub cells: Vec<String>,
    /// A column's name, and the text to read there. With none, the row is left out.
    pub correction: Option<(String, String)>,
}

impl KeptAnswers {
    pub fn new(choices: &Choices, has_load_list: bool, rows: Vec<SettledRow>) -> Self {
        // Whether all blocks were read, and whether that left no sequence, shows in the plan itself.
        let sequence = Some(choices.sequence).filter(|&said| said != SequenceChoice::NoGuess).unwrap_or_default();
        let choices =
            Choices { leave_out: Vec::new(), corrections: Vec::new(), all_blocks: false, sequence, ..choices.clone() };
        Self { choices, has_load_list, rows }
    }
}

impl Choices {
    /// Each field that is not as by default.
    pub(super) fn said(&self) -> Map<String, Value> {
        let fields = |choices: &Self| match serde_json::to_value(choices) {
            Ok(Value::Object(fields)) => fields,
            _ => Map::new(),
        };
        let (mut said, unsaid) = (fields(self), fields(&Self::default()));
        said.retain(|name, value| unsaid.get(name) != Some(value));
        said
    }

    /// These choices, and the `earlier` ones where they say nothing.
    pub fn over(&self, earlier: &Self) -> Self {
        let fields = earlier.said().into_iter().chain(self.said());
        serde_json::from_value(Value::Object(fields.collect())).unwrap_or_else(|_| self.clone())
    }
}
