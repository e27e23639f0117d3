//! The walk over named fields, and encoding from them.

use etcs_language::ErrorKind;
use etcs_language::fields::{self, FieldError, FieldErrorKind, Fields};
use etcs_language::schema::{MAX_BYTES, Variable};

use crate::support::*;

const PROFILE: &str = "Q_SCALE:2=2 D_STATIC:15=0 V_STATIC:7=32 Q_FRONT:1=0 N_ITER:5=0 N_ITER:5=1
    D_STATIC:15=150 V_STATIC:7=127 Q_FRONT:1=1 N_ITER:5=1 Q_DIFF:2=0 NC_CDDIFF:4=2 V_DIFF:7=28";

fn profile() -> Sample {
    telegram("2.0", &packet(27, PROFILE))
}

/// Encodes the fields of a sample after an edit.
fn edited<'a>(
    sample: &'a Sample,
    edit: impl FnOnce(&mut Vec<(&'a str, u64)>),
) -> Result<Vec<u8>, FieldError> {
    let mut named = sample.named();
    edit(&mut named);
    fields::encode(sample.kind, sample.version, &named, &mut [0; MAX_BYTES]).map(<[u8]>::to_vec)
}

fn message(result: Result<Vec<u8>, FieldError>) -> (usize, String) {
    let error = result.unwrap_err();
    (error.index, error.kind.to_string())
}

#[test]
fn a_field_has_its_place_and_its_meaning() {
    let sample = profile();
    let described: Vec<_> = (sample.telegram().fields().skip(9))
        .filter(|field| !matches!(field.name(), "Q_DIR" | "Q_FRONT" | "N_ITER" | "L_PACKET"))
        .map(|field| {
            let fields::Field { bit, depth, packet, .. } = field;
            format!(
                "{bit} {packet:?} {depth} {}{:?} {}",
                field.name(),
                field.iteration(),
                field.meaning()
            )
        })
        .collect();
    assert_eq!(
        described,
        [
            "49 None 0 Q_LINK[] linked",
            "50 Some(27) 0 NID_PACKET[] International Static Speed Profile",
            "73 Some(27) 0 Q_SCALE[] 10 m",
            "75 Some(27) 0 D_STATIC[] 0 m",
            "90 Some(27) 0 V_STATIC[] 160 km/h",
            "108 Some(27) 1 D_STATIC[1] 1500 m",
            "123 Some(27) 1 V_STATIC[1] end",
            "136 Some(27) 2 Q_DIFF[1, 1] cant deficiency",
            "138 Some(27) 3 NC_CDDIFF[1, 1] 130 mm",
            "142 Some(27) 2 V_DIFF[1, 1] 140 km/h",
            "149 Some(255) 0 NID_PACKET[] End of Information",
        ]
    );
}

#[test]
fn the_walk_over_faulty_bits_goes_as_far_as_it_can() {
    let last = |sample: &Sample, bytes| {
        let bytes = &sample.bytes[..sample.bytes.len().min(bytes)];
        let field = Fields::new(sample.kind, sample.version, bytes).last().unwrap();
        (field.name(), field.is_spare())
    };
    assert_eq!(last(&profile(), 12), ("D_STATIC", false));
    assert_eq!(
        last(&telegram("2.0", &packet(27, &PROFILE.replace("=32", "=121"))), 99),
        ("V_STATIC", true)
    );
    assert_eq!(last(&telegram("2.0", &packet(99, "")), 99), ("NID_PACKET", false));
    assert_eq!(last(&telegram("5.0", ""), 99), ("M_VERSION", false));
}

#[test]
fn any_of_the_counters_may_be_left_out() {
    let sample = profile();
    let counters = [22, 18, 17, 12];
    for left_out in 0..16 {
        let result = edited(&sample, |named| {
            assert_eq!(named.pop(), Some(("NID_PACKET", 255)));
            for (bit, index) in counters.into_iter().enumerate() {
                if left_out >> bit & 1 == 1 {
                    assert!(matches!(named.remove(index).0, "N_ITER" | "L_PACKET"));
                }
            }
        });
        assert_eq!(result.as_ref(), Ok(&sample.bytes), "{left_out:04b}");
    }
}

#[test]
fn a_renamed_variable_answers_to_both_names_in_any_case() {
    let sample = to_train("2.0", 3, &authority());
    assert_eq!(edited(&sample, |named| named[9].0 = "v_loa").as_ref(), Ok(&sample.bytes));
    for (alias, name) in [
        ("T_LOA", "T_EMA"),
        ("Q_NVSRBKTRG", "Q_NVSBTSMPERM"),
        ("NID_STM", "NID_NTC"),
        ("Q_INTEGRITY", "Q_LENGTH"),
        ("Q_STATUSLRBG", "Q_STATUS"),
    ] {
        assert_eq!(Variable::find(alias).map(|variable| variable.name), Some(name));
    }
}

#[test]
fn a_mistake_is_reported_at_its_index() {
    let sample = profile();
    let set = |index: usize, raw| message(edited(&sample, |named| named[index].1 = raw));
    assert_eq!(set(12, 98), (12, "L_PACKET is 98, but what follows makes it 99".into()));
    assert_eq!(set(18, 2), (18, "N_ITER is 2, but what follows makes it 1".into()));
    assert_eq!(set(18, 32), (18, "N_ITER cannot hold this value".into()));
    assert_eq!(set(15, 121), (15, "V_STATIC has the spare value 121".into()));
    assert_eq!(set(14, 32768), (14, "D_STATIC cannot hold this value".into()));
    assert_eq!(set(10, 99), (10, "this system version has no packet 99".into()));
    assert_eq!(set(10, 256), (10, "NID_PACKET cannot hold this value".into()));
    assert_eq!(set(1, 64), (1, "system version 4.0 is not supported".into()));
    assert_eq!(set(2, 1), (2, "Q_MEDIA marks another kind of transmission".into()));
    let renamed = message(edited(&sample, |named| named[15].0 = "V_MAIN"));
    assert_eq!(renamed, (15, "expected V_STATIC".into()));
    assert_eq!(
        message(edited(&sample, |named| named.truncate(16))),
        (16, "expected Q_FRONT".into())
    );
    let after = message(edited(&sample, |named| named.push(("Q_DIR", 1))));
    assert_eq!(after, (27, "nothing can follow packet 255".into()));
    let twice = message(edited(&sample, |named| {
        named.pop();
        named.extend_from_within(10..);
    }));
    assert_eq!(twice, (26, "packet 27 repeats an earlier one".into()));

    let radio = to_train("2.0", 3, &authority());
    let length = message(edited(&radio, |named| named[1].1 = 17));
    assert_eq!(length, (1, "L_MESSAGE is 17, but what follows makes it 18".into()));
    let missing = message(edited(&radio, |named| drop(named.splice(1.., named[2..5].to_vec()))));
    assert_eq!(missing, (4, "the message needs packet 15 here".into()));
    let unknown = message(edited(&radio, |named| named[0].1 = 99));
    assert_eq!(unknown, (0, "this system version has no message 99".into()));
}

/// Clauses: 7.5.1.80
#[test]
fn a_list_ends_at_31_elements() {
    let sample = telegram("2.0", &packet(46, "M_LEVELTR:3=2 N_ITER:5=0"));
    let with =
        |count| edited(&sample, |named| drop(named.splice(12.., vec![("M_LEVELTR", 2); count])));
    assert!(with(32).is_ok());
    let error = with(33).unwrap_err();
    assert!(
        matches!(error.kind, FieldErrorKind::Invalid(it) if it.kind() == ErrorKind::OutOfRange)
    );
    assert_eq!(error.index, 44);
}
