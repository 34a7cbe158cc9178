//! Says what a touch did.

use leptos::prelude::*;

use super::with_codes_kept;

/// A line that says what just happened, on the screen and to screen readers.
#[derive(Clone, Copy)]
pub struct Caption(RwSignal<(&'static str, String)>);

impl Caption {
    pub fn new(text: impl Into<String>) -> Self {
        Self(RwSignal::new(("says", text.into())))
    }

    pub fn say(self, text: impl Into<String>) {
        self.0.set(("says", text.into()));
    }

    pub fn praise(self, text: impl Into<String>) {
        self.0.set(("says good", text.into()));
    }

    pub fn refuse(self, text: impl Into<String>) {
        self.0.set(("says bad", text.into()));
    }

    pub fn view(self) -> AnyView {
        view! { <p class=move || self.0.read().0 role="status">{move || with_codes_kept(&self.0.read().1)}</p> }
            .into_any()
    }
}
