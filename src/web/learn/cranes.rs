//! Chapter 4: a learner shares out the bays, and sees the waiting that it causes.

use futures::FutureExt;
use leptos::prelude::*;

use super::answer::Answer;
use super::parts::scores;
use super::{Classroom, lanes};
use crate::model::plan::{Plan, ScheduleStatus};
use crate::model::yard::Time;
use crate::present::chart::{PathChart, Scene, Table};
use crate::study::lessons::{EXERCISES, Exercise, Lesson, Routes, ask_cranes, waiting_scene, waits};
use crate::web::widgets::{Caption, Figure, Select, button};
use crate::web::workers::Solvers;

pub fn view(exercise: Memo<&'static Exercise>) -> AnyView {
    let classroom = expect_context::<Classroom>();
    let options: Vec<_> = (1..).zip(&EXERCISES).map(|(number, it)| (it, format!("{number}. {}", it.title))).collect();
    let work = move || {
        let exercise = exercise.get();
        untrack(|| work(exercise))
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

fn work(exercise: &'static Exercise) -> AnyView {
    let (routes, caption) = (RwSignal::new(exercise.first_routes()), Caption::new(lanes::OPENING));
    let timed = Memo::new(move |_| exercise.time(&routes.read()));
    let own = Memo::new(move |_| timed.get().ok());
    let best = Answer::to(move || Some(async move { ask_cranes(&Solvers, exercise).await }.boxed_local()));
    let shows_best = RwSignal::new(false);
    let makespan = |plan: &Option<Plan>| plan.as_ref().map(|plan| plan.schedule.makespan);
    let figures = move || {
        let waiting = own.read().as_ref().map(|plan| waits(plan).iter().map(|wait| wait.until - wait.from).sum());
        [makespan(&own.read()), waiting, makespan(&best.value.read())].map(|time| time.map_or("…".into(), Time::clock))
    };
    let verdict = move || match (&*timed.read(), &*best.value.read()) {
        (Err(fault), _) => Some(("notice bad", fault.clone())),
        (Ok(own), Some(best)) => Some(verdict(own, best)),
        (Ok(_), None) => None,
    };
    // Both charts get the same time axis.
    let until = Memo::new(move |_| makespan(&own.read()).unwrap_or_default());
    let restart = move || {
        routes.set(exercise.first_routes());
        shows_best.set(false);
        caption.say(lanes::OPENING);
    };
    let copy_best = move || {
        best.value.read().as_ref().inspect(|plan| routes.set(Routes::of(&plan.schedule)));
        caption.say("These are the solver's routes. Change one bay and see what it costs.");
    };
    let solvers_chart = move || {
        shows_best.get().then(|| {
            view! {
                {chart("The solver's paths", best.value.into(), until)}
                <div class="row">{button("Take these routes", || true, copy_best)}</div>
            }
        })
    };
    view! {
        <div class="columns">
            <section class="card stack" aria-label="Your routes">
                <div class="card-head"><h3>"Your routes"</h3> {scores(["Finish", "Waiting", "Solver"], figures)}</div>
                {lanes::view(exercise, routes, caption)}
                {caption.view()}
                <div role="status">{move || verdict().map(|(class, text)| view! { <p class=class>{text}</p> })}</div>
                <div class="row">
                    {button("Start again", || true, restart)}
                    {button(
                        "Show the solver's plan",
                        move || best.value.read().is_some() && !shows_best.get(),
                        move || shows_best.set(true),
                    )}
                </div>
                <p class="hint keys">
                    "Keys: on a bay, " <kbd>"←"</kbd> " " <kbd>"→"</kbd> " change its turn, and " <kbd>"↑"</kbd> " "
                    <kbd>"↓"</kbd> " its crane."
                </p>
                {best.trouble.view()}
            </section>
            <div class="card stack">{chart("Your cranes' paths", own.into(), until)} {solvers_chart}</div>
        </div>
    }
    .into_any()
}

fn chart(title: &'static str, plan: Signal<Option<Plan>>, until: Memo<Time>) -> AnyView {
    let scene =
        move |width| plan.read().as_ref().map_or_else(Scene::default, |plan| waiting_scene(plan, until.get(), width));
    let table = move || match &*plan.read() {
        Some(plan) => PathChart::of(plan).table(),
        None => Table::new(title, &["Crane"], Vec::new()),
    };
    view! { <Figure title scene table /> }.into_any()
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
    let cause = match waits(own).into_iter().max_by_key(|wait| wait.until - wait.from) {
        Some(wait) => format!("Crane {} waits {} for bay\u{a0}{}.", wait.crane + 1, wait.until - wait.from, wait.bay),
        None => "No crane waits: even out the work, or shorten the travel.".into(),
    };
    ("notice", format!("You finish {late} after the solver. {cause}"))
}
