use futures::executor::block_on;

use super::*;
use crate::files::links::{GivenAnswers, answer_code, edition, fingerprint, homework_from_link, homework_link};
use crate::files::{NamedFile, read_hand_ins};
use crate::model::yard::Clearance;
use crate::present::refusals::{MarkFlag, StudyError, UnmarkedCode};
use crate::runtime::{Runs, Threads};
use crate::solve::{bay, cranes};
use crate::study::lessons::{Exercise, PUZZLES, Routes};

/// The files `homework-1` in tests/data/links hold it, and Ana's answer, as version 1 wrote them.
fn homework() -> Homework {
    let fixed = [
        SetProblem::Bay { title: "Reefers".into(), problem: PUZZLES[4].problem() },
        SetProblem::Routes { title: "Four".into(), cranes: 2, minutes: vec![5, 6, 7, 8] },
    ];
    let drawn = Level::ALL.into_iter().flat_map(|level| [SetProblem::DrawnBay(level), SetProblem::DrawnRoutes(level)]);
    Homework {
        title: "Week 3".into(),
        question: "¿Por qué?".into(),
        exercises: fixed.into_iter().chain(drawn).map(SetExercise::new).collect(),
        shows_hints: true,
        hint_percent: 0,
        shows_optimum: false,
        seed: 7,
    }
}

/// The files `homework-2` hold it, as version 2 wrote them. Its exercises are the same for every name.
fn short_homework() -> Homework {
    let mut short = Homework { hint_percent: 25, ..homework() };
    short.exercises.truncate(2);
    (short.exercises[0].points, short.exercises[1].points) = (6, 4);
    short
}

fn workers() -> Threads {
    Threads::new(Some(1)).unwrap()
}

fn variants(homework: &Homework, student: &str) -> Vec<Variant> {
    block_on(ask_variants(&workers(), homework, student, &[])).unwrap()
}

/// With one hint for each bay.
fn perfect(homework: &Homework, student: &str, browser: u32) -> Submission {
    let attempt = |variant: &Variant| match variant {
        Variant::Bay { problem, .. } => {
            Attempt { moves: bay::solve(problem, 0, &|| false, &mut |_| {}).moves, hints: 1, ..Attempt::default() }
        }
        Variant::Routes { cranes: count, minutes, .. } => {
            let best =
                cranes::solve(&Exercise::new(*count, minutes.clone()).problem(), 0, None, &|| false, &mut |_| {});
            Attempt { routes: Routes::of(&best).cranes().to_vec(), ..Attempt::default() }
        }
    };
    Submission {
        homework: fingerprint(homework),
        edition: Some(edition(homework)),
        student: student.into(),
        first_name: String::new(),
        browser,
        reply: "因为".into(),
        attempts: variants(homework, student).iter().map(attempt).collect(),
    }
}

/// For the short homework: 8.5 points, or 4 with the bay left undone.
fn codes(student: &str, browser: u32) -> [String; 2] {
    let good = perfect(&short_homework(), student, browser);
    let mut poor = good.clone();
    poor.attempts[0] = Attempt::default();
    [&good, &poor].map(answer_code)
}

/// Each text is opened as a file, in turn.
fn sheet(homework: &Homework, class: &Class, files: &[&str]) -> MarkSheet {
    let mut given = GivenAnswers::default();
    for text in files {
        given.add_file(
            "any",
            read_hand_ins(&NamedFile { name: String::new(), bytes: text.as_bytes().into() }).unwrap(),
            0,
        );
    }
    let marker = Marker::new(homework.clone(), fingerprint(homework), edition(homework));
    MarkSheet::new(homework, class, &block_on(marker.mark(&workers(), given.handed(&[]), &mut |_| ())).unwrap())
}

fn marks(homework: &Homework, text: &str) -> Vec<Vec<String>> {
    sheet(homework, &Class::default(), &[text]).table().rows().collect()
}

/// Who handed in, their points and their attempts.
fn in_brief(sheet: &MarkSheet) -> Vec<String> {
    sheet.table().rows().map(|row| format!("{}: {} in {}", row[2], row[4], row[6])).collect()
}

fn sample(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/data/links/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap().trim().into()
}

#[test]
fn students_get_their_own_variants_with_the_same_optima() {
    let (ana, ben) = (variants(&homework(), "Ana Ruiz"), variants(&homework(), "Ben"));
    let optima = |variants: &[Variant]| variants.iter().map(Variant::optimum).collect::<Vec<_>>();
    assert_eq!(optima(&ana), optima(&ben));
    assert_eq!(optima(&ana)[2..], ["4 moves", "32 min 10 s", "7 moves", "36 min 20 s", "10 moves", "32 min 15 s"]);
    assert!(ana[..2] == ben[..2] && ana[2..].iter().zip(&ben[2..]).all(|(ana, ben)| ana != ben));
    assert_eq!(variants(&homework(), " ana  RUIZ"), ana);
}

#[test]
fn every_variant_can_be_solved_by_hand_for_full_marks() {
    let codes: Vec<String> =
        (0..12).map(|number| answer_code(&perfect(&homework(), &number.to_string(), number))).collect();
    let rows = marks(&homework(), &codes.join("\n"));
    assert_eq!(rows.len(), 12);
    for row in rows {
        assert_eq!(row[3..8], ["100", "80", "4", "1", ""], "{row:?}");
    }
}

#[test]
fn routes_score_from_what_was_given_to_the_optimum() {
    for variant in variants(&homework(), "Ana") {
        let Variant::Routes { cranes, minutes, .. } = &variant else { continue };
        let routes = Exercise::new(*cranes, minutes.clone()).first_routes().cranes().to_vec();
        let as_given = variant.judge(&Attempt { routes, ..Attempt::default() });
        assert_eq!((as_given.score(), as_given.is_done()), (0, false));
    }
    let (given, least) = (Time::from_secs(2000), Time::from_secs(1600));
    let score = |seconds| AttemptResult::Finish { time: Time::from_secs(seconds), given, least }.score();
    assert_eq!([2100, 2000, 1900, 1700, 1601, 1600].map(score), [0, 0, 25, 75, 99, 100]);
}

#[test]
fn routes_that_start_optimal_cannot_be_set_and_in_a_link_earn_full_marks() {
    let problem = SetProblem::Routes { title: String::new(), cranes: 1, minutes: vec![5, 6, 7] };
    let variant =
        block_on((&workers() as &dyn Runs<VariantTask>).last_report(VariantTask::trial(problem))).unwrap().unwrap();
    assert_eq!(variant.judge(&Attempt::default()).score(), 100);
    assert_eq!(variant.worth_setting(), Err(StudyError::StartsOptimal));
}

#[test]
fn hints_cost_a_share_of_their_exercise_and_never_more_than_all_of_it() {
    for (hints, figures) in [(0, ["100", "10"]), (1, ["85", "8.5"]), (3, ["55", "5.5"]), (60_000, ["40", "4"])] {
        let mut ana = perfect(&short_homework(), "Ana", 1);
        ana.attempts[0].hints = hints;
        assert_eq!(marks(&short_homework(), &answer_code(&ana))[0][3..5], figures);
    }
}

#[test]
fn poor_copied_damaged_and_forged_answers_are_told_apart() {
    let ana = perfect(&homework(), "Ana", 1);
    let mut slow = perfect(&homework(), "=Ben", 2);
    let first = slow.attempts[2].moves[0];
    slow.attempts[2].moves.splice(..0, [first, Move { from: first.to, to: first.from }]);
    slow.attempts[0].moves.pop();
    let mut forged = perfect(&homework(), "Cy", 2);
    forged.attempts[0].moves[0].from = 31;
    forged.attempts[1].routes = vec![vec![0], vec![1]];
    let elsewhere = perfect(&Homework { seed: 8, ..short_homework() }, "Eve", 3);
    let [ana, slow, forged, elsewhere] = [&ana, &slow, &forged, &elsewhere].map(answer_code);
    let pasted = format!(
        "Ana R.\t<p>{ana}</p>\nDee,{}\n{slow}\n{forged}\n{elsewhere}\nno code here\n{}",
        ana.to_lowercase(),
        &ana[..40]
    );
    let sheet = sheet(&homework(), &Class::default(), &[&pasted]);
    let flags = [
        vec![MarkFlag::SameCode(vec![2])],
        vec![MarkFlag::SameCode(vec![1])],
        vec![MarkFlag::SameBrowser(vec![4])],
        vec![MarkFlag::BreaksARule, MarkFlag::SameBrowser(vec![3])],
        vec![MarkFlag::Unmarked(UnmarkedCode::OtherHomework)],
        vec![MarkFlag::Unmarked(UnmarkedCode::Damaged)],
    ];
    assert_eq!(sheet.flags, flags);
    let rows: Vec<_> = sheet.table().rows().collect();
    assert_eq!([&rows[0][2], &rows[1][2], rows[0].last().unwrap()], ["Ana R.", "Dee", "因为"]);
    assert_eq!(
        [&rows[2][8..10], &rows[2][12..14], &rows[3][10..12]],
        [["not done", "0"], ["6 moves", "6.6"], ["breaks a rule", "0"]]
    );
}

#[test]
fn a_code_for_a_bay_with_another_height_or_other_rules_is_another_version() {
    let changes: [fn(&mut BayProblem); 3] = [
        |bay| bay.max_tiers += 2,
        |bay| bay.rules.clearance = Clearance::None,
        |bay| bay.layout.stacks.iter_mut().for_each(|stack| stack.locked = false),
    ];
    for change in changes {
        let mut earlier = short_homework();
        let SetProblem::Bay { problem, .. } = &mut earlier.exercises[0].problem else { unreachable!() };
        change(problem);
        let ana = perfect(&earlier, "Ana", 1);
        let breaks_a_rule = variants(&short_homework(), "Ana")[0].judge(&ana.attempts[0]) == AttemptResult::Illegal;
        let with_no_edition = Some(Submission { edition: None, ..ana.clone() }).filter(|_| breaks_a_rule);
        for code in [ana].iter().chain(&with_no_edition).map(answer_code) {
            let flags = sheet(&short_homework(), &Class::default(), &[&code]).flags;
            assert_eq!(flags, [[MarkFlag::Unmarked(UnmarkedCode::OtherVersion)]]);
        }
    }
}

#[test]
fn a_version_1_code_whose_moves_only_other_rules_forbid_is_not_called_forged() {
    let mut stricter = homework();
    let SetProblem::Bay { problem, .. } = &mut stricter.exercises[0].problem else { unreachable!() };
    problem.layout.stacks.iter_mut().for_each(|stack| stack.locked = true);
    let flags = sheet(&stricter, &Class::default(), &[&sample("homework-1.code")]).flags;
    assert_eq!(flags, [[MarkFlag::Unmarked(UnmarkedCode::OtherVersion)]]);
}

#[test]
fn a_later_download_keeps_one_row_a_student_with_the_latest_or_the_best_attempt() {
    let ([ana, poor_ana], [bo, _], [cy, _]) = (codes("Ana", 1), codes("Bo", 2), codes("Cy", 3));
    let head = "Name,Student number,Submitted,Answer,Grade";
    let first = format!("{head}\nAna,1001,2027-01-02 09:00,{ana},\nBo,1002,,,\nCy,1003,2027-01-02 09:05,{cy},");
    // The newest comes first here, and the teacher has graded in between.
    let later = format!(
        "{head}\nAna,1001,2027-01-03 10:00,{poor_ana},\nAna,1001,2027-01-02 09:00,{ana},7\nBo,1002,2027-01-03 11:00,{bo},\n\
         Cy,1003,2027-01-02 09:05,{cy},9\nCy,1003,2027-01-04 08:00,{},\nDi,1004,,,",
        &cy[..50]
    );
    for files in [[&*first, &later], [&later, &first]] {
        for (counts, anas) in
            [(CountedAttempt::Latest, "Ana, 1001: 4 in 2"), (CountedAttempt::Best, "Ana, 1001: 8.5 in 2")]
        {
            let sheet = sheet(&short_homework(), &Class { counts, ..Class::default() }, &files);
            assert_eq!(in_brief(&sheet), [anas, "Bo, 1002: 8.5 in 1", "Cy, 1003: 8.5 in 2", "Di, 1004:  in 1"]);
            let last = [[MarkFlag::LaterUnmarked(UnmarkedCode::Damaged)], [MarkFlag::Unmarked(UnmarkedCode::Absent)]];
            assert!(sheet.flags[..2].iter().all(Vec::is_empty) && sheet.flags[2..] == last, "{:?}", sheet.flags);
        }
    }
}

#[test]
fn students_who_share_a_name_or_a_greeting_are_never_joined_without_a_word() {
    let ([one, _], [two, _], [bo, _]) = (codes("Li Wei", 1), codes("Li Wei", 2), codes("Bo", 3));
    let of = |text: String| sheet(&short_homework(), &Class::default(), &[&text]);
    assert_eq!(of(format!("Name,Email,Code\nLi Wei,a@example.org,{one}\nLi Wei,b@example.org,{two}")).rows.len(), 2);
    assert_eq!(of(format!("Li Wei, LOG3001: {one}\nBo, LOG3001: {bo}")).rows.len(), 2);
    assert_eq!(of(format!("Aquí está: {one}\nAquí está: {bo}")).rows.len(), 2);
    assert_eq!(of(format!("{one}\n{two}")).flags, [[MarkFlag::MayBeSeveral]]);
    assert_eq!(in_brief(&of(format!("{bo}\nBo Example: {bo}\n{bo}"))), ["Bo Example: 8.5 in 1"]);
}

#[test]
fn a_class_list_shows_who_is_missing_and_the_grade_book_goes_by_number() {
    let list =
        ["Ruiz, Ana 10020", "Bo Example 9001", "José Díaz 10010", "Di Missing 10030"].map(Person::typed).to_vec();
    let ([ana, _], [_, bo], [jose, _]) = (codes("ana ruiz", 1), codes("9001", 2), codes("Pepe", 3));
    let (mut class, chat) = (Class { list, ..Class::default() }, format!("{ana}\nxX_bo_Xx: {bo}\n{jose}"));
    let before = sheet(&short_homework(), &class, &[&chat]);
    assert_eq!((&before.missing[..], &before.flags[2][..]), (&class.list[2..], &[MarkFlag::NotListed][..]));
    class.assigned.insert("Pepe".into(), class.list[2].clone());
    let lines: Vec<String> =
        sheet(&short_homework(), &class, &[&chat]).grade_book().rows().map(|row| row.join("|")).collect();
    assert_eq!(
        lines,
        [
            "9001|Bo Example||4|10|40|",
            "10010|José Díaz||8.5|10|85|",
            "10020|Ruiz, Ana||8.5|10|85|",
            "10030|Di Missing|||10||Missing"
        ]
    );
}

#[test]
fn a_copy_that_is_sent_under_a_nickname_does_not_vanish_into_its_authors_row() {
    let (class, [ana, _]) = (Class { list: vec![Person::typed("Ana Ruiz")], ..Class::default() }, codes("Ana Ruiz", 1));
    let flags = sheet(&short_homework(), &class, &[&format!("Ana Ruiz: {ana}\nxX_bo_Xx: {ana}")]).flags;
    assert_eq!(flags, [[MarkFlag::AlsoFrom("xX_bo_Xx".into())]]);
}

#[test]
fn work_that_was_begun_under_quite_another_name_is_flagged() {
    for (first, name, is_flagged) in
        [("Anna Riuz", "Ana Ruiz", false), ("Ana", "Ana Ruiz 1001", false), ("Bo", "Cy", true)]
    {
        let code = answer_code(&Submission { first_name: first.into(), ..perfect(&short_homework(), name, 1) });
        let flags = sheet(&short_homework(), &Class::default(), &[&code]).flags;
        assert_eq!(flags, [Vec::from_iter(is_flagged.then(|| MarkFlag::OtherFirstName(first.into())))]);
    }
}

#[test]
fn released_links_and_codes_still_open_and_are_marked() {
    for (version, homework, figures) in [(1, homework(), ["100", "80", "4"]), (2, short_homework(), ["85", "8.5", "1"])]
    {
        let [link, code] = ["link", "code"].map(|kind| sample(&format!("homework-{version}.{kind}")));
        assert_eq!(homework_from_link(&link).as_ref(), Ok(&homework));
        assert_eq!(homework_from_link(&homework_link(&homework)).as_ref(), Ok(&homework));
        let row = marks(&homework, &code).remove(0);
        assert!(row[1] == "Ana" && row[3..6] == figures && row[7].is_empty(), "{row:?}");
    }
}
