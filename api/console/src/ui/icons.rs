//! Line icons on a grid of 16.

use maud::{Markup, Render, html};

#[derive(Debug, Clone, Copy)]
pub(crate) enum Icon {
    Book,
    Close,
    File,
    Leaf,
    Map,
    Menu,
    Pencil,
    People,
    Person,
    Plug,
    Plus,
    Prompt,
    Search,
    Send,
    Table,
    Trash,
}

impl Icon {
    fn path(self) -> &'static str {
        match self {
            Self::Book => {
                "M8 4v9.5M8 4C6.5 2.8 4.5 2.5 2 2.8v9.4c2.5-.3 4.5 0 6 1.3 1.5-1.3 3.5-1.6 \
                 6-1.3V2.8C11.5 2.5 9.5 2.8 8 4"
            }
            Self::Close => "M4 4l8 8M12 4l-8 8",
            Self::File => "M9 2H4v12h8V5zM9 2v3h3",
            Self::Leaf => "M2 14l7.5-7.5M4 12C2 6 7 2 14 2c0 7-4 12-10 10",
            Self::Map => "M2 2.5h5v4H2zM9 9.5h5v4H9zM4.5 6.5v5H9",
            Self::Menu => "M2.5 4h11M2.5 8h11M2.5 12h11",
            Self::Pencil => "M2.5 13.5l.7-3L11 2.7 13.3 5l-7.8 7.8zM9.5 4.2l2.3 2.3",
            Self::People => {
                "M6 7.5A2.3 2.3 0 106 3a2.3 2.3 0 000 4.5M1.5 13.5c.5-5 8.5-5 9 0M11 3.2c2.2.7 2.2 3.4 0 \
                 4.1M12.5 10c1.2.6 1.8 1.8 2 3.5"
            }
            Self::Person => "M8 7.5a2.5 2.5 0 100-5 2.5 2.5 0 000 5M3 14c.5-5.5 9.5-5.5 10 0",
            Self::Plug => "M6 2v3M10 2v3M4 5h8v2.5a4 4 0 01-8 0zM8 11.5v3",
            Self::Plus => "M8 3v10M3 8h10",
            Self::Prompt => "M3 4l4 4-4 4M9 12h4.5",
            Self::Search => "M7 11.5a4.5 4.5 0 100-9 4.5 4.5 0 000 9M10.3 10.3L14 14",
            Self::Send => "M14 2L2 7l4.5 2.5L9 14zM6.5 9.5L14 2",
            Self::Table => "M2 3h12v10H2zM2 6.5h12M6 6.5V13",
            Self::Trash => "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.5 9h7l.5-9",
        }
    }
}

impl Render for Icon {
    fn render(&self) -> Markup {
        html! { svg.icon viewBox="0 0 16 16" aria-hidden="true" { path d=(self.path()) {} } }
    }
}
