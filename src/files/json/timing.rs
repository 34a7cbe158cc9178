//! The `timing` of a block file.

use serde::{Deserialize, Serialize};

use super::values::{Decimal, Whole};
use crate::files::block_as_read::BlockAsRead;
use crate::model::yard::{CraneMotion, Drive, Time, Timing};
use crate::present::notes::DefaultNote;

#[derive(Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Timing"))]
#[serde(deny_unknown_fields, expecting = "an object such as {\"move_s\": 120}")]
pub(super) struct TimingFile {
    /// The time of a move, unless `crane` is given. 120 by default.
    move_s: Option<Decimal>,
    /// The gantry's time for one bay. 5 by default.
    travel_s: Option<Decimal>,
    /// The least distance between neighbouring cranes. 2 by default.
    safety_bays: Option<Whole>,
    /// The start-and-stop time of each gantry trip. 0 by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    trip_s: Option<Decimal>,
    /// Times each move by the spreader's motion. `{}` takes the default for every figure.
    #[serde(skip_serializing_if = "Option::is_none")]
    crane: Option<MotionFile>,
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "CraneMotion"))]
#[serde(deny_unknown_fields, expecting = "an object of crane figures, or {} for the defaults")]
struct MotionFile {
    trolley: Option<AxisFile>,
    hoist: Option<AxisFile>,
    /// From the middle of one stack to the middle of the next.
    stack_pitch_m: Option<Decimal>,
    tier_height_m: Option<Decimal>,
    /// How far a carried container clears a full stack.
    headroom_m: Option<Decimal>,
    /// Locking on takes this long for each tier that the spreader has come down.
    lock_s_per_tier: Option<Decimal>,
}

#[derive(Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Axis"))]
#[serde(deny_unknown_fields, expecting = "an object such as {\"loaded_m_per_min\": 70}")]
struct AxisFile {
    empty_m_per_min: Option<Decimal>,
    loaded_m_per_min: Option<Decimal>,
    /// The distance in which top speed is reached.
    ramp_m: Option<Decimal>,
}

impl TimingFile {
    /// A block that holds this timing and nothing else.
    pub fn into_block_as_read(self) -> BlockAsRead {
        let mut defaulted = false;
        let crane = self.crane.map(|crane| crane.complete(&mut defaulted));

        BlockAsRead {
            per_move: self.move_s.map(Decimal::time),
            travel: self.travel_s.map(Decimal::time),
            safety_bays: self.safety_bays.map(|bays| bays.0),
            per_trip: self.trip_s.map_or(Time::ZERO, Decimal::time),
            crane,
            notes: defaulted.then(|| DefaultNote::CraneFigures.into()).into_iter().collect(),
            ..BlockAsRead::default()
        }
    }
}

impl MotionFile {
    fn complete(self, defaulted: &mut bool) -> CraneMotion {
        let usual = CraneMotion::default();
        let mut figure = |given: Option<Decimal>, usual: f64| {
            *defaulted |= given.is_none();
            given.map_or(usual, |given| given.0)
        };
        let [trolley, hoist] = [(self.trolley, usual.trolley), (self.hoist, usual.hoist)].map(|(given, usual)| {
            let given = given.unwrap_or_default();
            Drive {
                empty_m_per_min: figure(given.empty_m_per_min, usual.empty_m_per_min),
                loaded_m_per_min: figure(given.loaded_m_per_min, usual.loaded_m_per_min),
                ramp_m: figure(given.ramp_m, usual.ramp_m),
            }
        });
        CraneMotion {
            trolley,
            hoist,
            stack_pitch_m: figure(self.stack_pitch_m, usual.stack_pitch_m),
            tier_height_m: figure(self.tier_height_m, usual.tier_height_m),
            headroom_m: figure(self.headroom_m, usual.headroom_m),
            lock_s_per_tier: figure(self.lock_s_per_tier, usual.lock_s_per_tier),
        }
    }
}

impl From<Timing> for TimingFile {
    fn from(timing: Timing) -> Self {
        let given = |figure| Some(Decimal(figure));
        let axis = |axis: Drive| AxisFile {
            empty_m_per_min: given(axis.empty_m_per_min),
            loaded_m_per_min: given(axis.loaded_m_per_min),
            ramp_m: given(axis.ramp_m),
        };
        Self {
            move_s: Some(timing.per_move.into()),
            travel_s: Some(timing.travel.into()),
            safety_bays: Some(Whole(timing.safety_bays)),
            trip_s: (timing.per_trip != Time::ZERO).then(|| timing.per_trip.into()),
            crane: timing.crane.map(|crane| MotionFile {
                trolley: Some(axis(crane.trolley)),
                hoist: Some(axis(crane.hoist)),
                stack_pitch_m: given(crane.stack_pitch_m),
                tier_height_m: given(crane.tier_height_m),
                headroom_m: given(crane.headroom_m),
                lock_s_per_tier: given(crane.lock_s_per_tier),
            }),
        }
    }
}
