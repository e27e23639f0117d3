//! The codec as any caller would use it: `for` loops over the typed API, and no hint to the compiler.
//!
//! Like the nom reader, each function gives the sum of its part.

use etcs_language::to_track::{self, Body, Report};
use etcs_language::to_train::{self, GroupReference, Packet, SectionTimer};
use etcs_language::values::*;
use etcs_language::{Telegram, Version};

use super::FIRST_TO_TRACK;

/// The sum of integers and of the raw values of enumerations.
macro_rules! sum {
    ($($value:expr),+) => { 0 $(+ $value as u64)+ };
}

/// The sum of what packets 12 and 15 share.
macro_rules! authority {
    ($authority:expr) => {{
        let authority = $authority;
        let mut sum = sum!(authority.v_ema.kmh(), time_out(authority.t_ema));
        for section in authority.sections {
            sum += sum!(1, section.l_section.millimetres(), timer(section.section_timer));
        }
        sum += sum!(authority.l_endsection.millimetres(), timer(authority.section_timer));
        sum += authority
            .end_timer
            .map_or(0, |it| sum!(1, time_out(it.t_endtimer), it.d_endtimerstartloc.millimetres()));
        sum += authority
            .danger_point
            .map_or(0, |it| sum!(1, it.d_dp.millimetres(), release(it.v_releasedp)));
        sum + authority.overlap.map_or(0, |it| {
            sum!(1, it.d_startol.millimetres(), time_out(it.t_ol))
                + sum!(it.d_ol.millimetres(), release(it.v_releaseol))
        })
    }};
}

/// Validates a telegram, and reads it.
pub fn etcs(bytes: &[u8]) -> Option<u64> {
    let telegram = Telegram::decode(bytes).ok()?;
    let header = telegram.header();
    let special = 254 + u8::from(header.m_mcount == MessageCounter::AlwaysFits);
    let m_mcount = header.m_mcount.value().unwrap_or(special);
    let first = sum!(1, header.m_version.raw(), header.n_pig, header.n_total, header.m_dup);
    let second = sum!(m_mcount, header.nid_c, header.nid_bg, header.q_link);
    Some(first + second + packets(telegram.packets()) + 255)
}

/// Validates a radio message of either direction, and reads it.
pub fn etcs_radio(bytes: &[u8]) -> Option<u64> {
    if *bytes.first()? < FIRST_TO_TRACK {
        let message = to_train::Message::decode(bytes, Version::V2_0).ok()?;
        let to_train::Header { t_train, m_ack, nid_lrbg } = message.header();
        let header = sum!(message.nid_message(), ticks(t_train), m_ack, lrbg(nid_lrbg));
        return Some(header + packets(message.packets()));
    }
    let message = to_track::Message::decode(bytes, Version::V2_0).ok()?;
    let to_track::Header { t_train, nid_engine } = message.header();
    let body = match message.body() {
        Body::MaRequest(request) => sum!(request.q_marqstreason.raw(), report(&request.report)),
        Body::TrainPositionReport(it) => report(&it),
        _ => return None,
    };
    Some(sum!(message.nid_message(), ticks(t_train), nid_engine, body))
}

/// Each element of a list adds 1 for N_ITER, which does not count a first one that precedes it.
fn packets(packets: to_train::Packets<'_>) -> u64 {
    let mut sum = 0;
    for packet in packets {
        match packet {
            Packet::Linking(packet) => {
                sum += sum!(5, packet.q_dir, packet.q_scale) - 1;
                for link in packet.links {
                    let nid_bg = link.nid_bg.value().unwrap_or(16_383);
                    sum += sum!(1, link.d_link.millimetres(), country(link.nid_c), nid_bg);
                    sum += sum!(link.q_linkorientation, link.q_linkreaction);
                    sum += sum!(link.q_locacc.millimetres());
                }
            }
            Packet::Level1MovementAuthority(packet) => {
                sum += sum!(12, packet.q_dir, packet.q_scale, packet.v_main.kmh());
                sum += authority!(packet.authority);
            }
            Packet::Level23MovementAuthority(packet) => {
                sum += sum!(15, packet.q_dir, packet.q_scale, authority!(packet.authority));
            }
            Packet::GradientProfile(packet) => {
                sum += sum!(21, packet.q_dir, packet.q_scale) - 1;
                for change in packet.gradients {
                    let g_a = change.g_a.value().map_or(255, Gradient::per_mille);
                    sum += sum!(1, change.d_gradient.millimetres(), change.q_gdir, g_a);
                }
            }
            Packet::StaticSpeedProfile(packet) => {
                sum += sum!(27, packet.q_dir, packet.q_scale) - 1;
                for speed in packet.speeds {
                    let v_static = speed.v_static.value().map_or(5 * 127, Speed::kmh);
                    sum += sum!(1, speed.d_static.millimetres(), v_static, speed.q_front);
                    for speed in speed.categories {
                        sum += sum!(1, category(speed.category), speed.v_diff.kmh());
                    }
                }
            }
            Packet::MaRequestParameters(packet) => {
                sum += sum!(57, packet.q_dir, seconds(packet.t_mar.value(), 255));
                sum += seconds(packet.t_timeoutrqst.value(), 1023);
                sum += seconds(packet.t_cycrqst.value(), 255);
            }
            Packet::PositionReportParameters(packet) => {
                sum +=
                    sum!(58, packet.q_dir, packet.q_scale, seconds(packet.t_cycloc.value(), 255));
                sum += sum!(distance(packet.d_cycloc.value(), packet.q_scale), packet.m_loc);
                for location in packet.locations {
                    sum += sum!(1, location.d_loc.millimetres(), location.q_lgtloc);
                }
            }
            Packet::GeographicalPosition(packet) => {
                sum += sum!(79, packet.q_dir, packet.q_scale) - 1;
                for reference in packet.references {
                    let GroupReference { nid_c, nid_bg } = reference.group;
                    let m_position = reference.m_position.value();
                    sum += sum!(1, country(nid_c), nid_bg, reference.d_posoff.millimetres());
                    sum += sum!(reference.q_mposition);
                    sum += sum!(m_position.map_or(0xFF_FFFF, TrackKilometre::metres));
                }
            }
            Packet::InfillLocationReference(packet) => {
                sum += sum!(136, packet.q_dir, country(packet.group.nid_c), packet.group.nid_bg);
            }
            _ => {}
        }
    }
    sum
}

fn report(report: &Report) -> u64 {
    let (first, q_scale, train) = match report {
        Report::OneGroup(it) => (lrbg(it.nid_lrbg), it.q_scale, &it.train),
        Report::TwoGroups(it) => {
            (1 + lrbg(it.nid_lrbg) + lrbg(it.nid_prvlrbg), it.q_scale, &it.train)
        }
    };
    let length = match train.q_length {
        Integrity::NoInformation => 0,
        Integrity::ConfirmedByDevice(length) => 1 + length.millimetres(),
        Integrity::ConfirmedByDriver(length) => 2 + length.millimetres(),
        _ => 3,
    };
    let level = match train.m_level {
        Level::Level0 => 0,
        Level::Ntc(nid_ntc) => sum!(1, nid_ntc),
        Level::Level1 => 2,
        Level::Level2 => 3,
        Level::Level3 => 4,
    };
    let distance = |it: OrUnknown<Distance>| distance(it.value(), q_scale);
    let v_train = train.v_train.value().map_or(5 * 127, Speed::kmh);
    sum!(first, q_scale, distance(train.d_lrbg), train.q_dirlrbg, train.q_dlrbg)
        + sum!(distance(train.l_doubtover), distance(train.l_doubtunder), length, v_train)
        + sum!(train.q_dirtrain, train.m_mode, level)
}

fn country(nid_c: Option<u16>) -> u64 {
    nid_c.map_or(0, |nid_c| sum!(1, nid_c))
}

fn timer(timer: Option<SectionTimer>) -> u64 {
    timer.map_or(0, |it| {
        sum!(1, time_out(it.t_sectiontimer), it.d_sectiontimerstoploc.millimetres())
    })
}

fn time_out(time: OrInfinite<Seconds>) -> u64 {
    seconds(time.value(), 1023)
}

fn release(speed: ReleaseSpeed) -> u16 {
    let special = 126 + u16::from(speed == ReleaseSpeed::NationalValue);
    speed.value().map_or(5 * special, Speed::kmh)
}

fn category(category: SpeedCategory) -> u64 {
    match category {
        SpeedCategory::CantDeficiency(cant) => sum!(0, cant),
        SpeedCategory::Replacing(other) => sum!(1, other),
        SpeedCategory::NotReplacing(other) => sum!(2, other),
    }
}

fn seconds(time: Option<Seconds>, special: u16) -> u64 {
    time.map_or(special, Seconds::seconds).into()
}

fn distance(distance: Option<Distance>, q_scale: QScale) -> i64 {
    distance.map_or(32_767 * q_scale.millimetres(), Distance::millimetres)
}

fn ticks(t_train: OrUnknown<Timestamp>) -> u32 {
    t_train.value().map_or(u32::MAX, Timestamp::ticks)
}

fn lrbg(group: OrUnknown<BaliseGroupId>) -> u32 {
    group.value().and_then(BaliseGroupId::raw).unwrap_or(0xFF_FFFF)
}
