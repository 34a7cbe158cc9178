//! The bound added up part by part, and the solver's optimum as each rule joins in.

use leptos::prelude::*;

use super::answer::{Answer, bay_question};
use super::sort::fewest;
use crate::model::yard::Rules;
use crate::solve::bay::BayProblem;
use crate::study::lessons::{BayChoice, Bound};

/// The figures wait for `is_shown`, so that they do not give the answer away.
pub fn view(choice: BayChoice, problem: Memo<BayProblem>, bound: Memo<Bound>, is_shown: Memo<bool>) -> AnyView {
    // The table is of the bay's own rules, and stands still while the learner tries others.
    let start = problem.get_untracked();
    let under = move |keep: fn(Rules) -> Rules| {
        let relaxed = BayProblem { rules: keep(start.rules), ..start.clone() };
        Answer::to(move || Some(bay_question(relaxed.clone(), choice.time_limit())))
    };
    let full = Answer::to(move || Some(bay_question(problem.get(), choice.time_limit())));
    let answers = [
        ("With neither rule", under(|_| Rules::CLASSIC)),
        ("With segregation", under(|rules| Rules { segregation: rules.segregation, ..Rules::CLASSIC })),
        ("With segregation and clearance", under(|rules| rules)),
    ];
    let row = move |(name, why, figure): (&'static str, String, String)| {
        let figure = if is_shown.get() { figure } else { "?".into() };
        view! { <tr><th scope="row">{name} <span class="hint">{why}</span></th><td class="number">{figure}</td></tr> }
    };
    let optima = move || {
        answers.map(|(name, answer)| {
            let figure = answer.value.read().as_ref().map_or("…".into(), |answer| fewest(&answer.solution));
            row((name, String::new(), figure))
        })
    };
    let closing = move || {
        let answer = full.value.get().filter(|_| is_shown.get())?;
        Some(view! { <p class="notice">{answer.closing(bound.read().total())}</p> })
    };
    view! {
        <section class="card stack" aria-label="The bound">
            <table class="ladder sum">
                <caption>"Moves that every plan must make"</caption>
                <tbody>{move || parts(&bound.read(), is_shown.get()).map(row)}</tbody>
            </table>
            <div role="status">{closing}</div>
            <table class="ladder">
                <caption>"Fewest moves under this bay's own rules"</caption>
                <tbody>{optima}</tbody>
            </table>
            {full.trouble.view()} {answers.map(|(_, answer)| answer.trouble.view())}
        </section>
    }
    .into_any()
}

/// The sum in one line, for a screen too narrow to show the table beside the bay.
pub fn in_brief(bound: Memo<Bound>, is_shown: Memo<bool>) -> AnyView {
    let words = move || match parts(&bound.read(), true).map(|(.., figure)| figure) {
        [blocking, segregation, room, clearance, total] if is_shown.get() => {
            format!(
                "Lower bound: {blocking} blocking {segregation} segregation {room} room {clearance} clearance = {total}"
            )
        }
        _ => "Lower bound: find all that must move, and it is added up here.".into(),
    };
    view! { <p class="notice bound-in-brief" aria-hidden="true">{words}</p> }.into_any()
}

fn parts(bound: &Bound, is_shown: bool) -> [(&'static str, String, String); 5] {
    let stranded =
        |walled_in, otherwise: &str| match bound.stranded().filter(|it| it.walled_in == walled_in && is_shown) {
            Some(stranded) => (bound.explain_stranded(stranded), "+ 1".into()),
            None => (otherwise.to_owned(), "+ 0".into()),
        };
    let room = stranded(false, "Add 1 if a container must move, and no other stack is a good place for it.");
    let walls = stranded(true, "Or add 1 if it has a good place, but cannot pass the stacks on the way.");
    let segregation = format!("+ {}", bound.must_move().count() - bound.blocking());
    [
        ("Blocking (B)", "Each lies above a container that loads before it.".into(), bound.blocking().to_string()),
        (
            "Segregation (S)",
            "Each is in the wrong stack for its ship, or lies on such a container.".into(),
            segregation,
        ),
        ("Room", room.0, room.1),
        ("Clearance", walls.0, walls.1),
        ("Lower bound", String::new(), bound.total().to_string()),
    ]
}
