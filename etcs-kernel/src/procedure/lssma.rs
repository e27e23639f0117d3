//! The display of the lowest supervised speed within the authority (v3.6.0 4.4.19.1.4).

use etcs_language::to_train::Packet;
use etcs_language::values::MMaMode;

use super::{Procedures, Surroundings};
use crate::context::Context;
use crate::message::{Accepted, Source};
use crate::place::Place;
use crate::units::{Duration, Instant, Speed};
use crate::words::Function;

/// Packet 181.
const MARKER: u8 = 181;

/// An order to show the LSSMA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct ToggleOn {
    accepted: Instant,
    shown_from: Instant,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Lssma {
    /// The generic LS function marker, under which trackside toggles the display.
    marker: bool,
    order: Option<ToggleOn>,
}

impl Lssma {
    pub(super) fn use_accepted(&mut self, accepted: &Accepted<'_>, now: &Context) {
        let (mut limited, mut toggle) = (false, None);
        for packet in accepted.packets(&[80, 180, MARKER]) {
            match packet {
                Packet::ModeProfile(profile) => {
                    limited |= profile
                        .areas
                        .iter()
                        .any(|area| area.m_mamode == MMaMode::LimitedSupervision);
                }
                Packet::LssmaDisplayToggleOrder(order) => toggle = Some(order.t_lssma),
                Packet::GenericLsFunctionMarker(_) => self.marker = true,
                _ => {}
            }
        }
        // 4.4.19.1.4.8. The profile may be infill, or have waited for a level, unlike its marker.
        if limited && matches!(accepted.source, Source::Group(_)) && !accepted.comes_with(MARKER) {
            *self = Self::default();
        }
        // 4.4.19.1.4.2 to 4.4.19.1.4.5: each order replaces the last.
        if let Some(delay) = toggle.filter(|_| self.marker) {
            // 4.4.19.1.4.2 c)
            let start = if accepted.waited { now.time } else { accepted.time };
            self.order = delay.map(|delay| {
                // The timer must exceed the delay, but none at all shows it at once.
                let delay = Duration::from(delay);
                let shown_from = start + delay + delay.min(Duration::from_millis(1));
                ToggleOn { accepted: now.time, shown_from }
            });
        }
    }

    pub(super) fn shown_from(&self) -> Option<Instant> {
        self.order.map(|order| order.shown_from)
    }

    pub(super) fn toggle_off(&mut self) {
        self.order = None;
    }

    /// 4.4.19.1.4.6: only an order that comes with the mode shows it from the start.
    pub(super) fn enter_limited_supervision(&mut self, time: Instant) {
        self.order.take_if(|order| order.accepted < time && order.shown_from <= time);
    }
}

impl Procedures {
    /// The LSSMA, while it is shown. `lowest_to` gives the lowest speed of the MRSP up to a place.
    pub(crate) fn lssma(
        &self,
        lowest_to: impl FnOnce(Place) -> Speed,
        seen: &Surroundings,
        now: &Context,
    ) -> Option<Speed> {
        let end = seen.track.authority_end().filter(|_| now.runs(Function::Lssma))?;
        // 5.7.3.4, 5.9.3.5, 5.16.1.1: a temporary EOA takes the place of an LOA beyond it.
        let mut temporary = seen.track.temporary_ends(now.mode, &now.train);
        let stops = temporary.any(|it| it.place.location() <= end.eoa.location());
        let target = if stops { Speed::ZERO } else { end.target_speed };
        let lowest = lowest_to(end.eoa).min(target);
        let shown = if self.lssma.marker {
            self.lssma.shown_from().is_some_and(|from| from <= now.time)
        } else {
            // 4.4.19.1.4.7
            Some(target) < self.mode_speed(seen.track, now)
                && seen.vehicle.braking_train().is_some_and(|train| lowest < train.max_speed)
        };
        shown.then_some(lowest)
    }

    /// The generic LS function marker survives No Power (4.10).
    pub(crate) fn has_ls_marker(&self) -> bool {
        self.lssma.marker
    }

    pub(crate) fn restore_ls_marker(&mut self, stored: bool) {
        self.lssma.marker = stored;
    }
}
