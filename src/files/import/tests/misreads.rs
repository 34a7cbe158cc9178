//! Tables that could be read wrongly with nothing to show for it.

use super::*;
use crate::files::{ColumnChoice, Role, Setting};
use crate::model::yard::{BayContent, Time};

fn guesses(content: &str) -> String {
    reading(content).guesses.into_iter().map(|guess| guess.note.to_string()).collect()
}

fn of_block(content: &str, block: &str) -> Vec<(u32, Vec<Vec<u32>>)> {
    orders(&open_with(content, &Choices { block: Some(block.into()), ..Choices::default() }).block())
}

#[test]
fn lengths_are_found_under_any_name() {
    for (name, short, long) in [("Eq Size", "20", "40"), ("尺寸类型", "20GP", "40HC"), ("Kind", "22G1", "45G1")] {
        let table = format!("{name},bay,row,tier,seq\n{short},1,1,1,1\n{short},1,1,2,2\n{long},2,2,1,3");
        assert!(guesses(&table).contains("as the length"), "{name}");
        let block = open_with(&table, &Choices::default()).block();
        assert!(block.bays[0].layout().unwrap().stacks[1].locked, "{name}");
    }
}

#[test]
fn ids_are_found_under_any_name_and_unused_columns_are_listed() {
    let opened = open_with("Thing,bay,row,tier,seq,Line,Note\nABCU1234560,1,1,1,1,MSC,", &Choices::default());
    let container = opened.block().bays[0].layout().unwrap().containers().next().cloned().unwrap();
    assert_eq!(container.id.as_deref(), Some("ABCU1234560"));
    assert_eq!(sentences(&opened).last().unwrap(), "Columns not used: Line.");
}

#[test]
fn two_blocks_are_never_read_as_one() {
    for table in [
        "Yard,bay,row,tier,seq\nA1,1,1,1,1\nA1,1,1,2,2\nB2,2,1,1,3\nB2,3,1,1,4",
        "Block,bay,row,tier,seq\nA1,1,1,1,1\n,1,1,2,2\nB2,2,1,1,3\n,3,1,1,4",
        "Block: A1\nbay,row,tier,seq\n1,1,1,1\n1,1,2,2\n\nBlock: B2\nbay,row,tier,seq\n2,1,1,3\n3,1,1,4",
    ] {
        assert_eq!(reading(table).questions[0].setting, Setting::Block, "{table}");
        assert_eq!(of_block(table, "A1"), [(1, vec![vec![1, 2]])], "{table}");
        assert_eq!(of_block(table, "B2"), [(2, vec![vec![3]]), (3, vec![vec![4]])], "{table}");
    }
}

#[test]
fn a_doubtful_load_order_is_a_guess() {
    assert!(guesses("bay,row,tier,Order No\n1,1,1,4500123\n1,1,2,4500777").contains("reference numbers"));
    assert!(guesses("Seq,bay,row,tier\n1,1,1,1\n2,1,1,2\n3,1,2,1").contains("may only count the rows"));
    assert!(guesses("bay,row,tier,vessel,seq\n1,1,1,DAWN,1\n1,1,2,DAWN,").contains("stay behind: row 3"));
    let table = "bay,row,tier,vessel,seq\n1,1,1,DAWN,1\n1,1,2,,2\n1,2,1,DUSK,1";
    assert!(guesses(table).contains("no vessel, these were taken to stay behind: row 3"));
    let table = "bay,row,tier,Priority,Planned Load Seq\n1,1,1,1,3\n1,1,2,1,2";
    assert_eq!(orders(&open_clear(table)), [(1, vec![vec![3, 2]])]);
}

#[test]
fn the_outbound_vessel_is_the_one_to_load() {
    let table = "bay,row,tier,Vessel,Loading Vessel,seq\n1,1,1,FEEDER,DAWN,1\n1,1,2,FEEDER,DUSK,1";
    assert_eq!(reading(table).questions[0].suggestion, "DAWN");
}

#[test]
fn a_weight_with_a_unit_ranks_among_those_without() {
    for (name, heavy, light) in [("Weight (t)", "28", "20"), ("Weight", "28", "20"), ("Weight", "28000", "20000")] {
        let table = format!("bay,row,tier,{name}\n1,1,1,{heavy}\n1,1,2,25 t\n1,1,3,{light}");
        assert_eq!(orders(&open_with(table, &Choices::default()).block()), [(1, vec![vec![1, 2, 3]])], "{name}");
    }
}

#[test]
fn work_is_read_in_the_unit_that_its_column_names() {
    for (name, seconds) in
        [("Work (mins)", 120), ("Work (hrs)", 7200), ("WorkMin", 120), ("work_s", 2), ("作业时间(分钟)", 120)]
    {
        let block = open_clear(format!("bay,{name}\n1,2"));
        assert_eq!(block.bays[0].content, BayContent::Work(Time::from_secs(seconds)), "{name}");
    }
    assert!(guesses("bay,Works\n1,2").contains("names no unit"));
    assert!(faults("bay,work_s,move_s\n1,2,\"1,200\"")[0].contains("decimals or thousands"));
}

#[test]
fn a_column_has_one_role() {
    let columns = vec![(Role::Tier, ColumnChoice::At(2)), (Role::Order, ColumnChoice::At(2))];
    let reading = read("yard.csv", b"bay,row,tier,seq\n1,1,1,1", &Choices { columns, ..Choices::default() });
    assert!(reading.faults[0].error.to_string().contains("both the tier and the load order"));
}

#[test]
fn other_customs_read_as_the_plain_table_does() {
    let plain = orders(&open_clear("bay,stack,tier,order\n1,1,1,1\n1,1,2,\n1,2,1,2\n2,3,1,3"));
    for table in [
        "排,列,层,顺序\n1,1,1,1\n1,1,2,\n1,2,1,2\n2,3,1,3",
        "bay,stack,tier,order,locked\n1,1,1,1.0,0.0\n1,1,2,<NA>,0.0\n1,2,1,2.0,0.0\n2,3,1,3.0,1.0",
        "location,seq\n420111.0,1\n420112.0,\n420121.0,2\n420231.0,3",
        "location;seq\n420,111;1\n420,112;\n420,121;2\n420,231;3",
        "location,seq\nA1-001-1-1-N,1\nA1-001-1-2-N,\nA1-001-2-1-N,2\nA1-002-3-1-N,3",
    ] {
        assert_eq!(orders(&open_with(table, &Choices::default()).block()), plain, "{table}");
    }
}

#[test]
fn bays_keep_their_prefix() {
    let block = open_clear("bay,row,tier,seq\nB01,R01,T1,1\nB02,R02,T1,2");
    assert_eq!(block.site.bay_name(2), "B02");
}
