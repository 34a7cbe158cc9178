//! Text to be passed on, with a button that copies it.

use leptos::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlInputElement;

pub fn copy_field(label: &'static str, text: Signal<String>, copies_at_once: bool) -> AnyView {
    let (field, status) = (NodeRef::<leptos::html::Input>::new(), RwSignal::new(String::new()));
    let copy = move |field: HtmlInputElement| {
        field.select();
        leptos::task::spawn_local(async move {
            // A page that is not served securely has no clipboard.
            let clipboard = window().navigator().clipboard();
            let is_copied =
                !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(&field.value())).await.is_ok();
            status.try_set(if is_copied { format!("{label} copied.") } else { "Select the text and copy it.".into() });
        });
    };
    if copies_at_once {
        field.on_load(copy);
    }
    Effect::watch(move || text.track(), move |(), _, _| status.set(String::new()), false);
    view! {
        <div class="share-link">
            <input type="text" readonly aria-label=label node_ref=field prop:value=text
                on:focus=move |_| _ = field.get_untracked().map(|field| field.select())
            />
            <button type="button" class="primary" on:click=move |_| _ = field.get_untracked().map(copy)>"Copy"</button>
        </div>
        <p role="status">{status}</p>
    }
    .into_any()
}
