//! The teacher chooses the exercises, and gets one link.

use futures::FutureExt;
use leptos::prelude::*;

use super::desk::{Desk, fragment_of};
use super::limits::limits_of_marking;
use super::list::own_homeworks;
use super::sources::{BaySource, RoutesSource};
use crate::files::links::{EASY_LINK_CHARACTERS, HomeworkPage};
use crate::model::words::counted;
use crate::present::refusals::StudyError;
use crate::runtime::Runs;
use crate::study::homework::{Homework, Level, SetExercise, SetProblem, VariantTask};
use crate::web::learn::Answer;
use crate::web::state::use_store;
use crate::web::storage::address_with;
use crate::web::widgets::{Checkbox, NumberField, Select, TextField, button, confirming_button, copy_field};
use crate::web::workers::Solvers;

pub fn view(desk: Desk) -> AnyView {
    let draft = desk.draft;
    let set_title = move |title: &str| {
        desk.edit(|draft| draft.title = title.chars().take(Homework::MOST_NAME_CHARACTERS).collect());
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
                {exercises(desk)}
                <label class="field">
                    "A question to answer in words (optional)"
                    <textarea rows="2" maxlength=Homework::MOST_QUESTION_CHARACTERS prop:value=move || draft.read().question.clone()
                        on:input=move |event| desk.edit(|draft| draft.question = event_target_value(&event))
                    ></textarea>
                </label>
                <div>
                    <Checkbox label="Students may ask for hints, which are reported to you" checked=move || draft.read().shows_hints
                        on_change=move |shows| desk.edit(|draft| draft.shows_hints = shows)
                    />
                    <div class="hint-cost" hidden=move || !draft.read().shows_hints>
                        <NumberField label="A hint costs (% of its exercise's points)" min=0.0 max=100.0
                            value=move || draft.read().hint_percent.into()
                            on_change=move |percent| desk.edit(|draft| draft.hint_percent = percent as u32)
                        />
                    </div>
                    <Checkbox label="Students see the optimum" checked=move || draft.read().shows_optimum
                        on_change=move |shows| desk.edit(|draft| draft.shows_optimum = shows)
                    />
                </div>
            </section>
            <div class="stack">{link(desk)} {own_homeworks(desk)} {limits_of_marking()}</div>
        </div>
    }
    .into_any()
}

fn exercises(desk: Desk) -> AnyView {
    let (store, draft) = (use_store(), desk.draft);
    let (bay, routes) = (RwSignal::new(BaySource::Drawn(Level::Easy)), RwSignal::new(RoutesSource::Drawn(Level::Easy)));
    let problems =
        Memo::new(move |_| Vec::from_iter(draft.read().exercises.iter().map(|exercise| exercise.problem.clone())));
    // An exercise is added only once its optimum is proven, or it could not be marked.
    let wanted = RwSignal::new(None::<Result<SetProblem, StudyError>>);
    let proven = Answer::to(move || {
        let problem = wanted.get()?;
        let proof = async move {
            let problem = problem?;
            let variant = Solvers.last_report(VariantTask::trial(problem.clone())).await??.worth_setting()?;
            Ok((problem, variant.optimum()))
        };
        Some(proof.boxed_local())
    });
    let added = RwSignal::new(String::new());
    let forget = move |_: &u32, _: Option<&u32>, _: Option<()>| {
        wanted.set(None);
        added.set(String::new());
    };
    Effect::watch(move || desk.editing.get(), forget, false);
    Effect::new(move || {
        if let Some((problem, optimum)) = proven.value.get() {
            added.set(format!(
                "Added. Its proven optimum is {optimum}{}.",
                if problem.is_drawn() { ", for every student" } else { "" }
            ));
            desk.edit(|draft| draft.exercises.push(SetExercise::new(problem)));
            wanted.set(None);
        }
    });
    let has_room = move || problems.read().len() < Homework::MOST_PROBLEMS;
    let want = move |problem| {
        added.set(String::new());
        wanted.set(Some(problem));
    };
    let entry = move |(index, problem): (usize, SetProblem)| {
        // Another tab may have shortened the list.
        let remove =
            move |_| desk.edit(|draft| _ = (index < draft.exercises.len()).then(|| draft.exercises.remove(index)));
        let points = move || draft.read().exercises.get(index).map_or(0.0, |exercise| exercise.points.into());
        let set_points = move |points: f64| {
            desk.edit(|draft| {
                draft.exercises.get_mut(index).into_iter().for_each(|exercise| exercise.points = points as u32)
            });
        };
        view! {
            <li><span>{index + 1} ". " {problem.title()}</span>
                <NumberField label="Points" value=points on_change=set_points min=1.0 max=SetExercise::MOST_POINTS.into() />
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
        <p class="hint" hidden=move || problems.read().is_empty()>{move || counted(draft.read().points() as usize, "point")} " in all."</p>
    }
    .into_any()
}

fn link(desk: Desk) -> AnyView {
    let has_problems = Memo::new(move |_| !desk.draft.read().exercises.is_empty());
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
            <div class="stack tight" on:focusin=move |_| desk.issue(&desk.draft.get_untracked())>
                {copy_field("Students' link", address.into(), false)}
            </div>
            {move || warning().map(|warning| view! { <p class="notice warning">{warning}</p> })}
            <p class="hint">"Keep this link. To mark on another computer, open it there and press \"I am the teacher\". You can mend the words and the points later. Other changes make a new version, which needs its new link."</p>
            <div class="row">
                {button("Try it as a student", || true, move || desk.turn_to(HomeworkPage::Do))}
                {confirming_button("Start a new homework", "Start it? This one stays in your list", "push", move || desk.start_new())}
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
