//! Faults in the files that a teacher gives: the students' answers, and the class list.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::model::yard::limits;

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum ClassFault {
    #[error("No answer code was found in it.")]
    NoCode,
    #[error("It has more than the limit of 3,000 answers.")]
    TooManyAnswers,
    #[error("It is larger than the limit of {} MB.", limits::FILE_BYTES / 1_000_000)]
    TooLarge,
    #[error("The zip file is damaged, or has a password.")]
    DamagedArchive,
    #[error("No student was found in it.")]
    NoStudents,
    #[error("It has more than the limit of 1,000 students.")]
    TooManyStudents,
}

impl ClassFault {
    pub(super) fn remedy(&self) -> &'static str {
        match self {
            Self::NoCode => "A code starts with PM1-. Give the text or the download that holds the students' answers.",
            Self::TooManyAnswers | Self::TooManyStudents | Self::TooLarge => "Mark one class at a time.",
            Self::DamagedArchive => "Download it again.",
            Self::NoStudents => "Give a line for each student, with a name, a student number or an email address.",
        }
    }
}
