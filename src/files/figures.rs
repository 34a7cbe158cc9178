//! What a plan is judged by. A plan file carries it, so that the plan reopens with the same times and gains.

use serde::{Deserialize, Serialize};

use super::{PlanIssue, SheetHeading, ShiftStart};
use crate::model::ship::Terminal;
use crate::present::refusals::InvalidFigures;
use crate::solve::ship::Prices;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Figures {
    pub terminal: Terminal,
    pub ship_hour_price: Option<f64>,
    pub crane_hour_price: Option<f64>,
    /// For the clock times on work orders.
    pub shift_start: Option<ShiftStart>,
    /// In a file, that of its plan. In a job, the last that was made of any of its plans.
    pub issue: Option<PlanIssue>,
}

impl Figures {
    const HIGHEST_PRICE: f64 = 1e10;

    pub fn of_terminal(terminal: Terminal) -> Self {
        Self { terminal, ..Self::default() }
    }

    pub fn heading(&self) -> SheetHeading {
        SheetHeading { shift: self.shift_start, issue: self.issue }
    }

    /// Once both are given.
    pub fn prices(&self) -> Option<Prices> {
        Some(Prices { ship_hour: self.ship_hour_price?, crane_hour: self.crane_hour_price? })
    }

    pub fn validate(&self) -> Result<(), InvalidFigures> {
        self.terminal.validate()?;
        match self.ship_hour_price.into_iter().chain(self.crane_hour_price).find(|&price| !Self::allows_price(price)) {
            Some(price) => Err(InvalidFigures::Price { price, most: Self::HIGHEST_PRICE }),
            None => Ok(()),
        }
    }

    pub fn allows_price(price: f64) -> bool {
        (0.0..=Self::HIGHEST_PRICE).contains(&price)
    }
}
