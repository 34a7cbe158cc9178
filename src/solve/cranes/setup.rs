//! Whether the cranes can stand where they are said to, and reach all the work.

use serde::{Deserialize, Serialize};

use super::CraneProblem;
use super::model::CraneModel;
use crate::model::yard::limits;

/// Cranes are numbered from 1, as users see them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum ImpossibleSetup {
    FleetSize(usize),
    RailTooShort { cranes: usize, room: u32, first: u32, last: u32, safety: u32 },
    StartOffRail { crane: usize, bay: u32, first: u32, last: u32 },
    StartsOutOfOrder { lower: usize, lower_bay: u32, upper: usize, upper_bay: u32 },
    StartsTooClose { lower: usize, lower_bay: u32, upper: usize, upper_bay: u32, needed: u32 },
    BayOutOfReach { bay: u32, cranes: usize },
}

/// Everything else in this module assumes that the problem passed.
pub fn validate(problem: &CraneProblem) -> Result<(), ImpossibleSetup> {
    let cranes = problem.cranes.len();
    if !(1..=limits::CRANES).contains(&cranes) {
        return Err(ImpossibleSetup::FleetSize(cranes));
    }
    validate_rail(problem)?;
    validate_starts(problem)?;
    let model = CraneModel::new(problem);
    match (0..model.jobs()).find(|&job| !(0..cranes).any(|crane| model.reaches(crane, job))) {
        Some(job) => Err(ImpossibleSetup::BayOutOfReach { bay: problem.jobs[job].bay, cranes }),
        None => Ok(()),
    }
}

/// The cranes that have a start bay, by number.
fn start_bays(problem: &CraneProblem) -> impl Iterator<Item = (usize, u32)> {
    (1..).zip(&problem.cranes).filter_map(|(crane, start)| Some((crane, start.bay?)))
}

fn validate_rail(problem: &CraneProblem) -> Result<(), ImpossibleSetup> {
    let Some(rail) = &problem.rail else { return Ok(()) };
    let first = *rail.start();
    let last = *rail.end();
    let safety = problem.safety_bays;
    let cranes = problem.cranes.len();
    let room = (last - first) / safety + 1;
    if cranes > room as usize {
        return Err(ImpossibleSetup::RailTooShort { cranes, room, first, last, safety });
    }
    for (crane, bay) in start_bays(problem) {
        let first = first + (crane - 1) as u32 * safety;
        let last = last - (cranes - crane) as u32 * safety;
        if !(first..=last).contains(&bay) {
            return Err(ImpossibleSetup::StartOffRail { crane, bay, first, last });
        }
    }
    Ok(())
}

fn validate_starts(problem: &CraneProblem) -> Result<(), ImpossibleSetup> {
    for ((lower, lower_bay), (upper, upper_bay)) in start_bays(problem).zip(start_bays(problem).skip(1)) {
        let needed = (upper - lower) as u32 * problem.safety_bays;
        if upper_bay < lower_bay {
            return Err(ImpossibleSetup::StartsOutOfOrder { lower, lower_bay, upper, upper_bay });
        }
        if upper_bay - lower_bay < needed {
            return Err(ImpossibleSetup::StartsTooClose { lower, lower_bay, upper, upper_bay, needed });
        }
    }
    Ok(())
}
