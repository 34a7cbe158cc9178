//! The drivers' sheets on paper. Browsers do not all number pages, so the sheets are cut into pages here.

use leptos::prelude::*;

use super::study::Paper;
use crate::files::{DriverSheet, SheetHeading, SheetRow};
use crate::model::ship::ShipPlan;
use crate::web::widgets::with_codes_kept;

/// So many fit on A4 and on Letter under the longest heading, even if some rows take two lines.
const ROWS_ON_A_PAGE: usize = 22;

pub fn order_pages(ship: &ShipPlan, heading: SheetHeading, paper: Paper) -> AnyView {
    let mut pages = Vec::new();
    let sheets = DriverSheet::all(ship, heading).into_iter().filter(|sheet| sheet.is_new || paper != Paper::NewSheets);
    for DriverSheet { title, outline, warning, head, rows, .. } in sheets {
        for (number, on_page) in (1..).zip(rows.chunks(ROWS_ON_A_PAGE)) {
            pages.push(view! {
                <section class="report-order">
                    <header class="row">
                        <h2>{with_codes_kept(&title)}</h2>
                        <p class="push"><strong>{heading.issue.map(|issue| issue.to_string())}</strong></p>
                        <p>{format!("Page {number} of {}", rows.len().div_ceil(ROWS_ON_A_PAGE))}</p>
                    </header>
                    <p>{outline.clone()}</p>
                    {warning.clone().map(|warning| view! { <p class="notice warning">{warning}</p> })}
                    <table>
                        <thead><tr>{head.iter().map(|&name| view! { <th scope="col" data-column=name>{name}</th> }).collect_view()}</tr></thead>
                        <tbody>{on_page.iter().map(|content| row(content, &head)).collect_view()}</tbody>
                    </table>
                </section>
            });
        }
    }
    pages.into_any()
}

fn row(content: &SheetRow, head: &[&'static str]) -> AnyView {
    match content {
        SheetRow::Move(cells) => {
            let cell = |(text, &column): (&String, _)| view! { <td data-column=column>{with_codes_kept(text)}</td> };
            view! { <tr>{cells.iter().zip(head).map(cell).collect_view()}</tr> }.into_any()
        }
        SheetRow::Direction { time, text } => {
            view! { <tr class="direction"><td /><td>{time.clone()}</td><td colspan={head.len() - 2}>{with_codes_kept(text)}</td></tr> }.into_any()
        }
        SheetRow::Withdrawn(text) => view! { <tr class="withdrawn"><td colspan={head.len()}>{with_codes_kept(text)}</td></tr> }.into_any(),
    }
}
