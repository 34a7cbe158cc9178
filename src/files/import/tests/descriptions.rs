//! What tells like containers from unlike.

use std::collections::HashSet;

use super::*;

/// A container for each of the rows, which are parted by `|`.
fn yard_with(columns: &str, rows: &str) -> String {
    let row = |(number, cells): (u32, &str)| format!("\nU{number:02},1,{number},1,{number},{cells}");
    format!("unit,bay,stack,tier,load order,{columns}{}", (1..).zip(rows.split('|')).map(row).collect::<String>())
}

/// Port, height, type and state, with `?` for what is not known.
fn descriptions(yard: &Yard) -> Vec<String> {
    of_each(yard, |held| {
        let state = held.is_empty.map(|is_empty| if is_empty { "empty" } else { "full" });
        [held.port.as_deref(), held.height.as_deref(), held.type_code.as_deref(), state]
            .map(|part| part.unwrap_or("?"))
            .join(" ")
    })
}

fn described(columns: &str, rows: &str) -> Vec<String> {
    descriptions(&open_with(yard_with(columns, rows), &Choices::default()).yard)
}

#[test]
fn a_code_or_a_column_each_gives_the_description() {
    assert_eq!(
        described("POD,Type ISO,Frght Kind", "SGSIN,22G1,FCL|sg sin,45g1,MTY|NLRTM,42G1,LCL"),
        ["SGSIN 8ft6 22G1 full", "SGSIN 9ft6 45G1 empty", "NLRTM 8ft6 42G1 full"]
    );
    assert_eq!(
        described("ctypeCd,cszCsizecd,dstPort,effg,isHeight", "GP,40,AUSYD,F,Y|GP,40,AUSYD,E,N|BU,20,AUBNE,F,N"),
        ["AUSYD 9ft6 GP full", "AUSYD 8ft6 GP empty", "AUBNE 8ft6 BU full"]
    );
    assert_eq!(
        described("ctnHeight,Is Empty", "9.6,false|8'6,true|2896,false"),
        ["? 9ft6 ? full", "? 8ft6 ? empty", "? 9ft6 ? full"]
    );
    assert_eq!(described("Laden", "Y|N"), ["? ? ? full", "? ? ? empty"]);
    assert_eq!(described("Category", "E|E"), ["? ? ? ?"; 2]);
}

#[test]
fn cells_that_differ_keep_containers_apart_even_if_they_are_not_understood() {
    for (columns, rows) in [
        ("Type ISO", "22G1|22G0|2CG1|20G1|22T6|25G1|22XX|22YY"),
        ("Size", "48|53|10"),
        ("Type", "Q7|Q8|Q9"),
        ("Height", "S|H|4.3|9.0|T"),
        ("Frght Kind", "FCL|FCL2|MTY|BBK"),
        ("Type ISO,isHeight", "45G1,Y|45G1,N|42G1,Y|42G1,N"),
        ("Cargo Type", "GP|MT|BN"),
    ] {
        let all = described(columns, rows);
        assert_eq!(HashSet::<&String>::from_iter(&all).len(), all.len(), "{columns}: {all:?}");
    }
}

#[test]
fn the_list_adds_to_what_the_yard_says() {
    let yard = yard_with("POD,Weight", "SGSIN,9000|SGSIN,|,|SGSIN,7000");
    let list = "Container,Seq,Discharge Port,VGM,ISO,F/E\nU01,1,SGSIN,9100,45G1,F\nU02,2,NLRTM,8000,45G1,E\nU03,3,NLRTM,,L5G1,F";
    let opened = open_both(&yard, list, &Choices::default());
    assert_eq!(
        descriptions(&opened.yard),
        ["SGSIN 9ft6 45G1 full", "SGSIN / NLRTM 9ft6 45G1 empty", "NLRTM 9ft6 L5G1 full", "SGSIN ? ? ?"]
    );
    assert_eq!(of_each(&opened.yard, |held| held.weight_kg), [Some(9100), Some(8000), None, Some(7000)]);
    assert_says(&opened, "different weights for 1 container (U01). Those of the load list are used.");
}
