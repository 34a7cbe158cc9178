//! Every kind of fault. `Display` gives the cause, and `remedy` what to do.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::benchmark::BenchmarkFault;
use super::class::ClassFault;
use super::export::ExportFault;
use super::file::FileFault;
use super::json::JsonFault;
use super::orders::OrdersFault;
use super::row::RowFault;
use super::table::TableFault;
use crate::model::yard::{InvalidBlock, InvalidText};
use crate::present::refusals::NoModel;

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum Cause {
    #[error(transparent)]
    File(#[from] FileFault),
    #[error(transparent)]
    Json(#[from] JsonFault),
    #[error(transparent)]
    Benchmark(#[from] BenchmarkFault),
    #[error(transparent)]
    Table(#[from] TableFault),
    #[error(transparent)]
    Row(#[from] RowFault),
    #[error(transparent)]
    Orders(#[from] OrdersFault),
    #[error(transparent)]
    Class(#[from] ClassFault),
    #[error(transparent)]
    InvalidBlock(#[from] InvalidBlock),
    #[error(transparent)]
    InvalidText(#[from] InvalidText),
    #[error(transparent)]
    Export(#[from] ExportFault),
    #[error(transparent)]
    NoModel(#[from] NoModel),
    #[error(
        "{rows} rows have the same fault. In row {first_row}: {first}{}",
        if *.may_be_misread { " So many may mean that a column was misread." } else { "" }
    )]
    Repeated { rows: usize, first_row: u32, first: Box<Cause>, may_be_misread: bool },
}

impl Cause {
    /// `None` where the cause's own words give it.
    pub fn remedy(&self) -> Option<String> {
        match self {
            Self::File(fault) => Some(fault.remedy().into()),
            Self::Json(fault) => fault.remedy(),
            Self::Benchmark(fault) => Some(fault.remedy().into()),
            Self::Table(fault) => Some(fault.remedy()),
            Self::Row(fault) => Some(fault.remedy()),
            Self::Orders(fault) => Some(fault.remedy().into()),
            Self::Class(fault) => Some(fault.remedy().into()),
            Self::Export(fault) => Some(fault.remedy().into()),
            Self::InvalidBlock(_) | Self::InvalidText(_) | Self::NoModel(_) => None,
            Self::Repeated { first, .. } => first.remedy(),
        }
    }

    /// Whether the two differ at most in their figures and in the text that they quote.
    pub fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Row(one), Self::Row(other)) => one.is_like(other),
            _ => self == other,
        }
    }
}
