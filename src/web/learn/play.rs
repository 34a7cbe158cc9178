//! What a gesture or a button does to a puzzle, and what is said about it.

use leptos::prelude::*;

use super::parts::KeptAttempt;
use crate::model::plan::BayStatus;
use crate::model::words::counted;
use crate::model::yard::{IllegalMove, Move, Segregation, Slot};
use crate::solve::bay::{BayProblem, BaySolution};
use crate::study::homework::Attempt;
use crate::study::lessons::{Game, Hint};
use crate::web::widgets::Caption;
use crate::web::widgets::board::{BoardPicture, Gesture, Mark};

const OPENING: &str = "Drag a top container to another stack, or press one stack and then another.";

/// What the board shows of the last thing that happened.
#[derive(Clone, Copy, PartialEq)]
pub enum Moment {
    Still,
    Holding(usize),
    Carried(Move),
    /// The stack that was the cause.
    Refused(usize),
    /// The solver is working out a hint.
    Asking,
    Hinted(Move),
}

#[derive(Clone, Copy)]
pub struct Play {
    pub game: RwSignal<Game>,
    pub moment: RwSignal<Moment>,
    pub caption: Caption,
    pub kept: KeptAttempt,
    /// Since the last restart.
    pub hints_this_try: RwSignal<usize>,
    tells_optimum: bool,
}

impl Play {
    pub fn new(problem: BayProblem, kept: KeptAttempt, tells_optimum: bool) -> Self {
        let Attempt { moves, hints, .. } = kept.first();
        let game = Game::resumed(problem.clone(), &moves);
        let caption = Caption::new(match (game.is_won(), game.moves().len()) {
            (true, 0) => "This bay is sorted already. Choose another.".into(),
            (false, 0) => OPENING.into(),
            (_, made) => format!("You have made {} here. Restart takes them back.", counted(made, "move")),
        });
        let (game, hints_this_try) = (RwSignal::new(game), RwSignal::new(if moves.is_empty() { 0 } else { hints }));
        let length_if_sorted = move |attempt: &Attempt| {
            let game = Game::resumed(problem.clone(), &attempt.moves);
            (game.is_won() && game.moves() == attempt.moves).then_some(attempt.moves.len() as i64)
        };
        kept.follow(move || Attempt { moves: game.read().moves().to_vec(), ..Attempt::default() }, length_if_sorted);
        Self { game, moment: RwSignal::new(Moment::Still), caption, kept, hints_this_try, tells_optimum }
    }

    pub fn picture(self) -> BoardPicture {
        let problem = self.game.read().rest();
        let mut picture = BoardPicture::of(&problem.layout, problem.max_tiers);
        picture.has_zones = problem.rules.segregation == Segregation::OddEven;
        match self.moment.get() {
            Moment::Still | Moment::Asking => {}
            Moment::Holding(stack) => picture.marks.push((picture.top_of(stack), Mark::Held)),
            Moment::Carried(step) => picture.carried = Some(step),
            Moment::Refused(stack) => picture.stack_marks.push((stack, Mark::Fault)),
            Moment::Hinted(step) => {
                picture.marks.push((picture.top_of(step.from), Mark::Pointed));
                picture.stack_marks.push((step.to, Mark::Pointed));
            }
        }
        picture
    }

    pub fn gesture(self, gesture: Gesture) {
        let is_top = |slot: Slot| slot.tier + 1 == self.game.read().layout().stacks[slot.stack].height();
        match (gesture, self.moment.get()) {
            (Gesture::Press(slot), Moment::Holding(from)) if slot.stack != from => {
                self.carry(Move { from, to: slot.stack }, true);
            }
            (Gesture::Press(_) | Gesture::Escape, Moment::Holding(_)) => {
                self.moment.set(Moment::Still);
                self.caption.say("Put back. That was not a move.");
            }
            (Gesture::Press(slot), _) => self.lift(slot.stack),
            (Gesture::Drop { from, .. }, _) if !is_top(from) => {
                self.moment.set(Moment::Refused(from.stack));
                self.caption
                    .refuse("Not allowed: that container is buried. A move takes the top container of a stack.");
            }
            (Gesture::Drop { from, to }, _) if from.stack != to.stack => {
                self.carry(Move { from: from.stack, to: to.stack }, false);
            }
            // A finger that slid within the stack meant to tap it.
            (Gesture::Drop { from, .. }, _) => self.gesture(Gesture::Press(from)),
            (Gesture::Escape, _) => {}
        }
    }

    fn lift(self, stack: usize) {
        let game = self.game.read();
        // Only a stack that can be lifted from gets as far as being refused for going nowhere.
        match game.allows(Move { from: stack, to: stack }) {
            Err(fault) if fault != IllegalMove::SameStack(stack) => self.refuse(fault),
            _ => {
                self.moment.set(Moment::Holding(stack));
                self.caption.say(format!("Lifted {}. Now choose its stack.", game.top_of(stack)));
            }
        }
    }

    fn refuse(self, fault: IllegalMove) {
        let stack = fault.stack();
        self.moment.set(Moment::Refused(stack));
        self.caption.refuse(self.game.read().refusal(fault));
    }

    /// A container that was dragged has flown already.
    pub fn carry(self, step: Move, in_flight: bool) {
        let played = self.game.write().play(step);
        if let Err(fault) = played {
            return self.refuse(fault);
        }
        self.moment.set(if in_flight { Moment::Carried(step) } else { Moment::Still });
        let game = self.game.read();
        let moved = format!("Moved {} from stack {} to stack {}.", game.top_of(step.to), step.from + 1, step.to + 1);
        match (game.is_won(), game.layout().blocking()) {
            (true, _) => self.caption.praise(format!("{moved} Sorted in {}!", counted(game.moves().len(), "move"))),
            (false, 0) => {
                self.caption.say(format!("{moved} Nothing is blocking, but the segregation rule is not yet met."))
            }
            (false, _) => self.caption.say(moved),
        }
    }

    pub fn undo(self) {
        let back = self.game.write().undo();
        if let Some(back) = back {
            self.moment.set(Moment::Carried(back));
            self.caption.say(format!("Undone: {} is back on stack {}.", self.game.read().top_of(back.to), back.to + 1));
        }
    }

    pub fn restart(self) {
        self.game.write().restart();
        self.moment.set(Moment::Still);
        self.hints_this_try.set(0);
        self.caption.say(OPENING);
    }

    pub fn ask(self) {
        let known = self.game.read().hint();
        match known {
            Some(hint) => self.show(hint),
            None => {
                self.moment.set(Moment::Asking);
                self.caption.say("The solver is thinking…");
            }
        }
    }

    /// Takes in the solver's answer for the bay as it stands.
    pub fn hear(self, solution: &BaySolution) {
        self.game.write().learn(solution);
        let game = self.game.read();
        if let Some(hint) = game.hint() {
            return self.show(hint);
        }
        self.moment.set(Moment::Still);
        let finding = match solution.status {
            BayStatus::Unsortable => "The solver has proven that the bay cannot be sorted from here.",
            _ => "The solver found no way to sort the bay from here in the time it had.",
        };
        self.caption.refuse(format!("{finding}{}", if game.moves().is_empty() { "" } else { " Try undoing a move." }));
    }

    fn show(self, Hint { step, moves_left, proven }: Hint) {
        if self.moment.get() != Moment::Hinted(step) {
            self.kept.take_hint(self.game.read().position());
            *self.hints_this_try.write() += 1;
        }
        self.moment.set(Moment::Hinted(step));
        let name = self.game.read().top_of(step.from);
        let plan = if proven { "the best plan takes" } else { "the solver can do it in" };
        let rest = if self.tells_optimum {
            format!(" From here {plan} {}.", counted(moves_left, "move"))
        } else {
            String::new()
        };
        self.caption.say(format!("Hint: move {name} from stack {} to stack {}.{rest}", step.from + 1, step.to + 1));
    }
}
