//! Fleet size, savings, the yard's set-up and the printed report.

mod order_pages;
mod panel;
mod report;
mod study;
mod summary;
mod window_controls;
mod yard_controls;

pub use panel::AdvicePanel;
pub use report::PrintedReport;
pub use study::start;
pub use window_controls::WindowControls;
pub use yard_controls::YardControls;
