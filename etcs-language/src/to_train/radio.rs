//! Packets about radio networks, sessions and reports.

use crate::wire::prelude::*;
use crate::wire::{Declared, Form, Reader, Writer};

packets! {
    /// Packet 31: a transition to an RBC that has FRMCS only (v4.0.0 7.4.2.7.1).
    pub struct FrmcsRbcTransitionOrder {
        q_scale: QScale = Q_SCALE,
        d_rbctr: Distance = D_RBCTR,
        /// The accepting RBC.
        rbc: Rbc,
        q_sleepsession: bool = Q_SLEEPSESSION,
    }

    /// Packet 32: a session with an RBC that has FRMCS only (v4.0.0 7.4.2.7.2).
    pub struct FrmcsSessionManagement {
        q_rbc: SessionOrder = Q_RBC,
        /// The RBC that the order is for.
        rbc: Rbc,
        q_sleepsession: bool = Q_SLEEPSESSION,
    }

    /// Packet 42: an order to open or end a session with an RBC (7.4.2.10).
    pub struct SessionManagement {
        q_rbc: SessionOrder = Q_RBC,
        /// The RBC that the order is for.
        rbc: Rbc,
        nid_radio: OrShortNumber<RadioNumber> = NID_RADIO,
        q_sleepsession: bool = Q_SLEEPSESSION,
    }

    /// Packet 45 (7.4.2.11.1).
    pub struct RadioNetworkRegistration {
        network: RadioNetwork = ByVersion<V3_0, GsmRNetwork, Choice<Q_NETWORKTYPE, RadioNetwork>>,
    }

    /// Packet 58: when to report the position (7.4.2.15).
    pub struct PositionReportParameters<'a> {
        q_scale: QScale = Q_SCALE,
        t_cycloc: OrInfinite<Seconds> = T_CYCLOC,
        d_cycloc: OrNever<Distance> = D_CYCLOC,
        m_loc: MLoc = M_LOC,
        locations: List<'a, ReportLocation> = Iterated<ReportLocation>,
    }

    /// Packet 131 (7.4.2.27).
    pub struct RbcTransitionOrder {
        q_scale: QScale = Q_SCALE,
        d_rbctr: Distance = D_RBCTR,
        /// The accepting RBC.
        rbc: Rbc,
        nid_radio: OrShortNumber<RadioNumber> = NID_RADIO,
        q_sleepsession: bool = Q_SLEEPSESSION,
    }

    /// Packet 133 (7.4.2.29).
    pub struct RadioInfillArea {
        q_scale: QScale = Q_SCALE,
        /// The order and the unit that it is for.
        session: RiuSession,
        d_infill: Distance = D_INFILL,
        /// The country of the group at the next main signal.
        nid_c: u16 = NID_C,
        /// The group at the next main signal.
        nid_bg: u16 = NID_BG,
    }

    /// Packet 140 (7.4.2.36).
    pub struct TrainRunningNumberFromRbc {
        /// Only version 1 can say "unknown".
        nid_operational: OrUnknown<TrainRunningNumberDigits> = NID_OPERATIONAL,
    }

    /// Packet 143: a session with the next radio infill unit (7.4.2.37.1).
    pub struct RiuSessionManagement {
        /// The order and the unit that it is for.
        session: RiuSession,
    }

    /// Packet 245 (v4.0.0 6.5.2.3.16.2).
    pub struct RadioNetworkType {
        q_networktype: QNetworkType = Q_NETWORKTYPE,
    }
}

groups! {
    /// The identity of an RBC.
    pub struct Rbc {
        /// Of no meaning with "last known RBC".
        nid_c: u16 = NID_C,
        nid_rbc: OrLastKnown<u16> = NID_RBC,
    }

    /// An order to open or end a session with a radio infill unit.
    pub struct RiuSession {
        q_riu: SessionOrder = Q_RIU,
        nid_c: u16 = NID_C,
        nid_riu: u16 = NID_RIU,
        nid_radio: OrShortNumber<RadioNumber> = NID_RADIO,
    }

    /// One location of [`PositionReportParameters`].
    pub struct ReportLocation {
        /// From the location before.
        d_loc: Distance = D_LOC,
        q_lgtloc: QLgtLoc = Q_LGTLOC,
    }
}

/// NID_MN alone, as packet 45 has it before version 3.0.
struct GsmRNetwork;

same_layout!([] GsmRNetwork => NID_MN);

impl<'a> Form<'a, RadioNetwork> for GsmRNetwork {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> RadioNetwork {
        RadioNetwork::GsmR(NID_MN::read::<MEND>(reader))
    }

    fn write(network: &RadioNetwork, writer: &mut Writer<'_>) {
        match network {
            RadioNetwork::GsmR(nid_mn) => NID_MN::write(nid_mn, writer),
            _ => writer.lacks(Some(Q_NETWORKTYPE::VARIABLE)),
        }
    }
}
