//! Cells that span rows, and formulas with no saved result.

use std::io::{Cursor, Read, Write};

use rust_xlsxwriter::{Format, Workbook};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::*;

const HEAD: [&str; 4] = ["bay", "stack", "tier", "order"];

fn expected() -> Vec<(u32, Vec<Vec<u32>>)> {
    vec![(5, vec![vec![2], vec![1]]), (6, vec![vec![3], vec![]])]
}

#[test]
fn a_merged_cell_holds_for_each_of_its_rows() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, HEAD).unwrap().merge_range(1, 0, 2, 0, "5", &Format::new()).unwrap();
    sheet
        .write_row(1, 1, [1, 1, 2])
        .unwrap()
        .write_row(2, 1, [2, 1, 1])
        .unwrap()
        .write_row(3, 0, [6, 1, 1, 3])
        .unwrap();
    assert_eq!(orders(&open_clear(workbook.save_to_buffer().unwrap())), expected());
}

#[test]
fn rows_under_a_spanning_cell_keep_their_columns() {
    let html = "<table><tr><td>bay<td>stack<td>tier<td>order\
        <tr><td rowspan=2>5<td>1<td rowspan=\"3\">1<td>2<tr><td>2<td>1<tr><td>6<td>1<td>3</table>";
    let cells =
        |texts: &[&str]| String::from_iter(texts.iter().map(|text| format!("<Cell><Data>{text}</Data></Cell>")));
    let rows = [
        cells(&HEAD),
        cells(&["5", "1", "1", "2"]).replacen("<Cell>", "<Cell ss:MergeDown=\"1\">", 1),
        cells(&["2", "1", "1"]).replacen("<Cell>", "<Cell ss:Index=\"2\">", 1),
        cells(&["6", "1", "1", "3"]),
    ];
    let xml = &format!("<Table><Row>{}</Row></Table>", rows.join("</Row><Row>"));
    for text in [html, xml] {
        assert_eq!(orders(&open_clear(text)), expected());
    }
}

#[test]
fn merged_cells_count_towards_the_limit_across_tables() {
    let table = format!("<table><tr><td rowspan=800>{}{}</table>", "x".repeat(100_000), "<tr><td>1".repeat(799));
    assert!(faults(table.repeat(3))[0].contains("limit of 200 MB"));
}

#[test]
fn a_formula_that_was_never_worked_out_is_no_blank() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, HEAD).unwrap().write_row(1, 0, [1, 1, 1, 1]).unwrap().write_row(2, 0, [1, 1, 2]).unwrap();
    sheet.write_formula(2, 3, "=D2+1").unwrap().set_formula_result(2, 3, "777");
    let saved = workbook.save_to_buffer().unwrap();
    assert_eq!(orders(&open_clear(&saved)), [(1, vec![vec![1, 777]])]);

    let (mut parts, mut bare) = (ZipArchive::new(Cursor::new(saved)).unwrap(), ZipWriter::new(Cursor::new(Vec::new())));
    for index in 0..parts.len() {
        let (mut part, mut text) = (parts.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut text).unwrap();
        bare.start_file(String::from_utf8_lossy(part.name_raw()), SimpleFileOptions::default()).unwrap();
        bare.write_all(text.replace("<v>777</v>", "<v></v>").as_bytes()).unwrap();
    }
    let faults = faults(bare.finish().unwrap().into_inner());
    assert!(
        faults[0].starts_with("Row 3, column order") && faults[0].contains("in Excel and save it again"),
        "{faults:?}"
    );
}
