//! The formats of telegrams and messages.

use etcs_language::schema::Kind;
use etcs_language::shaping::Format;

/// What some bytes are: one of `ETCS_KIND_*`.
pub type etcs_kind = u32;
/// A balise telegram (8.4.2).
pub const ETCS_KIND_TELEGRAM: etcs_kind = 1;
/// A loop message (8.4.3).
pub const ETCS_KIND_LOOP: etcs_kind = 2;
/// A radio message from an RBC or a radio infill unit (8.4.4.6).
pub const ETCS_KIND_TO_TRAIN: etcs_kind = 3;
/// A radio message from the train (8.4.4.7).
pub const ETCS_KIND_TO_TRACK: etcs_kind = 4;

numbered! {
    Kind:
    Kind::Telegram = ETCS_KIND_TELEGRAM,
    Kind::Loop = ETCS_KIND_LOOP,
    Kind::ToTrain = ETCS_KIND_TO_TRAIN,
    Kind::ToTrack = ETCS_KIND_TO_TRACK,
}

/// The length of a telegram (Subset-036 4.3.1.2): one of `ETCS_FORMAT_*`.
pub type etcs_format = u32;
/// 830 user bits in 1023.
pub const ETCS_FORMAT_LONG: etcs_format = 1;
/// 210 user bits in 341.
pub const ETCS_FORMAT_SHORT: etcs_format = 2;

numbered! {
    Format:
    Format::Long = ETCS_FORMAT_LONG,
    Format::Short = ETCS_FORMAT_SHORT,
}
