//! What a source's schema asks for: a table for each type, a column for each field, and the links between them.

use ramie_domain::schema::{EntityType, Field, names};
use serde_json::Value;

use super::Kind;
use crate::protocol::{Config, Relation, SelectOption, SourceField, SourceSchema, SourceType};

/// The key of an item that says what to do with it. It makes no column.
pub(crate) const SYNC_ACTION: &str = "__syncAction";

#[derive(Debug, Clone)]
pub(crate) struct Blueprint {
    pub(crate) tables: Vec<Table>,
    /// Where the schema is at fault, and what was done instead.
    pub(crate) faults: Vec<String>,
}

#[derive(Debug, Clone)]
pub(crate) struct Table {
    /// The source's id of the type.
    pub(crate) id: String,
    pub(crate) name: String,
    /// The id of the field that identifies an item.
    pub(crate) key: String,
    pub(crate) columns: Vec<Column>,
}

#[derive(Debug, Clone)]
pub(crate) struct Column {
    /// The source's id of the field.
    pub(crate) id: String,
    pub(crate) name: String,
    pub(crate) description: String,
    pub(crate) kind: Kind,
    /// Whether its type is declared as an array.
    pub(crate) is_array: bool,
    pub(crate) format: Value,
    pub(crate) options: Vec<SelectOption>,
    pub(crate) is_title: bool,
    /// An ignored column makes no field, but links may still be matched on it.
    pub(crate) is_ignored: bool,
    /// Whether links find their targets by this column's values. Never set on the key, which finds items anyway.
    pub(crate) is_matched: bool,
    pub(crate) link: Option<Link>,
}

/// A relation whose keys are a column's values.
#[derive(Debug, Clone)]
pub(crate) struct Link {
    pub(crate) name: String,
    pub(crate) target_name: String,
    pub(crate) cardinality: Cardinality,
    /// The source's id of a type or, if the link is native, the name of a type in the workspace.
    pub(crate) target_type: String,
    pub(crate) target_field: String,
    pub(crate) is_native: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cardinality {
    ManyToOne,
    ManyToMany,
    OneToOne,
    OneToMany,
}

impl Cardinality {
    const ALL: [Self; 4] = [Self::ManyToOne, Self::ManyToMany, Self::OneToOne, Self::OneToMany];

    pub(crate) fn as_str(self) -> &'static str {
        match self {
            Self::ManyToOne => "many-to-one",
            Self::ManyToMany => "many-to-many",
            Self::OneToOne => "one-to-one",
            Self::OneToMany => "one-to-many",
        }
    }

    /// Whether an item can have several targets.
    pub(crate) fn is_to_many(self) -> bool {
        matches!(self, Self::ManyToMany | Self::OneToMany)
    }

    /// Whether a target belongs to one item only.
    pub(crate) fn is_exclusive(self) -> bool {
        matches!(self, Self::OneToOne | Self::OneToMany)
    }
}

impl Blueprint {
    /// Fails only if a selected type's schema is missing or unreadable. Any lesser fault is worked around.
    pub(crate) fn new(config: &Config, schema: &SourceSchema, types: &[String]) -> Result<Self, String> {
        let mut blueprint = Self { tables: Vec::new(), faults: Vec::new() };
        for id in types {
            let name = config.find_type(id).map(|entry| entry.name.as_str()).unwrap_or_default();
            let table = Table::new(id, name, schema.fields(id)?, &mut blueprint.faults);
            blueprint.tables.push(table);
        }
        blueprint.join_links(config);
        Ok(blueprint)
    }

    /// The tables' indexes, each after those of the tables it links to, as far as cycles allow. Written in this order,
    /// most entities are created with their links.
    pub(crate) fn targets_first(&self) -> Vec<usize> {
        let (mut order, mut is_visited) = (Vec::new(), vec![false; self.tables.len()]);
        (0..self.tables.len()).for_each(|table| self.visit(table, &mut is_visited, &mut order));
        order
    }

    fn visit(&self, table: usize, is_visited: &mut [bool], order: &mut Vec<usize>) {
        if std::mem::replace(&mut is_visited[table], true) {
            return;
        }
        for link in self.tables[table].links().filter(|link| !link.is_native) {
            if let Some(target) = self.tables.iter().position(|other| other.id == link.target_type) {
                self.visit(target, is_visited, order);
            }
        }
        order.push(table);
    }

    /// Marks the columns that links are matched on, and drops the links that lead nowhere.
    fn join_links(&mut self, config: &Config) {
        for table in 0..self.tables.len() {
            for column in 0..self.tables[table].columns.len() {
                let Some(mut link) = self.tables[table].columns[column].link.take() else { continue };
                match self.join(&mut link, config) {
                    Ok(is_synced) => self.tables[table].columns[column].link = is_synced.then_some(link),
                    Err(fault) => {
                        let Table { id, columns, .. } = &self.tables[table];
                        self.faults
                            .push(format!("{id}, field {}: {fault}; its value stays as text", columns[column].id));
                    }
                }
            }
        }
    }

    /// Whether the link's target is there to be linked to.
    fn join(&mut self, link: &mut Link, config: &Config) -> Result<bool, String> {
        if link.is_native {
            return Ok(true);
        }
        let Some(target) = self.tables.iter_mut().find(|table| table.id == link.target_type) else {
            let unknown =
                || format!("its relation leads to \"{}\", which is not a type in the config", link.target_type);
            return config.find_type(&link.target_type).map(|_| false).ok_or_else(unknown);
        };
        link.name = or_else(&link.name, &target.name);
        if link.target_field.is_empty() || link.target_field == "id" {
            link.target_field.clone_from(&target.key);
        }
        let Some(matched) = target.columns.iter_mut().find(|column| column.id == link.target_field) else {
            return Err(format!(
                "its relation is matched on \"{}\", which {} doesn't have",
                link.target_field, target.id
            ));
        };
        matched.is_matched = matched.id != target.key;
        Ok(true)
    }
}

impl Table {
    fn new(id: &str, name: &str, mut fields: SourceType, faults: &mut Vec<String>) -> Self {
        fields.shift_remove(SYNC_ACTION);
        let typed_as_id = fields.iter().find(|(_, field)| field.kind.eq_ignore_ascii_case("id"));
        let key = typed_as_id.filter(|_| !fields.contains_key("id")).map_or("id", |(id, _)| id).to_owned();
        if key != "id" || !fields.contains_key("id") {
            faults.push(format!("{id}: the schema has no field \"id\"; items are told apart by their \"{key}\""));
            let implied = || SourceField { name: "Id".into(), kind: "id".into(), ..SourceField::default() };
            fields.entry(key.clone()).or_insert_with(implied);
        }
        let visible = || fields.iter().filter(|(_, field)| !field.ignore);
        let title =
            visible().find(|(_, field)| field.sub_type == "title").or_else(|| visible().find(|(id, _)| *id == "name"));
        let title = title.map_or_else(|| key.clone(), |(id, _)| id.clone());
        if title == key && fields[&key].sub_type != "title" {
            faults.push(format!(
                "{id}: the schema has no field \"name\" and none with subType title; the id is the title"
            ));
        }
        let name = or_else(name, id);
        let column = |(field_id, field): (String, SourceField)| {
            let mut report = |fault: String| faults.push(format!("{id}, field {field_id}: {fault}"));
            let link = field
                .relation
                .as_ref()
                .filter(|_| !field.ignore)
                .map(|relation| Link::new(relation, &name, &mut report));
            let is_text = field_id == key || field_id == title || field.relation.is_some() || field.ignore;
            let kind = if is_text { Some(Kind::Text) } else { Kind::of(&field) };
            Column {
                name: or_else(&field.name, &field_id),
                kind: kind.unwrap_or_else(|| {
                    report(format!("\"{}\" is not a field type; it is read as text", field.kind));
                    Kind::Text
                }),
                is_title: field_id == title,
                is_ignored: field.ignore && field_id != title,
                is_matched: false,
                is_array: field.kind.to_ascii_lowercase().starts_with("array"),
                description: field.description,
                format: field.format,
                options: field.options,
                link,
                id: field_id,
            }
        };
        let columns = fields.into_iter().map(column).collect();
        Self { id: id.to_owned(), name, key, columns }
    }

    pub(crate) fn links(&self) -> impl Iterator<Item = &Link> {
        self.columns.iter().filter_map(|column| column.link.as_ref())
    }
}

impl Link {
    fn new(relation: &Relation, holder_name: &str, report: &mut impl FnMut(String)) -> Self {
        let declared =
            Cardinality::ALL.into_iter().find(|known| known.as_str().eq_ignore_ascii_case(&relation.cardinality));
        let cardinality = declared.unwrap_or_else(|| {
            report(format!("\"{}\" is not a cardinality; it is read as many-to-many", relation.cardinality));
            Cardinality::ManyToMany
        });
        Self {
            name: relation.name.clone(),
            target_name: or_else(&relation.target_name, holder_name),
            cardinality,
            target_type: relation.target_type.clone(),
            target_field: relation.target_field_id.clone(),
            is_native: relation.kind == "native" || relation.target_type == names::USER,
        }
    }

    /// The field that a native link is matched on. As in Fibery, a user is found by name unless another field is named.
    pub(crate) fn native_field<'a>(&self, target: &'a EntityType) -> Option<&'a Field> {
        let named = target.find_field(&self.target_field).filter(|field| field.kind().is_some());
        named.or_else(|| target.find_field(names::USER_NAME).filter(|_| target.name == names::USER))
    }
}

fn or_else(name: &str, fallback: &str) -> String {
    if name.trim().is_empty() { fallback } else { name }.to_owned()
}
