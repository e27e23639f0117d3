//! A kernel whose invariants are checked after every event, through its public interface alone.

use std::sync::LazyLock;

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::brake::Brake;
use etcs_kernel::position::Cab;
use etcs_kernel::radio::{RadioEvent, RadioRequest};
use etcs_kernel::track::AuthorityStatus;
use etcs_kernel::units::{Distance, Instant, Speed};
use etcs_kernel::{
    Action, Config, Event, GroupId, Kernel, Level, Mode, Peer, Reason, Status, Subject,
};
use etcs_language::fields::Fields;
use etcs_language::to_track;

use super::transitions;

/// For how many events a clone is compared with its original.
const CLONE_EVENTS: usize = 40;

const RECORD_REFUSALS: [Reason; 4] = [
    Reason::RETAINED_RECORD_CUT,
    Reason::RETAINED_RECORD_DAMAGED,
    Reason::RETAINED_RECORD_NEWER,
    Reason::RETAINED_RECORD_OUT_OF_RANGE,
];

static TRACE: LazyLock<bool> = LazyLock::new(|| std::env::var_os("ETCS_TRACE").is_some());

/// Something that the radio is to answer.
#[derive(Clone, Copy, Debug)]
pub enum Output {
    Request(RadioRequest),
    Message { to: Peer, nid: u8, t_train: u64, lrbg: Option<u64> },
}

impl Output {
    fn of(to: Peer, message: to_track::Message<'_>) -> Self {
        let value = |name| message.fields().find(|field| field.name() == name).map(|it| it.raw);
        let t_train = value("T_TRAIN").unwrap();
        Self::Message { to, nid: message.nid_message(), t_train, lrbg: value("NID_LRBG") }
    }
}

/// The modes and levels that were entered.
#[derive(Debug, Default)]
pub struct Reached {
    pub modes: Vec<Mode>,
    pub levels: Vec<Level>,
}

/// The authority, with its distances from the LRBG, so that movement does not change them.
#[derive(Clone, Copy, Debug, Default)]
struct Held {
    origin: Option<(GroupId, Cab)>,
    rbc: Option<Peer>,
    authority: Option<AuthorityStatus>,
}

pub struct Watch {
    pub reached: Reached,
    config: Config,
    kernel: Box<Kernel>,
    clone: Option<(Box<Kernel>, usize)>,
    now: Instant,
    /// What a caller knows who has only the actions: the mode, and which of the emergency brake,
    /// the service brake and the traction cut-off are commanded.
    mode: Mode,
    commanded: [bool; 3],
    /// The last retained record, and whether the one at power-on was refused.
    record: Option<Vec<u8>>,
    record_refused: bool,
    held: Held,
    /// A balise has been read whose group has been neither used nor rejected.
    group_is_open: bool,
    /// The highest speed of any static speed profile so far.
    fastest: Speed,
}

impl Watch {
    pub fn new(config: Config) -> Self {
        Self {
            reached: Reached::default(),
            kernel: Box::new(Kernel::new(config.clone())),
            config,
            clone: None,
            now: Instant::ZERO,
            mode: Mode::NoPower,
            commanded: [false; 3],
            record: None,
            record_refused: false,
            held: Held::default(),
            group_is_open: false,
            fastest: Speed::ZERO,
        }
    }

    pub fn kernel(&self) -> &Kernel {
        &self.kernel
    }

    pub fn config(&self) -> &Config {
        &self.config
    }

    pub fn mode(&self) -> Mode {
        self.mode
    }

    pub fn has_refused_record(&self) -> bool {
        self.record_refused
    }

    /// Goes on with a kernel that knows nothing, and gives the last record of the old one.
    pub fn replace_kernel(&mut self) -> Option<Vec<u8>> {
        let old = std::mem::replace(self, Self::new(self.config.clone()));
        self.reached = old.reached;
        old.record
    }

    /// From here on a clone gets the same events, and must give the same actions.
    pub fn clone_kernel(&mut self) {
        self.clone = Some((self.kernel.clone(), CLONE_EVENTS));
    }

    pub fn handle(&mut self, now: Instant, event: Event<'_>) -> Vec<Output> {
        if *TRACE {
            println!("{} ms: {event:?}", now.millis());
        }
        let idle = event == Event::Tick
            && now >= self.now
            && self.mode != Mode::NoPower
            && self.kernel.deadline().is_none_or(|deadline| now < deadline);
        self.now = self.now.max(now);
        self.note_speeds(&event);

        let actions: Vec<_> = self.kernel.handle(now, event).collect();
        if *TRACE {
            actions.iter().for_each(|action| println!("    {action:?}"));
        }
        assert!(!idle || actions.is_empty(), "no deadline was given for {actions:?}");
        if let Some((clone, _)) = &mut self.clone {
            assert_eq!(clone.handle(now, event).collect::<Vec<_>>(), actions, "the clone");
        }
        let may_lengthen =
            self.group_is_open && is_of_the_position(&event) || brings_authority(&event, &actions);
        self.group_is_open |= matches!(event, Event::Balise(BaliseEvent::Telegram { .. }));

        let mut outputs = Vec::new();
        for action in actions {
            match action {
                Action::Mode { mode, .. } => {
                    assert!(transitions::is_allowed(self.mode, mode), "{} to {mode}", self.mode);
                    self.mode = mode;
                    self.reached.modes.push(mode);
                }
                Action::Level { level, .. } => self.reached.levels.push(level),
                Action::Brake { brake, applied, .. } => {
                    switch(&mut self.commanded[usize::from(brake == Brake::Service)], applied);
                }
                Action::TractionCutOff { applied, .. } => switch(&mut self.commanded[2], applied),
                Action::Lrbg(_) => self.group_is_open = false,
                Action::Radio(request) => outputs.push(Output::Request(request)),
                Action::Send { to, message, .. } => outputs.push(Output::of(to, message)),
                Action::Retain(record) => self.record = Some(record.to_vec()),
                Action::Rejected { reason, .. } => {
                    self.record_refused |= RECORD_REFUSALS.contains(&reason);
                }
                Action::Record(record) => {
                    std::hint::black_box((record.header(), record.message()));
                }
                _ => {}
            }
        }

        let status = self.kernel.status();
        let held = Held::of(&status);
        if *TRACE && held.authority.is_some() {
            println!("    {held:?}");
        }
        assert_eq!(status.mode, self.mode, "a change of mode has no action");
        assert_eq!(self.kernel.retained(), self.record.as_deref(), "a new record has no action");
        self.check_commands(&status);
        self.check_supervision(&status);
        if !may_lengthen {
            self.held.check_not_lengthened(&held);
        }
        self.held = held;
        // So a tick at the deadline also makes progress.
        let deadline = self.kernel.deadline();
        assert!(deadline.is_none_or(|it| it > self.now), "{deadline:?} at {:?}", self.now);

        if let Some((clone, _)) = self.clone.take_if(|(_, left)| {
            *left -= 1;
            *left == 0
        }) {
            assert!(clone == self.kernel, "the clone has come to differ");
        }
        outputs
    }

    fn note_speeds(&mut self, event: &Event<'_>) {
        let fields: Fields<'_> = match event {
            Event::Balise(BaliseEvent::Telegram { telegram: Ok(it), .. }) => it.fields(),
            Event::Balise(BaliseEvent::Loop(Ok(it))) => it.fields(),
            Event::Radio(RadioEvent::Message { message: Ok(it), .. }) => it.fields(),
            _ => return,
        };
        // 127 ends the profile.
        for field in fields.filter(|it| matches!(it.name(), "V_STATIC" | "V_DIFF") && it.raw < 127)
        {
            self.fastest = self.fastest.max(Speed::from_kmh(5 * field.raw as u32));
        }
    }

    fn check_commands(&self, status: &Status<'_>) {
        let commands = self.kernel.commands();
        let given = [commands.emergency_brake, commands.service_brake, commands.traction_cut_off];
        assert_eq!(given.map(|reason| reason.is_some()), self.commanded, "{commands:?}");
        assert_eq!(status.commands, commands);
        // 4.4.13.1.2, 4.4.5.1.2, 4.4.4.1.2
        let stopped = matches!(self.mode, Mode::Trip | Mode::SystemFailure | Mode::NoPower);
        assert!(!stopped || commands.emergency_brake.is_some(), "no brake in {}", self.mode);
    }

    /// 4.4.9.1.3: speed and gradient are known from the front end to the end of authority.
    fn check_supervision(&self, status: &Status<'_>) {
        if !matches!(self.mode, Mode::FullSupervision | Mode::LimitedSupervision | Mode::OnSight) {
            return;
        }
        let authority = status.track.authority.expect("there is an authority");
        assert!(status.speed.is_some(), "the speed is not monitored in {}", self.mode);
        if self.mode != Mode::FullSupervision {
            return;
        }
        let overview = status.track.overview.expect("Full Supervision shows the route");
        let ends = [authority.temporary_end, overview.stop].into_iter().flatten();
        let end = ends.fold(authority.end, Distance::min);
        let known = overview.gradients.iter().fold(Distance::ZERO, |known, slope| {
            if slope.start <= known { slope.end } else { known }
        });
        assert!(known >= end, "the gradient is known for {known} of {end}");
        // Without a static speed, that of the train or of the signal would show.
        for step in overview.speeds.iter().filter(|step| step.start < end) {
            assert!(step.speed <= self.fastest, "{step:?} has no static speed under it");
        }
    }
}

fn switch(command: &mut bool, applied: bool) {
    assert_ne!(std::mem::replace(command, applied), applied, "a command is given twice");
}

/// Whether the event can end the passage of a group.
fn is_of_the_position(event: &Event<'_>) -> bool {
    matches!(event, Event::Odometry(_) | Event::Balise(_) | Event::Tick)
}

/// Whether the event has an authority or linking that was not refused, or a change of level has
/// emptied the transition buffer (4.8.5).
fn brings_authority(event: &Event<'_>, actions: &[Action<'_>]) -> bool {
    let rejected = |what| {
        actions.iter().any(|it| matches!(*it, Action::Rejected { subject, .. } if subject == what))
    };
    let brought = match event {
        Event::Balise(BaliseEvent::Telegram { telegram: Ok(_), .. } | BaliseEvent::Loop(Ok(_))) => {
            true
        }
        Event::Radio(RadioEvent::Message { message: Ok(message), .. }) => {
            let (nid, mut packets) = (message.nid_message(), message.packets());
            nid != 9
                && !rejected(Subject::Message(Some(nid)))
                && packets.any(|packet| {
                    let nid = packet.nid_packet();
                    matches!(nid, 5 | 12 | 15) && !rejected(Subject::Packet(nid))
                })
        }
        _ => false,
    };
    brought || actions.iter().any(|action| matches!(action, Action::Level { .. }))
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

    fn check_not_lengthened(&self, after: &Self) {
        // A handover empties the transition buffer too.
        let Some(new) = after.authority.filter(|_| self.rbc == after.rbc) else { return };
        let old = self.authority.unwrap_or_else(|| panic!("{new:?} comes from nowhere"));
        if self.origin.is_some() && self.origin == after.origin {
            let svl = old.supervised_location.zip(new.supervised_location);
            let within = new.end <= old.end
                && new.target_speed <= old.target_speed
                && svl.is_none_or(|(old, new)| new <= old);
            assert!(within, "{old:?} is lengthened to {new:?}");
        }
    }
}
