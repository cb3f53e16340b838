//! Python's `random`, so that a seed picks what it picks under Ansible.

use core_i18n::Message;
use core_io::lossless;
use sha2::{Digest, Sha512};

use crate::error::{Error, Result};
use crate::object::Object;

const WORDS: usize = 624;

pub(crate) enum Random {
    System,
    /// The Mersenne twister's state, and how much of it is used.
    Seeded(Box<[u32; WORDS]>, usize),
}

impl Random {
    pub(crate) fn new(seed: Option<&Object>) -> Result<Self> {
        let big_endian = match seed {
            None => return Ok(Self::System),
            Some(Object::Text(text, _)) => {
                [&*lossless::bytes_of(text), &Sha512::digest(lossless::bytes_of(text))].concat()
            }
            Some(other) => i128::from(other.integer()?).unsigned_abs().to_be_bytes().to_vec(),
        };
        let word = |bytes: &[u8]| bytes.iter().fold(0, |word, byte| word << 8 | u32::from(*byte));
        let mut key: Vec<_> = big_endian.rchunks(4).map(word).collect();
        while key.len() > 1 && key.last() == Some(&0) {
            key.pop();
        }
        let mut state = Box::new([19_650_218_u32; WORDS]);
        let spread = |word: u32, factor: u32| (word ^ (word >> 30)).wrapping_mul(factor);
        for index in 1..WORDS {
            state[index] = spread(state[index - 1], 1_812_433_253).wrapping_add(index as u32);
        }
        let (mut index, mixing) = (1, WORDS.max(key.len()));
        for round in 0..mixing + WORDS - 1 {
            let place = round % key.len();
            state[index] = match round < mixing {
                true => (state[index] ^ spread(state[index - 1], 1_664_525))
                    .wrapping_add(key[place])
                    .wrapping_add(place as u32),
                false => (state[index] ^ spread(state[index - 1], 1_566_083_941)).wrapping_sub(index as u32),
            };
            index += 1;
            if index == WORDS {
                (state[0], index) = (state[WORDS - 1], 1);
            }
        }
        state[0] = 0x8000_0000;
        Ok(Self::Seeded(state, 0))
    }

    fn word(&mut self) -> Result<u32> {
        let Self::Seeded(state, index) = self else {
            return getrandom::u32().map_err(|error| Message::verbatim(error.to_string()).into());
        };
        let (here, next) = (*index, (*index + 1) % WORDS);
        let joined = (state[here] & 0x8000_0000) | (state[next] & 0x7fff_ffff);
        state[here] = state[(here + 397) % WORDS] ^ (joined >> 1) ^ ((joined & 1) * 0x9908_b0df);
        *index = next;
        let mut word = state[here] ^ (state[here] >> 11);
        word ^= (word << 7) & 0x9d2c_5680;
        word ^= (word << 15) & 0xefc6_0000;
        Ok(word ^ (word >> 18))
    }

    pub(crate) fn below(&mut self, limit: u128) -> Result<u128> {
        let bits = limit.checked_ilog2().ok_or_else(|| Error::invalid("[]"))? + 1;
        loop {
            let mut number = 0;
            for shift in (0..bits).step_by(32) {
                number |= u128::from(self.word()? >> 32_u32.saturating_sub(bits - shift)) << shift;
            }
            if number < limit {
                return Ok(number);
            }
        }
    }

    pub(crate) fn choice<T: Clone>(&mut self, items: &[T]) -> Result<T> {
        Ok(items[self.below(items.len() as u128)? as usize].clone())
    }

    pub(crate) fn text(&mut self, alphabet: &str, length: usize) -> Result<String> {
        let alphabet: Vec<_> = alphabet.chars().collect();
        (0..crate::limits::items(length)?).map(|_| self.choice(&alphabet)).collect()
    }
}
