//! The end of chapter 7: the learner swaps like containers, and the solver says what is left for the crane.

use leptos::html::H3;
use leptos::prelude::*;

use super::answer::{Answer, bay_question};
use super::parts::scores;
use super::sort::fewest;
use crate::model::check::SwapViolation;
use crate::model::words::counted;
use crate::model::yard::Slot;
use crate::study::lessons::{BayAnswer, PATIENCE, SwapGame};
use crate::web::widgets::board::{Board, BoardPicture, Gesture, Mark, Reach};
use crate::web::widgets::{Caption, button};

const TITLE: &str = "A remedy: swap like containers";
const OPENING: &str = "Press two like containers: the same port, and nearly the same weight.";

#[derive(Clone, Copy)]
struct SwapDesk {
    game: RwSignal<SwapGame>,
    /// The first of a pair.
    chosen: RwSignal<Option<Slot>>,
    caption: Caption,
}

impl SwapDesk {
    fn name_at(self, slot: Slot) -> Option<String> {
        Some(self.game.read().problem().layout.stacks[slot.stack].containers.get(slot.tier)?.name())
    }

    fn press(self, slot: Slot) {
        let Some(name) = self.name_at(slot) else { return };
        match self.chosen.get() {
            None => {
                self.chosen.set(Some(slot));
                self.caption.say(format!("You chose {name}. Now press a like container."));
            }
            Some(first) if first == slot => self.let_go(),
            Some(first) => self.swap([first, slot]),
        }
    }

    fn swap(self, pair: [Slot; 2]) {
        let [one, other] = pair.map(|slot| self.name_at(slot).unwrap_or_default());
        self.chosen.set(None);
        let swapped = self.game.write().swap(pair);
        match swapped {
            Ok(()) => self.caption.say(format!("Swapped {one} and {other}. Only their numbers changed.")),
            // The checker's figure is for the list as given, and may not be that of the two weights on show.
            Err(SwapViolation::Weight { within_kg, .. }) => {
                self.caption.refuse(format!("Not allowed: their weights are more than {} t apart.", within_kg / 1000));
            }
            Err(cause) => self.caption.refuse(format!("Not allowed: {cause}.")),
        }
    }

    fn let_go(self) {
        self.chosen.set(None);
        self.caption.say(OPENING);
    }

    fn take_back(self, change: fn(&mut SwapGame)) {
        self.game.update(change);
        self.let_go();
    }

    fn picture(self) -> BoardPicture {
        let problem = self.game.read().problem();
        let marks = self.chosen.get().map(|slot| (slot, Mark::Chosen)).into_iter().collect();
        BoardPicture { marks, shows_likeness: true, ..BoardPicture::of(&problem.layout, problem.max_tiers) }
    }
}

pub fn view(heading: NodeRef<H3>) -> AnyView {
    let start = SwapGame::default();
    let fewest_blocking = start.fewest_blocking();
    let desk = SwapDesk { game: RwSignal::new(start), chosen: RwSignal::new(None), caption: Caption::new(OPENING) };
    let problem = Memo::new(move |_| desk.game.read().problem());
    let at_first = Answer::to(|| Some(bay_question(SwapGame::default().problem(), PATIENCE)));
    let now = Answer::to(move || Some(bay_question(problem.get(), PATIENCE)));
    let (swaps, blocking) = (move || desk.game.read().swaps_made(), move || problem.read().layout.blocking());
    let figures = move || {
        let moves = now.value.read().as_ref().map_or("…".into(), |answer| fewest(&answer.solution));
        [swaps().to_string(), blocking().to_string(), moves]
    };
    let verdict = move || {
        let moves = |answer: Answer<BayAnswer>| Some(answer.value.read().as_ref()?.solution.moves.len());
        let (before, after) = moves(at_first).zip(moves(now)).filter(|_| blocking() == fewest_blocking)?;
        let words = format!(
            "No swaps can do better. After your {}, the crane sorts this bay in {}, not {before}. So swap first, and \
             use the crane for what is left.",
            counted(swaps(), "swap"),
            counted(after, "move"),
        );
        Some(view! { <p class="notice good">{words}</p> })
    };
    let on_gesture = Callback::new(move |gesture| match gesture {
        Gesture::Press(slot) => untrack(|| desk.press(slot)),
        Gesture::Drop { .. } | Gesture::Escape => desk.let_go(),
    });
    let picture = Memo::new(move |_| desk.picture());
    view! {
        <section class="stack swapping" aria-label=TITLE>
            <div class="chapter-head">
                <h3 tabindex="-1" node_ref=heading>{TITLE}</h3>
                <p>
                    "When the list changes late, there is little time to sort again. But like containers can take each "
                    "other's place on the ship. A planner swaps them in the list, and needs no crane for that."
                </p>
            </div>
            <div class="with-aside">
                <div class="card stack puzzle">
                    <div class="card-head">
                        <h4>{format!("Goal: {fewest_blocking} blocking")}</h4>
                        {scores(["Swaps", "Blocking", "Moves to sort"], figures)}
                    </div>
                    {Board { label: "The bay", picture, reach: Reach::Slots, can_drag: false, on_gesture }.view()}
                    {desk.caption.view()}
                    <div class="row">
                        {button("Undo", move || swaps() > 0, move || desk.take_back(SwapGame::undo))}
                        {button("Restart", move || swaps() > 0, move || desk.take_back(|game| *game = SwapGame::default()))}
                    </div>
                    <div class="outcome" role="status">{verdict}</div>
                    {at_first.trouble.view()} {now.trouble.view()}
                </div>
                {rules()}
            </div>
        </section>
    }
    .into_any()
}

fn rules() -> AnyView {
    let alike = format!(
        "Like containers go to the same port, and their weights are at most {} t apart. Here all have the same size and type.",
        SwapGame::WITHIN_KG / 1000
    );
    view! {
        <div class="card stack">
            <h4 class="eyebrow">"Rules"</h4>
            <ul class="stack tight">
                <li>{alike}</li>
                <li>"In a swap, two like containers exchange their numbers in the load list. Both stay where they are."</li>
                <li>"You can swap a container in any tier."</li>
            </ul>
            <h4 class="eyebrow">"At work"</h4>
            <p>"The ship's planner must agree to the new list. The Ship screen finds swaps for a whole yard."</p>
        </div>
    }
    .into_any()
}
