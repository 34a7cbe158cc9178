//! One set of parameters for each method, shared by the Plan and Compare screens.
//!
//! The settings hold those of the chosen methods. The others are remembered here while the page is open.

use leptos::prelude::*;

use crate::solve::method::{BaySolver, CraneSolver, Method};
use crate::solve::paper::Parameter;
use crate::solve::planner::Settings;
use crate::web::state::{Store, use_store};
use crate::web::widgets::NumberField;

thread_local! {
    static BAY_SOLVERS: ArcRwSignal<Vec<BaySolver>> = ArcRwSignal::new(BaySolver::all());
    static CRANE_SOLVERS: ArcRwSignal<Vec<CraneSolver>> = ArcRwSignal::new(CraneSolver::all());
}

/// Either stage's solver, as the page holds it.
pub trait Tunable: Method + Send + Sync + 'static {
    fn chosen(settings: &mut Settings) -> &mut Self;

    fn remembered() -> ArcRwSignal<Vec<Self>>;

    /// The method of this name, with its parameters as they stand.
    fn tuned(self, store: Store) -> Self {
        let mut known = [*Self::chosen(&mut store.settings.get())].into_iter().chain(Self::remembered().get());
        known.find(|method| method.name() == self.name()).unwrap_or(self)
    }

    fn remember(self) {
        Self::remembered().write().iter_mut().filter(|kept| kept.name() == self.name()).for_each(|kept| *kept = self);
    }

    /// Gives the method of this name these parameters.
    fn tune(self, store: Store) {
        self.remember();
        if Self::chosen(&mut store.settings.get_untracked()).name() == self.name() {
            store.change_settings(|settings| *Self::chosen(settings) = self);
        }
    }

    /// Makes the method of this name the one that Solve uses.
    fn choose(self, store: Store) {
        let next = untrack(|| self.tuned(store));
        store.change_settings(|settings| std::mem::replace(Self::chosen(settings), next).remember());
    }
}

impl Tunable for BaySolver {
    fn chosen(settings: &mut Settings) -> &mut Self {
        &mut settings.bay_solver
    }

    fn remembered() -> ArcRwSignal<Vec<Self>> {
        BAY_SOLVERS.with(Clone::clone)
    }
}

impl Tunable for CraneSolver {
    fn chosen(settings: &mut Settings) -> &mut Self {
        &mut settings.crane_solver
    }

    fn remembered() -> ArcRwSignal<Vec<Self>> {
        CRANE_SOLVERS.with(Clone::clone)
    }
}

/// A field for each parameter of a method, given with its defaults. Nothing for a method that has none.
pub fn parameter_fields<M: Tunable>(defaults: M) -> Option<AnyView> {
    let store = use_store();
    let field = |(index, parameter): (usize, Parameter)| {
        let set = move |value| match untrack(|| defaults.tuned(store)).with(parameter.name, value) {
            Ok(method) => method.tune(store),
            Err(refusal) => store.warn(refusal.to_string()),
        };
        view! {
            <NumberField label=parameter.label min=parameter.least max=parameter.most decimals=!parameter.whole
                value=move || defaults.tuned(store).parameters()[index].value on_change=set
            />
        }
    };
    let fields: Vec<_> = defaults.parameters().into_iter().enumerate().map(field).collect();
    (!fields.is_empty()).then(|| {
        view! {
            <fieldset class="parameters">
                <legend>{defaults.label()}" parameters"</legend>
                <div class="fields">{fields}</div>
                <button type="button" class="link" on:click=move |_| defaults.tune(store)
                    aria-disabled=move || (defaults.tuned(store) == defaults).to_string()
                >"Reset "{defaults.label()}</button>
            </fieldset>
        }
        .into_any()
    })
}

/// The seed of every search, on both screens.
#[component]
pub fn SeedField() -> impl IntoView {
    let store = use_store();
    view! {
        <NumberField label="Search seed" min=0.0 max=f64::from(u32::MAX)
            value=move || store.settings.read().seed as f64
            on_change=move |seed| store.change_settings(|settings| settings.seed = seed as u64)
        />
    }
    .into_any()
}
