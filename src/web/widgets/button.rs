//! A button that may have nothing to do.

use leptos::prelude::*;

/// It stays focusable while it can do nothing, so that the last Undo does not throw a keyboard user off the page.
pub fn button(
    label: &'static str,
    enabled: impl Fn() -> bool + Send + Sync + 'static,
    action: impl Fn() + Send + Sync + 'static,
) -> AnyView {
    fn view(label: &'static str, enabled: Signal<bool>, action: Callback<()>) -> AnyView {
        let on_click = move |_| {
            if enabled.get_untracked() {
                untrack(|| action.run(()));
            }
        };
        let disabled = move || (!enabled.get()).then_some("true");
        view! { <button type="button" aria-disabled=disabled on:click=on_click>{label}</button> }.into_any()
    }
    view(label, Signal::derive(enabled), Callback::new(move |()| action()))
}
