//! Walks the pages of a JSON API: by a number in its URL, by its `Link` header, or by a cursor in its replies.

mod ending;
mod template;

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::io::Cursor as Reader;

use bytes::Bytes;
use futures_util::stream;
use ramie_domain::{Error, Result};
use ramie_engine::off_thread;
use ramie_outbound::Url;
use ramie_tabular::{Format, ReadOptions, Table, json_items};
use sha2::{Digest, Sha256};

use self::ending::{End, Pages};
use self::template::{Cursor, Template};
use super::envelope::Envelope;
use super::fetch::{Access, unreachable};
use super::links::next_link;
use super::refusal;
use super::staging::Fetched;
use crate::client::CallKind;
use crate::limits;
use crate::protocol::Object;
use crate::source::FailureKind;

pub(super) fn first_url(access: &Access, filter: &Object) -> Result<Url> {
    Template::new(access, filter).url(0, 0, None)
}

/// The items of every page, as JSON Lines. `page_size` is what earlier listings have shown a full page to hold.
pub(super) async fn all_pages(
    access: &Access,
    filter: &Object,
    options: ReadOptions,
    page_size: Option<u64>,
) -> Result<Fetched> {
    let template = Template::new(access, filter);
    let mut walk = Walk {
        access,
        filter,
        options: &options,
        next: Some(template.url(0, 0, None)?),
        pages: Pages::new(template.asked_size(), page_size),
        template,
        seen_pages: HashSet::new(),
        seen_rows: HashSet::new(),
        hasher: RandomState::new(),
        link: None,
        end: End::NoWayOn,
    };
    let lines = stream::try_unfold(&mut walk, |walk| async move {
        let number = walk.pages.count() + 1;
        let page = walk.next_page().await.map_err(|error| error.context(format_args!("Page {number}:")))?;
        Ok(page.map(|lines| (lines, walk)))
    });
    let file = access.engine.spool(lines).await?.into_file();
    let Walk { pages, end, .. } = walk;
    Ok(Fetched {
        doubt: pages.doubt(end),
        page_size: pages.full_size(),
        may_have_shifted: pages.count() > 1 || end == End::NotFound,
        page_ends: pages.ends(),
        ..Fetched::new(file, ReadOptions { format: Some(Format::JsonLines), encoding: None, ..options })
    })
}

struct Walk<'a> {
    access: &'a Access,
    filter: &'a Object,
    options: &'a ReadOptions,
    template: Template<'a>,
    next: Option<Url>,
    pages: Pages,
    /// The digests of the pages' items, or where they had none of their URLs.
    seen_pages: HashSet<Vec<u8>>,
    seen_rows: HashSet<u64>,
    hasher: RandomState,
    /// The last page's link to a next one.
    link: Option<String>,
    end: End,
}

impl Walk<'_> {
    async fn next_page(&mut self) -> Result<Option<Bytes>> {
        let Some(url) = self.next.take() else { return Ok(None) };
        if self.pages.count() >= limits::PAGES as u64 {
            return Err(refusal(format!("Paging never ends: the limit is {} pages.", limits::PAGES)));
        }
        // Past its last page, an API may answer "not found", or that page again. Some refuse the page's number.
        let may_be_past_end = self.template.counts_pages() && self.pages.count() > 0 && self.link.is_none();
        let is_past_end = |cause| match cause {
            FailureKind::Rejected(404) => may_be_past_end,
            FailureKind::Rejected(400 | 416 | 422) => may_be_past_end && self.pages.is_end_confirmed(),
            _ => false,
        };
        let response = match self.access.get(url.clone(), CallKind::Page).await {
            Err(error) if is_past_end(error.cause) => return Ok(self.stop(End::NotFound)),
            response => response?,
        };
        let (base, link, mut envelope) = (response.url().clone(), next_link(&response), Envelope::new(self.filter));
        envelope.read_headers(&response);
        let body = response.bytes(limits::PAGE_BYTES).await.map_err(unreachable)?;
        let (document, options) = (body.clone(), self.options.clone());
        let (lines, envelope) = off_thread(move || {
            envelope.read_body(&mut Table::open(Reader::new(document.clone()), options.clone())?)?;
            Ok((json_items(document, &options)?, envelope))
        })
        .await?;

        let rows = Vec::from_iter(lines.split_inclusive(|byte| *byte == b'\n').map(|row| self.hasher.hash_one(row)));
        let digest = Sha256::digest(if rows.is_empty() { url.as_str().as_bytes() } else { &lines });
        if !self.seen_pages.insert(digest.to_vec()) {
            return match self.pages.last_size() < self.template.per_page() {
                _ if rows.is_empty() => Ok(self.stop(End::EmptyPage)),
                true if may_be_past_end => Ok(self.stop(End::Repeated)),
                _ => Err(refusal(
                    "Paging never advances: it has the same items as an earlier page. Check the URL's {pageNumber}, \
                     or the filters cursorPath and cursorParam.",
                )),
            };
        }
        let repeats = rows.iter().filter(|row| self.seen_rows.contains(row)).count();
        self.pages.add(rows.len() as u64, repeats as u64, envelope);
        self.seen_rows.extend(rows);
        self.link = link;
        self.next = self.following(&base, &body)?;
        Ok(Some(lines.into()))
    }

    fn stop<T>(&mut self, end: End) -> Option<T> {
        self.end = end;
        None
    }

    fn following(&mut self, base: &Url, body: &[u8]) -> Result<Option<Url>> {
        let Self { template, pages, .. } = &*self;
        let join =
            |target: &str| base.join(target).map_err(|_| -> Error { refusal("The next page's URL is not valid.") });
        if template.counts_pages() && !template.has_cursor_path() {
            // A short page is not the last, since an API may give fewer than it is asked for.
            return match pages.last_size() {
                0 => Ok(self.stop(End::EmptyPage)),
                _ => template.url(pages.count(), pages.rows(), None).map(Some),
            };
        }
        if let Some(link) = self.link.as_ref().filter(|_| !template.has_cursor_path()) {
            return join(link).map(Some);
        }
        let expects_cursor = template.takes_cursor() || template.has_cursor_path();
        match template.cursor_in(body) {
            Cursor::Next(cursor) if template.is_url(&cursor) => join(&cursor).map(Some),
            Cursor::Next(cursor) => template.url(pages.count(), pages.rows(), Some(&cursor)).map(Some),
            // Taking the first page for the whole would lose the rest.
            Cursor::Missing if expects_cursor && pages.count() == 1 && pages.rows() >= template.per_page() => {
                match pages.is_end_confirmed() {
                    true => Ok(None),
                    false if pages.had_several() => Ok(self.stop(End::CursorMissing)),
                    false => {
                        Err(refusal("It is full, but has no cursor. Say where that is with the filter cursorPath."))
                    }
                }
            }
            Cursor::Missing if self.link.is_some() => Ok(self.stop(End::LinkNotTaken)),
            Cursor::Missing => Ok(None),
            Cursor::End => Ok(self.stop(End::NoCursor)),
        }
    }
}
