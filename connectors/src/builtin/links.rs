//! What a request's URL and its reply's `Link` header say of paging.

use ramie_outbound::{Response, Url, header};

/// The parameters by which APIs are asked for so many rows.
const SIZE_PARAMETERS: &str = "limit perpage pagesize size maxresults top pagelimit";

pub(super) fn asked_size(url: &Url) -> Option<u64> {
    url.query_pairs().find(|(name, _)| among(SIZE_PARAMETERS, &word(name)))?.1.parse().ok()
}

pub(super) fn next_link(response: &Response) -> Option<String> {
    response.headers().get_all(header::LINK).iter().find_map(|links| next_among(links.to_str().ok()?))
}

fn next_among(links: &str) -> Option<String> {
    links.split('<').skip(1).find_map(|link| {
        let (target, parameters) = link.split_once('>')?;
        let mut parameters = parameters.split([';', ',']).filter_map(|parameter| parameter.split_once('='));
        let (_, relations) = parameters.find(|(name, _)| name.trim().eq_ignore_ascii_case("rel"))?;
        relations.split(['"', ' ']).any(|relation| relation.eq_ignore_ascii_case("next")).then(|| target.to_owned())
    })
}

pub(super) fn among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// A key without its case and its punctuation, so that `has_more` and `hasMore` are one.
pub(super) fn word(key: &str) -> String {
    let word = String::from_iter(key.chars().filter(char::is_ascii_alphanumeric)).to_ascii_lowercase();
    word.trim_start_matches("odata").to_owned()
}

#[cfg(test)]
mod tests {
    use super::next_among;

    #[test]
    fn the_next_link_is_found_however_it_is_written() {
        for (links, next) in [
            (r#"</a?p=1>; rel="prev", </a?p=3,4>; title="on"; rel="next""#, Some("/a?p=3,4")),
            ("</b>;REL=next", Some("/b")),
            (r#"</c>; rel="last next""#, Some("/c")),
            (r#"</next>; rel="nextish", </d>; rel=last"#, None),
        ] {
            assert_eq!(next_among(links).as_deref(), next, "{links}");
        }
    }
}
