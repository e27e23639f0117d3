//! How a balise group locates the train (3.6.2.2.2, 3.6.4).

use super::{Link, Lrbg, Position, Stamp};
use crate::context::Context;
use crate::effects::{Change, Effects, Output};
use crate::message::Reference;
use crate::place::{Interval, Place, Relocation, UnlinkedCount};
use crate::units::Distance;
use crate::words::End;
use crate::{Direction, GroupId, Reason, Subject};

/// What the balises that were read say of their group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Group {
    pub(crate) id: GroupId,
    pub(crate) linked: bool,
    /// Its nominal direction, if two of its balises were read (3.4.2.2.2, 3.4.2.4.1).
    pub(crate) nominal: Option<Direction>,
    /// The nominal direction that it shows by itself, if its complete message holds repositioning
    /// information for the train's orientation (3.4.4.4.2.1 a, b).
    pub(crate) repositioning: Option<Direction>,
    pub(crate) crossed: Direction,
    /// The location reference (3.4.2.2.1, 3.16.2.3.3).
    pub(crate) reference: Stamp,
    /// X of the highest system version among its telegrams.
    pub(crate) version: u8,
}

impl Position {
    /// Refers the train to a group whose message is consistent, and returns the reference of that
    /// message. `identity` is the verdict of 4.8.4: with no cab active, Stand By takes a group's
    /// orders but not its identity.
    pub(crate) fn pass_group(
        &mut self,
        group: &Group,
        link: Option<Link>,
        identity: Result<(), Reason>,
        q_nvlocacc: Distance,
        now: &Context<'_>,
        effects: &mut Effects,
    ) -> Reference {
        let measured = self.locator.antenna_at(group.reference.odometer);
        let origin = match identity {
            Err(reason) => {
                effects.reject(Subject::Group(Some(group.id)), reason);
                measured.into()
            }
            Ok(()) if group.linked => self.pass_lrbg(group, link, q_nvlocacc, now, effects),
            // 3.6.4.7.
            Ok(()) => {
                self.locator.refer_to_unlinked(group.reference, q_nvlocacc);
                self.unlinked_passed = self.unlinked_passed.next();
                Place::given_by(measured, self.unlinked_passed)
            }
        };
        self.geography.pass(group.id, origin, group.nominal);
        let ahead = super::validity_direction(group.crossed, now.mode);
        Reference { group: Some(group.id), origin, nominal: group.nominal, ahead }
    }

    /// 3.6.4.2.3: a group that has located the train may have brought the National Value for its
    /// own accuracy.
    pub(crate) fn revise_accuracy(
        &mut self,
        group: &Group,
        link: Option<Link>,
        identity: Result<(), Reason>,
        q_nvlocacc: Distance,
    ) {
        match (identity, link) {
            (Ok(()), None) if group.linked => self.locator.set_location_accuracy(q_nvlocacc),
            (Ok(()), None) => self.locator.refer_to_unlinked(group.reference, q_nvlocacc),
            _ => {}
        }
    }

    /// 3.6.2.2.2 a, 3.6.4.3.
    fn pass_lrbg(
        &mut self,
        group: &Group,
        link: Option<Link>,
        q_nvlocacc: Distance,
        now: &Context<'_>,
        effects: &mut Effects,
    ) -> Place {
        let measured = self.locator.antenna_at(group.reference.odometer);
        // Linking does not know where a repositioning group lies.
        let announced = link.filter(|link| !link.is_repositioning()).map(|link| link.place);
        // Linking that an unlinked group gave leads here only from that group, so it corrects
        // what was referred to that group (3.6.4.7.2 b), and neither the train nor what a later
        // one gave.
        let from_unlinked = announced.filter(|place| place.interval() == Interval::Unlinked);
        let location = match announced {
            Some(_) if from_unlinked.is_some() => measured,
            Some(place) => place.location(),
            None => self.lrbg_passed_again(group, now).map_or(measured, |it| it.location),
        };
        let accuracy = link.map_or(q_nvlocacc, |link| link.accuracy());
        let is_new = self.lrbg().valid() != Some(&group.id);

        self.lrbgs.pass(group.id, location, group.nominal, group.crossed);
        self.lrbgs.note_repositioning(group.repositioning);
        self.unlinked_passed = UnlinkedCount::default();
        if let Some(shift) = self.locator.refer_to_lrbg(group.reference, location, accuracy) {
            let (shift, up_to) = match from_unlinked {
                Some(place) => (measured - place.location(), place.giver()),
                None => (shift, UnlinkedCount::MOST),
            };
            effects.announce(Change::Relocate(Relocation::UnlinkedEnds { shift, up_to }));
        }
        if is_new {
            effects.output(Output::Lrbg(group.id));
        }
        effects.announce(Change::Lrbg(group.id));
        location.into()
    }

    /// The LRBG, if `group` is that group and lies where it lay: on a circular line it does not.
    pub(crate) fn lrbg_passed_again(&self, group: &Group, now: &Context<'_>) -> Option<&Lrbg> {
        let lrbg = self.lrbgs.current().filter(|_| self.lrbg().valid() == Some(&group.id))?;
        let train = self.train_at(group.reference.odometer, now);
        let (place, accuracy) = (Place::from(lrbg.location), group.reference.accuracy);
        let there = train.has_reached(End::MaxSafeAntenna, place - accuracy)
            && !train.has_passed(End::MinSafeAntenna, place + accuracy);
        there.then_some(lrbg)
    }
}
