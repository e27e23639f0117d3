//! Packets 72 and 76 (3.12.3).

use etcs_language::to_train::{Packet, TextConfirmation, TextDisplay};
use etcs_language::values::{QConfTextDisplay, QTextClass, QTextDisplay, TextLevel, TextMode};

use crate::collections::fitting;
use crate::message::Reference;
use crate::track::text::{Confirmation, Events, Text};
use crate::units::Distance;
use crate::words::Brake;
use crate::{Level, Mode, Peer};

fn mode(given: TextMode) -> Option<Mode> {
    Some(match given {
        TextMode::FullSupervision => Mode::FullSupervision,
        TextMode::OnSight => Mode::OnSight,
        TextMode::StaffResponsible => Mode::StaffResponsible,
        TextMode::Unfitted => Mode::Unfitted,
        TextMode::StandBy => Mode::StandBy,
        TextMode::Trip => Mode::Trip,
        TextMode::PostTrip => Mode::PostTrip,
        TextMode::NonLeading => Mode::NonLeading,
        TextMode::LimitedSupervision => Mode::LimitedSupervision,
        TextMode::Reversing => Mode::Reversing,
        _ => return None,
    })
}

fn level(given: TextLevel) -> Option<Level> {
    Some(match given {
        TextLevel::Level0 => Level::Zero,
        TextLevel::Ntc(nid_ntc) => Level::Ntc(nid_ntc),
        TextLevel::Level1 => Level::One,
        TextLevel::Level2 => Level::Two,
        TextLevel::Level3 => Level::Three,
        TextLevel::NoCondition => return None,
    })
}

fn confirmation(given: TextConfirmation) -> Option<Confirmation> {
    let asked = given.acknowledgement()?;
    Some(Confirmation {
        brake: match given {
            TextConfirmation::OrServiceBrake(_) => Some(Brake::Service),
            TextConfirmation::OrEmergencyBrake(_) => Some(Brake::Emergency),
            _ => None,
        },
        ends_display: asked.q_conftextdisplay == QConfTextDisplay::EndsDisplay,
        report: asked.report.and_then(|report| {
            let rbc = Peer::Rbc { nid_c: report.rbc.nid_c, nid_rbc: report.rbc.nid_rbc.value()? };
            Some((rbc, report.nid_textmessage))
        }),
    })
}

/// A text without its words. Its length counts from its start location (3.12.3.4.6).
fn conditions(given: &TextDisplay, reference: &Reference) -> Text {
    let start = given.d_textdisplay.value().map(|distance| reference.at(distance.into()));
    let length = given.l_textdisplay.value().map(Distance::from);
    let end = length.map(|length| start.unwrap_or(reference.origin) + length);
    Text {
        fixed: None,
        plain: heapless::Vec::new(),
        important: given.q_textclass == QTextClass::Important,
        all_events: given.q_textdisplay == QTextDisplay::AllConditions,
        start: Events {
            place: start,
            mode: mode(given.start_mode),
            level: level(given.start_level),
        },
        end: Events { place: end, mode: mode(given.end_mode), level: level(given.end_level) },
        time: given.t_textdisplay.value().map(Into::into),
        confirmation: confirmation(given.q_textconfirm),
    }
}

/// The text message that a packet is, if it is one.
pub(crate) fn text(packet: &Packet<'_>, reference: &Reference) -> Option<Text> {
    match packet {
        Packet::PlainText(given) => {
            let mut text = conditions(&given.display, reference);
            let latin_1 =
                given.text.chars().map(|character| u8::try_from(character).unwrap_or(b'?'));
            text.plain = fitting(latin_1);
            Some(text)
        }
        Packet::FixedText(given) => {
            Some(Text { fixed: Some(given.q_text as u8), ..conditions(&given.display, reference) })
        }
        _ => None,
    }
}
