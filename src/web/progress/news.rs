//! What the last planning means for each driver.

use leptos::prelude::*;

use crate::model::words::with_units_kept;
use crate::present::ship::SheetNews;
use crate::web::advice::{Paper, print_report, use_study};
use crate::web::state::use_store;
use crate::web::widgets::{DataTable, Fold, with_codes_kept};

#[component]
pub fn SheetNewsView() -> impl IntoView {
    let (store, study) = (use_store(), use_study());
    let issue = Memo::new(move |_| store.plan_figures.read().issue.map(|issue| issue.number));
    let show = move |SheetNews { headline, drivers, new_sheets, withdrawn }| {
        let line = |(driver, words): (String, String)| view! { <dt>{with_codes_kept(&driver)}</dt> <dd>{with_codes_kept(&with_units_kept(&words))}</dd> };
        let count = withdrawn.row_count;
        let withdrawn = StoredValue::new(withdrawn);
        view! {
            <div class="stack tight sheet-news" role="group" aria-label="What changed">
                <div class="row">
                    <p class="verdict-headline">{headline}</p>
                    <button type="button" class="primary push" hidden={new_sheets == 0} disabled=move || store.finished_ship_plan.read().is_none()
                        on:click=move |_| print_report(study, Paper::NewSheets)
                    >"Print the new sheets"</button>
                </div>
                <dl>{drivers.into_iter().map(line).collect_view()}</dl>
                {move || store.remarks.get().iter().map(|remark| view! { <p class="hint">{with_codes_kept(remark)}</p> }).collect_view()}
                {(count > 0).then(|| view! {
                    <Fold title="See the withdrawn rows" summary=count.to_string()><DataTable table=move || withdrawn.get_value() /></Fold>
                })}
            </div>
        }
    };
    view! { <div aria-live="polite">{move || SheetNews::of(&*store.ship_plan.get()?, issue.get()).map(show)}</div> }
        .into_any()
}
