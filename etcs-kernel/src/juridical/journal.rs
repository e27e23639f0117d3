//! The records of one event, and what was recorded last.

use heapless::Vec;

use super::{AdditionalData, DriverAction, Message, SpecialBrake, Trigger};
use crate::braking::{BrakeStatus, SpecialBrakes};
use crate::collections::fitting;
use crate::driver::DriverInput;
use crate::reason::reasons;
use crate::supervision::SpeedStatus;
use crate::track::{TEXTS, Words};
use crate::train::{Signals, TrainConfig};
use crate::units::{Duration, Instant};
use crate::{Action, Level, Peer};

/// Records that one event can give.
const NOTES: usize = 40;
/// Errors may take this many of them, so that a run of missed groups leaves room for the brakes.
const ERRORS: usize = 16;
/// The longest message that L_MESSAGE can describe.
const BYTES: usize = 1023;
/// Subset-027 4.3.1.1.
const PERIOD: Duration = Duration::from_secs(5);

reasons! {
    RECORDS_LOST = "3.20.1.2", "one event gave more juridical records than the kernel holds";
}

/// Where the bytes of an event have come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Balise,
    Loop,
    Radio(Peer),
}

/// A message, or where in the kernel its content is to be found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Note {
    Plain(Message<'static>),
    Received(Source),
    /// The outbox's action at this index.
    Sent(usize),
    TrainData,
    /// The text with this serial number.
    TextShown(u16),
    Monitoring,
    AdditionalData,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Journal {
    pub(crate) notes: Vec<Note, NOTES, u8>,
    pub(crate) lost: bool,
    pub(crate) received: Vec<u8, BYTES, u16>,
    pub(crate) monitoring: Option<SpeedStatus>,
    pub(crate) additional: AdditionalData,
    /// When the next general message is due; `None` without power.
    pub(crate) due: Option<Instant>,
    version: Option<u8>,
    signals: Option<Signals>,
    /// The serial number and Q_TEXT of each text on display.
    texts: Vec<(u16, Option<u8>), TEXTS, u8>,
}

impl Journal {
    pub(crate) fn begin_event(&mut self) {
        self.notes.clear();
        self.lost = false;
    }

    pub(crate) fn note(&mut self, note: Note) {
        self.lost |= self.notes.push(note).is_err();
    }

    pub(crate) fn say(&mut self, message: Message<'static>) {
        self.note(Note::Plain(message));
    }

    pub(crate) fn error(&mut self, message: Message<'static>) {
        if self.notes.len() < ERRORS { self.say(message) } else { self.lost = true }
    }

    /// Of more bytes than any message has, the first are kept and the loss is reported.
    pub(crate) fn receive(&mut self, source: Source, bytes: &[u8]) {
        self.received.clear();
        let kept = bytes.get(..BYTES).unwrap_or(bytes);
        self.lost |= self.received.extend_from_slice(kept).is_err() || kept.len() < bytes.len();
        self.note(Note::Received(source));
    }

    pub(crate) fn driver_acts(&mut self, input: &DriverInput<'_>) {
        let is_fixed = |serial| self.texts.iter().any(|text| text.0 == serial && text.1.is_some());
        if let Some(action) = DriverAction::of(input, is_fixed) {
            self.say(Message::Driver(action));
        }
    }

    /// The records that go with the outbox's action at `index`.
    pub(crate) fn follow_action(&mut self, index: usize, action: &Action<'_>) {
        use crate::brake::Brake::{Emergency, Service};
        match *action {
            Action::Brake { brake: Emergency, applied, .. } => {
                self.say(Message::EmergencyBrake(applied))
            }
            Action::Brake { brake: Service, applied, .. } => {
                self.say(Message::ServiceBrake(applied))
            }
            Action::TractionCutOff { applied, .. } => self.say(Message::TractionCutOff(applied)),
            Action::Mode { mode, .. } => self.say(Message::General(Trigger::Mode(mode))),
            Action::Level { level, .. } => {
                self.say(Message::General(Trigger::Level(level)));
                if let Level::Ntc(nid_ntc) = level {
                    self.say(Message::NtcSelected(nid_ntc));
                }
            }
            Action::Send { .. } => self.note(Note::Sent(index)),
            Action::Inform(reason) => self.error(Message::SystemStatus(reason)),
            _ => {}
        }
    }

    /// One general message however late the event is, and the next on the same beat.
    pub(crate) fn follow_time(&mut self, now: Instant) {
        let due = *self.due.get_or_insert(now + PERIOD);
        if due <= now && due < Instant::MAX {
            let late = Duration::from_millis((now - due).millis() % PERIOD.millis());
            self.due = Some(now - late + PERIOD);
            self.say(Message::General(Trigger::Period));
        }
    }

    pub(crate) fn follow_version(&mut self, x: u8) {
        if self.version.replace(x).is_some_and(|old| old != x) {
            self.say(Message::General(Trigger::Version));
        }
    }

    /// A change counts if Subset-027 4.2.4.20 can show it: in whole km/h and metres.
    pub(crate) fn follow_monitoring(&mut self, status: Option<SpeedStatus>) {
        let shown = |it: &SpeedStatus| {
            let kmh = |speed: crate::units::Speed| speed.metres_per_hour() / 1000;
            let target = it.target.map(|it| (kmh(it.speed), it.distance.millimetres() / 1000));
            let speeds =
                (kmh(it.permitted_speed), kmh(it.intervention_speed), it.release_speed.map(kmh));
            (it.monitoring, it.in_pre_indication_area, it.status, speeds, target)
        };
        if self.monitoring.as_ref().map(shown) != status.as_ref().map(shown) {
            self.monitoring = status;
            self.note(Note::Monitoring);
        }
    }

    pub(crate) fn follow_texts<'a>(
        &mut self,
        shown: impl Iterator<Item = (u16, Words<'a>)> + Clone,
    ) {
        if shown.clone().map(|text| text.0).eq(self.texts.iter().map(|text| text.0)) {
            return;
        }
        let q_text = |words| if let Words::Fixed(q_text) = words { Some(q_text) } else { None };
        let new: Vec<_, TEXTS, u8> = fitting(shown.map(|(serial, words)| (serial, q_text(words))));
        let old = core::mem::replace(&mut self.texts, new.clone());
        for &(serial, q_text) in old.iter().filter(|text| !new.contains(text)) {
            self.say(Message::TextRemoved { serial, q_text });
        }
        for &(serial, _) in new.iter().filter(|text| !old.contains(text)) {
            self.note(Note::TextShown(serial));
        }
    }

    #[cfg_attr(for_size, inline(never))]
    pub(crate) fn has_recorded(&self, signals: &Signals) -> bool {
        self.signals.as_ref() == Some(signals)
    }

    /// Every signal that has an interface at start-up, and afterwards those that change.
    #[cfg_attr(for_size, inline(never))]
    pub(crate) fn follow_signals(&mut self, new: Signals, config: &TrainConfig) {
        let old = self.signals.replace(new);
        if old.is_none_or(|old| old.sleeping != new.sleeping) {
            self.say(Message::Sleeping(new.sleeping));
        }
        if old.is_none_or(|old| old.passive_shunting != new.passive_shunting) {
            self.say(Message::PassiveShunting(new.passive_shunting));
        }
        if old.is_none_or(|old| old.non_leading != new.non_leading) {
            self.say(Message::NonLeading(new.non_leading));
        }
        let equipment = &config.braking;
        let fitted = BrakeStatus {
            special: equipment.emergency_special_brakes | equipment.service_special_brakes,
            adhesion_independent: equipment.adhesion_independent_brake,
        };
        for brake in SpecialBrake::ALL.into_iter().filter(|brake| brake.is_in(fitted)) {
            let active = brake.is_in(new.brakes);
            if old.is_none_or(|old| brake.is_in(old.brakes) != active) {
                self.say(Message::BrakeStatus { brake, active });
            }
        }
        if old.is_none_or(|old| old.cab != new.cab) {
            self.say(Message::Cab(new.cab));
        }

        let changed = old.is_none_or(|old| (old.cab, old.controller) != (new.cab, new.controller));
        if changed && new.cab.is_some() && config.direction_controller {
            self.say(Message::DirectionController(new.controller));
        }
    }

    /// The next power-on is a start-up.
    pub(crate) fn power_off(&mut self) {
        (self.due, self.version, self.signals) = (None, None, None);
        self.additional = AdditionalData::default();
    }
}

impl SpecialBrake {
    const ALL: [Self; 5] = [
        Self::Regenerative,
        Self::MagneticShoe,
        Self::EddyCurrent,
        Self::ElectroPneumatic,
        Self::Additional,
    ];

    fn is_in(self, brakes: BrakeStatus) -> bool {
        brakes.special.contains(match self {
            Self::Regenerative => SpecialBrakes::REGENERATIVE,
            Self::MagneticShoe => SpecialBrakes::MAGNETIC_SHOE,
            Self::EddyCurrent => SpecialBrakes::EDDY_CURRENT,
            Self::ElectroPneumatic => SpecialBrakes::ELECTRO_PNEUMATIC,
            Self::Additional => return brakes.adhesion_independent,
        })
    }
}
