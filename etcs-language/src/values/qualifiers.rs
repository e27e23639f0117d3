//! The values of qualifiers that no variable of their own follows.

use crate::wire::macros::enumerations;

enumerations! {
    /// Q_DIR: for which direction of the reference group information is valid (7.5.1.103).
    pub enum QDir {
        Reverse "reverse" = 0,
        Nominal "nominal" = 1,
        Both "both" = 2,
    }

    /// Q_SCALE: the resolution of the distances of a packet (7.5.1.129).
    pub enum QScale {
        TenCentimetres "10 cm" = 0,
        OneMetre "1 m" = 1,
        TenMetres "10 m" = 2,
    }

    /// Q_LINKORIENTATION and Q_ORIENTATION: how a train passes a group (7.5.1.116, 7.5.1.125).
    pub enum Orientation {
        Reverse "reverse" = 0,
        Nominal "nominal" = 1,
    }

    /// Q_DIRLRBG, Q_DIRTRAIN and Q_DLRBG: a direction relative to the LRBG (7.5.1.104 to 106).
    pub enum ReportedDirection {
        Reverse "reverse" = 0,
        Nominal "nominal" = 1,
        Unknown "unknown" = 2,
    }

    /// Q_MPOSITION and Q_LOOPDIR: a direction relative to a group (7.5.1.120, 7.5.1.118).
    pub enum Sense {
        Opposite "opposite" = 0,
        Same "same" = 1,
    }

    /// Q_LINKREACTION and M_NVCONTACT: the reaction to a fault (7.5.1.117, 7.5.1.74).
    pub enum Reaction {
        TrainTrip "train trip" = 0,
        ServiceBrake "service brake" = 1,
        NoReaction "no reaction" = 2,
    }

    /// M_DUP: which neighbour, in the nominal direction, a balise duplicates (7.5.1.63).
    pub enum MDup {
        NoDuplicate "no duplicate" = 0,
        DuplicateOfNext "duplicate of next" = 1,
        DuplicateOfPrevious "duplicate of previous" = 2,
    }

    /// Q_GDIR: the sign of a gradient (7.5.1.110).
    pub enum QGdir {
        Downhill "downhill" = 0,
        Uphill "uphill" = 1,
    }

    /// Q_FRONT: whether a restriction holds until the rear has left it (7.5.1.109).
    pub enum QFront {
        TrainLengthDelay "train length delay" = 0,
        NoTrainLengthDelay "no train length delay" = 1,
    }

    /// NC_CDDIFF and NC_CDTRAIN: a cant deficiency category (7.5.1.82.1, 7.5.1.82.2).
    #[non_exhaustive]
    pub enum CantDeficiency {
        Mm80 "80 mm" = 0,
        Mm100 "100 mm" = 1,
        Mm130 "130 mm" = 2,
        Mm150 "150 mm" = 3,
        Mm165 "165 mm" = 4,
        Mm180 "180 mm" = 5,
        Mm210 "210 mm" = 6,
        Mm225 "225 mm" = 7,
        Mm245 "245 mm" = 8,
        Mm275 "275 mm" = 9,
        Mm300 "300 mm" = 10,
    }

    /// NC_DIFF: another international train category (7.5.1.83).
    #[non_exhaustive]
    pub enum OtherCategory {
        FreightP "freight train in P" = 0,
        FreightG "freight train in G" = 1,
        Passenger "passenger train" = 2,
    }

    /// M_AXLELOADCAT, in ascending order (7.5.1.62).
    #[non_exhaustive]
    pub enum AxleLoadCategory {
        A "A" = 0,
        Hs17 "HS17" = 1,
        B1 "B1" = 2,
        B2 "B2" = 3,
        C2 "C2" = 4,
        C3 "C3" = 5,
        C4 "C4" = 6,
        D2 "D2" = 7,
        D3 "D3" = 8,
        D4 "D4" = 9,
        D4Xl "D4XL" = 10,
        E4 "E4" = 11,
        E5 "E5" = 12,
    }

    /// M_LOADINGGAUGE: the profile of a train (7.5.1.68).
    #[non_exhaustive]
    pub enum LoadingGauge {
        NotInteroperable "no interoperable gauge" = 0,
        G1 "G1" = 1,
        Ga "GA" = 2,
        Gb "GB" = 3,
        Gc "GC" = 4,
    }

    /// M_AIRTIGHT (7.5.1.61).
    pub enum MAirtight {
        NotFitted "not fitted" = 0,
        Fitted "fitted" = 1,
    }

    /// M_ADHESION (7.5.1.60).
    pub enum MAdhesion {
        Slippery "slippery" = 0,
        NonSlippery "non-slippery" = 1,
    }

    /// Q_PBDSR: the brake that must keep a permitted braking distance (7.5.1.126.1).
    pub enum QPbdsr {
        EmergencyBrake "emergency brake" = 0,
        ServiceBrake "service brake" = 1,
    }

    /// M_TRACKCOND and M_TRACKCONDBC: a kind of track condition (7.5.1.77, 6.5.1.5.32).
    pub enum MTrackCond {
        NonStoppingArea "non-stopping area" = 0,
        TunnelStoppingArea "tunnel stopping area" = 1,
        SoundHorn "sound horn" = 2,
        LowerPantograph "powerless section, lower pantograph" = 3,
        RadioHole "radio hole" = 4,
        AirTightness "air tightness" = 5,
        NoRegenerativeBrake "regenerative brake off" = 6,
        NoEddyCurrentServiceBrake "eddy current brake off for service brake" = 7,
        NoMagneticShoeBrake "magnetic shoe brake off" = 8,
        MainPowerSwitchOff "powerless section, main power switch off" = 9,
        NoEddyCurrentEmergencyBrake "eddy current brake off for emergency brake" = 10,
    }

    /// M_PLATFORM: the height of a platform above the rail (7.5.1.75.5).
    #[non_exhaustive]
    pub enum MPlatform {
        Mm200 "200 mm" = 0,
        Mm300To380 "300 to 380 mm" = 1,
        Mm550 "550 mm" = 2,
        Mm580 "580 mm" = 3,
        Mm680 "680 mm" = 4,
        Mm685 "685 mm" = 5,
        Mm730 "730 mm" = 6,
        Mm760 "760 mm" = 7,
        Mm840 "840 mm" = 8,
        Mm900 "900 mm" = 9,
        Mm915 "915 mm" = 10,
        Mm920 "920 mm" = 11,
        Mm960 "960 mm" = 12,
        Mm1100 "1100 mm" = 13,
    }

    /// Q_PLATFORM: the side of a platform, in the authorised direction (7.5.1.126.2).
    pub enum QPlatform {
        Left "left" = 0,
        Right "right" = 1,
        Both "both" = 2,
    }

    /// M_MAMODE: the mode that a mode profile asks for (7.5.1.70, 6.5.1.5.28).
    pub enum MMaMode {
        OnSight "on sight" = 0,
        Shunting "shunting" = 1,
        LimitedSupervision "limited supervision" = 2 in FROM_2_0,
    }

    /// Q_MAMODE: how the beginning of a mode profile is supervised (7.5.1.118.2).
    pub enum QMaMode {
        SvlFromAuthority "SvL from the authority" = 0,
        BeginningIsSvl "beginning is the SvL" = 1,
    }

    /// Q_ASPECT and Q_SRSTOP: whether a train in SH or SR may pass (7.5.1.101, 7.5.1.132).
    pub enum Aspect {
        Stop "stop" = 0,
        Go "go" = 1,
    }

    /// Q_RBC and Q_RIU: what to do with a session (7.5.1.127, 7.5.1.128).
    pub enum SessionOrder {
        Terminate "terminate" = 0,
        Establish "establish" = 1,
    }

    /// Q_NETWORKTYPE: the radio systems of a line (v4.0.0 7.5.1.120.1).
    #[non_exhaustive]
    pub enum QNetworkType {
        Frmcs "FRMCS" = 0,
        FrmcsAndGsmR "FRMCS and GSM-R" = 1,
        GsmR "GSM-R" = 2,
    }

    /// M_LOC: a moment at which to report the position (7.5.1.69).
    #[non_exhaustive]
    pub enum MLoc {
        Now "now" = 0,
        EveryGroup "every LRBG" = 1,
        NotAtGroups "not at LRBGs" = 2,
    }

    /// Q_LGTLOC: the end of the train that triggers a position report (7.5.1.113).
    pub enum QLgtLoc {
        MinSafeRearEnd "min safe rear end" = 0,
        MaxSafeFrontEnd "max safe front end" = 1,
    }

    /// Q_NVEMRRLS: when an emergency brake for overspeed is released (7.5.1.123).
    pub enum QNvEmrRls {
        AtStandstill "at standstill" = 0,
        AtPermittedSpeed "at the permitted speed" = 1,
    }

    /// M_NVEBCL: the confidence level of the safe deceleration on dry rails (7.5.1.75.1).
    pub enum MNvEbcl {
        Half "50 %" = 0,
        OneNine "90 %" = 1,
        TwoNines "99 %" = 2,
        ThreeNines "99.9 %" = 3,
        FourNines "99.99 %" = 4,
        FiveNines "99.999 %" = 5,
        SixNines "99.9999 %" = 6,
        SevenNines "99.99999 %" = 7,
        EightNines "99.999999 %" = 8,
        NineNines "99.9999999 %" = 9,
    }

    /// Q_TEXTCLASS (7.5.1.137).
    pub enum QTextClass {
        Auxiliary "auxiliary" = 0,
        Important "important" = 1,
    }

    /// Q_TEXTDISPLAY: how the conditions of a text combine (7.5.1.139).
    pub enum QTextDisplay {
        AnyCondition "any condition" = 0,
        AllConditions "all conditions" = 1,
    }

    /// Q_CONFTEXTDISPLAY: what an acknowledgement does to a text (7.5.1.101.1).
    pub enum QConfTextDisplay {
        EndsDisplay "ends the display" = 0,
        AdditionalCondition "additional end condition" = 1,
    }

    /// Q_TEXT: a fixed text (7.5.1.136).
    #[non_exhaustive]
    pub enum QText {
        LevelCrossingNotProtected "level crossing not protected" = 0,
        Acknowledgement "acknowledgement" = 1,
    }

    /// M_MODETEXTDISPLAY: the mode condition of a text (7.5.1.73, 6.5.1.5.29).
    #[non_exhaustive]
    pub enum TextMode {
        FullSupervision "full supervision" = 0,
        OnSight "on sight" = 1,
        StaffResponsible "staff responsible" = 2,
        AutomaticDriving "automatic driving" = 3 in FROM_2_2,
        Unfitted "unfitted" = 4,
        SupervisedManoeuvre "supervised manoeuvre" = 5 in FROM_2_3,
        StandBy "stand by" = 6,
        Trip "trip" = 7,
        PostTrip "post trip" = 8,
        NonLeading "non leading" = 11 in UNTIL_2_0,
        LimitedSupervision "limited supervision" = 12 in FROM_2_0,
        Reversing "reversing" = 14,
        NoCondition "no condition" = 15,
    }

    /// M_MODE (7.5.1.72). Version 1 is told SH in place of PS (6.6.3.4.5 \[1\]).
    #[non_exhaustive]
    pub enum MMode {
        FullSupervision "full supervision" = 0,
        OnSight "on sight" = 1,
        StaffResponsible "staff responsible" = 2,
        Shunting "shunting" = 3,
        Unfitted "unfitted" = 4,
        Sleeping "sleeping" = 5,
        StandBy "stand by" = 6,
        Trip "trip" = 7,
        PostTrip "post trip" = 8,
        SystemFailure "system failure" = 9,
        Isolation "isolation" = 10,
        NonLeading "non leading" = 11,
        LimitedSupervision "limited supervision" = 12,
        NationalSystem "national system" = 13,
        Reversing "reversing" = 14,
        PassiveShunting "passive shunting" = 15 in FROM_2_0 else 3,
        AutomaticDriving "automatic driving" = 16 in FROM_2_2,
        SupervisedManoeuvre "supervised manoeuvre" = 17 in FROM_2_3,
    }

    /// M_ERROR (7.5.1.64, 6.6.3.4.5 \[2\]).
    #[non_exhaustive]
    pub enum MError {
        LinkingConsistency "linking consistency" = 0,
        LinkedGroupConsistency "message consistency of a linked group" = 1,
        UnlinkedGroupConsistency "message consistency of an unlinked group" = 2,
        RadioConsistency "radio message consistency" = 3,
        RadioSequence "radio sequence" = 4,
        SafeRadioConnection "safe radio connection" = 5,
        NonSafetyCriticalFault "fault that is not safety critical" = 6 in V1,
        SafetyCriticalFault "safety critical fault" = 6 in FROM_2_0 | 7 in V1,
        DoubleLinking "double linking error" = 7 in FROM_2_0,
        DoubleRepositioning "double repositioning error" = 8 in FROM_2_0,
        OdometerImpaired "odometer impairment threshold" = 9 in FROM_2_2,
        OdometerUnsafe "odometer safety threshold" = 10 in FROM_2_2,
    }

    /// Q_EMERGENCYSTOP (7.5.1.107). Version 1 is not told whether the end of authority changed
    /// (6.6.3.4.5 \[5\]), and wants `Unconditional` even for a rejected unconditional stop.
    #[non_exhaustive]
    pub enum QEmergencyStop {
        Accepted "accepted" = 0,
        AcceptedWithoutUpdate "accepted, end of authority unchanged" = 1 in FROM_2_0 else 0,
        Unconditional "unconditional stop" = 2,
        Rejected "rejected" = 3 in FROM_2_0 | 1 in V1,
    }

    /// Q_STATUS: the status of the position at start of mission (7.5.1.134).
    #[non_exhaustive]
    pub enum QStatus {
        Invalid "invalid" = 0,
        Valid "valid" = 1,
        Unknown "unknown" = 2,
    }

    /// Q_INFILL: whether a train enters or leaves a radio infill area (7.5.1.111).
    pub enum QInfill {
        Enter "enter" = 0,
        Exit "exit" = 1,
    }

    /// Q_DESK (v4.0.0 7.5.1.102.2).
    pub enum QDesk {
        Closed "closed" = 0,
        Open "open" = 1,
    }
}

impl QDir {
    /// Whether there is a direction for which both are valid.
    pub fn overlaps(self, other: Self) -> bool {
        self == other || self == Self::Both || other == Self::Both
    }
}
