//! Why a saved plan is not opened.

use std::fmt::{self, Display, Formatter};

use crate::model::check::ShipViolation;
use crate::model::plan::Swap;
use crate::model::ship::{InvalidTerminal, ShipPlan};

/// Every rule that a saved plan breaks. There is at least one.
pub struct BrokenPlan {
    violations: Vec<ShipViolation>,
    names_blocks: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum InvalidFigures {
    #[error(transparent)]
    Terminal(#[from] InvalidTerminal),
    #[error("A price is {price}. Give one from 0 to {most}.")]
    Price { price: f64, most: f64 },
}

impl ShipViolation {
    /// A plan for one block need not name it.
    pub fn words(&self, names_block: bool) -> String {
        match self {
            Self::InBlock { block, violation } if names_block => format!("{block}: {violation}"),
            Self::InBlock { violation, .. } => violation.to_string(),
            Self::Swap { swap: Swap { container, takes_slot_of }, cause } => {
                format!("{container} takes the slot of {takes_slot_of}, but {cause}.")
            }
            Self::Fleet(cause) => cause.to_string(),
            Self::Stay { crane, block, cause } => format!("Crane {crane} in {block}: {cause}."),
        }
    }
}

impl Display for ShipViolation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.words(true))
    }
}

impl BrokenPlan {
    pub fn of(ship: &ShipPlan) -> Option<Self> {
        let violations = ship.violations();
        (!violations.is_empty()).then_some(Self { violations, names_blocks: ship.plans.len() > 1 })
    }
}

impl Display for BrokenPlan {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        const LISTED: usize = 5;
        f.write_str("The plan was not opened, because it breaks the rules.")?;
        for broken in self.violations.iter().take(LISTED) {
            write!(f, "\n{}", broken.words(self.names_blocks))?;
        }
        match self.violations.len().saturating_sub(LISTED) {
            0 => Ok(()),
            more => write!(f, "\nThere are {more} more; \"premarshal check\" lists them all."),
        }
    }
}
