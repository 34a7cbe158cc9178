//! The figures of a crane's motion, as one list for flags, controls and the report.

use crate::model::yard::CraneMotion;

#[derive(Clone, Copy)]
pub struct MotionFigure {
    /// Its path under `timing.crane` in a block file.
    pub name: &'static str,
    pub label: &'static str,
    pub unit: &'static str,
    field: fn(&mut CraneMotion) -> &mut f64,
}

macro_rules! figures {
    ($($first:ident $(.$second:ident)?: $label:literal in $unit:literal),+ $(,)?) => {
        &[$(MotionFigure {
            name: concat!(stringify!($first) $(, ".", stringify!($second))?),
            label: $label,
            unit: $unit,
            field: |motion| &mut motion.$first$(.$second)?,
        }),+]
    };
}

pub const MOTION_FIGURES: &[MotionFigure] = figures![
    trolley.empty_m_per_min: "Trolley, empty" in "m/min",
    trolley.loaded_m_per_min: "Trolley, loaded" in "m/min",
    hoist.empty_m_per_min: "Hoist, empty" in "m/min",
    hoist.loaded_m_per_min: "Hoist, loaded" in "m/min",
    trolley.ramp_m: "Trolley run-up" in "m",
    hoist.ramp_m: "Hoist run-up" in "m",
    stack_pitch_m: "Stack pitch" in "m",
    tier_height_m: "Tier height" in "m",
    headroom_m: "Headroom" in "m",
    lock_s_per_tier: "Lock-on, each tier" in "s",
];

impl MotionFigure {
    pub fn of(&self, mut motion: CraneMotion) -> f64 {
        *(self.field)(&mut motion)
    }

    pub fn set(&self, motion: &mut CraneMotion, value: f64) {
        *(self.field)(motion) = value;
    }
}
