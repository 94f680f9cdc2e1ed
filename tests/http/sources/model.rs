//! Whatever goes wrong between a source and its sync, no entity is removed whose row is still there, and a row never
//! gets a second entity. A sound run still removes what has gone.
//!
//! `SYNC_SEED` sets the first seed, and `SYNC_STORIES` how many are tried from there on.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex};

use rand::prelude::*;

use super::site::{Site, reply};
use super::*;
use crate::connectors::harbour::{fields, removal};
use crate::connectors::mock::{Answer, Mock, page_of};

const STEPS: usize = 25;
const PAGE: usize = 3;
const NAMES: &str = "abcdefghijklmn";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Way {
    Csv,
    Json,
    /// Past the last page it answers 404.
    Numbered,
    Offset,
    Cursor,
    Connector,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Fault {
    Status(u16),
    SignInPage,
    ErrorObject,
    ErrorBesideRows,
    ErrorAsRow,
    Truncated,
    KeyRenamed,
    /// The page says that there is more, but not how to get it.
    NoWayOn,
    /// The rows have another order from this page on.
    Reordered,
    /// The first row leaves just before this page.
    Shifted,
    EmptyKey,
    KeysRespelled,
    NoRows,
    RemoveAll,
}

impl Way {
    fn faults(self) -> Vec<Fault> {
        use Fault::*;
        let own: &[Fault] = match self {
            Self::Csv => &[ErrorAsRow, KeyRenamed],
            Self::Json => &[ErrorAsRow, KeyRenamed, ErrorBesideRows, NoWayOn],
            Self::Connector => &[ErrorBesideRows, NoWayOn, RemoveAll],
            _ => &[ErrorAsRow, KeyRenamed, ErrorBesideRows, NoWayOn, Reordered, Shifted],
        };
        [&[Status(500), Status(404), SignInPage, ErrorObject, Truncated, EmptyKey, KeysRespelled, NoRows], own].concat()
    }
}

impl Fault {
    /// Whether it looks like a true removal, so that `force` would be an order to make it.
    fn yields_to_force(self, way: Way) -> bool {
        matches!(self, Self::EmptyKey | Self::KeysRespelled | Self::NoRows | Self::RemoveAll)
            || (way == Way::Csv && matches!(self, Self::Truncated | Self::ErrorAsRow))
    }
}

struct Source {
    way: Way,
    /// Each row is known by a letter.
    rows: Vec<char>,
    /// With the index of the page that it strikes.
    fault: Option<(Fault, usize)>,
    rng: StdRng,
}

impl Source {
    /// Never all rows at once, which would be held.
    fn change(&mut self) {
        let first = self.rows[0];
        self.rows.retain(|row| *row == first || self.rng.random_bool(0.85));
        let absent = Vec::from_iter(NAMES.chars().filter(|row| !self.rows.contains(row)));
        self.rows.extend(absent.into_iter().filter(|_| self.rng.random_bool(0.3)));
        self.rows.shuffle(&mut self.rng);
    }

    fn page_size(&self) -> usize {
        if matches!(self.way, Way::Csv | Way::Json) { NAMES.len() } else { PAGE }
    }

    /// The status and the body of the page that begins at this row.
    fn answer(&mut self, start: usize) -> (u16, String) {
        let is_whole = |fault| matches!(fault, Fault::KeysRespelled | Fault::NoRows | Fault::RemoveAll);
        let strikes = |(fault, page): &(Fault, usize)| is_whole(*fault) || start == page * self.page_size();
        let fault = self.fault.filter(strikes).map(|(fault, _)| fault);
        match fault {
            Some(Fault::Status(status)) => return (status, String::new()),
            Some(Fault::SignInPage) => return (200, "<html><form>Sign in</form></html>".to_owned()),
            Some(Fault::ErrorObject) => return (200, json!({"error": "rate limited"}).to_string()),
            Some(Fault::Reordered) => self.rows.shuffle(&mut self.rng),
            Some(Fault::Shifted) if self.rows.len() > 1 && start > 0 => (_, self.fault) = (self.rows.remove(0), None),
            _ => {}
        }
        let mut rows = Vec::from_iter(self.rows.iter().map(|row| json!({"id": format!("k{row}"), "name": row})));
        match fault {
            Some(Fault::EmptyKey) => rows[start]["id"] = json!(""),
            Some(Fault::KeysRespelled) => {
                rows.iter_mut().for_each(|row| row["id"] = json!(format!("K-{}", row["name"].as_str().unwrap())))
            }
            Some(Fault::KeyRenamed) => {
                rows.iter_mut().for_each(|row| *row = json!({"ID2": row["id"], "name": row["name"]}))
            }
            Some(Fault::RemoveAll) => {
                rows =
                    NAMES.chars().flat_map(|it| [format!("k{it}"), format!("K-{it}")]).map(|id| removal(&id)).collect()
            }
            Some(Fault::NoRows) => rows.clear(),
            _ => {}
        }
        if self.way == Way::Numbered && start > 0 && start >= rows.len() {
            return (404, String::new());
        }
        (200, if self.way == Way::Csv { self.as_csv(&rows, fault) } else { self.as_json(&rows, start, fault) })
    }

    fn as_csv(&mut self, rows: &[Value], fault: Option<Fault>) -> String {
        let key = if fault == Some(Fault::KeyRenamed) { "ID2" } else { "id" };
        let line = |row: &Value| format!("{},{}\n", row[key].as_str().unwrap(), row["name"].as_str().unwrap());
        let mut lines = Vec::from_iter(rows.iter().map(line));
        if let Some(fault @ (Fault::Truncated | Fault::ErrorAsRow)) = fault {
            // A cut at a line's end, or in its last cell, leaves a sound file that nothing can tell from the whole.
            lines.truncate(self.rng.random_range(1..=lines.len()));
            let last = lines.last_mut().unwrap();
            *last =
                if fault == Fault::Truncated { last[..2].to_owned() } else { format!("Failed at {}\n", &last[..2]) };
        }
        format!("{key},name\n{}", lines.concat())
    }

    fn as_json(&mut self, rows: &[Value], start: usize, fault: Option<Fault>) -> String {
        let end = start + self.page_size();
        let page = Vec::from_iter(rows.iter().take(end).skip(start));
        let mut body = match self.way {
            Way::Connector => page_of(rows, start / PAGE + 1, PAGE, fault == Some(Fault::RemoveAll)),
            Way::Cursor => json!({"items": page, "next_cursor": (end < rows.len()).then(|| end.to_string())}),
            _ => json!({"items": page}),
        };
        let one_row = json!(page.first().as_slice());
        match fault {
            Some(Fault::ErrorBesideRows) => body = json!({"items": one_row, "error": "timed out"}),
            Some(Fault::ErrorAsRow) => body = json!([{"message": "quota"}]),
            Some(Fault::NoWayOn) if self.way == Way::Connector => body["pagination"] = json!({"hasNext": true}),
            Some(Fault::NoWayOn) if matches!(self.way, Way::Json | Way::Cursor) => {
                let signs = [json!({"has_more": true}), json!({"nextPageToken": "b"}), json!({"total": 99})];
                body = with(json!({"items": one_row}), signs.choose(&mut self.rng).unwrap().clone());
            }
            Some(Fault::NoWayOn) => body = json!({"items": [], "has_more": true}),
            _ => {}
        }
        let mut text = body.to_string();
        if fault == Some(Fault::Truncated) {
            text.truncate(self.rng.random_range(0..text.len()));
        }
        text
    }
}

/// Makes a sync of the source, and returns it.
fn connect(server: &Server, source: &Arc<Mutex<Source>>, space: &str) -> Value {
    let (way, source) = (source.lock().unwrap().way, source.clone());
    let (kind, query) = match way {
        Way::Csv => ("csv", ""),
        Way::Json => ("json", ""),
        Way::Numbered => ("rest", "?size={perPage}&page={pageNumber}"),
        Way::Offset => ("rest", "?offset={offset}"),
        Way::Cursor => ("rest", ""),
        Way::Connector => {
            let mock = Mock::start(json!({"rows": fields(json!({}))}));
            mock.state().schema["rows"]["id"]["name"] = json!("id");
            mock.on("data", move |call| match source.lock().unwrap().answer((call.page() - 1) * PAGE) {
                (200, body) => Answer::Raw("200 OK", body.into()),
                (status, _) => Answer::Json(status, json!({})),
            });
            return server.get(&server.add_sync(&mock, json!({"space": space}))).json();
        }
    };
    let site = Site::start();
    site.otherwise(move |path| {
        let number = path.rsplit('=').next().unwrap().parse().unwrap_or(0);
        let (status, body) =
            source.lock().unwrap().answer(if way == Way::Numbered { (number - 1) * PAGE } else { number });
        reply(status, "", &body)
    });
    let filter = if way == Way::Numbered { json!({"perPage": PAGE}) } else { json!({}) };
    let account = json!({"url": site.at(&format!("/rows{query}"))});
    server.try_source(kind, account, json!({"space": space, "filter": filter})).expect(200).json()
}

fn tell_a_story(server: &Server, way: Way, seed: u64) {
    let mut rng = StdRng::seed_from_u64(seed * 8 + way as u64);
    let source = Source { way, rows: NAMES.chars().take(8).collect(), fault: None, rng: StdRng::from_rng(&mut rng) };
    let (source, space) = (Arc::new(Mutex::new(source)), format!("{way:?}{seed}"));
    let sync = connect(server, &source, &space);
    let entities = || -> BTreeMap<String, Value> {
        let rows =
            server.run(select(database_of(&sync), json!({"key": format!("{space}/id"), "id": "fibery/id"}), json!({})));
        items(&rows).iter().map(|row| (row["key"].as_str().unwrap_or("none").to_owned(), row["id"].clone())).collect()
    };
    server.run_again(&sync);
    let (mut before, mut first_entities) = (entities(), entities());

    // Each fault strikes at least once.
    let (kinds, more) = (way.faults(), STEPS - way.faults().len());
    let mut faults = Vec::from_iter(kinds.iter().copied().map(Some));
    faults.extend((0..more).map(|_| rng.random_bool(0.4).then(|| *kinds.choose(&mut rng).unwrap())));
    faults.shuffle(&mut rng);
    for fault in faults {
        let page = {
            let mut source = source.lock().unwrap();
            source.change();
            let pages = source.rows.len().div_ceil(source.page_size());
            let first = usize::from(pages > 1 && rng.random_bool(0.8));
            let page = rng.random_range(first..pages);
            source.fault = fault.map(|fault| (fault, page));
            page
        };
        let force = fault.is_none_or(|fault| !fault.yields_to_force(way));
        let run = server.try_run(&path_of(&sync), json!({"force": force}));
        let _shown = OnFailure(format!("{way:?} with {fault:?} on page {page}: {run}"));

        let (source, after) = (source.lock().unwrap(), entities());
        let present = BTreeSet::from_iter(source.rows.iter().map(|row| format!("k{row}")));
        for key in present.iter().filter(|key| before.contains_key(*key)) {
            assert!(after.contains_key(key), "{key} was wrongly removed");
        }
        for (key, entity) in &after {
            assert!(key.starts_with(['k', 'K']), "{key} is no row");
            assert_eq!(first_entities.entry(key.clone()).or_insert_with(|| entity.clone()), entity, "{key} is new");
        }
        let ends_full = way == Way::Numbered && present.len() % PAGE == 0;
        if fault.is_none() && !ends_full {
            assert_eq!(BTreeSet::from_iter(after.keys().cloned()), present);
        }
        before = after;
    }
}

on_both_databases!(
    fn no_fault_removes_an_entity_wrongly(db: Database) {
        let (server, first) = (launch(db).start(), env_number("SYNC_SEED", 1));
        for seed in first..first + env_number("SYNC_STORIES", 1) {
            let _shown =
                OnFailure(format!("To repeat this: SYNC_SEED={seed} SYNC_STORIES=1 cargo test no_fault_removes"));
            for way in [Way::Csv, Way::Json, Way::Numbered, Way::Offset, Way::Cursor, Way::Connector] {
                tell_a_story(&server, way, seed);
            }
        }
    }
);
