//! Walks the pages of a JSON API: by a number in its URL, by its `Link` header, or by a cursor in its replies.

use std::collections::HashSet;
use std::fs::File;

use bytes::Bytes;
use futures_util::stream;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use ramie_domain::{Error, Result};
use ramie_engine::off_thread;
use ramie_outbound::{Response, Url, header};
use ramie_tabular::{ReadOptions, json_items, path_steps};
use serde_json::Value;
use sha2::{Digest, Sha256};

use super::fetch::{Access, parse_url, unreachable};
use super::{refusal, text_of};
use crate::client::Pace;
use crate::protocol::Object;
use crate::source::Cause;
use crate::{limits, scalar};

const PER_PAGE: u64 = 100;
const CURSOR: &str = "{cursor}";
/// Where APIs put what leads to the next page, as JSON pointers.
const USUAL_CURSORS: [&str; 9] = [
    "/next",
    "/next_cursor",
    "/nextCursor",
    "/next_page_url",
    "/@odata.nextLink",
    "/links/next",
    "/paging/next",
    "/pagination/next",
    "/meta/next_cursor",
];

pub(super) fn first_url(access: &Access, filter: &Object) -> Result<Url> {
    Template::new(access, filter).url(0, 0, None)
}

/// The items of every page, as JSON Lines.
pub(super) async fn all_pages(access: &Access, filter: &Object, options: &ReadOptions) -> Result<File> {
    let template = Template::new(access, filter);
    let next = Some(template.url(0, 0, None)?);
    let walk = Walk {
        access,
        options,
        template,
        next,
        pages: 0,
        items: 0,
        seen: HashSet::new(),
        was_short: false,
        had_link: false,
    };
    let pages = stream::try_unfold(walk, |mut walk| async move {
        let number = walk.pages + 1;
        let page = walk.next_page().await.map_err(|error| error.context(format_args!("Page {number}:")))?;
        Ok(page.map(|lines| (lines, walk)))
    });
    Ok(access.engine.spool(pages).await?.into_file())
}

struct Template<'a> {
    text: &'a str,
    filter: &'a Object,
}

impl<'a> Template<'a> {
    fn new(access: &'a Access, filter: &'a Object) -> Self {
        Self { text: text_of(access.account.fields(), "url").unwrap_or_default(), filter }
    }

    fn counts_pages(&self) -> bool {
        self.text.contains("{pageNumber}") || self.text.contains("{offset}")
    }

    fn per_page(&self) -> u64 {
        self.filter.get("perPage").and_then(Value::as_u64).unwrap_or(PER_PAGE)
    }

    /// Of the page that follows so many pages and items.
    fn url(&self, pages: u64, items: u64, cursor: Option<&str>) -> Result<Url> {
        let first_page = self.filter.get("firstPage").and_then(Value::as_u64).unwrap_or(1);
        let numbers =
            [("{pageNumber}", first_page.saturating_add(pages)), ("{perPage}", self.per_page()), ("{offset}", items)];
        let text =
            numbers.iter().fold(self.text.to_owned(), |text, (name, value)| text.replace(name, &value.to_string()));
        let encoded = cursor.map(|cursor| utf8_percent_encode(cursor, NON_ALPHANUMERIC).to_string());
        let mut url = parse_url(&text.replace(CURSOR, encoded.as_deref().unwrap_or(CURSOR)))?;
        match (cursor, text.contains(CURSOR)) {
            (Some(cursor), false) => {
                url.query_pairs_mut().append_pair(text_of(self.filter, "cursorParam").unwrap_or("cursor"), cursor);
            }
            // The first page is asked for without the cursor's parameter.
            (None, true) => {
                let others = url.query().unwrap_or_default().split('&').filter(|pair| !pair.contains(CURSOR));
                let query = Vec::from_iter(others).join("&");
                url.set_query(Some(query.as_str()).filter(|query| !query.is_empty()));
            }
            _ => {}
        }
        Ok(url)
    }

    fn cursor_in(&self, body: &[u8]) -> Cursor {
        let reply = ramie_domain::json::parse(body).unwrap_or_default();
        let found = match text_of(self.filter, "cursorPath") {
            Some(path) => Vec::from_iter(path_steps(path).iter().try_fold(&reply, |value, step| match value {
                Value::Array(items) => items.get(step.parse::<usize>().ok()?),
                other => other.get(step),
            })),
            None => USUAL_CURSORS.iter().filter_map(|pointer| reply.pointer(pointer)).collect(),
        };
        let leads_on = |value: &&&Value| value.is_number() || value.as_str().is_some_and(|text| !text.is_empty());
        match found.iter().find(leads_on) {
            _ if ["has_more", "hasMore"].iter().any(|key| reply[key] == false) => Cursor::End,
            Some(cursor) => Cursor::Next(scalar::text(cursor).into_owned()),
            None if found.is_empty() => Cursor::Missing,
            None => Cursor::End,
        }
    }
}

/// What a reply says of the next page.
enum Cursor {
    /// A cursor, or a URL.
    Next(String),
    End,
    Missing,
}

struct Walk<'a> {
    access: &'a Access,
    options: &'a ReadOptions,
    template: Template<'a>,
    next: Option<Url>,
    pages: u64,
    items: u64,
    /// The digests of the pages' items, or where they had none of their URLs.
    seen: HashSet<Vec<u8>>,
    /// Whether the last page had fewer items than were asked for.
    was_short: bool,
    /// Whether it linked to a next one.
    had_link: bool,
}

impl Walk<'_> {
    async fn next_page(&mut self) -> Result<Option<Bytes>> {
        let Some(url) = self.next.take() else { return Ok(None) };
        if self.pages >= limits::PAGES as u64 {
            return Err(refusal(format!("Paging never ends: the limit is {} pages.", limits::PAGES)));
        }
        // Past its last page, an API may answer "not found", or that page again.
        let may_be_past_end = self.template.counts_pages() && self.pages > 0 && !self.had_link;
        let response = match self.access.get(url.clone(), Pace::Page).await {
            Err(error) if error.cause == Cause::Rejected(404) && may_be_past_end => return Ok(None),
            response => response?,
        };
        let (base, link) = (response.url().clone(), next_link(&response));
        let body = response.bytes(limits::PAGE_BYTES).await.map_err(unreachable)?;
        let (document, options) = (body.clone(), self.options.clone());
        let lines = off_thread(move || json_items(document, &options)).await?;

        let count = lines.iter().filter(|byte| **byte == b'\n').count() as u64;
        if !self.seen.insert(Sha256::digest(if count == 0 { url.as_str().as_bytes() } else { &lines }).to_vec()) {
            return match count == 0 || (may_be_past_end && self.was_short) {
                true => Ok(None),
                false => Err(refusal(
                    "Paging never advances: it has the same items as an earlier page. Check the URL's {pageNumber}, \
                     or the filters cursorPath and cursorParam.",
                )),
            };
        }
        (self.pages, self.items, self.was_short) =
            (self.pages + 1, self.items + count, count < self.template.per_page());
        self.had_link = link.is_some();
        self.next = self.following(&base, link, &body, count)?;
        Ok(Some(lines.into()))
    }

    fn following(&self, base: &Url, link: Option<String>, body: &[u8], count: u64) -> Result<Option<Url>> {
        let is_told_of_cursor = text_of(self.template.filter, "cursorPath").is_some();
        let join =
            |target: &str| base.join(target).map_err(|_| -> Error { refusal("The next page's URL is not valid.") });
        if self.template.counts_pages() && !is_told_of_cursor {
            // A short page is not the last, since an API may give fewer than it is asked for.
            return (count > 0).then(|| self.template.url(self.pages, self.items, None)).transpose();
        }
        if let Some(link) = link.filter(|_| !is_told_of_cursor) {
            return join(&link).map(Some);
        }
        let takes_cursor =
            self.template.text.contains(CURSOR) || text_of(self.template.filter, "cursorParam").is_some();
        let is_url = |cursor: &str| {
            cursor.starts_with("http://")
                || cursor.starts_with("https://")
                || (!takes_cursor && cursor.starts_with(['/', '?']))
        };
        match self.template.cursor_in(body) {
            Cursor::Next(cursor) if is_url(&cursor) => join(&cursor).map(Some),
            Cursor::Next(cursor) => self.template.url(self.pages, self.items, Some(&cursor)).map(Some),
            // Taking the first page for the whole would lose the rest.
            Cursor::Missing if (takes_cursor || is_told_of_cursor) && self.pages == 1 && !self.was_short => {
                Err(refusal("It is full, but has no cursor. Say where that is with the filter cursorPath."))
            }
            Cursor::Missing | Cursor::End => Ok(None),
        }
    }
}

fn next_link(response: &Response) -> Option<String> {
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
