//! Packet 3 (3.18.2, 6.6.3.2.3).

use etcs_language::to_train::{self, IntegratedFactors, KvSet};
use etcs_language::values::{self, AdhesionLimit, QNvEmrRls, Reaction};

use super::{Basis, report};
use crate::Reason;
use crate::braking::{self, ConfidenceLevel, Factor, PassengerKv, Steps};
use crate::collections::fitting;
use crate::effects::Effects;
use crate::track::area::{Full, Restrictive};
use crate::track::national::ReceivedValues;
use crate::track::{NationalValues, Track};
use crate::units::{Acceleration, Distance, Speed};
use crate::words::ContactReaction;

/// The steps of a correction factor after the first (3.13.2.3.7.11.1, 3.13.2.3.7.12.1).
const FURTHER_STEPS: usize = 4;

impl Restrictive for Factor {
    fn stricter(self, other: Self) -> Self {
        self.min(other)
    }
}

impl Restrictive for (Factor, Factor) {
    fn stricter(self, other: Self) -> Self {
        (self.0.min(other.0), self.1.min(other.1))
    }
}

fn factor(given: values::Factor) -> Factor {
    Factor::from_ten_thousandths(given.thousandths().saturating_mul(10))
}

fn deceleration(given: values::Deceleration) -> Acceleration {
    Acceleration::from_micrometres_per_s2(i32::from(given.mm_per_s2()) * 1000)
}

/// Writes a step function. A step that does not fit, or that is out of order, lowers the steps
/// that it would have held in.
fn write_steps<K: Copy + Ord, V: Restrictive>(
    function: &mut Steps<K, V, FURTHER_STEPS>,
    given: &mut impl Iterator<Item = (K, V)>,
) -> Result<(), Full> {
    let mut kept = heapless::Vec::<(K, V), { FURTHER_STEPS + 1 }>::new();
    let mut result = Ok(());
    for (from, value) in given {
        let ascends = kept.last().is_none_or(|&(last, _)| last < from);
        if !ascends || kept.push((from, value)).is_err() {
            let first = kept.iter().rposition(|&(start, _)| start <= from).unwrap_or(0);
            kept.iter_mut().skip(first).for_each(|(_, lowered)| *lowered = lowered.stricter(value));
            result = result.and(if ascends { Err(Full) } else { Ok(()) });
        }
    }
    if let Some((&(_, first), further)) = kept.split_first() {
        *function = Steps::new(first);
        for &(from, value) in further {
            function.push(from, value).map_err(|_| Full)?;
        }
    }
    result
}

/// A set of Kv_int that is not given keeps its default (3.18.2.5).
fn write_factors(
    to: &mut braking::NationalValues,
    given: &IntegratedFactors<'_>,
) -> Result<(), Full> {
    to.kt_int = factor(given.m_nvktint);
    let kr =
        &mut given.kr_steps.iter().map(|it| (Distance::from(it.l_nvkrint), factor(it.m_nvkrint)));
    let mut result = write_steps(&mut to.kr_int, kr);
    for factors in given.kv_sets.iter() {
        let written = match &factors.set {
            KvSet::Freight(steps) => {
                let kv =
                    &mut steps.iter().map(|it| (Speed::from(it.v_nvkvint), factor(it.m_nvkvint)));
                write_steps(&mut to.kv_int_freight, kv)
            }
            KvSet::Passenger(set) => {
                let PassengerKv { a_nvp12, a_nvp23, steps } = &mut to.kv_int_passenger;
                (*a_nvp12, *a_nvp23) = (deceleration(set.a_nvp12), deceleration(set.a_nvp23));
                let kv = &mut set.steps.iter().map(|it| {
                    (Speed::from(it.v_nvkvint), (factor(it.m_nvkvint_a), factor(it.m_nvkvint_b)))
                });
                write_steps(steps, kv)
            }
        };
        result = result.and(written);
    }
    result
}

fn write_braking(
    to: &mut braking::NationalValues,
    given: &to_train::NationalValues<'_>,
    special_values: bool,
) -> Result<(), Full> {
    to.q_nvsbtsmperm = given.q_nvsbtsmperm;
    to.q_nvemrrls = given.q_nvemrrls == QNvEmrRls::AtPermittedSpeed;
    if let Some(permissions) = given.permissions {
        to.q_nvguiperm = permissions.q_nvguiperm;
        to.q_nvsbfbperm = permissions.q_nvsbfbperm;
        to.q_nvinhsmicperm = permissions.q_nvinhsmicperm;
    }
    if let Some(it) = given.reduced_adhesion {
        // The special values are kept as the decelerations that their numbers would stand for.
        let special = values::Deceleration::from_mm_per_s2;
        let limit = |given| {
            deceleration(match given {
                AdhesionLimit::Value(value) => value,
                AdhesionLimit::NoneWithTargetInformation if special_values => special(3050),
                AdhesionLimit::NoneWithTimeToIndication if special_values => special(3100),
                _ => special(3150),
            })
        };
        to.a_nvmaxredadh = [it.a_nvmaxredadh1, it.a_nvmaxredadh2, it.a_nvmaxredadh3].map(limit);
    }
    let Some(factors) = &given.factors else { return Ok(()) };
    to.m_nvavadh = factor(factors.m_nvavadh);
    to.m_nvebcl = ConfidenceLevel::new(factors.m_nvebcl as u8);
    factors.integrated.as_ref().map_or(Ok(()), |integrated| write_factors(to, integrated))
}

/// All but the values for braking. Those that version 1 lacks have their defaults.
fn general_values(given: &to_train::NationalValues<'_>) -> NationalValues {
    let default = NationalValues::default();
    NationalValues {
        v_nvshunt: given.v_nvshunt.into(),
        v_nvstff: given.v_nvstff.into(),
        v_nvonsight: given.v_nvonsight.into(),
        v_nvlimsuperv: given.v_nvlimsuperv.map_or(default.v_nvlimsuperv, Into::into),
        v_nvunfit: given.v_nvunfit.into(),
        v_nvrel: given.v_nvrel.into(),
        d_nvroll: given.d_nvroll.value().map(Into::into),
        v_nvallowovtrp: given.v_nvallowovtrp.into(),
        v_nvsupovtrp: given.v_nvsupovtrp.into(),
        d_nvovtrp: given.d_nvovtrp.into(),
        t_nvovtrp: given.t_nvovtrp.into(),
        d_nvpotrp: given.d_nvpotrp.into(),
        m_nvcontact: match given.m_nvcontact {
            Reaction::TrainTrip => ContactReaction::Trip,
            Reaction::ServiceBrake => ContactReaction::ServiceBrake,
            Reaction::NoReaction => ContactReaction::None,
        },
        t_nvcontact: given.t_nvcontact.value().map(Into::into),
        m_nvderun: given.m_nvderun,
        d_nvstff: given.d_nvstff.value().map(Into::into),
        q_nvdriver_adhes: given.q_nvdriver_adhes,
        q_nvlocacc: given.q_nvlocacc.map_or(default.q_nvlocacc, Into::into),
        braking: default.braking,
    }
}

impl Track {
    pub(super) fn store_national_values(
        &mut self,
        given: &to_train::NationalValues<'_>,
        at: &Basis<'_>,
        effects: &mut Effects,
    ) {
        let reference = at.reference;
        let mut values = general_values(given);
        report(
            effects,
            write_braking(&mut values.braking, given, at.special_adhesion_limits),
            Reason::CORRECTION_STEPS_FULL,
        );
        let named = given.countries.iter().map(|country| country.nid_c);
        let own = reference.group.filter(|_| given.countries.is_empty()).map(|group| group.nid_c);
        let countries = fitting(named.chain(own));

        // A set whose start is already passed is not "not yet applicable" (3.18.2.9).
        self.follow_national_values(at.train);
        self.national.receive(ReceivedValues {
            values,
            countries,
            start: given
                .d_validnv
                .value()
                .map(|start| (reference.at(start.into()), reference.ahead)),
            curves: given.factors.is_some(),
            version_2: given.q_nvlocacc.is_some() || at.operates_version_1,
        });
        self.follow_national_values(at.train);
    }
}
