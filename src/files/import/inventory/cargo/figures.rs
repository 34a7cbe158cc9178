//! The figures that mark special cargo: IMDG classes, UN numbers and set points.

use crate::files::import::inventory::numbers::narrow;

/// How far a cell, by itself, shows dangerous goods.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// A class that is seldom written without its division, such as 4.
    Possible,
    /// 3, 8 or 9, or four digits that could be a UN number.
    Likely,
    /// A division such as 6.1, or a figure with its label.
    Sure,
}

/// For a cell such as `3`, `6,1`, `1.4S`, `Class 8`, `3(8)`, `1263` or `UN1263 / 3`.
pub fn dangerous_goods(cell: &str) -> Option<Certainty> {
    /// Packing groups, marine pollutants and limited quantities.
    const REMARKS: [&str; 6] = ["", "I", "II", "III", "MP", "LQ"];
    if cell.len() > 60 {
        return None;
    }
    let mut text = narrow(cell).to_uppercase();
    let length = text.len();
    for label in ["IMDG", "IMO", "CLASS", "CLASE", "DG", "UN", "PG", "类", "類", "第"] {
        text = text.replace(label, " ");
    }
    let items = text.split([' ', ',', ';', '/', '+', '(', ')', '&', '|', ':', '[', ']', '"']);
    let of_list =
        || items.filter(|item| !REMARKS.contains(item)).map(item).collect::<Option<Vec<_>>>()?.into_iter().max();
    let certainty = item(&text.replace(',', "."))
        .or_else(|| un_number(&text.replace(',', "")).map(|_| Certainty::Likely))
        .or_else(of_list)?;
    Some(if text.len() < length { Certainty::Sure } else { certainty })
}

fn item(text: &str) -> Option<Certainty> {
    /// How many divisions each class has. Those of class 3 are out of use, but are still written.
    const DIVISIONS: [u8; 9] = [6, 3, 3, 3, 2, 2, 0, 0, 0];
    if text.contains("E+") {
        return item(&text.parse::<f64>().ok()?.to_string());
    }
    let text = text.strip_suffix(".0").unwrap_or(text);
    let text = text.strip_prefix('0').filter(|class| class.len() == 1).unwrap_or(text);
    match *text.as_bytes() {
        [b'3' | b'8' | b'9'] => Some(Certainty::Likely),
        [b'1'..=b'9'] => Some(Certainty::Possible),
        [class @ b'1'..=b'9', b'.', division @ b'1'..=b'9']
        | [class @ b'1', b'.', division @ b'1'..=b'9', b'A'..=b'S'] => {
            (division - b'0' <= DIVISIONS[usize::from(class - b'1')]).then_some(Certainty::Sure)
        }
        _ => un_number(text).map(|_| Certainty::Likely),
    }
}

/// Explosives have the numbers up to 0514, and the rest begin at 1001.
pub fn un_number(text: &str) -> Option<u32> {
    text.parse().ok().filter(|number| text.len() == 4 && matches!(number, 4..=520 | 1001..=3600))
}

/// A figure that could be a reefer's temperature.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SetPoint {
    pub degrees: f64,
    pub has_unit: bool,
    has_sign: bool,
}

impl SetPoint {
    pub fn of(cell: &str) -> Option<Self> {
        if cell.len() > 16 {
            return None;
        }
        let text = narrow(cell).to_uppercase().replace(['−', '–'], "-").replace(',', ".").replace(' ', "");
        // Of a range, one end will do.
        let text = text.rsplit(['~', '/']).next()?.trim_start_matches("SET").trim_start_matches("TEMP");
        let figure = text.trim_end_matches(|c: char| !c.is_ascii_digit());
        let has_unit = match text[figure.len()..].trim_start_matches("DEG") {
            "" | "F" => false,
            "C" | "CEL" | "°" | "°C" | "ºC" | "℃" | "°F" | "℉" | "度" => true,
            _ => return None,
        };
        let degrees = figure.parse().ok().filter(|degrees| (-80.0..=90.0).contains(degrees))?;
        Some(Self { degrees, has_unit, has_sign: figure.starts_with(['-', '+']) })
    }

    /// Whether it would be taken for a temperature with no name over it. Some databases write -1 for a yes.
    pub fn is_telling(self) -> bool {
        self.has_unit || self.has_sign && self.degrees != -1.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn knows_classes_and_un_numbers() {
        for (cells, certainty) in [
            ("6.1|6,1|6.1E+00|1.4S|Class 8|IMO 2|3(6.1)|UN1263|un 0336 / 1.4G|3类|3 PG II", Some(Certainty::Sure)),
            ("3|9.0|3,8|1263|3082.0|1263/1993|3/1263/II|08|1,263", Some(Certainty::Likely)),
            ("4|2", Some(Certainty::Possible)),
            ("|8.6|9.6|3.9|12|0|4500|24000|UN|CLOSED|22G1", None),
        ] {
            cells.split('|').for_each(|cell| assert_eq!(dangerous_goods(cell), certainty, "{cell}"));
        }
    }

    #[test]
    fn knows_temperatures() {
        let is_telling = |cell| SetPoint::of(cell).map(SetPoint::is_telling);
        for (cells, telling) in [
            ("-18|−20,5|+4|2 °C|13C|-0.5|2~8℃|-18/-20|SET -18", Some(true)),
            ("4|0.0|-1|20F", Some(false)),
            ("|C|999|4 t", None),
        ] {
            cells.split('|').for_each(|cell| assert_eq!(is_telling(cell), telling, "{cell}"));
        }
    }
}
