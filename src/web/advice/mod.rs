//! Fleet size, savings, the yard's set-up and the printed report.

mod estimate;
mod fleet_controls;
mod lane;
mod order_pages;
mod panel;
mod report;
mod study;
mod summary;
mod window_controls;
mod yard_controls;

pub use estimate::{Loaded, LoadingStudy, use_loading};
pub use fleet_controls::CraneControls;
pub use lane::{lane_button, lane_remedy};
pub use order_pages::order_pages;
pub use panel::AdvicePanel;
pub use report::{PrintedReport, byline, print_report, printed_figure};
pub use study::{Paper, start, use_study};
pub use yard_controls::YardControls;
