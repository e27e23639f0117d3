//! Monitoring without a kernel, with a train whose limits are round numbers.
//!
//! Both its brakes give 1 m/s², after 2 s (emergency) and 3 s (service). The line allows 108 km/h,
//! which is 30 m/s. In metres in rear of the target, its limits are:
//!
//! | Target  | Speed    | EBI | SBI2 | Warning | Permitted | Indication | Pre-indication |
//! |---------|----------|-----|------|---------|-----------|------------|----------------|
//! | stop    | 72 km/h  | 240 | 300  | 340     | 380       | 480        |                |
//! | stop    | 108 km/h | 510 | 600  | 660     | 720       | 870        | 1080           |
//! | 36 km/h | 72 km/h  | 167 | 227  | 267     | 307       | 407        |                |
//! | 36 km/h | 108 km/h | 437 | 527  | 587     | 647       | 797        | 1007           |

mod feedback;
mod hidden;
mod locations;
mod outlook;
mod properties;
mod release;
mod tables;
mod v3_6_0;

use std::boxed::Box;
use std::vec;
use std::vec::Vec;

use super::inputs::*;
use super::*;
use crate::Baseline;
use crate::braking::*;
use crate::place::{Direction, Interval, Place};
use crate::units::{Acceleration, Distance, Duration, Instant, Location, Speed};
use crate::words::TrainPosition;

/// Where the targets lie, in metres.
const END: f64 = 2000.0;

fn kmh(speed: f64) -> Speed {
    Speed::from_metres_per_hour((speed * 1e3).round() as u32)
}

fn ms2(acceleration: f64) -> Acceleration {
    Acceleration::from_micrometres_per_s2((acceleration * 1e6).round() as i32)
}

fn m(metres: f64) -> Distance {
    Distance::from_millimetres((metres * 1e3).round() as i64)
}

fn at(metres: f64) -> Location {
    Location::ZERO + m(metres)
}

fn place(metres: f64) -> Place {
    at(metres).into()
}

#[track_caller]
fn assert_speed(speed: Speed, expected: f64) {
    let speed = f64::from(speed.metres_per_hour()) / 1e3;
    assert!((speed - expected).abs() < 0.02, "{speed} km/h is not {expected} km/h");
}

fn restriction(from: f64, to: f64, speed: f64) -> Restriction {
    let kind = RestrictionKind::Other;
    Restriction { from: place(from), to: at(to), speed: kmh(speed), length_delay: false, kind }
}

fn stop(eoa: f64, svl: f64, release: ReleaseSpeed) -> Ends {
    Ends { stop: Some(Stop { eoa: place(eoa), svl: place(svl), release }), ..Ends::default() }
}

struct Bench {
    monitor: Box<Monitor>,
    baseline: Baseline,
    train: Train,
    equipment: Equipment,
    national: NationalValues,
    restrictions: Vec<Restriction>,
    braking_distances: Vec<BrakingDistanceArea>,
    slopes: Vec<Slope>,
    default_gradient: Option<Gradient>,
    areas: Vec<Area>,
    ends: Ends,
    /// The ends as the MA gives them, if those supervised are temporary.
    authority: Option<Ends>,
    position: TrainPosition,
    level_1: bool,
    reference: Option<(Location, Distance)>,
    now: Instant,
    pressure: (ReferencePressure, u16),
}

impl Bench {
    /// A line with no target.
    fn new(setup: impl FnOnce(&mut Self)) -> Self {
        let step = EmergencyStep {
            deceleration: ms2(1.0),
            kdry_rst: [Factor::ONE; 10],
            kwet_rst: Factor::ONE,
        };
        let brakes = Brakes::Gamma(Gamma {
            emergency: Combinations::new(Steps::new(step)),
            service: Combinations::new(Steps::new(ms2(1.0))),
            emergency_build_up: Combinations::new(Duration::from_secs(2)),
            service_build_up: Combinations::new(Duration::from_secs(3)),
        });
        let mut train = Train::new(m(100.0), kmh(300.0), BrakePosition::PassengerP, brakes);
        train.rotating_mass = Some(Factor::ZERO);
        let line =
            Restriction { kind: RestrictionKind::StaticProfile, ..restriction(0.0, 1e5, 108.0) };
        let mut bench = Self {
            monitor: Box::default(),
            baseline: Baseline::V3_3_0,
            position: TrainPosition { length: train.length, ..TrainPosition::default() },
            train,
            equipment: Equipment::default(),
            national: NationalValues { q_nvinhsmicperm: true, ..NationalValues::default() },
            restrictions: vec![line],
            braking_distances: vec![],
            slopes: vec![],
            default_gradient: None,
            areas: vec![],
            ends: Ends::default(),
            authority: None,
            level_1: false,
            reference: None,
            now: Instant::ZERO,
            pressure: (ReferencePressure::default(), 500),
        };
        bench.change(setup);
        bench
    }

    fn to_stop(release: ReleaseSpeed) -> Self {
        Self::new(|bench| bench.ends = stop(END, END, release))
    }

    fn to_decrease() -> Self {
        Self::new(|bench| bench.restrictions.push(restriction(END, END + 500.0, 36.0)))
    }

    /// Changes the inputs and rebuilds. Returns whether all had room.
    fn change(&mut self, change: impl FnOnce(&mut Self)) -> bool {
        change(self);
        let status = BrakeStatus::default();
        let model = Model::new(&self.train, &self.equipment, &self.national, status).unwrap();
        let model = model.for_baseline(self.baseline);
        let authority = self.authority.unwrap_or(self.ends);
        let setting = Setting { ceiling: self.train.max_speed, authority, ends: self.ends };
        let track = Description {
            restrictions: &mut self.restrictions.iter().copied(),
            braking_distances: &mut self.braking_distances.iter().copied(),
            slopes: &mut self.slopes.iter().copied(),
            default_gradient: self.default_gradient,
            areas: &mut self.areas.iter().copied(),
        };
        self.monitor.rebuild(Some(&model), &setting, track, &self.position)
    }

    /// Enables the guidance curve, at 0.5 m/s².
    fn guide(&mut self) {
        let models = [(); 3].map(|()| Steps::new(ms2(0.5)));
        let set = NormalServiceSet { a_sb01: ms2(0.0), a_sb12: ms2(0.0), models };
        let kn = Steps::new(ms2(0.0));
        self.train.normal_service =
            Some(NormalService { in_p: set, in_g: set, kn_plus: kn, kn_minus: kn });
        self.national.q_nvguiperm = true;
    }

    fn doubt(&mut self, behind: f64, ahead: f64) {
        (self.position.lrbg.behind, self.position.lrbg.ahead) = (m(behind), m(ahead));
        self.position.unlinked = self.position.lrbg;
    }

    /// One pass, a second after the last, with the front at `front` metres and `speed` km/h.
    fn run(&mut self, front: f64, speed: f64) -> SpeedStatus {
        self.position.estimated_front = at(front);
        self.position.speed = kmh(speed);
        self.position.movement = (speed > 0.0).then_some(Direction::Forward);
        self.now += Duration::from_secs(1);
        let (reference, pressure) = &mut self.pressure;
        let feedback = self.equipment.service_brake_feedback;
        self.monitor.update(&Reading {
            train: &self.position,
            level_1: self.level_1,
            reference: self.reference,
            application: feedback.and_then(|kind| {
                reference.follow(self.now, Pressure::from_kilopascals(*pressure), kind)
            }),
            service_brake_at_ceiling: true,
            national: &self.national,
            rules: self.baseline.rules(),
        });
        self.monitor.status(&self.position, self.baseline.rules()).unwrap()
    }

    /// The monitoring, the status and the commands after a pass `before` metres in rear of [`END`].
    fn show(&mut self, before: f64, speed: f64) -> std::string::String {
        let SpeedStatus { monitoring, status, .. } = self.run(END - before, speed);
        let commands = self.monitor.commands();
        let given = [
            (" TCO", commands.traction_cut_off),
            (" SB", commands.service_brake),
            (" EB", commands.emergency_brake),
        ];
        let given: std::string::String =
            given.iter().filter_map(|(name, why)| why.and(Some(*name))).collect();
        std::format!("{monitoring:?} {status:?}{given}")
    }

    /// Makes one pass after the other, and checks what each shows.
    #[track_caller]
    fn expect(&mut self, passes: &[(f64, f64, &str)]) {
        for &(before, speed, shown) in passes {
            assert_eq!(self.show(before, speed), shown, "{before} m in rear at {speed} km/h");
        }
    }
}
