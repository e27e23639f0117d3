//! A case file, read into the types of the braking model. `docs/braking.md` lists its keys.

use std::ops::RangeInclusive;

use etcs_kernel::Baseline;
use etcs_kernel::braking::{
    Area, BrakePosition, BrakeStatus, Brakes, Combinations, Condition, Decelerations,
    EmergencyStep, Equipment, Factor, Gamma, Gradient, Motion, NationalValues, NormalService,
    NormalServiceSet, PassengerKv, Slope, Steps, Target, Train,
};
use etcs_kernel::units::{Acceleration, Distance, Duration, Location, Speed};
use serde_json::Value;

use super::field::{Field, Result};
use crate::terminal;

/// A train that approaches one target.
#[derive(Clone, Debug)]
pub struct Case {
    pub(super) name: Option<String>,
    pub(super) baseline: Baseline,
    pub(super) train: Train,
    pub(super) equipment: Equipment,
    pub(super) status: BrakeStatus,
    /// All but the speed, which each row sets.
    pub(super) motion: Motion,
    pub(super) national: NationalValues,
    pub(super) line_speed: Speed,
    pub(super) slopes: Vec<Slope>,
    pub(super) areas: Vec<Area>,
    pub(super) target: Target,
    /// What the results are measured back from.
    pub(super) location: Location,
    pub(super) target_speed: Speed,
    pub(super) release: Option<Release>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Release {
    Given(Speed),
    /// For a train that is tripped at this location.
    Calculated(Location),
}

impl Case {
    /// Reads a case, or only its `input`. The error names the field, and its range if it has one.
    pub fn from_json(json: &Value) -> Result<Self> {
        let input = input(Field::root(json))?.object(&[&["name"], PARTS].concat())?;
        let name = json["name"].as_str().or(json["input"]["name"].as_str());
        let mut case = Self {
            name: name.map(str::to_owned),
            baseline: Baseline::default(),
            train: Train::default(),
            equipment: Equipment::default(),
            status: BrakeStatus::default(),
            motion: Motion::default(),
            national: NationalValues::default(),
            line_speed: Speed::ZERO,
            slopes: Vec::new(),
            areas: Vec::new(),
            target: Target::StaffResponsible(Location::ZERO),
            location: Location::ZERO,
            target_speed: Speed::ZERO,
            release: None,
        };
        case.read_train(input.required("train")?)?;
        input.set("national_values", &mut case.national, national_values)?;
        case.line_speed = case.train.max_speed;
        input.optional("track").map_or(Ok(()), |track| case.read_track(track))?;
        case.read_target(input.required("target")?)?;
        Ok(case)
    }

    /// The same case under the rules of `baseline`. One that has just been read follows v3.3.0.
    #[must_use]
    pub fn for_baseline(self, baseline: Baseline) -> Self {
        Self { baseline, ..self }
    }

    fn read_train(&mut self, field: Field<'_>) -> Result<()> {
        let field = field.object(&[
            "length_m",
            "max_speed_kmh",
            "brake_position",
            "brakes",
            "normal_service",
            "rotating_mass_percent",
            "traction_cut_off_s",
            "traction_cut_off_interface",
            "service_brake_interface",
            "adhesion_independent_brake",
            "acceleration_ms2",
            "speed_inaccuracy_kmh",
            "position_inaccuracy_m",
        ])?;
        let (length, max_speed) = (field.required("length_m")?, field.required("max_speed_kmh")?);
        let position = field.required("brake_position")?.one_of(&[
            ("passenger_p", BrakePosition::PassengerP),
            ("freight_p", BrakePosition::FreightP),
            ("freight_g", BrakePosition::FreightG),
        ])?;
        let Self { train, equipment, status, motion, .. } = self;
        *train = Train::new(
            metres(&length, 1.0..=4095.0)?,
            kmh(&max_speed, 1.0..=600.0)?,
            position,
            brakes(field.required("brakes")?)?,
        );
        field.set("normal_service", &mut train.normal_service, |f| normal_service(f).map(Some))?;
        field.set("rotating_mass_percent", &mut train.rotating_mass, |f| {
            Ok(Some(Factor::from_ten_thousandths(f.scaled(0.0..=100.0, 100.0)?)))
        })?;
        field.set("traction_cut_off_s", &mut train.traction_cut_off, seconds)?;
        // What is left to fail here are the limits of the conversion model.
        train.validate().map_err(|invalid| match invalid.field() {
            "length" => length.error(invalid),
            "max_speed" => max_speed.error(invalid),
            _ => field.error(invalid),
        })?;

        field.set(
            "traction_cut_off_interface",
            &mut equipment.traction_cut_off_interface,
            Field::flag,
        )?;
        field.set(
            "service_brake_interface",
            &mut equipment.service_brake_interface,
            Field::flag,
        )?;
        field.set("adhesion_independent_brake", &mut status.adhesion_independent, Field::flag)?;
        equipment.adhesion_independent_brake = status.adhesion_independent;
        field.set("acceleration_ms2", &mut motion.acceleration, |f| ms2(&f, -10.0..=10.0))?;
        field
            .set("speed_inaccuracy_kmh", &mut motion.speed_inaccuracy, |f| kmh(&f, 0.0..=100.0))?;
        field.set("position_inaccuracy_m", &mut motion.max_safe_front, |f| {
            Ok(Location::ZERO + metres(&f, 0.0..=100_000.0)?)
        })
    }

    fn read_track(&mut self, field: Field<'_>) -> Result<()> {
        let field = field.object(&["line_speed_kmh", "gradients", "reduced_adhesion"])?;
        field.set("line_speed_kmh", &mut self.line_speed, |f| kmh(&f, 1.0..=600.0))?;
        let items = |key| field.optional(key).map_or(Ok(Vec::new()), |list| list.list());
        for step in items("gradients")? {
            let step = step.object(&["from_m", "permille"])?;
            let start = step.required("from_m")?;
            let from = location(&start)?;
            let rise = step.required("permille")?.scaled(-254.0..=254.0, 1000.0)?;
            match self.slopes.last_mut() {
                Some(last) if last.from >= from => return Err(start.error(NOT_ASCENDING)),
                Some(last) => last.to = from,
                None => {}
            }
            let gradient = Gradient::from_millimetres_per_km(rise);
            self.slopes.push(Slope { from, to: Location::MAX, gradient });
        }
        // A profile that starts at the origin describes the whole track, not one with a level end.
        if let Some(first) = self.slopes.first_mut().filter(|first| first.from <= Location::ZERO) {
            first.from = Location::MIN;
        }
        for area in items("reduced_adhesion")? {
            let area = area.object(&["from_m", "to_m"])?;
            let (from, end) = (location(&area.required("from_m")?)?, area.required("to_m")?);
            let to = location(&end)?;
            if to < from {
                return Err(end.error("must not lie in rear of `from_m`"));
            }
            self.areas.push(Area { from, to, condition: Condition::ReducedAdhesion });
        }
        Ok(())
    }

    fn read_target(&mut self, field: Field<'_>) -> Result<()> {
        let keys: &[&str] = field.required("kind")?.one_of(&[
            ("eoa", &["kind", "location_m", "svl_m", "release_speed_kmh", "trip_m"][..]),
            ("mrsp", &["kind", "location_m", "speed_kmh"]),
            ("loa", &["kind", "location_m", "speed_kmh"]),
            ("sr", &["kind", "location_m"]),
        ])?;
        let field = field.object(keys)?;
        let at = location(&field.required("location_m")?)?;
        self.location = at;
        self.target = if keys.contains(&"svl_m") {
            // Neither the SvL nor d_tripEoA (3.13.9.4.8.2) can come before the EOA.
            let from_eoa = |f: Field<'_>| match location(&f)? {
                place if place < at => Err(f.error("must not lie in rear of `location_m`")),
                place => Ok(place),
            };
            let mut svl = at;
            field.set("svl_m", &mut svl, from_eoa)?;
            field.set("release_speed_kmh", &mut self.release, |f| {
                Ok(Some(if f.is("calculated") {
                    Release::Calculated(from_eoa(field.required("trip_m")?)?)
                } else {
                    Release::Given(speed(&f)?)
                }))
            })?;
            if let Some(trip) = field.optional("trip_m")
                && !matches!(self.release, Some(Release::Calculated(_)))
            {
                from_eoa(trip.clone())?;
                terminal::warning(
                    trip.error("is ignored unless `release_speed_kmh` is \"calculated\""),
                );
            }
            Target::EndOfAuthority { eoa: at, svl }
        } else if keys.contains(&"speed_kmh") {
            self.target_speed = speed(&field.required("speed_kmh")?)?;
            Target::SpeedDecrease { location: at, speed: self.target_speed }
        } else {
            Target::StaffResponsible(at)
        };
        Ok(())
    }
}

const NOT_ASCENDING: &str = "each step must begin beyond the one before";

/// The keys of `input` that the results depend on.
const PARTS: &[&str] = &["train", "national_values", "track", "target"];

/// The `input` of a case, or the root itself if that is all there is.
fn input(root: Field<'_>) -> Result<Field<'_>> {
    let Some(input) = root.optional("input") else { return Ok(root) };
    if let Some(part) = PARTS.iter().find_map(|key| root.optional(key)) {
        return Err(part.error("must stand inside `input`, not beside it"));
    }
    root.object(&["name", "source", "input", "expected", "expected_summary"])?;
    Ok(input)
}

fn brakes(field: Field<'_>) -> Result<Brakes> {
    if field.required("model")?.one_of(&[("lambda", true), ("gamma", false)])? {
        let field = field.object(&["model", "brake_percentage"])?;
        return Ok(Brakes::lambda(field.required("brake_percentage")?.scaled(30.0..=250.0, 1.0)?));
    }
    let field = field.object(&[
        "model",
        "emergency",
        "service",
        "t_brake_emergency_s",
        "t_brake_service_s",
    ])?;
    let emergency =
        speed_steps(&field.required("emergency")?, &["a_ms2", "kdry_rst", "kwet_rst"], |step| {
            let share =
                |key| step.optional(key).map_or(Ok(Factor::ONE), |f| factor(&f, 0.01..=1.0));
            Ok(EmergencyStep {
                deceleration: deceleration(step)?,
                kdry_rst: [share("kdry_rst")?; 10],
                kwet_rst: share("kwet_rst")?,
            })
        })?;
    Ok(Brakes::Gamma(Gamma::new(
        Combinations::new(emergency),
        Combinations::new(decelerations(&field.required("service")?)?),
        Combinations::new(seconds(field.required("t_brake_emergency_s")?)?),
        Combinations::new(seconds(field.required("t_brake_service_s")?)?),
    )))
}

/// A case has one brake position and one service brake, so one model stands for all six.
fn normal_service(field: Field<'_>) -> Result<NormalService> {
    let field = field.object(&["steps", "kn_plus", "kn_minus"])?;
    let models = [decelerations(&field.required("steps")?)?; 3];
    let set = NormalServiceSet { a_sb01: Acceleration::ZERO, a_sb12: Acceleration::ZERO, models };
    let kn = |key| match field.optional(key) {
        Some(list) => {
            speed_steps(&list, &["a_ms2"], |step| ms2(&step.required("a_ms2")?, 0.0..=10.0))
        }
        None => Ok(Steps::new(Acceleration::ZERO)),
    };
    Ok(NormalService { in_p: set, in_g: set, kn_plus: kn("kn_plus")?, kn_minus: kn("kn_minus")? })
}

fn national_values(field: Field<'_>) -> Result<NationalValues> {
    const DECELERATION: RangeInclusive<f64> = 0.0..=3.15;
    let field = field.object(&[
        "q_nvsbtsmperm",
        "q_nvinhsmicperm",
        "q_nvguiperm",
        "a_nvmaxredadh_ms2",
        "m_nvavadh",
        "kv_int_freight",
        "kv_int_passenger",
        "kr_int",
        "kt_int",
    ])?;
    let kv = |step: &Field<'_>, key| factor(&step.required(key)?, 0.0..=2.54);
    let mut values = NationalValues::default();
    field.set("q_nvsbtsmperm", &mut values.q_nvsbtsmperm, Field::flag)?;
    field.set("q_nvinhsmicperm", &mut values.q_nvinhsmicperm, Field::flag)?;
    field.set("q_nvguiperm", &mut values.q_nvguiperm, Field::flag)?;
    field.set("a_nvmaxredadh_ms2", &mut values.a_nvmaxredadh, |f| {
        let list = f.list()?.iter().map(|f| ms2(f, DECELERATION)).collect::<Result<Vec<_>>>()?;
        list.try_into().map_err(|_| f.error("must have three values"))
    })?;
    field.set("m_nvavadh", &mut values.m_nvavadh, |f| factor(&f, 0.0..=1.0))?;
    field.set("kv_int_freight", &mut values.kv_int_freight, |f| {
        speed_steps(&f, &["value"], |step| kv(step, "value"))
    })?;
    field.set("kv_int_passenger", &mut values.kv_int_passenger, |f| {
        let f = f.object(&["a_nvp12_ms2", "a_nvp23_ms2", "steps"])?;
        Ok(PassengerKv {
            a_nvp12: ms2(&f.required("a_nvp12_ms2")?, DECELERATION)?,
            a_nvp23: ms2(&f.required("a_nvp23_ms2")?, DECELERATION)?,
            steps: speed_steps(&f.required("steps")?, &["a", "b"], |s| {
                Ok((kv(s, "a")?, kv(s, "b")?))
            })?,
        })
    })?;
    field.set("kr_int", &mut values.kr_int, |f| {
        let length = |f: &Field<'_>| metres(f, 0.0..=4095.0);
        steps(&f, ("from_m", length), &["value"], |step| {
            factor(&step.required("value")?, 0.0..=1.55)
        })
    })?;
    field.set("kt_int", &mut values.kt_int, |f| factor(&f, 0.0..=1.55))?;
    Ok(values)
}

/// A list of steps that begin at the key `from` and have `keys` besides.
fn steps<K: Copy + Ord + Default, V: Copy, const N: usize>(
    list: &Field<'_>,
    (from, read_from): (&str, impl Fn(&Field<'_>) -> Result<K>),
    keys: &[&str],
    read: impl Fn(&Field<'_>) -> Result<V>,
) -> Result<Steps<K, V, N>> {
    let mut steps: Option<Steps<K, V, N>> = None;
    for step in list.list()? {
        let step = step.object(&[&[from], keys].concat())?;
        let start = step.required(from)?;
        let (boundary, value) = (read_from(&start)?, read(&step)?);
        steps = Some(match (steps, boundary == K::default()) {
            (None, true) => Steps::new(value),
            (None, false) => return Err(start.error("the first step must begin at 0")),
            (Some(_), true) => return Err(start.error(NOT_ASCENDING)),
            (Some(steps), false) => {
                steps.above(boundary, value).map_err(|error| step.error(error))?
            }
        });
    }
    steps.ok_or_else(|| list.error("must have at least one step"))
}

fn speed_steps<V: Copy, const N: usize>(
    list: &Field<'_>,
    keys: &[&str],
    read: impl Fn(&Field<'_>) -> Result<V>,
) -> Result<Steps<Speed, V, N>> {
    steps(list, ("from_kmh", speed), keys, read)
}

fn decelerations(list: &Field<'_>) -> Result<Decelerations> {
    speed_steps(list, &["a_ms2"], deceleration)
}

fn deceleration(step: &Field<'_>) -> Result<Acceleration> {
    ms2(&step.required("a_ms2")?, 0.01..=10.0)
}

fn ms2(field: &Field<'_>, range: RangeInclusive<f64>) -> Result<Acceleration> {
    field.scaled(range, 1e6).map(Acceleration::from_micrometres_per_s2)
}

fn factor(field: &Field<'_>, range: RangeInclusive<f64>) -> Result<Factor> {
    field.scaled(range, 1e4).map(Factor::from_ten_thousandths)
}

fn kmh(field: &Field<'_>, range: RangeInclusive<f64>) -> Result<Speed> {
    field.scaled(range, 1e3).map(Speed::from_metres_per_hour)
}

fn speed(field: &Field<'_>) -> Result<Speed> {
    kmh(field, 0.0..=600.0)
}

fn metres(field: &Field<'_>, range: RangeInclusive<f64>) -> Result<Distance> {
    field.scaled(range, 1e3).map(Distance::from_millimetres)
}

fn location(field: &Field<'_>) -> Result<Location> {
    Ok(Location::ZERO + metres(field, -1e8..=1e8)?)
}

fn seconds(field: Field<'_>) -> Result<Duration> {
    field.scaled(0.0..=120.0, 1e3).map(Duration::from_millis)
}
