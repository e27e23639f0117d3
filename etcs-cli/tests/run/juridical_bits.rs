//! What `--juridical-file` writes, against bits that are laid out from the tables of Subset-027.
//! The expected values are model-labelled.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;

use etcs_cli::input::hex;
use etcs_language::notation;
use serde_json::{Value, json};

use crate::command::etcs;
use crate::rows::Rows;
use crate::{folder, testdata};

/// Each with M_VERSION of its highest version 2 (Subset-026 7.5.1.79).
const BASELINES: [(&str, u128); 2] = [("3.3.0", 0b010_0000), ("3.6.0", 0b010_0001)];

/// The messages that `command` writes for `input`, told apart by L_MESSAGE.
pub fn written(command: &str, input: &Path, options: &[&str]) -> Vec<Vec<u8>> {
    let folder = folder(&[]);
    let file = folder.path().join("out.jru");
    let mut arguments: Vec<&dyn AsRef<OsStr>> = vec![&command, &input, &"--juridical-file", &file];
    arguments.extend(options.iter().map(|option| option as &dyn AsRef<OsStr>));
    let ran = etcs(&arguments);
    assert_eq!((ran.status, &*ran.errors), (0, ""), "{input:?}");
    let (mut rest, mut messages) = (&fs::read(file).unwrap()[..], Vec::new());
    while let [_, high, low, ..] = *rest {
        let length = usize::from(high) << 3 | usize::from(low) >> 5;
        messages.push(rest.split_off(..length).unwrap().to_vec());
    }
    assert!(rest.is_empty());
    messages
}

/// Message `nid`, whose header has the values `NAME=value` of `header`.
fn message(nid: u8, header: &str, body: &str) -> Vec<u8> {
    let values = header.split_whitespace().map(|row| row.split_once('=').unwrap());
    let with = |rows: Rows, (name, value): (&str, &str)| rows.with(name, value.parse().unwrap());
    values.fold(Rows::new(nid, body), with).bytes()
}

/// The rows of bytes that a message carries.
fn carried(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("OTHER_DATA:8={byte} ")).collect()
}

/// One of `messages` has this number and these complementary variables, whatever its header.
#[track_caller]
fn assert_has(messages: &[Vec<u8>], nid: u8, body: &str) {
    // Without bits 19 to 307.
    let outline = |it: &[u8]| [&[it[0], it[1], it[2] >> 5, it[38] & 0xF], &it[39..]].concat();
    let expected = outline(&Rows::new(nid, body).bytes());
    let alike = Vec::from_iter(messages.iter().filter(|it| it[0] == nid).map(|it| outline(it)));
    assert!(alike.contains(&expected), "{nid} {body}: {expected:02X?} is not in {alike:02X?}");
}

/// What a recording gives whose time 0 is just before the end of a leap day in UTC.
fn replayed(config: Value, events: &[(u64, Value)]) -> Vec<Vec<u8>> {
    let mut text =
        json!({ "format": "etcs-recording", "version": 1, "config": config }).to_string();
    for (time_ms, event) in events {
        text += &format!("\n{}", json!({ "time_ms": time_ms, "event": event }));
    }
    let folder = folder(&[("run.jsonl", &text)]);
    written("replay", &folder.path().join("run.jsonl"), &["--utc", "2024-03-01T00:59:50+01:00"])
}

fn odometer(metres: u64) -> Value {
    json!({ "estimate": 1000 * metres, "over_reading": 20 * metres, "under_reading": 10 * metres })
}

fn odometry(metres: u64, speed: u64) -> Value {
    json!({ "odometry": { "odometer": odometer(metres), "speed": speed } })
}

/// Clauses: Subset-027 4.2.2.2, Subset-027 4.2.3.3, Subset-027 4.2.3.4, Subset-027 4.2.3.7
#[test]
fn at_start_up_the_header_has_the_values_for_what_is_unknown() {
    for (baseline, version) in BASELINES {
        let config = json!({ "baseline": baseline, "radio": { "nid_engine": 4711 } });
        let power_on = json!({ "train": { "power_on": { "cold_movement": "moved" } } });
        let header = format!(
            "YEAR=24 MONTH=2 DAY=29 HOUR=23 MINUTES=59 SECONDS=51 TTS=4 Q_SCALE=1 NID_LRBG=16777215
            D_LRBG=32767 Q_DIRLRBG=2 Q_DLRBG=2 L_DOUBTOVER=32767 L_DOUBTUNDER=32767 V_TRAIN=1023
            DRIVER_ID={} NID_ENGINE=4711 M_VERSION={version} M_LEVEL=0 M_MODE=6",
            u128::from_be_bytes(*b"????????????????")
        );
        let expected = [
            (15, "M_COLD_MVT:2=1"),
            (30, "M_SLEEPING:1=0"),
            (31, "M_PASSIVE_SHUNTING:1=0"),
            (32, "M_NON_LEADING:1=0"),
            (38, "M_CAB_A_STATUS:1=0 Q_CAB_B:1=1 M_CAB_B_STATUS:1=0"),
            (1, ""),
        ];
        let expected = expected.map(|(nid, body)| message(nid, &header, body));
        assert_eq!(replayed(config, &[(1249, power_on)]), expected);
    }
}

/// Clauses: Subset-027 4.2.3.5, Subset-027 4.2.3.6, Subset-027 4.2.3.9, Subset-027 4.2.4.6
#[test]
fn on_the_way_the_header_has_the_position_and_the_speed() {
    let telegram = |n_pig| {
        let text = format!("telegram 2.0 NID_C=426 NID_BG=77 N_TOTAL=1 N_PIG={n_pig}");
        notation::parse(&text).unwrap().bytes
    };
    let passes = |bytes: &[u8], metres| {
        let stamp = json!({ "odometer": odometer(metres), "accuracy": 1000 });
        json!({ "telegram": { "hex": hex::format(bytes), "stamp": stamp } })
    };
    let (train, damaged) = (json!(etcs_kernel::train::TrainData::default()), [0xA0, 0, 0x81]);
    let events = [
        (0, json!({ "train": { "power_on": {} } })),
        (0, odometry(0, 0)),
        (0, json!({ "train": { "cab": "a" } })),
        (10, json!({ "driver": { "driver_id": "Ab7" } })),
        (20, json!({ "driver": { "level": "one" } })),
        (30, json!({ "driver": { "train_data": train } })),
        (40, json!({ "driver": { "running_number": "100" } })),
        (50, json!({ "driver": "start" })),
        (60, json!({ "driver": { "acknowledge": { "mode": "staff_responsible" } } })),
        (70, json!({ "train": { "direction_controller": "forward" } })),
        // The group is passed against its nominal direction, so balise 0 comes last.
        (4000, odometry(17, 20_000)),
        (4000, passes(&telegram(1), 17)),
        (4500, odometry(20, 20_000)),
        (4500, passes(&telegram(0), 20)),
        (21_999, odometry(120, 27_400)),
        (21_999, passes(&damaged, 120)),
    ];
    for (baseline, version) in BASELINES {
        let (radio, position) = (json!({ "nid_engine": 9 }), json!({ "antenna_to_cab_a": 5000 }));
        let config = json!({ "baseline": baseline, "radio": radio, "position": position });
        let messages = replayed(config, &events);
        assert_has(&messages, 6, &carried(&telegram(1)));
        // The front is 5 m ahead of the antenna. Each doubt is the default of Q_NVLOCACC, 12 m, the
        // stamp's 1 m, and the odometer's own over 100 m.
        let header = format!(
            "YEAR=24 MONTH=3 DAY=1 HOUR=0 MINUTES=0 SECONDS=11 TTS=19 Q_SCALE=0 NID_LRBG={}
            D_LRBG=1050 Q_DIRLRBG=0 Q_DLRBG=0 L_DOUBTOVER=150 L_DOUBTUNDER=140 V_TRAIN=28
            DRIVER_ID={} NID_ENGINE=9 M_VERSION={version} M_LEVEL=2 M_MODE=2",
            426 << 14 | 77,
            0x41_62_37_u128 << 104
        );
        let last = messages.iter().rfind(|message| message[0] == 6);
        assert_eq!(last, Some(&message(6, &header, &carried(&damaged))));
    }
}

/// The scenarios under `records/`, each with messages that it must give.
const SCENARIOS: &[(&str, &[(u8, &str)])] = &[
    (
        "balises-and-loops",
        &[
            (12, "NID_C:10=1 NID_ERRORBG:14=2 M_ERROR:8=0"),
            (12, "NID_C:10=1 NID_ERRORBG:14=3 M_ERROR:8=1"),
            (12, "NID_C:10=1 NID_ERRORBG:14=5 M_ERROR:8=2"),
            (23, "SYSTEM_STATUS_MESSAGE:23=1"),
        ],
    ),
    (
        "brakes-and-monitoring",
        &[
            (3, "M_BRAKE_COMMAND_STATE:1=1"),
            (4, "M_BRAKE_COMMAND_STATE:1=1"),
            (43, "M_TCO_COMMAND_STATE:1=1"),
            (
                20,
                "M_SDMTYPE:2=0 M_SDMSUPSTAT:3=0 V_PERM:10=60 V_SBI:10=1023 V_TARGET:10=1023
                D_TARGET:15=32767 V_RELEASE:10=1023",
            ),
        ],
    ),
    (
        "driver",
        &[
            (11, "M_DRIVER_ACTION:8=19"),
            (11, "M_DRIVER_ACTION:8=21"),
            (11, "M_DRIVER_ACTION:8=38"),
            (25, "D_SR:17=100 V_SR:10=20"),
            (26, "NID_NTC:8=20"),
            (28, "NID_VBCMK:6=3 NID_C:10=1 T_VBC:8=2"),
            (29, "NID_C:10=1 NID_VBCMK:6=3"),
        ],
    ),
    ("radio", &[(13, "NID_C:10=1 NID_RBC:14=1 M_ERROR:8=4")]),
    (
        "start-up-and-signals",
        &[
            (15, "M_COLD_MVT:2=2"),
            (27, ""),
            (30, "M_SLEEPING:1=1"),
            (31, "M_PASSIVE_SHUNTING:1=1"),
            (32, "M_NON_LEADING:1=1"),
            (33, "M_RB_STATUS:1=0"),
            (34, "M_MSB_STATUS:1=1"),
            (35, "M_ECB_STATUS:1=1"),
            (36, "M_EP_STATUS:1=0"),
            (37, "M_AB_STATUS:1=1"),
            (38, "M_CAB_A_STATUS:1=0 Q_CAB_B:1=1 M_CAB_B_STATUS:1=1"),
            (39, "M_DIRECTION_CONTROLLER:2=1"),
        ],
    ),
    ("texts", &[(16, "Q_TEXT:8=1"), (17, "Q_TEXT:8=1"), (18, LEAVES), (19, LEAVES)]),
    ("undecoded-messages", &[(9, "NID_C:10=1 NID_RBC:14=1 OTHER_DATA:32=0x18FFC0DE")]),
];

const LEAVES: &str = "L_TEXT:8=6 X_TEXT:48=0x4C6561766573";

#[test]
fn each_message_of_a_scenario_has_the_values_of_what_happened() {
    for (name, expected) in SCENARIOS {
        let path = testdata(&format!("scenarios/records/{name}.scenario"));
        for (baseline, _) in BASELINES {
            let messages = written("run", &path, &["--baseline", baseline]);
            expected.iter().for_each(|(nid, body)| assert_has(&messages, *nid, body));
        }
    }
    let lssma =
        written("run", &testdata("scenarios/baselines/lssma-is-recorded-3-6-0.scenario"), &[]);
    assert_has(&lssma, 44, "V_LSSMA:10=0");
    assert_has(&lssma, 44, "V_LSSMA:10=1023");
}

/// Clauses: Subset-027 4.2.4.5, Subset-027 4.2.4.10
#[test]
fn what_the_train_sends_is_recorded_with_its_receiver() {
    let rbc = ("radio", 10, "NID_C:10=1 NID_RBC:14=1");
    for (name, nid, peer) in [rbc, ("radio-infill", 5, "NID_C:10=1 NID_RIU:14=7")] {
        let path = testdata(&format!("scenarios/records/{name}.scenario"));
        let (messages, actions) = (written("run", &path, &[]), etcs(&[&"run", &path, &"--json"]));
        let actions = actions.actions();
        assert_eq!(messages.iter().filter(|it| it[0] == nid).count(), actions.all("radio").len());
        for sent in actions.all("radio") {
            let bytes = hex::parse(sent["hex"].as_str().unwrap()).unwrap();
            assert_has(&messages, nid, &format!("{peer} {}", carried(&bytes)));
        }
    }
}

/// Under each baseline, the scenario of these `statements` gives the `expected` messages.
#[track_caller]
fn assert_gives(statements: &str, expected: &[(u8, &str)]) {
    let folder = folder(&[("it.scenario", &format!("scenario 1\n{statements}"))]);
    for (baseline, _) in BASELINES {
        let messages =
            written("run", &folder.path().join("it.scenario"), &["--baseline", baseline]);
        expected.iter().for_each(|(nid, body)| assert_has(&messages, *nid, body));
    }
}

/// Clauses: Subset-027 4.2.4.20, 4.7.2, 3.13.10.3.2
#[test]
fn monitoring_has_only_the_values_that_are_displayed() {
    let ceiling = |status, permitted, intervention| {
        format!(
            "M_SDMTYPE:2=0 M_SDMSUPSTAT:3={status} V_PERM:10={permitted} V_SBI:10={intervention}
            V_TARGET:10=1023 D_TARGET:15=32767 V_RELEASE:10=1023"
        )
    };
    let (hidden, asked_for) = (ceiling(0, 1023, 1023), ceiling(0, 40, 1023));
    assert_gives("driver show_limits true\nwait 1 s", &[(20, &hidden), (20, &asked_for)]);
    // The SBI of a ceiling of 60 km/h is 5.5 km/h above it (Subset-026 A.3.1).
    let too_fast = "group 1 at 100 m\n  route to 5000 m at 60 km/h\n\
        drive to 150 m at 30 km/h\ndriver heedless\ndrive to 800 m at 62 km/h";
    assert_gives(too_fast, &[(20, &ceiling(2, 60, 65)), (23, "SYSTEM_STATUS_MESSAGE:23=8")]);
}

/// Clauses: Subset-027 4.2.4.24, Subset-027 4.2.4.25
#[test]
fn an_entry_is_recorded_with_the_data_that_stand_beside_it() {
    let statements = r#"config default_network="20421"
start level 2
driver running_number "4711"
driver sr_limits distance=300 m
wait 1 s"#;
    let data = "M_ADHESION:1=1 NID_MN:24=0x20421F Q_RBCENTRY:2=2 NID_C:10=1 NID_RBC:14=1
        NID_RADIO:64=0x71FFFFFFFFFFFFFF NID_OPERATIONAL:32=0x4711FFFF";
    // The speed is the default of V_NVSTFF (Subset-026 A.3.2).
    assert_gives(statements, &[(24, data), (25, "D_SR:17=300 V_SR:10=40")]);
}

/// Clauses: Subset-027 4.2.4.2
#[test]
fn a_lambda_train_has_the_time_of_the_conversion_model() {
    let statements = r#"train length=321 m max_speed=140 km/h brake_percentage=110 airtight=true
train cant_deficiency=mm150 loading_gauge=gb axle_load=d4 traction_cut_off=1231 ms rotating_mass=900
config axles=6 national_systems=[20] service_brake_interface=false
config traction_systems=[{"voltage":"dc3kv","nid_ctraction":12}]
wait 1 s"#;
    // Subset-026 A.3.9.1 gives 3 s + 1.5 s × 3.21 + 0.1 s × 3.21² = 8.845 s.
    let data = "V_MAXTRAIN:7=28 NC_CDTRAIN:4=3 NC_TRAIN:15=4 L_TRAIN:12=321 T_TRACTION_CUT_OFF:12=124
        M_BRAKE_POSITION:2=0 M_NOM_ROT_MASS:5=9 M_REGENERATIVEBRAKE:2=0 M_EDDYCURRENTBRAKE:2=0
        M_MAGNETICSHOEBRAKE:2=0 M_ELECTROPNEUMATICBRAKE:2=0 Q_TRACTIONCUTOFFINTERFACE:1=1
        Q_SERVICEBRAKEINTERFACE:1=0 Q_SERVICEBRAKEFEEDBACK:1=0 Q_BRAKE_CAPT_TYPE:1=0
        M_BRAKE_PERCENTAGE:8=110 N_BRAKE_CONF:4=0 M_BRAKE_LAMBDA_CONF:3=0 T_BRAKE_SERVICE:12=177
        M_LOADINGGAUGE:8=3 N_AXLE:10=6 M_AXLELOADCAT:7=9 N_ITER:5=1 M_VOLTAGE:4=3 NID_CTRACTION:10=12
        N_ITER:5=1 NID_NTC:8=20 M_AIRTIGHT:2=1";
    assert_gives(statements, &[(2, data)]);
}

/// Clauses: Subset-027 4.2.4.2
#[test]
fn a_gamma_train_has_a_model_for_each_combination_of_its_special_brakes() {
    let step = |deceleration: u32| json!({ "deceleration": deceleration, "kdry_rst": vec![9990; 10], "kwet_rst": 8000 });
    let with_shoe = json!({ "first": step(1_209_000), "above": [[100_000, step(900_000)]] });
    let brakes = json!({ "gamma": {
        "emergency": { "without": { "first": step(800_000), "above": [] }, "with": [[4, with_shoe]] },
        "service": { "without": { "first": 700_000, "above": [] }, "with": [] },
        "emergency_build_up": { "without": 2000, "with": [[4, 2510]] },
        "service_build_up": { "without": 3000, "with": [] },
    } });
    let statements = format!(
        "train length=750 m max_speed=120 km/h brake_position=freight_g brakes={brakes}\n\
        config emergency_special_brakes=4\nwait 1 s"
    );
    let section = |from, deceleration| {
        let dry = "M_KDRY_RST:5=19 ".repeat(10);
        format!(
            "V_BRAKE_EMERGENCY_COMP:10={from} A_BRAKE_EMERGENCY_COMP:8={deceleration} {dry} M_KWET_RST:5=16"
        )
    };
    let (without, slow, fast) = (section(0, 80), section(0, 120), section(100, 90));
    let service = "T_BRAKE_SERVICE:12=60 N_BRAKE_SECTIONS:3=1 V_BRAKE_SERVICE_COMP:10=0
        A_BRAKE_SERVICE_COMP:8=70";
    let data = format!(
        "V_MAXTRAIN:7=24 NC_CDTRAIN:4=2 NC_TRAIN:15=2 L_TRAIN:12=750 T_TRACTION_CUT_OFF:12=0
        M_BRAKE_POSITION:2=1 M_NOM_ROT_MASS:5=16 M_REGENERATIVEBRAKE:2=0 M_EDDYCURRENTBRAKE:2=0
        M_MAGNETICSHOEBRAKE:2=1 M_ELECTROPNEUMATICBRAKE:2=0 Q_TRACTIONCUTOFFINTERFACE:1=1
        Q_SERVICEBRAKEINTERFACE:1=1 Q_SERVICEBRAKEFEEDBACK:1=0 Q_BRAKE_CAPT_TYPE:1=1 N_BRAKE_CONF:4=1
        M_BRAKE_GAMMA_CONF:4=0 T_BRAKE_EMERGENCY:12=40 N_BRAKE_SECTIONS:3=1 {without} {service}
        M_BRAKE_GAMMA_CONF:4=4 T_BRAKE_EMERGENCY:12=51 N_BRAKE_SECTIONS:3=2 {slow} {fast} {service}
        M_LOADINGGAUGE:8=1 N_AXLE:10=1023 M_AXLELOADCAT:7=0 N_ITER:5=0 N_ITER:5=0 M_AIRTIGHT:2=0"
    );
    assert_gives(&statements, &[(2, &data)]);
}
