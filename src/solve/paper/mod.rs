//! The methods of Duan, Zheng and Gan (2023), and the choice between them and the default solvers.

mod cranes;
mod draw;
mod iabc;
mod method;
mod parameters;
mod record;
mod solve;

pub use cranes::Iga;
pub use iabc::Iabc;
pub use method::{BaySolver, CraneSolver, Method};
pub use parameters::{IabcParameters, IgaParameters, Parameter};
pub use record::{Generation, Genes, Operation, Operator};
