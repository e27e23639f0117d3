//! Copies of a telegram or message, with or without a change.

use super::{Format, LoopMessageBuf, Radio, Stored, TelegramBuf, Transmission, validate};
use crate::fields::Field;
use crate::schema::MAX_BYTES;
use crate::to_train::{LoopHeader, Packet, TelegramHeader};
use crate::{Error, ErrorKind};

impl<H: Format> Transmission<'_, H> {
    /// The first variable of this name or alias, in any letter case.
    pub fn field(&self, name: &str) -> Option<Field> {
        self.fields().find(|field| field.variable.is_named(name))
    }
}

impl<H: Format, const N: usize> Stored<H, N> {
    /// Gives one of its [fields](Transmission::fields) another raw value, and leaves every other bit
    /// as it is. So a new Q_SCALE changes what the distances after it mean.
    ///
    /// # Errors
    ///
    /// The variable cannot hold the value, the value needs other variables after it, or decoding
    /// would refuse the result. Nothing is changed then.
    pub fn set(&mut self, field: Field, raw: u64) -> Result<(), Error> {
        let fault =
            |kind| Error::new(kind, field.bit, Some(field.variable)).in_packet(field.packet);
        let place = |field: Field| (field.bit, field.variable);
        let old = self.view();
        if !old.fields().any(|own| place(own) == place(field) && own.width() == field.width()) {
            return Err(fault(ErrorKind::NoSuchField));
        } else if raw > field.variable.all_ones() {
            return Err(fault(ErrorKind::OutOfRange));
        } else if !field.variable.admits(raw, field.context.version) {
            return Err(fault(ErrorKind::SpareValue(raw)));
        }

        let mut buffer = [0; N];
        let bytes = buffer.get_mut(..old.as_bytes().len()).unwrap_or_default();
        bytes.iter_mut().zip(old.as_bytes()).for_each(|(byte, old)| *byte = *old);
        for (bit, shift) in (field.bit..).zip((0..field.variable.width).rev()) {
            if let Some(byte) = bytes.get_mut(bit / 8) {
                let mask = 0x80 >> (bit % 8);
                *byte =
                    if raw.unbounded_shr(shift) & 1 == 1 { *byte | mask } else { *byte & !mask };
            }
        }

        // What was read by the tables of a lower version is read by them again.
        let is_lower = old.tables() != old.version();
        let highest = if is_lower { old.tables() } else { crate::Version::HIGHEST };
        let new = Transmission::new(bytes, validate::any(H::KIND, bytes, old.version(), highest)?);
        if !new.fields().map(place).eq(old.fields().map(place)) {
            return Err(fault(ErrorKind::ChangesLayout));
        }
        *self = Self::copy_of(new);
        Ok(())
    }
}

fn changed<T>(mut value: T, change: impl FnOnce(&mut T)) -> T {
    change(&mut value);
    value
}

macro_rules! spot_edits {
    ($header:ty, $owned:ty) => {
        impl<'a> Transmission<'a, $header> {
            /// A copy that owns its bytes.
            pub fn to_buf(self) -> $owned {
                self.into()
            }

            /// A copy with a changed header. It fails where [`Self::encode`] does.
            pub fn with_header(self, change: impl FnOnce(&mut $header)) -> Result<$owned, Error> {
                let (header, buffer) = (changed(self.header(), change), &mut [0; MAX_BYTES]);
                Transmission::<$header>::encode(&header, self.packets(), buffer).map(Into::into)
            }

            /// A copy in which `change` has had each packet. It fails where [`Self::encode`] does.
            pub fn with_packets(
                self,
                mut change: impl FnMut(&mut Packet<'a>),
            ) -> Result<$owned, Error> {
                let packets = self.packets().map(|packet| changed(packet, &mut change));
                let buffer = &mut [0; MAX_BYTES];
                Transmission::<$header>::encode(&self.header(), packets, buffer).map(Into::into)
            }
        }
    };
}

spot_edits!(TelegramHeader, TelegramBuf);
spot_edits!(LoopHeader, LoopMessageBuf);

impl<'a, H: Radio> Transmission<'a, H> {
    /// A copy that owns its bytes. [`Stored::new`] makes one with less room.
    pub fn to_buf(self) -> Stored<H, MAX_BYTES> {
        self.into()
    }

    /// A copy with a changed header. It fails where [`Self::encode`] does.
    pub fn with_header(self, change: impl FnOnce(&mut H)) -> Result<Stored<H, MAX_BYTES>, Error> {
        self.encode_again(&changed(self.header(), change), &self.body(), self.optional_packets())
    }

    /// A copy with a changed body, which has the mandatory packets. It fails where
    /// [`Self::encode`] does.
    pub fn with_body(
        self,
        change: impl FnOnce(&mut H::Body<'a>),
    ) -> Result<Stored<H, MAX_BYTES>, Error> {
        self.encode_again(&self.header(), &changed(self.body(), change), self.optional_packets())
    }

    /// A copy in which `change` has had each optional packet; the mandatory ones are in
    /// [the body](Self::with_body). It fails where [`Self::encode`] does.
    pub fn with_packets(
        self,
        mut change: impl FnMut(&mut H::Packet<'a>),
    ) -> Result<Stored<H, MAX_BYTES>, Error> {
        let packets = self.optional_packets().map(|packet| changed(packet, &mut change));
        self.encode_again(&self.header(), &self.body(), packets)
    }

    fn encode_again(
        self,
        header: &H,
        body: &H::Body<'a>,
        packets: impl Iterator<Item = H::Packet<'a>>,
    ) -> Result<Stored<H, MAX_BYTES>, Error> {
        let buffer = &mut [0; MAX_BYTES];
        Transmission::<H>::encode(self.version(), header, body, packets, buffer).map(Into::into)
    }
}
