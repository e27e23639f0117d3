//! Every serialisable type, through `postcard` and JSON.
#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

mod owned;
mod round_trip;

use etcs_language::schema::{self, Kind, Variable};
use etcs_language::{Version, fields, notation, shaping, to_track, to_train, values};
use round_trip::{assert_comes_back, sweep_each, sweep_from, written};

#[test]
fn values_come_back() {
    use values::*;
    sweep_each! {
        Level, TextLevel, Traction, SpeedCategory, Suitability, Integrity, RadioNetwork, User,
        BaliseGroupId, IdentityError, ParseDigitsError, QDir, QScale, Orientation, ReportedDirection, Sense,
        Reaction, MDup, QGdir, QFront, CantDeficiency, OtherCategory, AxleLoadCategory,
        LoadingGauge, MAirtight, MAdhesion, QPbdsr, MTrackCond, MPlatform, QPlatform, MMaMode,
        QMaMode, Aspect, SessionOrder, QNetworkType, MLoc, QLgtLoc, QNvEmrRls, MNvEbcl, QTextClass,
        QTextDisplay, QConfTextDisplay, QText, TextMode, MMode, MError, QEmergencyStop, QStatus,
        QInfill, QDesk, Rounding, TrainCategories, TrainCategoriesV1, LineGauges,
        LineAxleLoadCategories, RequestReasons, OrInfinite<Speed>, OrUnknown<Speed>, OrNow<Speed>,
        OrEnd<Speed>, OrNever<Speed>, OrNoCondition<Speed>, OrNationalValue<Speed>,
        OrLastKnown<Speed>, OrShortNumber<Speed>, OrStandstill<Speed>, ReleaseSpeed, AdhesionLimit,
        MessageCounter, TsrIdentity, AxleLoad, MTrackCondV1, SuitabilityV1, Distance,
        TrackKilometre, Speed, Seconds, Days, Timestamp, Deceleration, Factor, Gradient, Current,
        Load, RadioNumber, NetworkId, TrainRunningNumberDigits, Versioned<Load, AxleLoadCategory>,
    }
}

#[test]
fn packets_to_the_train_come_back() {
    use to_train::*;
    sweep_each! {
        MaRequestParameters, TrackAheadFree, DangerForShunting, StopShuntingOnDeskOpening,
        StopIfInStaffResponsible, ReversingArea, ReversingSupervision, LssmaDisplayToggleOrder,
        GenericLsFunctionMarker, Section, SectionTimer, EndTimer, DangerPoint, Overlap,
        StaffResponsibleDistance, ModeArea, Header, OrderedLevel, AllowedLevel,
        RepositioningInformation, EndOfLoopMarker, InfillLocationReference, Link, GroupReference,
        TrackKilometreReference, SrAuthorisation, ConditionalEmergencyStop, TrackAheadFreeRequest,
        Country, CurvePermissions, ReducedAdhesion, KvStep, PassengerKvStep, KrStep,
        FrmcsRbcTransitionOrder, FrmcsSessionManagement, SessionManagement,
        RadioNetworkRegistration, RbcTransitionOrder, RadioInfillArea, TrainRunningNumberFromRbc,
        RiuSessionManagement, RadioNetworkType, Rbc, RiuSession, ReportLocation,
        InhibitionOfRevocableTsrs, TemporarySpeedRestriction, TsrRevocation, LevelCrossing,
        DefaultGradientForTsr, GradientChange, CategorySpeed, AxleLoadSpeed, BrakingDistanceArea,
        UnprotectedCrossing, VirtualBaliseCoverMarker, Cover, TimedCover, CoverOrder,
        VirtualBaliseCoverOrder, InhibitionOfConsistencyReaction, VirtualBaliseCoverMarkerV1_1,
        DefaultInformation, FixedText, TextDisplay, TextAcknowledgement, TextReport,
        TextConfirmation, ChangeOfTractionSystem, ChangeOfAllowedCurrent, AdhesionFactor, MetalMass,
        ConditionArea, Platform, SuitabilityChange,
    }
    for &version in Version::KNOWN {
        sweep_from(&TelegramHeader::new(version, 426, 7));
        sweep_from(&LoopHeader { m_version: version, nid_c: 426, nid_loop: 7 });
        sweep_from(&SystemVersionOrder { q_dir: values::QDir::Both, m_version: version });
    }
}

#[test]
fn packets_to_the_track_come_back() {
    use to_track::*;
    sweep_each! {
        Header, ConsistLengthMessage, MaRequest, ShorteningAnswer, AcknowledgementOfEmergencyStop,
        EndOfMission, RadioInfillRequest, SomPositionReport, TextAcknowledged, TelephoneNumber,
        ErrorReporting, TrainRunningNumber, Level23TransitionInformation, PositionReport,
        PositionReportOnTwoGroups, TrainState, Report, TractionSystem, TractionSystemV1,
        NationalSystem, SafeConsistLength, ConsistLengths,
    }
}

#[test]
fn errors_and_options_come_back() {
    sweep_each! {
        etcs_language::Error, etcs_language::ErrorKind, etcs_language::ParseVersionError,
        fields::FieldError, fields::FieldErrorKind, notation::DecimalMark, schema::Domain,
        schema::Kind, schema::Media, schema::Unit, schema::ValueError, shaping::Error,
        shaping::Format,
    }
    sweep_from(&notation::parse("nonsense").unwrap_err());
    sweep_from(&etcs_language::Telegram::decode(&[0xA0, 2, 0x7F, 0x80, 0, 0, 0, 0]).unwrap_err());
}

#[test]
fn every_version_and_variable_comes_back() {
    for version in (0..128).map(Version::from_raw) {
        assert_comes_back(&version);
        assert_comes_back(&schema::Context::new(version));
    }
    for variable in Variable::all() {
        assert_comes_back(&variable);
        variable.values.iter().for_each(|value| assert_comes_back(&value.versions));
    }
}

#[test]
fn the_definitions_are_written_with_their_number_first() {
    for kind in [Kind::ToTrain, Kind::ToTrack] {
        kind.packets().iter().for_each(|it| assert_eq!(written(it).0[0], it.nid));
        kind.messages().iter().for_each(|it| assert_eq!(written(it).0[0], it.nid));
    }
}
