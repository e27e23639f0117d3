//! The braking models of the Train Data (3.13.2.2.3).

use etcs_kernel::braking::{
    Brakes, Combinations, EmergencyStep, Factor, Gamma, NormalService, NormalServiceSet,
    SpecialBrakes, SpeedSteps,
};
use etcs_kernel::units::{Acceleration, Duration, Speed};

use crate::fault::{ETCS_ERROR_RANGE, Outcome, Refusal};
use crate::numbers::{Numbered, narrow, no_variant, variant};
use crate::words::{counted, etcs_special_brakes, first};

/// A step function from each step's lower boundary and value. The first begins at 0.
fn read_steps<C, V: Copy, const N: usize>(
    steps: &[C],
    name: &'static str,
    read: impl Fn(&C) -> Outcome<(u32, V)>,
) -> Outcome<SpeedSteps<V, N>> {
    let (mut steps, bad) = (steps.iter().map(read), Refusal::new(ETCS_ERROR_RANGE, name));
    let (0, value) = steps.next().ok_or(bad)?? else { return Err(bad) };
    steps.try_fold(SpeedSteps::new(value), |model, step| {
        let (above, value) = step?;
        model.above(Speed::from_metres_per_hour(above), value).map_err(|_| bad)
    })
}

/// The other way.
fn steps_of<V: Copy, const N: usize>(model: &SpeedSteps<V, N>) -> impl Iterator<Item = (u32, &V)> {
    core::iter::once(0).chain(model.boundaries().map(Speed::metres_per_hour)).zip(model.values())
}

/// Sets `all` from each combination's special brakes and value. The first has none, and none comes
/// twice.
#[inline(never)] // See `etcs_train_data::read_at`.
fn read_combinations<C, V: Copy, const N: usize>(
    entries: &[C],
    name: &'static str,
    all: &mut Combinations<V, N>,
    read: impl Fn(&C) -> Outcome<(u32, V)>,
) -> Outcome {
    let (mut entries, bad) = (entries.iter().map(read), Refusal::new(ETCS_ERROR_RANGE, name));
    let (0, value) = entries.next().ok_or(bad)?? else { return Err(bad) };
    *all = Combinations::new(value);
    for entry in entries {
        let (brakes, value) = entry?;
        let brakes = variant(brakes, name)?;
        let is_new = all.entries().all(|(known, _)| known != brakes);
        match &all.with(brakes, value) {
            Ok(more) if is_new => *all = *more,
            _ => return Err(bad),
        }
    }
    Ok(())
}

/// A brake build-up time while some special brakes are in use.
///
/// In each list of such combinations the first has no special brakes. One that is not listed takes
/// the value of the largest that it contains (3.13.2.2.3.1.7).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_build_up {
    /// The combination.
    pub special_brakes: etcs_special_brakes,
    /// The time.
    pub time_ms: u32,
}

impl etcs_build_up {
    pub(crate) fn read_all<const N: usize>(
        times: &[Self],
        name: &'static str,
    ) -> Outcome<Combinations<Duration, N>> {
        let read = |it: &Self| Ok((it.special_brakes, Duration::from_millis(it.time_ms.into())));
        let mut all = Combinations::new(Duration::ZERO);
        read_combinations(times, name, &mut all, read).map(|()| all)
    }
}

impl From<(SpecialBrakes, &Duration)> for etcs_build_up {
    fn from((brakes, time): (SpecialBrakes, &Duration)) -> Self {
        Self {
            special_brakes: brakes.code(),
            time_ms: time.millis().try_into().unwrap_or(u32::MAX),
        }
    }
}

/// A step of a function of speed.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_step {
    /// It holds above this speed, which is 0 in the first step and rises from each to the next.
    pub above_m_per_h: u32,
    /// In micrometres a second squared.
    pub deceleration_um_per_s2: i32,
}

/// A deceleration as a function of speed (3.13.2.2.3.1.2).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_decelerations {
    /// How many steps it has: at least one.
    pub step_count: u32,
    /// Each of them.
    pub steps: [etcs_step; 7],
}

impl etcs_decelerations {
    fn read<const N: usize>(&self, name: &'static str) -> Outcome<SpeedSteps<Acceleration, N>> {
        read_steps(first(&self.steps, self.step_count, name)?, name, |step| {
            let deceleration = Acceleration::from_micrometres_per_s2(step.deceleration_um_per_s2);
            Ok((step.above_m_per_h, deceleration))
        })
    }
}

impl<const N: usize> From<&SpeedSteps<Acceleration, N>> for etcs_decelerations {
    fn from(model: &SpeedSteps<Acceleration, N>) -> Self {
        let (step_count, steps) = counted(steps_of(model).map(|(above_m_per_h, it)| etcs_step {
            above_m_per_h,
            deceleration_um_per_s2: it.micrometres_per_s2(),
        }));
        Self { step_count, steps }
    }
}

/// A step of a gamma train's emergency brake model (3.13.2.2.9.1).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_emergency_step {
    /// The speed and the nominal deceleration.
    pub nominal: etcs_step,
    /// Kdry_rst for each value of M_NVEBCL: 10000 is 1.
    pub kdry_rst_per_10000: [u32; 10],
    /// Kwet_rst.
    pub kwet_rst_per_10000: u32,
}

impl etcs_emergency_step {
    fn read(&self) -> Outcome<(u32, EmergencyStep)> {
        let factor = |count, name| narrow(count, name).map(Factor::from_ten_thousandths);
        let mut kdry_rst = [Factor::ZERO; 10];
        for (kdry, &count) in kdry_rst.iter_mut().zip(&self.kdry_rst_per_10000) {
            *kdry = factor(count, "gamma.emergency.steps.kdry_rst_per_10000")?;
        }
        let kwet_rst = factor(self.kwet_rst_per_10000, "gamma.emergency.steps.kwet_rst_per_10000")?;
        let etcs_step { above_m_per_h, deceleration_um_per_s2 } = self.nominal;
        let deceleration = Acceleration::from_micrometres_per_s2(deceleration_um_per_s2);
        Ok((above_m_per_h, EmergencyStep { deceleration, kdry_rst, kwet_rst }))
    }

    fn of((above_m_per_h, step): (u32, &EmergencyStep)) -> Self {
        let deceleration_um_per_s2 = step.deceleration.micrometres_per_s2();
        Self {
            nominal: etcs_step { above_m_per_h, deceleration_um_per_s2 },
            kdry_rst_per_10000: step.kdry_rst.map(|kdry| kdry.ten_thousandths().into()),
            kwet_rst_per_10000: step.kwet_rst.ten_thousandths().into(),
        }
    }
}

/// A_brake_emergency(V) while some special brakes are in use.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_emergency_model {
    /// The combination, as in `etcs_build_up`.
    pub special_brakes: etcs_special_brakes,
    /// How many steps it has: at least one.
    pub step_count: u32,
    /// Each of them.
    pub steps: [etcs_emergency_step; 7],
}

/// A_brake_service(V) while some special brakes are in use.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_service_model {
    /// The combination, as in `etcs_build_up`.
    pub special_brakes: etcs_special_brakes,
    /// The model.
    pub decelerations: etcs_decelerations,
}

/// The brakes of a gamma train. Each list has at least one element.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_gamma {
    /// How many of `emergency` count.
    pub emergency_count: u32,
    /// The emergency brake.
    pub emergency: [etcs_emergency_model; 8],
    /// How many of `service` count.
    pub service_count: u32,
    /// The full service brake.
    pub service: [etcs_service_model; 4],
    /// How many of `emergency_build_up` count.
    pub emergency_build_up_count: u32,
    /// T_brake_emergency.
    pub emergency_build_up: [etcs_build_up; 16],
}

/// Makes `brakes` those of a gamma train whose models are still to be read.
#[inline(never)] // See `etcs_train_data::read_at`.
fn begin_gamma(brakes: &mut Brakes, service_build_up: Combinations<Duration, 7>) {
    let (deceleration, none) = (Acceleration::ZERO, Factor::ZERO);
    let step = EmergencyStep { deceleration, kdry_rst: [none; _], kwet_rst: none };
    *brakes = Brakes::Gamma(Gamma::new(
        Combinations::new(SpeedSteps::new(step)),
        Combinations::new(SpeedSteps::new(deceleration)),
        Combinations::new(Duration::ZERO),
        service_build_up,
    ));
}

impl etcs_gamma {
    pub(crate) fn read(
        &self,
        service_build_up: Combinations<Duration, 7>,
        brakes: &mut Brakes,
    ) -> Outcome {
        begin_gamma(brakes, service_build_up);
        let Brakes::Gamma(gamma) = brakes else { return Err(no_variant("brakes")) };
        let models = first(&self.emergency, self.emergency_count, "gamma.emergency_count")?;
        read_combinations(models, "gamma.emergency", &mut gamma.emergency, |model| {
            let steps = first(&model.steps, model.step_count, "gamma.emergency.step_count")?;
            let steps = read_steps(steps, "gamma.emergency.steps", etcs_emergency_step::read)?;
            Ok((model.special_brakes, steps))
        })?;
        let models = first(&self.service, self.service_count, "gamma.service_count")?;
        read_combinations(models, "gamma.service", &mut gamma.service, |model| {
            Ok((model.special_brakes, model.decelerations.read("gamma.service.decelerations")?))
        })?;
        let count = self.emergency_build_up_count;
        let times = first(&self.emergency_build_up, count, "gamma.emergency_build_up_count")?;
        gamma.emergency_build_up = etcs_build_up::read_all(times, "gamma.emergency_build_up")?;
        Ok(())
    }
}

impl From<&Gamma> for etcs_gamma {
    fn from(gamma: &Gamma) -> Self {
        let mut it = Self::default();
        (it.emergency_count, it.emergency) =
            counted(gamma.emergency.entries().map(|(brakes, model)| {
                let (step_count, steps) = counted(steps_of(model).map(etcs_emergency_step::of));
                etcs_emergency_model { special_brakes: brakes.code(), step_count, steps }
            }));
        (it.service_count, it.service) = counted(gamma.service.entries().map(|(brakes, model)| {
            etcs_service_model { special_brakes: brakes.code(), decelerations: model.into() }
        }));
        (it.emergency_build_up_count, it.emergency_build_up) =
            counted(gamma.emergency_build_up.entries().map(Into::into));
        it
    }
}

/// Three models of the normal service brake, chosen by A_brake_service(0) (3.13.2.2.3.1.10).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_normal_service_set {
    /// Up to this full service deceleration, the first model applies.
    pub a_sb01_um_per_s2: i32,
    /// Above this one, the third applies.
    pub a_sb12_um_per_s2: i32,
    /// The models, for the weakest full service brake first.
    pub models: [etcs_decelerations; 3],
}

impl etcs_normal_service_set {
    fn read(&self, name: &'static str) -> Outcome<NormalServiceSet> {
        let [weak, middle, strong] = &self.models;
        Ok(NormalServiceSet {
            a_sb01: Acceleration::from_micrometres_per_s2(self.a_sb01_um_per_s2),
            a_sb12: Acceleration::from_micrometres_per_s2(self.a_sb12_um_per_s2),
            models: [weak.read(name)?, middle.read(name)?, strong.read(name)?],
        })
    }

    fn of(set: &NormalServiceSet) -> Self {
        Self {
            a_sb01_um_per_s2: set.a_sb01.micrometres_per_s2(),
            a_sb12_um_per_s2: set.a_sb12.micrometres_per_s2(),
            models: set.models.each_ref().map(Into::into),
        }
    }
}

/// The normal service brake, which the guidance curve follows (3.13.2.2.3.1.9, 3.13.2.2.9.2).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_normal_service {
    /// The models for both brake positions in P.
    pub in_p: etcs_normal_service_set,
    /// The models for a freight train in G.
    pub in_g: etcs_normal_service_set,
    /// Kn+(V), for uphill gradients, in up to five steps.
    pub kn_plus: etcs_decelerations,
    /// Kn-(V), for downhill gradients, in up to five steps.
    pub kn_minus: etcs_decelerations,
}

impl etcs_normal_service {
    #[inline(never)] // See `etcs_train_data::read_at`.
    pub(crate) fn read(&self, model: &mut Option<NormalService>) -> Outcome {
        *model = Some(NormalService {
            in_p: self.in_p.read("normal_service.in_p.models")?,
            in_g: self.in_g.read("normal_service.in_g.models")?,
            kn_plus: self.kn_plus.read("normal_service.kn_plus")?,
            kn_minus: self.kn_minus.read("normal_service.kn_minus")?,
        });
        Ok(())
    }
}

impl From<&NormalService> for etcs_normal_service {
    fn from(NormalService { in_p, in_g, kn_plus, kn_minus }: &NormalService) -> Self {
        let (in_p, in_g) = (etcs_normal_service_set::of(in_p), etcs_normal_service_set::of(in_g));
        Self { in_p, in_g, kn_plus: kn_plus.into(), kn_minus: kn_minus.into() }
    }
}
