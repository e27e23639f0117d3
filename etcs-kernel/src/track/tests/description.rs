use super::*;
use crate::place::{Interval, Relocation};
use ConditionStage::*;

/// Clauses: 3.6.3.2.2 d, 3.6.3.2.2 e, 3.11.12.3
#[test]
fn an_element_of_no_length_counts_and_the_last_has_no_end() {
    let mut it = Fixture::new();
    it.receive(
        "packet 21 Q_DIR=both D_GRADIENT=10 Q_GDIR=1 G_A=5
         D_GRADIENT=90 Q_GDIR=0 G_A=30 D_GRADIENT=0 Q_GDIR=0 G_A=2",
    );
    let expected = [(area(10, 100), 5), (area(100, 100), -30), (Area::from(metres(100)), -2)];
    let expected = expected.map(|(area, permille)| (area, Gradient::from_permille(permille)));
    assert_eq!(it.track.gradients().collect::<Vec<_>>(), expected);
}

/// Clauses: 3.11.12.5, 3.11.12.6
#[test]
fn the_default_gradient_holds_until_the_next() {
    let mut it = Fixture::new();
    for (q_gdir, permille) in [(0, -12), (1, 12)] {
        it.receive(&format!("packet 141 Q_DIR=both Q_GDIR={q_gdir} G_TSR=12"));
        it.go(9000, 40);
        assert_eq!(it.track.default_gradient(), Some(Gradient::from_permille(permille)));
    }
}

/// Clauses: A.3.6.1.1, A.3.6.2.1
#[test]
fn a_restriction_is_kept_until_300_m_behind_the_rear() {
    let mut it = Fixture::new();
    it.receive(&tsr(1, 100, 40));
    it.go(549, 40);
    assert_eq!(it.speed_at(RestrictionKind::Temporary, 120), Some(40));
    let revision = it.track.revision();
    it.go(551, 40);
    assert_eq!(it.speed_at(RestrictionKind::Temporary, 120), None);
    assert_ne!(it.track.revision(), revision);
}

#[test]
fn running_on_and_empty_messages_revise_nothing() {
    let mut it = Fixture::new();
    it.receive(&route("L_ENDSECTION=9000"));
    let revision = it.track.revision();
    it.receive("");
    it.go(5000, 100);
    assert_eq!(it.track.revision(), revision);
}

/// Clauses: 3.18.3.8
#[test]
fn a_longer_train_knows_nothing_in_rear_of_its_former_end() {
    let mut it = Fixture::new();
    it.receive(&route("L_ENDSECTION=9000"));
    it.go(1000, 0);
    it.train.length = Distance::from_metres(300);
    it.track.take_train_length(&it.train);
    assert_eq!(it.speed_at(RestrictionKind::Static, 899), None);
    assert_eq!(it.speed_at(RestrictionKind::Static, 900), Some(100));
}

/// Clauses: 3.6.4.3 b, 3.11.5.10
#[test]
fn restrictions_move_with_an_unlinked_group_and_go_when_the_train_turns() {
    let mut it = Fixture::new();
    let start = Place::new(Location::from_metres(100), Interval::Unlinked);
    let limit = Limit::new(Speed::from_kmh(40), false);
    it.track.temporary.push(Area::new(start, Distance::from_metres(50)), limit).unwrap();
    it.receive(&tsr(1, 500, 40));
    let shift = Distance::from_metres(7);
    it.track.relocate(
        Relocation::UnlinkedEnds { shift, up_to: start.giver() },
        &it.train,
        &mut it.effects,
    );
    let areas = it.track.restrictions(RestrictionKind::Temporary).map(|it| it.area);
    assert_eq!(areas.collect::<Vec<_>>(), [area(107, 157), area(500, 550)]);
    it.track.relocate(Relocation::Turned, &it.train, &mut it.effects);
    assert_eq!(it.track.restrictions(RestrictionKind::Temporary).count(), 0);
}

/// Clauses: 3.12.5.3, 5.16.2.1
#[test]
fn a_repeated_crossing_does_not_stop_the_train_again() {
    let mut it = Fixture::new();
    it.receive(&crossing(1, 500));
    it.go(470, 5);
    assert_eq!(it.temporary_end(), Some(metres(500)));
    it.go(480, 0);
    it.go(510, 10);
    it.receive(&crossing(1, 500));
    assert_eq!(it.temporary_end(), None);
    assert_eq!(it.speed_at(RestrictionKind::Crossing, 480), Some(20));
}

fn powerless(starts: &[i64]) -> String {
    let elements =
        starts.iter().map(|start| format!("D_TRACKCOND={start} L_TRACKCOND=100 M_TRACKCOND=3 "));
    format!("packet 68 Q_DIR=both Q_TRACKINIT=0 {}", elements.collect::<String>())
}

/// Clauses: A.3.5.1, 5.18.2.6
#[test]
fn a_movement_back_neither_reverts_an_order_nor_repeats_it() {
    let mut it = Fixture::new();
    it.receive(&powerless(&[500]));
    assert_eq!(it.go(400, 36), [Announced]);
    assert_eq!(it.go(400, 0), []);
    it.receive(&powerless(&[500]));
    assert_eq!(it.go(501, 1), [Inside]);
    assert_eq!([it.go(499, 1), it.go(501, 1)], [[], []]);
    assert_eq!(it.go(601, 1), [Left]);
    assert_eq!([it.go(599, 1), it.go(701, 1)], [[], []]);
    assert_eq!(it.track.deadline(), Some(Instant::ZERO + Duration::from_secs(5)));
}

/// Clauses: 5.18.2.5
#[test]
fn the_pantograph_stays_down_between_two_close_sections() {
    let mut it = Fixture::new();
    it.receive(&powerless(&[500, 150]));
    assert_eq!(it.go(550, 36), [Inside, Announced]);
    assert_eq!(it.go(620, 36), []);
    assert_eq!([it.go(660, 36), it.go(760, 36)], [[Inside], [Left]]);
}

/// Clauses: 3.12.3.4.3.2 b
#[test]
fn an_acknowledgement_ends_a_text_with_no_end_condition() {
    let mut it = Fixture::new();
    it.receive(&fixed_text(0, "Q_TEXTCONFIRM=2 Q_CONFTEXTDISPLAY=1 Q_TEXTREPORT=0"));
    it.go(10, 10);
    assert!(it.track.texts.acknowledge(false).is_some());
    assert_eq!(it.track.texts.shown().count(), 0);
}

/// Clauses: 6.6.2.1.1, 3.12.3.4.3.2 b
#[test]
fn on_a_version_1_line_an_acknowledgement_always_ends_a_text() {
    for (version_1, shown) in [(false, 1), (true, 0)] {
        let mut it = Fixture::new();
        let text = fixed_text(0, "Q_TEXTCONFIRM=1 Q_CONFTEXTDISPLAY=1 Q_TEXTREPORT=0");
        it.receive(&text.replace("T_TEXTDISPLAY=1023", "T_TEXTDISPLAY=60"));
        it.go(10, 10);
        it.track.texts.acknowledge(version_1);
        assert_eq!(it.track.texts.shown().count(), shown);
    }
}

/// Clauses: A.3.4.1.3
#[test]
fn a_shortening_deletes_only_the_texts_that_start_beyond_it() {
    let mut it = Fixture::new();
    for start in [100, 900, 32767] {
        it.receive(&fixed_text(start, "Q_TEXTCONFIRM=0"));
    }
    it.dispose(Stored::FixedText, Disposal::Beyond(metres(500)));
    it.go(1000, 10);
    assert_eq!(it.track.texts.shown().count(), 2);
}

/// Clauses: 3.15.4.2, 3.15.4.2.1, 3.15.4.3, 3.15.4.3.1, v3.6.0 3.15.4.2.1
#[test]
fn the_reversing_distance_counts_from_the_area_as_it_was_given() {
    let mut it = Fixture::new();
    it.receive(
        "packet 138 Q_DIR=both D_STARTREVERSE=1000 L_REVERSEAREA=500
         packet 139 Q_DIR=both D_REVERSE=900 V_REVERSE=6",
    );
    it.dispose(Stored::ReversingArea, Disposal::Beyond(metres(1200)));
    assert_eq!(it.track.reversing_limit().unwrap().end, Some(metres(600)));
    it.origin = 700;
    it.receive("packet 139 Q_DIR=both D_REVERSE=1100 V_REVERSE=4");
    let limit = ReversingLimit { end: Some(metres(400)), speed: Speed::from_kmh(20) };
    assert_eq!(it.track.reversing_limit(), Some(limit));
    it.go(1201, 0);
    assert!(!it.track.reversing_permitted());
}

/// Clauses: 6.6.3.2.3
#[test]
fn version_1_categories_and_axle_loads_select_the_speed() {
    let mut it = Fixture { version: "1.0", ..Fixture::new() };
    // NC_DIFF 3 is 130 mm, as the train has; 16 t is category A.
    it.receive(
        "packet 27 Q_DIR=both D_STATIC=0 V_STATIC=20 Q_FRONT=1 NC_DIFF=3 V_DIFF=24 NC_DIFF=4 V_DIFF=30
         packet 51 Q_DIR=both Q_TRACKINIT=0 D_AXLELOAD=0 L_AXLELOAD=100 Q_FRONT=1
         M_AXLELOAD=32 V_AXLELOAD=16 M_AXLELOAD=33 V_AXLELOAD=8",
    );
    assert_eq!(it.speed_at(RestrictionKind::Static, 50), Some(120));
    assert_eq!(it.speed_at(RestrictionKind::AxleLoad, 50), Some(80));
}

/// Clauses: 3.12.2.3 b
#[test]
fn an_engine_with_no_traction_system_suits_a_line_without_one() {
    let mut it = Fixture::new();
    let line = "packet 70 Q_DIR=both Q_TRACKINIT=0 D_SUITABILITY=500 Q_SUITABILITY=2";
    it.receive(&format!("{line} M_VOLTAGE=1 NID_CTRACTION=12"));
    assert_eq!(it.temporary_end(), Some(metres(500)));
    it.receive(&format!("{line} M_VOLTAGE=0"));
    assert_eq!(it.temporary_end(), None);
}

#[test]
fn repeating_a_profile_or_a_non_revocable_tsr_takes_no_room() {
    let mut it = Fixture::new();
    for origin in 0..100 {
        it.origin = origin;
        let profile = "packet 27 Q_DIR=both D_STATIC=0 V_STATIC=20 Q_FRONT=0";
        it.receive(&format!("{profile} {}", tsr(255, 500 - origin, 40)));
    }
    assert_eq!(it.track.restrictions(RestrictionKind::Static).count(), 1);
    assert_eq!(it.track.restrictions(RestrictionKind::Temporary).count(), 1);
}

/// Clauses: 3.8.2.7.3
#[test]
fn route_suitability_at_the_limit_of_a_deletion_is_not_lost() {
    let mut it = Fixture::new();
    it.receive("packet 70 Q_DIR=both Q_TRACKINIT=0 D_SUITABILITY=500 Q_SUITABILITY=2 M_VOLTAGE=1 NID_CTRACTION=1");
    let is_lost = |limit| {
        it.track.would_lose_description(Stored::RouteSuitability, Disposal::Beyond(metres(limit)))
    };
    assert_eq!([499, 500].map(is_lost), [true, false]);
}
