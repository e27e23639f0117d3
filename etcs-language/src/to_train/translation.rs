//! Reads the packets of version 1 with the meaning of version 2 (6.6.3.2).

use super::{NationalValues, Packet, RouteSuitability, VirtualBaliseCoverMarker};
use crate::Element;
use crate::values::{Digits, OrUnknown, Profile, Versioned};

/// The packets of one message, as if it had been written in version 2.0 (6.6.3.2.3).
///
/// Give it the whole message, since one packet can supersede another: for a balise group, the
/// packets of all its telegrams. Leave out those for the other direction first.
///
/// | Packet | Becomes |
/// |---|---|
/// | 200, 206, 207, 239 | Packet 0, 68, 70, 39 |
/// | 203 | Part of packet 3 |
/// | 39, 68, 70 of version 1 | Nothing, beside packet 239, 206, 207 |
/// | 39, 70 of version 1 | Nothing, if no traction system in it has a translation |
/// | 140 | The same, with its digits left-adjusted |
/// | 73, 74 | Packet 72, 76 |
/// | Unknown | Nothing |
///
/// Within a packet, a field of type [`Versioned`] gives its own translation.
pub fn translate<'a, I>(packets: I) -> impl Iterator<Item = Packet<'a>> + Clone
where
    I: IntoIterator<Item = Packet<'a>, IntoIter: Clone>,
{
    let packets = packets.into_iter();
    let message = packets.clone();
    packets.filter_map(move |mut packet| packet.translate(&mut message.clone()).then_some(packet))
}

impl<'a> Packet<'a> {
    /// [`translate`] for one packet, in place. It gives false if the packet becomes nothing.
    ///
    /// `message` has the packets that it came with; only packets 203, 206, 207 and 239 matter.
    pub fn translate(&mut self, mut message: &mut dyn Iterator<Item = Packet<'a>>) -> bool {
        let mut lacks = |nid| !(&mut message).any(|other| other.nid_packet() == nid);
        match self {
            Self::NationalValues(values) if values.factors.is_none() => {
                add_braking_values(values, message);
            }
            Self::ChangeOfTractionSystem(change) if is_version_1(change.traction) => {
                let Some(traction) = change.traction.translated() else { return false };
                change.traction = Versioned::Current(traction);
                return lacks(239);
            }
            Self::TrackCondition(condition)
                if may_be_version_1(condition.profile, |area| is_version_1(area.m_trackcond)) =>
            {
                return lacks(206);
            }
            Self::RouteSuitability(route)
                if may_be_version_1(route.profile, |change| is_version_1(change.suitability)) =>
            {
                return says_something(*route) && lacks(207);
            }
            Self::TrainRunningNumberFromRbc(number) => {
                if let OrUnknown::Value(digits) = &mut number.nid_operational {
                    *digits = Digits::new(digits.digits()).unwrap_or(*digits);
                }
            }
            &mut Self::VirtualBaliseCoverMarkerV1_1(marker) => {
                let marker = VirtualBaliseCoverMarker { nid_vbcmk: marker.nid_vbcmk };
                *self = Self::VirtualBaliseCoverMarker(marker);
            }
            &mut Self::TrackConditionV1_1(condition) => *self = Self::TrackCondition(condition),
            &mut Self::RouteSuitabilityV1_1(route) => *self = Self::RouteSuitability(route),
            &mut Self::ChangeOfTractionSystemV1_1(it) => *self = Self::ChangeOfTractionSystem(it),
            &mut Self::PlainTextV2_2(text) => *self = Self::PlainText(text),
            &mut Self::FixedTextV2_2(text) => *self = Self::FixedText(text),
            Self::NationalValuesForBrakingCurves(_) | Self::Unknown(_) => return false,
            _ => {}
        }
        true
    }
}

/// Note [16] of the table.
fn add_braking_values<'a>(
    values: &mut NationalValues<'a>,
    message: &mut dyn Iterator<Item = Packet<'a>>,
) {
    for packet in message {
        if let Packet::NationalValuesForBrakingCurves(braking) = packet
            && braking.q_dir.overlaps(values.q_dir)
        {
            values.permissions = Some(braking.permissions);
            values.reduced_adhesion = Some(braking.reduced_adhesion);
            values.factors = Some(braking.factors);
        }
    }
}

fn is_version_1<Old, New>(value: Versioned<Old, New>) -> bool {
    matches!(value, Versioned::Version1(_))
}

/// An order to resume the initial state does not show its version. It is kept unless the message
/// has a packet that only version 1.1 can have.
fn may_be_version_1<'a, T: Element<'a>>(profile: Profile<'a, T>, old: fn(T) -> bool) -> bool {
    match profile {
        Profile::Elements(elements) => elements.iter().next().is_some_and(old),
        Profile::InitialState(_) => true,
    }
}

/// Notes [11] and [12] of the table.
fn says_something(route: RouteSuitability<'_>) -> bool {
    match route.profile {
        Profile::Elements(changes) => {
            changes.iter().any(|change| change.suitability.translated().is_some())
        }
        Profile::InitialState(_) => true,
    }
}
