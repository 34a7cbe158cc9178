//! The page's job: one yard with all that was said about it, and its plan. It is opened, kept and shared only as a whole.

mod entered;
mod fleet;
mod night;
mod plan;
#[cfg(test)]
pub mod tests;

use std::sync::Arc;

pub use entered::UserEntries;
pub use fleet::FleetChoice;
pub use night::{NewerSource, NoStanding};
pub use plan::{JobPlan, Origin, PlanInputs};

use super::{Figures, IssueDate, KeptAnswers, OpenedYard, PlanIssue, SourceFiles};
use crate::model::plan::Swaps;
use crate::model::ship::{ShipPlan, Yard};
use crate::model::yard::Block;
use crate::present::notes::{FileNote, Note};
use crate::solve::planner::{Remedies, Settings};

/// Its large parts are shared, so a clone is cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    /// The files that the yard was read from, and how.
    pub source: Option<Arc<SourceFiles>>,
    /// What was said about those files, for newer ones.
    pub answers: Arc<KeptAnswers>,
    /// With its edits. The number and the order of its blocks never change.
    pub yard: Arc<Yard>,
    /// The yard before any edit. It is not stored, so a job that was kept with edits has none.
    pub unedited: Option<Arc<Yard>>,
    /// Whether containers or sizes were changed by edits that `unedited` cannot show.
    pub has_earlier_edits: bool,
    /// What had to be assumed in reading the yard.
    pub notes: Arc<[Note]>,
    pub settings: Settings,
    pub figures: Figures,
    pub swapping: Swapping,
    pub fleet: FleetChoice,
    pub entered: UserEntries,
    /// It has passed the checker, but may be out of date.
    pub plan: Option<Arc<JobPlan>>,
}

/// Whether like containers may trade slots. A new job never starts with that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Swapping {
    pub is_allowed: bool,
    /// It holds for the swaps that are only offered too.
    pub within_kg: u32,
}

impl Default for Swapping {
    fn default() -> Self {
        Self { is_allowed: false, within_kg: Swaps::USUAL_WITHIN_KG }
    }
}

impl Swapping {
    /// `None` unless swaps are allowed.
    pub fn allowed_kg(self) -> Option<u32> {
        self.is_allowed.then_some(self.within_kg)
    }

    fn allowing(self, within_kg: Option<u32>) -> Self {
        Self { is_allowed: within_kg.is_some(), within_kg: within_kg.unwrap_or(self.within_kg) }
    }
}

impl Job {
    /// A saved plan brings its own cranes, window and figures. It has yet to be checked.
    pub fn new(opened: OpenedYard, entered: UserEntries) -> Self {
        let OpenedYard { yard, plan, figures, handover, mut notes, .. } = opened;
        // Edits would make the outline false, and the page counts for itself.
        notes.retain(|note| !matches!(note, Note::Outline { .. }));
        if plan.is_some() && figures.is_none() && yard.blocks.iter().any(|block| block.target_count() > 0) {
            notes.insert(0, FileNote::PlanWithoutFigures.into());
        }
        let yard = Arc::new(yard);
        let mut job = Self {
            source: None,
            answers: Arc::new(handover.answers),
            unedited: Some(yard.clone()),
            has_earlier_edits: false,
            fleet: entered.fleet.for_yard(&yard),
            yard,
            notes: notes.into(),
            settings: entered.settings,
            figures: figures.unwrap_or(entered.figures),
            swapping: Swapping::default(),
            entered,
            plan: None,
        };
        if let Some(ship) = plan {
            job.settings = settings_of(&ship, job.settings);
            job.swapping = job.swapping.allowing(ship.swap_within_kg());
            job.fleet = job.fleet.sharing(ship.fleet.as_ref().map(|fleet| Arc::new(fleet.asked.clone())));
            let plan = JobPlan::of_every_block(ship, job.inputs(), Origin::Opened);
            let report = handover.report.map_or(plan.report.clone(), Arc::new);
            job.plan = Some(Arc::new(JobPlan { issue: job.figures.issue, report, ..plan }));
        }
        job
    }

    pub fn inputs(&self) -> PlanInputs {
        PlanInputs {
            yard: self.yard.clone(),
            settings: self.settings,
            terminal: self.figures.terminal,
            swap_within_kg: self.swapping.allowed_kg(),
            fleet: self.fleet.shared(),
        }
    }

    pub fn is_out_of_date(&self) -> bool {
        self.plan.as_ref().is_some_and(|plan| !plan.is_for(&self.inputs()))
    }

    /// Whether the page may solve it unasked. A plan that the user chose, opened or took away is never replaced so.
    pub fn wants_solving(&self) -> bool {
        self.plan.as_ref().is_none_or(|plan| plan.origin == Origin::Found && self.is_out_of_date())
    }

    /// The plan, unless solving the job would give one as good.
    pub fn own_plan(&self) -> Option<&Arc<JobPlan>> {
        self.plan.as_ref().filter(|plan| plan.origin != Origin::Found)
    }

    pub fn is_edited(&self) -> bool {
        self.unedited.as_ref().is_none_or(|unedited| !unedited.has_blocks_of(&self.yard))
    }

    /// Whether containers or sizes are not as the files have them. A rule or a time is no part of that.
    pub fn has_edited_stacks(&self) -> bool {
        let differs = |unedited: &Arc<Yard>| {
            unedited.blocks.iter().zip(&self.yard.blocks).any(|(old, new)| !has_same_stacks(old, new))
        };
        self.has_earlier_edits || self.is_corrected() || self.unedited.as_ref().is_some_and(differs)
    }

    /// Whether it holds anything that opening its files again would not bring back.
    pub fn has_own_work(&self) -> bool {
        self.is_edited()
            || self.is_corrected()
            || self.own_plan().is_some()
            || self.figures != self.entered.figures
            || self.swapping != Swapping::default()
            || self.fleet != self.entered.fleet.for_yard(&self.yard)
    }

    /// Whether the user has edited, corrected or chosen anything, or typed a figure.
    pub fn has_changes_by_hand(&self) -> bool {
        let is_chosen = self.plan.as_ref().is_some_and(|plan| plan.origin == Origin::Chosen || plan.is_under_way());
        self.is_edited() || self.is_corrected() || is_chosen || self.entered.figures != Figures::default()
    }

    fn is_corrected(&self) -> bool {
        self.source.as_ref().is_some_and(|source| !source.choices.corrections.is_empty())
    }

    pub fn set_block(&mut self, index: usize, block: Block) {
        self.has_earlier_edits |= self.unedited.is_none() && !has_same_stacks(&self.yard.blocks[index], &block);
        self.yard = Arc::new(self.yard.with_blocks([(index, Arc::new(block))]));
    }

    pub fn edit_blocks(&mut self, edit: impl Fn(&mut Block)) {
        Arc::make_mut(&mut self.yard).blocks.iter_mut().for_each(|block| edit(Arc::make_mut(block)));
    }

    pub fn set_settings(&mut self, settings: Settings) {
        self.entered.note_settings(&self.settings, &settings);
        self.settings = settings;
    }

    pub fn set_figures(&mut self, figures: Figures) {
        // A break is at a time of day, whenever the shift starts.
        if let Some((old, new)) = self.figures.shift_start.zip(figures.shift_start).filter(|(old, new)| old != new) {
            let mut choice = self.fleet.clone();
            Arc::make_mut(&mut choice.fleet).breaks = self.fleet.fleet.breaks.for_another_start(old, new);
            self.set_fleet(choice);
        }
        // Sheets with other times on them are another issue.
        if let Some(plan) =
            self.plan.as_mut().filter(|plan| plan.issue.is_some() && self.figures.shift_start != figures.shift_start)
        {
            Arc::make_mut(plan).issue = None;
        }
        self.entered.note_figures(&self.figures, &figures);
        self.figures = figures;
    }

    pub fn set_fleet(&mut self, fleet: FleetChoice) {
        self.entered.note_fleet(&self.fleet, &fleet);
        self.fleet = fleet;
    }

    /// Allows just the swaps and the sending away that this plan was allowed.
    pub fn allow_remedies_of(&mut self, ship: &ShipPlan) {
        self.swapping = self.swapping.allowing(ship.swap_within_kg());
        self.allow_sending_away(Remedies::of(ship).sends_away);
    }

    pub fn allow_sending_away(&mut self, is_allowed: bool) {
        if self.yard.blocks.iter().any(|block| block.rules.send_away != is_allowed) {
            self.yard = Arc::new(self.yard.sending_away(is_allowed));
        }
    }

    /// If this replaces a plan that the user may still want, it returns the job as it was for that plan.
    pub fn set_plan(&mut self, mut plan: JobPlan) -> Option<Self> {
        let mut earlier = None;
        if let Some(old) = self.own_plan() {
            let is_next_choice = (old.origin, plan.origin) == (Origin::Chosen, Origin::Chosen);
            if old.has_work_of(&plan) {
                (plan.origin, plan.issue, plan.report) = (old.origin, old.issue, old.report.clone());
            } else if !is_next_choice {
                earlier = Some(self.as_planned(old));
            }
        }
        self.plan = Some(Arc::new(plan));
        earlier
    }

    /// Notes that the plan was downloaded or printed.
    pub fn issue_plan(&mut self) {
        if let Some(plan) = self.plan.as_mut().filter(|plan| matches!(plan.origin, Origin::Found | Origin::Chosen)) {
            Arc::make_mut(plan).origin = Origin::Issued;
        }
    }

    /// Notes that its work orders were given out. The first time, the plan takes the job's next issue number.
    pub fn issue_orders(&mut self, date: IssueDate) {
        self.issue_plan();
        if let Some(plan) = self.plan.as_mut().filter(|plan| plan.issue.is_none()) {
            let last = self.figures.issue.map(|last| last.number).max(plan.ship.past.as_ref().map(|past| past.issue));
            let number = last.map_or(1, |last| last.saturating_add(1));
            self.figures.issue = Some(PlanIssue { number, date });
            Arc::make_mut(plan).issue = self.figures.issue;
        }
    }

    /// As the plan's own files are to have them.
    pub fn plan_figures(&self) -> Figures {
        Figures { issue: self.plan.as_ref().and_then(|plan| plan.issue), ..self.figures }
    }

    fn as_planned(&self, plan: &JobPlan) -> Self {
        let PlanInputs { yard, settings, terminal, swap_within_kg, fleet } = plan.inputs.clone();
        let swapping = self.swapping.allowing(swap_within_kg);
        let terminal = if plan.depends_on_terminal() { terminal } else { self.figures.terminal };
        Self {
            yard,
            settings,
            swapping,
            fleet: self.fleet.sharing(fleet),
            figures: Figures { terminal, ..self.figures },
            ..self.clone()
        }
    }

    /// Whether nothing has changed since `earlier`. Large parts are compared by address.
    pub fn is_unchanged_since(&self, earlier: &Self) -> bool {
        self.has_link_of(earlier) && self.plan.as_ref().map(Arc::as_ptr) == earlier.plan.as_ref().map(Arc::as_ptr)
    }

    /// The same, for the parts that a link carries.
    pub fn has_link_of(&self, earlier: &Self) -> bool {
        Arc::ptr_eq(&self.yard, &earlier.yard)
            && (self.settings, self.figures, self.swapping) == (earlier.settings, earlier.figures, earlier.swapping)
            && self.fleet == earlier.fleet
            && self.own_plan().map(Arc::as_ptr) == earlier.own_plan().map(Arc::as_ptr)
    }

    pub fn container_count(&self) -> usize {
        let stacks = self.yard.blocks.iter().flat_map(|block| block.layouts()).flat_map(|layout| &layout.stacks);
        stacks.map(|stack| stack.height()).sum()
    }
}

fn has_same_stacks(one: &Block, other: &Block) -> bool {
    (one.stacks, one.max_tiers, &one.bays) == (other.stacks, other.max_tiers, &other.bays)
}

/// The cranes and the window that a saved plan was made for. Where a window chose each block's cranes, they differ.
fn settings_of(ship: &ShipPlan, settings: Settings) -> Settings {
    let window = ship.window();
    if ship.fleet.is_some() {
        return Settings { window, ..settings };
    }
    let fleets = || ship.plans.iter().map(|plan| plan.schedule.cranes.len()).filter(|&cranes| cranes > 0);
    let is_by_window = window.is_some() && fleets().min() != fleets().max();
    Settings { window, cranes: fleets().max().filter(|_| !is_by_window), ..settings }
}
