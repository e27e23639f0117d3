//! What is not decoded, and what is not encoded.

use etcs_language::juridical::*;
use etcs_language::values::*;
use etcs_language::{ErrorKind, List};

use crate::layouts::train_data;
use crate::rows::{Rows, encoded, header};

#[track_caller]
fn refusal(bytes: &[u8]) -> String {
    Message::decode(bytes).unwrap_err().to_string()
}

/// Clauses: Subset-027 4.2.1.1, Subset-027 4.2.3.3, Subset-027 4.2.3.4, Subset-027 4.2.3.6
#[test]
fn a_spare_value_is_named_with_its_place() {
    for (name, bit, valid, spare) in [
        ("NID_MESSAGE", 0, &[1, 27][..], &[0, 45, 254][..]),
        ("YEAR", 19, &[0, 99, 127], &[100, 126]),
        ("MONTH", 26, &[1, 12, 15], &[0, 13, 14]),
        ("DAY", 30, &[0, 1, 31], &[]),
        ("HOUR", 35, &[0, 23, 31], &[24, 30]),
        ("MINUTES", 40, &[0, 59, 63], &[60, 62]),
        ("SECONDS", 46, &[0, 59, 63], &[60, 62]),
        ("TTS", 52, &[0, 19, 31], &[20, 30]),
        ("V_TRAIN", 132, &[0, 600, 1023], &[601, 1022]),
        ("M_LEVEL", 301, &[0, 4], &[5, 7]),
    ] {
        let with = |value: &u128| Rows::new(1, "").with(name, *value).bytes();
        valid.iter().for_each(|value| _ = Message::decode(&with(value)).unwrap());
        for value in spare {
            let expected = format!("{name} has the spare value {value} (bit {bit})");
            assert_eq!(refusal(&with(value)), expected);
        }
    }
}

/// Clauses: Subset-027 4.2.3.2
#[test]
fn the_length_must_be_that_of_the_content_and_of_the_bytes() {
    let rows = || Rows::new(26, "NID_NTC:8=1");
    let whole = rows().bytes();
    assert_eq!(stated_length(&whole), Some(40));
    assert_eq!(stated_length(&whole[..2]), None);
    assert_eq!(refusal(&[]), "the bits end inside NID_MESSAGE (bit 0)");
    assert_eq!(refusal(&whole[..20]), "the bits end inside DRIVER_ID (bit 142)");
    assert_eq!(refusal(&whole[..39]), "the bits end inside NID_NTC (bit 308)");
    let longer = |mut bytes: Vec<u8>| {
        bytes.push(0);
        bytes
    };
    assert_eq!(refusal(&longer(whole)), "L_MESSAGE is 40, but the content has 41 bytes (bit 8)");
    let stated = |length| rows().with("L_MESSAGE", length).bytes();
    assert_eq!(
        refusal(&longer(stated(41))),
        "L_MESSAGE is 41, but the content has 40 bytes (bit 8)"
    );
    assert_eq!(refusal(&stated(39)[..39]), "L_MESSAGE is 39, but the content is longer (bit 8)");
    let telegram = Rows::new(6, "OTHER_DATA:8=1 OTHER_DATA:8=2").bytes();
    assert_eq!(refusal(&telegram[..40]), "L_MESSAGE is 41, but the content has 40 bytes (bit 8)");
}

#[test]
fn encoding_never_rounds_and_never_cuts() {
    let refusal = |body| encoded(&body).unwrap_err().cause().to_string();
    let too_fast = Body::Lssma(Speed::from_kmh(601).into());
    assert_eq!(refusal(too_fast), "V_LSSMA cannot hold this value");
    let limits = SrLimits { d_sr: Distance::from_millimetres(1500), v_sr: Speed::from_kmh(5) };
    assert_eq!(refusal(Body::SrLimits(limits)), "D_SR cannot hold this value");
    let long = [0; MAX_BYTES - MIN_BYTES + 1];
    assert_eq!(refusal(Body::Proprietary(Payload::new(&long))), "L_MESSAGE cannot hold this value");

    let without_sections = [GammaCombination {
        m_brake_gamma_conf: GammaBrakes::NONE,
        t_brake_emergency: Milliseconds::default(),
        emergency: List::default(),
        t_brake_service: Milliseconds::default(),
        service: List::default(),
    }; 17];
    for (count, counter) in [(0, "N_BRAKE_CONF"), (17, "N_BRAKE_CONF"), (1, "N_BRAKE_SECTIONS")] {
        let body = train_data(Brakes::Gamma(List::new(&without_sections[..count])));
        assert_eq!(refusal(body), format!("{counter} cannot hold this value"));
    }
}

#[test]
fn a_buffer_of_the_message_s_length_is_enough() {
    for length in 0..30 {
        let payload = vec![0xEE; length];
        let body = Body::Proprietary(Payload::new(&payload));
        let expected = encoded(&body).unwrap();
        let mut buffer = vec![0x55; expected.len()];
        assert_eq!(encode(&header(), &body, &mut buffer), Ok(&expected[..]));
        let error = encode(&header(), &body, &mut buffer[1..]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::BufferTooSmall);
    }
}
