//! Reads the HTML tables and Excel 2003 XML that many systems hand out under the name `.xls`.

mod excel_xml;
mod html;
mod sheets;

use super::grid::Grid;
use crate::files::InputError;

/// A grid for each table. `None` if the text is not markup, or has no rows.
pub(super) fn read(text: &str) -> Option<Result<Vec<Grid>, InputError>> {
    if !text.trim_start().starts_with('<') {
        return None;
    }
    let has_tag = |name: &str| text.split('<').any(|tag| tag.trim_start_matches("ss:").starts_with(name));
    let tables = if has_tag("Row") && has_tag("Cell") { excel_xml::read(text) } else { html::read(text) };
    tables.map(|tables| (!tables.is_empty()).then_some(tables)).transpose()
}
