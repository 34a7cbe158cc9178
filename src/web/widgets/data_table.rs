//! A table a page at a time, with its CSV download.

use leptos::prelude::*;

use super::{Icon, icon, save_table, with_codes_kept};
use crate::present::chart::Table;

/// The first cell of a row is its heading. Columns of figures are aligned to the right.
#[component]
pub fn DataTable(
    table: impl Fn() -> Table + Send + Sync + 'static,
    #[prop(default = 30)] page_rows: usize,
    /// Makes each row's first cell a button, which gives the row's index.
    #[prop(optional)]
    on_pick: Option<Callback<usize>>,
    /// The index of a row to highlight.
    #[prop(optional, into)]
    chosen: Signal<Option<usize>>,
    /// For a table that stands under a heading of its own.
    #[prop(optional)]
    hide_title: bool,
) -> impl IntoView {
    data_table(Memo::new_with_compare(move |_| table(), |_, _| true), page_rows, on_pick, chosen, hide_title)
}

fn data_table(
    table: Memo<Table>,
    page_rows: usize,
    on_pick: Option<Callback<usize>>,
    chosen: Signal<Option<usize>>,
    hide_title: bool,
) -> AnyView {
    let wanted_page = RwSignal::new(0usize);
    let last_page = move || table.read().row_count.saturating_sub(1) / page_rows;
    let page = move || wanted_page.get().min(last_page());
    let shown = move || page() * page_rows..table.read().row_count.min((page() + 1) * page_rows);
    let title = move || table.read().title.clone();
    let chosen_here = Memo::new(move |_| chosen.get().filter(|row| shown().contains(row)));
    let content = move || {
        let (shown, table, chosen) = (shown(), table.get(), chosen_here.get());
        let rows: Vec<Vec<String>> = shown.clone().map(|index| table.row(index)).collect();
        let classes: Vec<&str> = (0..table.head.len()).map(|column| column_class(&rows, column)).collect();
        let head = table
            .head
            .iter()
            .zip(&classes)
            .map(|(name, &class)| view! { <th scope="col" class=class>{name.clone()}</th> });
        let body = shown.zip(rows).map(|(index, cells)| row(index, cells, &classes, on_pick, chosen == Some(index)));
        view! {
            <thead><tr>{head.collect_view()}</tr></thead>
            <tbody>{body.collect_view()}</tbody>
        }
        .into_any()
    };
    let save = move |_| save_table(&table.get_untracked());
    let turn = move |name: &'static str, picture, to: Callback<(), usize>| {
        view! {
            <button type="button" class="quiet square" aria-label=name title=name
                aria-disabled=move || (to.run(()) == page()).to_string()
                on:click=move |_| wanted_page.set(to.run(()))
            >{icon(picture)}</button>
        }
    };
    let paged = Memo::new(move |_| last_page() > 0);
    let pager = move || {
        paged.get().then(|| {
            view! {
                {turn("Previous page", Icon::Previous, Callback::new(move |()| page().saturating_sub(1)))}
                <span aria-live="polite">
                    {move || format!("{} to {} of {}", shown().start + 1, shown().end, table.read().row_count)}
                </span>
                {turn("Next page", Icon::Next, Callback::new(move |()| (page() + 1).min(last_page())))}
            }
        })
    };
    view! {
        <div class="data-table">
            <div class="table-scroll" role="group" tabindex="0" aria-label=title>
                <table>
                    <caption class=if hide_title { "visually-hidden" } else { "" }>{title}</caption>
                    {content}
                </table>
            </div>
            <div class="table-foot">
                {pager}
                <button type="button" class="quiet small push" on:click=save>
                    {icon(Icon::Download)} "CSV"
                </button>
            </div>
        </div>
    }
    .into_any()
}

fn column_class(rows: &[Vec<String>], column: usize) -> &'static str {
    let is_figure = |cell: &String| {
        let start = cell.trim_start_matches(['-', '−', '–', '+', '≥', '≤', '<', '>', ' ']);
        cell.len() <= 16 && start.chars().next().is_none_or(|first| first.is_ascii_digit())
    };
    if column > 0 && rows.iter().filter_map(|row| row.get(column)).all(is_figure) { "number" } else { "" }
}

fn row(
    index: usize,
    cells: Vec<String>,
    classes: &[&'static str],
    on_pick: Option<Callback<usize>>,
    is_chosen: bool,
) -> AnyView {
    let mut cells = cells.into_iter();
    let name = with_codes_kept(&cells.next().unwrap_or_default());
    let heading = match on_pick {
        Some(on_pick) => {
            view! { <button type="button" class="link" on:click=move |_| on_pick.run(index)>{name}</button> }.into_any()
        }
        None => name,
    };
    let rest =
        cells.zip(classes.iter().skip(1)).map(|(cell, &class)| view! { <td class=class>{with_codes_kept(&cell)}</td> });
    view! {
        <tr aria-current=is_chosen.then_some("true")>
            <th scope="row">{heading}</th>
            {rest.collect_view()}
        </tr>
    }
    .into_any()
}
