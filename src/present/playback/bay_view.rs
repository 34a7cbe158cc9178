//! The chosen bay end on, in two layers: the stacks, which change twice a move, and the crane, which changes every frame.

use super::spreader::{Flight, Load, Pose, level_of, parked_level};
use super::truck::{BED, draw_truck};
use super::{BayState, Timeline};
use crate::model::plan::TimedMove;
use crate::model::yard::site::Site;
use crate::model::yard::{AWAY, Container, Layout, Move, Time};
use crate::present::chart::{BayGrid, Ink, Label, Paint, Rect, Scene, Shades, Size};

/// Air above the top tier, in tiers: room for a carried container, the spreader and the girder.
const HEADROOM: f64 = 1.95;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Showing {
    Before,
    /// As the clock has it.
    #[default]
    Now,
    After,
}

/// A bay between the start of one move and the start of the next.
#[derive(Clone, Debug, PartialEq)]
pub struct BayView {
    title: String,
    size: Size,
    grid: BayGrid,
    shades: Shades,
    site: Site,
    layout: Layout,
    work: Option<MoveInProgress>,
}

#[derive(Clone, Debug, PartialEq)]
struct MoveInProgress {
    crane: usize,
    mark: usize,
    start: Time,
    step: Move,
    /// The tier at which the container is set down.
    to_level: f64,
    container: Container,
    flight: Flight,
    girder_level: f64,
}

impl Timeline {
    /// How many of a bay's moves are done in what is shown, and whether the next is under way.
    pub fn shown_moves(&self, bay: usize, showing: Showing, time: Time) -> (usize, bool) {
        match showing {
            Showing::Before => (0, false),
            Showing::Now if self.visit(bay).is_some_and(|visit| visit.is_paused(time)) => {
                (self.moves_done(bay, time), false)
            }
            Showing::Now => (self.moves_done(bay, time), matches!(self.bay_state(bay, time), BayState::InWork { .. })),
            Showing::After => (self.plan.bays[bay].moves.len(), false),
        }
    }
}

impl BayView {
    /// `None` for a bay that is given only as work.
    pub fn new(timeline: &Timeline, bay: usize, (moves_done, in_work): (usize, bool), size: Size) -> Option<Self> {
        let block = timeline.block();
        let layout = timeline.plan.layout_after(bay, moves_done)?;
        let work = timeline.visit(bay).filter(|_| in_work).and_then(|visit| {
            let TimedMove { start, container, at, .. } = timeline.timed_move(bay, moves_done)?;
            Some(MoveInProgress {
                crane: timeline.plan.schedule.yard_index(visit.crane),
                mark: timeline.plan.schedule.crane_mark(timeline.plan.schedule.yard_index(visit.crane)),
                start,
                step: at.step(),
                to_level: level_of(at),
                container,
                flight: Flight::new(block, &layout, at),
                girder_level: parked_level(block) + 1.0,
            })
        });
        let outer = Rect::new(0.0, 0.0, size.width, size.height);
        Some(Self {
            title: format!("Bay {}, end on, with {} blocking", block.bays[bay].number, layout.blocking()),
            size,
            grid: BayGrid::fit_with_lane(outer, block, HEADROOM),
            shades: Shades::in_block(&layout, block),
            site: block.site.clone(),
            layout,
            work,
        })
    }

    /// The only thing about an instant that the stacks depend on.
    pub fn load(&self, time: Time) -> Option<Load> {
        self.work.as_ref().map(|work| work.flight.at(time - work.start).1)
    }

    /// The containers that are not in the air.
    pub fn resting(&self, load: Option<Load>) -> Layout {
        let mut layout = self.layout.clone();
        match self.work.as_ref().zip(load) {
            Some((work, Load::Held)) => _ = layout.stack_mut(work.step.from).containers.pop(),
            Some((work, Load::Delivered)) => layout.apply(work.step),
            Some((_, Load::Ahead)) | None => {}
        }
        layout
    }

    pub fn stacks(&self, load: Option<Load>) -> Scene {
        let mut scene = Scene::new(&self.title, self.size);
        self.grid.draw(&mut scene, &self.resting(load), &self.shades, &self.site);
        if let Some(work) = &self.work {
            self.draw_gantry(&mut scene, work);
            if load != Some(Load::Delivered) {
                self.draw_intent(&mut scene, work, load == Some(Load::Ahead));
            }
        }
        scene
    }

    fn girder(&self, work: &MoveInProgress) -> Rect {
        let (area, cell) = (self.grid.area, self.grid.cell);
        let y = self.grid.slot(0.0, work.girder_level).centre().1;
        Rect::around((area.centre().0, y), area.width + 44.0, (cell.height * 0.16).clamp(3.0, 7.0))
    }

    fn draw_gantry(&self, scene: &mut Scene, work: &MoveInProgress) {
        let (girder, paint) = (self.girder(work), Paint::fill(Ink::Series(work.crane)));
        scene.rounded(girder, 1.5, paint);
        for x in [girder.x, girder.right() - 4.0] {
            scene.rounded(Rect::new(x, girder.y, 4.0, self.grid.area.bottom() + 2.5 - girder.y), 1.5, paint);
        }
    }

    /// Marks the container and where it is going, so that a paused move can be read.
    fn draw_intent(&self, scene: &mut Scene, work: &MoveInProgress, still_on_stack: bool) {
        let (Move { from, to }, paint) = (work.step, Paint::stroke(Ink::Series(work.crane), 2.0));
        scene.rounded(self.grid.slot_in(to, work.to_level).inset(1.0), 3.0, paint.dashed());
        if still_on_stack {
            let top = self.layout.stack(from).height() as f64 - 1.0;
            scene.rounded(self.grid.slot_in(from, top).inset(-1.5), 4.0, paint);
        }
    }

    /// The trolley, its ropes, the spreader and what it carries, and the truck if there is one.
    pub fn hoist(&self, time: Time) -> Scene {
        let mut scene = Scene::new("", self.size);
        let Some(work) = &self.work else { return scene };
        let (Pose { stack, tier }, load) = work.flight.at(time - work.start);
        if work.step.sends_away() {
            let stop = self.grid.slot_in(AWAY, BED);
            let on_bed = Rect { x: stop.x - stop.right() * work.flight.truck_distance(time - work.start), ..stop };
            draw_truck(&mut scene, on_bed, self.grid.area.bottom());
            if load == Load::Delivered {
                self.shades.draw(&mut scene, on_bed, &work.container, false);
            }
        }
        let (held, girder, ink) = (self.grid.slot(stack, tier), self.girder(work), Ink::Series(work.crane));
        let spreader = Rect::new(held.x, held.y - girder.height * 0.8, held.width, girder.height * 0.8);
        for x in [held.x + held.width * 0.28, held.x + held.width * 0.72] {
            scene.line((x, girder.y), (x, spreader.y), Paint::stroke(Ink::Muted, 1.0));
        }
        let trolley = Rect::around((held.centre().0, girder.centre().1), (held.width * 0.8).max(16.0), 15.0);
        scene.rounded(spreader, 1.5, Paint::fill(ink));
        scene.rounded(trolley, 3.0, Paint::fill(ink));
        scene.label(Label::new(trolley.centre(), work.mark).ink(Ink::Surface).size(11.0).bold());
        if load == Load::Held {
            self.shades.draw(&mut scene, held, &work.container, false);
        }
        scene
    }
}

/// A bay known only by its work: how much of it is done.
pub fn work_gauge(timeline: &Timeline, bay: usize, showing: Showing, time: Time, size: Size) -> Scene {
    let (plan, whole) = (&timeline.plan.bays[bay], timeline.plan.cut_from(bay));
    let work = match whole {
        Some(whole) if plan.work == Time::ZERO => format!("None of its {whole} of work"),
        Some(whole) => format!("{} of its {} of work", plan.work.exactly(), whole.exactly()),
        None => format!("{} of work", plan.work),
    };
    let mut scene = Scene::new(format!("Bay {}: {work}", plan.bay), size);
    let (x, y) = (size.width / 2.0, size.height / 2.0);
    let track = Rect::around((x, y), size.width * 0.7, 14.0);
    scene.label(Label::new((x, y - 32.0), work).ink(Ink::Text).size(17.0).bold());
    scene.label(Label::new((x, y + 28.0), "Only this bay's work time is given, not its stacks."));
    scene.rounded(track, 3.0, Paint::fill(Ink::Sunken));
    if let Some(visit) = timeline.visit(bay) {
        let (ink, planned) = (Ink::Series(visit.crane), plan.work.secs() / whole.unwrap_or(plan.work).secs());
        let part = Rect { width: track.width * planned, ..track };
        if whole.is_some() {
            scene.rounded(part, 3.0, Paint::stroke(ink, 1.0));
        }
        let share = match showing {
            Showing::Before => 0.0,
            Showing::Now => ((time - visit.job.start).secs() / plan.work.secs()).clamp(0.0, 1.0),
            Showing::After => 1.0,
        };
        scene.rounded(Rect { width: part.width * share, ..part }, 3.0, Paint::fill(ink));
    }
    scene
}
