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
        let cranes: usize = ship.plans.iter().map(|plan| plan.schedule.cranes.len()).sum();
        let (moves, makespan) = (ship.move_count(), ship.makespan().secs());
        let swapped = ship.swaps.as_ref().map(|swaps| format!("Swapped: {}. ", swaps.list.len())).unwrap_or_default();
        print(format!(
            "The plan is valid. {blocks}{swapped}Moves: {moves}. Cranes: {cranes}. Makespan: {makespan} s.\n"
        ))?;
        if ship.plans.iter().any(|plan| makes_claims(plan)) {
            eprintln!("note: Optimal and unsortable are the file's own claims. To prove them, solve the file.");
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
