//! The transitions between modes (4.6.2).

use crate::words::{Condition, Mode};

/// A cell of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Transition {
    pub(super) to: Mode,
    /// 1 is the highest.
    pub(super) priority: u8,
    /// Any one of these conditions of 4.6.3 triggers it.
    pub(super) conditions: &'static [Condition],
}

#[rustfmt::skip]
macro_rules! mode {
    (NP) => { Mode::NoPower };
    (SB) => { Mode::StandBy };
    (PS) => { Mode::PassiveShunting };
    (SH) => { Mode::Shunting };
    (FS) => { Mode::FullSupervision };
    (LS) => { Mode::LimitedSupervision };
    (SR) => { Mode::StaffResponsible };
    (OS) => { Mode::OnSight };
    (SL) => { Mode::Sleeping };
    (NL) => { Mode::NonLeading };
    (UN) => { Mode::Unfitted };
    (TR) => { Mode::Trip };
    (PT) => { Mode::PostTrip };
    (SF) => { Mode::SystemFailure };
    (IS) => { Mode::Isolation };
    (SN) => { Mode::NationalSystem };
    (RV) => { Mode::Reversing };
}

macro_rules! transitions {
    ($($from:ident { $($to:ident p $priority:literal [$($number:literal),*])* })*) => {
        /// The column of the table for the mode that is left.
        pub(super) const fn leaving(from: Mode) -> &'static [Transition] {
            match from {
                $(mode!($from) => &[$(
                    Transition { to: mode!($to), priority: $priority, conditions: &[$(
                        const { Condition::numbered($number).expect("4.6.3 has this number") }
                    ),*] }
                ),*]),*
            }
        }
    };
}

transitions! {
    NP {
        SB p 2 [4]
        IS p 1 [1]
    }
    SB {
        NP p 2 [29]
        SH p 7 [5, 6, 50]
        FS p 7 [10]
        LS p 7 [70]
        SR p 7 [8, 37]
        OS p 7 [15]
        SL p 5 [14]
        NL p 6 [46]
        UN p 7 [60]
        TR p 4 [20]
        SF p 3 [13]
        IS p 1 [1]
        SN p 7 [58]
    }
    PS {
        NP p 2 [29]
        SB p 4 [22]
        SH p 4 [23]
        SL p 4 [14]
        SF p 3 [13]
        IS p 1 [1]
    }
    SH {
        NP p 2 [29]
        SB p 5 [19, 27, 30]
        PS p 5 [26]
        NL p 5 [46]
        TR p 4 [49, 52, 65]
        SF p 3 [13]
        IS p 1 [1]
    }
    FS {
        NP p 2 [29]
        SB p 5 [28]
        SH p 6 [5, 6, 50, 51]
        LS p 6 [70, 72]
        SR p 6 [37]
        OS p 6 [15, 40]
        NL p 6 [46]
        UN p 6 [21]
        TR p 4 [12, 16, 17, 18, 20, 41, 65, 66, 69]
        SF p 3 [13]
        IS p 1 [1]
        SN p 6 [56]
        RV p 6 [59]
    }
    LS {
        NP p 2 [29]
        SB p 5 [28]
        SH p 6 [5, 6, 50, 51]
        FS p 6 [31, 32]
        SR p 6 [37]
        OS p 6 [15, 73]
        NL p 6 [46]
        UN p 6 [21]
        TR p 4 [12, 16, 17, 18, 20, 41, 65, 66, 69]
        SF p 3 [13]
        IS p 1 [1]
        SN p 6 [56]
        RV p 6 [59]
    }
    SR {
        NP p 2 [29]
        SB p 5 [28]
        SH p 6 [5, 6, 51]
        FS p 6 [31, 32]
        LS p 6 [72]
        OS p 6 [40]
        NL p 6 [46]
        UN p 6 [21]
        TR p 4 [18, 20, 42, 43, 36, 54, 65]
        SF p 3 [13]
        IS p 1 [1]
        SN p 6 [56]
    }
    OS {
        NP p 2 [29]
        SB p 5 [28]
        SH p 6 [5, 6, 50, 51]
        FS p 6 [31, 32]
        LS p 6 [70, 74]
        SR p 6 [37]
        NL p 6 [46]
        UN p 6 [21]
        TR p 4 [12, 16, 17, 18, 20, 41, 65, 66, 69]
        SF p 3 [13]
        IS p 1 [1]
        SN p 6 [56]
        RV p 6 [59]
    }
    SL {
        NP p 2 [29]
        SB p 3 [2, 3]
        IS p 1 [1]
    }
    NL {
        NP p 2 [29]
        SB p 3 [28, 47]
        IS p 1 [1]
    }
    UN {
        NP p 2 [29]
        SB p 6 [28]
        SH p 7 [5, 61]
        FS p 7 [25]
        LS p 7 [71]
        SR p 4 [44, 45]
        OS p 7 [34]
        TR p 5 [67, 39, 20]
        SF p 3 [13]
        IS p 1 [1]
        SN p 7 [56]
    }
    TR {
        NP p 2 [29]
        SH p 4 [68]
        UN p 4 [62]
        PT p 4 [7]
        SF p 3 [13]
        IS p 1 [1]
        SN p 4 [63]
    }
    PT {
        NP p 2 [29]
        SB p 4 [28]
        SH p 5 [5, 6, 50]
        FS p 5 [31]
        LS p 5 [70]
        SR p 5 [8, 37]
        OS p 5 [15]
        SF p 3 [13]
        IS p 1 [1]
    }
    SF {
        NP p 2 [29]
        IS p 1 [1]
    }
    IS {}
    SN {
        NP p 2 [29]
        SB p 6 [28]
        SH p 7 [5, 61]
        FS p 7 [25]
        LS p 7 [71]
        SR p 4 [44, 45]
        OS p 7 [34]
        UN p 7 [21]
        TR p 5 [67, 39, 38, 35, 20]
        SF p 3 [13]
        IS p 1 [1]
    }
    RV {
        NP p 2 [29]
        SB p 4 [28]
        SF p 3 [13]
        IS p 1 [1]
    }
}
