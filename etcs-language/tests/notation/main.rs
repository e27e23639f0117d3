//! The text notation as people write it.
#![cfg(feature = "notation")]
#![allow(clippy::panic, clippy::unwrap_used)]

use etcs_language::Version;
use etcs_language::fields::Fields;
use etcs_language::notation::{Encoded, parse, print};
use etcs_language::schema::Kind;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const HEADER: &str = "telegram 2.0 NID_C = 1 NID_BG = 7\n";
const RADIO: &str = "to-train 2.0 message 24 T_TRAIN = 0 M_ACK = 0 NID_LRBG = 1/7\n";
const TSR: &str = "packet 65 Q_DIR = 1 NID_TSR = 1 D_TSR = 0 L_TSR = 10 Q_FRONT = 0";
const TEXT: &str = "packet 72 Q_DIR = 1 Q_TEXTCLASS = 0 Q_TEXTDISPLAY = 0 D_TEXTDISPLAY = 0
    M_MODETEXTDISPLAY = 15 M_LEVELTEXTDISPLAY = 5 L_TEXTDISPLAY = 0 T_TEXTDISPLAY = 0
    M_MODETEXTDISPLAY = 15 M_LEVELTEXTDISPLAY = 5 Q_TEXTCONFIRM = 0\n";

fn encoded(text: &str) -> Encoded {
    parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// The raw values of every `name` in what `text` encodes to.
fn raw(text: &str, name: &str) -> Vec<u64> {
    let Encoded { kind, version, bytes, .. } = encoded(text);
    Fields::new(kind, version, &bytes).filter(|f| f.name() == name).map(|f| f.raw).collect()
}

fn mistake(text: &str) -> String {
    parse(text).unwrap_err().to_string()
}

/// Clauses: 8.4.2.1, 7.4.2.17
#[test]
fn a_short_text_gives_the_bits_of_the_tables() {
    let text = "Telegram 2.0  nid_bg = 7, NID_C = 1   # any order in the header
        packet 65; Q_DIR = nominal; NID_TSR = 0x21  // and either kind of comment
        D_TSR = 1,2 km  L_TSR=300m  Q_FRONT = 1  V_TSR = 40 km/h";
    let header =
        [(1, 1), (7, 32), (1, 0), (3, 0), (3, 0), (2, 0), (8, 255), (10, 1), (14, 7), (1, 1)];
    let packet =
        [(8, 65), (2, 1), (13, 71), (2, 1), (8, 33), (15, 1200), (15, 300), (1, 1), (7, 8)];
    let end_and_padding = [(8, 255), (7, 127)];
    let expected: String = [&header[..], &packet, &end_and_padding]
        .concat()
        .iter()
        .map(|&(width, value): &(usize, u32)| format!("{value:0width$b}"))
        .collect();
    let telegram = encoded(text);
    assert_eq!(
        telegram.bytes.iter().map(|byte| format!("{byte:08b}")).collect::<String>(),
        expected
    );
    assert_eq!((telegram.kind, telegram.version), (Kind::Telegram, Version::V2_0));
}

/// Clauses: 7.4.2.2, 7.4.2.3
#[test]
fn counters_and_announcing_qualifiers_follow_from_what_is_written() {
    let link = "Q_LINKORIENTATION = 1 Q_LINKREACTION = 0 Q_LOCACC = 2 m";
    let text = format!(
        "{HEADER} packet 5 Q_DIR = 1 D_LINK = 1 NID_BG = 8 {link} D_LINK = 2 NID_C = 2 NID_BG = 9 {link}
         D_LINK(2) = 3 NID_BG(2) = 10 {link}
         packet 12 Q_DIR = 1 V_MAIN = 32 V_LOA = 0 T_LOA = 0 L_SECTION = 5 L_ENDSECTION = 9
         T_SECTIONTIMER = 2 min D_SECTIONTIMERSTOPLOC = 1 D_DP = 50 m V_RELEASEDP = 15 km/h"
    );
    assert_eq!(raw(&text, "N_ITER"), [2, 1]);
    assert_eq!(raw(&text, "Q_NEWCOUNTRY"), [0, 1, 0]);
    assert_eq!(raw(&text, "Q_SECTIONTIMER"), [0, 1]);
    assert_eq!(raw(&text, "T_SECTIONTIMER"), [120]);
    assert_eq!(["Q_ENDTIMER", "Q_DANGERPOINT", "Q_OVERLAP"].map(|q| raw(&text, q)[0]), [0, 1, 0]);
}

/// Clauses: 7.5.1.129, 7.5.1.17
#[test]
fn a_distance_is_counted_in_the_scale_before_it() {
    let shifted = |scale, distance| {
        let header = RADIO.replace("24", "34");
        let text = format!(
            "{header} Q_SCALE = {scale} D_REF = {distance} Q_DIR = 1 D_TAFDISPLAY = 0 L_TAFDISPLAY = 0"
        );
        raw(&text, "D_REF")[0]
    };
    assert_eq!(shifted("10 cm", "12.5 m"), 125);
    assert_eq!(shifted("10m", "327.67 km"), 32767);
    assert_eq!(shifted("1 m", "-3 m"), 65533);
    assert_eq!(shifted("2", "-3"), 65533);
}

#[test]
fn a_value_is_never_rounded_or_cut() {
    let speed = |value| mistake(&format!("{HEADER}{TSR}\n  V_TSR = {value}"));
    for (value, message) in [
        ("42 km/h", "V_TSR cannot hold `42 km/h`; write 40 km/h or 45 km/h"),
        ("40.0001 km/h", "it counts in steps of 5 km/h"),
        ("605 km/h", "its range is 0 km/h to 600 km/h"),
        ("-5 km/h", "its range is 0 km/h to 600 km/h"),
        ("99999999999999999999999999999999999999999 km/h", "its range is"),
        ("160", "7 bits hold 0 to 127; a number without a unit is the raw value"),
        ("-1", "7 bits hold 0 to 127"),
        ("125", "is a spare value of V_TSR"),
        ("40 m", "like `5 km/h`"),
        ("8.0", "like `5 km/h`"),
        ("1,000 km/h", "may be a decimal mark or separate thousands"),
    ] {
        let error = speed(value);
        assert!(error.starts_with("line 3, column 11: ") && error.contains(message), "{error}");
    }
    let far = mistake(&format!("{HEADER}{}", TSR.replace("D_TSR = 0", "D_TSR = 40 km")));
    assert!(far.ends_with("with Q_SCALE = 1 m: its range is 0 m to 32767 m"), "{far}");
}

#[test]
fn a_mistake_has_its_place_what_was_expected_and_the_nearest_name() {
    for (text, place, message) in [
        (
            "packet 66 Q_DIR = 1 NID_TRS = 1",
            (2, 21),
            "found `NID_TRS`, which is no variable; did you mean `NID_TSR`?",
        ),
        ("packet 66 Q_DIR = 1\n V_TSR = 1", (3, 2), "expected NID_TSR, found V_TSR"),
        ("packet 66 Q_DIR = 1  # and?", (2, 20), "expected NID_TSR, found the end"),
        ("packet 66 Q_DIR = nomnal", (2, 19), "did you mean `nominal`?"),
        ("packet 66 Q_DIR = NID_TSR = 1", (2, 19), "expected a value after `Q_DIR =`"),
        ("packet 66 Q_DIR = 1 NID_TSR 1", (2, 28), "expected `=` after NID_TSR"),
        ("packet 63 Q_DIR = 1 N_ITER = 1 NID_GB = 1", (2, 32), "did you mean `NID_BG`?"),
        ("pakcet 66", (2, 1), "did you mean `packet`?"),
        (
            "packet 66 Q_DIR = 1 L_PACKET = 30 NID_TSR = 1",
            (2, 32),
            "L_PACKET is 30, but what follows makes it 31",
        ),
        ("NID_C = 2", (2, 1), "NID_C is given twice"),
        (
            "packet 57 Q_DIR = 1 T_MAR = 1 T_TIMEOUTRQST = 1 T_CYCRQST = 1",
            (2, 1),
            "packet 57 is not allowed",
        ),
        ("M_VERSION = 1.0", (1, 10), "M_VERSION says 1.0"),
        ("telegram 2.0", (2, 1), "a second telegram"),
    ] {
        let error = parse(&format!("{HEADER}{text}")).unwrap_err();
        assert!(
            (error.line, error.column) == place && error.message.contains(message),
            "{text}: {error}"
        );
    }
    assert!(mistake("to_train 2.0").contains("did you mean `to-train`?"));
    assert!(mistake("to-train message 24").contains("expected the system version"));
    assert!(mistake("telegram 2.0 NID_C = 1").contains("expected NID_BG, found the end"));
    assert!(mistake("").starts_with("line 1, column 1: expected `telegram`"));
}

#[test]
fn an_embedded_text_reports_the_place_in_its_document() {
    let place = |text| parse(text).map_err(|e| e.offset(10, 4)).map_err(|e| (e.line, e.column));
    assert_eq!(place("telegram ?"), Err((11, 14)));
    assert_eq!(place("telegram\n ?"), Err((12, 2)));
}

/// Clauses: 7.5.1.174
#[test]
fn text_is_latin_1_and_is_printed_without_control_characters() {
    let text = format!(r#"{RADIO}{TEXT} X_TEXT = "Zü #\"\\\x1B\x9b""#);
    assert_eq!(raw(&text, "X_TEXT"), b"Z\xFC #\"\\\x1B\x9B".map(u64::from));
    assert_eq!(raw(&text, "L_TEXT"), [8]);
    let printed = print(Kind::ToTrain, Version::V2_0, &encoded(&text).bytes).unwrap();
    assert!(printed.contains(r#"= "Zü #\"\\\x1B\x9B""#), "{printed}");

    assert_eq!(raw(&format!("{RADIO}{TEXT} X_TEXT = \"\""), "L_TEXT"), [0]);
    let euro = mistake(&format!("{RADIO}{TEXT}X_TEXT = \"ü€\""));
    assert_eq!(euro, "line 5, column 12: `€` is not in ISO 8859-1");
    assert!(parse(&format!("{RADIO}{TEXT}X_TEXT = \"{}\"", "a".repeat(256))).is_err());
}

/// Clauses: 7.5.1.95
#[test]
fn a_radio_number_is_written_as_its_digits() {
    let order = |number| {
        format!(
            "{HEADER} packet 42 Q_DIR = 1 Q_RBC = 1 NID_C = 1 NID_RBC = 2 NID_RADIO = {number} Q_SLEEPSESSION = 0"
        )
    };
    assert_eq!(raw(&order("\"0031 555\""), "NID_RADIO"), [0x0031_555F_FFFF_FFFF]);
    assert_eq!(raw(&order("18446744073709551615"), "NID_RADIO"), [u64::MAX]);
    assert!(mistake(&order("0031555")).contains("write \"0031555\" in quotes"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(26),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn damaged_text_is_refused_within_itself_or_is_valid(
        at in 0..300_usize, cut in 0..4_usize, noise in "[ -~\n\u{1B}ü€]{0,3}"
    ) {
        let mut text: Vec<_> = format!("{RADIO}{TSR} V_TSR = 40 km/h {TEXT}X_TEXT = \"a\"").chars().collect();
        text.splice(at..at + cut, noise.chars());
        let text = String::from_iter(text);
        match parse(&text) {
            Ok(e) => prop_assert_eq!(&encoded(&print(e.kind, e.version, &e.bytes).unwrap()), &e),
            Err(error) => {
                let line = text.split('\n').nth(error.line - 1).unwrap();
                prop_assert!(error.column <= line.chars().count() + 1);
                prop_assert!(!error.message.contains(char::is_control));
            }
        }
    }
}

#[test]
fn a_row_may_be_written_as_the_tables_of_the_standard_have_it() {
    let text = format!(
        "{HEADER}packet 12 Q_DIR = 1 V_MAIN = 8 V_LOA = 0 T_LOA = ∞ # no time-out\r\
         L_SECTION (k) = 5 m L_SECTION[2] = 6 m L_ENDSECTION = 7 m // the end"
    );
    assert_eq!((raw(&text, "T_EMA"), raw(&text, "L_SECTION")), (vec![1023], vec![5, 6]));
    assert!(mistake(&format!("{text}\nV_RELEASEDP = 0")).ends_with("missing or out of order?"));
}
