//! Whether linking announces the groups as they lie.

use etcs_kernel::GroupId;

use super::finding::{Finding, Rule};
use super::groups::UNKNOWN_GROUP;
use super::survey::{Frame, Packet, Survey};
use crate::sim::Heading;

/// What the rounding of a distance to whole metres adds to the accuracy of two groups.
const HALF_A_STEP: f64 = 0.5;

/// An element of packet 5. Distances are in metres.
struct Link {
    id: GroupId,
    /// From the group before it.
    distance: f64,
    /// Where it is announced.
    position: f64,
    /// The nominal direction that it is announced with.
    nominal: Heading,
    accuracy: f64,
}

/// The links up to the first to an unknown group, whose distance is only a bound (3.4.4.4.4).
fn links(survey: &Survey, packet: &Packet, frame: Frame) -> Vec<Link> {
    let (mut nid_c, mut position) = (survey.groups[frame.group].id.nid_c, frame.origin);
    let link = |element: Packet| {
        let id = element.group(nid_c).filter(|id| id.nid_bg != UNKNOWN_GROUP)?;
        let distance = element.distance("D_LINK")?;
        (nid_c, position) = (id.nid_c, position + distance * frame.heading.sign());
        let is_nominal = element.raw("Q_LINKORIENTATION")? == 1;
        let nominal = if is_nominal { frame.heading } else { frame.heading.opposite() };
        Some(Link { id, distance, position, nominal, accuracy: element.distance("Q_LOCACC")? })
    };
    packet.elements("D_LINK").into_iter().map_while(link).collect()
}

/// Gives the groups their accuracy, and a single balise its co-ordinate system (3.4.2.3). What
/// refers to that balise can then be read in its turn.
pub(super) fn learn_from_announcements(survey: &mut Survey) {
    let mut referring = vec![Vec::new(); survey.groups.len()];
    for (number, bundle) in survey.bundles.iter().enumerate() {
        let Some(group) = bundle.group else { continue };
        referring[group].push(number);
        if let Some(q_orientation) =
            bundle.radio.as_ref().and_then(|it| it.header.raw("Q_ORIENTATION"))
        {
            let nominal = if q_orientation == 1 { Heading::Up } else { Heading::Down };
            survey.groups[group].nominal.get_or_insert(nominal);
        }
    }
    let mut oriented: Vec<_> =
        (0..referring.len()).rev().filter(|&it| survey.groups[it].nominal.is_some()).collect();
    while let Some(reference) = oriented.pop() {
        let mut announced = Vec::new();
        for bundle in referring[reference].iter().map(|&number| &survey.bundles[number]) {
            for packet in bundle.packets.iter().filter(|packet| packet.nid == 5) {
                let frames = survey.frames(bundle, packet);
                announced.extend(frames.into_iter().flat_map(|frame| links(survey, packet, frame)));
            }
        }
        for link in announced {
            let Some(number) = survey.find(link.id, link.position) else { continue };
            let group = &mut survey.groups[number];
            group.accuracy = Some(group.accuracy.unwrap_or(0.0).max(link.accuracy));
            if group.nominal.is_none() {
                group.nominal = Some(link.nominal);
                oriented.push(number);
            }
        }
    }
}

pub(super) fn check(survey: &Survey, found: &mut Vec<Finding>) {
    for bundle in &survey.bundles {
        let carrier = bundle.group.filter(|_| bundle.radio.is_none()).map(|it| &survey.groups[it]);
        for packet in bundle.packets.iter().filter(|packet| packet.nid == 5) {
            if let Some(group) = carrier.filter(|group| !group.linked && !packet.is_infill()) {
                let message =
                    format!("group {} is marked as unlinked, and may not give linking", group.id);
                found.push(
                    Rule::subset_040("link-unlinked", "4.2.4.8.2").error(packet.source, message),
                );
            }
            for frame in survey.frames(bundle, packet) {
                follow(survey, packet, frame, found);
            }
        }
    }
}

fn follow(survey: &Survey, packet: &Packet, frame: Frame, found: &mut Vec<Finding>) {
    let extent = survey.balises.first().zip(survey.balises.last());
    let is_on_the_line = |at: f64, within: f64| {
        extent.is_some_and(|(first, last)| {
            (first.position - within..=last.position + within).contains(&at)
        })
    };
    // The on-board measures from the last group that it has found. After one that is not where it
    // was announced, either the group or its distance is wrong, so the next may fit either place.
    let (mut from, mut accuracy_before) = ([frame.origin; 2], survey.groups[frame.group].accuracy);
    for Link { id, distance, nominal, accuracy, .. } in links(survey, packet, frame) {
        let expected = from.map(|from| from + distance * frame.heading.sign());
        // Each of the two groups may be off by its own Q_LOCACC (3.4.4.4.3).
        let tolerance = accuracy + accuracy_before.unwrap_or(accuracy) + HALF_A_STEP;
        (from, accuracy_before) = (expected, Some(accuracy));
        let mut report = |rule: Rule, fault: String| {
            found.push(rule.error(packet.source, format!("linking announces group {id} {fault}")));
        };
        let Some(group) = survey.find(id, expected[0]).map(|number| &survey.groups[number]) else {
            if is_on_the_line(expected[0], tolerance) {
                let fault = format!("at {:.1} m, but the line has no such group", expected[0]);
                report(Rule::subset_026("link-missing", "3.16.2.3.1"), fault);
            }
            continue;
        };
        let position = group.position();
        if !group.linked {
            report(
                Rule::subset_040("link-unlinked", "4.2.4.8.1"),
                "although it is marked as unlinked".into(),
            );
        }
        if group.reference.is_none() {
            continue;
        } else if expected.iter().any(|expected| (position - expected).abs() <= tolerance) {
            from = [position; 2];
        } else {
            let fault =
                format!("at {:.1} m ± {accuracy} m, but it lies at {position:.1} m", expected[0]);
            report(Rule::subset_026("link-distance", "3.16.2.3.1"), fault);
            if (position - frame.origin) * frame.heading.sign() < 0.0 {
                // The packet is for the wrong direction, so that all further links are wrong too.
                return;
            }
            from[1] = position;
        }
        if group.nominal.is_some_and(|own| own != nominal) {
            let way = |nominal| if nominal == frame.heading { "nominal" } else { "reverse" };
            let fault = format!(
                "as passed in its {} direction, but at {position:.1} m it is passed in its {} direction",
                way(nominal),
                way(nominal.opposite())
            );
            report(Rule::subset_026("link-orientation", "3.16.2.3.2"), fault);
        }
    }
}
