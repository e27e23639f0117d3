//! Reads every variable of the core set through the codec's public typed API, in the order of
//! transmission, for the [comparison](crate::differential) with the model.
//!
//! The values are the model's [physical](crate::model::Value::physical) ones. L_PACKET and
//! L_MESSAGE are left out, since the typed API has none.

use etcs_language::to_track::{self, Report};
use etcs_language::to_train::{self, Authority, GroupReference, Packet, SectionTimer};
use etcs_language::values::*;
use etcs_language::{Element, List, Telegram};

/// Takes values in the order of transmission.
pub trait Sink {
    /// Whether they are of version 1, where some variables differ.
    fn is_version_1(&self) -> bool;
    /// Takes the next value.
    fn put(&mut self, value: u64);
}

/// Gives a sink these values.
macro_rules! put {
    ($sink:ident: $($value:expr),+) => {{ $($sink.put($value as u64);)+ }};
}

/// Gives a sink a qualifier, and the values that it calls for.
macro_rules! maybe {
    ($sink:ident: $option:expr, |$it:ident| $($value:expr),+) => {{
        put!($sink: $option.is_some());
        if let Some($it) = $option {
            put!($sink: $($value),+);
        }
    }};
}

/// Gives `sink` the variables of a telegram.
pub fn telegram(telegram: &Telegram<'_>, sink: &mut impl Sink) {
    header(telegram.header(), sink);
    packets(telegram.packets(), sink);
    put!(sink: 255);
}

fn header(header: to_train::TelegramHeader, sink: &mut impl Sink) {
    let special = 254 + u8::from(matches!(header.m_mcount, MessageCounter::AlwaysFits));
    let m_mcount = header.m_mcount.value().unwrap_or(special);
    put!(sink: 1, header.m_version.raw(), 0, header.n_pig, header.n_total, header.m_dup, m_mcount);
    put!(sink: header.nid_c, header.nid_bg, header.q_link);
}

/// Gives `sink` the variables of message 3 or 9.
pub fn message_to_train(message: &to_train::Message<'_>, sink: &mut impl Sink) {
    let header = message.header();
    put!(sink: message.nid_message(), ticks(header.t_train), header.m_ack, lrbg(header.nid_lrbg));
    packets(message.packets(), sink);
}

/// Gives `sink` the variables of message 132.
pub fn message_to_track(message: &to_track::Message<'_>, sink: &mut impl Sink) {
    let header = message.header();
    put!(sink: message.nid_message(), ticks(header.t_train), header.nid_engine);
    let report = match message.body() {
        to_track::Body::MaRequest(request) => {
            put!(sink: request.q_marqstreason.raw() >> if sink.is_version_1() { 3 } else { 0 });
            request.report
        }
        _ => return,
    };
    let (q_scale, train) = match report {
        Report::OneGroup(report) => {
            put!(sink: 0, report.q_scale, lrbg(report.nid_lrbg));
            (report.q_scale, report.train)
        }
        Report::TwoGroups(report) => {
            put!(sink: 1, report.q_scale, lrbg(report.nid_lrbg), lrbg(report.nid_prvlrbg));
            (report.q_scale, report.train)
        }
    };
    let distance = |distance: OrUnknown<Distance>| distance_or_special(distance.value(), q_scale);
    put!(sink: distance(train.d_lrbg), train.q_dirlrbg, train.q_dlrbg);
    put!(sink: distance(train.l_doubtover), distance(train.l_doubtunder));
    match train.q_length {
        Integrity::NoInformation => put!(sink: 0),
        Integrity::ConfirmedByDevice(length) => put!(sink: 1, length.millimetres()),
        Integrity::ConfirmedByDriver(length) => put!(sink: 2, length.millimetres()),
        Integrity::Lost => put!(sink: 3),
        _ => put!(sink: 4),
    }
    put!(sink: speed_or_special(train.v_train.value()), train.q_dirtrain, train.m_mode);
    match train.m_level {
        Level::Level0 => put!(sink: 0),
        Level::Ntc(nid_ntc) => put!(sink: 1, nid_ntc),
        Level::Level1 => put!(sink: 2),
        Level::Level2 => put!(sink: 3),
        Level::Level3 => put!(sink: 4),
    }
}

fn packets(packets: to_train::Packets<'_>, sink: &mut impl Sink) {
    for it in packets {
        packet(it, sink);
    }
}

fn packet<S: Sink>(packet: Packet<'_>, sink: &mut S) {
    match packet {
        Packet::Linking(packet) => {
            put!(sink: 5, packet.q_dir, packet.q_scale);
            first_and_iterated(packet.links, sink, |link, sink| {
                put!(sink: link.d_link.millimetres());
                maybe!(sink: link.nid_c, |nid_c| nid_c);
                put!(sink: link.nid_bg.value().unwrap_or(16_383), link.q_linkorientation);
                put!(sink: link.q_linkreaction, link.q_locacc.millimetres());
            });
        }
        Packet::Level1MovementAuthority(packet) => {
            put!(sink: 12, packet.q_dir, packet.q_scale, packet.v_main.kmh());
            authority(&packet.authority, sink);
        }
        Packet::Level23MovementAuthority(packet) => {
            put!(sink: 15, packet.q_dir, packet.q_scale);
            authority(&packet.authority, sink);
        }
        Packet::GradientProfile(packet) => {
            put!(sink: 21, packet.q_dir, packet.q_scale);
            first_and_iterated(packet.gradients, sink, |change, sink| {
                let g_a = change.g_a.value().map_or(255, Gradient::per_mille);
                put!(sink: change.d_gradient.millimetres(), change.q_gdir, g_a);
            });
        }
        Packet::StaticSpeedProfile(packet) => {
            put!(sink: 27, packet.q_dir, packet.q_scale);
            first_and_iterated(packet.speeds, sink, |speed, sink| {
                let v_static = speed_or_special(speed.v_static.value());
                put!(sink: speed.d_static.millimetres(), v_static, speed.q_front);
                iterated(speed.categories, sink, |speed, sink| {
                    category(speed.category, sink);
                    put!(sink: speed.v_diff.kmh());
                });
            });
        }
        Packet::MaRequestParameters(packet) => {
            put!(sink: 57, packet.q_dir, seconds(packet.t_mar.value(), 255));
            put!(sink: seconds(packet.t_timeoutrqst.value(), 1023));
            put!(sink: seconds(packet.t_cycrqst.value(), 255));
        }
        Packet::PositionReportParameters(packet) => {
            let d_cycloc = distance_or_special(packet.d_cycloc.value(), packet.q_scale);
            put!(sink: 58, packet.q_dir, packet.q_scale, seconds(packet.t_cycloc.value(), 255));
            put!(sink: d_cycloc, packet.m_loc);
            iterated(packet.locations, sink, |location, sink| {
                put!(sink: location.d_loc.millimetres(), location.q_lgtloc);
            });
        }
        Packet::GeographicalPosition(packet) => {
            put!(sink: 79, packet.q_dir, packet.q_scale);
            let end = if sink.is_version_1() { 0xF_FFFF } else { 0xFF_FFFF };
            first_and_iterated(packet.references, sink, |reference, sink| {
                group(reference.group, sink);
                put!(sink: reference.d_posoff.millimetres(), reference.q_mposition);
                put!(sink: reference.m_position.value().map_or(end, TrackKilometre::metres));
            });
        }
        Packet::InfillLocationReference(packet) => {
            put!(sink: 136, packet.q_dir);
            group(packet.group, sink);
        }
        _ => {}
    }
}

/// Gives `sink` the first element, and then N_ITER and as many more.
fn first_and_iterated<'a, T: Element<'a>, S: Sink>(
    list: List<'a, T>,
    sink: &mut S,
    element: impl Fn(T, &mut S),
) {
    let mut elements = list.iter();
    if let Some(first) = elements.next() {
        element(first, sink);
    }
    iterated(elements, sink, element);
}

/// Gives `sink` N_ITER and as many elements.
fn iterated<T, S: Sink>(
    elements: impl IntoIterator<Item = T>,
    sink: &mut S,
    element: impl Fn(T, &mut S),
) {
    let elements = elements.into_iter();
    put!(sink: elements.size_hint().0);
    for value in elements {
        element(value, sink);
    }
}

fn authority<S: Sink>(authority: &Authority<'_>, sink: &mut S) {
    let time_out = |time: OrInfinite<Seconds>| seconds(time.value(), 1023);
    let timer = |timer: &Option<SectionTimer>, sink: &mut S| {
        maybe!(sink: *timer, |it| time_out(it.t_sectiontimer), it.d_sectiontimerstoploc.millimetres());
    };
    let release = |speed: ReleaseSpeed| match speed {
        ReleaseSpeed::Value(speed) => speed.kmh(),
        ReleaseSpeed::CalculatedOnBoard => 5 * 126,
        ReleaseSpeed::NationalValue => 5 * 127,
    };
    put!(sink: authority.v_ema.kmh(), time_out(authority.t_ema));
    iterated(authority.sections, sink, |section, sink| {
        put!(sink: section.l_section.millimetres());
        timer(&section.section_timer, sink);
    });
    put!(sink: authority.l_endsection.millimetres());
    timer(&authority.section_timer, sink);
    let Authority { end_timer, danger_point, overlap, .. } = authority;
    maybe!(sink: *end_timer, |it| time_out(it.t_endtimer), it.d_endtimerstartloc.millimetres());
    maybe!(sink: *danger_point, |it| it.d_dp.millimetres(), release(it.v_releasedp));
    maybe!(sink: *overlap, |it| it.d_startol.millimetres(), time_out(it.t_ol), it.d_ol.millimetres(), release(it.v_releaseol));
}

fn group(group: GroupReference, sink: &mut impl Sink) {
    maybe!(sink: group.nid_c, |nid_c| nid_c);
    put!(sink: group.nid_bg);
}

fn category(category: SpeedCategory, sink: &mut impl Sink) {
    /// NC_DIFF of 6.5.1.5.34 for each NC_CDDIFF.
    const CANT_IN_VERSION_1: [u8; 11] = [1, 2, 3, 4, 5, 6, 13, 7, 12, 0, 8];
    let (q_diff, raw) = match category {
        SpeedCategory::CantDeficiency(cant) => (0_u8, cant as u8),
        SpeedCategory::Replacing(other) => (1, other as u8),
        SpeedCategory::NotReplacing(other) => (2, other as u8),
    };
    match (sink.is_version_1(), q_diff) {
        (true, 0) => put!(sink: CANT_IN_VERSION_1[usize::from(raw)]),
        (true, 1) => put!(sink: 9 + raw),
        _ => put!(sink: q_diff, raw),
    }
}

fn seconds(time: Option<Seconds>, special: u16) -> u16 {
    time.map_or(special, Seconds::seconds)
}

fn speed_or_special(speed: Option<Speed>) -> u16 {
    speed.map_or(127 * 5, Speed::kmh)
}

fn distance_or_special(distance: Option<Distance>, q_scale: QScale) -> i64 {
    distance.map_or(32_767 * q_scale.millimetres(), Distance::millimetres)
}

fn ticks(t_train: OrUnknown<Timestamp>) -> u32 {
    t_train.value().map_or(u32::MAX, Timestamp::ticks)
}

fn lrbg(group: OrUnknown<BaliseGroupId>) -> u32 {
    group.value().and_then(BaliseGroupId::raw).unwrap_or(0xFF_FFFF)
}
