//! The marks of one homework: a row for each student, and the file for the grade book.

use std::rc::Rc;
use std::sync::Arc;

use futures::FutureExt;
use leptos::prelude::*;

use super::answers::{answers_card, read_pasted};
use super::class_list::{assigning, class_card};
use super::desk::Desk;
use super::limits::limits_of_marking;
use super::replay::replay;
use crate::files::links::{GivenAnswers, edition, fingerprint};
use crate::model::words::counted;
use crate::study::homework::{CountedAttempt, Homework, MarkSheet, Marker, Person};
use crate::web::learn::Answer;
use crate::web::state::use_store;
use crate::web::storage::{KeptValue, Local};
use crate::web::widgets::{DataTable, Dialog, Select, button, save_table};
use crate::web::workers::Solvers;

type LatestSheet = Memo<Option<Arc<MarkSheet>>>;

pub fn view(desk: Desk, homework: Homework) -> AnyView {
    let (store, title) = (use_store(), format!("Marks for \"{}\"", homework.title));
    let on_refusal = move || {
        store
            .warn("This browser's storage is full or blocked, so a reload will lose these answers. Download the marks.")
    };
    GivenAnswers::migrate(&mut Local::new(), &homework);
    let given = KeptValue::<GivenAnswers>::new(GivenAnswers::key(&homework), on_refusal);
    let marker = Rc::new(Marker::new(homework.clone(), fingerprint(&homework), edition(&homework)));
    let (homework, pasted, done) = (StoredValue::new(homework), read_pasted(given), RwSignal::new(0));
    let handed = Memo::new(move |_| Some(given.value.read().handed(&pasted.get()?.unwrap_or_default())));
    let marked = Answer::to(move || {
        let (marker, handed) = (marker.clone(), handed.get()?);
        Some(async move { marker.mark(&Solvers, handed, &mut |count| _ = done.try_set(count)).await }.boxed_local())
    });
    let class = Memo::new(move |_| given.value.read().class.clone());
    let sheet: LatestSheet = Memo::new(move |_| {
        Some(Arc::new(MarkSheet::new(&homework.read_value(), &class.read(), marked.value.read().as_ref()?)))
    });
    let has_rows = Memo::new(move |_| sheet.read().as_ref().is_some_and(|sheet| !sheet.rows.is_empty()));
    Effect::new(move || {
        if has_rows.get() {
            desk.issue(&homework.read_value());
        }
    });
    let status = move || match (handed.read().as_ref().map(Vec::len), sheet.get()) {
        (None, _) => "Reading…".into(),
        (Some(0), _) => String::new(),
        (Some(all), None) => format!("Marking: {} of {all}…", done.get().min(all)),
        (_, Some(sheet)) => {
            let flagged = sheet.flags.iter().filter(|flags| !flags.is_empty()).count();
            format!("{}, {flagged} flagged.", counted(sheet.rows.len(), "student"))
        }
    };
    let progress = view! { <p role="status">{status}</p> {marked.trouble.view()} }.into_any();
    let tells_optimum = homework.read_value().shows_optimum || desk.is_own(&homework.read_value());
    view! {
        <div class="chapter-head row"><h2>{title}</h2> {move || chooser(desk, homework.get_value())}</div>
        {move || other_points(desk, &homework.read_value())}
        <div class="columns">{answers_card(given, pasted, progress)} {class_card(given)}</div>
        <Show when=move || has_rows.get()>{marks_card(homework, given, sheet, tells_optimum)}</Show>
        {limits_of_marking()}
    }
    .into_any()
}

/// The open homework and the teacher's others.
fn chooser(desk: Desk, open: Homework) -> Option<AnyView> {
    let listed = desk.listed.get().into_iter().filter(|listed| !listed.homework.exercises.is_empty());
    let mut options: Vec<_> = listed.map(|listed| (listed.homework.clone(), listed.label())).collect();
    if options.iter().all(|(listed, _)| *listed != open) {
        options.insert(0, (open.clone(), format!("{} (from its link)", open.title)));
    }
    (options.len() > 1).then(|| {
        let choose = move |homework: Homework| desk.mark(&homework);
        view! { <div class="push"><Select label="Homework to mark" inline=true options value=move || open.clone() on_change=choose /></div> }.into_any()
    })
}

/// A link has the points as they were when it was made.
fn other_points(desk: Desk, open: &Homework) -> Option<AnyView> {
    let differs = |own: &Homework| {
        edition(own) == edition(open) && (own.exercises != open.exercises || own.hint_percent != open.hint_percent)
    };
    let own = desk.listed.get().into_iter().map(|listed| listed.homework).find(differs)?;
    let words = "Your list has this homework with other points, or another cost of a hint.";
    Some(view! { <p class="notice warning row">{words} {button("Mark with those", || true, move || desk.mark(&own))}</p> }.into_any())
}

fn marks_card(
    homework: StoredValue<Homework>,
    given: KeptValue<GivenAnswers>,
    latest: LatestSheet,
    tells_optimum: bool,
) -> AnyView {
    // It stands while the card is on its way out.
    let empty = move || Arc::new(MarkSheet::new(&homework.read_value(), &Default::default(), &[]));
    let sheet = Memo::new(move |_| latest.get().unwrap_or_else(empty));
    let chosen = RwSignal::new(None::<usize>);
    Effect::watch(move || sheet.track(), move |(), _, _| chosen.set(None), false);
    let row = move || sheet.read().rows.get(chosen.get()?).cloned();
    let title = Signal::derive(move || {
        row().map(|row| row.student.label()).filter(|label| !label.is_empty()).unwrap_or("This code".into())
    });
    let rules = [(CountedAttempt::Latest, "The latest"), (CountedAttempt::Best, "The best")]
        .map(|(rule, name)| (rule, name.to_owned()));
    let missing = move || {
        let names: Vec<String> = sheet.read().missing.iter().map(Person::label).collect();
        (!names.is_empty()).then(|| view! { <p class="notice warning"><strong>{names.len()} " missing: "</strong> {names.join("; ")} "."</p> })
    };
    let optima = move || {
        let marks =
            sheet.read().rows.iter().find_map(|row| row.answer().marks.clone().ok()).filter(|_| tells_optimum)?;
        Some(format!(
            "The optima are: {}. ",
            Vec::from_iter(marks.iter().map(|mark| mark.variant.optimum())).join("; ")
        ))
    };
    let hint_cost = match homework.read_value().hint_percent {
        0 => "Hints take nothing off. ".into(),
        percent => format!("Each hint takes off {percent}% of its exercise's points. "),
    };
    let details = move || {
        let row = row()?;
        Some(view! { {assigning(given, &row)} {replay(homework.get_value(), row, tells_optimum)} })
    };
    view! {
        <section class="card stack tight marks" aria-label="Marks">
            <div class="row">
                <Select label="Attempt that counts" inline=true options=rules.to_vec() value=move || given.value.read().class.counts
                    on_change=move |counts| _ = given.change(|given| given.class.counts = counts)
                />
                <span class="urged push">{button("Download for the grade book", || true, move || save_table(&sheet.read().grade_book()))}</span>
            </div>
            {missing}
            <DataTable table=move || sheet.read().table() page_rows=100 hide_title=true on_pick=Callback::new(move |row| chosen.set(Some(row))) />
            <p class="hint">
                {optima} "A bay earns the fewest moves as a share of the student's. Routes earn the share of the way from the given makespan to the optimum. "
                {hint_cost} "Press a row's number to see each attempt and to play its answers."
            </p>
            <Dialog title open=Signal::derive(move || chosen.get().is_some()) on_close=Callback::new(move |()| chosen.set(None))>
                {details()}
            </Dialog>
        </section>
    }
    .into_any()
}
