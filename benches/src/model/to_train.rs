//! Headers and packets from the track (Subset-026 7.4.2, 8.4, with 6.5.1.5 for X = 1).
//!
//! A packet's struct holds what follows L_PACKET. An `assert` refuses the spare values of 7.5.1.

use deku::{ctx::Endian, prelude::*};

use super::{MAX_SPEED, in_order};

/// 8.4.2.1
#[derive(Debug, DekuRead)]
#[deku(endian = "big")]
pub struct TelegramHeader {
    #[deku(bits = 1, assert_eq = "1")]
    pub q_updown: u8,
    #[deku(bits = 7)]
    pub m_version: u8,
    #[deku(bits = 1, assert_eq = "0")]
    pub q_media: u8,
    #[deku(bits = 3)]
    pub n_pig: u8,
    #[deku(bits = 3)]
    pub n_total: u8,
    #[deku(bits = 2, assert = "*m_dup != 3")]
    pub m_dup: u8,
    pub m_mcount: u8,
    #[deku(bits = 10)]
    pub nid_c: u16,
    #[deku(bits = 14)]
    pub nid_bg: u16,
    #[deku(bits = 1)]
    pub q_link: u8,
}
in_order!(TelegramHeader:
    q_updown m_version q_media n_pig n_total m_dup m_mcount nid_c nid_bg q_link
);

/// 8.4.4.6.1
#[derive(Debug, DekuRead)]
#[deku(endian = "big")]
pub struct MessageHeader {
    pub nid_message: u8,
    #[deku(bits = 10)]
    pub l_message: u16,
    pub t_train: u32,
    #[deku(bits = 1)]
    pub m_ack: u8,
    #[deku(bits = 24)]
    pub nid_lrbg: u32,
}
in_order!(MessageHeader: nid_message l_message t_train m_ack nid_lrbg);

/// 7.3.3.2, after NID_PACKET.
#[derive(Debug, DekuRead)]
#[deku(endian = "big", ctx = "x: u8, nid_packet: u8")]
pub struct Packet {
    #[deku(bits = 2, assert = "*q_dir != 3")]
    pub q_dir: u8,
    #[deku(bits = 13)]
    pub l_packet: u16,
    #[deku(ctx = "x, nid_packet")]
    pub content: Content,
}
in_order!(Packet: q_dir l_packet content);

#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian, x: u8, nid_packet: u8", id = "nid_packet")]
pub enum Content {
    #[deku(id = 5)]
    Linking(Linking),
    #[deku(id = 12)]
    Level1Authority(Level1Authority),
    #[deku(id = 15)]
    Level2Authority(Level2Authority),
    #[deku(id = 21)]
    GradientProfile(GradientProfile),
    #[deku(id = 27)]
    SpeedProfile(#[deku(ctx = "x")] SpeedProfile),
    #[deku(id = 57)]
    RequestParameters(RequestParameters),
    #[deku(id = 58)]
    ReportParameters(ReportParameters),
    #[deku(id = 79)]
    GeographicalPosition(#[deku(ctx = "x")] GeographicalPosition),
    #[deku(id = 136)]
    InfillReference(Group),
}
in_order!(enum Content:
    Linking Level1Authority Level2Authority GradientProfile SpeedProfile RequestParameters
    ReportParameters GeographicalPosition InfillReference
);

/// 7.4.2.32, and part of 7.4.2.2 and 7.4.2.25.
#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian")]
pub struct Group {
    #[deku(bits = 1)]
    pub q_newcountry: u8,
    #[deku(bits = 10, cond = "*q_newcountry == 1")]
    pub nid_c: Option<u16>,
    #[deku(bits = 14)]
    pub nid_bg: u16,
}
in_order!(Group: q_newcountry nid_c nid_bg);

/// 7.4.2.2
#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian")]
pub struct Linking {
    #[deku(bits = 2, assert = "*q_scale != 3")]
    pub q_scale: u8,
    pub first: Link,
    #[deku(bits = 5)]
    pub n_iter: u8,
    #[deku(count = "n_iter")]
    pub rest: Vec<Link>,
}
in_order!(Linking: q_scale first n_iter rest);

#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian")]
pub struct Link {
    #[deku(bits = 15)]
    pub d_link: u16,
    pub group: Group,
    #[deku(bits = 1)]
    pub q_linkorientation: u8,
    #[deku(bits = 2, assert = "*q_linkreaction != 3")]
    pub q_linkreaction: u8,
    #[deku(bits = 6)]
    pub q_locacc: u8,
}
in_order!(Link: d_link group q_linkorientation q_linkreaction q_locacc);

/// 7.4.2.3
#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian")]
pub struct Level1Authority {
    #[deku(bits = 2, assert = "*q_scale != 3")]
    pub q_scale: u8,
    #[deku(bits = 7, assert = "*v_main <= MAX_SPEED")]
    pub v_main: u8,
    pub authority: Authority,
}
in_order!(Level1Authority: q_scale v_main authority);

/// 7.4.2.4
#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian")]
pub struct Level2Authority {
    #[deku(bits = 2, assert = "*q_scale != 3")]
    pub q_scale: u8,
    pub authority: Authority,
}
in_order!(Level2Authority: q_scale authority);

#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian")]
pub struct Authority {
    #[deku(bits = 7, assert = "*v_loa <= MAX_SPEED")]
    pub v_loa: u8,
    #[deku(bits = 10)]
    pub t_loa: u16,
    #[deku(bits = 5)]
    pub n_iter: u8,
    #[deku(count = "n_iter")]
    pub sections: Vec<Section>,
    pub end_section: Section,
    #[deku(bits = 1)]
    pub q_endtimer: u8,
    #[deku(cond = "*q_endtimer == 1")]
    pub end_timer: Option<Timer>,
    #[deku(bits = 1)]
    pub q_dangerpoint: u8,
    #[deku(cond = "*q_dangerpoint == 1")]
    pub danger_point: Option<Release>,
    #[deku(bits = 1)]
    pub q_overlap: u8,
    #[deku(cond = "*q_overlap == 1")]
    pub overlap: Option<Overlap>,
}
in_order!(Authority:
    v_loa t_loa n_iter sections end_section q_endtimer end_timer q_dangerpoint danger_point
    q_overlap overlap
);

#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian")]
pub struct Section {
    #[deku(bits = 15)]
    pub l_section: u16,
    #[deku(bits = 1)]
    pub q_sectiontimer: u8,
    #[deku(cond = "*q_sectiontimer == 1")]
    pub timer: Option<Timer>,
}
in_order!(Section: l_section q_sectiontimer timer);

/// T_SECTIONTIMER and D_SECTIONTIMERSTOPLOC, or T_ENDTIMER and D_ENDTIMERSTARTLOC.
#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian")]
pub struct Timer {
    #[deku(bits = 10)]
    pub time: u16,
    #[deku(bits = 15)]
    pub distance: u16,
}
in_order!(Timer: time distance);

/// D_DP and V_RELEASEDP, or D_OL and V_RELEASEOL.
#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian")]
pub struct Release {
    #[deku(bits = 15)]
    pub distance: u16,
    #[deku(bits = 7, assert = "*speed <= MAX_SPEED || *speed >= 126")]
    pub speed: u8,
}
in_order!(Release: distance speed);

#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian")]
pub struct Overlap {
    #[deku(bits = 15)]
    pub d_startol: u16,
    #[deku(bits = 10)]
    pub t_ol: u16,
    pub release: Release,
}
in_order!(Overlap: d_startol t_ol release);

/// 7.4.2.6
#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian")]
pub struct GradientProfile {
    #[deku(bits = 2, assert = "*q_scale != 3")]
    pub q_scale: u8,
    pub first: Gradient,
    #[deku(bits = 5)]
    pub n_iter: u8,
    #[deku(count = "n_iter")]
    pub rest: Vec<Gradient>,
}
in_order!(GradientProfile: q_scale first n_iter rest);

#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian")]
pub struct Gradient {
    #[deku(bits = 15)]
    pub d_gradient: u16,
    #[deku(bits = 1)]
    pub q_gdir: u8,
    pub g_a: u8,
}
in_order!(Gradient: d_gradient q_gdir g_a);

/// 7.4.2.7, 6.5.1.5.6
#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian, x: u8")]
pub struct SpeedProfile {
    #[deku(bits = 2, assert = "*q_scale != 3")]
    pub q_scale: u8,
    #[deku(ctx = "x")]
    pub first: StaticSpeed,
    #[deku(bits = 5)]
    pub n_iter: u8,
    #[deku(count = "n_iter", ctx = "x")]
    pub rest: Vec<StaticSpeed>,
}
in_order!(SpeedProfile: q_scale first n_iter rest);

#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian, x: u8")]
pub struct StaticSpeed {
    #[deku(bits = 15)]
    pub d_static: u16,
    #[deku(bits = 7, assert = "*v_static <= MAX_SPEED || *v_static == 127")]
    pub v_static: u8,
    #[deku(bits = 1)]
    pub q_front: u8,
    #[deku(bits = 5)]
    pub n_iter: u8,
    #[deku(count = "n_iter", ctx = "x")]
    pub categories: Vec<Category>,
}
in_order!(StaticSpeed: d_static v_static q_front n_iter categories);

#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian, x: u8")]
pub struct Category {
    #[deku(bits = 2, cond = "x > 1", assert = "*q_diff != Some(3)")]
    pub q_diff: Option<u8>,
    /// NC_DIFF of 6.5.1.5.34, NC_CDDIFF, or NC_DIFF of 7.5.1.83.
    #[deku(bits = 4, assert = "*nc <= match *q_diff { None => 13, Some(0) => 10, _ => 2 }")]
    pub nc: u8,
    #[deku(bits = 7, assert = "*v_diff <= MAX_SPEED")]
    pub v_diff: u8,
}
in_order!(Category: q_diff nc v_diff);

/// 7.4.2.14
#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian")]
pub struct RequestParameters {
    pub t_mar: u8,
    #[deku(bits = 10)]
    pub t_timeoutrqst: u16,
    pub t_cycrqst: u8,
}
in_order!(RequestParameters: t_mar t_timeoutrqst t_cycrqst);

/// 7.4.2.15
#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian")]
pub struct ReportParameters {
    #[deku(bits = 2, assert = "*q_scale != 3")]
    pub q_scale: u8,
    pub t_cycloc: u8,
    #[deku(bits = 15)]
    pub d_cycloc: u16,
    #[deku(bits = 3, assert = "*m_loc <= 2")]
    pub m_loc: u8,
    #[deku(bits = 5)]
    pub n_iter: u8,
    #[deku(count = "n_iter")]
    pub locations: Vec<ReportLocation>,
}
in_order!(ReportParameters: q_scale t_cycloc d_cycloc m_loc n_iter locations);

#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian")]
pub struct ReportLocation {
    #[deku(bits = 15)]
    pub d_loc: u16,
    #[deku(bits = 1)]
    pub q_lgtloc: u8,
}
in_order!(ReportLocation: d_loc q_lgtloc);

/// 7.4.2.25, 6.5.1.5.17
#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian, x: u8")]
pub struct GeographicalPosition {
    #[deku(bits = 2, assert = "*q_scale != 3")]
    pub q_scale: u8,
    #[deku(ctx = "x")]
    pub first: Kilometre,
    #[deku(bits = 5)]
    pub n_iter: u8,
    #[deku(count = "n_iter", ctx = "x")]
    pub rest: Vec<Kilometre>,
}
in_order!(GeographicalPosition: q_scale first n_iter rest);

#[derive(Debug, DekuRead)]
#[deku(endian = "endian", ctx = "endian: Endian, x: u8")]
pub struct Kilometre {
    pub group: Group,
    #[deku(bits = 15)]
    pub d_posoff: u16,
    #[deku(bits = 1)]
    pub q_mposition: u8,
    #[deku(
        bits = "if x == 1 { 20 } else { 24 }",
        assert = "*m_position <= 9_999_999 || *m_position == 16_777_215"
    )]
    pub m_position: u32,
}
in_order!(Kilometre: group d_posoff q_mposition m_position);
