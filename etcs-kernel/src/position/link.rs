//! Announced groups, and what they tell about those that are passed (3.4.4.2, 3.6.4.3).

use etcs_language::to_train::{self, Packet};
use etcs_language::values::{Orientation, Reaction};

use super::Position;
use crate::collections::{Elements, VecExt, fitting};
use crate::message::{Accepted, Reference};
use crate::place::Place;
use crate::units::Distance;
use crate::words::{End, TrainPosition};
use crate::{Direction, GroupId};

/// An announced group (3.4.4.2.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Link {
    pub(crate) group: GroupId,
    pub(crate) place: Place,
    /// Q_LOCACC.
    pub(crate) accuracy_metres: u8,
    /// Where the group's nominal direction is to point.
    pub(crate) nominal: Direction,
    pub(crate) reaction: Reaction,
}

impl Link {
    /// NID_BG of a group that is announced as unknown, with repositioning information (3.4.4.2.2).
    pub(crate) const UNKNOWN: u16 = 16383;

    pub(crate) fn is_repositioning(&self) -> bool {
        self.group.nid_bg == Self::UNKNOWN
    }

    pub(crate) fn accuracy(&self) -> Distance {
        Distance::from_metres(self.accuracy_metres.into())
    }

    /// Whether the train has left the expectation window (3.4.4.4.3).
    pub(crate) fn is_behind(&self, train: &TrainPosition) -> bool {
        train.has_passed(End::MinSafeAntenna, self.place + self.accuracy())
    }

    /// Whether the antenna is inside the expectation window of a group with this identity.
    pub(crate) fn is_open_to(&self, train: &TrainPosition) -> bool {
        train.has_reached(End::MaxSafeAntenna, self.place - self.accuracy())
            && !self.is_behind(train)
    }

    pub(crate) fn identity(&self) -> Option<GroupId> {
        (!self.is_repositioning()).then_some(self.group)
    }
}

/// The groups that a packet announces (3.6.3.2.6).
pub(crate) fn links(linking: &to_train::Linking<'_>, accepted: &Accepted<'_>) -> Elements<Link> {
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

impl Position {
    /// 3.6.4.3 a, 4.8.1.6: if the message's own linking leads from an older group to the LRBG,
    /// that distance replaces the measured one, for this message and for later ones.
    pub(crate) fn align_by_linking(&mut self, accepted: &mut Accepted<'_>) {
        let Some(&lrbg) = self.lrbgs.since(&accepted.reference).last() else { return };
        let link = accepted.packets(&[5]).find_map(|packet| {
            let Packet::Linking(linking) = &packet else { return None };
            links(linking, accepted).into_iter().find(|link| link.group == lrbg.id)
        });
        let Some(link) = link else { return };
        let correction = lrbg.location - link.place.location();
        self.locator.set_location_accuracy(link.accuracy());
        accepted.reference.origin = accepted.reference.origin + correction;
        if let Some(older) = accepted.reference.group.and_then(|group| self.lrbgs.get_mut(group)) {
            older.location += correction;
        }
    }

    /// Tells for each link of a message, in their order, whether the train has passed its group. A
    /// group may be ahead again after a change of cab, and a circular line announces it once more.
    pub(crate) fn passed_links(&self, reference: &Reference) -> impl FnMut(&Link) -> bool {
        let antenna = self.locator.antenna_at(self.odometer());
        let own = reference.group.and_then(|group| self.lrbgs.get(group));
        let since = self.lrbgs.since(reference).iter().filter(|it| it.location <= antenna);
        let mut uncounted: Elements<_> = fitting(since);
        let mut previous = reference.origin.location();
        move |link| {
            let place = link.place.location();
            // 3.7.3.1 m: what a shifted reference puts in rear of its group is not expected.
            let in_rear = own.is_some_and(|own| {
                if own.id == link.group {
                    own.location <= antenna && place - link.accuracy() <= antenna
                } else {
                    place < own.location.min(antenna)
                }
            });
            // 3.4.4.4.2.1, 3.4.4.4.4.
            let opens = core::mem::replace(&mut previous, place);
            let answer = uncounted.iter().position(|it| match link.identity() {
                Some(group) => it.id == group,
                None => it.repositioning == Some(link.nominal) && opens <= it.location,
            });
            answer.and_then(|index| uncounted.take_at(index)).is_some() || in_rear
        }
    }

    /// 3.4.2.3.3.1, 3.6.4.3 a: linking that leads to the LRBG tells of the groups on the way.
    pub(super) fn learn_from_linking(&mut self, links: &[Link], reference: &Reference) {
        let Some(current) = self.lrbgs.since(reference).last().map(|lrbg| lrbg.id) else {
            return self.learn_accuracy(links, reference);
        };
        let leading = links.iter().position(|link| link.group == current);
        for link in links.iter().take(leading.map_or(0, |index| index + 1)) {
            if let Some(lrbg) = self.lrbgs.get_mut(link.group) {
                lrbg.location = link.place.location();
                lrbg.nominal.get_or_insert(link.nominal);
            }
        }
    }

    /// 3.6.4.2.3: linking from a shifted reference may announce the LRBG itself.
    fn learn_accuracy(&mut self, links: &[Link], reference: &Reference) {
        if let Some(own) = reference.group.and_then(|group| self.lrbgs.get(group))
            && let Some(link) = links.iter().find(|link| link.group == own.id)
            && (link.place.location() - own.location).abs() <= link.accuracy()
        {
            self.locator.set_location_accuracy(link.accuracy());
        }
    }
}
