//! Packets 12, 15 and 80 (3.8.3, 3.12.4).

use etcs_language::to_train::{self, ModeProfile, Packet};
use etcs_language::values::{self, MMaMode, OrInfinite, QMaMode, Seconds};

use super::{located, speeds};
use crate::Mode;
use crate::collections::Elements;
use crate::message::Reference;
use crate::track::authority::{Margin, Proposal, Release, SectionTimer, Timer};
use crate::track::{Area, Authority, ModeRequest, ReleaseSpeed};
use crate::units::{Distance, Duration, Instant, Speed};

fn time_out(timer: OrInfinite<Seconds>) -> Option<Duration> {
    timer.value().map(Into::into)
}

fn release(given: values::ReleaseSpeed) -> Release {
    match given {
        values::ReleaseSpeed::Value(speed) => Release::Given(ReleaseSpeed::Fixed(speed.into())),
        values::ReleaseSpeed::CalculatedOnBoard => Release::Given(ReleaseSpeed::Calculated),
        values::ReleaseSpeed::NationalValue => Release::National,
    }
}

/// `sent` is where the Section and LOA speed timers start (3.8.4.2.1, 3.8.4.3.1, 3.8.4.6.5).
fn authority(given: &to_train::Authority<'_>, reference: &Reference, sent: Instant) -> Authority {
    let expiry = |timer| Some(Timer::expiry_after(sent, time_out(timer)?));
    let mut authority = Authority::new(reference.origin);
    let mut extend = |length: values::Distance, timer: Option<to_train::SectionTimer>| {
        let timer = timer.and_then(|timer| {
            let stop = authority.eoa() + timer.d_sectiontimerstoploc.into();
            Some(SectionTimer { expiry: expiry(timer.t_sectiontimer)?, stop })
        });
        authority.extend(length.into(), timer);
    };
    given.sections.iter().for_each(|section| extend(section.l_section, section.section_timer));
    extend(given.l_endsection, given.section_timer);
    let eoa = authority.eoa();
    let timer =
        |start: values::Distance, time| Timer::new(eoa - Distance::from(start), time_out(time));
    let margin = |length: values::Distance, speed| Margin {
        end: eoa + length.into(),
        release: release(speed),
    };
    authority.target_speed = given.v_ema.into();
    authority.target_expiry = expiry(given.t_ema).filter(|_| authority.target_speed > Speed::ZERO);
    authority.end_timer = given.end_timer.map(|it| timer(it.d_endtimerstartloc, it.t_endtimer));
    authority.danger_point = given.danger_point.map(|it| margin(it.d_dp, it.v_releasedp));
    authority.overlap =
        given.overlap.map(|it| (margin(it.d_ol, it.v_releaseol), timer(it.d_startol, it.t_ol)));
    authority
}

/// The authority among the packets of a message.
pub(crate) fn proposal<'a>(
    packets: &mut impl Iterator<Item = Packet<'a>>,
    reference: &Reference,
    infill: bool,
    sent: Instant,
) -> Option<Proposal> {
    let (mut given, mut described) = (None, [None; 2]);
    while let Some(packet) = &packets.next() {
        if let Packet::Level1MovementAuthority(_) | Packet::Level23MovementAuthority(_) = packet {
            given = Some(*packet);
        }
        for (known, new) in described.iter_mut().zip(speeds::described(packet, reference)) {
            *known = new.or(*known);
        }
    }
    let (v_main, given) = match given.as_ref()? {
        Packet::Level1MovementAuthority(it) => (Some(it.v_main.into()), &it.authority),
        Packet::Level23MovementAuthority(it) => (None, &it.authority),
        _ => return None,
    };
    let infill = infill.then_some(reference.origin);
    Some(Proposal { authority: authority(given, reference, sent), v_main, infill, described })
}

/// The areas of a mode profile. One for Shunting has no end (3.12.4.2).
pub(crate) fn mode_profile(
    profile: &ModeProfile<'_>,
    reference: &Reference,
) -> Elements<(Area, ModeRequest)> {
    located(reference, &profile.areas, |start, it| {
        let mode = match it.m_mamode {
            MMaMode::OnSight => Mode::OnSight,
            MMaMode::Shunting => Mode::Shunting,
            MMaMode::LimitedSupervision => Mode::LimitedSupervision,
        };
        let length = it.l_mamode.value().filter(|_| mode != Mode::Shunting);
        let request = ModeRequest {
            mode,
            speed: it.v_mamode.value().map(Into::into),
            acknowledgement: it.l_ackmamode.into(),
            start_is_svl: it.q_mamode == QMaMode::BeginningIsSvl,
        };
        (length.map_or(Area::from(start), |length| Area::new(start, length.into())), request)
    })
}
