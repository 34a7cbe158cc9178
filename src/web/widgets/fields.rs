//! Labelled inputs. Each shows a signal and reports a change; none holds the value itself.

use std::error::Error;

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::unique_id;

/// Moves the focus to the first field within `selector` that holds a refused entry, and says whether there was one.
pub fn focus_invalid_field(selector: &str) -> bool {
    let Ok(Some(field)) = document().query_selector(&format!("{selector} [aria-invalid=true]")) else { return false };
    let mut inner = field.clone();
    while let Ok(Some(fold)) = inner.closest("details:not([open])") {
        _ = fold.set_attribute("open", "");
        inner = fold;
    }
    _ = field.unchecked_into::<web_sys::HtmlElement>().focus();
    true
}

/// What became of an entry. A field only shows a refusal, so it may be of any kind.
pub type Entered = Result<(), Box<dyn Error>>;

/// A line of text, handed over on Enter or on leaving the field. A refusal is shown beneath it.
#[component]
pub fn TextField(
    #[prop(into)] label: String,
    #[prop(into)] value: Signal<String>,
    on_change: impl Fn(&str) -> Entered + Send + Sync + 'static,
    #[prop(optional, into)] placeholder: Signal<String>,
) -> impl IntoView {
    let enter = move |text: String| on_change(text.trim()).err().map(|refusal| refusal.to_string());
    entry(label, value, Callback::new(enter), placeholder, None)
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
    entry(label, Signal::derive(move || value().to_string()), Callback::new(enter), Signal::default(), Some(limits))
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
    let text = Signal::derive(move || value().map(|number| number.to_string()).unwrap_or_default());
    entry(label, text, Callback::new(enter), placeholder, Some(limits))
}

#[derive(Clone, Copy)]
struct Limits {
    min: f64,
    max: f64,
    decimals: bool,
}

impl Limits {
    /// Gives the number to `take`, or returns the words of its refusal.
    fn hand_over(self, text: &str, take: impl Fn(f64)) -> Option<String> {
        let Self { min, max, decimals } = self;
        let number = text.parse().ok().filter(|&n: &f64| (min..=max).contains(&n) && (decimals || n.fract() == 0.0));
        let kind = if decimals { "number" } else { "whole number" };
        number.map(take).is_none().then(|| format!("Give a {kind} from {min} to {max}."))
    }
}

/// `enter` takes the text, and returns the words to show if it is refused.
fn entry(
    label: String,
    value: Signal<String>,
    enter: Callback<String, Option<String>>,
    placeholder: Signal<String>,
    limits: Option<Limits>,
) -> AnyView {
    let (id, refusal_id) = (unique_id(), unique_id());
    let refusal = RwSignal::new(None::<String>);
    let value = Memo::new(move |_| value.get());
    // A value set from elsewhere replaces the refused entry, so the refusal goes with it.
    Effect::watch(move || value.track(), move |_, _, _| refusal.set(None), false);
    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <input
                id=id
                type=if limits.is_some() { "number" } else { "text" }
                min=limits.map(|limits| limits.min)
                max=limits.map(|limits| limits.max)
                step=limits.map(|limits| if limits.decimals { "any" } else { "1" })
                autocomplete="off"
                placeholder=placeholder
                prop:value=value
                aria-invalid=move || refusal.read().is_some().then_some("true")
                aria-describedby=refusal_id.clone()
                on:change=move |event| _ = refusal.try_set(enter.run(event_target_value(&event)))
            />
            <span id=refusal_id class="refusal" aria-live="polite">{move || refusal.get()}</span>
        </div>
    }
    .into_any()
}

/// One of several named values, from a list.
#[component]
pub fn Select<T: Clone + PartialEq + Send + Sync + 'static>(
    #[prop(into)] label: String,
    #[prop(into)] options: Signal<Vec<(T, String)>>,
    value: impl Fn() -> T + Send + Sync + 'static,
    on_change: impl Fn(T) + Send + Sync + 'static,
    /// Puts the label beside the list, for a toolbar.
    #[prop(optional)]
    inline: bool,
) -> impl IntoView {
    select(label, Choice::new(options, value, on_change), inline)
}

/// One of a few named values, all in view as a row of buttons.
#[component]
pub fn Segmented<T: Clone + PartialEq + Send + Sync + 'static>(
    /// For screen readers.
    #[prop(into)]
    label: String,
    #[prop(into)] options: Signal<Vec<(T, String)>>,
    value: impl Fn() -> T + Send + Sync + 'static,
    on_change: impl Fn(T) + Send + Sync + 'static,
) -> impl IntoView {
    segmented(label, Choice::new(options, value, on_change))
}

/// The options by their index, as a list or a row of buttons knows them.
#[derive(Clone, Copy)]
struct Choice {
    names: Memo<Vec<String>>,
    chosen: Memo<Option<usize>>,
    choose: Callback<usize>,
}

impl Choice {
    fn new<T: Clone + PartialEq + Send + Sync + 'static>(
        options: Signal<Vec<(T, String)>>,
        value: impl Fn() -> T + Send + Sync + 'static,
        on_change: impl Fn(T) + Send + Sync + 'static,
    ) -> Self {
        Self {
            names: Memo::new(move |_| options.read().iter().map(|(_, name)| name.clone()).collect()),
            chosen: Memo::new(move |_| {
                let value = value();
                options.read().iter().position(|(option, _)| *option == value)
            }),
            choose: Callback::new(move |index: usize| {
                let option = options.read_untracked().get(index).map(|(option, _)| option.clone());
                option.into_iter().for_each(&on_change);
            }),
        }
    }
}

fn select(label: String, Choice { names, chosen, choose }: Choice, inline: bool) -> AnyView {
    let (id, node) = (unique_id(), NodeRef::<leptos::html::Select>::new());
    // After the options are drawn, and again after a choice, which the owner of the value may decline.
    let chose = Trigger::new();
    Effect::new(move || {
        let Some(list) = node.get() else { return };
        list.replace_children_with_node(&names.read().iter().filter_map(|name| option(name)).collect());
        chose.notify();
    });
    Effect::new(move || {
        chose.track();
        let index = chosen.get().map_or(-1, |index| index as i32);
        node.get().inspect(|list| list.set_selected_index(index));
    });
    let on_change = move |_| {
        chose.notify();
        if let Some(index) = node.get_untracked().and_then(|list| usize::try_from(list.selected_index()).ok()) {
            choose.run(index);
        }
    };
    view! {
        <div class=if inline { "field inline" } else { "field" }>
            <label for=id.clone()>{label}</label>
            <select id=id node_ref=node on:change=on_change />
        </div>
    }
    .into_any()
}

/// Options go in all at once. One by one, a thousand bays would hold up the page.
fn option(name: &str) -> Option<web_sys::Element> {
    document().create_element("option").ok().inspect(|option| option.set_text_content(Some(name)))
}

fn segmented(label: String, Choice { names, chosen, choose }: Choice) -> AnyView {
    let button = move |(index, name): (usize, String)| {
        view! {
            <button type="button" aria-pressed=(chosen.get() == Some(index)).to_string()
                on:click=move |_| choose.run(index)
            >{name}</button>
        }
    };
    view! {
        <div class="segmented" role="group" aria-label=label>
            {move || names.get().into_iter().enumerate().map(button).collect_view()}
        </div>
    }
    .into_any()
}

#[component]
pub fn Checkbox(
    #[prop(into)] label: String,
    checked: impl Fn() -> bool + Send + Sync + 'static,
    on_change: impl Fn(bool) + Send + Sync + 'static,
) -> impl IntoView {
    view! {
        <label class="check">
            <input type="checkbox" prop:checked=Signal::derive(checked) on:change=move |event| on_change(event_target_checked(&event)) />
            {label}
        </label>
    }
}
