//! Chapter 3: a learner finds the containers that must move, and sees what each rule adds.

use leptos::prelude::*;

use super::parts::{bay_select, no_such_bay, scores};
use super::{Classroom, ladder};
use crate::model::yard::{Clearance, Segregation, Slot};
use crate::solve::bay::BayProblem;
use crate::study::lessons::{BayChoice, Bound, Lesson, Reason};
use crate::web::state::use_store;
use crate::web::widgets::board::{Board, BoardPicture, Gesture, Mark, Reach};
use crate::web::widgets::{Caption, Select, button};

const OPENING: &str = "Press every container that cannot stay where it is.";

pub fn view(choice: Memo<BayChoice>) -> AnyView {
    let (store, classroom) = (use_store(), expect_context::<Classroom>());
    let problem = Memo::new(move |_| choice.get().problem(&store.block.read()));
    let hunt = move || {
        let (choice, problem) = (choice.get(), problem.get());
        untrack(|| problem.map_or_else(no_such_bay, |problem| hunt(choice, problem)))
    };
    view! {
        <div class="row">{bay_select(choice, Callback::new(move |bay| classroom.lesson.set(Lesson::Bound(bay))))}</div>
        {hunt}
    }
    .into_any()
}

fn hunt(choice: BayChoice, start: BayProblem) -> AnyView {
    let rules = RwSignal::new(start.rules);
    let problem = Memo::new(move |_| BayProblem { rules: rules.get(), ..start.clone() });
    let bound = Memo::new(move |_| Bound::new(&problem.read()));
    let (pressed, caption) = (RwSignal::new(Vec::<Slot>::new()), Caption::new(OPENING));
    // Once all is shown it stays shown, so that a change of rule has its effect at once.
    let is_shown = RwSignal::new(false);
    let found = Memo::new(move |_| {
        bound.read().must_move().filter(|slot| is_shown.get() || pressed.read().contains(slot)).collect::<Vec<_>>()
    });
    let to_find = move || bound.read().must_move().count() - found.read().len();
    let is_complete = Memo::new(move |_| to_find() == 0);
    let picture = Memo::new(move |_| {
        let (problem, bound) = (problem.read(), bound.read());
        let letter = |slot| if bound.reason(slot) == Some(Reason::Blocking) { "B" } else { "S" };
        let counted = found.get().into_iter().map(|slot| (slot, Mark::Counted(letter(slot))));
        let stranded = bound.stranded().filter(|_| is_complete.get()).map(|stranded| (stranded.slot, Mark::Pointed));
        BoardPicture {
            hides_blocking: true,
            has_zones: problem.rules.segregation == Segregation::OddEven,
            marks: counted.chain(stranded).collect(),
            ..BoardPicture::of(&problem.layout, problem.max_tiers)
        }
    });
    let press = move |slot: Slot| {
        if slot.tier >= problem.read().layout.stacks[slot.stack].height() {
            return;
        }
        let why = bound.read().explain(slot);
        if bound.read().reason(slot).is_none() {
            return caption.say(why);
        }
        pressed.write().push(slot);
        if to_find() == 0 {
            is_shown.set(true);
        }
        caption.praise(format!("{why}{}", if to_find() == 0 { " That is all of them." } else { "" }));
    };
    let on_gesture = Callback::new(move |gesture| {
        if let Gesture::Press(slot) = gesture {
            untrack(|| press(slot));
        }
    });
    let show_all = move || {
        is_shown.set(true);
        caption.say("Press any container to see why it must move or may stay. Then try other rules.");
    };
    let clear = move || {
        is_shown.set(false);
        pressed.write().clear();
        caption.say(OPENING);
    };
    let segregate = move |rule| {
        rules.write().segregation = rule;
        caption.say(rule.meaning());
    };
    let clear_by = move |rule| {
        rules.write().clearance = rule;
        caption.say(rule.meaning());
    };
    let figures = move || [found.read().len(), to_find()].map(|count| count.to_string());
    view! {
        <div class="columns">
            <section class="card stack" aria-label="Which must move?">
                <div class="card-head"><h3>"Which must move?"</h3> {scores(["Found", "To find"], figures)}</div>
                {ladder::in_brief(bound, is_complete)}
                {Board { label: "The bay", picture, reach: Reach::Slots, can_drag: false, on_gesture }.view()}
                {caption.view()}
                <div class="row">
                    {button("Show them all", move || !is_complete.get(), show_all)}
                    {button("Start again", move || !found.read().is_empty(), clear)}
                </div>
                <div class="rule-choices">
                    <Select label="Segregation" options=Segregation::ALL.map(|rule| (rule, rule.label().to_owned())).to_vec()
                        value=move || rules.get().segregation on_change=segregate
                    />
                    <Select label="Clearance" options=Clearance::ALL.map(|rule| (rule, rule.label().to_owned())).to_vec()
                        value=move || rules.get().clearance on_change=clear_by
                    />
                    <p class="hint">{move || rules.get().segregation.meaning()}</p>
                    <p class="hint">{move || rules.get().clearance.meaning()}</p>
                </div>
            </section>
            {ladder::view(choice, problem, bound, is_complete)}
        </div>
    }
    .into_any()
}
