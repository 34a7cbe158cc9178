//! The review: what was read, what was guessed, and the means to change it.

use leptos::prelude::*;

use super::columns::{CodeCut, Columns, role_list};
use super::faults::Faults;
use super::intake::{Intake, use_intake};
use super::picks::Picks;
use super::preview::Preview;
use super::profiles::{ProfilePick, Remember};
use super::sizes::Sizes;
use crate::files::Reading;
use crate::present::notes::Note;
use crate::web::state::use_store;
use crate::web::widgets::{Dialog, focus_invalid_field, with_codes_kept};

#[component]
pub fn Review() -> impl IntoView {
    let intake = use_intake();
    let title = Signal::derive(move || format!("Review {}", intake.name.get()));
    view! {
        <Dialog title open=intake.reviewing on_close=Callback::new(move |()| intake.close()) wide=true>
            {review()}
        </Dialog>
    }
    .into_any()
}

fn review() -> AnyView {
    let intake = use_intake();
    let has_table = Memo::new(move |_| intake.table.read().is_some());
    let has_list = Memo::new(move |_| intake.list_table.read().is_some());
    let is_read = Memo::new(move |_| intake.reading.read().opened.is_some());
    let store = use_store();
    let is_edited = Memo::new(move |_| store.job.read().is_edited());
    let is_newer = move || intake.renewal.read().is_some();
    let status = move || match is_read.get() {
        _ if intake.is_busy() => "Reading…",
        true if is_newer() => "The plan stays as it is until you plan again.",
        true if is_edited.get() => "Your edits are not in this reading. They will be kept under \"Earlier work\".",
        true => "The block that is open stays until you open this one.",
        false => "The faults above must be dealt with first.",
    };
    let assumed = move || {
        let lines = sure_assumptions(&intake.reading.read());
        (!lines.is_empty()).then(|| {
            view! {
                <div class="muted">
                    <h3>"Also assumed"</h3>
                    <ul>{lines.into_iter().map(|line| view! { <li>{with_codes_kept(&line)}</li> }).collect_view()}</ul>
                </div>
            }
        })
    };
    let has_several = intake.of_table(|table| table.blocks.all.len() > 1);
    let is_whole_yard = move || match is_read.get() {
        true => intake.reading.read().opened.as_ref().is_some_and(|opened| opened.yard.blocks.len() > 1),
        false => has_several.get() && intake.choices.read().block.is_none(),
    };
    let accept = move |_| {
        if !focus_invalid_field("dialog[open]") {
            intake.accept();
        }
    };
    view! {
        <ProfilePick />
        <Faults />
        {doubts(intake)}
        <Picks />
        {move || has_table.get().then(Sizes)}
        {move || has_table.get().then(|| view! { <Columns /> <CodeCut /> })}
        {move || has_list.get().then(|| view! { <Columns of_list=true /> })}
        {move || is_read.get().then(Preview)}
        {assumed}
        {move || (has_table.get() && !is_newer()).then(Remember)}
        <div class="review-foot">
            <p class="hint" role="status">{status}</p>
            <button type="button" class="push" on:click=move |_| intake.close()>"Cancel"</button>
            <button type="button" class="primary" disabled=move || intake.is_busy() || !is_read.get()
                on:click=accept
            >{move || if is_newer() { "Plan again" } else if is_whole_yard() { "Open yard" } else { "Open block" }}</button>
        </div>
    }
    .into_any()
}

/// A doubt about a column can be settled where it stands, since the column itself may be far to the right.
fn doubts(intake: Intake) -> AnyView {
    let notes = Memo::new(move |_| {
        let reading = intake.reading.read();
        let questions = reading.questions.iter().map(|question| &question.note);
        questions.chain(reading.guesses.iter().map(|guess| &guess.note)).cloned().collect::<Vec<_>>()
    });
    let line = move |note: Note| {
        let of_list = matches!(note, Note::InLoadList(_));
        let list = note.column().map(|column| role_list(intake, of_list, column.index(), format!("Read {column} as")));
        view! { <li><div class="doubt"><p>{with_codes_kept(&note.to_string())}</p> {list}</div></li> }
    };
    view! {
        <div class="notice warning" hidden=move || notes.read().is_empty()>
            <h3>"Please check"</h3>
            <ul><For each=move || notes.get() key=ToString::to_string children=line /></ul>
        </div>
    }
    .into_any()
}

fn sure_assumptions(reading: &Reading) -> Vec<String> {
    let all = reading.opened.iter().flat_map(|opened| &opened.notes);
    all.filter(|&note| reading.guesses.iter().all(|guess| guess.note != *note)).map(ToString::to_string).collect()
}
