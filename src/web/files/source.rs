//! The files that the open block came from. The browser keeps the last ones, so that they outlast a reload.

use crate::web::pause::pause;
use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::files::SourceFiles;
use crate::web::host::{shelve, shelved};
use crate::web::state::{Same, Store};

const SHELF_KEY: &str = "source-files";

#[derive(Clone, Copy)]
pub(super) struct OpenSource {
    last: RwSignal<Option<Arc<SourceFiles>>>,
    /// The last files, while the open block is theirs.
    pub files: Memo<Option<Same<SourceFiles>>>,
}

impl OpenSource {
    pub fn new(store: Store) -> Self {
        let last = RwSignal::new(None::<Arc<SourceFiles>>);
        spawn_local(async move {
            if let Some(files) = shelved(SHELF_KEY).await {
                last.write().get_or_insert(Arc::new(files));
            }
        });
        let is_open = move |files: &Arc<SourceFiles>| {
            let name = store.current_yard().map_or_else(|| store.block.read().name.clone(), |yard| yard.name.clone());
            files.block_name == name && files.assumptions == *store.assumptions.read()
        };
        Self { last, files: Memo::new(move |_| last.get().filter(is_open).map(Same)) }
    }

    pub fn keep(self, files: SourceFiles) {
        let files = Arc::new(files);
        self.last.set(Some(files.clone()));
        // If the browser refuses, only the review is lost on a reload.
        spawn_local(async move {
            // Drawing what was opened is enough for one turn of the page.
            pause(Duration::ZERO).await;
            _ = shelve(SHELF_KEY, &*files).await;
        });
    }
}
