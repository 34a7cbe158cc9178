//! Writes CSV that a spreadsheet opens without running any of it.

/// Rows as CSV. A cell that a spreadsheet would take for a formula gets an apostrophe in front.
pub fn csv_text<Row, Cell>(rows: impl IntoIterator<Item = Row>) -> String
where
    Row: IntoIterator<Item = Cell>,
    Cell: AsRef<str>,
{
    let mut text = String::new();
    for row in rows {
        for (index, cell) in row.into_iter().enumerate() {
            if index > 0 {
                text.push(',');
            }
            push_cell(&mut text, cell.as_ref());
        }
        text.push_str("\r\n");
    }
    // Without the mark Excel assumes a legacy encoding.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}

fn push_cell(text: &mut String, cell: &str) {
    let guard = if needs_guard(cell) { "'" } else { "" };
    // Semicolons and tabs are quoted too, since some locales split on them.
    if cell.contains([',', ';', '\t', '"', '\r', '\n']) {
        text.push_str(&format!("\"{guard}{}\"", cell.replace('"', "\"\"")));
    } else {
        text.push_str(guard);
        text.push_str(cell);
    }
}

/// Apostrophes already in front are looked past, so that taking one off always gives the cell back.
pub(super) fn needs_guard(cell: &str) -> bool {
    let bare = cell.trim_start_matches('\'');
    let is_figure = |rest: &str| rest.chars().all(|c| c.is_ascii_digit() || matches!(c, '.' | '%'));
    (bare.starts_with(['\t', '\r']) || bare.trim_start().starts_with(['=', '+', '-', '@']))
        && !bare.strip_prefix('-').is_some_and(is_figure)
}

#[cfg(test)]
mod tests {
    use super::csv_text;

    #[test]
    fn formulas_stay_text_and_figures_stay_figures() {
        let row = ["=1+1", " @x \"q\", y", "-2+3", "-2.5", "a;=b", "plain"];
        assert_eq!(csv_text([row]), "'=1+1,\"' @x \"\"q\"\", y\",'-2+3,-2.5,\"a;=b\",plain\r\n");
    }

    #[test]
    fn text_beyond_ascii_is_marked_as_utf8() {
        assert_eq!(csv_text([["箱"]]), "\u{feff}箱\r\n");
    }
}
