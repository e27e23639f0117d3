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
    packets.filter_map(move |packet| translated(packet, &mut message.clone()))
}

fn translated<'a>(
    packet: Packet<'a>,
    mut message: &mut dyn Iterator<Item = Packet<'a>>,
) -> Option<Packet<'a>> {
    let mut lacks = |nid| !(&mut message).any(|other| other.nid_packet() == nid);
    match packet {
        Packet::NationalValues(values) if values.factors.is_none() => {
            Some(Packet::NationalValues(with_braking_values(values, message)))
        }
        Packet::ChangeOfTractionSystem(mut change) if is_version_1(change.traction) => {
            change.traction = Versioned::Current(change.traction.translated()?);
            lacks(239).then_some(Packet::ChangeOfTractionSystem(change))
        }
        Packet::TrackCondition(condition)
            if may_be_version_1(condition.profile, |area| is_version_1(area.m_trackcond)) =>
        {
            lacks(206).then_some(packet)
        }
        Packet::RouteSuitability(route)
            if may_be_version_1(route.profile, |change| is_version_1(change.suitability)) =>
        {
            (says_something(route) && lacks(207)).then_some(packet)
        }
        Packet::TrainRunningNumberFromRbc(mut number) => {
            if let OrUnknown::Value(digits) = &mut number.nid_operational {
                *digits = Digits::new(digits.digits()).unwrap_or(*digits);
            }
            Some(Packet::TrainRunningNumberFromRbc(number))
        }
        Packet::VirtualBaliseCoverMarkerV1_1(marker) => {
            let marker = VirtualBaliseCoverMarker { nid_vbcmk: marker.nid_vbcmk };
            Some(Packet::VirtualBaliseCoverMarker(marker))
        }
        Packet::TrackConditionV1_1(condition) => Some(Packet::TrackCondition(condition)),
        Packet::RouteSuitabilityV1_1(route) => Some(Packet::RouteSuitability(route)),
        Packet::ChangeOfTractionSystemV1_1(change) => Some(Packet::ChangeOfTractionSystem(change)),
        Packet::PlainTextV2_2(text) => Some(Packet::PlainText(text)),
        Packet::FixedTextV2_2(text) => Some(Packet::FixedText(text)),
        Packet::NationalValuesForBrakingCurves(_) | Packet::Unknown(_) => None,
        _ => Some(packet),
    }
}

/// Note [16] of the table.
fn with_braking_values<'a>(
    mut values: NationalValues<'a>,
    message: &mut dyn Iterator<Item = Packet<'a>>,
) -> NationalValues<'a> {
    for packet in message {
        if let Packet::NationalValuesForBrakingCurves(braking) = packet
            && braking.q_dir.overlaps(values.q_dir)
        {
            values.permissions = Some(braking.permissions);
            values.reduced_adhesion = Some(braking.reduced_adhesion);
            values.factors = Some(braking.factors);
        }
    }
    values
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
