//! Version 1 read with the meaning of version 2, and version 2 sent to version 1 (6.6.3).

use etcs_language::to_train::{self, Packet, translate};
use etcs_language::values::*;
use etcs_language::{ErrorKind, Version, to_track};

use crate::support::*;

const NATIONAL_VALUES: &str = "Q_SCALE:2=1 D_VALIDNV:15=0 N_ITER:5=0 V_NVSHUNT:7=6 V_NVSTFF:7=8
    V_NVONSIGHT:7=6 V_NVUNFIT:7=20 V_NVREL:7=8 D_NVROLL:15=2 Q_NVSBTSMPERM:1=1 Q_NVEMRRLS:1=0
    V_NVALLOWOVTRP:7=0 V_NVSUPOVTRP:7=6 D_NVOVTRP:15=200 T_NVOVTRP:8=60 D_NVPOTRP:15=200
    M_NVCONTACT:2=2 T_NVCONTACT:8=255 M_NVDERUN:1=1 D_NVSTFF:15=32767 Q_NVDRIVER_ADHES:1=0";
const BRAKING_VALUES: &str = "Q_NVGUIPERM:1=1 Q_NVSBFBPERM:1=0 Q_NVINHSMICPERM:1=0
    A_NVMAXREDADH1:6=20 A_NVMAXREDADH2:6=14 A_NVMAXREDADH3:6=14 M_NVAVADH:5=0 M_NVEBCL:4=3
    Q_NVKINT:1=0";
const INITIAL_STATE: &str = "Q_SCALE:2=1 Q_TRACKINIT:1=1 D_TRACKINIT:15=5";

fn translated(sample: &Sample) -> Vec<Packet<'_>> {
    translate(sample.telegram().packets()).collect()
}

/// The packets of version 1.1 mean these packets of version 2.0.
#[track_caller]
fn assert_means(old: &str, new: &str) {
    let (old, new) = (telegram("1.1", old), telegram("2.0", new));
    assert_eq!(translated(&old), new.telegram().packets().collect::<Vec<_>>());
}

/// Clauses: 6.6.3.2.3
#[test]
fn packet_203_completes_packet_3() {
    let both = telegram("1.1", &(packet(203, BRAKING_VALUES) + &packet(3, NATIONAL_VALUES)));
    let [Packet::NationalValues(values)] = translated(&both)[..] else { panic!() };
    assert!(values.permissions.unwrap().q_nvguiperm && values.countries.is_empty());
    assert_eq!(values.factors.unwrap().m_nvebcl, MNvEbcl::ThreeNines);
    assert_eq!(values.reduced_adhesion.unwrap().a_nvmaxredadh1.to_string(), "1 m/s²");
    assert_eq!((values.v_nvlimsuperv, values.q_nvlocacc), (None, None));

    let alone = telegram("1.1", &packet(3, NATIONAL_VALUES));
    assert_eq!(translated(&alone), [alone.first_packet()]);
    assert_means(&packet(203, BRAKING_VALUES), "");
}

/// Clauses: 6.6.3.2.3
#[test]
fn categories_of_the_static_speed_profile_are_renumbered() {
    let profile = |category: &str| {
        let start = "Q_SCALE:2=1 D_STATIC:15=0 V_STATIC:7=20 Q_FRONT:1=0 N_ITER:5=1";
        packet(27, &format!("{start} {category} V_DIFF:7=24 N_ITER:5=0"))
    };
    let table = [
        (0, 9),
        (0, 0),
        (0, 1),
        (0, 2),
        (0, 3),
        (0, 4),
        (0, 5),
        (0, 7),
        (0, 10),
        (1, 0),
        (1, 1),
        (1, 2),
        (0, 8),
        (0, 6),
    ];
    for (nc_diff, (q_diff, category)) in table.into_iter().enumerate() {
        let new = format!("Q_DIFF:2={q_diff} CATEGORY:4={category}");
        assert_means(&profile(&format!("NC_DIFF:4={nc_diff}")), &profile(&new));
    }
}

/// Clauses: 6.6.3.2.3
#[test]
fn rows_that_version_1_lacks_have_their_fixed_values() {
    let area =
        "Q_SCALE:2=1 D_MAMODE:15=1 M_MAMODE:2=1 V_MAMODE:7=127 L_MAMODE:15=2 L_ACKMAMODE:15=3";
    let new = packet(80, &format!("{area} Q_MAMODE:1=1 N_ITER:5=0"));
    assert_means(&packet(80, &format!("{area} N_ITER:5=0")), &new);
    let new = packet(51, "Q_SCALE:2=1 Q_TRACKINIT:1=1 D_TRACKINIT:15=0");
    assert_means(&packet(51, "Q_SCALE:2=1 Q_TRACKINIT:1=1"), &new);
    let text = "Q_SCALE:2=1 Q_TEXTCLASS:2=0 Q_TEXTDISPLAY:1=0 D_TEXTDISPLAY:15=0
        M_MODETEXTDISPLAY:4=15 M_LEVELTEXTDISPLAY:3=5 L_TEXTDISPLAY:15=1 T_TEXTDISPLAY:10=1
        M_MODETEXTDISPLAY:4=15 M_LEVELTEXTDISPLAY:3=5 Q_TEXTCONFIRM:2=2";
    let new = packet(72, &format!("{text} Q_CONFTEXTDISPLAY:1=0 Q_TEXTREPORT:1=0 L_TEXT:8=0"));
    assert_means(&packet(72, &format!("{text} L_TEXT:8=0")), &new);
    let place = "Q_SCALE:2=1 Q_NEWCOUNTRY:1=0 NID_BG:14=1 D_POSOFF:15=0 Q_MPOSITION:1=1";
    let new = packet(79, &format!("{place} M_POSITION:24=16777215 N_ITER:5=0"));
    assert_means(&packet(79, &format!("{place} M_POSITION:20=1048575 N_ITER:5=0")), &new);
    assert_means(&packet(200, "NID_VBCMK:6=7"), "NID_PACKET:8=0 NID_VBCMK:6=7");
}

/// Clauses: 6.6.3.3.2, 6.5.1.6.7
#[test]
fn an_emergency_stop_of_version_1_has_no_shift() {
    let old = to_train("1.0", 15, "NID_EM:4=1 Q_SCALE:2=1 Q_DIR:2=1 D_EMERGENCYSTOP:15=9");
    let new =
        to_train("2.0", 15, "NID_EM:4=1 Q_SCALE:2=1 D_REF:16=0 Q_DIR:2=1 D_EMERGENCYSTOP:15=9");
    assert_eq!(old.message::<to_train::Header>().body(), new.message::<to_train::Header>().body());
}

/// Clauses: 6.6.3.2.3
#[test]
fn axle_loads_fall_into_categories() {
    use AxleLoadCategory::*;
    let category = |load| Versioned::<_, AxleLoadCategory>::Version1(load).translated();
    for (most, at, above) in [
        (16_000, A, Hs17),
        (17_000, Hs17, B1),
        (18_000, B1, C2),
        (20_000, C2, D2),
        (22_500, D2, E4),
    ] {
        assert_eq!(category(AxleLoad::Value(Load::from_kilograms(most))), at);
        assert_eq!(category(AxleLoad::Value(Load::from_kilograms(most + 500))), above);
    }
    assert_eq!(category(AxleLoad::Above40Tonnes), E4);
}

/// Clauses: 6.6.3.2.3
#[test]
fn packet_239_supersedes_packet_39_and_an_untranslatable_system_is_ignored() {
    let change = |nid, system: &str| packet(nid, &format!("Q_SCALE:2=1 D_TRACTION:15=7 {system}"));
    let table = [
        (1, 3, 10),
        (2, 1, 12),
        (3, 1, 13),
        (5, 4, 14),
        (6, 4, 1),
        (7, 1, 2),
        (8, 1, 3),
        (11, 2, 19),
        (12, 2, 20),
        (13, 2, 21),
        (15, 2, 22),
        (26, 1, 11),
        (31, 1, 18),
        (32, 3, 15),
        (33, 3, 16),
        (34, 1, 17),
        (41, 2, 4),
        (42, 2, 5),
        (43, 2, 6),
        (44, 2, 7),
        (45, 2, 8),
        (46, 2, 9),
    ];
    for m_traction in 1..=255 {
        let new = table.iter().find(|row| row.0 == m_traction).map(|(_, voltage, country)| {
            change(39, &format!("M_VOLTAGE:4={voltage} NID_CTRACTION:10={country}"))
        });
        assert_means(&change(39, &format!("M_TRACTION:8={m_traction}")), &new.unwrap_or_default());
    }
    let none = change(39, "M_VOLTAGE:4=0");
    assert_means(&change(39, "M_TRACTION:8=0"), &none);
    assert_means(&(change(39, "M_TRACTION:8=6") + &change(239, "M_VOLTAGE:4=0")), &none);
}

/// Clauses: 6.6.3.2.3
#[test]
fn packet_206_supersedes_packet_68_whose_first_three_kinds_are_one() {
    let condition = |nid, kind| {
        let area = format!("D_TRACKCOND:15=1 L_TRACKCOND:15=2 M_TRACKCOND:4={kind}");
        packet(nid, &format!("Q_SCALE:2=1 Q_TRACKINIT:1=0 {area} N_ITER:5=0"))
    };
    assert_means(&(condition(68, 3) + &condition(206, 10)), &condition(68, 10));
    assert_means(&(packet(68, INITIAL_STATE) + &condition(206, 1)), &condition(68, 1));
    for kind in 0..10 {
        let sample = telegram("1.0", &condition(68, kind));
        let [Packet::TrackCondition(packet)] = translated(&sample)[..] else { panic!() };
        let Profile::Elements(areas) = packet.profile else { panic!() };
        let raw = areas.iter().next().unwrap().m_trackcond.translated().raw(Version::V2_0);
        assert_eq!(raw, Some(if kind < 3 { 0 } else { kind }));
    }
}

/// Clauses: 6.6.3.2.3
#[test]
fn packet_70_of_version_1_counts_only_for_traction_or_the_initial_state() {
    let route = |nid, what: &str| {
        packet(nid, &format!("Q_SCALE:2=1 Q_TRACKINIT:1=0 D_SUITABILITY:15=5 {what} N_ITER:5=0"))
    };
    let (traction, gauge) =
        ("Q_SUITABILITY:2=2 M_TRACTION:8=6", "Q_SUITABILITY:2=0 M_LINEGAUGE:8=1");
    assert_means(&route(70, "Q_SUITABILITY:2=1 M_AXLELOAD:7=40"), "");
    assert_means(&route(70, "Q_SUITABILITY:2=2 M_TRACTION:8=4"), "");
    assert_means(&packet(70, INITIAL_STATE), &packet(70, INITIAL_STATE));
    assert_means(&(packet(70, INITIAL_STATE) + &route(207, gauge)), &route(70, gauge));
    assert_means(&(route(70, traction) + &route(207, gauge)), &route(70, gauge));
    let sample = telegram("1.0", &route(70, traction));
    let [Packet::RouteSuitability(packet)] = translated(&sample)[..] else { panic!() };
    let Profile::Elements(changes) = packet.profile else { panic!() };
    let suitability = changes.iter().next().unwrap().suitability.translated();
    assert_eq!(suitability, Some(Suitability::Traction(Traction::Dc1500V(1))));
}

#[test]
fn a_running_number_of_version_1_is_left_adjusted() {
    let sample = to_train("1.0", 24, &packet(140, "NID_OPERATIONAL:32=0xFFF12F34"));
    let mut packets = translate(sample.message::<to_train::Header>().packets());
    let Some(Packet::TrainRunningNumberFromRbc(number)) = packets.next() else { panic!() };
    assert_eq!(number.nid_operational.value().unwrap().raw(), 0x1234_FFFF);
}

/// What a message of version 2.0 becomes in a session of version 1.0.
fn sent_to_version_1(nid: u8, rows: &str) -> Result<Vec<u8>, ErrorKind> {
    let sample = to_track("2.0", nid, rows);
    let message = sample.message::<to_track::Header>();
    let (header, body, packets) = (message.header(), message.body(), message.optional_packets());
    to_track::Message::encode(Version::V1_0, &header, &body, packets, &mut [0; 64])
        .map(|message| message.as_bytes().to_vec())
        .map_err(|error| error.kind())
}

/// Clauses: 6.6.3.4.5
#[test]
fn version_1_is_sent_its_own_modes_errors_reasons_and_answers() {
    let report = |m_mode| format!(" {REPORT} M_MODE:4={m_mode} M_LEVEL:3=3 ");
    let error = |m_error| report(0) + &format!("NID_PACKET:8=4 L_PACKET:13=? M_ERROR:8={m_error}");
    let first = |rows: &str| format!("{rows} {}", report(0));
    for (nid, new, old) in [
        (136, report(15), report(3)),
        (136, report(12), report(12)),
        (136, error(5), error(5)),
        (136, error(6), error(7)),
        (136, error(7), report(0)),
        (136, error(8), report(0)),
        (132, first("Q_MARQSTREASON:5=9"), first("Q_TRACKDEL:1=1")),
        (132, first("Q_MARQSTREASON:5=23"), first("Q_TRACKDEL:1=0")),
        (147, first("NID_EM:4=1 Q_EMERGENCYSTOP:2=1"), first("NID_EM:4=1 Q_EMERGENCYSTOP:2=0")),
        (147, first("NID_EM:4=1 Q_EMERGENCYSTOP:2=2"), first("NID_EM:4=1 Q_EMERGENCYSTOP:2=2")),
        (147, first("NID_EM:4=1 Q_EMERGENCYSTOP:2=3"), first("NID_EM:4=1 Q_EMERGENCYSTOP:2=1")),
    ] {
        assert_eq!(sent_to_version_1(nid, &new), Ok(to_track("1.0", nid, &old).bytes), "{new}");
    }
    let text = first("NID_TEXTMESSAGE:8=1");
    assert_eq!(sent_to_version_1(158, &text), Err(ErrorKind::UnknownMessage(158)));
}

/// Clauses: 6.6.3.4.5
#[test]
fn version_1_is_sent_its_own_train_data() {
    let report = format!("{REPORT} M_MODE:4=6 M_LEVEL:3=3 NID_PACKET:8=11 L_PACKET:13=?");
    let cant_bits = [1, 2, 3, 4, 5, 6, 13, 7, 12, 0, 8, 1, 2];
    let half_tonnes = [32, 34, 36, 36, 40, 40, 40, 45, 45, 45, 45, 50, 50];
    for (index, (cant_bit, m_axleload)) in cant_bits.into_iter().zip(half_tonnes).enumerate() {
        let (nc_cdtrain, other) = (index % 11, index % 3);
        let new = to_track(
            "2.0",
            129,
            &format!(
                "{report} NC_CDTRAIN:4={nc_cdtrain} NC_TRAIN:15={} L_TRAIN:12=200 V_MAXTRAIN:7=32
            M_LOADINGGAUGE:8=2 M_AXLELOADCAT:7={index} M_AIRTIGHT:2=1 N_AXLE:10=4
            N_ITER:5=1 M_VOLTAGE:4=0 N_ITER:5=1 NID_NTC:8=9",
                1 << other
            ),
        );
        let old = to_track(
            "1.0",
            129,
            &format!(
            "{report} NID_OPERATIONAL:32=0x77FFFFFF NC_TRAIN:15={} L_TRAIN:12=200 V_MAXTRAIN:7=32
            M_LOADINGGAUGE:8=0 M_AXLELOAD:7={m_axleload} M_AIRTIGHT:2=1
            N_ITER:5=0 N_ITER:5=1 NID_NTC:8=9", 1 << cant_bit | 1 << (9 + other)
        ),
        );
        fn data(sample: &Sample) -> to_track::TrainData<'_> {
            match sample.message::<to_track::Header>().body() {
                to_track::Body::ValidatedTrainData(body) => body.train_data,
                other => panic!("{other:?}"),
            }
        }
        let Versioned::Current(current) = data(&new) else { panic!() };
        let number = OrUnknown::Value("77".parse().unwrap());
        assert_eq!(current.in_version(Version::V1_0, number), data(&old));
        assert_eq!(current.in_version(Version::V2_0, number), data(&new));
    }
}
