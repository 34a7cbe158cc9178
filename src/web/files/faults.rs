//! The faults in a file, each with its fix.

use leptos::html::Div;
use leptos::prelude::*;

use super::corrections::Corrections;
use super::intake::use_intake;
use crate::files::{Choices, Fault, Fix};
use crate::model::words::counted;
use crate::web::widgets::with_codes_kept;

const MOST_SHOWN: usize = 100;

#[component]
pub fn Faults() -> impl IntoView {
    let intake = use_intake();
    let region = NodeRef::<Div>::new();
    let button = move |text: &'static str, place: &str, change: Box<dyn Fn(&mut Choices)>| {
        let label = if place.is_empty() { text.into() } else { format!("{text}: {place}") };
        let apply = move |_| {
            // The button goes with its fault, and would take the focus with it.
            region.get().map(|region| region.focus());
            intake.choose(&change);
        };
        view! { <button type="button" class="small" aria-label=label on:click=apply>{text}</button> }.into_any()
    };
    let entry = move |Fault { error, fix, .. }: &Fault| {
        let place = error.place().map(ToString::to_string).unwrap_or_default();
        let fix = match fix.clone() {
            Some(Fix::LeaveOut(rows)) => {
                Some(button("Leave out", &place, Box::new(move |choices| choices.leave_out.extend(&rows))))
            }
            _ => None,
        };
        let place = error.place().map(|place| format!("{place}: "));
        view! { <li><p><strong>{place}</strong> {with_codes_kept(&error.explanation())}</p> {fix}</li> }
    };
    // On Enter the field still has the focus. On Tab or a click that is on its way to another field, and must get there.
    let keep_focus = Callback::new(move |()| {
        if document().active_element().is_some_and(|focused| focused.tag_name() == "INPUT") {
            region.get_untracked().map(|region| region.focus());
        }
    });
    let list = move || {
        let reading = intake.reading.read();
        let count = reading.faults.len() + reading.unlisted_faults;
        let fixes = || reading.faults.iter().filter_map(|fault| fault.fix.as_ref());
        let leave_all = (fixes().filter(|fix| matches!(fix, Fix::LeaveOut(_))).count() > 1)
            .then(|| button("Leave out every faulty row", "", Box::new(|choices| choices.leave_out_faulty = true)));
        let fill = fixes().any(|fix| *fix == Fix::FillGaps).then(|| {
            button("Fill the gaps with other ships' containers", "", Box::new(|choices| choices.fill_gaps = true))
        });
        let shown =
            if count > MOST_SHOWN { format!(", of which the first {MOST_SHOWN} are listed") } else { String::new() };
        (count > 0).then(|| view! {
            <div class="notice bad stack tight" role="alert">
                <h3>"The file has " {counted(count, "fault")} {shown}</h3>
                <ul tabindex="0" aria-label="Faults">{reading.faults.iter().take(MOST_SHOWN).map(entry).collect_view()}</ul>
                <div class="row">{leave_all} {fill}</div>
            </div>
        })
    };
    let undo = move || {
        let choices = intake.choices.read();
        let undo = |choices: &mut Choices| {
            (choices.leave_out, choices.leave_out_faulty, choices.fill_gaps) = (Vec::new(), false, false);
            choices.corrections.clear();
        };
        (choices.leave_out_faulty || choices.fill_gaps || choices.leave_out.len() + choices.corrections.len() > 0).then(
            || {
                view! {
                    <div class="notice row">
                        "Your fixes apply to this reading only. The file itself is not changed."
                        {button("Undo the fixes", "", Box::new(undo))}
                    </div>
                }
            },
        )
    };
    view! { <div class="file-faults stack tight" tabindex="-1" node_ref=region>{list} <Corrections before_change=keep_focus /> {undo}</div> }.into_any()
}
