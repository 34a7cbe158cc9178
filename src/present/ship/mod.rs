//! The ship's loading in words and charts: how much sooner, for what work, and how surely.

mod blocks;
mod director;
mod ladder;
mod loading_chart;
mod night;
mod night_chart;
mod progress;
mod spread_chart;
mod swaps;
#[cfg(test)]
mod tests;
mod trade_chart;
mod verdict;

pub use blocks::{BlockFigures, blocks_table};
pub use director::{DirectorAnswer, DirectorPage};
pub use ladder::{LadderRow, RungFigures};
pub use loading_chart::LoadingChart;
pub use night::{NightVerdict, trials_table};
pub use night_chart::{NightChart, PickedJob};
pub use progress::{NightCount, SheetNews, line_words, sheet_words, spot_words, withdrawn_words};
pub use spread_chart::{SpreadChart, loss_words};
pub use swaps::{swap_words, swaps_table};
pub use trade_chart::{ShownPlan, TradeChart};
pub use verdict::ShipVerdict;
