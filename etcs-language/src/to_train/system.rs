//! Packets about the transmission itself, and data for others.

use crate::Version;
use crate::wire::macros::choices;
use crate::wire::prelude::*;

groups! {
    /// Packet 0, which has no header but its number (7.4.2.0).
    pub struct VirtualBaliseCoverMarker {
        nid_vbcmk: u8 = NID_VBCMK,
    }

    /// The identity of a virtual balise cover.
    pub struct Cover {
        nid_vbcmk: u8 = NID_VBCMK,
        nid_c: u16 = NID_C,
    }

    /// A virtual balise cover, and for how long it holds.
    pub struct TimedCover {
        /// Its identity.
        cover: Cover,
        t_vbc: Days = T_VBC,
    }
}

impl VirtualBaliseCoverMarker {
    pub(super) const fn q_dir(&self) -> QDir {
        QDir::Both
    }
}

choices! {
    /// Q_VBCO (7.5.1.142.1).
    pub enum CoverOrder {
        Remove(cover: Cover = Cover) "remove" = 0,
        Set(cover: TimedCover = TimedCover) "set" = 1,
    }
}

impl CoverOrder {
    /// The cover that the order is for.
    pub const fn cover(self) -> Cover {
        match self {
            Self::Remove(cover) | Self::Set(TimedCover { cover, .. }) => cover,
        }
    }
}

packets! {
    /// Packet 2: the version to operate (7.4.2.1).
    pub struct SystemVersionOrder {
        m_version: Version = M_VERSION,
    }

    /// Packet 6 (7.4.2.2.1).
    pub struct VirtualBaliseCoverOrder {
        order: CoverOrder = Choice<Q_VBCO, CoverOrder>,
    }

    /// Packet 44: data for an application outside ETCS (7.4.2.11, 6.5.1.5.9).
    pub struct ExternalData<'a> {
        /// [`NID_XUSER`], and [`NID_NTC`] if that is 102.
        user: User,
        data: OtherData<'a> = Remainder,
    }

    /// Packet 145 (7.4.2.37.2).
    pub struct InhibitionOfConsistencyReaction {}

    /// Packet 200: packet 0 in version 1.1 (6.5.1.5.21).
    pub struct VirtualBaliseCoverMarkerV1_1 {
        nid_vbcmk: u8 = NID_VBCMK,
    }

    /// Packet 254: the trackside equipment has failed and sends its default (7.4.2.38).
    pub struct DefaultInformation {}
}
