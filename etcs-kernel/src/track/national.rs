//! National and default values (3.18.2, A.3.2).

use heapless::Vec;

use crate::braking;
use crate::place::{Direction, Place, Relocation};
use crate::units::{Distance, Duration, Location, Speed};
use crate::words::{ContactReaction, End, TrainPosition};

/// A set of national values, named as in A.3.2. `None` is infinite.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NationalValues {
    pub(crate) v_nvshunt: Speed,
    pub(crate) v_nvstff: Speed,
    pub(crate) v_nvonsight: Speed,
    pub(crate) v_nvlimsuperv: Speed,
    pub(crate) v_nvunfit: Speed,
    pub(crate) v_nvrel: Speed,
    pub(crate) d_nvroll: Option<Distance>,
    pub(crate) v_nvallowovtrp: Speed,
    pub(crate) v_nvsupovtrp: Speed,
    pub(crate) d_nvovtrp: Distance,
    pub(crate) t_nvovtrp: Duration,
    pub(crate) d_nvpotrp: Distance,
    pub(crate) m_nvcontact: ContactReaction,
    pub(crate) t_nvcontact: Option<Duration>,
    pub(crate) m_nvderun: bool,
    pub(crate) d_nvstff: Option<Distance>,
    pub(crate) q_nvdriver_adhes: bool,
    pub(crate) q_nvlocacc: Distance,
    pub(crate) braking: braking::NationalValues,
}

impl Default for NationalValues {
    fn default() -> Self {
        Self {
            v_nvshunt: Speed::from_kmh(30),
            v_nvstff: Speed::from_kmh(40),
            v_nvonsight: Speed::from_kmh(30),
            v_nvlimsuperv: Speed::from_kmh(100),
            v_nvunfit: Speed::from_kmh(100),
            v_nvrel: Speed::from_kmh(40),
            d_nvroll: Some(Distance::from_metres(2)),
            v_nvallowovtrp: Speed::ZERO,
            v_nvsupovtrp: Speed::from_kmh(30),
            d_nvovtrp: Distance::from_metres(200),
            t_nvovtrp: Duration::from_secs(60),
            d_nvpotrp: Distance::from_metres(200),
            m_nvcontact: ContactReaction::None,
            t_nvcontact: None,
            m_nvderun: true,
            d_nvstff: None,
            q_nvdriver_adhes: false,
            q_nvlocacc: Distance::from_metres(12),
            braking: braking::NationalValues::default(),
        }
    }
}

/// The parts of a set that can come and go apart, as version 1 lacks two of them (3.18.2.6).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Subset {
    /// What every packet 3 gives.
    Common,
    /// What version 1.1 gives in packet 203 (6.6.3.2.3, note 2).
    Curves,
    /// Q_NVLOCACC and V_NVLIMSUPERV (6.6.3.2.3, note 1).
    Version2,
}

const SUBSETS: [Subset; 3] = [Subset::Common, Subset::Curves, Subset::Version2];

impl NationalValues {
    fn copy(&mut self, subset: Subset, from: &Self) {
        // The two that version 1.0 already has.
        let permissions = |set: &Self| (set.braking.q_nvsbtsmperm, set.braking.q_nvemrrls);
        let (sbtsmperm, emrrls) = permissions(if subset == Subset::Common { from } else { self });
        match subset {
            Subset::Common => {
                let (q_nvlocacc, v_nvlimsuperv) = (self.q_nvlocacc, self.v_nvlimsuperv);
                *self = Self { q_nvlocacc, v_nvlimsuperv, braking: self.braking, ..*from };
            }
            Subset::Curves => self.braking = from.braking,
            Subset::Version2 => {
                (self.q_nvlocacc, self.v_nvlimsuperv) = (from.q_nvlocacc, from.v_nvlimsuperv);
            }
        }
        (self.braking.q_nvsbtsmperm, self.braking.q_nvemrrls) = (sbtsmperm, emrrls);
    }
}

/// The NID_C for which a set is valid: the most that packet 3 can name.
pub(crate) type Countries = Vec<u16, 32, u8>;

fn excludes(countries: &Countries, nid_c: u16) -> bool {
    !countries.is_empty() && !countries.contains(&nid_c)
}

/// A set as it was received.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ReceivedValues {
    pub(super) values: NationalValues,
    pub(super) countries: Countries,
    /// Where it becomes applicable, passed in which direction. `None` is at once.
    pub(super) start: Option<(Place, Direction)>,
    /// Whether it overwrites the values for braking curves.
    pub(super) curves: bool,
    /// Whether it overwrites Q_NVLOCACC and V_NVLIMSUPERV.
    pub(super) version_2: bool,
}

/// The values in force, which survive No Power (3.18.2.7).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ApplicableValues {
    pub(crate) values: NationalValues,
    /// For each [`Subset`]; empty while it has its default values.
    pub(crate) countries: [Countries; 3],
}

/// The applicable set, and the one that waits for its start location.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct National {
    pub(crate) applicable: ApplicableValues,
    /// Counts the changes of `applicable`.
    pub(super) revision: u16,
    pending: Option<ReceivedValues>,
    /// For each [`Subset`], whether the driver is yet to be told that it has its default values.
    fallen_back: [bool; 3],
}

impl National {
    pub(super) fn values(&self) -> &NationalValues {
        &self.applicable.values
    }

    /// A new set deletes one that is not yet applicable (3.18.2.9).
    pub(super) fn receive(&mut self, set: ReceivedValues) {
        self.pending = Some(set);
    }

    /// Applies the waiting set once the estimated front end is there (3.6.4.6, 3.18.2.8.1).
    /// Returns whether it has.
    pub(super) fn follow(&mut self, train: &TrainPosition) -> bool {
        let Some(set) = self.pending.as_ref().filter(|_| self.is_due(train)) else {
            return false;
        };
        let ApplicableValues { values, countries } = &mut self.applicable;
        let given = [true, set.curves, set.version_2];
        for ((subset, countries), given) in SUBSETS.into_iter().zip(countries).zip(given) {
            if given {
                values.copy(subset, &set.values);
                countries.clone_from(&set.countries);
            }
        }
        self.fallen_back.iter_mut().zip(given).for_each(|(fallen, given)| *fallen &= !given);
        self.pending = None;
        true
    }

    /// Whether values are waiting whose start the front has reached.
    pub(super) fn is_due(&self, train: &TrainPosition) -> bool {
        let reached = |(place, ahead): (Place, Direction)| {
            ahead.along(train.distance_to(End::EstimatedFront, place)) <= Distance::ZERO
        };
        self.pending.as_ref().is_some_and(|set| set.start.is_none_or(reached))
    }

    /// Where the values that wait come into force.
    pub(super) fn pending_start(&self) -> Option<Place> {
        Some(self.pending.as_ref()?.start?.0)
    }

    pub(super) fn mismatch(&self, nid_c: u16) -> bool {
        self.applicable.countries.iter().any(|countries| excludes(countries, nid_c))
    }

    /// Falls back on the default for each value that is not valid in the country of a balise
    /// group (3.18.2.5, 3.18.2.10).
    pub(super) fn check_country(&mut self, nid_c: u16) {
        let ApplicableValues { values, countries } = &mut self.applicable;
        let subsets = SUBSETS.into_iter().zip(countries).zip(&mut self.fallen_back);
        for ((subset, countries), fallen_back) in subsets {
            if excludes(countries, nid_c) {
                *fallen_back = true;
                values.copy(subset, &NationalValues::default());
                countries.clear();
            }
        }
    }

    pub(super) fn take_fall_back(&mut self) -> bool {
        core::mem::take(&mut self.fallen_back).contains(&true)
    }

    /// Deletes the waiting set if it starts beyond `limit`.
    pub(super) fn cut(&mut self, limit: Location) {
        self.pending.take_if(|set| set.start.is_none_or(|(place, _)| place.location() > limit));
    }

    pub(super) fn relocate(&mut self, relocation: Relocation) {
        if let Some(ReceivedValues { start: Some((place, ahead)), .. }) = &mut self.pending {
            place.relocate(relocation);
            if relocation == Relocation::Turned {
                *ahead = ahead.opposite();
            }
        }
    }
}
