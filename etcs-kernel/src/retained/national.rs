//! The national values in format 1. Each has the range of its variable in packet 3.

use deku::prelude::{DekuRead, DekuWrite};

use super::wire::{Country, Flag, List, Maybe, UpTo};
use crate::braking::{self, ConfidenceLevel, Factor, PassengerKv, Steps};
use crate::collections::fitting;
use crate::track::{ApplicableValues, NationalValues};
use crate::units::{Acceleration, Distance, Duration, Speed};
use crate::words::ContactReaction;

type Kmh = UpTo<u16, 600>;
type Millimetres = UpTo<u32, 327_670_000>;
type Seconds = UpTo<u8, 255>;
type MillimetresPerS2 = UpTo<u16, 3150>;
/// In ten-thousandths.
type Kv = UpTo<u16, 25_400>;
type KrOrKt = UpTo<u16, 15_500>;

#[derive(DekuRead, DekuWrite)]
pub(super) struct National {
    v_nvshunt: Kmh,
    v_nvstff: Kmh,
    v_nvonsight: Kmh,
    v_nvlimsuperv: Kmh,
    v_nvunfit: Kmh,
    v_nvrel: Kmh,
    v_nvallowovtrp: Kmh,
    v_nvsupovtrp: Kmh,
    d_nvroll: Maybe<Millimetres>,
    d_nvstff: Maybe<Millimetres>,
    d_nvovtrp: Millimetres,
    d_nvpotrp: Millimetres,
    q_nvlocacc: UpTo<u32, 63_000>,
    t_nvovtrp: Seconds,
    t_nvcontact: Maybe<Seconds>,
    m_nvcontact: UpTo<u8, 2>,
    m_nvderun: Flag,
    q_nvdriver_adhes: Flag,
    q_nvsbtsmperm: Flag,
    q_nvemrrls: Flag,
    q_nvguiperm: Flag,
    q_nvsbfbperm: Flag,
    q_nvinhsmicperm: Flag,
    a_nvmaxredadh1: MillimetresPerS2,
    a_nvmaxredadh2: MillimetresPerS2,
    a_nvmaxredadh3: MillimetresPerS2,
    a_nvp12: MillimetresPerS2,
    a_nvp23: MillimetresPerS2,
    m_nvavadh: UpTo<u16, 10_000>,
    m_nvebcl: UpTo<u8, 9>,
    kt_int: KrOrKt,
    kv_int_freight: List<FreightStep, 5>,
    kv_int_passenger: List<PassengerStep, 5>,
    kr_int: List<LengthStep, 5>,
    /// Of the values of every version, of those for the curves, and of those of version 2.
    countries: List<Country, 32>,
    countries_of_curves: List<Country, 32>,
    countries_of_version_2: List<Country, 32>,
}

#[derive(DekuRead, DekuWrite)]
struct FreightStep(Kmh, Kv);

#[derive(DekuRead, DekuWrite)]
struct PassengerStep(Kmh, Kv, Kv);

#[derive(DekuRead, DekuWrite)]
struct LengthStep(UpTo<u32, 2_700_000>, KrOrKt);

impl National {
    pub(super) fn of(ApplicableValues { values, countries }: &ApplicableValues) -> Self {
        let (braking, passenger) = (&values.braking, &values.braking.kv_int_passenger);
        let kmh = |speed: Speed| UpTo((speed.metres_per_hour() / 1000) as u16);
        let seconds = |time: Duration| UpTo((time.millis() / 1000) as u8);
        let rate = |rate: Acceleration| UpTo((rate.micrometres_per_s2() / 1000) as u16);
        let named = |countries: &[u16]| List::of(countries.iter().copied().map(UpTo));
        let [of_all, of_curves, of_version_2] = countries;
        let [redadh1, redadh2, redadh3] = braking.a_nvmaxredadh;
        Self {
            v_nvshunt: kmh(values.v_nvshunt),
            v_nvstff: kmh(values.v_nvstff),
            v_nvonsight: kmh(values.v_nvonsight),
            v_nvlimsuperv: kmh(values.v_nvlimsuperv),
            v_nvunfit: kmh(values.v_nvunfit),
            v_nvrel: kmh(values.v_nvrel),
            v_nvallowovtrp: kmh(values.v_nvallowovtrp),
            v_nvsupovtrp: kmh(values.v_nvsupovtrp),
            d_nvroll: Maybe(values.d_nvroll.map(millimetres)),
            d_nvstff: Maybe(values.d_nvstff.map(millimetres)),
            d_nvovtrp: millimetres(values.d_nvovtrp),
            d_nvpotrp: millimetres(values.d_nvpotrp),
            q_nvlocacc: millimetres(values.q_nvlocacc),
            t_nvovtrp: seconds(values.t_nvovtrp),
            t_nvcontact: Maybe(values.t_nvcontact.map(seconds)),
            m_nvcontact: UpTo(match values.m_nvcontact {
                ContactReaction::Trip => 0,
                ContactReaction::ServiceBrake => 1,
                ContactReaction::None => 2,
            }),
            m_nvderun: Flag::of(values.m_nvderun),
            q_nvdriver_adhes: Flag::of(values.q_nvdriver_adhes),
            q_nvsbtsmperm: Flag::of(braking.q_nvsbtsmperm),
            q_nvemrrls: Flag::of(braking.q_nvemrrls),
            q_nvguiperm: Flag::of(braking.q_nvguiperm),
            q_nvsbfbperm: Flag::of(braking.q_nvsbfbperm),
            q_nvinhsmicperm: Flag::of(braking.q_nvinhsmicperm),
            a_nvmaxredadh1: rate(redadh1),
            a_nvmaxredadh2: rate(redadh2),
            a_nvmaxredadh3: rate(redadh3),
            a_nvp12: rate(passenger.a_nvp12),
            a_nvp23: rate(passenger.a_nvp23),
            m_nvavadh: count(braking.m_nvavadh),
            m_nvebcl: UpTo(braking.m_nvebcl.m_nvebcl()),
            kt_int: count(braking.kt_int),
            kv_int_freight: list(&braking.kv_int_freight, |from, kv| {
                FreightStep(kmh(from), count(kv))
            }),
            kv_int_passenger: list(&passenger.steps, |from, (a, b)| {
                PassengerStep(kmh(from), count(a), count(b))
            }),
            kr_int: list(&braking.kr_int, |from, kr| LengthStep(millimetres(from), count(kr))),
            countries: named(of_all),
            countries_of_curves: named(of_curves),
            countries_of_version_2: named(of_version_2),
        }
    }

    /// `None` if the steps of a correction factor do not ascend from zero.
    pub(super) fn values(&self) -> Option<ApplicableValues> {
        let speed = |kmh: Kmh| Speed::from_kmh(kmh.0.into());
        let time = |seconds: &Seconds| Duration::from_secs(seconds.0.into());
        let rate =
            |it: MillimetresPerS2| Acceleration::from_micrometres_per_s2(i32::from(it.0) * 1000);
        let passenger =
            steps(&self.kv_int_passenger, |it| (speed(it.0), (factor(it.1), factor(it.2))))?;
        let values = NationalValues {
            v_nvshunt: speed(self.v_nvshunt),
            v_nvstff: speed(self.v_nvstff),
            v_nvonsight: speed(self.v_nvonsight),
            v_nvlimsuperv: speed(self.v_nvlimsuperv),
            v_nvunfit: speed(self.v_nvunfit),
            v_nvrel: speed(self.v_nvrel),
            v_nvallowovtrp: speed(self.v_nvallowovtrp),
            v_nvsupovtrp: speed(self.v_nvsupovtrp),
            d_nvroll: self.d_nvroll.get().map(distance),
            d_nvstff: self.d_nvstff.get().map(distance),
            d_nvovtrp: distance(&self.d_nvovtrp),
            d_nvpotrp: distance(&self.d_nvpotrp),
            q_nvlocacc: distance(&self.q_nvlocacc),
            t_nvovtrp: time(&self.t_nvovtrp),
            t_nvcontact: self.t_nvcontact.get().map(time),
            m_nvcontact: match self.m_nvcontact.0 {
                0 => ContactReaction::Trip,
                1 => ContactReaction::ServiceBrake,
                _ => ContactReaction::None,
            },
            m_nvderun: self.m_nvderun.is_set(),
            q_nvdriver_adhes: self.q_nvdriver_adhes.is_set(),
            braking: braking::NationalValues {
                q_nvsbtsmperm: self.q_nvsbtsmperm.is_set(),
                q_nvemrrls: self.q_nvemrrls.is_set(),
                q_nvguiperm: self.q_nvguiperm.is_set(),
                q_nvsbfbperm: self.q_nvsbfbperm.is_set(),
                q_nvinhsmicperm: self.q_nvinhsmicperm.is_set(),
                a_nvmaxredadh: [
                    rate(self.a_nvmaxredadh1),
                    rate(self.a_nvmaxredadh2),
                    rate(self.a_nvmaxredadh3),
                ],
                m_nvavadh: factor(self.m_nvavadh),
                m_nvebcl: ConfidenceLevel::new(self.m_nvebcl.0),
                kv_int_freight: steps(&self.kv_int_freight, |it| (speed(it.0), factor(it.1)))?,
                kv_int_passenger: PassengerKv {
                    a_nvp12: rate(self.a_nvp12),
                    a_nvp23: rate(self.a_nvp23),
                    steps: passenger,
                },
                kr_int: steps(&self.kr_int, |it| (distance(&it.0), factor(it.1)))?,
                kt_int: factor(self.kt_int),
            },
        };
        let named = |list: &List<Country, 32>| fitting(list.0.iter().map(|it| it.0));
        let countries = [
            named(&self.countries),
            named(&self.countries_of_curves),
            named(&self.countries_of_version_2),
        ];
        Some(ApplicableValues { values, countries })
    }
}

fn millimetres<const MAX: u64>(distance: Distance) -> UpTo<u32, MAX> {
    UpTo(distance.millimetres() as u32)
}

fn distance<const MAX: u64>(millimetres: &UpTo<u32, MAX>) -> Distance {
    Distance::from_millimetres(millimetres.0.into())
}

fn count<const MAX: u64>(factor: Factor) -> UpTo<u16, MAX> {
    UpTo(factor.ten_thousandths())
}

fn factor<const MAX: u64>(count: UpTo<u16, MAX>) -> Factor {
    Factor::from_ten_thousandths(count.0)
}

/// Each step with where it begins: the first at zero.
fn list<K: Copy + Ord + Default, V: Copy, T>(
    steps: &Steps<K, V, 4>,
    write: impl Fn(K, V) -> T,
) -> List<T, 5> {
    let starts = core::iter::once(K::default()).chain(steps.boundaries());
    List::of(starts.zip(steps.values()).map(|(from, &value)| write(from, value)))
}

fn steps<K: Copy + Ord + Default, V: Copy, T>(
    list: &List<T, 5>,
    read: impl Fn(&T) -> (K, V),
) -> Option<Steps<K, V, 4>> {
    let mut given = list.0.iter().map(read);
    let (_, first) = given.next().filter(|(from, _)| *from == K::default())?;
    let mut steps = Steps::new(first);
    for (from, value) in given {
        steps.push(from, value).ok().filter(|()| from > K::default())?;
    }
    Some(steps)
}
