//! The review's fields for a ship that has no sequence yet.

use leptos::prelude::*;

use super::intake::Intake;
use super::requests::sequence_in_page;
use crate::files::{SequenceChoice, TableView};
use crate::model::words::counted;
use crate::web::widgets::{Checkbox, Select};

/// "No sequence yet" comes first where the files give no order, and last where they do.
pub fn sequence(intake: Intake) -> AnyView {
    let has_list = move || intake.load_list.read().is_some();
    let lacks_order = Memo::new(move |_| {
        let table = if has_list() { intake.list_table } else { intake.table };
        table.read().as_ref().is_some_and(|table: &TableView| table.lacks_order)
    });
    let options = Signal::derive(move || {
        let none = (true, "No sequence yet".to_owned());
        match (lacks_order.get(), has_list()) {
            (false, _) => vec![(false, "As the file gives it".to_owned()), none],
            (true, true) => vec![none, (false, "As the list's rows come".to_owned())],
            (true, false) => vec![none, (false, "Guess from ports and weights".to_owned())],
        }
    });
    let has_none = move || sequence_in_page(&intake.choices.read()).leaves_none(lacks_order.get());
    let set = move |has_none: bool| {
        let sequence = match (has_none, lacks_order.get_untracked()) {
            (true, true) => SequenceChoice::NoGuess,
            (true, false) => SequenceChoice::NoSequence,
            (false, true) => SequenceChoice::Guess,
            (false, false) => SequenceChoice::Unsaid,
        };
        intake.choose(|choices| choices.sequence = sequence);
    };
    view! { <Select label="Ship's sequence" options value=has_none on_change=set /> }.into_any()
}

pub fn other_ports(intake: Intake) -> AnyView {
    let ports = intake.of_table(|table| table.ports_to_mark.clone());
    let port = move |(port, count): (String, usize)| {
        let (label, name) = (format!("{port}: {}", counted(count, "container")), port.clone());
        let mark = move |is_other: bool| {
            intake.choose(|choices| {
                choices.other_ports.retain(|other| *other != port);
                choices.other_ports.extend(is_other.then(|| port.clone()));
            });
        };
        view! { <Checkbox label checked=move || intake.choices.read().other_ports.contains(&name) on_change=mark /> }
    };
    let list = move || {
        (ports.read().len() > 1).then(|| {
            view! {
                <fieldset class="choices">
                    <legend>"Not this ship"</legend>
                    {ports.get().into_iter().map(port).collect_view()}
                    <p class="hint">"Containers for a port with a tick stay in the yard."</p>
                </fieldset>
            }
        })
    };
    list.into_any()
}
