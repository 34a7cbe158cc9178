//! Small pieces that the chapters share.

use leptos::prelude::*;

use crate::study::lessons::BayChoice;
use crate::web::state::use_store;
use crate::web::widgets::Select;

/// Labelled figures, side by side.
pub fn scores<const N: usize>(
    labels: [&'static str; N],
    values: impl Fn() -> [String; N] + Send + Sync + 'static,
) -> AnyView {
    fn view(scores: Signal<Vec<(&'static str, String)>>) -> AnyView {
        let score = |(label, value)| view! { <div><dt>{label}</dt><dd>{value}</dd></div> };
        view! { <dl class="scores">{move || scores.get().into_iter().map(score).collect_view()}</dl> }.into_any()
    }
    view(Signal::derive(move || labels.into_iter().zip(values()).collect()))
}

/// A list of the puzzles, and of the open block's bays.
pub fn bay_select(choice: Memo<BayChoice>, choose: Callback<BayChoice>) -> AnyView {
    let (store, classroom) = (use_store(), expect_context::<super::Classroom>());
    let options = Signal::derive(move || {
        let name = |number: usize, choice| match choice {
            BayChoice::Puzzle(puzzle) => {
                let done = if classroom.sorted.read().contains(&puzzle.slug) { ", done" } else { "" };
                format!("{number}. {} ({}{done})", puzzle.title, puzzle.grade)
            }
            BayChoice::Open(bay) => format!("Bay {bay} of the open block"),
        };
        (1..).zip(BayChoice::all(&store.block.read())).map(|(number, choice)| (choice, name(number, choice))).collect()
    });
    view! {
        <Select label="Puzzle" inline=true options value=move || choice.get() on_change=move |bay| choose.run(bay) />
    }
    .into_any()
}

pub fn no_such_bay() -> AnyView {
    view! {
        <p class="notice warning" role="alert">
            "The open block has no containers listed for that bay. Choose another puzzle from the list."
        </p>
    }
    .into_any()
}
