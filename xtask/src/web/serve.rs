//! Serves a directory to this machine alone.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::{fs, thread};

use crate::shell::Result;

pub(super) struct Site {
    directory: PathBuf,
    listener: TcpListener,
    address: SocketAddr,
}

impl Site {
    /// Port 0 is any free one.
    pub(super) fn bind(directory: PathBuf, port: u16) -> Result<Self> {
        let listener = TcpListener::bind(("127.0.0.1", port))
            .map_err(|error| format!("cannot listen on port {port}: {error}"))?;
        Ok(Self { directory, address: listener.local_addr()?, listener })
    }

    pub(super) fn address(&self) -> String {
        format!("http://{}/", self.address)
    }

    /// Does not return. A browser holds idle connections open, so each has a thread of its own: in a
    /// pool, they could keep a request waiting for ever.
    pub(super) fn serve(&self) {
        thread::scope(|scope| {
            for connection in self.listener.incoming().flatten() {
                // The browser may have gone.
                scope.spawn(move || self.answer(&connection).ok());
            }
        });
    }

    fn answer(&self, mut connection: &TcpStream) -> io::Result<()> {
        let lines = BufReader::new(connection).lines().map_while(io::Result::ok);
        let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
        let name = head.first().and_then(|request| file_named(request.split(' ').nth(1)?));
        let (status, body) = match name.map(|name| fs::read(self.directory.join(name))) {
            Some(Ok(body)) => ("200 OK", body),
            _ => ("404 Not Found", Vec::new()),
        };
        let head = format!(
            "HTTP/1.1 {status}\r\nContent-Type: {}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n",
            media_type(Path::new(name.unwrap_or_default())),
            body.len()
        );
        connection.write_all(&[head.as_bytes(), &body].concat())
    }
}

/// `None` for a name that could leave the directory.
fn file_named(url: &str) -> Option<&str> {
    let name = url.split('?').next()?.strip_prefix('/')?;
    let is_plain = |part: &str| {
        part.starts_with(char::is_alphanumeric)
            && part.chars().all(|c| c.is_ascii_alphanumeric() || "._-".contains(c))
    };
    match name {
        "" => Some("index.html"),
        _ if name.split('/').all(is_plain) => Some(name),
        _ => None,
    }
}

fn media_type(path: &Path) -> &'static str {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        Some("woff2") => "font/woff2",
        _ => "text/plain; charset=utf-8",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn idle_connections_keep_no_request_waiting() {
        let directory = tempfile::tempdir().unwrap();
        fs::write(directory.path().join("a.js"), "1").unwrap();
        let site = Site::bind(directory.path().to_owned(), 0).unwrap();
        let address = site.address;
        thread::spawn(move || site.serve());
        let connections = [(); 20].map(|()| TcpStream::connect(address).unwrap());
        let reply = |mut connection: &TcpStream, url: &str| {
            connection.set_read_timeout(Some(std::time::Duration::from_secs(60))).unwrap();
            write!(connection, "GET {url} HTTP/1.1\r\nHost: here\r\n\r\n").unwrap();
            io::read_to_string(connection).unwrap()
        };
        let found = reply(&connections[19], "/a.js");
        assert!(found.contains("text/javascript") && found.ends_with("\r\n\r\n1"), "{found}");
        assert!(reply(&connections[18], "/b.js").starts_with("HTTP/1.1 404"));
    }

    #[test]
    fn names_stay_inside_the_directory() {
        assert_eq!(file_named("/?a=1"), Some("index.html"));
        assert_eq!(file_named("/generated/solver_bg.wasm"), Some("generated/solver_bg.wasm"));
        for url in ["/../Cargo.toml", "/a/../../b", "//etc/passwd", "/a\\..\\b", "/C:/b", "a"] {
            assert_eq!(file_named(url), None, "{url}");
        }
    }
}
