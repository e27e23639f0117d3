//! Packets with track conditions, route suitability and adhesion.

use crate::wire::prelude::*;

packets! {
    /// Packets 39 and 239 (7.4.2.8, 6.5.1.5.7, 6.5.1.5.25).
    pub struct ChangeOfTractionSystem {
        q_scale: QScale = Q_SCALE,
        d_traction: Distance = D_TRACTION,
        traction: Versioned<u8, Traction> = Changed<M_TRACTION, Choice<M_VOLTAGE, Traction>>,
    }

    /// Packet 40 (7.4.2.8.1).
    pub struct ChangeOfAllowedCurrent {
        q_scale: QScale = Q_SCALE,
        d_current: Distance = D_CURRENT,
        m_current: OrInfinite<Current> = M_CURRENT,
    }

    /// Packet 67: where to ignore alarms of the balise reader (7.4.2.19).
    pub struct BigMetalMasses<'a> {
        q_scale: QScale = Q_SCALE,
        areas: List<'a, MetalMass> = FirstAndIterated<MetalMass>,
    }

    /// Packets 68 and 206 (7.4.2.20, 6.5.1.5.23).
    pub struct TrackCondition<'a> {
        q_scale: QScale = Q_SCALE,
        profile: Profile<'a, ConditionArea> = TrackInit<ConditionArea>,
    }

    /// Packet 69 (7.4.2.20.1).
    pub struct StationPlatforms<'a> {
        q_scale: QScale = Q_SCALE,
        profile: Profile<'a, Platform> = TrackInit<Platform>,
    }

    /// Packets 70 and 207 (7.4.2.21, 6.5.1.5.14, 6.5.1.5.24).
    pub struct RouteSuitability<'a> {
        q_scale: QScale = Q_SCALE,
        profile: Profile<'a, SuitabilityChange> = TrackInit<SuitabilityChange>,
    }

    /// Packet 71 (7.4.2.22).
    pub struct AdhesionFactor {
        q_scale: QScale = Q_SCALE,
        d_adhesion: Distance = D_ADHESION,
        l_adhesion: Distance = L_ADHESION,
        m_adhesion: MAdhesion = M_ADHESION,
    }
}

/// The rows of packet 206, which differ from those of packet 68 in one name (6.5.1.5.23).
pub(super) type Packet206 =
    ((DirectionAndLength, Q_SCALE), TrackInit<((D_TRACKCOND, L_TRACKCOND), M_TRACKCONDBC)>);

groups! {
    /// One area of [`BigMetalMasses`].
    pub struct MetalMass {
        /// From the start of the area before.
        d_trackcond: Distance = D_TRACKCOND,
        l_trackcond: Distance = L_TRACKCOND,
    }

    /// One element of a [`TrackCondition`].
    pub struct ConditionArea {
        /// From the start of the area before.
        d_trackcond: Distance = D_TRACKCOND,
        l_trackcond: Distance = L_TRACKCOND,
        m_trackcond: Versioned<MTrackCondV1, MTrackCond> = Changed<M_TRACKCOND_V1, M_TRACKCOND>,
    }

    /// One element of [`StationPlatforms`].
    pub struct Platform {
        /// From the start of the platform before.
        d_trackcond: Distance = D_TRACKCOND,
        l_trackcond: Distance = L_TRACKCOND,
        m_platform: MPlatform = M_PLATFORM,
        q_platform: QPlatform = Q_PLATFORM,
    }

    /// One element of [`RouteSuitability`].
    pub struct SuitabilityChange {
        /// From the change before.
        d_suitability: Distance = D_SUITABILITY,
        suitability: Versioned<SuitabilityV1, Suitability> =
            Changed<Choice<Q_SUITABILITY_V1, SuitabilityV1>, Choice<Q_SUITABILITY, Suitability>>,
    }
}
