//! Route suitability (3.12.2).

use etcs_language::values::{Suitability as Demand, Traction};

use super::Fitness;
use crate::collections::Elements;
use crate::config::Voltage;
use crate::place::Place;
use crate::words::{End, TrainPosition};

/// In what a train does not suit the route ahead (3.12.2.3).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Unsuitability {
    /// The line does not take its loading gauge.
    pub loading_gauge: bool,
    /// Its axle load category is too high.
    pub axle_load: bool,
    /// It cannot use the traction system.
    pub traction_system: bool,
}

/// M_VOLTAGE.
pub(super) fn voltage(traction: Traction) -> u8 {
    match traction {
        Traction::NotFitted => 0,
        Traction::Ac25Kv(_) => Voltage::Ac25kv as u8,
        Traction::Ac15Kv(_) => Voltage::Ac15kv as u8,
        Traction::Dc3Kv(_) => Voltage::Dc3kv as u8,
        Traction::Dc1500V(_) => Voltage::Dc1500v as u8,
        Traction::Dc750V(_) => Voltage::Dc750v as u8,
    }
}

/// The three kinds of route suitability data, in the order of Q_SUITABILITY.
fn aspect(demand: Demand) -> usize {
    match demand {
        Demand::LoadingGauge(_) => 0,
        Demand::MaxAxleLoad(_) | Demand::AxleLoads(_) => 1,
        Demand::Traction(_) => 2,
    }
}

/// 3.12.2.3. An engine that names no traction system needs none, so it suits a line without one.
fn suits(demand: Demand, train: &Fitness) -> bool {
    match demand {
        // M_LOADINGGAUGE counts from 1 where M_LINEGAUGE has its bits from 0.
        Demand::LoadingGauge(accepted) => accepted.raw() << 1 >> train.m_loadinggauge & 1 == 1,
        Demand::MaxAxleLoad(most) => train.m_axleloadcat <= most as u8,
        Demand::AxleLoads(accepted) => accepted.raw() >> train.m_axleloadcat & 1 == 1,
        Demand::Traction(line) => {
            let accepted = train.traction_systems.iter().any(|engine| {
                engine.voltage as u8 == voltage(line)
                    && Some(engine.nid_ctraction) == line.nid_ctraction()
            });
            accepted || (line == Traction::NotFitted && train.traction_systems.is_empty())
        }
    }
}

/// What the route demands of one kind of Train Data.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Aspect {
    /// Nearest first. They come from one packet, so there is always room.
    demands: Elements<(Place, Demand)>,
    /// The nearest of them that the train does not meet.
    unsuitable: Option<Place>,
}

impl Aspect {
    fn judge(&mut self, train: &Fitness) {
        let unmet = self.demands.iter().find(|&&(_, demand)| !suits(demand, train));
        self.unsuitable = unmet.map(|&(place, _)| place);
    }
}

/// The route suitability data. Those that the train meets are kept too, since a moving train keeps
/// them when its Train Data change (3.18.3.7).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Suitability([Aspect; 3]);

impl Suitability {
    /// Each aspect that is given replaces all that is stored of it (3.7.3.1 h to j).
    pub(super) fn replace<'a>(
        &mut self,
        given: impl Iterator<Item = &'a (Place, Demand)> + Clone,
        train: &Fitness,
    ) {
        for (index, stored) in self.0.iter_mut().enumerate() {
            let mut new = given.clone().filter(|(_, demand)| aspect(*demand) == index).peekable();
            if new.peek().is_some() {
                stored.demands.clear();
                new.for_each(|&demand| _ = stored.demands.push(demand));
                stored.judge(train);
            }
        }
    }

    /// Compares the route with changed Train Data. The train has rightly entered what suited it as
    /// it was, and is not tripped for that (3.12.2.8).
    pub(super) fn judge_again(&mut self, former: &Fitness, new: &Fitness, train: &TrainPosition) {
        for aspect in &mut self.0 {
            aspect.demands.retain(|&(place, demand)| {
                !(suits(demand, former) && train.has_passed(End::EstimatedFront, place))
            });
            aspect.judge(new);
        }
    }

    /// For each aspect, the nearest place from which the route does not suit.
    pub(super) fn places(&self) -> impl Iterator<Item = Place> + Clone {
        self.0.iter().filter_map(|aspect| aspect.unsuitable)
    }

    /// Keeps the places for which `keep`, which may change them, returns true.
    pub(super) fn edit(&mut self, keep: impl Fn(&mut Place) -> bool) {
        for aspect in &mut self.0 {
            aspect.demands.retain_mut(|(place, _)| keep(place));
            aspect.unsuitable.take_if(|place| !keep(place));
        }
    }

    pub(super) fn status(&self) -> Unsuitability {
        let [loading_gauge, axle_load, traction_system] =
            self.0.each_ref().map(|aspect| aspect.unsuitable.is_some());
        Unsuitability { loading_gauge, axle_load, traction_system }
    }
}
