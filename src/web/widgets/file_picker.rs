//! Lets the user pick files.

use leptos::prelude::*;
use web_sys::{File, FileList, HtmlInputElement};

pub fn files_in(list: &FileList) -> Vec<File> {
    (0..list.length()).filter_map(|index| list.get(index)).collect()
}

/// It goes inside a label that looks like a button. `open` is never given an empty list.
pub fn file_input(multiple: bool, open: impl Fn(Vec<File>) + 'static) -> AnyView {
    let picked = move |event| {
        let input: HtmlInputElement = event_target(&event);
        input.files().as_ref().map(files_in).filter(|files| !files.is_empty()).into_iter().for_each(&open);
        // So that the same file, once mended, can be picked again.
        input.set_value("");
    };
    view! { <input type="file" multiple=multiple class="visually-hidden" on:change=picked /> }.into_any()
}

pub fn file_button(label: &'static str, multiple: bool, open: impl Fn(Vec<File>) + 'static) -> AnyView {
    view! { <label class="button">{label} {file_input(multiple, open)}</label> }.into_any()
}
