//! Route suitability (3.12.2).

use crate::place::Place;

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

/// The three kinds of route suitability data, in the order of Q_SUITABILITY.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Aspect {
    LoadingGauge,
    AxleLoad,
    TractionSystem,
}

/// For each [`Aspect`], the nearest place from which the route does not suit. The others cannot
/// matter: all deletion is from some place on, and new Train Data delete all ahead (3.18.3.7).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Suitability(pub(super) [Option<Place>; 3]);

impl Suitability {
    /// Each aspect that is given replaces all that is stored of it (3.7.3.1 h to j).
    pub(super) fn replace<'a>(&mut self, given: impl Iterator<Item = &'a (Place, Aspect, bool)>) {
        let mut replaced = [false; 3];
        for &(place, aspect, suits) in given {
            let mut slots = self.0.iter_mut().zip(&mut replaced);
            if let Some((stored, replaced)) = slots.nth(aspect as usize) {
                let nearer = stored.filter(|_| *replaced);
                *stored = nearer.or((!suits).then_some(place));
                *replaced = true;
            }
        }
    }

    pub(super) fn places(&self) -> impl Iterator<Item = Place> + Clone {
        self.0.iter().flatten().copied()
    }

    /// Keeps the places for which `keep`, which may change them, returns true.
    pub(super) fn edit(&mut self, keep: impl Fn(&mut Place) -> bool) {
        for stored in &mut self.0 {
            stored.take_if(|place| !keep(place));
        }
    }

    pub(super) fn status(&self) -> Unsuitability {
        let [loading_gauge, axle_load, traction_system] = self.0.map(|place| place.is_some());
        Unsuitability { loading_gauge, axle_load, traction_system }
    }
}
