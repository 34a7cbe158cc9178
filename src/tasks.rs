//! The one list of what a web worker can be asked, as a type that can cross to it.

use serde::{Deserialize, Serialize};

use crate::runtime::{Stop, Task};

/// A task that workers know how to run.
pub trait Registered: Task + Into<AnyTask> {
    fn own_report(report: AnyReport) -> Option<Self::Report>;
}

macro_rules! tasks {
    ($($name:ident($task:ty)),+ $(,)?) => {
        #[derive(Serialize, Deserialize)]
        pub enum AnyTask {
            $($name(Box<$task>)),+
        }

        #[derive(Serialize, Deserialize)]
        pub enum AnyReport {
            $($name(Box<<$task as Task>::Report>)),+
        }

        impl Task for AnyTask {
            type Report = AnyReport;

            fn run(self, cancelled: Stop, report: &mut dyn FnMut(AnyReport)) {
                match self {
                    $(Self::$name(task) => task.run(cancelled, &mut |news| report(AnyReport::$name(Box::new(news))))),+
                }
            }
        }

        $(
            impl From<$task> for AnyTask {
                fn from(task: $task) -> Self {
                    Self::$name(Box::new(task))
                }
            }

            impl Registered for $task {
                fn own_report(report: AnyReport) -> Option<Self::Report> {
                    if let AnyReport::$name(news) = report { Some(*news) } else { None }
                }
            }
        )+
    };
}

tasks! {
    Bays(crate::solve::planner::BayTask),
    Portfolio(crate::solve::planner::PortfolioTask),
    Cranes(crate::solve::planner::CraneTask),
    Lanes(crate::solve::planner::LaneTask),
    Window(crate::solve::window::WindowTask),
    Curve(crate::solve::window::CurveTask),
    Tradeoff(crate::solve::ship::TradeoffTask),
    Fleet(crate::solve::yard_fleet::FleetTask),
    Clearing(crate::solve::yard_fleet::ClearingTask),
    Rest(crate::solve::yard_fleet::RestTask),
    Swaps(crate::solve::ship::SwapTask),
    Loading(crate::solve::ship::LoadingTask),
    Changes(crate::solve::ship::ChangesTask),
    Experiment(crate::study::experiments::ExperimentTask),
    Variant(crate::study::homework::VariantTask),
    Lesson(crate::study::lessons::LessonTask),
}
