//! What every typed field does with an entry.
//!
//! At rest a field shows the value that holds. A refused entry is kept for correcting, and until it is corrected or given
//! up, nothing that depends on the field goes ahead.

use leptos::ev::KeyboardEvent;
use leptos::html::Input;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::unique_id;
use crate::web::state::use_store;

/// A field that is hidden takes no part, and could not be corrected.
const INVALID: &str = "[aria-invalid=true]:not([hidden] *)";

/// Moves the focus to the first field within `selector` that holds a refused entry, and says whether there was one.
pub fn focus_invalid_field(selector: &str) -> bool {
    focus_first(&format!("{selector} {INVALID}"))
}

/// The same for all that goes into a download or onto paper, which would otherwise carry the earlier value.
pub fn focus_invalid_input() -> bool {
    focus_first(&format!(":is(dialog[open], .controls, .advice) {INVALID}:not(.recipe *)"))
}

fn focus_first(selector: &str) -> bool {
    let Ok(Some(field)) = document().query_selector(selector) else { return false };
    let mut inner = field.clone();
    while let Ok(Some(fold)) = inner.closest("details:not([open])") {
        _ = fold.set_attribute("open", "");
        inner = fold;
    }
    _ = field.unchecked_into::<web_sys::HtmlElement>().focus();
    true
}

/// What a field is about, where that can change while its value stays the same.
#[derive(Clone, Copy)]
pub struct FieldSubject(Callback<()>);

impl FieldSubject {
    pub fn of<T: Send + Sync + 'static>(subject: Memo<T>) -> Self {
        Self(Callback::new(move |()| subject.track()))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub min: f64,
    pub max: f64,
    pub decimals: bool,
}

impl Limits {
    /// Gives the number to `take`, or returns the words of its refusal.
    pub fn hand_over(self, text: &str, take: impl Fn(f64)) -> Option<String> {
        let Self { min, max, decimals } = self;
        let number = text.parse().ok().filter(|&n: &f64| (min..=max).contains(&n) && (decimals || n.fract() == 0.0));
        let kind = if decimals { "number" } else { "whole number" };
        number.map(take).is_none().then(|| format!("Give a {kind} from {min} to {max}."))
    }
}

pub(super) struct Entry {
    pub label: String,
    pub value: Signal<String>,
    /// Takes the text, and returns the words to show if it is refused.
    pub enter: Callback<String, Option<String>>,
    pub placeholder: Signal<String>,
    pub limits: Option<Limits>,
    pub subject: Option<FieldSubject>,
}

#[derive(Clone)]
struct RefusedEntry {
    typed: String,
    words: String,
}

impl Entry {
    pub fn view(self) -> AnyView {
        let Self { label, value, enter, placeholder, limits, subject } = self;
        let (id, refusal_id, input) = (unique_id(), unique_id(), NodeRef::<Input>::new());
        let (refused, replaced) = (RwSignal::new(None::<RefusedEntry>), use_store().replaced);
        let is_refused = move || refused.read().is_some();
        let value = Memo::new(move |_| value.get());
        // An entry may have taken its field off the page.
        let show = move |text: Option<String>| {
            input.try_get_untracked().flatten().zip(text).inspect(|(input, text)| input.set_value(text));
        };
        let give_up = move || {
            refused.try_set(None);
            show(value.try_get_untracked());
        };
        let circumstances = move || (value.track(), replaced.track(), subject.inspect(|subject| subject.0.run(())));
        Effect::watch(move || _ = circumstances(), move |_, _, _| give_up(), false);
        let on_change = move |event| {
            let typed = event_target_value(&event);
            match enter.run(typed.clone()) {
                Some(words) => _ = refused.try_set(Some(RefusedEntry { typed, words })),
                None => give_up(),
            }
        };
        let refused_text = move || refused.try_get_untracked().flatten().map(|refused| refused.typed);
        let on_focus = move |_| {
            if let Some(typed) = refused_text() {
                show(Some(typed));
                input.get_untracked().inspect(|input| input.select());
            }
        };
        let on_key = move |event: KeyboardEvent| {
            if event.key() == "Escape" && is_refused() {
                // Or it would close a dialog too.
                event.prevent_default();
                give_up();
            }
        };
        let keep = move || match value.get() {
            value if value.is_empty() => "Leave it empty".to_owned(),
            value => format!("Keep {value}"),
        };
        view! {
            <div class="field">
                <label for=id.clone()>{label}</label>
                <input
                    id=id
                    node_ref=input
                    type=if limits.is_some() { "number" } else { "text" }
                    min=limits.map(|limits| limits.min)
                    max=limits.map(|limits| limits.max)
                    step=limits.map(|limits| if limits.decimals { "any" } else { "1" })
                    autocomplete="off"
                    placeholder=placeholder
                    prop:value=value
                    aria-invalid=move || is_refused().then_some("true")
                    aria-describedby=refusal_id.clone()
                    on:change=on_change
                    on:focus=on_focus
                    on:blur=move |_| show(refused_text().and(value.try_get_untracked()))
                    on:keydown=on_key
                />
                <span id=refusal_id class="refusal" aria-live="polite">
                    {move || refused.get().map(|refused| view! { <span class="unchanged">"Not changed. "</span> <span>{refused.words}</span> })}
                </span>
                {move || is_refused().then(|| view! { <button type="button" class="link keep" on:click=move |_| give_up()>{keep}</button> })}
            </div>
        }
        .into_any()
    }
}
