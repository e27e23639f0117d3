use proptest::prelude::*;

use super::frame::{frame, unframe};
use super::*;
use crate::balise::{AnnouncedLoop, CoverId, Covers, Eolm, SetBy};
use crate::braking::{self, ConfidenceLevel, Factor, PassengerKv, Steps};
use crate::position::{Bearing, Lrbg, OperatedVersion};
use crate::track::{ApplicableValues, NationalValues};
use crate::units::{Acceleration, Distance, Duration, Instant, Speed};
use crate::words::{Cab, ContactReaction, Doubt, RbcContact};
use crate::{Direction, GroupId, Level, Reason, Validity};

/// Put together field by field from `docs/retained-data.md`, not by this crate. It never changes.
const SAMPLE: &[u8] = include_bytes!("format-1.bin");
const WRITTEN: Instant = Instant::from_millis(1_000_000);

fn sample_national_values() -> NationalValues {
    let (kmh, m, percent) = (Speed::from_kmh, Distance::from_metres, Factor::from_percent);
    let deceleration = |it: i32| Acceleration::from_micrometres_per_s2(it * 1000);
    NationalValues {
        v_nvshunt: kmh(25),
        v_nvstff: kmh(35),
        v_nvonsight: kmh(20),
        v_nvlimsuperv: kmh(120),
        v_nvunfit: kmh(90),
        v_nvrel: kmh(15),
        v_nvallowovtrp: kmh(10),
        v_nvsupovtrp: kmh(45),
        d_nvroll: Some(m(5)),
        d_nvstff: None,
        d_nvovtrp: m(150),
        d_nvpotrp: m(60),
        q_nvlocacc: m(7),
        t_nvovtrp: Duration::from_secs(90),
        t_nvcontact: Some(Duration::from_secs(35)),
        m_nvcontact: ContactReaction::ServiceBrake,
        m_nvderun: false,
        q_nvdriver_adhes: true,
        braking: braking::NationalValues {
            q_nvsbtsmperm: false,
            q_nvemrrls: true,
            q_nvguiperm: true,
            q_nvsbfbperm: false,
            q_nvinhsmicperm: true,
            a_nvmaxredadh: [1100, 800, 650].map(deceleration),
            m_nvavadh: percent(50),
            m_nvebcl: ConfidenceLevel::new(4),
            kt_int: percent(120),
            kv_int_freight: Steps::new(percent(80)).above(kmh(100), percent(74)).unwrap(),
            kv_int_passenger: PassengerKv {
                a_nvp12: deceleration(900),
                a_nvp23: deceleration(1200),
                steps: Steps::new((percent(90), percent(86)))
                    .above(kmh(160), (percent(78), percent(72)))
                    .unwrap(),
            },
            kr_int: Steps::new(percent(100)).above(m(400), percent(95)).unwrap(),
        },
    }
}

fn sample() -> Retained {
    let m = Distance::from_metres;
    let mut version = OperatedVersion::default();
    version.operate(1);
    let mut lrbg = Lrbg::new(GroupId { nid_c: 426, nid_bg: 360 }, Direction::Forward);
    lrbg.previous = Some(GroupId { nid_c: 425, nid_bg: 359 });
    (lrbg.nominal, lrbg.crossed) = (Some(Direction::Backward), Direction::Backward);
    let bearing = Bearing {
        distance: Distance::from_millimetres(-123_456),
        doubt: Doubt { behind: m(7), ahead: m(8) },
        location_accuracy: m(2),
        running: Direction::Forward,
    };
    let mut covers = Covers::default();
    covers.set(CoverId { nid_c: 426, nid_vbcmk: 5 }, 1, SetBy::Trackside, WRITTEN).unwrap();
    let in_an_hour = WRITTEN + Duration::from_secs(3600);
    covers.set_until(CoverId { nid_c: 425, nid_vbcmk: 63 }, SetBy::Driver, in_an_hour).unwrap();
    let table = [Level::Two, Level::Ntc(20), Level::One, Level::Zero, Level::Three];
    Retained {
        version,
        front: Cab::B,
        position: Validity::Valid(Whereabouts { lrbg, bearing }),
        eolm: Validity::Invalid(Eolm {
            announced: AnnouncedLoop { nid_c: 426, nid_loop: 77, q_sscode: 9 },
            nominal: Some(Direction::Forward),
        }),
        level: Validity::Valid(Level::Ntc(20)),
        priorities: Validity::Valid(table.into_iter().collect()),
        rbc_contact: Validity::Invalid(RbcContact {
            nid_c: 426,
            nid_rbc: 5,
            number: "003170123".parse().unwrap(),
        }),
        network: Some("20421".parse().unwrap()),
        national: ApplicableValues {
            values: sample_national_values(),
            countries: [&[426, 425][..], &[426], &[]].map(|it| it.iter().copied().collect()),
        },
        covers,
        ls_marker: false,
    }
}

fn refusal(record: &[u8]) -> Option<Reason> {
    Retained::read(record, WRITTEN).err()
}

/// Clauses: 3.5.6.2, 3.15.9.5, 3.17.2.9, 3.18.2.7
#[test]
fn the_sample_of_format_1_opens_with_every_value() {
    assert_eq!(Retained::read(SAMPLE, WRITTEN), Ok(sample()));
}

#[test]
fn its_values_are_written_as_the_sample() {
    assert_eq!(sample().write(WRITTEN).unwrap(), SAMPLE);
}

#[test]
fn the_emptiest_and_the_fullest_record_read_back() {
    let mut full = sample();
    full.priorities = Validity::Invalid((0..32).map(Level::Ntc).collect());
    full.national.countries.fill((992..1024).collect());
    full.national.values.d_nvstff = Some(Distance::from_metres(327_660));
    let braking = &mut full.national.values.braking;
    for step in 0..3 {
        let (speed, length) =
            (Speed::from_kmh(590 + 5 * step), Distance::from_metres(2698 + i64::from(step)));
        braking.kv_int_freight = braking.kv_int_freight.above(speed, Factor::ONE).unwrap();
        braking.kr_int = braking.kr_int.above(length, Factor::ONE).unwrap();
        let passenger = &mut braking.kv_int_passenger.steps;
        *passenger = passenger.above(speed, (Factor::ONE, Factor::ZERO)).unwrap();
    }
    for nid_vbcmk in 0..38 {
        let by = if nid_vbcmk < 19 { SetBy::Driver } else { SetBy::Trackside };
        full.covers.set(CoverId { nid_c: 1023, nid_vbcmk }, 255, by, WRITTEN).unwrap();
    }
    for (data, length) in [(Retained::default(), 110), (full, 993)] {
        let record = data.write(WRITTEN).unwrap();
        assert_eq!((record.len(), Retained::read(&record, WRITTEN)), (length, Ok(data)));
    }
}

#[test]
fn every_flipped_bit_is_found() {
    for bit in 0..8 * SAMPLE.len() {
        let mut record = SAMPLE.to_vec();
        record[bit / 8] ^= 1 << (bit % 8);
        let longer = usize::from(u16::from_be_bytes([record[6], record[7]])) > SAMPLE.len();
        let reason =
            if longer { Reason::RETAINED_RECORD_CUT } else { Reason::RETAINED_RECORD_DAMAGED };
        assert_eq!(refusal(&record), Some(reason), "bit {bit}");
    }
}

#[test]
fn every_cut_is_found_and_padding_is_not_read() {
    for length in 0..SAMPLE.len() {
        assert_eq!(refusal(&SAMPLE[..length]), Some(Reason::RETAINED_RECORD_CUT), "{length}");
    }
    assert_eq!(Retained::read(&[SAMPLE, &[0xFF; 2000]].concat(), WRITTEN), Ok(sample()));
}

#[test]
fn the_ls_marker_alone_takes_format_2() {
    let (body, marked) = (unframe(SAMPLE).unwrap().1, Retained { ls_marker: true, ..sample() });
    let with_flag = |flag| frame(2, &[body, &[flag]].concat()).unwrap();
    assert_eq!(marked.write(WRITTEN), Some(with_flag(1)));
    assert_eq!(Retained::read(&with_flag(1), WRITTEN), Ok(marked));
    assert_eq!(Retained::read(&with_flag(0), WRITTEN), Ok(sample()));
    assert_eq!(refusal(&with_flag(2)), Some(Reason::RETAINED_RECORD_OUT_OF_RANGE));
}

#[test]
fn a_newer_format_is_named_as_such() {
    let record = frame(3, unframe(SAMPLE).unwrap().1).unwrap();
    assert_eq!(refusal(&record), Some(Reason::RETAINED_RECORD_NEWER));
}

#[test]
fn a_good_crc_does_not_excuse_a_value_out_of_range() {
    let body = unframe(SAMPLE).unwrap().1;
    let end = body.len();
    let changes: [(&str, usize, &[u8]); 15] = [
        ("version 0", 0, &[0]),
        ("version 3", 0, &[3]),
        ("a flag of 2", 1, &[2]),
        ("two positions", 2, &[2]),
        ("NID_C 1024", 4, &[4, 0]),
        ("NID_BG 16384", 6, &[64, 0]),
        ("a distance beyond 10⁹ km", 19, &[1]),
        ("a doubt under the location accuracy", 33, &[0, 0]),
        ("a sixth level", 62, &[5]),
        ("V_NVSHUNT 601 km/h", 92, &[2, 89]),
        ("a first step that begins above zero", 154, &[1]),
        ("a second step that begins at zero", 158, &[0]),
        ("NID_VBCMK 64", end - 10, &[64]),
        ("the same cover twice", end - 12, &[1, 170, 5]),
        ("a period beyond 255 days", end - 5, &[6]),
    ];
    let out_of_range = Some(Reason::RETAINED_RECORD_OUT_OF_RANGE);
    for (what, at, bytes) in changes {
        let mut body = body.to_vec();
        body[at..][..bytes.len()].copy_from_slice(bytes);
        assert_eq!(refusal(&frame(1, &body).unwrap()), out_of_range, "{what}");
    }
    for (format, body) in [(0, body), (1, &body[..end - 1]), (1, &[body, &[0]].concat())] {
        assert_eq!(refusal(&frame(format, body).unwrap()), out_of_range);
    }
}

/// Clauses: 3.15.9.5 b
#[test]
fn a_cover_loses_the_time_that_the_clock_shows_to_have_passed() {
    let expiry = |now| Retained::read(SAMPLE, Instant::from_millis(now)).unwrap().covers.deadline();
    assert_eq!(expiry(2_000_000), Some(Instant::from_millis(4_600_000)), "the clock has run on");
    assert_eq!(expiry(9_000_000), Some(Instant::from_millis(9_000_000)), "the hour is over");
    assert_eq!(expiry(7), Some(Instant::from_millis(3_600_007)), "the clock has restarted");
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 1000,
        ..ProptestConfig::default()
    })]

    #[test]
    fn whatever_body_is_accepted_reads_back_the_same(at: prop::sample::Index, byte: u8) {
        let mut body = unframe(SAMPLE).unwrap().1.to_vec();
        *at.get_mut(&mut body) = byte;
        if let Ok(data) = Retained::read(&frame(1, &body).unwrap(), WRITTEN) {
            prop_assert!(data.national.values.braking.validate().is_ok());
            prop_assert_eq!(Retained::read(&data.write(WRITTEN).unwrap(), WRITTEN), Ok(data));
        }
    }
}
