//! Why there is no plan.

use crate::model::check::Violation;
use crate::runtime::WorkerFailure;

/// Why a solve ended without a plan. Any plan that it reported before that is still valid.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SolveError {
    /// The block, the settings or the cranes' set-up cannot be planned. The text gives the cause and a remedy.
    #[error("{0}")]
    Input(String),
    /// A search crashed, or could not be started.
    #[error(transparent)]
    Worker(#[from] WorkerFailure),
    /// The checker refused a solver's plan.
    #[error(
        "The checker refused the plan, which is a fault in Premarshal. Try another seed or method. {}",
        .0.first().map_or("", |violation| &violation.message)
    )]
    Rejected(Vec<Violation>),
}
