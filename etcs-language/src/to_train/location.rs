//! Packets about balise groups, loops and places.

use crate::wire::prelude::*;

packets! {
    /// Packet 5: the balise groups that the train will pass (7.4.2.2).
    pub struct Linking<'a> {
        q_scale: QScale = Q_SCALE,
        links: List<'a, Link> = FirstAndIterated<Link>,
    }

    /// Packet 16: the new length of the current section (7.4.2.5).
    pub struct RepositioningInformation {
        q_scale: QScale = Q_SCALE,
        l_section: Distance = L_SECTION,
    }

    /// Packet 79: track kilometres (7.4.2.25, 6.5.1.5.17).
    pub struct GeographicalPosition<'a> {
        q_scale: QScale = Q_SCALE,
        references: List<'a, TrackKilometreReference> = FirstAndIterated<TrackKilometreReference>,
    }

    /// Packet 134: a loop ahead (7.4.2.30).
    pub struct EndOfLoopMarker {
        q_scale: QScale = Q_SCALE,
        nid_loop: u16 = NID_LOOP,
        d_loop: OrUnknown<Distance> = D_LOOP,
        l_loop: OrUnknown<Distance> = L_LOOP,
        q_loopdir: Sense = Q_LOOPDIR,
        /// 15 is for tests.
        q_sscode: u8 = Q_SSCODE,
    }

    /// Packet 136: the group that the packets after it refer to (7.4.2.32).
    pub struct InfillLocationReference {
        /// The group at the main signal.
        group: GroupReference,
    }
}

groups! {
    /// One group of [`Linking`].
    pub struct Link {
        /// From the group before.
        d_link: Distance = D_LINK,
        /// `None` for the country of the group before.
        nid_c: Option<u16> = If<Q_NEWCOUNTRY, NID_C>,
        /// Unknown for a repositioning group.
        nid_bg: OrUnknown<u16> = NID_BG,
        q_linkorientation: Orientation = Q_LINKORIENTATION,
        q_linkreaction: Reaction = Q_LINKREACTION,
        q_locacc: Distance = Q_LOCACC,
    }

    /// A balise group that a packet names.
    pub struct GroupReference {
        /// `None` for the country of the group before in the packet or, for the first, of the
        /// sending group, the loop or the LRBG (7.5.1.121).
        nid_c: Option<u16> = If<Q_NEWCOUNTRY, NID_C>,
        nid_bg: u16 = NID_BG,
    }

    /// One reference of [`GeographicalPosition`].
    pub struct TrackKilometreReference {
        /// The group that D_POSOFF counts from.
        group: GroupReference,
        d_posoff: Distance = D_POSOFF,
        q_mposition: Sense = Q_MPOSITION,
        m_position: OrEnd<TrackKilometre> = ByVersion<V2_0, M_POSITION_V1, M_POSITION>,
    }
}

impl GroupReference {
    /// The full identity, given the country that holds where the packet names none.
    pub fn in_country(self, nid_c: u16) -> BaliseGroupId {
        BaliseGroupId { nid_c: self.nid_c.unwrap_or(nid_c), nid_bg: self.nid_bg }
    }
}
