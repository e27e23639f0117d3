//! Text messages from the trackside (3.12.3).

use core::fmt::{self, Write};

use heapless::Vec;

use crate::collections::VecExt;
use crate::place::{Place, Relocation};
use crate::units::{Duration, Instant, Location};
use crate::words::{Brake, End, TrainPosition};
use crate::{Level, Mode, Peer};

/// Plain and fixed texts together.
pub(crate) const TEXTS: usize = 12;

/// The words of a text message. They are displayed as Unicode, a fixed text in English.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Words<'a> {
    /// A plain text, in ISO 8859-1.
    Plain(&'a [u8]),
    /// The fixed text with this Q_TEXT, which the display has in each language (3.12.3.3.1).
    Fixed(u8),
}

impl fmt::Display for Words<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Plain(bytes) => bytes.iter().try_for_each(|&byte| f.write_char(byte.into())),
            Self::Fixed(0) => f.write_str("Level crossing not protected"),
            Self::Fixed(1) => f.write_str("Acknowledgement"),
            Self::Fixed(q_text) => write!(f, "Fixed text {q_text}"),
        }
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Words<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// A text message that is on display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct TextMessage<'a> {
    /// The number by which it is [acknowledged](crate::driver::Acknowledgement::Text).
    pub serial: u16,
    /// What it says.
    pub words: Words<'a>,
    /// It must not be hidden behind auxiliary information (3.12.3.2.1).
    pub important: bool,
    /// The driver has yet to acknowledge it.
    pub to_acknowledge: bool,
    /// When it appeared.
    pub since: Instant,
}

/// The events of a start or end condition. Each is `None` if it is not used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Events {
    pub(super) place: Option<Place>,
    pub(super) mode: Option<Mode>,
    pub(super) level: Option<Level>,
}

/// What is asked of the driver (3.12.3.4.3.2, 3.12.3.4.7, 3.12.3.5).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Confirmation {
    pub(super) brake: Option<Brake>,
    pub(super) ends_display: bool,
    /// The RBC to report to, and NID_TEXTMESSAGE.
    pub(crate) report: Option<(Peer, u8)>,
}

/// A text message as it was received.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Text {
    /// Q_TEXT, or `None` for a plain text.
    pub(super) fixed: Option<u8>,
    pub(super) plain: Vec<u8, 255, u8>,
    pub(super) important: bool,
    /// All events of a condition are needed, not just one (3.12.3.4.3.1).
    pub(super) all_events: bool,
    pub(super) start: Events,
    pub(super) end: Events,
    pub(super) time: Option<Duration>,
    /// `None` once the driver has acknowledged.
    pub(super) confirmation: Option<Confirmation>,
}

impl Text {
    fn words(&self) -> Words<'_> {
        self.fixed.map_or(Words::Plain(&self.plain), Words::Fixed)
    }
}

/// What the conditions of a text are judged by.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Circumstances<'a> {
    pub(crate) train: &'a TrainPosition,
    pub(crate) now: Instant,
    pub(crate) mode: Mode,
    pub(crate) level: Option<Level>,
    /// The mode manages the display of text (4.5.2).
    pub(crate) managed: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Entry {
    text: Text,
    serial: u16,
    /// Like every event with a place, it is not undone by a movement back (A.3.5.1).
    start_reached: bool,
    shown_since: Option<Instant>,
    /// Which end events have happened: place, time, mode, level.
    happened: [bool; 4],
    /// Whether the train has been in the mode, and in the level, that it is to leave.
    was_in: [bool; 2],
}

impl Entry {
    /// `None` if no event is used.
    fn holds(&self, events: &[Option<bool>]) -> Option<bool> {
        let all = self.text.all_events;
        events.iter().flatten().copied().reduce(|a, b| if all { a && b } else { a || b })
    }

    fn has_ended(&self) -> Option<bool> {
        let Text { end, time, .. } = &self.text;
        let [place, timed, mode, level] = self.happened;
        self.holds(&[
            end.place.map(|_| place),
            time.map(|_| timed),
            end.mode.map(|_| mode),
            end.level.map(|_| level),
        ])
    }

    fn time_out(&self) -> Option<Instant> {
        Some(self.shown_since? + self.text.time?)
    }

    /// Returns whether the text is still needed.
    fn follow(&mut self, at: &Circumstances<'_>) -> bool {
        let Text { start, end, .. } = self.text;
        let reached = |place| at.train.has_reached(End::EstimatedFront, place);
        let was_shown = self.shown_since.is_some();
        self.start_reached |= start.place.is_some_and(reached);
        self.happened[0] |= end.place.is_some_and(reached);
        if !was_shown {
            let starts = self.holds(&[
                start.place.map(|_| self.start_reached),
                start.mode.map(|mode| mode == at.mode),
                start.level.map(|level| Some(level) == at.level),
            ]);
            if !at.managed || starts == Some(false) {
                return self.has_ended() != Some(true);
            }
            self.shown_since = Some(at.now);
        }
        let is_in = [end.mode == Some(at.mode), end.level.is_some() && end.level == at.level];
        self.happened[1] |= self.time_out().is_some_and(|time_out| time_out <= at.now);
        self.happened[2] |= self.was_in[0] && !is_in[0];
        self.happened[3] |= self.was_in[1] && !is_in[1];
        self.was_in = is_in;
        // 3.12.3.4.4 and 3.12.3.4.7.1.
        self.has_ended() != Some(true) || (was_shown && self.text.confirmation.is_some())
    }

    fn awaits_driver(&self) -> bool {
        self.shown_since.is_some() && self.text.confirmation.is_some()
    }
}

/// Why a text was not simply stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextFault {
    /// 3.12.3.5.3.
    IdentityInUse,
    /// The oldest text that needs no acknowledgement has made room.
    Displaced,
    /// Every stored text needs an acknowledgement, so the new one is lost, with this brake.
    Lost(Option<Brake>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Texts {
    entries: Vec<Entry, TEXTS>,
    received: u16,
}

impl Texts {
    /// Where texts that may command a brake start and end.
    pub(super) fn places(&self) -> impl Iterator<Item = Place> {
        let texts = self.entries.iter().map(|entry| &entry.text);
        let braking = texts.filter(|text| text.confirmation.is_some_and(|it| it.brake.is_some()));
        braking.flat_map(|text| [text.start.place, text.end.place]).flatten()
    }

    pub(super) fn receive(&mut self, text: Text) -> Result<(), TextFault> {
        let identity = |text: &Text| Some(text.confirmation?.report?.1);
        let new = identity(&text);
        if new.is_some() && self.entries.iter().any(|entry| identity(&entry.text) == new) {
            return Err(TextFault::IdentityInUse);
        }
        let mut result = Ok(());
        if self.entries.is_full() {
            let oldest = |important| {
                let free = |text: &Text| text.confirmation.is_none() && text.important == important;
                self.entries.iter().position(|entry| free(&entry.text))
            };
            if let Some(index) = oldest(false).or_else(|| oldest(true)) {
                self.entries.take_at(index);
                result = Err(TextFault::Displaced);
            }
        }
        self.received = self.received.wrapping_add(1);
        let brake = text.confirmation.and_then(|confirmation| confirmation.brake);
        let entry = Entry {
            text,
            serial: self.received,
            start_reached: false,
            shown_since: None,
            happened: [false; 4],
            was_in: [false; 2],
        };
        self.entries.push(entry).map_err(|_| TextFault::Lost(brake)).and(result)
    }

    pub(super) fn follow(&mut self, at: &Circumstances<'_>) {
        self.entries.retain_mut(|entry| entry.follow(at));
    }

    /// A number for the text that the driver is asked to acknowledge: the oldest.
    pub(super) fn to_acknowledge(&self) -> Option<u16> {
        self.entries.iter().find(|entry| entry.awaits_driver()).map(|entry| entry.serial)
    }

    /// The driver acknowledges it. On a version 1 line that always ends its display (6.6.2.1.1),
    /// as it does where there is no end condition to wait for.
    pub(super) fn acknowledge(&mut self, version_1: bool) -> Option<Confirmation> {
        let index = self.entries.iter().position(Entry::awaits_driver)?;
        let entry = self.entries.get_mut(index)?;
        let confirmation = entry.text.confirmation.take()?;
        if confirmation.ends_display || version_1 || entry.has_ended() != Some(false) {
            self.entries.take_at(index);
        }
        Some(confirmation)
    }

    /// Whether a text that was not acknowledged in time commands `brake` (3.12.3.4.7).
    pub(super) fn commands(&self, brake: Brake) -> bool {
        self.entries.iter().any(|entry| {
            entry.text.confirmation.is_some_and(|confirmation| confirmation.brake == Some(brake))
                && entry.has_ended() == Some(true)
        })
    }

    pub(super) fn deadline(&self) -> Option<Instant> {
        self.entries.iter().filter(|entry| !entry.happened[1]).filter_map(Entry::time_out).min()
    }

    pub(super) fn delete(&mut self, fixed: bool) {
        self.entries.retain(|entry| entry.text.fixed.is_some() != fixed);
    }

    /// Deletes the texts that start beyond `limit` (A.3.4.1.3, footnotes 8 and 13).
    pub(super) fn cut(&mut self, fixed: bool, limit: Location) {
        self.entries.retain(|Entry { text, .. }| {
            text.fixed.is_some() != fixed
                || text.start.place.is_none_or(|at| at.location() <= limit)
        });
    }

    pub(super) fn relocate(&mut self, relocation: Relocation) {
        self.entries.retain_mut(|Entry { text, shown_since, .. }| {
            let places = text.start.place.iter_mut().chain(&mut text.end.place);
            places.for_each(|place| place.relocate(relocation));
            relocation != Relocation::Turned || shown_since.is_some() || text.start.place.is_none()
        });
    }

    /// The serial number and the words of each text that is shown.
    pub(crate) fn on_display(&self) -> impl Iterator<Item = (u16, Words<'_>)> + Clone {
        let shown = self.entries.iter().filter(|entry| entry.shown_since.is_some());
        shown.map(|entry| (entry.serial, entry.text.words()))
    }

    pub(super) fn shown(&self) -> impl Iterator<Item = TextMessage<'_>> {
        self.entries.iter().filter_map(|&Entry { serial, ref text, shown_since, .. }| {
            Some(TextMessage {
                serial,
                words: text.words(),
                important: text.important,
                to_acknowledge: text.confirmation.is_some(),
                since: shown_since?,
            })
        })
    }
}
