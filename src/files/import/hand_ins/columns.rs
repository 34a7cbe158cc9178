//! What a course site's columns say of the student, by their names.

use super::super::grid::Row;
use super::plain_text::plain_text;
use crate::study::homework::Person;

#[derive(Clone, Copy, PartialEq)]
enum PersonPart {
    Number,
    /// It may be the student's number, or only count the rows.
    Id,
    Email,
    Name,
    GivenName,
    FamilyName,
    /// All that blind marking leaves of a student.
    Alias,
}

/// In small letters, with letters and digits only. Within a part, the surer name comes first.
const NAMES: [(PersonPart, &str); 7] = [
    (
        PersonPart::Number,
        "studentnumber studentno studentnr studentid studentidnumber sisid sisuserid idnumber orgdefinedid \
         matriculationnumber matricno matricnumber registrationnumber rollnumber rollno matrikelnummer matrikelnr \
         studentnummer numéroétudiant numérodétudiant numérodidentification númerodeid matrícula matricola \
         学号 學號 学籍番号 학번",
    ),
    (PersonPart::Id, "id number no nr userid username"),
    (
        PersonPart::Email,
        "email emailaddress studentemail schoolemail universityemail mail emailadresse correo correoelectrónico direccióndecorreo courriel adressedecourriel \
         sisloginid username 邮箱 电子邮件 电子邮箱 メールアドレス 이메일",
    ),
    (
        PersonPart::Name,
        "fullname name studentname student participant nameandsurname vollständigername nombrecompleto nombre \
         nomcomplet nom nomecompleto nome naam 姓名 学生姓名 學生姓名 氏名 名前 이름 성명",
    ),
    (PersonPart::GivenName, "firstname givenname forename vorname prénom voornaam 名 名字"),
    (
        PersonPart::FamilyName,
        "lastname surname familyname nachname nomdefamille apellidos apellido cognome sobrenome achternaam 姓 姓氏",
    ),
    (PersonPart::Alias, "identifier"),
];

/// For each part, the columns that may hold it, the surest first.
pub(super) struct PersonColumns(Vec<(PersonPart, usize)>);

/// A form's heading is a question: "12: What is your name?".
fn heading(cell: &str) -> String {
    let lower = cell.to_lowercase();
    let words = lower.split('(').next().unwrap_or_default().split(|c: char| !c.is_alphabetic());
    words.filter(|word| !["what", "is", "your", "please", "enter"].contains(word)).collect()
}

fn on_one_line(cell: &str) -> String {
    plain_text(cell).split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Undoes what a spreadsheet does to a long number. `None` for "n/a" or 2.02E+11, which many students would share.
fn student_number(cell: String) -> Option<String> {
    let is_figure = cell.chars().all(|c| c.is_ascii_digit() || ",. ".contains(c));
    let number = match cell.to_ascii_uppercase().split_once("E+") {
        Some((figure, power)) => {
            Some(figure.replace(['.', ','], "")).filter(|digits| power.parse() == Ok(digits.len().wrapping_sub(1)))?
        }
        None if is_figure => cell.strip_suffix(".0").unwrap_or(&cell).replace([',', '.', ' '], ""),
        None => cell,
    };
    (number != "0" && number.contains(|c: char| c.is_ascii_digit())).then_some(number)
}

impl PersonColumns {
    /// `None` if the row names nothing that tells a student.
    pub fn of(head: Row) -> Option<Self> {
        let headings: Vec<(usize, String)> = head.cells().map(|(column, cell)| (column, heading(cell))).collect();
        let named = NAMES.iter().flat_map(|&(part, names)| names.split(' ').map(move |name| (part, name)));
        let columns = named.flat_map(|(part, name)| {
            headings.iter().filter(move |(_, heading)| heading == name).map(move |&(column, _)| (part, column))
        });
        let columns: Vec<_> = columns.collect();
        // "Student 12" is a student, but "12: Student" is a heading.
        let is_data = |&(part, column): &(PersonPart, usize)| {
            part == PersonPart::Id
                || head.cell(column).ends_with(|c: char| c.is_ascii_digit()) && head.cell(column).contains(' ')
        };
        (!columns.iter().all(is_data)).then_some(Self(columns))
    }

    pub fn person(&self, row: Row) -> Person {
        let cells = |wanted| {
            self.0.iter().filter(move |&&(part, _)| part == wanted).map(|&(_, column)| on_one_line(row.cell(column)))
        };
        let first = |part| cells(part).find(|cell| cell.chars().any(char::is_alphanumeric));
        let is_id = |cell: &String| Person::is_number(cell) && !cell.contains('@');
        let name = match (first(PersonPart::Name), first(PersonPart::GivenName), first(PersonPart::FamilyName)) {
            (_, Some(given), Some(family)) => format!("{given} {family}"),
            // Beside one half of a name, "Name" is the other half.
            (Some(name), Some(given), None) if !name.contains(&given) => format!("{given} {name}"),
            (Some(name), None, Some(family)) if !name.contains(&family) => format!("{name} {family}"),
            (name, given, family) => name.or(given).or(family).or(first(PersonPart::Alias)).unwrap_or_default(),
        };
        let is_email = |cell: &String| cell.contains('@') && Person::typed(cell).email == *cell;
        let mut person = Person {
            name: String::new(),
            number: cells(PersonPart::Number)
                .chain(cells(PersonPart::Id).filter(is_id))
                .find_map(student_number)
                .unwrap_or_default(),
            email: cells(PersonPart::Email).find(is_email).unwrap_or_default(),
        };
        person.complete(&Person::typed(&name));
        person
    }
}
