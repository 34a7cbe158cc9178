//! Whether the cranes can stand where they are said to, and reach all the work.

use super::CraneProblem;
use super::model::CraneModel;
use crate::model::yard::limits;

/// Cranes are numbered from 1, as users see them.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ImpossibleSetup {
    #[error("The plan asks for {0} cranes. Give it at least 1, and no more than the limit of {most}.", most = limits::CRANES)]
    FleetSize(usize),
    #[error(
        "The rail from bay {first} to {last} has room for {room} of the {cranes} cranes, which keep {safety} bays apart. \
         Use fewer cranes, lower the safety distance, or let the rail run past the block's ends."
    )]
    RailTooShort { cranes: usize, room: u32, first: u32, last: u32, safety: u32 },
    #[error(
        "Crane {crane} starts at bay {bay}, but the rail's ends and the other cranes keep it between bays {first} and \
         {last}. Start it there, or let the rail run past the block's ends."
    )]
    StartOffRail { crane: usize, bay: u32, first: u32, last: u32 },
    #[error(
        "Crane {upper} starts at bay {upper_bay}, below crane {lower} at bay {lower_bay}. Cranes cannot pass each \
         other, so list them from the lowest bay up."
    )]
    StartsOutOfOrder { lower: usize, lower_bay: u32, upper: usize, upper_bay: u32 },
    #[error(
        "Crane {lower} starts at bay {lower_bay} and crane {upper} at bay {upper_bay}, but they must be at least \
         {needed} bays apart. Move a start bay, or lower the safety distance."
    )]
    StartsTooClose { lower: usize, lower_bay: u32, upper: usize, upper_bay: u32, needed: u32 },
    #[error(
        "No crane can reach bay {bay}: with {cranes} cranes on a rail that ends with the block, the others have no \
         room to give way. Use fewer cranes, lower the safety distance, or let the rail run past the block's ends."
    )]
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
