//! Only the moves that pay: the least crane work that has the ship loaded by a given time.
//!
//! Each bay gets a menu of part plans, made for the rehandles that they spare. Annealing picks one from each menu, and
//! the loading model times every pick. Nothing here is proven.

mod anneal;
mod estimate;
mod pick_timer;
mod sequence;
mod swaps;
mod task;
#[cfg(test)]
mod tests;
mod tradeoff;

pub use estimate::{ChangesTask, LoadingTask};
pub use pick_timer::PickTimer;
pub use swaps::SwapTask;
#[cfg(test)]
pub use swaps::tests::swappable_yard;
pub use task::TradeoffTask;
pub use tradeoff::{Prices, TradePoint, Tradeoff};
