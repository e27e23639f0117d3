//! Values that a system version has, and a baseline does not.

use etcs_language::to_train::{Packet, Packets};
use etcs_language::values::TextMode;

use crate::baseline::TrackRules;

/// Whether the baseline has made a value of these packets spare, so that their message is
/// inconsistent (3.16.1.1.1, 7.5.1.73). The decoder takes what any issue allows in a version.
pub(crate) fn has_spare_value(mut packets: Packets<'_>, rules: &TrackRules) -> bool {
    while !rules.texts_in_non_leading
        && packets.skip_to(|nid_packet, _| matches!(nid_packet, 72 | 76))
    {
        let display = match packets.next() {
            Some(Packet::PlainText(text)) => text.display,
            Some(Packet::FixedText(text)) => text.display,
            _ => continue,
        };
        if [display.start_mode, display.end_mode].contains(&TextMode::NonLeading) {
            return true;
        }
    }
    false
}
