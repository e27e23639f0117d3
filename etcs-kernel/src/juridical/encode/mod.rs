//! A record as the bits of Subset-027. A value beyond its variable is recorded as the nearest that
//! it holds, unless there is a special value to say so; `docs/juridical-data.md` has the table.

mod body;
mod header;
mod train_data;

use etcs_language::juridical::{self, Body, Utc};
use etcs_language::values::{self, Rounding};
use etcs_language::{Error, Version};

use super::{Message, Record};
use crate::track::Words;
use crate::units::{Distance, Speed};

/// The version of the codes that the kernel's own enums have as their discriminants.
const CODES: Version = Version::V2_0;

impl Record<'_> {
    /// Writes its message of Subset-027 into `buffer`. `time` is [`Header::time`](super::Header) in UTC.
    ///
    /// ```
    /// use etcs_kernel::juridical::{MAX_BYTES, Utc};
    /// use etcs_kernel::train::{ColdMovement, TrainInput};
    /// use etcs_kernel::units::Instant;
    /// use etcs_kernel::{Action, Config, Event, Kernel};
    ///
    /// let mut config = Config::default();
    /// config.juridical = true;
    /// let mut kernel = Kernel::new(config);
    /// let power_on = Event::Train(TrainInput::power_on(None, ColdMovement::Moved));
    /// let (mut buffer, mut file) = ([0; MAX_BYTES], Vec::new());
    /// for action in kernel.handle(Instant::ZERO, power_on) {
    ///     if let Action::Record(record) = action {
    ///         let time = Utc::from_unix_millis(1_800_000_000_000 + record.header().time.millis());
    ///         file.extend_from_slice(record.encode(time, &mut buffer)?);
    ///     }
    /// }
    /// assert_eq!(file[0], 15);
    /// # Ok::<(), etcs_language::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only if `buffer` is too small, which [`MAX_BYTES`](super::MAX_BYTES) never are, or if the
    /// fields of `time` were set out of their ranges.
    pub fn encode(self, time: Utc, buffer: &mut [u8]) -> Result<&[u8], Error> {
        let header = header::of(self, time);
        match self.message() {
            Message::TrainData { data, traction_systems } => {
                train_data::encode(&header, data, traction_systems, self.stores.config, buffer)
            }
            Message::TextShown { words: Words::Plain(words), .. } => {
                encode_text(&header, words, true, buffer)
            }
            Message::TextRemoved { words: Words::Plain(words), .. } => {
                encode_text(&header, words, false, buffer)
            }
            // Each kind that is left has a body, and a test of every scenario shows it.
            _ => juridical::encode(&header, &body::of(self).unwrap_or(Body::General), buffer),
        }
    }
}

/// Message 18 or 19, of `words` in ISO 8859-1.
#[inline(never)]
fn encode_text<'b>(
    header: &juridical::Header,
    words: &[u8],
    is_shown: bool,
    buffer: &'b mut [u8],
) -> Result<&'b [u8], Error> {
    // A stored text has at most 255 characters, which take two bytes each at most.
    let mut text = heapless::String::<{ 2 * 255 }>::new();
    words.iter().for_each(|&byte| _ = text.push(byte.into()));
    let text = values::Text::new(&text);
    let body = if is_shown { Body::StartPlainText(text) } else { Body::StopPlainText(text) };
    juridical::encode(header, &body, buffer)
}

/// The multiple of `step` that `value` rounds to, from 0 to `most`.
fn stepped(value: i64, step: u32, rounding: Rounding, most: u32) -> u32 {
    let bias = match rounding {
        Rounding::Down => 0,
        Rounding::Nearest => step / 2,
        Rounding::Up => step.saturating_sub(1),
    };
    let value = u32::try_from(value.max(0)).unwrap_or(u32::MAX).saturating_add(bias).min(most);
    value - value.checked_rem(step).unwrap_or(0)
}

/// In whole km/h up to 600.
fn kmh(speed: Speed, rounding: Rounding) -> values::Speed {
    let rounded = stepped(speed.metres_per_hour().into(), 1000, rounding, 600_000);
    values::Speed::from_kmh((rounded / 1000) as u16)
}

/// Rounded down to whole metres, up to `most` of them.
fn metres(distance: Distance, most: u32) -> values::Distance {
    let rounded = stepped(distance.millimetres(), 1000, Rounding::Down, most.saturating_mul(1000));
    values::Distance::from_millimetres(rounded.into())
}

/// The caller's NID_C, in its ten bits.
fn country(nid_c: u16) -> u16 {
    nid_c.min(1023)
}

/// The caller's NID_RBC, NID_RIU or NID_BG, in its fourteen bits.
fn within_country(nid: u16) -> u16 {
    nid.min(16_383)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_rounded_to_its_step_and_kept_in_its_range() {
        let values = [-1, 1000, 1001, 1499, 1500, 1999, 9999];
        let rounded = |rounding| values.map(|value| stepped(value, 1000, rounding, 5000));
        assert_eq!(rounded(Rounding::Down), [0, 1000, 1000, 1000, 1000, 1000, 5000]);
        assert_eq!(rounded(Rounding::Nearest), [0, 1000, 1000, 1000, 2000, 2000, 5000]);
        assert_eq!(rounded(Rounding::Up), [0, 1000, 2000, 2000, 2000, 2000, 5000]);
    }
}
