//! The values of qualifiers, together with the variables that follow them (7.3.3.9).

use super::{
    AxleLoadCategory, CantDeficiency, Distance, LineAxleLoadCategories, LineGauges, NetworkId,
    OtherCategory,
};
use crate::schema::{Case, Item};
use crate::variables::*;
use crate::version::ranges::FROM_2_0;
use crate::wire::forms::Choice;
use crate::wire::macros::{choices, data};
use crate::wire::{Declared, Form, Layout, Reader, Writer};
use crate::{Element, List, Version};

choices! {
    /// M_LEVEL and M_LEVELTR (7.5.1.65, 7.5.1.67). Version 3.0 has merged level 3 into level 2.
    #[derive(Hash)]
    pub enum Level {
        Level0 "level 0" = 0,
        Ntc(nid_ntc: u8 = NID_NTC) "level NTC" = 1,
        Level1 "level 1" = 2,
        Level2 "level 2" = 3,
        Level3 "level 3" = 4 in UNTIL_2_3,
    }

    /// M_LEVELTEXTDISPLAY: the level condition of a text (7.5.1.66).
    pub enum TextLevel {
        Level0 "level 0" = 0,
        Ntc(nid_ntc: u8 = NID_NTC) "level NTC" = 1,
        Level1 "level 1" = 2,
        Level2 "level 2" = 3,
        Level3 "level 3" = 4 in UNTIL_2_3,
        NoCondition "no condition" = 5 in UNTIL_2_3 | 4 in FROM_3_0,
    }

    /// M_VOLTAGE: a traction system (7.5.1.78).
    #[derive(Hash)]
    pub enum Traction {
        NotFitted "not fitted" = 0,
        Ac25Kv(nid_ctraction: u16 = NID_CTRACTION) "AC 25 kV 50 Hz" = 1,
        Ac15Kv(nid_ctraction: u16 = NID_CTRACTION) "AC 15 kV 16.7 Hz" = 2,
        Dc3Kv(nid_ctraction: u16 = NID_CTRACTION) "DC 3 kV" = 3,
        Dc1500V(nid_ctraction: u16 = NID_CTRACTION) "DC 1.5 kV" = 4,
        Dc750V(nid_ctraction: u16 = NID_CTRACTION) "DC 600/750 V" = 5,
    }

    /// Q_DIFF: the trains that a speed is for, and whether it replaces the speed for their cant
    /// deficiency (7.5.1.102.1).
    pub enum SpeedCategory {
        CantDeficiency(nc_cddiff: CantDeficiency = NC_CDDIFF) "cant deficiency" = 0,
        Replacing(nc_diff: OtherCategory = NC_DIFF) "other, replaces cant deficiency" = 1,
        NotReplacing(nc_diff: OtherCategory = NC_DIFF) "other, beside cant deficiency" = 2,
    }

    /// Q_SUITABILITY: what a route asks of a train (7.5.1.135).
    #[derive(Hash)]
    pub enum Suitability {
        LoadingGauge(m_linegauge: LineGauges = M_LINEGAUGE) "loading gauge" = 0,
        MaxAxleLoad(m_axleloadcat: AxleLoadCategory = M_AXLELOADCAT)
            "max axle load" = 1 in UNTIL_2_3,
        AxleLoads(m_lineaxleloadcat: LineAxleLoadCategories = M_LINEAXLELOADCAT)
            "axle load" = 1 in FROM_3_0,
        Traction(m_voltage: Traction = Choice<M_VOLTAGE, Traction>) "traction system" = 2,
    }

    /// Q_LENGTH: the integrity of a train, with its safe length if confirmed (7.5.1.112).
    #[non_exhaustive]
    pub enum Integrity {
        NoInformation "no integrity information" = 0,
        ConfirmedByDevice(l_trainint: Distance = L_TRAININT) "confirmed by device" = 1,
        ConfirmedByDriver(l_trainint: Distance = L_TRAININT) "confirmed by driver" = 2,
        Lost "integrity lost" = 3,
    }

    /// A radio network. Before version 3.0, packet 45 can only name a GSM-R one (7.4.2.11.1).
    #[non_exhaustive]
    pub enum RadioNetwork {
        Frmcs "FRMCS" = 0,
        FrmcsAndGsmR(nid_mn: NetworkId = NID_MN) "FRMCS and GSM-R" = 1,
        GsmR(nid_mn: NetworkId = NID_MN) "GSM-R" = 2,
    }
}

impl Traction {
    /// The country identifier, unless the line is not fitted.
    pub const fn nid_ctraction(self) -> Option<u16> {
        match self {
            Self::NotFitted => None,
            Self::Ac25Kv(nid)
            | Self::Ac15Kv(nid)
            | Self::Dc3Kv(nid)
            | Self::Dc1500V(nid)
            | Self::Dc750V(nid) => Some(nid),
        }
    }
}

impl RadioNetwork {
    /// The identity of the GSM-R network, if there is one.
    pub const fn nid_mn(self) -> Option<NetworkId> {
        match self {
            Self::Frmcs => None,
            Self::FrmcsAndGsmR(nid_mn) | Self::GsmR(nid_mn) => Some(nid_mn),
        }
    }
}

/// A profile, or the order to resume the initial state: Q_TRACKINIT (7.5.1.141).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub enum Profile<'a, T: Element<'a>> {
    /// One element or more.
    Elements(List<'a, T>),
    /// No profile: the initial state holds from this distance, D_TRACKINIT, on.
    InitialState(Distance),
}

data! { []
    /// NID_XUSER: the application that packet 44 to the train is for (7.4.2.11).
    #[derive(Hash)]
    #[non_exhaustive]
    pub enum User {
        /// From version 2.0, the national system of this NID_NTC. NID_XUSER is 102.
        NationalSystem(u8),
        /// The application of this NID_XUSER.
        Application(u16),
    }
}

impl User {
    const NATIONAL_SYSTEM: u16 = 102;

    /// The value of NID_XUSER.
    pub const fn nid_xuser(self) -> u16 {
        match self {
            Self::NationalSystem(_) => Self::NATIONAL_SYSTEM,
            Self::Application(nid_xuser) => nid_xuser,
        }
    }

    fn has_nid_ntc(nid_xuser: u16, version: Version) -> bool {
        nid_xuser == Self::NATIONAL_SYSTEM && FROM_2_0.contains(version)
    }
}

impl Layout for User {
    const ITEM: Item = Item::Choice {
        qualifier: NID_XUSER::VARIABLE,
        cases: &[Case {
            raw: Self::NATIONAL_SYSTEM as u64,
            versions: FROM_2_0,
            items: &[NID_NTC::ITEM],
        }],
    };

    fn width(_: Version) -> Option<u32> {
        None
    }

    #[cfg_attr(for_speed, inline(always))]
    fn check(reader: &mut Reader<'_>) -> bool {
        // Neither variable has a spare value.
        Self::read::<false>(reader);
        true
    }
}

impl<'a> Form<'a, Self> for User {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> Self {
        let national = MEND && reader.take(1) == 1;
        let nid_xuser =
            if national { Self::NATIONAL_SYSTEM } else { NID_XUSER::read::<MEND>(reader) };
        if Self::has_nid_ntc(nid_xuser, reader.context.version) {
            Self::NationalSystem(NID_NTC::read::<MEND>(reader))
        } else {
            Self::Application(nid_xuser)
        }
    }

    fn write(user: &Self, writer: &mut Writer<'_>) {
        let national = matches!(user, Self::NationalSystem(_));
        if national != Self::has_nid_ntc(user.nid_xuser(), writer.context.version) {
            writer.lacks(Some(NID_XUSER::VARIABLE));
        }
        NID_XUSER::write(&user.nid_xuser(), writer);
        if let Self::NationalSystem(nid_ntc) = user {
            NID_NTC::write(nid_ntc, writer);
        }
    }
}
