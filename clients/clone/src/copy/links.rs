//! Copies links: a to-one field as one value, and a collection item by item.

use std::collections::{HashMap, HashSet};

use anyhow::Result;
use ramie_domain::Json;
use ramie_domain::command::command;
use serde_json::json;
use uuid::Uuid;

use super::Copier;
use super::repeats::replacement;
use crate::blueprint::{CarriedField, CarriedType};
use crate::record::{Digest, ItemChanges, Records, Verdict};
use crate::remote::{Item, id_of, ids_in};

/// An entity as each side has it, with its id here.
pub(super) struct Pair<'a> {
    pub(super) id: Uuid,
    pub(super) here: &'a Json,
    pub(super) there: &'a Json,
}

/// A to-one link that only the source has changed.
struct Relinking {
    holder: Uuid,
    from: Option<Uuid>,
    to: Option<Uuid>,
}

impl Copier<'_> {
    pub(super) async fn copy_links(
        &mut self,
        carried: &CarriedType,
        field: &CarriedField,
        linked: &str,
        pairs: &[Pair<'_>],
        records: &mut Records,
    ) -> Result<()> {
        let (subject, name) = (format!("{}, {}", carried.name, field.name), &field.target_name);
        let pairs = Vec::from_iter(pairs.iter().filter(|pair| pair.there.get(&field.name).is_some()));
        let mut changes = Vec::new();
        for (pair, targets) in pairs.iter().zip(self.targets(&subject, field, linked, &pairs).await?) {
            let (holder, from, to) = (pair.id, id_of(&pair.here[name]), targets.first().copied());
            let verdict = records.of(holder).judge(field.key, from.map(Digest::of_id), to.map(Digest::of_id));
            if self.takes(verdict, &subject, holder) {
                changes.push(Relinking { holder, from, to });
            }
        }
        if field.is_one_to_one {
            changes = self.with_releases(&subject, carried, field, changes, records).await?;
        }

        let update = |change: &Relinking| {
            replacement(&carried.target_name, change.holder, name, json!(change.from), json!(change.to))
        };
        let refused = self.write(&subject, "not linked", &Vec::from_iter(changes.iter().map(update))).await?;
        for change in changes.iter().filter(|change| !refused.contains(&change.holder)) {
            records.of(change.holder).note(field.key, change.to.map(Digest::of_id));
        }
        Ok(())
    }

    /// A one-to-one link takes its target from the entity that has it. That may be done only to a link that was copied,
    /// and it is done first and by itself, so that the entity's record tells of it.
    async fn with_releases(
        &mut self,
        subject: &str,
        carried: &CarriedType,
        field: &CarriedField,
        changes: Vec<Relinking>,
        records: &mut Records,
    ) -> Result<Vec<Relinking>> {
        let targets = Vec::from_iter(changes.iter().filter_map(|change| change.to));
        let holders = self.target.holders(&carried.target_name, &field.target_name, &targets).await?;
        self.target.load_records(self.record.key, &Vec::from_iter(holders.values().copied()), records).await?;

        let (mut releases, mut allowed) = (HashMap::new(), Vec::new());
        for change in changes {
            if let Some((target, holder)) = change.to.and_then(|target| Some((target, *holders.get(&target)?))) {
                if !records.get(holder).is_some_and(|record| record.had(field.key, Digest::of_id(target))) {
                    self.takes(Verdict::Keep("its new target was linked to another here"), subject, change.holder);
                    continue;
                }
                releases.insert(holder, target);
            }
            allowed.push(change);
        }
        for change in allowed.iter_mut().filter(|change| releases.contains_key(&change.holder)) {
            change.from = None;
        }
        let releases = releases.into_iter().map(|(holder, target)| Relinking { holder, from: Some(target), to: None });
        Ok(releases.chain(allowed).collect())
    }

    pub(super) async fn copy_items(
        &mut self,
        carried: &CarriedType,
        field: &CarriedField,
        linked: &str,
        pairs: &[Pair<'_>],
        records: &mut Records,
    ) -> Result<()> {
        let (subject, name) = (format!("{}, {}", carried.name, field.name), &field.target_name);
        let pairs = Vec::from_iter(pairs.iter().filter(|pair| pair.there[&field.name].is_array()));
        let (wanted, mut commands) = (self.targets(&subject, field, linked, &pairs).await?, Vec::new());
        for (pair, there) in pairs.iter().zip(&wanted) {
            let ItemChanges { added, removed, kept } =
                records.of(pair.id).judge_items(field.key, &ids_in(&pair.here[name]), there);
            self.takes(kept.map_or(Verdict::Same, Verdict::Keep), &subject, pair.id);
            for (verb, items) in
                [("remove", removed), ("add", added)].into_iter().filter(|(_, items)| !items.is_empty())
            {
                let args = json!({ "type": carried.target_name, "field": name, "entity": pair.id, "items": items });
                commands
                    .push(Item { id: pair.id, json: command(&format!("fibery.entity/{verb}-collection-items"), args) });
            }
        }
        let refused = self.write(&subject, "not linked", &commands).await?;
        for (pair, there) in pairs.iter().zip(wanted).filter(|(pair, _)| !refused.contains(&pair.id)) {
            records.of(pair.id).note(field.key, there.into_iter().map(Digest::of_id));
        }
        Ok(())
    }

    /// For each pair, those of the source's targets that are here.
    async fn targets(
        &mut self,
        subject: &str,
        field: &CarriedField,
        linked: &str,
        pairs: &[&Pair<'_>],
    ) -> Result<Vec<Vec<Uuid>>> {
        let targets_of =
            |pair: &&Pair| Vec::from_iter(ids_in(&pair.there[&field.name]).into_iter().map(|id| self.id_here(id)));
        let mut wanted = Vec::from_iter(pairs.iter().map(targets_of));
        let present: HashSet<Uuid> = self.target.rows(linked, &[], Some(&wanted.concat())).await?.into_keys().collect();
        for (pair, targets) in pairs.iter().zip(&mut wanted) {
            let is_lost = |id: &&Uuid| !present.contains(id) && !self.checkpoint.is_deleted(linked, **id);
            if let Some(id) = targets.iter().find(is_lost) {
                self.losses().note_entity(subject, "a link is left out", pair.id, format_args!("{id} was not copied"));
            }
            targets.retain(|id| present.contains(id));
        }
        Ok(wanted)
    }
}
