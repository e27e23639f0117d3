//! Which packet may come by which medium, in which message and how often.

use etcs_language::ErrorKind::*;
use etcs_language::schema::{Kind, Media, MessageDefinition};
use etcs_language::{to_track, to_train};

use crate::support::*;

const PARAMETERS: &str = "T_MAR:8=1 T_TIMEOUTRQST:10=1 T_CYCRQST:8=1";
const STOP: &str = "Q_SRSTOP:1=0";

fn towards(q_dir: u8, packet: &str) -> String {
    packet.replace("Q_DIR:2=1", &format!("Q_DIR:2={q_dir}"))
}

/// Clauses: 7.3.3.10, 7.4.2.14, 7.4.2.33
#[test]
fn a_packet_comes_only_by_its_media() {
    let refused = |nid, bit| (PacketNotAllowed, "NID_PACKET", Some(nid), bit);
    assert_eq!(telegram("2.0", &packet(57, PARAMETERS)).fault(), refused(57, 50));
    assert_eq!(loop_message("2.0", &packet(137, STOP)).fault(), refused(137, 33));
    assert_eq!(to_train("2.0", 24, &packet(137, STOP)).fault(), refused(137, 75));
    assert_eq!(to_train("2.0", 24, "NID_PACKET:8=255").fault(), refused(255, 75));
    let masses = packet(67, "Q_SCALE:2=1 D_TRACKCOND:15=1 L_TRACKCOND:15=1 N_ITER:5=0");
    assert_eq!(to_train("2.3", 24, &masses).fault(), refused(67, 75));
    to_train("3.0", 24, &masses).assert_valid();
    // v4.0.0 6.5.2.3.17.1
    let takes_masses = |message: &&MessageDefinition| {
        message.optional_media(67, version("2.3")).contains(Media::RBC)
    };
    assert!(Kind::ToTrain.messages().iter().filter(takes_masses).map(|it| it.nid).eq([4]));
    assert!(
        Kind::ToTrain
            .packet(67, version("2.3"))
            .unwrap()
            .media(version("2.3"))
            .contains(Media::RBC)
    );
}

/// Clauses: 8.4.4.4.1, 8.4.4.4.1.1, 6.5.1.6.5, 6.5.1.6.6, 8.4.4.4.2, 8.4.4.4.4
#[test]
fn the_optional_packets_of_a_message_are_those_of_its_version() {
    let optional = |kind: Kind, nid, session, media| {
        let (message, session) = (kind.message(nid, version(session)).unwrap(), version(session));
        let allowed = kind.packets().iter().filter(|packet| {
            message.optional_media(packet.nid, session).contains(media)
                && packet.media(session).contains(media)
        });
        allowed.map(|packet| packet.nid).collect::<Vec<_>>()
    };
    let from_rbc = |nid, session| optional(Kind::ToTrain, nid, session, Media::RBC);
    let from_riu = |nid, session| optional(Kind::ToTrain, nid, session, Media::RIU);
    assert_eq!(
        from_rbc(24, "1.1"),
        [
            3, 5, 21, 27, 39, 41, 42, 44, 45, 51, 57, 58, 65, 66, 68, 70, 71, 72, 79, 131, 138,
            139, 140, 203, 206, 207, 239
        ]
    );
    assert_eq!(
        from_rbc(3, "2.1"),
        [
            3, 5, 21, 27, 39, 40, 41, 42, 44, 45, 49, 51, 52, 57, 58, 64, 65, 66, 68, 69, 70, 71,
            72, 76, 79, 80, 88, 131, 138, 139, 140, 180
        ]
    );
    assert_eq!(from_rbc(9, "1.0"), [80]);
    assert_eq!(from_rbc(9, "2.0"), [49, 80]);
    assert_eq!(from_rbc(28, "2.0"), [3, 44, 49]);
    assert!(from_rbc(28, "1.0").contains(&65) && !from_rbc(33, "1.0").contains(&49));
    assert_eq!(from_riu(24, "1.0"), [45, 254]);
    assert_eq!(from_riu(24, "2.3"), [44, 45, 143, 180, 245, 254]);
    assert!(from_riu(37, "2.1").contains(&66) && !from_riu(37, "2.2").contains(&66));
    let to_rbc = |nid, session| optional(Kind::ToTrack, nid, session, Media::RBC);
    assert_eq!(to_rbc(132, "2.0"), [9]);
    assert_eq!(to_rbc(157, "1.1"), [4, 44]);
    assert_eq!(to_rbc(157, "2.1"), [4, 5, 44]);
    assert_eq!(to_rbc(157, "2.2"), [4, 5, 11, 44]);
    assert_eq!(to_rbc(157, "3.0"), [4, 5, 10, 11, 44]);

    let shorten = to_train("2.0", 9, &(authority() + &packet(57, PARAMETERS)));
    assert_eq!(shorten.fault(), (PacketNotAllowed, "NID_PACKET", Some(57), 141));
}

/// Clauses: 8.4.4.4.1
#[test]
fn a_general_message_is_from_an_rbc_or_from_an_infill_unit() {
    let media = |packets: &str| to_train("2.0", 24, packets).message::<to_train::Header>().media();
    assert_eq!(media(""), Media::RBC | Media::RIU);
    assert_eq!(media(&packet(57, PARAMETERS)), Media::RBC);
    assert_eq!(media(&packet(254, "")), Media::RIU);
    let mixed = to_train("2.0", 24, &(packet(254, "") + &packet(57, PARAMETERS)));
    assert_eq!(mixed.fault(), (PacketNotAllowed, "NID_PACKET", Some(57), 98));
}

/// Clauses: 8.7.2, 8.7.15, 8.6.1, 8.4.4.7.1, 8.4.1.2
#[test]
fn mandatory_packets_come_first_and_in_order() {
    let missing = |nid, bit| (MissingPacket(nid), "NID_PACKET", None, bit);
    assert_eq!(to_train("2.0", 3, "").fault(), missing(15, 75));
    assert_eq!(
        to_train("2.0", 3, &(packet(57, PARAMETERS) + &authority())).fault(),
        missing(15, 75)
    );
    let reference = packet(136, "Q_NEWCOUNTRY:1=0 NID_BG:14=1");
    assert_eq!(to_train("2.0", 37, &reference).fault(), missing(12, 113));
    assert_eq!(to_track("2.0", 136, "").fault(), missing(0, 74));
    let report = format!("{REPORT} M_MODE:4=0 M_LEVEL:3=3");
    assert_eq!(to_track("2.0", 129, &report).fault(), missing(11, 188));
}

/// Clauses: 8.4.4.4.3, 8.6.17, v3.6.0 6.5.2.3.2.1, v3.6.0 6.5.2.3.2.2, v3.6.0 6.5.2.3.3.1
/// Clauses: v3.6.0 6.5.2.3.3.2, v3.6.0 6.5.2.3.3.3
#[test]
fn session_established_has_the_packet_of_its_version() {
    let numbers = "NID_PACKET:8=3 L_PACKET:13=? N_ITER:5=0";
    let versions = "NID_PACKET:8=2 L_PACKET:13=? M_VERSION:7=33 N_ITER:5=0";
    for (session, rows) in [("2.0", ""), ("2.0", numbers), ("2.1", numbers), ("2.1", versions)] {
        to_track(session, 159, rows).assert_valid();
    }
    assert_eq!(to_track("2.0", 159, versions).fault().0, UnknownPacket);
    assert_eq!(to_track("2.1", 159, "").fault().0, MissingPacket(2));
    assert_eq!(to_track("2.1", 159, &format!("{versions} {numbers}")).fault().0, PacketNotAllowed);
    assert_eq!(to_track("2.2", 159, numbers).fault().0, UnknownPacket);
}

/// Clauses: 8.4.2.3, 6.5.1.6.3, 6.5.1.6.4
#[test]
fn the_marker_of_a_cover_is_the_first_packet() {
    for (m_version, marker) in
        [("2.0", "NID_PACKET:8=0 NID_VBCMK:6=5 ".into()), ("1.1", packet(200, "NID_VBCMK:6=5"))]
    {
        let first = telegram(m_version, &(marker.clone() + &packet(137, STOP)));
        first.assert_valid();
        assert_eq!(first.telegram().virtual_balise_cover_marker(), Some(5));
        assert_eq!(first.telegram().packets().count(), 2);
        let (cause, _, _, bit) = telegram(m_version, &(packet(137, STOP) + &marker)).fault();
        assert_eq!((cause, bit), (PacketNotAllowed, 74));
    }
    assert_eq!(telegram("2.0", &packet(137, STOP)).telegram().virtual_balise_cover_marker(), None);
}

/// Clauses: 8.4.1.4
#[test]
fn a_packet_comes_once_for_each_direction() {
    for (first, second) in (0..3).flat_map(|first| (0..3).map(move |second| (first, second))) {
        let stop = packet(137, STOP);
        let sample = telegram("2.0", &(towards(first, &stop) + &towards(second, &stop)));
        if first + second == 1 {
            sample.assert_valid();
        } else {
            assert_eq!(sample.fault(), (RepeatedPacket, "NID_PACKET", Some(137), 74));
        }
    }
}

/// Clauses: 8.4.1.4.1, 8.4.1.4.2, 8.4.1.4.3, 8.4.1.4.5, 8.4.1.4.6, 8.4.1.4.7, 8.4.1.4.9
#[test]
fn some_packets_repeat_with_different_identities() {
    let thrice = |nid, rows: &str, identities: [u8; 3]| {
        let packets = identities.map(|id| packet(nid, &rows.replace('#', &id.to_string())));
        telegram("2.0", &packets.concat())
    };
    let tsr = "Q_SCALE:2=1 NID_TSR:8=# D_TSR:15=1 L_TSR:15=1 Q_FRONT:1=0 V_TSR:7=1";
    for (nid, rows) in [
        (65, tsr),
        (66, "NID_TSR:8=#"),
        (88, "Q_SCALE:2=1 NID_LX:8=# D_LX:15=1 L_LX:15=1 Q_LXSTATUS:1=0"),
        (6, "Q_VBCO:1=0 NID_VBCMK:6=# NID_C:10=1"),
        (6, "Q_VBCO:1=0 NID_VBCMK:6=1 NID_C:10=#"),
    ] {
        thrice(nid, rows, [1, 2, 3]).assert_valid();
        assert_eq!(thrice(nid, rows, [1, 2, 1]).fault().0, RepeatedPacket, "{nid}");
    }
    thrice(65, tsr, [255; 3]).assert_valid();
    for (nid, rows) in [(44, "NID_XUSER:9=1"), (145, ""), (254, "")] {
        thrice(nid, rows, [0; 3]).assert_valid();
    }
    assert_eq!(loop_message("2.0", &packet(254, "").repeat(2)).fault().0, RepeatedPacket);
}

/// Clauses: 8.4.1.4.4
#[test]
fn each_telegram_of_a_group_may_have_the_same_infill_reference_once() {
    let reference = |nid_bg| packet(136, &format!("Q_NEWCOUNTRY:1=0 NID_BG:14={nid_bg}"));
    assert_eq!(telegram("2.0", &reference(1).repeat(2)).fault().0, RepeatedPacket);
    let (one, other) = (telegram("2.0", &reference(1)), telegram("2.0", &reference(2)));
    assert!(!one.telegram().contradicts(&one.telegram()));
    assert!(one.telegram().contradicts(&other.telegram()));
}

/// Clauses: v3.6.0 8.4.1.5
#[test]
fn only_packet_44_repeats_in_a_message_from_the_train() {
    let twice = |packet: &str| {
        to_track("2.0", 136, &format!("{REPORT} M_MODE:4=0 M_LEVEL:3=3 {packet} {packet}"))
    };
    let external = twice("NID_PACKET:8=44 L_PACKET:13=? NID_XUSER:9=1");
    assert_eq!(external.message::<to_track::Header>().optional_packets().count(), 2);
    assert_eq!(twice("NID_PACKET:8=4 L_PACKET:13=? M_ERROR:8=0").fault().0, RepeatedPacket);
}

/// Clauses: 8.4.1.4.8, 6.5.1.6.2
#[test]
fn each_telegram_of_a_group_may_have_the_marker_of_a_cover() {
    for (m_version, marker) in
        [("2.0", "NID_PACKET:8=0 NID_VBCMK:6=5".into()), ("1.1", packet(200, "NID_VBCMK:6=5"))]
    {
        let sample = telegram(m_version, &marker);
        assert!(
            !sample
                .telegram()
                .contradicts(&telegram(m_version, &marker.replace("=5", "=6")).telegram())
        );
    }
}

/// Clauses: 8.4.1.4, 8.4.1.4.2, 8.4.1.4.4
#[test]
fn two_telegrams_contradict_each_other_by_different_instances_for_one_direction() {
    let tsr = |nid_tsr, v_tsr| {
        let rows = format!("NID_TSR:8={nid_tsr} D_TSR:15=9 L_TSR:15=9 Q_FRONT:1=0 V_TSR:7={v_tsr}");
        packet(65, &format!("Q_SCALE:2=1 {rows}"))
    };
    let for_q_dir =
        |q_dir, packet: String| packet.replace("Q_DIR:2=1", &format!("Q_DIR:2={q_dir}"));
    let infill = packet(136, "Q_NEWCOUNTRY:1=0 NID_BG:14=5");
    for (one, other, expected) in [
        (tsr(1, 8), tsr(1, 9), true),
        (tsr(1, 8), tsr(2, 8) + &tsr(1, 8), false),
        (tsr(1, 8), tsr(2, 9), false),
        (tsr(255, 8), tsr(255, 9), false),
        (tsr(1, 8), for_q_dir(0, tsr(1, 9)), false),
        (tsr(1, 8), for_q_dir(2, tsr(1, 9)), true),
        (tsr(1, 8), infill.clone() + &tsr(1, 9), false),
        (tsr(1, 8), for_q_dir(0, infill.clone()) + &tsr(1, 9), true),
        (infill.clone() + &tsr(1, 8), infill.clone() + &tsr(1, 9), true),
        (infill.clone(), for_q_dir(2, infill.clone()), false),
    ] {
        let (first, second) = (telegram("2.0", &one), telegram("2.0", &other));
        let (first, second) = (first.telegram(), second.telegram());
        let found = (first.contradicts(&second), second.contradicts(&first));
        assert_eq!(found, (expected, expected), "{one} and {other}");
    }
}

/// Clauses: 8.4.1.4
#[test]
fn the_same_bits_contradict_each_other_where_the_versions_give_them_other_meanings() {
    let rows =
        "Q_SCALE:2=1 Q_TRACKINIT:1=0 D_TRACKCOND:15=9 L_TRACKCOND:15=9 M_TRACKCOND:4=1 N_ITER:5=0";
    for (both, expected) in [(packet(68, rows), true), (packet(132, "Q_ASPECT:1=0"), false)] {
        let (old, new) = (telegram("1.1", &both), telegram("2.0", &both));
        assert_eq!(old.telegram().contradicts(&new.telegram()), expected, "{both}");
    }
}

/// Clauses: 8.4.1.4
#[test]
fn a_repeated_packet_is_the_fault_although_the_telegram_is_cut_short_after_it() {
    let rows = header("2.0") + &packet(132, "Q_ASPECT:1=0").repeat(2);
    let cut = Sample::new(etcs_language::schema::Kind::Telegram, "2.0", &rows);
    assert_eq!(cut.fault().0, RepeatedPacket);
}
