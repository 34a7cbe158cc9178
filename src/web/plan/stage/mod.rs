//! The three animated views and their controls, all on one clock.

mod above;
mod bay;
mod captions;
mod keys;
mod layers;
mod paths;
mod transport;

use std::sync::Arc;

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use crate::model::yard::Time;
use crate::present::playback::{Focus, Showing, Timeline};
use crate::web::state::{Store, use_store};

const ID: &str = "stage";

/// What the views share.
#[derive(Clone, Copy)]
struct Player {
    store: Store,
    timeline: Memo<Arc<Timeline>>,
    /// The index of the chosen bay.
    bay: Memo<usize>,
    /// The crane that is followed, if the plan has it.
    followed: Memo<Option<usize>>,
    showing: RwSignal<Showing>,
}

impl Player {
    fn new(store: Store, timeline: Memo<Arc<Timeline>>) -> Self {
        let followed =
            Memo::new(move |_| store.chosen_crane.get().filter(|&crane| crane < timeline.get().cranes().len()));
        let followed_bay = Memo::new(move |_| timeline.get().bay_of(followed.get()?, store.clock.time.get()));
        Effect::new(move || followed_bay.get().into_iter().for_each(|number| store.chosen_bay.set(number)));
        let bay = Memo::new(move |_| timeline.get().nearest_bay(followed_bay.get().unwrap_or(store.chosen_bay.get())));
        let showing = RwSignal::new(Showing::Now);
        // Whoever moves the clock wants to see what it shows.
        Effect::watch(
            move || store.clock.playing.get(),
            move |&playing, _, _| playing.then(|| showing.set(Showing::Now)),
            false,
        );
        Self { store, timeline, bay, followed, showing }
    }

    fn bay_number(self) -> u32 {
        self.timeline.get().plan.bays[self.bay.get()].bay
    }

    /// To the next or the previous move of the crane that is followed, or else of the chosen bay if it has any.
    fn step(self, forward: bool) {
        let (timeline, time) = (self.timeline.get(), self.store.clock.time.get());
        let focus = match (self.followed.get(), timeline.visit(self.bay.get())) {
            (None, Some(_)) => Focus::Bay(self.bay.get()),
            (crane, _) => Focus::Crane(crane.unwrap_or_default()),
        };
        self.store.clock.playing.set(false);
        self.seek(if forward { timeline.step_forward(focus, time) } else { timeline.step_back(focus, time) });
    }

    fn seek(self, time: Time) {
        self.showing.maybe_update(|showing| std::mem::replace(showing, Showing::Now) != Showing::Now);
        self.store.clock.seek(time);
    }

    fn shift_bay(self, steps: isize) {
        let timeline = self.timeline.get();
        let neighbour = self.bay.get().checked_add_signed(steps).and_then(|index| timeline.plan.bays.get(index));
        neighbour.inspect(|plan| self.store.choose_bay(plan.bay));
    }
}

/// Scrolls to the views and gives them the focus, so that the keys work at once.
pub fn bring_into_view() {
    if let Some(stage) = document().get_element_by_id(ID) {
        stage.scroll_into_view_with_bool(false);
        _ = stage.unchecked_into::<web_sys::HtmlElement>().focus();
    }
}

#[component]
pub fn Stage(timeline: Memo<Arc<Timeline>>) -> impl IntoView {
    let player = Player::new(use_store(), timeline);
    keys::listen(player);
    view! {
        <section id=ID class="stage card" aria-label="The plan in motion" tabindex="-1">
            {above::view(player)}
            {paths::view(player)}
            {bay::view(player)}
            <div class="stage-foot">{captions::view(player)} {transport::view(player)}</div>
        </section>
    }
    .into_any()
}
