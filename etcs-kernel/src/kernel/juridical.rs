//! What an event has brought and done, to the recording device (3.20, Subset-027 4.3).

use super::Kernel;
use crate::balise::BaliseEvent;
use crate::driver::DriverInput;
use crate::juridical::{Header, Message, Note, Records, Source, Trigger};
use crate::mode::Function;
use crate::radio::{Fault, RadioEvent};
use crate::train::TrainInput;
use crate::{Action, Event, GroupId, Mode, Peer};

impl Kernel {
    /// There is a recording device, and the on-board has power.
    fn records(&self) -> bool {
        self.config.juridical && self.journal.due.is_some()
    }

    /// The event itself comes first, before all that it causes.
    pub(super) fn record_event(&mut self, event: &Event<'_>) {
        self.journal.begin_event();
        if !self.config.juridical {
            return;
        }
        let (powered, journal) = (self.records(), &mut self.journal);
        match event {
            Event::Train(TrainInput::PowerOn { cold_movement, .. }) if !powered => {
                journal.say(Message::ColdMovement(*cold_movement));
            }
            _ if !powered => {}
            Event::Balise(BaliseEvent::Telegram { telegram, undecoded, .. }) => {
                journal.receive(
                    Source::Balise,
                    telegram.as_ref().map_or(undecoded, |it| it.as_bytes()),
                );
            }
            Event::Balise(BaliseEvent::Loop(message)) => {
                journal.receive(Source::Loop, message.as_ref().map_or(&[], |it| it.as_bytes()));
            }
            Event::Balise(BaliseEvent::UndecodedLoop { undecoded, .. }) => {
                journal.receive(Source::Loop, undecoded)
            }
            Event::Radio(RadioEvent::Message { from, message, undecoded, .. }) => {
                journal.receive(
                    Source::Radio(*from),
                    message.as_ref().map_or(undecoded, |it| it.as_bytes()),
                );
            }
            Event::Driver(input) => journal.driver_acts(input),
            _ => {}
        }
    }

    /// The kernel has accepted this input.
    pub(super) fn record_entry(&mut self, input: &DriverInput<'_>) {
        if !self.records() {
            return;
        }
        match *input {
            DriverInput::SrLimits { speed, distance } => {
                self.journal.say(Message::SrLimits { speed, distance })
            }
            DriverInput::SetCover { cover, days } => {
                self.journal.say(Message::CoverSet { cover, days })
            }
            DriverInput::RemoveCover(cover) => self.journal.say(Message::CoverRemoved(cover)),
            DriverInput::Rbc(choice) => {
                self.journal.additional.rbc = Some(choice);
                self.record_additional_data();
            }
            DriverInput::DriverId(_)
            | DriverInput::RunningNumber(_)
            | DriverInput::Level(_)
            | DriverInput::RadioNetwork(_)
            | DriverInput::SlipperyRail(_) => self.record_additional_data(),
            _ => {}
        }
    }

    fn record_additional_data(&mut self) {
        self.journal.additional.slippery_rail = self.track_status().slippery_rail;
        self.journal.additional.network = self.radio.network.stored;
        self.journal.additional.running_number = self.running_number();
        self.journal.note(Note::AdditionalData);
    }

    pub(super) fn record_train_data(&mut self) {
        if self.records() {
            self.journal.note(Note::TrainData);
        }
    }

    /// Records the error in every level, and reports it where there is an RBC (3.16.4).
    pub(super) fn report_group_fault(&mut self, group: Option<GroupId>, fault: Fault) {
        self.record_error(Message::GroupError { group, m_error: fault as u8 });
        self.report_fault(fault);
    }

    pub(super) fn record_radio_fault(&mut self, peer: Option<Peer>, fault: Option<Fault>) {
        if let (Some(rbc @ Peer::Rbc { .. }), Some(fault)) = (peer, fault) {
            self.record_error(Message::RadioError { rbc, m_error: fault as u8 });
        }
    }

    /// To be called before the fault changes the mode.
    pub(super) fn record_safety_fault(&mut self) {
        let slave =
            matches!(self.mode(), Mode::Sleeping | Mode::NonLeading | Mode::PassiveShunting);
        if slave && !self.modes.has_fault() {
            self.record_error(Message::SafetyCriticalFault);
        }
    }

    fn record_error(&mut self, message: Message<'static>) {
        if self.records() {
            self.journal.error(message);
        }
    }

    /// The event that takes the power is the last to be recorded.
    #[inline(never)]
    pub(super) fn record_outcome(&mut self) {
        let signals = self.procedures.signals;
        if !(self.records() || self.config.juridical && signals.powered) {
            return;
        }
        if !self.journal.has_recorded(&signals) {
            self.journal.follow_signals(signals, &self.config.train);
        }
        for (index, action) in self.out.actions().enumerate() {
            self.journal.follow_action(index, &action);
        }
        self.journal.follow_version(self.operated_version().x());
        self.journal.follow_monitoring(self.speed_status());
        let displayed = self.runs(Function::Text);
        self.journal.follow_texts(self.track.texts.on_display().filter(|_| displayed));
        self.journal.follow_time(self.now);
        if !signals.powered {
            self.journal.power_off();
        }
    }

    pub(super) fn juridical_deadline(&self) -> Option<crate::units::Instant> {
        self.journal.due.filter(|&due| due > self.now)
    }

    pub(super) fn juridical_records(&self) -> Records<'_> {
        Records {
            kernel: self,
            indices: 0..self.journal.notes.len() as u8,
            lost: self.journal.lost,
        }
    }

    pub(crate) fn juridical_header(&self) -> Header<'_> {
        let (train, lrbg) = (self.train(), self.position.lrbgs.current());
        Header {
            time: self.now,
            lrbg: self.lrbg(),
            distance_from_lrbg: lrbg.map(|lrbg| train.estimated_front - lrbg.location),
            lrbg_nominal: lrbg.and_then(|lrbg| lrbg.nominal),
            doubt_over: train.lrbg.behind,
            doubt_under: train.lrbg.ahead,
            speed: train.speed,
            driver_id: self.procedures.data.driver_id().valid().copied(),
            nid_engine: self.config.radio.nid_engine,
            operated_version: self.operated_version().x(),
            level: self.level(),
            mode: self.mode(),
        }
    }

    /// If the event has also deleted what a note refers to, the header is all that is left to say.
    pub(crate) fn juridical_message(&self, index: u8) -> Message<'_> {
        let note = self.journal.notes.get(usize::from(index));
        note.and_then(|&note| self.look_up(note))
            .unwrap_or(Message::General(Trigger::Mode(self.mode())))
    }

    fn look_up(&self, note: Note) -> Option<Message<'_>> {
        let bytes = self.journal.received.as_slice();
        Some(match note {
            Note::Plain(message) => message,
            Note::Received(Source::Balise) => Message::Telegram(bytes),
            Note::Received(Source::Loop) => Message::Loop(bytes),
            Note::Received(Source::Radio(from)) => Message::Received { from, bytes },
            Note::Sent(index) => {
                let Action::Send { to, message } = self.out.get(index)? else {
                    return None;
                };
                Message::Sent { to, bytes: message.as_bytes() }
            }
            Note::TrainData => Message::TrainData {
                data: self.procedures.data.train_data().stored().copied()?,
                traction_systems: self.traction_systems(),
            },
            Note::TextShown(serial) => {
                let (_, words) = self.track.texts.on_display().find(|text| text.0 == serial)?;
                Message::TextShown { serial, words }
            }
            Note::Monitoring => Message::Monitoring(self.journal.monitoring.as_ref()),
            Note::AdditionalData => Message::AdditionalData(&self.journal.additional),
        })
    }
}
