//! Speeds that depend on the train's categories (3.11.3.2, 3.11.4).
//!
//! They are stored for every category and picked when they are read, since a moving train keeps its
//! track description when its Train Data change (3.18.3.7, 5.17.2.2 A7).

use etcs_language::to_train::{AxleLoadArea, StaticSpeed};
use etcs_language::values::{self, QFront, SpeedCategory};

use super::area::Restrictive;
use super::restriction::Limit;
use crate::config::TractionSystem;
use crate::train::{AxleLoad, CantDeficiency, TrainData};
use crate::units::Speed;

const CANT_DEFICIENCIES: usize = CantDeficiency::Mm300 as usize + 1;
const OTHER_CATEGORIES: usize = values::OtherCategory::Passenger as usize + 1;
const AXLE_LOADS: usize = AxleLoad::E5 as usize + 1;

/// The Train Data that decide what of a track description applies (3.18.3.7).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fitness {
    nc_cdtrain: u8,
    nc_train: u16,
    pub(super) m_axleloadcat: u8,
    pub(super) m_loadinggauge: u8,
    pub(super) traction_systems: heapless::Vec<TractionSystem, { TractionSystem::MOST }>,
}

impl Fitness {
    /// A track description is only accepted with valid Train Data; without, this is a train that
    /// fits nothing.
    pub(crate) fn of(data: Option<&TrainData>, traction_systems: &[TractionSystem]) -> Self {
        Self {
            nc_cdtrain: data.map_or(0, |data| data.cant_deficiency as u8),
            nc_train: data.map_or(0, TrainData::nc_train),
            m_axleloadcat: data.map_or(AxleLoad::E5, |data| data.axle_load) as u8,
            m_loadinggauge: data.map_or(0, |data| data.loading_gauge as u8),
            traction_systems: heapless::Vec::from_slice(traction_systems).unwrap_or_default(),
        }
    }
}

impl Default for Fitness {
    fn default() -> Self {
        Self::of(None, &[])
    }
}

/// A speed in the language's steps of 5 km/h.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Step(u8);

impl Step {
    /// Above every speed of the language.
    const UNRESTRICTED: Self = Self(u8::MAX);

    fn of(speed: values::Speed) -> Self {
        Self(u8::try_from(speed.kmh() / 5).unwrap_or(0))
    }

    fn limit(self, length_delay: bool) -> Limit {
        Limit::new(Speed::from_kmh(u32::from(self.0) * 5), length_delay)
    }
}

fn lowest<const N: usize>(mut steps: [Step; N], others: [Step; N]) -> [Step; N] {
    steps.iter_mut().zip(others).for_each(|(step, other)| *step = other.min(*step));
    steps
}

/// An element of the static speed profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct StaticSpeeds {
    /// What 3.11.3.2.3 selects for each NC_CDTRAIN.
    by_cant_deficiency: [Step; CANT_DEFICIENCIES],
    /// For each bit of NC_TRAIN.
    by_other_category: [Step; OTHER_CATEGORIES],
    /// The bits of NC_TRAIN whose speed replaces that for the cant deficiency.
    replacing: u8,
    length_delay: bool,
}

impl StaticSpeeds {
    /// `None` where the profile ends.
    pub(super) fn read(element: &StaticSpeed<'_>) -> Option<Self> {
        let mut speeds = Self {
            by_cant_deficiency: [Step::UNRESTRICTED; CANT_DEFICIENCIES],
            by_other_category: [Step::UNRESTRICTED; OTHER_CATEGORIES],
            replacing: 0,
            length_delay: element.q_front == QFront::TrainLengthDelay,
        };
        for given in element.categories.iter() {
            let step = match given.category {
                SpeedCategory::CantDeficiency(it) => speeds.by_cant_deficiency.get_mut(it as usize),
                SpeedCategory::NotReplacing(it) => speeds.by_other_category.get_mut(it as usize),
                SpeedCategory::Replacing(it) => {
                    speeds.replacing |= 1 << it as u8;
                    speeds.by_other_category.get_mut(it as usize)
                }
            };
            if let Some(step) = step {
                *step = Step::of(given.v_diff).min(*step);
            }
        }
        // 3.11.3.2.3 b, c.
        let mut below = Step::of(element.v_static.value()?);
        for step in &mut speeds.by_cant_deficiency {
            if *step == Step::UNRESTRICTED {
                *step = below;
            }
            below = *step;
        }
        Some(speeds)
    }

    /// 3.11.3.2.6.
    pub(super) fn for_train(&self, train: &Fitness) -> Limit {
        let others = self.by_other_category.iter().enumerate();
        let others = others.filter(|(bit, _)| train.nc_train >> bit & 1 == 1).map(|(_, step)| step);
        let replaced = train.nc_train & u16::from(self.replacing) != 0;
        let cant = self.by_cant_deficiency.get(usize::from(train.nc_cdtrain)).filter(|_| !replaced);
        others.chain(cant).min().unwrap_or(&Step(0)).limit(self.length_delay)
    }
}

impl Restrictive for StaticSpeeds {
    fn stricter(self, other: Self) -> Self {
        Self {
            by_cant_deficiency: lowest(self.by_cant_deficiency, other.by_cant_deficiency),
            by_other_category: lowest(self.by_other_category, other.by_other_category),
            replacing: self.replacing & other.replacing,
            length_delay: self.length_delay || other.length_delay,
        }
    }
}

/// An element of the axle load speed profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct AxleLoadSpeeds {
    /// For each M_AXLELOADCAT.
    by_category: [Step; AXLE_LOADS],
    length_delay: bool,
}

impl AxleLoadSpeeds {
    /// A speed holds for its category and all above it (3.11.4.3). `None` if it gives no speed.
    pub(super) fn read(element: &AxleLoadArea<'_>) -> Option<Self> {
        let mut by_category = [Step::UNRESTRICTED; AXLE_LOADS];
        for given in element.speeds.iter() {
            for step in by_category.iter_mut().skip(given.m_axleloadcat.translated() as usize) {
                *step = Step::of(given.v_axleload).min(*step);
            }
        }
        let length_delay = element.q_front == QFront::TrainLengthDelay;
        (!element.speeds.is_empty()).then_some(Self { by_category, length_delay })
    }

    /// `None` for a train that is lighter than all that are restricted (3.11.4.4).
    pub(super) fn for_train(&self, train: &Fitness) -> Option<Limit> {
        let step = self.by_category.get(usize::from(train.m_axleloadcat)).unwrap_or(&Step(0));
        (*step != Step::UNRESTRICTED).then(|| step.limit(self.length_delay))
    }
}

impl Restrictive for AxleLoadSpeeds {
    fn stricter(self, other: Self) -> Self {
        Self {
            by_category: lowest(self.by_category, other.by_category),
            length_delay: self.length_delay || other.length_delay,
        }
    }
}
