//! A web server on loopback, which answers each path as the test says.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::{Arc, Mutex};

pub(super) struct Site {
    url: String,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    /// Whole replies, by path and query.
    replies: HashMap<String, String>,
    /// The head of each request, in lower case.
    requests: Vec<String>,
    script: Option<Script>,
}

type Script = Box<dyn FnMut(&str) -> String + Send>;

impl Site {
    pub(super) fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let site = Self { url: format!("http://{}", listener.local_addr().unwrap()), state: Arc::default() };
        let state = site.state.clone();
        std::thread::spawn(move || {
            for mut stream in listener.incoming().flatten() {
                let lines = BufReader::new(&stream).lines().map_while(Result::ok);
                let head = Vec::from_iter(lines.take_while(|line| !line.is_empty())).join("\n");
                let mut state = state.lock().unwrap();
                state.requests.push(head.to_lowercase());
                let path = head.split(' ').nth(1).unwrap_or_default();
                let known = state.replies.get(path).cloned().or_else(|| Some(state.script.as_mut()?(path)));
                drop(stream.write_all(known.unwrap_or_else(|| reply(404, "", "")).as_bytes()));
            }
        });
        site
    }

    pub(super) fn at(&self, path: &str) -> String {
        format!("{}{path}", self.url)
    }

    pub(super) fn serve(&self, path: &str, body: impl ToString) {
        self.answer(path, 200, "", body);
    }

    /// `header` is one line, or nothing.
    pub(super) fn answer(&self, path: &str, status: u16, header: &str, body: impl ToString) {
        self.state.lock().unwrap().replies.insert(path.to_owned(), reply(status, header, &body.to_string()));
    }

    /// Gives the whole reply for each path that has none of its own.
    pub(super) fn otherwise(&self, script: impl FnMut(&str) -> String + Send + 'static) {
        self.state.lock().unwrap().script = Some(Box::new(script));
    }

    /// How many requests there were, and how many of them held these words.
    pub(super) fn requests_with(&self, words: &str) -> (usize, usize) {
        let requests = &self.state.lock().unwrap().requests;
        (requests.len(), requests.iter().filter(|head| head.contains(words)).count())
    }
}

pub(super) fn reply(status: u16, header: &str, body: &str) -> String {
    let header = if header.is_empty() { String::new() } else { format!("{header}\r\n") };
    format!("HTTP/1.1 {status} Scripted\r\n{header}Connection: close\r\nContent-Length: {}\r\n\r\n{body}", body.len())
}
