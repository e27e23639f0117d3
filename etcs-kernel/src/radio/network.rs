//! The Mobile Terminals and their registration (3.5.6).

use super::LinkEvent;
use super::timing::WAITING_TIME;
use crate::config::RadioConfig;
use crate::effects::{Effects, Output};
use crate::units::Instant;
use crate::words::{NetworkId, RadioRequest, Terminal};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Mobile {
    out_of_order: bool,
    registered: Option<NetworkId>,
    /// The network that it has been told to register with.
    ordered: Option<NetworkId>,
    /// Until when the confirmation of a release is waited for.
    releasing: Option<Instant>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Network {
    /// The last identity from trackside or the driver. It survives No Power (3.5.6.2).
    pub(super) stored: Option<NetworkId>,
    /// When a terminal was last told to register.
    pub(super) last_order: Option<Instant>,
    first: Mobile,
    second: Mobile,
}

impl RadioConfig {
    pub(super) fn fitted(&self) -> impl Iterator<Item = Terminal> + use<> {
        [Terminal::First, Terminal::Second].into_iter().take(self.terminals.len())
    }
}

impl Network {
    fn mobile(&self, terminal: Terminal) -> &Mobile {
        match terminal {
            Terminal::First => &self.first,
            Terminal::Second => &self.second,
        }
    }

    fn mobile_mut(&mut self, terminal: Terminal) -> &mut Mobile {
        match terminal {
            Terminal::First => &mut self.first,
            Terminal::Second => &mut self.second,
        }
    }

    /// How many terminals are in working condition.
    pub(super) fn working(&self, config: &RadioConfig) -> usize {
        config.fitted().filter(|&terminal| !self.mobile(terminal).out_of_order).count()
    }

    pub(super) fn is_registered(&self) -> bool {
        self.first.registered.is_some() || self.second.registered.is_some()
    }

    /// Whether a connection can be asked of this terminal now.
    pub(super) fn can_call(&self, terminal: Terminal) -> bool {
        let mobile = self.mobile(terminal);
        mobile.registered.is_some() && mobile.releasing.is_none()
    }

    /// Makes `network` the one that every terminal is to register with (3.5.6.1 b, c).
    pub(super) fn select(&mut self, network: NetworkId) {
        self.stored = Some(network);
        self.first.ordered = None;
        self.second.ordered = None;
    }

    /// Forgets the registrations, so that power-up orders them anew (3.5.6.1 a).
    pub(super) fn restart(&mut self) {
        for mobile in [&mut self.first, &mut self.second] {
            *mobile = Mobile { out_of_order: mobile.out_of_order, ..Mobile::default() };
        }
    }

    pub(super) fn note(&mut self, terminal: Terminal, event: LinkEvent) {
        let mobile = self.mobile_mut(terminal);
        match event {
            LinkEvent::Registered(network) => {
                mobile.out_of_order = false;
                mobile.registered = Some(network);
            }
            LinkEvent::Unregistered => {
                mobile.out_of_order = false;
                mobile.registered = None;
            }
            LinkEvent::OutOfOrder => *mobile = Mobile { out_of_order: true, ..Mobile::default() },
            LinkEvent::Failed | LinkEvent::Lost | LinkEvent::Released => mobile.releasing = None,
            LinkEvent::Connected(_) => {}
        }
    }

    pub(super) fn is_releasing(&self, terminal: Terminal) -> bool {
        self.mobile(terminal).releasing.is_some()
    }

    /// A terminal that never confirms the release is taken to be free after the waiting time.
    pub(super) fn release(&mut self, terminal: Terminal, now: Instant, effects: &mut Effects) {
        self.mobile_mut(terminal).releasing = Some(now + WAITING_TIME);
        effects.output(Output::Radio(RadioRequest::Disconnect { terminal }));
    }

    /// Orders the registration of each terminal that needs it and is not in use (3.5.6.5, 3.5.6.6).
    pub(super) fn register(
        &mut self,
        config: &RadioConfig,
        in_use: impl Fn(Terminal) -> bool,
        now: Instant,
        effects: &mut Effects,
    ) {
        let network = self.stored.unwrap_or(config.default_network);
        for terminal in config.fitted() {
            let mobile = self.mobile_mut(terminal);
            mobile.releasing.take_if(|until| *until <= now);
            let settled = mobile.registered == Some(network) || mobile.ordered == Some(network);
            if !settled && !mobile.out_of_order && mobile.releasing.is_none() && !in_use(terminal) {
                *mobile = Mobile { ordered: Some(network), ..Mobile::default() };
                self.last_order = Some(now);
                effects.output(Output::Radio(RadioRequest::Register { terminal, network }));
            }
        }
    }

    pub(super) fn deadline(&self) -> Option<Instant> {
        Instant::earliest(&[self.first.releasing, self.second.releasing])
    }
}
