//! Chapter 2: a learner sorts a bay, against the proven optimum.

use std::cmp::Ordering;
use std::time::Duration;

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::Classroom;
use super::answer::{Answer, bay_question};
use super::parts::{Aids, Hints, KeptAttempt, bay_select, no_such_bay, scores};
use super::play::{Moment, Play};
use crate::model::plan::BayStatus;
use crate::model::words::counted;
use crate::solve::bay::{BayProblem, BaySolution};
use crate::study::lessons::{BayChoice, Lesson};
use crate::web::state::use_store;
use crate::web::widgets::board::{Board, Reach};
use crate::web::widgets::button;

pub fn view(choice: Memo<BayChoice>) -> AnyView {
    let (store, classroom) = (use_store(), expect_context::<Classroom>());
    let choose = Callback::new(move |bay| classroom.lesson.set(Lesson::Sort(bay)));
    let problem = Memo::new(move |_| choice.get().problem(&store.block.read()));
    let is_won = RwSignal::new(false);
    let next = Memo::new(move |_| choice.get().next(&store.block.read()));
    let game = move || {
        let (choice, problem) = (choice.get(), problem.get());
        classroom.work.elsewhere.track();
        untrack(|| problem.map_or_else(no_such_bay, |problem| puzzle(choice, problem, is_won)))
    };
    view! {
        <div class="row">
            {bay_select(choice, choose)}
            <span class:urged=is_won>
                {button("Next puzzle", move || next.get().is_some(), move || _ = next.get().map(|bay| choose.run(bay)))}
            </span>
        </div>
        {game}
    }
    .into_any()
}

fn puzzle(choice: BayChoice, problem: BayProblem, is_won: RwSignal<bool>) -> AnyView {
    let work = expect_context::<Classroom>().work;
    let (title, idea, key) = match choice {
        BayChoice::Puzzle(puzzle) => (puzzle.title.into(), puzzle.idea, choice.slug()),
        BayChoice::Open(number) => {
            let orders = problem.layout.containers().flat_map(|container| container.order.unwrap_or(0).to_le_bytes());
            let key = format!("{}-{:x}", choice.slug(), crc32fast::hash(&Vec::from_iter(orders)));
            (format!("Bay {number}"), "A bay of the block that is open on the Plan screen.", key)
        }
    };
    let kept = KeptAttempt::new(work, key);
    let card = PuzzleCard { problem, title, idea, aids: Aids::ALL, limit: choice.time_limit(), kept };
    let (view, play) = card.play();
    Effect::new(move || {
        is_won.set(play.game.read().is_won());
        // A plan that was hinted from start to end is the solver's.
        let is_own = play.hints_this_try.get() < play.game.read().moves().len();
        if let (true, BayChoice::Puzzle(puzzle)) = (is_won.get_untracked() && is_own, choice) {
            let had_hints = untrack(|| kept.hints()) > 0;
            work.change(|work| *work.done.entry(puzzle.slug.into()).or_insert(true) &= had_hints);
        }
    });
    view
}

/// A bay to sort, with its rules beside it.
pub struct PuzzleCard {
    pub problem: BayProblem,
    pub title: String,
    pub idea: &'static str,
    pub aids: Aids,
    /// For the solver.
    pub limit: Duration,
    pub kept: KeptAttempt,
}

impl PuzzleCard {
    pub fn view(self) -> AnyView {
        self.play().0
    }

    fn play(self) -> (AnyView, Play) {
        let play = Play::new(self.problem.clone(), self.kept, self.aids.optimum);
        (card(self, play), play)
    }
}

fn card(PuzzleCard { problem, title, idea, aids, limit, .. }: PuzzleCard, play: Play) -> AnyView {
    let rules = rules(&problem);
    let best = Answer::to(move || aids.optimum.then(|| bay_question(problem.clone(), limit)));
    let is_asking = Memo::new(move |_| play.moment.get() == Moment::Asking);
    let hint = Answer::to(move || is_asking.get().then(|| bay_question(play.game.read_untracked().rest(), limit)));
    Effect::new(move || {
        if let Some(answer) = hint.value.get().filter(|_| is_asking.get_untracked()) {
            untrack(|| play.hear(&answer.solution));
        }
    });
    let moves = move || play.game.read().moves().len();
    let figures = move || {
        let fewest = best
            .value
            .read()
            .as_ref()
            .map_or(if aids.optimum { "…" } else { "?" }.into(), |answer| fewest(&answer.solution));
        [moves().to_string(), fewest, play.game.read().layout().blocking().to_string()]
    };
    let verdict = move || {
        let answer = best.value.get().filter(|_| play.game.read().is_won() && moves() > 0)?;
        Some(view! { <p class="notice good">{verdict(moves(), play.kept.hints(), &answer.solution)}</p> })
    };
    let hinted = move || if let Moment::Hinted(step) = play.moment.get() { Some(step) } else { None };
    let on_key = move |event: KeyboardEvent| {
        if (event.ctrl_key() || event.meta_key()) && event.key() == "z" {
            event.prevent_default();
            untrack(|| play.undo());
        }
    };
    let board = Board {
        label: "The bay",
        picture: Memo::new(move |_| play.picture()),
        reach: Reach::Stacks,
        can_drag: true,
        on_gesture: Callback::new(move |gesture| untrack(|| play.gesture(gesture))),
    };
    view! {
        <div class="with-aside">
            <section class="card stack puzzle" aria-label="Puzzle" on:keydown=on_key>
                <div class="card-head"><h3>{title}</h3> {scores(["Your moves", "Fewest", "Blocking"], figures)}</div>
                {board.view()}
                {play.caption.view()}
                <div class="row">
                    {button("Undo", move || moves() > 0, move || play.undo())}
                    {button("Restart", move || moves() > 0, move || play.restart())}
                    {(aids.hints != Hints::Off).then(|| [
                        button("Hint", move || !play.game.read().is_won() && !is_asking.get(), move || play.ask()),
                        button("Do it", move || hinted().is_some(), move || _ = hinted().map(|step| play.carry(step, true))),
                    ])}
                </div>
                <div class="outcome" role="status">{verdict}</div>
                {aids.warning(play.kept)}
                {best.trouble.view()}
                {hint.trouble.view()}
            </section>
            <div class="card stack">
                <p><strong>{idea}</strong></p>
                <h3 class="eyebrow">"Rules"</h3>
                <ul class="stack tight">{rules.into_iter().map(|rule| view! { <li>{rule}</li> }).collect_view()}</ul>
                <p class="hint keys">
                    "Keys: " <kbd>"←"</kbd> " " <kbd>"→"</kbd> " choose a stack, " <kbd>"Enter"</kbd> " lifts and sets down, "
                    <kbd>"Esc"</kbd> " puts back. Or type two stacks' numbers."
                </p>
            </div>
        </div>
    }
    .into_any()
}

fn rules(problem: &BayProblem) -> Vec<String> {
    let has_others = problem.layout.containers().any(|container| !container.is_target());
    let keeps_apart = has_others || problem.rules.segregation == crate::model::yard::Segregation::OddEven;
    [
        Some("A container with a red corner is blocking: one that loads before it lies beneath it.".into()),
        Some(format!("Only a top container moves, and no stack is over {} high.", problem.max_tiers)),
        has_others.then(|| "Grey containers are for other ships, and load after all the numbered ones.".into()),
        keeps_apart.then(|| format!("Segregation. {}", problem.rules.segregation.meaning())),
        Some(problem.rules.clearance.meaning().into()),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// The fewest moves, as far as the solver can vouch for them.
pub fn fewest(solution: &BaySolution) -> String {
    match solution.status {
        BayStatus::Optimal => solution.moves.len().to_string(),
        BayStatus::Feasible => format!("{} or fewer", solution.moves.len()),
        BayStatus::Unsortable => "unsortable".into(),
        _ => "unknown".into(),
    }
}

fn verdict(moves: usize, hints: usize, best: &BaySolution) -> String {
    let help = if hints == 0 { String::new() } else { format!(", with {}", counted(hints, "hint")) };
    let (own, solvers) = (format!("{}{help}", counted(moves, "move")), best.moves.len());
    match (best.status, moves.cmp(&solvers)) {
        (BayStatus::Optimal, Ordering::Equal) => {
            format!("Optimal: {own}. The solver has proven that no plan is shorter.")
        }
        (BayStatus::Optimal, _) => format!("You took {own}. The proven optimum is {solvers}: restart and try for it."),
        (BayStatus::Feasible, Ordering::Less) => format!("You took {own}, and beat the solver's {solvers}."),
        (BayStatus::Feasible, _) => {
            format!("You took {own}. The solver took {solvers}, with no proof that it is best.")
        }
        _ => format!("You took {own}, where the solver found no plan in its time."),
    }
}
