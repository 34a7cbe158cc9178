//! Which fleets can work a block, and what is known of one that is too small.

use super::{Settings, SolveError};
use crate::model::plan::{BayPlan, BayStatus};
use crate::model::yard::{Bay, BayContent, Block, Time, limits};
use crate::solve::cranes::{self, CraneProblem};

/// How sure it is that a fleet cannot finish in a window, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shortfall {
    /// No schedule that fits was found, but none is ruled out.
    NotFound,
    /// No schedule fits these moves. Better moves have not been ruled out.
    ForTheseMoves,
    /// No plan at all fits.
    Proven,
}

impl Shortfall {
    /// `bound` is the best known for the bays' work as it stands.
    pub fn judge(block: &Block, bays: &[BayPlan], cranes: usize, bound: Time, window: Time) -> Self {
        // A bay that is left unsorted owes no particular amount of work.
        let least_work = |bay: &BayPlan| match bay.status {
            BayStatus::Optimal | BayStatus::Given => bay.work,
            BayStatus::Feasible => bay.lower_bound,
            BayStatus::Unsortable | BayStatus::Unsolved | BayStatus::Partial => Time::ZERO,
        };
        if bound <= window {
            Self::NotFound
        } else if bays.iter().all(|bay| least_work(bay) == bay.work)
            || cranes::lower_bound(&CraneProblem::new(block, bays.iter().map(least_work), cranes)) > window
        {
            Self::Proven
        } else {
            Self::ForTheseMoves
        }
    }
}

/// The fleets that the settings allow and the yard has room for, smallest first, or why there is none.
pub fn usable_fleets(block: &Block, settings: &Settings) -> Result<Vec<usize>, SolveError> {
    block.validate()?;
    settings.validate()?;
    let work: Vec<Time> = block.bays.iter().map(|bay| Time::from_secs(needs_work(block, bay).into())).collect();
    let fault = |cranes| cranes::validate(&CraneProblem::new(block, work.iter().copied(), cranes)).err();
    let allowed = settings.fixed_cranes().map_or(1..=limits::CRANES, |cranes| cranes..=cranes);
    let usable: Vec<usize> = allowed.clone().filter(|&cranes| fault(cranes).is_none()).collect();
    match fault(*allowed.start()) {
        Some(fault) if usable.is_empty() => Err(fault.into()),
        _ => Ok(usable),
    }
}

/// The same for each block. Among several, a refusal names its block.
pub(super) fn fleets_of_each(blocks: &[&Block], settings: &Settings) -> Result<Vec<Vec<usize>>, SolveError> {
    let of_block = |block: &&Block| match usable_fleets(block, settings) {
        Err(cause) if blocks.len() > 1 => Err(SolveError::InBlock { name: block.name.clone(), cause: Box::new(cause) }),
        fleets => fleets,
    };
    blocks.iter().map(of_block).collect()
}

pub(super) fn needs_work(block: &Block, bay: &Bay) -> bool {
    match &bay.content {
        BayContent::Layout(layout) => {
            !layout.is_sorted(block.rules) && layout.legal_moves(block.max_tiers, block.rules).next().is_some()
        }
        BayContent::Work(work) => *work > Time::ZERO,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::read_block_json;

    #[test]
    fn a_bay_with_no_legal_move_need_not_be_in_reach() {
        let fleets = |stacks: &str| {
            let bays = format!(r#"[{{"work_s": 60}}, {{"stacks": {stacks}}}, {{"work_s": 60}}]"#);
            let block = read_block_json(&format!(r#"{{"rail_ends": true, "max_tiers": 2, "bays": {bays}}}"#));
            usable_fleets(&block.unwrap().block, &Settings::default()).ok()
        };
        assert_eq!([fleets("[[1, 2], [1, 2]]"), fleets("[[1, 2], []]")], [Some(vec![2]), None]);
    }
}
