//! Whether the train of a line can use a radio message. It runs upwards.

use etcs_language::schema::Media;

use super::finding::{Finding, Rule};
use super::survey::{Bundle, Group, NOMINAL, REVERSE, Radio, Survey};
use crate::sim::Heading;

pub(super) fn check(survey: &Survey, found: &mut Vec<Finding>) {
    // Without packet 133 the train calls no Radio Infill Unit.
    let has_riu = survey.bundles.iter().flat_map(|it| &it.packets).any(|packet| packet.nid == 133);
    for bundle in &survey.bundles {
        let Some(radio) = &bundle.radio else { continue };
        let group = bundle.group.map(|number| &survey.groups[number]);
        lrbg(radio, group, found);
        group.inspect(|group| direction(bundle, radio, group, found));
        if !has_riu && !radio.message.media().contains(Media::RBC) {
            let message = format!(
                "an RBC may not send message {} with these packets, and the line has no RIU",
                radio.header.nid
            );
            found.push(
                Rule::subset_026("packet-not-allowed", "8.4.4.4.1")
                    .error(radio.header.source, message),
            );
        }
    }
}

fn lrbg(radio: &Radio, group: Option<&Group>, found: &mut Vec<Finding>) {
    let rule = |name| Rule::subset_026(name, "3.6.2.2.2");
    let (Some(id), source) = (radio.lrbg, radio.header.source) else { return };
    let says = |fault: &str| format!("message {} has the LRBG {id}, {fault}", radio.header.nid);
    found.extend(match group {
        None => Some(rule("lrbg-missing").error(source, says("which is not on the line"))),
        Some(group) if !group.linked => {
            Some(rule("lrbg-unlinked").error(source, says("which is marked as unlinked")))
        }
        // A message that has to wait for its session may go out after the group all the same.
        Some(group) if group.source().position > source.position => {
            let fault =
                format!("which lies at {:.1} m, beyond where the message is due", group.position());
            Some(rule("lrbg-ahead").warning(source, says(&fault)))
        }
        Some(_) => None,
    });
}

/// A train that changes its orientation could use what this finds, so it only warns.
fn direction(bundle: &Bundle, radio: &Radio, lrbg: &Group, found: &mut Vec<Finding>) {
    let Some(nominal) = lrbg.nominal else { return };
    let (passed, way) =
        if nominal == Heading::Up { (NOMINAL, "nominal") } else { (REVERSE, "reverse") };
    let ignored = bundle.packets.iter().filter(|packet| packet.directions().all(|it| it != passed));
    let numbers: Vec<_> = ignored.map(|packet| packet.nid.to_string()).collect();
    let what = match &numbers[..] {
        _ if radio.header.directions().all(|it| it != passed) => {
            format!("message {}", radio.header.nid)
        }
        [] => return,
        [one] => format!("packet {one}"),
        several => format!("packets {}", several.join(", ")),
    };
    let message = format!(
        "the train passes the LRBG {} in its {way} direction, and ignores {what}, whose Q_DIR is the other",
        lrbg.id
    );
    found.push(
        Rule::subset_026("wrong-direction", "3.6.3.1.3").warning(radio.header.source, message),
    );
}
