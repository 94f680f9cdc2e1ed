//! A permission as a test that the database can apply to each entity.

use std::collections::BTreeSet;

use super::grant::Reach;
use super::{Levels, Permission, UserRole};
use crate::query::{Alias, Column, Comparison, Hop, Output, Rows, Scalar, Select, SingleGrants, Source, Term, Test};
use crate::schema::{EntityType, Field, FieldKey, FieldRole, Schema, Storage, TypeKey, builtin, names};
use crate::value::Kind;

/// Holds for those entities at `alias` on which the schema's user has the permission. `aliases` counts those in use.
pub(crate) fn condition(
    user_schema: &Schema,
    permission: Permission,
    type_key: TypeKey,
    alias: Alias,
    aliases: &mut usize,
) -> Test {
    Conditions { user_schema, aliases, trail: Vec::new() }.of(permission, &user_schema[type_key], alias)
}

/// Selects `column` of the entities on which the user has the permission.
pub fn permitted_entities(
    user_schema: &Schema,
    permission: Permission,
    type_key: TypeKey,
    column: fn(Alias) -> Scalar,
) -> Select {
    let alias = Alias(0);
    let filter = condition(user_schema, permission, type_key, alias, &mut 1);
    Select::new(Rows { sources: vec![Source::all(alias, type_key)], filter }, Output::Value(column(alias)))
}

struct Conditions<'a> {
    user_schema: &'a Schema,
    aliases: &'a mut usize,
    /// The components that led here, each with the field that holds it.
    trail: Vec<(TypeKey, FieldKey)>,
}

impl Conditions<'_> {
    /// How many holders up from a component a grant is looked for.
    const HOLDERS_ABOVE: usize = 4;

    fn of(&mut self, permission: Permission, entity_type: &EntityType, alias: Alias) -> Test {
        let access = entity_type.access;
        if !access.is_visible || access.may_always(permission) {
            return Test::Constant(access.is_visible);
        }
        let mut ways = vec![self.within(access.reach(access.levels, permission), entity_type, alias)];
        for reach in [Reach::All, Reach::CreatedOrAssigned, Reach::Created] {
            let levels: Levels =
                access.shared.iter().filter(|level| access.reach((*level).into(), permission) == reach).collect();
            if !levels.is_empty() {
                let grants = SingleGrants { type_key: entity_type.key, levels, are_many: access.is_widely_shared };
                ways.push(Test::Granted(alias, grants).and(self.within(reach, entity_type, alias)));
            }
        }
        if permission != Permission::Manage {
            ways.extend(self.through_holders(permission, entity_type, alias));
        }
        match (entity_type.name.as_str(), permission) {
            (names::USER, Permission::See) => ways.push(is_caller(Scalar::key(alias))),
            (names::APP, Permission::See) => ways.extend(self.visible_spaces(entity_type, alias)),
            (names::VIEW | names::FOLDER, _) => ways.extend(self.through_container(permission, entity_type, alias)),
            (names::COMMENT, Permission::Edit | Permission::Delete) => {
                ways.push(is_own(entity_type, alias).and(self.of(Permission::See, entity_type, alias)));
            }
            _ => {}
        }
        Test::any(ways)
    }

    fn within(&mut self, reach: Reach, entity_type: &EntityType, alias: Alias) -> Test {
        match reach {
            Reach::None => Test::Constant(false),
            Reach::Created => is_own(entity_type, alias),
            Reach::CreatedOrAssigned => Test::any([is_own(entity_type, alias), self.is_assigned(entity_type, alias)]),
            Reach::All => Test::Constant(true),
        }
    }

    fn is_assigned(&mut self, entity_type: &EntityType, alias: Alias) -> Test {
        match entity_type.find_field(names::ASSIGNEES).and_then(Field::link) {
            Some(link) if self.user_schema[link.target].name == names::USER => {
                self.any_linked(alias, link.storage, link.target, |_, user| is_caller(Scalar::key(user)))
            }
            _ => Test::Constant(false),
        }
    }

    /// A component has the access of its holder. Until it has one, it is its creator's.
    fn through_holders(&mut self, permission: Permission, entity_type: &EntityType, alias: Alias) -> Vec<Test> {
        let user_schema = self.user_schema;
        let on_holder = if permission == Permission::See { Permission::See } else { Permission::Edit };
        let (mut ways, mut has_holder) = (Vec::new(), Vec::new());
        for (field, link) in
            user_schema.holding_fields(entity_type.key).filter_map(|field| Some((field, field.link()?)))
        {
            let (storage, holder) = (link.storage.reversed(), &user_schema[field.holder]);
            has_holder.push(self.any_linked(alias, storage, holder.key, |_, _| Test::Constant(true)));
            // Coming back to a type by another field would multiply the ways, where the same field only adds one.
            let returns_by_another = self.trail.iter().any(|(held, by)| *held == entity_type.key && *by != field.key);
            if self.trail.len() < Self::HOLDERS_ABOVE && !returns_by_another {
                self.trail.push((entity_type.key, field.key));
                ways.push(self.any_linked(alias, storage, holder.key, |this, at| this.of(on_holder, holder, at)));
                self.trail.pop();
            }
        }
        let is_component = !has_holder.is_empty() || [names::FILE, names::COMMENT].contains(&entity_type.name.as_str());
        let may_keep = entity_type.access.may_create
            && (permission == Permission::See || entity_type.access.role != UserRole::Observer);
        if is_component && may_keep {
            ways.push(is_own(entity_type, alias).and(Test::any(has_holder).negated()));
        }
        ways
    }

    /// A view or a folder has the access of the entity that it is on, or else of its space. One that is private, or
    /// is in neither, is its creator's.
    fn through_container(&mut self, permission: Permission, items: &EntityType, alias: Alias) -> Option<Test> {
        let (user_schema, access) = (self.user_schema, items.access);
        let value = |name| {
            let field = items.find_field(name)?;
            Some(Scalar {
                kind: field.kind().unwrap_or(Kind::Int),
                term: Term::Column(alias, Column::Field(field.key)),
            })
        };
        let (holder_type, holder) = (value(names::CONTAINER_ENTITY_TYPE)?, value(names::CONTAINER_ENTITY_ID)?);
        let (app, is_private) = (items.find_field(names::CONTAINER_APP)?.link()?, Test::IsTrue(value(names::PRIVATE)?));
        let on_container = if permission == Permission::Delete { Permission::Edit } else { permission };

        let spaces =
            user_schema.space_levels.iter().filter(|(_, levels)| access.reach(**levels, on_container) == Reach::All);
        let in_space = self.any_linked(alias, app.storage, app.target, |_, at| {
            Test::any(spaces_named(&user_schema[app.target], at, spaces.map(|(space, _)| space.as_str())))
        });
        let mut containers = vec![Test::IsNull(holder.clone()).and(in_space)];
        for candidate in user_schema.visible_types().filter(|candidate| !builtin::is_built_in_type(&candidate.name)) {
            let at = Alias(*self.aliases);
            *self.aliases += 1;
            let is_permitted = match self.of(on_container, candidate, at) {
                Test::Constant(false) => continue,
                filter => {
                    let rows = Rows { sources: vec![Source::all(at, candidate.key)], filter };
                    Test::InRows(holder.clone(), as_text(Scalar::key(at)), Box::new(rows))
                }
            };
            containers.push(is_text(as_text(holder_type.clone()), &candidate.id.to_string()).and(is_permitted));
        }

        let is_loose = Test::IsNull(holder).and(Test::IsNull(value(names::CONTAINER_APP)?));
        let mut ways = vec![is_private.clone().negated().and(Test::any(containers))];
        if permission == Permission::See || access.role != UserRole::Observer {
            ways.push(is_own(items, alias).and(Test::any([is_private, is_loose])));
        }
        Some(Test::any(ways))
    }

    fn visible_spaces(&self, apps: &EntityType, alias: Alias) -> Vec<Test> {
        let own_types =
            self.user_schema.visible_types().filter(|entity_type| !builtin::is_built_in_type(&entity_type.name));
        spaces_named(apps, alias, own_types.map(EntityType::space).collect::<BTreeSet<_>>())
    }

    fn any_linked(
        &mut self,
        from: Alias,
        storage: Storage,
        type_key: TypeKey,
        test: impl FnOnce(&mut Self, Alias) -> Test,
    ) -> Test {
        let alias = Alias(*self.aliases);
        *self.aliases += 1;
        let source = Source { hop: Some(Hop { from, storage, is_many: true }), ..Source::all(alias, type_key) };
        match test(self, alias) {
            Test::Constant(false) => Test::Constant(false),
            filter => Test::Exists(Box::new(Rows { sources: vec![source], filter })),
        }
    }
}

fn spaces_named<'a>(apps: &EntityType, alias: Alias, spaces: impl IntoIterator<Item = &'a str>) -> Vec<Test> {
    let Some(name) = apps.find_field(names::NAME) else { return Vec::new() };
    let name = Scalar { kind: Kind::Text, term: Term::Column(alias, Column::of(name)) };
    spaces.into_iter().map(|space| is_text(name.clone(), space)).collect()
}

fn is_text(value: Scalar, text: &str) -> Test {
    Test::Compare(Comparison::Equal, value, Scalar { kind: Kind::Text, term: Term::Text(text.to_owned()) })
}

fn as_text(value: Scalar) -> Scalar {
    Scalar { kind: Kind::Text, term: Term::Cast(Box::new(value)) }
}

fn is_caller(user_key: Scalar) -> Test {
    Test::Compare(Comparison::Equal, user_key, Scalar { kind: Kind::Int, term: Term::CallerKey })
}

fn is_own(entity_type: &EntityType, alias: Alias) -> Test {
    entity_type.field_with(FieldRole::CreatedBy).map_or(Test::Constant(false), |created_by| {
        is_caller(Scalar { kind: Kind::Int, term: Term::Column(alias, Column::Field(created_by.key)) })
    })
}
