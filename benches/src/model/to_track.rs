//! Message 132 and the position reports (Subset-026 7.4.3, 8.6.3, with 6.6.3.4.5 for X = 1).

use deku::prelude::*;

use super::{MAX_SPEED, in_order};

/// 8.6.3, up to the position report.
#[derive(Debug, DekuRead)]
#[deku(endian = "big", ctx = "x: u8")]
pub struct AuthorityRequest {
    pub nid_message: u8,
    #[deku(bits = 10)]
    pub l_message: u16,
    pub t_train: u32,
    #[deku(bits = 24)]
    pub nid_engine: u32,
    /// Q_TRACKDEL or Q_MARQSTREASON.
    #[deku(bits = "if x == 1 { 1 } else { 5 }")]
    pub reason: u8,
}
in_order!(AuthorityRequest: nid_message l_message t_train nid_engine reason);

/// 7.4.3.1, 7.4.3.2
#[derive(Debug, DekuRead)]
#[deku(endian = "big", ctx = "x: u8")]
pub struct PositionReport {
    #[deku(assert = "*nid_packet <= 1")]
    pub nid_packet: u8,
    #[deku(bits = 13)]
    pub l_packet: u16,
    #[deku(bits = 2, assert = "*q_scale != 3")]
    pub q_scale: u8,
    #[deku(bits = 24)]
    pub nid_lrbg: u32,
    #[deku(bits = 24, cond = "*nid_packet == 1")]
    pub nid_prvlrbg: Option<u32>,
    #[deku(bits = 15)]
    pub d_lrbg: u16,
    #[deku(bits = 2, assert = "*q_dirlrbg != 3")]
    pub q_dirlrbg: u8,
    #[deku(bits = 2, assert = "*q_dlrbg != 3")]
    pub q_dlrbg: u8,
    #[deku(bits = 15)]
    pub l_doubtover: u16,
    #[deku(bits = 15)]
    pub l_doubtunder: u16,
    #[deku(bits = 2)]
    pub q_length: u8,
    #[deku(bits = 15, cond = "matches!(*q_length, 1 | 2)")]
    pub l_trainint: Option<u16>,
    #[deku(bits = 7, assert = "*v_train <= MAX_SPEED")]
    pub v_train: u8,
    #[deku(bits = 2, assert = "*q_dirtrain != 3")]
    pub q_dirtrain: u8,
    #[deku(bits = 4, assert = "x > 1 || *m_mode != 15")]
    pub m_mode: u8,
    #[deku(bits = 3, assert = "*m_level <= 4")]
    pub m_level: u8,
    #[deku(cond = "*m_level == 1")]
    pub nid_ntc: Option<u8>,
}
in_order!(PositionReport:
    nid_packet l_packet q_scale nid_lrbg nid_prvlrbg d_lrbg q_dirlrbg q_dlrbg l_doubtover
    l_doubtunder q_length l_trainint v_train q_dirtrain m_mode m_level nid_ntc
);
