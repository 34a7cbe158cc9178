//! Plans container pre-marshalling: the moves that sort each bay of an export block, and the schedule of yard cranes
//! that cannot pass each other.
//!
//! ```
//! use premarshal::{Block, Options, solve};
//!
//! // Stacks are listed from the ground up, and container 1 loads first.
//! let block = Block::from_json(
//!     r#"{"bays": [
//!         {"bay": 1, "stacks": [[1, 3], [2], []]},
//!         {"bay": 4, "stacks": [[1, 2, 3], [], []]}
//!     ]}"#,
//! )?;
//! let plan = solve(&block, &Options::default().cranes(2))?;
//!
//! assert!(plan.is_optimal());
//! assert_eq!((plan.moves(), plan.makespan().as_secs()), (3, 240));
//! println!("{}", plan.to_json());
//! # Ok::<(), premarshal::Error>(())
//! ```
//!
//! The API is the items on this page. Hidden modules are the entry points of this package's own programs.

// Each front uses only part of the library, so dead code is looked for with all of them on.
#![cfg_attr(
    not(all(feature = "cli", feature = "app", feature = "solver-worker", feature = "file-worker")),
    allow(dead_code, unused_imports)
)]

mod api;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod files;
mod model;
mod present;
mod runtime;
mod solve;
mod study;
#[cfg(feature = "browser")]
mod tasks;
#[cfg(feature = "browser")]
#[doc(hidden)]
pub mod web;

pub use api::{Block, Error, Estimate, Options, Plan, ShipPlan, Terminal, Yard, solve, solve_ship, solve_ship_for};
