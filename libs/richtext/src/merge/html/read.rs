//! Walks HTML as the tree's reader does, but keeps every node.

use scraper::{ElementRef, Node};

use super::{COMMENT, HtmlTag};
use crate::Error;
use crate::html::{self, DROPPED_WITH_CONTENT};
use crate::merge::builder::{Builder, Parse};
use crate::role::NodeKind;

impl Parse for HtmlTag {
    fn parse(source: &str, builder: &mut Builder<Self>) -> Result<(), Error> {
        Reader::default().children(html::parse(source)?.root_element(), builder)
    }
}

/// What the elements around a node pass down to it.
#[derive(Clone, Copy, Default)]
struct Reader<'a> {
    is_in_code: bool,
    /// That of the item that is being read, which is kept with the item.
    checkbox: Option<ElementRef<'a>>,
}

impl<'a> Reader<'a> {
    fn children(self, parent: ElementRef<'a>, builder: &mut Builder<HtmlTag>) -> Result<(), Error> {
        parent.children().try_for_each(|child| self.node(child.value(), ElementRef::wrap(child), builder))
    }

    fn node(self, node: &Node, element: Option<ElementRef<'a>>, builder: &mut Builder<HtmlTag>) -> Result<(), Error> {
        match (node, element) {
            (_, Some(element)) if Some(element) == self.checkbox => Ok(()),
            (_, Some(element)) => self.element(element, builder),
            (Node::Text(text), _) => builder.run(text, None, None),
            (Node::Comment(comment), _) => {
                let id = builder.elements.add(HtmlTag { inner: comment.to_string(), ..HtmlTag::named(COMMENT) }, None);
                builder.leaf(id, None)
            }
            _ => Ok(()),
        }
    }

    fn element(self, element: ElementRef<'a>, builder: &mut Builder<HtmlTag>) -> Result<(), Error> {
        let mut tag = HtmlTag::of(element);
        let role = html::role(element).filter(|role| !self.is_in_code || *role == NodeKind::Break);
        let is_dropped = DROPPED_WITH_CONTENT.contains(&tag.name.as_str());
        if is_dropped {
            tag.inner = element.inner_html();
        }
        let id = builder.elements.add(tag, role.clone());
        let is_block = |it: ElementRef| html::role(it).is_some_and(|role| !role.is_inline());
        match role {
            Some(NodeKind::List(_)) => builder.block(id, &mut |builder| self.items(element, builder)),
            Some(NodeKind::Table) => builder.table(id, &mut |builder| self.table(element, builder)),
            Some(role) if !role.is_inline() => {
                let within = Self { is_in_code: matches!(role, NodeKind::Code(_)), ..self };
                builder.block(id, &mut |builder| within.children(element, builder))
            }
            _ if is_dropped || !element.has_children() => builder.leaf(id, None),
            _ if !self.is_in_code && element.descendent_elements().any(is_block) => {
                builder.block(id, &mut |builder| self.children(element, builder))
            }
            _ => builder.inline(&[id], &mut |builder| self.children(element, builder)),
        }
    }

    /// As in the tree, what lies beside the items belongs to the one before it.
    fn items(self, list: ElementRef<'a>, builder: &mut Builder<HtmlTag>) -> Result<(), Error> {
        let is_item = |node: &Node| node.as_element().is_some_and(|element| element.name() == "li");
        let is_blank = |node: &Node| !node.is_element() && node.as_text().is_none_or(|it| it.trim_ascii().is_empty());
        let children = Vec::from_iter(list.children().map(|child| (child.value(), ElementRef::wrap(child))));
        for group in children.chunk_by(|_, (next, _)| !is_item(next)) {
            let (content, blanks) =
                group.split_at(group.iter().rposition(|(it, _)| !is_blank(it)).map_or(0, |at| at + 1));
            if let Some((first, element)) = content.first() {
                let item = element.filter(|_| is_item(first));
                let checkbox = item.and_then(html::checkbox);
                let inner = checkbox.map(|(checkbox, _)| checkbox.html()).unwrap_or_default();
                let tag = HtmlTag { inner, ..item.map_or_else(|| HtmlTag::named("li"), HtmlTag::of) };
                let id = builder.elements.add(tag, Some(NodeKind::Item(checkbox.map(|(_, is_done)| is_done))));
                builder.block(id, &mut |builder| {
                    let within = Self { checkbox: checkbox.map(|(checkbox, _)| checkbox), ..self };
                    item.map_or(Ok(()), |item| within.children(item, builder))?;
                    builder.end_line()?;
                    let mut strays = content.iter().skip(usize::from(item.is_some()));
                    strays.try_for_each(|(node, element)| self.node(node, *element, builder))
                })?;
            }
            blanks.iter().try_for_each(|(node, _)| self.node(node, None, builder))?;
        }
        Ok(())
    }

    fn table(self, table: ElementRef<'a>, builder: &mut Builder<HtmlTag>) -> Result<(), Error> {
        for caption in table.child_elements().filter(|part| part.value().name() == "caption") {
            builder.outside(&mut |builder| self.element(caption, builder))?;
        }
        self.table_parts(table, builder)
    }

    fn table_parts(self, parent: ElementRef<'a>, builder: &mut Builder<HtmlTag>) -> Result<(), Error> {
        for child in parent.children() {
            let part = ElementRef::wrap(child);
            let role = match part.map(|part| (part, part.value().name())) {
                Some((_, "caption")) => continue,
                Some((_, "thead" | "tbody" | "tfoot" | "colgroup")) => None,
                Some((_, "tr")) => Some(NodeKind::Row),
                Some((cell, "td" | "th")) => Some(NodeKind::Cell(html::cell(cell))),
                _ => {
                    self.node(child.value(), part, builder)?;
                    continue;
                }
            };
            let (Some(part), is_cell) = (part, matches!(role, Some(NodeKind::Cell(_)))) else { continue };
            let id = builder.elements.add(HtmlTag::of(part), role);
            builder.block(id, &mut |builder| {
                if is_cell { self.children(part, builder) } else { self.table_parts(part, builder) }
            })?;
        }
        Ok(())
    }
}
