//! What becomes of each single balise (3.15.9.3, 3.16.2.1.3, 3.17.3.5).

use etcs_language::{Error, Telegram, TelegramBuf};

use super::groups::refuse_group;
use super::passage::Sequel;
use super::telegram::Reading;
use super::{Balises, Flaw, Passage, Signal, consistency};
use crate::context::Context;
use crate::effects::Effects;
use crate::position::{Odometer, Position, Stamp};
use crate::reason::reasons;
use crate::units::Distance;
use crate::words::{Condition, Function};
use crate::{Direction, GroupId, Level, Mode, Reason, Subject};

reasons! {
    BALISE_VERSION_OBSOLETE = "3.17.3.5", "the balise is of system version 0, and is ignored";
    BALISE_VERSION_TOO_HIGH = "3.17.3.5",
        "the balise's system version is greater than the on-board supports";
    BALISE_COVERED = "3.15.9.3", "the balise is under a virtual balise cover";
}

/// A balise that the antenna has passed.
pub(crate) struct Detection<'a> {
    stamp: Stamp,
    reading: Reading,
    /// Its telegram, if that is valid.
    telegram: Option<Telegram<'a>>,
    /// Why it is treated as if it were not there.
    ignored: Option<Reason>,
}

impl Detection<'_> {
    fn group(&self) -> Option<GroupId> {
        self.reading.balise.as_ref().ok().map(|balise| balise.group)
    }
}

impl Balises {
    /// `telegram` is `None` if the balise gave no user bits.
    pub(crate) fn detect<'a>(
        &self,
        telegram: Option<&Result<Telegram<'a>, Error>>,
        stamp: Stamp,
        now: &Context,
    ) -> Detection<'a> {
        let reading =
            telegram.map_or(Reading::NOTHING, |telegram| Reading::of(telegram, stamp, now.rules));
        let rules = &now.rules.position;
        let ignored = match reading.version {
            Some(x) if rules.is_too_high(x) => Some(Reason::BALISE_VERSION_TOO_HIGH),
            Some(x) if rules.version_of(x).is_none() => Some(Reason::BALISE_VERSION_OBSOLETE),
            _ if reading.cover.is_some_and(|id| self.covers.contains(id)) => {
                Some(Reason::BALISE_COVERED)
            }
            _ => (rules.ignores_telegrams_in_reverse && now.moves_the_wrong_way())
                .then_some(Reason::REVERSE_MOVEMENT),
        };
        Detection { stamp, reading, telegram: telegram.and_then(|it| it.ok()), ignored }
    }

    /// Whether the group that was being passed has ended before this balise.
    pub(crate) fn passage_ends_before(&self, balise: &Detection<'_>) -> bool {
        let named = balise.group().filter(|_| balise.ignored.is_none());
        self.passage.as_ref().is_some_and(|it| !it.takes(named, balise.stamp))
    }

    /// Whether it has ended by this reading. Only odometry shows a balise to be missed, since one
    /// late telegram may be followed by another; those may still come from the last `lag` of the way.
    pub(crate) fn passage_ends_at(&self, odometer: Odometer, lag: Distance) -> bool {
        self.passage.as_ref().is_some_and(|it| it.is_left_at(odometer, lag))
    }

    /// Returns whether the balise is taken into account. No message waits for a duplicate then.
    pub(crate) fn admit(
        &mut self,
        balise: &Detection<'_>,
        now: &Context<'_>,
        effects: &mut Effects,
    ) -> bool {
        let Some(reason) = balise.ignored else {
            self.pending = None;
            return true;
        };
        effects.reject(Subject::Group(balise.group()), reason);
        // 3.17.3.5 e and d, 4.4.18.1.12.
        if reason == Reason::BALISE_VERSION_TOO_HIGH {
            if !now.level.is_some_and(Level::is_etcs) {
                self.too_new = balise.group();
            } else if now.mode != Mode::Reversing {
                effects.raise(Condition::BaliseVersionTooHigh, reason);
                effects.inform(reason);
            }
        }
        false
    }

    /// Takes a balise that has been admitted. Returns whether it ends the passage of its group.
    pub(crate) fn take_balise(
        &mut self,
        balise: &Detection<'_>,
        position: &Position,
        now: &Context<'_>,
        effects: &mut Effects,
    ) -> bool {
        let bits = balise.telegram.map(TelegramBuf::from);
        let repeated = bits == self.last_telegram;
        self.last_telegram = bits;
        let after = self.concluded.as_mut().zip(balise.reading.balise.as_ref().ok());
        match after.and_then(|(concluded, it)| concluded.take(it, position.heading(), repeated)) {
            Some(Sequel::Contradiction(standing)) => {
                refuse_group(balise.group(), standing, Flaw::Invalid, false, now, effects);
            }
            Some(Sequel::WrongDirection(link)) => {
                consistency::refuse_used_group(link, now, effects)
            }
            Some(Sequel::Remainder) => {}
            None => return self.add_to_passage(balise, position, now),
        }
        false
    }

    fn add_to_passage(
        &mut self,
        &Detection { stamp, ref reading, ref telegram, .. }: &Detection<'_>,
        position: &Position,
        now: &Context<'_>,
    ) -> bool {
        let passage = self.passage.get_or_insert_with(|| Passage::new(now.time, stamp));
        match &reading.balise {
            Ok(balise) => {
                self.concluded = None;
                passage.add(balise, position.heading());
            }
            Err(flaw) => passage.add_nameless(stamp, *flaw),
        }
        if let Some(telegram) = telegram {
            self.telegrams.add(telegram);
        }
        let ends =
            passage.is_over() || self.announcement_that_ends_passage(position, now).is_some();
        if !ends {
            self.pending = self.signal_of_passage(position, now);
        }
        ends
    }

    /// What the message says as it stands, if it would be used so.
    fn signal_of_passage(&self, position: &Position, now: &Context<'_>) -> Option<Signal> {
        let passage = self.passage.as_ref()?;
        let group = passage.group(position.front())?;
        let link = self.linking.get(group.id);
        let checked = group.linked && now.runs(Function::LinkingConsistency);
        if checked && self.linking.expected() != link {
            return None;
        }
        let nominal = group.nominal.or(link.map(|link| link.nominal));
        if passage.flaw(nominal.is_some()).is_some() {
            return None;
        }
        let used = || passage.contents().filter(|&(_, used)| used).map(|(it, _)| it);
        let mut stops = used().flat_map(|it| [it.trip_order, it.stop]);
        if stops.any(|it| it.holds(nominal, Direction::Forward)) {
            Some(Signal::Stop)
        } else {
            // A.3.5.2: either can take away an EOA that lies just beyond the group.
            let mut onwards = used().flat_map(|it| [it.proceed, it.border]);
            onwards.any(|it| it.holds(nominal, Direction::Forward)).then_some(Signal::Proceed)
        }
    }
}
