//! Says once what holds for many of a yard's blocks.

use crate::present::notes::{Note, Shortlist};

/// Notes of several blocks that differ at most in their figures.
struct AlikeNotes<'a, T> {
    /// Each block's index and name.
    blocks: Vec<(usize, &'a str)>,
    first: Note,
    are_equal: bool,
    standing: T,
}

/// Takes each block's name and its notes. Only notes of the same standing, such as guesses, are gathered into one.
pub(super) fn gathered<T: PartialEq>(blocks: Vec<(&str, Vec<(Note, T)>)>) -> Vec<(Note, T)> {
    let block_count = blocks.len();
    let mut groups: Vec<AlikeNotes<T>> = Vec::new();
    for (index, (name, notes)) in blocks.into_iter().enumerate() {
        let block = (index, name);
        for (note, standing) in notes {
            let takes_it = |group: &&mut AlikeNotes<T>| {
                group.first.is_like(&note) && group.standing == standing && group.blocks.last() != Some(&block)
            };
            match groups.iter_mut().find(takes_it) {
                Some(group) => {
                    group.blocks.push(block);
                    group.are_equal &= group.first == note;
                }
                None => groups.push(AlikeNotes { blocks: vec![block], first: note, are_equal: true, standing }),
            }
        }
    }
    groups.into_iter().map(|group| group.into_one(block_count)).collect()
}

impl<T> AlikeNotes<'_, T> {
    fn into_one(self, block_count: usize) -> (Note, T) {
        let names = self.blocks.iter().map(|&(_, name)| name);
        let (block, note) = (self.blocks[0].1.into(), Box::new(self.first));
        let is_everywhere = self.blocks.len() == block_count;
        let note = match (self.are_equal, is_everywhere) {
            (true, true) if block_count > 1 && note.counts_within_a_block() => Note::InEachBlock(note),
            (true, true) => *note,
            (true, false) => Note::InBlocks { blocks: Shortlist::of(names), note },
            (false, true) => Note::AlikeInEachBlock { block, note },
            (false, false) => Note::AlikeInBlocks { block, note, others: Shortlist::of(names.skip(1)) },
        };
        (note, self.standing)
    }
}
