//! Mends zip archives that spreadsheets open and the `zip` crate refuses.
//!
//! Each part is described twice: in front of its data, and in the directory at the end. Some exporters that write as
//! a stream let the two differ. Spreadsheets trust the directory. Offsets are those of PKWARE's APPNOTE, section 4.3.

use std::borrow::Cow;

use super::little_endian;

/// The flags, the method and the time, then the checksum and the two sizes.
const DESCRIPTION: usize = 20;
const FLAGS_METHOD_AND_TIME: usize = 8;
const SIZES_FOLLOW_DATA: u8 = 8;

/// The archive with each part described as its directory has it.
pub(super) fn with_agreeing_headers(bytes: &[u8]) -> Cow<'_, [u8]> {
    let mut mended = Cow::Borrowed(bytes);
    for (in_directory, in_front) in descriptions(bytes) {
        let (listed, own) = (&bytes[in_directory..][..DESCRIPTION], &bytes[in_front..][..DESCRIPTION]);
        if listed[..FLAGS_METHOD_AND_TIME] != own[..FLAGS_METHOD_AND_TIME] {
            let mended = mended.to_mut();
            mended[in_directory] &= !SIZES_FOLLOW_DATA;
            mended.copy_within(in_directory..in_directory + DESCRIPTION, in_front);
        }
    }
    mended
}

/// Where each part's two descriptions start, up to the first that is not where it should be.
fn descriptions(bytes: &[u8]) -> impl Iterator<Item = (usize, usize)> {
    let header = |at: usize, mark: &[u8], length| bytes.get(at..)?.get(..length).filter(|head| head.starts_with(mark));
    let end = bytes.windows(4).rposition(|window| window == b"PK\x05\x06");
    let mut next = end.and_then(|end| little_endian::<4>(bytes.get(end + 16..)?));
    std::iter::from_fn(move || {
        let at = next?;
        let entry = header(at, b"PK\x01\x02", 46)?;
        let part = little_endian::<4>(&entry[42..]).filter(|&part| header(part, b"PK\x03\x04", 30).is_some())?;
        let texts: Option<usize> = [28, 30, 32].into_iter().map(|length| little_endian::<2>(&entry[length..])).sum();
        next = Some(at + entry.len() + texts?);
        Some((at + 8, part + 6))
    })
}

#[cfg(test)]
mod tests {
    use rust_xlsxwriter::Workbook;

    use super::*;
    use crate::files::{Choices, read};
    use crate::model::random::{below, rng};

    fn workbook() -> Vec<u8> {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        sheet.write_row(0, 0, ["bay", "stack", "tier", "order"]).unwrap().write_row(1, 0, [1, 1, 1, 5]).unwrap();
        workbook.save_to_buffer().unwrap()
    }

    #[test]
    fn a_workbook_whose_headers_differ_from_its_directory_reads_the_same() {
        let block = |bytes: &[u8]| read("any", bytes, &Choices::default()).opened.map(|opened| opened.block());
        let clean = workbook();
        // The flag for sizes that follow the data, in the directory or in front, and then the time in front.
        for (in_front, offset, bit) in [(false, 0, SIZES_FOLLOW_DATA), (true, 0, SIZES_FOLLOW_DATA), (true, 4, 1)] {
            let mut changed = clean.clone();
            descriptions(&clean).for_each(|(listed, own)| changed[offset + if in_front { own } else { listed }] ^= bit);
            assert_ne!(changed, clean);
            assert_eq!(block(&changed).unwrap(), block(&clean).unwrap());
        }
    }

    #[test]
    fn damaged_archives_never_panic() {
        let (rng, whole) = (&mut rng(0), workbook());
        for _ in 0..2000 {
            let mut damaged = whole[..whole.len() - below(rng, 10)].to_vec();
            for _ in 0..10 {
                let place = damaged.len() - 1 - below(rng, 700);
                damaged[place] = below(rng, 256) as u8;
            }
            assert_eq!(with_agreeing_headers(&damaged).len(), damaged.len());
        }
    }
}
