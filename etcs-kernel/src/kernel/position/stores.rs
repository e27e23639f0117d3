//! Accepted information to the stores of this area.

use etcs_language::to_train::{self, Body, CoverOrder, Packet};
use etcs_language::values::{Orientation, Sense};

use crate::acceptance::{Accepted, Source};
use crate::balise::{AnnouncedLoop, CoverId, Eolm, Link, SetBy};
use crate::collections::{Elements, fitting};
use crate::place::Interval;
use crate::position::{Kilometre, Reference};
use crate::reason::reasons;
use crate::units::Distance;
use crate::{Action, GroupId, Kernel, Reason, Subject, Validity};

reasons! {
    DEFAULT_BALISE_INFORMATION = "3.16.2.4.9",
        "trackside equipment has failed, and sends its default information";
}

impl Kernel {
    #[inline(never)]
    pub(in crate::kernel) fn use_for_position(&mut self, accepted: &Accepted<'_>) {
        let mut default = false;
        let mut packets = accepted.packets(&[2, 5, 67, 79, 134, 254]);
        while let Some(packet) = &packets.next() {
            match packet {
                Packet::SystemVersionOrder(order) => {
                    self.position.version.operate(order.m_version.x());
                    self.follow_rbc_version();
                }
                Packet::Linking(linking) => self.store_linking(linking, accepted),
                Packet::BigMetalMasses(masses) => self.store_metal_masses(masses, accepted),
                Packet::GeographicalPosition(it) => self.store_kilometres(it, accepted),
                Packet::EndOfLoopMarker(marker) => self.store_eolm(marker, accepted),
                Packet::DefaultInformation(_) => default = true,
                _ => {}
            }
        }
        if default {
            self.out.push(Action::Inform(Reason::DEFAULT_BALISE_INFORMATION));
        }
        self.follow_cover_orders(accepted);
        if let Some(message) = accepted.message()
            && let Body::AssignmentOfCoordinateSystem(q_orientation) = message.body()
            && let Some(group) = accepted.reference.group
            && let Err(reason) =
                self.position.lrbgs.assign(group, q_orientation == Orientation::Nominal)
        {
            self.out.reject(Subject::Message(Some(message.nid_message())), reason);
        }
    }

    /// The reference of a message that has waited, by what is known of its group now (3.6.4.3).
    pub(in crate::kernel) fn refer_again(&self, reference: Reference) -> Reference {
        match reference.group.and_then(|group| self.position.lrbgs.get(group)) {
            Some(lrbg) if reference.origin.interval() == Interval::Lrbg => {
                Reference { origin: lrbg.location.into(), ..reference }
            }
            _ => reference,
        }
    }

    /// 3.6.4.3 a, 4.8.1.6: if the message's own linking leads from an older group to the LRBG,
    /// that distance replaces the measured one, for this message and for later ones.
    #[inline(never)]
    pub(in crate::kernel) fn align_by_linking(&mut self, accepted: &mut Accepted<'_>) {
        let (Some(lrbg), Some(older)) = (self.position.lrbgs.current(), accepted.reference.group)
        else {
            return;
        };
        if self.position.lrbgs.since(&accepted.reference).is_empty() {
            return;
        }
        let (mut packets, mut link) = (accepted.packets(&[5]), None);
        while link.is_none()
            && let Some(Packet::Linking(linking)) = &packets.next()
        {
            link = links(linking, accepted).iter().copied().find(|link| link.group == lrbg.id);
        }
        let Some(link) = link else { return };
        let correction = lrbg.location - link.place.location();
        self.position.locator.set_location_accuracy(link.accuracy());
        accepted.reference.origin = accepted.reference.origin + correction;
        if let Some(older) = self.position.lrbgs.get_mut(older) {
            older.location += correction;
        }
    }

    #[inline(never)]
    fn store_linking(&mut self, linking: &to_train::Linking<'_>, accepted: &Accepted<'_>) {
        let links = &links(linking, accepted);
        if let Some(group) = accepted.infill {
            if let Err(reason) = self.balises.linking.replace_beyond(group, links) {
                self.out.overflow(reason);
            }
            return;
        }
        let reference = accepted.reference;
        let antenna = self.position.locator.antenna_at(self.position.locator.odometer());
        let lrbgs = &mut self.position.lrbgs;
        let own = reference.group.and_then(|group| lrbgs.get(group)).copied();
        let since = lrbgs.since(&reference);
        // A group that was passed may be ahead again after a change of cab, and on a circular line
        // it is announced once more.
        let mut uncounted: Elements<_> =
            fitting(since.iter().filter(|it| it.location <= antenna).map(|it| it.id));
        let passed = |link: &Link| {
            let place = link.place.location();
            // 3.7.3.1 m: what a shifted reference puts in rear of its group is not expected.
            let in_rear = own.is_some_and(|own| match own.id == link.group {
                true => own.location <= antenna && place - link.accuracy() <= antenna,
                false => place < own.location.min(antenna),
            });
            let count = uncounted.len();
            uncounted.retain(|&id| id != link.group);
            in_rear || uncounted.len() < count
        };
        self.balises.linking.replace(reference.origin, links, passed);

        // 3.4.2.3.3.1, 3.6.4.3 a: linking that leads to the LRBG tells of the groups on the way.
        let current = since.last().map(|lrbg| lrbg.id);
        // 3.6.4.2.3: linking from a shifted reference may announce the LRBG itself.
        if let Some(own) = own.filter(|_| current.is_none())
            && let Some(link) = links.iter().find(|link| link.group == own.id)
            && (link.place.location() - own.location).abs() <= link.accuracy()
        {
            self.position.locator.set_location_accuracy(link.accuracy());
        }
        let leading = links.iter().position(|link| Some(link.group) == current);
        for link in links.iter().take(leading.map_or(0, |index| index + 1)) {
            if let Some(lrbg) = lrbgs.get_mut(link.group) {
                lrbg.location = link.place.location();
                lrbg.nominal.get_or_insert(link.nominal);
            }
        }
    }

    #[inline(never)]
    fn store_metal_masses(
        &mut self,
        packet: &to_train::BigMetalMasses<'_>,
        accepted: &Accepted<'_>,
    ) {
        let (train, reference) = (self.train(), accepted.reference);
        let mut distance = Distance::ZERO;
        let mut stored = Ok(());
        for (index, area) in packet.areas.iter().enumerate() {
            distance += area.d_trackcond.into();
            let start = reference.at(distance);
            if index == 0 {
                self.balises.metal.reset_beyond(start.location(), reference.ahead);
            }
            let end = reference.at(distance + area.l_trackcond.into());
            stored = stored.and_then(|()| self.balises.metal.add(start, end, &train));
        }
        if let Err(reason) = stored {
            self.out.overflow(reason);
        }
    }

    #[inline(never)]
    fn store_kilometres(
        &mut self,
        packet: &to_train::GeographicalPosition<'_>,
        accepted: &Accepted<'_>,
    ) {
        let mut nid_c = accepted.country();
        let references: &Elements<_> = &fitting(packet.references.iter().map(|it| {
            nid_c = it.group.nid_c.unwrap_or(nid_c);
            Kilometre {
                group: GroupId { nid_c, nid_bg: it.group.nid_bg },
                offset_millimetres: u32::try_from(it.d_posoff.millimetres()).unwrap_or_default(),
                metres: it.m_position.value().map(|position| position.metres()),
                counts_nominally: it.q_mposition == Sense::Same,
            }
        }));
        let front = self.train().estimated_front;
        let geography = &mut self.position.geography;
        // A reference that this very group has made applicable is not replaced (3.6.6.3).
        geography.follow(front);
        geography.replace(references);
        if let Source::Group(group) = accepted.source {
            // 3.6.6.4 b.
            geography.pass(group, accepted.reference.origin, accepted.reference.nominal);
        } else {
            // 3.6.6.4.1.
            let mut passed = self.position.lrbgs.latest_first();
            if let Some(lrbg) = passed.find(|lrbg| references.iter().any(|it| it.group == lrbg.id))
            {
                geography.pass(lrbg.id, lrbg.location.into(), lrbg.nominal);
            }
        }
    }

    fn store_eolm(&mut self, marker: &to_train::EndOfLoopMarker, accepted: &Accepted<'_>) {
        let same = marker.q_loopdir == Sense::Same;
        self.balises.eolm = Validity::Valid(Eolm {
            announced: AnnouncedLoop {
                nid_c: accepted.country(),
                nid_loop: marker.nid_loop,
                q_sscode: marker.q_sscode,
            },
            nominal: accepted.reference.nominal.map(|it| if same { it } else { it.opposite() }),
        });
    }

    /// Removals come first, so that the order of the packets cannot matter (8.4.1.3).
    fn follow_cover_orders(&mut self, accepted: &Accepted<'_>) {
        if !matches!(accepted.source, Source::Group(_)) {
            return;
        }
        for setting in [false, true] {
            let mut packets = accepted.packets(&[6]);
            while let Some(Packet::VirtualBaliseCoverOrder(packet)) = &packets.next() {
                let cover = packet.order.cover();
                let id = CoverId { nid_c: cover.nid_c, nid_vbcmk: cover.nid_vbcmk };
                match packet.order {
                    CoverOrder::Remove(_) if !setting => _ = self.balises.covers.remove(id),
                    // Only a full store refuses trackside, and that is reported.
                    CoverOrder::Set(timed) if setting => {
                        _ = self.store_cover(id, timed.t_vbc.days(), SetBy::Trackside);
                    }
                    _ => {}
                }
            }
        }
    }
}

/// 3.6.3.2.6.
fn links(linking: &to_train::Linking<'_>, accepted: &Accepted<'_>) -> Elements<Link> {
    let reference = &accepted.reference;
    let (mut nid_c, mut distance) = (accepted.country(), Distance::ZERO);
    fitting(linking.links.iter().map(|link| {
        nid_c = link.nid_c.unwrap_or(nid_c);
        distance += link.d_link.into();
        Link {
            group: GroupId { nid_c, nid_bg: link.nid_bg.value().unwrap_or(Link::UNKNOWN) },
            place: reference.at(distance),
            accuracy_metres: u8::try_from(link.q_locacc.millimetres() / 1000).unwrap_or(u8::MAX),
            nominal: match link.q_linkorientation {
                Orientation::Nominal => reference.ahead,
                Orientation::Reverse => reference.ahead.opposite(),
            },
            reaction: link.q_linkreaction,
        }
    }))
}
