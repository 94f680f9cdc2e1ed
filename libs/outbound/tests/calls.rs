//! The client against servers of the tests' own, on loopback.
#![cfg(test)]

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use ramie_outbound::{AddressRules, Client, Error, Url};

/// Answers every request with the same bytes, keeps the connection open, and remembers each request's head.
struct Server {
    port: u16,
    requests: Arc<Mutex<Vec<String>>>,
}

impl Server {
    fn start(head: &str, body: &[u8]) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server = Self { port: listener.local_addr().unwrap().port(), requests: Arc::default() };
        let reply = [format!("HTTP/1.1 {head}\r\nconnection: close\r\n\r\n").as_bytes(), body].concat();
        let requests = Arc::clone(&server.requests);
        std::thread::spawn(move || {
            let mut open = Vec::new();
            for mut stream in listener.incoming().flatten() {
                let lines = BufReader::new(&stream).lines().map_while(Result::ok);
                requests.lock().unwrap().push(lines.take_while(|line| !line.is_empty()).collect::<Vec<_>>().join("\n"));
                let _ = stream.write_all(&reply);
                open.push(stream);
            }
        });
        server
    }

    fn ok() -> Self {
        Self::start("200 OK\r\ncontent-length: 5", b"hello")
    }

    fn redirecting(status: u16, to: &str) -> Self {
        Self::start(&format!("{status} Moved\r\ncontent-length: 0\r\nlocation: {to}"), b"")
    }

    fn url(&self, host: &str) -> Url {
        format!("http://{host}:{}/path-secret?query-secret", self.port).parse().unwrap()
    }

    fn local(&self) -> Url {
        self.url("127.0.0.1")
    }

    fn requests(&self) -> Vec<String> {
        self.requests.lock().unwrap().clone()
    }
}

fn client() -> Client {
    Client::new("127.0.0.1/32".parse().unwrap()).unwrap()
}

#[tokio::test]
async fn an_allowed_range_is_reached_by_address_and_by_name() {
    let server = Server::ok();
    for host in ["127.0.0.1", "localhost"] {
        assert_eq!(client().get(server.url(host)).send().await.unwrap().bytes(5).await.unwrap(), "hello");
        assert_eq!(client().check(server.url(host).as_str()).await, Ok(server.url(host)));
    }
}

#[tokio::test]
async fn loopback_is_refused_by_default_and_the_refusal_names_the_flag() {
    let server = Server::ok();
    let client = Client::new(AddressRules::default()).unwrap();
    for host in ["127.0.0.1", "localhost"] {
        let refusal = client.get(server.url(host)).send().await.unwrap_err();
        assert!(refusal.to_string().ends_with("--allow-outbound 127.0.0.1/32"), "{refusal}");
        assert!(!refusal.is_transient());
        assert_eq!(client.check(server.url(host).as_str()).await, Err(refusal));
    }
    assert!(server.requests().is_empty());
}

#[tokio::test]
async fn a_redirect_is_a_reply_unless_the_caller_follows_it() {
    let target = Server::ok();
    let server = Server::redirecting(302, target.local().as_str());
    assert_eq!(client().get(server.local()).send().await.unwrap().status(), 302);
    assert!(target.requests().is_empty());
}

#[tokio::test]
async fn a_redirect_to_a_refused_address_is_not_followed() {
    let refused = TcpListener::bind("127.0.0.2:0").or_else(|_| TcpListener::bind("[::1]:0")).unwrap();
    let server = Server::redirecting(302, &format!("http://{}/", refused.local_addr().unwrap()));
    let error = client().get(server.local()).follow_redirects().send().await.unwrap_err();
    assert!(matches!(error, Error::Refused { .. }), "{error}");
}

#[tokio::test]
async fn another_host_gets_no_credentials() {
    let target = Server::ok();
    let server = Server::redirecting(307, &format!("http://127.0.0.1:{}/", target.port));
    let request = client().get(server.url("me:pw@127.0.0.1")).header("x-api-key", "key-secret");
    assert_eq!(request.follow_redirects().send().await.unwrap().status(), 200);
    assert!(server.requests()[0].contains("key-secret") && server.requests()[0].contains("authorization"));
    assert!(!target.requests()[0].contains("secret") && !target.requests()[0].contains("authorization"));

    let error = client().post(server.local()).json("{}").follow_redirects().send().await.unwrap_err();
    assert!(matches!(error, Error::BodyRedirected { .. }), "{error}");
    assert_eq!(target.requests().len(), 1);
}

#[tokio::test]
async fn a_redirect_loop_ends() {
    let server = Server::redirecting(302, "/again");
    let error = client().get(server.local()).header("x-api-key", "kept").follow_redirects().send().await.unwrap_err();
    assert!(matches!(error, Error::TooManyRedirects { .. }), "{error}");
    assert!(server.requests().iter().all(|request| request.contains("kept")));
}

#[tokio::test]
async fn the_size_limit_counts_what_gzip_expands_to() {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(&[b'a'; 100_000]).unwrap();
    let packed = encoder.finish().unwrap();
    let server =
        Server::start(&format!("200 OK\r\ncontent-encoding: gzip\r\ncontent-length: {}", packed.len()), &packed);
    let read = async |limit| client().get(server.local()).send().await.unwrap().bytes(limit).await;
    assert_eq!(read(100_000).await.unwrap().len(), 100_000);
    assert!(read(64 * 1024).await.unwrap_err().to_string().ends_with("larger than the limit of 64 KiB"));
}

#[tokio::test]
async fn an_unfinished_body_times_out_but_its_start_can_be_read() {
    let server = Server::start("503 Busy\r\nretry-after: 7\r\ncontent-length: 900", b"partial");
    let send = async || client().get(server.local()).timeout(Duration::from_secs(1)).send().await.unwrap();
    assert_eq!(send().await.retry_after(), Some(Duration::from_secs(7)));
    assert_eq!(send().await.prefix(4).await, "part");
    assert!(matches!(send().await.bytes(899).await, Err(Error::TooLarge { .. })));
    assert!(matches!(send().await.bytes(900).await, Err(Error::Timeout { .. })));
}

#[tokio::test]
async fn errors_show_only_the_host() {
    let server = Server::start("nonsense", b"");
    let error = client().get(server.url("me:password-secret@127.0.0.1")).send().await.unwrap_err();
    assert!(error.is_transient());
    assert!(error.to_string().starts_with(&format!("the connection to 127.0.0.1:{} failed", server.port)), "{error}");
    assert!(!format!("{error} {error:?}").contains("secret"), "{error:?}");
}

#[tokio::test]
async fn headers_cannot_reshape_the_request() {
    let server = Server::ok();
    let error = client().get(server.local()).header("x-note", "a\r\nx-more: b").send().await.unwrap_err();
    assert_eq!(error, Error::InvalidHeader("x-note".into()));
    client().get(server.local()).header("Host", "other.example").send().await.unwrap();
    assert!(!server.requests()[0].contains("other.example"));
}

/// The environment can't be changed safely in a running process, so a test runs again in a child that has it set.
#[test]
fn proxy_variables_are_ignored() {
    let proxy = Server::ok();
    let child = std::process::Command::new(std::env::current_exe().unwrap())
        .args(["--exact", "an_allowed_range_is_reached_by_address_and_by_name"])
        .envs(["http_proxy", "HTTP_PROXY", "ALL_PROXY"].map(|name| (name, format!("http://127.0.0.1:{}", proxy.port))))
        .envs([("no_proxy", ""), ("NO_PROXY", "")])
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&child.stdout).contains("1 passed"), "{child:?}");
    assert!(proxy.requests().is_empty());
}
