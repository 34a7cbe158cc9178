//! Dragging with a mouse, a finger or a pen. A press that hardly moves is left to become a click.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, MouseEvent, PointerEvent};

/// How far a finger may slip in a tap, in pixels.
const SLIP: f64 = 8.0;

/// Its handlers go on the element that holds the things to drag.
#[derive(Clone, Copy)]
pub struct Drag<T: 'static> {
    /// What was pressed, and where on the page.
    grip: StoredValue<Option<(T, (f64, f64))>>,
    has_moved: StoredValue<bool>,
    pub dragged: RwSignal<Option<T>>,
    offset: RwSignal<(f64, f64)>,
}

fn page_point(event: &PointerEvent) -> (f64, f64) {
    (event.page_x().into(), event.page_y().into())
}

impl<T: Copy + Send + Sync + 'static> Drag<T> {
    pub fn new() -> Self {
        Self {
            grip: StoredValue::new(None),
            has_moved: StoredValue::new(false),
            dragged: RwSignal::new(None),
            offset: RwSignal::new((0.0, 0.0)),
        }
    }

    pub fn press(self, event: &PointerEvent, item: Option<T>) {
        self.cancel();
        self.has_moved.set_value(false);
        let item = item.filter(|_| event.is_primary() && event.button() == 0);
        self.grip.set_value(item.map(|item| (item, page_point(event))));
    }

    pub fn follow(self, event: &PointerEvent) {
        let Some((item, from)) = self.grip.get_value().filter(|_| event.buttons() != 0) else { return };
        let (x, y) = page_point(event);
        let offset = (x - from.0, y - from.1);
        if !self.has_moved.get_value() && offset.0.hypot(offset.1) > SLIP {
            self.has_moved.set_value(true);
            self.dragged.set(Some(item));
            if let Some(holder) = event.current_target() {
                // It fails only if the pointer is already up.
                _ = holder.unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
            }
        }
        self.offset.set(offset);
    }

    /// Chromium takes a quick drag for a fling even where nothing may scroll, and would swallow the next tap to end it.
    pub fn keep_touch(self, event: &Event) {
        if self.dragged.get_untracked().is_some() {
            event.prevent_default();
        }
    }

    /// Ends the press, and returns what was being dragged.
    pub fn cancel(self) -> Option<T> {
        self.grip.set_value(None);
        self.dragged.try_maybe_update(|dragged| (dragged.is_some(), dragged.take())).flatten()
    }

    /// Whether a click is only the end of a drag. A click made by a key has no count.
    pub fn swallows(self, click: &MouseEvent) -> bool {
        click.detail() > 0 && self.has_moved.get_value()
    }

    /// The style by which the dragged element follows the pointer.
    pub fn style(self) -> String {
        let (x, y) = self.offset.get();
        format!("--drag-x:{x}px;--drag-y:{y}px;")
    }
}

/// The number in an attribute of the element or of its nearest ancestor that has it.
pub fn data_number(element: &Element, attribute: &str) -> Option<usize> {
    element.closest(&format!("[{attribute}]")).ok()??.get_attribute(attribute)?.parse().ok()
}

pub fn focus_within(holder: &Element, selector: &str) {
    if let Ok(Some(element)) = holder.query_selector(selector) {
        _ = element.unchecked_into::<web_sys::HtmlElement>().focus();
    }
}
