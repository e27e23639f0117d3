//! The forms in which people have telegrams give the results of plain hex, or are refused.

use serde_json::json;

use crate::command::{etcs, objects};
use crate::{EMPTY, encode, sample};

/// The two telegrams of `testdata/forms/plain.hex`.
const A: &str = "A0027F8140014A9038C0A0005C7FFFFFFFFFFFFFDFFF";
const B: &str = "90127F8020A0CAA038C0100240048D159E2407FFDFFF";

fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../testdata/forms/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn bytes(hex: &str) -> Vec<u8> {
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
}

fn bits(hex: &str) -> String {
    bytes(hex.trim()).iter().map(|byte| format!("{byte:08b}")).collect()
}

/// Both `decode` and `shape` must read `input` as the lines of `hex`.
#[track_caller]
fn reads_as(flags: &[&str], input: impl AsRef<[u8]>, hex: &[&str]) {
    let (input, hex) = (input.as_ref(), hex.join("\n") + "\n");
    let shown = String::from_utf8_lossy(input);
    assert_eq!(encode(&etcs(&[&["decode", "-"], flags].concat(), input).done()), hex, "{shown}");
    let shaped = etcs(&[&["shape", "-"], flags].concat(), input).done();
    assert_eq!(shaped, etcs(&["shape", "-"], hex).done(), "{shown}");
}

#[track_caller]
fn refuses(arguments: &[&str], input: impl AsRef<[u8]>, cause: &str) {
    let ran = etcs(&[arguments, &["-"]].concat(), input);
    assert!(ran.status == 1 && ran.err.contains(cause), "{}: {}", ran.status, ran.err);
}

#[test]
fn each_form_is_recognised_and_can_be_named() {
    for (name, form) in [
        ("0x-bytes.txt", "hex"),
        ("base64.txt", "base64"),
        ("bits.txt", "bits"),
        ("empty-rows-no-header.csv", "hex"),
        ("empty-rows.csv", "hex"),
        ("log.txt", "hex"),
        ("wireshark.txt", "dump"),
        ("xxd.txt", "dump"),
    ] {
        reads_as(&[], file(name), &[A, B]);
        reads_as(&["--format", form], file(name), &[A, B]);
    }
    reads_as(&["--format", "binary"], file("raw-1.bin"), &[A]);
    reads_as(&[], [file("raw-1.bin"), file("raw-2.bin")].concat(), &[A, B]);
    assert_eq!(encode(&etcs(&["decode", "oAJ/gUABSpA4wKAAXH/////////f/w=="], "").done()).trim(), A);
}

#[test]
fn raw_radio_messages_are_cut_by_their_lengths() {
    let messages = [2, 3, 4].map(sample);
    let decoded = etcs(&["decode", "-"], bytes(&messages.concat())).done();
    assert_eq!(encode(&decoded).lines().collect::<Vec<_>>(), messages);
}

#[test]
fn the_layouts_of_dump_tools_are_read() {
    for dump in [
        // hexdump -C, with the fill of a long telegram left out
        "00000000  a0 02 7f 81 40 01 4a 90  38 c0 a0 00 5c 7f ff ff  |....@.J.8...\\...|\n\
         00000010  ff ff ff ff df ff ff ff  ff ff ff ff ff ff ff ff  |................|\n\
         00000020  ff ff ff ff ff ff ff ff  ff ff ff ff ff ff ff ff  |................|\n\
         *\n00000060  ff ff ff ff ff ff ff ff                           |........|\n00000068\n",
        // od -tx1 counts in octal
        "0000000 a0 02 7f 81 40 01 4a 90 38 c0 a0 00 5c 7f ff ff\n0000020 ff ff ff ff df ff\n0000026\n",
        "Frame (22 bytes):\n\
         0000  a0 02 7f 81 40 01 4a 90  38 c0 a0 00 5c 7f ff ff   ····@·J· 8···\\···\n\
         0010  ff ff ff ff df ff                                  ······\n",
        "unsigned char a[] = {\n  0xa0, 0x02, 0x7f, 0x81, 0x40, 0x01, 0x4a, 0x90, 0x38, 0xc0, 0xa0, 0x00,\n  \
         0x5c, 0x7f, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xdf, 0xff\n};\nunsigned int a_len = 22;\n",
    ] {
        reads_as(&[], dump, &[A]);
    }
    let wrapped = format!("{}\n{}\n{}\n{}\n", &A[..32], &A[32..], &B[..32], &B[32..]);
    reads_as(&["--format", "dump"], &wrapped, &[A, B]);
    refuses(&["shape"], &wrapped, "line 2: this line seems to continue the one above");
}

#[test]
fn a_text_column_that_looks_like_hex_is_not_data() {
    let user = format!("{}6162", "00".repeat(16));
    let dump = format!("0000  {}  {}\n0010   61 62   ab\n", " 00".repeat(16), ".".repeat(16));
    assert_eq!(
        etcs(&["shape", "--format", "dump", "-"], dump).out,
        etcs(&["shape", &user], "").out
    );
}

#[test]
fn a_dump_that_would_give_other_bytes_is_refused() {
    let xxd = String::from_utf8(file("xxd.txt")).unwrap();
    for (dump, cause) in [
        ("0000000 02a0 817f 0140 904a c038 00a0 7f5c ffff\n", "may be swapped"),
        (
            "00000000: 817f02a0 904a0140 00a0c038 ffff7f5c  ....@.J.8...\\...\n",
            "bytes and their text",
        ),
        (&xxd.replace("00000010", "00000020"), "line 2: the offset `00000020`"),
        ("0030   a0 00 7f 80 20 a0 bf ff\n", "--format dump"),
        ("0000   a0 02 7f 81 40 01 4a 90 38 c0 a0 00 5c 7f ff ff\n", "--format"),
    ] {
        for command in ["decode", "shape"] {
            refuses(&[command], dump, cause);
        }
    }
    reads_as(&["--format", "dump"], "0030   a0 00 7f 80 20 a0 bf ff\n", &[EMPTY]);
}

#[test]
fn bits_are_read_in_any_groups_and_never_completed() {
    let exact = &bits(EMPTY)[..58];
    reads_as(&[], "1 0100000 0 000 000 00 11111111 0000000001 00000101000001 0 11111111", &[EMPTY]);
    reads_as(&[], format!("name;hex\na;0b{exact}"), &[EMPTY]);
    for command in ["decode", "shape"] {
        refuses(&[command], &exact[..57], "taken for a string of bits (--format");
    }
    // Message 155 has 74 bits, and its last is 1; that of the engine 4710 is 0, like the padding.
    refuses(&["decode"], &bits("9B028000012C00049980")[..73], "it has 73 of 74 bits");

    let any = "01".repeat(105);
    let shaped = etcs(&["shape", "--short", &any], "").done();
    let user = etcs(&["deshape", &bits(&shaped)[..341]], "").done();
    assert_eq!(bits(&user)[..210], any);
}

#[test]
fn what_has_two_readings_is_refused_until_the_flag_says_which() {
    for (input, form) in [
        ("0110".repeat(52).into_bytes(), "hex"),
        (format!("1200 {A}").into_bytes(), "hex"),
        (format!("{A} 1200").into_bytes(), "hex"),
        (b"VGhpcyBpcyBubyB0ZWxlZ3JhbQ==".to_vec(), "base64"),
        (bytes("0102030405060708F9FAFBFC"), "binary"),
    ] {
        refuses(&["shape"], &input, "--format");
        assert_eq!(etcs(&["shape", "--format", form, "-"], &input).status, 0, "{form}");
    }
}

#[test]
fn base64_may_be_wrapped() {
    let filled = format!("oAJ/gUABSpA4wKAAXH/////////f{}8=", "/".repeat(110));
    reads_as(&[], format!("{}\n{}\noAB/gCCgv/8=", &filled[..76], &filled[76..]), &[A, EMPTY]);
}

/// Clauses: Subset-036 4.3.1.2
#[test]
fn a_telegram_of_831_bits_is_not_cut() {
    refuses(&["shape"], file("831-bits.hex"), "831 bits do not fit in 830");
}

#[test]
fn a_log_line_keeps_its_time_out_of_the_bits() {
    let spaced = bytes(A).iter().map(|byte| format!(" {byte:02X}")).collect::<String>();
    for (line, context) in [
        (format!("10:15:02{spaced}"), json!({"time": "10:15:02"})),
        (format!("RX:{A}"), json!({"direction": "RX"})),
        (format!("1709633702.5,TX,{A}"), json!({"time": "1709633702.5", "direction": "TX"})),
        (
            format!("[05.03.2024 10:15:02,120] RBC1->OBU len=22 {A} ok"),
            json!({"time": "05.03.2024 10:15:02,120", "direction": "RBC1->OBU", "peer": "RBC1",
                   "len": "22", "text": "ok"}),
        ),
    ] {
        reads_as(&[], &line, &[A]);
        assert_eq!(objects(&etcs(&["decode", "--json", "-"], line).done())[0]["context"], context);
    }
    refuses(&["shape"], format!("10:15:02 RX {A} {A}00"), "more than one part");
}

#[test]
fn hex_that_became_a_number_is_named_as_such() {
    // Message 24 from group 1/321, 18028000013880082820, would decode with the LRBG 0/0.
    for cell in ["1.80280E+19", "1,80E+19", "1.8028e+19", "18028000013880000000"] {
        refuses(&["decode"], format!("n;hex\n1;{cell}"), "line 2: a spreadsheet");
    }
    refuses(&["decode"], "2002800001388000000000", "line 1: a spreadsheet");
    etcs(&["shape", "-"], format!("hex\n80{}", "00".repeat(103))).done();
    etcs(&["decode", "--format", "hex", "-"], "hex\n18028000013880000000").done();
}

#[test]
fn ditto_marks_and_wrapped_cells_lose_no_row() {
    for table in [
        format!("n,name,hex\n1,\",{A}\n2,\",{B}\n"),
        format!("n,hex,note\n1,{A},\"\n2,{B},\"\n"),
        format!("a;b;hex\n\";\";{A}\n\";x;{B}\n"),
        format!("hex,note\n{A},\"\nsecond line\"\n{B},\",\"\n"),
        format!("\"Position\n(m)\",\"Name\r\nof it\",hex\n1,\"a\nb\",{A}\n2,,{B}\n"),
        format!("Time,Message,Data\n1,3,{A}\n2,4,{B}\n"),
        format!("Data;line 7\nn;hex\n1;{A}\n2;{B}\n"),
    ] {
        reads_as(&[], table, &[A, B]);
    }
    refuses(
        &["decode"],
        format!("n,hex\n1,{A}\n2,\"\n3,{B}\n"),
        "line 3: column `hex` has a ditto",
    );
    refuses(&["decode"], format!("hex,note\n{A},\"x\n{B},y\"\n"), "line 2: a quote in this row");
}

/// Clauses: Subset-036 4.3.2
#[test]
fn user_bits_and_shaped_bits_side_by_side_must_belong_together() {
    let (long, short) = (etcs(&["shape", A], "").done(), etcs(&["shape", "--short", B], "").done());
    for pairs in
        [format!("user_hex,shaped_hex\n{A},{long}{B},{short}"), format!("{A} {long}{B};{short}")]
    {
        assert_eq!(etcs(&["shape", "-"], &pairs).done(), format!("{long}{short}"));
        assert_eq!(encode(&etcs(&["decode", "-"], &pairs).done()), format!("{A}\n{B}\n"));
        let users = etcs(&["deshape", "-"], &pairs).done();
        assert_eq!(users.lines().map(str::len).collect::<Vec<_>>(), [208, 54]);
    }
    for command in ["decode", "shape", "deshape"] {
        // A0 and 90 part at their third bit.
        refuses(&[command], format!("hex;shaped\n{B};{long}"), "differ from user bit 2 on");
    }
    let stated = format!("format,hex\nlong,{A}\nShort,{B}\n");
    assert_eq!(etcs(&["shape", "-"], stated).done(), format!("{long}{short}"));
}
