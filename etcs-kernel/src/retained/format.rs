//! The body of format 1, as `docs/retained-data.md` describes it.
//!
//! Records of this format must stay readable, so these types never change and share nothing with
//! the stores. A change of content is a new format beside this one.

use deku::prelude::{DekuRead, DekuWrite};

use super::national::National;
use super::wire::{Country, Flag, List, Maybe, UpTo};
use super::{Retained, Whereabouts};
use crate::balise::{self, AnnouncedLoop, CoverId, Covers, SetBy};
use crate::collections::fitting;
use crate::position::{Bearing, Lrbg, OperatedVersion};
use crate::units::{Distance, Duration, Instant};
use crate::words::{Cab, Doubt, NetworkId, PhoneNumber, RbcContact};
use crate::{Direction, GroupId, Validity};

/// 10⁹ km, in millimetres.
const FARTHEST: u64 = 1_000_000_000_000_000;
/// 255 days, in milliseconds.
const LONGEST_COVER: u64 = 255 * 86_400_000;

type Millimetres = UpTo<u64, FARTHEST>;
type Any64 = UpTo<u64, { u64::MAX }>;

#[derive(DekuRead, DekuWrite)]
pub(super) struct Body {
    version_x: UpTo<u8, 2>,
    front_is_b: Flag,
    position: Maybe<Position>,
    eolm: Maybe<Eolm>,
    level: Maybe<StoredLevel>,
    priorities: Maybe<Priorities>,
    rbc: Maybe<Rbc>,
    nid_mn: Maybe<UpTo<u32, 0xFF_FFFF>>,
    national: National,
    /// The clock when the record was written; zero if there are no covers.
    clock: Any64,
    covers: List<Cover, 40>,
}

/// NID_C, with the identity of a group, a loop or an RBC.
#[derive(DekuRead, DekuWrite)]
struct Identity {
    nid_c: Country,
    nid: UpTo<u16, 16_383>,
}

#[derive(DekuRead, DekuWrite)]
struct Position {
    valid: Flag,
    lrbg: Identity,
    previous: Maybe<Identity>,
    /// In each direction, a set flag means against the train's orientation.
    nominal: Maybe<Flag>,
    reached: Flag,
    crossed: Flag,
    running: Flag,
    side: Flag,
    distance: Millimetres,
    doubt_over: Millimetres,
    doubt_under: Millimetres,
    location_accuracy: Millimetres,
}

#[derive(DekuRead, DekuWrite)]
struct Eolm {
    valid: Flag,
    id: Identity,
    q_sscode: UpTo<u8, 15>,
    nominal: Maybe<Flag>,
}

#[derive(DekuRead, DekuWrite)]
#[deku(id_type = "u8")]
enum Level {
    #[deku(id = 0)]
    Zero,
    #[deku(id = 1)]
    Ntc(u8),
    #[deku(id = 2)]
    One,
    #[deku(id = 3)]
    Two,
    #[deku(id = 4)]
    Three,
}

#[derive(DekuRead, DekuWrite)]
struct StoredLevel {
    valid: Flag,
    level: Level,
}

#[derive(DekuRead, DekuWrite)]
struct Priorities {
    valid: Flag,
    levels: List<Level, 32>,
}

#[derive(DekuRead, DekuWrite)]
struct Rbc {
    valid: Flag,
    id: Identity,
    nid_radio: Any64,
}

#[derive(DekuRead, DekuWrite)]
struct Cover {
    nid_c: Country,
    nid_vbcmk: UpTo<u8, 63>,
    by_driver: Flag,
    remaining: UpTo<u64, LONGEST_COVER>,
}

impl Body {
    pub(super) fn of(data: &Retained, now: Instant) -> Self {
        Self {
            version_x: UpTo(data.version.x()),
            front_is_b: Flag::of(data.front == Cab::B),
            position: with_status(&data.position, Position::of),
            eolm: with_status(&data.eolm, |valid, eolm| {
                let AnnouncedLoop { nid_c, nid_loop, q_sscode } = eolm.announced;
                let (id, nominal) = (Identity::of(nid_c, nid_loop), Maybe(eolm.nominal.map(way)));
                Some(Eolm { valid, id, q_sscode: UpTo(q_sscode), nominal })
            }),
            level: with_status(&data.level, |valid, level| {
                Some(StoredLevel { valid, level: Level::of(level) })
            }),
            priorities: with_status(&data.priorities, |valid, levels| {
                Some(Priorities { valid, levels: List::of(levels.iter().map(Level::of)) })
            }),
            rbc: with_status(&data.rbc_contact, |valid, rbc| {
                let id = Identity::of(rbc.nid_c, rbc.nid_rbc);
                Some(Rbc { valid, id, nid_radio: UpTo(rbc.number.bits()) })
            }),
            nid_mn: Maybe(data.network.map(|network| UpTo(network.bits()))),
            national: National::of(&data.national),
            clock: UpTo(data.covers.deadline().map_or(0, |_| now.millis())),
            covers: List::of(data.covers.iter().map(|cover| Cover {
                nid_c: UpTo(cover.id.nid_c),
                nid_vbcmk: UpTo(cover.id.nid_vbcmk),
                by_driver: Flag::of(cover.set_by == SetBy::Driver),
                remaining: UpTo((cover.expiry - now).millis()),
            })),
        }
    }

    /// `None` if the values, each within its own range, cannot be together.
    pub(super) fn data(&self, now: Instant) -> Option<Retained> {
        let mut version = OperatedVersion::default();
        version.operate(self.version_x.0);
        let position = self.position.get();
        let possible = version.x() == self.version_x.0
            && position
                .is_none_or(|it| it.location_accuracy.0 <= it.doubt_over.0.min(it.doubt_under.0))
            && self.priorities.get().is_none_or(|table| !table.levels.0.is_empty());
        possible.then_some(())?;
        Some(Retained {
            version,
            front: if self.front_is_b.is_set() { Cab::B } else { Cab::A },
            position: status(&self.position, |it| (it.valid, it.whereabouts())),
            eolm: status(&self.eolm, |it| {
                let (nid_c, nid_loop, q_sscode) = (it.id.nid_c.0, it.id.nid.0, it.q_sscode.0);
                let announced = AnnouncedLoop { nid_c, nid_loop, q_sscode };
                (it.valid, balise::Eolm { announced, nominal: it.nominal.get().map(direction) })
            }),
            level: status(&self.level, |it| (it.valid, it.level.level())),
            priorities: status(&self.priorities, |it| {
                (it.valid, fitting(it.levels.0.iter().map(Level::level)))
            }),
            rbc_contact: status(&self.rbc, |it| {
                let number = PhoneNumber::from_bits(it.nid_radio.0);
                (it.valid, RbcContact { nid_c: it.id.nid_c.0, nid_rbc: it.id.nid.0, number })
            }),
            network: self.nid_mn.get().map(|nid_mn| NetworkId::from_bits(nid_mn.0)),
            national: self.national.values()?,
            covers: self.covers(now)?,
            ls_marker: false,
        })
    }

    /// A clock that has run on says how long the power was off. One that has started anew says
    /// less than that, or nothing, so no cover ends early (3.15.9.5).
    fn covers(&self, now: Instant) -> Option<Covers> {
        let elapsed = now - Instant::from_millis(self.clock.0);
        let mut covers = Covers::default();
        for cover in &self.covers.0 {
            let id = CoverId { nid_c: cover.nid_c.0, nid_vbcmk: cover.nid_vbcmk.0 };
            let set_by = if cover.by_driver.is_set() { SetBy::Driver } else { SetBy::Trackside };
            let expiry = now + (Duration::from_millis(cover.remaining.0) - elapsed);
            if covers.contains(id) {
                return None;
            }
            covers.set_until(id, set_by, expiry).ok()?;
        }
        Some(covers)
    }
}

impl Position {
    /// A position beyond the format's range is given up.
    fn of(valid: Flag, Whereabouts { lrbg, bearing }: &Whereabouts) -> Option<Self> {
        let length = |length: Distance| {
            u64::try_from(length.millimetres()).ok().filter(|&it| it <= FARTHEST).map(UpTo)
        };
        let group = |id: GroupId| Identity::of(id.nid_c, id.nid_bg);
        Some(Self {
            valid,
            lrbg: group(lrbg.id),
            previous: Maybe(lrbg.previous.map(group)),
            nominal: Maybe(lrbg.nominal.map(way)),
            reached: way(lrbg.reached),
            crossed: way(lrbg.crossed),
            running: way(bearing.running),
            side: Flag::of(bearing.distance < Distance::ZERO),
            distance: length(bearing.distance.abs())?,
            doubt_over: length(bearing.doubt.behind)?,
            doubt_under: length(bearing.doubt.ahead)?,
            location_accuracy: length(bearing.location_accuracy)?,
        })
    }

    fn whereabouts(&self) -> Whereabouts {
        let length = |length: Millimetres| Distance::from_millimetres(length.0.cast_signed());
        let group = |id: &Identity| GroupId { nid_c: id.nid_c.0, nid_bg: id.nid.0 };
        let mut lrbg = Lrbg::new(group(&self.lrbg), direction(&self.reached));
        lrbg.previous = self.previous.get().map(group);
        lrbg.nominal = self.nominal.get().map(direction);
        lrbg.crossed = direction(&self.crossed);
        let bearing = Bearing {
            distance: direction(&self.side).along(length(self.distance)),
            doubt: Doubt { behind: length(self.doubt_over), ahead: length(self.doubt_under) },
            location_accuracy: length(self.location_accuracy),
            running: direction(&self.running),
        };
        Whereabouts { lrbg, bearing }
    }
}

impl Identity {
    fn of(nid_c: u16, nid: u16) -> Self {
        Self { nid_c: UpTo(nid_c), nid: UpTo(nid) }
    }
}

impl Level {
    fn of(level: &crate::Level) -> Self {
        match *level {
            crate::Level::Zero => Self::Zero,
            crate::Level::Ntc(nid_ntc) => Self::Ntc(nid_ntc),
            crate::Level::One => Self::One,
            crate::Level::Two => Self::Two,
            crate::Level::Three => Self::Three,
        }
    }

    fn level(&self) -> crate::Level {
        match *self {
            Self::Zero => crate::Level::Zero,
            Self::Ntc(nid_ntc) => crate::Level::Ntc(nid_ntc),
            Self::One => crate::Level::One,
            Self::Two => crate::Level::Two,
            Self::Three => crate::Level::Three,
        }
    }
}

fn way(direction: Direction) -> Flag {
    Flag::of(direction == Direction::Backward)
}

fn direction(way: &Flag) -> Direction {
    if way.is_set() { Direction::Backward } else { Direction::Forward }
}

fn with_status<T, U>(data: &Validity<T>, write: impl FnOnce(Flag, &T) -> Option<U>) -> Maybe<U> {
    Maybe(data.stored().and_then(|value| write(Flag::of(data.valid().is_some()), value)))
}

fn status<T, U>(written: &Maybe<U>, read: impl FnOnce(&U) -> (Flag, T)) -> Validity<T> {
    match written.get().map(read) {
        Some((valid, value)) if valid.is_set() => Validity::Valid(value),
        Some((_, value)) => Validity::Invalid(value),
        None => Validity::Unknown,
    }
}
