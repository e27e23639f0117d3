//! The scenario language: that it says what is wrong, and that each expectation can fail.

use etcs_cli::scenario::{Scenario, Verdict};
use etcs_cli::sim::Simulation;

use crate::command::etcs;
use crate::folder;

/// The train is in FS from 108 m on, and has LRBG 2 from 308 m on.
const LINE: &str = "scenario 1
group 1 at 100 m
  route to 1000 m at 60 km/h
  linking 2
group 2 at 300 m
";

fn play(text: &str) -> (Verdict, Simulation) {
    let scenario = Scenario::parse(text).unwrap_or_else(|fault| panic!("{fault} in\n{text}"));
    let mut simulation = Simulation::new(&scenario.setup).unwrap();
    (scenario.run(&mut simulation), simulation)
}

fn failures(script: &str) -> Vec<String> {
    play(&format!("{LINE}{script}")).0.failures.iter().map(ToString::to_string).collect()
}

#[test]
fn an_error_names_line_column_and_cause() {
    for (text, place, cause) in [
        ("", "1, column 1", "the file is empty"),
        ("group 1 at 5 m", "1, column 1", "expected `scenario`"),
        ("scenario 2", "1, column 10", "version 1, not 2"),
        ("scenario 1\ndrvie", "2, column 1", "`drive`"),
        ("scenario 1\ndrive to 500", "2, column 10", "a length such as 500 m"),
        ("scenario 1\ndrive at -5 km/h", "2, column 10", "a speed"),
        ("scenario 1\ndrive\n  stop", "3, column 3", "takes no indented lines"),
        ("scenario 1\ngroup 20000 at 5 m", "2, column 7", "an identity"),
        ("scenario 1\ngroup 1 at 5 m balises 9", "2, column 24", "1 to 8"),
        ("scenario 1\ngroup 1 at 5 m\n  balise 2 missed", "3, column 10", "N_PIG is 0 to 1"),
        ("scenario 1\ngroup 1 at 5 m M_MCOUNT=256", "2, column 16", "8 bits"),
        ("scenario 1\ngroup 1 at 50 m\n  authority to 5 m", "3, column 3", "would be -45 m"),
        ("scenario 1\ngroup 1 at 5 m\n  linking 2", "3, column 3", "no group 1/2"),
        ("scenario 1\ngroup 1 at 5 m\n  stop V_TSR=1", "3, column 8", "no V_TSR"),
        (
            "scenario 1\ngroup 1 at 5 m\n  packet 137 Q_DIR=1\n    Q_SRSTOP=7",
            "4, column",
            "Q_SRSTOP",
        ),
        ("scenario 1\nnational V_NVSTFF=6", "2, column 1", "need a group"),
        ("scenario 1\ntrain lenght=5 m", "2, column 7", "train.length"),
        ("scenario 1\ntrain length=5000 m", "2, column 1", "length"),
        ("scenario 1\ndriver overide", "2, column 8", "`override`"),
        ("scenario 1\ninput sleeping 3", "2, column 7", "boolean"),
        ("scenario 1\nexpect sent 136 D_LBRG=1", "2, column 17", "no variable D_LBRG"),
        ("scenario 1\nexpect no brake claus=1", "2, column 17", "no key claus"),
        ("scenario 1\nexpect mode between 1 s and 2 m", "2, column 21", "two positions"),
        ("scenario 1\nat 5 m: drive", "2, column 9", "`check`"),
    ] {
        let fault = Scenario::parse(text).unwrap_err().to_string();
        assert!(
            fault.starts_with(&format!("line {place}")) && fault.contains(cause),
            "{text}\n{fault}"
        );
    }
}

#[test]
fn each_kind_of_expectation_holds_and_fails() {
    for (holds, fails) in [
        ("expect mode FS", "expect mode OS"),
        ("expect mode FS between 100 and 110 m", "expect mode FS between 110 m and 0.2 km"),
        ("expect lrbg 2 at 310 m", "expect lrbg 2 at 320 m"),
        ("expect lrbg 1/2 after 300 m", "expect lrbg 2/2"),
        ("expect lrbg 1 between 20 and 22 s", "expect lrbg 1 before 20 s"),
        ("expect lrbg speed=55..60 km/h", "expect lrbg speed>61 km/h"),
        ("expect mode by 4.4.9.1", "expect mode by 4.4.9.11"),
        ("expect mode saying \"a\"", "expect mode saying \"#\""),
        ("expect lrbg 1\nthen lrbg 2", "expect lrbg 2\nthen lrbg 1"),
        ("expect lrbg 2\nthen no lrbg", "expect lrbg 1\nthen no lrbg"),
        ("expect 2 times lrbg", "expect 3 times lrbg"),
        ("expect no mode SR", "never mode SR"),
        ("expect lrbg\nwait 1 s\nexpect no lrbg", "expect lrbg\nwait 1 s\nexpect lrbg"),
        ("check mode FS", "check mode != FS"),
        ("check level 1", "check level 2"),
        ("check lrbg 2", "check lrbg 1"),
        ("check lrbg 1/2", "check lrbg 2/2"),
        ("check front 399..401 m", "check front < 399 m"),
        ("check end_of_authority 1000 m", "check end_of_authority 1001 m"),
        ("check ceiling_speed 60 km/h", "check ceiling_speed none"),
        ("check emergency_brake false", "check emergency_brake true"),
        ("check radio.session closed", "check sesion closed"),
        ("at 450 m: check mode FS\ndrive to 460 m", "at 470 m: check mode FS\ndrive to 460 m"),
        ("after 2 s: check front > 430 m\nwait 3 s", "after 1 s: check front > 430 m\nwait 3 s"),
        ("stop at 700 m\ncheck front 700 m", "drive to 100 m"),
        ("stop\ncheck speed 0 km/h", "driver acknowledge"),
        ("drive for 1 s\ncheck speed > 0 km/h", "drive until lrbg 3"),
        ("rbc refuses\ncheck mode FS", "rbc sends 24"),
    ] {
        assert_eq!(failures(&format!("drive to 400 m\n{holds}")), [""; 0], "{holds}");
        assert_eq!(failures(&format!("drive to 400 m\n{fails}")).len(), 1, "{fails}");
    }
}

#[test]
fn the_variables_of_a_sent_message_are_compared_raw_or_with_their_unit() {
    let script =
        |expectation| format!("start level 2\ndrive to 120 m\nexpect sent 136 {expectation}");
    // The front is 8 m beyond the first balise when the antenna has read the second.
    assert_eq!(
        failures(&script("to rbc 1 packet 0 NID_LRBG=16385 D_LRBG=7..9 m M_MODE=2")),
        [""; 0]
    );
    for wrong in ["to rbc 2", "packet 4", "D_LRBG>9 m", "M_MODE=0"] {
        assert_eq!(failures(&script(wrong)).len(), 1, "{wrong}");
    }
}

#[test]
fn a_failure_shows_what_happened_instead_and_exits_1() {
    let files = folder(&[("a.scenario", &format!("{LINE}expect lrbg 3"))]);
    let run = etcs(&[&"run", &files.path().join("a.scenario")]);
    assert_eq!(run.status, 1);
    for part in ["a.scenario, line 6, column 1: expected lrbg 3", "108.0 m", "LRBG      1/2"] {
        assert!(run.errors.contains(part), "{}", run.errors);
    }
    assert!(run.out.ends_with("Expectations: 0 held, 1 failed\n"));
}

/// The bytes of each telegram that is read on a line.
fn telegrams(track: &str) -> Vec<Vec<u8>> {
    let (_, simulation) = play(&format!("scenario 1\nstart level 0\n{track}\ndrive to 40 m"));
    let read = simulation.log().iter().filter(|record| record.entry.action == "balise");
    read.map(|record| record.entry.transmission.clone().unwrap().bytes).collect()
}

#[test]
fn shorthand_gives_the_bits_of_the_packet_written_out() {
    for (shorthand, packet) in [
        (
            "authority to 1010 m at 80 km/h limit 40 km/h section to 310 m timer 60 s stop 210 m \
             end timer 30 s from 910 m danger point 1060 m overlap 1210 m timer 90 s from 810 m release 20 km/h",
            "12 Q_DIR=0 V_MAIN=16 V_LOA=8 T_LOA=1023 L_SECTION=300 T_SECTIONTIMER=60 \
             D_SECTIONTIMERSTOPLOC=200 L_ENDSECTION=700 T_ENDTIMER=30 D_ENDTIMERSTARTLOC=100 \
             D_DP=50 V_RELEASEDP=4 D_STARTOL=200 T_OL=90 D_OL=200 V_RELEASEOL=4",
        ),
        (
            "speeds 100 km/h, 50 km/h from 110 m, end 410 m Q_FRONT=1",
            "27 Q_DIR=0 D_STATIC=0 V_STATIC=20 Q_FRONT=1 D_STATIC=100 V_STATIC=10 Q_FRONT=1 \
             D_STATIC=300 V_STATIC=127 Q_FRONT=1",
        ),
        ("gradients -5 from 20 m", "21 Q_DIR=0 D_GRADIENT=10 Q_GDIR=0 G_A=5"),
        (
            "linking 2 brake within 5 m, 7/3 at 900 m reversed",
            "5 Q_DIR=0 D_LINK=490 NID_BG=2 Q_LINKORIENTATION=1 Q_LINKREACTION=1 Q_LOCACC=5 \
             D_LINK=400 NID_C=7 NID_BG=3 Q_LINKORIENTATION=0 Q_LINKREACTION=0 Q_LOCACC=2",
        ),
        (
            "downwards\n  tsr 4 from 0 m to -50 m at 30 km/h",
            "65 Q_DIR=1 NID_TSR=4 D_TSR=10 L_TSR=50 Q_FRONT=0 V_TSR=6",
        ),
        (
            "mode LS from 110 m to 310 m ack 70 m",
            "80 Q_DIR=0 D_MAMODE=100 M_MAMODE=2 V_MAMODE=127 L_MAMODE=200 L_ACKMAMODE=70 Q_MAMODE=0",
        ),
        (
            "level 2, ntc 9 at 510 m ack 80 m",
            "41 Q_DIR=0 D_LEVELTR=500 M_LEVELTR=3 L_ACKLEVELTR=80 M_LEVELTR=1 NID_NTC=9 L_ACKLEVELTR=80",
        ),
    ] {
        let line = |body: &str| format!("group 1 at 10 m reversed\n  {body}\ngroup 2 at 500 m");
        assert_eq!(
            telegrams(&line(shorthand)),
            telegrams(&line(&format!("packet {packet}"))),
            "{shorthand}"
        );
    }
}

#[test]
fn headers_are_generated_and_can_be_overridden() {
    let track = "group 5/9 at 20 m reversed balises 3 duplicated unlinked version 1.1
  balise 1 M_MCOUNT=7
  balise 2 N_PIG=6";
    let header = |n_pig: u64, m_dup: u64, m_mcount: u64| {
        let fields = [
            (1, 1),
            (17, 7),
            (0, 1),
            (n_pig, 3),
            (2, 3),
            (m_dup, 2),
            (m_mcount, 8),
            (5, 10),
            (9, 14),
            (0, 1),
        ];
        let bits = fields.into_iter().fold(0, |bits, (value, width)| bits << width | value);
        (bits << 14 | 0x3FFF).to_be_bytes().to_vec()
    };
    assert_eq!(telegrams(track), [header(6, 0, 255), header(1, 2, 7), header(0, 1, 255)]);
}

#[test]
fn the_example_in_the_manual_holds() {
    let manual = std::fs::read_to_string(crate::testdata("../docs/scenarios.md")).unwrap();
    let (verdict, _) = play(manual.split("```").nth(1).unwrap().trim_start_matches("text"));
    assert_eq!(verdict, Verdict { held: 7, failures: Vec::new() });
}

#[test]
fn no_cut_of_a_scenario_panics_the_parser() {
    let text =
        std::fs::read_to_string(crate::testdata("scenarios/missions/level-1.scenario")).unwrap();
    let refused = (0..text.len()).step_by(3).filter(|&end| Scenario::parse(&text[..end]).is_err());
    assert!(refused.count() > text.len() / 10);
}
