//! The partial assignments in which the same cranes, from the lowest up, have their jobs.

use std::ops::Range;

use super::full_sets::Mask;
use crate::solve::cranes::steps::steps;
use crate::solve::effort::Meter;

/// The chains among the assigned jobs that end above a level are at most as long as its last step says.
#[derive(Clone, Copy, Debug)]
pub struct ProfileStep {
    pub level: i64,
    /// When a chain's top job can start, plus its level, plus the chain's holds. Less a level, it is the time by which
    /// the chain can be down there.
    pub reach: i64,
}

/// The longest chain that a job at this level would extend, as a reach. Steps fall in level and rise in reach.
pub fn reach_at(profile: &[ProfileStep], level: i64) -> i64 {
    profile.iter().take_while(|step| step.level > level).last().map_or(level, |step| step.reach)
}

/// The jobs that are left: the `holes`, and all from `next` on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Left<'a> {
    pub holes: &'a [u16],
    pub next: usize,
}

impl Left<'_> {
    pub fn jobs(self, count: usize) -> impl Iterator<Item = usize> {
        self.holes.iter().map(|&job| usize::from(job)).chain(self.next..count)
    }
}

/// All that the higher cranes need to know of a partial assignment.
#[derive(Clone, Copy)]
pub struct Partial<'a> {
    pub left: Left<'a>,
    pub profile: &'a [ProfileStep],
    /// The full sets that have not been spoilt.
    pub intact: Mask,
    /// Lower is more promising.
    pub score: i64,
}

struct KeptAssignment {
    intact: Mask,
    score: i64,
    /// A hash of the jobs left, which breaks ties and brings equal sets together.
    lot: u32,
    parent: u32,
    next: u32,
    holes: Range<u32>,
    profile: Range<u32>,
}

#[derive(Default)]
pub struct Layer {
    entries: Vec<KeptAssignment>,
    holes: Vec<u16>,
    steps: Vec<ProfileStep>,
}

/// What a layer may keep.
#[derive(Clone, Copy)]
pub struct Room {
    pub entries: usize,
    pub bytes: usize,
}

impl Layer {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn parent(&self, index: usize) -> usize {
        self.entries[index].parent as usize
    }

    pub fn get(&self, index: usize) -> Partial<'_> {
        let KeptAssignment { intact, score, next, ref holes, ref profile, .. } = self.entries[index];
        let left = Left { holes: slice(&self.holes, holes), next: next as usize };
        Partial { left, profile: slice(&self.steps, profile), intact, score }
    }

    pub fn push(&mut self, Partial { left, profile, intact, score }: Partial, lot: u32, parent: usize) {
        let holes = append(&mut self.holes, left.holes);
        let profile = append(&mut self.steps, profile);
        self.entries.push(KeptAssignment {
            intact,
            score,
            lot,
            parent: parent as u32,
            next: left.next as u32,
            holes,
            profile,
        });
    }

    pub fn fills(&self, room: Room, times: usize) -> bool {
        let bytes = size_of_val(&self.entries[..]) + size_of_val(&self.holes[..]) + size_of_val(&self.steps[..]);
        self.len() >= room.entries * times || bytes >= room.bytes * times
    }

    /// Keeps the best that fit, best first, and returns the score of the first that did not.
    ///
    /// With `merge`, an entry goes if another leaves the same jobs and no longer chain at any level: whatever completes
    /// the one without too long a chain completes the other.
    pub fn trim(&mut self, room: Room, merge: bool, meter: &mut Meter) -> Option<i64> {
        let all = std::mem::take(self);
        let longest =
            |entry: &KeptAssignment| slice(&all.steps, &entry.profile).last().map_or(i64::MIN, |step| step.reach);
        let key = |(index, entry): (u32, &KeptAssignment)| (entry.score, entry.lot, longest(entry), index);
        let mut order: Vec<_> = (0..).zip(&all.entries).map(key).collect();
        order.sort_unstable();
        for (_, lot, _, index) in order {
            meter.spend(steps(6));
            let partial = all.get(index as usize);
            let alike = (0..self.len()).rev().take(RIVALS).take_while(|&kept| self.entries[kept].lot == lot);
            if merge && alike.map(|kept| self.get(kept)).any(|kept| dominates(kept, partial)) {
                continue;
            }
            if self.fills(room, 1) || meter.is_halted() {
                return Some(partial.score);
            }
            self.push(partial, lot, all.parent(index as usize));
        }
        None
    }

    /// Frees what only the next layer needed.
    pub fn drop_profiles(&mut self) {
        self.steps = Vec::new();
        self.entries.iter_mut().for_each(|entry| entry.profile = 0..0);
    }
}

/// How many entries each is compared with, which keeps trimming linear.
const RIVALS: usize = 32;

/// Rule "merging".
fn dominates(one: Partial, other: Partial) -> bool {
    one.left == other.left && one.profile.iter().all(|step| step.reach <= reach_at(other.profile, step.level - 1))
}

fn slice<'a, T>(items: &'a [T], range: &Range<u32>) -> &'a [T] {
    &items[range.start as usize..range.end as usize]
}

fn append<T: Copy>(items: &mut Vec<T>, more: &[T]) -> Range<u32> {
    items.extend_from_slice(more);
    (items.len() - more.len()) as u32..items.len() as u32
}
