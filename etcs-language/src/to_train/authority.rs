//! Packets that let a train move, in one mode or another.

use super::GroupReference;
use crate::wire::prelude::*;

packets! {
    /// Packet 12 (7.4.2.3).
    pub struct Level1MovementAuthority<'a> {
        q_scale: QScale = Q_SCALE,
        /// 0 is a trip order.
        v_main: Speed = V_MAIN,
        /// What it shares with packet 15.
        authority: Authority<'a>,
    }

    /// Packet 15 (7.4.2.4).
    pub struct Level23MovementAuthority<'a> {
        q_scale: QScale = Q_SCALE,
        /// What it shares with packet 12.
        authority: Authority<'a>,
    }

    /// Packet 13: how far a train in Staff Responsible may run (7.4.2.3.1).
    pub struct StaffResponsibleDistanceFromLoop<'a> {
        q_scale: QScale = Q_SCALE,
        /// The group at the main signal.
        main_signal: GroupReference,
        references: List<'a, StaffResponsibleDistance> = FirstAndIterated<StaffResponsibleDistance>,
    }

    /// Packet 49: the groups that a train may pass in Shunting (7.4.2.12).
    pub struct BalisesForShuntingArea<'a> {
        groups: List<'a, GroupReference> = Iterated<GroupReference>,
    }

    /// Packet 57: when to ask for a movement authority (7.4.2.14).
    pub struct MaRequestParameters {
        t_mar: OrNever<Seconds> = T_MAR,
        t_timeoutrqst: OrNever<Seconds> = T_TIMEOUTRQST,
        t_cycrqst: OrNever<Seconds> = T_CYCRQST,
    }

    /// Packet 63: the groups that a train may pass in Staff Responsible (7.4.2.16).
    pub struct BalisesInSrAuthority<'a> {
        groups: List<'a, GroupReference> = Iterated<GroupReference>,
    }

    /// Packet 80: areas of an authority that ask for another mode (7.4.2.26, 6.5.1.5.18).
    pub struct ModeProfile<'a> {
        q_scale: QScale = Q_SCALE,
        areas: List<'a, ModeArea> = FirstAndIterated<ModeArea>,
    }

    /// Packet 90: the track is free up to the transition to level 2 or 3 (7.4.2.26.2).
    pub struct TrackAheadFree {
        /// The group at the transition.
        group: GroupReference,
    }

    /// Packet 132: the aspect of a shunting signal (7.4.2.28).
    pub struct DangerForShunting {
        q_aspect: Aspect = Q_ASPECT,
    }

    /// Packet 135 (7.4.2.31).
    pub struct StopShuntingOnDeskOpening {}

    /// Packet 137 (7.4.2.33).
    pub struct StopIfInStaffResponsible {
        q_srstop: Aspect = Q_SRSTOP,
    }

    /// Packet 138: where a train may begin to reverse (7.4.2.34).
    pub struct ReversingArea {
        q_scale: QScale = Q_SCALE,
        d_startreverse: Distance = D_STARTREVERSE,
        l_reversearea: Distance = L_REVERSEAREA,
    }

    /// Packet 139: how far and how fast it may reverse (7.4.2.35).
    pub struct ReversingSupervision {
        q_scale: QScale = Q_SCALE,
        d_reverse: OrInfinite<Distance> = D_REVERSE,
        v_reverse: Speed = V_REVERSE,
    }

    /// Packet 180: whether to show the lowest supervised speed (v3.6.0 7.4.2.37.3).
    pub struct LssmaDisplayToggleOrder {
        /// The delay before it is shown; `None` to stop showing it.
        t_lssma: Option<Seconds> = If<Q_LSSMA, T_LSSMA>,
    }

    /// Packet 181 (v3.6.0 7.4.2.37.4).
    pub struct GenericLsFunctionMarker {}
}

groups! {
    /// The rows that packets 12 and 15 share.
    pub struct Authority<'a> {
        /// V_LOA in v3.3.0.
        v_ema: Speed = V_EMA,
        /// T_LOA in v3.3.0.
        t_ema: OrInfinite<Seconds> = T_EMA,
        /// The sections before the end section.
        sections: List<'a, Section> = Iterated<Section>,
        l_endsection: Distance = L_ENDSECTION,
        /// The section timer of the end section.
        section_timer: Option<SectionTimer> = If<Q_SECTIONTIMER, SectionTimer>,
        end_timer: Option<EndTimer> = If<Q_ENDTIMER, EndTimer>,
        danger_point: Option<DangerPoint> = If<Q_DANGERPOINT, DangerPoint>,
        overlap: Option<Overlap> = If<Q_OVERLAP, Overlap>,
    }

    /// A section of an [`Authority`] other than the last.
    pub struct Section {
        l_section: Distance = L_SECTION,
        section_timer: Option<SectionTimer> = If<Q_SECTIONTIMER, SectionTimer>,
    }

    /// The time-out of a section.
    pub struct SectionTimer {
        t_sectiontimer: OrInfinite<Seconds> = T_SECTIONTIMER,
        d_sectiontimerstoploc: Distance = D_SECTIONTIMERSTOPLOC,
    }

    /// The time-out that starts within the end section.
    pub struct EndTimer {
        t_endtimer: OrInfinite<Seconds> = T_ENDTIMER,
        d_endtimerstartloc: Distance = D_ENDTIMERSTARTLOC,
    }

    /// The danger point beyond the end of an [`Authority`].
    pub struct DangerPoint {
        d_dp: Distance = D_DP,
        v_releasedp: ReleaseSpeed = V_RELEASEDP,
    }

    /// The overlap beyond the end of an [`Authority`].
    pub struct Overlap {
        d_startol: Distance = D_STARTOL,
        t_ol: OrInfinite<Seconds> = T_OL,
        d_ol: Distance = D_OL,
        v_releaseol: ReleaseSpeed = V_RELEASEOL,
    }

    /// One reference of [`StaffResponsibleDistanceFromLoop`].
    pub struct StaffResponsibleDistance {
        /// The group that D_SR counts from.
        group: GroupReference,
        d_sr: OrInfinite<Distance> = D_SR,
    }

    /// One area of a [`ModeProfile`].
    pub struct ModeArea {
        /// From the start of the area before.
        d_mamode: Distance = D_MAMODE,
        m_mamode: MMaMode = M_MAMODE,
        v_mamode: OrNationalValue<Speed> = V_MAMODE,
        l_mamode: OrInfinite<Distance> = L_MAMODE,
        l_ackmamode: Distance = L_ACKMAMODE,
        /// Always "beginning is the SvL" in version 1 (6.6.3.2.3 \[7\]).
        q_mamode: QMaMode = InVersion1Always<ONE, Q_MAMODE>,
    }
}

impl Authority<'_> {
    /// An authority of one section that ends at standstill, with no timer, danger point or overlap.
    pub const fn new(l_endsection: Distance) -> Self {
        Self {
            v_ema: Speed::from_kmh(0),
            t_ema: OrInfinite::Infinite,
            sections: List::new(&[]),
            l_endsection,
            section_timer: None,
            end_timer: None,
            danger_point: None,
            overlap: None,
        }
    }
}
