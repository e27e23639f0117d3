//! Virtual balise covers (3.15.9).

use heapless::Vec;

use crate::Reason;
use crate::identity::{COVERS, CoverId};
use crate::reason::reasons;
use crate::units::{Duration, Instant};

/// Covers that trackside may set, and the driver.
const EACH: usize = COVERS / 2;

const SECONDS_A_DAY: u64 = 24 * 60 * 60;

reasons! {
    COVERS_FULL = "3.15.9.1", "no room for another virtual balise cover; its balises are read";
    COVER_OUT_OF_RANGE = "3.15.9.1", "no balise can carry this cover's country and marker";
    COVER_NOT_STORED = "3.15.9.2", "no such virtual balise cover is stored";
}

/// Who has set a cover.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum SetBy {
    Trackside,
    Driver,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cover {
    pub(crate) id: CoverId,
    pub(crate) set_by: SetBy,
    pub(crate) expiry: Instant,
}

/// The stored covers. They are kept through No Power, and their periods run on (3.15.9.5).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Covers {
    covers: Vec<Cover, COVERS>,
    revision: u16,
}

impl Covers {
    /// Sets a cover, or replaces the one with its identity (3.15.9.4).
    pub(crate) fn set(
        &mut self,
        id: CoverId,
        days: u8,
        set_by: SetBy,
        now: Instant,
    ) -> Result<(), Reason> {
        if id.nid_c >= 1 << 10 || id.nid_vbcmk >= 1 << 6 {
            return Err(Reason::COVER_OUT_OF_RANGE);
        }
        self.set_until(id, set_by, now + Duration::from_secs(u64::from(days) * SECONDS_A_DAY))
    }

    pub(crate) fn set_until(
        &mut self,
        id: CoverId,
        set_by: SetBy,
        expiry: Instant,
    ) -> Result<(), Reason> {
        self.revision = self.revision.wrapping_add(1);
        if let Some(cover) = self.covers.iter_mut().find(|cover| cover.id == id) {
            cover.expiry = expiry;
            return Ok(());
        }
        if self.covers.iter().filter(|cover| cover.set_by == set_by).count() >= EACH {
            return Err(Reason::COVERS_FULL);
        }
        self.covers.push(Cover { id, set_by, expiry }).map_err(|_| Reason::COVERS_FULL)
    }

    /// Returns whether the cover was stored.
    pub(crate) fn remove(&mut self, id: CoverId) -> bool {
        let stored = self.contains(id);
        self.keep(|cover| cover.id != id);
        stored
    }

    fn keep(&mut self, wanted: impl Fn(&Cover) -> bool) {
        if !self.covers.iter().all(&wanted) {
            self.covers.retain(wanted);
            self.revision = self.revision.wrapping_add(1);
        }
    }

    /// A number that changes whenever the covers may have.
    pub(crate) fn revision(&self) -> u16 {
        self.revision
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Cover> {
        self.covers.iter()
    }

    pub(crate) fn contains(&self, id: CoverId) -> bool {
        self.ids().any(|stored| stored == id)
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = CoverId> {
        self.covers.iter().map(|cover| cover.id)
    }

    /// 3.15.9.5 b.
    pub(crate) fn expire(&mut self, now: Instant) {
        self.keep(|cover| cover.expiry > now);
    }

    /// A consistent group of this country has been read (3.15.9.5 d).
    pub(crate) fn keep_country(&mut self, nid_c: u16) {
        self.keep(|cover| cover.id.nid_c == nid_c);
    }

    pub(crate) fn deadline(&self) -> Option<Instant> {
        self.covers.iter().map(|cover| cover.expiry).min()
    }
}
