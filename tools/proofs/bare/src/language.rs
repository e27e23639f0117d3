//! The public functions of `etcs-language`.

use core::hint::black_box;

use etcs_language::bitvec::order::Msb0;
use etcs_language::bitvec::slice::BitSlice;
use etcs_language::fields::{self, FieldError, Fields};
use etcs_language::schema::{Context, Kind, Variable};
use etcs_language::{Error, Format, LoopHeader, LoopMessage, Radio, Telegram, TelegramHeader};
use etcs_language::{Transmission, Version, juridical, shaping, to_track, to_train};

use crate::{keep, keep_all, keep_each, show};

type Bits = BitSlice<u8, Msb0>;

fn read<H: Format>(decoded: &Result<Transmission<'_, H>, Error>) {
    match decoded {
        Ok(it) => {
            keep_all!(it.header(), it.version(), it.as_bytes(), it.as_bits(), it.bit_len());
            keep_each(it.packets());
            it.packets().dispatch(keep);
        }
        Err(error) => read_error(error),
    }
}

#[inline(never)]
fn read_error(it: &Error) {
    keep_all!(it.kind(), it.bit(), it.variable(), it.packet(), it.nid_message());
    keep_all!(it.telegram_header(), it.loop_header(), it.radio_header(), it.train_header());
}

fn read_radio<H: Radio>(decoded: &Result<Transmission<'_, H>, Error>) {
    if let Ok(message) = decoded {
        keep(message.body());
        keep_each(message.optional_packets());
    }
    read(decoded);
}

/// Repeated groups are read lazily. [`root_encode`] reads every one of them.
#[unsafe(no_mangle)]
fn root_decode(bytes: &[u8], session: Version, highest: Version) {
    read(&Telegram::decode_as(bytes, highest));
    read(&LoopMessage::decode_as(bytes, highest));
    read_radio(&to_train::Message::decode_as(bytes, session, highest));
    read_radio(&to_track::Message::decode_as(bytes, session, highest));
}

#[unsafe(no_mangle)]
fn root_decode_bits(bits: &Bits, session: Version, buffer: &mut [u8]) {
    read(&Telegram::decode_bits(bits, buffer));
    read(&LoopMessage::decode_bits(bits, buffer));
    read_radio(&to_train::Message::decode_bits(bits, session, buffer));
    read_radio(&to_track::Message::decode_bits(bits, session, buffer));
}

#[unsafe(no_mangle)]
fn root_encode(
    (telegram, on_loop, session): (&TelegramHeader, &LoopHeader, Version),
    down: (&to_train::Header, &to_train::Body<'_>, &[to_train::Packet<'_>]),
    up: (&to_track::Header, &to_track::Body<'_>, &[to_track::Packet<'_>]),
    buffer: &mut [u8],
) {
    keep(Telegram::encode(telegram, down.2.iter().copied(), buffer));
    keep(LoopMessage::encode(on_loop, down.2.iter().copied(), buffer));
    keep(to_train::Message::encode(session, down.0, down.1, down.2.iter().copied(), buffer));
    keep(to_track::Message::encode(session, up.0, up.1, up.2.iter().copied(), buffer));
}

#[unsafe(no_mangle)]
fn root_edit(
    (telegram, on_loop): (Telegram<'_>, LoopMessage<'_>),
    (down, up): (to_train::Message<'_>, to_track::Message<'_>),
    (name, field, raw): (&str, fields::Field, u64),
) {
    macro_rules! edit {
        ($($view:ident),*) => {$(
            keep_all!($view == black_box($view), $view.packets().eq(black_box($view).packets()));
            keep_all!($view.field(name), $view.to_buf().set(field, raw));
            keep_all!($view.with_header(|it| keep(it)), $view.with_packets(|it| keep(it)));
        )*};
    }
    edit!(telegram, on_loop, down, up);
    keep_all!(down.with_body(|it| keep(it)), up.with_body(|it| keep(it)), up.position_report());
}

#[unsafe(no_mangle)]
fn root_deshape(bytes: &[u8], bits: &Bits) {
    if let Ok(it) = black_box(&shaping::deshape(bytes)) {
        keep_all!(it.as_bytes(), it.as_bits());
    }
    keep_all!(shaping::deshape_bits(bits), shaping::find(bits));
}

#[unsafe(no_mangle)]
fn root_shape(bytes: &[u8], bits: &Bits, format: shaping::Format) {
    if let Ok(it) = black_box(&shaping::shape(bytes, format)) {
        keep_all!(it.as_bytes(), it.as_bits());
    }
    keep_all!(shaping::shape_bits(bits, format), shaping::check_conditions(bytes));
}

/// Decoding and encoding by name.
#[unsafe(no_mangle)]
fn root_fields(
    (kind, session, bytes): (Kind, Version, &[u8]),
    (name, value, context): (&str, i64, Context),
    named: &[(&str, u64)],
    buffer: &mut [u8],
) {
    keep(fields::validate(kind, session, bytes));
    for field in Fields::new(kind, session, bytes) {
        keep_all!(field.name(), field.iteration(), field.is_spare());
    }
    keep(fields::encode(kind, session, named, buffer));
    keep(Variable::find(name).map(|variable| variable.raw_from_physical(value, context)));
}

/// The messages of Subset-027. Encoding a body reads every list of it.
#[unsafe(no_mangle)]
fn root_juridical(
    bytes: &[u8],
    (header, body): (&juridical::Header, &juridical::Body<'_>),
    buffer: &mut [u8],
) {
    if let Ok(it) = black_box(&juridical::Message::decode(bytes)) {
        keep_all!(it.nid_message(), it.header(), it.body(), it.as_bytes());
    }
    for field in juridical::Fields::new(bytes) {
        keep_all!(field.name(), field.iteration(), field.is_spare());
        show(field.meaning());
    }
    keep_all!(juridical::stated_length(bytes), juridical::encode(header, body, buffer));
    show(header.time);
}

/// Meanings and errors as text.
#[unsafe(no_mangle)]
fn root_language_text(field: &fields::Field, errors: (&Error, &FieldError, &shaping::Error)) {
    show(field.meaning());
    show(errors.0);
    show(errors.1);
    show(errors.2);
    show(field.context.version);
}
