//! Parses HTML with html5ever, and stops at the first limit passed.
//!
//! The standard's algorithm is quadratic in the depth of nesting and in the attributes of a tag, and it copies
//! unclosed formatting into every later block. So the limits must hold while parsing, not after it.

use std::cell::{Cell, OnceCell};

use html5ever::tokenizer::{BufferQueue, Tag, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts};
use html5ever::tree_builder::{Tracer, TreeBuilder, TreeBuilderOpts, TreeSink, create_element};
use html5ever::{QualName, TokenizerResult, local_name, ns};
use scraper::{Html, HtmlTreeSink};

use crate::Error;
use crate::limits::{MAX_ATTRIBUTES, MAX_DEPTH, MAX_ELEMENTS, MAX_TAG_WORDS, most_expansion};

/// How much input the tokenizer gets between checks.
const CHUNK: usize = 4096;
/// What an element counts for beside its attributes, so that a few tags can't be copied into very many.
const ELEMENT_BYTES: usize = 100;

type Handle = <HtmlTreeSink as TreeSink>::Handle;

pub(crate) fn parse(html: &str) -> Result<Html, Error> {
    let sink = HtmlTreeSink::new(Html::new_fragment());
    let context = create_element(&sink, QualName::new(None, ns!(html), local_name!("div")), Vec::new());
    let builder = TreeBuilder::new_for_fragment(sink, context, None, TreeBuilderOpts::default());
    let guard =
        Guard { builder, most_expansion: most_expansion(html), tally: Tally::default(), refusal: OnceCell::new() };
    let tokenizer = Tokenizer::new(guard, TokenizerOpts::default());

    let input = BufferQueue::default();
    let mut rest = html;
    while !rest.is_empty() && tokenizer.sink.refusal.get().is_none() {
        let chunk;
        (chunk, rest) = rest.split_at(rest.floor_char_boundary(CHUNK));
        tokenizer.sink.add_pending_words(chunk.split_ascii_whitespace().count().saturating_sub(1));
        input.push_back(chunk.into());
        while !matches!(tokenizer.feed(&input), TokenizerResult::Done) {}
    }
    tokenizer.end();

    let Guard { builder, refusal, .. } = tokenizer.sink;
    refusal.into_inner().map_or_else(|| Ok(builder.sink.finish()), Err)
}

/// Stands between the tokenizer and the tree builder, and passes nothing on once it has refused.
struct Guard {
    builder: TreeBuilder<Handle, HtmlTreeSink>,
    most_expansion: usize,
    tally: Tally,
    refusal: OnceCell<Error>,
}

#[derive(Default)]
struct Tally {
    /// Words since the last whole token: at least the attributes of the tag being read.
    pending_words: Cell<usize>,
    /// Attributes of all `<html>` tags, which the parser merges onto one element.
    root_attributes: Cell<usize>,
    nodes: Cell<usize>,
    elements: Cell<usize>,
    element_bytes: Cell<usize>,
}

fn add(counter: &Cell<usize>, amount: usize) -> usize {
    counter.update(|count| count + amount);
    counter.get()
}

impl Guard {
    fn refuse_if(&self, condition: bool, error: Error) {
        if condition {
            self.refusal.get_or_init(|| error);
        }
    }

    fn add_pending_words(&self, words: usize) {
        self.refuse_if(add(&self.tally.pending_words, words) > MAX_TAG_WORDS, Error::TagTooLong);
    }

    fn check_tag(&self, tag: &Tag) {
        let own = tag.attrs.len();
        let attributes = if tag.name == local_name!("html") { add(&self.tally.root_attributes, own) } else { own };
        self.refuse_if(attributes > MAX_ATTRIBUTES, Error::TagTooLong);

        // The builder holds each open element, formatting ones twice, and a few of its own.
        let held = HandleCount(Cell::new(0));
        self.builder.trace_handles(&held);
        self.refuse_if(held.0.get() > 2 * MAX_DEPTH + 8, Error::TooDeep);
    }

    fn check_new_nodes(&self) {
        let html = self.builder.sink.0.borrow();
        let nodes = html.tree.values();
        let new = nodes.len() - self.tally.nodes.replace(nodes.len());
        for element in nodes.rev().take(new).filter_map(|node| node.as_element()) {
            let bytes: usize = element.attrs().map(|(name, value)| name.len() + value.len() + r#" ="""#.len()).sum();
            let all_bytes = add(&self.tally.element_bytes, ELEMENT_BYTES + bytes);
            self.refuse_if(all_bytes > self.most_expansion, Error::TooRepetitive);
            self.refuse_if(add(&self.tally.elements, 1) > MAX_ELEMENTS, Error::TooManyElements);
        }
    }
}

impl TokenSink for Guard {
    type Handle = Handle;

    fn process_token(&self, token: Token, line: u64) -> TokenSinkResult<Handle> {
        match &token {
            // Attributes with no space between them each cause one of these.
            Token::ParseError(_) => self.add_pending_words(1),
            _ => self.tally.pending_words.set(0),
        }
        if let Token::TagToken(tag) = &token {
            self.check_tag(tag);
        }
        if self.refusal.get().is_some() {
            return TokenSinkResult::Continue;
        }
        let result = self.builder.process_token(token, line);
        self.check_new_nodes();
        result
    }

    fn end(&self) {
        self.builder.end();
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        self.builder.adjusted_current_node_present_but_not_in_html_namespace()
    }
}

struct HandleCount(Cell<usize>);

impl Tracer for HandleCount {
    type Handle = Handle;

    fn trace_handle(&self, _: &Handle) {
        add(&self.0, 1);
    }
}
