//! Each store takes its capacity in silence, and errs on the safe side beyond it.

use super::*;
use crate::brake::Brake;

/// Clauses: Subset-040 4.3.2.1.1
#[test]
fn full_continuous_profiles_take_the_worst_of_what_follows() {
    let mut it = Fixture::new();
    for (part, overflows) in [(0, 0), (1, 0), (2, 2)] {
        it.origin = part * 3200;
        let step = |index: i64| index.min(1) * 100;
        let speeds = repeat(32, |n| {
            format!("D_STATIC={} V_STATIC={} Q_FRONT=1", step(n), 21 - 2 * part - n % 2)
        });
        let slopes =
            repeat(32, |n| format!("D_GRADIENT={} Q_GDIR=0 G_A={}", step(n), 2 * part + n % 2));
        let reported =
            it.receive(&format!("packet 27 Q_DIR=both {speeds} packet 21 Q_DIR=both {slopes}"));
        assert_eq!(reported.len(), overflows);
    }
    assert_eq!(it.speed_at(RestrictionKind::Static, 6250), Some(95));
    assert_eq!(it.speed_at(RestrictionKind::Static, 6350), Some(80));
    assert_eq!(
        it.track.gradients().last(),
        Some((Area::from(metres(6300)), Gradient::from_permille(-5)))
    );
}

#[test]
fn repeating_a_profile_or_a_non_revocable_tsr_takes_no_room() {
    let mut it = Fixture::new();
    for origin in 0..100 {
        it.origin = origin;
        let profile = "packet 27 Q_DIR=both D_STATIC=0 V_STATIC=20 Q_FRONT=0";
        assert_eq!(it.receive(&format!("{profile} {}", tsr(255, 500 - origin, 40))), []);
    }
    assert_eq!(it.track.restrictions(RestrictionKind::Static).count(), 1);
}

/// Clauses: Subset-040 4.3.2.1.1, 3.11.5.2
#[test]
fn no_tsr_is_lost_in_a_full_store_or_lifted_with_another() {
    let mut it = Fixture::new();
    for nid in 0..32 {
        assert_eq!(it.receive(&tsr(nid, nid * 100, 80)), []);
    }
    assert_eq!(it.receive(&tsr(32, 560, 30)), [Reason::TSR_STORE_FULL]);
    it.receive("packet 66 Q_DIR=both NID_TSR=5 packet 66 Q_DIR=both NID_TSR=6");
    assert_eq!(it.speed_at(RestrictionKind::Temporary, 580), Some(30));
    assert_eq!(it.speed_at(RestrictionKind::Temporary, 720), Some(80));
}

/// Clauses: Subset-040 4.3.2.1.1
#[test]
fn full_stores_of_areas_join_the_new_one_to_the_nearest() {
    let mut it = Fixture::new();
    let axle_load = |count, v| {
        let element =
            format!("D_AXLELOAD=100 L_AXLELOAD=50 Q_FRONT=1 M_AXLELOADCAT=0 V_AXLELOAD={v}");
        format!("packet 51 Q_DIR=both Q_TRACKINIT=0 {}", repeat(count, |_| element.clone()))
    };
    assert_eq!(it.receive(&axle_load(32, 16)), []);
    it.origin = 3200;
    assert_eq!(it.receive(&axle_load(1, 8)), [Reason::AXLE_LOAD_STORE_FULL]);
    assert_eq!(it.speed_at(RestrictionKind::AxleLoad, 3349), Some(40));

    it.origin = 0;
    let element = |n| {
        format!("D_PBD={} Q_GDIR=0 G_PBDSR={n} Q_PBDSR={} D_PBDSR=100 L_PBDSR=50", 500 + n, n % 2)
    };
    let packet = format!("packet 52 Q_DIR=both Q_TRACKINIT=0 {}", repeat(9, element));
    assert_eq!(it.receive(&packet), [Reason::BRAKING_DISTANCE_STORE_FULL]);
    let distance = Distance::from_metres(507);
    let joined =
        BrakingDistance { distance, gradient: Gradient::from_permille(-8), service_brake: true };
    assert_eq!(it.track.braking_distances().last(), Some((area(800, 950), joined)));

    for n in 0..13 {
        let packet =
            format!("packet 71 Q_DIR=both D_ADHESION={} L_ADHESION=50 M_ADHESION=0", n * 100);
        assert_eq!(it.receive(&packet).contains(&Reason::ADHESION_STORE_FULL), n == 12);
    }
    assert_eq!(it.track.slippery_areas().last(), Some(area(1100, 1250)));

    for (n, kmh) in [(1, 100), (2, 90), (3, 80), (4, 70), (5, 120)] {
        it.out.clear();
        it.track.restrict_by_signal(
            Speed::from_kmh(kmh),
            Some(metres(n * 1000)),
            &it.train,
            &mut it.out,
        );
        assert_eq!(it.out.actions().count(), usize::from(n == 5));
    }
    assert_eq!(it.speed_at(RestrictionKind::Signalling, 6000), Some(70));
}

/// Clauses: Subset-040 4.3.2.1.1
#[test]
fn the_authority_ends_where_a_section_or_a_mode_profile_area_is_lost() {
    let mut it = Fixture::new();
    let sections = route(&format!("{} L_ENDSECTION=100", repeat(31, |_| "L_SECTION=100".into())));
    assert_eq!(it.receive(&sections), []);
    (it.origin, it.infill) = (250, true);
    assert_eq!(it.receive(&sections), [Reason::SECTION_STORE_FULL]);
    assert_eq!(it.eoa(), metres(250 + 2900));

    (it.origin, it.infill) = (0, false);
    let element = "D_MAMODE=200 M_MAMODE=0 V_MAMODE=127 L_MAMODE=50 L_ACKMAMODE=0 Q_MAMODE=0";
    let profile = repeat(9, |_| element.into());
    let message = format!("{} packet 80 Q_DIR=both {profile}", route("L_ENDSECTION=5000"));
    assert_eq!(it.receive(&message), [Reason::MODE_PROFILE_STORE_FULL]);
    assert_eq!(it.eoa(), metres(1800));
}

/// Clauses: Subset-040 4.3.2.1.1
#[test]
fn no_train_passes_a_crossing_that_is_lost() {
    let mut it = Fixture::new();
    for nid in 1..=16 {
        assert_eq!(it.receive(&crossing(nid, nid * 1000)), []);
    }
    assert_eq!(it.receive(&crossing(17, 500)), [Reason::CROSSING_STORE_FULL]);
    assert_eq!(it.temporary_end(), Some(metres(500)));
    for nid in (1..=15).chain([17]) {
        it.receive(&format!("packet 88 Q_DIR=both NID_LX={nid} D_LX=0 L_LX=0 Q_LXSTATUS=0"));
    }
    assert_eq!(it.temporary_end(), Some(metres(16_000)));
    it.dispose(Stored::LevelCrossings, Disposal::Delete);
    assert_eq!(it.temporary_end(), None);
}

/// Clauses: Subset-040 4.3.2.1.1
#[test]
fn no_train_passes_a_lost_track_condition_until_it_is_given_again() {
    let mut it = Fixture::new();
    let conditions = |count| {
        let elements = repeat(count, |_| "D_TRACKCOND=100 L_TRACKCOND=50 M_TRACKCOND=6".into());
        format!("packet 68 Q_DIR=both Q_TRACKINIT=0 {elements}")
    };
    assert_eq!(it.receive(&conditions(26)), []);
    assert_eq!(it.receive(&conditions(28)), [Reason::CONDITION_STORE_FULL]);
    assert_eq!(it.temporary_end(), Some(metres(2700)));

    let platforms =
        repeat(7, |_| "D_TRACKCOND=100 L_TRACKCOND=50 M_PLATFORM=2 Q_PLATFORM=0".into());
    let packet = format!("packet 69 Q_DIR=both Q_TRACKINIT=0 {platforms}");
    assert_eq!(it.receive(&packet), [Reason::PLATFORM_STORE_FULL]);
    it.receive("packet 39 Q_DIR=both D_TRACTION=5000 M_VOLTAGE=0 packet 40 Q_DIR=both D_CURRENT=5000 M_CURRENT=9");
    assert_eq!(it.track.conditions_in_use().count(), 26 + 6 + 2);

    it.go(2000, 50);
    it.origin = 2600;
    assert_eq!(it.receive(&conditions(2)), []);
    assert_eq!(it.temporary_end(), None);
}

/// Clauses: Subset-040 4.3.2.1.1
#[test]
fn a_text_that_needs_acknowledgement_is_never_displaced() {
    let mut it = Fixture::new();
    it.receive(&fixed_text(0, "Q_TEXTCONFIRM=0"));
    for _ in 0..11 {
        it.receive(&fixed_text(0, "Q_TEXTCONFIRM=1 Q_CONFTEXTDISPLAY=0 Q_TEXTREPORT=0"));
    }
    let braking =
        text::Confirmation { brake: Some(Brake::Service), ends_display: true, report: None };
    let new = text::Text {
        fixed: Some(1),
        plain: Default::default(),
        important: false,
        all_events: false,
        start: Default::default(),
        end: Default::default(),
        time: None,
        confirmation: Some(braking),
    };
    assert_eq!(it.track.texts.receive(new.clone()), Err(TextFault::Displaced));
    assert_eq!(it.track.texts.receive(new), Err(TextFault::Lost(Some(Brake::Service))));
    it.go(0, 0);
    assert_eq!(it.track.texts.shown().filter(|text| text.to_acknowledge).count(), 12);
}
