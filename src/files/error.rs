//! What is wrong with a file: its place, cause and remedy.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct InputError {
    /// Such as "Row 3, column tier". Empty if the fault is the whole file's.
    pub place: String,
    /// A sentence.
    pub cause: String,
    /// A sentence. Empty if the cause already gives it.
    pub remedy: String,
}

impl InputError {
    pub fn new(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { place: String::new(), cause: cause.into(), remedy: remedy.into() }
    }

    pub fn at(self, place: impl Into<String>) -> Self {
        Self { place: place.into(), ..self }
    }

    /// Refuses a file by its size alone, before it is read.
    pub fn check_size(bytes: u64) -> Result<(), Self> {
        let limit = crate::model::yard::limits::FILE_BYTES as u64;
        if bytes <= limit {
            return Ok(());
        }
        let cause = format!("The file is larger than the limit of {} MB.", limit / 1_000_000);
        Err(Self::new(cause, "Export one block, or fewer columns."))
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.place.is_empty() {
            write!(f, "{}: ", self.place)?;
        }
        f.write_str(&self.cause)?;
        if !self.remedy.is_empty() {
            write!(f, " {}", self.remedy)?;
        }
        Ok(())
    }
}

impl std::error::Error for InputError {}
