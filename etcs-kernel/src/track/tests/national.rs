use super::*;
use crate::braking::{self, ConfidenceLevel, Factor, PassengerKv, Steps};
use crate::units::Acceleration;
use crate::words::ContactReaction;

const VERSION_1: &str = "packet 3 Q_DIR=both D_VALIDNV=0
    V_NVSHUNT=10 V_NVSTFF=10 V_NVONSIGHT=10 V_NVUNFIT=10 V_NVREL=10 D_NVROLL=5
    Q_NVSBTSMPERM=1 Q_NVEMRRLS=0 V_NVALLOWOVTRP=0 V_NVSUPOVTRP=6 D_NVOVTRP=200 T_NVOVTRP=60
    D_NVPOTRP=200 M_NVCONTACT=0 T_NVCONTACT=255 M_NVDERUN=1 D_NVSTFF=32767 Q_NVDRIVER_ADHES=0";

/// Clauses: 3.18.2.3, 3.18.2.8.1, 7.4.2.1.1
#[test]
fn every_value_of_packet_3_reaches_its_place() {
    let mut it = Fixture::new();
    it.receive(&version_2(
        32767,
        "Q_NVKINT=1 Q_NVKVINTSET=0 V_NVKVINT=0 M_NVKVINT=40 V_NVKVINT=20 M_NVKVINT=35
         Q_NVKVINTSET=1 A_NVP12=20 A_NVP23=24 V_NVKVINT=0 M_NVKVINT=45 M_NVKVINT=44
         L_NVKRINT=0 M_NVKRINT=20 L_NVKRINT=7 M_NVKRINT=19 M_NVKTINT=23",
    ));
    let (kmh, m, percent) = (Speed::from_kmh, Distance::from_metres, Factor::from_percent);
    let mm_per_s2 = |value: i32| Acceleration::from_micrometres_per_s2(value * 1000);
    let expected = NationalValues {
        v_nvshunt: kmh(5),
        v_nvstff: kmh(10),
        v_nvonsight: kmh(15),
        v_nvlimsuperv: kmh(20),
        v_nvunfit: kmh(25),
        v_nvrel: kmh(30),
        d_nvroll: Some(m(7)),
        v_nvallowovtrp: kmh(40),
        v_nvsupovtrp: kmh(45),
        d_nvovtrp: m(10),
        t_nvovtrp: Duration::from_secs(11),
        d_nvpotrp: m(12),
        m_nvcontact: ContactReaction::ServiceBrake,
        t_nvcontact: Some(Duration::from_secs(13)),
        m_nvderun: false,
        d_nvstff: Some(m(14)),
        q_nvdriver_adhes: true,
        q_nvlocacc: m(18),
        braking: braking::NationalValues {
            q_nvsbtsmperm: false,
            q_nvemrrls: true,
            q_nvguiperm: true,
            q_nvsbfbperm: false,
            q_nvinhsmicperm: true,
            a_nvmaxredadh: [750, 800, 850].map(mm_per_s2),
            m_nvavadh: percent(95),
            m_nvebcl: ConfidenceLevel::new(3),
            kv_int_freight: Steps::new(percent(80)).above(kmh(100), percent(70)).unwrap(),
            kv_int_passenger: PassengerKv {
                a_nvp12: mm_per_s2(1000),
                a_nvp23: mm_per_s2(1200),
                steps: Steps::new((percent(90), percent(88))),
            },
            kr_int: Steps::new(percent(100)).above(m(300), percent(95)).unwrap(),
            kt_int: percent(115),
        },
    };
    assert_eq!(it.track.national(), &expected);
    assert!(!it.track.check_country(2, &it.train));
    assert!(it.track.check_country(3, &it.train));
    assert_eq!(it.track.national(), &NationalValues::default());
}

/// Clauses: 3.18.2.6, 6.6.3.2.3
#[test]
fn version_1_values_leave_the_other_subsets_alone() {
    for (operates_version_1, q_nvlocacc) in [(false, 18), (true, 12)] {
        let mut it = Fixture { operates_version_1, ..Fixture::new() };
        it.receive(&version_2(32767, "Q_NVKINT=0"));
        it.version = "1.0";
        it.receive(VERSION_1);
        let values = it.track.national();
        assert_eq!(values.v_nvshunt, Speed::from_kmh(50));
        assert_eq!(values.q_nvlocacc, Distance::from_metres(q_nvlocacc));
        assert!(values.braking.q_nvguiperm && values.braking.q_nvsbtsmperm);

        // Only the older set is valid in country 2.
        assert!(it.track.check_country(2, &it.train));
        assert_eq!(it.track.national().v_nvshunt, Speed::from_kmh(30));
        assert!(it.track.national().braking.q_nvguiperm);
    }
}

/// Clauses: 3.18.2.9, A.3.4.1.3
#[test]
fn values_that_are_not_yet_applicable_go_with_the_track_they_start_on() {
    let limit = |at| Disposal::Beyond(metres(at));
    for (how, v_nvshunt) in [(limit(500), 5), (limit(499), 30), (Disposal::Delete, 30)] {
        let mut it = Fixture::new();
        it.receive(&version_2(500, "Q_NVKINT=0"));
        it.dispose(Stored::PendingNationalValues, how);
        it.go(500, 10);
        assert_eq!(it.track.national().v_nvshunt, Speed::from_kmh(v_nvshunt));
    }
}
