//! What becomes of each single telegram and loop message (3.9.2, 3.15.9.3, 3.17.3.5, 3.17.3.6).

use etcs_language::{Error, LoopMessage, Telegram, TelegramBuf};

use crate::acceptance::{Content, Received, Source};
use crate::balise::{BaliseEvent, Flaw, Passage, Reading, Sequel, Signal};
use crate::mode::{Condition, Function};
use crate::position::{OperatedVersion, Reference, Stamp};
use crate::reason::reasons;
use crate::units::Distance;
use crate::{Action, Direction, GroupId, Kernel, Level, Mode, Reason, Subject};

reasons! {
    BALISE_VERSION_OBSOLETE = "3.17.3.5", "the balise is of system version 0, and is ignored";
    BALISE_VERSION_TOO_HIGH = "3.17.3.5",
        "the balise's system version is greater than the on-board supports";
    BALISE_COVERED = "3.15.9.3", "the balise is under a virtual balise cover";
    LOOP_VERSION_TOO_HIGH = "3.17.3.6",
        "the loop's system version is greater than the on-board supports";
    LOOP_INVALID = "3.16.1.1", "the loop message does not respect the ETCS language";
    LOOP_NOT_ANNOUNCED = "3.9.2.6", "no End Of Loop Marker has announced this loop";
}

impl Kernel {
    /// Decodes the user bits of a balise as this kernel reads them: skipping what only a higher Y
    /// version knows (3.17.3.11). Bits that are no telegram make an event too.
    pub fn decode_balise<'a>(&self, user_bits: &'a [u8], stamp: Stamp) -> BaliseEvent<'a> {
        BaliseEvent::of_balise(user_bits, stamp, Self::HIGHEST_VERSION)
    }

    /// Decodes the user bits of a loop, as [`Kernel::decode_balise`] does those of a balise.
    pub fn decode_loop<'a>(&self, user_bits: &'a [u8]) -> BaliseEvent<'a> {
        BaliseEvent::of_loop(user_bits, Self::HIGHEST_VERSION)
    }

    #[inline(never)]
    pub(in crate::kernel) fn take_balise(&mut self, event: &BaliseEvent<'_>) {
        if !self.runs(Function::TrainPosition) {
            return;
        }
        // The event may come late, or in the same instant as the RBC's version.
        self.balises.covers.expire(self.now);
        self.follow_rbc_version();
        match event {
            BaliseEvent::Telegram { telegram, stamp, .. } => {
                self.take_telegram(Some(telegram), *stamp)
            }
            BaliseEvent::Unreadable { stamp } => self.take_telegram(None, *stamp),
            BaliseEvent::Loop(message) => {
                if let Err(reason) = self.take_loop(message) {
                    self.out.reject(Subject::Loop, reason);
                }
            }
            BaliseEvent::UndecodedLoop { error, .. } => {
                if let Err(reason) = self.take_loop(&Err(*error)) {
                    self.out.reject(Subject::Loop, reason);
                }
            }
            BaliseEvent::Alarm(true) => {
                self.balises.metal.raise_alarm(self.position.locator.odometer().estimate);
            }
            BaliseEvent::Alarm(false) => self.balises.metal.end_alarm(),
        }
    }

    fn take_telegram(&mut self, telegram: Option<&Result<Telegram<'_>, Error>>, stamp: Stamp) {
        let from = self.position.locator.odometer();
        let stamp = match self.position.locator.take_stamp(stamp, self.now) {
            Ok(stamp) => stamp,
            Err(reason) => return self.fail_on_input(reason),
        };
        let reading = telegram.map_or(Reading::NOTHING, |telegram| Reading::of(telegram, stamp));
        let group = reading.balise.as_ref().ok().map(|balise| balise.group);
        let ignored = self.reason_to_ignore(&reading);

        // What has ended before this balise comes first, however sparse the odometry is.
        let named = group.filter(|_| ignored.is_none());
        let left = self.balises.passage.as_ref().is_some_and(|it| !it.takes(named, stamp));
        if left {
            self.conclude_passage();
        }
        self.follow_way(from, left, Distance::ZERO);
        if let Some(reason) = ignored {
            return self.ignore_balise(group, reason);
        }
        self.balises.pending = None;
        self.judge_way_to(stamp.odometer, Distance::ZERO);

        let telegram = telegram.and_then(|it| it.as_ref().ok());
        let bits = telegram.map(|&it| TelegramBuf::from(it));
        let repeated = bits == self.balises.last_telegram;
        self.balises.last_telegram = bits;
        let heading = self.position.locator.heading();
        let after = self.balises.concluded.as_mut().zip(reading.balise.as_ref().ok());
        match after.and_then(|(concluded, balise)| concluded.take(balise, heading, repeated)) {
            Some(Sequel::Contradiction(standing)) => {
                self.refuse_group(group, standing, Flaw::Invalid, false);
            }
            Some(Sequel::WrongDirection(link)) => self.refuse_used_group(link),
            Some(Sequel::Remainder) => {}
            None => self.add_to_passage(&reading, telegram, stamp),
        }
    }

    fn reason_to_ignore(&self, reading: &Reading) -> Option<Reason> {
        match reading.version {
            Some(0) => Some(Reason::BALISE_VERSION_OBSOLETE),
            Some(x) if OperatedVersion::is_too_high(x) => Some(Reason::BALISE_VERSION_TOO_HIGH),
            _ => {
                let covered = reading.cover.is_some_and(|id| self.balises.covers.contains(id));
                covered.then_some(Reason::BALISE_COVERED)
            }
        }
    }

    fn ignore_balise(&mut self, group: Option<GroupId>, reason: Reason) {
        self.out.reject(Subject::Group(group), reason);
        if reason != Reason::BALISE_VERSION_TOO_HIGH {
            return;
        }
        // 3.17.3.5 e and d, 4.4.18.1.12.
        if !self.level().is_some_and(Level::is_etcs) {
            self.balises.too_new = group;
        } else if self.mode() != Mode::Reversing {
            self.raise(Condition::BaliseVersionTooHigh, reason);
            self.out.push(Action::Inform(reason));
        }
    }

    #[cfg_attr(for_size, inline(never))]
    fn add_to_passage(&mut self, reading: &Reading, telegram: Option<&Telegram<'_>>, stamp: Stamp) {
        let passage = self.balises.passage.get_or_insert_with(|| Passage::new(self.now, stamp));
        match &reading.balise {
            Ok(balise) => {
                self.balises.concluded = None;
                passage.add(balise, self.position.locator.heading());
            }
            Err(flaw) => passage.add_nameless(stamp, *flaw),
        }
        if let Some(telegram) = telegram {
            self.balises.telegrams.add(telegram);
        }
        if passage.is_over() {
            self.conclude_passage();
        } else if let Some(link) = self.announcement_that_ends_passage() {
            self.conclude_passage();
            self.balises.concluded.iter_mut().for_each(|concluded| concluded.presume(link));
        } else {
            self.balises.pending = self.signal_of_passage();
        }
    }

    /// What the message says as it stands, if it would be used so.
    fn signal_of_passage(&self) -> Option<Signal> {
        let passage = self.balises.passage.as_ref()?;
        let group = passage.group(self.position.locator.front())?;
        let link = self.balises.linking.get(group.id);
        let checked = group.linked && self.runs(Function::LinkingConsistency);
        if checked && self.balises.linking.expected() != link {
            return None;
        }
        let nominal = group.nominal.or(link.map(|link| link.nominal));
        if passage.flaw(nominal.is_some()).is_some() {
            return None;
        }
        let used = || passage.contents().filter(|&(_, used)| used).map(|(it, _)| it);
        if used().any(|it| it.stop.holds(nominal, Direction::Forward)) {
            Some(Signal::Stop)
        } else {
            used()
                .any(|it| it.proceed.holds(nominal, Direction::Forward))
                .then_some(Signal::Proceed)
        }
    }

    fn take_loop(&mut self, message: &Result<LoopMessage<'_>, Error>) -> Result<(), Reason> {
        let message = message.as_ref();
        let version = message.map_or_else(Reading::refused_version, |it| Some(it.version().x()));
        if version.is_some_and(OperatedVersion::is_too_high) {
            return Err(Reason::LOOP_VERSION_TOO_HIGH);
        }
        let message = message.map_err(|_| Reason::LOOP_INVALID)?;
        let (nid_c, nid_loop) = (message.header().nid_c, message.header().nid_loop);
        let eolm = self.balises.eolm.valid();
        let eolm =
            eolm.filter(|it| (it.announced.nid_c, it.announced.nid_loop) == (nid_c, nid_loop));
        let nominal = eolm.ok_or(Reason::LOOP_NOT_ANNOUNCED)?.nominal;

        self.hear_version(message.version().x(), self.track.national_values_mismatch(nid_c));
        self.accept(&Received {
            content: Content::Loop(*message),
            source: Source::Loop { nid_c, nid_loop },
            reference: Reference { nominal, ..self.reference_to_train() },
            time: self.now,
        });
        Ok(())
    }
}
