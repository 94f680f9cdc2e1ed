//! A connector on loopback whose schema, items and misbehaviour a test can change at any time.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread;

use crate::support::*;

pub(crate) const TOKEN: &str = "the-harbour-master-token";
const SYNCHRONIZER: &str = "/api/v1/synchronizer/";

#[derive(Clone)]
pub(crate) struct Call {
    pub(crate) method: String,
    /// The path, without the prefix that the synchronizer calls share: `data`, `validate`.
    pub(crate) name: String,
    pub(crate) headers: HashMap<String, String>,
    pub(crate) bytes: Vec<u8>,
    pub(crate) body: Value,
}

impl Call {
    /// Counting from 1.
    pub(crate) fn page(&self) -> usize {
        self.body["pagination"]["page"].as_u64().map_or(1, |page| page as usize)
    }
}

pub(crate) enum Answer {
    /// What a sound connector would say.
    Usual,
    Json(u16, Value),
    /// A status line's end with any headers, and a body.
    Raw(&'static str, Vec<u8>),
    HangUp,
    /// Nothing, until the caller gives up.
    Silence,
}

type Script = Arc<dyn Fn(&Call) -> Answer + Send + Sync>;

pub(crate) struct State {
    pub(crate) manifest: Value,
    /// Keys of the config besides `types`, which follow from the schema.
    pub(crate) config: Value,
    pub(crate) schema: Value,
    pub(crate) items: Value,
    pub(crate) page_size: usize,
    pub(crate) is_delta: bool,
    calls: Vec<Call>,
    scripts: HashMap<String, Script>,
}

#[derive(Clone)]
pub(crate) struct Mock {
    pub(crate) url: String,
    state: Arc<Mutex<State>>,
}

impl Mock {
    pub(crate) fn start(schema: Value) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let manifest = json!({
            "name": "Harbour", "version": "2", "description": "Boats and their crews", "sources": [],
            "authentication": [{"id": "token", "name": "Token", "fields": [{"id": "token", "type": "password"}]}],
            "responsibleFor": {"dataSynchronization": true},
        });
        let (config, items) = (json!({"filters": []}), json!({}));
        let (calls, scripts) = Default::default();
        let state = State { manifest, config, schema, items, page_size: 2, is_delta: false, calls, scripts };
        let mock = Self { url: format!("http://{}", listener.local_addr().unwrap()), state: Arc::new(state.into()) };
        let serving = mock.clone();
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let mock = serving.clone();
                thread::spawn(move || mock.serve(stream));
            }
        });
        mock
    }

    pub(crate) fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }

    pub(crate) fn set(&self, type_id: &str, items: Value) {
        self.state().items[type_id] = items;
    }

    /// Decides the answers to one call from now on.
    pub(crate) fn on(&self, name: &str, script: impl Fn(&Call) -> Answer + Send + Sync + 'static) {
        self.state().scripts.insert(name.to_owned(), Arc::new(script));
    }

    pub(crate) fn mend(&self, name: &str) {
        self.state().scripts.remove(name);
    }

    /// Keeps back the answers for one page of data until the gate is opened.
    pub(crate) fn hold(&self, type_id: &'static str, page: usize) -> Gate {
        self.hold_calls("data", move |call| call.body["requestedType"] == type_id && call.page() == page)
    }

    pub(crate) fn hold_calls(&self, name: &str, is_held: impl Fn(&Call) -> bool + Send + Sync + 'static) -> Gate {
        let gate = Gate::default();
        let inside = gate.clone();
        self.on(name, move |call| {
            if is_held(call) {
                inside.is_reached.store(true, SeqCst);
                wait_until("the gate opens", || inside.is_open.load(SeqCst));
            }
            Answer::Usual
        });
        gate
    }

    pub(crate) fn calls(&self, name: &str) -> Vec<Call> {
        self.state().calls.iter().filter(|call| call.name == name).cloned().collect()
    }

    #[track_caller]
    pub(crate) fn last(&self, name: &str) -> Value {
        self.calls(name).pop().expect("the call was made").body
    }

    fn serve(&self, mut stream: TcpStream) -> Option<()> {
        let call = read_call(&stream)?;
        self.state().calls.push(call.clone());
        let script = self.state().scripts.get(&call.name).cloned();
        let json = |status, body: Value| (format!("{status} Status"), body.to_string().into_bytes());
        let (head, body) = match script.map_or(Answer::Usual, |script| script(&call)) {
            Answer::Usual => {
                let (status, body) = self.state().usual(&call);
                json(status, body)
            }
            Answer::Json(status, body) => json(status, body),
            Answer::Raw(head, body) => (head.to_owned(), body),
            Answer::HangUp => return None,
            Answer::Silence => return stream.read(&mut [0]).ok().map(drop),
        };
        let head = format!("HTTP/1.1 {head}\r\ncontent-length: {}\r\nconnection: close\r\n\r\n", body.len());
        stream.write_all(&[head.as_bytes(), &body].concat()).ok()
    }
}

impl State {
    fn usual(&self, call: &Call) -> (u16, Value) {
        let reply = match call.name.as_str() {
            "" => self.manifest.clone(),
            "validate" if call.body["fields"]["token"] == TOKEN => json!({"name": "Harbour master"}),
            "validate" => return (401, json!({"message": "The harbour doesn't know you"})),
            "config" => {
                let entry = |id: &String| json!({"id": id, "name": id[..1].to_uppercase() + &id[1..]});
                let types: Value = self.schema.as_object().unwrap().keys().map(entry).collect();
                with(json!({"types": types}), self.config.clone())
            }
            "schema" => self.schema.clone(),
            "data" => {
                let all = self.items[call.body["requestedType"].as_str().unwrap()].as_array();
                page_of(all.map_or(&[], Vec::as_slice), call.page(), self.page_size, self.is_delta)
            }
            _ => return (404, json!({"message": "No such route"})),
        };
        (200, reply)
    }
}

pub(crate) fn page_of(all: &[Value], page: usize, size: usize, is_delta: bool) -> Value {
    json!({
        "items": all.chunks(size).nth(page - 1).unwrap_or_default(),
        "pagination": {"hasNext": page * size < all.len(), "nextPageConfig": {"page": page + 1}},
        "synchronizationType": if is_delta { "delta" } else { "full" },
    })
}

fn read_call(stream: &TcpStream) -> Option<Call> {
    let mut reader = BufReader::new(stream);
    let head: Vec<_> = reader.by_ref().lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let (method, rest) = head.first()?.split_once(' ')?;
    let path = rest.split(' ').next()?;
    let path = path.strip_prefix("/mounted").unwrap_or(path);
    let name = path.strip_prefix(SYNCHRONIZER).unwrap_or(&path[1..]).to_owned();
    let headers: HashMap<_, _> =
        head.iter().filter_map(|line| line.split_once(": ")).map(|(k, v)| (k.to_lowercase(), v.to_owned())).collect();
    let mut bytes = vec![0; headers.get("content-length").map_or(0, |length| length.parse().unwrap())];
    reader.read_exact(&mut bytes).ok()?;
    Some(Call {
        method: method.to_owned(),
        name,
        headers,
        body: serde_json::from_slice(&bytes).unwrap_or_default(),
        bytes,
    })
}

#[derive(Clone, Default)]
pub(crate) struct Gate {
    is_reached: Arc<AtomicBool>,
    is_open: Arc<AtomicBool>,
}

impl Gate {
    pub(crate) fn wait_until_reached(&self) {
        wait_until("the held call is made", || self.is_reached.load(SeqCst));
    }

    pub(crate) fn open(&self) {
        self.is_open.store(true, SeqCst);
    }
}
