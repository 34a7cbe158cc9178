//! The night as Duan et al. draw a block: time across, and a line for each crane through the blocks and their bays.

use crate::model::plan::Span;
use crate::model::ship::{RouteLeg, ShipPlan};
use crate::model::words::counted;
use crate::model::yard::{ShiftStart, Time};
use crate::present::chart::{Anchor, Axis, Frame, Ink, Key, Label, Legend, Paint, Rect, Scene, Size, Table};

const TOP: f64 = 20.0;
/// For the time axis.
const BOTTOM: f64 = 38.0;
const LONGEST_NAME: usize = 9;
const BREAK: Paint = Paint::fill(Ink::Warning).faded(0.18);
const WINDOW: Paint = Paint::stroke(Ink::Bad, 1.5).dashed();

pub struct NightChart<'a> {
    ship: &'a ShipPlan,
    shift: Option<ShiftStart>,
    routes: Vec<Vec<RouteLeg<'a>>>,
    /// The blocks that are worked, from the top. Each crane's are together, so that its line stays short.
    rows: Vec<usize>,
}

/// A job that was clicked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PickedJob {
    /// Among the ship's plans.
    pub block: usize,
    pub bay: u32,
    pub start: Time,
}

impl<'a> NightChart<'a> {
    pub const TITLE: &'static str = "The night, crane by crane";

    pub fn new(ship: &'a ShipPlan, shift: Option<ShiftStart>) -> Self {
        let (routes, mut rows) = (ship.routes(), Vec::new());
        for leg in routes.iter().flatten() {
            rows.extend((!rows.contains(&leg.block)).then_some(leg.block));
        }
        Self { ship, shift, routes, rows }
    }

    /// In the order of the scene's targets.
    pub fn jobs(&self) -> impl Iterator<Item = PickedJob> {
        let legs = self.routes.iter().flatten();
        legs.flat_map(|leg| {
            leg.crane().jobs.iter().map(|job| PickedJob { block: leg.block, bay: job.bay, start: job.start })
        })
    }

    fn window(&self) -> Option<Time> {
        self.ship.window().filter(|&window| window <= self.ship.makespan() * 2)
    }

    fn breaks(&self, end: Time) -> impl Iterator<Item = Span> {
        let all = self.ship.fleet.iter().flat_map(|fleet| fleet.asked.breaks.spans());
        all.filter(move |pause| pause.start < end).map(move |pause| Span { end: pause.end.min(end), ..*pause })
    }

    fn legend(&self, end: Time) -> Legend {
        let working = self.routes.iter().filter_map(|route| Some(route.first()?.stay));
        let line = |crane| Key::Line(Paint::stroke(Ink::Series(crane), 5.0));
        let mut keys: Vec<(Key, String)> =
            working.map(|stay| (line(stay.crane), format!("Crane {}", stay.name))).collect();
        keys.push((Key::Line(Paint::stroke(Ink::Muted, 1.25).dashed()), "Transfer".into()));
        keys.extend(self.breaks(end).next().map(|_| (Key::Patch(BREAK), "Break".into())));
        keys.extend(self.window().map(|window| (Key::Line(WINDOW), format!("Window, {}", window.exactly()))));
        Legend(keys)
    }

    /// A click picks a job by its index in [`NightChart::jobs`].
    pub fn scene(&self, width: f64) -> Scene {
        let end = self.ship.makespan().max(self.window().unwrap_or_default());
        let (legend, rows) = (self.legend(end), self.rows.len().max(1) as f64);
        let height = (340.0 / rows).clamp(14.0, 110.0) * rows;
        let name = |block: usize| shortened(self.ship.plans[block].block.short_name());
        let right = 12.0
            + self.routes.iter().flatten().map(|leg| Label::width_of(&shortened(&leg.stay.name))).fold(12.0, f64::max);
        let left = 10.0 + self.rows.iter().map(|&block| Label::width_of(&name(block))).fold(24.0, f64::max);
        let axis = self.shift.map_or(Axis::time("Time from the start"), |shift| Axis::clock("Time", shift));
        let frame =
            Frame::across(Rect::new(left, TOP, width - left - right, height), axis.reaching(0.0).reaching(end.secs()));
        let title = format!(
            "{}: {} in {}",
            Self::TITLE,
            counted(self.routes.len(), "crane"),
            counted(self.rows.len(), "block")
        );
        let mut scene = Scene::new(title, Size::new(width, TOP + height + BOTTOM + legend.height(width)));

        for &block in self.rows.iter().step_by(2) {
            scene.rect(self.band(&frame, block), Paint::fill(Ink::Sunken));
        }
        for pause in self.breaks(end) {
            let (from, to) = (frame.x(pause.start.secs()), frame.x(pause.end.secs()));
            scene.rect(Rect { x: from, width: to - from, ..frame.plot }, BREAK);
        }
        frame.draw_across(&mut scene);
        scene.label(Label::new((0.0, 8.0), "Block, with its bays from the lowest up").anchor(Anchor::Start));
        for &block in &self.rows {
            let at = (left - 6.0, self.band(&frame, block).centre().1);
            scene.label(Label::new(at, name(block)).anchor(Anchor::End).ink(Ink::Text));
        }
        let mut targets = 0..;
        for (crane, route) in self.routes.iter().enumerate() {
            self.draw_route(&mut scene, &frame, Ink::Series(crane), route, &mut targets);
        }
        if let Some(x) = self.window().map(|window| frame.x(window.secs())) {
            scene.line((x, frame.plot.y), (x, frame.plot.bottom()), WINDOW);
        }
        legend.draw(&mut scene);
        scene
    }

    fn band(&self, frame: &Frame, block: usize) -> Rect {
        let (row, height) =
            (self.rows.iter().position(|&own| own == block), frame.plot.height / self.rows.len() as f64);
        Rect { y: frame.plot.y + height * row.unwrap_or_default() as f64, height, ..frame.plot }
    }

    fn draw_route(
        &self,
        scene: &mut Scene,
        frame: &Frame,
        ink: Ink,
        route: &[RouteLeg],
        targets: &mut impl Iterator<Item = usize>,
    ) {
        let bands = Vec::from_iter(route.iter().map(|leg| self.band(frame, leg.block)));
        let place = |turn: usize, time: Time| {
            let (leg, band) = (&route[turn], bands[turn].inset(3.5));
            let bays = &leg.plan.block.bays;
            let [first, last] = [&bays[0], &bays[bays.len() - 1]].map(|bay| f64::from(bay.number));
            let share = if last > first { (leg.crane().position_at(time) - first) / (last - first) } else { 0.5 };
            (frame.x(time.secs()), band.bottom() - share.clamp(0.0, 1.0) * band.height)
        };
        for (turn, leg) in route.iter().enumerate() {
            let Some(transfer) = leg.transfer else { continue };
            let to = place(turn, transfer.end);
            let from =
                turn.checked_sub(1).map_or((frame.x(transfer.start.secs()), to.1), |last| place(last, transfer.start));
            scene.line(from, to, Paint::stroke(ink, 1.25).dashed());
        }
        for (turn, leg) in route.iter().enumerate() {
            let times = leg.crane().path.iter().map(|point| point.time).chain([leg.stay.during.end]);
            scene.polyline(times.map(|time| place(turn, time)), Paint::stroke(ink, 1.25));
        }
        for (turn, leg) in route.iter().enumerate() {
            let thickness = (bands[turn].height / 6.0).clamp(3.0, 6.0);
            for (job, target) in leg.crane().jobs.iter().zip(&mut *targets) {
                let stroke = |span: Span| {
                    let (left, y) = place(turn, span.start);
                    Rect::new(left, y - thickness / 2.0, (frame.x(span.end.secs()) - left).max(1.0), thickness)
                };
                leg.crane().busy_in(job).for_each(|span| scene.rect(stroke(span), Paint::fill(ink)));
                let whole = stroke(Span { start: job.start, end: job.end });
                scene.target(Rect::around(whole.centre(), whole.width, thickness + 14.0), target);
            }
        }
        // Colours repeat after eight cranes, and paper may have none.
        if let Some(last) = route.last() {
            let ((x, y), name) = (place(route.len() - 1, last.stay.during.end), shortened(&last.stay.name));
            let is_clear_of_the_edge = x + Label::width_of(&name) + 8.0 < frame.plot.right();
            let x = if is_clear_of_the_edge { x } else { frame.plot.right() };
            scene.label(Label::new((x + 5.0, y), name).ink(ink).anchor(Anchor::Start).bold());
        }
    }

    /// A row for each stay in a block.
    pub fn table(&self) -> Table {
        let time = |time: Time| self.shift.map_or_else(|| time.to_the_minute(), |shift| shift.after(time).to_string());
        let row = |leg: &RouteLeg| {
            let (block, jobs) = (&leg.plan.block, &leg.crane().jobs);
            let moves =
                jobs.iter().filter_map(|job| block.bay_index(job.bay)).map(|bay| leg.plan.bays[bay].moves.len());
            vec![
                leg.stay.name.to_string(),
                block.name.clone(),
                time(leg.stay.during.start),
                time(leg.crane().finish().up_to_the_minute()),
                moves.sum::<usize>().to_string(),
                jobs.iter().map(|job| block.site.bay_name(job.bay)).collect::<Vec<_>>().join(", "),
            ]
        };
        let head = ["Crane", "Block", "Arrives", "Done", "Moves", "Bays, in turn"];
        Table::new(Self::TITLE, &head, self.routes.iter().flatten().map(row).collect())
    }
}

fn shortened(name: &str) -> String {
    name.chars().take(LONGEST_NAME).collect()
}
