//! The same few containers, as other systems and people would write them.

use rust_xlsxwriter::Workbook;

use super::*;
use crate::files::{ColumnChoice, Role, Setting};
use crate::model::yard::{BayContent, Time};

const PLAIN: &str = "container,bay,stack,tier,order\nA,3,1,1,1\nB,3,1,2,1200\nC,3,2,1,\nD,3,3,1,7\n";

fn expected() -> Vec<(u32, Vec<Vec<u32>>)> {
    vec![(3, vec![vec![1, 1200], vec![0], vec![7]])]
}

#[test]
fn clear_layouts_open_at_once() {
    for text in [
        "sep=;\rID;BAY;ROW;TIER;SEQ\rA;3,0;1;1;1\rB;3,0;1;2;1.200\r\rC;3,0;2;1;n/a\rD;3,0;3;1;7\r\u{1a}",
        "Block:,A1\n\nUnit, Bay, Row, Tier, Load Seq\nA, 03, 1, 1, 1\nB, 03, 1, 2, \"1,200\"\nPage 1 of 2\n\
         Unit,Bay,Row,Tier,Load Seq\nC,03,2,1,\nD,=\"03\",3,1,7\nTotal,12,7,5,1208\nPrinted 06:00",
        "| Box | Bay | Stack | Tier | Order |\n|---|---|---|---|---|\n|A|3|1|1|1|\n|B|3|1|2|1200|\n|C|3|2|1| |\n|D|3|3|1|7|",
        "Container No.  Load Seq  Bay Row Tier\n-------------------------------------\n\
         AAAU0000001           1    3   1    1\nAAAU0000002        1200    3   1    2\n\
         AAAU0000003                3   2    1\nAAAU0000004           7    3   3    1\n",
        "Yard list, block 1A\nUnit Nbr\tPosition\tO/B Actual Visit\tWeight (kg)\tLoad Seq\nA\tA10311\tV\t2,000\t1\n\
         B\tA10312\tV\t2,000\t1200\nC\tA10321\tW\t2,000\t\nD\tA10331\tV\t2,000\t7\n\t4\t\t\tGrand total",
        "id bay stack tier order\nA 3 1 1 1\nBB 3 1 2 1200\nCCC 3 2 1 -\nD 3 3 1 7",
        "unit,block,row,column,tier,seq\nA,1A,3,A,1,1\nB,1A,3,a,2,1200\nC,1A,3,B,1,\nD,1A,3,C,1,7",
        "箱号，贝位，排，层，装船顺序\nA，３，１，１，１\nB，3，1，2，1200\nC，3，2，1，无\nD，3，3，1，7",
        "Container,Position,,,Order\n,Bay,Row,Tier,\nA,B03,R1,T1,1\nB,B03,R1,T2,1200\nC,B03,R2,T1,\nD,B03,R3,T1,7",
        "unit,bay,row,tier,yard position,seq\nA,14,06,82,A1-03-01-1,1\nB,14,06,84,A1-03-01-2,1200\n\
         C,22,02,04,A1-03-02-1,\nD,14,04,82,A1-03-03-1,7",
        "unit,slot,location,seq\nA,0140682,A10311,1\nB,0140684,A10312,1200\nC,0220204,A10321,\nD,0140482,A10331,7",
        "<html><table><tr><td colspan=5>Yard<tr><th>Unit<th>Bah&iacute;a<th>Row<th>Tier<th>Seq</tr><tr><td>A<td>3<td>1<td>1<td><b>1</b>\
         <tr><td>B<td>3<td>1<td>2<td>1200<tr><td>C<td>3<td>2<td>1<td>&nbsp;<tr><td>D<td>3<td>3<td>1<td>7</table>",
    ] {
        assert_eq!(orders(&open_clear(text)), expected(), "{text}");
    }
}

#[test]
fn encodings_are_told_apart_on_a_few_words() {
    let chinese = PLAIN.replace("container,bay,stack,tier,order", "櫃號,貝位,排,層,裝船順序");
    let spanish = PLAIN.replace("bay", "bahía");
    let wide = |unit: fn(u16) -> [u8; 2]| chinese.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    for bytes in [
        encoding_rs::BIG5.encode(&chinese).0.to_vec(),
        encoding_rs::GB18030.encode(&chinese).0.to_vec(),
        encoding_rs::MACINTOSH.encode(&spanish).0.to_vec(),
        wide(u16::to_le_bytes),
        wide(u16::to_be_bytes),
        format!("\u{feff}{spanish}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
    ] {
        assert_eq!(orders(&open_clear(bytes)), expected());
    }
}

#[test]
fn what_had_to_be_guessed_is_put_up_for_review() {
    for text in [
        "A10311 1\nA10312 1200\nA10321\nA10331 7",
        "bay,stack,tier,order\n3,0,0,1\n3,0,1,1200\n3,1,0,\n3,2,0,7",
        "unit,row,slot,tier,seq\nA,1,3,1,1\nB,1,3,2,1200\nC,2,3,1,\nD,3,3,1,7",
        "unit,where,seq\nA,A10311,1\nB,A10312,1200\nC,A10321,\nD,A10331,7",
    ] {
        assert!(!reading(text).is_clear(), "{text}");
        assert_eq!(orders(&open_with(text, &Choices::default()).block()), expected(), "{text}");
    }
}

#[test]
fn the_user_can_name_unknown_columns() {
    let text = PLAIN.replace("container,bay,stack,tier,order", "Kiste,Feld,Reihe,Lage,Folge");
    assert!(faults(&text)[0].contains("Kiste, Feld, Reihe, Lage, Folge"));
    let named = [(Role::Bay, "feld"), (Role::Stack, "Reihe"), (Role::Tier, "4"), (Role::Order, "Folge")];
    let columns = named.map(|(role, name)| (role, ColumnChoice::Named(name.into()))).into();
    assert_eq!(orders(&open_with(text, &Choices { columns, ..Choices::default() }).block()), expected());
}

#[test]
fn bare_figures_are_asked_about() {
    let reading = reading(PLAIN.split_once('\n').unwrap().1);
    assert_eq!(reading.questions[0].suggestion, "bay=2,stack=3,tier=4,order=5");
}

#[test]
fn one_of_several_blocks_and_vessels_is_picked() {
    let text = "position,vessel,seq\nY-T-1A03A01,DAWN,1\nY-T-1A03A02,DUSK,1\nY-T-1A03B01,DUSK,2\nY-T-2B03A01,DAWN,2\nY-T-2B03A09,DAWN,x";
    let asked: Vec<Setting> = reading(text).questions.iter().map(|question| question.setting).collect();
    assert_eq!(asked, [Setting::Block, Setting::Vessel]);
    let block =
        open_with(text, &Choices { block: Some("1a".into()), vessel: Some("DUSK".into()), ..Choices::default() })
            .block();
    assert_eq!((block.name.as_str(), orders(&block)), ("Block 1A", vec![(3, vec![vec![0, 1], vec![2]])]));
    let unknown = read("", text.as_bytes(), &Choices { block: Some("9Z".into()), ..Choices::default() });
    assert_eq!(unknown.faults[0].error.remedy().unwrap(), "Pick one of: Y-T-1A (3 rows), Y-T-2B (2 rows).");
}

#[test]
fn a_workbook_with_a_sheet_for_each_block_asks_which() {
    let mut workbook = Workbook::new();
    for (name, bay) in [("A1", "3"), ("B2", "5")] {
        let sheet = workbook.add_worksheet().set_name(name).unwrap();
        for (row, line) in
            (0..).zip(PLAIN.replace(",3,3,", ",3,#,").replace(",3,", &format!(",{bay},")).replace('#', "3").lines())
        {
            sheet.write_row(row, 1, line.split(',')).unwrap();
        }
    }
    let bytes = workbook.save_to_buffer().unwrap();
    assert_eq!(reading(&bytes).questions[0].setting, Setting::Sheet);
    assert_eq!(
        open_with(&bytes, &Choices { block: Some("B2".into()), ..Choices::default() }).block().bays[0].number,
        5
    );
}

#[test]
fn a_lone_zero_may_be_the_first_to_load() {
    let text = "bay,stack,tier,order\n1,1,1,0\n1,1,2,1";
    assert_eq!(reading(text).guesses[0].setting, Some(Setting::ZeroOrder));
    assert_eq!(
        orders(&open_with(text, &Choices { zero_loads_first: true, ..Choices::default() }).block()),
        [(1, vec![vec![1, 2]])]
    );
}

#[test]
fn a_table_may_give_only_work_times() {
    let block = open_clear("Bay;Work (min)\n1;24\n4;2,5");
    let work: Vec<&BayContent> = block.bays.iter().map(|bay| &bay.content).collect();
    assert_eq!(work, [&BayContent::Work(Time::from_secs(1440)), &BayContent::Work(Time::from_secs(150))]);
}

#[test]
fn a_long_container_on_two_short_ones_locks_all_three() {
    let block = open_clear("size,bay,stack,tier,order\n22G1,1,1,1,1\n22G1,3,1,1,2\n45G1,2,1,2,3\n45G1,2,2,1,4");
    assert_eq!(orders(&block)[1], (2, vec![vec![0, 3], vec![4]]));
    assert!(block.bays.iter().all(|bay| bay.layout().unwrap().stacks[0].locked));
}

#[test]
fn a_stray_byte_spoils_only_itself() {
    let mut bytes = PLAIN.replace("A,", "Dânö-Toç,").into_bytes();
    bytes.splice(..0, *b"caf\xe9\n");
    let block = open_with(&bytes, &Choices::default()).block();
    assert_eq!(block.bays[0].layout().unwrap().stacks[0].containers[0].id.as_deref(), Some("Dânö-Toç"));
    assert_eq!(reading(&bytes).guesses[0].setting, Some(Setting::Encoding));
}

#[test]
fn bays_count_in_halves_only_where_the_sizes_say_so() {
    let safety = |rows: &str| open_clear(format!("size,bay,stack,tier,order\n{rows}")).timing.safety_bays;
    assert_eq!(safety("2.0E+01,1,1,1,1\nHC40,2,2,1,2\nL5G1,6,1,1,3"), 4);
    assert_eq!(safety("20,1,1,1,1\n20,2,1,1,1\n20,3,1,1,1\n20,5,1,1,1\n20,7,1,1,1"), 2);
}
