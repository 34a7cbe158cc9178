//! The Plan screen's choice of method.

use leptos::prelude::*;

use super::tuning::{SeedField, Tunable, parameter_fields};
use crate::solve::cranes::CraneProblem;
use crate::solve::method::{BaySolver, CraneSolver, Method};
use crate::web::state::use_store;
use crate::web::widgets::{Fold, Select};

#[component]
pub fn MethodControls() -> impl IntoView {
    let store = use_store();
    let summary = Signal::derive(move || match store.settings.with(|it| (it.bay_solver, it.crane_solver)) {
        (BaySolver::Auto, CraneSolver::Auto) => "Auto".to_owned(),
        (bays, cranes) => format!("{} and {}", bays.label(), cranes.label()),
    });
    let caveat = move || {
        let (block, settings) = (store.block.read(), store.settings.read());
        let cranes = settings.fixed_cranes().unwrap_or(block.crane_starts.len());
        [settings.bay_solver.caveat(&block), settings.crane_solver.caveat(&CraneProblem::new(&block, [], cranes))]
    };
    view! {
        <Fold title="Method" summary>{method_fields()}</Fold>
        {move || caveat().map(|caveat| caveat.map(|caveat| view! { <p class="notice warning hint">{caveat}</p> }))}
    }
    .into_any()
}

fn method_fields() -> AnyView {
    (choice::<BaySolver>("Moves in each bay"), choice::<CraneSolver>("Crane schedule"), SeedField()).into_any()
}

fn choice<M: Tunable>(label: &'static str) -> AnyView {
    let store = use_store();
    let name = |method: M| (method, format!("{}: {}", method.label(), method.description()));
    // With its defaults, so that editing a parameter does not rebuild the field being edited.
    let chosen = Memo::new(move |_| {
        let name = M::chosen(&mut store.settings.get()).name();
        M::all().into_iter().find(|method| method.name() == name).unwrap_or(M::all()[0])
    });
    view! {
        <Select label options=Vec::from_iter(M::all().into_iter().map(name))
            value=move || chosen.get() on_change=move |method: M| method.choose(store)
        />
        {move || parameter_fields(chosen.get())}
    }
    .into_any()
}
