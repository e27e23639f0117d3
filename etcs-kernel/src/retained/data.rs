//! What survives No Power, in the kernel's own types.

use crate::balise::{Covers, Eolm};
use crate::level::Priorities;
use crate::position::{Bearing, Lrbg, OperatedVersion};
use crate::track::ApplicableValues;
use crate::train::ColdMovement;
use crate::words::{Cab, NetworkId, RbcContact};
use crate::{Level, Validity};

/// The LRBG, and the train's antenna as seen from there. The LRBG's own location is of no meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Whereabouts {
    pub(crate) lrbg: Lrbg,
    pub(crate) bearing: Bearing,
}

/// The rows of 4.10 that No Power does not delete. The default is a kernel that knows nothing.
///
/// `Valid` here means that cold movement detection may make the value valid again (4.11.1.3).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Retained {
    pub(crate) version: OperatedVersion,
    pub(crate) front: Cab,
    pub(crate) position: Validity<Whereabouts>,
    pub(crate) eolm: Validity<Eolm>,
    pub(crate) level: Validity<Level>,
    pub(crate) priorities: Validity<Priorities>,
    pub(crate) rbc_contact: Validity<RbcContact>,
    pub(crate) network: Option<NetworkId>,
    pub(crate) national: ApplicableValues,
    pub(crate) covers: Covers,
    /// The generic LS function marker (v3.6.0 4.10).
    pub(crate) ls_marker: bool,
}

impl Retained {
    /// The position in the words of its part.
    pub(crate) fn bearing(&self) -> Validity<(Lrbg, Bearing)> {
        match self.position {
            Validity::Valid(it) => Validity::Valid((it.lrbg, it.bearing)),
            Validity::Invalid(it) => Validity::Invalid((it.lrbg, it.bearing)),
            Validity::Unknown => Validity::Unknown,
        }
    }

    /// Nothing that depends on where the train is can be confirmed by its not having moved.
    pub(crate) fn invalidate(&mut self) {
        self.position.invalidate();
        self.eolm.invalidate();
        self.level.invalidate();
        self.priorities.invalidate();
        self.rbc_contact.invalidate();
    }

    /// 4.11.1.1. The EOLM and the table of priority have no other means of being revalidated.
    pub(crate) fn apply(&mut self, cold_movement: ColdMovement) {
        if cold_movement != ColdMovement::NotMoved {
            self.invalidate();
        }
        if self.eolm.valid().is_none() {
            self.eolm = Validity::Unknown;
        }
        if self.priorities.valid().is_none() {
            self.priorities = Validity::Unknown;
        }
    }
}
