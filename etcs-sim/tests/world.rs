//! The statements that make the simulated world less ideal, and the shorthand for stretches.
#![allow(clippy::unwrap_used)]

use etcs_kernel::supervision::Monitoring;
use etcs_sim::recording::Input;
use etcs_sim::{Scenario, Simulation};

fn parse(text: &str) -> Result<Scenario, String> {
    Scenario::parse(&format!("scenario 1 strict\n{text}")).map_err(|fault| fault.to_string())
}

fn run(text: &str) -> Simulation {
    let mut scenario = parse(text).unwrap();
    scenario.setup.records = true;
    scenario.play().unwrap().passed().unwrap().simulation
}

/// How far a train runs that is tripped at 36 km/h.
fn stopping_distance(set_up: &str) -> f64 {
    let script = "group 1 at 200 m\n  stop\ndriver heedless\ndrive to 900 m or stall at 36 km/h";
    run(&format!("{set_up}\n{script}")).front() - 208.0
}

#[test]
fn the_train_feels_the_slopes_and_a_brake_that_is_only_safe() {
    let level = stopping_distance("");
    assert!(stopping_distance("slopes 20 from -500 m") < level - 10.0);
    assert!(stopping_distance("slopes 0 from -900 m, -20 from -500 m") > level + 5.0);
    assert!(stopping_distance("brakes safe") > level + 10.0);
}

#[test]
fn slopes_out_of_order_or_too_steep_are_refused() {
    let fault = |text| parse(text).unwrap_err();
    assert_eq!(
        fault("slopes 1 from 50 m\nslopes 2 from 50 m"),
        "line 3, column 8: this slope must begin above 50 m"
    );
    assert_eq!(fault("slopes -255 from 0 m"), "line 2, column 8: the limit is 254 ‰");
}

#[test]
fn a_late_reading_tells_of_an_earlier_time_and_counts_from_the_origin() {
    let run =
        run("start off\nodometry from 70 m late 500 ms\nstart mission level 1\ndrive for 10 s");
    let last = run.recording().1.iter().rev().find_map(|timed| match timed.event {
        Input::Odometry(reading) => Some(reading),
        _ => None,
    });
    // After 9.4 s to 9.5 s at 0.5 m/s², and not after 10 s.
    let millimetres = last.unwrap().odometer.estimate.millimetres();
    assert!((92_090..=92_563).contains(&millimetres), "{millimetres}");
}

#[test]
fn a_gentle_driver_takes_time_to_reach_full_power() {
    run("driver gentle\ndrive for 4 s\ncheck speed 0.5..1.5 km/h");
    run("driver gentle\ndriver brisk\ndrive for 4 s\ncheck speed 7.2 km/h");
}

#[test]
fn a_gentle_driver_eases_off_towards_the_end_of_authority() {
    let kmh_with_end_at = |end: u32| {
        let svl = end + 300;
        let line = format!(
            "group 1 at 20 m\n  route to {end} m at 40 km/h danger point {svl} m release 30 km/h"
        );
        let script = "drive to 230 m at 15 km/h\ndriver gentle\ndrive to 260 m";
        let run = run(&format!("baseline 3.6.0\ntrain length=460 m\n{line}\n{script}"));
        assert_eq!(run.status().speed.unwrap().monitoring, Monitoring::Ceiling);
        run.speed() * 3.6
    };
    assert!(kmh_with_end_at(400) < kmh_with_end_at(4000) - 0.2);
}

#[test]
fn a_driver_who_waits_stays_short_of_the_end_and_one_who_inches_does_not() {
    let line = "group 1 at 20 m\n  route to 150 m at 40 km/h\ndriver heedless\ndriver waits";
    let run =
        run(&format!("{line}\ndrive for 60 s\ncheck speed 0 km/h\ndriver inches\ndrive for 9 s"));
    let front = |seconds: u64| {
        run.trace().iter().find(|it| it.time.millis() >= seconds * 1000).unwrap().front
    };
    assert_eq!(front(50), front(59));
    assert!(run.front() > front(59));
}

#[test]
fn a_trigger_need_not_fire_if_it_says_so() {
    run("at 500 m or never: check mode TR\nwait 1 s");
    let failed = parse("at 500 m: check mode TR\nwait 1 s").unwrap().play().unwrap().passed();
    assert!(failed.unwrap_err().to_string().contains("never fired"));
}

#[test]
fn the_shorthand_for_stretches_gives_the_bits_of_its_packets() {
    let track = |body: &str| parse(&format!("group 1 at 100 m\n  {body}")).unwrap().setup.track;
    for (shorthand, packet) in [
        (
            "axle from 300 m to 350 m at 50 km/h category 7, from 900 m to 910 m at 20 km/h category 2",
            "packet 51 Q_DIR=1 Q_TRACKINIT=0 \
             D_AXLELOAD=200 L_AXLELOAD=50 Q_FRONT=0 M_AXLELOADCAT=7 V_AXLELOAD=10 \
             D_AXLELOAD=600 L_AXLELOAD=10 Q_FRONT=0 M_AXLELOADCAT=2 V_AXLELOAD=4",
        ),
        (
            "crossing 3 from 300 m to 320 m",
            "packet 88 Q_DIR=1 NID_LX=3 D_LX=200 L_LX=20 Q_LXSTATUS=0",
        ),
        (
            "crossing 3 from 300 m to 320 m at 20 km/h stop 40 m",
            "packet 88 Q_DIR=1 NID_LX=3 D_LX=200 L_LX=20 Q_LXSTATUS=1 V_LX=4 Q_STOPLX=1 L_STOPLX=40",
        ),
        (
            "mode LS from 300 m to 400 m, OS from 450 m to 460 m at 20 km/h ack 30 m",
            "packet 80 Q_DIR=1 \
             D_MAMODE=200 M_MAMODE=2 V_MAMODE=127 L_MAMODE=100 L_ACKMAMODE=0 Q_MAMODE=0 \
             D_MAMODE=150 M_MAMODE=0 V_MAMODE=4 L_MAMODE=10 L_ACKMAMODE=30 Q_MAMODE=0",
        ),
    ] {
        assert_eq!(track(shorthand), track(packet), "{shorthand}");
    }
}
