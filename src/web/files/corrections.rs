//! Fields for the cells that are at fault. Each lasts as long as its fault, so that nothing typed is lost on a new reading.

use std::collections::BTreeMap;

use leptos::prelude::*;

use super::intake::{Intake, use_intake};
use crate::files::Correction;
use crate::web::widgets::TextField;

/// The next ones come up as these are corrected.
const MOST_ROWS: usize = 12;

/// Whether it is in the load list, and its number.
type RowKey = (bool, u32);

#[derive(Clone, Default, PartialEq)]
struct FaultyRow {
    container: String,
    /// By column.
    cells: BTreeMap<usize, String>,
}

/// `before_change` is told of each correction, since the field may go with it.
#[component]
pub fn Corrections(before_change: Callback<()>) -> impl IntoView {
    let intake = use_intake();
    let rows = Memo::new(move |shown: Option<&BTreeMap<RowKey, FaultyRow>>| {
        let mut rows: BTreeMap<RowKey, FaultyRow> = BTreeMap::new();
        let reading = intake.reading.read();
        let mut cells: Vec<_> =
            reading.faults.iter().flat_map(|fault| fault.cells.iter().map(move |cell| (fault, cell))).collect();
        // The rows that are in view keep their places.
        cells.sort_by_key(|(_, cell)| !shown.is_some_and(|shown| shown.contains_key(&(cell.in_load_list, cell.row))));
        for (fault, cell) in cells {
            let key = (cell.in_load_list, cell.row);
            if rows.len() < MOST_ROWS || rows.contains_key(&key) {
                let row = rows.entry(key).or_default();
                row.container = fault.error.container_in(cell.row).unwrap_or(&row.container).into();
                row.cells.insert(cell.column, cell.text.clone());
            }
        }
        rows
    });
    let row = move |key: RowKey| {
        let own = Memo::new(move |_| rows.read().get(&key).cloned().unwrap_or_default());
        let field = move |column: usize| {
            let text = Signal::derive(move || own.read().cells.get(&column).cloned().unwrap_or_default());
            cell_field(intake, key, column, text, before_change)
        };
        view! {
            <div class="fault-row">
                <For each=move || Vec::from_iter(own.read().cells.keys().copied()) key=|&column| column children=field />
                <p class="hint" translate="no">{move || own.read().container.clone()}</p>
            </div>
        }
    };
    view! {
        <div class="stack tight" hidden=move || rows.read().is_empty()>
            <h3>"Correct a cell"</h3>
            <div class="fault-rows"><For each=move || Vec::from_iter(rows.read().keys().copied()) key=|&key| key children=row /></div>
        </div>
    }
    .into_any()
}

fn cell_field(
    intake: Intake,
    (in_load_list, row): RowKey,
    column: usize,
    value: Signal<String>,
    before_change: Callback<()>,
) -> AnyView {
    let table = if in_load_list { intake.list_table } else { intake.table }.read_untracked();
    let named = table.iter().flat_map(|table| &table.columns).find(|view| view.index == column);
    let name = named.map(|view| view.name.clone()).filter(|name| !name.is_empty());
    let place = if in_load_list { "List row" } else { "Row" };
    let label = format!("{place} {row}, {}", name.unwrap_or_else(|| format!("column {}", column + 1)));
    let correct = move |text: &str| {
        before_change.run(());
        intake.choose(|choices| {
            choices
                .corrections
                .retain(|other| (other.in_load_list, other.row, other.column) != (in_load_list, row, column));
            choices.corrections.push(Correction { in_load_list, row, column, text: text.into() });
        });
        Ok(())
    };
    view! { <TextField label value on_change=correct /> }.into_any()
}
