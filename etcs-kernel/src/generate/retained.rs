//! A new kernel, and the record that it starts from.

use std::vec::Vec;

use crc::{CRC_32_ISCSI, Crc};

use super::OwnedEvent;
use super::choices::Choices;
use super::play::Play;
use crate::Mode;
use crate::position::Cab;
use crate::train::{ColdMovement, Controller, TrainInput};

/// The mark and the format, which the length follows.
const BEFORE_LENGTH: usize = 6;

static CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISCSI);

/// `record`, mostly with its length and its CRC put right, so that its body is read.
pub(super) fn mostly_sealed(record: &[u8], choose: &mut Choices<'_>) -> Vec<u8> {
    let (mut record, length) = (record.to_vec(), record.len() as u16);
    if !choose.one_in(8)
        && let Some((covered, crc)) = record.split_last_chunk_mut()
        && let Some(stated) = covered.get_mut(BEFORE_LENGTH..BEFORE_LENGTH + 2)
    {
        stated.copy_from_slice(&length.to_be_bytes());
        *crc = CRC.checksum(covered).to_be_bytes();
    }
    record
}

fn damaged(mut record: Vec<u8>, choose: &mut Choices<'_>) -> Vec<u8> {
    let place = choose.extreme(16) as usize % record.len().max(1);
    if choose.one_in(6) {
        record.truncate(place);
    } else if let Some(byte) = record.get_mut(place) {
        *byte ^= choose.byte().max(1);
    }
    mostly_sealed(&record, choose)
}

impl Play<'_> {
    /// Powers the on-board, with cab A open and its controller forward.
    pub(super) fn power_on(&mut self, record: Option<Vec<u8>>) {
        use ColdMovement::*;
        let cold_movement = self.choose.pick(&[NotAvailable, NotMoved, NotMoved, Moved]);
        self.give(OwnedEvent::PowerOn(record, cold_movement));
        self.stop();
        self.answer_radio();
        self.train(TrainInput::Cab(Some(Cab::A)));
        self.train(TrainInput::DirectionController(Controller::Forward));
    }

    /// A new kernel takes over, with what `storage` makes of the last record of the old one.
    pub(super) fn restart(&mut self, storage: fn(&mut Choices<'_>, Vec<u8>) -> Vec<u8>) {
        let record = self.world.record.take().map(|record| storage(&mut self.choose, record));
        self.give(OwnedEvent::Restart);
        self.world.questions.clear();
        (self.world.mode, self.world.reported_lrbg) = (Mode::NoPower, None);
        self.power_on(record);
    }

    /// The power goes and comes back, for the same kernel or for a new one.
    pub(super) fn any_restart(&mut self) {
        let kind = self.choose.below(6);
        if kind.is_multiple_of(2) {
            self.train(TrainInput::PowerOff);
        }
        match kind {
            0 | 1 => self.restart(|_, record| record),
            2 => self.power_on(None),
            _ => self.restart(|choose, record| damaged(record, choose)),
        }
        if !self.choose.flag() {
            self.converse();
        }
    }
}
