//! The table's first rows, with a list over each column to say what it holds, and the cut of its position codes.

use leptos::prelude::*;

use super::intake::{Intake, use_intake};
use crate::files::{CodeView, ColumnChoice, ColumnView, Role, TableView};
use crate::model::yard::limits;
use crate::web::widgets::{NumberField, Select, TextField};

/// The yard's table, or the load list's.
#[component]
pub fn Columns(#[prop(optional)] of_list: bool) -> impl IntoView {
    let intake = use_intake();
    let (shown, header_row) = (table_of(intake, of_list), intake.of_table(|table| table.header_row));
    let heads = Memo::new(move |_| {
        let table = shown.read();
        table
            .iter()
            .flat_map(|table| &table.columns)
            .map(|column| (column.index, column.name.clone()))
            .collect::<Vec<_>>()
    });
    let set_header = move |row: f64| {
        intake.choose(|choices| (choices.header_row, choices.columns) = (Some(row as u32), Vec::new()));
    };
    let header_field = move || {
        view! {
            <NumberField label="Row of column names (0 for none)" min=0.0 max={limits::ROWS as f64} on_change=set_header
                value=move || f64::from(intake.choices.read().header_row.unwrap_or(header_row.get()))
            />
        }
    };
    let body = move || {
        let table = shown.read();
        let table = table.as_ref()?;
        let line = |(at, number): (usize, &u32)| {
            let cell = |column: &ColumnView| view! { <td translate="no" class:muted=!column.is_used()>{column.cells[at].clone()}</td> };
            view! { <tr><th scope="row">{*number}</th> {table.columns.iter().map(cell).collect_view()}</tr> }
        };
        Some(table.rows.iter().enumerate().map(line).collect_view())
    };
    view! {
        <div class="review-columns stack tight">
            <div class="row">
                <h3>{if of_list { "The load list's columns" } else { "Which column is which" }}</h3>
                {(!of_list).then(header_field)}
            </div>
            <div class="table-scroll">
                <table aria-label=if of_list { "The top of the load list" } else { "The first rows" }>
                    <thead>
                        <tr>
                            <th scope="col">"Row"</th>
                            {move || heads.get().into_iter().map(|(index, name)| head(intake, of_list, index, name)).collect_view()}
                        </tr>
                    </thead>
                    <tbody>{body}</tbody>
                </table>
            </div>
        </div>
    }
    .into_any()
}

fn table_of(intake: Intake, of_list: bool) -> RwSignal<Option<TableView>> {
    if of_list { intake.list_table } else { intake.table }
}

fn column_of<T>(intake: Intake, of_list: bool, index: usize, part: fn(&ColumnView) -> T) -> Option<T> {
    table_of(intake, of_list).read().as_ref()?.columns.iter().find(|column| column.index == index).map(part)
}

fn head(intake: Intake, of_list: bool, index: usize, name: String) -> AnyView {
    let label = if name.is_empty() { format!("Column {}", index + 1) } else { name };
    view! {
        <th scope="col" class:used=move || column_of(intake, of_list, index, ColumnView::is_used) == Some(true)
            class:doubted=move || column_of(intake, of_list, index, |column| column.is_doubted) == Some(true)
        >{role_list(intake, of_list, index, label)}</th>
    }
    .into_any()
}

/// Says what a column holds.
pub fn role_list(intake: Intake, of_list: bool, index: usize, label: String) -> AnyView {
    let offered = Role::all().filter(|&role| role != Role::Ignored && (!of_list || role.is_in_load_lists()));
    let options: Vec<(Role, String)> = [(Role::Ignored, "not used".into())]
        .into_iter()
        .chain(offered.map(|role| (role, role.label().into())))
        .collect();
    let role = move || column_of(intake, of_list, index, |column| column.role).flatten().unwrap_or(Role::Ignored);
    view! { <Select label options value=role on_change=move |role| assign(intake, of_list, index, role) /> }.into_any()
}

/// Once the user has set one column, the others keep the roles that are shown, so that none shifts unasked.
/// Those that are in doubt stay so, until they are set too.
fn assign(intake: Intake, of_list: bool, index: usize, role: Role) {
    let shown = table_of(intake, of_list);
    let mut table = shown.write();
    let Some(TableView { columns, .. }) = table.as_mut() else { return };
    let earlier = columns.iter().find(|column| column.index == index).and_then(|column| column.role);
    let is_displaced = |column: &ColumnView| column.role == Some(role) && !role.takes_several_columns();
    for column in columns.iter_mut().filter(|column| column.index == index || is_displaced(column)) {
        (column.role, column.is_doubted) = (Some(if column.index == index { role } else { Role::Ignored }), false);
    }
    let settled = columns.iter().filter(|column| !column.is_doubted);
    let used = settled.filter_map(|column| Some((column.role?, ColumnChoice::At(column.index))));
    // Special cargo, blocks and calls are still looked for in the columns that are left.
    let unused =
        Role::all().filter(|&role| role.is_part_of_a_position() || matches!(role, Role::Position | Role::Order));
    let unused = unused.filter(|&role| columns.iter().all(|column| column.role != Some(role)));
    let chosen = used.chain(unused.map(|role| (role, ColumnChoice::Unused))).collect();
    drop(table);
    // The block and the vessel that were picked do not rest on the columns of cargo.
    let undoes_picks = earlier.into_iter().chain([role]).any(|role| !role.takes_several_columns());
    intake.choose(|choices| {
        *(if of_list { &mut choices.list_columns } else { &mut choices.columns }) = chosen;
        choices.vessel.take_if(|_| undoes_picks);
        choices.block.take_if(|_| undoes_picks && !of_list);
    });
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
        Some(view! { <code translate="no">{example}</code> {badges.collect_view()} })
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
