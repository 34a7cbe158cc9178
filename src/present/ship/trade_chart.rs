//! Ship time against crane hours, with the point where more work stops helping.

use crate::model::ship::ShipPlan;
use crate::model::words::{counted, hours};
use crate::model::yard::Time;
use crate::present::chart::{Axis, Ink, LineChart, Paint, Rect, Scene, Series, Size, Stroke, Table};
use crate::solve::ship::{Prices, TradePoint, Tradeoff};

pub struct TradeChart<'a> {
    pub tradeoff: &'a Tradeoff,
    /// Whether the window cuts the full plan short. The points are parts of what fits.
    pub is_cut_short: bool,
    pub shown: ShownPlan,
    pub prices: Option<Prices>,
}

#[derive(Clone, Copy)]
pub struct ShownPlan {
    work: Time,
    moves: usize,
    /// When the ship is loaded after it.
    end: Time,
    /// Whether it is meant to be only a part of the full plan.
    is_part: bool,
}

impl ShownPlan {
    pub fn of(ship: &ShipPlan, end: Time) -> Self {
        Self { work: ship.crane_time(), moves: ship.move_count(), end, is_part: ship.aims_at_ship() }
    }
}

impl TradeChart<'_> {
    pub const TITLE: &'static str = "Ship time against crane hours";

    /// A click picks a point by its index. The full plan follows the last.
    pub fn scene(&self, size: Size) -> Scene {
        let place = |work, end: Time| (hours(work), end.secs());
        let points: Vec<_> = self.tradeoff.points.iter().map(|point| place(point.work, point.end)).collect();
        let full = place(self.tradeoff.full.0, self.tradeoff.full.2);
        let across = Axis::number("Crane work before the ship comes (hours)").reaching(0.0);
        let mut chart = LineChart::new(Self::TITLE, across, Axis::time("Ship loaded in"));
        chart.series.extend([
            Series::new("", Ink::Edge, Stroke::Line, [&points[..], &[full]].concat()),
            Series::new("Plans found", Ink::Edge, Stroke::Dots, points.clone()),
            Series::new(
                if self.is_cut_short { "All that fits" } else { "All the work" },
                Ink::Accent,
                Stroke::Dots,
                vec![full],
            ),
            Series::new("Enough", Ink::Good, Stroke::Dots, vec![points[self.tradeoff.enough]]),
        ]);
        let gainful = self.prices.map(|prices| points[self.tradeoff.most_gainful(prices)]);
        chart
            .series
            .extend(gainful.map(|point| Series::new("Largest gain", Ink::Series(1), Stroke::Dots, vec![point])));
        let (frame, mut scene) = (chart.frame(size), chart.scene(size));
        scene.circle(frame.place(place(self.shown.work, self.shown.end)), 8.5, Paint::stroke(Ink::Text, 1.5));
        // Each point takes the clicks up to halfway to its neighbours.
        let mut from = frame.plot.x - 10.0;
        let across: Vec<f64> = points.iter().chain([&full]).map(|point| frame.x(point.0)).collect();
        for (index, x) in across.iter().enumerate() {
            let to = across.get(index + 1).map_or(size.width, |next| f64::midpoint(*x, *next));
            scene.target(Rect::new(from, frame.plot.y, to - from, frame.plot.height), index);
            from = to;
        }
        scene
    }

    pub fn table(&self) -> Table {
        let head = ["Crane work (h)", "Moves", "Ship loaded at", "Net gain"];
        let row = |(work, moves, end): (Time, usize, Time)| {
            let figures = [format!("{:.1}", hours(work)), moves.to_string(), end.to_the_minute()];
            figures.into_iter().chain(self.net_gain(work, end).map(money)).collect()
        };
        let points = self.tradeoff.points.iter().map(|point| (point.work, point.moves, point.end));
        Table::new(
            Self::TITLE,
            &head[..3 + usize::from(self.prices.is_some())],
            points.chain([self.tradeoff.full]).map(row).collect(),
        )
    }

    fn net_gain(&self, work: Time, end: Time) -> Option<f64> {
        Some(self.prices?.net_gain(self.tradeoff.points[0].end - end, work))
    }

    /// The index of the point that is the plan on show, if one is.
    pub fn shown_point(&self) -> Option<usize> {
        let ShownPlan { work, end, is_part, .. } = self.shown;
        match is_part {
            true => self.tradeoff.points.iter().position(|point| (point.work, point.end) == (work, end)),
            false => Some(self.tradeoff.points.len()),
        }
    }

    /// Whether the plan on show is the least work that does as well as all of it, and less than all.
    pub fn shows_enough(&self) -> bool {
        self.has_moves_to_spare() && self.shown_point() == Some(self.tradeoff.enough)
    }

    fn is_shown_late(&self) -> bool {
        self.shown.end > self.tradeoff.full.2 + Tradeoff::GRACE
    }

    /// A plan that was made for the ship within a short window is no part of the full one, and may beat it.
    fn is_shown_early(&self) -> bool {
        self.shown.end + Tradeoff::GRACE < self.tradeoff.points[self.tradeoff.enough].end.min(self.tradeoff.full.2)
    }

    /// Whether the least work that does as well as all of it is less than the plan on show, or loads the ship sooner.
    pub fn offers_enough(&self) -> bool {
        self.has_moves_to_spare()
            && !self.is_shown_early()
            && (self.tradeoff.points[self.tradeoff.enough].work < self.shown.work || self.is_shown_late())
    }

    /// Whether fewer moves than the full plan's are enough.
    pub fn has_moves_to_spare(&self) -> bool {
        self.tradeoff.points[self.tradeoff.enough].moves < self.tradeoff.full.1
    }

    /// How the plan on show stands to the full plan, and to the least work that does as well.
    pub fn advice(&self) -> String {
        let (ShownPlan { moves, end, is_part, .. }, (_, all, full_end)) = (self.shown, self.tradeoff.full);
        if !is_part || all == 0 {
            return self.enough_words();
        }
        let outcome = match self.is_shown_late() {
            true => format!("They would all load the ship {} sooner.", end.minutes_after(full_end)),
            false if self.is_shown_early() => {
                format!("It loads the ship {} sooner than they would.", full_end.minutes_after(end))
            }
            false => "It loads the ship as early as they all would, to within a minute.".into(),
        };
        let offer = if self.offers_enough() { format!(" {}", self.enough_words()) } else { String::new() };
        let whole = if self.is_cut_short { "fit the window" } else { "are all the work" };
        format!("This plan makes {}, where {all} {whole}. {outcome}{offer}", counted(moves, "move"))
    }

    /// What the least work is that does as well as all of it.
    pub fn enough_words(&self) -> String {
        let (enough, all) = (self.tradeoff.points[self.tradeoff.enough].moves, self.tradeoff.full.1);
        match enough {
            _ if all == 0 && self.is_cut_short => "No move that helps fits in the window. Give a longer one.".into(),
            _ if all == 0 => "There is no move to make.".into(),
            0 if self.is_cut_short => {
                "The moves that fit in the window do not load the ship sooner. A longer window may.".into()
            }
            0 => "Leave the yard alone: the ship is loaded just as early without these moves.".into(),
            _ if enough >= all => "No plan with fewer moves was found that loads the ship as early.".into(),
            _ => format!(
                "{enough} of the {all} moves are enough: they load the ship as early, to within a minute. Even fewer may do."
            ),
        }
    }

    pub fn gain_words(&self) -> Option<String> {
        let TradePoint { work, moves, end, .. } = self.tradeoff.points[self.tradeoff.most_gainful(self.prices?)];
        let own = money(self.net_gain(self.shown.work, self.shown.end)?);
        Some(match moves {
            0 => format!(
                "The net gain of this plan is {own}. At these prices, no plan that was found beats doing nothing."
            ),
            _ => format!(
                "The net gain of this plan is {own}. The largest found is {}, with {}.",
                money(self.net_gain(work, end)?),
                counted(moves, "move")
            ),
        })
    }
}

/// In whole units of the user's currency: "−12,340".
pub(super) fn money(amount: f64) -> String {
    let digits = format!("{:.0}", amount.abs());
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!("{}{}", if amount <= -0.5 { "−" } else { "" }, groups.join(","))
}
