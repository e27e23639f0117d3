//! Places, and packets in the text notation.

use std::format;
use std::string::String;
use std::vec::Vec;

use crate::place::Place;
use crate::track::Area;
use crate::units::Location;

pub(crate) fn metres(metres: i64) -> Place {
    Location::from_metres(metres).into()
}

pub(crate) fn area(start: i64, end: i64) -> Area {
    Area { start: metres(start), end: metres(end) }
}

pub(crate) fn repeat(count: i64, element: impl Fn(i64) -> String) -> String {
    (0..count).map(element).collect::<Vec<_>>().join(" ")
}

/// Packet 15 with these variables from the first section on, described without end.
pub(crate) fn route(sections: &str) -> String {
    format!(
        "packet 15 Q_DIR=both V_LOA=0 T_LOA=1023 {sections}
         packet 27 Q_DIR=both D_STATIC=0 V_STATIC=20 Q_FRONT=1
         packet 21 Q_DIR=both D_GRADIENT=0 Q_GDIR=1 G_A=0"
    )
}

/// Packet 76 from `start` on, with no end condition.
pub(crate) fn fixed_text(start: i64, confirmation: &str) -> String {
    format!(
        "packet 76 Q_DIR=both Q_TEXTCLASS=0 Q_TEXTDISPLAY=0
         D_TEXTDISPLAY={start} M_MODETEXTDISPLAY=15 M_LEVELTEXTDISPLAY=5
         L_TEXTDISPLAY=32767 T_TEXTDISPLAY=1023 M_MODETEXTDISPLAY=15 M_LEVELTEXTDISPLAY=5
         {confirmation} Q_TEXT=0"
    )
}

pub(crate) fn crossing(nid_lx: i64, start: i64) -> String {
    format!(
        "packet 88 Q_DIR=both NID_LX={nid_lx} D_LX={start} L_LX=20 Q_LXSTATUS=1 V_LX=4
         Q_STOPLX=1 L_STOPLX=50"
    )
}

pub(crate) fn tsr(nid_tsr: i64, start: i64, kmh: i64) -> String {
    format!(
        "packet 65 Q_DIR=both NID_TSR={nid_tsr} D_TSR={start} L_TSR=50 Q_FRONT=1 V_TSR={kmh} km/h"
    )
}

/// A set of version 2 in which no two values are alike, with these integrated factors.
pub(crate) fn version_2(start: i64, integrated: &str) -> String {
    format!(
        "packet 3 Q_DIR=both D_VALIDNV={start} NID_C=1 NID_C=2
         V_NVSHUNT=1 V_NVSTFF=2 V_NVONSIGHT=3 V_NVLIMSUPERV=4 V_NVUNFIT=5 V_NVREL=6 D_NVROLL=7
         Q_NVSBTSMPERM=0 Q_NVEMRRLS=1 Q_NVGUIPERM=1 Q_NVSBFBPERM=0 Q_NVINHSMICPERM=1
         V_NVALLOWOVTRP=8 V_NVSUPOVTRP=9 D_NVOVTRP=10 T_NVOVTRP=11 D_NVPOTRP=12 M_NVCONTACT=1
         T_NVCONTACT=13 M_NVDERUN=0 D_NVSTFF=14 Q_NVDRIVER_ADHES=1 A_NVMAXREDADH1=15
         A_NVMAXREDADH2=16 A_NVMAXREDADH3=17 Q_NVLOCACC=18 M_NVAVADH=19 M_NVEBCL=3 {integrated}"
    )
}
