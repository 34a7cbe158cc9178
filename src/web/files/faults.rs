//! The faults in a file, each with its fix.

use leptos::html::Div;
use leptos::prelude::*;

use super::intake::use_intake;
use crate::files::{Choices, Fault, Fix};
use crate::model::words::counted;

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
    let entry = move |Fault { error, fix }: &Fault| {
        let fix = match *fix {
            Some(Fix::LeaveOut(row)) => {
                Some(button("Leave out", &error.place, Box::new(move |choices| choices.leave_out.push(row))))
            }
            _ => None,
        };
        let place = (!error.place.is_empty()).then(|| format!("{}: ", error.place));
        view! {
            <li><p><strong>{place}</strong> {error.cause.clone()} " " {error.remedy.clone()}</p> {fix}</li>
        }
    };
    let list = move || {
        let reading = intake.reading.read();
        let count = reading.faults.len() + reading.unlisted_faults;
        let fixes = || reading.faults.iter().filter_map(|fault| fault.fix);
        let leave_all = (fixes().filter(|fix| matches!(fix, Fix::LeaveOut(_))).count() > 1)
            .then(|| button("Leave out every faulty row", "", Box::new(|choices| choices.leave_out_faulty = true)));
        let fill = fixes().any(|fix| fix == Fix::FillGaps).then(|| {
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
            (choices.leave_out, choices.leave_out_faulty, choices.fill_gaps) = (Vec::new(), false, false)
        };
        (choices.leave_out_faulty || choices.fill_gaps || !choices.leave_out.is_empty()).then(|| {
            view! {
                <div class="notice row">
                    "Your fixes apply to this reading only. The file itself is not changed."
                    {button("Undo the fixes", "", Box::new(undo))}
                </div>
            }
        })
    };
    view! { <div class="file-faults stack tight" tabindex="-1" node_ref=region>{list} {undo}</div> }.into_any()
}
