//! The values that files are made of. Each checks its range as it is read, so that a fault has a line.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{Error, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::model::plan::{Aim, BayStatus, ScheduleStatus};
use crate::model::yard::{AWAY, Clearance, LANE, Length, Segregation, Special, Time, limits, number_in_moves};
use crate::present::notes::{Role, ValueFault};

/// Reads any JSON number for which `accepts` holds.
#[derive(Clone, Copy)]
struct NumberReader {
    wanted: &'static str,
    accepts: fn(f64) -> bool,
}

impl Visitor<'_> for NumberReader {
    type Value = f64;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.wanted)
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<f64, E> {
        (self.accepts)(value).then_some(value).ok_or_else(|| E::invalid_value(Unexpected::Float(value), &self))
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<f64, E> {
        self.visit_f64(value as f64).map_err(|_: E| E::invalid_value(Unexpected::Signed(value), &self))
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<f64, E> {
        self.visit_f64(value as f64).map_err(|_: E| E::invalid_value(Unexpected::Unsigned(value), &self))
    }
}

/// A count or a number that names something. `3.0` is as good as `3`, since data tools write it so.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(inline, description = ""))]
pub(super) struct Whole(pub u32);

impl Whole {
    pub fn of(count: usize) -> Self {
        Self(u32::try_from(count).unwrap_or(u32::MAX))
    }

    pub fn count(self) -> usize {
        self.0 as usize
    }
}

impl<'de> Deserialize<'de> for Whole {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let accepts = |value: f64| f64::from(value as u32) == value;
        let wanted = "a whole number from 0 to 4294967295";
        reader.deserialize_any(NumberReader { wanted, accepts }).map(|value| Self(value as u32))
    }
}

/// One end of a move, as a stack index.
#[derive(Clone, Copy, Debug)]
pub(super) struct MoveEnd(pub usize);

impl Serialize for MoveEnd {
    fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
        writer.serialize_i64(number_in_moves(self.0))
    }
}

impl<'de> Deserialize<'de> for MoveEnd {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let accepts = |value: f64| value == -1.0 || f64::from(value as u32) == value;
        let wanted = "a stack's number, 0 for the lane or -1 for the truck";
        let index = |number: f64| match number as i64 {
            -1 => AWAY,
            0 => LANE,
            // With 32 bits, the highest number would be taken for the truck.
            number => (number as usize - 1).min(AWAY - 1),
        };
        reader.deserialize_any(NumberReader { wanted, accepts }).map(index).map(Self)
    }
}

/// A container's length.
#[derive(Clone, Copy, Debug)]
pub(super) struct Feet(pub Length);

impl Serialize for Feet {
    fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
        writer.serialize_u32(self.0.feet())
    }
}

impl<'de> Deserialize<'de> for Feet {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let Whole(feet) = Whole::deserialize(reader)?;
        let refusal = || D::Error::custom(ValueFault::NotALength(feet));
        Length::of_feet(feet).map(Self).ok_or_else(refusal)
    }
}

pub(super) type SpecialsFile = AtMost<Word<Special>, { Special::ALL.len() }>;

/// A time in seconds, a length or a position. Its range keeps every sum of a plan's times from overflowing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(inline, description = ""))]
pub(super) struct Decimal(pub f64);

impl Decimal {
    pub fn time(self) -> Time {
        Time::from_secs_f64(self.0)
    }
}

impl From<Time> for Decimal {
    fn from(time: Time) -> Self {
        Self(time.secs())
    }
}

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
        let whole = self.0 as i64;
        if whole as f64 == self.0 { writer.serialize_i64(whole) } else { writer.serialize_f64(self.0) }
    }
}

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let wanted = "a number, of at most 11 digits before the point";
        reader.deserialize_any(NumberReader { wanted, accepts: |value| value.abs() < 1e11 }).map(Self)
    }
}

/// Seconds from the first lift of a crane work plan.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(inline, description = ""))]
pub(super) struct PlannedTime(pub Decimal);

impl<'de> Deserialize<'de> for PlannedTime {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let accepts = |value: f64| (0.0..=limits::TIME.secs()).contains(&value);
        let wanted = "the seconds since the first lift, from 0 to 10000000";
        reader.deserialize_any(NumberReader { wanted, accepts }).map(|seconds| Self(Decimal(seconds)))
    }
}

/// A list that is refused as soon as it passes its limit, before the memory is spent.
#[derive(Debug, Serialize)]
#[serde(transparent)]
pub(super) struct AtMost<T, const LIMIT: usize>(pub Vec<T>);

impl<T, const LIMIT: usize> AtMost<T, LIMIT> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<T, const LIMIT: usize> Default for AtMost<T, LIMIT> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T, const LIMIT: usize> FromIterator<T> for AtMost<T, LIMIT> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(items.into_iter().collect())
    }
}

/// What a list of such entries is called when there are too many.
pub(super) trait Listed {
    const PLURAL: &str = "entries";
}

impl Listed for Whole {}
impl Listed for String {}
impl Listed for Word<Special> {}

impl<'de, T: Deserialize<'de> + Listed, const LIMIT: usize> Deserialize<'de> for AtMost<T, LIMIT> {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        reader.deserialize_seq(ListReader(PhantomData))
    }
}

struct ListReader<T, const LIMIT: usize>(PhantomData<T>);

impl<'de, T: Deserialize<'de> + Listed, const LIMIT: usize> Visitor<'de> for ListReader<T, LIMIT> {
    type Value = AtMost<T, LIMIT>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list in square brackets")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let mut entries = Vec::new();
        while let Some(entry) = list.next_element()? {
            if entries.len() == LIMIT {
                return Err(A::Error::custom(ValueFault::LongList { limit: LIMIT, entries: T::PLURAL }));
            }
            entries.push(entry);
        }
        Ok(AtMost(entries))
    }
}

/// One of a few values, each with a fixed name in files.
pub(super) trait NamedValue: Copy + 'static {
    const CHOICES: &[Self];
    fn word(self) -> &'static str;
}

macro_rules! choices {
    ($($kind:ty = $all:expr),+) => {
        $(impl NamedValue for $kind {
            const CHOICES: &[Self] = &$all;
            fn word(self) -> &'static str {
                self.name()
            }
        })+
    };
}

choices!(
    Segregation = Self::ALL,
    Clearance = Self::ALL,
    Special = Self::ALL,
    BayStatus = Self::ALL,
    Aim = Self::ALL,
    Role = Self::ALL,
    ScheduleStatus = [Self::Optimal, Self::Feasible]
);

#[derive(Clone, Copy, Debug)]
pub(super) struct Word<T>(pub T);

impl<T: NamedValue> Serialize for Word<T> {
    fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
        writer.serialize_str(self.0.word())
    }
}

impl<'de, T: NamedValue> Deserialize<'de> for Word<T> {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let text = String::deserialize(reader)?;
        T::CHOICES.iter().find(|choice| choice.word() == text).map(|&choice| Self(choice)).ok_or_else(|| {
            let known = T::CHOICES.iter().map(|choice| choice.word()).collect();
            D::Error::custom(ValueFault::UnknownWord { word: &text, known })
        })
    }
}
