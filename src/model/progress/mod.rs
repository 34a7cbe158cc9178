//! A night under way: the drivers' orders, which of them are done, and the yard as that leaves it.

mod inventory;
mod orders;
mod report;
mod standing;
mod swaps;
mod ticked;

pub use inventory::MissingBlock;
pub use orders::{DriverOrders, Order, OrderKey, SheetChange};
pub use report::{SetDown, ShiftReport, Ticks};
pub use standing::Standing;
pub use swaps::CarriedSwaps;
pub use ticked::{ImpossibleTick, TickFault};
