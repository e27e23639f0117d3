//! Where the messages of a juridical file begin, when it may be damaged.
//!
//! Nothing marks a message but the length of the one before, and there is no check sum. Among any
//! bytes, about one place in a thousand reads as a valid message. So a place that no length leads to
//! counts only if its message has the [`Origin`] of a neighbour.

use etcs_language::juridical::{MAX_BYTES, MIN_BYTES, Message, stated_length};
use etcs_language::values::OrUnknown;

/// With this many bytes the functions here cannot take the end of their slice for that of the file.
pub(super) const LOOK_AHEAD: usize = 3 * MAX_BYTES;

/// NID_ENGINE and YEAR.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Origin(u32, OrUnknown<u8>);

impl Origin {
    pub(super) fn of(message: Message<'_>) -> Self {
        let header = message.header();
        Self(header.nid_engine, header.time.year)
    }
}

/// The message that `bytes` begin with.
pub(super) fn first(bytes: &[u8]) -> Result<Message<'_>, etcs_language::Error> {
    // A length of less than a header is wrong, which the header shows.
    let length = stated_length(bytes).unwrap_or_default().max(MIN_BYTES);
    Message::decode(bytes.get(..length).unwrap_or(bytes))
}

/// Whether a message surely begins here. `last` is that of the last one before.
pub(super) fn begins(bytes: &[u8], last: Option<Origin>) -> bool {
    first(bytes).is_ok_and(|message| {
        let (origin, rest) = (Origin::of(message), &bytes[message.as_bytes().len()..]);
        last.map_or(rest.is_empty(), |last| last == origin)
            || first(rest).is_ok_and(|next| Origin::of(next) == origin)
    })
}

/// Where another message begins within the `length` bytes of the first. That one is then cut short
/// or has a wrong length, though it is valid, as any length is for one that carries a telegram.
pub(super) fn intruder(bytes: &[u8], length: usize, last: Option<Origin>) -> Option<usize> {
    let is_followed = bytes.len() == length || first(&bytes[length..]).is_ok();
    let fits = |start: usize| !is_followed || are_messages(&bytes[start..length]);
    (1..length).find(|&start| fits(start) && begins(&bytes[start..], last))
}

/// Whether `bytes` are messages and nothing else.
fn are_messages(mut bytes: &[u8]) -> bool {
    // The length alone rules out nearly every place of an intact file, and quickly.
    while stated_length(bytes).is_some_and(|length| length <= bytes.len())
        && let Ok(message) = first(bytes)
    {
        bytes = &bytes[message.as_bytes().len()..];
    }
    bytes.is_empty()
}
