//! The table's first rows, with a list over each column to say what it holds, and the cut of its position codes.

use leptos::prelude::*;

use super::intake::{Intake, use_intake};
use crate::files::{Choices, CodeView, ColumnChoice, ColumnView, Role, TableView};
use crate::model::yard::limits;
use crate::web::widgets::{NumberField, Select, TextField};

#[component]
pub fn Columns() -> impl IntoView {
    let intake = use_intake();
    let header_row = intake.of_table(|table| table.header_row);
    let heads = intake
        .of_table(|table| table.columns.iter().map(|column| (column.index, column.name.clone())).collect::<Vec<_>>());
    let set_header = move |row: f64| {
        intake.choose(|choices| (choices.header_row, choices.columns) = (Some(row as u32), Vec::new()));
    };
    let body = move || {
        let table = intake.table.read();
        let table = table.as_ref()?;
        let line = |(at, number): (usize, &u32)| {
            let cell =
                |column: &ColumnView| view! { <td class:muted=column.role.is_none()>{column.cells[at].clone()}</td> };
            view! { <tr><th scope="row">{*number}</th> {table.columns.iter().map(cell).collect_view()}</tr> }
        };
        Some(table.rows.iter().enumerate().map(line).collect_view())
    };
    view! {
        <div class="review-columns stack tight">
            <div class="row">
                <h3>"Which column is which"</h3>
                <NumberField label="Row of column names (0 for none)" min=0.0 max={limits::ROWS as f64} on_change=set_header
                    value=move || f64::from(intake.choices.read().header_row.unwrap_or(header_row.get()))
                />
            </div>
            <div class="table-scroll">
                <table aria-label="The first rows">
                    <thead>
                        <tr>
                            <th scope="col">"Row"</th>
                            {move || heads.get().into_iter().map(|(index, name)| head(intake, index, name)).collect_view()}
                        </tr>
                    </thead>
                    <tbody>{body}</tbody>
                </table>
            </div>
        </div>
    }
    .into_any()
}

fn head(intake: Intake, index: usize, name: String) -> AnyView {
    let role = move || intake.table.read().as_ref()?.columns.iter().find(|column| column.index == index)?.role;
    let roles = Role::NAMES.map(|(role, _, label)| (Some(role), label.to_owned()));
    let options: Vec<(Option<Role>, String)> = [(None, "not used".into())].into_iter().chain(roles).collect();
    let label = if name.is_empty() { format!("Column {}", index + 1) } else { name };
    view! {
        <th scope="col" class:used=move || role().is_some()>
            <Select label options value=role on_change=move |role| assign(intake, index, role) />
        </th>
    }
    .into_any()
}

/// Once the user has set one column, all are read as they are shown, so that no other shifts unasked.
fn assign(intake: Intake, index: usize, role: Option<Role>) {
    let mut table = intake.table.write();
    let Some(TableView { columns, .. }) = table.as_mut() else { return };
    for column in columns.iter_mut().filter(|column| column.index == index || column.role == role) {
        column.role = role.filter(|_| column.index == index);
    }
    let place =
        |role| columns.iter().find(|column| column.role == Some(role)).map(|column| ColumnChoice::At(column.index));
    let chosen = Role::NAMES.map(|(role, ..)| (role, place(role).unwrap_or(ColumnChoice::Unused)));
    drop(table);
    intake
        .choose(|choices| *choices = Choices { columns: chosen.into(), block: None, vessel: None, ..choices.clone() });
}

#[component]
pub fn CodeCut() -> impl IntoView {
    let intake = use_intake();
    let code = intake.of_table(|table| table.code.clone());
    let has_code = Memo::new(move |_| code.read().is_some());
    let pattern = Signal::derive(move || code.get().map(|code| code.pattern).unwrap_or_default());
    let set = move |text: &str| {
        let pattern = Some(text.to_owned()).filter(|pattern| !pattern.is_empty());
        intake.choose(|choices| (choices.position_code, choices.block) = (pattern, None));
        Ok(())
    };
    let cut_up = move || {
        let CodeView { example, parts, .. } = code.get()?;
        let named = ["block", "bay", "stack", "tier"].into_iter().zip(parts.unwrap_or_default());
        let badges = named
            .filter(|(_, part)| !part.is_empty())
            .map(|(what, part)| view! { <span class="badge">{what} " " {part}</span> });
        Some(view! { <code>{example}</code> {badges.collect_view()} })
    };
    let fields = move || {
        view! {
            <div class="review-code">
                <TextField label="How position codes are cut" value=pattern on_change=set />
                <p class="row">{cut_up}</p>
                <p class="hint">
                    "K is the block, B each character of the bay, S of the stack, T of the tier and X of anything else. "
                    "Write - where the code has a separator: KBBST for A10462, K-B-S-T for A2-22-05-1."
                </p>
            </div>
        }
    };
    (move || has_code.get().then(fields)).into_any()
}
