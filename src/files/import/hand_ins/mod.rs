//! Finds students' answers, and who handed each in, in a course site's table or archive, or in a pasted chat.

mod archive;
mod chat;
mod codes;
mod columns;
mod plain_text;
mod table;
#[cfg(test)]
mod tests;

use super::grid::Grid;
use super::log::Log;
use super::{encoding, markup, workbook};
use crate::files::links::HandIn;
use crate::files::{InputError, NamedFile, SizeLimit};
use crate::present::notes::{Cause, ClassFault, FileFault};
use crate::study::homework::{Class, Marker, Person};

/// What a teacher's file holds.
enum ClassFile {
    Tables(Vec<Grid>),
    Text(String),
}

/// Refuses a file with no code at all, whose rows would all be empty answers.
pub fn read_hand_ins(file: &NamedFile) -> Result<Vec<HandIn>, InputError> {
    let hand_ins = match class_file(file) {
        Ok(ClassFile::Tables(sheets)) => sheets.iter().flat_map(table::hand_ins).collect(),
        Ok(ClassFile::Text(text)) => in_text(&text),
        Err(fault) if *fault.cause() == Cause::File(FileFault::OtherArchive) => archive::hand_ins(&file.bytes)?,
        Err(fault) => return Err(fault),
    };
    match hand_ins.len() {
        _ if hand_ins.iter().all(|hand_in| hand_in.code.is_empty()) => Err(InputError::new(ClassFault::NoCode)),
        ..=Marker::MOST_ANSWERS => Ok(hand_ins),
        _ => Err(InputError::new(ClassFault::TooManyAnswers)),
    }
}

/// From a table with named columns, or from a line for each student.
pub fn read_class_list(file: &NamedFile) -> Result<Vec<Person>, InputError> {
    let mut list: Vec<Person> = match class_file(file)? {
        ClassFile::Tables(sheets) => sheets.iter().flat_map(table::people).collect(),
        ClassFile::Text(text) => match table::in_text(&text) {
            Some(grid) => table::people(&grid),
            None => text.lines().map(|line| Person::typed(&line.replace(['\t', ';'], " "))).collect(),
        },
    };
    let mut seen = std::collections::HashSet::new();
    list.retain(|student| !student.is_unknown() && seen.insert(student.clone()));
    match list.len() {
        0 => Err(InputError::new(ClassFault::NoStudents)),
        1..=Class::MOST_STUDENTS => Ok(list),
        _ => Err(InputError::new(ClassFault::TooManyStudents)),
    }
}

fn in_text(text: &str) -> Vec<HandIn> {
    match table::in_text(text) {
        Some(grid) => table::hand_ins(&grid),
        None => chat::hand_ins(text),
    }
}

fn class_file(file: &NamedFile) -> Result<ClassFile, InputError> {
    if SizeLimit::Foreign.check(file.bytes.len() as u64).is_err() {
        return Err(InputError::new(ClassFault::TooLarge));
    }
    if let Some(sheets) = workbook::read(&file.bytes) {
        return sheets.map(ClassFile::Tables);
    }
    let text = encoding::decode(&file.bytes, None, &mut Log::default()).map_err(|fault| fault.error)?;
    // A page may use a table only to lay out its text.
    let tables = markup::read(&text).transpose()?.filter(|tables| tables.iter().any(table::has_head));
    Ok(tables.map_or(ClassFile::Text(text), ClassFile::Tables))
}
