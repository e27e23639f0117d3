//! Decoding, the walk, encoding, shaping, and the juridical bytes.

use super::*;

fn fields_of(telegram: &[u8]) -> Vec<etcs_field> {
    let (mut walk, bytes, count) = (etcs_walk::default(), telegram.as_ptr(), telegram.len());
    let begun =
        unsafe { etcs_walk_begin(&mut walk, ETCS_WALK_SIZE, ETCS_KIND_TELEGRAM, 0, bytes, count) };
    assert_eq!(begun, ETCS_OK);
    let next = || {
        let mut field = init!(etcs_field);
        (unsafe { etcs_walk_next(&mut walk, &mut field) } == ETCS_OK).then_some(field)
    };
    std::iter::from_fn(next).collect()
}

pub fn values_of(telegram: &[u8]) -> Vec<etcs_value> {
    fields_of(telegram).iter().map(|it| etcs_value { name: it.name, raw: it.raw }).collect()
}

fn decode(kind: etcs_kind, m_version: u32, bytes: &[u8]) -> Result<etcs_decoded, Box<etcs_fault>> {
    let (mut decoded, mut fault) = (init!(etcs_decoded), init!(etcs_fault));
    match unsafe {
        etcs_decode(kind, m_version, bytes.as_ptr(), bytes.len(), &mut decoded, &mut fault)
    } {
        ETCS_OK => Ok(decoded),
        _ => Err(fault.into()),
    }
}

fn encode(values: &[etcs_value]) -> Result<Vec<u8>, Box<etcs_fault>> {
    let (mut bytes, mut length, mut fault) = ([0; ETCS_MAX_MESSAGE_BYTES], 0, init!(etcs_fault));
    let (first, count, to, room) = (values.as_ptr(), values.len(), bytes.as_mut_ptr(), bytes.len());
    match unsafe {
        etcs_encode(ETCS_KIND_TELEGRAM, 0, first, count, to, room, &mut length, &mut fault)
    } {
        ETCS_OK => Ok(bytes[..length].into()),
        _ => Err(fault.into()),
    }
}

#[test]
fn a_field_has_its_place_its_value_and_its_meaning() {
    let fields = fields_of(&TELEGRAM);
    // 8.4.2.1 has 50 bits, and packet 12 has 25 before V_MAIN, which counts 5 km/h.
    let v_main = init! { etcs_field,
        name: chars("V_MAIN"), bit: 75, width_bits: 7, has_packet: 1, nid_packet: 12, raw: 32,
        is_physical: 1, thousandths: 160_000, unit: chars("km/h"), meaning: chars("160 km/h"),
    };
    assert_eq!(fields.iter().find(|it| it.name == v_main.name), Some(&v_main));
    let gradients = fields.iter().filter(|it| it.name == chars("D_GRADIENT"));
    let gradients = Vec::from_iter(gradients.map(|it| (it.iteration[0], it.thousandths)));
    assert_eq!(gradients, [(0, 0), (1, 900_000), (2, 1_700_000)]);

    // The header, packet 12 with a danger point, packet 21 of three elements, and packet 255.
    let bit_count = 50 + 95 + 102 + 8;
    let decoded = init!(etcs_decoded, m_version: 0x20, bit_count: bit_count);
    assert_eq!(decode(ETCS_KIND_TELEGRAM, 0, &TELEGRAM), Ok(decoded));
}

#[test]
fn bits_that_do_not_decode_have_their_variable_and_place() {
    let mut spare = TELEGRAM;
    spare[7] |= 0x30; // Q_DIR is 3.
    let fault = decode(ETCS_KIND_TELEGRAM, 0, &spare).unwrap_err();
    assert_eq!((fault.result, text_of(&fault.place)), (ETCS_ERROR_LANGUAGE, "Q_DIR".into()));
    assert_eq!((fault.bit, fault.has_packet, fault.nid_packet), (58, 1, 12));
    assert_eq!(fields_of(&spare).last().map(|it| (it.bit, it.is_spare)), Some((58, 1)));

    assert_eq!(decode(ETCS_KIND_TELEGRAM, 0, &[]).unwrap_err().result, ETCS_ERROR_LANGUAGE);
    assert_eq!(decode(0, 0, &TELEGRAM).unwrap_err().result, ETCS_ERROR_VARIANT);
    assert_eq!(decode(ETCS_KIND_TO_TRAIN, 0x120, &TELEGRAM).unwrap_err().result, ETCS_ERROR_RANGE);
}

#[test]
fn what_the_walk_gives_encodes_to_the_same_bits_and_a_bad_value_has_its_index() {
    let values = values_of(&TELEGRAM);
    assert_eq!(encode(&values), Ok(TELEGRAM.into()));
    let too_large = etcs_value { raw: 1 << 14, ..values[8] };
    let without_end = etcs_value { name: [b'A' as c_char; _], raw: 0 };
    for value in [too_large, without_end, values[9]] {
        let fault = encode(&[&values[..8], &[value], &values[9..]].concat()).unwrap_err();
        assert_eq!((fault.result, fault.index), (ETCS_ERROR_LANGUAGE, 8));
    }
}

#[test]
fn a_shaped_telegram_is_deshaped_and_found_inverted_in_a_stream() {
    let (mut shaped, mut length) = ([0; ETCS_MAX_SHAPED_BYTES], 0);
    let (mut user, mut fault) = (init!(etcs_deshaped), init!(etcs_fault));
    unsafe {
        let (bits, to) = (TELEGRAM.as_ptr(), shaped.as_mut_ptr());
        assert_eq!(
            etcs_shape(ETCS_FORMAT_SHORT, bits, 255, to, 128, &mut length, &mut fault),
            ETCS_ERROR_SHAPING
        );
        assert_eq!(
            etcs_shape(ETCS_FORMAT_LONG, bits, 255, to, 128, &mut length, &mut fault),
            ETCS_OK
        );
        assert_eq!(etcs_check_shaping(to, length, &mut fault), ETCS_OK);
        assert_eq!(etcs_deshape(to, length, &mut user, &mut fault), ETCS_OK);
    }
    assert_eq!((user.format, user.was_inverted, user.byte_count), (ETCS_FORMAT_LONG, 0, 104));
    assert_eq!(user.bit_count, 830);
    assert_eq!(user.bytes[..32], TELEGRAM);

    // A balise repeats its 1023 bits, and the antenna has missed the first 23.
    let bit = |index: usize| !shaped[index % 1023 / 8] >> (7 - index % 1023 % 8) & 1;
    let byte = |at: usize| (0..8).fold(0, |byte, index| byte << 1 | bit(23 + 8 * at + index));
    let (stream, mut found) = (Vec::from_iter((0..300).map(byte)), init!(etcs_deshaped));
    assert_eq!(
        unsafe { etcs_find_telegram(stream.as_ptr(), 2400, &mut found, &mut fault) },
        ETCS_OK
    );
    assert_eq!((found.bytes, found.was_inverted, found.start_bit), (user.bytes, 1, 1000));

    shaped[5] ^= 1;
    assert_eq!(
        unsafe { etcs_deshape(shaped.as_ptr(), 128, &mut user, &mut fault) },
        ETCS_ERROR_SHAPING
    );
}

#[test]
fn a_record_is_a_message_of_subset_027_with_the_time_of_day() {
    let kernel = powered();
    let (index, etcs_action { nid, .. }) = action(&kernel, ETCS_ACTION_RECORD);
    let record = |index, utc_ms| {
        let (mut bytes, mut length) = ([0; ETCS_MAX_RECORD_BYTES], 0);
        let to = bytes.as_mut_ptr();
        let result =
            unsafe { etcs_kernel_record(&*kernel, index, utc_ms, to, bytes.len(), &mut length) };
        // 4.2.3: NID_MESSAGE, L_MESSAGE, YEAR, MONTH and DAY.
        let head = u64::from_be_bytes(*bytes.first_chunk().unwrap());
        assert_eq!(head >> 45 & 0x7FF, length as u64);
        (result, head >> 56, [head >> 38 & 127, head >> 34 & 15, head >> 29 & 31])
    };
    assert_eq!(record(index, 1_800_000_000_000), (ETCS_OK, nid.into(), [27, 1, 15]));
    assert_eq!(record(index, ETCS_NEVER), (ETCS_OK, nid.into(), [127, 15, 0]));
    for other in [action(&kernel, ETCS_ACTION_MODE).0, usize::MAX] {
        assert_eq!(record(other, 0).0, ETCS_END);
    }
}
