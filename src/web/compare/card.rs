//! One experiment: its state, its charts and its table.

use std::sync::Arc;

use leptos::prelude::*;

use super::lab::{Ending, Lab};
use crate::present::chart::{Scene, Size, Table};
use crate::study::experiments::{Experiment, Findings, RunCount};
use crate::web::widgets::{DataTable, Figure};

#[derive(Clone, PartialEq)]
enum CardState {
    /// It needs layouts, and the block has none.
    Unavailable,
    NotRun,
    Waiting,
    Running,
    Stale,
    Ended(Ending),
}

impl CardState {
    /// Its words and its tone.
    fn badge(&self) -> (&'static str, &'static str) {
        match self {
            Self::Unavailable => ("Needs containers", ""),
            Self::NotRun => ("Not run yet", ""),
            Self::Waiting => ("Waiting", ""),
            Self::Running => ("Running", ""),
            Self::Stale => ("Out of date", "warning"),
            Self::Ended(Ending::Finished) => ("Done", "good"),
            Self::Ended(Ending::Unfinished) => ("Stopped early", "warning"),
            Self::Ended(Ending::Failed(_)) => ("Could not run", "bad"),
        }
    }
}

pub fn card(lab: Lab, experiment: Experiment) -> AnyView {
    let [source, name, purpose] = experiment.heading();
    let stand_in = move || experiment.stand_in(&lab.setup.read());
    let is_unavailable = Memo::new(move |_| stand_in().is_some());
    let is_stale = Memo::new(move |_| !is_unavailable.get() && lab.is_stale(experiment));
    let state = Memo::new(move |_| match lab.queue.read().iter().position(|&queued| queued == experiment) {
        _ if is_unavailable.get() => CardState::Unavailable,
        Some(0) if !lab.awaits_cranes() => CardState::Running,
        Some(_) => CardState::Waiting,
        None if is_stale.get() => CardState::Stale,
        None => Lab::sheet(experiment)
            .read()
            .as_ref()
            .map_or(CardState::NotRun, |sheet| CardState::Ended(sheet.ending.clone())),
    });
    let findings = move |_: Option<&Arc<Findings>>| {
        let found = || Lab::sheet(experiment).read().as_ref().map(|sheet| sheet.findings.clone());
        stand_in().map(Arc::new).or_else(found).unwrap_or_default()
    };
    let findings = Memo::new_with_compare(findings, |old, new| old.map(Arc::as_ptr) != new.map(Arc::as_ptr));
    let is_idle = move || !matches!(state.get(), CardState::Waiting | CardState::Running);
    let aside = move || match state.get() {
        CardState::Running => Some(progress_bar(lab, name)),
        CardState::Stale => Some(
            view! { <p class="notice warning">"These results are for an earlier block or settings. Run it again."</p> }
                .into_any(),
        ),
        CardState::Ended(Ending::Failed(fault)) => {
            Some(view! { <p class="notice bad" role="alert">{fault.to_string()}</p> }.into_any())
        }
        _ => None,
    };
    view! {
        <section class="card stack experiment" aria-label=name>
            <div class="experiment-head">
                <div>
                    <p class="eyebrow">{source}</p>
                    <h3>{name}</h3>
                    <p class="muted">{purpose}</p>
                </div>
                <div class="row">
                    <span class=move || format!("badge {}", state.read().badge().1)>{move || state.read().badge().0}</span>
                    <button type="button" aria-label=format!("Run {source}") hidden=is_unavailable
                        aria-disabled=move || (!is_idle()).to_string() on:click=move |_| lab.run(&[experiment])
                    >"Run"</button>
                </div>
            </div>
            {aside}
            <div class="stack findings" class:stale=is_stale>{results(findings)}</div>
        </section>
    }
    .into_any()
}

fn progress_bar(lab: Lab, name: &'static str) -> AnyView {
    let words = |RunCount { unit, done, total }| format!("{done} of {total} {unit}");
    view! {
        <div class="experiment-progress">
            <progress aria-label=name max=move || lab.progress.get().map_or(1, |it| it.total.max(1))
                value=move || lab.progress.get().map_or(0, |it| it.done)
            />
            <span class="hint">{move || lab.progress.get().map(words)}</span>
        </div>
    }
    .into_any()
}

/// Charts and tables are updated in place as runs end, so that an open dialog or the focus is not lost.
fn results(findings: Memo<Arc<Findings>>) -> AnyView {
    let no_table = || Table::new("", &[""], Vec::new());
    let picture = move |index: usize| {
        let title = Signal::derive(move || findings.read().pictures.get(index).map_or("", |it| it.title()).to_owned());
        let scene = move |width| match findings.read().pictures.get(index) {
            Some(picture) => picture.scene(width),
            None => Scene::new("", Size::new(width, 0.0)),
        };
        let table = move || findings.read().pictures.get(index).map_or_else(no_table, |picture| picture.table());
        view! { <Figure title scene table /> }
    };
    let pictures = Memo::new(move |_| findings.read().pictures.len());
    let has_table = Memo::new(move |_| findings.read().table.is_some());
    let table = move || findings.read().table.clone().unwrap_or_else(no_table);
    let note = |note: &String| view! { <p class="hint">{note.clone()}</p> };
    view! {
        {move || findings.read().verdict.clone().map(|verdict| view! { <p class="verdict">{verdict}</p> })}
        {move || (pictures.get() > 0).then(|| {
            view! { <div class="pictures">{(0..pictures.get()).map(picture).collect_view()}</div> }
        })}
        {move || has_table.get().then(|| view! { <DataTable table /> })}
        {move || findings.read().notes.iter().map(note).collect_view()}
    }
    .into_any()
}
