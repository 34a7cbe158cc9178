//! The methods of Duan, Zheng and Gan (2023), and their Table 2.

mod cranes;
mod draw;
mod iabc;
mod parameters;
mod record;
mod table_2;

pub use cranes::{CraneRun, Ga, Iga, Tabu, run};
pub use iabc::Iabc;
pub use parameters::{
    GaParameters, IabcParameters, IgaParameters, InvalidParameter, Parameter, Parameters, TabuParameters,
};
pub use record::{Generation, Genes, Operation, Operator};
pub use table_2::table_2;
