//! Both loadings on one clock: a lane for each quay crane, the delay from rehandles in red, and a ship that fills up.

use crate::model::ship::{Loading, Loadings, Terminal};
use crate::model::words::counted;
use crate::model::yard::Time;
use crate::present::chart::{Anchor, Axis, Frame, Ink, Key, Label, Legend, Paint, Rect, Scene, Size, Table};

const HEADING: f64 = 46.0;
const LANE_NAMES: f64 = 52.0;
const HULL: Size = Size::new(116.0, 30.0);
const LIFTING: Paint = Paint::fill(Ink::Shade(3));
const OTHER_WORK: Paint = Paint::fill(Ink::Grid);
const WAITING: Paint = Paint::fill(Ink::Muted);
const LOST: Paint = Paint::fill(Ink::Bad);
const NOW: Paint = Paint::stroke(Ink::Text, 1.5);
const PLANNED_END: Paint = Paint::stroke(Ink::Text, 1.5).dashed();

pub struct LoadingChart<'a> {
    pub loadings: &'a Loadings,
    pub terminal: Terminal,
}

impl LoadingChart<'_> {
    pub const TITLE: &'static str = "Loading the ship (an estimate)";

    fn both(&self) -> [(&'static str, &Loading); 2] {
        [("Without the plan", &self.loadings.without), ("With the plan", &self.loadings.with)]
    }

    /// The ships are as full as they are at `now`. With none, as on paper, both are loaded.
    pub fn scene(&self, width: f64, now: Option<Time>) -> Scene {
        let lanes = self.loadings.with.quay_cranes.len() as f64;
        let pitch = (76.0 / lanes).clamp(13.0, 26.0);
        let group = HEADING + pitch * lanes + 8.0;
        let planned = self.loadings.planned;
        let keys = [
            Some((Key::Patch(LIFTING), "Lifting".into())),
            Some((Key::Patch(LOST), "Held up by rehandles".into())),
            Some((Key::Patch(WAITING), "Waiting for other causes".into())),
            planned.map(|_| (Key::Patch(OTHER_WORK), "Other work, as planned".into())),
            planned.map(|end| (Key::Line(PLANNED_END), format!("The terminal's plan: {}", end.to_the_minute()))),
        ];
        let legend = Legend(keys.into_iter().flatten().collect());
        let mut scene = Scene::new(Self::TITLE, Size::new(width, 2.0 * group + 38.0 + legend.height(width)));
        let end = self.loadings.with.end.max(self.loadings.without.end);
        let clock = Axis::time("Time at the berth").reaching(0.0).reaching(end.secs());
        let frame = Frame::across(Rect::new(LANE_NAMES, 0.0, width - LANE_NAMES - 10.0, 2.0 * group), clock);
        frame.draw_across(&mut scene);
        for (top, (name, loading)) in [0.0, group].into_iter().zip(self.both()) {
            let rehandles = counted(loading.rehandles, "rehandle");
            let lost = match loading.lost() {
                _ if width <= 560.0 => String::new(),
                Time::ZERO => ". No quay crane ends later for that.".into(),
                lost => format!(". The quay cranes lose {} to that, in all.", lost.to_the_minute()),
            };
            scene.label(
                Label::new((0.0, top + 14.0), format!("{name}: {}", loading.end.to_the_minute()))
                    .anchor(Anchor::Start)
                    .ink(Ink::Text)
                    .size(13.0)
                    .bold(),
            );
            scene.label(Label::new((0.0, top + 32.0), rehandles + &lost).anchor(Anchor::Start));
            self.draw_ship(
                &mut scene,
                loading,
                Rect::new(width - HULL.width - 2.0, top + 8.0, HULL.width, HULL.height),
                now.unwrap_or(end),
            );
            self.draw_lanes(&mut scene, &frame, loading, top + HEADING, pitch);
            for (time, paint) in planned.map(|end| (end, PLANNED_END)).into_iter().chain(now.map(|now| (now, NOW))) {
                let x = frame.x(time.secs());
                scene.line((x, top + HEADING - 4.0), (x, top + group - 6.0), paint);
            }
        }
        legend.draw(&mut scene);
        scene
    }

    fn draw_lanes(&self, scene: &mut Scene, frame: &Frame, loading: &Loading, top: f64, pitch: f64) {
        for (crane, name) in loading.quay_cranes.iter().enumerate() {
            let y = top + crane as f64 * pitch;
            let span = |from: Time, until: Time| {
                Rect::new(frame.x(from.secs()), y, frame.x(until.secs()) - frame.x(from.secs()), pitch - 3.0)
            };
            let name = if name.starts_with(char::is_numeric) { format!("QC {name}") } else { name.clone() };
            let name = String::from_iter(name.chars().take(6));
            scene.label(Label::new((LANE_NAMES - 6.0, y + pitch / 2.0 - 1.5), name).anchor(Anchor::End).size(11.0));
            let last = loading.lifts_of(crane).next_back();
            scene.rect(span(Time::ZERO, last.map_or(Time::ZERO, |lift| lift.start + self.terminal.lift)), LIFTING);
            self.pauses(loading, crane)
                .into_iter()
                .for_each(|(from, until, paint)| scene.rect(span(from, until), paint));
        }
    }

    /// The stretches in which a quay crane does not load, up to its last lift.
    fn pauses(&self, loading: &Loading, crane: usize) -> Vec<(Time, Time, Paint)> {
        let (mut pauses, mut free) = (Vec::new(), Time::ZERO);
        for lift in loading.lifts_of(crane) {
            // A planned gap of less than a lift is only a slower lift.
            if lift.due - free > self.terminal.lift {
                pauses.push((free, lift.due, OTHER_WORK));
            }
            let lost_from = lift.start - lift.lost;
            pauses.extend([(lift.due, lost_from, WAITING), (lost_from, lift.start, LOST)]);
            free = lift.start + self.terminal.lift;
        }
        pauses.retain(|(from, until, _)| from < until);
        pauses
    }

    fn draw_ship(&self, scene: &mut Scene, loading: &Loading, area: Rect, now: Time) {
        let aboard = loading.lifts.iter().filter(|lift| lift.start + self.terminal.lift <= now).count();
        let cargo = Rect::new(area.x + 14.0, area.y, area.width - 24.0, 15.0);
        scene.rect(cargo, Paint::fill(Ink::Sunken));
        scene.rect(Rect { width: cargo.width * aboard as f64 / loading.lifts.len().max(1) as f64, ..cargo }, LIFTING);
        let (deck, keel) = (cargo.bottom() + 1.0, area.bottom());
        let hull = Paint::fill(Ink::Muted);
        scene.rect(Rect::new(area.x + 3.0, area.y - 2.0, 8.0, deck - area.y + 2.0), hull);
        scene.polygon([(area.x, deck), (area.right(), deck), (area.right() - 10.0, keel), (area.x + 4.0, keel)], hull);
        let count = match loading.lifts.len() - aboard {
            0 => format!("{aboard} loaded"),
            left => format!("{left} still to load"),
        };
        scene.label(Label::new((cargo.centre().0 - 2.0, deck + 7.0), count).ink(Ink::Surface).size(10.5).bold());
    }

    pub fn table(&self) -> Table {
        let mut rows = Vec::new();
        for (name, loading) in self.both() {
            for (crane, crane_name) in loading.quay_cranes.iter().enumerate() {
                let lifts = || loading.lifts_of(crane);
                let waiting: Time = lifts().map(|lift| lift.start - lift.due).sum();
                let rehandles: usize = lifts().map(|lift| usize::from(lift.rehandles)).sum();
                let end = lifts().next_back().map_or(Time::ZERO, |lift| lift.start + self.terminal.lift);
                rows.push(vec![
                    name.into(),
                    crane_name.clone(),
                    lifts().count().to_string(),
                    rehandles.to_string(),
                    waiting.to_the_minute(),
                    lifts().map(|lift| lift.lost).sum::<Time>().to_the_minute(),
                    end.to_the_minute(),
                ]);
            }
        }
        Table::new(
            Self::TITLE,
            &["Loading", "Quay crane", "Lifts", "Rehandles", "Waiting", "Of that, for rehandles", "Done at"],
            rows,
        )
    }
}
