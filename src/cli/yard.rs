//! The flags for the cranes' timing, and for the yard as it stands.

use super::error::{BadValue, CommandError};
use super::name_and_number;
use crate::model::yard::{Block, CraneMotion, CraneStart, InvalidText, Time};
use crate::present::advice::MOTION_FIGURES;

#[derive(clap::Args)]
pub struct YardArgs {
    /// Time each move by the spreader's real motion, and minimise seconds rather than moves
    #[arg(long)]
    crane_motion: bool,
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', help = motion_help())]
    motion: Vec<String>,
    /// The time of every move, without --crane-motion
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    move_s: Option<Time>,
    /// The gantry's time for one bay
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    travel_s: Option<Time>,
    /// The start-and-stop time of each gantry trip
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    trip_s: Option<Time>,
    /// The least distance between neighbouring cranes
    #[arg(long, value_name = "BAYS")]
    safety_bays: Option<u32>,
    /// Where each crane stands, from the low end, such as 1,any,30
    #[arg(long, value_name = "BAYS", value_delimiter = ',', value_parser = start_bay)]
    start_bays: Vec<StartBay>,
    /// When each crane is ready, from the low end, such as 0,45m
    #[arg(long, value_name = "TIMES", value_delimiter = ',', value_parser = ready_time)]
    ready: Vec<Time>,
    /// The rail ends at the first and last bay, so no crane can give way past them
    #[arg(long)]
    rail_ends: bool,
}

#[derive(Clone, Copy)]
struct StartBay(Option<u32>);

impl YardArgs {
    pub fn apply(&self, block: &mut Block) -> Result<(), CommandError> {
        let timing = &mut block.timing;
        if self.crane_motion || !self.motion.is_empty() {
            let motion = timing.crane.get_or_insert_default();
            self.motion
                .iter()
                .try_for_each(|setting| set_motion(motion, setting))
                .map_err(|fault| fault.in_flag("--motion"))?;
        }
        if self.move_s.is_some() && timing.crane.is_some() {
            return Err(CommandError::MoveTimeWithMotion);
        }
        timing.per_move = self.move_s.unwrap_or(timing.per_move);
        timing.travel = self.travel_s.unwrap_or(timing.travel);
        timing.per_trip = self.trip_s.unwrap_or(timing.per_trip);
        timing.safety_bays = self.safety_bays.unwrap_or(timing.safety_bays);
        block.rail_ends |= self.rail_ends;

        let starts = &mut block.crane_starts;
        starts.resize(starts.len().max(self.start_bays.len()).max(self.ready.len()), CraneStart::default());
        starts.iter_mut().zip(&self.start_bays).for_each(|(start, bay)| start.bay = bay.0);
        starts.iter_mut().zip(&self.ready).for_each(|(start, &ready)| start.ready = ready);
        Ok(block.validate()?)
    }
}

fn set_motion(motion: &mut CraneMotion, setting: &str) -> Result<(), BadValue> {
    let (name, value) = name_and_number(setting, "headroom_m=1.5")?;
    let figure =
        MOTION_FIGURES.iter().find(|figure| figure.name == name).ok_or_else(|| BadValue::MotionFigure(name.into()))?;
    figure.set(motion, value);
    Ok(())
}

fn motion_help() -> String {
    let defaults =
        MOTION_FIGURES.iter().map(|figure| format!("\n  {}={}", figure.name, figure.of(CraneMotion::default())));
    format!(
        "Set figures of the crane's motion, which implies --crane-motion. The defaults are{}",
        String::from_iter(defaults)
    )
}

pub fn seconds(text: &str) -> Result<Time, BadValue> {
    let number = text.parse().ok().filter(|seconds: &f64| seconds.is_finite());
    number.map(Time::from_secs_f64).ok_or(BadValue::Seconds)
}

fn start_bay(text: &str) -> Result<StartBay, BadValue> {
    match text.trim() {
        "any" | "" => Ok(StartBay(None)),
        number => number.parse().map(|bay| StartBay(Some(bay))).map_err(|_| BadValue::StartBay),
    }
}

fn ready_time(text: &str) -> Result<Time, InvalidText> {
    if matches!(text.trim(), "0" | "") { Ok(Time::ZERO) } else { text.parse() }
}

#[cfg(test)]
mod tests {
    use crate::solve::paper;
    use clap::Parser;

    use super::*;

    #[derive(Parser)]
    struct YardFlagsOnly {
        #[command(flatten)]
        yard: YardArgs,
    }

    fn applied(flags: &str) -> Result<Block, Box<dyn std::error::Error>> {
        let mut block = paper::table_2();
        let command = YardFlagsOnly::try_parse_from(format!("solve {flags}").split_whitespace());
        command?.yard.apply(&mut block)?;
        Ok(block)
    }

    #[test]
    fn no_flags_change_nothing() {
        assert_eq!(applied("").unwrap(), paper::table_2());
    }

    #[test]
    fn flags_describe_the_yard() {
        let block = applied("--start-bays 1,any,30 --ready 0,45m --trip-s 7.5 --rail-ends").unwrap();
        let start = |bay, seconds| CraneStart { bay, ready: Time::from_secs(seconds) };
        assert_eq!(block.crane_starts, [start(Some(1), 0), start(None, 2700), start(Some(30), 0)]);
        assert_eq!((block.timing.per_trip.millis(), block.rail_ends), (7500, true));
    }

    #[test]
    fn one_motion_figure_keeps_the_defaults_of_the_rest() {
        let mut expected = CraneMotion::default();
        expected.hoist.loaded_m_per_min = 45.0;
        assert_eq!(applied("--motion hoist.loaded_m_per_min=45").unwrap().timing.crane, Some(expected));
    }

    #[test]
    fn bad_flags_are_explained() {
        for (flags, words) in [
            ("--motion speed=3", "Use one of: trolley.empty_m_per_min"),
            ("--motion headroom_m", "not a name and a number"),
            ("--motion headroom_m=NaN", "headroom is NaN"),
            ("--travel-s 0", "travel_s is 0"),
            ("--trip-s inf", "number of seconds"),
            ("--ready 30", "Write it like 6h"),
            ("--start-bays left", "bay's number"),
            ("--crane-motion --move-s 90", "one or the other"),
        ] {
            let message = applied(flags).unwrap_err().to_string();
            assert!(message.contains(words), "{flags}: {message}");
        }
    }
}
