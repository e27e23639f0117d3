//! The stores on their own, fed with packets. `testdata/scenarios/` drives them through the kernel.

mod authority;
mod description;
mod national;
mod overflow;

use std::format;
use std::string::String;
use std::vec::Vec;

use etcs_language::to_train::{Message, translate};
use etcs_language::{Telegram, notation};

use super::*;
use crate::outbox::Outbox;
use crate::place::Direction;
use crate::position::Reference;
use crate::stored::{Disposal, Stored};
use crate::train::TrainData;
use crate::units::Duration;
use crate::{Action, GroupId, Reason};

fn metres(metres: i64) -> Place {
    Location::from_metres(metres).into()
}

fn area(start: i64, end: i64) -> Area {
    Area { start: metres(start), end: metres(end) }
}

fn repeat(count: i64, element: impl Fn(i64) -> String) -> String {
    (0..count).map(element).collect::<Vec<_>>().join(" ")
}

/// Packet 15 with these variables from the first section on, described without end.
fn route(sections: &str) -> String {
    format!(
        "packet 15 Q_DIR=both V_LOA=0 T_LOA=1023 {sections}
         packet 27 Q_DIR=both D_STATIC=0 V_STATIC=20 Q_FRONT=1
         packet 21 Q_DIR=both D_GRADIENT=0 Q_GDIR=1 G_A=0"
    )
}

/// A 100 m train in Full Supervision, whose position has no doubt.
struct Fixture {
    track: Track,
    train: TrainPosition,
    now: Instant,
    /// Where the next message counts from.
    origin: i64,
    infill: bool,
    version: &'static str,
    operates_version_1: bool,
    out: Outbox,
}

impl Fixture {
    fn new() -> Self {
        Self {
            track: Track::default(),
            train: TrainPosition { length: Distance::from_metres(100), ..Default::default() },
            now: Instant::ZERO,
            origin: 0,
            infill: false,
            version: "2.0",
            operates_version_1: false,
            out: Outbox::default(),
        }
    }

    /// Stores the packets of a message, and returns the overflows that it gives.
    fn receive(&mut self, packets: &str) -> Vec<Reason> {
        let radio =
            |nid| format!("to-train {} message {nid} T_TRAIN=0 M_ACK=0 NID_LRBG=1/1", self.version);
        let header = match packets.split_whitespace().nth(1) {
            Some("15") => radio(3),
            Some("141") => format!("telegram {} NID_C=1 NID_BG=1", self.version),
            _ => radio(24),
        };
        let encoded = notation::parse(&format!("{header} {packets}")).unwrap();
        let packets = match Message::decode(&encoded.bytes, encoded.version) {
            Ok(message) => message.packets(),
            Err(_) => Telegram::decode(&encoded.bytes).unwrap().packets(),
        };
        let reference = &Reference {
            group: Some(GroupId { nid_c: 1, nid_bg: 1 }),
            origin: metres(self.origin),
            nominal: Some(Direction::Forward),
            ahead: Direction::Forward,
        };
        let Self { track, train, out, operates_version_1, .. } = self;
        out.clear();
        let packets = translate(packets);
        if let Some(mut new) = proposal(packets.clone(), reference, self.infill, self.now) {
            track.judge(&new, train).unwrap();
            if track.replace_authority(&mut new, train, self.now).1.is_err() {
                out.push(Action::Overflow(Reason::SECTION_STORE_FULL));
            }
        }
        let fitness = &Fitness::of(Some(&TrainData::default()), &[]);
        let at = Context { reference, train, fitness, operates_version_1: *operates_version_1 };
        for packet in packets {
            match text(&packet, reference) {
                Some(text) => track.texts.receive(text).unwrap(),
                None => track.store(&packet, &at, out),
            }
        }
        let overflows = out.actions().filter_map(|action| match action {
            Action::Overflow(reason) => Some(reason),
            _ => None,
        });
        overflows.collect()
    }

    /// Puts the front at `front`, running at `kmh`, and returns the stages that the train is told.
    fn go(&mut self, front: i64, kmh: u32) -> Vec<ConditionStage> {
        let Self { track, train, now, out, .. } = self;
        train.estimated_front = Location::from_metres(front);
        train.odometer = train.estimated_front;
        train.speed = Speed::from_kmh(kmh);
        train.movement = (kmh > 0).then_some(Direction::Forward);
        out.clear();
        while track.authority.as_mut().and_then(|it| it.run_timers(train, *now)).is_some() {}
        track.follow(train, *now, true, Managed { advice: true, others: true }, out);
        let mode = Mode::FullSupervision;
        track.texts.follow(&Circumstances { train, now: *now, mode, level: None, managed: true });
        let stages = out.actions().filter_map(|action| match action {
            Action::Train(order) => Some(order.stage),
            _ => None,
        });
        stages.collect()
    }

    fn dispose(&mut self, data: Stored, how: Disposal) {
        self.track.dispose(data, how, &self.train, &mut self.out);
    }

    /// The lowest speed of a kind at a location, in km/h.
    fn speed_at(&self, kind: RestrictionKind, at: i64) -> Option<u32> {
        let holds = |it: &Restriction| (it.area.start..it.area.end).contains(&metres(at));
        self.track
            .restrictions(kind)
            .filter(holds)
            .map(|it| it.speed.metres_per_hour() / 1000)
            .min()
    }

    fn eoa(&self) -> Place {
        self.track.authority_end().unwrap().eoa
    }

    fn temporary_end(&self) -> Option<Place> {
        self.track.temporary_ends(Mode::FullSupervision, &self.train).map(|end| end.place).min()
    }
}

/// Packet 76 from `start` on, with no end condition.
fn fixed_text(start: i64, confirmation: &str) -> String {
    format!(
        "packet 76 Q_DIR=both Q_TEXTCLASS=0 Q_TEXTDISPLAY=0
         D_TEXTDISPLAY={start} M_MODETEXTDISPLAY=15 M_LEVELTEXTDISPLAY=5
         L_TEXTDISPLAY=32767 T_TEXTDISPLAY=1023 M_MODETEXTDISPLAY=15 M_LEVELTEXTDISPLAY=5
         {confirmation} Q_TEXT=0"
    )
}

fn crossing(nid_lx: i64, start: i64) -> String {
    format!(
        "packet 88 Q_DIR=both NID_LX={nid_lx} D_LX={start} L_LX=20 Q_LXSTATUS=1 V_LX=4
         Q_STOPLX=1 L_STOPLX=50"
    )
}

fn tsr(nid_tsr: i64, start: i64, kmh: i64) -> String {
    format!(
        "packet 65 Q_DIR=both NID_TSR={nid_tsr} D_TSR={start} L_TSR=50 Q_FRONT=1 V_TSR={kmh} km/h"
    )
}

#[test]
fn the_stores_fit_their_budget() {
    assert!(size_of::<Track>() <= 16 * 1024, "{} bytes", size_of::<Track>());
}
