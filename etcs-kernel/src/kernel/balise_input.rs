//! The order in which the parts take odometry, balises and loops.

use etcs_language::{Error, LoopMessage, Telegram, Version};

use super::Kernel;
use crate::acceptance::Information;
use crate::balise::{BaliseEvent, GroupMessage};
use crate::position::{Odometry, Stamp};
use crate::units::Distance;
use crate::words::TrainPosition;

impl Kernel {
    /// Decodes the user bits of a balise as this kernel reads them: skipping what only a higher Y
    /// version knows (3.17.3.11). Bits that are no telegram make an event too.
    pub fn decode_balise<'a>(&self, user_bits: &'a [u8], stamp: Stamp) -> BaliseEvent<'a> {
        BaliseEvent::of_balise(user_bits, stamp, self.highest_version())
    }

    /// Decodes the user bits of a loop, as [`Kernel::decode_balise`] does those of a balise.
    pub fn decode_loop<'a>(&self, user_bits: &'a [u8]) -> BaliseEvent<'a> {
        BaliseEvent::of_loop(user_bits, self.highest_version())
    }

    pub(super) fn highest_version(&self) -> Version {
        self.config.baseline.rules().position.highest_version()
    }

    pub(super) fn take_odometry(&mut self, odometry: Odometry) {
        let from = self.position.odometer();
        let followed = turn!(self, |now, effects| {
            self.odometry_watch.take_reading(odometry, now, effects);
            self.position.take_odometry(odometry, now, effects)
        });
        if !followed {
            return;
        }
        let lag = odometry.speed.distance_in(self.config.position.telegram_delay);
        let left = self.balises.passage_ends_at(self.position.odometer(), lag);
        if left {
            self.conclude_passage();
        }
        self.follow_way(from, left, lag);
        let mut train = self.train();
        train.estimated_front -= lag;
        self.close_windows(&train);
    }

    pub(super) fn close_windows(&mut self, train: &TrainPosition) {
        while turn!(self, |now, effects| self.balises.close_window(train, now, effects)) {}
    }

    pub(super) fn take_balise(&mut self, event: &BaliseEvent<'_>) {
        if !self.balises.begin_input(&context!(self)) {
            return;
        }
        self.position.follow_rbc_version(self.rbc_version());
        match event {
            BaliseEvent::Telegram { telegram, stamp, .. } => {
                self.take_telegram(Some(telegram), *stamp);
            }
            BaliseEvent::Unreadable { stamp } => self.take_telegram(None, *stamp),
            BaliseEvent::Loop(message) => self.take_loop(*message),
            BaliseEvent::UndecodedLoop { error, .. } => self.take_loop(Err(*error)),
            BaliseEvent::Alarm(raised) => self.balises.take_alarm(*raised, &self.position),
        }
    }

    /// What has ended before this balise comes first, however sparse the odometry is.
    fn take_telegram(&mut self, telegram: Option<&Result<Telegram<'_>, Error>>, stamp: Stamp) {
        self.odometry_watch.pass_balise(stamp.odometer, self.now);
        let from = self.position.odometer();
        let stamp = turn!(self, |now, effects| self.position.take_stamp(stamp, now, effects));
        let Some(stamp) = stamp else { return };
        let balise = &self.balises.detect(telegram, stamp, &context!(self));
        let left = self.balises.passage_ends_before(balise);
        if left {
            self.conclude_passage();
        }
        self.follow_way(from, left, Distance::ZERO);
        if !turn!(self, |now, effects| self.balises.admit(balise, now, effects)) {
            return;
        }
        self.judge_way_to(stamp.odometer, Distance::ZERO);
        if turn!(self, |now, effects| {
            self.balises.take_balise(balise, &self.position, now, effects)
        }) {
            self.conclude_passage();
        }
    }

    fn conclude_passage(&mut self) {
        let message =
            turn!(self, |now, effects| self.balises.conclude_passage(&self.position, now, effects));
        if let Some(message) = &message {
            let odometer = self.position.odometer();
            self.position.move_to(message.read_at);
            self.use_group(message);
            self.position.move_to(odometer);
        }
    }

    fn use_group(&mut self, message: &GroupMessage) {
        let (group, link) = (&message.group, message.link);
        if let Some((nid_c, x)) = message.header {
            let new_country = self.track.check_country(nid_c, &self.train());
            self.position.hear_version(x, new_country, self.rbc_version());
        }
        let identity =
            self.acceptance_facts(self.now).check_mode(Information::LocationIdentity, false);
        let accuracy = self.track.national().q_nvlocacc;
        let reference = turn!(self, |now, effects| {
            self.position.pass_group(group, link, identity, accuracy, now, effects)
        });
        turn!(self, |now, effects| self.procedures.group_passed(group.id, now, effects));
        turn!(self, |_, effects| self.balises.open_message(message, effects));
        self.accept(&message.received(reference));
        self.balises.close_message();
        self.position.revise_accuracy(group, link, identity, self.track.national().q_nvlocacc);
    }

    fn take_loop(&mut self, message: Result<LoopMessage<'_>, Error>) {
        let taken = turn!(self, |now, effects| {
            self.balises.take_loop(message, &self.position, now, effects)
        });
        if let Some((received, nid_c, x)) = &taken {
            let new_country = self.track.national_values_mismatch(*nid_c);
            self.position.hear_version(*x, new_country, self.rbc_version());
            self.accept(received);
        }
    }
}
