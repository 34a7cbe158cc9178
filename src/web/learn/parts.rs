//! Small pieces that the chapters share.

use leptos::prelude::*;

use crate::files::links::SavedWork;
use crate::study::homework::Attempt;
use crate::study::lessons::BayChoice;
use crate::web::state::use_store;
use crate::web::widgets::Select;

/// The help that a learner may have.
#[derive(Clone, Copy, PartialEq)]
pub struct Aids {
    pub hints: bool,
    pub optimum: bool,
}

impl Aids {
    pub const ALL: Self = Self { hints: true, optimum: true };
}

/// One exercise's place in a learner's saved work.
#[derive(Clone, Copy)]
pub struct KeptAttempt {
    work: RwSignal<SavedWork>,
    key: StoredValue<String>,
}

impl KeptAttempt {
    pub fn new(work: RwSignal<SavedWork>, key: String) -> Self {
        Self { work, key: StoredValue::new(key) }
    }

    pub fn first(self) -> Attempt {
        self.work.read_untracked().attempt(&self.key.read_value())
    }

    /// Keeps the attempt whenever it changes.
    pub fn follow(self, attempt: impl Fn() -> Attempt + 'static) {
        Effect::new(move || {
            let attempt = attempt();
            if attempt != self.first() {
                self.work.write().set_attempt(&self.key.read_value(), attempt);
            }
        });
    }
}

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
                let done = match classroom.work.read().done.get(puzzle.slug) {
                    Some(true) => ", done with hints",
                    Some(false) => ", done",
                    None => "",
                };
                format!("{number}. {} ({}{done})", puzzle.title, puzzle.grade)
            }
            BayChoice::Open(bay) => format!("Bay {bay} of the open block"),
        };
        (1..).zip(BayChoice::all(&store.block.read())).map(|(number, choice)| (choice, name(number, choice))).collect()
    });
    let whose = move || {
        matches!(choice.get(), BayChoice::Open(_)).then(|| {
            let block = store.block.read();
            let left_out = match block.rules == block.rules.within_stacks() {
                true => "",
                false => " The lessons move containers only from stack to stack: they use no lane, and send nothing away.",
            };
            let words = format!(
                "This bay is from \"{}\", the block that is open in this browser. To give it to others, use Share.{left_out}",
                block.name
            );
            view! { <p class="hint whose-bay">{words}</p> }
        })
    };
    view! {
        <Select label="Puzzle" inline=true options value=move || choice.get() on_change=move |bay| choose.run(bay) />
        {whose}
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
