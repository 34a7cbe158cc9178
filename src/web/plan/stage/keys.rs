//! The keys that drive the views. A control that has its own use for a key keeps it.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};

use super::{ID, Player};
use crate::model::yard::Time;

const TYPING: &str = "input:not(.scrubber), select, textarea, dialog, [contenteditable]";
const PRESSED_BY_SPACE: &str = "button, summary, a, [role=button]";

pub fn listen(player: Player) {
    let listener = window_event_listener(leptos::ev::keydown, move |event| {
        if act(player, &event).is_some() {
            event.prevent_default();
        }
    });
    on_cleanup(move || listener.remove());
}

/// `None` if the key is not for the views.
fn act(player: Player, event: &KeyboardEvent) -> Option<()> {
    let target: Element = event.target()?.dyn_into().ok()?;
    let within = |selector: &str| matches!(target.closest(selector), Ok(Some(_)));
    if event.default_prevented() || event.ctrl_key() || event.meta_key() || event.alt_key() || within(TYPING) {
        return None;
    }
    // Elsewhere, up, down, Home and End scroll the page.
    let (clock, on_stage) = (player.store.clock, within(&format!("#{ID}")));
    match event.key().as_str() {
        " " if !within(PRESSED_BY_SPACE) => clock.toggle(),
        "ArrowRight" if !within(".table-scroll") => player.step(true),
        "ArrowLeft" if !within(".table-scroll") => player.step(false),
        "+" | "=" => clock.shift_speed(1),
        "-" | "_" => clock.shift_speed(-1),
        "ArrowUp" if on_stage && !within(".scrubber") => player.shift_bay(1),
        "ArrowDown" if on_stage && !within(".scrubber") => player.shift_bay(-1),
        "Home" if on_stage => player.seek(Time::ZERO),
        "End" if on_stage => player.seek(clock.end.get()),
        _ => return None,
    }
    Some(())
}
