//! Which classes of value each operation accepts.
//!
//! The parser reads this table to check values whose class a template's text shows, such as constants. The runtime
//! turns the same table into types, so that rustc can check all other values.

/// Hands the table to the macro `$reader`.
///
/// - A class has the noun that messages call it, and the need that the other side of an `eq` must meet. `MinusN` and
///   `PlusN` are literal whole numbers, classed by how many bits they need. `Literal` is a string that is written as
///   an argument.
/// - A group names several classes at once.
/// - A need has the words that complete "it must be", and the classes that meet it.
#[macro_export]
macro_rules! kind_table {
    ($reader:ident) => {
        $reader! {
            classes {
                Nil: "no value", Equal = Anything;
                Bool: "a bool", Equal = EqualToBool;
                Int: "an integer", Equal = EqualToInteger;
                Byte: "an integer", Equal = EqualToInteger;
                OtherInt: "an integer", Equal = EqualToInteger;
                Duration: "a duration", Equal = EqualToInteger;
                Float: "a float", Equal = EqualToFloat;
                Text: "a string", Equal = EqualToString;
                Html: "an `Html`", Equal = EqualToString;
                HtmlAttr: "an `HtmlAttr`", Equal = EqualToString;
                Css: "a `Css`", Equal = EqualToString;
                Js: "a `Js`", Equal = EqualToString;
                JsStr: "a `JsStr`", Equal = EqualToString;
                Url: "a `Url`", Equal = EqualToString;
                Srcset: "a `Srcset`", Equal = EqualToString;
                List: "a list", Equal = Nil;
                Map: "a map", Equal = Nil;
                Struct: "a struct", Equal = EqualToStruct;
                Printed: "a value that only prints", Equal = EqualToPrinted;
                Time: "a time", Equal = EqualToTime;
                Seq: "an iterator", Equal = Nil;
                Pairs: "an iterator", Equal = Nil;
                Func: "a function", Equal = Nil;
                Pointer: "an `Option`", Equal = EqualToPointer;
                Literal: "a string", Equal = EqualToString;
                Minus8: "a negative integer", Equal = EqualToInteger;
                Minus16: "a negative integer", Equal = EqualToInteger;
                Minus32: "a negative integer", Equal = EqualToInteger;
                Minus64: "a negative integer", Equal = EqualToInteger;
                Plus7: "an integer", Equal = EqualToInteger;
                Plus8: "an integer", Equal = EqualToInteger;
                Plus15: "an integer", Equal = EqualToInteger;
                Plus16: "an integer", Equal = EqualToInteger;
                Plus31: "an integer", Equal = EqualToInteger;
                Plus32: "an integer", Equal = EqualToInteger;
                Plus63: "an integer", Equal = EqualToInteger;
                Plus64: "an integer", Equal = EqualToInteger;
            }
            groups {
                Integer = Int | Byte | OtherInt | Duration;
                String = Text | Literal | Html | HtmlAttr | Css | Js | JsStr | Url | Srcset;
                Stream = Seq | Pairs;
                Negative = Minus8 | Minus16 | Minus32 | Minus64;
                UpTo15Bits = Plus7 | Plus8 | Plus15;
                UpTo31Bits = UpTo15Bits | Plus16 | Plus31;
                UpTo63Bits = UpTo31Bits | Plus32 | Plus63;
                Whole = Negative | UpTo63Bits | Plus64;
                Compound = List | Map | Struct | Pointer;
                PrintsText = String | Printed | Time;
                Simple = Nil | Bool | Integer | Whole | Float | PrintsText;
            }
            needs {
                Anything: "anything" = Simple | Compound | Stream | Func;
                Nothing: "nothing" =;
                Declared: "of one declared type" = Simple | Compound | Stream | Func;
                Present: "there" = Simple | List | Map | Struct | Stream | Func;
                Printable: "a value that can be printed" = Simple | Compound;
                NoBool: "anything but a bool" = Nil | Integer | Whole | Float | PrintsText | Compound | Stream | Func;
                Countable: "an integer" = Nil | Bool | Integer | Whole | Printed | Time | Compound | Stream | Func;

                Range: "a list, a map, an integer or an iterator" = Nil | Integer | List | Map | Stream;
                RangeWithKey: "a list, a map or an iterator of pairs" = Nil | List | Map | Pairs;
                Collection: "a string, a list or a map" = String | List | Map;
                Sequence: "a string or a list" = String | List;
                List: "a list" = List;
                Func: "a `Func`" = Func;
                Integer: "an integer" = Integer;
                Key: "a string, a number or a bool" = Bool | Integer | Float | Text | Printed | Time | Struct | List;
                Ordered: "a number or a string" = Integer | Float | String;

                Nil: "nil" = Nil;
                EqualToBool: "a bool" = Nil | Bool;
                EqualToInteger: "an integer" = Nil | Integer;
                EqualToFloat: "a float" = Nil | Float;
                EqualToString: "a string" = Nil | String;
                EqualToStruct: "a struct" = Nil | Struct;
                EqualToPrinted: "a value that only prints" = Nil | Printed;
                EqualToTime: "a time" = Nil | Time;
                EqualToPointer: "an `Option`" = Nil | Pointer;

                Bool: "a bool" = Bool;
                Text: "a plain string" = Text | Literal;
                Float: "a float" = Float | Whole;
                Int: "an `int`, which is Rust's `isize`" = Int | Negative | UpTo63Bits;
                I8: "an integer that fits `i8`" = Integer | Minus8 | Plus7;
                I16: "an integer that fits `i16`" = Integer | Minus8 | Minus16 | UpTo15Bits;
                I32: "an integer that fits `i32`" = Integer | Minus8 | Minus16 | Minus32 | UpTo31Bits;
                I64: "an integer" = Integer | Negative | UpTo63Bits;
                U8: "an integer that fits `u8`" = Integer | Plus7 | Plus8;
                U16: "an integer that fits `u16`" = Integer | UpTo15Bits | Plus16;
                U32: "an integer that fits `u32`" = Integer | UpTo31Bits | Plus32;
                U64: "an integer that fits `u64`" = Integer | UpTo63Bits | Plus64;
                Html: "an `Html`" = Html | Literal;
                HtmlAttr: "an `HtmlAttr`" = HtmlAttr | Literal;
                Css: "a `Css`" = Css | Literal;
                Js: "a `Js`" = Js | Literal;
                JsStr: "a `JsStr`" = JsStr | Literal;
                Url: "a `Url`" = Url | Literal;
                Srcset: "a `Srcset`" = Srcset | Literal;
                String: "a string" = String;
                Number: "a number" = Integer | Whole | Float | Printed;
                Time: "a time" = Time;
                Duration: "a duration, or a number that is written out" = Duration | Negative | UpTo63Bits;
                Items: "a list" = Nil | List;
                Entries: "a map" = Nil | Map;

                BoolVerb: "a bool" = Bool | Compound;
                DecimalVerb: "an integer" = Integer | Printed | Compound;
                IntegerVerb: "an integer" = Integer | Compound;
                FloatVerb: "a float" = Float | Compound;
                BinaryVerb: "a number" = Integer | Float | Compound;
                HexVerb: "a number or a string" = Integer | Float | PrintsText | Compound;
                QuoteVerb: "a string or a character" = Integer | PrintsText | Compound;
                StringVerb: "a string" = PrintsText | Compound;
                StringVerbInside: "a string" = Byte | PrintsText | Compound;
                PointerVerb: "an `Option`, a list or a map" = Pointer | List | Map | Stream | Func;
            }
        }
    };
}

macro_rules! as_values {
    (
        classes { $($class:ident: $noun:literal, Equal = $equal:ident;)* }
        groups { $($group:ident = $($member:ident)|*;)* }
        needs { $($need:ident: $words:literal = $($accepted:ident)|*;)* }
    ) => {
        /// A category of values that every operation treats alike.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Class {
            $(#[doc = $noun] $class,)*
        }

        /// What an operation or a parameter asks of a value.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Need {
            $(#[doc = $words] $need,)*
        }

        /// Each class and group, as a set of bits.
        #[allow(non_upper_case_globals, reason = "the table's names are also those of types")]
        mod sets {
            $(pub const $class: u64 = 1 << super::Class::$class as u64;)*
            $(pub const $group: u64 = $($member)|*;)*
        }

        impl Class {
            /// Every class.
            pub const ALL: &[Self] = &[$(Self::$class),*];

            /// What a message calls a value of this class.
            pub fn noun(self) -> &'static str {
                match self { $(Self::$class => $noun,)* }
            }

            /// What `eq` can compare such a value with.
            pub fn equal(self) -> Need {
                match self { $(Self::$class => Need::$equal,)* }
            }
        }

        impl Need {
            /// Every need.
            pub const ALL: &[Self] = &[$(Self::$need),*];

            /// The words that complete "it must be".
            pub fn words(self) -> &'static str {
                match self { $(Self::$need => $words,)* }
            }

            /// Whether a value of `class` meets this need.
            pub fn accepts(self, class: Class) -> bool {
                let accepted = match self { $(Self::$need => 0 $(| sets::$accepted)*,)* };
                accepted & (1 << class as u64) != 0
            }
        }
    };
}

kind_table!(as_values);

impl Class {
    /// The class of a whole number that is written as an argument.
    pub fn of_whole(value: i128) -> Self {
        const NEGATIVE: [(u32, Class); 3] = [(7, Class::Minus8), (15, Class::Minus16), (31, Class::Minus32)];
        const POSITIVE: [(u32, Class); 7] = [
            (7, Class::Plus7),
            (8, Class::Plus8),
            (15, Class::Plus15),
            (16, Class::Plus16),
            (31, Class::Plus31),
            (32, Class::Plus32),
            (63, Class::Plus63),
        ];
        let (magnitude, sizes, largest) =
            if value < 0 { (!value, &NEGATIVE[..], Self::Minus64) } else { (value, &POSITIVE[..], Self::Plus64) };
        sizes.iter().find(|(bits, _)| magnitude >> bits == 0).map_or(largest, |size| size.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_constant_suits_exactly_the_integer_types_that_hold_it() {
        let ranges: [(Need, i128, i128); 8] = [
            (Need::I8, i8::MIN.into(), i8::MAX.into()),
            (Need::I16, i16::MIN.into(), i16::MAX.into()),
            (Need::I32, i32::MIN.into(), i32::MAX.into()),
            (Need::I64, i64::MIN.into(), i64::MAX.into()),
            (Need::U8, 0, u8::MAX.into()),
            (Need::U16, 0, u16::MAX.into()),
            (Need::U32, 0, u32::MAX.into()),
            (Need::U64, 0, u64::MAX.into()),
        ];
        let edges = ranges.iter().flat_map(|&(_, least, most)| [least - 1, least, most, most + 1]);
        for value in edges.filter(|value| (i64::MIN.into()..=u64::MAX.into()).contains(value)) {
            for (need, least, most) in ranges {
                assert_eq!(need.accepts(Class::of_whole(value)), (least..=most).contains(&value), "{value} {need:?}");
            }
        }
    }
}
