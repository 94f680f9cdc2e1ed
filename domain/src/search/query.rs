//! A search request, the patterns that answer it, and the snippets of its hits.

use super::Term;
use super::words::words;
use crate::json::{self, Args, FromJson};
use crate::keys::UnknownKeys;
use crate::schema::Schema;
use crate::value::{Kind, Value};
use crate::{Json, Locate, Result, code, limits};

const DEFAULT_LIMIT: usize = 20;
const SNIPPET_CHARACTERS: usize = 200;
/// How much of a snippet comes before the match.
const LEAD_BYTES: usize = 60;

#[derive(Debug)]
pub struct Search {
    words: Vec<String>,
    types: Vec<String>,
    pub limit: usize,
}

/// Matches an entry that has every term of `all`, a term that begins with `prefix`, and one of `any` if there are any.
#[derive(Debug)]
pub struct Pattern {
    pub all: Vec<String>,
    pub prefix: Option<String>,
    pub any: Vec<String>,
    pub is_of_title: bool,
}

impl FromJson for Search {
    fn from_json(json: Json) -> Result<Self> {
        let mut args = Args::from_json(json)?;
        let query: String = args.required("query")?;
        let limit = match args.optional::<Json>("limit")? {
            None => DEFAULT_LIMIT,
            Some(limit) => match Kind::Int.read(&limit) {
                Ok(Value::Int(limit @ 0..)) => usize::try_from(limit).unwrap_or(usize::MAX).min(limits::SEARCH_HITS),
                _ => return Err(json::expected(code::ARGS_INVALID, "a whole number of 0 or more", &limit).at("limit")),
            },
        };
        let words = words(&query).map(|(_, word)| word).take(limits::SEARCH_WORDS).collect();
        let types = args.or_default("types")?;
        args.finish(UnknownKeys::Refuse).map(|()| Self { words, types, limit })
    }
}

impl Search {
    /// Best first: the whole title, its words, the beginning of one, and then the same anywhere.
    pub fn patterns(&self, schema: &Schema) -> Result<Vec<Pattern>> {
        let type_term = |(index, name): (usize, &String)| Ok(Term::Type(schema.type_named(name).at(index)?.key).text());
        let mut types: Vec<String> = self.types.iter().enumerate().map(type_term).collect::<Result<_>>().at("types")?;
        types.sort_unstable();
        types.dedup();
        if self.words.is_empty() {
            return Ok(Vec::new());
        }

        let pattern = |all, prefix, is_of_title| Pattern { all, prefix, any: types.clone(), is_of_title };
        let mut patterns = vec![pattern(vec![Term::WholeTitle(&self.words).text()], None, true)];
        for is_of_title in [true, false] {
            let term = if is_of_title { Term::TitleWord } else { Term::Word };
            let mut terms: Vec<String> = self.words.iter().map(|word| term(word).text()).collect();
            patterns.push(pattern(terms.clone(), None, is_of_title));
            let last = terms.pop();
            patterns.push(pattern(terms, last, is_of_title));
        }
        Ok(patterns)
    }

    /// Plain text around the first match in the entity's text, or else its title or the text's beginning.
    pub fn snippet(&self, title: &str, excerpt: &str) -> String {
        let is_sought =
            |word: &String| self.words.contains(word) || self.words.last().is_some_and(|last| word.starts_with(last));
        let first_match = |text| words(text).find(|(_, word)| is_sought(word)).map(|(at, _)| (text, at));
        let (text, at) = first_match(excerpt).or_else(|| first_match(title)).unwrap_or((excerpt, 0));

        let earliest = text.ceil_char_boundary(at.saturating_sub(LEAD_BYTES));
        let start = if earliest == 0 {
            0
        } else {
            text[earliest..at].find(char::is_whitespace).map_or(at, |gap| earliest + gap)
        };
        let end = text[start..].char_indices().nth(SNIPPET_CHARACTERS).map_or(text.len(), |(length, _)| start + length);
        let ellipsis = |left_out: &str| if left_out.trim().is_empty() { "" } else { "…" };
        let shown = text[start..end].split_whitespace().collect::<Vec<_>>().join(" ");
        [ellipsis(&text[..start]), &shown, ellipsis(&text[end..])].concat()
    }
}
