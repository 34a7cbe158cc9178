//! Chapter 1: the same ship is loaded from an unsorted bay and from a sorted one.

use std::time::Duration;

use leptos::prelude::*;

use super::answer::{Answer, bay_question};
use super::parts::scores;
use crate::model::words::counted;
use crate::model::yard::{Container, Layout};
use crate::present::chart::Shades;
use crate::solve::bay::BayProblem;
use crate::study::lessons::{BayLift, BayLoading, PATIENCE, unsorted_bay};
use crate::web::widgets::board::{Board, BoardPicture, Gesture, Mark, Reach, paint};
use crate::web::widgets::{Caption, button};

/// Long enough to see a container fly.
const LIFT_PAUSE: Duration = Duration::from_millis(650);

pub fn view() -> AnyView {
    let (number, attempt) = (RwSignal::new(0), Trigger::new());
    let problem = Memo::new(move |_| unsorted_bay(number.get()));
    let answer = Answer::to(move || Some(bay_question(problem.get(), PATIENCE)));
    let quays = move || {
        attempt.track();
        let (moves, problem) = (answer.value.get()?.solution.moves, problem.get_untracked());
        let (unsorted, sorted) =
            (Quay::new(&problem, &problem.layout), Quay::new(&problem, &problem.layout.after(&moves)));
        let moral = move || {
            let rehandles = unsorted.loading.read().rehandles();
            (unsorted.is_done() && sorted.is_done()).then(|| {
                let text = format!(
                    "The unsorted bay kept the ship waiting for {}, or {} at {} a lift. Sorting it took {}, but they \
                     were made before the ship came. That is pre-marshalling.",
                    counted(rehandles, "rehandle"),
                    problem.timing.per_move * rehandles as i64,
                    problem.timing.per_move,
                    counted(moves.len(), "move"),
                );
                view! { <p class="notice good">{text}</p> }
            })
        };
        Some(view! {
            <div class="columns">{unsorted.view("As the trucks left it")} {sorted.view("Sorted beforehand")}</div>
            <div role="status">{moral}</div>
        })
    };
    let waiting = || view! { <p class="card waiting">"The solver is sorting the bay…"</p> }.into_any();
    view! {
        {answer.trouble.view()}
        {move || quays().map_or_else(waiting, IntoAny::into_any)}
        <div class="row">
            {button("Start again", || true, move || attempt.notify())}
            {button("Another bay", || true, move || *number.write() += 1)}
        </div>
    }
    .into_any()
}

/// One bay and its ship.
#[derive(Clone, Copy)]
struct Quay {
    loading: RwSignal<BayLoading>,
    start: StoredValue<BoardPicture>,
    caption: Caption,
    is_running: RwSignal<bool>,
}

impl Quay {
    fn new(problem: &BayProblem, layout: &Layout) -> Self {
        Self {
            loading: RwSignal::new(BayLoading::new(layout.clone(), problem.max_tiers)),
            start: StoredValue::new(BoardPicture::of(layout, problem.max_tiers)),
            caption: Caption::new("Press the stack that holds container 1."),
            is_running: RwSignal::new(false),
        }
    }

    fn is_done(self) -> bool {
        self.loading.read().wanted().is_none()
    }

    fn lift(self) {
        let lift = self.loading.write().lift();
        let loading = self.loading.read_untracked();
        match (lift, loading.wanted()) {
            (Some(BayLift::Rehandle { order, step, to_reach }), _) => self.caption.refuse(format!(
                "A rehandle: {order} lay above {to_reach}, and is set aside on stack {}. The ship still wants {to_reach}.",
                step.to + 1
            )),
            (Some(BayLift::Load { order }), Some((next, _))) => {
                self.caption.say(format!("Container {order} is aboard. The ship wants {next}."));
            }
            _ => self.caption.praise(format!("All aboard, with {}.", counted(loading.rehandles(), "rehandle"))),
        }
    }

    fn press(self, stack: usize) {
        self.is_running.set(false);
        let wanted = self.loading.read_untracked().wanted();
        match wanted {
            Some((order, holder)) if holder != stack => {
                self.caption.say(format!("The ship wants container {order} next. It is in stack {}.", holder + 1));
            }
            _ => self.lift(),
        }
    }

    fn picture(self) -> BoardPicture {
        let loading = self.loading.read();
        let carried = loading.lifts.last().and_then(|lift| match *lift {
            BayLift::Rehandle { step, .. } => Some(step),
            BayLift::Load { .. } => None,
        });
        let marks = loading.wanted_slot().map(|slot| (slot, Mark::Pointed)).into_iter().collect();
        BoardPicture { layout: loading.layout.clone(), carried, marks, ..self.start.get_value() }
    }

    fn ship(self) -> impl IntoView {
        let start = self.start.read_value();
        let place = |shades: &Shades, order: u32| {
            let style = paint(shades, &Container::numbered(order));
            let is_aboard = move || self.loading.read().loaded() >= order as usize;
            view! { <span style=style class:aboard=is_aboard>{move || is_aboard().then_some(order)}</span> }
        };
        let places = (1..).take(start.layout.containers().count()).map(|order| place(&start.shades, order));
        view! { <div class="ship" aria-hidden="true"><div>{places.collect_view()}</div></div> }
    }

    fn view(self, title: &'static str) -> AnyView {
        Effect::new(move || {
            if self.is_running.get() && !self.is_done() {
                let timer = set_timeout_with_handle(move || self.lift(), LIFT_PAUSE);
                on_cleanup(move || timer.into_iter().for_each(|timer| timer.clear()));
            }
        });
        let on_gesture = Callback::new(move |gesture| match gesture {
            Gesture::Press(slot) => self.press(slot.stack),
            Gesture::Drop { .. } | Gesture::Escape => self.is_running.set(false),
        });
        let picture = Memo::new(move |_| self.picture());
        let figures =
            move || self.loading.with(|loading| [loading.loaded(), loading.rehandles()].map(|n| n.to_string()));
        let load_the_rest = move || {
            self.lift();
            self.is_running.set(true);
        };
        view! {
            <section class="card stack" aria-label=title>
                <div class="card-head"><h3>{title}</h3> {scores(["Loaded", "Rehandles"], figures)}</div>
                {Board { label: "Stacks", picture, reach: Reach::Stacks, can_drag: false, on_gesture }.view()}
                {self.ship()}
                {self.caption.view()}
                <div class="row">
                    {button("Load the rest", move || !self.is_done() && !self.is_running.get(), load_the_rest)}
                </div>
            </section>
        }
        .into_any()
    }
}
