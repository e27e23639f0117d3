//! Whether a row decodes, and whether its packets may stand where they do.

use etcs_language::schema::Kind;
use etcs_language::{ErrorKind, Version};

use super::finding::{Finding, Rule, Source};
use super::survey::{Bundle, Packet, Survey};
use crate::sim::Line;

const NOT_ALLOWED: &str = "packet-not-allowed";
/// What may be given as infill, in version 2 and in version 1 (Subset-040 4.2.4.5.1, 6.2.1.1.1).
const INFILL: &[u8] = &[
    5, 12, 21, 27, 39, 40, 41, 44, 49, 51, 52, 65, 66, 67, 68, 69, 70, 71, 80, 88, 133, 136, 138,
    139,
];
const INFILL_IN_VERSION_1: &[u8] =
    &[5, 12, 21, 27, 39, 41, 44, 49, 51, 65, 66, 67, 68, 70, 71, 80, 136, 138, 139, 206, 207, 239];
/// M_MAMODE "Shunting" (7.5.1.70), and NID_RBC "the last known RBC" (7.5.1.96).
const SHUNTING: u64 = 1;
const LAST_KNOWN_RBC: u64 = 16383;

/// The decoder knows which medium, message and version may have a packet.
pub(super) fn check_rows(line: &Line, found: &mut Vec<Finding>) {
    for (row, sent) in line.transmissions() {
        let Some(fault) = sent.fault() else { continue };
        let is_telegram = sent.kind == Kind::Telegram;
        let (sheet, format) =
            if is_telegram { (line.balises(), "8.4.2.1") } else { (line.radio(), "8.4.4.2") };
        let is_direction = fault.variable().is_some_and(|variable| variable.name == "Q_DIR");
        let (name, clause) = match fault.kind() {
            ErrorKind::PacketNotAllowed if is_telegram => (NOT_ALLOWED, "7.4.2"),
            ErrorKind::PacketNotAllowed => (NOT_ALLOWED, "8.4.4.4.1"),
            ErrorKind::UnknownPacket => (NOT_ALLOWED, "7.3.3.4"),
            ErrorKind::SpareValue(_) if is_direction => (NOT_ALLOWED, "7.5.1.103"),
            ErrorKind::RepeatedPacket => ("repeated-packet", "8.4.1.4"),
            ErrorKind::SpareValue(_) => ("does-not-decode", "3.16.1.1.1"),
            ErrorKind::UnknownMessage(_) => ("does-not-decode", "8.4.4.1.1"),
            ErrorKind::UnsupportedVersion(_) => ("does-not-decode", "3.17.3.5"),
            _ => ("does-not-decode", format),
        };
        let source = Source { file: &sheet.name, line: row.line, position: row.position };
        found.push(Rule::subset_026(name, clause).error(source, fault));
    }
}

pub(super) fn check(survey: &Survey, bundle: &Bundle, found: &mut Vec<Finding>) {
    for packet in &bundle.packets {
        version(packet, found);
        infill(packet, found);
        shunting_area(bundle, packet, found);
        mode_profile(packet, found);
        last_known_rbc(packet, found);
    }
    single_balise(survey, bundle, found);
}

/// A packet that the on-board must skip decodes (3.17.3.11, 6.6.3.2.3), though its version lacks it.
fn version(packet: &Packet, found: &mut Vec<Finding>) {
    let (nid, version) = (packet.nid, packet.fields[0].context.version);
    if Version::KNOWN.contains(&version) && Kind::ToTrain.packet(nid, version).is_none() {
        let message =
            format!("system version {version} has no packet {nid}, so the train skips it");
        found.push(Rule::subset_026(NOT_ALLOWED, "7.3.3.4").error(packet.source, message));
    }
}

fn infill(packet: &Packet, found: &mut Vec<Finding>) {
    let (allowed, clause) = match packet.fields[0].context.version.x() {
        1 => (INFILL_IN_VERSION_1, "6.2.1.1.1"),
        _ => (INFILL, "4.2.4.5.1"),
    };
    if packet.is_infill() && !allowed.contains(&packet.nid) {
        let message =
            format!("packet {} follows packet 136, but may not be given as infill", packet.nid);
        found.push(Rule::subset_040(NOT_ALLOWED, clause).error(packet.source, message));
    }
}

fn shunting_area(bundle: &Bundle, packet: &Packet, found: &mut Vec<Finding>) {
    let is_authorisation = bundle.radio.as_ref().is_some_and(|radio| radio.header.nid == 28);
    let orders_shunting = |other: &Packet| other.named("M_MAMODE").any(|mode| mode.raw == SHUNTING);
    if packet.nid == 49 && !is_authorisation && !bundle.packets.iter().any(orders_shunting) {
        let message = "packet 49 needs a mode profile for Shunting in the same message";
        found.push(Rule::subset_040(NOT_ALLOWED, "4.2.4.3").error(packet.source, message));
    }
}

/// Each area counts from the start of the one before (3.6.3.2.4).
fn mode_profile(packet: &Packet, found: &mut Vec<Finding>) {
    let overlaps = |[area, next]: &[Packet; 2]| {
        area.raw("M_MAMODE") != Some(SHUNTING)
            && area.distance("L_MAMODE").unwrap_or(f64::INFINITY)
                > next.distance("D_MAMODE").unwrap_or(0.0)
    };
    if packet.nid == 80 && packet.elements("D_MAMODE").array_windows().any(overlaps) {
        let message = "two areas of the mode profile overlap";
        found.push(
            Rule::subset_040("mode-profile-overlap", "4.2.4.6.1").error(packet.source, message),
        );
    }
}

fn last_known_rbc(packet: &Packet, found: &mut Vec<Finding>) {
    let clause = match packet.nid {
        131 => "4.2.4.11",
        72 | 76 => "4.2.4.14",
        _ => return,
    };
    if packet.raw("NID_RBC") == Some(LAST_KNOWN_RBC) {
        let message = format!("packet {} must name its RBC, not the last known one", packet.nid);
        found.push(Rule::subset_040("reserved-value", clause).error(packet.source, message));
    }
}

/// Linking from beyond the line's ends could assign it a direction, so this only warns.
fn single_balise(survey: &Survey, bundle: &Bundle, found: &mut Vec<Finding>) {
    let group = bundle.group.filter(|_| bundle.radio.is_none()).map(|it| &survey.groups[it]);
    let group =
        group.filter(|group| group.nominal.is_none() && group.balises[0].header.n_total == 0);
    // What is for a National System needs no co-ordinate system (3.6.3.1.4.1), and repositioning
    // information is announced without its group.
    let is_directional = |packet: &&Packet| packet.nid != 44 && packet.directions().count() == 1;
    let repositions = bundle.packets.iter().any(|packet| packet.nid == 16);
    if let (Some(group), Some(packet), false) =
        (group, bundle.packets.iter().find(is_directional), repositions)
    {
        let message = format!(
            "no linking gives the single balise {} a direction, so the train rejects its packet {}",
            group.id, packet.nid
        );
        found
            .push(Rule::subset_026("wrong-direction", "3.6.3.1.4").warning(packet.source, message));
    }
}
