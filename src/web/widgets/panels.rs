//! Content that is shown on demand.

use leptos::html;
use leptos::prelude::*;

use super::{Icon, icon};

/// A heading that unfolds. Its content is built when it is first opened, and kept.
#[component]
pub fn Fold(
    #[prop(into)] title: Signal<String>,
    /// What is set inside, in a few words, so that a closed fold hides nothing that matters.
    #[prop(optional, into)]
    summary: Signal<String>,
    /// It unfolds when this turns true.
    #[prop(optional, into)]
    unfolds: Signal<bool>,
    children: ChildrenFn,
) -> impl IntoView {
    let (opened, node) = (RwSignal::new(false), NodeRef::<html::Details>::new());
    Effect::new(move || {
        if let Some(fold) = node.get().filter(|_| unfolds.get()) {
            _ = fold.set_attribute("open", "");
        }
    });
    let built = Memo::new(move |_| opened.get());
    view! {
        <details class="fold" node_ref=node on:toggle=move |_| opened.set(true)>
            <summary>
                <span class="fold-title">{title}</span>
                " "
                <span class="fold-summary">{summary}</span>
            </summary>
            <div class="fold-body">{move || built.get().then(|| untrack(|| children()))}</div>
        </details>
    }
    .into_any()
}

/// Content that is in view for some readers, and folded away for others.
#[component]
pub fn FoldedIf(#[prop(into)] when: Signal<bool>, title: &'static str, children: ChildrenFn) -> impl IntoView {
    move || {
        let children = children.clone();
        if when.get() { view! { <Fold title>{children()}</Fold> }.into_any() } else { untrack(|| children()) }
    }
}

/// Content that comes and goes with every solve. It is built once and then only hidden, because a signal keeps a
/// trace of each effect that ever read it.
#[component]
pub fn Kept(#[prop(into)] when: Signal<bool>, children: ChildrenFn) -> impl IntoView {
    let built = Memo::new(move |was| was == Some(&true) || when.get());
    view! { <div class="kept" hidden=move || !when.get()>{move || built.get().then(|| untrack(|| children()))}</div> }
        .into_any()
}

/// A modal dialog. Its content exists only while it is open.
#[component]
pub fn Dialog(
    #[prop(into)] title: Signal<String>,
    #[prop(into)] open: Signal<bool>,
    /// Run by Escape and by the close button. It should make `open` false.
    on_close: Callback<()>,
    #[prop(optional)] wide: bool,
    children: ChildrenFn,
) -> impl IntoView {
    let node = NodeRef::<html::Dialog>::new();
    let open = Memo::new(move |_| open.get());
    Effect::new(move || match (node.get(), open.get()) {
        // It fails only for a dialog that has left the page.
        (Some(dialog), true) if !dialog.open() => {
            _ = dialog.show_modal();
            dialog.set_scroll_top(0);
        }
        (Some(dialog), false) => dialog.close(),
        _ => {}
    });
    let closed = move |_| {
        if open.get_untracked() && node.get_untracked().is_some_and(|dialog| !dialog.open()) {
            on_close.run(());
        }
    };
    let content =
        move || {
            open.get().then(|| view! {
            <div class="dialog-head">
                <h2>{title}</h2>
                <button type="button" class="quiet square" aria-label="Close" on:click=move |_| on_close.run(())>
                    {icon(Icon::Close)}
                </button>
            </div>
            <div class="dialog-body">{untrack(|| children())}</div>
        })
        };
    view! {
        <dialog class=if wide { "wide" } else { "" } node_ref=node aria-label=move || open.get().then(|| title.get())
            on:close=closed
        >{content}</dialog>
    }
    .into_any()
}
