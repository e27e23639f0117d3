//! The records of one event, and what was recorded last.

use etcs_language::juridical::StatusMessages;
use heapless::Vec;

use super::texts::Displayed;
use super::{AdditionalData, DriverAction, Header, Message, SpecialBrake, Trigger};
use crate::balise::BaliseEvent;
use crate::braking::{BrakeStatus, SpecialBrakes};
use crate::config::TrainConfig;
use crate::context::Context;
use crate::driver::{DriverInput, SystemStatus};
use crate::effects::{Outbox, Output, Span};
use crate::radio::RadioEvent;
use crate::reason::reasons;
use crate::supervision::SpeedStatus;
use crate::track::Texts;
use crate::train::{Signals, TrainInput};
use crate::units::{Distance, Duration, Instant, Speed};
use crate::words::{Fault, Function};
use crate::{Config, GroupId, Level, Mode, Peer};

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Source {
    Balise,
    Loop,
    Radio(Peer),
}

/// A message, or where in the kernel its content is to be found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Note {
    Plain(Message<'static>),
    Received(Source),
    /// These bytes of the outbox.
    Sent(Peer, Span),
    TrainData,
    /// The text with this serial number.
    TextShown(u16),
    /// The same, and Q_TEXT if it is a fixed text.
    TextRemoved(u16, Option<u8>),
    Monitoring,
    SystemMessages,
    AdditionalData,
}

/// The state that an event has left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outcome {
    pub(crate) header: Header<'static>,
    pub(crate) signals: Signals,
    pub(crate) monitoring: Option<SpeedStatus>,
    pub(crate) displayed: Limits,
    pub(crate) lssma: Option<Speed>,
}

/// Which values of speed and distance monitoring the display has in this mode (4.7.2).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Limits {
    pub(crate) permitted_speed: bool,
    pub(crate) intervention_speed: bool,
    pub(crate) target_speed: bool,
    pub(crate) target_distance: bool,
    pub(crate) release_speed: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Journal {
    /// The state that the event has left, but for the driver ID.
    pub(super) header: Option<Header<'static>>,
    pub(super) notes: Vec<Note, NOTES, u8>,
    pub(super) lost: bool,
    pub(super) received: Vec<u8, BYTES, u16>,
    pub(super) monitoring: Option<SpeedStatus>,
    pub(super) displayed: Limits,
    pub(super) additional: AdditionalData,
    /// The speed and the distance that the driver's last entry has left for Staff Responsible.
    pub(super) sr_limits: (Speed, Distance),
    /// SYSTEM_STATUS_MESSAGE as it was recorded last.
    pub(super) system_messages: u32,
    /// The last mode other than No Power.
    pub(super) powered_mode: Option<Mode>,
    pub(super) texts: Displayed,
    /// When the next general message is due; `None` without power.
    due: Option<Instant>,
    version: Option<u8>,
    lssma: Option<Speed>,
    signals: Option<Signals>,
}

impl Journal {
    pub(crate) fn begin_event(&mut self, texts: &Texts) {
        self.texts.keep_words(texts);
        self.notes.clear();
        self.lost = false;
    }

    /// The event that brings the power is the first to be recorded.
    pub(crate) fn take_train(&mut self, input: &TrainInput<'_>, config: &Config) {
        if let TrainInput::PowerOn { cold_movement, .. } = *input
            && config.juridical
            && !self.is_recording()
        {
            self.say(Message::ColdMovement(cold_movement));
        }
    }

    pub(crate) fn take_balise(&mut self, event: &BaliseEvent<'_>) {
        match event {
            BaliseEvent::Telegram { telegram, undecoded, .. } => self
                .receive(Source::Balise, telegram.as_ref().map_or(undecoded, |it| it.as_bytes())),
            BaliseEvent::Loop(message) => {
                self.receive(Source::Loop, message.as_ref().map_or(&[], |it| it.as_bytes()))
            }
            BaliseEvent::UndecodedLoop { undecoded, .. } => self.receive(Source::Loop, undecoded),
            BaliseEvent::Unreadable { .. } | BaliseEvent::Alarm(_) => {}
        }
    }

    pub(crate) fn take_radio(&mut self, event: &RadioEvent<'_>) {
        if let RadioEvent::Message { from, message, undecoded, .. } = event {
            self.receive(
                Source::Radio(*from),
                message.as_ref().map_or(undecoded, |it| it.as_bytes()),
            );
        }
    }

    /// The driver has acted, whether that is accepted or not.
    pub(crate) fn take_driver(&mut self, input: &DriverInput<'_>) {
        let is_fixed = |serial| self.texts.is_fixed(serial);
        if let Some(action) = DriverAction::of(input, is_fixed).filter(|_| self.is_recording()) {
            self.say(Message::Driver(action));
        }
    }

    /// The driver's input is accepted, and has left these data `stored`.
    pub(crate) fn take_entry(&mut self, input: &DriverInput<'_>, stored: AdditionalData) {
        let rbc = match *input {
            _ if !self.is_recording() => return,
            DriverInput::SrLimits { speed, distance } => {
                return self.say(Message::SrLimits { speed, distance });
            }
            DriverInput::SetCover { cover, days } => {
                return self.say(Message::CoverSet { cover, days });
            }
            DriverInput::RemoveCover(cover) => return self.say(Message::CoverRemoved(cover)),
            DriverInput::Rbc(choice) => Some(choice),
            DriverInput::DriverId(_)
            | DriverInput::RunningNumber(_)
            | DriverInput::Level(_)
            | DriverInput::RadioNetwork(_)
            | DriverInput::SlipperyRail(_) => self.additional.rbc,
            _ => return,
        };
        self.additional = AdditionalData { rbc, ..stored };
        self.note(Note::AdditionalData);
    }

    /// Subset-027 4.2.4.25 has both limits, though the driver may enter only one.
    pub(crate) fn take_sr_limits(&mut self, speed: Speed, distance: Distance) {
        self.sr_limits = (speed, distance);
    }

    /// Train Data have been validated or changed, whenever they may take effect.
    pub(crate) fn train_data(&mut self) {
        if self.is_recording() {
            self.note(Note::TrainData);
        }
    }

    /// In every level, also where no RBC is told (3.16.4).
    pub(crate) fn group_error(&mut self, group: Option<GroupId>, fault: Fault) {
        if self.is_recording() {
            self.error(Message::GroupError { group, m_error: fault as u8 });
        }
    }

    pub(crate) fn radio_error(&mut self, rbc: Peer, fault: Fault) {
        if self.is_recording() {
            self.error(Message::RadioError { rbc, m_error: fault as u8 });
        }
    }

    /// The first fault that affects safety has come in `mode` (Subset-027 4.2.4.27).
    pub(crate) fn safety_fault(&mut self, mode: Mode) {
        let slave = matches!(mode, Mode::Sleeping | Mode::NonLeading | Mode::PassiveShunting);
        if slave && self.is_recording() {
            self.error(Message::SafetyCriticalFault);
        }
    }

    /// Whether this event is to be concluded. The one that takes the power is the last.
    pub(crate) fn is_on(&self, signals: &Signals, config: &Config) -> bool {
        self.is_recording() || config.juridical && signals.powered
    }

    /// Notes what the event has done and changed.
    pub(crate) fn conclude(
        &mut self,
        outcome: Outcome,
        outbox: &Outbox,
        texts: &Texts,
        messages: &[SystemStatus],
        now: &Context,
    ) {
        let Outcome { header, signals, monitoring, displayed, lssma } = outcome;
        self.header = Some(header);
        if header.mode != Mode::NoPower {
            self.powered_mode = Some(header.mode);
        }
        if self.signals != Some(signals) {
            self.follow_signals(signals, &now.config.train);
        }
        outbox.outputs().iter().for_each(|&output| self.follow_output(output));
        self.follow_version(header.operated_version);
        self.follow_monitoring(monitoring, displayed);
        if core::mem::replace(&mut self.lssma, lssma) != lssma {
            self.say(Message::Lssma(lssma));
        }
        let displayed = now.runs(Function::Text);
        let (notes, lost) = (&mut self.notes, &mut self.lost);
        self.texts.follow(texts.on_display().filter(|_| displayed), |note| {
            *lost |= notes.push(note).is_err();
        });
        self.follow_system_messages(messages);
        self.follow_time(now.time);
        if !signals.powered {
            self.power_off();
        }
    }

    /// The next general message, or the end of one of the `messages`, which is recorded too.
    pub(crate) fn deadline(&self, messages: &[SystemStatus], now: &Context) -> Option<Instant> {
        let due = messages.iter().filter_map(|it| it.until).fold(self.due?, Instant::min);
        Some(due).filter(|&due| due > now.time)
    }
}

impl Journal {
    /// There is a recording device, and the on-board had power before this event.
    fn is_recording(&self) -> bool {
        self.due.is_some()
    }

    fn note(&mut self, note: Note) {
        self.lost |= self.notes.push(note).is_err();
    }

    fn say(&mut self, message: Message<'static>) {
        self.note(Note::Plain(message));
    }

    fn error(&mut self, message: Message<'static>) {
        if self.notes.len() < ERRORS { self.say(message) } else { self.lost = true }
    }

    /// Of more bytes than any message has, the first are kept and the loss is reported.
    fn receive(&mut self, source: Source, bytes: &[u8]) {
        if !self.is_recording() {
            return;
        }
        self.received.clear();
        let kept = bytes.get(..BYTES).unwrap_or(bytes);
        self.lost |= self.received.extend_from_slice(kept).is_err() || kept.len() < bytes.len();
        self.note(Note::Received(source));
    }

    /// The records that go with an action.
    fn follow_output(&mut self, output: Output) {
        use crate::words::Brake::{Emergency, Service};
        match output {
            Output::Brake { brake: Emergency, applied, .. } => {
                self.say(Message::EmergencyBrake(applied))
            }
            Output::Brake { brake: Service, applied, .. } => {
                self.say(Message::ServiceBrake(applied))
            }
            Output::TractionCutOff { applied, .. } => self.say(Message::TractionCutOff(applied)),
            Output::Mode(mode, _) => self.say(Message::General(Trigger::Mode(mode))),
            Output::Level(level, _) => {
                self.say(Message::General(Trigger::Level(level)));
                if let Level::Ntc(nid_ntc) = level {
                    self.say(Message::NtcSelected(nid_ntc));
                }
            }
            Output::Send(to, _, span) => self.note(Note::Sent(to, span)),
            Output::Inform(reason) => self.error(Message::SystemStatus(reason)),
            _ => {}
        }
    }

    /// One general message however late the event is, and the next on the same beat.
    fn follow_time(&mut self, now: Instant) {
        let due = *self.due.get_or_insert(now + PERIOD);
        if due <= now && due < Instant::MAX {
            let late = Duration::from_millis((now - due).millis() % PERIOD.millis());
            self.due = Some(now - late + PERIOD);
            self.say(Message::General(Trigger::Period));
        }
    }

    fn follow_version(&mut self, x: u8) {
        if self.version.replace(x).is_some_and(|old| old != x) {
            self.say(Message::General(Trigger::Version));
        }
    }

    /// A change counts if Subset-027 4.2.4.20 can show it: in whole km/h and metres.
    fn follow_monitoring(&mut self, status: Option<SpeedStatus>, displayed: Limits) {
        let shown = |it: &SpeedStatus| {
            let kmh = |speed: Speed| speed.metres_per_hour() / 1000;
            let target = it.target.map(|it| (kmh(it.speed), it.distance.millimetres() / 1000));
            let speeds =
                (kmh(it.permitted_speed), kmh(it.intervention_speed), it.release_speed.map(kmh));
            (it.monitoring, it.in_pre_indication_area, it.status, speeds, target)
        };
        let is_toggled = core::mem::replace(&mut self.displayed, displayed) != displayed;
        if is_toggled && status.is_some()
            || self.monitoring.as_ref().map(shown) != status.as_ref().map(shown)
        {
            self.monitoring = status;
            self.note(Note::Monitoring);
        }
    }

    /// The record of an `Action::Inform` says what is on display too, so there is no second one.
    fn follow_system_messages(&mut self, messages: &[SystemStatus]) {
        let bits = messages.iter().fold(0, |bits, it| bits | 1 << it.message as u32);
        let shown = StatusMessages::from_raw(bits).raw();
        let informs = |note: &Note| matches!(note, Note::Plain(Message::SystemStatus(_)));
        if core::mem::replace(&mut self.system_messages, shown) != shown
            && !self.notes.iter().any(informs)
        {
            self.note(Note::SystemMessages);
        }
    }

    /// Every signal that has an interface at start-up, and afterwards those that change.
    fn follow_signals(&mut self, new: Signals, config: &TrainConfig) {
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

        let is_activated = new.cab.is_some() && old.is_none_or(|old| old.cab != new.cab);
        let is_moved = old.is_some_and(|old| old.controller != new.controller);
        if (is_activated || is_moved) && config.direction_controller {
            self.say(Message::DirectionController(new.controller));
        }
    }

    /// The next power-on is a start-up.
    fn power_off(&mut self) {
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
