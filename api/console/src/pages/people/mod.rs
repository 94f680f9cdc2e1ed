//! Users, groups, grants and tokens.

pub(super) mod account;
mod directory;
pub(super) mod grants;
mod groups;
mod users;

use maud::html;

use self::directory::Directory;
use crate::problem::Result;
use crate::ui::shell::Section;
use crate::ui::widgets;
use crate::visit::Visit;

pub(super) async fn page(visit: Visit) -> Result {
    let directory = Directory::load(&visit).await?;
    let content = html! {
        (widgets::heading(&[], "People", html! {}))
        @if visit.actor.is_admin() {
            (users::section(&visit).await?)
            (groups::section(&visit, &directory))
        }
        (grants::section(&visit, &directory).await?)
    };
    visit.show(Section::People, "People", content).await
}
