//! One student's answers, to be played a move at a time.

use leptos::prelude::*;

use crate::model::yard::Move;
use crate::present::chart::bay_scene;
use crate::solve::bay::BayProblem;
use crate::study::homework::{ExerciseMark, Homework, MarkedAnswer, StudentRow, Variant};
use crate::study::lessons::Game;
use crate::web::learn::paths_figure;
use crate::web::widgets::{Chart, Select, button};

/// Each of the student's attempts can be chosen. The one that counts comes up first.
pub fn replay(homework: Homework, row: StudentRow, tells_optimum: bool) -> AnyView {
    let name = |(index, answer): (usize, &MarkedAnswer)| {
        let parts = [
            Some(format!("Attempt {}", index + 1)),
            answer.handed.at.clone(),
            Some(
                answer
                    .points()
                    .map_or("not marked".into(), |points| format!("{points} of {} points", homework.points())),
            ),
            (index == row.counted).then(|| "counts".into()),
        ];
        (index, parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
    };
    let (options, at) = (Vec::from_iter(row.attempts.iter().enumerate().map(name)), RwSignal::new(row.counted));
    let shown = move || {
        let answer = row.attempts[at.get()].clone();
        untrack(|| attempt(&homework, answer, tells_optimum))
    };
    view! { <Select label="Attempt" options value=move || at.get() on_change=move |index| at.set(index) /> {shown} }
        .into_any()
}

fn attempt(homework: &Homework, MarkedAnswer { handed, marks }: MarkedAnswer, tells_optimum: bool) -> AnyView {
    let (marks, submission) = match (marks, handed.submission) {
        (Ok(marks), Ok(submission)) => (marks, submission),
        (Err(fault), _) | (_, Err(fault)) => {
            return view! { <p class="notice warning">{fault.to_string()} ". There is nothing to play."</p> }
                .into_any();
        }
    };
    let titles = homework
        .exercises
        .iter()
        .enumerate()
        .map(|(index, exercise)| (index, format!("{}. {}", index + 1, exercise.problem.title())));
    let (options, at, reply) = (Vec::from_iter(titles), RwSignal::new(0), submission.reply.clone());
    let homework = homework.clone();
    let answer = move || {
        let (mark, attempt) = (&marks[at.get()], &submission.attempts[at.get()]);
        let picture = match (&mark.variant, mark.variant.routes_plan(attempt)) {
            (Variant::Bay { problem, .. }, _) => moves(problem.clone(), &attempt.moves),
            (_, Some(plan)) => {
                let until = plan.schedule.makespan;
                paths_figure("The cranes' paths", Signal::stored(Some(plan)), Memo::new(move |_| until))
            }
            (_, None) => ().into_any(),
        };
        view! { <p>{working(mark, &homework, at.get(), tells_optimum)}</p> {picture} }
    };
    view! {
        <Select label="Exercise" options value=move || at.get() on_change=move |index| at.set(index) />
        {answer}
        {(!reply.is_empty()).then(|| view! { <p class="notice question">{reply}</p> })}
    }
    .into_any()
}

/// How the points came about, for a student who asks.
fn working(mark: &ExerciseMark, homework: &Homework, index: usize, tells_optimum: bool) -> String {
    let parts = [
        Some(format!("Result: {}.", mark.result.words())),
        if let Variant::Routes { given, .. } = mark.variant {
            Some(format!("Given: {}.", given.to_the_second()))
        } else {
            None
        },
        tells_optimum.then(|| format!("Optimum: {}.", mark.variant.optimum())),
        Some(format!("Score: {}%.", mark.result.score())),
        (mark.hints > 0).then(|| format!("Hints: {}, at {}% each.", mark.hints, homework.hint_percent)),
        Some(format!("Points: {} of {}.", mark.points, homework.exercises[index].points)),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// As far as they are legal.
fn moves(problem: BayProblem, moves: &[Move]) -> AnyView {
    let legal = Game::resumed(problem.clone(), moves).moves().to_vec();
    let (count, made, max_tiers) = (legal.len(), RwSignal::new(0), problem.max_tiers);
    let game = Memo::new(move |_| Game::resumed(problem.clone(), &legal[..made.get()]));
    let words = move || match game.read().moves().last() {
        Some(step) => format!(
            "Move {} of {count}: {} from stack {} to stack {}.",
            made.get(),
            game.read().top_of(step.to),
            step.from + 1,
            step.to + 1
        ),
        None => "The bay at the start.".into(),
    };
    view! {
        <Chart scene=move |width| bay_scene("The bay", game.read().layout(), max_tiers, width) />
        <div class="row">
            {button("Back", move || made.get() > 0, move || *made.write() -= 1)}
            <span class="urged">{button("Next move", move || made.get() < count, move || *made.write() += 1)}</span>
            <p role="status">{words}</p>
        </div>
    }
    .into_any()
}
