//! The teacher chooses the exercises, and gets one link.

use futures::FutureExt;
use leptos::prelude::*;

use super::desk::{Desk, blank_homework, fragment_of};
use super::marks::limits_of_marking;
use crate::files::links::{EASY_LINK_CHARACTERS, HomeworkPage};
use crate::model::yard::{BayContent, Block};
use crate::present::refusals::StudyError;
use crate::runtime::Runs;
use crate::study::homework::{Homework, Level, SetProblem, VariantTask};
use crate::study::lessons::{BayChoice, EXERCISES};
use crate::web::learn::Answer;
use crate::web::state::{Store, use_store};
use crate::web::storage::address_with;
use crate::web::widgets::{Checkbox, Select, TextField, button, confirming_button, copy_field};
use crate::web::workers::Solvers;

#[derive(Clone, Copy, PartialEq)]
enum BaySource {
    Drawn(Level),
    Same(BayChoice),
}

#[derive(Clone, Copy, PartialEq)]
enum RoutesSource {
    Drawn(Level),
    Chapter(usize),
    OpenBlock,
}

impl BaySource {
    fn all(block: &Block) -> Vec<(Self, String)> {
        let name = |choice| match choice {
            BayChoice::Puzzle(puzzle) => format!("Puzzle: {} ({})", puzzle.title, puzzle.grade),
            BayChoice::Open(number) => format!("Bay {number} of {}", block.name),
        };
        let drawn = Level::ALL.map(|level| (Self::Drawn(level), format!("Each student's own, {}", level.name())));
        drawn.into_iter().chain(BayChoice::all(block).map(|choice| (Self::Same(choice), name(choice)))).collect()
    }

    fn problem(self, block: &Block) -> Result<SetProblem, StudyError> {
        let choice = match self {
            Self::Drawn(level) => return Ok(SetProblem::DrawnBay(level)),
            Self::Same(choice) => choice,
        };
        let title = match choice {
            BayChoice::Puzzle(puzzle) => puzzle.title.into(),
            BayChoice::Open(number) => format!("Bay {number}"),
        };
        let problem = choice.problem(block).filter(|problem| !problem.layout.is_sorted(problem.rules));
        Ok(SetProblem::Bay { title, problem: problem.ok_or(StudyError::SortedAlready)? })
    }
}

impl RoutesSource {
    fn all(block: &Block) -> Vec<(Self, String)> {
        let drawn = Level::ALL.map(|level| (Self::Drawn(level), format!("Each student's own, {}", level.name())));
        let chapter = EXERCISES
            .iter()
            .enumerate()
            .map(|(index, exercise)| (Self::Chapter(index), format!("Exercise: {}", exercise.title)));
        drawn
            .into_iter()
            .chain(chapter)
            .chain([(Self::OpenBlock, format!("The first bays of {}", block.name))])
            .collect()
    }

    fn problem(self, store: Store) -> Result<SetProblem, StudyError> {
        match self {
            Self::Drawn(level) => Ok(SetProblem::DrawnRoutes(level)),
            Self::Chapter(index) => {
                let exercise = &EXERCISES[index];
                Ok(SetProblem::Routes {
                    title: exercise.title.into(),
                    cranes: exercise.cranes,
                    minutes: exercise.minutes.to_vec(),
                })
            }
            Self::OpenBlock => {
                let (block, cranes) = (store.block.get(), store.settings.get().cranes.unwrap_or(2));
                let given = block
                    .bays
                    .iter()
                    .filter_map(|bay| if let BayContent::Work(work) = bay.content { Some(work) } else { None });
                let work = store
                    .finished_plan
                    .get()
                    .map_or_else(|| given.collect(), |plan| Vec::from_iter(plan.bays.iter().map(|bay| bay.work)));
                SetProblem::routes_of(&block, work.into_iter(), cranes).ok_or(StudyError::NoRoutesToSet)
            }
        }
    }
}

pub fn view(desk: Desk) -> AnyView {
    let draft = desk.draft;
    let set_title = move |title: &str| {
        draft.write().title = title.chars().take(Homework::MOST_NAME_CHARACTERS).collect();
        Ok(())
    };
    view! {
        <div class="chapter-head">
            <h2>"Homework that marks itself"</h2>
            <p>"Choose the exercises, and give your class one link. Each student hands in a short code. Paste the codes here, and get the marks. There is no server and no account."</p>
        </div>
        <div class="columns">
            <section class="card stack" aria-label="The homework">
                <TextField label="Title" value=Signal::derive(move || draft.read().title.clone()) on_change=set_title />
                {exercises(draft)}
                <label class="field">
                    "A question to answer in words (optional)"
                    <textarea rows="2" maxlength=Homework::MOST_QUESTION_CHARACTERS prop:value=move || draft.read().question.clone()
                        on:input=move |event| draft.write().question = event_target_value(&event)
                    ></textarea>
                </label>
                <div>
                    <Checkbox label="Students may ask for hints, which are counted" checked=move || draft.read().shows_hints
                        on_change=move |shows| draft.write().shows_hints = shows
                    />
                    <Checkbox label="Students see the optimum" checked=move || draft.read().shows_optimum
                        on_change=move |shows| draft.write().shows_optimum = shows
                    />
                </div>
            </section>
            <div class="stack">{link(desk)} {limits_of_marking()}</div>
        </div>
    }
    .into_any()
}

fn exercises(draft: RwSignal<Homework>) -> AnyView {
    let store = use_store();
    let (bay, routes) = (RwSignal::new(BaySource::Drawn(Level::Easy)), RwSignal::new(RoutesSource::Drawn(Level::Easy)));
    let problems = Memo::new(move |_| draft.read().problems.clone());
    // An exercise is added only once its optimum is proven, or it could not be marked.
    let wanted = RwSignal::new(None::<Result<SetProblem, StudyError>>);
    let proven = Answer::to(move || {
        let problem = wanted.get()?;
        let proof = async move {
            let problem = problem?;
            let variant = Solvers.last_report(VariantTask::trial(problem.clone())).await??;
            Ok((problem, variant.optimum()))
        };
        Some(proof.boxed_local())
    });
    let added = RwSignal::new(String::new());
    Effect::new(move || {
        if let Some((problem, optimum)) = proven.value.get() {
            added.set(format!(
                "Added. Its proven optimum is {optimum}{}.",
                if problem.is_drawn() { ", for every student" } else { "" }
            ));
            draft.write().problems.push(problem);
            wanted.set(None);
        }
    });
    let has_room = move || problems.read().len() < Homework::MOST_PROBLEMS;
    let want = move |problem| {
        added.set(String::new());
        wanted.set(Some(problem));
    };
    let entry = move |(index, problem): (usize, SetProblem)| {
        let remove = move |_| _ = draft.write().problems.remove(index);
        view! {
            <li><span>{problem.title()}</span>
                <button type="button" class="small quiet" aria-label=format!("Remove exercise {}", index + 1) on:click=remove>"Remove"</button>
            </li>
        }
    };
    view! {
        <div class="adding">
            <Select label="A bay to sort" options=Signal::derive(move || BaySource::all(&store.block.read()))
                value=move || bay.get() on_change=move |source| bay.set(source)
            />
            {button("Add bay", has_room, move || want(bay.get().problem(&store.block.get())))}
            <Select label="Crane routes to plan" options=Signal::derive(move || RoutesSource::all(&store.block.read()))
                value=move || routes.get() on_change=move |source| routes.set(source)
            />
            {button("Add routes", has_room, move || want(routes.get().problem(store)))}
        </div>
        <p class="hint" role="status">{added}</p>
        {proven.trouble.view()}
        <ol class="set-exercises" aria-label="Exercises">{move || problems.get().into_iter().enumerate().map(entry).collect_view()}</ol>
    }
    .into_any()
}

fn link(desk: Desk) -> AnyView {
    let has_problems = Memo::new(move |_| !desk.draft.read().problems.is_empty());
    let address = Memo::new(move |_| address_with(&fragment_of(HomeworkPage::Do, &desk.draft.read())));
    let warning = move || match address.get() {
        link if link.starts_with("file:") => Some(
            "This link starts with a place on your computer. Students can add the part from \"#\" onwards to the address of their own copy.",
        ),
        link if link.len() > EASY_LINK_CHARACTERS => {
            Some("This link is long, and some mail programs may cut it. Put it on the course site.")
        }
        _ => None,
    };
    let filled = move || {
        view! {
            {copy_field("Students' link", address.into(), false)}
            {move || warning().map(|warning| view! { <p class="notice warning">{warning}</p> })}
            <p class="hint">"Keep this link. To mark on any computer, open it and choose \"Mark homework\". If you change the exercises or the ticks, the link changes too."</p>
            <div class="row">
                {button("Try it as a student", || true, move || desk.turn_to(HomeworkPage::Do))}
                {confirming_button("Start a new homework", "Clear this homework?", "push", move || desk.draft.set(blank_homework()))}
            </div>
        }
    };
    view! {
        <section class="card stack tight" aria-label="The link">
            <h3>"The link for your students"</h3>
            {move || if has_problems.get() { filled().into_any() } else { view! { <p class="muted">"Add an exercise, and the link appears here."</p> }.into_any() }}
        </section>
    }
    .into_any()
}
