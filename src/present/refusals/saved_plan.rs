//! Why a saved plan is not opened.

use std::fmt::{self, Display, Formatter};

use crate::model::check::ShipViolation;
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
            if self.names_blocks { write!(f, "\n{broken}") } else { write!(f, "\n{}", broken.violation) }?;
        }
        match self.violations.len().saturating_sub(LISTED) {
            0 => Ok(()),
            more => write!(f, "\nThere are {more} more; \"premarshal check\" lists them all."),
        }
    }
}
