//! The walking paths, with the clock as a line that can be dragged.

use leptos::prelude::*;
use web_sys::{MouseEvent, PointerEvent};

use super::Player;
use super::layers::Canvas;
use crate::model::yard::Time;
use crate::present::chart::{PathChart, Scene, Size};
use crate::present::playback::{bay_line, crane_at, playhead};
use crate::web::widgets::ChartTools;

const TITLE: &str = "Walking paths";

pub fn view(player: Player) -> AnyView {
    let Player { store, timeline, followed, .. } = player;
    let canvas = Canvas::new();
    let frame = Memo::new(move |_| PathChart::of(&timeline.get().plan).frame(canvas.size.get()));
    let is_empty = Memo::new(move |_| PathChart::of(&timeline.get().plan).is_empty());
    let chart = Memo::new(move |_| match timeline.get().has_a_plan() {
        true => PathChart::of(&timeline.get().plan).scene(canvas.size.get()),
        false => Scene::note(TITLE, canvas.size.get(), "No plan yet"),
    });
    let chosen =
        Memo::new(
            move |_| if is_empty.get() { Scene::default() } else { bay_line(&frame.read(), player.bay_number()) },
        );
    let moving = Memo::new(move |_| playhead(&timeline.get(), &frame.read(), store.clock.time.get(), followed.get()));
    let seek = move |at| player.seek(Time::from_secs_f64(frame.get().value_at(at).0));
    let dragged = StoredValue::new(false);
    let drag = move |event: PointerEvent| {
        if let Some(at) = canvas.point(&event).filter(|_| event.buttons() == 1) {
            dragged.update_value(|dragged| *dragged |= event.movement_x().abs() > 1);
            seek(at);
        }
    };
    let click = move |event: MouseEvent| {
        let Some(at) = canvas.point(&event).filter(|_| !dragged.get_value()) else { return };
        let on_the_numbers = at.0 > frame.get().x(store.clock.end.get().secs());
        match (chart.read().pick(at), crane_at(&timeline.get(), &frame.get(), at)) {
            (Some(number), _) => store.choose_bay(number as u32),
            (None, Some(crane)) => store.chosen_crane.set(Some(crane)),
            (None, None) => {}
        }
        if !on_the_numbers {
            seek(at);
        }
    };
    let scene = Callback::new(move |width| PathChart::of(&timeline.get().plan).scene(Size::new(width, 540.0)));
    let table = Callback::new(move |()| PathChart::of(&timeline.get().plan).table());
    view! {
        <div class="view view-paths">
            <div class="figure-head">
                <h2 class="figure-title">{TITLE}</h2>
                <span class="hint" hidden=is_empty>"Thick strokes are work."</span>
                <ChartTools title=TITLE scene table />
            </div>
            <div class="view-canvas" on:pointerdown=move |_| dragged.set_value(false) on:pointermove=drag on:click=click>
                {canvas.view(vec![chosen, chart, moving])}
            </div>
        </div>
    }
    .into_any()
}
