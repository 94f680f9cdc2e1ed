//! Rich text in a cell: Markdown, and after it in comments the markup that the document has as HTML or JSON.
//!
//! ```text
//! H2O
//!
//! <!-- ramie html 5f0e21c7 <p>H<sub>2</sub>O</p> -->
//! ```

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use ramie_domain::Result;
use ramie_domain::document::{self, Document, Format, Syntax};

const OPENING: &str = "<!-- ramie ";
const CLOSING: &str = " -->";
/// Stands in for markup that a spreadsheet's cell has no room for.
const LEFT_OUT: &str = "<!-- ramie left-out -->";
/// The start of such a comment in a user's own text, and how it is written so as not to be taken for one.
const ESCAPE: (&str, &str) = ("<!-- ramie", "<!-- ramie-");
const CHECK_DIGITS: usize = 8;

/// `room` is in UTF-16 units, as a spreadsheet counts.
pub(crate) fn write_cell(document: &Document, room: Option<usize>) -> Result<Cow<'_, str>> {
    let mut markdown = document.render(Format::MARKDOWN)?;
    if markdown.contains(ESCAPE.0) {
        markdown = markdown.replace(ESCAPE.0, ESCAPE.1).into();
    }
    let is_only_markdown = document.sources().all(|(syntax, _)| syntax == Syntax::Markdown);
    let markup = if is_only_markdown { Vec::new() } else { document.markup()? };
    let comments = markup.into_iter().filter(|(syntax, _)| *syntax != Syntax::Markdown).map(|(syntax, source)| {
        // These can only be in a string or in an attribute, where the escape means the same.
        let [less, greater] = if syntax == Syntax::Json { ["\\u003c", "\\u003e"] } else { ["&lt;", "&gt;"] };
        let source = source.replace("<!--", &format!("{less}!--")).replace("-->", &format!("--{greater}"));
        format!("\n\n{OPENING}{} {} {source}{CLOSING}", syntax.name(), check(syntax, &source))
    });
    let comments = String::from_iter(comments);
    if comments.is_empty() {
        return Ok(markdown);
    }
    let fits = |cell: &String| room.is_none_or(|room| cell.encode_utf16().count() <= room);
    let cells = [format!("{markdown}{comments}"), format!("{markdown}\n\n{LEFT_OUT}")];
    Ok(cells.into_iter().find(fits).map_or(markdown, Cow::Owned))
}

fn check(syntax: Syntax, source: &str) -> String {
    let mut version = document::version(&Document::from_saved([(syntax, source.to_owned())]));
    version.truncate(CHECK_DIGITS);
    version
}

/// Whether a cell is rich text from an export, with its markup.
pub(crate) fn has_markup(cell: &str) -> bool {
    // Most cells are ruled out by the quicker search for one character.
    cell.contains('<') && cell.find(OPENING).is_some_and(|at| read_comment(&cell[at..]).is_some())
}

/// The rich text in a cell.
pub(crate) struct RichText {
    /// For a new entity.
    pub(crate) whole: Arc<Document>,
    /// For one that is there. If the markup was edited too, as by a search and replace, it is only the Markdown.
    pub(crate) update: Arc<Document>,
    pub(crate) lacks_markup: bool,
}

pub(crate) fn read_cell(cell: &str) -> Result<RichText> {
    let (mut markdown, mut markup, mut is_intact, mut lacks_markup) = (String::new(), BTreeMap::new(), true, false);
    let mut rest = cell;
    while let Some(at) = rest.find(OPENING) {
        let (before, from) = rest.split_at(at);
        if let Some(after) = from.strip_prefix(LEFT_OUT) {
            (rest, lacks_markup) = (after, true);
        } else if let Some(Comment { syntax, source, is_as_written, after }) = read_comment(from) {
            let checked = Document::parse(syntax, source)?;
            markup.extend(checked.sources().map(|(syntax, source)| (syntax, source.to_owned())));
            (rest, is_intact) = (after, is_intact && is_as_written);
        } else {
            break;
        }
        markdown.push_str(before.strip_suffix("\n\n").or(before.strip_suffix("\r\n\r\n")).unwrap_or(before));
    }
    markdown.push_str(rest);

    let typed = Arc::new(Document::parse(Syntax::Markdown, &markdown.replace(ESCAPE.1, ESCAPE.0))?);
    let whole = if markup.is_empty() { typed.clone() } else { Arc::new(Document::from_saved(markup).revised(&typed)?) };
    Ok(RichText { update: if is_intact { whole.clone() } else { typed }, whole, lacks_markup })
}

struct Comment<'a> {
    syntax: Syntax,
    source: &'a str,
    is_as_written: bool,
    after: &'a str,
}

fn read_comment(text: &str) -> Option<Comment<'_>> {
    let (comment, after) = text.strip_prefix(OPENING)?.split_once(CLOSING)?;
    let (syntax, rest) = comment.split_once(' ')?;
    let (digits, source) = rest.split_once(' ').filter(|(digits, _)| digits.len() == CHECK_DIGITS)?;
    let syntax = Syntax::named(syntax).filter(|syntax| *syntax != Syntax::Markdown)?;
    Some(Comment { syntax, source, is_as_written: digits == check(syntax, source), after })
}
