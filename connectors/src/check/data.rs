//! Checks the data: every page and value of a full run, the relations between the types, a file, and a delta.

use std::collections::{BTreeMap, HashMap, HashSet};

use chrono::{DateTime, Utc};
use futures_util::TryStreamExt;
use futures_util::future::join_all;
use ramie_domain::wording::{counted, excerpt};

use super::Report;
use crate::mapping::{Blueprint, Cell, Record, Table, key_list};
use crate::paging::Pager;
use crate::protocol::SourceSchema;
use crate::source::{PageRequest, Selection, Source};

pub(super) struct Reader<'a> {
    pub(super) source: &'a dyn Source,
    pub(super) selection: &'a Selection,
    pub(super) schema: &'a SourceSchema,
    pub(super) max_pages: usize,
    pub(super) on_page: &'a (dyn Fn(&str, usize) + Sync),
}

/// What one type's pages held.
#[derive(Default)]
struct Survey {
    items: usize,
    pages: usize,
    is_whole: bool,
    /// The page on which each id was seen.
    ids: HashMap<String, usize>,
    /// By column, the keys that links give or are matched on.
    keys: HashMap<String, HashSet<String>>,
    /// By column, those of a link's keys that may be lists.
    lists: HashMap<String, HashSet<String>>,
    /// By column, a key that several items give, though its target can belong to only one.
    contested: BTreeMap<String, String>,
    /// By column, one of its files.
    files: HashMap<String, String>,
    report: Report,
}

impl Reader<'_> {
    pub(super) async fn check(&self, blueprint: &Blueprint, report: &mut Report) {
        let started = Utc::now();
        let mut surveys = self.survey_all(blueprint, None).await;
        for (survey, database) in surveys.iter().zip(&mut report.databases) {
            (database.items, database.pages) = (survey.items, survey.pages);
        }
        surveys.iter_mut().for_each(|survey| report.absorb("", std::mem::take(&mut survey.report)));
        for (table, survey) in blueprint.tables.iter().zip(&surveys) {
            check_links(table, survey, blueprint, &surveys, report);
            self.check_files(table, survey, report).await;
        }
        // A delta would mostly repeat the faults that are already known.
        if report.faults == 0 {
            for survey in self.survey_all(blueprint, Some(started)).await {
                report.absorb("with lastSynchronizedAt: ", survey.report);
            }
        }
    }

    /// All at once, since some connectors answer for no type until they have been asked for each.
    async fn survey_all(&self, blueprint: &Blueprint, since: Option<DateTime<Utc>>) -> Vec<Survey> {
        join_all(blueprint.tables.iter().map(async |table| {
            let mut survey = Survey::default();
            match self.survey(table, since, &mut survey).await {
                Ok(()) => survey.is_whole = true,
                Err(fault) => survey.report.fault(fault),
            }
            survey
        }))
        .await
    }

    async fn survey(&self, table: &Table, since: Option<DateTime<Utc>>, survey: &mut Survey) -> Result<(), String> {
        let first = PageRequest {
            selection: self.selection,
            requested_type: &table.id,
            schema: self.schema,
            pagination: None,
            last_synchronized_at: since,
        };
        let mut pager = Pager::new(self.source, first);
        while let Some(page) = pager.next().await.map_err(|error| error.message)? {
            if survey.pages == self.max_pages {
                return Err(format!("{}: paging has not ended after {}", table.id, counted(self.max_pages, "page")));
            }
            survey.pages += 1;
            if let Some(doubt) = &page.doubt {
                survey.report.fault(format!("{}: {}, so a sync would remove nothing", table.id, doubt.reason));
            }
            for (index, item) in page.items.iter().enumerate() {
                match Record::read(table, item, page.is_delta, &mut |fault| survey.report.fault(fault)) {
                    Ok(record) => survey.take(table, record, page.is_delta),
                    Err(fault) => {
                        survey.report.fault(format!("{}, page {}, items[{index}]: {fault}", table.id, survey.pages))
                    }
                }
            }
            survey.items += page.items.len();
            (self.on_page)(&table.id, survey.items);
        }
        if survey.items == 0 && since.is_none() {
            survey.report.note(format!("{}: there are no items", table.id));
        }
        Ok(())
    }

    async fn check_files(&self, table: &Table, survey: &Survey, report: &mut Report) {
        for (column, url) in &survey.files {
            let download = async {
                self.source.download(self.selection, url, ramie_domain::limits::FILE_BYTES).await?.body.try_next().await
            };
            if let Err(error) = download.await {
                report.fault(format!("{}, field {column}: a file can't be downloaded: {error}", table.id));
            }
        }
    }
}

impl Survey {
    fn take(&mut self, table: &Table, record: Record, is_delta: bool) {
        // A delta may well be a log of changes, in which an item comes up twice.
        let earlier = self.ids.insert(record.id.clone(), self.pages);
        if let Some(earlier) = earlier.filter(|_| !is_delta) {
            let id = excerpt(&record.id, 80);
            self.report
                .fault(format!("{}, page {}: the id {id} is repeated from page {earlier}", table.id, self.pages));
        }
        for (column, reading) in table.columns.iter().zip(record.readings) {
            let Some(reading) = reading else { continue };
            let is_claim =
                earlier.is_none() && column.link.as_ref().is_some_and(|link| link.cardinality.is_exclusive());
            let given = self.keys.get(&column.id).filter(|_| is_claim);
            if let Some(key) = given.and_then(|given| reading.keys.iter().find(|key| given.contains(*key))) {
                self.contested.entry(column.id.clone()).or_insert_with(|| key.clone());
            }
            if reading.is_list {
                self.lists.entry(column.id.clone()).or_default().extend(reading.keys.clone());
            }
            if !reading.keys.is_empty() {
                self.keys.entry(column.id.clone()).or_default().extend(reading.keys);
            }
            if let Cell::Files(mut urls) = reading.cell
                && let Some(url) = urls.pop()
            {
                self.files.entry(column.id.clone()).or_insert(url);
            }
        }
    }
}

/// A key without a target is no fault, since a filter may have left the target out.
fn check_links(table: &Table, survey: &Survey, blueprint: &Blueprint, surveys: &[Survey], report: &mut Report) {
    for (column, key) in &survey.contested {
        report.note(format!(
            "{}, field {column}: several items give the key \"{}\", but the cardinality lets only one have its target",
            table.id,
            excerpt(key, 80)
        ));
    }
    for column in &table.columns {
        let (Some(link), Some(keys)) = (&column.link, survey.keys.get(&column.id)) else { continue };
        let mut targets = blueprint.tables.iter().zip(surveys).filter(|(_, found)| found.is_whole && !link.is_native);
        let Some((target, found)) = targets.find(|(target, _)| target.id == link.target_type) else { continue };
        let has_target = |key: &String| match found.keys.get(&link.target_field) {
            _ if link.target_field == target.key => found.ids.contains_key(key),
            offered => offered.is_some_and(|offered| offered.contains(key)),
        };
        let mut lists = survey.lists.get(&column.id).cloned().unwrap_or_default();
        let (mut keys, mut depth) = (keys - &lists, 0);
        while !lists.is_empty() {
            for list in std::mem::take(&mut lists) {
                match key_list::parts(&list, depth, link.cardinality.is_to_many()) {
                    parts if parts.is_empty() || has_target(&list) => drop(keys.insert(list)),
                    parts => lists.extend(parts),
                }
            }
            depth += 1;
        }
        let dangling: Vec<_> = keys.iter().filter(|key| !has_target(key)).collect();
        if let Some(example) = dangling.iter().min() {
            report.note(format!(
                "{}, field {}: no {} matches {} of {}, such as \"{}\"",
                table.id,
                column.id,
                target.id,
                dangling.len(),
                counted(keys.len(), "key"),
                excerpt(example, 80)
            ));
        }
    }
}
