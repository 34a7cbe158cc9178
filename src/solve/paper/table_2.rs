//! The one instance that the paper prints.

use crate::model::yard::{Bay, BayContent, Block, Time};

/// The work times of Duan et al., Table 2.
pub fn table_2() -> Block {
    const MINUTES: [i64; 30] = [
        24, 30, 22, 26, 18, 24, 24, 30, 26, 20, 16, 26, 26, 22, 22, 18, 22, 20, 26, 18, 24, 20, 22, 24, 26, 16, 24, 20,
        24, 22,
    ];
    let bay = |(number, minutes)| Bay { number, content: BayContent::Work(Time::from_secs(minutes * 60)) };
    Block::new("Duan et al., Table 2", (1..).zip(MINUTES).map(bay).collect())
}
