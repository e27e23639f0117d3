//! Distances and lengths (7.5.1.1 to 7.5.1.58).

use super::domains::*;

variables! {
    D_ADHESION: "7.5.1.1", 15, "Distance to an area of changed adhesion", DISTANCE;
    D_AXLELOAD: "7.5.1.2", 15, "Distance to the next axle load restriction", DISTANCE;
    D_CURRENT: "7.5.1.2.1", 15, "Distance to a change of the allowed current", DISTANCE;
    D_CYCLOC: "7.5.1.3", 15, "Distance between cyclic position reports",
        DISTANCE.or(&[is(32767, "never")]);
    D_DP: "7.5.1.4", 15, "Distance from the end of authority to the danger point", DISTANCE;
    D_EMERGENCYSTOP: "7.5.1.5", 15, "Distance to the emergency stop location", DISTANCE;
    D_ENDTIMERSTARTLOC: "7.5.1.6", 15,
        "Distance from the start of the end section timer to the end of authority",
        DISTANCE;
    D_GRADIENT: "7.5.1.7", 15, "Distance to the next change of gradient", DISTANCE;
    D_INFILL: "7.5.1.8", 15, "Distance to where the radio infill session begins or ends", DISTANCE;
    D_LEVELTR: "7.5.1.9", 15, "Distance to the level transition", DISTANCE.or(&[is(32767, "now")]);
    D_LINK: "7.5.1.10", 15, "Distance to the next linked balise group", DISTANCE;
    D_LOC: "7.5.1.11", 15, "Distance to the next location to report at", DISTANCE;
    D_LOOP: "7.5.1.12", 15, "Distance from the marker to the loop",
        DISTANCE.or(&[is_in(32767, "unknown", UNTIL_2_1)]);
    D_LRBG: "7.5.1.13", 15, "Distance from the LRBG to the estimated front end", UNKNOWN_DISTANCE;
    D_LX: "7.5.1.13.1", 15, "Distance to the level crossing", DISTANCE;
    D_MAMODE: "7.5.1.14", 15, "Distance to the next area of the mode profile", DISTANCE;
    D_NVOVTRP: "7.5.1.15", 15, "Distance for which override holds", DISTANCE;
    D_NVPOTRP: "7.5.1.16", 15, "Distance that a train may reverse in Post Trip", DISTANCE;
    D_NVROLL: "7.5.1.17", 15, "Distance that a train may roll away", INFINITE_DISTANCE;
    D_NVSTFF: "7.5.1.18", 15, "Distance that a train may run in Staff Responsible",
        INFINITE_DISTANCE;
    D_OL: "7.5.1.19", 15, "Distance from the end of authority to the end of the overlap", DISTANCE;
    D_PBD: "7.5.1.19.1", 15, "Permitted braking distance", DISTANCE;
    D_PBDSR: "7.5.1.19.2", 15, "Distance to the next area with a permitted braking distance",
        DISTANCE;
    D_POSOFF: "7.5.1.20", 15, "Distance from a balise group to its track kilometre reference",
        DISTANCE;
    D_RBCTR: "7.5.1.21", 15, "Distance to the RBC transition", DISTANCE;
    D_REF: "7.5.1.22", 16, "Shift of the location reference, in the nominal direction",
        SIGNED_DISTANCE;
    D_REVERSE: "7.5.1.23", 15, "Distance that a train may run in Reversing", INFINITE_DISTANCE;
    D_SECTIONTIMERSTOPLOC: "7.5.1.24", 15, "Distance into the section at which its timer stops",
        DISTANCE;
    D_SR: "7.5.1.25", 15, "Distance authorised in Staff Responsible", INFINITE_DISTANCE;
    D_STARTOL: "7.5.1.26", 15,
        "Distance from the start of the overlap timer to the end of authority",
        DISTANCE;
    D_STARTREVERSE: "7.5.1.27", 15, "Distance to the reversing area", DISTANCE;
    D_STATIC: "7.5.1.28", 15, "Distance to the next change of static speed", DISTANCE;
    D_SUITABILITY: "7.5.1.29", 15, "Distance to the next change of route suitability", DISTANCE;
    D_TAFDISPLAY: "7.5.1.30", 15, "Distance to where the track ahead free request is shown",
        DISTANCE;
    D_TEXTDISPLAY: "7.5.1.31", 15, "Distance to where the text is shown",
        DISTANCE.or(&[is(32767, "no condition")]);
    D_TRACKINIT: "7.5.1.32", 15, "Distance to where the initial state is resumed", DISTANCE;
    D_TRACKCOND: "7.5.1.33", 15, "Distance to the next track condition", DISTANCE;
    D_TRACTION: "7.5.1.34", 15, "Distance to the change of traction system", DISTANCE;
    D_TSR: "7.5.1.35", 15, "Distance to the temporary speed restriction", DISTANCE;
    D_VALIDNV: "7.5.1.36", 15, "Distance to where the national values apply",
        DISTANCE.or(&[is_in(32767, "now", FROM_2_0)]);

    L_ACKLEVELTR: "7.5.1.39", 15, "Length of the acknowledgement area before the level transition",
        DISTANCE;
    L_ACKMAMODE: "7.5.1.40", 15, "Length of the acknowledgement area before the mode area",
        DISTANCE;
    L_ADHESION: "7.5.1.41", 15, "Length of the area of changed adhesion", DISTANCE;
    L_AXLELOAD: "7.5.1.42", 15, "Length of the axle load restriction", DISTANCE;
    L_CONSISTFRONTENGINEMAX: "v4.0.0 7.5.1.42.1", 12,
        "Greatest length of the consist in front of the engine",
        metres(4095);
    L_CONSISTFRONTENGINEMIN: "v4.0.0 7.5.1.42.2", 12,
        "Least length of the consist in front of the engine",
        metres(4095);
    L_CONSISTFRONTENGINENOM: "v4.0.0 7.5.1.42.3", 12,
        "Nominal length of the consist in front of the engine",
        metres(4095);
    L_CONSISTREARENGINEMAX: "v4.0.0 7.5.1.42.4", 12,
        "Greatest length of the consist in rear of the engine",
        metres(4095);
    L_CONSISTREARENGINEMIN: "v4.0.0 7.5.1.42.5", 12,
        "Least length of the consist in rear of the engine",
        metres(4095);
    L_CONSISTREARENGINENOM: "v4.0.0 7.5.1.42.6", 12,
        "Nominal length of the consist in rear of the engine",
        metres(4095);
    L_DOUBTOVER: "7.5.1.43", 15, "Over-reading amount and location accuracy", UNKNOWN_DISTANCE;
    L_DOUBTUNDER: "7.5.1.44", 15, "Under-reading amount and location accuracy", UNKNOWN_DISTANCE;
    L_ENDSECTION: "7.5.1.45", 15, "Length of the end section", DISTANCE;
    L_LOOP: "7.5.1.46", 15, "Length of the loop",
        DISTANCE.or(&[is_in(32767, "unknown", UNTIL_2_1)]);
    L_LX: "7.5.1.46.1", 15, "Length of the level crossing", DISTANCE;
    L_MAMODE: "7.5.1.47", 15, "Length of the mode area", INFINITE_DISTANCE;
    L_NVKRINT: "7.5.1.48.1", 5, "Train length from which a factor Kr applies", TRAIN_LENGTH_STEP;
    L_PBDSR: "7.5.1.49.1", 15, "Length of the area with a permitted braking distance", DISTANCE;
    L_REVERSEAREA: "7.5.1.50", 15, "Length of the reversing area", DISTANCE;
    L_SECTION: "7.5.1.51", 15, "Length of the section", DISTANCE;
    L_STOPLX: "7.5.1.51.1", 15, "Length of the stopping area before the level crossing", DISTANCE;
    L_TAFDISPLAY: "7.5.1.52", 15, "Length over which the track ahead free request is shown",
        DISTANCE;
    L_TEXTDISPLAY: "7.5.1.54", 15, "Length over which the text is shown",
        DISTANCE.or(&[is(32767, "no condition")]);
    L_TRACKCOND: "7.5.1.55", 15, "Length of the track condition", DISTANCE;
    L_TRAIN: "7.5.1.56", 12, "Train length", metres(4095);
    L_TRAININT: "7.5.1.57", 15, "Safe train length", metres(32767);
    L_TSR: "7.5.1.58", 15, "Length of the temporary speed restriction", DISTANCE;

    M_POSITION: "7.5.1.76", 24, "Track kilometre", metres(9_999_999).or(&[is(16_777_215, "end")]);
    M_POSITION_V1 as "M_POSITION": "6.5.1.5.30", 20, "Track kilometre",
        metres(1_048_574).or(&[is(1_048_575, "end")]);
    Q_LOCACC: "7.5.1.115", 6, "Accuracy of the location of the balise group", metres(63);
    Q_NVLOCACC: "7.5.1.123.5", 6, "Default accuracy of the location of a balise group", metres(63);
}
