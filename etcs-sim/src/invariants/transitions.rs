//! Table 4.6.2 without its conditions, taken from the standard and not from the kernel. It is the
//! same in both baselines.

use etcs_kernel::Mode;

pub(super) fn is_allowed(from: Mode, to: Mode) -> bool {
    let targets = match from.abbreviation() {
        "NP" => "SB IS",
        "SB" => "NP SH FS LS SR OS SL NL UN TR SF IS SN",
        "PS" => "NP SB SH SL SF IS",
        "SH" => "NP SB PS NL TR SF IS",
        "FS" => "NP SB SH LS SR OS NL UN TR SF IS SN RV",
        "LS" => "NP SB SH FS SR OS NL UN TR SF IS SN RV",
        "SR" => "NP SB SH FS LS OS NL UN TR SF IS SN",
        "OS" => "NP SB SH FS LS SR NL UN TR SF IS SN RV",
        "SL" => "NP SB IS",
        "NL" => "NP SB IS",
        "UN" => "NP SB SH FS LS SR OS TR SF IS SN",
        "TR" => "NP SH UN PT SF IS SN",
        "PT" => "NP SB SH FS LS SR OS SF IS",
        "SF" => "NP IS",
        "SN" => "NP SB SH FS LS SR OS UN TR SF IS",
        "RV" => "NP SB SF IS",
        _ => "",
    };
    targets.split(' ').any(|target| target == to.abbreviation())
}
