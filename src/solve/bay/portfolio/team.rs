//! One worker's part in a race that several share.

use serde::{Deserialize, Serialize};

use super::progress::{Seat, Standing};
use super::worker::Race;
use crate::runtime::Stop;
use crate::solve::bay::exact::Lemma;
use crate::solve::bay::incumbent::Incumbent;

/// What a worker tells its team.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Bulletin {
    /// That of the runners on this worker.
    pub standing: Standing,
    /// Those since its last bulletin, each with the length of plan that was looked for.
    pub lemmas: Vec<(usize, Lemma)>,
}

/// The other workers. What they say changes how soon the race ends, but not its winner.
pub trait Mates {
    /// Comes in the middle of a turn, which may be long.
    fn tell_lemma(&self, length: usize, lemma: Lemma);

    /// Comes between turns. Returns what they have told since.
    async fn confer(&self, standing: &Standing) -> Vec<Bulletin>;
}

/// Says whether this worker has by itself reached the end of the whole search.
pub async fn race_in_seat(known: &mut Incumbent<'_>, seat: Seat, stop: Stop<'_>, mates: &impl Mates) -> bool {
    let Some(mut race) = Race::after_opening(known, known.problem, seat, stop) else { return known.has_fewest_moves() };
    loop {
        mates.confer(&race.own).await.into_iter().for_each(|bulletin| race.hear(bulletin));
        if race.is_over(known) || !race.take_turn(known, stop, &|length, lemma| mates.tell_lemma(length, lemma)) {
            return race.own.is_decided() || known.is_unsortable();
        }
    }
}
