//! Procedures that take several events in the right order, which chance would seldom find.
//!
//! A plot is no test: it expects nothing. Its values vary like any others, a beat may be left out,
//! and it may break off for the next step to take over.

mod radio;
mod track;

use super::cargo::Cargo;
use super::draft::Values;
use super::line::SLOWLY;
use super::play::Play;
use crate::balise::BaliseEvent;
use crate::driver::DriverInput;
use crate::radio::{LinkEvent, Terminal};
use crate::train::TrainInput;
use crate::units::Duration;
use crate::{Event, Level, Mode, Peer};

type Plot = &'static [Beat];

/// One thing that happens. The radio and the driver mostly answer after each.
#[derive(Clone, Copy)]
enum Beat {
    /// The train is in this level and mode, if need be by a new mission.
    In(Level, Mode),
    /// The same, in any level that has authorities.
    InMode(Mode),
    /// It passes the next group, which gives this.
    Group(&'static [Cargo]),
    /// The same, and the group is one balise.
    Single(&'static [Cargo]),
    Loop(&'static [Cargo]),
    /// This comes by radio or from the next group, as the level has it.
    Tell(&'static [Cargo]),
    /// An authority comes that way, with this mode's profile.
    Authorise(Mode),
    Message(Peer, u8, Values<'static>, &'static [Cargo]),
    /// It runs so many metres forwards.
    Run(i64),
    /// It runs until so many metres before the end of its authority.
    RunToEnd(i64),
    Approach,
    Stop,
    /// So many seconds pass, in which nobody answers.
    Wait(u64),
    Driver(DriverInput<'static>),
    Train(TrainInput<'static>),
    StmSpeeds,
    Link(Terminal, LinkEvent),
    Alarm(bool),
}

impl Play<'_> {
    pub(super) fn any_plot(&mut self) {
        let place = self.choose.below(radio::PLOTS.len() + track::PLOTS.len());
        let Some(plot) = radio::PLOTS.iter().chain(track::PLOTS).nth(place) else { return };
        let beats = plot.len();
        let (left_out, unanswered) = (self.choose.below(3 * beats), self.choose.below(3 * beats));
        let played = beats - self.choose.mostly(0, 3, &[1, 2, 3, 4]).min(beats - 1);
        // The bytes would run out in the first beats, so they begin to count at any of them.
        let plain = self.choose.below(beats);
        for (number, beat) in (1..=played).zip(*plot).filter(|(number, _)| *number != left_out) {
            let play = |play: &mut Self| {
                play.beat(*beat);
                if number != unanswered && !matches!(beat, Beat::Wait(_)) {
                    play.answer_radio();
                    play.answer_driver();
                }
            };
            if number <= plain { self.plainly(play) } else { play(self) }
        }
    }

    fn beat(&mut self, beat: Beat) {
        match beat {
            Beat::In(level, mode) => self.be_in(level, mode),
            Beat::InMode(mode) => {
                self.be_in(self.seen.level.filter(|it| it.is_etcs()).unwrap_or(Level::One), mode);
            }
            Beat::Group(cargo) => self.next_group(cargo),
            Beat::Single(cargo) => self.next_single_balise(cargo),
            Beat::Loop(cargo) => self.loop_message(cargo),
            Beat::Tell(cargo) => self.tell(cargo),
            Beat::Authorise(mode) => {
                self.look();
                self.authorise(mode);
            }
            Beat::Message(from, nid, given, cargo) => self.message(from, nid, given, cargo),
            Beat::Run(metres) => self.run(1000 * metres),
            Beat::RunToEnd(metres) => {
                self.look();
                self.run((self.seen.end.unwrap_or(0) - 1000 * metres).clamp(0, 3_000_000));
                self.look();
            }
            Beat::Approach => self.approach(),
            Beat::Stop => self.stop(),
            Beat::Wait(seconds) => {
                self.wait(Duration::from_secs(seconds));
                self.give(Event::Tick);
            }
            Beat::Driver(input) => self.driver(input),
            Beat::Train(input) => {
                self.train(input);
                self.look();
            }
            Beat::StmSpeeds => {
                let speeds = self.stm_speeds();
                self.train(speeds);
            }
            Beat::Link(terminal, event) => self.link(terminal, event),
            Beat::Alarm(raised) => self.give(BaliseEvent::Alarm(raised)),
        }
    }

    fn run(&mut self, millimetres: i64) {
        self.world.speed = SLOWLY;
        self.travel(millimetres * self.seen.facing, Some(&[]));
    }

    fn be_in(&mut self, level: Level, mode: Mode) {
        if (self.seen.level, self.world.mode) != (Some(level), mode) {
            self.begin_again(level, mode);
        } else if self.seen.end.is_some_and(|end| end < 1_200_000) {
            self.plainly(|play| play.authorise(mode));
        }
    }
}
