//! Qualifiers and the other variables whose values all have names (7.5).

use super::domains::*;
use crate::to_train::{CoverOrder, KvSet, TextConfirmation};
use crate::values::*;

variables! {
    M_ACK: "7.5.1.59", 1, "Whether the message must be acknowledged", YES_OR_NO;
    M_ADHESION: "7.5.1.60", 1, "Adhesion", one_of(MAdhesion::VALUES);
    M_AIRTIGHT: "7.5.1.61", 2, "Airtight system", one_of(MAirtight::VALUES);
    M_AXLELOADCAT: "7.5.1.62", 7, "Axle load category", one_of(AxleLoadCategory::VALUES);
    M_DUP: "7.5.1.63", 2, "Duplicate balise", one_of(MDup::VALUES);
    M_ERROR: "7.5.1.64", 8, "Kind of error", one_of(MError::VALUES);
    M_LEVEL: "7.5.1.65", 3, "Level of the train", one_of(Level::VALUES);
    M_LEVELTEXTDISPLAY: "7.5.1.66", 3, "Level condition of the text", one_of(TextLevel::VALUES);
    M_LEVELTR: "7.5.1.67", 3, "Level ordered", one_of(Level::VALUES);
    M_LINEGAUGE: "7.5.1.67.1", 8, "Loading gauges of the line", some_of(LineGauges::VALUES);
    M_LINEAXLELOADCAT: "v4.0.0 7.5.1.67.2", 16, "Axle load categories of the line",
        some_of(LineAxleLoadCategories::VALUES);
    M_LOADINGGAUGE: "7.5.1.68", 8, "Loading gauge of the train", one_of(LoadingGauge::VALUES);
    M_LOADINGGAUGE_V1 as "M_LOADINGGAUGE": "v3.6.0 6.5.1.5.27.2", 8, "Loading gauge of the train",
        NUMBER.or(&[is(0, "not defined")]);
    M_LOC: "7.5.1.69", 3, "Moment at which to report the position", one_of(MLoc::VALUES);
    M_MAMODE: "7.5.1.70", 2, "Mode of the area", one_of(MMaMode::VALUES);
    M_MODE: "v4.0.0 7.5.1.72", 5, "Mode of the train", one_of(MMode::VALUES);
    M_MODE_V2_0 as "M_MODE": "7.5.1.72", 4, "Mode of the train, up to version 2.1",
        one_of(MMode::VALUES.split_at(16).0);
    M_MODETEXTDISPLAY: "7.5.1.73", 4, "Mode condition of the text", one_of(TextMode::VALUES);
    M_NVCONTACT: "7.5.1.74", 2, "Reaction when T_NVCONTACT has run out", one_of(Reaction::VALUES);
    M_NVDERUN: "7.5.1.75", 1, "Whether the driver identity may be entered while running",
        YES_OR_NO;
    M_NVEBCL: "7.5.1.75.1", 4, "Confidence level of the emergency brake", one_of(MNvEbcl::VALUES);
    M_PLATFORM: "7.5.1.75.5", 4, "Height of the platform", one_of(MPlatform::VALUES);
    M_TRACKCOND: "7.5.1.77", 4, "Kind of track condition", one_of(MTrackCond::VALUES);
    M_TRACKCOND_V1 as "M_TRACKCOND": "6.5.1.5.31", 4, "Kind of track condition",
        one_of(MTrackCondV1::VALUES);
    M_TRACKCONDBC: "6.5.1.5.32", 4, "Kind of track condition", one_of(MTrackCond::VALUES);
    M_VOLTAGE: "7.5.1.78", 4, "Voltage of the traction system", one_of(Traction::VALUES);

    NC_CDDIFF: "7.5.1.82.1", 4, "Cant deficiency that the speed is for",
        one_of(CantDeficiency::VALUES);
    NC_CDTRAIN: "7.5.1.82.2", 4, "Cant deficiency of the train", one_of(CantDeficiency::VALUES);
    NC_DIFF: "7.5.1.83", 4, "Other category that the speed is for", one_of(OtherCategory::VALUES);
    NC_DIFF_V1 as "NC_DIFF": "6.5.1.5.34", 4, "Category that the speed is for",
        one_of(&SPEED_CATEGORY_NAMES);
    NC_TRAIN: "7.5.1.84", 15, "Other categories of the train", any_of(TrainCategories::VALUES);
    NC_TRAIN_V1 as "NC_TRAIN": "v3.6.0 6.5.1.5.34.1", 15, "Categories of the train",
        any_of(TrainCategoriesV1::VALUES);

    Q_ASPECT: "7.5.1.101", 1, "Aspect of the shunting signal", one_of(Aspect::VALUES);
    Q_CONFTEXTDISPLAY: "7.5.1.101.1", 1, "Effect of the acknowledgement on the text",
        one_of(QConfTextDisplay::VALUES);
    Q_DANGERPOINT: "7.5.1.102", 1, "Whether a danger point follows", YES_OR_NO;
    Q_DIFF: "7.5.1.102.1", 2, "Kind of category that the speed is for",
        one_of(SpeedCategory::VALUES);
    Q_DESK: "v4.0.0 7.5.1.102.2", 1, "State of the desks", one_of(QDesk::VALUES);
    Q_DIR: "7.5.1.103", 2, "Validity direction", one_of(QDir::VALUES);
    Q_DIRLRBG: "7.5.1.104", 2, "Orientation of the train", one_of(ReportedDirection::VALUES);
    Q_DIRTRAIN: "7.5.1.105", 2, "Direction of movement", one_of(ReportedDirection::VALUES);
    Q_DLRBG: "7.5.1.106", 2, "Side of the LRBG that the front end is on",
        one_of(ReportedDirection::VALUES);
    Q_EMERGENCYSTOP: "7.5.1.107", 2, "Outcome of the emergency stop",
        one_of(QEmergencyStop::VALUES);
    Q_ENDTIMER: "7.5.1.108", 1, "Whether an end section timer follows", YES_OR_NO;
    Q_FRONT: "7.5.1.109", 1, "Where the restriction ends for the train", one_of(QFront::VALUES);
    Q_GDIR: "7.5.1.110", 1, "Sign of the gradient", one_of(QGdir::VALUES);
    Q_INFILL: "7.5.1.111", 1, "Start or end of radio infill", one_of(QInfill::VALUES);
    Q_LENGTH: "7.5.1.112", 2, "Train integrity", one_of(Integrity::VALUES).alias(&["Q_INTEGRITY"]);
    Q_SAFECONSISTLENGTH: "v4.0.0 7.5.1.112.1", 1, "Whether the lengths of the consist follow",
        YES_OR_NO;
    Q_LGTLOC: "7.5.1.113", 1, "End of the train that triggers the report", one_of(QLgtLoc::VALUES);
    Q_LINK: "7.5.1.114", 1, "Whether the group is linked",
        one_of(&[is(0, "unlinked"), is(1, "linked")]);
    Q_LINKORIENTATION: "7.5.1.116", 1, "Direction in which the group will be passed",
        one_of(Orientation::VALUES);
    Q_LINKREACTION: "7.5.1.117", 2, "Linking reaction", one_of(Reaction::VALUES);
    Q_LOOPDIR: "7.5.1.118", 1, "Direction of the loop relative to the marker",
        one_of(Sense::VALUES);
    Q_LSSMA: "v3.6.0 7.5.1.118.0", 1, "Display of the lowest supervised speed",
        one_of(&[is(0, "off"), is(1, "on")]);
    Q_LXSTATUS: "7.5.1.118.1", 1, "State of the level crossing",
        one_of(&[is(0, "protected"), is(1, "not protected")]);
    Q_MAMODE: "7.5.1.118.2", 1, "Supervision of the beginning of the mode area",
        one_of(QMaMode::VALUES);
    Q_MARQSTREASON: "7.5.1.118.3", 5, "Reasons for the request", any_of(RequestReasons::VALUES);
    Q_MEDIA: "7.5.1.119", 1, "Medium", one_of(&[is(0, "balise"), is(1, "loop")]);
    Q_MPOSITION: "7.5.1.120", 1, "Direction in which the track kilometre counts",
        one_of(Sense::VALUES);
    Q_NETWORKTYPE: "v4.0.0 7.5.1.120.1", 2, "Radio systems of the line",
        one_of(QNetworkType::VALUES);
    Q_NEWCOUNTRY: "7.5.1.121", 1, "Whether another NID_C follows", YES_OR_NO;
    Q_NVDRIVER_ADHES: "7.5.1.122", 1, "Whether the driver may change the adhesion factor",
        YES_OR_NO;
    Q_NVEMRRLS: "7.5.1.123", 1, "Release of the emergency brake", one_of(QNvEmrRls::VALUES);
    Q_NVGUIPERM: "7.5.1.123.1", 1, "Whether the guidance curve may be used", YES_OR_NO;
    Q_NVINHSMICPERM: "7.5.1.123.2", 1, "Whether speed inaccuracy may go uncompensated", YES_OR_NO;
    Q_NVKINT: "7.5.1.123.3", 1, "Whether integrated correction factors follow", YES_OR_NO;
    Q_NVKVINTSET: "7.5.1.123.4", 2, "Trains that the set of Kv is for", one_of(KvSet::VALUES);
    Q_NVSBFBPERM: "7.5.1.123.6", 1, "Whether service brake feedback may be used", YES_OR_NO;
    Q_NVSBTSMPERM: "7.5.1.124", 1, "Whether the service brake may be used for targets",
        YES_OR_NO.alias(&["Q_NVSRBKTRG"]);
    Q_ORIENTATION: "7.5.1.125", 1, "Co-ordinate system of the single balise",
        one_of(Orientation::VALUES);
    Q_OVERLAP: "7.5.1.126", 1, "Whether an overlap follows", YES_OR_NO;
    Q_PBDSR: "7.5.1.126.1", 1, "Brake for the permitted braking distance", one_of(QPbdsr::VALUES);
    Q_PLATFORM: "7.5.1.126.2", 2, "Side of the platform", one_of(QPlatform::VALUES);
    Q_RBC: "7.5.1.127", 1, "Order for the session with the RBC", one_of(SessionOrder::VALUES);
    Q_RIU: "7.5.1.128", 1, "Order for the session with the radio infill unit",
        one_of(SessionOrder::VALUES);
    Q_SCALE: "7.5.1.129", 2, "Resolution of the distances", one_of(QScale::VALUES);
    Q_SECTIONTIMER: "7.5.1.130", 1, "Whether a section timer follows", YES_OR_NO;
    Q_SLEEPSESSION: "7.5.1.131", 1, "Whether a sleeping on-board obeys the order", YES_OR_NO;
    Q_SRSTOP: "7.5.1.132", 1, "Order for a train in Staff Responsible", one_of(Aspect::VALUES);
    Q_STATUS: "7.5.1.134", 2, "Status of the position",
        one_of(QStatus::VALUES).alias(&["Q_STATUSLRBG"]);
    Q_STOPLX: "7.5.1.134.1", 1, "Whether the train must stop before the level crossing", YES_OR_NO;
    Q_SUITABILITY: "7.5.1.135", 2, "Kind of route suitability data", one_of(Suitability::VALUES);
    Q_SUITABILITY_V1 as "Q_SUITABILITY": "6.5.1.7.6", 2, "Kind of route suitability data",
        one_of(SuitabilityV1::VALUES);
    Q_TEXT: "7.5.1.136", 8, "Fixed text", one_of(QText::VALUES);
    Q_TEXTCLASS: "7.5.1.137", 2, "Class of the text", one_of(QTextClass::VALUES);
    Q_TEXTCONFIRM: "7.5.1.138", 2, "Acknowledgement of the text", one_of(TextConfirmation::VALUES);
    Q_TEXTDISPLAY: "7.5.1.139", 1, "Combination of the conditions of the text",
        one_of(QTextDisplay::VALUES);
    Q_TEXTREPORT: "7.5.1.140", 1, "Whether the acknowledgement is reported", YES_OR_NO;
    Q_TRACKDEL: "v3.6.0 6.5.1.5.35.1", 1, "Whether track description was deleted", YES_OR_NO;
    Q_TRACKINIT: "7.5.1.141", 1, "Profile or initial state",
        one_of(&[is(0, "profile"), is(1, "initial state")]);
    Q_UPDOWN: "7.5.1.142", 1, "Direction of transmission",
        one_of(&[is(0, "down-link"), is(1, "up-link")]);
    Q_VBCO: "7.5.1.142.1", 1, "Order for the virtual balise cover",
        one_of(CoverOrder::VALUES);
}
