//! `premarshal check`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::error::CommandError;
use super::{FALLS_SHORT, input, print};
use crate::files::Form;
use crate::model::plan::{BayStatus, Plan, ScheduleStatus};

#[derive(clap::Args)]
pub struct CheckArgs {
    /// A plan file or a ship plan
    plan: PathBuf,
}

impl CheckArgs {
    pub fn run(&self) -> Result<ExitCode, CommandError> {
        let (ship, form, _) = input::open_plan(&self.plan)?;
        let violations: Vec<String> = ship.violations().iter().map(|broken| broken.words(form == Form::Yard)).collect();
        if !violations.is_empty() {
            let list: String = violations
                .iter()
                .map(|violation| format!("- {}\n", violation.replace(char::is_control, " ")))
                .collect();
            print(format!("The plan is not valid. Broken rules: {}.\n{list}", violations.len()))?;
            return Ok(ExitCode::from(FALLS_SHORT));
        }
        let blocks = if form == Form::Yard { format!("Blocks: {}. ", ship.plans.len()) } else { String::new() };
        let own_cranes = || ship.plans.iter().map(|plan| plan.schedule.cranes.len()).sum();
        let cranes: usize = ship.fleet.as_ref().map_or_else(own_cranes, |fleet| fleet.cranes.len());
        let (moves, makespan) = (ship.move_count(), ship.makespan().secs());
        let swapped = ship.swaps.as_ref().map(|swaps| format!("Swapped: {}. ", swaps.list.len())).unwrap_or_default();
        print(format!(
            "The plan is valid. {blocks}{swapped}Moves: {moves}. Cranes: {cranes}. Makespan: {makespan} s.\n"
        ))?;
        if ship.plans.iter().any(|plan| makes_claims(plan)) {
            eprintln!("note: Optimal and unsortable are the file's own claims. To prove them, solve the file.");
        }
        if ship.fleet.as_ref().is_some_and(|fleet| fleet.bound.is_some()) {
            eprintln!(
                "note: The fleet's bound is the file's own claim. The page proves it again when it opens the file."
            );
        }
        if ship.fleet.is_none() && ship.plans[0].shares_fleet {
            eprintln!(
                "note: This is one block's part of a fleet's plan. Its transfers and breaks are checked only in the ship plan."
            );
        }
        let overrun = ship.plans.iter().find_map(|plan| plan.window.filter(|&window| plan.schedule.makespan > window));
        overrun.inspect(|window| eprintln!("note: It ends after its window of {} s.", window.secs()));
        Ok(ExitCode::SUCCESS)
    }
}

fn makes_claims(plan: &Plan) -> bool {
    plan.schedule.status == ScheduleStatus::Optimal
        || plan.bays.iter().any(|bay| matches!(bay.status, BayStatus::Optimal | BayStatus::Unsortable))
}
