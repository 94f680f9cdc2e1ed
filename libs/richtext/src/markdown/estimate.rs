//! Tells ordinary Markdown from what may be near a limit, at a fraction of the cost of reading it. Each append checks
//! the whole document.

use pulldown_cmark::{Event, Tag, TagEnd};

use super::read::parser;
use crate::expansion::INDENT;
use crate::limits::{MAX_DEPTH, MAX_ELEMENTS, MAX_TAG_WORDS, most_expansion};

/// One event makes at most this many elements or levels of them, as a table's head does.
const ELEMENTS_FOR_EVENT: usize = 4;
/// Mentions cut a text into spans. Each is longer than this, together with what follows it.
const BYTES_FOR_SPAN: usize = 32;

/// Overestimates all that the limits count. It knows nothing of HTML, so Markdown that holds any is never ordinary.
pub(crate) fn is_far_within_limits(markdown: &str) -> bool {
    let (mut depth, mut expansion, mut links) = (0, 0, Vec::new());
    for (index, (event, range)) in parser(markdown.trim_start_matches('\u{feff}')).into_offset_iter().enumerate() {
        match &event {
            Event::Html(_) | Event::InlineHtml(_) => return false,
            Event::Start(Tag::Link { dest_url, title, .. } | Tag::Image { dest_url, title, .. }) => {
                if title.len() + range.len() > MAX_TAG_WORDS {
                    return false;
                }
                // An address may be escaped, and an email's gains its scheme.
                links.push(3 * dest_url.len() + "mailto:".len() + title.len());
            }
            Event::End(TagEnd::Link | TagEnd::Image) => drop(links.pop()),
            _ => {}
        }
        depth = depth + usize::from(matches!(event, Event::Start(_))) - usize::from(matches!(event, Event::End(_)));
        let text = if let Event::Text(text) = &event { text } else { "" };
        expansion += depth * INDENT * (2 + text.matches(['\n', '\r']).count());
        expansion += links.iter().sum::<usize>() * (2 + text.len() / BYTES_FOR_SPAN);
        if depth * ELEMENTS_FOR_EVENT > MAX_DEPTH || index * ELEMENTS_FOR_EVENT > MAX_ELEMENTS {
            return false;
        }
    }
    expansion <= most_expansion(markdown)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::expansion::check_expansion;

    #[test]
    fn it_gives_up_on_each_kind_of_document_before_a_limit_is_reached() {
        let address = "a".repeat(3000);
        let mention = format!("[[#@{0}/{0}]] ", "a".repeat(36));
        let kinds: [&dyn Fn(usize) -> String; 6] = [
            &|count| format!("{}core", "> - ".repeat(count)),
            &|count| format!("[{}](/{address})", "*a* ".repeat(count)),
            &|count| format!("[{}](/{address})", mention.repeat(count)),
            &|count| format!("![{}](/a)", "word ".repeat(30 * count)),
            &|count| format!("{}a\n{}", "1. ".repeat(15), "b\n".repeat(10 * count)),
            &|count| "<div>".repeat(count.saturating_sub(1)),
        ];
        for (kind, make) in kinds.iter().enumerate() {
            assert!(is_far_within_limits(&make(1)), "{kind}");
            for source in (0..11).map(|doublings| make(1 << doublings)).filter(|it| is_far_within_limits(it)) {
                assert_eq!(check_expansion(&source, &super::super::read(&source).unwrap()), Ok(()), "{kind}");
            }
            assert!(!is_far_within_limits(&make(1 << 11)), "{kind}");
        }
        assert!(is_far_within_limits(&"- A **line** with [a link](https://example.com/a).\n\n".repeat(2000)));
    }
}
