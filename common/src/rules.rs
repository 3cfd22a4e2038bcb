use crate::MissingKey;

/// How one `.Member` treats what is absent. Generated code passes it as one byte, which rustc compiles faster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rules {
    /// What an absent map key gives.
    pub missing_key: MissingKey,
    /// Whether a member of a nil `any` is no value. Otherwise taking one is an error.
    pub nil_is_missing: bool,
    /// Whether `range` or `with` has moved the dot, so that an error should suggest `$.Member`.
    pub on_moved_dot: bool,
}

impl Rules {
    /// The byte that stands for these rules.
    pub const fn pack(self) -> u8 {
        (self.missing_key as u8) << 2 | (self.on_moved_dot as u8) << 1 | self.nil_is_missing as u8
    }

    /// The inverse of [`Rules::pack`].
    #[inline]
    pub const fn unpack(byte: u8) -> Self {
        let missing_key = match byte >> 2 {
            0 => MissingKey::Default,
            1 => MissingKey::Zero,
            _ => MissingKey::Error,
        };
        Self { missing_key, nil_is_missing: byte & 1 != 0, on_moved_dot: byte & 2 != 0 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packing_loses_nothing() {
        for missing_key in [MissingKey::Default, MissingKey::Zero, MissingKey::Error] {
            for (nil_is_missing, on_moved_dot) in [(false, false), (false, true), (true, false), (true, true)] {
                let rules = Rules { missing_key, nil_is_missing, on_moved_dot };
                assert_eq!(Rules::unpack(rules.pack()), rules);
            }
        }
    }
}
