//! What holds for any sequence of radio events.

use std::collections::HashMap;

use etcs_kernel::driver::DriverInput;
use etcs_kernel::position::Cab;
use etcs_kernel::radio::{LinkEvent, NetworkId, Priority, RadioRequest, Terminal};
use etcs_kernel::train::TrainInput;
use etcs_kernel::units::Instant;
use etcs_kernel::{Event, Level, Peer, Reason};
use etcs_language::Version;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::rig::{OTHER_RBC, Outcome, RBC, RIU, Rig, message};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Line {
    Idle,
    Calling(Peer),
    Up(Peer),
    Releasing,
}

/// The radio equipment, which checks what it is asked.
struct Equipment {
    lines: [Line; 2],
    /// For each peer, the time stamp and the number of the last message of its session.
    last: HashMap<Peer, (u64, u8)>,
}

impl Equipment {
    fn take(&mut self, outcome: &Outcome) {
        assert!(!outcome.rejected.contains(&Reason::MESSAGE_NOT_ENCODED));
        for sent in &outcome.sent {
            assert!(self.lines.contains(&Line::Up(sent.to)), "{sent:?} without a connection");
            let stamp = sent.values("T_TRAIN")[0];
            if let Some((before, number)) = self.last.insert(sent.to, (stamp, sent.number)) {
                assert!(stamp > before);
                assert!(number != 156 || matches!(sent.number, 155 | 156 | 159), "{sent:?}");
            }
        }
        for &request in &outcome.requests {
            match request {
                RadioRequest::Connect { terminal, peer, .. } => {
                    let peer = peer.unwrap();
                    assert!(matches!(self.lines[terminal as usize], Line::Idle | Line::Releasing));
                    assert!(
                        !self
                            .lines
                            .iter()
                            .any(|&it| it == Line::Up(peer) || it == Line::Calling(peer))
                    );
                    self.lines[terminal as usize] = Line::Calling(peer);
                }
                RadioRequest::Disconnect { terminal } => {
                    assert_ne!(self.lines[terminal as usize], Line::Idle);
                    self.lines[terminal as usize] = Line::Releasing;
                }
                RadioRequest::Register { terminal, .. } => {
                    assert!(matches!(self.lines[terminal as usize], Line::Idle | Line::Releasing));
                }
                _ => {}
            }
        }
    }

    /// Lets the line on `terminal` go its next step, well or badly.
    fn step(&mut self, terminal: Terminal, well: bool, caller: Peer) -> LinkEvent {
        let line = &mut self.lines[terminal as usize];
        let (next, event) = match (*line, well) {
            (Line::Idle, true) => {
                (Line::Idle, LinkEvent::Registered(NetworkId::from_bits(0x1FFFFF)))
            }
            (Line::Idle, false) => (Line::Up(caller), LinkEvent::Connected(caller)),
            (Line::Calling(peer), true) => (Line::Up(peer), LinkEvent::Connected(peer)),
            (Line::Calling(_), false) => (Line::Idle, LinkEvent::Failed),
            (Line::Up(_), true) => (Line::Idle, LinkEvent::Lost),
            (Line::Up(_), false) => (Line::Idle, LinkEvent::OutOfOrder),
            (Line::Releasing, _) => (Line::Idle, LinkEvent::Released),
        };
        *line = next;
        event
    }
}

fn order(establish: bool, nid_rbc: u8) -> String {
    let q_rbc = u8::from(establish);
    format!(
        "packet 42 Q_DIR=2 Q_RBC={q_rbc} NID_C=1 NID_RBC={nid_rbc} NID_RADIO=0x1FFFFFFFFFFFFFFF Q_SLEEPSESSION=1"
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: RngSeed::Fixed(35),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Clauses: 3.5.3.4.1, 3.5.4.5, 3.5.5.3, 3.5.6.5, 3.16.3.3.2
    #[test]
    fn the_kernel_keeps_the_protocol_whatever_happens(
        steps in prop::collection::vec((0..22_u8, any::<bool>(), 0..3_usize), 150),
    ) {
        let mut rig = Rig::on_mission(Version::V2_0, Instant::ZERO);
        let mut equipment = Equipment { lines: [Line::Up(RBC), Line::Idle], last: HashMap::new() };
        for (kind, flag, pick) in steps {
            let peer = [RBC, OTHER_RBC, RIU][pick];
            let sender = equipment.lines.iter().cycle().skip(pick).take(2).find_map(|line| match line {
                Line::Up(peer) => Some(*peer),
                _ => None,
            });
            let say = |rig: &mut Rig, number, body: &str| {
                let bytes = message(number, rig.stamp(), pick == 0 && number == 24, body);
                rig.receive(sender.unwrap_or(peer), Priority::Normal, &bytes)
            };
            let outcome = match kind {
                0..=5 => {
                    let terminal = if flag { Terminal::First } else { Terminal::Second };
                    let event = equipment.step(terminal, kind > 0, peer);
                    rig.link(terminal, event)
                }
                6..=9 => say(&mut rig, 32, ["M_VERSION=16", "M_VERSION=32", "M_VERSION=48"][pick.min(usize::from(kind) - 6)]),
                10 => say(&mut rig, 38, ""),
                11 => say(&mut rig, 39, ""),
                12 | 13 => say(&mut rig, 24, &order(flag, 1 + pick as u8 % 2)),
                14 => say(&mut rig, 24, "packet 45 Q_DIR=2 NID_MN=0x20421F"),
                15 => say(&mut rig, 24, "packet 58 Q_DIR=2 T_CYCLOC=0 D_CYCLOC=0 M_LOC=0"),
                16 => rig.wait([1, 16, 301][pick]),
                17 => {
                    rig.now = rig.now.max(rig.kernel.deadline().unwrap_or(rig.now));
                    rig.handle(Event::Tick)
                }
                18 => rig.driver(DriverInput::Level(if flag { Level::Two } else { Level::One })),
                19 => rig.driver(if flag { DriverInput::Start } else { DriverInput::Shunting }),
                20 if pick == 0 => rig.train(TrainInput::Cab(flag.then_some(Cab::A))),
                _ => rig.train(TrainInput::Sleeping(flag)),
            };
            equipment.take(&outcome);
        }
    }
}
