//! Ship time against crane hours, with the point where more work stops helping.

use crate::model::words::{counted, hours};
use crate::model::yard::Time;
use crate::present::chart::{Axis, Ink, LineChart, Paint, Rect, Scene, Series, Size, Stroke, Table};
use crate::solve::ship::{Prices, TradePoint, Tradeoff};

pub struct TradeChart<'a> {
    pub tradeoff: &'a Tradeoff,
    /// The work of the plan on show, and when the ship is then loaded.
    pub shown: (Time, Time),
    pub prices: Option<Prices>,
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
            Series::new("Every bay sorted", Ink::Accent, Stroke::Dots, vec![full]),
            Series::new("Enough", Ink::Good, Stroke::Dots, vec![points[self.tradeoff.enough]]),
        ]);
        let gainful = self.prices.map(|prices| points[self.tradeoff.most_gainful(prices)]);
        chart
            .series
            .extend(gainful.map(|point| Series::new("Largest gain", Ink::Series(1), Stroke::Dots, vec![point])));
        let (frame, mut scene) = (chart.frame(size), chart.scene(size));
        scene.circle(frame.place(place(self.shown.0, self.shown.1)), 8.5, Paint::stroke(Ink::Text, 1.5));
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
            let figures = [format!("{:.1}", hours(work)), moves.to_string(), end.to_the_second()];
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

    /// What the least work is that does as well as all of it.
    pub fn advice(&self) -> String {
        let (enough, all) = (self.tradeoff.points[self.tradeoff.enough].moves, self.tradeoff.full.1);
        match enough {
            _ if all == 0 => "There is no move to make.".into(),
            0 => "Leave the yard alone: the ship is loaded just as early without these moves.".into(),
            _ if enough >= all => "No plan with fewer moves was found that loads the ship as early.".into(),
            _ => format!(
                "{enough} of the {all} moves are enough: they load the ship as early, to within a minute. Even fewer may do."
            ),
        }
    }

    pub fn gain_words(&self) -> Option<String> {
        let TradePoint { work, moves, end, .. } = self.tradeoff.points[self.tradeoff.most_gainful(self.prices?)];
        let own = money(self.net_gain(self.shown.0, self.shown.1)?);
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
fn money(amount: f64) -> String {
    let digits = format!("{:.0}", amount.abs());
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    format!("{}{}", if amount <= -0.5 { "−" } else { "" }, groups.join(","))
}
