//! Random edits of random documents, made in another format, keep the markup of each word that is still there.

use std::collections::BTreeSet;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::merging::commented;
use super::*;

/// Makes documents in which each word occurs once. A word `sN` has markup that Markdown lacks, and `wN` has none.
struct Maker {
    random: StdRng,
    words: usize,
}

impl Maker {
    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        *options.choose(&mut self.random).unwrap()
    }

    fn some<T>(&mut self, most: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.random.random_range(1..=most)).map(|_| make(self)).collect()
    }

    fn word(&mut self, kind: char) -> String {
        self.words += 1;
        format!("{kind}{}", self.words)
    }

    fn html_line(&mut self) -> String {
        let word = |maker: &mut Self| {
            let special = format!("<sup>{}</sup>", maker.word('s'));
            let plain = maker.word('w');
            let around = maker.pick(&[
                "_",
                "_",
                "_",
                "<b>_</b>",
                "<i>_ </i>",
                "<a href=\"/a\">_</a>",
                "_<br>",
                "<code>_</code>",
            ]);
            let around = maker.pick(&[
                around,
                around,
                "<span style=\"font-weight:700\">_</span>",
                "_ <img src=\"/i\" width=\"9\">",
            ]);
            around.replace('_', maker.pick(&[&special, &plain, &plain]))
        };
        self.some(5, word).join(self.pick(&[" ", " ", "\n  "]))
    }

    fn html_blocks(&mut self, depth: u8) -> String {
        let block = |maker: &mut Self| match maker.random.random_range(0..if depth == 0 { 7 } else { 12 }) {
            0 => format!("<h2 dir=\"ltr\">{}</h2>", maker.html_line()),
            1 => maker.pick(&["<hr>", "<p></p>", "<p><br></p>"]).to_owned(),
            2 => format!("<pre><code>{0} {0}x\n</code></pre>", maker.word('w')),
            3..=6 => format!("<p>{}</p>", maker.html_line()),
            7 => format!("<blockquote>{}</blockquote>", maker.html_blocks(depth - 1)),
            8 => format!("<div dir=\"rtl\">{}</div>", maker.html_blocks(depth - 1)),
            9 | 10 => {
                let item = |maker: &mut Self| {
                    let nested =
                        if maker.random.random_bool(0.3) { maker.html_blocks(depth - 1) } else { String::new() };
                    format!(
                        "<li>{}{}{nested}</li>",
                        maker.pick(&["", "", "<input type=\"checkbox\"> "]),
                        maker.html_line()
                    )
                };
                format!("<{0}>{1}</{0}>", maker.pick(&["ul", "ol"]), maker.some(3, item).join("\n"))
            }
            _ => {
                let row =
                    |maker: &mut Self| format!("<tr><td>{}</td><td align=\"right\"></td></tr>", maker.html_line());
                format!("<table>{}</table>", maker.some(3, row).concat())
            }
        };
        self.some(4, block).join(self.pick(&["", "\n"]))
    }

    /// Gives each `sN` a mark and a comment, and adds attributes and embeds.
    fn enrich(&mut self, node: &mut Value) {
        let kind = node["type"].as_str().unwrap().to_owned();
        let Some(children) = node.get_mut("content").and_then(Value::as_array_mut) else { return };
        for mut child in std::mem::take(children) {
            self.enrich(&mut child);
            let Some(text) = child["text"].as_str().map(str::to_owned) else {
                child["attrs"]["guid"] = self.word('g').into();
                children.push(child);
                let can_hold_embed = ["doc", "paragraph", "blockquote", "list_item"].contains(&kind.as_str());
                let has_embed = can_hold_embed && self.random.random_bool(0.2);
                children.extend(has_embed.then(|| json!({"type": "embed", "attrs": {"name": self.word('e')}})));
                continue;
            };
            for piece in text.as_bytes().chunk_by(|one, next| (*one == b' ') == (*next == b' ')) {
                let mut word = child.clone();
                word["text"] = String::from_utf8_lossy(piece).into();
                if piece[0] == b's' {
                    let marks = word["marks"].as_array().into_iter().flatten().cloned();
                    word["marks"] = marks.chain([json!({"type": "highlight"})]).collect();
                }
                children.push(word);
            }
        }
    }

    fn json(&mut self) -> Document {
        let mut doc = json!({"type": "doc", "content": nodes(&html(&self.html_blocks(2)))});
        self.enrich(&mut doc);
        let mut comments = Vec::new();
        doc["content"].as_array().unwrap().iter().fold(0, |at, node| add_comments(node, at, &mut comments));
        Document::from_json(json!({"doc": doc, "comments": comments})).unwrap()
    }

    /// One change, such as a person makes in Markdown.
    fn edit(&mut self, markdown: &str) -> String {
        let mut lines = Vec::from_iter(markdown.split('\n').map(str::to_owned));
        let at = self.random.random_range(0..lines.len());
        let (line, new) = (lines[at].clone(), self.word('w'));
        let words = words_in(&line);
        let word = words.choose(&mut self.random).map_or("", String::as_str);
        match self.random.random_range(0..11) {
            0 => lines[at] = replace_word(&line, word, ""),
            1 => lines[at] = replace_word(&line, word, &format!("{new} {word}")),
            2 => {
                lines[at] =
                    replace_word(&line, word, &self.pick(&["**_**", "*_*", "[_](/b)", "`_`"]).replace('_', word))
            }
            3 => lines[at] = replace_word(&line, word, &format!("\n\n{word}")),
            4 => lines[at] = format!("{}{line}", self.pick(&["- ", "> ", "  ", "# ", "1. "])),
            5 => lines[at] = line.trim_start_matches(['-', '>', ' ', '#']).replace("**", "").replace("[ ]", "[x]"),
            6 => lines.insert(at, self.pick(&["_", "- _", "\n_\n", "| _ | |", "```\n_\n```"]).replace('_', &new)),
            7 => lines[at].push_str(&format!(" {new}")),
            8 => {
                let moved = lines.remove(at);
                lines.insert(self.random.random_range(0..=lines.len()), moved);
            }
            _ => drop(lines.remove(at)),
        }
        lines.join("\n")
    }
}

/// Returns the position after the node.
fn add_comments(node: &Value, at: usize, comments: &mut Vec<Value>) -> usize {
    if let Some(text) = node["text"].as_str() {
        comments.extend(text.starts_with('s').then(|| json!({"on": text, "from": at, "to": at + text.len()})));
        return at + text.len();
    }
    let has_content = node["content"].is_array() || node["type"] == "paragraph";
    let children = node["content"].as_array().into_iter().flatten();
    children.fold(at + 1, |at, child| add_comments(child, at, comments)) + usize::from(has_content)
}

fn words_in(text: &str) -> Vec<String> {
    let is_ours = |word: &&str| word.starts_with(['s', 'w', 'e']) && word[1..].parse::<usize>().is_ok();
    text.split(|c: char| !c.is_ascii_alphanumeric()).filter(is_ours).map(str::to_owned).collect()
}

fn replace_word(line: &str, word: &str, replacement: &str) -> String {
    let is_whole = |at: &usize| !line[at + word.len()..].starts_with(|c: char| c.is_ascii_alphanumeric());
    let at = line.match_indices(word).map(|(at, _)| at).find(is_whole).unwrap_or(line.len());
    [&line[..at], replacement, &line[(at + word.len()).min(line.len())..]].concat()
}

/// The special words that are still there, outside blocks of code.
fn special_words(document: &Document) -> Vec<String> {
    let html = render(document, Format::HTML);
    let outside_code = html.split("<pre>").map(|part| part.rsplit("</pre>").next().unwrap());
    outside_code.flat_map(words_in).filter(|word| word.starts_with('s')).collect()
}

/// Its blocks and its words.
fn reading(document: &Document) -> (String, String) {
    let html = render(&prosemirror(nodes(document)), Format::HTML);
    let blocks = html
        .split(['<', '>', ' '])
        .filter(|it| ["li", "ul", "ol", "tr", "td", "h1", "h2", "pre", "blockquote"].contains(it));
    let words =
        render(document, Format::PlainText).split(' ').filter(|it| !it.is_empty()).collect::<Vec<_>>().join(" ");
    (blocks.collect(), words)
}

fn seeds() -> std::ops::Range<u64> {
    let number = |name, default: u64| std::env::var(name).map_or(default, |number| number.parse().unwrap());
    let first = number("MERGE_SEED", 0);
    first..first + number("MERGE_CASES", 60)
}

#[test]
fn random_edits_keep_the_markup_of_what_they_leave() {
    for seed in seeds() {
        let mut maker = Maker { random: StdRng::seed_from_u64(seed), words: 0 };
        for stored in [html(&maker.html_blocks(2)), maker.json()] {
            let (syntax, before) = stored.sources().next().unwrap();
            let read = render(&stored, Format::MARKDOWN);
            assert_eq!(stored.revised(&markdown(&read)).unwrap(), stored, "seed {seed}");

            let typed = maker.some(3, |_| ()).iter().fold(read.clone(), |text, ()| maker.edit(&text));
            let case = format!("seed {seed}\n{before}\n--- read\n{read}\n--- typed\n{typed}\n---");
            let written = markdown(&typed);
            let revised = stored.revised(&written).unwrap_or_else(|error| unreachable!("{error}\n{case}"));
            assert_eq!(render(&revised, Format::MARKDOWN), typed, "{case}");
            let after = render(&revised, Format::Rich(syntax));
            let case = format!("{case}\n{after}");
            assert_eq!(reading(&Document::parse(syntax, &after).unwrap()), reading(&written), "{case}");

            let special = special_words(&written);
            if syntax == Syntax::Html {
                let raised =
                    after.split("<sup>").skip(1).flat_map(|rest| words_in(rest.split("</sup>").next().unwrap()));
                let raised = Vec::from_iter(raised);
                assert!(special.iter().all(|word| raised.contains(word)), "{special:?} {case}");
            } else if !special.is_empty() {
                let embeds =
                    |json: &str| BTreeSet::from_iter(words_in(json).into_iter().filter(|it| it.starts_with('e')));
                assert_eq!(embeds(&after), embeds(before), "{case}");
                let comments = after.parse::<Value>().unwrap()["comments"].take();
                for (comment, text) in comments.as_array().unwrap().iter().zip(commented(&revised)) {
                    assert!(
                        !special.iter().any(|word| comment["on"] == *word) || comment["on"] == text,
                        "{comment} {case}"
                    );
                }
            }
        }
    }
}

#[test]
fn untidy_markup_is_merged_or_else_refused() {
    #[rustfmt::skip]
    const PIECES: [&str; 36] = [
        "a", "bé", "🧵", "布", " ", " ", "\n", "\n\n", "<p>", "</p>", "<b>", "</b>", "<sup>", "</sup>", "<br>", "<hr>", "<ul>",
        "<li>", "</ul>", "<h1>", "<pre>", "</pre>", "<code>", "<table>", "<td>", "<th>", "<tr>", "<caption>", "</table>",
        "<blockquote>", "<a href=/a>", "<img src=/i>", "<input checked>", "<div style=font-weight:bold>", "</div>", "<!--c-->",
    ];
    let (mut merged, mut refused) = (0, 0);
    for seed in seeds() {
        let mut maker = Maker { random: StdRng::seed_from_u64(seed), words: 0 };
        let source = maker.some(40, |maker| maker.pick(&PIECES)).concat();
        let mut tree = json!({"type": "doc", "content": nodes(&html(&source))});
        maker.enrich(&mut tree);
        for stored in [html(&source), markdown(&source), Document::from_json(tree).unwrap()] {
            let typed = markdown(&maker.edit(&render(&stored, Format::MARKDOWN)));
            let written = if stored.sources().any(|(syntax, _)| syntax == Syntax::Markdown) {
                prosemirror(nodes(&typed))
            } else {
                typed
            };
            match stored.revised(&written) {
                Ok(revised) => {
                    assert_eq!(reading(&revised).0, reading(&written).0, "seed {seed}");
                    merged += 1;
                }
                Err(error) => {
                    assert!(matches!(error, ramie_richtext::Error::MarkupAtRisk(_)), "seed {seed}: {error}");
                    refused += 1;
                }
            }
        }
    }
    assert!(refused * 10 < merged, "{refused} were refused, and {merged} merged");
}
