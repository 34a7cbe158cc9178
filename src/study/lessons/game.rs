//! Chapter 2: a learner's moves in one bay.

use crate::model::plan::BayStatus;
use crate::model::yard::{Container, IllegalMove, Layout, Move};
use crate::solve::bay::{BayProblem, BaySolution};

#[derive(Clone, Debug, PartialEq)]
pub struct Game {
    start: BayProblem,
    layout: Layout,
    moves: Vec<Move>,
    /// The solver's last way to a sorted bay, from the start. Hints keep to it while the learner does, since two
    /// searches that stop short of a proof could send a container back and forth for ever.
    guide: Option<KnownPlan>,
}

#[derive(Clone, Debug, PartialEq)]
struct KnownPlan {
    moves: Vec<Move>,
    /// How many of them are the learner's own, made before the solver was asked.
    own: usize,
    proven: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hint {
    pub step: Move,
    /// To a sorted bay, this one included.
    pub moves_left: usize,
    pub proven: bool,
}

impl Game {
    pub fn new(start: BayProblem) -> Self {
        Self { layout: start.layout.clone(), start, moves: Vec::new(), guide: None }
    }

    /// With as many of these moves made as are legal.
    pub fn resumed(start: BayProblem, moves: &[Move]) -> Self {
        let mut game = Self::new(start);
        _ = moves.iter().try_for_each(|&step| game.play(step));
        game
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// Tells how the bay stands, however it came to. A hint is the same hint wherever this is the same.
    pub fn position(&self) -> u32 {
        let orders =
            self.layout.stacks.iter().flat_map(|stack| {
                stack.containers.iter().map(|container| container.order.unwrap_or(0)).chain([u32::MAX])
            });
        crc32fast::hash(&Vec::from_iter(orders.flat_map(u32::to_le_bytes)))
    }

    pub fn is_won(&self) -> bool {
        self.layout.is_sorted(self.start.rules)
    }

    /// Sorting the bay from where the learner has got to.
    pub fn rest(&self) -> BayProblem {
        BayProblem { layout: self.layout.clone(), ..self.start.clone() }
    }

    pub fn allows(&self, step: Move) -> Result<(), IllegalMove> {
        self.layout.allows(step, self.start.max_tiers, self.start.rules)
    }

    pub fn play(&mut self, step: Move) -> Result<(), IllegalMove> {
        self.allows(step)?;
        self.layout.apply(step);
        self.moves.push(step);
        Ok(())
    }

    /// Takes back the last move, even if the clearance rule would not let a crane reverse it.
    pub fn undo(&mut self) -> Option<Move> {
        let Move { from, to } = self.moves.pop()?;
        let back = Move { from: to, to: from };
        self.layout.apply(back);
        Some(back)
    }

    pub fn restart(&mut self) {
        while self.undo().is_some() {}
    }

    /// Takes in the solver's answer to [`Self::rest`].
    pub fn learn(&mut self, solution: &BaySolution) {
        self.guide = solution.status.is_sorted().then(|| KnownPlan {
            moves: [self.moves.as_slice(), &solution.moves].concat(),
            own: self.moves.len(),
            proven: solution.status == BayStatus::Optimal,
        });
    }

    /// `None` if the solver has to be asked.
    pub fn hint(&self) -> Option<Hint> {
        let guide = self.guide.as_ref().filter(|guide| guide.own <= self.moves.len())?;
        let left = guide.moves.strip_prefix(self.moves.as_slice())?;
        Some(Hint { step: *left.first()?, moves_left: left.len(), proven: guide.proven })
    }

    /// The top container of a stack, in words.
    pub fn top_of(&self, stack: usize) -> String {
        self.layout.stacks[stack].containers.last().map(Container::name).unwrap_or_default()
    }

    /// Why a move was refused, with the rule that it breaks.
    pub fn refusal(&self, fault: IllegalMove) -> String {
        let rule = match fault {
            IllegalMove::Locked(_) => "Nothing is taken from a locked stack or put on it.".into(),
            IllegalMove::Fixed(_) | IllegalMove::Closed(_) => {
                "Special cargo stays where it is, and nothing is set on its stack. The same holds for a container \
                 that was made up to fill a gap."
                    .into()
            }
            IllegalMove::NoRoof(_) | IllegalMove::OtherLength(_) => {
                "A container needs the ground, or a closed box of its own length, under it.".into()
            }
            IllegalMove::Full(_) => format!("The height limit is {} tiers.", self.start.max_tiers),
            IllegalMove::InTheWay(_, clearance) => clearance.meaning().into(),
            IllegalMove::Empty(_) => "A move takes the top container of a stack.".into(),
            IllegalMove::NoSuchStack(_) | IllegalMove::SameStack(_) | IllegalMove::NotForTheTruck(_) => {
                "A move ends on another stack of the bay.".into()
            }
        };
        format!("Not allowed: {fault}. {rule}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::lessons::tests::{puzzle, solved};

    #[test]
    fn an_illegal_move_is_refused_with_its_rule_and_changes_nothing() {
        for (slug, from, to, rule) in [
            ("first-moves", 1, 0, "stack 1 is full. The height limit is 3 tiers."),
            ("first-moves", 2, 0, "stack 3 is empty."),
            ("reefers", 0, 2, "stack 3 is locked. Nothing is taken"),
            ("reefers", 0, 4, "stack 2 is too high to pass over under the clearance rule."),
            ("walls", 4, 0, "no stack higher than the one it is lifted from"),
        ] {
            let mut game = Game::new(puzzle(slug));
            let fault = game.play(Move { from, to }).unwrap_err();
            assert!(game.refusal(fault).contains(rule), "{}", game.refusal(fault));
            assert_eq!(game, Game::new(puzzle(slug)));
        }
    }

    #[test]
    fn hints_lead_from_a_wrong_move_to_a_sorted_bay_in_the_moves_they_promise() {
        let mut game = Game::new(puzzle("walls"));
        game.play(Move { from: 1, to: 0 }).unwrap();
        game.learn(&solved(&game.rest()));
        let promised = game.hint().unwrap();
        assert!(promised.proven);
        while let Some(hint) = game.hint() {
            game.play(hint.step).unwrap();
        }
        assert!(game.is_won());
        assert_eq!(game.moves().len(), 1 + promised.moves_left);
    }

    #[test]
    fn a_hint_never_repeats_a_move_that_was_taken_back_or_strays_with_the_learner() {
        let mut game = Game::new(puzzle("make-room"));
        game.play(Move { from: 3, to: 0 }).unwrap();
        game.learn(&solved(&game.rest()));
        game.undo();
        assert_eq!((game.hint(), game.layout()), (None, &puzzle("make-room").layout));
        game.play(Move { from: 1, to: 0 }).unwrap();
        assert_eq!(game.hint(), None);
    }
}
