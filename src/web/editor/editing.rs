//! The editor's undo history, which lasts as long as the open block.

use leptos::prelude::*;

use crate::model::edit::{Done, Edit, History, RefusedEdit};
use crate::model::yard::Block;
use crate::study::examples::name_once_edited;
use crate::web::state::Store;
use crate::web::widgets::Caption;

#[derive(Clone, Copy)]
pub struct Editing {
    store: Store,
    pub(super) history: RwSignal<History>,
    pub(super) caption: Caption,
    /// The name that the block had before its first edit.
    first_name: StoredValue<String>,
}

impl Editing {
    pub fn new(store: Store) -> Self {
        let editing =
            Self { store, history: RwSignal::default(), caption: Caption::new(""), first_name: StoredValue::default() };
        store.on_replace(move |_| {
            editing.history.set(History::default());
            editing.caption.say("");
        });
        editing
    }

    /// Edits the chosen bay, and says whether that changed it.
    pub(super) fn try_apply(self, edit: Edit) -> bool {
        let bay = self.store.chosen_bay.get_untracked();
        self.step("", |history, block| history.apply(block, bay, edit))
    }

    pub(super) fn apply(self, edit: Edit) {
        self.try_apply(edit);
    }

    pub(super) fn undo(self) {
        self.step("Undone. ", History::undo);
    }

    pub(super) fn redo(self) {
        self.step("Redone. ", History::redo);
    }

    fn step(
        self,
        lead: &str,
        step: impl FnOnce(&mut History, &mut Block) -> Result<Option<Done>, RefusedEdit>,
    ) -> bool {
        let mut block = Block::clone(&self.store.block.read_untracked());
        if !self.history.read_untracked().can_undo() {
            self.first_name.set_value(block.name.clone());
        }
        let outcome = step(&mut self.history.write(), &mut block);
        match &outcome {
            Ok(Some(Done { bay, words })) => {
                let name = self.first_name.get_value();
                block.name = if self.history.read_untracked().can_undo() { name_once_edited(&name) } else { name };
                self.store.set_block(block);
                self.store.choose_bay(*bay);
                self.caption.say(format!("{lead}Bay {bay}: {words}."));
            }
            Ok(None) => {}
            Err(refusal) => self.caption.refuse(refusal.to_string()),
        }
        matches!(outcome, Ok(Some(_)))
    }
}
