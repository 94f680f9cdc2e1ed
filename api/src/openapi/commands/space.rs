//! The commands that make, change and delete a space.

use super::{Arg, CommandDoc, Shape, command, optional, required};

const ID: Arg = required("fibery/id", Shape::Uuid, "The id of the space's `fibery/app` entity.");
const GARDEN: &str = "01960c2e-5b7a-7c11-9d3e-4f6a8b0c1d03";

pub(super) fn all() -> Vec<CommandDoc> {
    vec![
        command!(
            "fibery.app/save",
            "Makes a space, or updates the one of that name.",
            [required("app", Shape::Object, "Its `fibery/name`, its values, and perhaps types in `fibery/schema`.")],
            { "app": { "fibery/name": "Garden", "fibery/color": "#3A7D44" } },
        ),
        command!(
            "fibery.app/install",
            "Sets a space's `fibery/status` to installed, as it is when it is made.",
            [required("name", Shape::Text, "The space's name.")],
            { "name": "Garden" },
        ),
        command!(
            "fibery.app/update",
            "Sets a space's values.",
            [
                ID,
                optional("fibery/description", Shape::Text, "What it is for."),
                optional("fibery/color", Shape::Text, "Kept for clients."),
                optional("fibery/icon", Shape::Text, "Kept for clients."),
                optional("fibery/show-in-menu?", Shape::Bool, "Kept for clients."),
            ],
            { "fibery/id": GARDEN, "fibery/icon": "leaf" },
        ),
        command!(
            "fibery.app/uninstall",
            "Sets the `fibery/status` of a space that has no types to uninstalled.",
            [ID],
            { "fibery/id": GARDEN },
        ),
        command!("fibery.app/delete", "Deletes a space that has no types.", [ID], { "fibery/id": GARDEN }),
    ]
}
