//! The ship's loading in words and charts: how much sooner, for what work, and how surely.

mod blocks;
mod loading_chart;
mod spread_chart;
#[cfg(test)]
mod tests;
mod trade_chart;
mod verdict;

pub use blocks::{BlockFigures, blocks_table};
pub use loading_chart::LoadingChart;
pub use spread_chart::SpreadChart;
pub use trade_chart::{ShownPlan, TradeChart};
pub use verdict::ShipVerdict;
