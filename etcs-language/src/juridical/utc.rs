//! The calendar.

use core::fmt;

use super::Utc;
use crate::values::Milliseconds;
use crate::values::OrUnknown::{self, Unknown, Value};

const MILLIS_A_DAY: u64 = 86_400_000;
/// After 400 years, both the calendar and the last two figures of the year repeat.
const DAYS_IN_400_YEARS: u64 = 400 * 365 + 97;
/// The resolution of TTS.
const STEP_MILLIS: u32 = 50;

impl Utc {
    /// For an on-board that has no time of day.
    pub const UNKNOWN: Self = Self {
        year: Unknown,
        month: Unknown,
        day: Unknown,
        hour: Unknown,
        minutes: Unknown,
        seconds: Unknown,
        tts: Unknown,
    };

    /// From the milliseconds since 1970-01-01 00:00 UTC, without leap seconds, rounded down to 50 ms.
    pub const fn from_unix_millis(millis: u64) -> Self {
        let mut days = (millis / MILLIS_A_DAY % DAYS_IN_400_YEARS) as u32;
        let millis = (millis % MILLIS_A_DAY) as u32;
        let (mut year, mut month) = (1970, 1);
        while days >= 365 + is_leap(year) as u32 {
            days -= 365 + is_leap(year) as u32;
            year += 1;
        }
        while days >= days_in(month, year) {
            days -= days_in(month, year);
            month += 1;
        }
        Self {
            year: Value((year % 100) as u8),
            month: Value(month),
            day: Value(days as u8 + 1),
            hour: Value((millis / 3_600_000) as u8),
            minutes: Value((millis / 60_000 % 60) as u8),
            seconds: Value((millis / 1000 % 60) as u8),
            tts: Value(Milliseconds::from_milliseconds(millis % 1000 - millis % STEP_MILLIS)),
        }
    }
}

const fn is_leap(year: u32) -> bool {
    year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400))
}

const fn days_in(month: u8, year: u32) -> u32 {
    match month {
        2 => 28 + is_leap(year) as u32,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// What is unknown is displayed as question marks.
impl fmt::Display for Utc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { year, month, day, hour, minutes, seconds, tts } = *self;
        let parts: [(OrUnknown<u8>, char); 6] =
            [(year, '-'), (month, '-'), (day, ' '), (hour, ':'), (minutes, ':'), (seconds, '.')];
        for (part, mark) in parts {
            match part {
                Value(number) => write!(f, "{number:02}{mark}")?,
                Unknown => write!(f, "??{mark}")?,
            }
        }
        match tts {
            Value(part) => write!(f, "{:03}", part.milliseconds()),
            Unknown => f.write_str("???"),
        }
    }
}
