//! The block from above, in layers that change at different rates: the ground, the bays and the cranes.

use super::{BayState, Timeline};
use crate::model::yard::{Layout, Time};
use crate::present::chart::{Ink, Label, Paint, Point, Rect, Scene, Size, round_step};

/// Narrower bays are drawn as plain bars, since their stacks could not be told apart.
const DETAILED_PITCH: f64 = 7.0;
const WIDEST_PITCH: f64 = 64.0;
const CAB: Size = Size::new(22.0, 16.0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Picked {
    /// By number.
    Bay(u32),
    Crane(usize),
}

/// Where the block lies in a scene.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BlockView {
    size: Size,
    /// From the lowest position that a bay or a crane takes to the highest.
    yard: Rect,
    lowest: f64,
    /// From one bay number to the next.
    pitch: f64,
    /// How long a bay is drawn. Where numbers are left out, as between 40 ft bays, it is more than the pitch.
    bay_length: f64,
}

impl BlockView {
    pub fn new(timeline: &Timeline, size: Size) -> Self {
        let bays = timeline.block().bays.iter().map(|bay| f64::from(bay.number));
        let visited = timeline.cranes().iter().flat_map(|crane| &crane.path).map(|point| point.position);
        let (lowest, highest) =
            bays.chain(visited).fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)));
        let gaps = timeline.block().bays.windows(2).map(|pair| pair[1].number - pair[0].number);
        let numbers_a_bay = f64::from(gaps.min().unwrap_or(1).min(4));
        let (lowest, span) = (lowest - (numbers_a_bay - 1.0) / 2.0, highest - lowest + numbers_a_bay);
        let pitch = ((size.width - CAB.width) / span).clamp(f64::MIN_POSITIVE, WIDEST_PITCH / numbers_a_bay);
        let yard =
            Rect::new((size.width - pitch * span) / 2.0, 24.0, pitch * span, (size.height - 24.0 - 29.0).max(1.0));
        Self { size, yard, lowest, pitch, bay_length: pitch * numbers_a_bay }
    }

    fn x(&self, position: f64) -> f64 {
        self.yard.x + (position - self.lowest + 0.5) * self.pitch
    }

    fn bay(&self, number: u32) -> Rect {
        let width = if self.bay_length < 3.0 { self.bay_length.max(0.8) } else { self.bay_length * 0.8 };
        Rect::around((self.x(f64::from(number)), self.yard.centre().1), width, self.yard.height)
    }

    fn rails(&self) -> [f64; 2] {
        [self.yard.y - 6.0, self.yard.bottom() + 6.0]
    }

    /// The rails, with buffers if they end with the block, and the bays' numbers.
    pub fn ground(&self, timeline: &Timeline) -> Scene {
        let block = timeline.block();
        let mut scene = Scene::new(format!("{} from above", block.name), self.size);
        let ends = block.rail().map(|rail| {
            let reach = self.gantry_width() / 2.0 + 3.0;
            [self.x(f64::from(*rail.start())) - reach, self.x(f64::from(*rail.end())) + reach]
        });
        let [left, right] = ends.unwrap_or([0.0, self.size.width]);
        for y in self.rails() {
            scene.rect(Rect::new(left, y - 0.5, right - left, 1.0), Paint::fill(Ink::Edge));
            for x in ends.into_iter().flatten() {
                scene.rect(Rect::around((x, y), 3.0, 10.0), Paint::fill(Ink::Text));
            }
        }
        let widest = block.bays.last().map_or(0.0, |bay| Label::width_of(&bay.number.to_string())) + 8.0;
        let step = round_step(widest / self.pitch).max(1.0) as u32;
        let numbers = block.bays.iter().map(|bay| bay.number);
        let round: Vec<u32> = numbers.clone().filter(|number| number.is_multiple_of(step)).collect();
        let mut free_from = f64::MIN;
        // Where few numbers are round, as in a block of odd bays, any that has room is written.
        for number in if round.len() >= 3 { round } else { numbers.collect() } {
            let x = self.x(f64::from(number));
            if x >= free_from {
                scene.label(Label::new((x, self.yard.bottom() + 20.0), number));
                free_from = x + widest - 0.01;
            }
        }
        scene
    }

    /// Changes exactly when `bays` would draw something new.
    pub fn progress(&self, timeline: &Timeline, time: Time) -> Vec<(BayState, usize)> {
        let moves = |bay| if self.is_detailed(timeline) { timeline.moves_done(bay, time) } else { 0 };
        (0..timeline.block().bays.len()).map(|bay| (timeline.bay_state(bay, time), moves(bay))).collect()
    }

    /// Whether there is room to draw each stack.
    pub fn is_detailed(&self, timeline: &Timeline) -> bool {
        self.bay_length >= DETAILED_PITCH && self.yard.height / timeline.block().stacks as f64 >= 3.5
    }

    /// Each bay in the colour of its state, with a flag on each stack that still holds a blocking container.
    pub fn bays(&self, timeline: &Timeline, progress: &[(BayState, usize)]) -> Scene {
        let mut scene = Scene::new("", self.size);
        let (block, detailed) = (timeline.block(), self.is_detailed(timeline));
        let mut flagged = Vec::new();
        for (index, (bay, &(state, moves_done))) in block.bays.iter().zip(progress).enumerate() {
            let (rect, paint) = (self.bay(bay.number), bay_paint(state));
            match detailed.then(|| timeline.plan.layout_after(index, moves_done)).flatten() {
                Some(layout) => draw_stacks(&mut scene, rect, &layout, paint, &mut flagged),
                None => scene.rect(rect, paint),
            }
        }
        for cell in flagged {
            let side = cell.height.clamp(6.0, 9.0).min(cell.width) * 0.8;
            let corner = [(cell.right() - side, cell.y), (cell.right(), cell.y), (cell.right(), cell.y + side)];
            scene.polygon(corner, Paint::fill(Ink::Bad));
        }
        for number in timeline.unsorted_bays() {
            scene
                .rect(Rect { y: self.yard.bottom() + 1.5, height: 3.0, ..self.bay(number) }, Paint::fill(Ink::Warning));
        }
        scene
    }

    pub fn choice(&self, number: u32) -> Scene {
        let (mut scene, bay) = (Scene::new("", self.size), self.bay(number));
        scene.rounded(bay.inset(-(self.bay_length * 0.1).clamp(1.5, 2.5)), 2.0, Paint::stroke(Ink::Text, 1.5));
        scene
    }

    fn gantry_width(&self) -> f64 {
        (self.bay_length * 1.04).max(5.0)
    }

    /// Each crane as two girders across the block, with its number. One that is not ready yet is faint.
    pub fn cranes(&self, timeline: &Timeline, time: Time) -> Scene {
        let mut scene = Scene::new("", self.size);
        let ([top, bottom], width) = (self.rails(), self.gantry_width());
        let girder = (width * 0.12).clamp(1.5, 3.5);
        for (index, crane) in timeline.cranes_at(time) {
            let in_yard = timeline.plan.schedule.yard_index(index);
            let (x, ink) = (self.x(crane.position_at(time)), Ink::Series(in_yard));
            let paint =
                Paint::fill(ink).faded(if time < timeline.block().crane_start(index).ready { 0.4 } else { 1.0 });
            for side in [-0.5, 0.5] {
                scene.rect(Rect::around((x + side * width, (top + bottom) / 2.0), girder, bottom - top), paint);
            }
            for y in [top, bottom] {
                scene.rect(Rect::around((x, y), width + girder + 4.0, 5.0), paint);
            }
            let cab = Rect::new(x - CAB.width / 2.0, top - CAB.height - 1.0, CAB.width, CAB.height + 2.0);
            scene.rounded(cab, 3.0, Paint::fill(ink));
            scene.label(
                Label::new((x, cab.centre().1 - 0.5), timeline.plan.schedule.crane_mark(in_yard))
                    .ink(Ink::Surface)
                    .bold(),
            );
        }
        scene
    }

    /// A crane by its cab, or else the nearest bay.
    pub fn pick(&self, timeline: &Timeline, time: Time, (x, y): Point) -> Option<Picked> {
        let cranes =
            timeline.cranes_at(time).map(|(index, crane)| (index, (self.x(crane.position_at(time)) - x).abs()));
        let crane = cranes.filter(|&(_, off)| y < self.yard.y && off <= CAB.width).min_by(|a, b| a.1.total_cmp(&b.1));
        let bays = timeline.block().bays.iter().map(|bay| (bay.number, (self.x(f64::from(bay.number)) - x).abs()));
        let bay = || bays.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(number, _)| Picked::Bay(number));
        crane.map(|(index, _)| Picked::Crane(index)).or_else(bay)
    }
}

fn bay_paint(state: BayState) -> Paint {
    match state {
        BayState::NoWork => Paint::fill(Ink::Muted).faded(0.32),
        BayState::Waiting => Paint::fill(Ink::Muted).faded(0.55),
        BayState::InWork { crane } => Paint::fill(Ink::Series(crane)).faded(0.65),
        BayState::Done { crane } => Paint::fill(Ink::Series(crane)).faded(0.28),
    }
}

/// Stack 1 is at the bottom. An empty stack is bare ground.
fn draw_stacks(scene: &mut Scene, bay: Rect, layout: &Layout, paint: Paint, flagged: &mut Vec<Rect>) {
    let pitch = (bay.height + 1.5) / layout.stacks.len() as f64;
    for (index, stack) in layout.stacks.iter().enumerate() {
        let cell = Rect { y: bay.bottom() + 1.5 - pitch * (index + 1) as f64, height: pitch - 1.5, ..bay };
        if stack.height() > 0 {
            scene.rect(cell, paint);
        } else {
            scene.rect(cell.inset(0.5), Paint::stroke(Ink::Edge, 1.0).faded(0.7));
        }
        if stack.blocking() > 0 {
            flagged.push(cell);
        }
    }
}
