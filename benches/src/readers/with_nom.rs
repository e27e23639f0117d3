//! nom's bit parsers, with the unit error type and no allocation.

use nom::bits::complete::take;
use nom::{IResult, Parser};

use super::{FIRST_TO_TRACK, MILLIMETRES};

type Input<'a> = (&'a [u8], usize);

/// The rest of the input, and the sum of what was parsed.
type Sum<'a> = IResult<Input<'a>, u64, ()>;

#[inline]
fn bits<const WIDTH: usize>(input: Input<'_>) -> Sum<'_> {
    take(WIDTH)(input)
}

/// A qualifier and, if it is 1, `content`.
fn maybe<'a>(input: Input<'a>, content: impl FnOnce(Input<'a>) -> Sum<'a>) -> Sum<'a> {
    match bits::<1>(input)? {
        (input, 0) => Ok((input, 0)),
        (input, _) => content(input).map(|(input, sum)| (input, 1 + sum)),
    }
}

fn iterated<'a>(input: Input<'a>, element: impl Fn(Input<'a>) -> Sum<'a>) -> Sum<'a> {
    let (input, count) = bits::<5>(input)?;
    (0..count).try_fold((input, count), |(input, sum), _| {
        element(input).map(|(input, element)| (input, sum + element))
    })
}

fn first_and_iterated<'a>(input: Input<'a>, element: impl Fn(Input<'a>) -> Sum<'a>) -> Sum<'a> {
    let (input, first) = element(input)?;
    let (input, rest) = iterated(input, element)?;
    Ok((input, first + rest))
}

fn header(input: Input<'_>) -> Sum<'_> {
    let (input, (q_updown, m_version, q_media, n_pig, n_total)) =
        (bits::<1>, bits::<7>, bits::<1>, bits::<3>, bits::<3>).parse(input)?;
    let (input, (m_dup, m_mcount, nid_c, nid_bg, q_link)) =
        (bits::<2>, bits::<8>, bits::<10>, bits::<14>, bits::<1>).parse(input)?;
    let sum = q_updown + m_version + q_media + n_pig + n_total;
    Ok((input, sum + m_dup + m_mcount + nid_c + nid_bg + q_link))
}

fn group(input: Input<'_>) -> Sum<'_> {
    let (input, country) = maybe(input, bits::<10>)?;
    let (input, nid_bg) = bits::<14>(input)?;
    Ok((input, country + nid_bg))
}

#[inline]
fn link(input: Input<'_>, scale: u64) -> Sum<'_> {
    let (input, (d_link, group, orientation, reaction, q_locacc)) =
        (bits::<15>, group, bits::<1>, bits::<2>, bits::<6>).parse(input)?;
    Ok((input, d_link * scale + group + orientation + reaction + q_locacc * 1000))
}

fn timer(input: Input<'_>, scale: u64) -> Sum<'_> {
    maybe(input, |input| {
        (bits::<10>, bits::<15>).map(|(time, distance)| time + distance * scale).parse(input)
    })
}

fn section(input: Input<'_>, scale: u64) -> Sum<'_> {
    let (input, length) = bits::<15>(input)?;
    let (input, timer) = timer(input, scale)?;
    Ok((input, length * scale + timer))
}

fn release(input: Input<'_>, scale: u64) -> Sum<'_> {
    (bits::<15>, bits::<7>).map(|(distance, speed)| distance * scale + speed * 5).parse(input)
}

fn overlap(input: Input<'_>, scale: u64) -> Sum<'_> {
    let (input, (d_startol, t_ol)) = (bits::<15>, bits::<10>).parse(input)?;
    let (input, release) = release(input, scale)?;
    Ok((input, d_startol * scale + t_ol + release))
}

#[inline]
fn authority(input: Input<'_>, scale: u64) -> Sum<'_> {
    let (input, (v_loa, t_loa)) = (bits::<7>, bits::<10>).parse(input)?;
    let (input, sections) = iterated(input, |input| section(input, scale))?;
    let (input, end_section) = section(input, scale)?;
    let (input, end_timer) = timer(input, scale)?;
    let (input, danger_point) = maybe(input, |input| release(input, scale))?;
    let (input, overlap) = maybe(input, |input| overlap(input, scale))?;
    let end = end_section + end_timer + danger_point + overlap;
    Ok((input, v_loa * 5 + t_loa + sections + end))
}

fn level_1_authority(input: Input<'_>, scale: u64) -> Sum<'_> {
    let (input, v_main) = bits::<7>(input)?;
    let (input, authority) = authority(input, scale)?;
    Ok((input, v_main * 5 + authority))
}

#[inline]
fn gradient(input: Input<'_>, scale: u64) -> Sum<'_> {
    let (input, (d_gradient, q_gdir, g_a)) = (bits::<15>, bits::<1>, bits::<8>).parse(input)?;
    Ok((input, d_gradient * scale + q_gdir + g_a))
}

fn category(input: Input<'_>) -> Sum<'_> {
    let (input, (q_diff, nc_diff, v_diff)) = (bits::<2>, bits::<4>, bits::<7>).parse(input)?;
    Ok((input, q_diff + nc_diff + v_diff * 5))
}

#[inline]
fn static_speed(input: Input<'_>, scale: u64) -> Sum<'_> {
    let (input, (d_static, v_static, q_front)) = (bits::<15>, bits::<7>, bits::<1>).parse(input)?;
    let (input, categories) = iterated(input, category)?;
    Ok((input, d_static * scale + v_static * 5 + q_front + categories))
}

#[inline]
fn kilometre(input: Input<'_>, scale: u64) -> Sum<'_> {
    let (input, (group, d_posoff, q_mposition, m_position)) =
        (group, bits::<15>, bits::<1>, bits::<24>).parse(input)?;
    Ok((input, group + d_posoff * scale + q_mposition + m_position))
}

fn packet(input: Input<'_>, nid_packet: u64) -> Sum<'_> {
    let (input, (q_dir, _l_packet, q_scale)) = (bits::<2>, bits::<13>, bits::<2>).parse(input)?;
    let scale = MILLIMETRES[q_scale as usize];
    let (input, content) = match nid_packet {
        5 => first_and_iterated(input, |input| link(input, scale)),
        12 => level_1_authority(input, scale),
        21 => first_and_iterated(input, |input| gradient(input, scale)),
        27 => first_and_iterated(input, |input| static_speed(input, scale)),
        79 => first_and_iterated(input, |input| kilometre(input, scale)),
        _ => Err(nom::Err::Failure(())),
    }?;
    Ok((input, q_dir + q_scale + content))
}

/// Reads with nom.
pub fn nom(bytes: &[u8]) -> Option<u64> {
    let (mut input, mut sum) = header((bytes, 0)).ok()?;
    loop {
        let (rest, nid_packet) = bits::<8>(input).ok()?;
        if nid_packet == 255 {
            return Some(sum + nid_packet);
        }
        let (rest, content) = packet(rest, nid_packet).ok()?;
        (input, sum) = (rest, sum + nid_packet + content);
    }
}

fn report_parameters(input: Input<'_>, scale: u64) -> Sum<'_> {
    let (input, (t_cycloc, d_cycloc, m_loc)) = (bits::<8>, bits::<15>, bits::<3>).parse(input)?;
    let (input, locations) = iterated(input, |input| {
        (bits::<15>, bits::<1>).map(|(d_loc, q_lgtloc)| d_loc * scale + q_lgtloc).parse(input)
    })?;
    Ok((input, t_cycloc + d_cycloc * scale + m_loc + locations))
}

fn radio_packet(input: Input<'_>) -> Sum<'_> {
    let (input, (nid_packet, q_dir, _l_packet)) =
        (bits::<8>, bits::<2>, bits::<13>).parse(input)?;
    if nid_packet == 57 {
        let (input, (t_mar, t_timeoutrqst, t_cycrqst)) =
            (bits::<8>, bits::<10>, bits::<8>).parse(input)?;
        return Ok((input, nid_packet + q_dir + t_mar + t_timeoutrqst + t_cycrqst));
    }
    let (input, q_scale) = bits::<2>(input)?;
    let scale = MILLIMETRES[q_scale as usize];
    let (input, content) = match nid_packet {
        5 => first_and_iterated(input, |input| link(input, scale)),
        15 => authority(input, scale),
        21 => first_and_iterated(input, |input| gradient(input, scale)),
        27 => first_and_iterated(input, |input| static_speed(input, scale)),
        58 => report_parameters(input, scale),
        79 => first_and_iterated(input, |input| kilometre(input, scale)),
        _ => Err(nom::Err::Failure(())),
    }?;
    Ok((input, nid_packet + q_dir + q_scale + content))
}

/// A variable of this width if `present`, or else 0.
fn only_if<const WIDTH: usize>(present: bool, input: Input<'_>) -> Sum<'_> {
    if present { bits::<WIDTH>(input) } else { Ok((input, 0)) }
}

fn position_report(input: Input<'_>) -> Sum<'_> {
    let (input, (nid_packet, _l_packet, q_scale, nid_lrbg)) =
        (bits::<8>, bits::<13>, bits::<2>, bits::<24>).parse(input)?;
    let (input, nid_prvlrbg) = only_if::<24>(nid_packet == 1, input)?;
    let (input, (d_lrbg, q_dirlrbg, q_dlrbg, l_doubtover, l_doubtunder, q_length)) =
        (bits::<15>, bits::<2>, bits::<2>, bits::<15>, bits::<15>, bits::<2>).parse(input)?;
    let (input, l_trainint) = only_if::<15>(matches!(q_length, 1 | 2), input)?;
    let (input, (v_train, q_dirtrain, m_mode, m_level)) =
        (bits::<7>, bits::<2>, bits::<4>, bits::<3>).parse(input)?;
    let (input, nid_ntc) = only_if::<8>(m_level == 1, input)?;
    let distances = (d_lrbg + l_doubtover + l_doubtunder) * MILLIMETRES[q_scale as usize];
    let place = nid_packet + q_scale + nid_lrbg + nid_prvlrbg + distances + q_dirlrbg + q_dlrbg;
    let train = q_length + l_trainint * 1000 + v_train * 5 + q_dirtrain + m_mode + m_level;
    Ok((input, place + train + nid_ntc))
}

fn message(input: Input<'_>) -> Sum<'_> {
    let (input, (nid_message, _l_message, t_train)) =
        (bits::<8>, bits::<10>, bits::<32>).parse(input)?;
    if nid_message >= FIRST_TO_TRACK.into() {
        let (input, nid_engine) = bits::<24>(input)?;
        let (input, reason) = only_if::<5>(nid_message == 132, input)?;
        let (input, report) = position_report(input)?;
        return Ok((input, nid_message + t_train + nid_engine + reason + report));
    }
    let (mut input, (m_ack, nid_lrbg)) = (bits::<1>, bits::<24>).parse(input)?;
    let mut sum = nid_message + t_train + m_ack + nid_lrbg;
    while 8 * input.0.len() >= input.1 + 8 {
        let (rest, packet) = radio_packet(input)?;
        (input, sum) = (rest, sum + packet);
    }
    Ok((input, sum))
}

/// Reads a radio message with nom.
pub fn nom_radio(bytes: &[u8]) -> Option<u64> {
    message((bytes, 0)).ok().map(|(_, sum)| sum)
}
