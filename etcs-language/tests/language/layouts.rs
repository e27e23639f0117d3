//! The layouts that the reference vectors leave out, written from their tables.

use bitvec::prelude::*;
use etcs_language::schema::{Kind, Media};
use etcs_language::to_train::{Body, Packet};
use etcs_language::values::*;
use etcs_language::{ErrorKind, LoopMessage, Telegram, TelegramBuf, to_track, to_train};

use crate::support::{self, *};

/// Clauses: 6.5.1.5.9
#[test]
fn packet_44_of_version_1_never_has_a_national_system() {
    let sample = telegram("1.0", &packet(44, "NID_XUSER:9=102 OTHER_DATA:8=20"));
    sample.assert_valid();
    let Packet::ExternalData(external) = sample.first_packet() else { panic!() };
    assert_eq!(external.user, User::Application(102));
    assert_eq!(external.data.0, bits![0, 0, 0, 1, 0, 1, 0, 0]);
}

/// Clauses: 7.4.2.11, 7.4.3.6
#[test]
fn packet_44_carries_any_number_of_bits() {
    let data = "OTHER_DATA:8=129 OTHER_DATA_BIT:1=0 OTHER_DATA_BIT:1=1";
    let expected = bits![1, 0, 0, 0, 0, 0, 0, 1, 0, 1];
    let sample = telegram("2.0", &packet(44, &format!("NID_XUSER:9=102 NID_NTC:8=20 {data}")));
    sample.assert_valid();
    let Packet::ExternalData(external) = sample.first_packet() else { panic!() };
    assert_eq!(external.user, User::NationalSystem(20));
    assert_eq!(external.data.0, expected);

    let long = "OTHER_DATA:8=195 ".repeat(20);
    to_train("3.0", 24, &packet(44, &format!("NID_XUSER:9=5 {long} {data}"))).assert_valid();

    let rows = format!(
        "{REPORT} M_MODE:4=0 M_LEVEL:3=3 NID_PACKET:8=44 L_PACKET:13=? NID_XUSER:9=102 {data}"
    );
    let sample = to_track("2.0", 136, &rows);
    sample.assert_valid();
    let mut packets = sample.message::<to_track::Header>().optional_packets();
    let Some(to_track::Packet::ExternalData(external)) = packets.next() else { panic!() };
    assert_eq!(external.data.0, expected);
}

/// Clauses: 6.5.1.5.10
#[test]
fn packet_51_of_version_1_has_axle_loads_in_every_element() {
    let area = "D_AXLELOAD:15=10 L_AXLELOAD:15=20 Q_FRONT:1=0
        N_ITER:5=2 M_AXLELOAD:7=45 V_AXLELOAD:7=16 M_AXLELOAD:7=126 V_AXLELOAD:7=8";
    let rows = format!("Q_SCALE:2=1 Q_TRACKINIT:1=0 {area} N_ITER:5=1 {area}");
    let sample = telegram("1.0", &packet(51, &rows));
    sample.assert_valid();
    let Packet::AxleLoadSpeedProfile(packet) = sample.first_packet() else { panic!() };
    let Profile::Elements(areas) = packet.profile else { panic!() };
    let loads: Vec<_> =
        areas.iter().nth(1).unwrap().speeds.iter().map(|s| s.m_axleloadcat).collect();
    let expected = [AxleLoad::Value(Load::from_kilograms(22_500)), AxleLoad::Above40Tonnes];
    assert_eq!(loads, expected.map(Versioned::Version1));
}

/// Clauses: 6.5.1.5.24
#[test]
fn packet_207_has_a_country_for_every_voltage_but_0() {
    let rows = "Q_SCALE:2=1 Q_TRACKINIT:1=0 D_SUITABILITY:15=5 Q_SUITABILITY:2=2 M_VOLTAGE:4=0
        N_ITER:5=1 D_SUITABILITY:15=6 Q_SUITABILITY:2=2 M_VOLTAGE:4=1 NID_CTRACTION:10=3";
    let sample = telegram("1.1", &packet(207, rows));
    sample.assert_valid();
    let Packet::RouteSuitabilityV1_1(route) = sample.first_packet() else { panic!() };
    let Profile::Elements(changes) = route.profile else { panic!() };
    let systems = [Traction::NotFitted, Traction::Ac25Kv(3)];
    let found: Vec<_> = changes.iter().map(|change| change.suitability.translated()).collect();
    assert_eq!(found, systems.map(|system| Some(Suitability::Traction(system))));
}

#[test]
fn packet_45_of_version_3_names_a_network_only_for_gsm_r() {
    let id = "20421".parse().unwrap();
    for (rows, network) in [
        ("Q_NETWORKTYPE:2=0", RadioNetwork::Frmcs),
        ("Q_NETWORKTYPE:2=1 NID_MN:24=0x20421F", RadioNetwork::FrmcsAndGsmR(id)),
        ("Q_NETWORKTYPE:2=2 NID_MN:24=0x20421F", RadioNetwork::GsmR(id)),
    ] {
        let sample = telegram("3.0", &packet(45, rows));
        sample.assert_valid();
        let Packet::RadioNetworkRegistration(order) = sample.first_packet() else { panic!() };
        assert_eq!(order.network, network);
    }
}

#[test]
fn packet_10_has_six_lengths_of_twelve_bits() {
    let rows = format!(
        "{REPORT} M_MODE:5=17 M_LEVEL:3=3 NID_PACKET:8=10 L_PACKET:13=94 Q_SAFECONSISTLENGTH:1=1
        L_CONSISTFRONTENGINENOM:12=100 L_CONSISTFRONTENGINEMIN:12=99 L_CONSISTFRONTENGINEMAX:12=101
        L_CONSISTREARENGINENOM:12=300 L_CONSISTREARENGINEMIN:12=298 L_CONSISTREARENGINEMAX:12=4095"
    );
    let sample = to_track("3.0", 133, &rows);
    sample.assert_valid();
    let to_track::Body::SafeConsistLength(body) = sample.message::<to_track::Header>().body()
    else {
        panic!()
    };
    let lengths = body.consist.lengths.unwrap();
    assert_eq!(lengths.l_consistfrontenginemin, Distance::from_metres(99));
    assert_eq!(lengths.l_consistrearenginemax, Distance::from_metres(4095));
}

/// Clauses: 8.7.16
#[test]
fn message_38_changes_its_meaning_and_loses_its_lrbg() {
    let start = "NID_MESSAGE:8=38 L_MESSAGE:10=? T_TRAIN:32=0xFFFFFFFF M_ACK:1=0";
    for session in ["1.0", "1.1", "2.0"] {
        let old = Sample::new(Kind::ToTrain, session, &format!("{start} NID_LRBG:24=0xFFFFFF"));
        old.assert_valid();
        assert_eq!(old.message::<to_train::Header>().body(), Body::InitiationOfSession);
    }
    assert_eq!(Sample::new(Kind::ToTrain, "2.1", start).fault().0, ErrorKind::UnknownMessage(38));
    let new = Sample::new(Kind::ToTrain, "2.3", start);
    new.assert_valid();
    let message = new.message::<to_train::Header>();
    assert_eq!(message.body(), Body::AcknowledgementOfSessionEstablishment);
    assert_eq!((message.as_bytes().len(), message.header().nid_lrbg), (7, OrUnknown::Unknown));
}

/// Clauses: 8.4.3.1, 7.4.2.3.1
#[test]
fn a_loop_message_carries_packet_13() {
    let rows =
        "Q_SCALE:2=2 Q_NEWCOUNTRY:1=0 NID_BG:14=40 Q_NEWCOUNTRY:1=1 NID_C:10=427 NID_BG:14=41
        D_SR:15=25 N_ITER:5=1 Q_NEWCOUNTRY:1=0 NID_BG:14=42 D_SR:15=32767";
    let sample = loop_message("2.0", &packet(13, rows));
    sample.assert_valid();
    let message = LoopMessage::decode(&sample.bytes).unwrap();
    assert_eq!((message.header().nid_c, message.header().nid_loop), (426, 12));
    let Some(Packet::StaffResponsibleDistanceFromLoop(sr)) = message.packets().next() else {
        panic!()
    };
    assert_eq!(sr.main_signal.in_country(426), BaliseGroupId { nid_c: 426, nid_bg: 40 });
    let found: Vec<_> = sr.references.iter().map(|it| (it.group.nid_c, it.d_sr)).collect();
    let limited = OrInfinite::Value(Distance::from_metres(250));
    assert_eq!(found, [(Some(427), limited), (None, OrInfinite::Infinite)]);
}

/// Clauses: 8.4.3.1
#[test]
fn an_empty_loop_message_has_41_bits() {
    let sample = loop_message("1.0", "");
    sample.assert_valid();
    let message = LoopMessage::decode(&sample.bytes).unwrap();
    assert_eq!((message.as_bits().len(), message.packets().count()), (41, 0));
    assert_eq!(message.header().nid_loop, 12);
}

/// Clauses: 7.4.1.1, 7.4.1.2
#[test]
fn a_packet_number_means_another_packet_in_each_direction() {
    let title = |kind: Kind, nid| kind.packet(nid, version("2.0")).unwrap().title;
    assert_eq!(title(Kind::ToTrain, 0), "Virtual Balise Cover marker");
    assert_eq!(title(Kind::ToTrack, 0), "Position Report");
    assert_eq!(title(Kind::ToTrain, 3), "National Values");
    assert_eq!(title(Kind::ToTrack, 3), "Onboard telephone numbers");
    let rows = format!(
        "{REPORT} M_MODE:4=0 M_LEVEL:3=3 NID_PACKET:8=5 L_PACKET:13=53 NID_OPERATIONAL:32=0x1234FFFF"
    );
    let sample = to_track("2.0", 136, &rows);
    let mut packets = sample.message::<to_track::Header>().packets().numbered(5);
    let Some(to_track::Packet::TrainRunningNumber(number)) = packets.next() else { panic!() };
    assert_eq!(number.nid_operational.to_string(), "1234");
}

/// Clauses: 7.4.2.12, 7.4.2.16
#[test]
fn packets_49_and_63_are_distinct_types_of_one_layout() {
    let groups = "N_ITER:5=1 Q_NEWCOUNTRY:1=0 NID_BG:14=9";
    let first = |sample: &Sample| {
        let packet = sample.message::<to_train::Header>().packets().next().unwrap();
        (matches!(packet, Packet::BalisesForShuntingArea(_)), packet.nid_packet())
    };
    assert_eq!(
        first(&to_train("2.0", 28, &format!("T_TRAIN:32=1 {}", packet(49, groups)))),
        (true, 49)
    );
    let sr = format!("Q_SCALE:2=1 D_SR:15=1 {}", packet(63, groups));
    assert_eq!(first(&to_train("2.0", 2, &sr)), (false, 63));
}

/// Clauses: 7.3.3.2, 8.7.5
#[test]
fn a_mandatory_packet_gets_its_length() {
    let authority = to_train::Level23MovementAuthority {
        q_dir: QDir::Nominal,
        q_scale: QScale::OneMetre,
        authority: to_train::Authority::new(Distance::from_metres(900)),
    };
    let expected = to_train("2.0", 9, &support::authority());
    let (header, mut buffer) = (expected.message::<to_train::Header>().header(), [0; 32]);
    let body = Body::RequestToShortenMa(authority);
    let message =
        to_train::Message::encode(version("2.0"), &header, &body, [], &mut buffer).unwrap();
    assert_eq!(message.as_bytes(), expected.bytes);
    assert_eq!(message.fields().find(|field| field.name() == "L_PACKET").unwrap().raw, 66);
    assert_eq!((message.packets().count(), message.optional_packets().count()), (1, 0));
    assert_eq!(message.media(), Media::RBC);
}

/// Clauses: 7.4.1.3, 7.4.4.1, 8.4.2.1
#[test]
fn bits_go_in_and_out_at_any_alignment_and_what_follows_packet_255_is_ignored() {
    let sample = telegram("2.0", &packet(137, "Q_SRSTOP:1=0"));
    let shifted = &mut bitarr![u8, Msb0; 0; 3 + 210][..3 + 210];
    shifted[3..3 + 50 + 24 + 8].copy_from_bitslice(sample.telegram().as_bits());
    let mut buffer = [0; 104];
    let again = Telegram::decode_bits(&shifted[3..], &mut buffer).unwrap();
    assert_eq!(again, sample.telegram());
    assert_eq!(TelegramBuf::from(again).view().packets().next(), Some(sample.first_packet()));

    let cut = Telegram::decode_bits(&shifted[3..3 + 81], &mut buffer).unwrap_err();
    assert_eq!(cut.kind(), ErrorKind::MissingEndOfInformation);
    let small = Telegram::decode_bits(&shifted[3..], &mut buffer[..26]).unwrap_err();
    assert_eq!(small.kind(), ErrorKind::BufferTooSmall);
}

/// Clauses: 8.4.4.5
#[test]
fn a_radio_message_may_come_without_its_padding_or_with_any() {
    let mut sample = to_train("2.0", 16, "NID_EM:4=15");
    let (bits, buffer) = (sample.bytes.view_bits::<Msb0>(), &mut [0; 10]);
    let message = to_train::Message::decode_bits(&bits[..79], sample.version, buffer).unwrap();
    assert_eq!(message.body(), Body::UnconditionalEmergencyStop(15));
    let cut = to_train::Message::decode_bits(&bits[..78], sample.version, buffer).unwrap_err();
    assert_eq!(cut.kind(), ErrorKind::Truncated);

    sample.bytes[9] |= 1;
    let message = sample.message::<to_train::Header>();
    assert_eq!(to_train::MessageBuf::<10>::new(message).unwrap().view(), message);
    assert_eq!(to_train::MessageBuf::<9>::new(message), None);
}

#[test]
fn what_decoding_moves_is_small() {
    assert!(size_of::<Telegram>() <= 48);
    assert!(size_of::<to_train::Message>() <= 48);
    assert!(size_of::<etcs_language::Error>() <= 56);
    assert!(size_of::<etcs_language::List<to_train::Link>>() <= 24);
    assert!(size_of::<to_train::Link>() <= 20);
    assert!(size_of::<Packet>() <= 192);
    assert!(size_of::<TelegramBuf>() <= 132);
}
