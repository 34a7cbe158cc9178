//! The Learn screen: short chapters, each built on something to touch.

mod answer;
mod bound;
mod change;
mod cranes;
mod ladder;
mod lanes;
mod operators;
mod order;
mod parts;
mod play;
mod proof;
mod search;
mod sort;
mod swapping;

use leptos::prelude::*;

use crate::files::links::SavedWork;
use crate::study::lessons::Lesson;
use crate::web::state::Store;
use crate::web::storage::KeptValue;

pub use answer::Answer;
pub use cranes::{paths_figure, routes_work};
pub use parts::{Aids, Hints, KeptAttempt};
pub use sort::PuzzleCard;

/// Each chapter's short name, title and opening words.
const CHAPTERS: [(&str, &str, &str); 7] = [
    (
        "Order",
        "Why order matters",
        "A stack is a pile of containers, a tier is one level in it, and a bay is a row of stacks under one crane. A \
         ship takes container 1, then 2, and so on. Whatever lies on the next container must first be set aside. That \
         extra lift is a rehandle.",
    ),
    (
        "Sort",
        "Sort it yourself",
        "Move containers until none lies above a lower number. Some puzzles also ask for segregation: grey containers, \
         which are for other ships, must end in stacks of their own. Can you use as few moves as the solver?",
    ),
    (
        "Bound",
        "Why the bound is a bound",
        "How can anyone know that no shorter plan exists? Count the moves that every plan must make. That count is a \
         lower bound. A plan with just that many moves is optimal: no plan is better.",
    ),
    (
        "Cranes",
        "Cranes that cannot pass",
        "The cranes share one rail, need 5 seconds to go from one bay to the next, and must stay 2 bays apart. Give \
         each crane its bays, in order. The makespan is the time when the last crane finishes. Make it as short as you can.",
    ),
    (
        "Search",
        "How the searches work",
        "The paper's methods prove nothing. They keep a group of plans, called the population, make new plans from them, \
         and keep the better ones. Step through a real run.",
    ),
    (
        "Proof",
        "How a search proves it",
        "Each circle, or node, is the bay after some moves, and is named by a letter. The number beneath it is its total: \
         the moves made plus chapter 3's lower bound. The search opens one waiting node at a time, and tries every move from it.",
    ),
    (
        "Change",
        "When the order changes",
        "A plan is optimal for one load order. But the order often changes after the cranes have done their work. How \
         much of the saving is left then, and what can a planner do?",
    ),
];

/// Where the learner is, and what they have done.
#[derive(Clone, Copy)]
pub struct Classroom {
    pub lesson: RwSignal<Lesson>,
    work: KeptValue<SavedWork>,
}

impl Classroom {
    pub fn new(store: Store) -> Self {
        let on_refusal =
            move || store.notify("This browser's storage is full or blocked, so a reload will lose your moves.");
        Self { lesson: RwSignal::new(Lesson::Order), work: KeptValue::new("premarshal.learn".into(), on_refusal) }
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
                <span>{name}</span> <span class="visually-hidden">": " {long_name}</span>
            </button>
        }
    };
    let body = move || {
        chapter.track();
        untrack(|| match classroom.lesson.get() {
            Lesson::Order => order::view(),
            Lesson::Proof => proof::view(),
            Lesson::Change => change::view(),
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
