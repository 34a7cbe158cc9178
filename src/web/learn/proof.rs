//! Chapter 6: a search tree grows, a step at a time, until it has proven the optimum.

use futures::FutureExt;
use leptos::prelude::*;

use super::answer::Answer;
use super::parts::scores;
use crate::model::yard::Time;
use crate::present::chart::bay_scene;
use crate::solve::cranes::lower_bound;
use crate::study::lessons::{EXERCISES, Fate, SearchTree, TURN_RULES, ask_cranes, ask_states, tree_bay};
use crate::web::widgets::{Chart, Checkbox, Figure, Select, button};
use crate::web::workers::Solvers;

pub fn view() -> AnyView {
    let (uses_bound, steps, pressed) = (RwSignal::new(true), RwSignal::new(0), RwSignal::new(None::<usize>));
    let tree = Memo::new(move |_| SearchTree::grown(tree_bay(), uses_bound.get(), steps.get()));
    let chosen =
        Memo::new(move |_| pressed.get().filter(|&node| node < tree.read().nodes.len()).unwrap_or(tree.read().latest));
    let go_to = move |step: usize| {
        pressed.set(None);
        steps.set(step);
    };
    let (taken, goes_on) = (move || tree.read().steps(), Memo::new(move |_| tree.read().next().is_some()));
    let figures = move || {
        let tree = tree.read();
        [
            tree.nodes.len().to_string(),
            tree.count(Fate::Opened).to_string(),
            tree.optimum().map_or("?".into(), |moves| moves.to_string()),
        ]
    };
    let options =
        Signal::derive(move || tree.with(|tree| (0..tree.nodes.len()).map(|node| (node, tree.listed(node))).collect()));
    let bay = move |width| {
        bay_scene("The bay at this node", &tree.read().nodes[chosen.get()].layout, tree_bay().max_tiers, width)
    };
    view! {
        <div class="card stepper">
            <div class="row">
                {button("Back", move || taken() > 0, move || go_to(taken() - 1))}
                <span class="urged">{button("Next step", move || goes_on.get(), move || go_to(taken() + 1))}</span>
                {button("To the end", move || goes_on.get(), move || go_to(usize::MAX))}
                {button("Start again", move || taken() > 0, move || go_to(0))}
                <Checkbox label="Use the bound" checked=move || uses_bound.get()
                    on_change=move |is_used| {
                        uses_bound.set(is_used);
                        pressed.set(None);
                    }
                />
            </div>
            <div class="push" role="status">{scores(["Nodes", "Opened", "Fewest moves"], figures)}</div>
        </div>
        <div class="with-aside">
            <div class="card stack tight">
                <Figure title=SearchTree::TITLE on_pick=Callback::new(move |node| pressed.set(Some(node)))
                    scene=move |width| tree.read().scene(width, chosen.get()) table=move || tree.read().table()
                />
                {move || goes_on.get().then(|| turns(tree))}
            </div>
            <section class="card stack tight node-card" aria-label="The chosen node">
                <Select label="Press a node, or choose" inline=true options value=move || chosen.get()
                    on_change=move |node| pressed.set(Some(node))
                />
                <Chart scene=bay />
                <p aria-live="polite">{move || tree.read().explain(chosen.get())}</p>
            </section>
        </div>
        {move || (!goes_on.get()).then(|| untrack(ending))}
    }
    .into_any()
}

/// All that a learner needs to tell which node opens next. The list is not sorted, or it would give that away.
fn turns(tree: Memo<SearchTree>) -> AnyView {
    let entry = |(name, sum): (String, String)| view! { <li><strong>{name}</strong> ": " {sum}</li> };
    view! {
        <div class="turns">
            <div>
                <h3 class="eyebrow">"Waiting: moves made + bound = total"</h3>
                <ul class="waiting-nodes" aria-label="Waiting nodes">
                    {move || tree.read().waiting_list().into_iter().map(entry).collect_view()}
                </ul>
            </div>
            <div>
                <h3 class="eyebrow">"Which opens next?"</h3>
                <ol>{TURN_RULES.map(|rule| view! { <li>{rule}</li> })}</ol>
            </div>
        </div>
    }
    .into_any()
}

fn ending() -> AnyView {
    let [without, with] =
        [false, true].map(|uses_bound| SearchTree::grown(tree_bay(), uses_bound, usize::MAX).nodes.len());
    let full = Answer::to(|| Some(ask_states(&Solvers, tree_bay()).boxed_local()));
    let exercise = &EXERCISES[0];
    let best = Answer::to(move || Some(ask_cranes(&Solvers, exercise).boxed_local()));
    let minutes: i64 = exercise.minutes.iter().sum();
    let (share, bound) = (Time::from_secs(60 * minutes / exercise.cranes as i64), lower_bound(&exercise.problem()));
    let verdict = move || {
        let makespan = best.value.get()?.schedule.makespan;
        Some(match makespan == bound {
            true => format!(
                " The solver's schedule ends at {}, so it is optimal with no search tree at all.",
                makespan.to_the_second()
            ),
            false => {
                format!(" The solver's schedule ends at {}, and a search closes the gap.", makespan.to_the_second())
            }
        })
    };
    let sizes = move || {
        [without.to_string(), with.to_string(), full.value.get().map_or("…".into(), |states| states.to_string())]
    };
    view! {
        <div class="columns">
            <section class="card stack tight" aria-label="Nodes for the same proof">
                <h3>"Nodes for the same proof"</h3>
                {scores(["No bound", "Chapter 3's bound", "The full solver"], sizes)}
                <p>
                    "A better bound cuts sooner. The full solver first chooses which containers never move, and then has far "
                    "sharper bounds. Try the tree above with the bound switched off."
                </p>
                {full.trouble.view()}
            </section>
            <section class="card stack tight">
                <h3>"The same idea for cranes: the load bound"</h3>
                <p>
                    {format!(
                        "Chapter 4's first exercise has {minutes} minutes of work for {} cranes. One of them must do at least an \
                         equal share, {}. With the travel that no plan can avoid, the lower bound is {}.",
                        exercise.cranes, share.to_the_second(), bound.to_the_second()
                    )}
                    {verdict}
                </p>
                {best.trouble.view()}
            </section>
        </div>
    }
    .into_any()
}
