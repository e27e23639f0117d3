//! Speeds, times and the other physical quantities (7.5).

use super::domains::*;
use crate::schema::Unit;

variables! {
    A_NVMAXREDADH1: "7.5.0.1", 6,
        "Deceleration limit on slippery rail: passenger in P, with special brakes",
        ADHESION_LIMIT;
    A_NVMAXREDADH2: "7.5.0.2", 6,
        "Deceleration limit on slippery rail: passenger in P, without them",
        ADHESION_LIMIT;
    A_NVMAXREDADH3: "7.5.0.3", 6, "Deceleration limit on slippery rail: freight", ADHESION_LIMIT;
    A_NVP12: "7.5.0.4", 6, "Deceleration up to which the first set of Kv applies", DECELERATION;
    A_NVP23: "7.5.0.5", 6, "Deceleration from which the second set of Kv applies", DECELERATION;

    G_A: "7.5.1.37", 8, "Gradient", per_mille(254).or(&[is(255, "end")]);
    G_PBDSR: "7.5.1.37.1", 8, "Gradient for the permitted braking distance", per_mille(255);
    G_TSR: "7.5.1.38", 8, "Default gradient for temporary speed restrictions", per_mille(255);

    M_AXLELOAD: "6.5.1.5.27", 7, "Axle load",
        quantity(Unit::Tonne, 500, 80).or(&[is(126, "above 40 t")]);
    M_CURRENT: "7.5.1.62.1", 10, "Allowed current",
        quantity(Unit::Ampere, 10_000, 1000).or(&[is(1023, "infinite")]);
    M_NVAVADH: "7.5.1.73.1", 5, "Weight of the available adhesion", quantity(Unit::One, 50, 20);
    M_NVKRINT: "7.5.1.75.2", 5, "Correction factor Kr", quantity(Unit::One, 50, 31);
    M_NVKTINT: "7.5.1.75.3", 5, "Correction factor Kt", quantity(Unit::One, 50, 31);
    M_NVKVINT: "7.5.1.75.4", 7, "Correction factor Kv", quantity(Unit::One, 20, 127);

    T_CYCLOC: "7.5.1.143", 8, "Time between cyclic position reports",
        seconds(254).or(&[is(255, "infinite")]);
    T_CYCRQST: "7.5.1.144", 8, "Time between repeated requests for an authority",
        seconds(254).or(&[is(255, "never")]);
    T_LSSMA: "v3.6.0 7.5.1.144.1", 8, "Delay before the lowest supervised speed is shown",
        seconds(255);
    T_ENDTIMER: "7.5.1.145", 10, "Time-out of the end section", TIME_OUT;
    T_EMA: "7.5.1.146", 10, "Time-out of the speed at the end of authority",
        TIME_OUT.alias(&["T_LOA"]);
    T_MAR: "7.5.1.147", 8, "Time before the perturbation location to ask for an authority",
        seconds(254).or(&[is(255, "never")]);
    T_NVCONTACT: "7.5.1.148", 8, "Longest time without a radio message",
        seconds(254).or(&[is(255, "infinite")]);
    T_NVOVTRP: "7.5.1.149", 8, "Time for which override holds", seconds(255);
    T_OL: "7.5.1.150", 10, "Time-out of the overlap", TIME_OUT;
    T_SECTIONTIMER: "7.5.1.151", 10, "Time-out of the section", TIME_OUT;
    T_TEXTDISPLAY: "7.5.1.152", 10, "Time for which the text is shown",
        seconds(1022).or(&[is(1023, "no condition")]);
    T_TIMEOUTRQST: "7.5.1.153", 10, "Time before a time-out to ask for an authority",
        seconds(1022).or(&[is(1023, "never")]);
    T_TRAIN: "7.5.1.154", 32, "Time stamp",
        quantity(Unit::Second, 10, 4_294_967_294).or(&[is(4_294_967_295, "unknown")]);
    T_VBC: "7.5.1.154.1", 8, "Validity of the virtual balise cover",
        quantity(Unit::Day, 1000, 255);

    V_AXLELOAD: "7.5.1.155", 7, "Speed for the axle load", SPEED;
    V_DIFF: "7.5.1.156", 7, "Speed for the train category", SPEED;
    V_EMA: "7.5.1.157", 7, "Speed at the end of authority", SPEED.alias(&["V_LOA"]);
    V_LX: "7.5.1.157.1", 7, "Speed over the unprotected level crossing", SPEED;
    V_MAIN: "7.5.1.158", 7, "Speed that the signal allows; 0 is a trip order", SPEED;
    V_MAMODE: "7.5.1.159", 7, "Speed in the mode area", SPEED.or(&[is(127, "national value")]);
    V_MAXTRAIN: "7.5.1.160", 7, "Maximum speed of the train", SPEED;
    V_NVALLOWOVTRP: "7.5.1.161", 7, "Speed up to which override can be selected", SPEED;
    V_NVKVINT: "7.5.1.161.1", 7, "Speed from which a factor Kv applies", SPEED;
    V_NVLIMSUPERV: "7.5.1.161.2", 7, "Speed in Limited Supervision", SPEED;
    V_NVONSIGHT: "7.5.1.162", 7, "Speed in On Sight", SPEED;
    V_NVSUPOVTRP: "7.5.1.163", 7, "Speed while override is active", SPEED;
    V_NVREL: "7.5.1.164", 7, "Default release speed", SPEED;
    V_NVSHUNT: "7.5.1.165", 7, "Speed in Shunting", SPEED;
    V_NVSTFF: "7.5.1.166", 7, "Speed in Staff Responsible", SPEED;
    V_NVUNFIT: "7.5.1.167", 7, "Speed in Unfitted", SPEED;
    V_RELEASEDP: "7.5.1.168", 7, "Release speed for the danger point", RELEASE_SPEED;
    V_RELEASEOL: "7.5.1.169", 7, "Release speed for the overlap", RELEASE_SPEED;
    V_REVERSE: "7.5.1.170", 7, "Speed in Reversing", SPEED;
    V_SM: "v4.0.0 7.5.1.170.1", 7, "Speed in Supervised Manoeuvre", SPEED;
    V_STATIC: "7.5.1.171", 7, "Basic static speed", SPEED.or(&[is(127, "end")]);
    V_TRAIN: "7.5.1.172", 7, "Speed of the train", SPEED.or(&[is_in(127, "standstill", FROM_2_3)]);
    V_TSR: "7.5.1.173", 7, "Speed of the temporary speed restriction", SPEED;
}
