//! The remedies, each one click from being the plan. Working them out changes nothing in the job.

use leptos::prelude::*;

use crate::model::words::with_units_kept;
use crate::present::ship::{LadderRow, RungFigures};
use crate::solve::planner::{LadderInputs, Remedies, RemedyRung, SolveError};
use crate::web::advice::LoadingStudy;
use crate::web::pause::pause;
use crate::web::state::{Screen, Store, use_store};
use crate::web::workers::SideSolver;

#[derive(Clone, Copy)]
pub struct LadderStudy {
    /// `None` off the Ship screen, once work has begun, and if there is nothing to load.
    inputs: Memo<Option<LadderInputs>>,
    /// Those that are ready, with the inputs that they are for.
    found: RwSignal<Option<(LadderInputs, Vec<RemedyRung>)>>,
    /// The job's own plan as a rung, while it is finished and up to date.
    own: Memo<Option<RemedyRung>>,
    fault: RwSignal<Option<SolveError>>,
    pub rows: Memo<Vec<LadderRow>>,
}

impl LadderStudy {
    pub(super) fn start(store: Store, loading: LoadingStudy) -> Self {
        let within_kg = Memo::new(move |_| store.swapping.get().within_kg);
        let inputs = Memo::new(move |_| {
            let yard = (store.screen.get() == Screen::Ship && !store.is_under_way.get()).then(|| store.yard.get())?;
            let has_targets = yard.blocks.iter().any(|block| block.target_count() > 0);
            has_targets.then(|| {
                LadderInputs::new(
                    &yard,
                    store.settings.get(),
                    store.terminal.get(),
                    within_kg.get(),
                    store.fleet.read().shared(),
                )
            })
        });
        let own = Memo::new_with_compare(
            move |_| Some(RemedyRung::new(store.finished_ship_plan.get()?, &loading.current.get()?.loadings.with)),
            |_, _| true,
        );
        let found = RwSignal::new(None::<(LadderInputs, Vec<RemedyRung>)>);
        let rows = Memo::new(move |_| {
            let Some(inputs) = &*inputs.read() else { return Vec::new() };
            let found = found.read();
            let ready = found.as_ref().filter(|(made_for, _)| made_for == inputs).map(|(_, rungs)| &rungs[..]);
            LadderRow::all(&inputs.remedies(), ready.unwrap_or_default())
        });
        let ladder = Self { inputs, found, own, fault: RwSignal::default(), rows };
        store.on_new_job(move || found.set(None));
        store.whenever(move || inputs.get(), move |inputs| ladder.climb(store, inputs));
        Effect::watch(move || own.track(), move |_, _, _| ladder.adopt_own_plan(), false);
        ladder
    }

    async fn climb(self, store: Store, inputs: LadderInputs) {
        self.fault.set(None);
        self.found.set(Some((inputs.clone(), Vec::new())));
        pause(std::time::Duration::ZERO).await;
        let mut add = |rung| {
            self.found.update(|found| found.iter_mut().for_each(|(_, rungs)| rungs.push(RemedyRung::clone(&rung))));
            self.adopt_own_plan();
        };
        self.fault.set(inputs.climb(&SideSolver, &store.cache(), &mut add).await.err());
    }

    /// The job's plan has had more time than its rung's, and the headline and the rung must not disagree.
    fn adopt_own_plan(self) {
        let Some((own, inputs)) = self.own.get_untracked().zip(self.inputs.get_untracked()) else { return };
        self.found.update(|found| {
            let rungs = found.iter_mut().filter(|(made_for, _)| *made_for == inputs).flat_map(|(_, rungs)| rungs);
            rungs.filter(|rung| rung.is_like(&own)).for_each(|rung| *rung = own.clone());
        });
    }

    /// Whether it leaves the workers to longer studies.
    pub fn has_ended(self) -> bool {
        self.fault.read().is_some() || self.rows.read().iter().all(|row| row.figures.is_some())
    }

    fn with_rung<T>(self, remedies: Remedies, read: impl FnOnce(&RemedyRung) -> T) -> Option<T> {
        self.found.read().as_ref()?.1.iter().find(|rung| rung.remedies == remedies).map(read)
    }
}

#[component]
pub fn Ladder(ladder: LadderStudy) -> impl IntoView {
    let store = use_store();
    let remedies = Memo::new(move |_| ladder.rows.read().iter().map(|row| row.remedies).collect::<Vec<_>>());
    let no_swaps = Memo::new(move |_| store.yard.read().allows_swaps().err());
    let head = LadderRow::HEAD.map(|name| view! { <th scope="col">{name}</th> });
    view! {
        <section class="card stack tight remedies" aria-labelledby="ladder-title" hidden=move || remedies.read().is_empty()>
            <div class="row">
                <h2 id="ladder-title">{LadderRow::TITLE}</h2>
                <span class="hint">"From short searches. Nothing is swapped or sent away until you choose it."</span>
            </div>
            <table aria-labelledby="ladder-title" aria-busy=move || (!ladder.has_ended()).to_string()>
                <thead><tr>{head}<td /></tr></thead>
                <tbody>{move || remedies.get().into_iter().map(|remedies| row(store, ladder, remedies)).collect_view()}</tbody>
            </table>
            {move || no_swaps.get().map(|reason| view! { <p class="hint">{reason.to_string()}</p> })}
            {move || ladder.fault.get().map(|fault| view! { <p class="notice bad">"The remedies could not be worked out. " {fault.to_string()}</p> })}
        </section>
    }
    .into_any()
}

fn row(store: Store, ladder: LadderStudy, remedies: Remedies) -> AnyView {
    let row = Memo::new(move |_| ladder.rows.read().iter().find(|row| row.remedies == remedies).cloned());
    let figure = move |words: fn(&RungFigures) -> String| {
        move || row.read().as_ref().and_then(|row| row.figures.as_ref()).map(|figures| with_units_kept(&words(figures)))
    };
    let or_dots = move |words| move || figure(words)().unwrap_or_else(|| "…".into());
    let name = move || row.read().as_ref().map(|row| row.name).unwrap_or_default();
    let is_ready = move || row.read().as_ref().is_some_and(|row| row.figures.is_some());
    let is_own = Memo::new(move |_| {
        let own = ladder.own.read();
        own.as_ref().and_then(|own| ladder.with_rung(remedies, |rung| rung.is_like(own))).unwrap_or(false)
    });
    let choose = move |_| {
        if let Some(plan) = ladder.with_rung(remedies, |rung| rung.plan.clone()).filter(|_| !is_own.get()) {
            store.choose_remedies(plan);
        }
    };
    view! {
        <tr aria-current=move || is_own.get().then_some("true")>
            <th scope="row">{name} " " <small>{figure(|rung| rung.takes.clone())}</small></th>
            <td>{or_dots(|rung| rung.moves.to_string())}</td>
            <td>{or_dots(|rung| rung.rehandles.to_string())}</td>
            <td>{or_dots(|rung| rung.end.map_or("–".into(), |end| end.to_string()))} " " <small>{figure(|rung| rung.gain.clone())}</small></td>
            <td>
                <button type="button" class="small" class:primary=is_own disabled=move || !is_ready() on:click=choose
                    aria-pressed=move || is_own.get().to_string()
                    aria-label=move || format!("{}: {}", if is_own.get() { "Chosen" } else { "Choose" }, name())
                >{move || if is_own.get() { "Chosen" } else { "Choose" }}</button>
            </td>
        </tr>
    }
    .into_any()
}
