//! Working through radio logs: sessions, summaries, filters and differences.

use serde_json::json;

use crate::command::{etcs, objects};
use crate::{CSV, EMPTY, HEX, TEXT, encode, sample};

fn message(text: &str) -> String {
    encode(text).trim().to_owned()
}

#[test]
fn the_other_columns_stay_beside_the_result_and_the_error() {
    let table = format!("n,hex,note,note\n1,{EMPTY},a\u{FFFF}\u{9B},\n2,zz,b,c\n");
    let ran = etcs(&["decode", "--json", "-"], &table);
    let lines = objects(&ran.out);
    assert_eq!(
        lines[0]["context"],
        json!({"n": "1", "note": "a\u{FFFF}\u{9B}", "note (column 4)": ""})
    );
    assert_eq!(lines[1]["context"]["note"], "b");
    let text = etcs(&["decode", "-"], &table).out;
    assert!(text.contains(r"# n: 1; note: a\u{ffff}\u{9b}"), "{text}");
    let summary = etcs(&["decode", "--summary", "-"], &table).out;
    assert!([ran.out, text, summary].concat().is_ascii());
    assert!(!etcs(&["decode", "--json", EMPTY], "").done().contains("context"));
}

/// Clauses: 3.5.3.7
#[test]
fn each_session_of_a_handover_keeps_its_version() {
    let version = |it| {
        message(&format!("to-train 2.0 message 32 T_TRAIN=0 M_ACK=0 NID_LRBG=1/1 M_VERSION={it}"))
    };
    let (one, two, answer) = (version("1.1"), version("2.0"), sample(3));
    for (flags, log) in [
        (&[][..], format!("RBC ID,hex\nA,{one}\nB,{two}\nA,{answer}\n\",{answer}\nB,{answer}")),
        (
            &["--peer", "site"],
            format!("Site,hex\nA,{one}\nB,{two}\nA,{answer}\nA,{answer}\nB,{answer}"),
        ),
        (
            &[],
            format!("from,to,hex\nA,T,{one}\nB,T,{two}\nT,A,{answer}\nT,A,{answer}\nT,B,{answer}"),
        ),
        (
            &[],
            format!(
                "RX RBC1 {one}\nRX RBC2 {two}\nTX RBC1 {answer}\nTX RBC1 {answer}\nTX RBC2 {answer}"
            ),
        ),
    ] {
        let lines = objects(&etcs(&[&["decode", "--json", "-"], flags].concat(), &log).done());
        let versions: Vec<_> = lines.iter().map(|line| line["version"].as_str().unwrap()).collect();
        assert_eq!(versions, ["1.1", "2.0", "1.1", "1.1", "2.0"], "{log}");
    }
}

fn authority_and_report() -> String {
    encode(
        "to-train 2.0 message 3 T_TRAIN=0 M_ACK=0 NID_LRBG=1/321 packet 15 Q_DIR=1 Q_SCALE=2
           V_EMA=0 T_EMA=1023 L_SECTION=1200 m L_ENDSECTION=830 m
         to-track 2.0 message 136 T_TRAIN=0 NID_ENGINE=7 packet 0 Q_SCALE=1 NID_LRBG=1/322
           D_LRBG=15 m Q_DIRLRBG=1 Q_DLRBG=1 L_DOUBTOVER=5 m L_DOUBTUNDER=5 m Q_LENGTH=0
           V_TRAIN=80 km/h Q_DIRTRAIN=1 M_MODE=7 M_LEVEL=3",
    )
}

/// Clauses: 3.8.3.1, 7.5.1.72
#[test]
fn a_summary_has_the_lrbg_the_end_of_authority_and_the_mode() {
    let summary = etcs(&["decode", "--summary", "-"], authority_and_report()).done();
    let [authority, report] = summary.lines().collect::<Vec<_>>()[..] else { panic!("{summary}") };
    assert!(
        authority.ends_with("Movement Authority: LRBG 1/321, EoA 2030 m, packet 15"),
        "{authority}"
    );
    assert!(
        report.contains("LRBG 1/322, distance 15 m, speed 80 km/h, mode TR (trip), level 2"),
        "{report}"
    );
}

#[test]
fn filters_choose_by_message_packet_and_variable() {
    let log = HEX.to_owned() + &authority_and_report();
    for (filter, lines) in [
        (&["--message", "24,155"][..], json!([4, 5])),
        (&["--packet", "42", "--packet", "15"], json!([2, 6])),
        (&["--variable", "v_main"], json!([1])),
        (&["--variable", "NID_LRBG=1/321"], json!([3, 5, 6])),
        (&["--variable", "NID_LRBG=1/321", "--message", "3"], json!([6])),
        (&["--variable", "M_MODE=TR,V_MAIN=32"], json!([1, 7])),
        (&["--variable", "V_TRAIN=85 km/h"], json!([])),
    ] {
        let shown = objects(&etcs(&[&["decode", "--json", "-"], filter].concat(), &log).done());
        assert_eq!(
            json!(shown.iter().map(|it| &it["line"]).collect::<Vec<_>>()),
            lines,
            "{filter:?}"
        );
    }
    let misspelt = etcs(&["decode", "--variable", "V_MIAN", "-"], "");
    assert!(misspelt.status == 2 && misspelt.err.contains("`V_MAIN`?"), "{}", misspelt.err);
}

#[test]
fn diff_shows_only_what_differs_whatever_was_inserted() {
    let folder = tempfile::tempdir().unwrap();
    let old = folder.path().join("old.csv");
    std::fs::write(&old, CSV).unwrap();
    let old = old.to_str().unwrap();
    assert_eq!(etcs(&["diff", old, "-"], HEX).done(), "");

    let text =
        TEXT.replace("160 km/h", "80 km/h").replace("packet 21", "packet 254 Q_DIR=2 packet 21");
    let new = format!("{}\n{}", sample(3), encode(&text));
    let ran = etcs(&["diff", old, "-"], &new);
    assert_eq!((ran.status, ran.err.as_str()), (1, ""));
    let lines: Vec<_> = ran.out.lines().collect();
    assert!(
        lines.len() == 4 && lines[0].starts_with("only in B, line 1: message 155"),
        "{}",
        ran.out
    );
    assert_eq!(lines[1], "A line 2, B line 2: group 1/321 balise 1 of 2");
    assert_eq!(lines[2], "  packet 12 V_MAIN: 160 km/h (raw 32) -> 80 km/h (raw 16)");
    assert!(lines[3].starts_with("  packet 254 ") && lines[3].ends_with("only in B"));

    let change = &objects(&etcs(&["diff", "--json", old, "-"], &new).out)[1];
    assert_eq!(
        json!([change["name"], change["a"]["value"], change["b"]["value"]]),
        json!(["V_MAIN", 32, 16])
    );
}

#[test]
fn diff_ignores_fill_and_shaping_but_not_a_bad_line() {
    let shaped = etcs(&["shape", EMPTY], "").done();
    assert_eq!(etcs(&["diff", EMPTY, shaped.trim()], "").done(), "");
    assert_eq!(etcs(&["diff", EMPTY, "-"], format!("{EMPTY}\nzz")).status, 1);
}

#[test]
fn results_are_not_appended_to_the_input() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, HEX).unwrap();
    for command in ["decode", "encode", "shape", "deshape", "curves"] {
        let out = std::fs::File::options().append(true).open(&file).unwrap();
        let mut etcs = std::process::Command::new(env!("CARGO_BIN_EXE_etcs"));
        let ran = etcs.arg(command).arg(file.path()).stdout(out).output().unwrap();
        assert_eq!(
            (ran.status.code(), std::fs::read_to_string(&file).unwrap().as_str()),
            (Some(2), HEX)
        );
    }
}
