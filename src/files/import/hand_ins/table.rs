//! A course site's table: a row for each answer, or for each student.

use super::super::delimited;
use super::super::grid::{Grid, Row};
use super::chat::{self, sender_in};
use super::codes::find_codes;
use super::columns::PersonColumns;
use super::plain_text::plain_text;
use crate::files::links::HandIn;
use crate::study::homework::Person;

/// Titles may stand above the column names.
const HEAD_ROWS: usize = 10;
/// Course sites and spreadsheets put such rows among the students.
const NO_STUDENTS: [&str; 4] = ["Points Possible", "Overall average", "Average", "Total"];

/// The text as a table, if it has column names, or as many cells in every row.
pub(super) fn in_text(text: &str) -> Option<Grid> {
    let grids = || [b'\t', b';', b','].into_iter().filter_map(|separator| delimited::parted_by(text, separator).ok());
    let is_wide = |row: Row| row.fields() > Some(1);
    let is_even = |grid: &Grid| {
        let first = grid.rows().next().and_then(Row::fields);
        grid.rows().len() > 1 && grid.rows().all(|row| is_wide(row) && row.fields() == first)
    };
    let headed = grids().filter_map(|grid| Some((head(&grid).map(|(row, _)| row.fields())?, grid)));
    let headed = headed.filter(|(fields, _)| *fields > Some(1) || find_codes(text).is_empty());
    headed.max_by_key(|&(fields, _)| fields).map(|(_, grid)| grid).or_else(|| grids().find(is_even))
}

fn head(grid: &Grid) -> Option<(Row<'_>, PersonColumns)> {
    let above_answers = grid.rows().take(HEAD_ROWS).take_while(|&row| codes_in(row).is_empty());
    above_answers.filter_map(|row| Some((row, PersonColumns::of(row)?))).next()
}

pub(super) fn has_head(grid: &Grid) -> bool {
    head(grid).is_some()
}

pub(super) fn hand_ins(grid: &Grid) -> Vec<HandIn> {
    let (rows, fields) = (rows_with_people(grid), head(grid).map(|(row, _)| row.fields()));
    let fits = |row: Row| fields.is_none_or(|fields| row.fields() == fields);
    let mut hand_ins = Vec::new();
    for run in rows.chunk_by(|one, next| !fits(one.0) && !fits(next.0)) {
        // Lines that were pasted below a table do not follow its columns.
        let lines = run.iter().filter(|(row, _)| !fits(*row)).map(|&(row, _)| line(row));
        let loose = chat::hand_ins(&lines.collect::<Vec<_>>().join("\n"));
        if loose.is_empty() {
            hand_ins.extend(run.iter().flat_map(|(row, sender)| of_row(*row, sender)));
        }
        hand_ins.extend(loose);
    }
    hand_ins
}

pub(super) fn people(grid: &Grid) -> Vec<Person> {
    let has_head = has_head(grid);
    // On a class list, even what reads like a message is a name.
    let student = |(row, student): (Row, Person)| {
        if student.is_unknown() && !has_head { Person::typed(&line(row).replace('\t', " ")) } else { student }
    };
    rows_with_people(grid).into_iter().map(student).filter(is_student).collect()
}

fn is_student(person: &Person) -> bool {
    person.label().contains(char::is_alphanumeric) && !NO_STUDENTS.contains(&person.name.as_str())
}

/// The rows below the column names. With no names that are known, a row's cells tell whose it is.
fn rows_with_people(grid: &Grid) -> Vec<(Row<'_>, Person)> {
    if let Some((head, columns)) = head(grid) {
        let is_repeated_head = |row: &Row| row.cells().eq(head.cells());
        let rows = grid.rows().filter(|row| row.number() > head.number() && !is_repeated_head(row));
        return rows.map(|row| (row, columns.person(row))).collect();
    }
    let mut rows: Vec<_> = grid.rows().map(|row| (row, sender_in(&without_codes(row)).unwrap_or_default())).collect();
    let has_values = |(row, person): &(Row, Person)| {
        !(person.number.is_empty() && person.email.is_empty() && codes_in(*row).is_empty())
    };
    // Column names in another language: they fill their row, and hold nothing like the rows below.
    let is_head = |first: &(Row, Person)| !has_values(first) && first.0.cells().len() >= first.0.fields().unwrap_or(2);
    if rows.first().is_some_and(is_head) && rows.iter().any(has_values) {
        rows.remove(0);
    }
    rows
}

/// A student's row with no code is an empty answer.
fn of_row(row: Row, sender: &Person) -> Vec<HandIn> {
    let mut codes = codes_in(row);
    if codes.is_empty() && is_student(sender) {
        codes.push(String::new());
    }
    let at = row.cells().filter_map(|(_, cell)| moment(cell)).max();
    codes.into_iter().map(|code| HandIn { sender: sender.clone(), at: at.clone(), code }).collect()
}

fn codes_in(row: Row) -> Vec<String> {
    row.cells().flat_map(|(_, cell)| find_codes(&plain_text(cell))).map(|found| found.code).collect()
}

fn line(row: Row) -> String {
    row.cells().map(|(_, cell)| cell).collect::<Vec<_>>().join("\t")
}

/// Of a cell with a code, only what stands before that on its first line.
fn without_codes(row: Row) -> String {
    let kept = |(_, cell)| {
        let cell = plain_text(cell);
        let end = find_codes(&cell).first().map_or(cell.len(), |found| found.span.start);
        cell[..end].lines().next().unwrap_or_default().to_owned()
    };
    row.cells().map(kept).collect::<Vec<_>>().join("\t")
}

/// A date with the year first, and a time. Other dates are left, since 3/5 may be in March or in May.
fn moment(cell: &str) -> Option<String> {
    let mut numbers = cell.split(['-', '/', 'T', ' ', ':', '.', 'Z', '+']).map_while(|part| part.parse::<u32>().ok());
    let [year, month, day, hour, minute] = [(); 5].map(|()| numbers.next());
    let (year, second) = (year.filter(|year| (2000..3000).contains(year))?, numbers.next().unwrap_or(0));
    let hour = match cell.split(' ').find(|word| ["AM", "PM"].contains(word)) {
        Some(half) => hour? % 12 + if half == "PM" { 12 } else { 0 },
        None => hour?,
    };
    Some(format!("{year}-{:02}-{:02} {hour:02}:{:02}:{second:02}", month?, day?, minute?))
}
