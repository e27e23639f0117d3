//! Unsupported versions, and what a higher Y may bring.

use etcs_language::ErrorKind::*;
use etcs_language::to_train::{self, Body, Packet};
use etcs_language::{Telegram, Version};

use crate::support::*;

const STOP: &str = "Q_SRSTOP:1=0";

fn numbers(packets: to_train::Packets<'_>) -> Vec<(u8, bool)> {
    packets.map(|packet| (packet.nid_packet(), matches!(packet, Packet::Unknown(_)))).collect()
}

/// Clauses: 3.17.3.3, 3.17.3.5 a, 3.17.3.5 d
#[test]
fn the_version_is_checked_before_anything_else() {
    for m_version in ["0.0", "0.15", "4.0", "7.15"] {
        let mut sample = telegram(m_version, "NID_PACKET:8=99");
        assert_eq!(sample.fault(), (UnsupportedVersion(version(m_version)), "M_VERSION", None, 1));
        assert_eq!(sample.error().telegram_header().unwrap().nid_bg, 77);
        sample.bytes.truncate(1);
        assert_eq!(sample.fault().0, UnsupportedVersion(version(m_version)));
    }
    let error = Telegram::decode_as(&telegram("3.0", "").bytes, Version::V2_0).unwrap_err();
    assert_eq!(error.kind(), UnsupportedVersion(Version::V3_0));
    assert_eq!(to_train("4.0", 6, "").fault().0, UnsupportedVersion(version("4.0")));
}

/// Clauses: 6.4.2.1, 7.5.1.79, 6.5.1.7.1
#[test]
fn version_1_1_has_the_layouts_of_version_1_and_no_higher_y_is_valid() {
    let rows = "Q_SCALE:2=1 Q_NEWCOUNTRY:1=0 NID_BG:14=1 D_POSOFF:15=0 Q_MPOSITION:1=1
        M_POSITION:20=5 N_ITER:5=0";
    let sample = telegram("1.1", &(packet(79, rows) + &packet(145, "")));
    sample.assert_valid();
    assert_eq!((sample.bytes[0] & 0x7F, sample.telegram().version()), (17, Version::V1_1));
    assert_eq!(telegram("1.0", &packet(145, "")).fault().0, UnknownPacket);
    assert_eq!(telegram("1.2", "").fault(), (SpareValue(18), "M_VERSION", None, 1));
}

/// Clauses: 3.17.3.11 a, 7.3.3.4
#[test]
fn an_unknown_packet_of_a_higher_y_is_skipped_and_stays_visible() {
    let packets = packet(99, "OTHER_DATA:8=7 OTHER_DATA_BIT:1=1") + &packet(137, STOP);
    for m_version in ["2.4", "2.15", "3.1"] {
        let sample = telegram(m_version, &packets);
        sample.assert_valid();
        assert_eq!(numbers(sample.telegram().packets()), [(99, true), (137, false)]);
        loop_message(m_version, &packet(99, "")).assert_valid();
    }
    for m_version in ["1.1", "2.0", "2.3", "3.0"] {
        assert_eq!(
            telegram(m_version, &packets).fault(),
            (UnknownPacket, "NID_PACKET", Some(99), 50)
        );
    }
    let short = telegram("2.4", &packet(99, "").replace("13=?", "13=22"));
    assert_eq!(short.fault().0, WrongLength { stated: 22, actual: Some(23) });
    // A known packet keeps its rules.
    assert_eq!(telegram("2.4", &packet(64, "")).fault().0, PacketNotAllowed);
}

/// Clauses: 3.17.3.11 a
#[test]
fn what_is_unknown_depends_on_the_highest_version_of_the_on_board() {
    let sample = telegram("2.3", &(packet(245, "Q_NETWORKTYPE:2=0") + &packet(137, STOP)));
    assert_eq!(numbers(sample.telegram().packets()), [(245, false), (137, false)]);
    let older = Telegram::decode_as(&sample.bytes, Version::V2_0).unwrap();
    assert_eq!(numbers(older.packets()), [(245, true), (137, false)]);
    assert_eq!((older.version(), older.tables()), (Version::V2_3, Version::V2_0));
    assert_eq!(older.fields().filter(|field| field.name() == "OTHER_DATA_BIT").count(), 2);
}

/// Clauses: 3.17.3.11 b, 3.17.3.11 c, 8.4.4.1.1
#[test]
fn a_higher_y_may_bring_an_unknown_message_or_optional_packet() {
    let unknown = to_train("2.4", 99, "OTHER_DATA:8=1 OTHER_DATA_BIT:1=0");
    let message = unknown.message::<to_train::Header>();
    assert!(matches!(message.body(), Body::Unknown(body) if body.nid_message == 99));
    assert!(message.header().m_ack && message.packets().next().is_none());
    assert_eq!(
        through_types(unknown.kind, unknown.version, &unknown.bytes).unwrap(),
        unknown.bytes
    );
    assert_eq!(to_train("2.0", 99, "").fault(), (UnknownMessage(99), "NID_MESSAGE", None, 0));
    assert_eq!(to_track("2.4", 99, "").fault().0, UnknownMessage(99));

    let general = to_train("2.4", 24, &packet(99, ""));
    general.assert_valid();
    assert_eq!(numbers(general.message::<to_train::Header>().packets()), [(99, true)]);
    assert!(
        to_train::Message::decode(&to_train("2.4", 6, &packet(99, "")).bytes, version("2.4"))
            .is_err()
    );
}

/// Clauses: 6.6.3.2.3
#[test]
fn packet_76_in_version_1_does_not_spoil_its_telegram() {
    let sample = telegram("1.0", &(packet(76, "OTHER_DATA:8=255") + &packet(137, STOP)));
    sample.assert_valid();
    assert_eq!(numbers(sample.telegram().packets()), [(76, true), (137, false)]);
}

#[test]
fn a_typed_packet_is_not_encoded_for_a_receiver_that_would_skip_it() {
    let display = "Q_SCALE:2=1 Q_TEXTCLASS:2=0 Q_TEXTDISPLAY:1=0 D_TEXTDISPLAY:15=0 \
        M_MODETEXTDISPLAY:4=15 M_LEVELTEXTDISPLAY:3=5 L_TEXTDISPLAY:15=100 T_TEXTDISPLAY:10=10 \
        M_MODETEXTDISPLAY:4=15 M_LEVELTEXTDISPLAY:3=5 Q_TEXTCONFIRM:2=0 Q_TEXT:8=0";
    let sample = telegram("2.0", &packet(76, display));
    let (text, mut buffer) = ([sample.first_packet()], [0; 128]);
    let fault = |error: etcs_language::Error| (error.kind(), error.packet(), error.bit());
    let radio = to_train("2.0", 24, "");
    let radio: to_train::Message<'_> = radio.message();
    // Version 1 has no packet 76 (6.5.1.5.16), nor have the tables that a higher Y is read by.
    for lacking in ["1.0", "1.1", "2.9", "3.1"].map(version) {
        let header = etcs_language::TelegramHeader::new(lacking, 1, 1);
        let error = Telegram::encode(&header, text, &mut buffer).unwrap_err();
        assert_eq!(fault(error), (UnknownPacket, Some(76), 50), "{lacking}");
        let (header, body) = (radio.header(), radio.body());
        let message = to_train::Message::encode(lacking, &header, &body, text, &mut buffer);
        assert_eq!(fault(message.unwrap_err()), (UnknownPacket, Some(76), 75), "{lacking}");
    }
}

#[test]
fn a_version_is_written_x_dot_y() {
    assert_eq!("2.15".parse::<Version>().map(Version::raw), Ok(47));
    for wrong in ["2", "2.16", "8.0", "2.0.0", "", "a.b"] {
        assert!(wrong.parse::<Version>().is_err(), "{wrong}");
    }
}

/// Clauses: 6.5.1.7.2, 6.5.1.7.3, 6.5.1.7.4, 6.5.2.3.1, 6.6.3.1.1
#[test]
fn every_medium_is_checked_by_the_tables_of_its_own_version() {
    let traction = packet(239, "Q_SCALE:2=1 D_TRACTION:15=5 M_VOLTAGE:4=0");
    let authority = authority().replace("8=15", "8=12").replace("V_EMA", "V_MAIN:7=8 V_EMA");
    let infill = packet(136, "Q_NEWCOUNTRY:1=0 NID_BG:14=1") + &authority + &traction;
    let samples = |it| {
        let radio = [to_train(it, 24, &traction), to_train(it, 37, &infill)];
        [telegram(it, &traction), loop_message(it, &traction)].into_iter().chain(radio)
    };
    samples("1.1").for_each(|sample| sample.assert_valid());
    for sample in samples("1.0").chain(samples("2.0")) {
        assert_eq!((sample.error().kind(), sample.error().packet()), (UnknownPacket, Some(239)));
    }
}
