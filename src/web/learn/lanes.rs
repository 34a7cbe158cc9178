//! Each crane's bays in a row, to be rearranged by drag, by tap or by keys.

use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, MouseEvent, PointerEvent};

use crate::present::chart::Ink;
use crate::study::lessons::{Exercise, Routes};
use crate::web::widgets::Caption;
use crate::web::widgets::drag::{Drag, data_number, focus_within};

pub const OPENING: &str = "Drag a bay to its new place, or press it and then the place.";

pub fn view(exercise: StoredValue<Exercise>, routes: RwSignal<Routes>, caption: Caption) -> AnyView {
    let (node, drag, held) = (NodeRef::<Div>::new(), Drag::<usize>::new(), RwSignal::new(None::<usize>));
    let give = move |job: usize, (crane, place): (usize, usize)| {
        held.set(None);
        routes.write().give(job, crane, place);
        if let Some((crane, place)) = routes.read_untracked().find(job) {
            caption.say(format!("Bay {} is now job {} of crane {}.", job + 1, place + 1, crane + 1));
        }
        // The bay's button is another element once the rows are redrawn.
        request_animation_frame(move || {
            node.try_get_untracked().flatten().inspect(|lanes| focus_within(lanes, &format!("[data-job='{job}']")));
        });
    };
    // On another bay is that bay's place; anywhere else in a row is the row's end.
    let place_of = move |element: &Element| match data_number(element, "data-job") {
        Some(job) => routes.read_untracked().find(job),
        None => Some((data_number(element, "data-crane")?, usize::MAX)),
    };
    let on_click = move |event: MouseEvent| {
        let element = event_target(&event);
        match (held.get_untracked(), data_number(&element, "data-job")) {
            _ if drag.swallows(&event) => {}
            (None, Some(job)) => {
                held.set(Some(job));
                caption.say(format!("Picked up bay {}. Press the bay whose place it takes, or a row's end.", job + 1));
            }
            (Some(job), pressed) if pressed != Some(job) => _ = place_of(&element).map(|place| give(job, place)),
            _ => {
                held.set(None);
                caption.say(OPENING);
            }
        }
    };
    let on_up = move |event: PointerEvent| {
        let Some(job) = drag.cancel() else { return };
        let under = document().element_from_point(event.client_x() as f32, event.client_y() as f32);
        under.as_ref().and_then(place_of).inspect(|&place| give(job, place));
    };
    let on_key = move |event: KeyboardEvent| {
        let Some(job) = data_number(&event_target(&event), "data-job").filter(|_| !event.alt_key()) else { return };
        let Some((crane, place)) = routes.read_untracked().find(job) else { return };
        match event.key().as_str() {
            "ArrowLeft" => give(job, (crane, place.saturating_sub(1))),
            "ArrowRight" => give(job, (crane, place + 1)),
            "ArrowUp" => give(job, (crane + 1, place)),
            "ArrowDown" => give(job, (crane.saturating_sub(1), place)),
            "Escape" => held.set(None),
            _ => return,
        }
        event.prevent_default();
    };
    let chip = move |&job: &usize| {
        let (bay, minutes) = (job + 1, exercise.read_value().minutes[job]);
        view! {
            <button type="button" class=if drag.dragged.get() == Some(job) { "chip dragged" } else { "chip" }
                data-job=job aria-pressed=(held.get() == Some(job)).to_string()
            ><strong>"Bay " {bay}</strong> " " <small>{minutes} " min"</small></button>
        }
    };
    let lane = move |(crane, route): (usize, &Vec<usize>)| {
        let (name, work) =
            (format!("Crane {}", crane + 1), route.iter().map(|&job| exercise.read_value().minutes[job]).sum::<i64>());
        view! {
            <div class="lane" role="group" aria-label=name.clone() data-crane=crane
                style=format!("--crane:{}", Ink::Series(crane).css())
            >
                <p><strong>{name.clone()}</strong> " " <span class="muted">{work} " min of work"</span></p>
                <div class="chips">
                    {route.iter().map(chip).collect_view()}
                    <button type="button" class="lane-end" hidden=held.get().is_none()
                        aria-label=format!("Last for {name}")
                    >"Last"</button>
                </div>
            </div>
        }
    };
    view! {
        <div class="lanes" node_ref=node style=move || drag.style() on:click=on_click on:keydown=on_key
            on:pointerdown=move |event| drag.press(&event, data_number(&event_target(&event), "data-job"))
            on:touchmove=move |event| drag.keep_touch(&event)
            on:pointermove=move |event| drag.follow(&event) on:pointerup=on_up on:pointercancel=move |_| _ = drag.cancel()
        >
            // The highest crane comes first, as on the chart.
            {move || routes.read().cranes().iter().enumerate().rev().map(lane).collect_view()}
        </div>
    }
    .into_any()
}
