//! The commands that manage users, groups and grants.

use ramie_domain::access::{Level, UserRole};

use super::{Arg, CommandDoc, Shape, command, optional, required};

const ROLES: Shape = Shape::Words(UserRole::NAMES);
const LEVELS: Shape = Shape::Words(Level::NAMES);

const PASSWORD: Arg = optional("password", Shape::Text, "8 characters or more, to sign in with.");
const GROUP: Arg = required("group", Shape::Uuid, "The group's id.");
const USERS: Arg = required("users", Shape::List(&Shape::Uuid), "Their ids.");
const TO_USER: Arg = optional("user", Shape::Uuid, "Give one of `user`, `group` and `everyone`.");
const TO_GROUP: Arg = optional("group", Shape::Uuid, "A group's id.");
const TO_EVERYONE: Arg = optional("everyone", Shape::Bool, "All users but guests.");
const SPACE: Arg = optional("space", Shape::Text, "A space's name. Give either this or `type`.");
const TYPE: Arg = optional("type", Shape::Text, "A type's name.");
const ENTITY: Arg = optional("entity", Shape::Uuid, "With `type`: one of its entities.");

const USER_ID: &str = "01960c2e-5b7a-7c11-9d3e-4f6a8b0c1d03";
const GROUP_ID: &str = "01960c2e-5b7a-7c11-9d3e-4f6a8b0c1d04";

pub(super) fn all() -> Vec<CommandDoc> {
    vec![
        command!(
            "fibery.type/query-user-capabilities",
            "Tells what the caller may do. The result has each type's name with the capabilities that hold for it.",
            [optional(
                "capabilities",
                Shape::List(&Shape::Words(&["entity.read", "entity.create", "entity.update", "entity.delete"])),
                "Those to ask about; without it, all.",
            )],
            { "capabilities": ["entity.create"] },
        ),
        command!(
            "ramie.user/create",
            "Creates a user. The result is their `fibery/user` entity.",
            [
                required("email", Shape::Text, "Unique, ignoring case."),
                required("name", Shape::Text, "As others see it."),
                required("role", ROLES, "Their role."),
                PASSWORD,
            ],
            { "email": "gardener@example.com", "name": "Gardener", "role": "member" },
        ),
        command!(
            "ramie.user/update",
            "Changes a user. Users may set their own password; the rest is for an admin.",
            [
                required("user", Shape::Uuid, "The user's id."),
                optional("role", ROLES, "Their new role."),
                optional("active", Shape::Bool, "`false` locks them out, and revokes their tokens for good."),
                PASSWORD,
            ],
            { "user": USER_ID, "role": "observer" },
        ),
        command!("ramie.user/query", "Lists the users with their roles, for an admin.", [], {}),
        command!(
            "ramie.group/create",
            "Creates a group. The result has its `id`.",
            [required("name", Shape::Text, "Unique.")],
            { "name": "Volunteers" },
        ),
        command!("ramie.group/delete", "Deletes a group with its grants.", [GROUP], { "group": GROUP_ID }),
        command!(
            "ramie.group/set-members",
            "Makes a group hold exactly these users.",
            [GROUP, USERS],
            { "group": GROUP_ID, "users": [USER_ID] },
        ),
        command!(
            "ramie.group/add-members",
            "Puts these users in a group, and leaves its other members alone.",
            [GROUP, USERS],
            { "group": GROUP_ID, "users": [USER_ID] },
        ),
        command!(
            "ramie.group/remove-members",
            "Takes these users out of a group, and leaves its other members alone.",
            [GROUP, USERS],
            { "group": GROUP_ID, "users": [USER_ID] },
        ),
        command!("ramie.group/query", "Lists the groups with their users.", [], {}),
        command!(
            "ramie.access/grant",
            "Grants a level on a space, a type or an entity. Grants add up.",
            [TO_USER, TO_GROUP, TO_EVERYONE, SPACE, TYPE, ENTITY, required("level", LEVELS, "What to allow.")],
            { "group": GROUP_ID, "space": "Garden", "level": "contributor" },
        ),
        command!(
            "ramie.access/revoke",
            "Takes a grant back.",
            [
                TO_USER,
                TO_GROUP,
                TO_EVERYONE,
                SPACE,
                TYPE,
                ENTITY,
                optional("level", LEVELS, "Without it, every level."),
            ],
            { "everyone": true, "type": "Garden/Task", "level": "editor" },
        ),
        command!(
            "ramie.access/query",
            "Lists the grants that the caller has or manages.",
            [SPACE, TYPE, ENTITY, optional("user", Shape::Uuid, "Only those that count for this user.")],
            { "space": "Garden" },
        ),
        command!(
            "ramie.access/log",
            "Lists changes to users, groups, grants and tokens with who made them, newest first, for an admin.",
            [
                optional("limit", Shape::Count, "100 by default."),
                optional("before", Shape::Uuid, "The id of the last entry of the page before."),
            ],
            { "limit": 20 },
        ),
    ]
}
