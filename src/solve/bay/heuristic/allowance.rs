//! Fits turns of uneven effort to the budgets that a search is handed.

use crate::runtime::Stop;
use crate::solve::effort::{Effort, SLICE};

#[derive(Clone, Copy, Default)]
pub struct Allowance {
    /// Effort spent beyond the last budget, which the next one pays for.
    debt: Effort,
}

impl Allowance {
    /// Takes turns until the budget is spent, `stop` says so, or `turn` has nothing more to do.
    pub fn spend(self, budget: Effort, stop: Stop, mut turn: impl FnMut() -> Option<Effort>) -> Self {
        let mut spent = self.debt;
        let mut next_look = 0;
        while spent < budget {
            if spent >= next_look {
                if stop() {
                    break;
                }
                next_look = spent + SLICE;
            }
            let Some(effort) = turn() else { break };
            spent += effort;
        }
        Self { debt: spent.saturating_sub(budget) }
    }
}
