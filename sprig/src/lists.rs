//! List functions. Each makes a new list, except that `sortAlpha` sorts a [`Strings`] in place.
//!
//! Where Sprig's plain form panics and its `must` form returns an error, a template sees no
//! difference, so the two are one function here.

use std::sync::{Arc, Mutex, PoisonError};

use precast::{Any, Context, Data, GoString, Kind, Result, Value};

use crate::arguments::mismatch;
use crate::budget::{ITEM_WORK, Meter, charge_items};
use crate::cast::to_binary;
use crate::text::present;
use crate::types::deep_equal;

#[precast::funcs]
#[func(exact)]
pub mod funcs {
    use std::collections::HashMap;

    use precast::{Any, Context, Error, Kind, Rest, Result, Value};

    use super::{Strings, holds, item, length, texts};
    use crate::arguments::{Int, List, mismatch};
    use crate::budget::{ITEM_BYTES, ITEM_WORK, Meter};
    use crate::cast::{Integer, printed, to_binary};
    use crate::nil;

    #[func(rename = "list", rename = "tuple")]
    #[func(list)]
    pub fn list(items: Rest<Any<'_>>) -> Any<'_> {
        precast::web::list(items)
    }

    #[func(first, rename = "first", rename = "mustFirst")]
    pub fn first(list: Any<'_>) -> Result<Any<'_>> {
        item(&list, 0)
    }

    #[func(last, rename = "last", rename = "mustLast")]
    pub fn last(list: Any<'_>) -> Result<Any<'_>> {
        item(&list, length(&list)?.saturating_sub(1))
    }

    #[func(rest, rename = "rest", rename = "mustRest")]
    pub fn rest(List(mut items): List<'_>) -> Any<'_> {
        if items.is_empty() { nil::list().into() } else { Any::list(items.split_off(1)) }
    }

    #[func(rename = "initial", rename = "mustInitial")]
    pub fn initial(List(mut items): List<'_>) -> Any<'_> {
        if items.pop().is_none() { nil::list().into() } else { Any::list(items) }
    }

    #[func(rename = "append", rename = "mustAppend", rename = "push", rename = "mustPush")]
    pub fn append<'a>(List(mut items): List<'a>, item: Any<'a>) -> Any<'a> {
        items.push(item);
        Any::list(items)
    }

    #[func(rename = "prepend", rename = "mustPrepend")]
    pub fn prepend<'a>(List(mut items): List<'a>, item: Any<'a>) -> Any<'a> {
        items.insert(0, item);
        Any::list(items)
    }

    pub fn concat<'a>(context: Context<'_>, lists: Rest<Any<'a>>) -> Result<Any<'a>> {
        let (mut meter, mut items) = (Meter::new(context), Vec::new());
        for list in lists {
            // Taking the items may copy them, so the budget is checked between the lists.
            meter.spend(list.length().unwrap_or(0).saturating_mul(ITEM_BYTES))?;
            items.extend(list.items().ok_or_else(|| mismatch("a list", &list))?);
        }
        Ok(if items.is_empty() { nil::list().into() } else { Any::list(items) })
    }

    #[func(rename = "reverse", rename = "mustReverse")]
    pub fn reverse(List(mut items): List<'_>) -> Any<'_> {
        items.reverse();
        Any::list(items)
    }

    #[func(rename = "compact", rename = "mustCompact")]
    pub fn compact(List(mut items): List<'_>) -> Any<'_> {
        items.retain(Any::is_true);
        Any::list(items)
    }

    #[func(rename = "uniq", rename = "mustUniq")]
    pub fn uniq<'a>(context: Context<'_>, List(items): List<'a>) -> Result<Any<'a>> {
        let (mut meter, mut kept) = (Meter::new(context), Vec::new());
        context.spend_work(items.len().saturating_mul(4 * ITEM_WORK))?;
        // Equal items print alike, so an item is compared only with those that have the same text. Zero and negative
        // zero are equal but print differently, so all empty items share one group.
        let mut by_text: HashMap<String, Vec<Any<'a>>> = HashMap::new();
        for item in items {
            let text = if item.is_true() { printed(context, &item)? } else { String::new() };
            meter.spend(text.len())?;
            let alike = by_text.entry(text).or_default();
            if !holds(&mut meter, alike, &item)? {
                // Nothing is equal to NaN, so later items need not be compared with it.
                alike.extend((!item.as_float().is_some_and(f64::is_nan)).then(|| item.clone()));
                kept.push(item);
            }
        }
        Ok(Any::list(kept))
    }

    #[func(rename = "without", rename = "mustWithout")]
    pub fn without<'a>(context: Context<'_>, List(items): List<'a>, unwanted: Rest<Any<'_>>) -> Result<Any<'a>> {
        let (mut meter, mut kept) = (Meter::new(context), Vec::new());
        for item in items {
            if !holds(&mut meter, &unwanted, &item)? {
                kept.push(item);
            }
        }
        Ok(Any::list(kept))
    }

    #[func(rename = "has", rename = "mustHas")]
    pub fn has(context: Context<'_>, wanted: Any<'_>, list: Any<'_>) -> Result<bool> {
        if list.kind() == Kind::Nil {
            return Ok(false);
        }
        holds(&mut Meter::new(context), &list.items().ok_or_else(|| mismatch("a list", &list))?, &wanted)
    }

    /// Replaces Go's own `slice`, and so takes no strings.
    #[func(slice, rename = "slice", rename = "mustSlice")]
    pub fn slice<'a>(list: Any<'a>, bounds: Rest<Integer>) -> Result<Any<'a>> {
        let length = length(&list)?;
        if length == 0 {
            return Ok(Any::NIL);
        }
        let bound = |index: usize, otherwise: usize| match bounds.get(index) {
            Some(&Integer(bound)) => {
                bound.try_into().map_err(|_| Error::new(format!("the bound {bound} is out of range")))
            }
            None => Ok(otherwise),
        };
        list.slice(bound(0, 0)?..bound(1, length)?)
    }

    #[func(rename = "chunk", rename = "mustChunk")]
    pub fn chunk(Int(size): Int, List(items): List<'_>) -> Result<Any<'_>> {
        if size < 1 {
            return Err(Error::new(format!("a chunk must hold at least one item, not {size}")));
        }
        Ok(Any::list_of_lists(items.chunks(size.unsigned_abs()).map(<[_]>::to_vec)))
    }

    #[func(rename = "toStrings")]
    pub fn to_strings<'a>(context: Context<'_>, list: Any<'a>) -> Result<Any<'a>> {
        if list.type_name() == "[]string" {
            return Ok(list);
        }
        Ok(Strings::of_bytes(texts(context, &list.items().unwrap_or_else(|| vec![list]))?).into())
    }

    #[func(rename = "sortAlpha")]
    pub fn sort_alpha(context: Context<'_>, list: Any<'_>) -> Result<Value> {
        if let Some(strings) = list.downcast_ref::<Strings>() {
            strings.sort(context)?;
            return list.to_value();
        }
        if nil::is_nil(&list) && list.type_name() == "[]string" {
            return list.to_value();
        }
        let Some(items) = list.items() else { return Ok(Strings::of_bytes(vec![to_binary(context, &list)?])) };
        let mut texts = texts(context, &items)?;
        super::sort(context, &mut texts, Vec::len)?;
        Ok(Strings::of_bytes(texts))
    }
}

/// A `[]string` that a function made. It has a lock because `sortAlpha` sorts it in place, as in Go.
#[derive(Data)]
#[data(rename = "[]string")]
pub struct Strings(Mutex<Vec<Arc<str>>>);

impl Strings {
    pub fn value(items: impl IntoIterator<Item: AsRef<str>>) -> Value {
        Value::new(Self(Mutex::new(items.into_iter().map(|item| item.as_ref().into()).collect())))
    }

    /// As [`Strings::value`], but keeps the bytes that are not UTF-8. A list with any is never sorted in place.
    pub fn of_bytes(items: Vec<impl AsRef<[u8]>>) -> Value {
        match items.iter().map(|item| str::from_utf8(item.as_ref()).map(Arc::from)).collect() {
            Ok(texts) => Value::new(Self(Mutex::new(texts))),
            Err(_) => Value::new(Vec::from_iter(items.iter().map(|item| GoString::from(item.as_ref().to_vec())))),
        }
    }

    fn sort(&self, context: Context<'_>) -> Result<()> {
        sort(context, &mut self.0.lock().unwrap_or_else(PoisonError::into_inner), |text| text.len())
    }
}

fn sort<T: Ord>(context: Context<'_>, texts: &mut [T], length: fn(&T) -> usize) -> Result<()> {
    // Comparing two strings takes about a quarter of the work of scanning them.
    let one_pass: usize = texts.iter().map(|text| (ITEM_WORK + length(text)) / 4).sum();
    context.spend_work(one_pass.saturating_mul(texts.len().max(2).ilog2() as usize))?;
    texts.sort_unstable();
    Ok(())
}

fn length(list: &Any<'_>) -> Result<usize> {
    list.length().filter(|_| list.kind() == Kind::List).ok_or_else(|| mismatch("a list", list))
}

/// The item at `index`, without reading the others, or nil if the list is shorter.
fn item<'a>(list: &Any<'a>, index: usize) -> Result<Any<'a>> {
    let part = list.slice(index..length(list)?.min(index + 1))?;
    Ok(part.items().and_then(|mut items| items.pop()).unwrap_or_default())
}

fn holds(meter: &mut Meter<'_>, items: &[Any<'_>], wanted: &Any<'_>) -> Result<bool> {
    items.iter().try_fold(false, |found, item| Ok(found || deep_equal(meter, item, wanted)?))
}

/// The items that are not nil, as text.
fn texts(context: Context<'_>, items: &[Any<'_>]) -> Result<Vec<Vec<u8>>> {
    charge_items(context, items.len())?;
    let mut meter = Meter::new(context);
    let text = |item| {
        let text = to_binary(context, item)?;
        meter.spend(text.len())?;
        Ok(text.into_owned())
    };
    present(items).map(text).collect()
}
