//! The mixed-integer models of Duan et al., section 2.2.3, in the LP format that CPLEX, Gurobi and HiGHS read.
//!
//! A row is named for the equation that it stands for, where there is one. `tests/highs` solves both models.

mod bay;
mod schedule;
mod text;

pub use bay::bay_model;
pub use schedule::schedule_model;
