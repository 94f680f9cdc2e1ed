//! Numbers as people write them.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use crate::DecimalMark;

const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];
pub(super) const CURRENCIES: [char; 10] = ['$', '€', '£', '¥', '₹', '₽', '₩', '₺', '₴', '₪'];
/// What may stand between thousands, beside the point or the comma.
const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Number<'a> {
    /// With a point for its mark, and nothing between its thousands.
    pub(crate) plain: Cow<'a, str>,
    /// Whether it may be a code, a telephone number or an amount with its unit, which as a number would lose something.
    pub(crate) is_doubtful: bool,
}

pub(crate) fn read(text: &str, mark: DecimalMark) -> Option<Number<'_>> {
    if is_digits(text) {
        return Some(Number { plain: text.into(), is_doubtful: text.len() > 1 && text.starts_with('0') });
    }
    if text.starts_with(char::is_alphabetic) {
        return None;
    }
    if text.contains(|c| ('０'..='９').contains(&c)) {
        let narrow: String = text.nfkc().collect();
        return read(&narrow, mark)
            .map(|it| Number { plain: it.plain.into_owned().into(), is_doubtful: it.is_doubtful });
    }
    let (is_negative, unsigned) = without_sign(text);
    let bare = unsigned.trim_matches(|c: char| CURRENCIES.contains(&c) || c.is_whitespace());
    let (is_negative, bare) = if is_negative { (true, bare) } else { without_sign(bare) };
    let percentage = bare.strip_suffix('%').map(str::trim_end);
    let has_unit = percentage.is_some() || text.contains(CURRENCIES);

    let (mantissa, exponent) = match (percentage, bare.split_once(['e', 'E'])) {
        (Some(hundredths), _) => (hundredths, Some("-2")),
        (None, Some((mantissa, exponent))) => (mantissa, Some(exponent)),
        (None, None) => (bare, None),
    };
    let (point, comma) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = mantissa.split_once(point).map_or((mantissa, None), |(whole, rest)| (whole, Some(rest)));
    let digits = if whole.is_empty() && fraction.is_some() { "0".into() } else { ungrouped(whole, comma)? };
    let is_exponent = |exponent: &str| is_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent));
    if !fraction.is_none_or(is_digits) || !exponent.is_none_or(is_exponent) {
        return None;
    }

    let is_doubtful = has_unit
        || text.starts_with('+')
        || (digits.len() > 1 && digits.starts_with('0'))
        || (fraction.is_none() && exponent.is_some_and(is_digits))
        || text.parse::<std::net::Ipv4Addr>().is_ok();
    let mut plain = String::with_capacity(text.len() + 4);
    plain.extend([if is_negative { "-" } else { "" }, &digits]);
    plain.extend(fraction.into_iter().flat_map(|fraction| [".", fraction]));
    plain.extend(exponent.into_iter().flat_map(|exponent| ["e", exponent]));
    Some(Number { plain: plain.into(), is_doubtful })
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Accountants put a negative number in brackets, or its sign after it.
fn without_sign(text: &str) -> (bool, &str) {
    let negated = (text.strip_prefix(MINUS_SIGNS))
        .or_else(|| text.strip_suffix(MINUS_SIGNS))
        .or_else(|| text.strip_prefix('(')?.strip_suffix(')'));
    negated.map_or((false, text.strip_prefix('+').unwrap_or(text)), |rest| (true, rest))
}

/// Groups have three digits, or in India two before the last.
fn ungrouped(whole: &str, separator: char) -> Option<Cow<'_, str>> {
    let Some(between) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return (!whole.is_empty()).then_some(whole.into());
    };
    let groups: Vec<&str> = whole.split(between).collect();
    let [first, middle @ .., last] = groups.as_slice() else { return None };
    let have = |length: usize| middle.iter().all(|group| group.len() == length) && first.len() <= length;
    let is_grouped = (between == separator || GROUP_MARKS.contains(&between))
        && groups.iter().all(|group| is_digits(group))
        && !first.starts_with('0')
        && last.len() == 3
        && (have(3) || (have(2) && between == ','));
    is_grouped.then(|| groups.concat().into())
}
