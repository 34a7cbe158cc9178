//! What came of reading a file: the yard, and all that the user should look over.

use serde::{Deserialize, Serialize};

use super::{Correction, InputError, OpenedYard, Role, Setting, Unlisted};
use crate::present::notes::Note;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// `None` if there are faults. While there are questions, it rests on their suggested answers.
    pub opened: Option<OpenedYard>,
    /// Those that stand for many rows first, then in row order.
    pub faults: Vec<Fault>,
    /// Faults past the most that are listed.
    pub unlisted_faults: usize,
    /// What only the user can know.
    pub questions: Vec<Question>,
    /// What is likely but not sure. Each is among the notes too.
    pub guesses: Vec<Guess>,
    /// For a file that is a table.
    pub table: Option<TableView>,
    pub load_list: Option<TableView>,
}

impl Reading {
    /// Whether the file can be opened with no review.
    pub fn is_clear(&self) -> bool {
        self.opened.is_some() && self.questions.is_empty() && self.guesses.is_empty()
    }
}

impl From<InputError> for Reading {
    fn from(error: InputError) -> Self {
        Self { faults: vec![error.into()], ..Self::default() }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    pub error: InputError,
    pub fix: Option<Fix>,
    /// The first few cells at fault, as they stand.
    pub cells: Vec<Correction>,
}

impl From<InputError> for Fault {
    fn from(error: InputError) -> Self {
        Self { error, fix: None, cells: Vec::new() }
    }
}

/// A way past a fault that needs no change to the file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fix {
    /// Leave out the rows with these numbers.
    LeaveOut(Vec<u32>),
    FillGaps,
    Choose(Setting),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub setting: Setting,
    pub note: Note,
    /// The answer that the reading went on with, as the command's flag takes it.
    pub suggestion: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Guess {
    pub setting: Option<Setting>,
    pub note: Note,
}

/// A table's first rows, and the choices that were made in reading it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TableView {
    /// The encoding of a text file that does not mark its own.
    pub encoding: Option<String>,
    /// None is chosen where they were read together.
    pub sheets: Alternatives,
    /// Whether several sheets hold parts of one yard.
    pub can_join_sheets: bool,
    /// Whether the profile in use knows the table's columns.
    pub is_in_profile: bool,
    /// 0 if there is none.
    pub header_row: u32,
    pub columns: Vec<ColumnView>,
    /// The numbers of the rows shown.
    pub rows: Vec<u32>,
    pub code: Option<CodeView>,
    pub blocks: Alternatives,
    pub vessels: Alternatives,
    /// In order of call, where the load order is derived from them.
    pub ports: Vec<String>,
    /// Those that can be marked "not this ship", each with its number of containers.
    pub ports_to_mark: Vec<(String, usize)>,
    pub lacks_order: bool,
    pub has_zero_order: bool,
    /// How the stacks that the file does not mention were read, if there are any.
    pub unlisted: Option<Unlisted>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnView {
    pub index: usize,
    pub name: String,
    pub role: Option<Role>,
    /// Whether a note or a question asks the user to look at it.
    pub is_doubted: bool,
    pub cells: Vec<String>,
}

impl ColumnView {
    pub fn is_used(&self) -> bool {
        self.role.is_some_and(|role| role != Role::Ignored)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CodeView {
    pub pattern: String,
    pub example: String,
    /// The example's block, bay, stack and tier, if the pattern fits it.
    pub parts: Option<[String; 4]>,
}

/// Things to pick one of, each with its number of rows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Alternatives {
    pub all: Vec<(String, usize)>,
    pub chosen: String,
}
