//! Small pieces that the chapters share.

use leptos::prelude::*;

use crate::files::links::SavedWork;
use crate::study::homework::Attempt;
use crate::study::lessons::BayChoice;
use crate::web::state::use_store;
use crate::web::storage::KeptValue;
use crate::web::widgets::Select;

/// The help that a learner may have.
#[derive(Clone, Copy, PartialEq)]
pub struct Aids {
    pub hints: Hints,
    pub optimum: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Hints {
    Off,
    Free,
    /// To a teacher. Each takes `percent` off the score.
    Reported {
        percent: u32,
    },
}

impl Aids {
    pub const ALL: Self = Self { hints: Hints::Free, optimum: true };

    /// What a student must know before pressing Hint.
    pub(super) fn warning(self, kept: KeptAttempt) -> Option<AnyView> {
        let Hints::Reported { percent } = self.hints else { return None };
        let cost = if percent == 0 {
            "They cost nothing.".into()
        } else {
            format!("Each costs {percent}% of this exercise's points.")
        };
        let words = move || {
            format!(
                "Hints are reported to your teacher. {cost} The same hint again is not counted. Taken here: {}.",
                kept.hints()
            )
        };
        Some(view! { <p class="hint">{words}</p> }.into_any())
    }
}

/// One exercise's place in a learner's saved work. A view of it must be built again when the work changes elsewhere.
#[derive(Clone, Copy)]
pub struct KeptAttempt {
    work: KeptValue<SavedWork>,
    key: StoredValue<String>,
}

impl KeptAttempt {
    pub fn new(work: KeptValue<SavedWork>, key: String) -> Self {
        Self { work, key: StoredValue::new(key) }
    }

    pub(super) fn first(self) -> Attempt {
        self.work.value.read_untracked().attempt(&self.key.read_value())
    }

    pub(super) fn hints(self) -> usize {
        self.work.value.read().attempt(&self.key.read_value()).hints
    }

    /// `hint` tells it from the exercise's other hints.
    pub(super) fn take_hint(self, hint: u32) {
        self.work.change(|work| work.take_hint(&self.key.read_value(), hint));
    }

    /// Keeps the attempt whenever the learner changes it. `cost` is as for [`SavedWork::record`].
    pub(super) fn follow(
        self,
        attempt: impl Fn() -> Attempt + 'static,
        cost: impl Fn(&Attempt) -> Option<i64> + 'static,
    ) {
        let keep = move |attempt: &Attempt, _: Option<&Attempt>, _: Option<bool>| {
            self.work.change(|work| work.record(&self.key.read_value(), attempt, &cost))
        };
        Effect::watch(attempt, keep, false);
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
                let done = match classroom.work.value.read().done.get(puzzle.slug) {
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
