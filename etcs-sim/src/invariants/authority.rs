//! The invariants of the movement authority.

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::position::{Cab, Stamp};
use etcs_kernel::radio::RadioEvent;
use etcs_kernel::track::AuthorityStatus;
use etcs_kernel::units::{Distance, Speed};
use etcs_kernel::{Action, Event, GroupId, Mode, Peer, Status, Subject};
use etcs_language::to_train::{Packet, TelegramHeader};

use super::Violation;

/// Linking can move the end of an authority too.
const LENGTHENING_PACKETS: [u8; 3] = [5, 12, 15];
/// The request to shorten an authority.
const SHORTENING: u8 = 9;
/// The most that neighbours in a group lie apart (Subset-040 4.1.1.2).
const BALISE_SPACING: Distance = Distance::from_metres(12);

/// The authority, with its distances from the LRBG, so that movement does not change them.
#[derive(Clone, Copy, Debug, Default)]
struct Held {
    origin: Option<(GroupId, Cab)>,
    rbc: Option<Peer>,
    authority: Option<AuthorityStatus>,
}

/// A balise whose telegram was valid.
#[derive(Clone, Copy, Debug)]
struct Balise {
    header: TelegramHeader,
    stamp: Stamp,
}

#[derive(Clone, Debug, Default)]
pub(super) struct AuthorityWatch {
    /// As of the last check.
    held: Held,
    /// Something since then may have lengthened it.
    may_be_longer: bool,
    /// The RBC whose lengthening message waits in the transition buffer (4.8.5). It may take over and
    /// hand back between two checks.
    buffered_from: Option<Peer>,
    /// A balise has been read whose group has not become the LRBG.
    group_is_open: bool,
    last_balise: Option<Balise>,
    /// The highest speed of any static speed profile so far.
    fastest: Speed,
}

/// What one event has brought.
#[derive(Default)]
pub(super) struct News {
    has_packets: bool,
    /// Which of [`LENGTHENING_PACKETS`] a message has, and the kernel has not rejected.
    by_radio: [bool; 3],
    new_level: bool,
    new_lrbg: bool,
}

impl News {
    pub(super) fn hear(&mut self, action: &Action<'_>) {
        match *action {
            Action::Level { .. } => self.new_level = true,
            Action::Lrbg(_) => self.new_lrbg = true,
            Action::Rejected { subject: Subject::Message(_), .. } => self.by_radio = [false; 3],
            Action::Rejected { subject: Subject::Packet(nid), .. } => self.mark(nid, false),
            _ => {}
        }
    }

    fn mark(&mut self, nid: u8, counts: bool) {
        if let Some(place) = LENGTHENING_PACKETS.iter().position(|it| *it == nid) {
            self.by_radio[place] = counts;
        }
    }
}

impl AuthorityWatch {
    pub(super) fn before(&mut self, event: &Event<'_>) -> News {
        let mut news = News::default();
        let (packets, may_lengthen) = match event {
            Event::Balise(BaliseEvent::Telegram { telegram: Ok(it), .. }) => (it.packets(), false),
            Event::Balise(BaliseEvent::Loop(Ok(it))) => (it.packets(), false),
            Event::Radio(RadioEvent::Message { message: Ok(it), .. }) => {
                news.has_packets = true;
                (it.packets(), it.nid_message() != SHORTENING)
            }
            _ => return news,
        };
        for packet in packets {
            news.has_packets = true;
            news.mark(packet.nid_packet(), may_lengthen);
            if let Packet::StaticSpeedProfile(profile) = packet {
                for element in profile.speeds {
                    let others = element.categories.into_iter().map(|category| category.v_diff);
                    let speeds = others.chain(element.v_static.value()).map(Speed::from);
                    self.fastest = speeds.fold(self.fastest, Speed::max);
                }
            }
        }
        news
    }

    /// Tells whether the event is likely to have changed the authority.
    pub(super) fn after(&mut self, event: &Event<'_>, news: &News) -> bool {
        let (is_balise, is_loop) = match event {
            Event::Balise(BaliseEvent::Telegram { .. }) => (true, false),
            Event::Balise(BaliseEvent::Loop(Ok(_))) => (false, true),
            _ => (false, false),
        };
        let may_end_group = matches!(event, Event::Odometry(_) | Event::Balise(_) | Event::Tick);
        self.group_is_open |= is_balise;
        // A change of level empties the transition buffer (4.8.5).
        self.may_be_longer |= self.group_is_open && may_end_group
            || is_loop
            || news.by_radio.contains(&true)
            || news.new_level;
        // The first balise of a group ends the group before it, and the new LRBG is then that one.
        let begins_group = Balise::of(event)
            .is_some_and(|balise| balise.may_begin_group(self.last_balise.replace(balise)));
        self.group_is_open &= !news.new_lrbg || begins_group;
        if let Event::Radio(RadioEvent::Message { from: from @ Peer::Rbc { .. }, .. }) = *event
            && news.by_radio.contains(&true)
            && self.held.rbc.is_some_and(|supervising| supervising != from)
        {
            self.buffered_from = Some(from);
        }
        news.has_packets || news.new_lrbg || news.new_level
    }

    pub(super) fn check(&mut self, status: &Status<'_>) -> Result<(), Violation> {
        self.check_supervision(status)?;
        let before = std::mem::replace(&mut self.held, Held::of(status));
        self.buffered_from.take_if(|rbc| Some(*rbc) == self.held.rbc);
        if std::mem::take(&mut self.may_be_longer) {
            return Ok(());
        }
        match before.check_not_lengthened(&self.held) {
            Err(_) if self.buffered_from.take().is_some() => Ok(()),
            outcome => outcome,
        }
    }

    /// 4.4.9.1.3: speed and gradient are known from the front end to the end of authority.
    fn check_supervision(&self, status: &Status<'_>) -> Result<(), Violation> {
        let (mode, track) = (status.mode, &status.track);
        if !matches!(mode, Mode::FullSupervision | Mode::LimitedSupervision | Mode::OnSight) {
            return Ok(());
        }
        require!(AuthorityMonitored, track.authority.is_some(), "{mode} has no authority");
        require!(AuthorityMonitored, status.speed.is_some(), "{mode} has no speed monitoring");
        if mode != Mode::FullSupervision {
            return Ok(());
        }
        require!(AuthorityMonitored, track.overview.is_some(), "{mode} shows no route");
        let Some((authority, overview)) = track.authority.zip(track.overview) else {
            return Ok(());
        };
        let ends = [authority.temporary_end, overview.stop].into_iter().flatten();
        let end = ends.fold(authority.end, Distance::min);
        let known = overview.gradients.iter().fold(Distance::ZERO, |known, slope| {
            if slope.start <= known { slope.end } else { known }
        });
        require!(GradientKnown, known >= end, "it is known for {known} of {end}");
        // Without a static speed, that of the train or of the signal would show.
        for step in overview.speeds.iter().filter(|step| step.start < end) {
            require!(StaticSpeedKnown, step.speed <= self.fastest, "none lies under {step:?}");
        }
        Ok(())
    }
}

impl Balise {
    fn of(event: &Event<'_>) -> Option<Self> {
        match *event {
            Event::Balise(BaliseEvent::Telegram { telegram: Ok(it), stamp, .. }) => {
                Some(Self { header: it.header(), stamp })
            }
            _ => None,
        }
    }

    /// Whether its group has others, and the balise `before` it is no neighbour in that group.
    fn may_begin_group(&self, before: Option<Self>) -> bool {
        let Self { header, stamp } = self;
        let is_neighbour = |other: Self| {
            (other.header.nid_c, other.header.nid_bg) == (header.nid_c, header.nid_bg)
                && other.header.n_pig != header.n_pig
                && (other.stamp.odometer.estimate - stamp.odometer.estimate).abs() <= BALISE_SPACING
        };
        header.n_total > 0 && !before.is_some_and(is_neighbour)
    }
}

impl Held {
    fn of(status: &Status<'_>) -> Self {
        let position = &status.position;
        let run = position.distance_from_lrbg.unwrap_or_default();
        let authority = status.track.authority.map(|mut authority| {
            authority.end += run;
            authority.supervised_location = authority.supervised_location.map(|svl| svl + run);
            authority
        });
        let origin = position.lrbg.stored().map(|&lrbg| (lrbg, position.front_cab));
        Self { origin, rbc: status.radio.supervising_rbc, authority }
    }

    fn check_not_lengthened(&self, after: &Self) -> Result<(), Violation> {
        // A handover empties the transition buffer too.
        let Some(new) = after.authority.filter(|_| self.rbc == after.rbc) else { return Ok(()) };
        require!(AuthorityOnlyReceived, self.authority.is_some(), "{new:?} comes from nowhere");
        if let Some(old) = self.authority
            && self.origin.is_some()
            && self.origin == after.origin
        {
            let svl = old.supervised_location.zip(new.supervised_location);
            let is_within = new.end <= old.end
                && new.target_speed <= old.target_speed
                && svl.is_none_or(|(old, new)| new <= old);
            require!(AuthorityOnlyReceived, is_within, "{old:?} is lengthened to {new:?}");
        }
        Ok(())
    }
}
