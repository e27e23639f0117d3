//! Keeping and changing what was decoded, and the conversions of plain values.

use std::collections::HashSet;
use std::time::Duration;

use etcs_language::schema::Variable;
use etcs_language::to_train::{self, Body, Packet};
use etcs_language::values::{BaliseGroupId, Days, Distance, QDir, QScale, Speed};
use etcs_language::{ErrorKind, List, Telegram, TelegramHeader, Version};

use crate::support::*;

fn gradients(second: u8) -> String {
    let first = "Q_SCALE:2=1 D_GRADIENT:15=0 Q_GDIR:1=1 G_A:8=4 N_ITER:5=1";
    packet(21, &format!("{first} D_GRADIENT:15=9 Q_GDIR:1=0 G_A:8={second}"))
}

#[test]
fn one_variable_of_a_list_is_set_in_place() {
    let (before, after) = (telegram("2.0", &gradients(7)), telegram("2.0", &gradients(200)));
    let mut kept = before.telegram().to_buf();
    let second = kept.view().fields().filter(|field| field.name() == "G_A").last().unwrap();
    kept.set(second, 200).unwrap();
    assert_eq!(kept.view(), after.telegram());

    kept.set(kept.view().field("nid_bg").unwrap(), 16383).unwrap();
    assert_eq!(kept.view().header().nid_bg, 16383);
}

#[test]
fn a_value_that_cannot_be_set_changes_nothing() {
    let sample = telegram("2.0", &gradients(7));
    let (view, mut kept) = (sample.telegram(), sample.telegram().to_buf());
    let mut refusal = |field: Option<_>, raw| kept.set(field.unwrap(), raw).unwrap_err().kind();
    assert_eq!(refusal(view.field("G_A"), 256), ErrorKind::OutOfRange);
    assert_eq!(refusal(view.field("Q_SCALE"), 3), ErrorKind::SpareValue(3));
    assert!(matches!(refusal(view.field("N_ITER"), 0), ErrorKind::WrongLength { .. }));
    // The telegram would be valid, but end there.
    assert_eq!(refusal(view.field("NID_PACKET"), 255), ErrorKind::ChangesLayout);
    let other = to_train("2.0", 3, &authority());
    let foreign = other.message::<to_train::Header>().field("T_TRAIN");
    assert_eq!(refusal(foreign, 1), ErrorKind::NoSuchField);
    assert_eq!(kept.view(), view);
}

#[test]
fn typed_values_are_changed_by_a_closure() {
    let tsr = |v_tsr| {
        let rows = "Q_SCALE:2=1 NID_TSR:8=1 D_TSR:15=10 L_TSR:15=20 Q_FRONT:1=0";
        packet(65, &format!("{rows} V_TSR:7={v_tsr}"))
    };
    fn slow(packet: &mut Packet<'_>) {
        if let Packet::TemporarySpeedRestriction(tsr) = packet {
            tsr.v_tsr = Speed::from_kmh(40);
        }
    }
    let (before, after) = (telegram("2.0", &tsr(16)), telegram("2.0", &tsr(8)));
    assert_eq!(before.telegram().with_packets(slow).unwrap().view(), after.telegram());
    let moved = before.telegram().with_header(|header| header.nid_c = 1024);
    assert_eq!(moved.unwrap_err().kind(), ErrorKind::OutOfRange);

    let (before, after) = (to_train("2.0", 24, &tsr(16)), to_train("2.0", 24, &tsr(8)));
    let changed = before.message::<to_train::Header>().with_packets(slow).unwrap();
    assert_eq!(changed.as_bytes(), after.bytes);

    let (before, after) = (to_train("2.0", 16, "NID_EM:4=1"), to_train("2.0", 16, "NID_EM:4=9"));
    let change = |body: &mut Body<'_>| *body = Body::UnconditionalEmergencyStop(9);
    assert_eq!(
        before.message::<to_train::Header>().with_body(change).unwrap().as_ref(),
        after.bytes
    );
}

#[test]
fn equal_telegrams_are_one_in_a_set_whatever_fills_their_last_byte() {
    let mut bytes = telegram("2.0", "").bytes;
    let first = Telegram::decode(&bytes).unwrap().to_buf();
    bytes[7] ^= 1;
    let second = Telegram::decode(&bytes).unwrap().to_buf();
    let other = first.view().with_header(|header| header.nid_bg ^= 1).unwrap();
    assert_eq!(HashSet::from([first, second, other]).len(), 2);
}

/// Clauses: 8.4.4.7.1
#[cfg(feature = "arbitrary")]
#[test]
fn every_message_to_the_track_gives_the_report_that_it_has() {
    use arbitrary::{Arbitrary, Unstructured};
    use etcs_language::to_track;
    let mut seen = HashSet::new();
    for seed in 0..1500_u32 {
        let byte = |index: u32| {
            ((seed * 300 + index).wrapping_pow(2).wrapping_mul(0x9E37_79B9) >> 24) as u8
        };
        let bytes = Vec::from_iter((0..300).map(byte));
        let kept = <to_track::MessageBuf>::arbitrary(&mut Unstructured::new(&bytes)).unwrap();
        let report = kept.view().packets().find_map(|packet| match packet {
            to_track::Packet::PositionReport(it) => Some(to_track::Report::OneGroup(it)),
            to_track::Packet::PositionReportOnTwoGroups(it) => {
                Some(to_track::Report::TwoGroups(it))
            }
            _ => None,
        });
        assert_eq!(kept.view().position_report(), report);
        seen.insert(kept.view().nid_message());
    }
    assert_eq!(seen.len(), etcs_language::schema::Kind::ToTrack.messages().len());
}

#[test]
fn an_empty_list_that_needs_an_element_says_so() {
    let (q_dir, q_scale, gradients) = (QDir::Both, QScale::OneMetre, List::new(&[]));
    let profile = Packet::GradientProfile(to_train::GradientProfile { q_dir, q_scale, gradients });
    let header = TelegramHeader::new(Version::V2_0, 1, 1);
    assert_eq!(
        Telegram::encode(&header, [profile], &mut [0; 104]).unwrap_err().to_string(),
        "the list of N_ITER is empty, but needs at least one element (packet 21, bit 75)"
    );
}

/// Clauses: 7.5.1.79, 7.5.1.90
#[test]
fn versions_identities_and_quantities_convert() {
    assert_eq!((u8::from(Version::V2_1), Version::V2_1.into()), (0b010_0001, (2, 1)));
    assert_eq!(Version::try_from(0b001_0001), Ok(Version::V1_1));
    assert!(Version::try_from(0x80).is_err() && Version::try_from((2, 16)).is_err());
    assert_eq!(format!("{:>4}|{:<5}|", Version::V2_0, Version::from_raw(0x7F)), " 2.0|7.15 |");
    let passive = Variable::find("M_MODE").unwrap().named(15, Version::V3_0).unwrap();
    assert_eq!(passive.versions.to_string(), "2.0 to 3.0");

    let id: BaliseGroupId = "426/7".parse().unwrap();
    assert_eq!((id.to_string(), u32::try_from(id)), ("426/7".into(), Ok(426 * 16384 + 7)));
    assert_eq!(BaliseGroupId::try_from(426 * 16384 + 7), Ok(id));
    assert!(BaliseGroupId::try_from(1 << 24).is_err());
    for text in ["", "426", "1024/1", "1/16384", "1/2/3", "-1/2"] {
        assert!(text.parse::<BaliseGroupId>().is_err(), "{text}");
    }

    let speed = Speed::from_kmh(90);
    assert_eq!((speed.metres_per_hour(), speed.metres_per_second()), (90_000, 25.0));
    assert_eq!(Distance::from_millimetres(1500).metres(), 1.5);
    assert_eq!(Duration::from(Days::from_days(2)), Duration::from_secs(48 * 3600));
}
