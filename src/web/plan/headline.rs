//! The headline figures, and the line beneath them that says how far they can be trusted.

use leptos::prelude::*;

use crate::model::words::with_units_kept;
use crate::model::yard::Time;
use crate::present::chart::{Ink, Paint, Rect, Scene, Size};
use crate::present::playback::{Headline, Tone};
use crate::present::ship::ShipVerdict;
use crate::solve::planner::Confirmation;
use crate::web::advice::{lane_remedy, use_loading};
use crate::web::progress::ProgressFigures;
use crate::web::state::{Screen, SolveState, Store, use_store};
use crate::web::widgets::{Chart, Kept, with_codes_kept};

type HeadlineFigure = fn(&Headline) -> Option<String>;

const DONE_IN: &str = "Done in";
const REHANDLES: &str = "Rehandles at loading";
const FIGURES: [(&str, HeadlineFigure); 4] = [
    (DONE_IN, |plan| (plan.finish > Time::ZERO || plan.tone != Tone::Warning).then(|| plan.finish.exactly())),
    ("Cranes", |plan| Some(plan.cranes.to_string())),
    ("Moves", |plan| plan.moves.map(|moves| moves.to_string())),
    (REHANDLES, |plan| plan.rehandles.map(|(before, after)| format!("{before} → {after}"))),
];

#[component]
pub fn HeadlineCard(headline: Memo<Option<Headline>>) -> impl IntoView {
    let store = use_store();
    let figure = move |(name, value): (&'static str, HeadlineFigure)| {
        let text = move || headline.read().as_ref().and_then(value).unwrap_or_else(|| "–".into());
        let condition = move || {
            let condition = headline.read().as_ref()?.condition.filter(|_| name == REHANDLES)?;
            Some(view! { <dd class="condition">{condition}</dd> })
        };
        let is_unfinished = move || headline.read().as_ref().is_some_and(|headline| !headline.is_whole);
        let name = move || if name == DONE_IN && is_unfinished() { "Work stops after" } else { name };
        view! { <div><dt>{name}</dt><dd>{text}</dd>{condition}</div> }
    };
    let verdict = Memo::new(move |_| match &*headline.read() {
        _ if store.solving.get() => ("Searching…".to_owned(), Tone::Plain),
        _ if store.stale.get() => ("Out of date".to_owned(), Tone::Warning),
        Some(headline) => (headline.verdict.clone(), headline.tone),
        None => ("No plan".to_owned(), Tone::Warning),
    });
    let tone = move || match verdict.read().1 {
        Tone::Good => "verdict good",
        Tone::Plain => "verdict",
        Tone::Warning => "verdict warning",
    };
    let failure = Memo::new(move |_| match &*store.solve_state.read() {
        SolveState::Failed(fault) => Some(fault.to_string()),
        _ => None,
    });
    let is_in_yard = Memo::new(move |_| store.has_several_blocks());
    let shows_proof = RwSignal::new(false);
    let current = move || headline.get().filter(|_| !store.solving.get() && !store.stale.get());
    let took = move || match *store.solve_state.read() {
        SolveState::Finished(took) => Some(took.as_secs_f64().to_string()),
        _ => None,
    };
    view! {
        <section class="headline card" aria-label="Result">
            <dl>
                {FIGURES.map(figure)}
                {move || if is_in_yard.get() { ShipLink().into_any() } else { ShipTime().into_any() }}
                <div class=tone><dt>"Status"</dt><dd>{move || verdict.get().0}</dd></div>
            </dl>
            <div class="standing">
                <Kept when=store.solving><SearchProgress headline /></Kept>
                <p role="status">
                    <strong>{move || current().map(|headline| with_units_kept(&headline.sentence))}</strong> " "
                    {move || standing(store, headline.read().as_ref())} " "
                    <button type="button" class="link" hidden=move || current().is_none()
                        aria-expanded=move || shows_proof.get().to_string() on:click=move |_| shows_proof.update(|shows| *shows = !*shows)
                    >"How sure is this?"</button>
                </p>
            </div>
            <p class="proof" hidden=move || !shows_proof.get() || current().is_none() data-seconds=took>
                {move || current().map(|headline| proof(store, &headline))}
            </p>
            {move || (!is_in_yard.get()).then(ProgressFigures)}
            {lane_remedy()}
            {move || (!is_in_yard.get()).then(ShipTrade)}
            {move || failure.get().map(|fault| view! { <p class="notice bad" role="alert">{fault}</p> })}
            <Assumptions is_in_yard />
            <super::controls::JumpToInputs />
        </section>
    }
    .into_any()
}

/// The weightiest, each in full, and the rest on request.
#[component]
fn Assumptions(is_in_yard: Memo<bool>) -> impl IntoView {
    let (store, shows_all) = (use_store(), RwSignal::new(false));
    let assumptions = Memo::new(move |_| store.notes.read().iter().map(ToString::to_string).collect::<Vec<_>>());
    // They are longer than a block's, and the Ship screen has them too.
    let first_shown = move || if is_in_yard.get() { 1 } else { 2 };
    let has_any = Memo::new(move |_| !assumptions.read().is_empty());
    let line = move |(index, text): (usize, String)| {
        let is_folded = move || index >= first_shown() && !shows_all.get();
        view! { <li hidden=is_folded>{with_codes_kept(&text)}</li> }
    };
    move || {
        has_any.get().then(|| view! {
            <div class="assumptions">
                <strong>"Assumed"</strong>
                <ul aria-label="Assumptions">{move || assumptions.get().into_iter().enumerate().map(line).collect_view()}</ul>
                <button type="button" class="link" hidden=move || assumptions.read().len() <= first_shown()
                    on:click=move |_| shows_all.update(|all| *all = !*all)
                >{move || if shows_all.get() { "Show fewer".into() } else { format!("Show all {}", assumptions.read().len()) }}</button>
            </div>
        })
    }
}

/// There is none for the plans that a search shows on its way.
fn shown_estimate() -> Memo<Option<ShipVerdict>> {
    let (store, loading) = (use_store(), use_loading());
    Memo::new(move |_| loading.verdict.get().filter(|_| !store.solving.get()))
}

#[component]
fn ShipTime() -> impl IntoView {
    let estimate = shown_estimate();
    let contrast = move || estimate.read().as_ref().map(ShipVerdict::contrast);
    let condition = move || Some(view! { <dd class="condition">{estimate.read().as_ref()?.condition()?}</dd> });
    view! {
        <div class="ship-time">
            <dt>{move || estimate.read().as_ref().map_or(ShipVerdict::SHIP_TIME, ShipVerdict::measure)}</dt>
            <dd>{move || estimate.read().as_ref().map_or("–".into(), ShipVerdict::figure)} " " <small>{contrast}</small></dd>
            {condition}
        </div>
    }
    .into_any()
}

/// In place of the ship's time, for a block that is one of a yard.
#[component]
fn ShipLink() -> impl IntoView {
    let store = use_store();
    let blocks = move || format!("One of {} blocks", store.yard.read().blocks.len());
    view! {
        <div class="ship-time">
            <dt>{blocks}</dt>
            <dd><button type="button" class="link" on:click=move |_| store.screen.set(Screen::Ship)>"See the whole ship"</button></dd>
        </div>
    }
    .into_any()
}

#[component]
fn ShipTrade() -> impl IntoView {
    let (store, estimate) = (use_store(), shown_estimate());
    let words = move || estimate.read().as_ref().map(ShipVerdict::trade).unwrap_or_default();
    view! {
        <p class="ship-trade">
            {words} " "
            <button type="button" class="link" hidden=move || words().is_empty() on:click=move |_| store.screen.set(Screen::Ship)>
                "See the loading"
            </button>
        </p>
    }
    .into_any()
}

/// What is left undone, and anything unusual in how the search ended.
fn standing(store: Store, headline: Option<&Headline>) -> String {
    if store.solving.get() {
        return String::new();
    }
    let Some(headline) = headline else {
        return match store.finished_ship_plan.read().is_some() {
            true => "This block holds nothing for the ship, so it has no plan.".into(),
            false => "There is no plan for this block yet. Press Solve.".into(),
        };
    };
    if store.stale.get() && store.is_under_way.get() {
        return "The inputs have changed, and this plan is for the earlier ones. Press \"Plan the rest\".".into();
    }
    if store.stale.get() {
        return "The inputs have changed, and this plan is for the earlier ones. Press Solve to bring it up to date."
            .into();
    }
    format!("{} {}", headline.shortfalls.join(" "), store.solve_state.read().caveat())
}

/// What is and is not proven.
fn proof(store: Store, headline: &Headline) -> String {
    let ending = match *store.solve_state.read() {
        SolveState::Finished(took) if took.as_secs() == 0 => "Found in under a second, and checked.".into(),
        SolveState::Finished(took) => format!("Found in {:.0}\u{a0}s, and checked.", took.as_secs_f64()),
        SolveState::Opened(Confirmation::WeakerBounds) => {
            "Checked against every rule. Its bounds come from a short search here, and the file's were closer.".into()
        }
        SolveState::Opened(Confirmation::Whole) => "Checked against every rule, and its proofs were made again.".into(),
        _ => "Checked against every rule.".to_owned(),
    };
    format!("{} {ending}", headline.proof)
}

#[component]
fn SearchProgress(headline: Memo<Option<Headline>>) -> impl IntoView {
    let store = use_store();
    let search = Memo::new(move |_| match &*store.solve_state.read() {
        SolveState::Running(search) => Some(search.clone()),
        _ => None,
    });
    let finished = Memo::new(move |_| search.get().map(|search| search.finished).unwrap_or_default());
    let count = move || finished.read().iter().filter(|&&finished| finished).count();
    let words = move || {
        let line = search.get()?.line(store.settings.read().time_limit);
        let current = headline.get().filter(|headline| !store.stale.get() && headline.finish > Time::ZERO);
        Some(format!("{line} {}", current.map(|headline| headline.gaps).unwrap_or_default()))
    };
    view! {
        <div class="search-bar" role="progressbar" aria-label="Bays searched"
            aria-valuenow=count aria-valuemax=move || finished.read().len()
        >
            <Chart scene=move |width| bay_strip(&finished.read(), width) />
        </div>
        <p>{words}</p>
    }
    .into_any()
}

/// A mark a bay, filled once its search is over.
fn bay_strip(finished: &[bool], width: f64) -> Scene {
    let mut scene = Scene::new("Bays searched", Size::new(width, 10.0));
    let pitch = width / finished.len().max(1) as f64;
    for (wanted, ink) in [(false, Ink::Grid), (true, Ink::Accent)] {
        for (index, _) in finished.iter().enumerate().filter(|&(_, &finished)| finished == wanted) {
            let mark = if pitch > 4.0 { pitch - 1.0 } else { pitch };
            scene.rect(Rect::new(index as f64 * pitch, 0.0, mark, 10.0), Paint::fill(ink));
        }
    }
    scene
}
