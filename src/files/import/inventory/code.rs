//! Cuts a position code into block, bay, stack and tier, by a pattern such as `KBBST` or `K-B-S-T`.

use std::borrow::Cow;
use std::ops::Range;

use super::numbers::{are_digits, narrow};
use crate::present::notes::{Role, TableFault};

/// A code of digits alone may have been saved as a number, such as `420111.0` or `420,111`.
pub(super) fn plain_code(cell: &str) -> Cow<'_, str> {
    const MARKS: &[char] = &[',', '\u{a0}', '\u{202f}'];
    if let Some(code) = cell.strip_suffix(".0").filter(|code| code.len() > 4 && are_digits(code)) {
        return code.into();
    }
    if is_in_thousands(cell, MARKS) { cell.replace(MARKS, "").into() } else { narrow(cell) }
}

/// `420.111` may be a code in two parts, or such a number.
pub(super) fn may_be_number(code: &str) -> bool {
    is_in_thousands(code, &['.', ' '])
}

fn is_in_thousands(cell: &str, marks: &[char]) -> bool {
    let groups = || cell.split(marks);
    groups().count() > 1 && groups().all(are_digits) && groups().skip(1).all(|group| group.len() == 3)
}

/// A pattern is laid against a code from the right, so the block's name may be of any length.
#[derive(Clone, Debug)]
pub(super) struct Cut {
    pub pattern: String,
    runs: Vec<CodePart>,
}

/// Letters of one kind, side by side in the pattern.
#[derive(Clone, Debug)]
struct CodePart {
    letter: u8,
    width: usize,
    /// A run after a separator reaches back to it, whatever its width.
    follows_separator: bool,
}

pub(super) struct Parts<'a> {
    code: &'a str,
    pub block: &'a str,
    /// Of the bay, stack and tier. Empty where the pattern has none.
    spans: [Range<usize>; 3],
}

impl Cut {
    pub fn new(pattern: &str) -> Result<Self, TableFault> {
        let pattern = pattern.trim().to_ascii_uppercase();
        let refusal = || Err(TableFault::NotAPattern(pattern.clone()));
        let mut runs: Vec<CodePart> = Vec::new();
        let mut follows_separator = false;
        for letter in pattern.bytes() {
            let is_repeat = letter != b'X' && runs.iter().any(|run| run.letter == letter);
            match runs.last_mut() {
                _ if !letter.is_ascii_alphanumeric() => {}
                Some(run) if run.letter == letter && !follows_separator => run.width += 1,
                _ if b"KBSTX".contains(&letter) && !is_repeat => {
                    runs.push(CodePart { letter, width: 1, follows_separator })
                }
                _ => return refusal(),
            }
            follows_separator = !letter.is_ascii_alphanumeric();
        }
        if !pattern.contains(['B', 'S', 'T']) || pattern.len() > 60 {
            return refusal();
        }
        Ok(Self { pattern, runs })
    }

    pub fn apply<'a>(&self, code: &'a str) -> Option<Parts<'a>> {
        let bytes = code.as_bytes();
        let last_before = |end: usize, is_mark: bool| {
            bytes[..end].iter().rposition(|byte| byte.is_ascii_alphanumeric() == is_mark).map_or(0, |at| at + 1)
        };
        let (mut block, mut spans) = (None, [0..0, 0..0, 0..0]);
        let mut end = last_before(bytes.len(), true);
        let mut rest = end;
        for (index, run) in self.runs.iter().enumerate().rev().filter(|&(index, run)| index > 0 || run.letter != b'K') {
            let segment = last_before(end, false);
            let start = if run.follows_separator || index == 0 { segment } else { end.saturating_sub(run.width) };
            if start < segment || start == end {
                return None;
            }
            match b"BST".iter().position(|&letter| letter == run.letter) {
                Some(part) => spans[part] = start..end,
                None if run.letter == b'K' => block = Some(&code[start..end]),
                None => {}
            }
            rest = start;
            end = if run.follows_separator { last_before(start, true) } else { start };
        }
        let block = block.unwrap_or_else(|| code[..rest].trim_matches(|c: char| !c.is_alphanumeric()));
        Some(Parts { code, block, spans })
    }
}

impl<'a> Parts<'a> {
    /// The bay, stack and tier.
    pub fn names(&self) -> [&'a str; 3] {
        self.spans.clone().map(|span| &self.code[span])
    }

    pub fn before_bay(&self) -> &'a str {
        &self.code[..self.spans[0].start]
    }

    /// The parts that a code has no room for, if it begins as this one does and stops short.
    pub fn lacks(&self, short: &str) -> impl Iterator<Item = Role> + use<> {
        let lacks = self.spans.clone().map(|span| span.end > short.len() && short.starts_with(self.before_bay()));
        Role::OF_POSITION.into_iter().zip(lacks).filter_map(|(part, is_lacking)| is_lacking.then_some(part))
    }

    /// The code up to the end of the bay's name.
    pub fn through_bay(&self) -> &'a str {
        &self.code[..self.spans[0].end]
    }

    /// The code with a mark in the place of each name, as the site keeps it.
    pub fn template(&self) -> String {
        let mut marks: Vec<_> =
            self.spans.iter().zip(["{bay}", "{stack}", "{tier}"]).filter(|(span, _)| !span.is_empty()).collect();
        marks.sort_by_key(|(span, _)| std::cmp::Reverse(span.start));
        let mut template = self.code.to_owned();
        marks.into_iter().for_each(|(span, mark)| template.replace_range(span.clone(), mark));
        template
    }
}
