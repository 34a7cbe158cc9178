//! A job whose night is under way: what is reported, and the job that follows from planning again.

use std::sync::Arc;

use super::{Job, JobPlan, Origin, UserEntries};
use crate::files::{Figures, Handover, InputError, IssueDate, KeptAnswers, OpenedYard, Renewal, SourceFiles};
use crate::model::progress::{MissingBlock, ShiftReport, Standing};
use crate::model::ship::Yard;
use crate::model::yard::Block;
use crate::present::notes::Note;
use crate::solve::planner::{Replan, Replanned};

/// Why it is not known how the yard stands.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum NoStanding {
    #[error("There is no plan yet. Press Solve.")]
    NoPlan,
    #[error(transparent)]
    Tick(InputError),
    #[error(transparent)]
    Missing(#[from] MissingBlock),
    #[error(
        "{block}, bay {bay} was edited, and ticks have moved its containers. Undo the edit, plan again, and then make it."
    )]
    Edited { block: String, bay: u32 },
}

/// What a job keeps of newer files.
pub struct NewerSource {
    source: Option<Arc<SourceFiles>>,
    answers: KeptAnswers,
    notes: Vec<Note>,
}

impl Job {
    pub fn is_under_way(&self) -> bool {
        self.plan.as_ref().is_some_and(|plan| plan.is_under_way())
    }

    /// Ticks must be possible. They show that the plan's orders were given out, `today` at the latest.
    pub fn set_report(&mut self, report: ShiftReport, today: IssueDate) {
        if report.ticks.is_empty() {
            self.issue_plan()
        } else {
            self.issue_orders(today)
        }
        if let Some(plan) = &mut self.plan {
            Arc::make_mut(plan).report = Arc::new(report);
        }
    }

    /// For the plan's file.
    pub fn handover(&self) -> Handover {
        let report = self.plan.as_ref().map(|plan| ShiftReport::clone(&plan.report));
        Handover { report, answers: KeptAnswers::clone(&self.answers) }
    }

    /// The job's yard after the ticks. Rules and bays that were edited since the plan was made are as the job has them.
    pub fn standing(&self) -> Result<Standing, NoStanding> {
        let plan = self.plan.as_ref().ok_or(NoStanding::NoPlan)?;
        let impossible = |tick| NoStanding::Tick(InputError::of_tick(&plan.ship, tick));
        let standing = Standing::by_ticks(&plan.ship, &plan.report.ticks, &self.yard.name).map_err(impossible)?;
        let mut blocks = Vec::new();
        for (index, own) in self.yard.blocks.iter().enumerate() {
            let Some(at) = plan.blocks.iter().position(|&block| block == index) else {
                blocks.extend(own.is_for_the_ship().then(|| (usize::MAX, own.clone())));
                continue;
            };
            let (planned, ticked) = (&plan.inputs.yard.blocks[index], &standing.yard.blocks[at]);
            let mut block = Block::clone(own);
            for (first, now) in planned.bays.iter().zip(&ticked.bays).filter(|(first, now)| first != now) {
                match block.bay_index(first.number).filter(|&bay| block.bays[bay] == *first) {
                    Some(bay) => block.bays[bay] = now.clone(),
                    None => return Err(NoStanding::Edited { block: block.name, bay: first.number }),
                }
            }
            blocks.push((at, Arc::new(block)));
        }
        // The plan's blocks come first, so that a tick means the same in both.
        blocks.sort_by_key(|&(at, _)| at);
        let blocks = blocks.into_iter().map(|(_, block)| block).collect();
        Ok(standing.with_yard(Yard { name: String::new(), blocks }))
    }

    /// As [`Job::standing`], by the newer files that were `read`.
    pub fn standing_by(
        &self,
        renewal: Renewal,
        files: SourceFiles,
        read: OpenedYard,
    ) -> Result<(Standing, NewerSource), NoStanding> {
        let (plan, mut notes) = (self.plan.as_ref().ok_or(NoStanding::NoPlan)?, read.notes.clone());
        let (standing, answers) = renewal.apply(&plan.ship, self.standing()?, &self.answers, read)?;
        if renewal.has_inventory {
            return Ok((standing, NewerSource { source: Some(Arc::new(files)), answers, notes }));
        }
        notes.extend(self.notes.iter().filter(|note| !matches!(note, Note::List(_) | Note::InLoadList(_))).cloned());
        let source =
            self.source.as_deref().map(|own| Arc::new(SourceFiles { load_list: files.load_list, ..own.clone() }));
        Ok((standing, NewerSource { source, answers, notes }))
    }

    /// The night's first plan is taken to be in the cabs. A later one is so only once it was printed or ticked.
    pub fn before_planning_again(&mut self, today: IssueDate) {
        if self.plan.as_ref().is_some_and(|plan| plan.ship.past.is_none() || !plan.report.ticks.is_empty()) {
            self.issue_orders(today);
        }
    }

    /// `plan` is the job's own.
    pub fn replan<'a>(&'a self, plan: &'a JobPlan, standing: Standing) -> Replan<'a> {
        let (cranes, planned_for) = (self.settings.fixed_cranes(), plan.inputs.settings);
        let has_other_cranes = self.settings.cranes != planned_for.cranes && cranes != planned_for.fixed_cranes();
        Replan {
            old: &plan.ship,
            issue: plan.issue.map(|issue| issue.number),
            standing,
            at: plan.report.at,
            down: &plan.report.down,
            window: self.settings.window,
            fleet: self.fleet.is_shared.then_some(&self.fleet.fleet),
            cranes: cranes.filter(|_| has_other_cranes),
            terminal: self.figures.terminal,
            seed: self.settings.seed,
        }
    }

    /// The job for what is left. `newer` is what came of any newer files.
    pub fn planned_again(&self, replanned: Replanned, newer: Option<NewerSource>) -> Self {
        let own = || NewerSource {
            source: self.source.clone(),
            answers: KeptAnswers::clone(&self.answers),
            notes: self.notes.to_vec(),
        };
        let NewerSource { source, answers, notes } = newer.unwrap_or_else(own);
        // Where no sheet changes, the issue stays.
        let issue = self.figures.issue.filter(|_| !replanned.ship.changes_a_sheet());
        let opened = OpenedYard {
            plan: Some(replanned.ship),
            figures: Some(Figures { issue, ..self.figures }),
            handover: Handover { report: None, answers },
            notes,
            ..replanned.yard.into()
        };
        let entered = UserEntries { settings: self.settings, ..self.entered.clone() };
        let mut job = Self {
            has_earlier_edits: self.has_edited_stacks(),
            entered: self.entered.clone(),
            ..Self::new(opened, entered)
        };
        (job.source, job.figures.issue) = (source, self.figures.issue);
        job.plan.iter_mut().for_each(|plan| Arc::make_mut(plan).origin = Origin::Issued);
        job
    }
}
