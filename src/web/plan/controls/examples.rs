//! The list of examples.

use leptos::prelude::*;

use crate::study::examples::EXAMPLES;
use crate::web::state::use_store;
use crate::web::widgets::Select;

/// `shown` is the index of the one that is open.
#[component]
pub fn Examples(shown: Memo<Option<usize>>) -> impl IntoView {
    let store = use_store();
    let listed = EXAMPLES.iter().enumerate().map(|(index, example)| (Some(index), example.name.to_owned()));
    let whole_yard = (Some(EXAMPLES.len()), "A whole yard for one ship".to_owned());
    let options: Vec<_> = std::iter::once((None, "Examples".to_owned())).chain(listed).chain([whole_yard]).collect();
    let open = move |index: Option<usize>| {
        if index == Some(EXAMPLES.len()) {
            return store.open_example_yard();
        }
        let Some(example) = index.map(|index| &EXAMPLES[index]) else { return };
        let mut job = store.job_for(example.block());
        (job.settings.cranes, job.settings.window) = (example.cranes, example.window());
        store.open(job);
    };
    view! { <Select label="Examples" options value=move || shown.get() on_change=open /> }.into_any()
}
