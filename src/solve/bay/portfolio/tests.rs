//! Workers that share a bay, against one that has it alone.

use std::cell::{Cell, RefCell};

use futures::FutureExt;

use crate::model::test_scale::seeds;
use crate::model::yard::Move;
use crate::model::yard::{Recipe, Rules};
use crate::solve::bay::plain_search::generated;
use crate::solve::bay::tests::proven;
use crate::solve::bay::*;

/// All that the seats have told, in order.
#[derive(Default)]
struct Board(RefCell<Vec<(Bulletin, Vec<Move>)>>);

/// A seat's view of its team. It gives way after every turn.
struct Desk<'a> {
    board: &'a Board,
    best: RefCell<Vec<Move>>,
    lemmas: RefCell<Vec<(usize, Lemma)>>,
    read: Cell<usize>,
}

impl Mates for Desk<'_> {
    fn tell_lemma(&self, length: usize, lemma: Lemma) {
        self.lemmas.borrow_mut().push((length, lemma));
    }

    async fn confer(&self, standing: &Standing) -> Vec<Bulletin> {
        let bulletin = Bulletin { standing: *standing, lemmas: self.lemmas.take() };
        self.board.0.borrow_mut().push((bulletin, self.best.borrow().clone()));
        futures::pending!();
        let board = self.board.0.borrow();
        board[self.read.replace(board.len())..].iter().map(|(bulletin, _)| bulletin.clone()).collect()
    }
}

struct TeamResult {
    winner: Vec<Move>,
    standing: Standing,
    rounds: usize,
}

/// In each round every seat takes as many turns as its pace. `None` if the race outlasts the rounds.
fn race(problem: &BayProblem, paces: &[usize], most_rounds: usize) -> Option<TeamResult> {
    let board = &Board::default();
    let seat = async |index| {
        let desk = Desk { board, best: RefCell::default(), lemmas: RefCell::default(), read: Cell::new(0) };
        let on_better = &mut |found: &BaySolution| desk.best.borrow_mut().clone_from(&found.moves);
        solve_in_seat(problem, 1, Seat { index, of: paces.len() }, &|| false, on_better, &desk).await
    };
    let mut seats: Vec<_> = (0..paces.len()).map(|index| seat(index).boxed_local().fuse()).collect();
    let (mut standing, mut leading, mut read) = (Standing::default(), Vec::new(), 0);
    for rounds in 0..most_rounds {
        for (seat, &pace) in seats.iter_mut().zip(paces) {
            if let Some((solution, true)) = (0..pace).find_map(|_| seat.now_or_never()) {
                return Some(TeamResult { winner: solution.moves, standing, rounds });
            }
        }
        for (bulletin, moves) in &board.0.borrow()[read..] {
            read += 1;
            if standing.merge(&bulletin.standing) {
                leading.clone_from(moves);
            }
        }
        if standing.is_decided() {
            return Some(TeamResult { winner: leading, standing, rounds });
        }
    }
    None
}

#[test]
fn workers_that_share_a_bay_end_with_the_plan_that_one_would() {
    let recipe =
        Recipe { bays: 40, stacks: 7, max_tiers: 6, fill: 0.64, target_share: 1.0, rules: Rules::CLASSIC, seed: 3 };
    let (mut raced, mut swept) = (0, 0);
    for problem in (0..seeds(1)).flat_map(|more| generated(Recipe { seed: recipe.seed + more, ..recipe })) {
        // The few bays that take far longer than the rest are passed over.
        let Some(alone) = race(&problem, &[1], 300) else { continue };
        raced += usize::from(alone.rounds > 1);
        assert_eq!(alone.winner, proven(&problem).moves);
        for paces in [&[1, 1][..], &[20, 1], &[1, 20], &[1, 1, 5], &[1, 1, 1, 20]] {
            let team = race(&problem, paces, usize::MAX).unwrap();
            assert_eq!(team.winner, alone.winner, "at paces {paces:?} on {problem:?}");
            swept += usize::from(team.standing.proven > alone.standing.proven);
        }
    }
    assert!(raced > 3 && swept > 3, "{raced} {swept}");
}
