//! Fields for text and numbers. Each shows a signal and reports a change; none holds the value itself.

use std::error::Error;

use leptos::prelude::*;

use super::entry::{Entry, FieldSubject, Limits};

/// What became of an entry. A field only shows a refusal, so it may be of any kind.
pub type Entered = Result<(), Box<dyn Error>>;

/// A line of text, handed over on Enter or on leaving the field. A refusal is shown beneath it.
#[component]
pub fn TextField(
    #[prop(into)] label: String,
    #[prop(into)] value: Signal<String>,
    on_change: impl Fn(&str) -> Entered + Send + Sync + 'static,
    #[prop(optional, into)] placeholder: Signal<String>,
    #[prop(optional)] subject: Option<FieldSubject>,
) -> impl IntoView {
    let enter = move |text: String| on_change(text.trim()).err().map(|refusal| refusal.to_string());
    Entry { label, value, enter: Callback::new(enter), placeholder, limits: None, subject }.view()
}

/// A number within limits. Put its unit in the label: "Move time (s)".
#[component]
pub fn NumberField(
    #[prop(into)] label: String,
    value: impl Fn() -> f64 + Send + Sync + 'static,
    /// Given only numbers from `min` to `max`, and only whole ones unless `decimals`.
    on_change: impl Fn(f64) + Send + Sync + 'static,
    min: f64,
    max: f64,
    #[prop(optional)] decimals: bool,
) -> impl IntoView {
    let limits = Limits { min, max, decimals };
    let enter = move |text: String| limits.hand_over(&text, &on_change);
    let (value, placeholder) = (Signal::derive(move || value().to_string()), Signal::default());
    Entry { label, value, enter: Callback::new(enter), placeholder, limits: Some(limits), subject: None }.view()
}

/// The same, for a number that may be left empty. The placeholder says what holds then.
#[component]
pub fn OptionalNumberField(
    #[prop(into)] label: String,
    value: impl Fn() -> Option<f64> + Send + Sync + 'static,
    on_change: impl Fn(Option<f64>) + Send + Sync + 'static,
    min: f64,
    max: f64,
    #[prop(optional)] decimals: bool,
    #[prop(into)] placeholder: Signal<String>,
) -> impl IntoView {
    let limits = Limits { min, max, decimals };
    let enter = move |text: String| match text.is_empty() {
        true => {
            on_change(None);
            None
        }
        false => limits.hand_over(&text, |number| on_change(Some(number))),
    };
    let value = Signal::derive(move || value().map(|number| number.to_string()).unwrap_or_default());
    Entry { label, value, enter: Callback::new(enter), placeholder, limits: Some(limits), subject: None }.view()
}
