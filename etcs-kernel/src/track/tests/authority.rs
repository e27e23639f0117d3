use super::*;

fn at(millis: u64) -> Instant {
    Instant::from_millis(millis)
}

/// Clauses: 3.8.4.2.2, 3.8.2.3 b
#[test]
fn a_timer_expires_when_it_is_greater_than_its_time_out() {
    let mut it = Fixture::new();
    it.receive(&route("L_SECTION=500 L_ENDSECTION=500 T_SECTIONTIMER=30 D_SECTIONTIMERSTOPLOC=10"));
    assert_eq!(it.track.deadline(), Some(at(30_001)));
    assert_eq!(it.track.authority_expiry(), Some(at(30_001)));
    it.now = at(30_000);
    it.go(0, 0);
    assert_eq!(it.eoa(), metres(1000));
    it.now = at(30_001);
    it.go(0, 0);
    let end = it.track.authority_end().unwrap();
    assert_eq!((end.eoa, end.svl), (metres(500), Some(metres(500))));
    assert_eq!(end.release, Some(ReleaseSpeed::Fixed(Speed::from_kmh(40))));
    assert_eq!(it.track.deadline(), None);
}

/// Clauses: 3.8.4.1.1, 3.8.4.4.1
#[test]
fn a_timer_counts_from_where_its_start_was_passed() {
    let mut it = Fixture::new();
    it.receive(&route("L_ENDSECTION=1000 T_ENDTIMER=60 D_ENDTIMERSTARTLOC=500"));
    it.now = at(48_000);
    it.go(480, 36);
    assert_eq!(it.track.deadline(), None);
    it.now = at(53_000);
    it.go(530, 36);
    assert_eq!(it.track.deadline(), Some(at(110_001)));
    assert_eq!(it.track.authority_expiry(), None);
}

#[test]
fn a_timer_is_not_dated_back_to_before_the_last_reading_of_the_odometer() {
    let mut it = Fixture::new();
    it.receive(&route("L_ENDSECTION=1000 T_ENDTIMER=60 D_ENDTIMERSTARTLOC=500"));
    // The second event brings no new reading. At the speed of the third, 30 m would take 27 s.
    for (millis, front, kmh) in [(48_000, 480, 60), (50_000, 480, 60), (53_000, 530, 4)] {
        it.now = at(millis);
        it.go(front, kmh);
    }
    assert_eq!(it.track.deadline(), Some(at(108_001)));
}

/// Clauses: 3.8.4.1.1, A.3.4.1.3
#[test]
fn a_conditional_stop_deletes_only_an_end_section_timer_that_starts_beyond_it() {
    for (stop, runs) in [(501, true), (500, true), (499, false)] {
        let mut it = Fixture::new();
        it.receive(&route("L_ENDSECTION=1000 T_ENDTIMER=60 D_ENDTIMERSTARTLOC=500"));
        assert!(it.track.stop_conditionally(1, metres(stop)));
        it.train.lrbg.ahead = Distance::from_metres(30);
        it.go(480, 10);
        assert_eq!(it.track.deadline().is_some(), runs, "at {stop} m");
    }
}

/// Clauses: 3.7.2.3, 3.8.5.2
#[test]
fn repositioning_may_take_the_authority_to_the_very_end_of_the_description() {
    for (end, uncovered) in [(1200, None), (1201, Some(Location::from_metres(1200)))] {
        let mut it = Fixture::new();
        it.receive(
            &route("L_ENDSECTION=1000").replace("G_A=0", "G_A=0 D_GRADIENT=1200 Q_GDIR=0 G_A=255"),
        );
        assert!(it.track.reposition(metres(end), &it.train));
        assert_eq!(
            it.track.uncovered_from(&it.train).map(|it| it.location()),
            uncovered,
            "to {end} m"
        );
    }
}

/// Clauses: 3.8.4.4.2 a
#[test]
fn losing_an_overlap_does_not_move_the_svl_on_to_a_farther_danger_point() {
    let mut it = Fixture::new();
    it.receive(&route(
        "L_ENDSECTION=1000 D_DP=300 V_RELEASEDP=8 D_STARTOL=900 T_OL=1023 D_OL=100 V_RELEASEOL=4",
    ));
    it.go(200, 0);
    let end = it.track.authority_end().unwrap();
    assert_eq!((end.svl, end.release), (Some(metres(1100)), None));
}

/// Clauses: A.3.4.1.3, 3.8.5.2
#[test]
fn an_authority_that_ends_at_the_train_never_grows_again() {
    let mut it = Fixture::new();
    it.receive(&route("L_ENDSECTION=1000 D_DP=100 V_RELEASEDP=126"));
    it.train.lrbg.ahead = Distance::from_metres(30);
    it.go(1010, 0);
    it.dispose(Stored::MovementAuthority, Disposal::AtTrain);
    let end = it.track.authority_end().unwrap();
    assert_eq!((end.eoa, end.svl, end.release), (metres(1000), Some(metres(1040)), None));
    assert!(!it.track.reposition(metres(2000), &it.train));
}

/// Clauses: 3.7.2.3.1
#[test]
fn a_shortening_to_behind_the_train_is_not_refused_for_want_of_a_profile_there() {
    let mut it = Fixture::new();
    it.receive(
        &route("L_ENDSECTION=9000")
            .replace("D_STATIC=0", "D_STATIC=0 V_STATIC=8 Q_FRONT=1 D_STATIC=200"),
    );
    it.go(1000, 50);
    it.receive("packet 15 Q_DIR=both V_LOA=0 T_LOA=1023 L_ENDSECTION=100");
    assert_eq!(it.eoa(), metres(100));
}

/// Clauses: 3.10.1.3.1, 3.10.3.3
#[test]
fn an_emergency_stop_replaces_the_one_with_its_identity() {
    let mut track = Track::default();
    track.stops.accept(15, true);
    track.stops.accept(15, false);
    track.stops.revoke(0);
    assert!(track.emergency_stopped() && !track.unconditional_stop());
    track.stops.revoke(15);
    assert!(!track.emergency_stopped());
}

/// Clauses: 3.11.6.3.1
#[test]
fn a_level_2_authority_ends_the_signalling_related_speed_restriction() {
    let mut it = Fixture::new();
    it.track.restrict_by_signal(Speed::from_kmh(60), None, &it.train, &mut it.effects);
    assert_eq!(it.speed_at(RestrictionKind::Signalling, 20_000), Some(60));
    it.receive(&route("L_ENDSECTION=1000"));
    assert_eq!(it.speed_at(RestrictionKind::Signalling, 20_000), None);
}

/// Clauses: 3.12.4.2, 3.12.4.6, A.3.4.1.3
#[test]
fn a_mode_profile_is_cut_at_the_svl_and_dropped_behind_the_train() {
    let mut it = Fixture::new();
    let element = "V_MAMODE=127 L_MAMODE=100 L_ACKMAMODE=50 Q_MAMODE=0";
    it.receive(&format!(
        "{} packet 80 Q_DIR=both D_MAMODE=100 M_MAMODE=0 {element} D_MAMODE=400 M_MAMODE=1 {element}",
        route("L_ENDSECTION=1000")
    ));
    let areas = |it: &Fixture| it.track.mode_profile().map(|(area, _)| area).collect::<Vec<_>>();
    assert_eq!(areas(&it), [area(100, 200), Area::from(metres(500))]);
    it.dispose(Stored::ModeProfile, Disposal::Beyond(metres(500)));
    it.go(201, 30);
    assert_eq!(areas(&it), [area(500, 500)]);
    it.dispose(Stored::ModeProfile, Disposal::Beyond(metres(499)));
    assert_eq!(areas(&it), []);
}
