//! One student's answers, to be played a move at a time.

use leptos::prelude::*;

use crate::model::yard::Move;
use crate::present::chart::bay_scene;
use crate::solve::bay::BayProblem;
use crate::study::homework::{Homework, MarkedRow, Variant};
use crate::study::lessons::Game;
use crate::web::learn::paths_figure;
use crate::web::widgets::{Chart, Select, button};

pub fn replay(homework: &Homework, MarkedRow { handed, variants, outcomes, flags }: MarkedRow) -> AnyView {
    let Some(submission) = handed.submission.ok().filter(|_| !variants.is_empty()) else {
        return view! { <p class="notice warning">{flags.join(". ")} ". There is nothing to play."</p> }.into_any();
    };
    let options: Vec<_> = homework
        .problems
        .iter()
        .enumerate()
        .map(|(index, problem)| (index, format!("{}. {}", index + 1, problem.title())))
        .collect();
    let (at, reply) = (RwSignal::new(0), submission.reply.clone());
    let answer = move || {
        let (variant, attempt) = (&variants[at.get()], &submission.attempts[at.get()]);
        let summary = format!(
            "Result: {}. Optimum: {}. Hints: {}.",
            outcomes[at.get()].words(),
            variant.optimum(),
            attempt.hints
        );
        let picture = match (variant, variant.routes_plan(attempt)) {
            (Variant::Bay { problem, .. }, _) => moves(problem.clone(), &attempt.moves),
            (_, Some(plan)) => {
                let until = plan.schedule.makespan;
                paths_figure("The cranes' paths", Signal::stored(Some(plan)), Memo::new(move |_| until))
            }
            (_, None) => ().into_any(),
        };
        view! { <p>{summary}</p> {picture} }
    };
    view! {
        <Select label="Exercise" options value=move || at.get() on_change=move |index| at.set(index) />
        {answer}
        {(!reply.is_empty()).then(|| view! { <p class="notice question">{reply}</p> })}
    }
    .into_any()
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
