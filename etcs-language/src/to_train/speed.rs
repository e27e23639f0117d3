//! Packets with speed restrictions and gradients.

use crate::wire::prelude::*;

packets! {
    /// Packet 21 (7.4.2.6).
    pub struct GradientProfile<'a> {
        q_scale: QScale = Q_SCALE,
        gradients: List<'a, GradientChange> = FirstAndIterated<GradientChange>,
    }

    /// Packet 27: the international static speed profile (7.4.2.7, 6.5.1.5.6).
    pub struct StaticSpeedProfile<'a> {
        q_scale: QScale = Q_SCALE,
        speeds: List<'a, StaticSpeed<'a>> = FirstAndIterated<StaticSpeed<'a>>,
    }

    /// Packet 51 (7.4.2.13, 6.5.1.5.10).
    pub struct AxleLoadSpeedProfile<'a> {
        q_scale: QScale = Q_SCALE,
        /// In version 1 the initial state holds from distance 0 (6.6.3.2.3 \[4\]).
        profile: Profile<'a, AxleLoadArea<'a>> =
            TrackInit<AxleLoadArea<'a>, InVersion1Always<ZERO, D_TRACKINIT>>,
    }

    /// Packet 52: areas in which the train must be able to stop within a distance (7.4.2.13.1).
    pub struct PermittedBrakingDistance<'a> {
        q_scale: QScale = Q_SCALE,
        profile: Profile<'a, BrakingDistanceArea> = TrackInit<BrakingDistanceArea>,
    }

    /// Packet 64 (7.4.2.16.1).
    pub struct InhibitionOfRevocableTsrs {}

    /// Packet 65 (7.4.2.17).
    pub struct TemporarySpeedRestriction {
        q_scale: QScale = Q_SCALE,
        nid_tsr: TsrIdentity = NID_TSR,
        d_tsr: Distance = D_TSR,
        l_tsr: Distance = L_TSR,
        q_front: QFront = Q_FRONT,
        v_tsr: Speed = V_TSR,
    }

    /// Packet 66 (7.4.2.18).
    pub struct TsrRevocation {
        nid_tsr: TsrIdentity = NID_TSR,
    }

    /// Packet 88 (7.4.2.26.1).
    pub struct LevelCrossing {
        q_scale: QScale = Q_SCALE,
        nid_lx: u8 = NID_LX,
        d_lx: Distance = D_LX,
        l_lx: Distance = L_LX,
        /// `None` if the crossing is protected.
        not_protected: Option<UnprotectedCrossing> = If<Q_LXSTATUS, UnprotectedCrossing>,
    }

    /// Packet 141 (7.4.2.37).
    pub struct DefaultGradientForTsr {
        q_gdir: QGdir = Q_GDIR,
        g_tsr: Gradient = G_TSR,
    }
}

groups! {
    /// One element of a [`GradientProfile`].
    pub struct GradientChange {
        /// From the change before.
        d_gradient: Distance = D_GRADIENT,
        q_gdir: QGdir = Q_GDIR,
        g_a: OrEnd<Gradient> = G_A,
    }

    /// One element of a [`StaticSpeedProfile`].
    pub struct StaticSpeed<'a> {
        /// From the element before.
        d_static: Distance = D_STATIC,
        v_static: OrEnd<Speed> = V_STATIC,
        q_front: QFront = Q_FRONT,
        categories: List<'a, CategorySpeed> = Iterated<CategorySpeed>,
    }

    /// The static speed for one category of train.
    pub struct CategorySpeed {
        /// Version 1 is translated (6.6.3.2.3 \[3\]), and cannot say "not replacing".
        category: SpeedCategory = ByVersion<V2_0, NC_DIFF_V1, Choice<Q_DIFF, SpeedCategory>>,
        v_diff: Speed = V_DIFF,
    }

    /// One element of an [`AxleLoadSpeedProfile`].
    pub struct AxleLoadArea<'a> {
        /// From the start of the area before.
        d_axleload: Distance = D_AXLELOAD,
        l_axleload: Distance = L_AXLELOAD,
        q_front: QFront = Q_FRONT,
        speeds: List<'a, AxleLoadSpeed> = Iterated<AxleLoadSpeed>,
    }

    /// The speed for trains of an axle load category or, before version 3.0, of a higher one.
    pub struct AxleLoadSpeed {
        m_axleloadcat: Versioned<AxleLoad, AxleLoadCategory> = Changed<M_AXLELOAD, M_AXLELOADCAT>,
        v_axleload: Speed = V_AXLELOAD,
    }

    /// One element of [`PermittedBrakingDistance`].
    pub struct BrakingDistanceArea {
        d_pbd: Distance = D_PBD,
        q_gdir: QGdir = Q_GDIR,
        g_pbdsr: Gradient = G_PBDSR,
        q_pbdsr: QPbdsr = Q_PBDSR,
        /// From the start of the area before.
        d_pbdsr: Distance = D_PBDSR,
        l_pbdsr: Distance = L_PBDSR,
    }

    /// How to pass a [`LevelCrossing`] that is not protected.
    pub struct UnprotectedCrossing {
        v_lx: Speed = V_LX,
        /// `None` if the train need not stop.
        l_stoplx: Option<Distance> = If<Q_STOPLX, L_STOPLX>,
    }
}
