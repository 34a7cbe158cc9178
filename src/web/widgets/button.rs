//! Buttons that do not always act when they are pressed.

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

/// For what cannot be undone: the first press shows the `question`, and the second acts.
pub fn confirming_button(
    label: &'static str,
    question: &'static str,
    class: &'static str,
    action: impl Fn() + 'static,
) -> AnyView {
    let is_asking = RwSignal::new(false);
    let on_click = move |click: web_sys::MouseEvent| match is_asking.get_untracked() {
        // A double click leaves no time to read the question.
        _ if click.detail() > 1 => {}
        true => {
            is_asking.set(false);
            action();
        }
        false => is_asking.set(true),
    };
    view! {
        <button type="button" class=class on:click=on_click on:blur=move |_| _ = is_asking.try_set(false)>
            {move || if is_asking.get() { question } else { label }}
        </button>
    }
    .into_any()
}
