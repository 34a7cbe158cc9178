//! Undo and redo. Each step holds one bay, so rules and timing changed in between stay as they are.

use std::mem;

use super::{Edit, RefusedEdit};
use crate::model::yard::{BayContent, Block};

/// The content that a bay would have if the step were taken.
#[derive(Clone, Debug)]
struct UndoStep {
    bay: u32,
    content: BayContent,
    words: String,
}

/// A step that was taken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Done {
    pub bay: u32,
    /// Such as "locked stack 3".
    pub words: String,
}

#[derive(Clone, Debug, Default)]
pub struct History {
    undo: Vec<UndoStep>,
    redo: Vec<UndoStep>,
}

impl History {
    /// Edits a bay. A refusal changes nothing, and an edit that changes nothing returns `None`.
    pub fn apply(&mut self, block: &mut Block, bay: u32, edit: Edit) -> Result<Option<Done>, RefusedEdit> {
        let current = &block.bays[index_of(block, bay)?].content;
        let (content, words) = edit.on(current, block)?;
        if content == *current {
            return Ok(None);
        }
        let done = take_step(block, &mut vec![UndoStep { bay, content, words }], &mut self.undo)?;
        self.redo.clear();
        Ok(done)
    }

    pub fn undo(&mut self, block: &mut Block) -> Result<Option<Done>, RefusedEdit> {
        take_step(block, &mut self.undo, &mut self.redo)
    }

    pub fn redo(&mut self, block: &mut Block) -> Result<Option<Done>, RefusedEdit> {
        take_step(block, &mut self.redo, &mut self.undo)
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }
}

fn index_of(block: &Block, bay: u32) -> Result<usize, RefusedEdit> {
    block.bay_index(bay).ok_or(RefusedEdit::NoSuchBay(bay))
}

/// Takes the last of `steps` and leaves its reverse on `reverses`.
fn take_step(
    block: &mut Block,
    steps: &mut Vec<UndoStep>,
    reverses: &mut Vec<UndoStep>,
) -> Result<Option<Done>, RefusedEdit> {
    let Some(step) = steps.last_mut() else { return Ok(None) };
    let index = index_of(block, step.bay)?;
    mem::swap(&mut block.bays[index].content, &mut step.content);
    // The height limit may have been lowered since the step was recorded.
    if let Err(fault) = block.validate() {
        mem::swap(&mut block.bays[index].content, &mut step.content);
        return Err(fault.into());
    }
    let done = Done { bay: step.bay, words: step.words.clone() };
    reverses.extend(steps.pop());
    Ok(Some(done))
}
