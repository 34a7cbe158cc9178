//! Chapter 7: the learner guesses how much of a saving survives a changed load order, and then sees it.

use futures::FutureExt;
use leptos::html::H3;
use leptos::prelude::*;

use super::answer::Answer;
use super::parts::scores;
use super::swapping;
use crate::model::yard::Layout;
use crate::present::chart::{bay_scene, bay_table};
use crate::study::lessons::{ChangeLesson, LIST_CHANGES, ask_change};
use crate::web::widgets::{Figure, button};
use crate::web::workers::Solvers;

pub fn view() -> AnyView {
    let answer = Answer::to(|| Some(ask_change(&Solvers).boxed_local()));
    let remedy = NodeRef::new();
    let lesson = move || match answer.value.get() {
        Some(lesson) => untrack(|| quiz(lesson, remedy)),
        None => view! { <p class="card waiting">"The solver is sorting the block…"</p> }.into_any(),
    };
    view! { {answer.trouble.view()} {lesson} {swapping::view(remedy)} }.into_any()
}

/// `remedy` is the heading that the last change leads on to.
fn quiz(lesson: ChangeLesson, remedy: NodeRef<H3>) -> AnyView {
    let (round, guess, is_shown) = (RwSignal::new(0), RwSignal::new(50.0), RwSignal::new(false));
    let ChangeLesson { containers, moves, saved, max_tiers, sorted_bay, survivals } = lesson;
    let survival = Memo::new(move |_| survivals[round.get()].clone());
    let figures =
        move || [format!("{}%", guess.get()), if is_shown.get() { percent(survival.read().mean) } else { "?".into() }];
    let outcome = move || {
        let survival = survival.get();
        let miss: f64 = survival.mean - guess.get();
        let verdict = match miss {
            -10.0..=10.0 => "Your guess was close.",
            ..0.0 => "That is less than you guessed.",
            _ => "That is more than you guessed.",
        };
        let words = format!("On average, {} of the saving is left. {verdict}", percent(survival.mean));
        is_shown.get().then(|| view! { <p class="notice good">{words} <br /> {survival.spread()}</p> })
    };
    let is_last = Memo::new(move |_| round.get() + 1 == LIST_CHANGES.len());
    let go_to = move |to: usize| {
        round.set(to);
        is_shown.set(false);
    };
    let to_remedy = move || {
        if let Some(heading) = remedy.get() {
            _ = heading.focus();
            heading.scroll_into_view();
        }
    };
    let onwards = move || match is_last.get() {
        true => button("Try a remedy", || true, to_remedy),
        false => button("Next change", || true, move || go_to(round.get() + 1)),
    };
    let bay = move || {
        let (title, layout) = match is_shown.get() {
            true => ("The same bay, with one changed list", survival.get().changed_bay),
            false => ("One of the bays, sorted", sorted_bay.clone()),
        };
        bay_figure(title, layout, max_tiers)
    };
    view! {
        <div class="columns">
            <section class="card stack" aria-label="Your guess">
                <div class="card-head">
                    <h3>{move || format!("Change {} of {}", round.get() + 1, LIST_CHANGES.len())}</h3>
                    {scores(["Your guess", "Left"], figures)}
                </div>
                <p class="muted">
                    {format!("The optimal plan for these {containers} containers makes {moves} moves, and saves {saved} rehandles at loading. Then the list changes.")}
                </p>
                <p><strong>{move || LIST_CHANGES[round.get()].0}</strong></p>
                <label class="field">
                    "How much of the saving is left?"
                    <input type="range" min="0" max="100" step="5" disabled=is_shown prop:value=move || guess.get().to_string()
                        on:input=move |event| guess.set(event_target_value(&event).parse().unwrap_or(0.0))
                    />
                </label>
                <div class="row">
                    <span class="urged">{button("Show the answer", move || !is_shown.get(), move || is_shown.set(true))}</span>
                    <span class:urged=is_shown>{onwards}</span>
                    {button("Start again", move || round.get() != 0 || is_shown.get(), move || go_to(0))}
                </div>
                <div role="status">{outcome}</div>
            </section>
            <div class="card stack tight">
                {bay}
                <p class="hint">"A red corner marks a container that is in the way. Grey ones were rolled, and stay behind."</p>
            </div>
        </div>
    }
    .into_any()
}

fn percent(share: f64) -> String {
    format!("{}%", share.round() as i64)
}

fn bay_figure(title: &'static str, layout: Layout, max_tiers: usize) -> AnyView {
    let table = bay_table(title, &layout, None);
    view! { <Figure title scene=move |width| bay_scene(title, &layout, max_tiers, width) table=move || table.clone() /> }.into_any()
}
