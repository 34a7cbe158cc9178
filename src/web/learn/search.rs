//! Chapter 5: IABC and IGA, a generation at a time.

use std::sync::Arc;

use futures::{FutureExt, TryFutureExt};
use leptos::prelude::*;

use super::answer::Answer;
use super::parts::scores;
use super::{Classroom, operators};
use crate::model::plan::Plan;
use crate::model::yard::Layout;
use crate::present::chart::{PathChart, Scene, Size, bay_scene, bay_table};
use crate::study::lessons::{Lesson, Run, Search, ask_run};
use crate::web::widgets::{Figure, Segmented, button};
use crate::web::workers::{Solvers, fresh_seed};

pub fn view(search: Memo<Search>) -> AnyView {
    let (classroom, seeds) = (expect_context::<Classroom>(), RwSignal::new(Search::ALL.map(Search::first_seed)));
    let seed = Memo::new(move |_| seeds.get()[search.get() as usize]);
    let answer = Answer::to(move || {
        let (search, seed) = (search.get(), seed.get());
        Some(async move { ask_run(&Solvers, search, seed).await }.map_ok(Arc::new).boxed_local())
    });
    let options =
        vec![(Search::Iabc, "Bees sort a bay (IABC)".into()), (Search::Iga, "Genes route cranes (IGA)".into())];
    let run = move || match answer.value.get() {
        Some(run) => untrack(|| stepper(run)),
        None => view! { <p class="card waiting">"The search is running…"</p> }.into_any(),
    };
    view! {
        <div class="row">
            <Segmented label="Method" options value=move || search.get()
                on_change=move |search| classroom.lesson.set(Lesson::Search(search))
            />
            {button("New run", || true, move || seeds.write()[search.get() as usize] = fresh_seed())}
            <span class="hint">"Search seed " {seed}</span>
        </div>
        {answer.trouble.view()}
        {run}
    }
    .into_any()
}

fn stepper(run: Arc<Run>) -> AnyView {
    let (search, last, at) = (run.search, run.generations.len() - 1, RwSignal::new(0));
    let bound_name = run.bound_name();
    let run = StoredValue::new(run);
    let generation = Memo::new(move |_| run.read_value().generations[at.get()].0.clone());
    let plan = Memo::new(move |_| run.read_value().generations[at.get()].1.clone());
    let figures = move || {
        let times =
            [plan.read().schedule.makespan, run.read_value().lower_bound].map(|time| search.cost_words(Some(time)));
        [format!("{} of {last}", at.get()), times[0].clone(), times[1].clone()]
    };
    let better = Memo::new(move |_| run.read_value().next_improvement(at.get()));
    let progress = move || run.read_value().progress(at.get());
    let headings = run.read_value().headings.clone();
    view! {
        <div class="card stepper">
            <div class="row">
                {button("Back", move || at.get() > 0, move || *at.write() -= 1)}
                <span class="urged">{button("Next generation", move || at.get() < last, move || *at.write() += 1)}</span>
                {button("Next gain", move || better.get().is_some(), move || _ = better.get().map(|to| at.set(to)))}
            </div>
            <input type="range" aria-label="Generation" min="0" max=last prop:value=move || at.get().to_string()
                on:input=move |event| at.set(event_target_value(&event).parse().unwrap_or(0).min(last))
            />
            <div role="status">{scores(["Generation", "Best so far", bound_name], figures)}</div>
        </div>
        <div class="columns">
            <div class="stack">{operators::view(search, headings.clone(), generation)}</div>
            <div class="stack">
                {operators::population(search, headings, generation)}
                <div class="card">
                    <Figure title="Progress" scene=move |width| progress().scene(Size::new(width, 220.0))
                        table=move || progress().table()
                    />
                </div>
                <div class="card">{best_plan(search, plan)}</div>
            </div>
        </div>
    }
    .into_any()
}

fn best_plan(search: Search, plan: Memo<Plan>) -> AnyView {
    let title = match search {
        Search::Iabc => "The best layout so far",
        Search::Iga => "The best routes so far",
    };
    let end = move || -> Option<Layout> { plan.with(|plan| plan.final_layout(0)) };
    let scene = move |width| -> Scene {
        match end() {
            Some(layout) => bay_scene(title, &layout, plan.read().block.max_tiers, width),
            None => PathChart::of(&plan.read()).scene(Size::new(width, 260.0)),
        }
    };
    let table =
        move || end().map_or_else(|| PathChart::of(&plan.read()).table(), |layout| bay_table(title, &layout, None));
    view! { <Figure title scene table /> }.into_any()
}
