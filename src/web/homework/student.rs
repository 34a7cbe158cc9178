//! A student gives a name, mends it, or leaves. In between come the exercises.

use futures::FutureExt;
use leptos::prelude::*;

use super::desk::Desk;
use super::exercises::exercises;
use super::seat::Seat;
use crate::files::links::SavedWork;
use crate::study::homework::{Attempt, Homework, ask_variants, plain_name};
use crate::web::learn::Answer;
use crate::web::widgets::{Checkbox, Dialog, confirming_button};
use crate::web::workers::Solvers;

pub fn view(desk: Desk, homework: Homework) -> AnyView {
    let (seat, title, homework) = (Seat::new(&homework), homework.title.clone(), StoredValue::new(homework));
    let student = Memo::new(move |_| plain_name(&seat.work.value.read().student));
    let variants = Answer::to(move || {
        let (homework, student) = (homework.get_value(), Some(student.get()).filter(|name| !name.is_empty())?);
        Some(async move { Ok((ask_variants(&Solvers, &homework, &student, &[]).await?, student)) }.boxed_local())
    });
    let body = move || match variants.value.get().filter(|(_, whose)| *whose == student.get()) {
        _ if student.read().is_empty() => untrack(|| name_form(desk, homework, seat)),
        Some((variants, _)) => untrack(|| exercises(homework, variants, seat)),
        None => view! { <p class="card waiting">"Your exercises are being made…"</p> }.into_any(),
    };
    let is_mending = RwSignal::new(false);
    view! {
        <div class="chapter-head">
            <h2>{title}</h2>
            <Show when=move || !student.read().is_empty()>
                <p class="whose-work">
                    <span>"For " <strong>{move || seat.work.value.read().student.clone()}</strong> ". Your work is kept in this browser."</span>
                    <button type="button" class="link" on:click=move |_| is_mending.set(true)>"Correct my name"</button>
                    <button type="button" class="link" on:click=move |_| seat.leave()>"Another student"</button>
                    {confirming_button("Clear my work and leave", "Clear it all? Copy your code first", "link", move || seat.clear_and_leave())}
                </p>
            </Show>
        </div>
        {variants.trouble.view()}
        {body}
        <Dialog title="Correct my name" open=Signal::derive(move || is_mending.get() && !student.read().is_empty())
            on_close=Callback::new(move |()| is_mending.set(false))
        >{mending_form(homework, seat, is_mending)}</Dialog>
    }
    .into_any()
}

fn name_field(typed: RwSignal<String>) -> AnyView {
    view! {
        <label class="field">
            "Your name or student number"
            <input type="text" required autocomplete="off" pattern=r".*\S.*" maxlength=Homework::MOST_NAME_CHARACTERS
                prop:value=typed.get_untracked() on:input=move |event| typed.set(event_target_value(&event).trim().into())
            />
        </label>
    }
    .into_any()
}

fn name_form(desk: Desk, homework: StoredValue<Homework>, seat: Seat) -> AnyView {
    let (typed, takes_unnamed) = (RwSignal::new(String::new()), RwSignal::new(false));
    let start = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        seat.start(&typed.get_untracked(), takes_unnamed.get_untracked());
    };
    let unnamed = seat.work.value.read().is_begun().then(|| {
        view! {
            <Checkbox label="The answers that were left here with no name are mine" checked=move || takes_unnamed.get()
                on_change=move |takes| takes_unnamed.set(takes)
            />
        }
    });
    let teachers_way = (!desk.is_own(&homework.read_value())).then(|| {
        let mark = move |_| desk.mark(&homework.read_value());
        view! { <button type="button" class="link push hint" on:click=mark>"I am the teacher"</button> }
    });
    view! {
        <form class="card stack name-form" on:submit=start>
            {name_field(typed)}
            <p class="hint">"Write it as your teacher knows it. It goes into your answer code, and it decides which exercises you get. To go on with work that you began here, write it as you did then."</p>
            {unnamed}
            <div class="row"><button type="submit" class="primary">"Start"</button> {teachers_way}</div>
        </form>
    }
    .into_any()
}

fn mending_form(homework: StoredValue<Homework>, seat: Seat, is_mending: RwSignal<bool>) -> AnyView {
    let typed = RwSignal::new(seat.work.value.read().student.clone());
    let is_taken = Memo::new(move |_| seat.is_taken(&typed.read()));
    let warning = move || match left_behind(&homework.read_value(), &seat.work.value.read(), &typed.read()).as_slice() {
        _ if is_taken.get() => {
            Some("That name has its own work in this browser. To go on with it, press \"Another student\".".into())
        }
        [] => None,
        numbers => Some(format!(
            "Your name decides your exercises. With this spelling you must start again on exercise {}. Your work there comes back if you change the name back.",
            numbers.join(", ")
        )),
    };
    let mend = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        is_mending.set(false);
        seat.mend_name(&typed.get_untracked());
    };
    view! {
        <form class="stack" on:submit=mend>
            {name_field(typed)}
            <div role="status">{move || warning().map(|words: String| view! { <p class="notice warning">{words}</p> })}</div>
            <p class="hint">"This is for mending your own name. If the new name is quite different, your teacher sees the first one too."</p>
            <div><button type="submit" class="primary" disabled=is_taken>"Correct it"</button></div>
        </form>
    }
    .into_any()
}

/// The numbers of the exercises that have work, and are others under the new name.
fn left_behind(homework: &Homework, work: &SavedWork, new_name: &str) -> Vec<String> {
    let is_left = |&index: &usize| {
        let [key, new_key] = [&work.student, new_name].map(|name| SavedWork::key_of(homework, index, name));
        key != new_key && work.best(&key) != Attempt::default()
    };
    (0..homework.exercises.len()).filter(is_left).map(|index| (index + 1).to_string()).collect()
}
