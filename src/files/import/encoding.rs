//! Turns bytes into text with `\n` line ends.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, Encoding, GB18030, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::inventory::is_column_name;
use super::log::{Log, needs};
use crate::files::{Fault, InputError, Setting};
use crate::present::notes::{FileFault, FileNote, FilePlace};

/// Enough to hold a file's titles and column names.
const HEAD_BYTES: usize = 8_192;

pub(super) fn decode(bytes: &[u8], label: Option<&str>, log: &mut Log) -> Result<String, Fault> {
    let text = match utf_32(bytes) {
        Some(text) => text,
        None => decode_as(choose(bytes, label, log)?, bytes, log),
    };
    // Old systems end a file with Ctrl-Z, or pad it with zeros.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    let zeros = text.bytes().filter(|&byte| byte == 0).count();
    if zeros > 3 || text.starts_with("%PDF") {
        return Err(InputError::new(FileFault::NotText).into());
    }
    if let Some(index) = text.lines().position(|line| zeros > 0 && line.contains('\0')) {
        return Err(InputError::new(FileFault::ZeroByte).at(FilePlace::Line(index + 1)).into());
    }
    if text.trim().is_empty() {
        return Err(InputError::new(FileFault::Empty).into());
    }
    Ok(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"))
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8], log: &mut Log) -> String {
    let (text, encoding, damaged) = encoding.decode(bytes);
    if damaged {
        log.view.encoding = Some(encoding.name().into());
        log.guess(Some(Setting::Encoding), FileNote::DamagedText { encoding: encoding.name().into() });
    }
    text.into_owned()
}

fn choose(bytes: &[u8], label: Option<&str>, log: &mut Log) -> Result<&'static Encoding, Fault> {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return Ok(marked);
    }
    if let Some(label) = label {
        let encoding = Encoding::for_label_no_replacement(label.as_bytes())
            .ok_or_else(|| needs(Setting::Encoding, FileFault::UnknownEncoding(label.into())))?;
        log.view.encoding = Some(encoding.name().into());
        return Ok(encoding);
    }
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    if let Some(wide) = unmarked_utf_16(head) {
        return Ok(wide);
    }
    if str::from_utf8(bytes).is_ok() || is_mostly_utf_8(bytes) {
        return Ok(UTF_8);
    }
    // The detector can err on a few words, but only the right encoding spells known column names.
    let candidates =
        [detect(bytes), GB18030, BIG5, WINDOWS_1252, MACINTOSH].map(|encoding| (encoding, known_names(encoding, head)));
    let (encoding, names) = candidates.into_iter().rev().max_by_key(|&(_, names)| names).unwrap_or((UTF_8, 0));
    log.view.encoding = Some(encoding.name().into());
    let note = FileNote::Encoding { encoding: encoding.name().into() };
    if names > 0 || encoding == WINDOWS_1252 {
        log.note(note)
    } else {
        log.guess(Some(Setting::Encoding), note)
    }
    Ok(encoding)
}

/// A stray byte must not turn the rest of the file into another code page. Legacy text is seldom UTF-8 by chance.
fn is_mostly_utf_8(bytes: &[u8]) -> bool {
    let valid: usize = bytes.utf8_chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    valid >= 3 * bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for line in bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii()).take(500) {
        detector.feed(&line[..line.len().min(HEAD_BYTES)], false);
    }
    detector.guess(None, Utf8Detection::Deny)
}

fn known_names(encoding: &'static Encoding, head: &[u8]) -> usize {
    let text = encoding.decode(head).0;
    let cells = text.split([',', ';', '\t', '|', '\r', '\n', ' ']);
    cells.filter(|cell| !cell.is_ascii() && !cell.contains('\u{fffd}') && is_column_name(cell)).count()
}

/// Digits and separators leave a zero in every other byte.
fn unmarked_utf_16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros = |first| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let is_wide = even.max(odd) * 6 > head.len() && even.min(odd) * 8 < even.max(odd);
    is_wide.then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

fn utf_32(bytes: &[u8]) -> Option<String> {
    let unit = match bytes.first_chunk()? {
        [0xff, 0xfe, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff] => u32::from_be_bytes,
        _ => return None,
    };
    bytes.as_chunks().0.iter().map(|&bytes| char::from_u32(unit(bytes))).collect()
}
