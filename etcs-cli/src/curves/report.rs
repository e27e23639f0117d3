//! The results of a case, in the units and with the keys that are printed.

use etcs_kernel::braking::{Curves, Decelerations, Model, Point, Target};
use etcs_kernel::units::{Acceleration, Duration, Location, Speed};
use serde::Serialize;

use super::case::{Case, Release};

/// Far more gradients than the kernel stores: a planner may give those of a whole line.
const SEGMENTS: usize = 4096;

/// The curves and limits at one speed, in metres in rear of the target. What does not exist at
/// that speed is `None`.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(super) struct Row {
    #[serde(serialize_with = "whole_if_possible")]
    pub(super) speed_kmh: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) a_safe_ms2: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) a_expected_ms2: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) ebd_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) sbd_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) gui_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) ebi_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) sbi1_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) sbi2_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) warning_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) permitted_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) indication_m: Option<f64>,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Summary {
    pub(super) t_be_s: f64,
    pub(super) t_bs_s: f64,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) a_brake_emergency: Vec<Step>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) a_brake_service: Vec<Step>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) release_speed_kmh: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) start_rsm_m: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) pre_indication_m: Option<f64>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub(super) struct Step {
    pub(super) from_kmh: f64,
    pub(super) a_ms2: f64,
}

/// The results of a [`Case`]. It serialises as `etcs curves --json` prints it.
#[derive(Clone, Debug, Serialize)]
pub struct Report {
    /// A row every 5 km/h, up to 10 km/h above the train's maximum speed.
    pub(super) limits: Vec<Row>,
    pub(super) summary: Summary,
    /// A row every 0.5 km/h, to draw from.
    #[serde(skip)]
    pub(super) fine: Vec<Row>,
}

impl Report {
    /// Calculates a case.
    pub fn new(case: &Case) -> Result<Self, String> {
        let model = Model::new(&case.train, &case.equipment, &case.national, case.status)
            .map_err(|error| error.to_string())?
            .for_baseline(case.baseline);
        let curves = Curves::<SEGMENTS>::new(
            &model,
            case.slopes.iter().copied(),
            case.areas.iter().copied(),
        )
        .map_err(|error| error.to_string())?;
        let rows = |step: usize, above: u32| {
            let top = case.train.max_speed + Speed::from_kmh(above);
            let speeds = (0..=top.metres_per_hour()).step_by(step).map(Speed::from_metres_per_hour);
            speeds.map(|speed| row(case, &curves, speed)).collect()
        };
        Ok(Self {
            limits: rows(5000, 10),
            summary: summary(case, &model, &curves),
            fine: rows(500, 15),
        })
    }

    /// The lowest speed of the table, in km/h, from which no braking reaches the target: the
    /// brakes cannot hold a gradient in rear of it.
    pub fn unreachable_from(&self, case: &Case) -> Option<f64> {
        let braked = self.limits.iter().filter(|row| row.speed_kmh >= kmh(case.target_speed));
        braked.filter(|row| row.indication_m.is_none()).map(|row| row.speed_kmh).next()
    }
}

fn row(case: &Case, curves: &Curves<SEGMENTS>, speed: Speed) -> Row {
    let blank = Row { speed_kmh: kmh(speed), ..Row::default() };
    if speed < case.target_speed {
        return blank;
    }
    let mut motion = case.motion;
    motion.speed = speed;
    let (ebd, sbd) = (curves.ebd(case.target, &motion), curves.sbd(case.target, &motion));
    let limits = curves.limits(case.target, &motion);
    let metres = |location| case.metres_in_rear(location);
    let on_curve = |point: Option<Point>| metres(point?.location);
    Row {
        a_safe_ms2: ebd.map(|point| ms2(point.deceleration)),
        a_expected_ms2: sbd.map(|point| ms2(point.deceleration)),
        ebd_m: on_curve(ebd),
        sbd_m: on_curve(sbd),
        gui_m: on_curve(curves.guidance(case.target, &motion)),
        ebi_m: limits.ebi.and_then(metres),
        sbi1_m: limits.sbi1.and_then(metres),
        sbi2_m: limits.sbi2.and_then(metres),
        warning_m: metres(limits.warning),
        permitted_m: metres(limits.permitted),
        indication_m: metres(limits.indication),
        ..blank
    }
}

fn summary(case: &Case, model: &Model<'_>, curves: &Curves<SEGMENTS>) -> Summary {
    let seconds = |time: Duration| time.millis() as f64 / 1e3;
    let (emergency, service) =
        model.converted().map(|(a, b)| (steps(a), steps(b))).unwrap_or_default();
    let release = match (case.release, case.target) {
        (Some(Release::Given(speed)), _) => Some(speed),
        (Some(Release::Calculated(trip)), Target::EndOfAuthority { svl, .. }) => {
            Some(curves.release_speed(svl, trip, case.motion.speed_inaccuracy))
        }
        _ => None,
    };
    // 3.13.9.4.9
    let release = release.map(|speed| speed.min(case.line_speed));
    let start_rsm =
        release.map(|speed| curves.limits(case.target, &case.motion.predicted(speed)).floi);
    let pre_indication = (curves.has_pre_indication() && case.line_speed > case.target_speed)
        .then(|| curves.pre_indication(case.target, &case.motion, case.line_speed));
    Summary {
        t_be_s: seconds(model.safe_build_up(case.target_speed)),
        t_bs_s: seconds(model.service_build_up(case.target_speed)),
        a_brake_emergency: emergency,
        a_brake_service: service,
        release_speed_kmh: release.map(kmh),
        start_rsm_m: start_rsm.and_then(|location| case.metres_in_rear(location)),
        pre_indication_m: pre_indication.and_then(|location| case.metres_in_rear(location)),
    }
}

impl Case {
    /// To the centimetre. A limit that lies nowhere has none.
    pub(super) fn metres_in_rear(&self, location: Location) -> Option<f64> {
        let millimetres = (self.location - location).millimetres();
        (location > Location::MIN)
            .then(|| (millimetres.saturating_add(5).div_euclid(10)) as f64 / 100.0)
    }
}

fn steps(decelerations: &Decelerations) -> Vec<Step> {
    let starts = std::iter::once(Speed::ZERO).chain(decelerations.boundaries());
    starts
        .zip(decelerations.values())
        .map(|(from, a)| Step { from_kmh: kmh(from), a_ms2: ms2(*a) })
        .collect()
}

pub(super) fn kmh(speed: Speed) -> f64 {
    f64::from(speed.metres_per_hour()) / 1e3
}

fn ms2(deceleration: Acceleration) -> f64 {
    f64::from(deceleration.micrometres_per_s2()) / 1e6
}

/// Writes 5 for 5.0, so that a script can use the speed of a row as a key.
fn whole_if_possible<S: serde::Serializer>(number: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    if number.fract() == 0.0 {
        serializer.serialize_u64(*number as u64)
    } else {
        serializer.serialize_f64(*number)
    }
}
