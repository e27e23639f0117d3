//! Power-on with a retained record of any bytes.

use crc::{CRC_32_ISCSI, Crc};
use etcs_kernel::Mode;

use super::{Choices, LEVELS, World};

/// The mark, the format and the length.
const HEAD: usize = 8;
const CRC_BYTES: usize = 4;

/// Starts a new kernel from `record` and plays `steps`. Unless the first step says otherwise, the
/// length and the CRC are put right, so that the body is read. It tells whether that was accepted.
pub fn play_from_record(record: &[u8], steps: &[u8]) -> bool {
    let (mut choose, mut record) = (Choices::new(steps), record.to_vec());
    if !choose.one_in(8) && record.len() >= HEAD + CRC_BYTES {
        let length = record.len();
        record[HEAD - 2..HEAD].copy_from_slice(&(length as u16).to_be_bytes());
        let (covered, crc) = record.split_at_mut(length - CRC_BYTES);
        crc.copy_from_slice(&Crc::<u32>::new(&CRC_32_ISCSI).checksum(covered).to_be_bytes());
    }
    let level = choose.pick(&LEVELS);
    let mut world = World::prepared(choose, level, Mode::NoPower);
    let mut first_time = World::prepared(Choices::new(&[]), level, Mode::NoPower);
    world.power_on(Some(&record));
    let accepted = !world.watch.has_refused_record();
    if !accepted {
        first_time.power_on(None);
        let [kept, unknown] = [&world, &first_time].map(|world| world.watch.kernel().retained());
        assert_eq!(kept, unknown, "a refused record is partly used");
    }
    world.plainly(|world| world.go_to(Mode::FullSupervision));
    world.restart();
    world.play();
    accepted
}

impl World<'_> {
    /// A new kernel takes over from the last record of the old one, and must accept it.
    pub(super) fn restart(&mut self) {
        let record = self.watch.replace_kernel();
        self.tell_of_new_kernel();
        self.unanswered.clear();
        self.power_on(record.as_deref());
        assert!(!self.watch.has_refused_record(), "its own record {record:02X?} is refused");
    }
}
