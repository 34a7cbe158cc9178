//! Takes in what is reported of the night, and plans the rest of it.

use std::sync::Arc;

use leptos::prelude::*;

use super::{SolveState, Store, today};
use crate::files::job::{NewerSource, NoStanding};
use crate::files::{InputError, OrderRow, TakenTicks, with_ticks_of};
use crate::model::progress::{ShiftReport, Standing};
use crate::model::words::counted;
use crate::present::ship::NightCount;
use crate::solve::planner::Stage;
use crate::web::workers::Solvers;

impl Store {
    /// Whether the job's plan is the one on show, and no search may yet replace it.
    pub fn takes_reports(self) -> bool {
        let is_replacing =
            matches!(&*self.solve_state.read(), SolveState::Running(search) if search.stage != Stage::Proofs);
        self.ship_plan.read().is_some() && !is_replacing
    }

    /// Ticks that cannot be true are refused, and the report stays as it was.
    pub fn change_report(self, change: impl FnOnce(&mut ShiftReport)) -> Result<(), InputError> {
        let Some(plan) = self.job.read_untracked().plan.clone() else { return Ok(()) };
        let mut report = ShiftReport::clone(&plan.report);
        change(&mut report);
        // A file may have brought such ticks, and it must be possible to take them away one by one.
        if report.ticks != plan.report.ticks
            && let Err(tick) = plan.ship.as_ticked(&report.ticks)
            && plan.ship.as_ticked(&plan.report.ticks).is_ok()
        {
            return Err(InputError::of_tick(&plan.ship, tick));
        }
        self.set_job.update(|job| job.set_report(report, today()));
        Ok(())
    }

    /// Adds the rows' ticks to those that the job has, and says whether it did.
    pub fn take_ticks(self, rows: &[OrderRow]) -> bool {
        let Some(plan) = self.job.read_untracked().plan.clone().filter(|_| untrack(|| self.takes_reports())) else {
            self.warn(
                "No tick was taken, since there is no finished plan. Open the plan that these orders were made from.",
            );
            return false;
        };
        let taken = with_ticks_of(rows, &plan.ship, &plan.report.ticks, plan.issue.map(|issue| issue.number));
        let taken = taken.and_then(|TakenTicks { ticks, .. }| {
            let added = ticks.len() - plan.report.ticks.len();
            self.change_report(|report| report.ticks = ticks).map(|()| added).map_err(|fault| vec![fault])
        });
        match &taken {
            Ok(_) if rows.iter().all(|row| !row.is_done) => {
                self.notify("These work orders have no tick in the column Done.")
            }
            &Ok(added) => self.notify(format!("The work orders gave {}.", counted(added, "new tick"))),
            Err(faults) => self
                .warn(faults.iter().fold("No tick was taken.".into(), |all: String, fault| format!("{all}\n{fault}"))),
        }
        taken.is_ok()
    }

    pub fn plan_again(self) {
        let standing = self.job.read_untracked().standing();
        self.plan_again_from(standing.map(|standing| (standing, None)));
    }

    /// The job that was open is kept, so Back returns to its plan and its ticks.
    pub fn plan_again_from(self, standing: Result<(Standing, Option<NewerSource>), NoStanding>) {
        let (standing, newer) = match standing {
            Ok(found) => found,
            Err(fault) => return self.warn(fault),
        };
        self.stop();
        self.set_job.update(|job| job.before_planning_again(today()));
        let job = self.job.get_untracked();
        let Some(plan) = job.plan.clone() else { return };
        self.start_search(Stage::Rest, async move {
            let unseen = plan.report.ticks.keys().filter(|key| !standing.ticks.contains_key(key)).count();
            match job.replan(&plan, standing).run(&Solvers, &self.cache()).await {
                Ok(replanned) => {
                    let unseen = (unseen > 0).then(|| NightCount::unseen_words(unseen));
                    let remarks = Vec::from_iter(unseen.into_iter().chain(replanned.remarks()));
                    // The figures may have changed while it ran.
                    let next = self.job.read_untracked().planned_again(replanned, newer);
                    let open = next.yard.index_of(&self.block.read_untracked().name);
                    self.replace_job(next);
                    open.into_iter().for_each(|block| self.show_block(block));
                    self.remarks.set(Arc::from(remarks));
                }
                Err(fault) => self.warn(format!("The plan is as it was. {fault}")),
            }
            Ok(SolveState::Idle)
        });
    }

    pub fn is_planning_again(self) -> bool {
        matches!(&*self.solve_state.read(), SolveState::Running(search) if search.stage == Stage::Rest)
    }
}
