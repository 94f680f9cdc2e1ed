//! Changes to a document that keep as much as they can of how it was written.

mod join;
mod replace;
mod splice_html;

/// How many items two lists begin with alike, and how many of the rest they end with alike.
fn common_ends<T: PartialEq>(one: &[T], other: &[T]) -> (usize, usize) {
    let first = one.iter().zip(other).take_while(|(one, other)| one == other).count();
    let rest = one[first..].iter().rev().zip(other[first..].iter().rev());
    (first, rest.take_while(|(one, other)| one == other).count())
}
