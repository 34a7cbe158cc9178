//! The ways in: the file input, a drop anywhere on the page, and a paste.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, DragEvent, Element};

use super::export::download;
use super::intake::{DroppedFiles, Intake, use_intake};
use super::profiles::Profiles;
use super::review::Review;
use crate::files::Export;
use crate::web::state::{Screen, use_store};
use crate::web::widgets::{Dialog, file_input, files_in};

#[component]
pub fn OpenFile(children: Children) -> impl IntoView {
    let (store, intake) = (use_store(), use_intake());
    let template = move |_| download(store, "premarshal".into(), Export::Template);
    let has_source = Memo::new(move |_| store.job.read().source.is_some() && !store.is_under_way.get());
    let link = move || match has_source.get() {
        true => view! {
            <button type="button" class="link" on:click=move |_| intake.review_again()>"Review how it was read"</button>
        }
        .into_any(),
        false => view! { <span>"CSV, Excel or JSON."</span> }.into_any(),
    };
    view! {
        <div class="open-file">
            <label class="button" title="A yard inventory and its load list, a block, a saved plan or a terminal profile. You can also drop them on the page.">
                "Open file" {file_input(true, move |files| intake.take_files(files))}
            </label>
            <button type="button" on:click=move |_| intake.pasting.set(true)>"Paste table"</button>
            <p class="hint">{link} <button type="button" class="link" on:click=template>"Template"</button></p>
            <Profiles />
            {children()}
        </div>
    }
    .into_any()
}

#[component]
pub fn FileDialogs() -> impl IntoView {
    let intake = use_intake();
    let dragging = listen_for_drops(intake);
    listen_for_pastes(intake);
    let store = use_store();
    let invitation = move || match store.screen.get() {
        Screen::Homework => "Drop the file with the students' codes",
        _ if store.is_under_way.get() => "Drop ticked orders, a newer load list or a newer inventory",
        _ => "Drop the yard's file, its load list, or both",
    };
    let is_waiting = move || intake.is_busy() && !intake.reviewing.get();
    view! {
        <div class="drop-veil" hidden=move || !dragging.get() aria-hidden="true"><p>{invitation}</p></div>
        <div role="status">
            {move || is_waiting().then(|| view! {
                <p class="file-wait card">
                    <span>"Reading " {intake.name.get()} "…"</span>
                    <button type="button" class="small" on:click=move |_| intake.close()>"Cancel"</button>
                </p>
            })}
        </div>
        <PasteDialog />
        <Review />
    }
    .into_any()
}

#[component]
fn PasteDialog() -> impl IntoView {
    let intake = use_intake();
    let typed = RwSignal::new(String::new());
    view! {
        <Dialog title="Paste a table" open=intake.pasting on_close=Callback::new(move |()| intake.pasting.set(false))>
            <label class="field paste-table">
                "Copy the rows in your spreadsheet, column names included, and paste them here."
                <textarea rows="8" autofocus spellcheck="false" wrap="off" prop:value=typed
                    placeholder="Container\tBay\tStack\tTier\tOrder"
                    on:input=move |event| typed.set(event_target_value(&event))
                ></textarea>
            </label>
            <div class="row">
                <button type="button" class="primary push" disabled=move || typed.read().trim().is_empty()
                    on:click=move |_| intake.take_text(typed.get())
                >"Read table"</button>
            </div>
        </Dialog>
    }
    .into_any()
}

/// Gives whether a file is being held over the page.
fn listen_for_drops(intake: Intake) -> Memo<bool> {
    let (screen, DroppedFiles(dropped)) = (use_store().screen, expect_context());
    let with_files = |event: &DragEvent| event.data_transfer().filter(|held| held.types().includes(&"Files".into(), 0));
    // Entering a child fires before leaving its parent, so the two are counted.
    let depth = RwSignal::new(0);
    window_event_listener(ev::dragenter, move |event| *depth.write() += i32::from(with_files(&event).is_some()));
    window_event_listener(ev::dragleave, move |_| depth.update(|depth| *depth = (*depth - 1).max(0)));
    window_event_listener(ev::dragover, move |event| _ = with_files(&event).map(|_| event.prevent_default()));
    window_event_listener(ev::drop, move |event| {
        depth.set(0);
        let Some(files) = with_files(&event).and_then(|held| held.files()).as_ref().map(files_in) else { return };
        event.prevent_default();
        match screen.get_untracked() {
            Screen::Homework => dropped.set(files),
            _ => intake.take_files(files),
        }
    });
    Memo::new(move |_| depth.get() > 0)
}

/// A pasted table is read at once, even in the paste box: laying out a long one there would freeze the page.
fn listen_for_pastes(intake: Intake) {
    let screen = use_store().screen;
    window_event_listener_untyped("paste", move |event| {
        if screen.get_untracked() == Screen::Homework {
            return;
        }
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        let within = |selector| {
            target.as_ref().is_some_and(|target| target.closest(selector).is_ok_and(|found| found.is_some()))
        };
        let held: Option<DataTransfer> = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
        let Some(held) = held.filter(|_| within(".paste-table") || !within("input, textarea, dialog")) else { return };
        // A spreadsheet puts a picture of the cells beside their text, so the text comes first.
        let text = held.get_data("text/plain").unwrap_or_default();
        if text.trim().contains(['\n', '\r']) || text.trim_start().starts_with('{') {
            intake.take_text(text);
        } else if let Some(files) = held.files().filter(|files| files.length() > 0) {
            intake.take_files(files_in(&files));
        } else {
            return;
        }
        event.prevent_default();
    });
}
