//! A value for every location, constant on each of a bounded number of pieces.

use crate::collections::VecExt;
use crate::units::Location;

/// A stretch that holds from `from` up to the next one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Piece<T> {
    pub(crate) from: Location,
    pub(crate) value: T,
}

/// The index of the piece that lies just in rear of `location`.
pub(crate) fn index_before<T>(pieces: &[Piece<T>], location: Location) -> usize {
    pieces.partition_point(|piece| piece.from < location).saturating_sub(1)
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Profile<T, const N: usize> {
    pieces: heapless::Vec<Piece<T>, N>,
    /// A restriction had to be widened for lack of room.
    coarse: bool,
}

impl<T, const N: usize> Default for Profile<T, N> {
    fn default() -> Self {
        Self { pieces: heapless::Vec::new(), coarse: false }
    }
}

impl<T: Copy + PartialEq, const N: usize> Profile<T, N> {
    /// Makes `value` hold everywhere.
    pub(crate) fn reset(&mut self, value: T) {
        self.pieces.clear();
        self.coarse = self.pieces.push(Piece { from: Location::MIN, value }).is_err();
    }

    /// Lets `restrict` change the value from `from` to `to`. Where there is no room for a new
    /// piece it changes all of the old one, which is on the safe side.
    pub(crate) fn restrict(&mut self, from: Location, to: Location, restrict: impl Fn(&mut T)) {
        if from >= to {
            return;
        }
        if self.pieces.len() + 2 > N {
            self.join_equal_pieces();
        }
        let first = self.split(from).unwrap_or_else(|containing| containing);
        let end = self.split(to).unwrap_or_else(|containing| containing + 1);
        for piece in self.pieces.get_mut(first..end).unwrap_or_default() {
            restrict(&mut piece.value);
        }
    }

    /// The index of a piece that begins at `location`, or without room of the one around it.
    fn split(&mut self, location: Location) -> Result<usize, usize> {
        let after = self.pieces.partition_point(|piece| piece.from <= location);
        let containing = after.saturating_sub(1);
        match self.pieces.get(containing) {
            Some(piece) if piece.from == location => Ok(containing),
            Some(piece) if location < Location::MAX => {
                let inserted = self.pieces.put_at(after, Piece { from: location, ..*piece });
                self.coarse |= inserted.is_err();
                inserted.map(|()| after).map_err(|_| containing)
            }
            _ => Ok(after),
        }
    }

    pub(crate) fn join_equal_pieces(&mut self) {
        let mut last = None;
        self.pieces.retain(|piece| last.replace(piece.value) != Some(piece.value));
    }

    /// Whether every restriction holds exactly where it should.
    pub(crate) fn is_exact(&self) -> bool {
        !self.coarse
    }

    pub(crate) fn pieces(&self) -> &[Piece<T>] {
        &self.pieces
    }

    pub(crate) fn values_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.pieces.iter_mut().map(|piece| &mut piece.value)
    }
}
