//! One student's exercises, and the code that hands them in.

use leptos::prelude::*;

use super::desk::random_number;
use super::seat::Seat;
use crate::files::links::{SavedWork, Storage, answer_code, edition, fingerprint};
use crate::model::words::counted;
use crate::study::homework::{ExerciseMark, Homework, Submission, Variant};
use crate::study::lessons::{Exercise, PATIENCE};
use crate::web::learn::{Aids, Hints, KeptAttempt, PuzzleCard, routes_work};
use crate::web::storage::Local;
use crate::web::widgets::{button, copy_field};

/// The same for all homework done in this browser.
fn browser_mark() -> u32 {
    const KEY: &str = "premarshal.homework.browser";
    Local::new().read(KEY).and_then(|mark| mark.parse().ok()).unwrap_or_else(|| {
        let mark = random_number() >> 4;
        Local::new().write(KEY, &mark.to_string());
        mark
    })
}

pub fn exercises(homework: StoredValue<Homework>, variants: Vec<Variant>, seat: Seat) -> AnyView {
    let (count, work, variants) = (variants.len(), seat.work, StoredValue::new(variants));
    let at = RwSignal::new(seat.open_exercise().min(count));
    Effect::watch(move || at.get(), move |&index, _, _| seat.set_open_exercise(index), false);
    let key = move |index| SavedWork::key_of(&homework.read_value(), index, &work.value.read_untracked().student);
    let attempts = Memo::new(move |_| Vec::from_iter((0..count).map(|index| work.value.read().best(&key(index)))));
    let marks = Memo::new(move |_| homework.read_value().marks(&variants.read_value(), &attempts.read()));
    let (set_as, version, browser) =
        (fingerprint(&homework.read_value()), edition(&homework.read_value()), browser_mark());
    let code = Memo::new(move |_| {
        let work = work.value.read();
        answer_code(&Submission {
            homework: set_as,
            edition: Some(version),
            student: work.student.clone(),
            first_name: work.first_name.clone(),
            browser,
            reply: work.reply.trim().into(),
            attempts: attempts.get(),
        })
    });
    let is_done = move |index: usize| marks.read().get(index).is_some_and(|mark| mark.result.is_done());
    let tab = move |index: usize| {
        view! {
            <button type="button" aria-current=move || (at.get() == index).then_some("step") on:click=move |_| at.set(index)>
                {if index < count { format!("Exercise {}", index + 1) } else { "Hand in".into() }}
                {(index < count).then(|| view! { <span class="tick" class:is-done=move || is_done(index)>" ✓"</span> })}
            </button>
        }
    };
    let exercise = move |index: usize| {
        let kept = KeptAttempt::new(work, key(index));
        let so_far = move || standing(&homework.read_value(), index, &marks.read()[index]);
        view! {
            {card(&homework.read_value(), index, variants.read_value()[index].clone(), kept)}
            <p class="muted">"You hand in your best finished answer, whatever you try after it. So far: " <strong>{so_far}</strong></p>
        }
        .into_any()
    };
    let body = move || match at.get() {
        index if index < count => {
            work.elsewhere.track();
            untrack(|| exercise(index))
        }
        _ => untrack(|| hand_in(homework, marks, code, seat)),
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

fn card(homework: &Homework, index: usize, variant: Variant, kept: KeptAttempt) -> AnyView {
    let hints = if homework.shows_hints { Hints::Reported { percent: homework.hint_percent } } else { Hints::Off };
    let aids = Aids { hints, optimum: homework.shows_optimum };
    match variant {
        Variant::Bay { problem, .. } => {
            let idea = "Sort the bay in as few moves as you can: no container may lie above a lower number.";
            PuzzleCard { problem, title: homework.exercises[index].problem.title(), idea, aids, limit: PATIENCE, kept }.view()
        }
        Variant::Routes { cranes, minutes, given, .. } => view! {
            <p>
                "Give each crane its bays, in order, so that the last crane finishes early. That time is the makespan. Cranes need 5 seconds from one bay to the next, cannot pass each other, and stay 2 bays apart. "
                "The routes that you start from take " {given.to_the_second()} ". Only the time that you save earns points."
            </p>
            {routes_work(Exercise::new(cranes, minutes), aids, kept)}
        }
        .into_any(),
    }
}

/// The points that were earned would give a hidden optimum away.
fn standing(homework: &Homework, index: usize, mark: &ExerciseMark) -> String {
    let out_of = counted(homework.exercises[index].points as usize, "point");
    let hints = if mark.hints > 0 { format!(", with {}", counted(mark.hints, "hint")) } else { String::new() };
    let points =
        if homework.shows_optimum { format!("{} of {out_of}", mark.points) } else { format!("up to {out_of}") };
    format!("{}{hints} ({points})", mark.result.words())
}

fn hand_in(homework: StoredValue<Homework>, marks: Memo<Vec<ExerciseMark>>, code: Memo<String>, seat: Seat) -> AnyView {
    let lines = move || {
        let homework = homework.read_value();
        let line = |(index, mark): (usize, &ExerciseMark)| {
            view! { <li>{homework.exercises[index].problem.title()} ": " <strong>{standing(&homework, index, mark)}</strong></li> }
        };
        marks.read().iter().enumerate().map(line).collect_view()
    };
    let question = Some(homework.read_value().question.clone()).filter(|question| !question.is_empty());
    let written = Memo::new(move |_| seat.work.value.read().reply.clone());
    let reply = question.map(|question| {
        view! {
            <label class="field question">
                {question}
                <textarea rows="3" maxlength=Homework::MOST_REPLY_CHARACTERS prop:value=written
                    on:input=move |event| _ = seat.work.change(|work| work.reply = event_target_value(&event))
                ></textarea>
                <span class="hint">"Up to " {Homework::MOST_REPLY_CHARACTERS} " characters."</span>
            </label>
        }
    });
    view! {
        <section class="card stack hand-in" aria-label="Hand in">
            <ol>{lines}</ol>
            {reply}
            <h3>"Your answer code"</h3>
            {copy_field("Answer code", code.into(), false)}
            <p class="hint">
                "Paste it where your teacher asks for it. It holds your name, your answers and the number of hints. This page sends nothing. "
                "If you change an answer, copy the code again. On a shared computer, clear your work once you have handed it in."
            </p>
        </section>
    }
    .into_any()
}
