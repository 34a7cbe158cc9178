//! The class's marks as tables: in full for the screen, and by student number for the grade book.

use super::flags::flags;
use super::{Class, Homework, MarkedAnswer, Person, StudentRow};
use crate::present::chart::Table;
use crate::present::refusals::MarkFlag;

#[derive(Clone, Debug, PartialEq)]
pub struct MarkSheet {
    pub rows: Vec<StudentRow>,
    /// For each row.
    pub flags: Vec<Vec<MarkFlag>>,
    /// Those on the class list who have no row.
    pub missing: Vec<Person>,
    homework: Homework,
}

impl MarkSheet {
    pub fn new(homework: &Homework, class: &Class, answers: &[MarkedAnswer]) -> Self {
        let rows = class.rows(answers);
        let missing =
            class.list.iter().enumerate().filter(|&(place, _)| rows.iter().all(|row| row.listed != Some(place)));
        let missing = missing.map(|(_, student)| student.clone()).collect();
        Self { flags: flags(&rows, !class.list.is_empty()), rows, missing, homework: homework.clone() }
    }

    pub fn table(&self) -> Table {
        let points = format!("Points of {}", self.homework.points());
        let first = ["No.", "Name in the code", "Handed in by", "Score (%)", &points, "Hints", "Attempts", "Flags"];
        let each = (1..=self.homework.exercises.len())
            .flat_map(|number| [format!("Exercise {number}"), format!("Points {number}")]);
        let reply = (!self.homework.question.is_empty()).then(|| "Answer".into());
        let head: Vec<String> = first.map(String::from).into_iter().chain(each).chain(reply).collect();
        let cells = |(index, row): (usize, &StudentRow)| {
            let (answer, [points, score]) = (row.answer(), self.figures(row));
            let submission = answer.submission().cloned().unwrap_or_default();
            let is_known = row.listed.is_some() || row.attempts.iter().any(|any| !any.handed.sender.is_unknown());
            let marks = answer.marks.as_deref().ok();
            let hints = marks.map(|marks| marks.iter().map(|mark| mark.hints).sum::<usize>().to_string());
            let mut cells = vec![
                (index + 1).to_string(),
                submission.student,
                if is_known { row.student.label() } else { String::new() },
                score,
                points,
                hints.unwrap_or_default(),
                row.attempts.len().to_string(),
                self.flags_of(index),
            ];
            cells.extend(marks.into_iter().flatten().flat_map(|mark| [mark.result.words(), mark.points.to_string()]));
            cells.extend(marks.map(|_| submission.reply));
            cells.resize(head.len(), String::new());
            cells
        };
        Table::new("Marks", &head, self.rows.iter().enumerate().map(cells).collect())
    }

    /// Every student, missing ones too. A student with no marks has empty points, which is not 0.
    pub fn grade_book(&self) -> Table {
        let handed =
            self.rows.iter().enumerate().map(|(index, row)| (&row.student, self.figures(row), self.notes_of(index)));
        let missing = self.missing.iter().map(|student| (student, Default::default(), "Missing".to_owned()));
        let mut lines: Vec<_> = handed.chain(missing).collect();
        // The shorter first, so that 9 comes before 10.
        lines.sort_by_key(|&(student, ..)| {
            (student.number.is_empty(), student.number.len(), &student.number, &student.name)
        });
        let cells = |(student, [points, score], notes): (&Person, [String; 2], String)| {
            let Person { name, number, email } = student.clone();
            vec![number, name, email, points, self.homework.points().to_string(), score, notes]
        };
        let head = ["Student number", "Name", "Email", "Points", "Out of", "Score (%)", "Notes"];
        Table::new(format!("Grade book {}", self.homework.title), &head, lines.into_iter().map(cells).collect())
    }

    pub fn flags_of(&self, row: usize) -> String {
        self.flags[row].iter().map(MarkFlag::to_string).collect::<Vec<_>>().join("; ")
    }

    /// Flags name other rows by their numbers, so a flagged row gives its own.
    fn notes_of(&self, row: usize) -> String {
        if self.flags[row].is_empty() { String::new() } else { format!("No. {}: {}", row + 1, self.flags_of(row)) }
    }

    /// The points, and their share of all.
    fn figures(&self, row: &StudentRow) -> [String; 2] {
        let figures =
            |points: super::EarnedPoints| [points.to_string(), points.percent_of(self.homework.points()).to_string()];
        row.answer().points().map(figures).unwrap_or_default()
    }
}
