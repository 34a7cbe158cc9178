//! A student gives a name, does the exercises, and gets the code to hand in.

use futures::FutureExt;
use leptos::prelude::*;

use super::desk::random_number;
use crate::files::links::{SavedWork, Storage, answer_code, fingerprint};
use crate::study::homework::{AttemptResult, Homework, Submission, Variant, ask_variants, plain_name};
use crate::study::lessons::{Exercise, PATIENCE};
use crate::web::learn::{Aids, Answer, KeptAttempt, PuzzleCard, routes_work};
use crate::web::state::use_store;
use crate::web::storage::{Local, kept_work};
use crate::web::widgets::{button, copy_field};
use crate::web::workers::Solvers;

/// The same for all homework done in this browser.
fn browser_mark() -> u32 {
    const KEY: &str = "premarshal.homework.browser";
    Local::new().read(KEY).and_then(|mark| mark.parse().ok()).unwrap_or_else(|| {
        let mark = random_number() >> 4;
        Local::new().write(KEY, &mark.to_string());
        mark
    })
}

/// Work on a drawn exercise is that name's own. Work on the others stays when a misspelt name is mended.
fn attempt_key(homework: &Homework, index: usize, student: &str) -> String {
    if homework.problems[index].is_drawn() { format!("{index}:{}", plain_name(student)) } else { index.to_string() }
}

pub fn view(homework: Homework) -> AnyView {
    let store = use_store();
    let on_refusal = move || {
        store.warn("This browser's storage is full or blocked, so a reload will lose your work. Copy your code before you leave.")
    };
    let work = kept_work(format!("premarshal.homework.work.{:x}", fingerprint(&homework)), on_refusal);
    let (student, title) = (Memo::new(move |_| work.read().student.clone()), homework.title.clone());
    let homework = StoredValue::new(homework);
    let variants = Answer::to(move || {
        let (homework, student) = (homework.get_value(), Some(student.get()).filter(|name| !name.is_empty())?);
        Some(async move { Ok((ask_variants(&Solvers, &homework, &student, &[]).await?, student)) }.boxed_local())
    });
    let body = move || match variants.value.get() {
        _ if student.read().is_empty() => name_form(work),
        Some((variants, student)) => untrack(|| exercises(homework, variants, student, work)),
        None => view! { <p class="card waiting">"Your exercises are being made…"</p> }.into_any(),
    };
    let whose = move || {
        (!student.read().is_empty()).then(|| view! {
            <p>"For " <strong>{student.get()}</strong> ". Your work is kept in this browser. "
                <button type="button" class="link" on:click=move |_| work.write().student.clear()>"Change the name"</button>
            </p>
        })
    };
    view! { <div class="chapter-head"><h2>{title}</h2> {whose}</div> {variants.trouble.view()} {body} }.into_any()
}

fn name_form(work: RwSignal<SavedWork>) -> AnyView {
    let typed = RwSignal::new(String::new());
    let start = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        work.write().student = typed.read().trim().into();
    };
    view! {
        <form class="card stack name-form" on:submit=start>
            <label class="field">
                "Your name or student number"
                <input type="text" required maxlength=Homework::MOST_NAME_CHARACTERS on:input=move |event| typed.set(event_target_value(&event)) />
            </label>
            <p class="hint">"Write it as your teacher knows it. It goes into your answer code, and it decides which exercises you get."</p>
            <div><button type="submit" class="primary">"Start"</button></div>
        </form>
    }
    .into_any()
}

fn exercises(
    homework: StoredValue<Homework>,
    variants: Vec<Variant>,
    student: String,
    work: RwSignal<SavedWork>,
) -> AnyView {
    let (count, at) = (variants.len(), RwSignal::new(0));
    let keys =
        StoredValue::new(Vec::from_iter((0..count).map(|index| attempt_key(&homework.read_value(), index, &student))));
    let attempts = Memo::new(move |_| Vec::from_iter(keys.read_value().iter().map(|key| work.read().attempt(key))));
    let variants = StoredValue::new(variants);
    let results = Memo::new(move |_| {
        Vec::from_iter(
            variants.read_value().iter().zip(&attempts.get()).map(|(variant, attempt)| variant.judge(attempt)),
        )
    });
    let (set_as, browser) = (fingerprint(&homework.read_value()), browser_mark());
    let code = Memo::new(move |_| {
        answer_code(&Submission {
            homework: set_as,
            student: student.clone(),
            browser,
            reply: work.read().reply.trim().into(),
            attempts: attempts.get(),
        })
    });
    let is_done = move |index: usize| results.read().get(index).is_some_and(|result| *result != AttemptResult::NotDone);
    let tab = move |index: usize| {
        view! {
            <button type="button" aria-current=move || (at.get() == index).then_some("step") on:click=move |_| at.set(index)>
                {if index < count { format!("Exercise {}", index + 1) } else { "Hand in".into() }}
                {move || is_done(index).then_some(" ✓")}
            </button>
        }
    };
    let exercise = move |index: usize| {
        let (homework, kept) = (homework.read_value(), KeptAttempt::new(work, keys.read_value()[index].clone()));
        let aids = Aids { hints: homework.shows_hints, optimum: homework.shows_optimum };
        match variants.read_value()[index].clone() {
            Variant::Bay { problem, .. } => {
                let idea = "Sort the bay in as few moves as you can: no container may lie above a lower number.";
                PuzzleCard { problem, title: homework.problems[index].title(), idea, aids, limit: PATIENCE, kept }.view()
            }
            Variant::Routes { cranes, minutes, .. } => view! {
                <p>"Give each crane its bays, in order, so that the last crane finishes early. That time is the makespan. Cranes need 5 seconds from one bay to the next, cannot pass each other, and stay 2 bays apart."</p>
                {routes_work(Exercise::new(cranes, minutes), aids, kept)}
            }
            .into_any(),
        }
    };
    let body = move || {
        let index = at.get();
        untrack(|| if index < count { exercise(index) } else { hand_in(homework, results, code, work) })
    };
    view! {
        <nav class="chapters steps" aria-label="Exercises">
            {(0..=count).map(tab).collect_view()}
            <span class="push" class:urged=move || is_done(at.get())>{button("Next", move || at.get() < count, move || *at.write() += 1)}</span>
        </nav>
        {body}
    }
    .into_any()
}

fn hand_in(
    homework: StoredValue<Homework>,
    results: Memo<Vec<AttemptResult>>,
    code: Memo<String>,
    work: RwSignal<SavedWork>,
) -> AnyView {
    let Homework { question, problems, .. } = homework.get_value();
    let lines = problems
        .iter()
        .zip(results.get())
        .map(|(problem, result)| view! { <li>{problem.title()} ": " <strong>{result.words()}</strong></li> });
    let reply = (!question.is_empty()).then(|| {
        view! {
            <label class="field question">
                {question}
                <textarea rows="3" maxlength=Homework::MOST_REPLY_CHARACTERS prop:value=work.read_untracked().reply.clone()
                    on:input=move |event| work.write().reply = event_target_value(&event)
                ></textarea>
                <span class="hint">"Up to " {Homework::MOST_REPLY_CHARACTERS} " characters."</span>
            </label>
        }
    });
    view! {
        <section class="card stack hand-in" aria-label="Hand in">
            <ol>{lines.collect_view()}</ol>
            {reply}
            <h3>"Your answer code"</h3>
            {copy_field("Answer code", code.into(), false)}
            <p class="hint">"Paste it where your teacher asks for it. This page sends nothing. If you change an answer, copy the code again."</p>
        </section>
    }
    .into_any()
}
