//! The teacher gives the codes, and gets the table of marks.

use std::sync::Arc;

use futures::FutureExt;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::replay::replay;
use crate::files::links::{Storage, find_codes, fingerprint};
use crate::model::words::counted;
use crate::present::refusals::StudyError;
use crate::study::homework::{Homework, MarkSheet, mark};
use crate::web::files::{DroppedFile, lines_of};
use crate::web::learn::Answer;
use crate::web::storage::Local;
use crate::web::widgets::{DataTable, Dialog};
use crate::web::workers::Solvers;

const MOST_CODES: usize = 1_000;
/// More would hold up the page in the box for pasting.
const MOST_CHARACTERS: usize = 2_000_000;

pub fn view(homework: Homework) -> AnyView {
    let (set_as, title) = (fingerprint(&homework), format!("Marks for \"{}\"", homework.title));
    let key = StoredValue::new(format!("premarshal.homework.codes.{set_as:x}"));
    let pasted = RwSignal::new(Local::new().read(&key.read_value()).unwrap_or_default());
    // If the browser refuses, the teacher still has the codes where they came from.
    Effect::watch(move || pasted.get(), move |text, _, _| _ = Local::new().write(&key.read_value(), text), false);
    let (handed, marked) = (Memo::new(move |_| find_codes(&pasted.read())), RwSignal::new(0));
    let homework = StoredValue::new(homework);
    let sheet = Answer::to(move || {
        let (homework, handed) = (homework.get_value(), Some(handed.get()).filter(|handed| !handed.is_empty())?);
        let marking = async move {
            if handed.len() > MOST_CODES {
                return Err(StudyError::TooManyCodes);
            }
            mark(&Solvers, &homework, set_as, handed, &mut |count| _ = marked.try_set(count)).await.map(Arc::new)
        };
        Some(marking.boxed_local())
    });
    let status = move || match (handed.read().len(), sheet.value.get()) {
        (0, _) if pasted.read().trim().is_empty() => String::new(),
        (0, _) => "No code was found in this text. A code starts with PM1-.".into(),
        (all, None) => format!("Marking: {} of {all}…", marked.get().min(all)),
        (all, Some(sheet)) => {
            let flagged = sheet.rows.iter().filter(|row| !row.flags.is_empty()).count();
            format!("{}, {flagged} flagged. A line with no code is not listed.", counted(all, "code"))
        }
    };
    view! {
        <div class="chapter-head"><h2>{title}</h2></div>
        <div class="columns">
            <section class="card stack tight" aria-label="The codes">
                <label class="field">
                    "Paste the students' codes, with any text around them"
                    <textarea rows="5" spellcheck="false" wrap="off" maxlength=MOST_CHARACTERS prop:value=pasted
                        on:input=move |event| pasted.set(event_target_value(&event))
                    ></textarea>
                </label>
                {file_input(pasted)}
                <p role="status">{status}</p>
                {sheet.trouble.view()}
            </section>
            {limits_of_marking()}
        </div>
        {move || sheet.value.get().map(|sheet| untrack(|| table(homework, sheet)))}
    }
    .into_any()
}

/// A file's rows are added to what is pasted, so that late answers can follow.
fn file_input(pasted: RwSignal<String>) -> AnyView {
    let (DroppedFile(dropped), fault) = (expect_context(), RwSignal::new(None::<String>));
    let read = move |file: web_sys::File| {
        spawn_local(async move {
            let lines = lines_of(file).await.map_err(|refusal| refusal.to_string());
            let lines = lines.and_then(|lines| {
                if lines.len() > MOST_CHARACTERS {
                    Err("The file has over 2 MB of text. Mark one class at a time.".into())
                } else {
                    Ok(lines)
                }
            });
            fault.try_set(lines.as_ref().err().cloned());
            pasted.try_update(|text| {
                let known = text.clone();
                let fresh =
                    lines.iter().flat_map(|lines| lines.lines()).filter(|line| !known.lines().any(|old| old == *line));
                *text = known.lines().chain(fresh).collect::<Vec<_>>().join("\n");
            });
        });
    };
    Effect::watch(move || dropped.get(), move |file, _, _| file.clone().into_iter().for_each(read), false);
    let picked = move |event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        input.files().and_then(|files| files.get(0)).into_iter().for_each(read);
        input.set_value("");
    };
    view! {
        <div class="row review-list">
            <label class="button">"Open the course site's file" <input type="file" class="visually-hidden" on:change=picked /></label>
            <span class="hint">"CSV or Excel. You can also drop it here."</span>
        </div>
        {move || fault.get().map(|fault| view! { <p class="notice bad" role="alert">{fault}</p> })}
    }
    .into_any()
}

fn table(homework: StoredValue<Homework>, sheet: Arc<MarkSheet>) -> AnyView {
    let (table, chosen) = (sheet.table(), RwSignal::new(None::<usize>));
    let optima = sheet.rows.iter().find(|row| !row.variants.is_empty()).map(|row| {
        let each: Vec<String> = row.variants.iter().map(|variant| variant.optimum()).collect();
        format!("The optima are: {}. ", each.join("; "))
    });
    let sheet = StoredValue::new(sheet);
    let row = move || chosen.get().map(|row| sheet.read_value().rows[row].clone());
    let title = Signal::derive(move || {
        row().and_then(|row| row.handed.submission.ok()).map_or("This code".into(), |own| own.student)
    });
    view! {
        <section class="card stack tight marks" aria-label="Marks">
            <DataTable table=move || table.clone() page_rows=100 hide_title=true on_pick=Callback::new(move |row| chosen.set(Some(row))) />
            <p class="hint">
                {optima} "A score is the optimum as a share of the student's moves or makespan, so 100 is optimal. Hints take nothing off. "
                "Press a row's number to play its answers."
            </p>
            <Dialog title open=Signal::derive(move || chosen.get().is_some()) on_close=Callback::new(move |()| chosen.set(None))>
                {row().map(|row| replay(&homework.read_value(), row))}
            </Dialog>
        </section>
    }
    .into_any()
}

pub fn limits_of_marking() -> AnyView {
    view! {
        <section class="card stack tight">
            <h3>"What this cannot prevent"</h3>
            <ul class="muted">
                <li>"A student can ask a friend, or type the bay into this page's own solver."</li>
                <li>"Names are not checked. Compare the name in the code with who handed it in."</li>
                <li>"Hints taken in another browser are not counted, and a programmer can make a code by hand. Its moves must still be legal."</li>
                <li>"A flag is a reason to ask, not a proof. Students may share a computer."</li>
            </ul>
        </section>
    }
    .into_any()
}
