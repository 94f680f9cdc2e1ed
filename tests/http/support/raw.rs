//! A request that is sent in steps, which an HTTP client would not allow.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;

use super::timing::PATIENCE;
use super::{ADMIN_TOKEN, Server};

pub(crate) struct OpenRequest(BufReader<TcpStream>);

impl Server {
    /// Sends the head of the admin's POST, and none of its body. Each of `more_headers` ends in CRLF.
    pub(crate) fn send_head(&self, path: &str, length: usize, more_headers: &str) -> OpenRequest {
        self.send_head_as(ADMIN_TOKEN, path, length, more_headers)
    }

    pub(crate) fn send_head_as(&self, token: &str, path: &str, length: usize, more_headers: &str) -> OpenRequest {
        self.open("POST", token, path, length, more_headers)
    }

    /// Sends a GET, and doesn't wait for its answer.
    pub(crate) fn get_as(&self, token: &str, path: &str) -> OpenRequest {
        self.open("GET", token, path, 0, "")
    }

    fn open(&self, method: &str, token: &str, path: &str, length: usize, more_headers: &str) -> OpenRequest {
        let mut connection = TcpStream::connect(self.address()).unwrap();
        connection.set_read_timeout(Some(PATIENCE)).unwrap();
        let head = format!(
            "{method} {path} HTTP/1.1\r\nHost: localhost\r\nAuthorization: Token {token}\r\n\
             Connection: close\r\nContent-Length: {length}\r\n{more_headers}\r\n"
        );
        connection.write_all(head.as_bytes()).unwrap();
        OpenRequest(BufReader::new(connection))
    }
}

impl OpenRequest {
    pub(crate) fn status_line(&mut self) -> String {
        (&mut self.0).lines().next().expect("the server answers").unwrap()
    }

    /// Sends the body, or a part of it.
    pub(crate) fn send(mut self, body: &str) -> Self {
        self.0.get_mut().write_all(body.as_bytes()).unwrap();
        self
    }

    pub(crate) fn is_answered(&self) -> bool {
        let connection = self.0.get_ref();
        connection.set_nonblocking(true).unwrap();
        let is_answered = connection.peek(&mut [0]).is_ok();
        connection.set_nonblocking(false).unwrap();
        is_answered
    }

    /// Sends the body, and returns all that the server still has to say.
    pub(crate) fn finish(self, body: &str) -> String {
        let mut answer = String::new();
        self.send(body).0.read_to_string(&mut answer).unwrap();
        answer
    }
}
