//! Checks a constant format against its arguments, to find whatever would print a mark such as `%!d(string=x)`.

use precast_common::printf::{Spec, take_number};
use precast_common::{Code, Diagnostic, Need};

use super::exprs::Call;
use super::needs::Operand;
use super::value::{Case, Value};
use super::{Checker, FunctionTypes, Question};

/// A directive's use of one argument. Arguments are counted from the first after the format.
struct Use<'f> {
    argument: usize,
    /// The directive's verb, or `*` if the argument is a width or a precision.
    verb: char,
    directive: &'f str,
}

impl<'p, F: FunctionTypes> Checker<'p, F> {
    pub(super) fn printf(&mut self, call: Call<'_, 'p>, result: &Value<'p>) {
        self.require_argument("printf", call, 0, Need::Text, true);
        let Some(Case::Text(format)) = call.values[0].only() else { return };
        self.spend(format.len() / 8);
        match uses(format, call.values.len() - 1) {
            Ok(uses) => uses.iter().for_each(|used| self.directive(used, call, result)),
            Err(message) => {
                self.certain(call.arguments.values[0].span, call.span, Diagnostic::new(Code::BadFormat, message))
            }
        }
    }

    fn directive(&mut self, &Use { argument, verb, directive }: &Use<'_>, call: Call<'_, 'p>, result: &Value<'p>) {
        let (value, span) = (&call.values[argument + 1], call.arguments.values[argument + 1].span);
        if verb == 'T' {
            return self.test_type(result, value);
        }
        if self.use_gap(value, span, true) {
            return;
        }
        if matches!(verb, 'v' | 's' | 'q') {
            self.require_public(value, span);
        }
        let name = || format!("the value for {}`%{directive}`", if verb == '*' { "the `*` of " } else { "" });
        let operand = Operand::new(span, call.span, &name);
        match need(verb) {
            None | Some(Need::Anything) => {}
            Some(need @ (Need::Integer | Need::PointerVerb)) => self.require(value, need, false, operand),
            Some(need) => {
                self.require_with(value, operand, (Code::BadFormat, need.words()), &mut |this, probe| match this
                    .probes
                    .class(probe)
                {
                    Some(_) => this.probes.refuses(need, probe),
                    // A list of bytes prints as a string.
                    None if need == Need::StringVerb => Question::Misprints(need, Need::StringVerbInside, probe),
                    None => Question::Misprints(need, need, probe),
                })
            }
        }
    }
}

/// What `verb` accepts, or `None` if `printf` has no such verb.
fn need(verb: char) -> Option<Need> {
    Some(match verb {
        'v' | 'T' => Need::Anything,
        '*' => Need::Integer,
        't' => Need::BoolVerb,
        'd' => Need::DecimalVerb,
        'o' | 'O' | 'c' | 'U' => Need::IntegerVerb,
        'e' | 'E' | 'f' | 'F' | 'g' | 'G' => Need::FloatVerb,
        'b' => Need::BinaryVerb,
        'x' | 'X' => Need::HexVerb,
        'q' => Need::QuoteVerb,
        's' => Need::StringVerb,
        'p' => Need::PointerVerb,
        _ => return None,
    })
}

/// How `format` uses its `count` arguments, or the message for a mistake that does not depend on their types.
fn uses(mut format: &str, count: usize) -> Result<Vec<Use<'_>>, String> {
    let mut reader = Reader { count, next: 0, indexed: false };
    let mut uses = Vec::new();
    while let Some((_, after)) = format.split_once('%') {
        let mut rest = after.as_bytes();
        let stars = reader.modifiers(&mut rest)?;
        let verb_at = after.len() - rest.len();
        let Some(verb) = after[verb_at..].chars().next() else {
            return Err("the format ends before the verb of its last `%`; write `%%` for a percent sign".to_owned());
        };
        let (directive, later) = after.split_at(verb_at + verb.len_utf8());
        format = later;
        uses.extend(stars.into_iter().map(|argument| Use { argument, verb: '*', directive }));
        if verb != '%' {
            if verb == '*' || need(verb).is_none() {
                return Err(format!("`printf` has no verb {verb:?}; write `%%` for a percent sign"));
            }
            uses.push(Use { argument: reader.take(), verb, directive });
        }
    }
    let wanted = uses.iter().map(|used| used.argument + 1).max().unwrap_or(0);
    if wanted > count || (wanted < count && !reader.indexed) {
        let plural = if wanted == 1 { "" } else { "s" };
        return Err(format!("the format takes {wanted} value{plural}, but is given {count}"));
    }
    Ok(uses)
}

struct Reader {
    count: usize,
    next: usize,
    /// Whether the format has had an `[n]`, after which unused arguments are no mistake.
    indexed: bool,
}

impl Reader {
    fn take(&mut self) -> usize {
        self.next += 1;
        self.next - 1
    }

    /// Takes all that comes before a verb, and gives the arguments of its `*`s.
    fn modifiers(&mut self, rest: &mut &[u8]) -> Result<Vec<usize>, String> {
        Spec::take_flags(rest);
        let mut stars = Vec::new();
        self.amount(rest, &mut stars)?;
        if let [b'.', after @ ..] = *rest {
            *rest = after;
            self.amount(rest, &mut stars)?;
        }
        self.index(rest)?;
        Ok(stars)
    }

    /// Takes a width or a precision.
    fn amount(&mut self, rest: &mut &[u8], stars: &mut Vec<usize>) -> Result<(), String> {
        let has_index = self.index(rest)?;
        if let [b'*', after @ ..] = *rest {
            *rest = after;
            stars.push(self.take());
        } else if has_index && matches!(rest, [b'0'..=b'9' | b'.', ..]) {
            return Err("in a format, `[n]` comes right before a verb or a `*`".to_owned());
        } else {
            take_number(rest);
        }
        Ok(())
    }

    /// Takes an `[n]`, and returns whether there was one.
    fn index(&mut self, rest: &mut &[u8]) -> Result<bool, String> {
        let Some(mut after) = rest.strip_prefix(b"[") else { return Ok(false) };
        let number = take_number(&mut after).map(|number| number as usize);
        let (Some(number), Some(after)) = (number.filter(|it| (1..=self.count).contains(it)), after.strip_prefix(b"]"))
        else {
            return Err(format!("an `[n]` in this format names none of its {} values", self.count));
        };
        (*rest, self.next, self.indexed) = (after, number - 1, true);
        Ok(true)
    }
}
