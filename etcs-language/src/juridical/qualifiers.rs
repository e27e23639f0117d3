//! The values of the qualifiers and sets of Subset-027.

use crate::values::sets::sets;
use crate::wire::macros::enumerations;

enumerations! {
    /// M_LEVEL in the header, where no NID_NTC follows it (4.2.3.10).
    pub enum HeaderLevel {
        Level0 "level 0" = 0,
        Ntc "level NTC" = 1,
        Level1 "level 1" = 2,
        Level2 "level 2" = 3,
        Level3 "level 3" = 4,
    }

    /// M_BRAKE_POSITION (4.2.4.2).
    pub enum BrakePosition {
        PassengerP "passenger train in P" = 0,
        FreightG "freight train in G" = 1,
        FreightP "freight train in P" = 2,
    }

    /// M_REGENERATIVEBRAKE and M_EDDYCURRENTBRAKE: the models that a brake affects (4.2.4.2).
    pub enum BrakeInterface {
        None "no interface" = 0,
        Emergency "emergency brake" = 1,
        Service "service brake" = 2,
        Both "emergency and service brake" = 3,
    }

    /// M_MAGNETICSHOEBRAKE (4.2.4.2).
    pub enum MagneticShoeInterface {
        None "no interface" = 0,
        Emergency "emergency brake" = 1,
    }

    /// M_ELECTROPNEUMATICBRAKE (4.2.4.2).
    pub enum ElectroPneumaticInterface {
        None "no interface" = 0,
        Service "service brake" = 1,
        Both "emergency and service brake" = 2,
    }

    /// M_DRIVER_ACTION (4.2.4.11).
    #[non_exhaustive]
    pub enum DriverAction {
        AckOnSight "acknowledges On Sight" = 0,
        AckShunting "acknowledges Shunting" = 1,
        AckTrip "acknowledges the trip" = 2,
        AckStaffResponsible "acknowledges Staff Responsible" = 3,
        AckUnfitted "acknowledges Unfitted" = 4,
        AckReversing "acknowledges Reversing" = 5,
        AckLevel0 "acknowledges level 0" = 6,
        AckLevel1 "acknowledges level 1" = 7,
        AckLevel2 "acknowledges level 2" = 8,
        AckLevel3 "acknowledges level 3" = 9,
        AckLevelNtc "acknowledges level NTC" = 10,
        Shunting "selects Shunting" = 11,
        NonLeading "selects Non Leading" = 12,
        AckLimitedSupervision "acknowledges Limited Supervision" = 13,
        Override "selects override" = 14,
        ContinueShunting "continues Shunting on desk closure" = 15,
        AckBrakeRelease "acknowledges the brake release" = 16,
        ExitShunting "exits Shunting" = 17,
        Isolation "selects Isolation" = 18,
        Start "selects start" = 19,
        BeginTrainData "begins to enter train data" = 20,
        ValidateTrainData "validates train data" = 21,
        TrackAheadFree "confirms track ahead free" = 22,
        AckPlainText "acknowledges a plain text" = 23,
        AckFixedText "acknowledges a fixed text" = 24,
        HideLimits "hides the supervision limits" = 25,
        ConfirmIntegrity "confirms train integrity" = 26,
        ShowLimits "shows the supervision limits" = 27,
        AckNationalSystem "acknowledges National System" = 28,
        Language "selects a language" = 29,
        ShowGeographicalPosition "shows the geographical position" = 30,
        HideGeographicalPosition "hides the geographical position" = 33,
        Level0 "selects level 0" = 34,
        Level1 "selects level 1" = 35,
        Level2 "selects level 2" = 36,
        Level3 "selects level 3" = 37,
        LevelNtc "selects level NTC" = 38,
        ShowTunnelStoppingAreas "shows tunnel stopping areas" = 39,
        HideTunnelStoppingAreas "hides tunnel stopping areas" = 40,
        ScrollUp "scrolls up" = 41,
        ScrollDown "scrolls down" = 42,
    }

    /// M_DISCSENDER (4.2.4.14).
    pub enum DisconnectionSender {
        Stm "STM" = 0,
        ControlFunction "STM control function" = 1,
    }

    /// M_DISCTYPE (4.2.4.14).
    pub enum DisconnectionType {
        Final "final" = 0,
        NonFinal "not final" = 1,
    }

    /// NID_STMPACKET: the packets of Subset-058 that are recorded (4.2.4.14).
    #[non_exhaustive]
    pub enum StmPacketKind {
        OverrideActivation "override activation" = 6,
        StateOrder "state order" = 14,
        StateReport "state report" = 15,
        MaxSpeed "maximum speed" = 16,
        SystemSpeed "system speed and distance" = 17,
        NationalTrip "national trip" = 18,
        AntennaId "antenna identity" = 20,
        TestRequest "test request" = 21,
        TestPermission "test permission" = 22,
        EndOfTest "end of test" = 23,
        ActiveDmiChannel "active DMI channel" = 31,
        ButtonRequest "button request" = 32,
        ButtonEvent "button event" = 34,
        IndicatorRequest "indicator request" = 35,
        Text "text" = 38,
        DeleteText "delete text" = 39,
        Acknowledgement "acknowledgement" = 40,
        Supervision "supervision information" = 43,
        Sound "sound" = 46,
        BtmStatus "BTM status" = 47,
        BrakeCommand "brake command" = 128,
        SpecificBrakeCommand "specific brake command" = 129,
        TrainCommand "train command" = 130,
        JuridicalData "juridical data" = 161,
    }

    /// M_COLD_MVT (4.2.4.15).
    pub enum ColdMovement {
        NotMoved "not moved" = 0,
        Moved "moved" = 1,
        NotAvailable "not available" = 2,
    }

    /// M_SDMTYPE (4.2.4.20).
    pub enum MonitoringType {
        Ceiling "ceiling speed" = 0,
        PreIndication "pre-indication" = 1,
        Target "target speed" = 2,
        Release "release speed" = 3,
    }

    /// M_SDMSUPSTAT (4.2.4.20).
    pub enum SupervisionStatus {
        Normal "normal" = 0,
        Indication "indication" = 1,
        Overspeed "overspeed" = 2,
        Warning "warning" = 3,
        Intervention "intervention" = 4,
    }

    /// M_MSB_STATUS (4.2.4.34). The other brakes have 1 for "active".
    pub enum MagneticShoeStatus {
        Active "active" = 0,
        NotActive "not active" = 1,
    }

    /// M_DIRECTION_CONTROLLER (4.2.4.39).
    pub enum DirectionController {
        Neutral "neutral" = 0,
        Backward "backward" = 1,
        Forward "forward" = 2,
    }

    /// M_TRAIN_DATA_ENTRY (4.2.4.41).
    pub enum TrainDataEntry {
        Fixed "fixed" = 0,
        Flexible "flexible" = 1,
        Switchable "switchable" = 2,
    }

    /// M_NATIONAL_SYSTEM_ISOLATION (4.2.4.42).
    pub enum Isolation {
        Isolated "isolated" = 0,
        NotIsolated "not isolated" = 1,
    }
}

sets! {
    /// M_BRAKE_LAMBDA_CONF: special brakes that have an interface and are active (4.2.4.2).
    pub struct LambdaBrakes(u8) {
        REGENERATIVE "regenerative" = 0,
        EDDY_CURRENT "eddy current" = 1,
        ELECTRO_PNEUMATIC "electro-pneumatic" = 2,
    }

    /// M_BRAKE_GAMMA_CONF: the same for a gamma train (4.2.4.2).
    pub struct GammaBrakes(u8) {
        REGENERATIVE "regenerative" = 0,
        EDDY_CURRENT "eddy current" = 1,
        MAGNETIC_SHOE "magnetic shoe" = 2,
        ELECTRO_PNEUMATIC "electro-pneumatic" = 3,
    }

    /// STM_SYSTEM_STATUS_MESSAGE: the messages about a National System on display (4.2.4.14).
    pub struct StmStatusMessages(u8) {
        BRAKE_DEMAND "NTC brake demand" = 0,
        NEEDS_DATA "NTC needs data" = 1,
        FAILED "NTC failed" = 2,
        NOT_AVAILABLE "NTC is not available" = 3,
    }

    /// DMI_SOUND_STATUS: the sounds being played (4.2.4.22).
    pub struct Sounds(u8) {
        INFORMATION "information" = 0,
        OVERSPEED "overspeed" = 1,
        WARNING "warning" = 2,
    }

    /// SYSTEM_STATUS_MESSAGE: the system status messages on display (4.2.4.23).
    pub struct StatusMessages(u32) {
        BALISE_READ_ERROR "Balise read error" = 0,
        TRACKSIDE_MALFUNCTION "Trackside malfunction" = 1,
        COMMUNICATION_ERROR "Communication error" = 2,
        ENTERING_FS "Entering FS" = 3,
        ENTERING_OS "Entering OS" = 4,
        RUNAWAY_MOVEMENT "Runaway movement" = 5,
        SH_REFUSED "SH refused" = 6,
        SH_REQUEST_FAILED "SH request failed" = 7,
        TRACKSIDE_NOT_COMPATIBLE "Trackside not compatible" = 8,
        TRAIN_DATA_CHANGED "Train data changed" = 9,
        TRAIN_REJECTED "Train is rejected" = 10,
        UNAUTHORIZED_PASSING "Unauthorized passing of EOA / LOA" = 11,
        NO_MA_AT_LEVEL_TRANSITION "No MA received at level transition" = 12,
        SR_DISTANCE_EXCEEDED "SR distance exceeded" = 13,
        SH_STOP_ORDER "SH stop order" = 14,
        SR_STOP_ORDER "SR stop order" = 15,
        EMERGENCY_STOP "Emergency stop" = 16,
        RV_DISTANCE_EXCEEDED "RV distance exceeded" = 17,
        NO_TRACK_DESCRIPTION "No track description" = 18,
        UNSUITABLE_AXLE_LOAD "Route unsuitable – axle load category" = 19,
        UNSUITABLE_LOADING_GAUGE "Route unsuitable – loading gauge" = 20,
        UNSUITABLE_TRACTION_SYSTEM "Route unsuitable – traction system" = 21,
        REGISTRATION_FAILED "Radio network registration failed" = 22,
    }
}
