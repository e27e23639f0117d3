//! The parts whose data are retained, as the record reads them (4.10).

use super::{Retained, Whereabouts};
use crate::Validity;
use crate::balise::Balises;
use crate::context::Context;
use crate::level::Levels;
use crate::position::Position;
use crate::procedure::Procedures;
use crate::radio::Radio;
use crate::track::Track;
use crate::units::Distance;
use crate::words::Function;

pub(crate) struct Sources<'a> {
    pub(crate) position: &'a Position,
    pub(crate) balises: &'a Balises,
    pub(crate) radio: &'a Radio,
    pub(crate) track: &'a Track,
    pub(crate) levels: &'a Levels,
    pub(crate) procedures: &'a Procedures,
}

impl Sources<'_> {
    /// In System Failure and Isolation the kernel does not know whether the train stands.
    pub(super) fn is_at_rest(&self, now: &Context) -> bool {
        self.position.stands() && now.runs(Function::TrainPosition)
    }

    pub(super) fn whereabouts(&self) -> Option<Whereabouts> {
        self.position.bearing().map(|(lrbg, bearing)| Whereabouts { lrbg, bearing })
    }

    /// The data of a record, with the confidence interval wider by `slack`.
    pub(super) fn gather(
        &self,
        whereabouts: Option<Whereabouts>,
        slack: Distance,
        now: &Context,
    ) -> Retained {
        let whereabouts =
            whereabouts.map(|it| Whereabouts { bearing: it.bearing.wider(slack), ..it });
        let mut data = Retained {
            version: self.position.operated_version(self.radio.rbc_version(now.level)),
            front: self.position.front(),
            position: match (whereabouts, self.position.lrbg()) {
                (Some(it), Validity::Valid(_)) => Validity::Valid(it),
                (Some(it), _) => Validity::Invalid(it),
                (None, _) => Validity::Unknown,
            },
            eolm: self.balises.eolm(),
            level: self.levels.validity(),
            priorities: self.levels.priorities().clone(),
            rbc_contact: self.radio.rbc_contact(),
            network: self.radio.network(),
            national: self.track.applicable_national_values().clone(),
            covers: self.balises.covers().clone(),
            ls_marker: self.procedures.has_ls_marker(),
        };
        if !self.is_at_rest(now) {
            data.invalidate();
        }
        data
    }
}
