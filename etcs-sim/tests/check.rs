//! Each rule of the line check fires on its fault, and is silent at the edge of what is allowed.
#![allow(clippy::unwrap_used, clippy::panic)]

use etcs_language::notation;
use etcs_sim::check::{Finding, Severity, findings};
use etcs_sim::sim::{Row, Sheet, Signal};
use etcs_sim::{GeneratedLine, Line, Scenario};

/// The balises of a scenario, one a line from line 1 on. Those that are `missed` are left out.
fn balises(scenario: &str) -> Sheet {
    let scenario =
        Scenario::parse(scenario).unwrap_or_else(|fault| panic!("{fault} in\n{scenario}"));
    let rows = scenario.setup.track.balises().iter().zip(1..).filter_map(|(balise, line)| {
        let Signal::Telegram(bytes) = balise.signal.clone() else { return None };
        Some(Row { line, position: balise.position, bytes })
    });
    Sheet { name: "balises".into(), rows: rows.collect() }
}

/// The findings of a track, with a message in the text notation at 150 m.
fn check(track: &str, message: &str) -> Vec<Finding> {
    let encoded =
        (!message.is_empty()).then(|| notation::parse(&format!("to-train 2.0 {message}")).unwrap());
    let rows = encoded.map(|encoded| Row { line: 1, position: 150.0, bytes: encoded.bytes });
    let radio = Sheet { name: "radio".into(), rows: rows.into_iter().collect() };
    findings(&Line::new(balises(&format!("scenario 1\n{track}")), radio))
}

/// Each finding as its rule, clause and line. A warning has a question mark.
#[track_caller]
fn assert_finds(track: &str, message: &str, expected: &str) {
    let found = check(track, message);
    let brief = |it: &Finding| {
        let mark = if it.severity == Severity::Warning { "?" } else { "" };
        format!("{}{mark} {} @{}", it.rule, it.clause, it.line)
    };
    assert_eq!(
        found.iter().map(brief).collect::<Vec<_>>().join(", "),
        expected,
        "{track}\n{message}\n{found:#?}"
    );
}

#[track_caller]
fn assert_all(cases: &[(&str, &str)]) {
    for (track, expected) in cases {
        assert_finds(track, "", expected);
    }
}

#[test]
fn generated_lines_are_sound() {
    for seed in 0..30 {
        let text = GeneratedLine::from_seed(seed).to_string();
        assert_eq!(findings(&Line::new(balises(&text), Sheet::default())), [], "{text}");
    }
}

#[test]
fn a_linked_group_has_an_identity_of_its_own() {
    assert_all(&[
        ("group 1 at 0 m\ngroup 1 at 900 m", "duplicate-identity 3.18.4.4.2 @3"),
        ("group 1 at 0 m\ngroup 1 at 8 m", "duplicate-identity 3.18.4.4.2 @3"),
        ("group 1 at 0 m single\ngroup 1 at 900 m single", "duplicate-identity 3.18.4.4.2 @2"),
        ("group 1 at 0 m\ngroup 2/1 at 900 m", ""),
        ("group 1 at 0 m unlinked\ngroup 1 at 500 m unlinked\ngroup 1 at 900 m", ""),
        ("group 1 at 0 m NID_BG=16383", "reserved-value 7.5.1.85 @1"),
    ]);
}

#[test]
fn the_headers_of_a_group_agree() {
    assert_all(&[
        ("group 1 at 0 m\n  balise 1 N_TOTAL=2", "n-total 3.4.1.2 @2"),
        ("group 1 at 0 m balises 3 spacing 12 m\n  balise 1 missed", "n-total 3.4.1.2 @1"),
        ("group 1 at 0 m\n  balise 1 N_PIG=0", "n-pig 3.4.1.3 @2"),
        ("group 1 at 0 m\n  balise 1 N_PIG=2", "n-pig 3.4.1.3 @2"),
        ("group 1 at 0 m balises 3\n  balise 1 N_PIG=2\n  balise 2 N_PIG=1", "n-pig 3.4.1.3 @1"),
        ("group 1 at 50 m balises 8 reversed duplicated\n  route to 900 m at 60 km/h", ""),
        ("group 1 at 0 m\n  balise 0 M_DUP=1", "m-dup 7.5.1.63 @1"),
        ("group 1 at 0 m\n  balise 1 M_DUP=1", "m-dup 7.5.1.63 @2"),
        ("group 1 at 0 m duplicated\n  balise 1\n    stop", "m-dup 7.5.1.63 @2"),
        ("group 1 at 0 m M_MCOUNT=3\n  balise 1 M_MCOUNT=4", "m-mcount 3.16.2.4.7 @2"),
        ("group 1 at 0 m\n  balise 1 M_MCOUNT=254", "m-mcount 3.16.2.4.7 @2"),
        ("group 1 at 0 m\n  balise 1 M_MCOUNT=4", ""),
        ("group 1 at 0 m\n  balise 1 Q_LINK=0", "q-link 8.4.2.1 @2"),
        ("group 1 at 0 m single unlinked", "q-link 3.4.4.3.2 @1"),
    ]);
}

#[test]
fn balises_are_neither_too_close_nor_too_far_apart() {
    let fast =
        |kmh: u32, group: &str| format!("group 1 at 0 m\n  speeds {kmh} km/h from 10 m\n{group}");
    let nine = "group 2 at 100 m balises 8\ngroup 3 at 124 m single";
    assert_all(&[
        ("group 1 at 100 m spacing 2.3 m\ngroup 2 at 200.1 m spacing 12 m", ""),
        ("group 1 at 100 m spacing 2.2 m", "balises-too-close 4.1.1.1 @2"),
        ("group 1 at 100 m\ngroup 2 at 105 m", "balises-too-close 4.1.1.1 @3"),
        ("group 1 at 100 m spacing 12.1 m", "balises-too-far-apart 4.1.1.2 @2"),
        ("group 1 at 100 m spacing 500 m", "balises-too-far-apart 4.1.1.2 @2"),
        (&fast(300, "group 2 at 100 m"), ""),
        (&fast(300, "group 2 at 100 m spacing 2.9 m"), "balises-too-close? 4.1.1.1 @4"),
        // 24 m take 0.8 s at 108 km/h.
        (&fast(105, nine), ""),
        (&fast(110, nine), "balises-too-close? 4.1.1.6 @11"),
    ]);
}

#[test]
fn linking_announces_the_groups_as_they_lie() {
    for (links, expected) in [
        ("2, 3, 4, 9 at 2000 m", ""),
        ("2 at 504 m, 3 at 904 m", ""),
        ("2 unknown, 3 at 5000 m", ""),
        ("2, 9 at 700 m, 3", "link-missing 3.16.2.3.1 @1"),
        ("7/2 at 500 m", "link-missing 3.16.2.3.1 @1"),
        ("2 at 505 m, 3", "link-distance 3.16.2.3.1 @1"),
        ("2 at 550 m, 3 at 950 m", "link-distance 3.16.2.3.1 @1"),
        ("2, 3 Q_DIR=0", "link-distance 3.16.2.3.1 @1"),
        ("2 reversed, 3", "link-orientation 3.16.2.3.2 @1"),
        ("2, 3 reversed", "link-orientation 3.16.2.3.2 @1"),
        ("5", "link-unlinked 4.2.4.8.1 @1"),
    ] {
        let others = "group 2 at 500 m\ngroup 3 at 900 m reversed\ngroup 4 at 1200 m single\ngroup 5 at 1500 m unlinked";
        assert_finds(&format!("group 1 at 100 m\n  linking {links}\n{others}"), "", expected);
    }
    let single = "group 1 at 0 m\n  linking 2\ngroup 3 at 900 m\ngroup 2 at 500 m single reversed";
    assert_all(&[
        ("group 1 at 0 m\ngroup 2 at 500 m\n  downwards\n  linking 1", ""),
        ("group 1 at 0 m unlinked\n  linking 2\ngroup 2 at 500 m", "link-unlinked 4.2.4.8.2 @1"),
        (
            "group 1 at 0 m unlinked\n  infill 2\n  linking 3\ngroup 2 at 500 m reversed\ngroup 3 at 900 m",
            "",
        ),
        (&format!("{single}\n  linking 3"), ""),
        (&format!("{single}\n  linking 3 reversed"), "link-orientation 3.16.2.3.2 @3"),
        ("group 1 at 0 m single\n  stop", "wrong-direction? 3.6.3.1.4 @1"),
    ]);
}

/// Clauses: 3.7.2.3
#[test]
fn an_authority_lies_within_the_profiles_that_the_train_has() {
    const BEYOND: &str = "authority-beyond-profiles 3.7.2.3 @3";
    for (second, expected) in [
        ("authority to 1000 m", ""),
        ("authority to 1010 m", BEYOND),
        ("authority to 990 m danger point 1010 m", BEYOND),
        ("authority to 900 m danger point 950 m overlap 1010 m", BEYOND),
        ("authority to 1100 m section to 600 m", BEYOND),
        ("authority to 2000 m\n  speeds 80 km/h", BEYOND),
        (
            "authority to 2000 m\n  speeds 80 km/h from 1000 m\n  balise 1\n    gradients 0 from 900 m",
            "",
        ),
        ("authority to 2000 m\n  speeds 80 km/h from 1050 m\n  gradients 0", BEYOND),
        ("authority to 900 m\n  speeds 80 km/h, end 899 m", BEYOND),
        ("downwards\n  authority to 100 m", BEYOND),
        ("downwards\n  route to 100 m at 60 km/h", ""),
        ("stop", ""),
    ] {
        let first = "group 1 at 0 m\n  speeds 80 km/h, end 1000 m\n  gradients 0, end 1000 m";
        assert_finds(&format!("{first}\ngroup 2 at 500 m\n  {second}"), "", expected);
    }
    let late = "group 1 at 0 m\n  authority to 900 m\n  speeds 80 km/h from 300 m\n  gradients 0 from 300 m";
    assert_all(&[
        (late, "authority-beyond-profiles 3.7.2.3 @1"),
        (&format!("{late}\n  level 1 at 300 m"), ""),
    ]);
}

#[test]
fn a_packet_stands_where_it_is_allowed() {
    let tsr = "tsr 1 from 50 m to 90 m at 40 km/h";
    assert_all(&[
        // Packet 15 is for an RBC, packet 135 came with version 1.1, and packet 11 is from the train.
        (
            &format!("group 1 at 0 m\n  balise 0 NID_PACKET=15\n    {tsr}"),
            "packet-not-allowed 7.4.2 @1",
        ),
        (
            "group 1 at 0 m\n  balise 0 M_VERSION=16\n    packet 135 Q_DIR=1",
            "packet-not-allowed 7.3.3.4 @1",
        ),
        (
            &format!("group 1 at 0 m\n  balise 0 NID_PACKET=11\n    {tsr}"),
            "packet-not-allowed 7.3.3.4 @1",
        ),
        (
            &format!("group 1 at 0 m version 1.0\n  balise 0 NID_PACKET=76\n    {tsr}"),
            "packet-not-allowed 7.3.3.4 @1",
        ),
        (
            &format!("group 1 at 0 m\n  balise 0 Q_DIR=3\n    {tsr}"),
            "packet-not-allowed 7.5.1.103 @1",
        ),
        (
            &format!("group 1 at 0 m\n  balise 0 V_TSR=125\n    {tsr}"),
            "does-not-decode 3.16.1.1.1 @1",
        ),
        (
            "group 1 at 0 m\n  infill 2\n  session 1\ngroup 2 at 90 m",
            "packet-not-allowed 4.2.4.5.1 @1",
        ),
        ("group 1 at 0 m\n  packet 49 Q_DIR=1 NID_BG=2", "packet-not-allowed 4.2.4.3 @1"),
        ("group 1 at 0 m\n  packet 49 Q_DIR=1 NID_BG=2\n  mode SH from 10 m to 20 m", ""),
        (
            "group 1 at 0 m\n  speeds 80 km/h\n  balise 1\n    speeds 90 km/h",
            "repeated-packet 8.4.1.4 @2",
        ),
        ("group 1 at 0 m\n  handover 16383", "reserved-value 4.2.4.11 @1"),
    ]);
    for (length, expected) in [(100, ""), (101, "mode-profile-overlap 4.2.4.6.1 @1")] {
        let area = format!(
            " D_MAMODE=100 M_MAMODE=0 V_MAMODE=127 L_MAMODE={length} L_ACKMAMODE=0 Q_MAMODE=0"
        );
        assert_finds(
            &format!("group 1 at 0 m\n  packet 80 Q_DIR=1{}", area.repeat(2)),
            "",
            expected,
        );
    }
}

const RADIO_TRACK: &str =
    "group 1 at 0 m\ngroup 2 at 50 m unlinked\ngroup 3 at 100 m reversed\ngroup 4 at 900 m";

fn general(nid_lrbg: u32, packets: &str) -> String {
    format!("message 24 T_TRAIN=0 M_ACK=0 NID_LRBG={nid_lrbg} {packets}")
}

#[test]
fn a_message_refers_to_a_group_that_the_train_has_passed_and_is_for_its_direction() {
    let link = |q_dir, orientation| {
        format!(
            "packet 5 Q_DIR={q_dir} D_LINK=800 NID_BG=4 Q_LINKORIENTATION={orientation} Q_LINKREACTION=0 Q_LOCACC=1"
        )
    };
    for (nid_bg, packets, expected) in [
        (1, "", ""),
        (9, "", "lrbg-missing 3.6.2.2.2 @1"),
        (2, "", "lrbg-unlinked 3.6.2.2.2 @1"),
        (4, "", "lrbg-ahead? 3.6.2.2.2 @1"),
        (3, &link(0, 1), ""),
        (3, &link(0, 0), "link-orientation 3.16.2.3.2 @1"),
        (3, &link(1, 1), "wrong-direction? 3.6.3.1.3 @1"),
        (1, "packet 254 Q_DIR=2", "packet-not-allowed 8.4.4.4.1 @1"),
    ] {
        assert_finds(RADIO_TRACK, &general(16384 + nid_bg, packets), expected);
    }
    assert_finds(RADIO_TRACK, &general((1 << 24) - 1, ""), "");
}

#[test]
fn a_message_has_no_more_than_subset_040_allows() {
    let finds = |packets: &str, clause: &str| {
        let found = check(RADIO_TRACK, &general(16385, packets));
        found.iter().any(|it| (it.clause, it.severity) == (clause, Severity::Error))
    };
    let segment = " D_AXLELOAD=1 L_AXLELOAD=1 Q_FRONT=0";
    for (start, element, most, clause) in [
        (
            "packet 5 Q_DIR=1",
            " D_LINK=2000 NID_BG=9 Q_LINKORIENTATION=1 Q_LINKREACTION=0 Q_LOCACC=1",
            30,
            "4.3.2.1.1 i",
        ),
        (
            "packet 58 Q_DIR=1 T_CYCLOC=5 D_CYCLOC=5 M_LOC=0",
            " D_LOC=5 Q_LGTLOC=0",
            15,
            "4.3.2.1.1 g",
        ),
        (
            "packet 68 Q_DIR=1 Q_TRACKINIT=0",
            " D_TRACKCOND=5 L_TRACKCOND=5 M_TRACKCOND=0",
            20,
            "4.3.2.1.1 l",
        ),
        ("packet 51 Q_DIR=1 Q_TRACKINIT=0", segment, 15, "4.3.2.1.1 o"),
        (
            &format!("packet 51 Q_DIR=1 Q_TRACKINIT=0{segment}"),
            " M_AXLELOADCAT=1 V_AXLELOAD=5",
            3,
            "4.3.2.1.1 p",
        ),
        ("", " packet 65 Q_DIR=1 NID_TSR=255 D_TSR=5 L_TSR=5 Q_FRONT=0 V_TSR=5", 10, "4.3.2.1.1 e"),
        // The header and NID_NTC take 5 bytes, and a message's header just under 10.
        ("packet 44 Q_DIR=1 NID_XUSER=102 NID_NTC=1", " OTHER_DATA=0", 217, "4.3.2.1.1 x"),
        ("packet 44 Q_DIR=1 NID_XUSER=1", " OTHER_DATA=0", 486, "4.2.2.1"),
    ] {
        let with = |count| format!("{start}{}", element.repeat(count));
        assert!(!finds(&with(most), clause) && finds(&with(most + 1), clause), "{clause}");
    }
    let sections = |count| {
        let sections: String = (1..=count).map(|n| format!(" section to {n}00 m")).collect();
        format!("group 1 at 0 m\n  route to 900 m at 60 km/h{sections}")
    };
    let steps = |from: usize, count: usize| {
        let steps: Vec<_> =
            (from..from + count).map(|n| format!("{} from {n}00 m", n % 5)).collect();
        format!("  gradients {}\n", steps.join(", "))
    };
    let stored =
        |last| format!("group 1 at 0 m\n{}group 2 at 50 m\n{}", steps(1, 25), steps(26, last));
    assert_all(&[
        (&sections(5), ""),
        (&sections(6), "too-many-elements 4.3.2.1.1 a @1"),
        (&stored(25), ""),
        (&stored(26), "too-many-elements? 4.3.2.1.1 f @3"),
    ]);
}
