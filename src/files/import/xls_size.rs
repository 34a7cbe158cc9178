//! What an xls workbook unpacks to, reckoned from its records before any cell is built.
//!
//! A cell of 14 bytes can name a shared string of 64 kB, and the reader copies that string for each such cell.
//! Record layouts are those of [MS-XLS], section 2.4.

use std::io::{self, Cursor, Read};

use super::little_endian;

pub(super) const FORMULA: u16 = 0x0006;
pub(super) const END: u16 = 0x000a;
const CONTINUE: u16 = 0x003c;
const SHEET: u16 = 0x0085;
const SHARED_STRINGS: u16 = 0x00fc;
const SHARED_STRING_CELL: u16 = 0x00fd;
const ARRAY_FORMULA: u16 = 0x0221;
const SHARED_FORMULA: u16 = 0x04bc;
const BEGIN: u16 = 0x0809;

pub(super) fn workbook_stream(file: &mut cfb::CompoundFile<Cursor<&[u8]>>) -> io::Result<Vec<u8>> {
    let mut stream = Vec::new();
    file.open_stream("Workbook").or_else(|_| file.open_stream("Book"))?.read_to_end(&mut stream)?;
    Ok(stream)
}

pub(super) fn globals(stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    records(stream).take_while(|&(kind, _)| kind != END)
}

/// The records from the start of each sheet on.
pub(super) fn sheets(stream: &[u8]) -> impl Iterator<Item = &[u8]> {
    let starts = globals(stream).filter(|&(kind, _)| kind == SHEET).filter_map(|(_, data)| little_endian::<4>(data));
    starts.map(|start| stream.get(start..).unwrap_or_default())
}

/// Whether the cells, with all that they share written out, come to more than `limit` bytes.
pub(super) fn unpacks_past(stream: &[u8], limit: u64) -> bool {
    let strings = string_sizes(globals(stream));
    let mut total = 0;
    // Several sheets may claim the same records, so the total is watched as it grows.
    for sheet in sheets(stream) {
        total += sheet_size(sheet, &strings);
        if total > limit {
            return true;
        }
    }
    false
}

/// Each record's kind and data, up to the first that is cut off.
pub(super) fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let (head, rest) = stream.split_at_checked(4)?;
        let data;
        (data, stream) = rest.split_at_checked(little_endian::<2>(&head[2..])?)?;
        Some((little_endian::<2>(head)? as u16, data))
    })
}

fn sheet_size(sheet: &[u8], strings: &[u32]) -> u64 {
    let (mut size, mut formulas, mut longest_shared, mut depth) = (0, 0, 0, 0);
    for (kind, data) in records(sheet) {
        size += 4 + data.len() as u64;
        match kind {
            BEGIN => depth += 1,
            END if depth <= 1 => break,
            END => depth -= 1,
            SHARED_STRING_CELL => {
                let string = data.get(6..).and_then(little_endian::<4>).and_then(|index| strings.get(index));
                size += string.map_or(0, |&size| u64::from(size));
            }
            FORMULA => formulas += 1,
            SHARED_FORMULA | ARRAY_FORMULA => longest_shared = longest_shared.max(data.len() as u64),
            _ => {}
        }
    }
    size + formulas * longest_shared
}

/// The bytes of text in each shared string. The table runs on through the records that continue it.
fn string_sizes<'a>(globals: impl Iterator<Item = (u16, &'a [u8])>) -> Vec<u32> {
    let mut tables: Vec<Vec<&[u8]>> = Vec::new();
    let mut is_table = false;
    for (kind, data) in globals {
        is_table = kind == SHARED_STRINGS || (is_table && kind == CONTINUE);
        match (kind, tables.last_mut()) {
            (SHARED_STRINGS, _) => tables.push(vec![data.get(8..).unwrap_or_default()]),
            (CONTINUE, Some(table)) if is_table => table.push(data),
            _ => {}
        }
    }
    let mut table = SharedStrings { rest: &[], later: tables.pop().unwrap_or_default().into_iter() };
    std::iter::from_fn(|| table.next_string()).collect()
}

struct SharedStrings<'a> {
    /// Of the record being read.
    rest: &'a [u8],
    later: std::vec::IntoIter<&'a [u8]>,
}

impl SharedStrings<'_> {
    fn next_string(&mut self) -> Option<u32> {
        const WIDE: usize = 1;
        const HAS_PHONETICS: usize = 4;
        const HAS_STYLES: usize = 8;
        while self.rest.is_empty() {
            self.rest = self.later.next()?;
        }
        let (mut characters, mut flags) = (self.take::<2>()?, self.take::<1>()?);
        let styles = if flags & HAS_STYLES == 0 { 0 } else { self.take::<2>()? };
        let phonetics = if flags & HAS_PHONETICS == 0 { 0 } else { self.take::<4>()? };
        let mut size = 0;
        loop {
            let width = 1 + (flags & WIDE);
            let here = characters.min(self.rest.len() / width);
            (self.rest, size, characters) = (&self.rest[here * width..], size + here * width, characters - here);
            if characters == 0 {
                break;
            }
            // Text that runs on into another record states its width again.
            self.rest = self.later.next()?;
            flags = self.take::<1>()?;
        }
        self.skip(phonetics.saturating_add(4 * styles))?;
        Some(size as u32)
    }

    fn take<const BYTES: usize>(&mut self) -> Option<usize> {
        little_endian::<BYTES>(self.rest).inspect(|_| self.rest = &self.rest[BYTES..])
    }

    fn skip(&mut self, mut bytes: usize) -> Option<()> {
        while bytes > self.rest.len() {
            bytes -= self.rest.len();
            self.rest = self.later.next()?;
        }
        self.rest = &self.rest[bytes..];
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;
    use crate::files::{Choices, read};
    use crate::model::random::{below, rng};

    fn record(kind: u16, data: &[u8]) -> Vec<u8> {
        [&kind.to_le_bytes(), &(data.len() as u16).to_le_bytes(), data].concat()
    }

    /// Its strings are a styled "ab" and 10,000 bytes that change width on the way. Every sheet has the same records.
    fn stream(sheets: usize, cells: u16, string: u8) -> Vec<u8> {
        let begin = |kind: u8| record(BEGIN, &[0, 6, kind, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
        let styled = [2, 0, 8, 1, 0, b'a', b'b', 0, 0, 0, 0];
        let table = [
            record(SHARED_STRINGS, &[&[0; 8], &styled[..], &7000u16.to_le_bytes(), &[0], &[b'x'; 4000]].concat()),
            record(CONTINUE, &[vec![1], b"y\0".repeat(3000)].concat()),
            record(END, &[]),
        ]
        .concat();
        let sheet = |start: usize| record(SHEET, &[&(start as u32).to_le_bytes()[..], &[0, 0, 1, 0, b'S']].concat());
        let start = begin(5).len() + sheets * sheet(0).len() + table.len();
        let cell =
            |row: u16| record(SHARED_STRING_CELL, &[&row.to_le_bytes()[..], &[0, 0, 0, 0, string, 0, 0, 0]].concat());
        let cells = (0..cells).flat_map(cell).collect();
        [begin(5), sheet(start).repeat(sheets), table, begin(16), cells, record(END, &[])].concat()
    }

    fn workbook(stream: &[u8]) -> Vec<u8> {
        let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
        file.create_stream("Workbook").unwrap().write_all(stream).unwrap();
        file.into_inner().into_inner()
    }

    #[test]
    fn shared_strings_are_measured_across_records() {
        assert_eq!(string_sizes(records(&stream(1, 0, 0))), [2, 10_000]);
    }

    #[test]
    fn a_small_file_that_repeats_a_long_string_is_refused() {
        let is_refused = |sheets, cells, string| {
            let reading = read("any", &workbook(&stream(sheets, cells, string)), &Choices::default());
            let fault = reading.faults[0].error.to_string();
            assert!(!fault.contains("cannot be read"), "{fault}");
            fault.contains("limit of 200 MB")
        };
        assert!(is_refused(1, 20_000, 1) && is_refused(200, 100, 1));
        assert!(!is_refused(1, 20_000, 0) && !is_refused(1, 100, 1));
    }

    #[test]
    fn damaged_records_never_panic() {
        let (rng, whole) = (&mut rng(0), stream(2, 3, 1));
        for _ in 0..300 {
            let mut damaged = whole.clone();
            for _ in 0..3 {
                damaged[below(rng, 80)] = below(rng, 256) as u8;
            }
            assert!(!unpacks_past(&workbook(&damaged), 1_000_000));
        }
    }
}
