//! `premarshal check`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::{FALLS_SHORT, input, print};
use crate::model::check::check;
use crate::model::plan::{BayStatus, ScheduleStatus};

#[derive(clap::Args)]
pub struct CheckArgs {
    /// A plan file
    plan: PathBuf,
}

impl CheckArgs {
    pub fn run(&self) -> Result<ExitCode, String> {
        let plan = input::open_plan(&self.plan)?;
        let violations = check(&plan);
        if violations.is_empty() {
            let (moves, cranes) = (plan.move_count(), plan.schedule.cranes.len());
            print(format!(
                "The plan is valid. Moves: {moves}. Cranes: {cranes}. Makespan: {} s.\n",
                plan.schedule.makespan.secs()
            ))?;
            let is_a_claim = |status| matches!(status, BayStatus::Optimal | BayStatus::Unsortable);
            if plan.schedule.status == ScheduleStatus::Optimal || plan.bays.iter().any(|bay| is_a_claim(bay.status)) {
                eprintln!("note: Optimal and unsortable are the file's own claims. To prove them, solve the file.");
            }
            if let Some(window) = plan.window.filter(|&window| plan.schedule.makespan > window) {
                eprintln!("note: It ends after its window of {} s.", window.secs());
            }
            return Ok(ExitCode::SUCCESS);
        }
        let list: String = violations.iter().map(|violation| format!("- {violation}\n")).collect();
        print(format!("The plan is not valid. Broken rules: {}.\n{list}", violations.len()))?;
        Ok(ExitCode::from(FALLS_SHORT))
    }
}
