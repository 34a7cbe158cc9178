//! Files past the limits, and bytes that are no file at all.

use std::io::{Cursor, Write};

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use rust_xlsxwriter::Workbook;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::*;
use crate::files::Overrides;
use crate::model::yard::limits;

#[test]
fn each_limit_is_named() {
    let many_bays: String = (1..=1001).map(|bay| format!("{bay},1,1,1\n")).collect();
    for (content, limit) in [
        (" ".repeat(limits::FILE_BYTES + 1), "20 MB"),
        (format!("bay,stack,tier,order\n{}", "1\n".repeat(limits::ROWS + 1)), "200,000 rows"),
        (format!("bay,stack,tier,order\n{many_bays}"), "1001 bays, past the limit of 1,000"),
    ] {
        assert!(faults(content)[0].contains(limit), "{limit}");
    }
}

#[test]
fn an_archive_is_refused_by_the_size_that_it_unpacks_to() {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("_rels/.rels", SimpleFileOptions::default()).unwrap();
    archive.write_all(&vec![b' '; 1_000_000]).unwrap();
    for copy in 0..200 {
        archive.deep_copy_file("_rels/.rels", &format!("xl/{copy}.xml")).unwrap();
    }
    assert!(faults(archive.finish().unwrap().into_inner())[0].contains("limit of 200 MB"));
}

#[test]
fn a_sheet_that_understates_its_size_is_refused() {
    const NAME: &[u8] = b"xl/worksheets/sheet1.xml";
    let mut workbook = Workbook::new();
    workbook.add_worksheet().write_column(0, 0, 0..5_000).unwrap();
    let mut bytes = workbook.save_to_buffer().unwrap();
    // In the archive's directory, a part's size comes 22 bytes before its name.
    let size = bytes.windows(NAME.len()).rposition(|window| window == NAME).unwrap() - 22;
    bytes[size..size + 4].copy_from_slice(&100u32.to_le_bytes());
    assert!(faults(&bytes)[0].contains("The workbook cannot be read"), "{:?}", faults(&bytes));
}

#[test]
fn a_far_off_cell_costs_nothing() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["bay", "stack", "tier", "order"]).unwrap().write_row(1, 0, [1, 1, 1, 5]).unwrap();
    sheet.write(1_048_575, 16_383, "x").unwrap();
    let opened = open_with(workbook.save_to_buffer().unwrap(), &Choices::default());
    assert_eq!(orders(&opened.block()), [(1, vec![vec![5]])]);
    assert!(sentences(&opened).iter().any(|note| note.ends_with("row 1048576.")));
}

fn seeds() -> Vec<Vec<u8>> {
    let texts = [
        "3 3\n0\n2 1 2\n1 2",
        "Width : 2\nHeight : 3\nStack 1 : 0 2\nStack 2 : 1",
        "R 1 2 3 1 1\n1 1 1 4 4\n1 2 0",
        "position,seq,weight\nA10311,1,2 t\nA10312,2,3\nA1B6A1,,4",
        "Unit  Bay Row Tier  Seq\nA       3   1    1    1\nB       3   A    2",
        "bay,work_s,max_tiers,move_s\n1,20,4,1.5",
        "<table><tr><td>bay<td colspan=1>row<td>tier<td>seq<tr><td>1<td>1<td>1<td>&#49;</table>",
        r#"{"site": {"stack_names": ["A"]}, "bays": [{"bay": 1, "stacks": [[1, {"id": "a"}]], "locked": [1]}]}"#,
    ];
    let files = ["forty-foot.csv", "no-sequence.csv", "hostile-text.csv", "bad-floating.csv"];
    texts.map(Vec::from).into_iter().chain(files.map(sample)).collect()
}

fn splice() -> impl Strategy<Value = Vec<u8>> {
    let words =
        ["", "0", "\n", ",", "\"", " ", "-", "Z", "é", "层", "4294967295", "9999", "32", "1e308", "tier", "\t", "."];
    prop_oneof![4 => select(words.to_vec()).prop_map(Vec::from), 1 => prop::collection::vec(any::<u8>(), 0..4)]
}

/// Whatever the bytes, there is a valid block or a reason why not.
fn assert_sound(bytes: &[u8], choices: &Choices) {
    let reading = read("any", bytes, choices);
    assert_eq!(reading.opened.is_some(), reading.faults.is_empty());
    assert_eq!(reading.opened.map_or(Ok(()), |opened| opened.block().validate()), Ok(()));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn arbitrary_bytes_never_panic(bytes in prop::collection::vec(any::<u8>(), 0..200)) {
        assert_sound(&bytes, &Choices::default());
    }

    #[test]
    fn damaged_files_never_panic(
        mut bytes in select(seeds()),
        edits in prop::collection::vec((any::<Index>(), 0..3usize, splice()), 1..5),
        (fill_gaps, leave_out_faulty) in any::<(bool, bool)>(),
        position_code in prop::option::weighted(0.2, "[KBSTX-]{0,7}"),
        stacks in prop::option::weighted(0.2, 0..40usize),
    ) {
        for (at, cut, insert) in edits {
            let at = at.index(bytes.len() + 1);
            bytes.splice(at..bytes.len().min(at + cut), insert);
        }
        let overrides = Overrides { stacks, ..Overrides::default() };
        assert_sound(&bytes, &Choices { fill_gaps, leave_out_faulty, position_code, overrides, ..Choices::default() });
    }
}
