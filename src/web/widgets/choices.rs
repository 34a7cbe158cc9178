//! Lists, rows of buttons and tick boxes. Each shows a signal and reports a change; none holds the value itself.

use leptos::prelude::*;

use super::unique_id;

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
