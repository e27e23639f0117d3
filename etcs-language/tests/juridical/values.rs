//! The calendar, and the variables that are wider than a word.

use etcs_language::juridical::{DriverId, Fields, Symbols, Utc};

use crate::rows::Rows;

/// The expected times are those of `date -u -d @SECONDS`.
///
/// Clauses: Subset-027 4.2.3.3, Subset-027 4.2.3.4
#[test]
fn unix_time_follows_the_gregorian_calendar() {
    for (millis, expected) in [
        (49, "70-01-01 00:00:00.000"),
        (946_684_799_999, "99-12-31 23:59:59.950"),
        (951_782_400_050, "00-02-29 00:00:00.050"),
        (1_735_689_599_000, "24-12-31 23:59:59.000"),
        (1_759_276_800_000, "25-10-01 00:00:00.000"),
        (4_107_542_400_000, "00-03-01 00:00:00.000"),
        (253_402_300_799_000, "99-12-31 23:59:59.000"),
        (u64::MAX, "19-04-03 14:25:51.600"),
    ] {
        assert_eq!(Utc::from_unix_millis(millis).to_string(), expected);
    }
    assert_eq!(Utc::UNKNOWN.to_string(), "??-??-?? ??:??:??.???");
}

/// Clauses: Subset-027 4.2.3.7
#[test]
fn a_driver_id_has_one_to_sixteen_characters() {
    for text in ["7", "0123456789abcdef", "Ångström"] {
        assert_eq!(text.parse::<DriverId>().unwrap().to_string(), text);
    }
    for text in ["", "0123456789abcdefg", "Łukasz"] {
        assert!(text.parse::<DriverId>().is_err(), "{text}");
    }
    assert_eq!("?".repeat(16).parse(), Ok(DriverId::UNKNOWN));
    let bytes = Rows::new(1, "").with("DRIVER_ID", 0x41_1B_42 << 104).bytes();
    let field = Fields::new(&bytes).find(|field| field.name() == "DRIVER_ID").unwrap();
    assert_eq!(field.meaning().to_string(), "A\\u{1b}B");
}

/// Clauses: Subset-027 4.2.4.21
#[test]
fn each_family_of_symbols_begins_and_ends_at_its_bit() {
    let names = "LE01 LE15 MO01 MO22 ST01 ST06 TC01 TC37 DR01 DR05 LX01 LS01".split(' ');
    for (name, bit) in names.zip([1, 15, 16, 37, 38, 43, 44, 80, 81, 85, 86, 87]) {
        assert_eq!(Symbols::named(name).unwrap().raw(), 1 << (bit - 1));
        assert_eq!(Symbols::from_raw(1 << (bit - 1)).to_string(), name);
    }
    assert_eq!((Symbols::named("LE16"), Symbols::named("é")), (None, None));
}
