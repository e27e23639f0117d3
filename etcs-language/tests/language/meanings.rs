//! Physical and special values, from the tables of 7.5.

use etcs_language::schema::{Context, ValueError, Variable};
use etcs_language::to_train::{Body, KvSet, Packet};
use etcs_language::values::*;
use etcs_language::{to_track, to_train};

use crate::support::*;

fn meaning(name: &str, raw: u64, in_version: &str) -> String {
    Variable::find(name).unwrap().meaning(raw, Context::new(version(in_version))).to_string()
}

/// Clauses: 7.5.1.129, 7.4.2.2, 7.5.1.85, 7.5.1.115
#[test]
fn q_scale_applies_to_the_distances_of_every_element_but_not_to_q_locacc() {
    for (q_scale, millimetres) in [(0, 100), (1, 1000), (2, 10_000)] {
        let rows = format!(
            "Q_SCALE:2={q_scale} D_LINK:15=32767 Q_NEWCOUNTRY:1=1 NID_C:10=427 NID_BG:14=5
            Q_LINKORIENTATION:1=1 Q_LINKREACTION:2=1 Q_LOCACC:6=63 N_ITER:5=1 D_LINK:15=3
            Q_NEWCOUNTRY:1=0 NID_BG:14=16383 Q_LINKORIENTATION:1=0 Q_LINKREACTION:2=0 Q_LOCACC:6=1"
        );
        let sample = telegram("2.0", &packet(5, &rows));
        let Packet::Linking(linking) = sample.first_packet() else { panic!() };
        let first = to_train::Link {
            d_link: Distance::from_millimetres(32767 * millimetres),
            nid_c: Some(427),
            nid_bg: OrUnknown::Value(5),
            q_linkorientation: Orientation::Nominal,
            q_linkreaction: Reaction::ServiceBrake,
            q_locacc: Distance::from_metres(63),
        };
        let second = to_train::Link {
            d_link: Distance::from_millimetres(3 * millimetres),
            nid_c: None,
            nid_bg: OrUnknown::Unknown,
            q_linkorientation: Orientation::Reverse,
            q_linkreaction: Reaction::TrainTrip,
            q_locacc: Distance::from_metres(1),
        };
        assert_eq!(linking.links, (&[first, second]).into());
        assert_eq!(linking.links.len(), 2);
    }
}

/// Clauses: 7.4.2.3, 7.5.1.168, 7.5.1.169, 7.5.1.151
#[test]
fn an_authority_gives_its_timers_and_release_speeds() {
    let rows = "Q_SCALE:2=2 V_MAIN:7=32 V_EMA:7=8 T_EMA:10=60 N_ITER:5=2
        L_SECTION:15=10 Q_SECTIONTIMER:1=1 T_SECTIONTIMER:10=1023 D_SECTIONTIMERSTOPLOC:15=4
        L_SECTION:15=20 Q_SECTIONTIMER:1=0 L_ENDSECTION:15=30 Q_SECTIONTIMER:1=0
        Q_ENDTIMER:1=1 T_ENDTIMER:10=1022 D_ENDTIMERSTARTLOC:15=7 Q_DANGERPOINT:1=1 D_DP:15=5
        V_RELEASEDP:7=126 Q_OVERLAP:1=1 D_STARTOL:15=8 T_OL:10=90 D_OL:15=9 V_RELEASEOL:7=127";
    let sample = telegram("2.0", &packet(12, rows));
    let Packet::Level1MovementAuthority(packet) = sample.first_packet() else { panic!() };
    let (metres, seconds) = (Distance::from_metres, |s| Seconds::from_seconds(s).into());
    let timer = to_train::SectionTimer {
        t_sectiontimer: OrInfinite::Infinite,
        d_sectiontimerstoploc: metres(40),
    };
    let sections = [(100, Some(timer)), (200, None)].map(|(length, section_timer)| {
        to_train::Section { l_section: metres(length), section_timer }
    });
    let expected = to_train::Authority {
        v_ema: Speed::from_kmh(40),
        t_ema: seconds(60),
        sections: (&sections).into(),
        l_endsection: metres(300),
        section_timer: None,
        end_timer: Some(to_train::EndTimer {
            t_endtimer: seconds(1022),
            d_endtimerstartloc: metres(70),
        }),
        danger_point: Some(to_train::DangerPoint {
            d_dp: metres(50),
            v_releasedp: ReleaseSpeed::CalculatedOnBoard,
        }),
        overlap: Some(to_train::Overlap {
            d_startol: metres(80),
            t_ol: seconds(90),
            d_ol: metres(90),
            v_releaseol: ReleaseSpeed::NationalValue,
        }),
    };
    assert_eq!((packet.v_main.kmh(), packet.authority), (160, expected));
}

/// Clauses: 7.5.1.22, 8.7.13, 7.3.2.7
#[test]
fn d_ref_is_signed_and_has_the_scale_of_its_message() {
    let sample = to_train("2.0", 33, &format!("Q_SCALE:2=2 D_REF:16=0x8000 {}", authority()));
    sample.assert_valid();
    let Body::MaWithShiftedLocationReference(body) = sample.message::<to_train::Header>().body()
    else {
        panic!()
    };
    assert_eq!(body.d_ref, Distance::from_metres(-327_680));
    assert_eq!(body.authority.authority.l_endsection, Distance::from_metres(900));
}

/// Clauses: 6.5.1.5.22, 7.5.1.48.1, 7.5.1.75.4, 7.5.0.4
#[test]
fn correction_factors_come_by_kind_of_train() {
    let rows = "Q_NVGUIPERM:1=1 Q_NVSBFBPERM:1=0 Q_NVINHSMICPERM:1=1 A_NVMAXREDADH1:6=63
        A_NVMAXREDADH2:6=14 A_NVMAXREDADH3:6=0 M_NVAVADH:5=20 M_NVEBCL:4=9 Q_NVKINT:1=1
        Q_NVKVINTSET:2=1 A_NVP12:6=23 A_NVP23:6=28 V_NVKVINT:7=0 M_NVKVINT:7=35 M_NVKVINT:7=40
        N_ITER:5=0 N_ITER:5=1 Q_NVKVINTSET:2=0 V_NVKVINT:7=0 M_NVKVINT:7=127 N_ITER:5=0
        L_NVKRINT:5=0 M_NVKRINT:5=18 N_ITER:5=1 L_NVKRINT:5=31 M_NVKRINT:5=31 M_NVKTINT:5=22";
    let sample = telegram("1.1", &packet(203, rows));
    sample.assert_valid();
    let Packet::NationalValuesForBrakingCurves(values) = sample.first_packet() else { panic!() };
    assert_eq!(values.reduced_adhesion.a_nvmaxredadh1.value().unwrap().mm_per_s2(), 3150);
    let factors = values.factors.integrated.unwrap();
    let sets: Vec<_> = factors.kv_sets.iter().map(|it| it.set).collect();
    let [KvSet::Passenger(passenger), KvSet::Freight(freight)] = sets[..] else { panic!() };
    let step = passenger.steps.iter().next().unwrap();
    assert_eq!((passenger.a_nvp12.mm_per_s2(), passenger.a_nvp23.mm_per_s2()), (1150, 1400));
    assert_eq!((step.m_nvkvint_a.thousandths(), step.m_nvkvint_b.thousandths()), (700, 800));
    assert_eq!(freight.iter().next().unwrap().m_nvkvint.thousandths(), 2540);
    let last = factors.kr_steps.iter().last().unwrap();
    assert_eq!((last.l_nvkrint, last.m_nvkrint.thousandths()), (Distance::from_metres(2700), 1550));
    assert_eq!(factors.m_nvktint.thousandths(), 1100);
}

/// Clauses: 7.5.1.95
#[test]
fn a_short_subscriber_number_is_left_adjusted_and_filled_with_f() {
    let order = |number| {
        let rows = format!(
            "Q_RBC:1=1 NID_C:10=1 NID_RBC:14=16383 NID_RADIO:64={number} Q_SLEEPSESSION:1=0"
        );
        let sample = telegram("2.0", &packet(42, &rows));
        sample.assert_valid();
        let Packet::SessionManagement(order) = sample.first_packet() else { panic!() };
        order
    };
    let short = order("0x0031840FFFFFFFFF");
    assert_eq!(short.nid_radio, OrShortNumber::Value("0031840".parse().unwrap()));
    assert_eq!(short.rbc.nid_rbc, OrLastKnown::LastKnown);
    assert_eq!(order("0x9999999999999991").nid_radio.to_string(), "9999999999999991");
    assert_eq!(order("0xFFFFFFFFFFFFFFFF").nid_radio, OrShortNumber::ShortNumber);
    for wrong in ["", "12a", "+31", "12345678901234567"] {
        assert!(wrong.parse::<RadioNumber>().is_err(), "{wrong}");
    }
}

/// Clauses: 7.5.1.174, 7.4.2.23
#[test]
fn text_is_latin_1_and_its_meaning_has_no_control_characters() {
    let rows = "Q_SCALE:2=1 Q_TEXTCLASS:2=1 Q_TEXTDISPLAY:1=0 D_TEXTDISPLAY:15=32767
        M_MODETEXTDISPLAY:4=15 M_LEVELTEXTDISPLAY:3=5 L_TEXTDISPLAY:15=10 T_TEXTDISPLAY:10=1023
        M_MODETEXTDISPLAY:4=15 M_LEVELTEXTDISPLAY:3=1 NID_NTC:8=3 Q_TEXTCONFIRM:2=0
        L_TEXT:8=3 X_TEXT:8=0xC4 X_TEXT:8=27 X_TEXT:8=0x9B";
    let sample = telegram("2.0", &packet(72, rows));
    sample.assert_valid();
    let Packet::PlainText(text) = sample.first_packet() else { panic!() };
    assert_eq!(text.text, Text::new("Ä\u{1b}\u{9b}"));
    assert_eq!(
        (text.display.start_level, text.display.end_level),
        (TextLevel::NoCondition, TextLevel::Ntc(3))
    );
    assert!((0..=255).all(|raw| !meaning("X_TEXT", raw, "2.0").contains(char::is_control)));
}

/// Clauses: 7.3.2.3, 7.5.1.36, 6.5.1.5.26, 7.5.1.64, 7.5.1.154, 7.5.1.48.1
#[test]
fn a_raw_value_means_what_its_version_says() {
    for (name, raw, in_version, expected) in [
        ("D_VALIDNV", 32767, "1.0", "32767 m"),
        ("D_VALIDNV", 32767, "2.0", "now"),
        ("A_NVMAXREDADH1", 61, "2.0", "3.05 m/s²"),
        ("A_NVMAXREDADH1", 61, "2.1", "no limit, show target information"),
        ("M_ERROR", 7, "1.1", "safety critical fault"),
        ("M_ERROR", 7, "2.0", "double linking error"),
        ("M_LEVELTEXTDISPLAY", 4, "2.3", "level 3"),
        ("M_LEVELTEXTDISPLAY", 4, "3.0", "no condition"),
        ("V_TRAIN", 127, "2.2", "spare"),
        ("V_TRAIN", 127, "2.3", "standstill"),
        ("D_REF", 0xFFFF, "2.0", "-1 m"),
        ("T_TRAIN", 4_294_967_294, "2.0", "42949672.94 s"),
        ("T_VBC", 255, "2.0", "255 d"),
        ("M_CURRENT", 1000, "2.0", "10000 A"),
        ("M_AXLELOAD", 45, "1.0", "22.5 t"),
        ("L_NVKRINT", 3, "2.0", "75 m"),
        ("L_NVKRINT", 5, "2.0", "150 m"),
        ("L_NVKRINT", 7, "2.0", "300 m"),
        ("G_A", 254, "2.0", "254 ‰"),
        ("NID_LRBG", 426 << 14 | 77, "2.0", "426/77"),
        ("M_LINEGAUGE", 5, "2.0", "G1 + GB"),
        ("M_VERSION", 17, "2.0", "1.1"),
        ("NID_C", 426, "2.0", ""),
    ] {
        assert_eq!(meaning(name, raw, in_version), expected, "{name} in {in_version}");
    }
}

#[test]
fn a_physical_value_has_its_raw_value_or_a_reason() {
    let mut context = Context::new(version("2.0"));
    context.scale = QScale::TenMetres;
    let raw =
        |name, thousandths| Variable::find(name).unwrap().raw_from_physical(thousandths, context);
    assert_eq!(raw("V_MAIN", 160_000), Ok(32));
    assert_eq!(raw("V_MAIN", 162_000), Err(ValueError::Resolution));
    assert_eq!(raw("D_REF", -10_000), Ok(0xFFFF));
    assert_eq!(raw("L_NVKRINT", 150_000), Ok(5));
    assert_eq!(raw("L_NVKRINT", 125_000), Err(ValueError::Resolution));
    assert_eq!(raw("NID_C", 1000), Err(ValueError::NoUnit));
    for (name, beyond) in [
        ("V_MAIN", 605_000),
        ("V_MAIN", 640_000),
        ("V_MAIN", -5000),
        ("D_LRBG", 327_670_000),
        ("D_REF", 327_680_000),
        ("D_LINK", i64::MIN),
        ("D_LINK", i64::MAX),
        ("L_NVKRINT", 2_800_000),
    ] {
        assert_eq!(raw(name, beyond), Err(ValueError::Range), "{name} {beyond}");
    }
}

/// Clauses: 7.5.1.129, 7.5.1.13, 7.5.1.172, 7.5.1.154
#[test]
fn measured_values_are_brought_into_range_before_a_report() {
    assert_eq!(QScale::fitting(3_276_600), QScale::TenCentimetres);
    assert_eq!(QScale::fitting(3_276_601), QScale::OneMetre);
    assert_eq!(QScale::fitting(32_766_001), QScale::TenMetres);
    let measure = |millimetres, rounding| QScale::OneMetre.measure(millimetres, rounding);
    let metres = |metres| OrUnknown::Value(Distance::from_metres(metres));
    assert_eq!(measure(1499, Rounding::Nearest), metres(1));
    assert_eq!(measure(1500, Rounding::Nearest), metres(2));
    assert_eq!(measure(1001, Rounding::Up), metres(2));
    assert_eq!(measure(1999, Rounding::Down), metres(1));
    assert_eq!(measure(-7, Rounding::Up), metres(0));
    assert_eq!(measure(32_766_001, Rounding::Up), OrUnknown::Unknown);
    assert_eq!(measure(i64::MAX, Rounding::Up), OrUnknown::Unknown);
    assert_eq!(Speed::rounded(80_001, Rounding::Up).kmh(), 85);
    assert_eq!(Speed::rounded(i64::MAX, Rounding::Up).kmh(), 600);
    assert_eq!(Distance::train_length(200_001), Distance::from_metres(201));
    assert_eq!(Distance::train_length(i64::MAX), Distance::from_metres(4095));
    assert_eq!(Distance::safe_train_length(i64::MAX), Distance::from_metres(32767));
    assert_eq!(Timestamp::wrapping_from_milliseconds(42_949_672_950).ticks(), 0);
}

/// Clauses: 7.4.3.1, 8.6.4, 8.4.4.7.1
#[test]
fn a_position_report_gives_its_state() {
    let sample = to_track("2.0", 136, &format!("{REPORT} M_MODE:4=13 M_LEVEL:3=1 NID_NTC:8=9"));
    let message = sample.message::<to_track::Header>();
    let to_track::Body::TrainPositionReport(report) = message.body() else { panic!() };
    assert_eq!(message.header().t_train.value().unwrap().milliseconds(), 5000);
    assert_eq!(report.nid_lrbg(), OrUnknown::Value(BaliseGroupId { nid_c: 1, nid_bg: 1 }));
    let train = report.train();
    assert_eq!(train.l_doubtunder.value(), Some(Distance::from_metres(6)));
    assert_eq!(train.v_train.value(), Some(Speed::from_kmh(40)));
    assert_eq!((train.m_mode, train.m_level), (MMode::NationalSystem, Level::Ntc(9)));
}
