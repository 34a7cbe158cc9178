//! The faults in a file, each with its fix.

use leptos::html::Div;
use leptos::prelude::*;

use super::intake::{Intake, use_intake};
use crate::files::{Choices, Correction, Fault, Fix};
use crate::model::words::counted;
use crate::web::widgets::TextField;

const MOST_SHOWN: usize = 100;
/// Of one fault. The next ones come up as these are corrected.
const MOST_CELLS: usize = 6;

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
    let entry = move |Fault { error, fix, cells }: &Fault| {
        let place = error.place().map(ToString::to_string).unwrap_or_default();
        let fix = match fix.clone() {
            Some(Fix::LeaveOut(rows)) => {
                Some(button("Leave out", &place, Box::new(move |choices| choices.leave_out.extend(&rows))))
            }
            _ => None,
        };
        let place = error.place().map(|place| format!("{place}: "));
        let fields = cells.iter().take(MOST_CELLS).map(|cell| cell_field(intake, region, cell.clone())).collect_view();
        view! {
            <li>
                <div>
                    <p><strong>{place}</strong> {error.cause().to_string()} " " {error.remedy()}</p>
                    <div class="row fault-cells">{fields}</div>
                </div>
                {fix}
            </li>
        }
    };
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
    view! { <div class="file-faults stack tight" tabindex="-1" node_ref=region>{list} {undo}</div> }.into_any()
}

fn cell_field(intake: Intake, region: NodeRef<Div>, cell: Correction) -> AnyView {
    let table = if cell.in_load_list { intake.list_table } else { intake.table }.read_untracked();
    let named = table.iter().flat_map(|table| &table.columns).find(|column| column.index == cell.column);
    let column = named.map(|column| column.name.clone()).filter(|name| !name.is_empty());
    let label = format!("Row {}, {}", cell.row, column.unwrap_or_else(|| format!("column {}", cell.column + 1)));
    let value = cell.text.clone();
    let correct = move |text: &str| {
        region.get_untracked().map(|region| region.focus());
        intake.choose(|choices| {
            let place = |cell: &Correction| (cell.in_load_list, cell.row, cell.column);
            choices.corrections.retain(|other| place(other) != place(&cell));
            choices.corrections.push(Correction { text: text.into(), ..cell });
        });
        Ok(())
    };
    view! { <TextField label value on_change=correct /> }.into_any()
}
