//! Keeps container numbers and slot codes out of a browser's translation.

use leptos::either::Either;
use leptos::prelude::*;

use crate::model::words::code_runs;

pub fn with_codes_kept(text: &str) -> AnyView {
    let run = |(run, is_code): (&str, bool)| match is_code {
        true => Either::Left(view! { <span translate="no">{run.to_owned()}</span> }),
        false => Either::Right(run.to_owned()),
    };
    match &code_runs(text)[..] {
        [] | [(_, false)] => text.to_owned().into_any(),
        // One element, so that a flex box does not part the words.
        runs => view! { <span>{runs.iter().copied().map(run).collect_view()}</span> }.into_any(),
    }
}
