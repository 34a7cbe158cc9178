//! Chapter 4: a learner shares out the bays, and sees the waiting that it causes.

use futures::FutureExt;
use leptos::prelude::*;

use super::answer::Answer;
use super::parts::{Aids, Hints, KeptAttempt, scores};
use super::{Classroom, lanes};
use crate::model::plan::{Plan, ScheduleStatus};
use crate::model::yard::Time;
use crate::present::chart::{PathChart, Scene, Table};
use crate::study::homework::Attempt;
use crate::study::lessons::{EXERCISES, Exercise, Lesson, Routes, ask_cranes, waiting_scene, waits};
use crate::web::widgets::{Caption, Figure, Select, button};
use crate::web::workers::Solvers;

pub fn view(exercise: Memo<&'static Exercise>) -> AnyView {
    let classroom = expect_context::<Classroom>();
    let options: Vec<_> = (1..).zip(&EXERCISES).map(|(number, it)| (it, format!("{number}. {}", it.title))).collect();
    let work = move || {
        let exercise = exercise.get();
        classroom.work.elsewhere.track();
        untrack(|| {
            routes_work(
                exercise.clone(),
                Aids::ALL,
                KeptAttempt::new(classroom.work, format!("cranes-{}", exercise.slug)),
            )
        })
    };
    view! {
        <div class="row">
            <Select label="Exercise" inline=true options value=move || exercise.get()
                on_change=move |exercise| classroom.lesson.set(Lesson::Cranes(exercise))
            />
        </div>
        {work}
    }
    .into_any()
}

/// Routes to plan, with their chart beside them. Where hints are reported, each gives one bay and never the whole plan.
pub fn routes_work(exercise: Exercise, aids: Aids, kept: KeptAttempt) -> AnyView {
    let routes = RwSignal::new(exercise.routes(kept.first().routes).unwrap_or_else(|| exercise.first_routes()));
    let (exercise, caption) = (StoredValue::new(exercise), Caption::new(lanes::OPENING));
    let makespan_of = move |attempt: &Attempt| {
        let exercise = exercise.read_value();
        Some(exercise.time(&exercise.routes(attempt.routes.clone())?).ok()?.schedule.makespan.millis())
    };
    kept.follow(move || Attempt { routes: routes.read().cranes().to_vec(), ..Attempt::default() }, makespan_of);
    let timed = Memo::new(move |_| exercise.read_value().time(&routes.read()));
    let own = Memo::new(move |_| timed.get().ok());
    let best = Answer::to(move || {
        let exercise = exercise.get_value();
        (aids.hints != Hints::Off || aids.optimum)
            .then(|| async move { ask_cranes(&Solvers, &exercise).await }.boxed_local())
    });
    let shows_best = RwSignal::new(false);
    let makespan = |plan: &Option<Plan>| plan.as_ref().map(|plan| plan.schedule.makespan);
    let figures = move || {
        let waiting = own.read().as_ref().map(|plan| waits(plan).iter().map(|wait| wait.until - wait.from).sum());
        let clock = |time: Option<Time>| time.map_or("…".into(), Time::to_the_second);
        [
            clock(makespan(&own.read())),
            clock(waiting),
            if aids.optimum { clock(makespan(&best.value.read())) } else { "?".into() },
        ]
    };
    let verdict = move || match (&*timed.read(), &*best.value.read()) {
        (Err(fault), _) => Some(("notice bad", fault.to_string())),
        (Ok(own), Some(best)) if aids.optimum => Some(verdict(own, best)),
        (Ok(_), _) => None,
    };
    // Both charts get the same time axis.
    let until = Memo::new(move |_| makespan(&own.read()).unwrap_or_default());
    let restart = move || {
        routes.set(exercise.read_value().first_routes());
        shows_best.set(false);
        caption.say(lanes::OPENING);
    };
    let hint_button = match aids.hints {
        Hints::Off => None,
        Hints::Free => Some(button(
            "Show the solver's plan",
            move || best.value.read().is_some() && !shows_best.get(),
            move || shows_best.set(true),
        )),
        Hints::Reported { .. } => {
            // To say that the routes are optimal is a hint only where the optimum is hidden.
            let is_known_optimal = move || aids.optimum && makespan(&own.read()) <= makespan(&best.value.read());
            let hint = move || {
                let Some((own, best)) = own.get().zip(best.value.get()) else { return };
                let (hint, words) = routes_hint(&own, &best);
                kept.take_hint(hint);
                caption.say(words);
            };
            Some(button("Hint", move || best.value.read().is_some() && !is_known_optimal(), hint))
        }
    };
    let copy_best = move || {
        best.value.read().as_ref().inspect(|plan| routes.set(Routes::of(&plan.schedule)));
        caption.say("These are the solver's routes. Change one bay and see what it costs.");
    };
    let solvers_chart = move || {
        shows_best.get().then(|| {
            view! {
                <div class="card stack solvers-paths">
                    {paths_figure("The solver's paths", best.value.into(), until)}
                    <div class="row">{button("Take these routes", || true, copy_best)}</div>
                </div>
            }
        })
    };
    view! {
        <div class="columns routes-work">
            <section class="card stack" aria-label="Your routes">
                <div class="card-head"><h3>"Your routes"</h3> {scores(["Makespan", "Waiting", "Solver"], figures)}</div>
                {lanes::view(exercise, routes, caption)}
                {caption.view()}
                <div role="status">{move || verdict().map(|(class, text)| view! { <p class=class>{text}</p> })}</div>
                <div class="row">
                    {button("Start again", || true, restart)}
                    {hint_button}
                </div>
                {aids.warning(kept)}
                <p class="hint keys">
                    "Keys: on a bay, " <kbd>"←"</kbd> " " <kbd>"→"</kbd> " change its turn, and " <kbd>"↑"</kbd> " "
                    <kbd>"↓"</kbd> " its crane."
                </p>
                {best.trouble.view()}
            </section>
            <div class="card watched">{paths_figure("Your cranes' paths", own.into(), until)}</div>
            {solvers_chart}
        </div>
    }
    .into_any()
}

pub fn paths_figure(title: &'static str, plan: Signal<Option<Plan>>, until: Memo<Time>) -> AnyView {
    let scene =
        move |width| plan.read().as_ref().map_or_else(Scene::default, |plan| waiting_scene(plan, until.get(), width));
    let table = move || match &*plan.read() {
        Some(plan) => PathChart::of(plan).table(),
        None => Table::new(title, &["Crane"], Vec::new()),
    };
    view! { <Figure title scene table /> }.into_any()
}

/// A number that tells the hint from the others, and its words.
fn routes_hint(own: &Plan, best: &Plan) -> (u32, String) {
    let step = Routes::of(&own.schedule).step_towards(&Routes::of(&best.schedule));
    match step.filter(|_| own.schedule.makespan > best.schedule.makespan) {
        Some((job, (crane, place))) => (
            job as u32,
            format!("Hint: in one best plan, bay {} is job {} of crane {}.", job + 1, place + 1, crane + 1),
        ),
        None => (u32::MAX, "Hint: no routes finish sooner than yours.".into()),
    }
}

fn verdict(own: &Plan, best: &Plan) -> (&'static str, String) {
    let late = own.schedule.makespan - best.schedule.makespan;
    if late <= Time::ZERO {
        let text = match best.schedule.status {
            ScheduleStatus::Optimal => "Optimal. The solver has proven that no schedule finishes sooner.",
            ScheduleStatus::Feasible => "The solver found nothing better in its time.",
        };
        return ("notice good", text.into());
    }
    ("notice", format!("You finish {late} after the solver. {}", Exercise::advice(own, best)))
}
