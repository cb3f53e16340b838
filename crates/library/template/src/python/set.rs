//! The order of a Python set of integers.
//!
//! Ansible's set filters promise no order, but for integers it is always the same, and it ends up in files. For strings
//! it changes from run to run, so nothing can depend on it.

const MODULUS: i128 = (1 << 61) - 1;
const NEIGHBOURS: usize = 9;

#[derive(Clone, Copy, PartialEq)]
enum Slot {
    Empty,
    Vacated,
    Holds(i128),
}

pub(crate) struct Set {
    slots: Vec<Slot>,
    /// Slots that are not empty.
    filled: usize,
    length: usize,
}

impl Set {
    pub(crate) fn of(numbers: impl IntoIterator<Item = i128>) -> Self {
        let mut set = Self { slots: vec![Slot::Empty; 8], filled: 0, length: 0 };
        numbers.into_iter().for_each(|number| set.add(number));
        set
    }

    pub(crate) fn numbers(&self) -> impl Iterator<Item = i128> {
        self.slots.iter().filter_map(|slot| if let Slot::Holds(number) = slot { Some(*number) } else { None })
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        Self::of([]).merged(self).merged(other)
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        let (larger, smaller) = if other.length > self.length { (other, self) } else { (self, other) };
        Self::of(smaller.numbers().filter(|number| larger.place(*number).is_ok()))
    }

    pub(crate) fn difference(&self, other: &Self) -> Self {
        if self.length / 4 <= other.length {
            return Self::of(self.numbers().filter(|number| other.place(*number).is_err()));
        }
        let mut set = Self::of([]).merged(self);
        other.numbers().for_each(|number| _ = set.remove(number));
        if set.filled - set.length > (set.slots.len() - 1) / 4 {
            set.resize(set.length * 4);
        }
        set
    }

    pub(crate) fn symmetric_difference(&self, other: &Self) -> Self {
        let mut set = Self::of([]).merged(other);
        for number in self.numbers() {
            if !set.remove(number) {
                set.add(number);
            }
        }
        set
    }

    /// Where it is, or else where it would go.
    fn place(&self, number: i128) -> Result<usize, usize> {
        let hash = Some(number % MODULUS).filter(|hash| *hash != -1).unwrap_or(-2) as usize;
        let mask = self.slots.len() - 1;
        let (mut start, mut perturbation, mut vacated) = (hash & mask, hash, None);
        loop {
            for index in start..=start + if start + NEIGHBOURS <= mask { NEIGHBOURS } else { 0 } {
                match self.slots[index] {
                    Slot::Empty => return Err(vacated.unwrap_or(index)),
                    Slot::Vacated => vacated = Some(index),
                    Slot::Holds(held) if held == number => return Ok(index),
                    Slot::Holds(_) => {}
                }
            }
            perturbation >>= 5;
            start = (start * 5 + 1).wrapping_add(perturbation) & mask;
        }
    }

    fn add(&mut self, number: i128) {
        let Err(index) = self.place(number) else { return };
        self.filled += usize::from(std::mem::replace(&mut self.slots[index], Slot::Holds(number)) == Slot::Empty);
        self.length += 1;
        if self.filled * 5 >= (self.slots.len() - 1) * 3 {
            self.resize(self.length * if self.length > 50_000 { 2 } else { 4 });
        }
    }

    fn remove(&mut self, number: i128) -> bool {
        let Ok(index) = self.place(number) else { return false };
        self.slots[index] = Slot::Vacated;
        self.length -= 1;
        true
    }

    fn resize(&mut self, room: usize) {
        let slots = vec![Slot::Empty; (room + 1).next_power_of_two().max(8)];
        std::mem::replace(self, Self { slots, filled: 0, length: 0 }).numbers().for_each(|number| self.add(number));
    }

    fn merged(mut self, other: &Self) -> Self {
        if other.length > 0 && (self.filled + other.length) * 5 >= (self.slots.len() - 1) * 3 {
            self.resize((self.length + other.length) * 2);
        }
        if self.filled == 0 && self.slots.len() == other.slots.len() {
            return Self { slots: other.slots.clone(), ..*other };
        }
        other.numbers().for_each(|number| self.add(number));
        self
    }
}
