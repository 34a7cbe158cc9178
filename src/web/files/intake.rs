//! A file on its way in. The open block is not touched until the file is clear or the user accepts the review.

use std::time::Duration;

use futures::future::{AbortHandle, abortable};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;

use crate::files::{Choices, FileReply, FileRequest, InputError, Opened, Reading, TableView};
use crate::web::pause::pause;
use crate::web::state::{Screen, Store};
use crate::web::workers::ask_files;

#[derive(Clone, Copy)]
pub(super) struct Intake {
    store: Store,
    pub name: RwSignal<String>,
    bytes: StoredValue<Vec<u8>>,
    pub choices: RwSignal<Choices>,
    pub reading: RwSignal<Reading>,
    /// The latest view of the table. It outlasts a choice that fails, so that the choice can be taken back.
    pub table: RwSignal<Option<TableView>>,
    /// The stacks and tiers of the latest block that could be read.
    pub size: RwSignal<Option<(usize, usize)>>,
    pub reviewing: RwSignal<bool>,
    pub pasting: RwSignal<bool>,
    /// Whether the open block came from this reading, so that its review can be shown again.
    pub is_open: RwSignal<bool>,
    task: RwSignal<Option<AbortHandle>>,
}

/// Sets up the state that the file components share.
pub fn start(store: Store) {
    let intake = Intake {
        store,
        name: RwSignal::default(),
        bytes: StoredValue::default(),
        choices: RwSignal::default(),
        reading: RwSignal::default(),
        table: RwSignal::default(),
        size: RwSignal::default(),
        reviewing: RwSignal::default(),
        pasting: RwSignal::default(),
        is_open: RwSignal::default(),
        task: RwSignal::default(),
    };
    provide_context(intake);
    // A slow file must not replace a block that was chosen after it.
    store.on_replace(move || {
        intake.close();
        intake.is_open.set(false);
    });
}

pub(super) fn use_intake() -> Intake {
    expect_context()
}

impl Intake {
    pub fn is_busy(self) -> bool {
        self.task.read().is_some()
    }

    /// A part of the table's view that changes only when that part does, so that controls keep the focus.
    pub fn of_table<T: Default + PartialEq + Send + Sync + 'static>(self, part: fn(&TableView) -> T) -> Memo<T> {
        Memo::new(move |_| self.table.read().as_ref().map(part).unwrap_or_default())
    }

    pub fn take_file(self, file: web_sys::File) {
        let name = file.name();
        self.take(name, async move {
            InputError::check_size(file.size() as u64)?;
            let unreadable =
                |_| InputError::new("The browser cannot read it.", "Check that it is a file, not a folder.");
            let buffer = JsFuture::from(file.array_buffer()).await.map_err(unreadable)?;
            Ok(js_sys::Uint8Array::new(&buffer).to_vec())
        });
    }

    pub fn take_text(self, text: String) {
        self.take("Pasted table".into(), async { Ok(text.into_bytes()) });
    }

    fn take(self, name: String, bytes: impl Future<Output = Result<Vec<u8>, InputError>> + 'static) {
        self.close();
        self.is_open.set(false);
        self.name.set(name);
        self.choices.set(Choices::default());
        self.table.set(None);
        self.size.set(None);
        self.run(async move {
            self.bytes.set_value(bytes.await?);
            self.ask().await
        });
    }

    /// Reads the file again with a changed choice.
    pub fn choose(self, change: impl FnOnce(&mut Choices)) {
        self.is_open.set(false);
        self.choices.update(change);
        self.run(self.ask());
    }

    async fn ask(self) -> Result<Reading, InputError> {
        let (name, choices) = (self.name.get_untracked(), Box::new(self.choices.get_untracked()));
        let remedy = "Open it again. If that fails too, save it as CSV.";
        let reply = ask_files(FileRequest::Read { name, bytes: self.bytes.get_value(), choices }).await;
        // Taking in a large block and drawing it are each enough for one turn of the page.
        pause(Duration::ZERO).await;
        match reply {
            Ok(FileReply::Read(reading)) => Ok(*reading),
            Ok(FileReply::Written(_)) => Err(InputError::new("The reader gave no answer.", remedy)),
            Err(failure) => Err(InputError::new(failure.to_string(), remedy)),
        }
    }

    fn run(self, reading: impl Future<Output = Result<Reading, InputError>> + 'static) {
        self.cancel();
        let (reading, task) = abortable(reading);
        self.task.set(Some(task));
        spawn_local(async move {
            if let Ok(reading) = reading.await {
                self.task.set(None);
                self.show(reading.unwrap_or_else(Reading::from));
            }
        });
    }

    fn show(self, mut reading: Reading) {
        if let Some(table) = reading.table.take() {
            self.table.set(Some(table));
        }
        if let Some(Opened { block, .. }) = &reading.opened {
            self.size.set(Some((block.stacks, block.max_tiers)));
        }
        let is_clear = reading.is_clear();
        // With no table and no block there is nothing to look over or to change.
        let dead_end = reading.faults.first().filter(|_| self.table.read_untracked().is_none()).cloned();
        self.reading.set(reading);
        match dead_end {
            _ if self.reviewing.get_untracked() => {}
            Some(fault) => self.store.warn(format!("{} was not opened. {}", self.name.get_untracked(), fault.error)),
            None if is_clear => self.accept(),
            None => self.reviewing.set(true),
        }
    }

    /// Opens the block as it was last read.
    pub fn accept(self) {
        let Some(opened) = self.reading.read_untracked().opened.clone() else { return };
        self.close();
        self.store.screen.set(Screen::Plan);
        self.store.open(opened);
        self.is_open.set(self.table.read_untracked().is_some());
    }

    pub fn close(self) {
        self.cancel();
        self.reviewing.set(false);
        self.pasting.set(false);
    }

    fn cancel(self) {
        if let Some(task) = self.task.write().take() {
            task.abort();
        }
    }
}
