//! The review's fields: which sheet, block and vessel, the order of ports, and the ground that is not listed.

use leptos::prelude::*;

use super::intake::{Intake, use_intake};
use super::sequence::{other_ports, sequence};
use crate::files::{Alternatives, Choices, TableView, Unlisted};
use crate::model::words::counted;
use crate::web::widgets::{Checkbox, Select, file_input, movable_classes};

const ENCODINGS: [&str; 6] = ["UTF-8", "gb18030", "Big5", "windows-1252", "windows-1250", "macintosh"];

#[component]
pub fn Picks() -> impl IntoView {
    let intake = use_intake();
    // Each choice undoes those that rested on it.
    let sheet = |choices: &mut Choices, name: String| {
        let Choices { overrides, block_sizes, profile, .. } = std::mem::take(choices);
        let sheet = Some(name).filter(|name| !name.is_empty());
        *choices = Choices { sheet, overrides, block_sizes, profile, ..Choices::default() };
    };
    let sheets = |table: &TableView| {
        let together = table.can_join_sheets.then(|| (String::new(), 0));
        Alternatives {
            all: together.into_iter().chain(table.sheets.all.clone()).collect(),
            chosen: table.sheets.chosen.clone(),
        }
    };
    let vessel = |choices: &mut Choices, name| choices.set_vessel(Some(name));
    let has_zero = intake.of_table(|table| table.has_zero_order);
    let zero = move || {
        view! {
            <Checkbox label="Load order 0 is the first to load, not another ship"
                checked=move || intake.choices.read().zero_loads_first
                on_change=move |is_first| intake.choose(|choices| choices.zero_loads_first = is_first)
            />
        }
    };
    let movable = Signal::derive(move || {
        let in_file = || Some(intake.reading.read().opened.as_ref()?.yard.blocks[0].rules.movable);
        intake.choices.read().overrides.movable.or_else(in_file).unwrap_or_default()
    });
    let set_movable = Callback::new(move |classes| intake.choose(|choices| choices.overrides.movable = Some(classes)));
    view! {
        <div class="review-fields">
            {one_of(intake, "Sheet", sheets, sheet)}
            {block(intake)}
            {one_of(intake, "Vessel to load", |table| table.vessels.clone(), vessel)}
            {sequence(intake)}
            {ports(intake)}
            {unlisted(intake)}
            {encoding(intake)}
        </div>
        {other_ports(intake)}
        {load_list(intake)}
        {movable_classes(Memo::new(move |_| intake.special.get()), movable, set_movable)}
        {move || has_zero.get().then(zero)}
    }
    .into_any()
}

/// A list that shows only where there is something to choose. An empty name stands for all.
fn one_of(
    intake: Intake,
    label: &'static str,
    of: fn(&TableView) -> Alternatives,
    set: fn(&mut Choices, String),
) -> AnyView {
    let picks = intake.of_table(of);
    let has_several = Memo::new(move |_| picks.read().all.len() > 1);
    let options = Signal::derive(move || {
        let label = |name: &str, rows| {
            if name.is_empty() { "All together".into() } else { format!("{name} ({})", counted(rows, "row")) }
        };
        picks.read().all.iter().map(|(name, rows)| (name.clone(), label(name, *rows))).collect::<Vec<_>>()
    });
    let list = move || {
        view! {
            <Select label options value=move || picks.read().chosen.clone()
                on_change=move |name| intake.choose(|choices| set(choices, name))
            />
        }
    };
    (move || has_several.get().then(list)).into_any()
}

fn block(intake: Intake) -> AnyView {
    let blocks = intake.of_table(|table| table.blocks.all.clone());
    let has_several = Memo::new(move |_| blocks.read().len() > 1);
    let options = Signal::derive(move || {
        let each = blocks
            .get()
            .into_iter()
            .map(|(name, rows)| (Some(name.clone()), format!("{name} ({})", counted(rows, "row"))));
        [(None, "All, for the ship".to_owned())].into_iter().chain(each).collect::<Vec<_>>()
    });
    let set = move |block| {
        intake.choose(|choices| {
            choices.block = block;
            choices.set_vessel(None);
        })
    };
    let list = move || view! { <Select label="Block" options value=move || intake.choices.read().block.clone() on_change=set /> };
    (move || has_several.get().then(list)).into_any()
}

/// A list for each call. Picking a port swaps it with the one that was there.
fn ports(intake: Intake) -> AnyView {
    let ports = intake.of_table(|table| table.ports.clone());
    let count = Memo::new(move |_| Some(ports.read().len()).filter(|&count| count > 1).unwrap_or(0));
    let options = Signal::derive(move || {
        let mut sorted = ports.get();
        sorted.sort_unstable();
        sorted.into_iter().map(|port| (port.clone(), port)).collect::<Vec<_>>()
    });
    let call = move |index: usize| {
        let swap = move |port: String| {
            let mut order = ports.get();
            if let Some(other) = order.iter().position(|known| *known == port) {
                order.swap(index, other);
            }
            intake.table.write().iter_mut().for_each(|table| table.ports.clone_from(&order));
            intake.choose(|choices| choices.ports = order);
        };
        view! {
            <Select label=format!("Port of call {}", index + 1) options on_change=swap
                value=move || ports.read().get(index).cloned().unwrap_or_default()
            />
        }
    };
    (move || (0..count.get()).map(call).collect_view()).into_any()
}

fn unlisted(intake: Intake) -> AnyView {
    let used = intake.of_table(|table| table.unlisted);
    let has_any = Memo::new(move |_| used.read().is_some());
    let list = move || {
        let options = [(Unlisted::Empty, "Empty"), (Unlisted::Unknown, "Unknown: not used")];
        view! {
            <Select label="Stacks not in the file" options=options.map(|(ground, name)| (Some(ground), name.to_owned())).to_vec()
                value=move || used.get() on_change=move |ground| intake.choose(|choices| choices.unlisted = ground)
            />
        }
    };
    (move || has_any.get().then(list)).into_any()
}

fn load_list(intake: Intake) -> AnyView {
    let name = Memo::new(move |_| intake.load_list.read().as_ref().map(|file| file.name.clone()));
    let words = move || match name.get() {
        Some(name) => format!("The load order is taken from {name}."),
        None => "Is the load order in a second file? It is joined by container number.".into(),
    };
    view! {
        <div class="row review-list">
            <p>{words}</p>
            <label class="button">
                {move || if name.read().is_some() { "Change load list" } else { "Add load list" }}
                {file_input(false, move |mut files| intake.set_load_list(files.pop()))}
            </label>
            <button type="button" hidden=move || name.read().is_none() on:click=move |_| intake.set_load_list(None)>
                "Use no load list"
            </button>
        </div>
    }
    .into_any()
}

fn encoding(intake: Intake) -> AnyView {
    let used = intake.of_table(|table| table.encoding.clone());
    let is_unmarked = Memo::new(move |_| used.read().is_some());
    let options = Signal::derive(move || {
        let unusual = used.get().filter(|name| !ENCODINGS.contains(&name.as_str()));
        ENCODINGS.map(String::from).into_iter().chain(unusual).map(|name| (name.clone(), name)).collect::<Vec<_>>()
    });
    let list = move || {
        view! {
            <Select label="Encoding" options value=move || used.get().unwrap_or_default()
                on_change=move |name| intake.choose(|choices| choices.encoding = Some(name))
            />
        }
    };
    (move || is_unmarked.get().then(list)).into_any()
}
