//! How large a file may be. Readers and writers ask here, so whatever is written can be read.

use super::InputError;
use crate::model::yard::limits;
use crate::present::notes::{ExportFault, FileFault};

/// The limit that holds for a file, which its first bytes decide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SizeLimit {
    Foreign,
    /// It begins as Premarshal's blocks, yards and plans do, in JSON or as a table.
    Own,
}

impl SizeLimit {
    /// No more of a file is looked at.
    pub const START_BYTES: usize = 4096;

    pub fn of(start: &[u8]) -> Self {
        let start = String::from_utf8_lossy(&start[..start.len().min(Self::START_BYTES)]);
        let start = start.trim_start_matches('\u{feff}');
        let packed: String = start.split_whitespace().collect();
        let is_json = packed.starts_with("{\"version\":1,")
            && ["bays", "stacks", "blocks", "plans", "swaps"]
                .iter()
                .any(|field| packed.contains(&format!("\"{field}\":")));
        let columns = start.lines().next().unwrap_or_default().split([',', ';']);
        let is_table = ["segregation", "guessed"].iter().all(|own| columns.clone().any(|name| name == *own));
        if is_json || is_table { Self::Own } else { Self::Foreign }
    }

    pub fn bytes(self) -> u64 {
        (if self == Self::Own { limits::OWN_FILE_BYTES } else { limits::FILE_BYTES }) as u64
    }

    /// Refuses a file by its size alone, before it is read.
    pub fn check(self, bytes: u64) -> Result<(), InputError> {
        self.fault(bytes).map_or(Ok(()), |fault| Err(InputError::new(fault)))
    }

    fn fault(self, bytes: u64) -> Option<FileFault> {
        (bytes > self.bytes()).then_some(if self == Self::Own { FileFault::OwnTooLarge } else { FileFault::TooLarge })
    }
}

pub fn check_size(file: &[u8]) -> Result<(), InputError> {
    SizeLimit::of(file).check(file.len() as u64)
}

/// Passes a block, a yard or a plan that is to be saved, unless the reader would refuse it.
pub fn readable(text: String) -> Result<String, InputError> {
    unless(SizeLimit::of(text.as_bytes()).fault(text.len() as u64), text)
}

/// The same for a table with a header.
#[cfg(feature = "files")]
pub(super) fn readable_table(text: String) -> Result<String, InputError> {
    let too_long = (text.lines().count() > limits::ROWS + 1).then_some(FileFault::TooManyRows);
    let too_wide = || text.lines().any(|line| line.len() > limits::LINE_BYTES).then_some(FileFault::LongLine);
    unless(too_long.or_else(too_wide), text).and_then(readable)
}

fn unless(fault: Option<FileFault>, text: String) -> Result<String, InputError> {
    fault.map_or(Ok(text), |fault| Err(InputError::new(ExportFault::WouldNotOpen(fault))))
}
