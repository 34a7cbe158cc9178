use std::io::{Cursor, Write};

use rust_xlsxwriter::Workbook;
use zip::write::SimpleFileOptions;

use super::*;
use crate::files::links::{answer_code, read_code};
use crate::model::random::{below, rng};
use crate::present::refusals::UnmarkedCode;
use crate::study::homework::{Attempt, Submission};

fn code() -> String {
    let attempts = vec![Attempt { routes: vec![vec![0, 1, 2], vec![5, 4, 3]], ..Attempt::default() }; 6];
    answer_code(&Submission { student: "Ana".into(), browser: 123_456, attempts, ..Submission::default() })
}

fn file(bytes: impl Into<Vec<u8>>) -> NamedFile {
    NamedFile { name: "any".into(), bytes: bytes.into() }
}

/// Each sender, and what is wrong with their code.
fn in_brief(file: &NamedFile) -> Vec<String> {
    let brief = |HandIn { sender, code, .. }| match read_code(&code) {
        Ok(_) => sender.label(),
        Err(fault) => format!("{} {fault:?}", sender.label()),
    };
    read_hand_ins(file).unwrap().into_iter().map(brief).collect()
}

/// `CODE` stands for a good code.
fn senders(text: &str) -> Vec<String> {
    in_brief(&file(text.replace("CODE", &code())))
}

#[test]
fn a_table_says_who_handed_in_by_the_meaning_of_its_columns() {
    for (text, expected) in [
        (
            "name,id,sis_id,section,submitted,attempt,12: Paste your code\n\
             Student A,1,s0,Logistics,2027-01-02 14:30:00 UTC,1,\"Here it is:\n\nCODE\n\nThanks\"\n\
             Student B,2,s1,Logistics,2027-01-02 14:31:00 UTC,1,",
            &["Student A, s0", "Student B, s1 Absent"][..],
        ),
        (
            "\u{feff}\"Identifier\",\"Full name\",\"Email address\",\"Status\",\"Online text\"\r\n\
             \"Participant 12\",\"Bo Li\",\"bo@example.org\",\"Submitted\",\"<p dir=\"\"ltr\"\">CODE</p>\"",
            &["Bo Li, bo@example.org"],
        ),
        ("Marks for week 3\n\nAntwort;Nachname;Vorname;Matrikelnummer\nCODE;Ruiz;Ana;0012345", &["Ana Ruiz, 0012345"]),
        ("ID,Email,Name,What is your name?,Code\n1,anonymous,,Cy,CODE", &["Cy"]),
        ("序号\t班级\t学号\t姓名\t答案\n1\t物流2班\t20231234\t张三\tCODE", &["张三, 20231234"]),
        (
            "Osoba,Adres,Kod\nJan Nowak,jan@example.org,CODE\nEwa Lis,ewa@example.org,",
            &["Jan Nowak, jan@example.org", "Ewa Lis, ewa@example.org Absent"],
        ),
        ("CODE\tBo Li\n\tCy Wu", &["Bo Li", "Cy Wu Absent"]),
        (
            "Name\tGroup\tEmail\tAnswer\nBo\t2\tbo@example.org\tCODE\nCy\tcy@example.org\tCODE\nDi: CODE",
            &["Bo, bo@example.org", "Cy, cy@example.org", "Di"],
        ),
        (
            "Name;Student ID;Tutor;Code\nA;20.231.001;t@example.org;CODE\nB;20231002.0;;CODE\nC;2,0231003E+07;;CODE\n\
             D;2,02E+11;;CODE\n<b>E</b>;n/a;;CODE\nTotal;80924010;;",
            &["A, 20231001", "B, 20231002", "C, 20231003", "D", "E"],
        ),
        ("Name,Answer\nBo,\"CODE\nCy,CODE", &["Bo", "Cy"]),
        ("<table><tr><th>Answer<th>Name<tr><td>CODE<td>Bo</table>", &["Bo"]),
    ] {
        assert_eq!(senders(text), expected, "{text}");
    }
}

#[test]
fn a_chat_says_who_handed_in_before_the_code_or_on_a_line_above() {
    for text in [
        "Bo Li: CODE\nCy Wu: here is mine CODE thanks",
        "Bo Li:\nCODE\n\nCy Wu:\nCODE",
        "Bo Li\nCODE\nThanks\nCy Wu\nMy code:\nCODE",
        "[02/01/2027, 14:30:12] Bo Li: CODE\n[02/01/2027, 14:31:40] Cy Wu: Here it is: CODE",
        "02/01/2027, 14:30 - Bo Li: Hi\nCODE\n02/01/2027, 14:31 - Cy Wu: CODE",
        "Bo Li  2:30 PM\nlate again\nCODE\nCy Wu\n  2:31 PM\nCODE",
        "Bo Li — Today at 2:30 PM\nCODE\nCy Wu — Today at 2:31 PM\nhere is my code: CODE",
        "Bo Li, [02.01.2027 14:30]\nCODE\n\nCy Wu, [02.01.2027 14:31]\nCODE",
        "Bo Li 2027-01-02 14:30\nCODE\nCy Wu：CODE。",
    ] {
        assert_eq!(senders(text), ["Bo Li", "Cy Wu"], "{text}");
    }
    let mail = "From: Bo Li <bo@example.org>\nSent: 2 January 2027 14:30\nTo: t@example.org\nSubject: Week 3\n\nDear teacher,\nCODE";
    assert_eq!(senders(mail), ["Bo Li, bo@example.org"]);
    assert_eq!(senders("Al:\nBo: CODE\nCy:\nDi: CODE\nEd:"), ["Al Absent", "Bo", "Cy Absent", "Di", "Ed Absent"]);
    assert_eq!(senders("Course PM2-A, spring 2027 in Donaudampfschifffahrtsgesellschaft!\nCODE\nCODE").len(), 2);
}

#[test]
fn what_programs_do_to_a_code_does_no_harm() {
    let (code, rest) = (code(), code()[4..].to_owned());
    let with = |mark: &str| format!("{}{mark}{}{mark}{}", &code[..30], &code[30..70], &code[70..]);
    let marks = ["\r\n", " ", "\n> ", "\u{ad}", "\u{200b}", "<br>", "<wbr>", "&shy;", "</span><span>"].map(with);
    let starts =
        ["PM1–", "PM1‑", "PM1- ", "PM1", "M1-", "1-", "", "ＰＭ１－", "codePM1-"].map(|start| format!("{start}{rest}"));
    for changed in marks.into_iter().chain(starts).chain([code.to_lowercase()]) {
        let found = read_hand_ins(&file(format!("Bo: {changed} thanks"))).unwrap();
        assert_eq!(found, [HandIn { sender: Person::typed("Bo"), at: None, code: code.clone() }], "{changed}");
    }
}

#[test]
fn a_damaged_code_gets_one_row_wherever_the_damage_is() {
    let code = code();
    let wrong = (4..code.len())
        .map(|at| format!("{}{}{}", &code[..at], if &code[at..=at] == "A" { 'B' } else { 'A' }, &code[at + 1..]));
    let cut = [code[5..].into(), code[40..].into(), code[..40].into(), format!("{}\n{}", &code[9..60], &code[60..])];
    for damaged in wrong.chain(cut) {
        assert_eq!(senders(&format!("Bo: {damaged}\nCy: CODE")), ["Bo Damaged", "Cy"], "{damaged}");
    }
    assert_eq!(read_code(&read_hand_ins(&file(code.replace("PM1", "PM2"))).unwrap()[0].code), Err(UnmarkedCode::Newer));
}

#[test]
fn a_workbook_and_an_archive_name_their_students() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["ID", "Start time", "Completion time", "Email", "Name", "Your answer code"]).unwrap();
    sheet
        .write_row(1, 0, ["1", "2027/01/02 1:58:00 PM", "2027/01/02 2:30:00 PM", "bo@example.org", "Bo Li", &code()])
        .unwrap();
    let forms = file(workbook.save_to_buffer().unwrap());
    assert_eq!(in_brief(&forms), ["Bo Li, bo@example.org"]);
    assert_eq!(read_hand_ins(&forms).unwrap()[0].at.as_deref(), Some("2027-01-02 14:30:00"));

    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let page = format!("<html><title>x</title><body><h1>Week 3</h1><p>{}</p></body></html>", code());
    for (name, content) in [
        ("libo_LATE_7001_text.html", &*page),
        ("Cy Wu_12_assignsubmission_onlinetext/onlinetext.html", &page),
        ("week 3/Di_Ng.txt", &page),
        ("oed_9_55_photo.pdf", "%PDF"),
        ("__MACOSX/._libo_7001_text.html", "x"),
    ] {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    assert_eq!(in_brief(&file(archive.finish().unwrap().into_inner())), ["libo", "Cy Wu", "Di Ng", "oed Absent"]);
}

#[test]
fn a_class_list_is_a_table_or_a_line_for_each_student() {
    for (text, expected) in [
        (
            "Student,ID,SIS User ID,Section\n    Points Possible,,,\n\"Ruiz, Ana\",7,20231,A\n\"Li, Bo\",8,20232,A",
            ["Ruiz, Ana, 20231", "Li, Bo, 20232"],
        ),
        ("Ana Ruiz, 20231\nBo Li, 20232\n", ["Ana Ruiz, 20231", "Bo Li, 20232"]),
        ("20231 Ana Ruiz\n\n20232\tBo Li\n20231 Ana Ruiz", ["Ana Ruiz, 20231", "Bo Li, 20232"]),
        ("Name\nAna Ruiz\nBo Li", ["Ana Ruiz", "Bo Li"]),
        ("Student 1\nStudent 2", ["Student 1", "Student 2"]),
        ("Ruiz, Ana María\nLi, Bo", ["Ruiz Ana María", "Li Bo"]),
    ] {
        assert_eq!(Vec::from_iter(read_class_list(&file(text)).unwrap().iter().map(Person::label)), expected, "{text}");
    }
}

#[test]
fn a_file_of_another_kind_or_past_a_limit_is_refused() {
    let cause = |fault: InputError| fault.cause().clone();
    assert_eq!(read_hand_ins(&file("Name,Bay\nAna,1")).map_err(cause), Err(ClassFault::NoCode.into()));
    assert_eq!(
        read_hand_ins(&file((code() + "\n").repeat(3_001))).map_err(cause),
        Err(ClassFault::TooManyAnswers.into())
    );
    let school: String = (0..1_001).map(|number| format!("{}\n", 10_000 + number)).collect();
    assert_eq!(read_class_list(&file(school)).map_err(cause), Err(ClassFault::TooManyStudents.into()));
    assert_eq!(read_class_list(&file("Name,Email\n")).map_err(cause), Err(ClassFault::NoStudents.into()));
}

#[test]
fn a_whole_code_is_found_among_any_text() {
    let pieces = [
        "PM1-", "PM", "1-", "Name", ",", "\t", "\n", "\"", ":", "14:30", "é", "。", "@", "a@b.c", "20231", " ", "_",
        "[", ">",
    ];
    let rng = &mut rng(0);
    for _ in 0..2_000 {
        let mut noise = || (0..below(rng, 12)).map(|_| pieces[below(rng, pieces.len())]).collect::<String>();
        let text = format!("{} {} {}", noise(), code(), noise());
        assert!(read_hand_ins(&file(&*text)).unwrap().iter().any(|found| found.code == code()), "{text}");
        _ = read_class_list(&file(text));
    }
}
