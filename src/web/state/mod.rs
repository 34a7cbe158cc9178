//! The page's state. Inputs are plain signals; a plan remembers the inputs it was made for, so it cannot pass as current.

mod clock;
mod solving;
mod whenever;
mod yard;

use std::fmt::Display;
use std::rc::Rc;
use std::sync::Arc;

use futures::future::AbortHandle;
use leptos::prelude::*;

pub use clock::Clock;
pub use solving::SolveState;
pub use whenever::{Same, whenever};
pub use yard::OpenYard;

use crate::files::{Opened, ShiftStart};
use crate::model::check::check;
use crate::model::plan::Plan;
use crate::model::ship::{ShipPlan, Terminal};
use crate::model::yard::{Block, Time};
use crate::solve::planner::{BayCache, Settings, without_claims};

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

#[derive(Clone, PartialEq)]
struct Inputs {
    block: Arc<Block>,
    settings: Settings,
}

#[derive(Clone, Copy)]
pub struct Store {
    /// Change it with [`Store::edit_block`], or replace it with [`Store::open`].
    pub block: RwSignal<Arc<Block>>,
    /// What had to be assumed in reading the block.
    pub assumptions: RwSignal<Vec<String>>,
    pub settings: RwSignal<Settings>,
    /// The equipment that loads the ship.
    pub terminal: RwSignal<Terminal>,
    /// The last yard that was opened. It stays when a block from elsewhere is opened, so that its edits are not lost.
    pub yard: RwSignal<Option<Arc<OpenYard>>>,
    /// Which of the yard's blocks is open, if one is.
    pub yard_block: Memo<Option<usize>>,
    /// A ship plan from a file, until the Ship screen has shown it.
    pub saved_ship_plan: StoredValue<Option<ShipPlan>>,
    /// For the clock times on work orders.
    pub shift_start: RwSignal<Option<ShiftStart>>,
    pub screen: RwSignal<Screen>,
    /// The best plan so far. It has passed the checker, but may be stale or still improving.
    pub plan: Memo<Option<Arc<Plan>>>,
    /// Whether the inputs have changed since the plan was made.
    pub stale: Memo<bool>,
    /// The plan, once its search has ended and while it matches the inputs.
    pub finished_plan: Memo<Option<Arc<Plan>>>,
    pub solve_state: RwSignal<SolveState>,
    pub solving: Memo<bool>,
    pub clock: Clock,
    /// A bay's number. Set it with [`Store::choose_bay`].
    pub chosen_bay: RwSignal<u32>,
    /// The index of the crane that the chosen bay follows, if it follows one.
    pub chosen_crane: RwSignal<Option<usize>>,
    pub notice: RwSignal<Option<Notice>>,
    result: RwSignal<Option<(Arc<Plan>, Inputs)>>,
    search: StoredValue<Option<(AbortHandle, Inputs)>>,
    cache: StoredValue<BayCache>,
    before_replace: StoredValue<Vec<Rc<dyn Fn()>>, LocalStorage>,
}

pub fn use_store() -> Store {
    expect_context()
}

/// A plan is compared by address: looking through a thousand bays on every change would be felt.
fn plan_memo(plan: impl Fn() -> Option<Arc<Plan>> + Send + Sync + 'static) -> Memo<Option<Arc<Plan>>> {
    let address = |plan: Option<&Option<Arc<Plan>>>| plan.map(|plan| plan.as_ref().map(Arc::as_ptr));
    Memo::new_owning(move |old: Option<Option<Arc<Plan>>>| {
        let new = plan();
        let changed = address(old.as_ref()) != address(Some(&new));
        (new, changed)
    })
}

impl Store {
    /// With `block` open and nothing solved.
    pub fn new(block: Block) -> Self {
        let chosen_bay = RwSignal::new(first_bay(&block));
        let (block, settings) = (RwSignal::new(Arc::new(block)), RwSignal::new(Settings::default()));
        let result = RwSignal::new(None::<(Arc<Plan>, Inputs)>);
        let solve_state = RwSignal::new(SolveState::Idle);
        let plan = plan_memo(move || result.read().as_ref().map(|(plan, _)| plan.clone()));
        let stale = Memo::new(move |_| {
            result.read().as_ref().is_some_and(|(_, inputs)| !inputs.are(&block.read(), &settings.read()))
        });
        let solving = Memo::new(move |_| matches!(*solve_state.read(), SolveState::Running(_)));
        let end = Memo::new(move |_| plan.read().as_ref().map_or(Time::ZERO, |plan| plan.schedule.makespan));
        let (yard, assumptions) = (RwSignal::new(None::<Arc<OpenYard>>), RwSignal::new(Vec::new()));
        let store = Self {
            block,
            assumptions,
            settings,
            terminal: RwSignal::default(),
            yard,
            yard_block: Memo::new(move |_| yard.read().as_ref()?.index_of(&block.read(), &assumptions.read())),
            saved_ship_plan: StoredValue::default(),
            shift_start: RwSignal::default(),
            screen: RwSignal::default(),
            plan,
            stale,
            finished_plan: plan_memo(move || plan.get().filter(|_| !stale.get() && !solving.get())),
            solve_state,
            solving,
            clock: Clock::new(end),
            chosen_bay,
            chosen_crane: RwSignal::new(Some(0)),
            notice: RwSignal::default(),
            result,
            search: StoredValue::default(),
            cache: StoredValue::default(),
            before_replace: StoredValue::new_local(Vec::new()),
        };
        store.stop_when_inputs_change();
        store.keep_the_yard();
        store
    }

    fn inputs(self) -> Inputs {
        Inputs { block: self.block.get_untracked(), settings: self.settings.get_untracked() }
    }

    /// Replaces the block and solves it, or shows the plan that came with it.
    ///
    /// What is not valid is refused with a message, and the block already open stays as it was.
    pub fn open(self, opened: Opened) {
        self.open_with(opened, self.settings.get_untracked());
    }

    /// Opens a block together with the settings that go with it.
    pub fn open_with(self, Opened { block, plan, notes }: Opened, settings: Settings) {
        let block = plan.as_ref().map_or(block, |plan| plan.block.clone());
        let refusal = match &plan {
            Some(plan) => refusal(&check(plan)),
            None => block.validate().err().map(|fault| fault.to_string()),
        };
        if let Some(refusal) = refusal {
            return self.warn(refusal);
        }
        self.replace_block(Arc::new(block), notes.iter().map(ToString::to_string).collect(), None);
        self.settings.set(settings);
        match plan {
            Some(plan) => {
                self.adopt(without_claims(&plan));
                self.prove_again(plan);
            }
            None => self.solve(),
        }
    }

    fn replace_block(self, block: Arc<Block>, assumptions: Vec<String>, on: Option<Screen>) {
        self.before_replace.get_value().iter().for_each(|listener| listener());
        // First, so that a screen that is about to go does not draw the new block.
        on.inspect(|&screen| self.screen.set(screen));
        self.cancel_search();
        self.solve_state.set(SolveState::Idle);
        self.notice.set(None);
        self.result.set(None);
        self.clock.rewind();
        self.chosen_bay.set(first_bay(&block));
        self.chosen_crane.set(Some(0));
        self.assumptions.set(assumptions);
        self.block.set(block);
    }

    /// Calls `listener` whenever [`Store::open`] is about to replace the block.
    pub fn on_replace(self, listener: impl Fn() + 'static) {
        self.before_replace.update_value(|listeners| listeners.push(Rc::new(listener)));
    }

    /// Changes the open block in place. The plan turns stale, and the chosen bay stays chosen.
    pub fn edit_block(self, edit: impl FnOnce(&mut Block)) {
        let mut block = Block::clone(&self.block.read_untracked());
        edit(&mut block);
        self.block.set(Arc::new(block));
    }

    /// Makes a plan for the open block the current one, and sets the cranes and the window to the plan's own.
    pub fn show_plan(self, plan: Plan) {
        if plan.block != **self.block.read_untracked() {
            return self.warn("That plan is for the block as it was before it changed. Solve again.");
        }
        match refusal(&check(&plan)) {
            Some(refusal) => self.warn(refusal),
            None => self.adopt(plan),
        }
    }

    fn adopt(self, plan: Plan) {
        self.cancel_search();
        let cranes = plan.schedule.cranes.len();
        self.settings.update(|settings| {
            settings.cranes = Some(cranes).filter(|&cranes| cranes > 0).or(settings.cranes);
            settings.window = plan.window;
        });
        self.solve_state.set(SolveState::Idle);
        self.result.set(Some((Arc::new(plan), self.inputs())));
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
    pub fn notify(self, message: impl Into<String>) {
        self.notice.set(Some(Notice { text: message.into(), is_fault: false }));
    }

    /// Reports a fault, until it is dismissed.
    pub fn warn(self, message: impl Into<String>) {
        self.notice.set(Some(Notice { text: message.into(), is_fault: true }));
    }
}

impl Inputs {
    fn are(&self, block: &Arc<Block>, settings: &Settings) -> bool {
        self.settings == *settings && (Arc::ptr_eq(&self.block, block) || self.block == *block)
    }
}

fn first_bay(block: &Block) -> u32 {
    block.bays.first().map_or(1, |bay| bay.number)
}

fn refusal(violations: &[impl Display]) -> Option<String> {
    const LISTED: usize = 5;
    let listed: String = violations.iter().take(LISTED).map(|violation| format!("\n{violation}")).collect();
    let rest = match violations.len() {
        0 => return None,
        1..=LISTED => String::new(),
        all => format!("\nThere are {} more; \"premarshal check\" lists them all.", all - LISTED),
    };
    Some(format!("The plan was not opened, because it breaks the rules.{listed}{rest}"))
}
