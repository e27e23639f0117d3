//! What becomes of a balise group once it has been passed (3.6.2.2.2, 3.6.4, 3.16.2.4, 3.16.2.5).

use etcs_language::TelegramBuf;

use crate::acceptance::{Content, Information, Received, Source};
use crate::balise::{Flaw, Group, Link, Passage, Standing};
use crate::kernel::Change;
use crate::place::{Interval, Place, Relocation};
use crate::position::{End, Lrbg, Reference};
use crate::radio::Fault;
use crate::units::Distance;
use crate::{Action, Direction, GroupId, Kernel, Mode, Reason, Subject};

impl Kernel {
    pub(super) fn conclude_passage(&mut self) {
        let Some(passage) = self.balises.passage.take() else { return };
        self.balises.pending = None;
        let mut telegrams = core::mem::take(&mut self.balises.telegrams);
        self.balises.concluded = passage.concluded(None);
        let partly_too_new = self.balises.too_new.take_if(|it| Some(*it) == passage.id()).is_some();
        if let Some(flaw) = passage.stray() {
            self.refuse_group(None, Standing::Unlinked, flaw, false);
        }
        let Some(mut group) = passage.group(self.position.locator.front()) else { return };
        let Some(standing) = self.standing_of(&group, &passage) else { return };

        // 3.4.2.3.2.2; an assignment by the RBC holds while the group stays the LRBG.
        let announced = standing.link().map(|link| link.nominal);
        let assigned = || self.lrbg_passed_again(&group)?.nominal;
        group.nominal = group.nominal.or(announced).or_else(assigned);

        telegrams.retain(&|n_pig| passage.uses(n_pig));
        let contradiction = || telegrams.contradict_each_other().then_some(Flaw::Invalid);
        if let Some(flaw) = passage.flaw(group.nominal.is_some()).or_else(contradiction) {
            // 3.16.2.4.4.1 b, 3.16.2.5.1.1 b.
            let ahead = self.validity_direction(group.crossed);
            let inhibited = matches!(flaw, Flaw::Missed | Flaw::Unreadable)
                && passage.contents().any(|(it, _)| it.inhibition.holds(group.nominal, ahead));
            // 3.17.3.5 e: the balise was not missed but ignored, and that has no reaction.
            let spared = inhibited || flaw == Flaw::Missed && partly_too_new;
            return self.refuse_group(Some(group.id), standing, flaw, spared);
        }
        self.balises.concluded = passage.concluded(Some(standing));

        // A.3.5.2: the message acts where its last telegram was received.
        let odometer = self.position.locator.odometer();
        self.position.locator.move_to(passage.last.odometer);
        self.use_group(&group, standing, &passage, telegrams.as_slice());
        self.position.locator.move_to(odometer);
    }

    pub(super) fn refuse_group(
        &mut self,
        id: Option<GroupId>,
        standing: Standing,
        flaw: Flaw,
        spared: bool,
    ) {
        let reason = standing.reason(flaw);
        self.out.reject(Subject::Group(id), reason);
        // 3.16.4.2: with or without a reaction.
        let unlinked = standing == Standing::Unlinked;
        self.report_group_fault(
            id,
            if unlinked { Fault::UnlinkedGroup } else { Fault::LinkedGroup },
        );
        // 4.4.6.1.12, 4.4.14.1.9, 4.4.15.1.10, 4.4.18.1.10, 4.4.20.1.15.
        let exempt = matches!(
            self.mode(),
            Mode::Sleeping
                | Mode::PostTrip
                | Mode::NonLeading
                | Mode::Reversing
                | Mode::PassiveShunting
        );
        match standing {
            Standing::Expected(link) => self.apply_linking_reaction(link, reason),
            _ if spared || exempt => {}
            _ => self.brake_to_standstill(reason),
        }
    }

    #[inline(never)]
    fn use_group(
        &mut self,
        group: &Group,
        standing: Standing,
        passage: &Passage,
        telegrams: &[TelegramBuf],
    ) {
        let id = group.id;
        // 3.14.3.6: in a reverse movement the group only locates the train.
        if !self.moves_the_wrong_way(&self.train()) {
            self.balises.covers.keep_country(id.nid_c);
            let new_country = self.check_country(id.nid_c);
            self.hear_version(group.version, new_country);
        }

        // 4.8.4: with no cab active, Stand By takes a group's orders but not its identity.
        let identity =
            self.acceptance_facts(self.now).check_mode(Information::LocationIdentity, false);
        let origin = match (identity, standing) {
            (Err(reason), _) => {
                self.out.reject(Subject::Group(Some(id)), reason);
                self.position.locator.antenna_at(group.reference.odometer).into()
            }
            (Ok(()), Standing::Unlinked) => self.pass_unlinked_group(group),
            (Ok(()), _) => self.pass_lrbg(group, standing.link()),
        };
        self.position.geography.pass(id, origin, group.nominal);
        self.group_passed(id);

        // 3.16.2.4.8.1 leaves out all of that telegram but the default information itself.
        let ahead = self.validity_direction(group.crossed);
        if passage.contents().any(|(it, used)| !used && it.default.holds(group.nominal, ahead))
            && !passage.contents().any(|(it, used)| used && it.default.holds(group.nominal, ahead))
        {
            self.out.push(Action::Inform(Reason::DEFAULT_BALISE_INFORMATION));
        }

        self.balises.repositioning = standing.link().is_some_and(|link| link.is_repositioning());
        self.accept(&Received {
            content: Content::Group(telegrams),
            source: Source::Group(id),
            reference: Reference { group: Some(id), origin, nominal: group.nominal, ahead },
            time: passage.time,
        });
        self.balises.repositioning = false;

        // 3.6.4.2.3: the group may have brought the National Value for its own accuracy.
        let accuracy = self.national_accuracy();
        match standing {
            _ if identity.is_err() => {}
            Standing::Unlinked => {
                self.position.locator.refer_to_unlinked(group.reference, accuracy)
            }
            Standing::Linked(None) => self.position.locator.set_location_accuracy(accuracy),
            _ => {}
        }
    }

    /// 3.6.4.7.
    fn pass_unlinked_group(&mut self, group: &Group) -> Place {
        self.position.locator.refer_to_unlinked(group.reference, self.national_accuracy());
        Place::new(self.position.locator.antenna_at(group.reference.odometer), Interval::Unlinked)
    }

    /// 3.6.2.2.2 a, 3.6.4.3.
    #[cfg_attr(for_size, inline(never))]
    fn pass_lrbg(&mut self, group: &Group, link: Option<Link>) -> Place {
        let measured = self.position.locator.antenna_at(group.reference.odometer);
        // Linking does not know where a repositioning group lies.
        let announced = link.filter(|link| !link.is_repositioning()).map(|link| link.place);
        // Linking that an unlinked group gave leads here only from that group, so it corrects
        // what that group gave and not the train.
        let (location, correction) = match announced {
            Some(place) if place.interval() == Interval::Unlinked => {
                (measured, measured - place.location())
            }
            Some(place) => (place.location(), Distance::ZERO),
            None => {
                (self.lrbg_passed_again(group).map_or(measured, |it| it.location), Distance::ZERO)
            }
        };
        let accuracy = link.map_or(self.national_accuracy(), |link| link.accuracy());
        let is_new = self.lrbg().valid() != Some(&group.id);

        self.balises.linking.note_lrbg();
        self.position.lrbgs.pass(group.id, location, group.nominal, group.crossed);
        if let Some(shift) =
            self.position.locator.refer_to_lrbg(group.reference, location, accuracy)
        {
            self.announce(Change::Relocate(Relocation::UnlinkedEnds { shift: shift + correction }));
        }
        if is_new {
            self.out.push(Action::Lrbg(group.id));
        }
        self.announce(Change::Lrbg(group.id));
        location.into()
    }

    /// The LRBG, if `group` is that group and lies where it lay: on a circular line it does not.
    fn lrbg_passed_again(&self, group: &Group) -> Option<&Lrbg> {
        let lrbg =
            self.position.lrbgs.current().filter(|_| self.lrbg().valid() == Some(&group.id))?;
        let train = self.train_at(group.reference.odometer);
        let (place, accuracy) = (Place::from(lrbg.location), group.reference.accuracy);
        let there = train.has_reached(End::MaxSafeAntenna, place - accuracy)
            && !train.has_passed(End::MinSafeAntenna, place + accuracy);
        there.then_some(lrbg)
    }

    fn national_accuracy(&self) -> Distance {
        self.track.national().q_nvlocacc
    }

    /// The direction that information has to be valid for (3.6.3.1.3).
    pub(super) fn validity_direction(&self, crossed: Direction) -> Direction {
        match self.mode() {
            Mode::Sleeping | Mode::PassiveShunting | Mode::Shunting => crossed,
            _ => Direction::Forward,
        }
    }
}
