//! The juridical file as an output, and as the input of `etcs decode`.

use std::fs;
use std::io::Cursor;

use etcs_cli::input::{JuridicalFile, hex};
use serde_json::{Value, json};

use crate::command::{Ran, etcs};
use crate::juridical_bits::written;
use crate::rows::Rows;
use crate::{folder, testdata};

const SCENARIO: &str = "scenario 1\nwait 6 s\n";

#[test]
fn a_run_and_its_replay_write_a_message_for_each_record() {
    let folder = folder(&[]);
    let recording = folder.path().join("run.jsonl");
    let options = ["--record", recording.to_str().unwrap(), "--utc", "2027-03-01T08:30:00Z"];
    for input in ["lines/branch", "scenarios/records/radio.scenario"].map(testdata) {
        let messages = written("run", &input, &options);
        assert_eq!(written("replay", &recording, &[]), messages);
        let printed = etcs(&[&"replay", &recording, &"--juridical"]).actions();
        let numbers = printed.all("record").into_iter().map(|line| line["nid_message"].clone());
        assert_eq!(Vec::from_iter(numbers), Vec::from_iter(messages.iter().map(|it| json!(it[0]))));

        let file = folder.path().join("out.jru");
        let quiet = etcs(&[&"replay", &recording, &"--juridical-file", &file]);
        assert_eq!(quiet.out, etcs(&[&"replay", &recording]).out);
    }
}

#[test]
fn the_clock_counts_from_1970_unless_it_is_told() {
    let folder = folder(&[("it.scenario", SCENARIO)]);
    let (scenario, file) = (folder.path().join("it.scenario"), folder.path().join("out.jru"));
    let last = decode(&written("run", &scenario, &[]).concat(), &["--json"]).actions().0.pop();
    assert_eq!(last.unwrap()["time"], "70-01-01 00:00:05.000");
    for time in
        ["2027-03-01", "2027-03-01T08:30:00", "2027-02-30T08:30:00Z", "1969-12-31T23:59:59Z"]
    {
        let ran = etcs(&[&"run", &scenario, &"--juridical-file", &file, &"--utc", &time]);
        assert_eq!((ran.status, file.exists()), (2, false), "{time}");
    }
}

#[test]
fn the_file_is_never_an_input_and_is_replaced_only_when_complete() {
    let damaged = "{\"format\":\"etcs-recording\",\"version\":1}\n\
        {\"time_ms\":0,\"event\":{\"train\":{\"power_on\":{}}}}\n{\"time_ms\":";
    let files = [("it.scenario", SCENARIO), ("run.jsonl", damaged), ("old.jru", "old")];
    let folder = folder(&files);
    let [scenario, recording, old] = files.map(|(name, _)| folder.path().join(name));
    for (command, input, output, status, cause) in [
        ("run", &*scenario, &scenario, 2, "would overwrite the input"),
        ("replay", &recording, &recording, 2, "would overwrite the input"),
        ("replay", &recording, &old, 1, "line 3"),
        ("run", folder.path(), &old, 2, "are for one scenario or line"),
    ] {
        let ran = etcs(&[&command, &input, &"--juridical-file", output]);
        assert!(ran.status == status && ran.errors.contains(cause), "{}", ran.errors);
    }
    let both = etcs(&[&"run", &scenario, &"--record", &old, &"--juridical-file", &old]);
    assert!(both.errors.contains("would overwrite the output"), "{}", both.errors);
    for (name, text) in files {
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), files.len());
}

/// Messages of 39, 49, 40, 88, 39 and 42 bytes. Some of them add up to a power of two.
fn samples() -> [Vec<u8>; 6] {
    let long = format!("NID_C:10=1 NID_RBC:14=2 {}", "OTHER_DATA:8=0x5A ".repeat(46));
    [
        (3, "M_BRAKE_COMMAND_STATE:1=1"),
        (6, "OTHER_DATA:80=0xA0007F8020A0BFFF0102"),
        (11, "M_DRIVER_ACTION:8=19"),
        (9, &long),
        (1, ""),
        (18, "L_TEXT:8=2 X_TEXT:8=72 X_TEXT:8=27"),
    ]
    .map(|(nid, body)| Rows::new(nid, body).bytes())
}

fn decode(bytes: &[u8], options: &[&str]) -> Ran {
    let folder = folder(&[]);
    let file = folder.path().join("in.jru");
    fs::write(&file, bytes).unwrap();
    let mut arguments: Vec<&dyn AsRef<_>> = vec![&"decode", &"--kind", &"juridical", &file];
    arguments.extend(options.iter().map(|option| option as &dyn AsRef<_>));
    etcs(&arguments)
}

#[test]
fn json_has_a_line_with_the_fields_of_each_message() {
    let lines = decode(&samples().concat(), &["--json"]).actions().0;
    let places = lines.iter().map(|line| json!([line["line"], line["byte"]]));
    assert_eq!(
        json!(Vec::from_iter(places)),
        json!([[1, 0], [2, 39], [3, 88], [4, 128], [5, 216], [6, 255]])
    );
    assert_eq!(lines[1]["payload"], "A0007F8020A0BFFF0102");
    assert_eq!(lines[2]["time"], "24-02-29 23:58:57.950");
    let (fields, mut bit) = (lines[2]["fields"].as_array().unwrap(), 0);
    let rows = Rows::new(11, "M_DRIVER_ACTION:8=19").0;
    assert_eq!(fields.len(), rows.len());
    for (field, (name, width, value)) in fields.iter().zip(rows) {
        assert_eq!(json!([field["name"], field["bit"], field["width"]]), json!([name, bit, width]));
        match u64::try_from(value) {
            Ok(value) => assert_eq!(field["value"], value),
            Err(_) => assert_eq!(field["meaning"], "Abé7"),
        }
        bit += width;
    }
}

#[test]
fn a_payload_that_ends_within_a_byte_is_filled_up() {
    let file = Rows::new(6, "OTHER_DATA:10=0x283").bytes();
    assert_eq!(decode(&file, &["--json"]).actions().0[0]["payload"], "A0C0");
}

#[test]
fn people_get_the_variables_or_a_summary_of_the_messages_that_they_ask_for() {
    let file = samples().concat();
    assert_eq!(
        decode(&file, &["--summary", "--message", "6,18"]).out,
        "   2  24-02-29 23:58:57.950  SN 163 km/h    6 Telegram from balise: \
        OTHER_DATA = A0007F8020A0BFFF0102\n   \
        6  24-02-29 23:58:57.950  SN 163 km/h   18 Start displaying plain text message: \
        L_TEXT = 2, X_TEXT = \"H\\u{1b}\"\n"
    );
    let text = decode(&file, &["--variable", "m_brake_command_state=commanded"]).out;
    let lines = Vec::from_iter(text.lines());
    assert_eq!((lines.len(), lines[0]), (24, "# line 1, byte 0: 24-02-29 23:58:57.950 UTC"));
    assert_eq!(
        lines[23],
        "  M_BRAKE_COMMAND_STATE    = commanded              # Brake command (raw 1)"
    );
    assert_eq!(decode(&file, &["--packet", "12"]).status, 2);
}

#[test]
fn without_its_kind_the_file_is_refused_with_the_flag_that_reads_it() {
    let folder = folder(&[]);
    fs::write(folder.path().join("in.jru"), samples().concat()).unwrap();
    let ran = etcs(&[&"decode", &folder.path().join("in.jru")]);
    assert!(ran.status == 1 && ran.errors.contains("--kind juridical"), "{}", ran.errors);
}

#[test]
fn damage_is_told_with_its_place_and_the_rest_is_read() {
    let mut file = samples().concat();
    file[88] = 45;
    file.truncate(275);
    let ran = decode(&file, &["--json"]);
    let errors =
        Vec::from_iter(ran.errors.lines().map(|line| line.split_once(".jru, ").unwrap().1));
    let spare = "NID_MESSAGE has the spare value 45 (bit 0); 40 bytes are left out";
    let cut = "the file is cut off: the bits end inside DRIVER_ID (bit 142); 20 bytes are left out";
    assert_eq!(
        errors,
        [format!("message 3, byte 88: {spare}"), format!("message 6, byte 255: {cut}")]
    );
    let lines =
        Vec::from_iter(ran.out.lines().map(|it| serde_json::from_str::<Value>(it).unwrap()));
    let numbers = Vec::from_iter(lines.iter().map(|line| &line["fields"][0]["value"]));
    assert_eq!((ran.status, json!(numbers)), (1, json!([3, 6, null, 9, 1, null])));
    let error = json!({ "message": spare, "bit": 0, "variable": "NID_MESSAGE", "packet": null });
    assert_eq!(lines[2], json!({ "line": 3, "byte": 88, "length": 40, "error": error }));
}

/// The messages that are read from `bytes`, and how many errors there are.
fn read(bytes: &[u8]) -> (Vec<Vec<u8>>, usize) {
    let mut file = JuridicalFile::new("file", Cursor::new(bytes.to_vec()), None).unwrap();
    let (mut messages, mut errors) = (Vec::new(), 0);
    while let Some(piece) = file.next_piece().unwrap() {
        match piece.content {
            Ok(message) => messages.push(message.as_bytes().to_vec()),
            Err(_) => errors += 1,
        }
    }
    (messages, errors)
}

#[test]
fn a_message_that_is_cut_anywhere_loses_no_other() {
    for index in 0..samples().len() {
        let mut others = samples().to_vec();
        for length in 1..others.remove(index).len() {
            let mut parts = samples();
            parts[index].truncate(length);
            assert_eq!(read(&parts.concat()), (others.clone(), 1), "{index} cut at {length}");
        }
    }
}

#[test]
fn a_wrong_bit_anywhere_loses_no_other_message() {
    for (index, sample) in samples().iter().enumerate() {
        for bit in 0..8 * sample.len() {
            let mut parts = samples().to_vec();
            parts[index][bit / 8] ^= 0x80 >> (bit % 8);
            let (messages, errors) = read(&parts.concat());
            assert!(errors > 0 || messages == parts, "bit {bit} of {index}");
            parts.remove(index);
            assert!(parts.iter().all(|part| messages.contains(part)), "bit {bit} of {index}");
        }
    }
}

#[test]
fn messages_are_found_after_any_amount_of_other_bytes() {
    let many = Vec::from_iter(samples().into_iter().cycle().take(600));
    assert_eq!(read(&many.concat()), (many.clone(), 0));
    let noise = Vec::from_iter((0..20_000_u32).map(|it| (it * it / 7) as u8));
    for other in [&[0; 20_000][..], &[0xFF; 20_000], &noise, &[b'x'; 100]] {
        let file = [other, &many[..6].concat(), other, &many[6..12].concat(), other].concat();
        assert_eq!(read(&file), (many[..12].to_vec(), 3));
    }
}

#[test]
fn text_that_spells_the_bytes_is_read_as_they_are() {
    let (samples, bytes) = (samples().to_vec(), samples().concat());
    let list = Vec::from_iter(samples.iter().map(|it| hex::format(it))).join("\r\n");
    let wrapped = Vec::from_iter(bytes.chunks(30).map(hex::format)).join("\n");
    let table = format!("unit;hex\nA;{}", list.replace('\n', "\nA;"));
    let row = |(index, row): (usize, &[u8])| {
        let cells = String::from_iter(row.iter().map(|byte| format!(" {byte:02x}")));
        format!("{:07o}{cells}\n", 16 * index)
    };
    let dump = String::from_iter(bytes.chunks(16).enumerate().map(row));
    let utf_16 = format!("\u{FEFF}{list}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for text in [list.clone().into_bytes(), wrapped.into(), table.into(), dump.into(), utf_16] {
        assert_eq!(read(&text), (samples.clone(), 0), "{}", String::from_utf8_lossy(&text));
    }
    let ran = decode(list.replacen("\n0B", "\nGB", 1).as_bytes(), &["--summary"]);
    assert!(ran.errors.contains("in.jru, line 3: "), "{}", ran.errors);
    assert_eq!((ran.status, ran.out.lines().count()), (1, 5));
}
