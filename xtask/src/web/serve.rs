//! Serves a directory to this machine alone.

use std::fs::File;
use std::path::{Path, PathBuf};

use tiny_http::{Header, Response, Server};

use crate::shell::Result;

pub(super) struct Site {
    directory: PathBuf,
    server: Server,
}

impl Site {
    /// Port 0 is any free one.
    pub(super) fn bind(directory: PathBuf, port: u16) -> Result<Self> {
        let server = Server::http(("127.0.0.1", port))
            .map_err(|error| format!("cannot listen on port {port}: {error}"))?;
        Ok(Self { directory, server })
    }

    pub(super) fn address(&self) -> String {
        format!("http://{}/", self.server.server_addr())
    }

    /// Does not return.
    pub(super) fn serve(&self) {
        for request in self.server.incoming_requests() {
            let path = file_named(request.url()).map(|name| self.directory.join(name));
            let response = match path.filter(|path| path.is_file()).map(|path| opened(&path)) {
                Some(Ok(response)) => response.boxed(),
                _ => Response::empty(404).boxed(),
            };
            // The browser may have gone.
            request.respond(response).ok();
        }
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

fn opened(path: &Path) -> Result<Response<File>> {
    let kind = match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        Some("woff2") => "font/woff2",
        _ => "text/plain; charset=utf-8",
    };
    let header = Header::from_bytes("Content-Type", kind).map_err(|()| "a header is ASCII")?;
    Ok(Response::from_file(File::open(path)?).with_header(header))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_inside_the_directory() {
        assert_eq!(file_named("/?a=1"), Some("index.html"));
        assert_eq!(file_named("/generated/solver_bg.wasm"), Some("generated/solver_bg.wasm"));
        for url in ["/../Cargo.toml", "/a/../../b", "//etc/passwd", "/a\\..\\b", "/C:/b", "a"] {
            assert_eq!(file_named(url), None, "{url}");
        }
    }
}
