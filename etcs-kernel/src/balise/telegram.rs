//! What the checks on a group need to know of each of its telegrams.

use etcs_language::to_train::Packet;
use etcs_language::values::{Aspect, Distance, MDup, MessageCounter, QDir};
use etcs_language::{Error, ErrorKind, Telegram, TelegramHeader};

use super::{CoverId, Flaw};
use crate::baseline::Rules;
use crate::message::has_spare_value;
use crate::position::Stamp;
use crate::units::Speed;
use crate::{Direction, GroupId, Level};

/// The directions of a group for which a telegram holds some kind of information.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Directions {
    nominal: bool,
    reverse: bool,
}

impl Directions {
    fn add(&mut self, q_dir: QDir) {
        self.nominal |= q_dir != QDir::Reverse;
        self.reverse |= q_dir != QDir::Nominal;
    }

    pub(crate) fn is_present(self) -> bool {
        self.nominal || self.reverse
    }

    /// Whether it is valid towards `ahead`, for a group with this nominal direction (3.6.3.1.3,
    /// 3.6.3.1.4).
    pub(crate) fn holds(self, nominal: Option<Direction>, ahead: Direction) -> bool {
        match nominal {
            Some(nominal) if nominal == ahead => self.nominal,
            Some(_) => self.reverse,
            None => self.nominal && self.reverse,
        }
    }
}

/// The packets that bear on the checks themselves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Contents {
    /// Something for ETCS is valid in one direction only (3.16.2.4.4.1 a).
    pub(crate) directional: bool,
    /// Packet 12 with a speed.
    pub(crate) proceed: Directions,
    /// Packet 12 with none.
    pub(crate) trip_order: Directions,
    /// Packet 137 at "stop".
    pub(crate) stop: Directions,
    /// Packet 16.
    pub(crate) repositioning: Directions,
    /// Packet 41 or 46 that may lead out of level 1 at the group itself.
    pub(crate) border: Directions,
    /// Packet 145.
    pub(crate) inhibition: Directions,
    /// Packet 254.
    pub(crate) default: Directions,
}

impl Contents {
    fn of(telegram: &Telegram<'_>) -> Self {
        let mut contents = Self::default();
        let mut packets = telegram.packets();
        while let Some(packet) = &packets.next() {
            let q_dir = packet.q_dir();
            match packet {
                Packet::ExternalData(_) | Packet::Unknown(_) => continue,
                Packet::Level1MovementAuthority(it) if Speed::from(it.v_main) > Speed::ZERO => {
                    contents.proceed.add(q_dir);
                }
                Packet::Level1MovementAuthority(_) => contents.trip_order.add(q_dir),
                Packet::StopIfInStaffResponsible(it) if it.q_srstop == Aspect::Stop => {
                    contents.stop.add(q_dir);
                }
                Packet::RepositioningInformation(_) => contents.repositioning.add(q_dir),
                Packet::LevelTransitionOrder(it)
                    if it.d_leveltr.value().is_none_or(|distance| distance == Distance::ZERO)
                        && it.levels.iter().any(|to| Level::from(to.m_leveltr) != Level::One) =>
                {
                    contents.border.add(q_dir);
                }
                Packet::ConditionalLevelTransitionOrder(it)
                    if it.levels.iter().all(|to| Level::from(to.m_leveltr) != Level::One) =>
                {
                    contents.border.add(q_dir);
                }
                Packet::InhibitionOfConsistencyReaction(_) => contents.inhibition.add(q_dir),
                Packet::DefaultInformation(_) => contents.default.add(q_dir),
                _ => {}
            }
            contents.directional |= q_dir != QDir::Both;
        }
        contents
    }
}

/// A balise whose header was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Balise {
    pub(crate) group: GroupId,
    pub(crate) n_pig: u8,
    pub(crate) n_total: u8,
    /// N_PIG of the balise that this one duplicates.
    pub(crate) twin: Option<u8>,
    pub(crate) m_mcount: MessageCounter,
    pub(crate) linked: bool,
    /// X of its system version.
    pub(crate) version: u8,
    /// Beyond the header: [`Flaw::Unreadable`] or [`Flaw::Invalid`] if there is nothing to use.
    pub(crate) contents: Result<Contents, Flaw>,
    pub(crate) stamp: Stamp,
}

impl Balise {
    fn new(header: TelegramHeader, contents: Result<Contents, Flaw>, stamp: Stamp) -> Self {
        Self {
            group: header.group().into(),
            n_pig: header.n_pig,
            n_total: header.n_total,
            twin: match header.m_dup {
                MDup::NoDuplicate => None,
                MDup::DuplicateOfNext => header.n_pig.checked_add(1),
                MDup::DuplicateOfPrevious => header.n_pig.checked_sub(1),
            },
            m_mcount: header.m_mcount,
            linked: header.q_link,
            version: header.m_version.x(),
            contents,
            stamp,
        }
    }

    pub(super) fn is_decoded(&self) -> bool {
        self.contents != Err(Flaw::Unreadable)
    }
}

/// As much of a telegram as could be read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reading {
    /// X of its system version.
    pub(crate) version: Option<u8>,
    /// The cover that would hide it.
    pub(crate) cover: Option<CoverId>,
    /// The balise, or why it gave no header.
    pub(crate) balise: Result<Balise, Flaw>,
}

impl Reading {
    /// Of a balise that gave no user bits.
    pub(crate) const NOTHING: Self =
        Self { version: None, cover: None, balise: Err(Flaw::Unreadable) };

    pub(crate) fn of(telegram: &Result<Telegram<'_>, Error>, stamp: Stamp, rules: &Rules) -> Self {
        let telegram = telegram.as_ref();
        let (header, marker) = match telegram {
            Ok(telegram) => (Some(telegram.header()), telegram.virtual_balise_cover_marker()),
            Err(error) => (error.telegram_header(), error.virtual_balise_cover_marker()),
        };
        let refused = telegram.err().and_then(Self::refused_version);
        let contents = match telegram {
            Ok(it) if has_spare_value(it.packets(), &rules.track) => Err(Flaw::Invalid),
            _ => telegram.map(Contents::of).map_err(|error| Flaw::of(*error)),
        };
        Self {
            version: refused.or(header.map(|header| header.m_version.x())),
            cover: header.zip(marker).map(|(it, nid_vbcmk)| CoverId { nid_c: it.nid_c, nid_vbcmk }),
            balise: header
                .map(|header| Balise::new(header, contents, stamp))
                .ok_or(contents.err().unwrap_or(Flaw::Invalid)),
        }
    }

    /// X of the system version that the decoder has refused, if that is what is wrong.
    pub(crate) fn refused_version(error: &Error) -> Option<u8> {
        match error.kind() {
            ErrorKind::UnsupportedVersion(version) => Some(version.x()),
            _ => None,
        }
    }
}
