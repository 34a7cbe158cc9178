use futures::executor::block_on;

use super::*;
use crate::files::links::{answer_code, find_codes, fingerprint, homework_from_link, homework_link};
use crate::runtime::Threads;
use crate::solve::{bay, cranes};
use crate::study::lessons::{Exercise, PUZZLES, Routes};

/// The files in tests/data/links hold it, and Ana's answer, as version 1 wrote them.
fn homework() -> Homework {
    let fixed = [
        SetProblem::Bay { title: "Reefers".into(), problem: PUZZLES[4].problem() },
        SetProblem::Routes { title: "Four".into(), cranes: 2, minutes: vec![5, 6, 7, 8] },
    ];
    let drawn = Level::ALL.into_iter().flat_map(|level| [SetProblem::DrawnBay(level), SetProblem::DrawnRoutes(level)]);
    let problems = fixed.into_iter().chain(drawn).collect();
    Homework {
        title: "Week 3".into(),
        question: "¿Por qué?".into(),
        problems,
        shows_hints: true,
        shows_optimum: false,
        seed: 7,
    }
}

fn variants(student: &str) -> Vec<Variant> {
    block_on(ask_variants(&Threads::new(Some(1)).unwrap(), &homework(), student, &[])).unwrap()
}

fn perfect(student: &str, browser: u32) -> Submission {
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
    let attempts = variants(student).iter().map(attempt).collect();
    Submission {
        homework: fingerprint(&homework()), student: student.into(), browser, reply: "因为".into(), attempts
    }
}

fn marks(homework: &Homework, pasted: &str) -> Vec<Vec<String>> {
    let (workers, handed) = (Threads::new(Some(1)).unwrap(), find_codes(pasted));
    block_on(mark(&workers, homework, fingerprint(homework), handed, &mut |_| ())).unwrap().table().rows().collect()
}

#[test]
fn students_get_their_own_variants_with_the_same_optima() {
    let (ana, ben) = (variants("Ana Ruiz"), variants("Ben"));
    let optima = |variants: &[Variant]| variants.iter().map(Variant::optimum).collect::<Vec<_>>();
    assert_eq!(optima(&ana), optima(&ben));
    assert_eq!(optima(&ana)[2..], ["4 moves", "32 min 10 s", "7 moves", "36 min 20 s", "10 moves", "32 min 15 s"]);
    assert!(ana[..2] == ben[..2] && ana[2..].iter().zip(&ben[2..]).all(|(ana, ben)| ana != ben));
    assert_eq!(variants(" ana  RUIZ"), ana);
}

#[test]
fn every_variant_can_be_solved_by_hand_for_full_marks() {
    let codes: Vec<String> = (0..12).map(|number| answer_code(&perfect(&number.to_string(), number))).collect();
    for row in marks(&homework(), &codes.join("\n")) {
        assert_eq!(row[3..6], ["100", "4", ""], "{row:?}");
    }
}

#[test]
fn poor_copied_damaged_and_forged_answers_are_told_apart() {
    let ana = perfect("Ana", 1);
    let mut slow = perfect("=Ben", 2);
    let first = slow.attempts[2].moves[0];
    slow.attempts[2].moves.splice(..0, [first, Move { from: first.to, to: first.from }]);
    slow.attempts[0].moves.pop();
    let mut forged = perfect("Cy", 2);
    forged.attempts[0].moves[0].from = 31;
    forged.attempts[1].routes = vec![vec![0], vec![1]];
    let [ana, slow, forged, elsewhere] =
        [&ana, &slow, &forged, &Submission { homework: 1, ..ana.clone() }].map(answer_code);
    let pasted = format!(
        "Ana R.\t<p>{ana}</p>\nDee,{}\n{slow}\n{forged}\n{elsewhere}\nno code here\n{}",
        ana.to_lowercase(),
        &ana[..40]
    );
    let rows = marks(&homework(), &pasted);
    let flags: Vec<&str> = rows.iter().map(|row| row[5].as_str()).collect();
    assert_eq!(flags[..3], ["Same code as no. 2", "Same code as no. 1", "Made in the same browser as no. 4"]);
    assert!(
        flags[3].contains("breaks a rule") && flags[4].contains("another homework") && flags[5].contains("Damaged"),
        "{flags:?}"
    );
    assert_eq!([&rows[0][2], &rows[1][2], rows[0].last().unwrap()], ["Ana R.", "Dee", "因为"]);
    assert_eq!(
        [&rows[2][6..8], &rows[2][10..12], &rows[3][8..10]],
        [["not done", "0"], ["6 moves", "66"], ["breaks a rule", "0"]]
    );
}

#[test]
fn a_code_survives_being_wrapped_and_any_one_wrong_character_is_noticed() {
    let ana = perfect("Ana", 1);
    let code = answer_code(&ana);
    assert_eq!(
        find_codes(&format!("{}\r\n{} {} thanks", &code[..30], &code[30..70], &code[70..]))[0].submission.as_ref(),
        Ok(&ana)
    );
    for at in 4..code.len() {
        let wrong =
            format!("{}{}{}", &code[..at], if code.as_bytes()[at] == b'A' { 'B' } else { 'A' }, &code[at + 1..]);
        assert!(find_codes(&wrong)[0].submission.is_err(), "{at}");
    }
}

#[test]
fn a_version_1_link_and_code_still_open_and_get_full_marks() {
    let path = |name| format!("{}/tests/data/links/homework-1.{name}", env!("CARGO_MANIFEST_DIR"));
    let [link, code] = ["link", "code"].map(|name| std::fs::read_to_string(path(name)).unwrap());
    assert_eq!(
        [homework_from_link(link.trim()), homework_from_link(&homework_link(&homework()))],
        [Ok(homework()), Ok(homework())]
    );
    assert_eq!(marks(&homework(), &code)[0][1..6], ["Ana", "", "100", "4", ""]);
}
