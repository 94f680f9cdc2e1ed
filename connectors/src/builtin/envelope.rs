//! What a reply says beside its rows: of an error, of further pages and of how many rows there are.
//!
//! No standard names these, so they are known by the words that APIs use for them.

use ramie_domain::error::shortened;
use ramie_domain::wording::printable;
use ramie_domain::{Error, Result};
use ramie_outbound::Response;
use ramie_tabular::{Table, path_steps};
use serde_json::Value;

use super::links::{among, word};
use super::{links, refusal, text_of, texts_in};
use crate::protocol::{Doubt, Object};
use crate::scalar;

// All are as `word` gives them.
const ERRORS: &str = "error errors err errormessage errormessages errormsg errmsg errorcode errcode errordescription \
                      errortype exception fault";
const OUTCOMES: &str = "status statuscode code stat result";
const FAILURES: &str = "error fail failed failure nok";
const MESSAGES: &str = "message msg detail reason note warning information";
/// True if there are more rows, and false if there are none.
const MORE_FLAGS: &str = "more moreresults moreitems morerecords moreavailable moreitemsincollection next";
/// The other way round.
const LAST_FLAGS: &str = "last islast lastpage islastpage done endofstream";
/// True if rows were left out.
const CUT_FLAGS: &str = "truncated istruncated partial ispartial incomplete incompleteresults incompletesearch \
                         exceededtransferlimit timedout";
/// What follows `next` in a key that leads to the next page.
const AFTER_NEXT: &str = "page cursor token link url uri href offset marker key start batch records continuation id \
                          max after position result";
/// These may lead on, but some APIs give them on the last page too.
const CURSORS: &str = "cursor after aftercursor afterurl endcursor continuation continuationtoken continue marker \
                       bookmark scrollid pagetoken token startingafter cursormark";
const TOTALS: &str = "total totalcount totalitems totalresults totalresultcount totalsize totalentries totalelements \
                      totalrecords totalrecordcount totalrows totalhits numfound nbhits";
const PAGE_TOTALS: &str = "totalpages pagecount lastpage numpages nbpages pages";
/// The objects in which APIs speak of the listing itself. A total or an error in any other is about something else.
const CONTAINERS: &str = "meta metadata paging pagination page pageinfo pages responsemetadata info links cursor \
                          cursors status header data result results response rows items records value posts d";
const HEADER_PREFIXES: [&str; 4] = ["x-", "wp-", "ms-", "pagination-"];

/// Each sign is the path of the key that gave it.
#[derive(Debug, Default)]
pub(super) struct Envelope {
    ignored: Vec<String>,
    /// The words on the way to the rows.
    around_rows: Vec<String>,
    cursor_path: Option<String>,
    error: Option<(String, String)>,
    pub(super) message: Option<(String, String)>,
    /// A flag which says that there is more.
    more: Option<String>,
    /// A way to the next page.
    next: Option<String>,
    /// What may be one.
    cursor: Option<String>,
    /// A flag says that there is no more.
    is_last: bool,
    /// The place for a way to the next page is empty.
    has_empty_next: bool,
    total: Option<(u64, String)>,
    /// A total that may as well be of this page alone.
    count: Option<(u64, String)>,
    pages: Option<(u64, String)>,
    /// How many rows the URL of a file asks for.
    asked_size: Option<u64>,
}

/// How far a listing has come.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Extent {
    pub(super) rows: u64,
    /// Those that had rows.
    pub(super) pages: u64,
}

impl Envelope {
    pub(super) fn new(filter: &Object) -> Self {
        let dotted = |path: &str| path_steps(path).join(".").to_lowercase();
        Self {
            ignored: filter.get("ignore").map(texts_in).iter().flatten().map(|path| dotted(path)).collect(),
            around_rows: text_of(filter, "path").into_iter().flat_map(path_steps).map(|step| word(&step)).collect(),
            cursor_path: text_of(filter, "cursorPath").map(dotted),
            ..Self::default()
        }
    }

    /// For a source that reads one reply, and follows no link.
    pub(super) fn of_file(filter: &Object, response: &Response) -> Self {
        let mut envelope = Self { asked_size: links::asked_size(response.url()), ..Self::new(filter) };
        envelope.next = links::next_link(response).map(|_| "link".to_owned()).filter(|it| !envelope.is_ignored(it));
        envelope.read_headers(response);
        envelope
    }

    pub(super) fn read_headers(&mut self, response: &Response) {
        for (name, value) in response.headers() {
            let (name, value) = (name.as_str(), value.to_str().unwrap_or_default());
            if self.is_ignored(name) {
                continue;
            }
            if name == "content-range" && value.starts_with("bytes") {
                self.note_onward("partial", name, &(response.status().as_u16() == 206).into());
            } else if name == "content-range" {
                self.note_extent("total", name, &value.rsplit('/').next().into());
            } else {
                let key = HEADER_PREFIXES.iter().fold(name, |name, prefix| name.trim_start_matches(prefix));
                self.note_onward(&word(key), name, &value.into());
                self.note_extent(&word(key), name, &value.into());
            }
        }
    }

    /// Fails if it reports an error.
    pub(super) fn read_body(&mut self, table: &mut Table) -> Result<()> {
        table.visit_envelope(|path, value| self.note(path, value))?;
        self.error.as_ref().map_or(Ok(()), |(key, text)| Err(reported_error(key, text)))
    }

    /// Whether it says in any way that a listing which has come so far is whole.
    pub(super) fn confirms_end(&self, extent: Extent) -> bool {
        let is_reached = |stated: &Option<(u64, String)>, had| stated.as_ref().is_some_and(|(all, _)| *all == had);
        self.is_last
            || self.has_empty_next
            || is_reached(&self.total, extent.rows)
            || is_reached(&self.pages, extent.pages)
            || (extent.pages > 1 && is_reached(&self.count, extent.rows))
    }

    /// A stated number of rows or pages that a listing which ends here has not reached.
    pub(super) fn shortfall(&self, extent: Extent, remedy: &str) -> Option<Doubt> {
        let exceeds = |stated: &Option<(u64, String)>, had, what| {
            let (all, key) = stated.as_ref().filter(|(all, _)| *all > had)?;
            Some(doubt(key, format!("\"{key}\" says that there are {all} {what}, and {had} came"), remedy))
        };
        let of_pages = || exceeds(&self.pages, extent.pages.max(1), "pages").filter(|_| self.total.is_none());
        exceeds(self.total.as_ref().map_or(&self.count, |_| &self.total), extent.rows, "rows").or_else(of_pages)
    }

    /// A flag which says that there is more.
    pub(super) fn more_flag(&self, remedy: &str) -> Option<Doubt> {
        self.more.as_ref().map(|key| doubt(key, format!("\"{key}\" says that there are more rows"), remedy))
    }

    /// A way to a further page that was not taken. `with_cursors` takes in what only may be one.
    pub(super) fn untaken_way(&self, extent: Extent, with_cursors: bool, remedy: &str) -> Option<Doubt> {
        let cursor = self.cursor.as_ref().filter(|_| with_cursors && !self.confirms_end(extent));
        let key = self.next.as_ref().filter(|_| !self.is_last).or(cursor)?;
        Some(doubt(key, format!("\"{key}\" seems to lead to a further page"), remedy))
    }

    /// Any sign that a listing of this one reply is not whole.
    pub(super) fn sign_of_more(&self, extent: Extent, remedy: &str) -> Option<Doubt> {
        let flag = || self.more_flag(remedy);
        let is_full = self.asked_size == Some(extent.rows) && !self.confirms_end(extent);
        let full =
            || is_full.then(|| Doubt::new(format!("it has all {} rows that its URL asks for", extent.rows), remedy));
        self.untaken_way(extent, true, remedy).or_else(flag).or_else(|| self.shortfall(extent, remedy)).or_else(full)
    }

    fn is_ignored(&self, path: &str) -> bool {
        let path = path.to_lowercase();
        self.ignored.iter().filter_map(|it| path.strip_prefix(it)).any(|rest| rest.is_empty() || rest.starts_with('.'))
    }

    fn note(&mut self, path: &[String], value: &Value) {
        let (name, words) = (path.join("."), Vec::from_iter(path.iter().map(|step| word(step))));
        let Some((last, parents)) = words.split_last().filter(|_| !self.is_ignored(&name)) else { return };
        let is_misspelt = |meant: &String| strsim::damerau_levenshtein(meant, &name.to_lowercase()) <= 2;
        if self.cursor_path.as_ref().is_some_and(is_misspelt) && leads_on(value) {
            self.cursor = Some(name.clone());
        }
        // Such as `paging.next.after`, or one of a list of links.
        let is_in_next = parents.last().is_some_and(|it| among("next nextpage lastevaluatedkey", it));
        let is_next = (is_in_next && leads_on(value)) || (last == "rel" && value == "next");
        self.note_onward(if is_next { "next" } else { last }, &name, value);

        let is_container = |word: &String| among(CONTAINERS, word) || self.around_rows.contains(word);
        let depth = parents.iter().take_while(|word| is_container(word)).count();
        let key = words[depth].as_str();
        if among(ERRORS, key) && scalar::is_error(value) {
            self.note_error(&name, value);
        } else if depth == parents.len() {
            self.note_outcome(key, &name, value);
            self.note_extent(key, &name, value);
        } else if key == "total" && last == "value" {
            self.note_extent(key, &name, value);
        }
    }

    /// Of several parts of an error, its message says the most.
    fn note_error(&mut self, name: &str, value: &Value) {
        if self.error.is_none() || name.ends_with("message") {
            self.error = Some((name.to_owned(), scalar::text(value).into_owned()));
        }
    }

    fn note_outcome(&mut self, key: &str, name: &str, value: &Value) {
        let text = scalar::text(value);
        let has_failed = among(FAILURES, &text.to_lowercase()) || text.parse().is_ok_and(|it| (400..600).contains(&it));
        if (among(OUTCOMES, key) && has_failed) || (among("ok success", key) && value == false) {
            self.note_error(name, value);
        } else if among(MESSAGES, key) && scalar::is_error(value) {
            self.message = Some((name.to_owned(), text.into_owned()));
        }
    }

    fn note_onward(&mut self, key: &str, name: &str, value: &Value) {
        let is_question = key.starts_with("hasmore") || key.starts_with("hasnext");
        let has_more = match value.as_bool() {
            _ if is_question => scalar::boolean(value),
            Some(flag) if among(MORE_FLAGS, key) => Some(flag),
            Some(flag) if among(LAST_FLAGS, key) => Some(!flag),
            Some(true) if among(CUT_FLAGS, key) => Some(true),
            _ => None,
        };
        let is_next = |rest: &str| rest.is_empty() || AFTER_NEXT.split(' ').any(|word| rest.starts_with(word));
        match has_more {
            Some(true) => self.more = Some(name.to_owned()),
            Some(false) => self.is_last = true,
            None if key.strip_prefix("next").is_some_and(is_next) => match leads_on(value) {
                true => self.next = self.next.take().or_else(|| Some(name.to_owned())),
                false => self.has_empty_next = true,
            },
            None => {}
        }
    }

    fn note_extent(&mut self, key: &str, name: &str, value: &Value) {
        let number = scalar::text(value).parse::<u64>().ok();
        let stated = match key {
            _ if among(TOTALS, key) => &mut self.total,
            _ if among(PAGE_TOTALS, key) => &mut self.pages,
            "count" => &mut self.count,
            // An offset that is a number is where this page begins.
            _ if leads_on(value) && (among(CURSORS, key) || (key == "offset" && scalar::number(value).is_none())) => {
                self.cursor = Some(name.to_owned());
                return;
            }
            _ => return,
        };
        *stated = stated.take().max(number.map(|number| (number, name.to_owned())));
    }
}

/// Whether a column's name is one under which APIs report an error.
pub(super) fn may_name_error(column: &str) -> bool {
    among(ERRORS, &word(column)) || among(MESSAGES, &word(column))
}

/// Whether it is that, or one that often comes with it.
pub(super) fn may_belong_to_error(column: &str) -> bool {
    may_name_error(column) || among(OUTCOMES, &word(column)) || among("ok success", &word(column))
}

fn reported_error(key: &str, text: &str) -> Error {
    refusal(format!(
        "The reply reports an error: \"{}\" is \"{}\". If that key means something else, name it in the filter ignore.",
        printable(&shortened(key)),
        printable(text),
    ))
}

fn doubt(key: &str, reason: String, remedy: &str) -> Doubt {
    Doubt::lacking(reason, format!("{remedy}, or if \"{key}\" means something else, name it in the filter ignore"))
}

fn leads_on(value: &Value) -> bool {
    !value.is_boolean() && !["", "0", "-1"].contains(&scalar::text(value).as_ref())
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use ramie_tabular::ReadOptions;
    use serde_json::json;

    use super::*;

    /// The key that keeps a reply of two rows, with `beside` around them, from being a whole listing.
    fn objection(beside: &str) -> Option<String> {
        let document = format!(r#"{{"items": [{{"total": 9, "error": "x"}}, {{"next": "b"}}], {beside}}}"#);
        let mut table = Table::open(Cursor::new(document), ReadOptions::default()).unwrap();
        let mut envelope = Envelope::new(json!({"ignore": "meta.total"}).as_object().unwrap());
        let text = match envelope.read_body(&mut table) {
            Ok(()) => envelope.sign_of_more(Extent { rows: 2, pages: 1 }, "")?.reason,
            Err(error) => error.to_string(),
        };
        text.split('"').nth(1).map(str::to_owned)
    }

    #[test]
    fn signs_of_more_and_of_errors_are_known_however_apis_write_them() {
        for (beside, key) in [
            (r#""nextPageToken": "b""#, "nextPageToken"),
            (r#""has_more": true"#, "has_more"),
            (r#""offset": "itr7/rec2""#, "offset"),
            (r#""paging": {"next": {"after": "2"}}"#, "paging.next.after"),
            (r#""startAt": 0, "total": 3"#, "total"),
            (r#""isLast": false"#, "isLast"),
            (r#""done": false"#, "done"),
            (r#""@odata.count": "40""#, "@odata.count"),
            (r#""meta": {"pagination": {"pageCount": 2}}"#, "meta.pagination.pageCount"),
            (r#""total": {"value": 40}"#, "total.value"),
            (r#""pageInfo": {"hasNextPage": true}"#, "pageInfo.hasNextPage"),
            (r#""links": [{"rel": "self"}, {"rel": "next", "href": "b"}]"#, "links.1.rel"),
            (r#""LastEvaluatedKey": {"id": 2}"#, "LastEvaluatedKey.id"),
            (r#""incomplete_results": true, "total_count": 2"#, "incomplete_results"),
            (r#""has_more": false, "count": 3"#, "count"),
            (r#""error": "Slow down""#, "error"),
            (r#""errors": [{"code": 7, "message": "Slow down"}]"#, "errors.0.message"),
            (r#""ok": false"#, "ok"),
            (r#""meta": {"code": 429}"#, "meta.code"),
            (r#""status": "ERROR""#, "status"),
        ] {
            assert_eq!(objection(beside).as_deref(), Some(key), "{beside}");
        }
    }

    #[test]
    fn a_whole_listing_is_not_doubted() {
        for beside in [
            r#""nextSyncToken": "b", "next_update": "soon""#,
            r#""has_more": false, "next_cursor": "b""#,
            r#""count": 2, "next": null, "previous": "a""#,
            r#""offset": 0, "limit": 50, "total": 2, "total_pages": 1"#,
            r#""pageInfo": {"hasNextPage": false, "endCursor": "b"}"#,
            r#""response_metadata": {"next_cursor": ""}, "ok": true"#,
            r#""error": null, "errors": [], "error_code": 0, "status": 200, "message": "Here you are""#,
            r#""total": 12.5, "quota": {"total": 5000, "errors": 3}, "facets": [{"count": 70}]"#,
            r#""meta": {"total": 70}"#,
        ] {
            assert_eq!(objection(beside), None, "{beside}");
        }
    }
}
