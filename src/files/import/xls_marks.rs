//! What an xls sheet says of its cells besides their values. Record layouts are those of [MS-XLS], section 2.4.

use std::collections::{HashMap, HashSet};

use super::cell_text::DigitMask;
use super::little_endian;
use super::xls_size::{END, FORMULA, globals, records, sheets};

const SEVERAL_NUMBERS: u16 = 0x00bd;
const STYLE: u16 = 0x00e0;
const NUMBER: u16 = 0x0203;
const ROW: u16 = 0x0208;
const SHORT_NUMBER: u16 = 0x027e;
const FORMAT: u16 = 0x041e;

/// Places are a row and a column, from 0.
#[derive(Default)]
pub(super) struct XlsMarks {
    pub hidden_rows: usize,
    pub uncalculated: HashSet<(u32, u32)>,
    /// By style.
    masks: Vec<Option<DigitMask>>,
    /// Of the cells that have a mask.
    styles: HashMap<(u32, u32), usize>,
}

impl XlsMarks {
    pub fn of_sheet(stream: &[u8], index: usize) -> Self {
        let mut marks = Self { masks: masks(stream), ..Self::default() };
        let mut has_results = false;
        for (kind, data) in records(sheets(stream).nth(index).unwrap_or_default()).take_while(|&(kind, _)| kind != END)
        {
            let word = |at: usize| data.get(at..).and_then(little_endian::<2>).unwrap_or(0);
            let place = |offset: usize| (word(0) as u32, (word(2) + offset) as u32);
            match kind {
                ROW => marks.hidden_rows += word(12) >> 5 & 1,
                NUMBER | SHORT_NUMBER => marks.note_style(place(0), word(4)),
                SEVERAL_NUMBERS => {
                    (0..data.len().saturating_sub(6) / 6).for_each(|at| marks.note_style(place(at), word(4 + 6 * at)))
                }
                FORMULA => {
                    marks.note_style(place(0), word(4));
                    marks.uncalculated.insert(place(0));
                    has_results |= !matches!(data.get(6..14), Some([0, 0, 0, 0, 0, 0, 0, 0] | [3, .., 0xff, 0xff]));
                }
                _ => {}
            }
        }
        // A program saves 0 or nothing for every formula. A spreadsheet has a result for some.
        if has_results {
            marks.uncalculated.clear();
        }
        marks
    }

    pub fn mask_at(&self, place: (u32, u32)) -> Option<&DigitMask> {
        self.masks[*self.styles.get(&place)?].as_ref()
    }

    fn note_style(&mut self, place: (u32, u32), style: usize) {
        if matches!(self.masks.get(style), Some(Some(_))) {
            self.styles.insert(place, style);
        }
    }
}

fn masks(stream: &[u8]) -> Vec<Option<DigitMask>> {
    let of_kind = |wanted| globals(stream).filter(move |&(kind, _)| kind == wanted).map(|(_, data)| data);
    let mask = |data: &[u8]| {
        let is_wide = data.get(4)? & 1 == 1;
        let format: String = data[5..].iter().step_by(1 + usize::from(is_wide)).map(|&byte| char::from(byte)).collect();
        Some((little_endian::<2>(data)?, DigitMask::new(&format)?))
    };
    let formats: HashMap<usize, DigitMask> = of_kind(FORMAT).filter_map(mask).collect();
    of_kind(STYLE).map(|data| formats.get(&little_endian::<2>(data.get(2..)?)?).cloned()).collect()
}
