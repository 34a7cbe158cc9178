//! What is wrong with a file: its place, cause and remedy.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Cause, FileFault, FilePlace};
use crate::model::yard::limits;

/// Its parts are boxed, so that the results of the readers' inner loops stay small.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct InputError {
    place: Option<Box<FilePlace>>,
    cause: Box<Cause>,
}

impl InputError {
    pub fn new(cause: impl Into<Cause>) -> Self {
        Self { place: None, cause: Box::new(cause.into()) }
    }

    pub fn at(self, place: FilePlace) -> Self {
        Self { place: Some(Box::new(place)), ..self }
    }

    /// Puts its place, if it has one, inside a larger one.
    pub fn within(self, outer: impl FnOnce(Option<Box<FilePlace>>) -> FilePlace) -> Self {
        Self { place: Some(Box::new(outer(self.place))), ..self }
    }

    /// `None` if the fault is the whole file's.
    pub fn place(&self) -> Option<&FilePlace> {
        self.place.as_deref()
    }

    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    /// `None` if the cause already gives it.
    pub fn remedy(&self) -> Option<String> {
        self.cause.remedy()
    }

    /// Refuses a file by its size alone, before it is read.
    pub fn check_size(bytes: u64) -> Result<(), Self> {
        if bytes <= limits::FILE_BYTES as u64 { Ok(()) } else { Err(Self::new(FileFault::TooLarge)) }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.place() {
            write!(f, "{place}: ")?;
        }
        write!(f, "{}", self.cause)?;
        self.remedy().map_or(Ok(()), |remedy| write!(f, " {remedy}"))
    }
}

impl std::error::Error for InputError {}
