//! Keeps a click from being lost when it also ends an entry.
//!
//! A browser ends an entry as the mouse button goes down. What the entry changes may move the pressed control away before
//! the button comes up, and then there is no click. So the field keeps the focus until the button comes up.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, FocusOptions, HtmlElement, MouseEvent};

/// A bay's slots are left out: a drag from one must find the entry already taken.
const PRESSABLE: &str = "button:not(.board *), summary, a[href], .check";

/// Call it once. The listeners last as long as the page.
pub fn end_entries_on_release() {
    let held = StoredValue::new_local(None::<(HtmlElement, HtmlElement)>);
    window_event_listener(ev::mousedown, move |event| {
        let pressed = typed_field().zip(pressed_control(&event));
        if pressed.is_some() {
            event.prevent_default();
        }
        held.set_value(pressed);
    });
    window_event_listener(ev::mouseup, move |_| {
        let Some((field, control)) = held.write_value().take() else { return };
        let in_place = FocusOptions::new();
        in_place.set_prevent_scroll(true);
        _ = field.blur();
        _ = control.focus_with_options(&in_place);
    });
}

fn typed_field() -> Option<HtmlElement> {
    document().active_element().filter(|focused| focused.matches(".field > input").unwrap_or(false))?.dyn_into().ok()
}

fn pressed_control(event: &MouseEvent) -> Option<HtmlElement> {
    let target: Element = event.target().filter(|_| event.button() == 0)?.dyn_into().ok()?;
    target.closest(PRESSABLE).ok()??.dyn_into().ok()
}
