//! A bay's work under any load list, estimated fast enough to be asked for every trial of a swap.
//!
//! It lifts only what is in the way, and sets each container down once, where it blocks nothing. What finds no such
//! place is left. Clearance, segregation and the lane are not looked at.

use serde::{Deserialize, Serialize};

use crate::model::ship::LoadPlace;
use crate::model::yard::{Container, Layout, Rules, limits};

/// The place of another ship's container, and of the ground.
const LAST: LoadPlace = LoadPlace::MAX;

#[derive(Serialize, Deserialize)]
pub(super) struct SwapBay {
    columns: Vec<Column>,
    tiers: usize,
}

#[derive(Serialize, Deserialize)]
struct Column {
    /// From the ground up.
    boxes: Vec<Stacked>,
    fixed_height: usize,
    is_open: bool,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Stacked {
    target: Option<u32>,
    footprint: u8,
    has_roof: bool,
    can_be_sent_away: bool,
}

#[derive(Clone, Default)]
pub(super) struct Outlook {
    pub moves: usize,
    /// For each container that still blocks, the target that it is lifted for at loading.
    pub left_on: Vec<usize>,
}

/// A column while the moves are made.
#[derive(Clone, Copy, Default)]
struct ColumnState {
    height: usize,
    /// How many on its top have to be lifted off.
    to_lift: usize,
    /// Of those that stay.
    first_load: LoadPlace,
    top: Option<Stacked>,
}

impl SwapBay {
    /// It adds its targets to `targets`, and numbers them by their index there.
    pub fn new<'a>(layout: &'a Layout, tiers: usize, rules: Rules, targets: &mut Vec<&'a Container>) -> Self {
        let mut stacked = |container: &'a Container| {
            let target = container.is_target().then_some(targets.len() as u32);
            targets.extend(target.map(|_| container));
            Stacked {
                target,
                footprint: container.footprint() as u8,
                has_roof: container.has_roof(),
                can_be_sent_away: rules.send_away && container.may_be_sent_away(),
            }
        };
        let columns = layout.stacks.iter().map(|stack| Column {
            boxes: stack.containers.iter().map(&mut stacked).collect(),
            fixed_height: stack.fixed_height(rules.movable),
            is_open: stack.is_open(rules.movable),
        });
        Self { columns: columns.filter(|column| column.is_open || column.holds_a_target()).collect(), tiers }
    }

    pub fn targets(&self) -> impl Iterator<Item = usize> {
        self.columns
            .iter()
            .flat_map(|column| &column.boxes)
            .filter_map(|held| held.target)
            .map(|target| target as usize)
    }

    /// Writes over `outlook`, so that a trial allocates nothing.
    pub fn estimate(&self, places: &[LoadPlace], outlook: &mut Outlook) {
        let mut states = [ColumnState::default(); limits::STACKS];
        let states = &mut states[..self.columns.len()];
        for (own, column) in states.iter_mut().zip(&self.columns) {
            *own = column.start(places);
        }
        outlook.moves = 0;
        while let Some((from, to)) = self.next_move(states, places) {
            let boxes = &self.columns[from].boxes;
            let ColumnState { height, to_lift, .. } = states[from];
            let lifted = boxes[height - 1];
            states[from] =
                ColumnState { height: height - 1, to_lift: to_lift - 1, top: Some(boxes[height - 2]), ..states[from] };
            if let Some(to) = to.map(|to| &mut states[to]) {
                *to = ColumnState {
                    height: to.height + 1,
                    to_lift: 0,
                    first_load: lifted.place(places),
                    top: Some(lifted),
                };
            }
            outlook.moves += 1;
        }
        outlook.left_on.clear();
        for (own, column) in states.iter().zip(&self.columns) {
            let unmoved = if own.to_lift > 0 { own.height } else { column.fixed_height };
            note_blocking(&column.boxes[..unmoved], places, &mut outlook.left_on);
        }
    }

    /// From a column to another, or away. The container that loads last goes first, so that others can go on it.
    fn next_move(&self, states: &[ColumnState], places: &[LoadPlace]) -> Option<(usize, Option<usize>)> {
        let mut best: Option<(LoadPlace, usize, usize)> = None;
        for (from, own) in states.iter().enumerate().filter(|(_, own)| own.to_lift > 0) {
            let lifted = own.top?;
            if lifted.can_be_sent_away {
                return Some((from, None));
            }
            let place = lifted.place(places);
            let takes_it = |&to: &usize| {
                let ColumnState { height, to_lift, first_load, top } = states[to];
                let fits = top.is_none_or(|top| top.has_roof && top.footprint == lifted.footprint);
                self.columns[to].is_open && to_lift == 0 && height < self.tiers && first_load >= place && fits
            };
            let tightest = (0..states.len()).filter(takes_it).min_by_key(|&to| states[to].first_load);
            best = best.max(tightest.map(|to| (place, from, to)));
        }
        best.map(|(_, from, to)| (from, Some(to)))
    }
}

impl Column {
    fn holds_a_target(&self) -> bool {
        self.boxes.iter().any(|held| held.target.is_some())
    }

    fn start(&self, places: &[LoadPlace]) -> ColumnState {
        let (mut first_load, mut staying) = (LAST, 0);
        for place in self.boxes.iter().map(|held| held.place(places)) {
            if place > first_load && staying >= self.fixed_height {
                break;
            }
            (first_load, staying) = (first_load.min(place), staying + 1);
        }
        let height = self.boxes.len();
        ColumnState { height, to_lift: height - staying, first_load, top: self.boxes.last().copied() }
    }
}

impl Stacked {
    fn place(self, places: &[LoadPlace]) -> LoadPlace {
        self.target.map_or(LAST, |target| places[target as usize])
    }
}

fn note_blocking(boxes: &[Stacked], places: &[LoadPlace], left_on: &mut Vec<usize>) {
    let mut first = (LAST, 0);
    for held in boxes {
        match held.place(places) {
            place if place > first.0 => left_on.push(first.1),
            place => first = (place, held.target.unwrap_or_default() as usize),
        }
    }
}
