//! The model resolved into the tables that a curve is read from (3.13.6).

use super::kinematics::{Energy, energy};
use super::model::InUse;
use super::{Gradient, Model};
use crate::collections::VecExt;
use crate::units::{Acceleration, Speed};

/// The three deceleration curves (3.13.8).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Ebd,
    Sbd,
    Gui,
}

/// The brakes' deceleration over a range of speeds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Step {
    /// The highest speed of the range.
    pub(super) up_to: Energy,
    pub(super) brakes: Acceleration,
    /// Kn+ and Kn- in mm/s², for the guidance curve.
    pub(super) kn: [u16; 2],
}

/// The steps of each curve where one combination of special brakes is in use. Each table has room
/// for all the boundaries of the step functions that it is made of.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Zone {
    safe: heapless::Vec<Step, 11>,
    expected: heapless::Vec<Step, 7>,
    normal: heapless::Vec<Step, 15>,
    /// On any gradient it brakes no more than any of the steps.
    pub(super) weakest: Step,
}

impl Zone {
    pub(super) fn new(model: &Model<'_>, brakes: InUse) -> Self {
        let mut zone = Self::default();
        tabulate(&mut zone.safe, &mut model.safe_boundaries(brakes.emergency), &|speed| {
            (model.safe_with(brakes.emergency, speed), [0; 2])
        });
        let service = model.service_with(brakes.service);
        tabulate(&mut zone.expected, &mut service.boundaries(), &|speed| {
            (*service.at(speed), [0; 2])
        });
        let normal = model.normal_service_with(brakes.service);
        if let Some((normal, data)) = normal.zip(model.train.normal_service.as_ref()) {
            let (plus, minus) = (&data.kn_plus, &data.kn_minus);
            let mut boundaries =
                normal.boundaries().chain(plus.boundaries()).chain(minus.boundaries());
            let millis =
                |kn: &Acceleration| u16::try_from(kn.micrometres_per_s2() / 1000).unwrap_or(0);
            tabulate(&mut zone.normal, &mut boundaries, &|speed| {
                (*normal.at(speed), [millis(plus.at(speed)), millis(minus.at(speed))])
            });
        }
        let mut weakest = Step { brakes: Acceleration::MAX, ..Step::default() };
        for Step { brakes, kn: [kn_plus, _], .. } in
            [&*zone.safe, &zone.expected, &zone.normal].into_iter().flatten()
        {
            let [most, _] = weakest.kn;
            (weakest.brakes, weakest.kn) = (weakest.brakes.min(*brakes), [most.max(*kn_plus), 0]);
        }
        zone.weakest = weakest;
        zone
    }

    pub(super) fn steps(&self, kind: Kind) -> &[Step] {
        match kind {
            Kind::Ebd => &self.safe,
            Kind::Sbd => &self.expected,
            Kind::Gui => &self.normal,
        }
    }
}

fn tabulate(
    table: &mut heapless::VecView<Step>,
    boundaries: &mut dyn Iterator<Item = Speed>,
    value: &dyn Fn(Speed) -> (Acceleration, [u16; 2]),
) {
    for speed in Some(Speed::MAX).into_iter().chain(boundaries.filter(|&speed| speed > Speed::ZERO))
    {
        let up_to = energy(speed);
        if let Err(index) = table.binary_search_by_key(&up_to, |step| step.up_to) {
            let (brakes, kn) = value(speed);
            let _ = table.put_at(index, Step { up_to, brakes, kn });
        }
    }
}

/// The gradient under a train whose front is on a segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Incline {
    /// The lowest under the train (3.13.4.2.1).
    pub(super) gradient: Gradient,
    /// A_gradient.
    pub(super) deceleration: Acceleration,
}

/// A stretch of track on which only the speed changes a deceleration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Segment {
    pub(super) incline: Incline,
    /// For a target due to a TSR (3.13.4.1.3 a).
    pub(super) incline_for_tsr: Incline,
    pub(super) reduced_adhesion: bool,
    /// The special brakes that are left here (3.13.5.1).
    pub(super) brakes: InUse,
    /// The index of the [`Zone`] for them.
    pub(super) zone: u8,
}
