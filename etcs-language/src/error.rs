//! Why bits were refused, or a value could not be encoded.

use core::fmt;

use crate::schema::Variable;
use crate::to_train::{Header, LoopHeader, TelegramHeader};
use crate::{Version, to_track};

/// What is wrong and where: the variable, the packet and the bit.
///
/// An error from decoding also keeps the header where that could be read, because an on-board
/// reacts to a faulty telegram by its identity (3.16.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Error {
    kind: ErrorKind,
    bit: u16,
    variable: Option<&'static Variable>,
    packet: Option<u8>,
    salvage: Salvage,
}

/// What else is known of a fault: mostly what could be read of the faulty bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Salvage {
    Nothing,
    Telegram { header: TelegramHeader, nid_vbcmk: Option<u8> },
    Loop(LoopHeader),
    ToTrain { nid_message: u8, header: Header },
    ToTrack { nid_message: u8, header: to_track::Header },
    EmptyList,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum ErrorKind {
    /// The bits end inside the variable.
    Truncated,
    /// The variable has this spare value (3.16.1.1.1).
    SpareValue(u64),
    /// L_PACKET or L_MESSAGE disagrees with the content (7.5.1.49, 8.4.4.2.1).
    WrongLength {
        /// The value of the variable, in bits for a packet and bytes for a message.
        stated: u16,
        /// The length of the content; `None` if it runs on past the stated end and cannot be read.
        actual: Option<u16>,
    },
    /// The telegram or loop message does not end with packet 255 (8.4.2.1, 8.4.3.1).
    MissingEndOfInformation,
    /// The system version has no packet of this number (7.3.3.4).
    UnknownPacket,
    /// The system version has no message of this number (8.4.4.1.1).
    UnknownMessage(u8),
    /// The packet may not come by this medium, in this message or at this place (7.4, 8.4).
    PacketNotAllowed,
    /// The packet is there more often than 8.4.1.4 allows.
    RepeatedPacket,
    /// The message needs the packet of this number here (8.6, 8.7).
    MissingPacket(u8),
    /// X is 0 or above the highest supported (3.17.3.5), or a session's version is not valid.
    UnsupportedVersion(Version),
    /// Q_UPDOWN or Q_MEDIA says that the bits are not what they were decoded as (8.4.2.1).
    WrongMedium,
    /// A telegram is longer than 830 bits, a packet than 8191 bits or a message than 1023 bytes.
    TooLong,
    /// The variable cannot hold the value: too large, or not a multiple of its resolution. N_ITER
    /// also cannot count an empty list whose first element stands before it.
    OutOfRange,
    /// The system version has no way to say this value, or needs one that was left out.
    NotInVersion,
    /// The buffer is too small for the encoded bits.
    BufferTooSmall,
    /// The field to set is not one of this telegram or message.
    NoSuchField,
    /// With this value, other variables would have to follow the field that is set.
    ChangesLayout,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, bit: usize, variable: Option<&'static Variable>) -> Self {
        let bit = u16::try_from(bit).unwrap_or(u16::MAX);
        Self { kind, bit, variable, packet: None, salvage: Salvage::Nothing }
    }

    pub(crate) fn in_packet(self, packet: Option<u8>) -> Self {
        Self { packet, ..self }
    }

    pub(crate) fn with(self, salvage: Salvage) -> Self {
        Self { salvage, ..self }
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The offset of the faulty variable from the first bit of the telegram or message.
    pub fn bit(&self) -> usize {
        usize::from(self.bit)
    }

    /// The faulty variable.
    pub fn variable(&self) -> Option<&'static Variable> {
        self.variable
    }

    /// NID_PACKET of the packet that the fault is in.
    pub fn packet(&self) -> Option<u8> {
        self.packet
    }

    /// The header of a faulty telegram, whatever its version, if all 50 bits are there and say
    /// that they come from a balise. A spare M_DUP reads as "no duplicate".
    pub fn telegram_header(&self) -> Option<TelegramHeader> {
        if let Salvage::Telegram { header, .. } = self.salvage { Some(header) } else { None }
    }

    /// NID_VBCMK of a faulty telegram that begins with a marker, since a cover also hides the
    /// faults in the rest of it (3.15.9.3 b).
    pub fn virtual_balise_cover_marker(&self) -> Option<u8> {
        if let Salvage::Telegram { nid_vbcmk, .. } = self.salvage { nid_vbcmk } else { None }
    }

    /// The header of a faulty loop message, if all of it is there.
    pub fn loop_header(&self) -> Option<LoopHeader> {
        if let Salvage::Loop(header) = self.salvage { Some(header) } else { None }
    }

    /// NID_MESSAGE of a faulty radio message, if all of its header is there.
    pub fn nid_message(&self) -> Option<u8> {
        match self.salvage {
            Salvage::ToTrain { nid_message, .. } | Salvage::ToTrack { nid_message, .. } => {
                Some(nid_message)
            }
            _ => None,
        }
    }

    /// The header of a faulty radio message to the train, if all of it is there.
    pub fn radio_header(&self) -> Option<Header> {
        if let Salvage::ToTrain { header, .. } = self.salvage { Some(header) } else { None }
    }

    /// The header of a faulty radio message from the train, if all of it is there.
    pub fn train_header(&self) -> Option<to_track::Header> {
        if let Salvage::ToTrack { header, .. } = self.salvage { Some(header) } else { None }
    }

    /// The cause in words, without the place.
    pub fn cause(&self) -> impl fmt::Display + '_ {
        fmt::from_fn(|f| self.write_cause(f))
    }

    fn write_cause(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.variable.map_or("a variable", |variable| variable.name);
        let packet = self.packet.unwrap_or_default();
        let unit = if self.packet.is_some() { "bits" } else { "bytes" };
        match self.kind {
            ErrorKind::Truncated => write!(f, "the bits end inside {name}"),
            ErrorKind::SpareValue(raw) => write!(f, "{name} has the spare value {raw}"),
            ErrorKind::WrongLength { stated, actual: Some(actual) } => {
                write!(f, "{name} is {stated}, but the content has {actual} {unit}")
            }
            ErrorKind::WrongLength { stated, actual: None } => {
                write!(f, "{name} is {stated}, but the content is longer")
            }
            ErrorKind::MissingEndOfInformation => {
                f.write_str("packet 255 (end of information) is missing")
            }
            ErrorKind::UnknownPacket => write!(f, "this system version has no packet {packet}"),
            ErrorKind::UnknownMessage(nid) => write!(f, "this system version has no message {nid}"),
            ErrorKind::PacketNotAllowed => write!(f, "packet {packet} is not allowed here"),
            ErrorKind::RepeatedPacket => write!(f, "packet {packet} repeats an earlier one"),
            ErrorKind::MissingPacket(nid) => write!(f, "the message needs packet {nid} here"),
            ErrorKind::UnsupportedVersion(version) => {
                write!(f, "system version {version} is not supported")
            }
            ErrorKind::WrongMedium => write!(f, "{name} marks another kind of transmission"),
            ErrorKind::TooLong => f.write_str(
                "too long: a telegram has at most 830 bits, a packet 8191 and a message 1023 bytes",
            ),
            ErrorKind::OutOfRange if self.salvage == Salvage::EmptyList => {
                write!(f, "the list of {name} is empty, but needs at least one element")
            }
            ErrorKind::OutOfRange => write!(f, "{name} cannot hold this value"),
            ErrorKind::NotInVersion => write!(f, "{name} does not fit this system version"),
            ErrorKind::BufferTooSmall => f.write_str("the buffer is too small"),
            ErrorKind::NoSuchField => write!(f, "there is no {name} here"),
            ErrorKind::ChangesLayout => {
                write!(f, "this value of {name} needs other variables after it")
            }
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_cause(f)?;
        match self.packet {
            Some(packet) => write!(f, " (packet {packet}, bit {})", self.bit),
            None => write!(f, " (bit {})", self.bit),
        }
    }
}

impl core::error::Error for Error {}
