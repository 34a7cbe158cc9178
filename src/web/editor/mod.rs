//! Edits the open block in place, a bay at a time.

mod cargo;
mod editing;
mod stacks;

use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent};

pub use editing::Editing;

use crate::model::edit::{Edit, parse_work};
use crate::model::yard::BayContent;
use crate::web::state::use_store;
use crate::web::widgets::{FieldSubject, Fold, Select, TextField, button};

#[component]
pub fn BlockEditor() -> impl IntoView {
    view! {
        <section class="card" aria-label="Block editor">
            <Fold title="Edit the block" summary="containers, locks and work times">{editor()}</Fold>
        </section>
    }
    .into_any()
}

fn editor() -> AnyView {
    let (store, editing) = (use_store(), expect_context::<Editing>());
    let content = Memo::new(move |_| {
        let block = store.block.read();
        block.bay_index(store.chosen_bay.get()).map(|index| block.bays[index].content.clone())
    });
    let has_stacks = Memo::new(move |_| matches!(*content.read(), Some(BayContent::Layout(_))));
    let bays = Memo::new(move |_| {
        store.block.read().bays.iter().map(|bay| (bay.number, format!("{}", bay.number))).collect::<Vec<_>>()
    });
    let minutes = Signal::derive(move || match *content.read() {
        Some(BayContent::Work(work)) if work.millis() % 60_000 == 0 => work.minutes().to_string(),
        Some(BayContent::Work(work)) => format!("{} s", work.secs()),
        _ => String::new(),
    });
    let set_work = move |text: &str| match text {
        "" if has_stacks.get_untracked() => Ok(()),
        _ => parse_work(text).map(|work| editing.apply(Edit::SetWork(work))).map_err(Into::into),
    };
    let on_key = move |event: KeyboardEvent| {
        // A text field has an undo of its own.
        if !(event.ctrl_key() || event.meta_key()) || event_target::<Element>(&event).tag_name() == "INPUT" {
            return;
        }
        match (event.key().to_lowercase().as_str(), event.shift_key()) {
            ("z", false) => editing.undo(),
            ("z", true) | ("y", false) => editing.redo(),
            _ => return,
        }
        event.prevent_default();
    };
    // Or playback would carry the editor off to the crane's next bay, with an entry half typed.
    let hold_bay = move || store.choose_bay(store.chosen_bay.get_untracked());
    let bay_number = Memo::new(move |_| store.chosen_bay.get());
    let bay = move || match has_stacks.get() {
        true => stacks::view(editing, bay_number, content),
        false => view! {
            <div class="row">
                <p class="muted">"Only this bay's work time is known."</p>
                {button("Give it stacks", || true, move || editing.apply(Edit::Empty))}
            </div>
        }
        .into_any(),
    };
    let work_hint = move || match has_stacks.get() {
        true => "A work time replaces the bay's containers. Undo brings them back.",
        false => "Minutes, or a time such as 90 s or 1h30m.",
    };
    view! {
        <div class="editor stack" on:keydown=on_key on:focusin=move |_| hold_bay() on:pointerdown=move |_| hold_bay()>
            <div class="row">
                <Select label="Bay to edit" inline=true options=bays value=move || store.chosen_bay.get()
                    on_change=move |bay| store.choose_bay(bay)
                />
                {button("Undo", move || editing.history.read().can_undo(), move || editing.undo())}
                {button("Redo", move || editing.history.read().can_redo(), move || editing.redo())}
                <span class="push" class:urged=move || store.stale.get()>
                    {button("Update the plan", move || store.stale.get() && !store.solving.get(), move || store.solve())}
                </span>
            </div>
            {bay}
            {editing.caption.view()}
            <div class="editor-work">
                <TextField label="Work time (min)" value=minutes on_change=set_work subject=FieldSubject::of(bay_number) />
                <p class="hint">{work_hint}</p>
            </div>
        </div>
    }
    .into_any()
}
