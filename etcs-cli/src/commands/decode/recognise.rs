//! Works out what a line of bytes is, and in which system version.

use std::borrow::Cow;
use std::collections::HashMap;

use etcs_language::fields::{self, Field, Fields};
use etcs_language::schema::Kind;
use etcs_language::shaping::{self, Format};
use etcs_language::{ErrorKind, Version};

use super::Medium;
use super::peer::Peers;
use crate::commands::user_bits::check_pair;
use crate::input::{Bits, Capture};

/// The message in which the RBC or RIU gives its system version (8.7.12).
const SYSTEM_VERSION: u8 = 32;

/// The version that is shown for a message that several versions read alike, if it is among them:
/// that of the kernel.
const USUAL: Version = Version::V2_0;

/// Bytes that are valid as `kind` in `version`.
pub(in crate::commands) struct Decoded<'a> {
    pub kind: Kind,
    pub version: Version,
    pub bytes: Cow<'a, [u8]>,
    /// Whether `bytes` are the user bits of the shaped telegram that was given.
    pub shaped: bool,
    /// If the session's version is not known: all that read the message alike.
    pub possible: Vec<Version>,
}

/// Why a line is refused.
pub(in crate::commands) struct Fault {
    pub message: String,
    /// Where the codec found it, unless it is about the line as a whole.
    pub place: Option<etcs_language::Error>,
}

impl From<String> for Fault {
    fn from(message: String) -> Self {
        Self { message, place: None }
    }
}

impl From<etcs_language::Error> for Fault {
    fn from(error: etcs_language::Error) -> Self {
        Self { message: error.to_string(), place: Some(error) }
    }
}

impl Fault {
    fn with(self, remark: impl std::fmt::Display) -> Self {
        Self { message: format!("{}; {remark}", self.message), ..self }
    }
}

impl<'a> Decoded<'a> {
    fn new(kind: Kind, session: Version, bytes: &'a [u8]) -> Result<Self, etcs_language::Error> {
        let version = fields::validate(kind, session, bytes)?;
        Ok(Self { kind, version, bytes: bytes.into(), shaped: false, possible: Vec::new() })
    }

    pub fn fields(&self) -> impl Iterator<Item = Field> {
        Fields::new(self.kind, self.version, &self.bytes)
    }

    /// The version that a message 32 announces.
    fn announced(&self) -> Option<Version> {
        let announces = self.kind == Kind::ToTrain && self.bytes.first() == Some(&SYSTEM_VERSION);
        let field =
            announces.then(|| self.fields().find(|field| field.name() == "M_VERSION"))??;
        Some(Version::from_raw(field.raw as u8))
    }
}

/// Reads the lines of one file, and remembers the version of each radio session in it.
pub(in crate::commands) struct Recogniser {
    medium: Option<Medium>,
    ordered: Option<Version>,
    peers: Peers,
    /// What message 32 last announced, for each peer.
    sessions: HashMap<String, Version>,
}

impl Recogniser {
    pub(super) fn new(medium: Option<Medium>, ordered: Option<Version>, peers: Peers) -> Self {
        Self { medium, ordered, peers, sessions: HashMap::new() }
    }

    pub fn decode<'a>(&mut self, capture: &'a Capture) -> Result<Decoded<'a>, Fault> {
        self.peers.follow(&capture.context)?;
        let bits = capture.bits.as_ref().map_err(String::clone)?;
        check_pair(capture)?;
        let decoded = self.decode_bytes(&bits.bytes).and_then(|it| within(it, bits));
        let decoded =
            decoded.map_err(|fault| Fault { message: bits.explain(&fault.message), ..fault })?;
        if let Some(version) = decoded.announced() {
            self.sessions.insert(self.peers.current().to_owned(), version);
        }
        Ok(decoded)
    }

    fn decode_bytes<'a>(&self, bytes: &'a [u8]) -> Result<Decoded<'a>, Fault> {
        // Other bits pass the 85 check bits too rarely to matter.
        let unshaped = match (shaping::deshape(bytes), self.medium) {
            (Ok(_), Some(Medium::Radio)) => {
                return Err("this is a shaped telegram; leave out --kind radio".to_owned().into());
            }
            (Ok(user), _) => return deshaped(user.as_bytes()),
            (Err(error), _) => error,
        };
        let decoded = match self.medium {
            Some(Medium::Telegram) => telegram(bytes),
            Some(Medium::Radio) => self.radio(bytes),
            _ => self.either(bytes),
        };
        decoded.map_err(|fault| match Format::of_shaped_bytes(bytes.len()) {
            Some(_) if self.medium != Some(Medium::Radio) && !has_radio_length(bytes) => {
                fault.with(format_args!("if this is a shaped telegram, {unshaped}"))
            }
            _ => fault,
        })
    }

    /// The first byte is NID_MESSAGE, or Q_UPDOWN and M_VERSION. Only messages from the train share
    /// the first bit of an up-link telegram, and no known version has the number of one of them.
    fn either<'a>(&self, bytes: &'a [u8]) -> Result<Decoded<'a>, Fault> {
        let first = bytes.first().copied().unwrap_or_default();
        let is_message = |kind: Kind| kind.messages().iter().any(|message| message.nid == first);
        if first >= 0x80 && Version::KNOWN.contains(&Version::from_raw(first)) {
            return telegram(bytes);
        }
        if is_message(Kind::ToTrain) || is_message(Kind::ToTrack) || has_radio_length(bytes) {
            // A telegram of a later Y version can have an L_MESSAGE that fits, by chance.
            return self.radio(bytes).or_else(|fault| match telegram(bytes) {
                Err(_) if has_radio_length(bytes) => Err(fault),
                Err(_) => Err(fault.with(format_args!(
                    "it was taken for radio message {first} (--kind says which to expect)"
                ))),
                Ok(telegram) => Ok(telegram),
            });
        }
        telegram(bytes).map_err(|fault| match fault.place.map(|error| error.bit()) {
            Some(..8) => fault.with(format_args!(
                "no radio message has the number {first} either (--kind says which to expect)"
            )),
            _ => fault,
        })
    }

    fn radio<'a>(&self, bytes: &'a [u8]) -> Result<Decoded<'a>, Fault> {
        let kind = if bytes.first() < Some(&0x80) { Kind::ToTrain } else { Kind::ToTrack };
        // A message 32 opens a new session, so the version of the last one does not bind it.
        let announced = self.sessions.get(self.peers.current()).copied();
        let announced = announced.filter(|_| bytes.first() != Some(&SYSTEM_VERSION));
        match (self.ordered, announced) {
            (Some(version), _) => Ok(Decoded::new(kind, version, bytes)?),
            (None, Some(version)) => Decoded::new(kind, version, bytes).map_err(|error| {
                Fault::from(error).with(format_args!(
                    "an earlier message 32 gave version {version}, which --system-version overrides"
                ))
            }),
            (None, None) => in_any_version(kind, bytes),
        }
    }
}

/// Refuses what is valid only thanks to the padding of bits that are not whole bytes.
fn within<'a>(decoded: Decoded<'a>, bits: &Bits) -> Result<Decoded<'a>, Fault> {
    if bits.length.is_multiple_of(8) {
        return Ok(decoded);
    }
    let needed = match Format::of_shaped_bytes(bits.bytes.len()) {
        Some(format) if decoded.shaped => format.shaped_bits(),
        _ => decoded.fields().last().map_or(0, |last| last.bit + last.width()),
    };
    if bits.length < needed {
        return Err(format!("this is cut off: it has {} of {needed} bits", bits.length).into());
    }
    Ok(decoded)
}

fn has_radio_length(bytes: &[u8]) -> bool {
    matches!(*bytes, [_, high, low, ..] if usize::from(u16::from_be_bytes([high, low]) >> 6) == bytes.len())
}

/// A balise telegram or, by its Q_MEDIA, a loop message.
fn telegram(bytes: &[u8]) -> Result<Decoded<'_>, Fault> {
    let kind = if bytes.get(1) >= Some(&0x80) { Kind::Loop } else { Kind::Telegram };
    Ok(Decoded::new(kind, USUAL, bytes)?)
}

fn deshaped(user: &[u8]) -> Result<Decoded<'static>, Fault> {
    let version = fields::validate(Kind::Telegram, USUAL, user).map_err(|error| {
        Fault::from(error)
            .with("this is in the user bits of a shaped telegram, which `etcs deshape` prints")
    })?;
    let bytes = user.to_vec().into();
    Ok(Decoded { kind: Kind::Telegram, version, bytes, shaped: true, possible: Vec::new() })
}

/// Decodes a message if all versions that accept it give the same variables and values.
fn in_any_version(kind: Kind, bytes: &[u8]) -> Result<Decoded<'_>, Fault> {
    let results: Vec<_> = Version::KNOWN
        .iter()
        .map(|&version| (version, fields::validate(kind, version, bytes).err()))
        .collect();
    let possible: Vec<_> =
        results.iter().filter(|(_, error)| error.is_none()).map(|(version, _)| *version).collect();
    let Some(&highest) = possible.last() else {
        // The version that reads furthest is most likely the one that was meant.
        let errors = results.iter().filter_map(|&(version, error)| Some((version, error?)));
        let reach = |error: etcs_language::Error| match error.kind() {
            ErrorKind::UnknownMessage(_) => None,
            _ => Some(error.bit()),
        };
        let furthest =
            errors.clone().max_by_key(|&(version, error)| (reach(error), version == USUAL));
        return Err(match furthest {
            Some((_, error)) if errors.clone().all(|(_, other)| other == error) => error.into(),
            Some((version, error)) => Fault::from(error).with(format_args!(
                "this is for version {version}, and no other accepts it either (--system-version picks one)"
            )),
            None => "no system version accepts this message".to_owned().into(),
        });
    };

    let mut decoded = Decoded::new(kind, highest, bytes)?;
    let preferred = [decoded.announced(), Some(USUAL)].into_iter().flatten();
    decoded.version =
        preferred.into_iter().find(|version| possible.contains(version)).unwrap_or(highest);
    let content = |version| Fields::new(kind, version, bytes).map(|f| (f.name(), f.bit, f.raw));
    let shown: Vec<_> = content(decoded.version).collect();
    match possible
        .iter()
        .find(|&&other| other != decoded.version && !content(other).eq(shown.iter().copied()))
    {
        None => Ok(Decoded { possible, ..decoded }),
        Some(other) => Err(format!(
            "versions {other} and {} read this message differently; give --system-version",
            decoded.version
        )
        .into()),
    }
}
