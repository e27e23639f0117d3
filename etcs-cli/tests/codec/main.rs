//! `etcs decode`, `encode`, `shape` and `deshape`, run as a user runs them.
#![allow(clippy::unwrap_used)]

use std::io::{BufRead, BufReader, Write};

use serde_json::json;

mod command;
mod forms;
mod logs;

use command::{etcs, objects, start};

const TEXT: &str = include_str!("../../../testdata/telegrams/samples.etcs");
const HEX: &str = include_str!("../../../testdata/telegrams/samples.hex");
const CSV: &str = include_str!("../../../testdata/telegrams/samples.csv");

/// A header of group 1/321 in version 2.0, and packet 255.
const EMPTY: &str = "A0007F8020A0BFFF";

fn sample(index: usize) -> &'static str {
    HEX.lines().nth(index).unwrap()
}

fn encode(text: &str) -> String {
    etcs(&["encode", "-"], text).done()
}

#[test]
fn text_written_by_hand_encodes_to_the_samples() {
    assert_eq!(encode(TEXT), HEX);
}

#[test]
fn what_decode_prints_encodes_to_the_same_bits() {
    for arguments in [&["decode", "-"][..], &["decode", "--json", "-"]] {
        assert_eq!(encode(&etcs(arguments, CSV).done()), HEX);
    }
}

#[test]
fn one_value_can_be_changed_in_the_printed_text() {
    let printed = etcs(&["decode", sample(0)], "").done();
    let line = printed.lines().find(|line| line.contains("V_MAIN")).unwrap();
    assert!(line.contains("= 160 km/h") && line.ends_with("(raw 32)"), "{line}");
    let changed = encode(&printed.replace("160 km/h", "80 km/h"));
    assert_eq!(
        changed,
        encode(&TEXT.replace("160 km/h", "80 km/h")).lines().next().unwrap().to_owned() + "\n"
    );
    assert_ne!(changed.trim(), sample(0));
}

#[test]
fn json_has_the_keys_of_the_contract() {
    let lines = objects(&etcs(&["decode", "--json", "-"], HEX).done());
    let first = json!({"name": "Q_UPDOWN", "value": 1, "bit": 0, "width": 1, "meaning": "up-link"});
    assert_eq!(lines[0]["fields"][0], first);
    let heads: Vec<_> = lines.iter().map(|l| json!([l["line"], l["kind"], l["version"]])).collect();
    assert_eq!(
        json!(heads),
        json!([
            [1, "telegram", "2.0"],
            [2, "telegram", "1.0"],
            [3, "to-train", "2.0"],
            [4, "to-track", "2.0"],
            [5, "to-train", "2.0"]
        ])
    );
}

/// Clauses: 7.5.1.95
#[test]
fn all_64_bits_of_a_radio_number_survive_json_or_are_refused() {
    let printed = etcs(&["decode", "--json", sample(1)], "").done();
    let number = 0x0012_3456_7890_1FFF_u64.to_string();
    let with = |value: &str| etcs(&["encode", "-"], printed.replace(&number, value));
    assert!(printed.contains(&format!(r#""value":{number},"#)));
    assert_eq!(with(&format!("\"{number}\"")).done().trim(), sample(1));
    let highest = with("18446744073709551615").done();
    assert!(etcs(&["decode", "--json", "-"], highest).done().contains("18446744073709551615"));
    assert_eq!(with("5.124095575e15").status, 1);
}

#[test]
fn a_bad_line_is_located_and_does_not_stop_the_rest() {
    let spare_scale = sample(0).replacen("A0027F8020A0C3102FA8", "A0027F8020A0C3102FE8", 1);
    let ran = etcs(&["decode", "--json", "-"], format!("zz\n\n{spare_scale}\n{EMPTY}\n"));
    let lines = objects(&ran.out);
    assert_eq!((ran.status, lines.len()), (1, 3));
    assert_eq!(lines[0]["error"]["message"], "`z` at character 1 is not a hex digit");
    let error = &lines[1]["error"];
    assert_eq!(
        json!([lines[1]["line"], error["bit"], error["variable"]]),
        json!([3, 73, "Q_SCALE"])
    );
    assert_eq!(lines[2]["kind"], "telegram");
    assert!(ran.err.contains("standard input, line 3: Q_SCALE"), "{}", ran.err);
}

#[test]
fn a_mistake_in_one_text_does_not_stop_the_rest() {
    let ran = etcs(&["encode", "-"], TEXT.replace("V_MAIN", "V_MIAN"));
    assert_eq!((ran.status, ran.out.as_str()), (1, HEX.split_once('\n').unwrap().1));
    assert!(ran.err.contains("line 5, column 29") && ran.err.contains("`V_MAIN`?"), "{}", ran.err);
}

#[test]
fn json_lengths_may_be_left_out_but_not_be_wrong() {
    let message = |length: &str| {
        let fields = format!(
            r#"["NID_MESSAGE",155],{length}["T_TRAIN",1200],{{"value":4711,"name":"NID_ENGINE"}}"#
        );
        etcs(
            &["encode", "-"],
            format!(r#"{{"kind":"to-track","version":"2.0","fields":[{fields}]}}"#),
        )
    };
    assert_eq!(message("").done().trim(), sample(3));
    let wrong = message(r#"["L_MESSAGE",11],"#);
    assert!(wrong.status == 1 && wrong.err.contains("L_MESSAGE"), "{}", wrong.err);
    assert!(message(r#"["L_MESAGE",10],"#).err.contains("did you mean `L_MESSAGE`?"));
}

#[test]
fn the_version_comes_from_the_flag_then_message_32_then_agreement() {
    // Version 1 has M_AXLELOAD in the place of M_AXLELOADCAT.
    let doubtful = &encode(
        "to-train 2.0 message 24 T_TRAIN=0 M_ACK=0 NID_LRBG=1/1 packet 51 Q_DIR=1 Q_TRACKINIT=0
         D_AXLELOAD=0 L_AXLELOAD=9 Q_FRONT=0 M_AXLELOADCAT=3 V_AXLELOAD=8",
    );
    let decode = |flags: &[&str], input: String| {
        objects(&etcs(&[&["decode", "--json", "-"], flags].concat(), input).out).pop().unwrap()
    };
    let alone = decode(&[], doubtful.to_owned());
    assert!(
        alone["error"]["message"].as_str().unwrap().ends_with("give --system-version"),
        "{alone}"
    );
    let session = encode("to-train 1.0 message 32 T_TRAIN=0 M_ACK=0 NID_LRBG=1/1 M_VERSION=1.1");
    assert_eq!(decode(&[], session.clone() + doubtful)["version"], "1.1");
    assert_eq!(decode(&["--system-version", "2.1"], session + doubtful)["version"], "2.1");
    assert_eq!(decode(&[], sample(3).to_owned())["possible_versions"].as_array().unwrap().len(), 7);
}

#[test]
fn a_loop_message_is_told_from_a_telegram() {
    let hex = encode("loop 2.0 NID_C = 1 NID_LOOP = 2");
    assert_eq!(hex, "A08020017FFF\n");
    assert_eq!(objects(&etcs(&["decode", "--json", "-"], hex).done())[0]["kind"], "loop");
}

#[test]
fn files_as_windows_and_spreadsheets_save_them_give_the_same_result() {
    let utf16 = |text: &str| -> Vec<u8> {
        format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let windows_1252 = |text: &str| -> Vec<u8> {
        text.chars().map(|c| if c == '‰' { 0x89 } else { c as u8 }).collect()
    };
    let sheet =
        format!("Line 7\r\n\r\n{}", CSV.replace(',', ";").replace('.', ",").replace('\n', "\r\n"));
    let filled = HEX.replacen('\n', &format!("{}\n", "F".repeat(208 - sample(0).len())), 1);
    for file in [
        utf16(&CSV.replace(',', "\t")),
        windows_1252(&sheet),
        CSV.to_lowercase().into(),
        filled.into(),
    ] {
        assert_eq!(encode(&etcs(&["decode", "-"], file).done()), HEX);
    }
    for file in [utf16(&TEXT.replace('\n', "\r\n")), windows_1252(TEXT)] {
        assert_eq!(etcs(&["encode", "-"], file).done(), HEX);
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let hex = encode(&TEXT.replace("Brücke", r"\x1B[2J\x9B\x7F\x07"));
    let text = etcs(&["decode", "-"], &hex).done();
    let json = etcs(&["decode", "--json", "-"], &hex).done();
    let errors =
        [["decode", "-"], ["encode", "-"]].map(|a| etcs(&a, "\u{1B}[2J\u{9B}").err).concat();
    assert!(text.contains(r#""\x1B[2J\x9B\x7F\x07""#) && errors.lines().count() == 2);
    assert!(![text, json, errors].concat().contains(|c: char| c.is_control() && c != '\n'));
}

/// Clauses: Subset-036 4.3.2, Subset-036 4.3.4.1
#[test]
fn a_shaped_telegram_deshapes_and_is_recognised_by_decode() {
    let shaped = etcs(&["shape", "--short", EMPTY], "").done();
    assert_eq!(shaped.trim().len(), 86);
    assert_eq!(etcs(&["deshape", "-"], &shaped).done(), format!("{EMPTY}{}C0\n", "F".repeat(36)));
    let decoded = &objects(&etcs(&["decode", "--json", "-"], &shaped).done())[0];
    assert_eq!(json!([decoded["shaped"], decoded["fields"][8]["value"]]), json!([true, 321]));

    let damaged = format!("{}{}", if shaped.starts_with('2') { '3' } else { '2' }, &shaped[1..]);
    for command in ["deshape", "decode"] {
        let ran = etcs(&[command, "-"], &damaged);
        assert!(ran.status == 1 && ran.out.is_empty() && ran.err.contains("parity"), "{}", ran.err);
    }
}

/// Clauses: Subset-036 4.3.4.1, Subset-036 4.3.4.2
#[test]
fn deshape_searches_a_stream_and_warns_of_inversion() {
    let shaped = etcs(&["shape", "--short", EMPTY], "").done();
    let nibbles = shaped.trim().chars().map(|c| format!("{:04b}", !c.to_digit(16).unwrap() & 15));
    let bits = nibbles.collect::<String>()[..341].repeat(3);
    let stream: String = (0..80)
        .map(|i| format!("{:02X}", u8::from_str_radix(&bits[77 + 8 * i..][..8], 2).unwrap()))
        .collect();
    assert!(etcs(&["deshape", &stream], "").err.contains("give --search"));
    let ran = etcs(&["deshape", "--search", &stream], "");
    assert!(ran.status == 0 && ran.out.starts_with(EMPTY) && ran.err.contains("inversion bit set"));
}

#[test]
fn a_telegram_that_ends_in_the_padding_is_not_cut_short() {
    // The header, five packets of 31 bits and packet 255 take 213 bits, the last three of them 1.
    let revocations: String =
        (0..5).map(|n| format!(" packet 66 Q_DIR = 1 NID_TSR = {n}")).collect();
    let hex = encode(&format!("telegram 2.0 NID_C = 1 NID_BG = 2 {revocations}"));
    let ran = etcs(&["shape", "--short", "-"], &hex);
    assert!(ran.status == 1 && ran.err.contains("213 bits do not fit in 210"), "{}", ran.err);
    assert_eq!(etcs(&["shape", "-"], &hex).done().trim().len(), 256);
}

#[test]
fn empty_input_and_bits_after_the_end_get_a_warning() {
    for command in ["decode", "encode", "shape", "deshape"] {
        let ran = etcs(&[command, "-"], "# nothing\n");
        assert!(ran.status == 0 && ran.err.starts_with("warning: the input has no"), "{}", ran.err);
    }
    let ran = etcs(&["decode", &EMPTY.repeat(2)], "");
    assert!(ran.status == 0 && ran.err.contains("after packet 255 are not fill"), "{}", ran.err);
}

#[test]
fn the_exit_status_tells_bad_input_from_bad_usage() {
    let missing = etcs(&["decode", "no-such-file.csv"], "");
    assert!(missing.status == 1 && missing.err.contains("cannot read no-such-file.csv"));
    assert!(etcs(&["decode", "A0007F8020A0BFFO"], "").err.contains("`O` at character 16"));
    assert_eq!(etcs(&["decode", "--kind", "radio", EMPTY], "").status, 1);
    for arguments in [&["decode"][..], &["decode", "--system-version", "9", "-"], &["frobnicate"]] {
        assert_eq!(etcs(arguments, "").status, 2);
    }
    assert!(etcs(&["completions", "bash"], "").done().contains("--system-version"));
    assert_eq!(etcs(&["--version"], "").done(), format!("etcs {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn input_past_a_limit_ends_the_command() {
    let long = "0".repeat(2 << 20);
    let many = format!("telegram 2.0\n{}", format!("{}NID_C = 1\n", " ".repeat(999)).repeat(1100));
    for (command, input, cause) in [
        ("decode", long.as_str(), "line 1: the line is longer"),
        ("encode", &many, "line 1: the telegram or message is longer"),
        ("encode", &r#"{"fields":"#.repeat(40), "nested deeper"),
    ] {
        let ran = etcs(&[command, "-"], input);
        assert!(ran.status == 1 && ran.err.contains(cause), "{}", ran.err);
    }
}

#[test]
fn a_pipe_is_answered_line_by_line_and_may_be_closed() {
    let mut child = start(&["decode", "--json", "-"]);
    let mut input = child.stdin.take().unwrap();
    writeln!(input, "{EMPTY}").unwrap();
    let mut answer = String::new();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut answer).unwrap();
    assert!(answer.starts_with(r#"{"line":1,"kind":"telegram""#));

    while writeln!(input, "{EMPTY}").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.as_slice()), (Some(0), &[][..]));
}

#[test]
fn a_telegram_is_shaped_alike_however_it_was_filled() {
    let (short, long) = (EMPTY.to_owned() + &"F".repeat(36), EMPTY.to_owned() + &"F".repeat(190));
    for arguments in [&["shape", "-"][..], &["shape", "--short", "-"]] {
        let expected = etcs(arguments, EMPTY).done();
        for (filled, last) in [(&short, "C0"), (&short, "FF"), (&long, "FC"), (&long, "FF")] {
            assert_eq!(etcs(arguments, format!("{filled}{last}")).done(), expected, "{last}");
        }
    }
    // Other bits after packet 255 are user bits too, and are kept.
    let other = format!("{EMPTY}5A");
    assert!(
        etcs(&["deshape", "-"], etcs(&["shape", &other], "").done()).done().starts_with(&other)
    );
}

#[test]
fn the_flag_settles_a_comma_before_three_digits() {
    let text = |length| {
        format!("telegram 2.0 NID_C = 1 NID_BG = 2 packet 16 Q_DIR = 1 L_SECTION = {length}")
    };
    let ran = etcs(&["encode", "-"], text("1,250 km"));
    assert!(ran.status == 1 && ran.err.contains("--decimal-mark"), "{}", ran.err);
    assert!(!etcs(&["encode", "-"], text("1,25 m")).err.contains("--decimal-mark"));
    for (mark, length) in [("comma", "1,250 km"), ("point", "1,250 m")] {
        let hex = etcs(&["encode", "--decimal-mark", mark, "-"], text(length)).done();
        assert_eq!(hex, encode(&text("1250 m")));
    }
}

#[test]
fn a_line_that_is_neither_kind_names_the_flag() {
    // M_VERSION 1.2 is not valid, and its byte is the number of message 146.
    let line = EMPTY.replacen("A0", "92", 1);
    assert!(etcs(&["decode", &line], "").err.contains("message 146 (--kind says"));
    assert!(etcs(&["decode", "--kind", "telegram", &line], "").err.contains("M_VERSION"));
}

#[test]
fn bits_after_the_end_of_a_loop_message_get_a_warning() {
    let message = encode("loop 2.0 NID_C = 1 NID_LOOP = 2").trim().to_owned();
    let alone = etcs(&["decode", &message], "").done();
    assert_eq!(etcs(&["decode", &format!("{message}FFC0")], "").done(), alone);
    let ran = etcs(&["decode", &message.repeat(2)], "");
    assert_eq!((ran.status, ran.out), (0, alone));
    assert!(ran.err.contains("line 1: the bits after packet 255 are not fill"), "{}", ran.err);
}

#[test]
fn cells_between_tabs_are_not_run_together() {
    for command in ["decode", "shape"] {
        let ran = etcs(&[command, "-"], format!("{EMPTY}\t1200\n"));
        assert_eq!((ran.status, ran.out.as_str()), (1, ""));
        assert!(ran.err.contains("line 1: expected hex alone"), "{}", ran.err);
    }
}

#[test]
fn shape_warns_of_a_telegram_that_is_cut_off() {
    let cut = &sample(0)[..20];
    for (arguments, bytes, bits) in
        [(&["shape", "-"][..], 104, 830), (&["shape", "--short", "-"], 27, 210)]
    {
        assert!(etcs(arguments, "00".repeat(bytes - 1)).err.contains("probably cut off"));
        etcs(arguments, "00".repeat(bytes)).done();

        let ran = etcs(arguments, format!("{EMPTY}\n{cut}\n"));
        let whole = etcs(arguments, format!("{EMPTY}\n{cut:F<0$}\n", 2 * bytes)).done();
        assert_eq!((ran.status, ran.out, ran.err.lines().count()), (0, whole, 1));
        let warning = format!("line 2: this is probably cut off: it has 80 of {bits} user bits");
        assert!(ran.err.starts_with("warning: ") && ran.err.contains(&warning), "{}", ran.err);
    }
}
