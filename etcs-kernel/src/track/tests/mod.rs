//! The stores on their own, fed with packets. `testdata/scenarios/` drives them through the kernel.

mod authority;
mod description;
mod national;
pub(crate) mod packets;

use std::format;
use std::string::String;
use std::vec::Vec;

use etcs_language::to_train::{Message, translate};
use etcs_language::{Telegram, notation};

use self::packets::{area, crossing, fixed_text, metres, route, tsr, version_2};
use super::read::{Basis, proposal, text};
use super::text::Circumstances;
use super::*;
use crate::GroupId;
use crate::effects::{Effects, Output};
use crate::message::Reference;
use crate::place::Direction;
use crate::stored::{Disposal, Stored};
use crate::train::TrainData;
use crate::units::Duration;

/// A 100 m train in Full Supervision, whose position has no doubt.
struct Fixture {
    track: Track,
    train: TrainPosition,
    now: Instant,
    /// Where the next message counts from.
    origin: i64,
    version: &'static str,
    operates_version_1: bool,
    effects: Effects,
}

impl Fixture {
    fn new() -> Self {
        Self {
            track: Track::default(),
            train: TrainPosition { length: Distance::from_metres(100), ..Default::default() },
            now: Instant::ZERO,
            origin: 0,
            version: "2.0",
            operates_version_1: false,
            effects: Effects::default(),
        }
    }

    /// Stores the packets of a message.
    fn receive(&mut self, packets: &str) {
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
        let Self { track, train, effects, operates_version_1, .. } = self;
        effects.begin_event();
        let packets = translate(packets);
        if let Some(mut new) = proposal(&mut packets.clone(), reference, false, self.now) {
            track.judge(&new, train).unwrap();
            track.replace_authority(&mut new, train, self.now).1.unwrap();
        }
        let fitness = &Fitness::of(Some(&TrainData::default()), &[]);
        let at = Basis {
            reference,
            train,
            fitness,
            operates_version_1: *operates_version_1,
            rules: &crate::Baseline::V3_3_0.rules().track,
            special_adhesion_limits: false,
        };
        for packet in packets {
            match text(&packet, reference) {
                Some(text) => track.texts.receive(text).unwrap(),
                None => track.store(&packet, &at, effects),
            }
        }
    }

    /// Puts the front at `front`, running at `kmh`, and returns the stages that the train is told.
    fn go(&mut self, front: i64, kmh: u32) -> Vec<ConditionStage> {
        let Self { track, train, now, effects, .. } = self;
        train.estimated_front = Location::from_metres(front);
        train.odometer = train.estimated_front;
        train.speed = Speed::from_kmh(kmh);
        train.movement = (kmh > 0).then_some(Direction::Forward);
        effects.begin_event();
        while track.authority.as_mut().and_then(|it| it.run_timers(train, *now)).is_some() {}
        track.follow_train(train, *now, true, Managed { advice: true, others: true }, effects);
        let mode = Mode::FullSupervision;
        track.texts.follow(&Circumstances { train, now: *now, mode, level: None, managed: true });
        let stages = effects.outbox().outputs().iter().filter_map(|output| match output {
            Output::Train(order) => Some(order.stage),
            _ => None,
        });
        stages.collect()
    }

    fn dispose(&mut self, data: Stored, how: Disposal) {
        self.track.dispose(data, how, &self.train, &mut self.effects);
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

#[test]
fn the_stores_fit_their_budget() {
    assert!(size_of::<Track>() <= 20 * 1024, "{} bytes", size_of::<Track>());
}
