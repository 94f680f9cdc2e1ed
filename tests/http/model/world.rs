//! A workspace in memory, and the random writes that bring a server to the same state.

use std::collections::BTreeSet;

use rand::prelude::*;

use super::values::Kind;
use crate::support::Holds::{Many, One};
use crate::support::*;

pub(super) const TYPES: [&str; 3] = ["Lab/Sample", "Lab/Tray", "Lab/Probe"];
const SAMPLE: &str = TYPES[0];
const TRAY: &str = TYPES[1];
const PROBE: &str = TYPES[2];

/// The fields that every type has: a name, its type in the schema, and its kind.
pub(super) const FIELDS: &[(&str, &str, Kind)] = &[
    ("fibery/id", "fibery/uuid", Kind::Uuid),
    ("fibery/public-id", "fibery/text", Kind::PublicId),
    ("Lab/Name", "fibery/text", Kind::Text),
    ("Lab/Note", "fibery/text", Kind::Text),
    ("Lab/Contact", "fibery/email", Kind::Text),
    ("Lab/Count", "fibery/int", Kind::Int),
    ("Lab/Mass", "fibery/decimal", Kind::Decimal),
    ("Lab/Sealed", "fibery/bool", Kind::Bool),
    ("Lab/Day", "fibery/date", Kind::Date),
    ("Lab/Moment", "fibery/date-time", Kind::DateTime),
    ("Lab/Days", "fibery/date-range", Kind::DateRange),
    ("Lab/Moments", "fibery/date-time-range", Kind::DateTimeRange),
    ("Lab/Site", "fibery/location", Kind::Location),
    ("Lab/Token", "fibery/uuid", Kind::Uuid),
    ("Lab/Data", "fibery/json-value", Kind::Json),
];
const WRITABLE: &[(&str, &str, Kind)] = FIELDS.split_at(2).1;

/// A relation whose second end has no name is one-way.
const RELATIONS: &[[End; 2]] = &[
    [(SAMPLE, "Lab/Tray", One), (TRAY, "Lab/Samples", Many)],
    [(SAMPLE, "Lab/Probes", Many), (PROBE, "Lab/Samples", Many)],
    [(TRAY, "Lab/Probe", One), (PROBE, "Lab/Tray", One)],
    [(SAMPLE, "Lab/Splits", Many), (SAMPLE, "Lab/Origin", One)],
    [(TRAY, "Lab/Above", One), (TRAY, "Lab/Below", One)],
    [(PROBE, "Lab/Checks", Many), (PROBE, "Lab/Checked by", Many)],
    [(PROBE, "Lab/Control", One), (SAMPLE, "", Many)],
    [(TRAY, "Lab/Spares", Many), (PROBE, "", Many)],
];

/// A relation, seen from one of its ends.
#[derive(Clone, Copy)]
pub(super) struct Link {
    relation: usize,
    side: usize,
    pub(super) name: &'static str,
    pub(super) target: &'static str,
    pub(super) is_collection: bool,
}

pub(super) fn links_of(type_name: &str) -> Vec<Link> {
    let ends = RELATIONS.iter().enumerate().flat_map(|(relation, ends)| [(relation, 0, ends), (relation, 1, ends)]);
    ends.filter(|&(_, side, ends)| ends[side].0 == type_name && !ends[side].1.is_empty())
        .map(|(relation, side, ends)| {
            let (_, name, holds) = ends[side];
            Link { relation, side, name, target: ends[1 - side].0, is_collection: holds == Many }
        })
        .collect()
}

pub(crate) fn schema() -> Value {
    let fields: Vec<_> = WRITABLE[1..].iter().map(|&(name, kind, _)| (name, kind)).collect();
    let types = TYPES.iter().map(|name| new_type(name, &fields));
    let relations = RELATIONS.iter().flat_map(|&[left, right]| match right.1 {
        "" => vec![new_field(left.0, left.1, right.0, json!({"fibery/collection?": left.2 == Many}))],
        _ => relation(left, right),
    });
    schema_batch(types.chain(relations).collect())
}

/// An entity's place in the order of creation.
pub(super) type Entity = usize;

#[derive(Default)]
pub(crate) struct World {
    /// Every entity ever made, with its type and values.
    entities: Vec<(&'static str, Value)>,
    deleted: BTreeSet<Entity>,
    /// A relation, and the entities on its two sides.
    pairs: BTreeSet<(usize, [Entity; 2])>,
}

impl World {
    /// A world, and the commands that made it.
    pub(crate) fn random(rng: &mut StdRng) -> (Self, Vec<Value>) {
        let mut world = Self::default();
        let mut writes: Vec<_> = (0..39).map(|n| world.create(TYPES[n % 3], rng)).collect();
        for _ in 0..250 {
            let type_name = TYPES.choose(rng).unwrap();
            let entity = *world.all(type_name).choose(rng).unwrap();
            writes.push(match rng.random_range(0..50) {
                0 => world.delete(entity),
                1 => world.create(type_name, rng),
                2..7 => world.update(entity, rng),
                _ => world.relink(entity, *links_of(type_name).choose(rng).unwrap(), rng),
            });
        }
        (world, writes)
    }

    pub(super) fn all(&self, type_name: &str) -> Vec<Entity> {
        (0..self.entities.len()).filter(|n| self.entities[*n].0 == type_name && !self.deleted.contains(n)).collect()
    }

    pub(super) fn value(&self, entity: Entity, field: &str) -> &Value {
        &self.entities[entity].1[field]
    }

    /// What `link` holds, in the order of creation.
    pub(super) fn follow(&self, entity: Entity, link: Link) -> Vec<Entity> {
        let pairs =
            self.pairs.iter().filter(|(relation, pair)| *relation == link.relation && pair[link.side] == entity);
        pairs.map(|(_, pair)| pair[1 - link.side]).collect()
    }

    fn id(&self, entity: Entity) -> &str {
        self.value(entity, "fibery/id").as_str().unwrap()
    }

    fn create(&mut self, type_name: &'static str, rng: &mut StdRng) -> Value {
        let values = WRITABLE.iter().map(|&(field, _, kind)| (field, kind.random_or_null(rng))).collect();
        let values = with(values, link(&format!("entity {}", self.entities.len())));
        let public_id = self.entities.iter().filter(|(other, _)| *other == type_name).count() + 1;
        self.entities.push((type_name, with(values.clone(), json!({"fibery/public-id": public_id.to_string()}))));
        create(type_name, values)
    }

    fn update(&mut self, entity: Entity, rng: &mut StdRng) -> Value {
        let &(field, _, kind) = WRITABLE.choose(rng).unwrap();
        self.entities[entity].1[field] = kind.random_or_null(rng);
        update(self.entities[entity].0, self.id(entity), json!({field: self.value(entity, field)}))
    }

    fn delete(&mut self, entity: Entity) -> Value {
        self.deleted.insert(entity);
        self.pairs.retain(|(_, pair)| !pair.contains(&entity));
        delete(self.entities[entity].0, self.id(entity))
    }

    fn relink(&mut self, entity: Entity, via: Link, rng: &mut StdRng) -> Value {
        let verb = if via.is_collection { *["add", "add", "remove", "set"].choose(rng).unwrap() } else { "set" };
        let count = if via.is_collection { rng.random_range(0..4) } else { usize::from(rng.random_bool(0.9)) };
        let targets: Vec<_> = self.all(via.target).sample(rng, count).copied().collect();

        if verb == "set" {
            self.pairs.retain(|(relation, pair)| *relation != via.relation || pair[via.side] != entity);
        }
        let far = 1 - via.side;
        for &target in &targets {
            let pair = if via.side == 0 { [entity, target] } else { [target, entity] };
            if verb == "remove" {
                self.pairs.remove(&(via.relation, pair));
                continue;
            }
            if RELATIONS[via.relation][far].2 == One {
                self.pairs.retain(|(relation, pair)| *relation != via.relation || pair[far] != target);
            }
            self.pairs.insert((via.relation, pair));
        }

        let (type_name, ids) =
            (self.entities[entity].0, targets.iter().map(|&target| self.id(target)).collect::<Vec<_>>());
        if via.is_collection {
            collection(verb, type_name, self.id(entity), via.name, &ids)
        } else {
            update(type_name, self.id(entity), json!({via.name: ids.first().map(|id| link(id))}))
        }
    }
}
