//! The commands that manage users, groups and grants.

use std::sync::OnceLock;

use secrecy::SecretString;
use uuid::Uuid;

use super::{CollectionAction, Command};
use crate::access::{EVERYONE, Level, UserRole};
use crate::json::{self, Args, FromJson};
use crate::keys::UnknownKeys;
use crate::value::{Kind, Value};
use crate::{Error, Json, Locate, Result, code, limits};

#[derive(Debug)]
pub enum AccessCommand {
    CreateUser {
        email: String,
        name: String,
        changes: UserChanges,
    },
    UpdateUser {
        user: Uuid,
        changes: UserChanges,
    },
    CreateGroup(String),
    DeleteGroup(Uuid),
    ChangeMembers {
        action: CollectionAction,
        group: Uuid,
        users: Vec<Uuid>,
    },
    Grant(GrantArgs, Level),
    /// Without a level, all of them.
    Revoke(GrantArgs, Option<Level>),
}

#[derive(Debug)]
pub enum AccessQuery {
    Users,
    Groups,
    Grants {
        scope: Option<NamedScope>,
        user: Option<Uuid>,
    },
    /// Newest first, from before this entry.
    Log {
        before: Option<Uuid>,
        limit: u64,
    },
}

#[derive(Debug, Default)]
pub struct UserChanges {
    pub role: Option<UserRole>,
    pub is_active: Option<bool>,
    pub password: Option<Password>,
}

#[derive(Debug)]
pub struct Password {
    pub plain: SecretString,
    /// Made before the command is queued, since hashing is slow and other writers would wait.
    pub hash: OnceLock<String>,
}

#[derive(Debug)]
pub struct GrantArgs {
    pub grantee: Grantee,
    pub scope: NamedScope,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Grantee {
    User(Uuid),
    Group(Uuid),
    Everyone,
}

#[derive(Debug)]
pub enum NamedScope {
    Space(String),
    Type(String),
    Entity(String, Uuid),
}

impl AccessCommand {
    pub(super) fn read_create_user(args: &mut Args) -> Result<Self> {
        let (Name(email), Name(name)) = (args.required("email")?, args.required("name")?);
        let is_address = email.split_once('@').is_some_and(|(local, host)| !local.is_empty() && !host.is_empty());
        if !is_address || email.contains(char::is_whitespace) {
            return Err(json::expected(code::ARGS_INVALID, "an email address", &email.into()).at("email"));
        }
        let changes =
            UserChanges { role: Some(args.required("role")?), is_active: None, password: args.optional("password")? };
        Ok(Self::CreateUser { email, name, changes })
    }

    pub(super) fn read_update_user(args: &mut Args) -> Result<Self> {
        let changes = UserChanges {
            role: args.optional("role")?,
            is_active: args.optional("active")?,
            password: args.optional("password")?,
        };
        let user = args.required("user")?;
        // A misspelt key says more than that there is nothing to change.
        args.finish(UnknownKeys::Refuse)?;
        if changes.role.is_none() && changes.is_active.is_none() && changes.password.is_none() {
            return Err(Error::new(code::ARGS_INVALID, "Give at least one of \"role\", \"active\" and \"password\"."));
        }
        Ok(Self::UpdateUser { user, changes })
    }

    pub(super) fn read_create_group(args: &mut Args) -> Result<Self> {
        Ok(Self::CreateGroup(args.required::<Name>("name")?.0))
    }

    pub(super) fn read_members(action: CollectionAction, args: &mut Args) -> Result<Command> {
        Ok(Command::Access(Self::ChangeMembers {
            action,
            group: args.required("group")?,
            users: args.required("users")?,
        }))
    }
}

impl AccessQuery {
    const LOG_PAGE: u64 = 100;
    const LONGEST_LOG_PAGE: u64 = 10_000;

    pub(super) fn read_grants(args: &mut Args) -> Result<Self> {
        Ok(Self::Grants { scope: NamedScope::read(args)?, user: args.optional("user")? })
    }

    pub(super) fn read_log(args: &mut Args) -> Result<Self> {
        let limit: Json = args.or_default("limit")?;
        let limit = match Kind::Int.read(&limit) {
            Ok(Value::Null) => Self::LOG_PAGE,
            Ok(Value::Int(count)) if count > 0 && count.unsigned_abs() <= Self::LONGEST_LOG_PAGE => {
                count.unsigned_abs()
            }
            _ => {
                let what = format!("a number from 1 to the limit of {}", Self::LONGEST_LOG_PAGE);
                return Err(json::expected(code::ARGS_INVALID, &what, &limit).at("limit"));
            }
        };
        Ok(Self::Log { before: args.optional("before")?, limit })
    }
}

impl GrantArgs {
    pub(super) fn read(args: &mut Args) -> Result<Self> {
        let grantee = match (args.optional("user")?, args.optional("group")?, args.or_default("everyone")?) {
            (Some(user), None, false) => Grantee::User(user),
            (None, Some(group), false) => Grantee::Group(group),
            (None, None, true) => Grantee::Everyone,
            _ => {
                return Err(Error::new(
                    code::ARGS_INVALID,
                    "Give exactly one of \"user\", \"group\" and \"everyone\": true.",
                ));
            }
        };
        Ok(Self { grantee, scope: NamedScope::read(args)?.ok_or_else(no_one_scope)? })
    }
}

impl Grantee {
    pub fn subject(self) -> Uuid {
        match self {
            Self::User(id) | Self::Group(id) => id,
            Self::Everyone => EVERYONE,
        }
    }
}

impl NamedScope {
    fn read(args: &mut Args) -> Result<Option<Self>> {
        Ok(Some(match (args.optional::<Name>("space")?, args.optional("type")?, args.optional("entity")?) {
            (None, None, None) => return Ok(None),
            (Some(Name(space)), None, None) => Self::Space(space),
            (None, Some(type_name), None) => Self::Type(type_name),
            (None, Some(type_name), Some(entity)) => {
                Self::Entity(type_name, crate::value::read_entity_id(&entity).at("entity")?)
            }
            _ => return Err(no_one_scope()),
        }))
    }
}

fn no_one_scope() -> Error {
    Error::new(code::ARGS_INVALID, "Give either \"space\", or \"type\", or \"type\" with \"entity\".")
}

/// Short text that people will read.
pub struct Name(pub String);

impl FromJson for Name {
    fn from_json(json: Json) -> Result<Self> {
        match json.as_str() {
            Some(name)
                if !name.trim().is_empty() && name.len() <= limits::NAME_BYTES && !name.contains(char::is_control) =>
            {
                Ok(Self(name.to_owned()))
            }
            _ => Err(json::expected(
                code::ARGS_INVALID,
                &format!("a line of text of at most {} bytes", limits::NAME_BYTES),
                &json,
            )),
        }
    }
}

/// Its errors never repeat what was given.
impl FromJson for Password {
    fn from_json(json: Json) -> Result<Self> {
        match json {
            Json::String(plain) if limits::PASSWORD_CHARS.contains(&plain.chars().count()) => {
                Ok(Self { plain: plain.into(), hash: OnceLock::new() })
            }
            _ => {
                let (shortest, longest) = limits::PASSWORD_CHARS.into_inner();
                Err(Error::new(
                    code::ARGS_INVALID,
                    format!("A password is text of {shortest} to {longest} characters."),
                ))
            }
        }
    }
}
