//! Identities, counts and characters (7.5).

use super::domains::*;
use crate::values::TRACTION_SYSTEMS;

variables! {
    L_MESSAGE: "7.5.1.48", 10, "Length of the message in bytes", NUMBER;
    L_PACKET: "7.5.1.49", 13, "Length of the packet in bits", NUMBER;
    L_TEXT: "7.5.1.53", 8, "Number of characters", NUMBER;

    M_MCOUNT: "7.5.1.71", 8, "Message counter",
        NUMBER.or(&[is(254, "never fits"), is(255, "always fits")]);
    M_TRACTION: "6.5.1.5.33", 8, "Traction system", NUMBER.or(TRACTION_SYSTEMS);
    M_VERSION: "7.5.1.79", 7, "System version", VERSION;

    N_AXLE: "7.5.1.79.1", 10, "Number of axles of the engine", NUMBER.or(&[is(1023, "unknown")]);
    N_ITER: "7.5.1.80", 5, "Number of iterations", NUMBER;
    N_PIG: "7.5.1.81", 3, "Position of the balise in its group",
        one_of(&[
            is(0, "1st"), is(1, "2nd"), is(2, "3rd"), is(3, "4th"),
            is(4, "5th"), is(5, "6th"), is(6, "7th"), is(7, "8th"),
        ]);
    N_TOTAL: "7.5.1.82", 3, "Number of balises in the group, less one",
        one_of(&[
            is(0, "1 balise"), is(1, "2 balises"), is(2, "3 balises"), is(3, "4 balises"),
            is(4, "5 balises"), is(5, "6 balises"), is(6, "7 balises"), is(7, "8 balises"),
        ]);

    NID_BG: "7.5.1.85", 14, "Balise group", NUMBER.or(&[is(16383, "unknown")]);
    NID_C: "7.5.1.86", 10, "Country or region", NUMBER;
    NID_CTRACTION: "7.5.1.86.1", 10, "Country of the traction system", NUMBER;
    NID_EM: "7.5.1.87", 4, "Emergency message", NUMBER;
    NID_ENGINE: "7.5.1.88", 24, "On-board equipment", NUMBER;
    NID_LOOP: "7.5.1.89", 14, "Loop", NUMBER;
    NID_LRBG: "7.5.1.90", 24, "Last relevant balise group",
        BALISE_GROUP.or(&[is(16_777_215, "unknown")]);
    NID_LTRBG: "7.5.1.90.1", 24, "Balise group at the transition to level 2 or 3", BALISE_GROUP;
    NID_LX: "7.5.1.90.2", 8, "Level crossing", NUMBER;
    NID_MESSAGE: "7.5.1.91", 8, "Message", NUMBER;
    NID_MN: "7.5.1.91.1", 24, "Radio network", DIGITS;
    NID_OPERATIONAL: "7.5.1.92", 32, "Train running number",
        DIGITS.or(&[is_in(0xFFFF_FFFF, "unknown", V1)]);
    NID_PACKET: "7.5.1.93", 8, "Packet", NUMBER;
    NID_PRVLRBG: "7.5.1.94", 24, "Previous LRBG", BALISE_GROUP.or(&[is(16_777_215, "unknown")]);
    NID_RADIO: "7.5.1.95", 64, "Subscriber number", DIGITS.or(&[is(u64::MAX, "short number")]);
    NID_RBC: "7.5.1.96", 14, "Radio block centre", NUMBER.or(&[is(16383, "last known RBC")]);
    NID_RIU: "7.5.1.97", 14, "Radio infill unit", NUMBER;
    NID_NTC: "7.5.1.98", 8, "National system", NUMBER.alias(&["NID_STM"]);
    NID_TEXTMESSAGE: "7.5.1.98.1", 8, "Text message", NUMBER;
    NID_TSR: "7.5.1.99", 8, "Temporary speed restriction", NUMBER.or(&[is(255, "non-revocable")]);
    NID_VBCMK: "7.5.1.99.1", 6, "Marker of a virtual balise cover", NUMBER;
    NID_XUSER: "7.5.1.100", 9, "Application outside ETCS", NUMBER;

    Q_SSCODE: "7.5.1.133", 4, "Spread spectrum code of the loop",
        NUMBER.or(&[is(15, "for tests")]);
    X_TEXT: "7.5.1.174", 8, "Character", CHARACTER;

    // The standard has no name for these bits. With one name for eight of them and one for a
    // single bit, names and values alone give them back.
    OTHER_DATA: "7.4.2.11", 8, "Eight bits of data from outside the language", NUMBER;
    OTHER_DATA_BIT: "7.4.2.11", 1, "One bit of data from outside the language", NUMBER;
}
