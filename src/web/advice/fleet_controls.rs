//! The cranes that the planner has: one fleet for the yard, or so many in each block.

use std::sync::Arc;

use leptos::prelude::*;

use super::window_controls::{WindowControls, WindowField};
use crate::model::plan::{Breaks, InvalidFleet, Roster, YardFleet};
use crate::model::yard::Time;
use crate::web::files::shift_input;
use crate::web::state::{Store, use_store};
use crate::web::widgets::{Entered, NumberField, Segmented, TextField};

#[component]
pub fn CraneControls() -> impl IntoView {
    let store = use_store();
    let is_shared = Memo::new(move |_| store.fleet.read().is_shared);
    let kinds = vec![(true, "One fleet".to_owned()), (false, "In each block".to_owned())];
    view! {
        <div class="crane-kind" hidden=move || store.is_under_way.get() || !is_shared.get() && !store.has_several_blocks()>
            <Segmented label="Cranes for the yard" options=kinds value=move || is_shared.get()
                on_change=move |is_shared| store.change_fleet(|choice| choice.is_shared = is_shared)
            />
        </div>
        {move || if is_shared.get() { untrack(|| fleet_fields(store)) } else { view! { <WindowControls /> }.into_any() }}
    }
    .into_any()
}

fn fleet_fields(store: Store) -> AnyView {
    let fleet = move || store.fleet.read().fleet.clone();
    let change =
        move |change: &dyn Fn(&mut YardFleet)| store.change_fleet(|choice| change(Arc::make_mut(&mut choice.fleet)));
    let set_roster = move |text: &str| -> Entered {
        let (roster, yard): (Roster, _) = (text.parse()?, store.yard.get_untracked());
        if roster == Roster::Fewest && store.settings.read_untracked().window.is_none() {
            return Err(InvalidFleet::FewestWithoutWindow.into());
        }
        for crane in roster.listed().unwrap_or_default() {
            crane.block_among(yard.blocks.iter().map(|block| block.name.as_str()))?;
        }
        change(&|fleet| fleet.roster = roster.clone());
        Ok(())
    };
    let set_breaks = move |text: &str| -> Entered {
        let breaks = Breaks::read(text, store.figures.read_untracked().shift_start)?;
        change(&|fleet| fleet.breaks = breaks.clone());
        Ok(())
    };
    let shift = Memo::new(move |_| store.figures.read().shift_start);
    let example = move || if shift.get().is_some() { "such as 01:00-01:30" } else { "such as 3h-3h30m" }.to_owned();
    view! {
        <div class="window-controls">
            <TextField label="Cranes" value=Signal::derive(move || fleet().roster.to_string()) on_change=set_roster />
            <p class="hint">"A number, \"fewest\", or names. RTG7, RTG9@44 says that RTG9 stands in block 44."</p>
            <div class="fields yard-fields">
                {shift_input(store)}
                <WindowField />
            </div>
            <NumberField label="Transfer between blocks (min)" min=0.0 max=YardFleet::LONGEST_TRANSFER.minutes() decimals=true
                value=move || fleet().transfer.minutes()
                on_change=move |minutes| change(&|fleet| fleet.transfer = Time::from_secs_f64(60.0 * minutes))
            />
            <TextField label="Breaks" placeholder=Signal::derive(example) on_change=set_breaks
                value=Signal::derive(move || fleet().breaks.words(shift.get()))
            />
        </div>
    }
    .into_any()
}
