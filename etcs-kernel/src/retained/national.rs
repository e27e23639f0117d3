//! The national values in format 1. Each has the range of its variable in packet 3.

use deku::prelude::{DekuRead, DekuWrite};

use super::wire::{Country, Flag, List, Maybe, UpTo};
use crate::braking::{self, ConfidenceLevel, Factor, PassengerKv, Steps};
use crate::track::{ApplicableValues, ContactReaction, NationalValues};
use crate::units::{Acceleration, Distance, Duration, Speed};

type Kmh = UpTo<u16, 600>;
type Millimetres = UpTo<u32, 327_670_000>;
type Seconds = UpTo<u8, 255>;
type MillimetresPerS2 = UpTo<u16, 3150>;
/// In ten-thousandths.
type Kv = UpTo<u16, 25_400>;
type KrOrKt = UpTo<u16, 15_500>;

#[derive(DekuRead, DekuWrite)]
pub(super) struct National {
    /// V_NVSHUNT, V_NVSTFF, V_NVONSIGHT, V_NVLIMSUPERV, V_NVUNFIT, V_NVREL, V_NVALLOWOVTRP and
    /// V_NVSUPOVTRP.
    speeds: [Kmh; 8],
    d_nvroll: Maybe<Millimetres>,
    d_nvstff: Maybe<Millimetres>,
    d_nvovtrp: Millimetres,
    d_nvpotrp: Millimetres,
    q_nvlocacc: UpTo<u32, 63_000>,
    t_nvovtrp: Seconds,
    t_nvcontact: Maybe<Seconds>,
    m_nvcontact: UpTo<u8, 2>,
    /// M_NVDERUN, Q_NVDRIVER_ADHES, Q_NVSBTSMPERM, Q_NVEMRRLS, Q_NVGUIPERM, Q_NVSBFBPERM and
    /// Q_NVINHSMICPERM.
    flags: [Flag; 7],
    /// A_NVMAXREDADH1 to 3, A_NVP12 and A_NVP23.
    decelerations: [MillimetresPerS2; 5],
    m_nvavadh: UpTo<u16, 10_000>,
    m_nvebcl: UpTo<u8, 9>,
    kt_int: KrOrKt,
    kv_int_freight: List<FreightStep, 5>,
    kv_int_passenger: List<PassengerStep, 5>,
    kr_int: List<LengthStep, 5>,
    /// Of the values of every version, of those for the curves, and of those of version 2.
    countries: [List<Country, 32>; 3],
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
        let [redadh1, redadh2, redadh3] = braking.a_nvmaxredadh;
        Self {
            speeds: [
                values.v_nvshunt,
                values.v_nvstff,
                values.v_nvonsight,
                values.v_nvlimsuperv,
                values.v_nvunfit,
                values.v_nvrel,
                values.v_nvallowovtrp,
                values.v_nvsupovtrp,
            ]
            .map(kmh),
            d_nvroll: Maybe::of(values.d_nvroll.map(millimetres)),
            d_nvstff: Maybe::of(values.d_nvstff.map(millimetres)),
            d_nvovtrp: millimetres(values.d_nvovtrp),
            d_nvpotrp: millimetres(values.d_nvpotrp),
            q_nvlocacc: millimetres(values.q_nvlocacc),
            t_nvovtrp: seconds(values.t_nvovtrp),
            t_nvcontact: Maybe::of(values.t_nvcontact.map(seconds)),
            m_nvcontact: UpTo(match values.m_nvcontact {
                ContactReaction::Trip => 0,
                ContactReaction::ServiceBrake => 1,
                ContactReaction::None => 2,
            }),
            flags: [
                values.m_nvderun,
                values.q_nvdriver_adhes,
                braking.q_nvsbtsmperm,
                braking.q_nvemrrls,
                braking.q_nvguiperm,
                braking.q_nvsbfbperm,
                braking.q_nvinhsmicperm,
            ]
            .map(Flag::of),
            decelerations: [redadh1, redadh2, redadh3, passenger.a_nvp12, passenger.a_nvp23]
                .map(|it| UpTo((it.micrometres_per_s2() / 1000) as u16)),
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
            countries: countries.each_ref().map(|list| List::of(list.iter().copied().map(UpTo))),
        }
    }

    /// `None` if the steps of a correction factor do not ascend from zero.
    pub(super) fn values(&self) -> Option<ApplicableValues> {
        let speed = |kmh: Kmh| Speed::from_kmh(kmh.0.into());
        let time = |seconds: &Seconds| Duration::from_secs(seconds.0.into());
        let [shunt, stff, onsight, limsuperv, unfit, rel, allowovtrp, supovtrp] =
            self.speeds.map(speed);
        let [derun, driver_adhes, sbtsmperm, emrrls, guiperm, sbfbperm, inhsmicperm] =
            self.flags.map(Flag::is_set);
        let [a_nvmaxredadh @ .., a_nvp12, a_nvp23] = self
            .decelerations
            .map(|it| Acceleration::from_micrometres_per_s2(i32::from(it.0) * 1000));
        let passenger =
            steps(&self.kv_int_passenger, |it| (speed(it.0), (factor(it.1), factor(it.2))))?;
        let values = NationalValues {
            v_nvshunt: shunt,
            v_nvstff: stff,
            v_nvonsight: onsight,
            v_nvlimsuperv: limsuperv,
            v_nvunfit: unfit,
            v_nvrel: rel,
            v_nvallowovtrp: allowovtrp,
            v_nvsupovtrp: supovtrp,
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
            m_nvderun: derun,
            q_nvdriver_adhes: driver_adhes,
            braking: braking::NationalValues {
                q_nvsbtsmperm: sbtsmperm,
                q_nvemrrls: emrrls,
                q_nvguiperm: guiperm,
                q_nvsbfbperm: sbfbperm,
                q_nvinhsmicperm: inhsmicperm,
                a_nvmaxredadh,
                m_nvavadh: factor(self.m_nvavadh),
                m_nvebcl: ConfidenceLevel::new(self.m_nvebcl.0),
                kv_int_freight: steps(&self.kv_int_freight, |it| (speed(it.0), factor(it.1)))?,
                kv_int_passenger: PassengerKv { a_nvp12, a_nvp23, steps: passenger },
                kr_int: steps(&self.kr_int, |it| (distance(&it.0), factor(it.1)))?,
                kt_int: factor(self.kt_int),
            },
        };
        let countries =
            self.countries.each_ref().map(|list| list.0.iter().map(|it| it.0).collect());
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

fn steps<K: Copy + Ord + Default, V, T>(
    list: &List<T, 5>,
    read: impl Fn(&T) -> (K, V),
) -> Option<Steps<K, V, 4>> {
    let mut steps = list.0.iter().map(read);
    let (_, first) = steps.next().filter(|(from, _)| *from == K::default())?;
    steps.try_fold(Steps::new(first), |steps, (from, value)| {
        steps.above(from, value).ok().filter(|_| from > K::default())
    })
}
