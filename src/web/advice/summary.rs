//! What the panel and the printed report both say.

use leptos::prelude::*;

use crate::model::plan::Plan;
use crate::model::yard::Time;
use crate::present::advice::{Recommendation, Saving, savings};

pub fn verdict(Recommendation { headline, reasons, falls_short }: Recommendation) -> AnyView {
    view! {
        <div class=if falls_short { "verdict notice warning" } else { "verdict notice good" }>
            <p class="verdict-headline">{headline}</p>
            <p>{reasons.join(" ")}</p>
        </div>
    }
    .into_any()
}

pub fn saving_figures(plan: &Plan, rehandle_time: Time) -> AnyView {
    let figure = |Saving { label, value, condition, how }| {
        view! {
            <div>
                <dt>{label}</dt>
                <dd class="saving-value">{value}</dd>
                {condition.map(|condition| view! { <dd class="condition">{condition}</dd> })}
                <dd class="hint">{how}</dd>
            </div>
        }
    };
    view! { <dl class="savings">{savings(plan, rehandle_time).into_iter().map(figure).collect_view()}</dl> }.into_any()
}
