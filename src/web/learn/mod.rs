//! The Learn screen: five short chapters, each built on something to touch.

mod answer;
mod bound;
mod cranes;
mod ladder;
mod lanes;
mod operators;
mod order;
mod parts;
mod play;
mod search;
mod sort;

use std::collections::BTreeSet;

use leptos::prelude::*;

use crate::study::lessons::Lesson;

/// Each chapter's short name, title and opening words.
const CHAPTERS: [(&str, &str, &str); 5] = [
    (
        "Order",
        "Why order matters",
        "A ship takes its containers in a fixed order: 1, then 2, and so on. A crane lifts only the top of a stack, so \
         whatever lies on the next container must first be set aside. That wasted lift is a rehandle.",
    ),
    (
        "Sort",
        "Sort it yourself",
        "Re-stack the bay so that no container lies above a lower number. Can you do it in as few moves as the solver?",
    ),
    (
        "Bound",
        "Why the bound is a bound",
        "How can anyone know that no shorter plan exists? Count the moves that every plan must make. That count is a \
         lower bound, and a plan that meets it is optimal.",
    ),
    (
        "Cranes",
        "Cranes that cannot pass",
        "The cranes share one rail and keep 2 bays apart, so one may have to wait for another. Share out the bays and \
         order them so that the last crane finishes as early as it can.",
    ),
    (
        "Search",
        "How the searches work",
        "The paper's methods prove nothing. They keep a population of plans, breed new ones from them, and hold on to \
         the better. Step through a real run.",
    ),
];

/// Where the learner is, and what they have done.
#[derive(Clone, Copy)]
pub struct Classroom {
    pub lesson: RwSignal<Lesson>,
    /// The slugs of the puzzles sorted on this visit.
    sorted: RwSignal<BTreeSet<&'static str>>,
}

impl Classroom {
    pub fn new() -> Self {
        Self { lesson: RwSignal::new(Lesson::Order), sorted: RwSignal::default() }
    }

    /// What a chapter is open at. It keeps its last value while the chapter is being left.
    fn part<T: Copy + PartialEq + Send + Sync + 'static>(self, first: T, of: fn(Lesson) -> Option<T>) -> Memo<T> {
        Memo::new(move |last| of(self.lesson.get()).or(last.copied()).unwrap_or(first))
    }
}

#[component]
pub fn LearnScreen() -> impl IntoView {
    let classroom = expect_context::<Classroom>();
    let chapter = Memo::new(move |_| classroom.lesson.get().chapter());
    let title = NodeRef::<leptos::html::H2>::new();
    let open = move |index: usize| {
        if index != chapter.get_untracked() {
            classroom.lesson.set(Lesson::chapters()[index]);
        }
    };
    let tab = move |(index, (name, long_name, _)): (usize, (&'static str, &'static str, _))| {
        view! {
            <button type="button" aria-current=move || (chapter.get() == index).then_some("step")
                on:click=move |_| open(index)
            >
                <span class="chapter-number">{index + 1}</span> " "
                <span class="short">{name}</span> <span class="long">{long_name}</span>
            </button>
        }
    };
    let body = move || {
        chapter.track();
        untrack(|| match classroom.lesson.get() {
            Lesson::Order => order::view(),
            Lesson::Sort(bay) => {
                sort::view(classroom.part(bay, |lesson| if let Lesson::Sort(bay) = lesson { Some(bay) } else { None }))
            }
            Lesson::Bound(bay) => bound::view(
                classroom.part(bay, |lesson| if let Lesson::Bound(bay) = lesson { Some(bay) } else { None }),
            ),
            Lesson::Cranes(first) => cranes::view(
                classroom.part(first, |lesson| if let Lesson::Cranes(it) = lesson { Some(it) } else { None }),
            ),
            Lesson::Search(first) => search::view(
                classroom.part(first, |lesson| if let Lesson::Search(it) = lesson { Some(it) } else { None }),
            ),
        })
    };
    let onwards = move |_| {
        open(chapter.get_untracked() + 1);
        title.get_untracked().map(|title| title.focus());
        window().scroll_to_with_x_and_y(0.0, 0.0);
    };
    let next = move || {
        let (_, name, _) = CHAPTERS.get(chapter.get() + 1)?;
        Some(view! { <button type="button" class="onwards" on:click=onwards>"Next chapter: " {*name}</button> })
    };
    view! {
        <div class="learn">
            <nav class="chapters" aria-label="Chapters">{CHAPTERS.into_iter().enumerate().map(tab).collect_view()}</nav>
            <div class="chapter-head">
                <h2 tabindex="-1" node_ref=title>{move || CHAPTERS[chapter.get()].1}</h2>
                <p>{move || CHAPTERS[chapter.get()].2}</p>
            </div>
            {body}
            {next}
        </div>
    }
    .into_any()
}
