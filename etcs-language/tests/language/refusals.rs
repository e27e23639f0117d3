//! Faulty bits and values are refused, with the cause and the place.

use etcs_language::ErrorKind::*;
use etcs_language::schema::{Kind, Variable};
use etcs_language::to_train::{self, Packet, TelegramHeader};
use etcs_language::values::*;
use etcs_language::{List, LoopMessage, Telegram, fields};

use crate::support::*;

const TSR: &str = "Q_SCALE:2=1 NID_TSR:8=1 D_TSR:15=10 L_TSR:15=20 Q_FRONT:1=0 V_TSR:7=8";

/// Clauses: 3.16.1.1 a, 3.16.1.1.1
#[test]
fn a_spare_value_is_named_with_its_packet_and_bit() {
    let spoilt = |from, to| telegram("2.0", &packet(65, TSR).replace(from, to)).fault();
    assert_eq!(spoilt("Q_DIR:2=1", "Q_DIR:2=3"), (SpareValue(3), "Q_DIR", Some(65), 58));
    assert_eq!(spoilt("Q_SCALE:2=1", "Q_SCALE:2=3"), (SpareValue(3), "Q_SCALE", Some(65), 73));
    assert_eq!(spoilt("V_TSR:7=8", "V_TSR:7=121"), (SpareValue(121), "V_TSR", Some(65), 114));
    let request = to_train("2.0", 2, "Q_SCALE:2=3 D_SR:15=1");
    assert_eq!(request.fault(), (SpareValue(3), "Q_SCALE", None, 75));
    assert_eq!(request.error().to_string(), "Q_SCALE has the spare value 3 (bit 75)");
}

/// Clauses: 7.3.2.4, 6.5.1.5.28, 6.5.1.5.29, 6.5.1.5.35, 7.5.1.67.1, 7.5.1.92
#[test]
fn spare_values_are_those_of_the_version() {
    let spare = |name, in_version| {
        let variable = Variable::find(name).unwrap();
        let all = 0..=variable.all_ones();
        all.filter(|raw| !variable.admits(*raw, version(in_version))).collect::<Vec<_>>()
    };
    assert_eq!(spare("M_MAMODE", "1.1"), [2, 3]);
    assert_eq!(spare("M_MAMODE", "2.0"), [3]);
    assert_eq!(spare("Q_TEXTCONFIRM", "1.0"), [3]);
    assert_eq!(spare("M_MODETEXTDISPLAY", "1.0"), [3, 5, 9, 10, 12, 13]);
    assert_eq!(spare("M_MODETEXTDISPLAY", "2.0"), [3, 5, 9, 10, 13]);
    assert_eq!(spare("M_MODETEXTDISPLAY", "2.1"), [3, 5, 9, 10, 11, 13]);
    assert_eq!(spare("M_MODETEXTDISPLAY", "3.0"), [9, 10, 11, 13]);
    assert_eq!(spare("M_LEVELTR", "2.3"), [5, 6, 7]);
    assert_eq!(spare("M_LEVELTR", "3.0"), [4, 5, 6, 7]);
    assert_eq!(spare("V_RELEASEDP", "2.0"), [121, 122, 123, 124, 125]);
    assert!(spare("M_CURRENT", "2.0").into_iter().eq(1001..=1022));
    assert!(spare("M_LINEGAUGE", "2.0").into_iter().eq([0].into_iter().chain(16..=255)));
    assert!(spare("M_VERSION", "2.0").into_iter().eq(18..=31));

    let admits = |name, raw, it| Variable::find(name).unwrap().admits(raw, version(it));
    assert!(admits("NID_OPERATIONAL", 0xFFFF_FFFF, "1.0"));
    assert!(!admits("NID_OPERATIONAL", 0xFFFF_FFFF, "2.0"));
    assert!(!admits("NID_OPERATIONAL", 0x12A4_FFFF, "2.0"));
    assert!(!admits("NID_RADIO", 0xE234_FFFF_FFFF_FFFF, "2.0"));
    assert!(admits("M_POSITION", 9_999_999, "2.0") && !admits("M_POSITION", 10_000_000, "2.0"));
}

/// Clauses: 6.5.1.7.6
#[test]
fn packet_70_of_version_1_has_no_loading_gauge() {
    let rows = "Q_SCALE:2=1 Q_TRACKINIT:1=0 D_SUITABILITY:15=5 Q_SUITABILITY:2=0 N_ITER:5=0";
    let fault = telegram("1.0", &packet(70, rows)).fault();
    assert_eq!(fault, (SpareValue(0), "Q_SUITABILITY", Some(70), 91));
}

/// Clauses: 3.16.1.1 a
#[test]
fn a_cut_names_the_variable_that_it_falls_in() {
    let cut = |mut sample: Sample, bytes| {
        sample.bytes.truncate(bytes);
        sample.fault()
    };
    let telegram = || telegram("2.0", &packet(65, TSR));
    assert_eq!(cut(telegram(), 0), (Truncated, "Q_UPDOWN", None, 0));
    assert_eq!(cut(telegram(), 6), (Truncated, "NID_BG", None, 35));
    assert_eq!(cut(telegram(), 9), (Truncated, "L_PACKET", Some(65), 60));
    assert_eq!(cut(telegram(), 12), (Truncated, "D_TSR", Some(65), 83));
    let message = || to_train("2.0", 3, &authority());
    assert_eq!(cut(message(), 0), (Truncated, "NID_MESSAGE", None, 0));
    assert_eq!(cut(message(), 2), (Truncated, "L_MESSAGE", None, 8));
    assert_eq!(cut(message(), 9), (Truncated, "NID_LRBG", None, 51));
    assert_eq!(cut(message(), 17), (Truncated, "L_ENDSECTION", Some(15), 122));
}

/// Clauses: 7.5.1.49
#[test]
fn l_packet_must_be_the_length_of_the_content() {
    for stated in [0, 22, 70, 72, 8191] {
        let rows = packet(65, TSR).replace("13=?", &format!("13={stated}"));
        let expected = WrongLength { stated, actual: Some(71) };
        assert_eq!(telegram("2.0", &rows).fault(), (expected, "L_PACKET", Some(65), 60));
    }
    let rows = packet(21, "Q_SCALE:2=1 D_GRADIENT:15=0 Q_GDIR:1=0 G_A:8=0 N_ITER:5=9");
    let expected = WrongLength { stated: 54, actual: None };
    assert_eq!(telegram("2.0", &rows).fault(), (expected, "L_PACKET", Some(21), 60));
    let rows = packet(44, "NID_XUSER:9=1").replace("13=?", "13=31");
    assert_eq!(telegram("2.0", &rows).fault().0, WrongLength { stated: 31, actual: Some(32) });
}

/// Clauses: 8.4.4.2.1
#[test]
fn l_message_must_be_the_length_of_the_message() {
    let with_length = |stated, extra: &str| {
        let rows = format!(
            "NID_MESSAGE:8=6 L_MESSAGE:10={stated} T_TRAIN:32=1 M_ACK:1=0 NID_LRBG:24=1 {extra}"
        );
        Sample::new(Kind::ToTrain, "2.0", &rows).fault()
    };
    let wrong =
        |stated, actual| (WrongLength { stated, actual: Some(actual) }, "L_MESSAGE", None, 8);
    assert_eq!(with_length(9, ""), wrong(9, 10));
    assert_eq!(with_length(11, ""), wrong(11, 10));
    assert_eq!(with_length(10, "PADDING:8=0"), wrong(10, 11));
    assert_eq!(with_length(11, "PADDING:8=0"), wrong(11, 10));
}

/// Clauses: 8.4.2.1, 8.4.3.1
#[test]
fn a_telegram_needs_packet_255_within_830_bits() {
    let open = Sample::new(Kind::Telegram, "2.0", &(header("2.0") + &packet(65, TSR)));
    assert_eq!(open.fault(), (MissingEndOfInformation, "NID_PACKET", None, 121));
    let with_data = |bits: usize| {
        let data = "OTHER_DATA:8=0 ".repeat(bits / 8) + &"OTHER_DATA_BIT:1=0 ".repeat(bits % 8);
        telegram("2.0", &packet(44, &format!("NID_XUSER:9=1 {data}")))
    };
    let most = 830 - 50 - 32 - 8;
    with_data(most).assert_valid();
    assert_eq!(with_data(most + 1).fault().0, MissingEndOfInformation);
    assert_eq!(with_data(most + 8).fault().0, TooLong);
    assert_eq!(with_data(most + 80).fault().0, TooLong);
}

/// Clauses: 8.4.2.1, 8.4.3.1
#[test]
fn the_header_must_say_up_link_and_the_right_medium() {
    let down = header("2.0").replace("Q_UPDOWN:1=1", "Q_UPDOWN:1=0") + "NID_PACKET:8=255";
    assert_eq!(
        Sample::new(Kind::Telegram, "2.0", &down).fault(),
        (WrongMedium, "Q_UPDOWN", None, 0)
    );
    let as_telegram = Telegram::decode(&loop_message("2.0", &packet(254, "")).bytes).unwrap_err();
    assert_eq!((as_telegram.kind(), as_telegram.bit()), (WrongMedium, 8));
    assert_eq!(as_telegram.telegram_header(), None);
    assert_eq!(LoopMessage::decode(&telegram("2.0", "").bytes).unwrap_err().kind(), WrongMedium);
}

/// Clauses: 3.16.2.4.3, 3.15.9.3 b
#[test]
fn an_error_keeps_the_header_and_the_cover_marker() {
    let expected = telegram("2.0", "").telegram().header();
    let covered = telegram("2.0", "NID_PACKET:8=0 NID_VBCMK:6=33 NID_PACKET:8=99").error();
    assert_eq!(covered.telegram_header(), Some(expected));
    assert_eq!(covered.virtual_balise_cover_marker(), Some(33));
    let old = telegram("1.1", &(packet(200, "NID_VBCMK:6=34") + "NID_PACKET:8=99")).error();
    assert_eq!(old.virtual_balise_cover_marker(), Some(34));

    let rows = header("2.0").replace("M_DUP:2=0", "M_DUP:2=3") + "NID_PACKET:8=255";
    let mut sample = Sample::new(Kind::Telegram, "2.0", &rows);
    assert_eq!(sample.fault(), (SpareValue(3), "M_DUP", None, 15));
    assert_eq!(sample.error().telegram_header(), Some(expected));
    sample.bytes.truncate(6);
    assert_eq!(sample.error().telegram_header(), None);

    let error = loop_message("2.0", "NID_PACKET:8=99").error();
    assert_eq!(error.loop_header().map(|header| header.nid_loop), Some(12));
    let error = to_train("2.0", 99, "").error();
    let header = to_train("2.0", 6, "").message::<to_train::Header>().header();
    assert_eq!((error.nid_message(), error.radio_header()), (Some(99), Some(header)));
    assert_eq!(to_track("2.0", 136, "").error().train_header().map(|it| it.nid_engine), Some(7));
}

fn refusal(m_version: &str, packet: Packet<'_>) -> (etcs_language::ErrorKind, &'static str) {
    let header = TelegramHeader::new(version(m_version), 1, 1);
    let error = Telegram::encode(&header, [packet], &mut [0; 200]).unwrap_err();
    assert_eq!(error.packet(), Some(packet.nid_packet()));
    (error.kind(), error.variable().map_or("", |variable| variable.name))
}

#[test]
fn encoding_refuses_what_a_variable_cannot_hold() {
    let sample = telegram("2.0", &packet(65, TSR));
    let Packet::TemporarySpeedRestriction(tsr) = sample.first_packet() else { panic!() };
    let changed = |change: fn(&mut to_train::TemporarySpeedRestriction)| {
        let mut tsr = tsr;
        change(&mut tsr);
        refusal("2.0", Packet::TemporarySpeedRestriction(tsr))
    };
    assert_eq!(changed(|tsr| tsr.v_tsr = Speed::from_kmh(605)), (OutOfRange, "V_TSR"));
    assert_eq!(changed(|tsr| tsr.d_tsr = Distance::from_metres(32768)), (OutOfRange, "D_TSR"));
    assert_eq!(changed(|tsr| tsr.d_tsr = Distance::from_metres(-1)), (OutOfRange, "D_TSR"));
    assert_eq!(changed(|tsr| tsr.l_tsr = Distance::from_millimetres(1500)), (OutOfRange, "L_TSR"));
    // An ordinary value must not pass for the special one.
    assert_eq!(changed(|tsr| tsr.nid_tsr = TsrIdentity::Revocable(255)), (OutOfRange, "NID_TSR"));

    let wide = TelegramHeader::new(version("2.0"), 1024, 1);
    let error = Telegram::encode(&wide, [], &mut [0; 104]).unwrap_err();
    assert_eq!(error.to_string(), "NID_C cannot hold this value (bit 25)");
}

/// Clauses: 7.5.1.80
#[test]
fn encoding_refuses_a_list_that_n_iter_cannot_count() {
    let levels = [to_train::AllowedLevel { m_leveltr: Level::Level1 }; 33];
    let order = |levels| {
        let order = to_train::ConditionalLevelTransitionOrder { q_dir: QDir::Both, levels };
        Packet::ConditionalLevelTransitionOrder(order)
    };
    assert_eq!(refusal("2.0", order(List::new(&[]))), (OutOfRange, "N_ITER"));
    assert_eq!(refusal("2.0", order(List::new(&levels))), (OutOfRange, "N_ITER"));
    let header = TelegramHeader::new(version("2.0"), 1, 1);
    let (full, buffer) = (order(List::new(&levels[..32])), &mut [0; 104]);
    assert_eq!(Telegram::encode(&header, [full], buffer).unwrap().packets().next(), Some(full));
}

#[test]
fn encoding_refuses_what_the_version_cannot_say() {
    let area = "Q_SCALE:2=1 D_MAMODE:15=1 M_MAMODE:2=0 V_MAMODE:7=1 L_MAMODE:15=1 L_ACKMAMODE:15=1";
    let profile = telegram("2.0", &packet(80, &format!("{area} Q_MAMODE:1=0 N_ITER:5=0")));
    assert_eq!(refusal("1.0", profile.first_packet()), (NotInVersion, "Q_MAMODE"));
    let level_3 = telegram("2.0", &packet(46, "M_LEVELTR:3=4 N_ITER:5=0"));
    assert_eq!(refusal("3.0", level_3.first_packet()), (NotInVersion, "M_LEVELTR"));
    let frmcs = telegram("3.0", &packet(45, "Q_NETWORKTYPE:2=0"));
    assert_eq!(refusal("2.3", frmcs.first_packet()), (NotInVersion, "Q_NETWORKTYPE"));
    let traction = telegram("1.0", &packet(39, "Q_SCALE:2=1 D_TRACTION:15=1 M_TRACTION:8=6"));
    assert_eq!(refusal("2.0", traction.first_packet()), (NotInVersion, "M_VOLTAGE"));
    let marker = telegram("2.0", &packet(181, ""));
    assert_eq!(refusal("1.1", marker.first_packet()), (UnknownPacket, "NID_PACKET"));
}

#[test]
fn encoding_refuses_every_buffer_that_is_too_small() {
    let sample = telegram("2.0", &packet(65, TSR));
    let (telegram, needed) = (sample.telegram(), sample.bytes.len());
    for size in 0..=needed {
        let buffer = &mut vec![0; size];
        let typed = Telegram::encode(&telegram.header(), telegram.packets(), buffer).err();
        assert_eq!(typed.map(|error| error.kind()), (size < needed).then_some(BufferTooSmall));
        let by_name = fields::encode(sample.kind, sample.version, &sample.named(), buffer);
        assert_eq!(by_name.is_ok(), size == needed);
    }
}
