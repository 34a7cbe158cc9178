//! The page's state: one job at a time, and the views of it that the screens read.

mod clock;
mod night;
mod replacing;
mod solving;
mod whenever;

use std::rc::Rc;
use std::sync::Arc;

use futures::future::AbortHandle;
use leptos::prelude::*;

pub use clock::Clock;
pub use replacing::Replaced;
pub use solving::SolveState;
pub use whenever::Same;

use crate::files::job::{FleetChoice, Job, JobPlan, PlanInputs, Swapping, UserEntries};
use crate::files::{Figures, IssueDate, SheetHeading};
use crate::model::plan::Plan;
use crate::model::progress::ShiftReport;
use crate::model::ship::{ShipPlan, Terminal, Yard};
use crate::model::yard::{Block, Time};
use crate::present::notes::Note;
use crate::solve::planner::{BayCache, Settings};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Screen {
    #[default]
    Plan,
    Ship,
    Compare,
    Learn,
    Homework,
}

/// A message that floats over the page.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    /// A fault stays until it is dismissed.
    pub is_fault: bool,
}

type ReplaceListener = Rc<dyn Fn(Replaced)>;

#[derive(Clone, Copy)]
pub struct Store {
    /// Only the store's methods change it. Views read the parts below, which change less often.
    pub job: ReadSignal<Job>,
    pub yard: Memo<Arc<Yard>>,
    pub notes: Memo<Arc<[Note]>>,
    pub settings: Memo<Settings>,
    pub figures: Memo<Figures>,
    pub terminal: Memo<Terminal>,
    pub swapping: Memo<Swapping>,
    pub fleet: Memo<FleetChoice>,
    /// With the issue of the job's plan, if it has one.
    pub plan_figures: Memo<Figures>,
    /// Whether the yard has container numbers, as a terminal's file does. What only a student needs is then folded away.
    pub is_terminals_yard: Memo<bool>,
    /// The best that a search under way has found, or else the job's plan.
    pub shown_plan: Memo<Option<Arc<JobPlan>>>,
    /// The job's plan. It has passed the checker, but may be out of date.
    pub ship_plan: Memo<Option<Arc<ShipPlan>>>,
    /// The same, once no search is under way and while it is up to date.
    pub finished_ship_plan: Memo<Option<Arc<ShipPlan>>>,
    /// Whether the plan on show is out of date.
    pub stale: Memo<bool>,
    /// See [`JobPlan::is_under_way`]. Nothing that would start the night afresh is then offered.
    pub is_under_way: Memo<bool>,
    /// That of the job's plan.
    pub report: Memo<Option<Arc<ShiftReport>>>,
    /// On the plan that has just been made for the rest of the night.
    pub remarks: RwSignal<Arc<[String]>>,
    /// The index of the block that the Plan screen shows.
    pub open_block: ReadSignal<usize>,
    pub block: Memo<Arc<Block>>,
    /// The open block's part of the plan, or of the best that a search under way has found.
    pub plan: Memo<Option<Arc<Plan>>>,
    /// The open block's part of the finished plan.
    pub finished_plan: Memo<Option<Arc<Plan>>>,
    pub solve_state: RwSignal<SolveState>,
    pub solving: Memo<bool>,
    /// The job as it was for a plan that the user may still want, and that another has just replaced.
    pub superseded: RwSignal<Option<Job>>,
    pub screen: RwSignal<Screen>,
    pub clock: Clock,
    /// A bay's number. Set it with [`Store::choose_bay`].
    pub chosen_bay: RwSignal<u32>,
    /// The index of the crane that the chosen bay follows, if it follows one.
    pub chosen_crane: RwSignal<Option<usize>>,
    pub notice: RwSignal<Option<Notice>>,
    /// Notified when the open block is replaced, alone or with its job.
    pub replaced: Trigger,
    set_job: WriteSignal<Job>,
    set_open_block: WriteSignal<usize>,
    best_so_far: RwSignal<Option<Arc<JobPlan>>>,
    search: StoredValue<Option<(AbortHandle, PlanInputs)>>,
    cache: StoredValue<BayCache>,
    before_replace: StoredValue<Vec<ReplaceListener>, LocalStorage>,
}

pub fn use_store() -> Store {
    expect_context()
}

fn today() -> IssueDate {
    let now = js_sys::Date::new_0();
    IssueDate { year: now.get_full_year() as u16, month: now.get_month() as u8 + 1, day: now.get_date() as u8 }
}

/// It is compared by address: looking through a thousand bays on every change would be felt.
fn shared_memo<T: PartialEq + Send + Sync + ?Sized + 'static>(
    value: impl Fn() -> Arc<T> + Send + Sync + 'static,
) -> Memo<Arc<T>> {
    Memo::new_with_compare(move |_| value(), |old, new| old.map(Arc::as_ptr) != new.map(Arc::as_ptr))
}

/// The same, for what may be missing.
pub fn optional_memo<T: PartialEq + Send + Sync + 'static>(
    value: impl Fn() -> Option<Arc<T>> + Send + Sync + 'static,
) -> Memo<Option<Arc<T>>> {
    Memo::new_with_compare(
        move |_| value(),
        |old, new| old.map(|old| old.as_ref().map(Arc::as_ptr)) != new.map(|new| new.as_ref().map(Arc::as_ptr)),
    )
}

impl Store {
    /// With `block` open and nothing solved.
    pub fn new(block: Block) -> Self {
        let chosen_bay = RwSignal::new(replacing::first_bay(&block));
        let (job, set_job) = signal(Job::new(block.into(), UserEntries::default()));
        let (open_block, set_open_block) = signal(0);
        let (best_so_far, solve_state) = (RwSignal::new(None), RwSignal::new(SolveState::Idle));

        let yard = shared_memo(move || job.read().yard.clone());
        let figures = Memo::new(move |_| job.read().figures);
        let ship_plan = optional_memo(move || Some(job.read().plan.as_ref()?.ship.clone()));
        let stale = Memo::new(move |_| best_so_far.read().is_none() && job.read().is_out_of_date());
        let solving = Memo::new(move |_| matches!(*solve_state.read(), SolveState::Running(_)));
        let is_finished = move || !stale.get() && !solving.get();
        let shown_plan = optional_memo(move || best_so_far.get().or_else(|| job.read().plan.clone()));
        let plan = optional_memo(move || shown_plan.get()?.part(open_block.get()).cloned());
        let has_numbers = |block: &Arc<Block>| block.containers().take(100).any(|container| container.id.is_some());
        let store = Self {
            job,
            yard,
            notes: shared_memo(move || job.read().notes.clone()),
            settings: Memo::new(move |_| job.read().settings),
            figures,
            terminal: Memo::new(move |_| figures.read().terminal),
            swapping: Memo::new(move |_| job.read().swapping),
            fleet: Memo::new(move |_| job.read().fleet.clone()),
            plan_figures: Memo::new(move |_| job.read().plan_figures()),
            is_terminals_yard: Memo::new(move |_| yard.read().blocks.iter().any(has_numbers)),
            shown_plan,
            ship_plan,
            finished_ship_plan: optional_memo(move || ship_plan.get().filter(|_| is_finished())),
            stale,
            is_under_way: Memo::new(move |_| job.read().is_under_way()),
            report: optional_memo(move || Some(job.read().plan.as_ref()?.report.clone())),
            remarks: RwSignal::default(),
            open_block,
            block: shared_memo(move || yard.read().blocks[open_block.get()].clone()),
            plan,
            finished_plan: optional_memo(move || plan.get().filter(|_| is_finished())),
            solve_state,
            solving,
            superseded: RwSignal::default(),
            screen: RwSignal::default(),
            clock: Clock::new(Memo::new(move |_| {
                plan.read().as_ref().map_or(Time::ZERO, |plan| plan.schedule.makespan)
            })),
            chosen_bay,
            chosen_crane: RwSignal::new(Some(0)),
            notice: RwSignal::default(),
            replaced: Trigger::new(),
            set_job,
            set_open_block,
            best_so_far,
            search: StoredValue::default(),
            cache: StoredValue::default(),
            before_replace: StoredValue::new_local(Vec::new()),
        };
        store.follow_the_inputs();
        store
    }

    pub fn has_several_blocks(self) -> bool {
        self.yard.read().blocks.len() > 1
    }

    /// A plan for the open block, by itself.
    pub fn as_ship_plan(self, plan: Arc<Plan>) -> ShipPlan {
        self.ship_plan.get_untracked().unwrap_or_default().alone(plan)
    }

    /// Changes the open block. The plan turns out of date, and the chosen bay stays chosen.
    pub fn edit_block(self, edit: impl FnOnce(&mut Block)) {
        let mut block = Block::clone(&self.block.get_untracked());
        edit(&mut block);
        self.set_block(block);
    }

    pub fn set_block(self, block: Block) {
        self.set_job.update(|job| job.set_block(self.open_block.get_untracked(), block));
    }

    pub fn edit_every_block(self, edit: impl Fn(&mut Block)) {
        self.set_job.update(|job| job.edit_blocks(edit));
    }

    pub fn change_settings(self, change: impl FnOnce(&mut Settings)) {
        let mut settings = self.settings.get_untracked();
        change(&mut settings);
        self.set_job.update(|job| job.set_settings(settings));
    }

    pub fn change_figures(self, change: impl FnOnce(&mut Figures)) {
        let mut figures = self.figures.get_untracked();
        change(&mut figures);
        self.set_job.update(|job| job.set_figures(figures));
    }

    pub fn change_swapping(self, change: impl FnOnce(&mut Swapping)) {
        self.set_job.update(|job| change(&mut job.swapping));
    }

    pub fn change_fleet(self, change: impl FnOnce(&mut FleetChoice)) {
        let mut fleet = self.fleet.get_untracked();
        change(&mut fleet);
        self.set_job.update(|job| job.set_fleet(fleet));
    }

    pub fn allow_sending_away(self, is_allowed: bool) {
        self.set_job.update(|job| job.allow_sending_away(is_allowed));
    }

    /// Call it when the finished plan is downloaded or printed. From then on, nothing replaces it unasked.
    pub fn issue_plan(self) {
        if self.finished_ship_plan.read_untracked().is_some() {
            self.set_job.update(Job::issue_plan);
        }
    }

    /// The same, where work orders are given out. It returns what heads them.
    pub fn issue_orders(self) -> SheetHeading {
        if self.finished_ship_plan.read_untracked().is_some() {
            self.set_job.update(|job| job.issue_orders(today()));
        }
        self.plan_figures.get_untracked().heading()
    }

    /// Shows a bay, and stops following a crane.
    pub fn choose_bay(self, number: u32) {
        self.chosen_crane.set(None);
        self.chosen_bay.set(number);
    }

    pub fn cache(self) -> BayCache {
        self.cache.get_value()
    }

    /// Says something in passing: "Link copied."
    pub fn notify(self, message: impl ToString) {
        self.notice.set(Some(Notice { text: message.to_string(), is_fault: false }));
    }

    /// Reports a fault, until it is dismissed.
    pub fn warn(self, message: impl ToString) {
        self.notice.set(Some(Notice { text: message.to_string(), is_fault: true }));
    }
}
