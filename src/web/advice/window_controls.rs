//! The number of cranes and the time available.

use leptos::prelude::*;

use crate::model::plan::{InvalidFleet, Roster};
use crate::model::yard::{Time, limits};
use crate::solve::planner::{Settings, usable_fleets};
use crate::web::state::use_store;
use crate::web::widgets::{Entered, Select, TextField};

#[component]
pub fn WindowControls() -> impl IntoView {
    let store = use_store();
    let settings = store.settings;
    let options = Memo::new(move |_| {
        let counts = (1..=limits::CRANES).map(|count| (Some(count), count.to_string()));
        let fewest = settings.read().window.map(|_| (None, "Fewest".to_owned()));
        fewest.into_iter().chain(counts).collect::<Vec<_>>()
    });
    let hint = move || match settings.with(|settings| (settings.window, settings.cranes)) {
        (None, _) => "The window is the time until loading.",
        (Some(_), None) => "The fewest that finish in the window.",
        (Some(_), Some(_)) => "Work that does not fit is cut short. Choose \"Fewest\" to see how many cranes it needs.",
    };
    let fault = Memo::new(move |_| usable_fleets(&store.block.read(), &settings.read()).err());
    view! {
        <div class="window-controls">
            <div class="fields">
                <Select label="Cranes" options value=move || settings.read().fixed_cranes()
                    on_change=move |cranes| store.change_settings(|settings| settings.cranes = cranes)
                />
                <WindowField />
            </div>
            <p class="hint">{hint}</p>
            <div role="alert">{move || fault.get().map(|fault| view! { <p class="notice bad">{fault.to_string()}</p> })}</div>
        </div>
    }
    .into_any()
}

#[component]
pub fn WindowField() -> impl IntoView {
    let store = use_store();
    let set_window = move |text: &str| -> Entered {
        let window = if text.is_empty() { None } else { Some(text.parse()?) };
        if window.is_none() && store.fleet.read_untracked().shared().is_some_and(|fleet| fleet.roster == Roster::Fewest)
        {
            return Err(InvalidFleet::FewestWithoutWindow.into());
        }
        let old = store.settings.get_untracked();
        let new = Settings { window, cranes: old.fixed_cranes(), ..old };
        new.validate()?;
        store.change_settings(|settings| *settings = new);
        Ok(())
    };
    view! {
        <TextField label="Window" placeholder="such as 6h" on_change=set_window
            value=Signal::derive(move || store.settings.read().window.map(Time::exactly).unwrap_or_default())
        />
    }
}
