//! The dimensioning rules for messages (Subset-040 4.2.2.1, 4.3.2.1.1).

use super::finding::{Finding, Rule};
use super::survey::{Bundle, Packet};

pub(super) const TOO_MANY: &str = "too-many-elements";
/// The packets, what they list, the highest N_ITER and its clause. Those that may use all 31 are
/// left out.
const ITERATIONS: &[(&[u8], &str, u64, &str)] = &[
    (&[12, 15], "sections", 5, "4.3.2.1.1 a"),
    (&[49, 63], "balise groups", 15, "4.3.2.1.1 b"),
    (&[80], "further mode areas", 2, "4.3.2.1.1 c"),
    (&[58], "locations", 15, "4.3.2.1.1 g"),
    (&[5], "further linked groups", 29, "4.3.2.1.1 i"),
    (&[67], "further metal masses", 4, "4.3.2.1.1 k"),
    (&[68, 206], "further track conditions", 19, "4.3.2.1.1 l"),
    (&[70, 207], "further suitability data", 2, "4.3.2.1.1 m"),
    (&[51], "further segments", 14, "4.3.2.1.1 o"),
    (&[52], "further restrictions", 2, "4.3.2.1.1 s"),
    (&[69], "further platforms", 4, "4.3.2.1.1 t"),
];
/// The N_ITER within a segment of packet 51.
const AXLE_LOADS: u64 = 3;
/// The packets that a message may have only so many of, and the clause.
const INSTANCES: &[(u8, usize, &str)] =
    &[(65, 10, "4.3.2.1.1 e"), (88, 10, "4.3.2.1.1 v"), (6, 10, "4.3.2.1.1 w")];
/// NID_XUSER of data for a National System, and the most bytes of such a packet 44.
const NATIONAL_SYSTEM: (u64, u64) = (102, 222);
const LONGEST_MESSAGE_BYTES: u64 = 500;

pub(super) fn check(bundle: &Bundle, found: &mut Vec<Finding>) {
    for packet in &bundle.packets {
        iterations(packet, found);
        let (user, most) = NATIONAL_SYSTEM;
        let bytes = packet.raw("L_PACKET").unwrap_or(0).div_ceil(8);
        if packet.raw("NID_XUSER") == Some(user) && bytes > most {
            let message =
                format!("packet 44 for a National System has {bytes} bytes; the most is {most}");
            found.push(Rule::subset_040("too-long", "4.3.2.1.1 x").error(packet.source, message));
        }
    }
    for &(nid, most, clause) in INSTANCES {
        let instances = || bundle.packets.iter().filter(|packet| packet.nid == nid);
        found.extend(instances().nth(most).map(|packet| {
            let message = format!(
                "the message has {} packets {nid}; the most is {most}",
                instances().count()
            );
            Rule::subset_040(TOO_MANY, clause).error(packet.source, message)
        }));
    }
    if let Some(radio) = &bundle.radio
        && let Some(bytes) = radio.header.raw("L_MESSAGE").filter(|&it| it > LONGEST_MESSAGE_BYTES)
    {
        let message = format!("the message has {bytes} bytes; the most is {LONGEST_MESSAGE_BYTES}");
        found.push(Rule::subset_040("too-long", "4.2.2.1").error(radio.header.source, message));
    }
}

fn iterations(packet: &Packet, found: &mut Vec<Finding>) {
    let nid = packet.nid;
    let Some(&(_, what, most, clause)) = ITERATIONS.iter().find(|row| row.0.contains(&nid)) else {
        return;
    };
    // The first segment of packet 51 has a list of its own, before that of the further segments.
    let main = packet.named("N_ITER").filter(|field| field.iteration().is_empty()).last();
    for field in packet.named("N_ITER") {
        let (what, most, clause) = match nid {
            _ if Some(field) == main => (what, most, clause),
            51 => ("axle loads in a segment", AXLE_LOADS, "4.3.2.1.1 p"),
            _ => continue,
        };
        if field.raw > most {
            let message =
                format!("in packet {nid}, N_ITER gives {} {what}; the most is {most}", field.raw);
            found.push(Rule::subset_040(TOO_MANY, clause).error(packet.source, message));
        }
    }
}
